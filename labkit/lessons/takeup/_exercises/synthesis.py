"""The second lab: the timing, the design by hand, the thread's speed, and the design under limits."""

from typing import Any

import numpy as np

from labkit._util.numbers import Array
from labkit.exercises import Choice, Design, Function, Limit, Number, Slip
from labkit.lessons.takeup._exercises.machine import MM, VECTOR_HELPERS, changed
from labkit.machines import takeup
from labkit.machines.takeup.worksheet import length, vector

_FAULTS = {"A": "pivot higher", "B": "pivot to the right", "C": "shorter eye arm"}
_CRANK, _RISE, _MID_RISE, _LOOP = 15, 130, 15, 120  # the clockwise machine
_DISTANCE = _CRANK / np.cos(np.radians(_RISE / 2))


def _pivot(phi: float) -> dict[str, float]:
    return {"pivot_x": _DISTANCE * np.cos(np.radians(phi)), "pivot_y": _DISTANCE * np.sin(np.radians(phi))}


def _clockwise(phi: float = 90 - _MID_RISE) -> dict[str, float]:
    return {**_pivot(phi), "eye_angle": 180 - phi, "eye_arm": _LOOP / (4 * _CRANK / _DISTANCE)}


def _rate(eye: Array, velocity: Array, *guides: Array) -> float:
    return sum(float(velocity @ (guide - eye) / length(guide - eye)) for guide in guides)


def _rate_inputs() -> list[tuple[Any, ...]]:
    return [
        (vector(-57, 55), vector(-0.3, -1.4), vector(-45, -25, 12), vector(-40, -35, -6)),
        (vector(-52, 18), vector(-1.5, 3.2), vector(-45, -25, 12), vector(-40, -35, -6)),
        (vector(48, 30), vector(0.9, -0.6), vector(10, 20, 25), vector(70, -15, -18)),
    ]


def _try_larger_shuttle(**sizes: float) -> dict[str, float]:
    lever = changed(**sizes)
    required = takeup.stitch_feed(
        lever, depth=0.016, loop=0.135, cast_off=np.radians(310), tight=np.radians(55)
    )
    diagram = takeup.compare(lever, required)
    return {
        "overtension": diagram.overtension * MM,
        "mismatch": diagram.mismatch * MM,
        "least distance from the block to the pivot": lever.clearance * MM,
        "eye arm": lever.eye_arm * MM,
        "stroke of the take-up eye": lever.eye_stroke * MM,
    }


EXERCISES = [
    Choice(
        "takeup.faults",
        _FAULTS,
        [
            *("longer eye arm", "shorter eye arm", "pivot higher", "pivot lower"),
            *("pivot to the left", "pivot to the right"),
        ],
        title="Read the fault from the graph",
        hint={
            "A": "Its rise begins earlier and ends later than ours. What makes the short arc longer?",
            "B": "Both of its extreme positions come earlier. Which way have the points of contact moved?",
            "C": "Compare its timing with ours. Which dimensions have no effect on the timing?",
        },
        slips=[
            Slip(
                "amount-only",
                {**_FAULTS, "A": "shorter eye arm"},
                "A shorter eye arm does release less thread, but it cannot change the timing.",
            ),
            Slip(
                "axis-down",
                {**_FAULTS, "C": "longer eye arm"},
                "The timing has not changed, so the fault is in the eye arm. But lengths are drawn downward. "
                "Does machine C release more thread than our machine, or less?",
            ),
            Slip(
                "sideways",
                {**_FAULTS, "B": "pivot to the left"},
                "The pin crosses the top of the oval from right to left. With the pivot further left, would "
                "the pin reach the points of contact earlier or later?",
            ),
        ],
    ),
    Number(
        "takeup.clockwise",
        _clockwise,
        {"pivot_x": "mm", "pivot_y": "mm", "eye_angle": "deg", "eye_arm": "mm"},
        title="A take-up for a clockwise shaft",
        hint={
            "pivot_x": "The pivot is in the direction of the crank halfway through the rise.",
            "pivot_y": "Equation (15) gives the angle through which the shaft turns during the rise. Then "
            "use equation (16), with the crank of this machine.",
            "eye_angle": "In the middle of the swing, the slot points from the pivot to the shaft.",
            "eye_arm": "Find the swing from equation (17), and then use equation (19).",
        },
        atol={"pivot_x": 0.05},
        wrap=["eye_angle"],
        slips=[
            Slip(
                "counter-clockwise",
                lambda: _clockwise(90 + _MID_RISE),
                "You turned the shaft counter-clockwise. Use the clockwise form of equation (1).",
            ),
            Slip(
                "straight-above",
                lambda: _clockwise(90),
                "You put the pivot straight above the shaft. Halfway through this rise, the crank does not "
                "point straight up.",
            ),
            Slip(
                "pivot-side",
                lambda: {"pivot_x": -_clockwise()["pivot_x"]},
                "Your pivot is on the wrong side of the shaft. Find the crank's direction halfway through "
                "the rise with the clockwise form of equation (1).",
            ),
            Slip(
                "right-angle",
                {"eye_angle": 90},
                "A right angle is correct only if the slot is vertical in the middle of its swing. This "
                "slot is not, because the pivot is not straight above the shaft.",
            ),
            Slip(
                "far-side",
                lambda: {"eye_angle": _clockwise()["eye_angle"] - 180},
                "That eye arm points away from the operator. The normal layout has it on the other side.",
            ),
            Slip(
                "one-piece",
                lambda: {"eye_arm": 2 * _clockwise()["eye_arm"]},
                "That eye arm makes the stroke as long as the loop. The thread path has two pieces.",
            ),
        ],
    ),
    Function(
        "takeup.rate",
        _rate,
        _rate_inputs,
        "m/s",
        arguments={"P7": "mm", "velocity": "m/s", "G1": "mm", "G2": "mm"},
        title="The exact rate of release",
        hint="Only the component of the velocity along a piece of thread changes the length of that piece.",
        allow=VECTOR_HELPERS,
        slips=[
            Slip(
                "path-grows",
                lambda *given: -_rate(*given),
                "That is the rate at which the thread path gets longer. Look at the signs in equation (12).",
            ),
            Slip(
                "one-piece",
                lambda eye, velocity, first, second: _rate(eye, velocity, first),
                "That is the piece of thread to G1 only. The piece to G2 changes its length too.",
            ),
            Slip(
                "other-piece",
                lambda eye, velocity, first, second: _rate(eye, velocity, second),
                "That is the piece of thread to G2 only. The piece to G1 changes its length too.",
            ),
            *(
                Slip(
                    label,
                    lambda eye, velocity, first, second, sign=sign: (
                        sign * (_rate(eye, velocity, first) - _rate(eye, velocity, second))
                    ),
                    "One of your two terms has the wrong sign. When the take-up eye moves towards both "
                    "guides, both pieces of thread get shorter.",
                )
                for label, sign in (("first-reversed", -1), ("second-reversed", 1))
            ),
            Slip(
                "vertical",
                lambda eye, velocity, *guides: -2 * velocity[1],
                "That is true only if both pieces of thread are vertical. Use their real directions.",
            ),
            Slip(
                "not-unit",
                lambda eye, velocity, first, second: velocity @ (first + second - 2 * eye),
                "Each dot product must still be divided by the length of its piece of thread.",
            ),
            Slip(
                "no-z",
                lambda eye, velocity, *guides: _rate(eye, velocity, *(each * (1, 1, 0) for each in guides)),
                "The guides are not in the plane of the mechanism. Keep their z in the length of each piece.",
            ),
        ],
    ),
    Design(
        "takeup.design",
        ["arm", "arm_angle", "pivot_x", "pivot_y", "eye_arm", "eye_angle"],
        _try_larger_shuttle,
        [
            Limit(
                "overtension",
                high=0.1,
                unit="mm",
                hint="See where the solid curve is above the dashed one. Release more thread, or release it "
                "later.",
                essential=True,
            ),
            Limit(
                "mismatch",
                high=25,
                unit="mm",
                hint="Look at the slack near the catch. Release no more thread than the loop needs. If the "
                "timing is already right, try another eye angle, as at the end of example 6.",
            ),
            Limit(
                "least distance from the block to the pivot",
                low=14,
                unit="mm",
                hint="Raise the pivot, or shorten the rod arm.",
            ),
            Limit(
                "eye arm",
                high=65,
                unit="mm",
                hint="A lower pivot gives a larger swing, so a shorter eye arm releases the same thread.",
            ),
            Limit(
                "stroke of the take-up eye",
                high=75,
                unit="mm",
                hint="Release no more thread than the loop needs. If the amount is already right, try a "
                "shorter eye arm with a larger swing.",
            ),
        ],
        unit=dict.fromkeys(["arm", "pivot_x", "pivot_y", "eye_arm"], "mm")
        | dict.fromkeys(["arm_angle", "eye_angle"], "deg"),
        title="A take-up for a larger shuttle",
        example={
            "arm": 10,
            "arm_angle": 170,
            "pivot_x": -8,
            "pivot_y": 39.6,
            "eye_arm": 65,
            "eye_angle": -110,
        },
    ),
]
