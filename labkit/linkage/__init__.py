"""The general solver of planar linkages: structure, motion and forces. Results are in SI and radians."""

from labkit._formula.formula import Formula
from labkit.linkage._design.optimize import Optimum, optimize
from labkit.linkage._dynamics.dynamics import Dynamics
from labkit.linkage._dynamics.efficiency import Efficiency
from labkit.linkage._dynamics.flywheel import Flywheel, SteadyRun
from labkit.linkage._dynamics.run import Run
from labkit.linkage._forces.forces import Forces, SlideReaction
from labkit.linkage._forces.lever.balance import Balance, Term
from labkit.linkage._forces.lever.lever import Lever
from labkit.linkage._forces.lever.review import Review
from labkit.linkage._forces.loads import AppliedLoad
from labkit.linkage._gallery import example, examples, load
from labkit.linkage._io.load_table import LoadTable
from labkit.linkage._kinematics.motion import Motion
from labkit.linkage._kinematics.part_motion import LinkMotion, PointMotion, SlideMotion
from labkit.linkage._kinematics.reach import Reach
from labkit.linkage._kinematics.spring_motion import SpringMotion
from labkit.linkage._kinematics.stroke import Stroke
from labkit.linkage._model.joints.cam_part import CamContact
from labkit.linkage._model.joints.mesh import GearMesh
from labkit.linkage._model.joints.pin import PinFriction
from labkit.linkage._model.joints.slide import Slide
from labkit.linkage._model.joints.slot import Slot
from labkit.linkage._model.motor import Motor
from labkit.linkage._model.parts import Driver, Link, Load
from labkit.linkage._model.spring import Spring
from labkit.linkage._model.structure import Group, Joint, Structure

from . import dyads
from ._mechanism import Mechanism

__all__ = [
    "AppliedLoad",
    "Balance",
    "CamContact",
    "Driver",
    "Dynamics",
    "Efficiency",
    "Flywheel",
    "Forces",
    "Formula",
    "GearMesh",
    "Group",
    "Joint",
    "Lever",
    "Link",
    "LinkMotion",
    "Load",
    "LoadTable",
    "Mechanism",
    "Motion",
    "Motor",
    "Optimum",
    "PinFriction",
    "PointMotion",
    "Reach",
    "Review",
    "Run",
    "Slide",
    "SlideMotion",
    "SlideReaction",
    "Slot",
    "Spring",
    "SpringMotion",
    "SteadyRun",
    "Stroke",
    "Structure",
    "Term",
    "dyads",
    "example",
    "examples",
    "load",
    "optimize",
]
