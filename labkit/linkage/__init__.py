"""The general solver of planar linkages: structure, motion and forces. Results are in SI and radians."""

from ._dynamics import Dynamics, Flywheel, SteadyRun
from ._forces import Forces, SlideReaction
from ._formula import Formula
from ._lever import Lever
from ._lever_balance import Balance, Term
from ._lever_review import Review
from ._load_table import LoadTable
from ._loads import AppliedLoad
from ._measures import Stroke
from ._mechanism import Mechanism
from ._motion import LinkMotion, Motion, PointMotion, SlideMotion
from ._open import example, examples, load
from ._optimize import Optimum, optimize
from ._parts import Driver, Link, Load, Slide
from ._reach import Reach
from ._structure import Group, Joint, Structure

__all__ = [
    "AppliedLoad",
    "Balance",
    "Driver",
    "Dynamics",
    "Flywheel",
    "Forces",
    "Formula",
    "Group",
    "Joint",
    "Lever",
    "Link",
    "LinkMotion",
    "Load",
    "LoadTable",
    "Mechanism",
    "Motion",
    "Optimum",
    "PointMotion",
    "Reach",
    "Review",
    "Slide",
    "SlideMotion",
    "SlideReaction",
    "SteadyRun",
    "Stroke",
    "Structure",
    "Term",
    "example",
    "examples",
    "load",
    "optimize",
]
