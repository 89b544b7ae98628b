"""The driver as one object: its equation, its units, and the words for it.

A driver takes away the mechanism's one freedom, as a joint of one equation would: a link's angle, or a
slide's travel, has a given value. That value is the driver's *place*. The multiplier of the equation is its
*effort*: the driving torque, or the driving force.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from labkit._util.units import RPM_PER_RAD_S
from labkit.errors import MechanismError

from .joints import BaseJoint, JointKey, Joints, PinJoint, SlideJoint, Wrench
from .parts import CENTRE, FRAME, METRES_PER_UNIT, Driver, Number, Site
from .plane import Scalar, degrees_text, unit
from .validation import Checker, known, numbers, two, unexpected

if TYPE_CHECKING:
    from .body import Body

MAX_LOAD_TURNS = 100
DRIVE: JointKey = ("D", "driver")


class Drive(BaseJoint):
    """`mechanism._drive`. It holds no numbers, so one serves a whole family.

    Its `links` are the link that the effort acts on, and the one that takes the opposite.
    """

    kind, section, count = DRIVE[0], "driver", 1

    is_slide: ClassVar[bool]
    symbol: ClassVar[str]  # of the place
    unit: ClassVar[str]  # of the place, in SI
    place_key: ClassVar[str]  # in the results
    effort_key: ClassVar[str]
    effort_label: ClassVar[str]
    effort_symbol: ClassVar[str]
    effort_unit: ClassVar[str]
    speed_key: ClassVar[str]  # in the file

    called: str  # after "the": "crank", "driver" or "driving slide"
    place_label: str  # "crank angle", "driver angle" or "travel"
    file_unit: str  # of the place: "°", or the mechanism's length unit
    pivot: str | None = None  # the pin of a crank, which is placed before any group

    def __init__(self, driver: Driver, links: tuple[str, str]) -> None:
        super().__init__(DRIVE[1], links)
        self.link, self.turns = links[0], driver.turns
        self.has_range = driver.range is not None or driver.range_deg is not None

    @abstractmethod
    def miss(self, a: Body, b: Body, place: Scalar) -> Scalar:
        """How far the links are past the driver's `place`."""

    @abstractmethod
    def to_file(self, place: Scalar) -> Scalar:
        """From SI to `file_unit`."""

    @abstractmethod
    def from_file(self, place: Scalar) -> Scalar:
        """From `file_unit` to SI."""

    @abstractmethod
    def text(self, place: Scalar) -> str:
        """One place, given in SI, as "30°" or "900 mm"."""

    @abstractmethod
    def speed_text(self, speed: Scalar, digits: int = 6) -> str:
        """One speed, given in SI, as "300 rpm" or "0.02 m/s"."""

    def span_text(self, low: Scalar, high: Scalar) -> str:
        return f"from {self.text(low)} to {self.text(high)}"

    def residual(self, a: Body, b: Body) -> tuple[Scalar]:
        return (self.miss(a, b, 0.0),)

    def bias(self, a: Body, b: Body) -> tuple[Scalar]:
        return (0.0,)  # a slide's Coriolis acceleration is across it

    def refuse_unless(self, is_slide: bool, name: str, instead: str) -> None:
        """For a result that only one kind of driver has."""
        if self.is_slide != is_slide:
            raise MechanismError(
                f"{name}: this mechanism is driven by {'a slide' if self.is_slide else 'a link that turns'}. "
                f"Use {instead}."
            )


class TurningDrive(Drive):
    """A link's angle is driven. Unless it is pinned to the frame, its position is found with its group."""

    is_slide, angle_rows = False, (0,)
    symbol, unit, place_key, file_unit, speed_key = "φ", "rad", "crank_angle", "°", "rpm"
    effort_key, effort_label, effort_symbol, effort_unit = "driving_torque", "driving torque", "T", "N·m"

    def __init__(self, driver: Driver, link: str, joints: Joints) -> None:
        super().__init__(driver, (link, FRAME))
        to_frame = [joint for joint in joints.values() if link in joint.links and FRAME in joint.links]
        if len(to_frame) == 1 and isinstance(to_frame[0], PinJoint):
            self.pivot = to_frame[0].name
        self.called = "crank" if self.pivot else "driver"
        self.place_label = f"{self.called} angle"

    def to_file(self, place: Scalar) -> Scalar:
        return np.degrees(place)

    def from_file(self, place: Scalar) -> Scalar:
        return np.radians(place)

    def text(self, place: Scalar) -> str:
        return degrees_text(place)

    def speed_text(self, speed: Scalar, digits: int = 6) -> str:
        return f"{round(float(speed) * RPM_PER_RAD_S, 9) + 0:.{digits}g} rpm"

    def site(self, link: str) -> Site:
        return CENTRE

    def miss(self, a: Body, b: Body, place: Scalar) -> Scalar:
        return np.angle(a.axis / unit(place))

    def wrenches(self, a: Body, b: Body) -> tuple[Wrench]:
        return (Wrench(a.position, moment=1.0),)


class SlidingDrive(Drive):
    """A slide's travel is driven, by a force along its line between its two links."""

    is_slide, called, place_label = True, "driving slide", "travel"
    symbol, unit, place_key, speed_key = "s", "m", "driver_travel", "speed"
    effort_key, effort_label, effort_symbol, effort_unit = "driving_force", "driving force", "F", "N"

    def __init__(self, driver: Driver, slide: SlideJoint, length_unit: str) -> None:
        super().__init__(driver, (slide.links[0], slide.links[1]))
        self.slide, self.file_unit = slide, length_unit

    def to_file(self, place: Scalar) -> Scalar:
        return place / METRES_PER_UNIT[self.file_unit]

    def from_file(self, place: Scalar) -> Scalar:
        return place * METRES_PER_UNIT[self.file_unit]

    def text(self, place: Scalar) -> str:
        return f"{round(float(self.to_file(place)), 6) + 0:.6g} {self.file_unit}"

    def speed_text(self, speed: Scalar, digits: int = 6) -> str:
        return f"{float(speed):.{digits}g} m/s"

    def site(self, link: str) -> Site:
        return self.slide.site(link)

    def miss(self, a: Body, b: Body, place: Scalar) -> Scalar:
        return self.slide.travel(a, b, 0) - place

    def wrenches(self, a: Body, b: Body) -> tuple[Wrench]:
        return (Wrench(a.at(self.slide.part.point), self.slide.direction(b)),)


def find_drive(driver: Driver, joints: Joints, length_unit: str) -> Drive:
    if driver.link is not None:
        return TurningDrive(driver, driver.link, joints)
    slide = joints[SlideJoint.kind, str(driver.slide)]
    assert isinstance(slide, SlideJoint)
    return SlidingDrive(driver, slide, length_unit)


def checked_driver(
    driver: Any, check: Checker, links: Mapping[str, object], slides: Mapping[str, object]
) -> Driver:
    """An unchangeable copy; or an error that names the key."""
    if not isinstance(driver, Driver):
        raise unexpected("driver", "a Driver", driver)
    if (driver.link is None) == (driver.slide is None):
        fault = "driver.link: missing" if driver.link is None else "driver: has both a link and a slide"
        raise MechanismError(
            f"{fault}. Give one driver: a link that turns, with its rpm; or a slide, with its speed in m/s."
        )
    acceleration = check.number(driver.acceleration, "driver.acceleration")
    if driver.slide is None:
        link = known(driver.link, links, "driver.link", "moving link")
        _refuse_given(driver, "a link that turns", speed="rpm", start="start_deg", range="range_deg")
        return Driver(
            link,
            _speed(driver.rpm, check, "rpm", "in turns a minute"),
            acceleration=acceleration,
            start_deg=check.number(driver.start_deg, "driver.start"),
            range_deg=_range(driver.range_deg, check, "angles in degrees, as in [10, 60]"),
            turns=numbers.whole("driver.turns", driver.turns, 1, MAX_LOAD_TURNS),
        )
    if not slides:
        raise MechanismError("driver.slide: there are no slides. Describe the one that drives in [slides].")
    slide = known(driver.slide, slides, "driver.slide", "slide")
    _refuse_given(driver, "a slide", rpm="speed, in m/s", start_deg="start", range_deg="range", turns="range")
    return Driver(
        slide=slide,
        speed=_speed(driver.speed, check, "speed", "in m/s"),
        acceleration=acceleration,
        start=None if driver.start is None else check.number(driver.start, "driver.start"),
        range=_range(driver.range, check, "travels in length_unit, as in [900, 1400]"),
    )


def _refuse_given(driver: Driver, kind: str, **instead: str) -> None:
    """Refuse the arguments of the other kind of driver."""
    for key, other in instead.items():
        value, default = getattr(driver, key), getattr(Driver, key)
        if value is not default and not (isinstance(value, int | float) and value == default):
            raise MechanismError(f"driver.{key}: this is not for {kind}. Give its {other}.")


def _speed(given: Number | None, check: Checker, key: str, in_unit: str) -> Number:
    if given is None:
        raise MechanismError(f"driver.{key}: missing. Give the driver's speed, {in_unit}.")
    return check.number(given, f"driver.{key}")


def _range(given: Any, check: Checker, example: str) -> tuple[Number, Number] | None:
    if given is None:
        return None
    commas = isinstance(given, list) and len(given) in (3, 4)
    ends = two(given, "driver.range", f"two {example}" + " (with decimal points, not commas)" * commas)
    return check.number(ends[0], "driver.range"), check.number(ends[1], "driver.range")
