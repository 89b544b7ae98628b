"""The general solver of planar linkages: structure, motion and forces. Results are in SI and radians."""

from ._forces import Forces, SlideReaction
from ._formula import Formula
from ._loads import AppliedLoad
from ._measures import Stroke
from ._mechanism import Mechanism
from ._motion import LinkMotion, Motion, PointMotion, SlideMotion
from ._open import example, examples, load
from ._parts import Driver, Link, Load, Slide
from ._reach import Reach
from ._structure import Group, Joint, Structure

__all__ = [
    "AppliedLoad",
    "Driver",
    "Forces",
    "Formula",
    "Group",
    "Joint",
    "Link",
    "LinkMotion",
    "Load",
    "Mechanism",
    "Motion",
    "PointMotion",
    "Reach",
    "Slide",
    "SlideMotion",
    "SlideReaction",
    "Stroke",
    "Structure",
    "example",
    "examples",
    "load",
]
