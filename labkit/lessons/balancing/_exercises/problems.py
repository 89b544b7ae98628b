"""The problems at the end of the lesson."""

import math

from labkit._util.plane import polar
from labkit.exercises import Number, Slip
from labkit.lessons.balancing._marking import direction

_FIRST_ORDER = 0.45 * 0.05 * (4000 * math.pi / 30) ** 2


def _no_phase() -> dict[str, float]:
    readings = {0: 6.65, 120: 7.30, 240: 2.11}
    heavy = sum(polar(size**2, degrees) for degrees, size in readings.items())
    effect = math.sqrt(sum(size**2 for size in readings.values()) / 3 - 5**2)
    return {"mass": 0.010 * 5 / effect, "phi": direction(-heavy)}


def _ends(share: float = 0.5) -> dict[str, float]:
    q = -share * 0.565 * 0.04 * 0.09 * (polar(1, 240) - 1) / 0.27
    return {"mass": abs(q) / 0.05, "phi": direction(q)}


EXERCISES = [
    Number(
        "balancing.no_phase",
        _no_phase(),
        {"mass": "kg", "phi": "rad"},
        title="No phase meter",
        rtol=0.01,
        wrap=["phi"],
        hint={
            "mass": "Write the law of cosines for each run. The three cosines add up to zero.",
            "phi": "The vibration is greatest when the trial mass is on the heavy side.",
        },
        slips=[
            Slip(
                "quietest-run", {"phi": math.radians(240)}, "That is only the best of the three places tried."
            ),
            Slip("inverted", {"mass": 0.006}, "The trial mass's effect is less than the vibration as found."),
        ],
    ),
    Number(
        "balancing.narrow_twin",
        {"mass": (0.7 + 0.45) * 0.05 / 0.06, "force": _FIRST_ORDER / 2},
        {"mass": "kg", "force": "N"},
        title="A narrow V-twin",
        positive=True,
        hint={
            "mass": "A counterweight on the crank can cancel only what turns forwards.",
            "force": "Add the two backward vectors of equation (28). What is the angle between them?",
        },
        slips=[
            Slip("no-rotating", {"mass": 0.45 * 0.05 / 0.06}, "You left out the rotating mass."),
            Slip(
                "both-pistons",
                {"mass": 1.6 * 0.05 / 0.06},
                "Only half of each piston's force turns forwards.",
            ),
            Slip("one-piston", {"mass": 0.925 * 0.05 / 0.06}, "Both cylinders have a forward vector."),
            Slip(
                "not-doubled",
                {"force": _FIRST_ORDER * math.cos(math.pi / 6)},
                "A backward vector's angle contains twice the cylinder's direction.",
            ),
        ],
    ),
    Number(
        "balancing.rocking_three",
        _ends(),
        {"mass": "kg", "phi": "rad"},
        title="Calm the three-cylinder engine",
        wrap=["phi"],
        hint={
            "mass": "The forward vectors act like three unbalances on a rotor. Balance it in two planes.",
            "phi": "Use equation (7) with all three throws. Measure each arm from the plane at z = −135 mm.",
        },
        slips=[
            Slip(
                "doubled",
                _ends(share=1),
                "That mass is twice too large. Only half of each reciprocating mass acts as a forward "
                "vector, and the arm of your couple is the whole distance between the planes.",
            ),
        ],
    ),
]
