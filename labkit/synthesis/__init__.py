"""Design a four-bar for a function, for poses of a body, or for a path. Lengths are in metres, and angles
in radians.

Each design is driven through its range by the general solver, and its `defects` say what is wrong with it.
"""

from ._cognates import cognates
from ._function import FunctionGenerator, function_generator
from ._guidance import Guidance, burmester_points, guide
from ._path import PathGenerator, path
from ._tolerances import Tolerances, tolerances

__all__ = [
    "FunctionGenerator",
    "Guidance",
    "PathGenerator",
    "Tolerances",
    "burmester_points",
    "cognates",
    "function_generator",
    "guide",
    "path",
    "tolerances",
]
