"""The problems that close the lesson."""

from functools import cache

import numpy as np

from labkit._util.numbers import Array
from labkit.exercises import Design, Limit, Number, Slip
from labkit.lessons.takeup._exercises.machine import MM, changed, example
from labkit.machines import takeup
from labkit.machines.takeup.worksheet import length, rotate, vector

_DEGREES = np.arange(0, 360, 0.05)
_FASTEST_THREAD = 15  # m/s


def _link_eye(theta: Array, side: int, reach: float = 25 + 35) -> Array:
    pin = rotate(vector(0, 1), theta, 16)
    diagonal = vector(3, 33) - pin
    at_pin = np.arccos((25**2 + length(diagonal) ** 2 - 32**2) / (2 * 25 * length(diagonal)))
    return pin + rotate(diagonal, side * at_pin, reach)


def _link_take_up(
    side: int = 1, zero: float = 0, required: float = 30, reach: float = 25 + 35
) -> dict[str, float]:
    heights = _link_eye(np.radians(_DEGREES), side, reach)[:, 1]
    top, bottom = _DEGREES[[heights.argmax(), heights.argmin()]]
    catch = takeup.stitch_feed(example()).points["catch"]
    eyes = _link_eye(np.array([np.radians(top), catch]), side, reach)
    longest, at_catch = np.sum([length(eyes - guide) for guide in np.array(example().guides) * MM], axis=0)
    return {
        "theta_top": top + zero,
        "theta_bottom": bottom + zero,
        "slack_at_catch": longest - at_catch - required,
    }


def _extremes_of_path() -> dict[str, float]:
    eyes = _link_eye(np.radians(_DEGREES), 1)
    paths = np.sum([length(eyes - guide) for guide in np.array(example().guides) * MM], axis=0)
    return {"theta_top": _DEGREES[paths.argmax()], "theta_bottom": _DEGREES[paths.argmin()]}


@cache
def _slopes() -> Array:
    """The released thread's derivative at `_DEGREES`, in m/rad."""
    lever, theta = example(), np.radians(_DEGREES)
    return np.gradient(lever.released(lever.crank_angle(theta)), theta)


def _top_speed(row: int | np.intp) -> dict[str, float]:
    return {"theta": _DEGREES[row], "rpm": _FASTEST_THREAD / abs(_slopes()[row]) * 30 / np.pi}


def _try_fixed_pivot(**sizes: float) -> dict[str, float]:
    lever = changed(**sizes)
    top, bottom = np.degrees(lever.rotation([lever.top_angle, lever.bottom_angle]))
    return {
        "shaft rotation with the take-up eye highest": top,
        "shaft rotation with the take-up eye lowest": bottom,
        "greatest released thread": MM * lever.released(np.radians(_DEGREES[::10])).max(),
    }


EXERCISES = [
    Number(
        "takeup.link",
        _link_take_up,
        {"theta_top": "deg", "theta_bottom": "deg", "slack_at_catch": "mm"},
        title="The link take-up",
        hint={
            "theta_top": "Find P7 at many angles, and take the greatest y, as in section 5.",
            "theta_bottom": "At every angle, check that B is 25 mm from P2 and 32 mm from P5, and that P7 "
            "is 35 mm beyond B.",
            "slack_at_catch": "Measure the released thread from this mechanism's own highest position.",
        },
        rtol=0,
        atol={"theta_top": 0.55, "theta_bottom": 0.55, "slack_at_catch": 0.2},
        wrap=["theta_top", "theta_bottom"],
        slips=[
            Slip(
                "other-configuration",
                lambda: _link_take_up(side=-1),
                "Your pin B is on the right of the line from P2 to P5. Turn the coupler the other way.",
            ),
            Slip(
                "phi-for-theta",
                lambda: _link_take_up(zero=90),
                "That is the crank angle φ. Convert it into the shaft rotation θ with equation (1).",
            ),
            Slip(
                "eye-from-the-crank-pin",
                lambda: _link_take_up(reach=35),
                "You put the take-up eye 35 mm from P2. It is 35 mm beyond B.",
            ),
            Slip(
                "extremes-of-path",
                _extremes_of_path,
                "You used the length of the thread path. Use the height of the take-up eye, which has its "
                "extremes at slightly different angles.",
            ),
            Slip(
                "released",
                lambda: _link_take_up(required=0),
                "That is the released thread. Subtract the thread that is required at the catch.",
            ),
        ],
    ),
    Number(
        "takeup.top_speed",
        lambda: _top_speed(np.abs(_slopes()).argmax()),
        {"theta": "deg", "rpm": "rpm"},
        title="How fast may the machine sew?",
        hint={
            "theta": "Look for the steepest part of the solid curve in figure 9, rising or falling. Then "
            "calculate the slope there, at angles that are less than one degree apart.",
            "rpm": "Put the steepest slope, in metres per radian, into equation (21).",
        },
        rtol=0.005,
        atol={"theta": 0.8},
        wrap=["theta"],
        slips=[
            Slip(
                "release-only",
                lambda: _top_speed(_slopes().argmax()),
                "That is the fastest release. The thread runs faster while it is pulled back, when the rate "
                "is negative.",
            ),
            Slip(
                "coarse-steps",
                {"theta": 360},
                "That is a good estimate, but it is not accurate enough. Calculate the slope at angles that "
                "are less than one degree apart.",
            ),
            Slip(
                "phi-for-theta",
                lambda: {"theta": _DEGREES[np.abs(_slopes()).argmax()] + 90},
                "That is the crank angle φ. Convert it into the shaft rotation θ with equation (1).",
            ),
        ],
    ),
    Design(
        "takeup.fixed_pivot",
        ["arm", "arm_angle", "eye_arm"],
        _try_fixed_pivot,
        [
            Limit.near(
                "shaft rotation with the take-up eye highest",
                72,
                1,
                "°",
                "Moving the oval sideways makes both extreme positions later, or both earlier.",
                essential=True,
            ),
            Limit.near(
                "shaft rotation with the take-up eye lowest",
                312,
                1,
                "°",
                "If both extreme positions are early, or both are late, move the oval sideways. To shorten "
                "the rise, move the oval towards the pivot. To lengthen the rise, move it away.",
            ),
            Limit.near("greatest released thread", 120, 1, "mm", "Set this last, with the eye arm."),
        ],
        unit={"arm": "mm", "arm_angle": "deg", "eye_arm": "mm"},
        title="New timing without moving the pivot",
        example={"arm": 14, "arm_angle": 136, "eye_arm": 58},
    ),
]
