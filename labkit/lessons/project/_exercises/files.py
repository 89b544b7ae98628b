"""The exercises on writing and mending a mechanism file."""

import math
from dataclasses import replace

import numpy as np

from labkit.errors import DesignError
from labkit.exercises import Design, Limit, Verdict
from labkit.exercises._design import Measured
from labkit.lessons.project.figures._pump import beam_pump
from labkit.linkage import Driver, Link, Load, Mechanism, Slide

from .common import require_full_turn


def _places(machine: Mechanism, names: str) -> dict[str, np.ndarray]:
    """In mm from O, at the same directions of OA, however the crank's own axes were chosen."""
    start = machine.motion(machine.start)
    origin = start.point("O").position
    x, y = (start.point("A").position - origin)[0]
    motion = machine.motion(np.radians(np.arange(0, 360, 10)) + machine.start - math.atan2(y, x))
    return {name: 1000 * (motion.point(name).position - origin) for name in names}


def _errors(machine: Mechanism, drawn: Mechanism, names: str) -> dict[str, float]:
    """How far each named point strays from its place in the drawing, mm."""
    if missing := [name for name in "O" + names if name not in machine.point_names]:
        raise DesignError(f"it has no point {', '.join(missing)}. Name the points as the drawing does.")
    require_full_turn(machine)
    theirs, right = _places(machine, names), _places(drawn, names)
    errors = {name: np.linalg.norm(theirs[name] - right[name], axis=-1).max() for name in names}
    return {f"error in {name}": round(float(error), 2) for name, error in errors.items()}


def _as_the_pump(machine: Mechanism) -> dict[str, float]:
    errors = _errors(machine, beam_pump(), "ADBEF")
    sideways = (_places(machine, "F")["F"] - _places(beam_pump(), "F")["F"])[:, 0]
    return errors | {"error in the guide": round(float(abs(sideways).max()), 2)}


class _Drawing(Design):
    """Names only the first misplaced part, because it usually misplaces those that follow it."""

    def _against_the_brief(self, measured: Measured) -> Verdict:
        verdict = super()._against_the_brief(measured)
        if verdict.passed:
            return replace(verdict, message="Every point follows the same path as in the drawn pump.")
        limit, error = next(each for each in measured if verdict.diagnosis == f"limit:{each[0].name}")
        part = limit.name.removeprefix("error in ")
        message = f"In your pump, {part} is up to {error:g} mm from its right place. Hint: {limit.hint}"
        return replace(verdict, message=message)


# The guide comes before B: a misplaced guide can make the beam's other configuration the nearer one.
_DRAWING_HINTS = {
    "A": "Check the crank's length, and length_unit.",
    "D": "Check D in [frame].",
    "the guide": "Check the slide's keys through and angle.",
    "B": "Check AB and DB, and that [assembly] puts B and F where they are drawn.",
    "E": "In the beam's own axes, B and E lie on opposite sides of D.",
    "F": "Check EF, and that [assembly] puts F below E.",
}

PUMP = _Drawing(
    "project.pump",
    "mechanism",
    _as_the_pump,
    [Limit(f"error in {name}", high=0.5, unit="mm", hint=hint) for name, hint in _DRAWING_HINTS.items()],
    title="A machine from its drawing",
    example=beam_pump,
)

_PATH = "the tip D follows the right path"
_INERTIA = "the lever has the inertia of the uniform bar"
_MOMENT = "the moment resists only the counter-clockwise stroke"


def _scraper() -> Mechanism:
    return Mechanism(
        name="Scraper",
        length_unit="mm",
        frame={"O": (0, 0), "Q": (0, -140)},
        links={
            "crank": Link({"O": (0, 0), "A": (40, 0)}, mass=1, inertia=0.001, centre=(0, 0)),
            "block": Link({"A": (0, 0)}, mass=0.1, inertia=1e-5),
            "lever": Link({"Q": (0, 0), "D": (300, 0)}, mass=1.2, inertia=0.009),
        },
        slides={"slot": Slide("block", "A", on="lever")},
        driver=Driver("crank", 50),
        assembly={"D": (80, 150)},
        loads=[Load("lever", moment="if(lever.omega > 0, -6, 0)")],
    )


def _as_a_scraper(machine: Mechanism) -> dict[str, float]:
    if "lever" not in machine.links or not {"O", "A", "Q", "D"} <= set(machine.point_names):
        raise DesignError("keep the names of the link 'lever' and of the points O, A, Q and D.")
    require_full_turn(machine, "In whose axes is the line of the slot given?")
    dynamics = machine.replace(gravity=0).dynamics(72)
    turning = machine.motion(dynamics.crank_angle).link("lever").omega / abs(float(machine.omega))
    bar = float(machine.mass("lever")), float(machine.inertia("lever"))
    return {
        _PATH: max(_errors(machine, _scraper(), "AQD").values()) <= 0.5,
        _INERTIA: np.allclose(bar, [1.2, 0.009], rtol=0.01),
        _MOMENT: np.allclose(dynamics.reduced_moment, -6 * turning.clip(0), atol=0.01),
    }


SCRAPER = Design(
    "project.scraper",
    "mechanism",
    _as_a_scraper,
    [
        Limit(_PATH, hint="Compare the points, the line of the slot and [assembly] with the description."),
        Limit(_INERTIA, hint="The key inertia is in kg·m², and is taken about the centre of mass."),
        Limit(
            _MOMENT,
            hint="Check the moment's size and sign on each stroke. "
            "The value of lever.omega is positive while the lever turns counter-clockwise. "
            "A resisting moment has the opposite sign to the link's angular velocity.",
        ),
    ],
    title="Three mistakes in a file",
    example=_scraper,
)
