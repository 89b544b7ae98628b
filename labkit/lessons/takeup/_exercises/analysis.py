"""The first lab: the thread that a stitch needs, and the thread that a given take-up releases."""

from typing import Any

import numpy as np

from labkit._util.numbers import Array
from labkit.exercises import Function, Number, Slip
from labkit.lessons.takeup._exercises.machine import MM, VECTOR_HELPERS, example
from labkit.machines.takeup.worksheet import rotate, vector

_CRANK, _ROD, _DEPTH = 17, 48, 18  # the machine for thick cloth


def _from_lowest(height: float) -> float:
    """The crank's angle from straight down, in degrees, with the needle `height` above its lowest place."""
    reach = _CRANK + _ROD - height
    return np.degrees(np.arccos((_CRANK**2 + reach**2 - _ROD**2) / (2 * _CRANK * reach)))


def _thick_cloth(angle: Any = _from_lowest, lowest: float = 180, way: int = 1) -> dict[str, float]:
    return {"needs_25": lowest - way * angle(_DEPTH - 25 / 2), "leaves": lowest + way * angle(_DEPTH)}


def _sliding_bar_eye(
    theta: float, pivot: Array, way: int = -1, top: float = np.pi / 2, bend: float = -70
) -> Array:
    pin = rotate(vector(1, 0), top + way * theta, 16)
    return pin + rotate(pivot - pin, 0, 60) + rotate(pivot - pin, np.radians(bend), 40)


def _corner_from_pivot(theta: float, pivot: Array) -> Array:
    return _sliding_bar_eye(theta, pivot) + pivot - rotate(vector(0, 1), -theta, 16)


def _bend_from_x_axis(theta: float, pivot: Array) -> Array:
    pin = rotate(vector(0, 1), -theta, 16)
    return pin + rotate(pivot - pin, 0, 60) + rotate(vector(1, 0), np.radians(-70), 40)


def _released_at_240(reverse_rod: bool = False) -> float:
    """Taking the rod's direction the wrong way round is the same as turning its arm by half a turn."""
    lever = example()
    moved = lever.replace(arm_angle=lever.arm_angle - np.pi * reverse_rod)
    return MM * float(lever.contour(lever.top_angle) - moved.contour(np.radians(330)))


def _needle_bar(pieces: int = 2, phi: float = 30) -> dict[str, float]:
    lever = example()
    stroke = 2 * lever.crank * MM
    fallen = stroke - MM * float(lever.needle(np.radians(phi)))
    return {"most_released": pieces * stroke, "slack_at_cast_off": pieces * fallen - 110}


EXERCISES = [
    Number(
        "takeup.thick_cloth",
        _thick_cloth,
        "deg",
        title="A machine for thick cloth",
        hint={
            "needs_25": "Find the needle's height from equation (5), and then follow example 2.",
            "leaves": "The needle eye leaves the cloth at the same height as it entered, after θ = 180°.",
        },
        rtol=0,
        atol=0.15,
        wrap=True,
        slips=[
            Slip(
                "going-up",
                lambda: {"needs_25": _thick_cloth(way=-1)["needs_25"]},
                "The needle has that height twice, and you took the time when it is going up.",
            ),
            Slip(
                "going-down",
                lambda: {"leaves": _thick_cloth(way=-1)["leaves"]},
                "That is when the needle eye enters the cloth. It leaves after its lowest position.",
            ),
            Slip(
                "phi-for-theta",
                lambda: _thick_cloth(lowest=270),
                "That is the crank angle φ. The shaft rotation θ is zero with the needle highest.",
            ),
            Slip(
                "triangle-only",
                lambda: {"needs_25": _from_lowest(_DEPTH - 25 / 2), "leaves": _from_lowest(_DEPTH)},
                "That is the angle of the triangle, measured from the downward vertical. Turn it into θ.",
            ),
            Slip(
                "upright-rod",
                lambda: _thick_cloth(lambda height: np.degrees(np.arccos(1 - height / _CRANK))),
                "You took the rod to be vertical. It tilts, so use the law of cosines, as in example 2.",
            ),
            Slip(
                "depth-for-height",
                lambda: {"needs_25": 180 - _from_lowest(25 / 2)},
                "Half of the thread is the needle eye's depth below the cloth. "
                "For the triangle, you need the height of the needle eye above its lowest position.",
            ),
        ],
    ),
    Function(
        "takeup.sliding_bar",
        _sliding_bar_eye,
        lambda: [(0.6, vector(4, 32)), (2.3, vector(4, 32)), (4.0, vector(-6, 28)), (5.5, vector(10, 35))],
        "mm",
        arguments={"theta": "rad", "pivot": "mm"},
        title="A different take-up",
        hint="The first part of the bar passes through P2 and P5. Go from P2 to C, and then from C to P7.",
        allow=(*VECTOR_HELPERS, "rotate"),
        slips=[
            Slip(
                "counter-clockwise",
                lambda theta, pivot: _sliding_bar_eye(theta, pivot, way=1),
                "Your crank turns counter-clockwise, but this shaft turns clockwise. See equation (1).",
            ),
            Slip(
                "theta-for-phi",
                lambda theta, pivot: _sliding_bar_eye(theta, pivot, way=1, top=0),
                "You used θ as the crank angle φ. The crank points straight up at θ = 0.",
            ),
            Slip(
                "from-the-pivot",
                _corner_from_pivot,
                "You measured the bar from the pivot P5. The bar slides there: it is pinned at P2.",
            ),
            Slip(
                "bend-sign",
                lambda theta, pivot: _sliding_bar_eye(theta, pivot, bend=70),
                "Your bar bends counter-clockwise. A clockwise turn is a negative angle.",
            ),
            Slip(
                "inner-angle",
                lambda theta, pivot: _sliding_bar_eye(theta, pivot, bend=-110),
                "You turned by the angle inside the corner. Turn by the change in the bar's direction, which "
                "figure 7 marks.",
            ),
            Slip(
                "first-machines-pivot",
                lambda theta, pivot: _sliding_bar_eye(theta, vector(2, 43)),
                "You used PIVOT, which is the pivot of the machine in figure 5. Use the argument pivot.",
            ),
            Slip(
                "bend-in-degrees",
                lambda theta, pivot: _sliding_bar_eye(theta, pivot, bend=np.degrees(-70)),
                "You gave the bend in degrees where radians are needed. Multiply it by deg.",
            ),
            Slip(
                "bend-from-x",
                _bend_from_x_axis,
                "You measured the bend from the x axis. It is measured from the first part of the bar.",
            ),
        ],
    ),
    Number(
        "takeup.mistake",
        lambda: {"step": 3, "released": _released_at_240()},
        {"step": "", "released": "mm"},
        title="Find the mistake",
        hint={
            "step": "Sketch each result, and ask whether it follows from the steps above it.",
            "released": "Repeat the steps of examples 3 and 4 from the wrong step onward.",
        },
        rtol=0.002,
        slips=[
            Slip(
                "later-step",
                {"step": 4},
                "The table does put the block's pin in the wrong place. But a correct method gives a wrong "
                "result if it starts from a wrong value. Find the first step whose result is wrong.",
            ),
            Slip(
                "uncorrected",
                lambda: {"released": _released_at_240(reverse_rod=True)},
                "That is the table's own result, which follows from the mistake.",
            ),
            Slip(
                "theta-for-phi",
                lambda: {"released": MM * example().released(np.radians(240))},
                "You used θ = 240° as the crank angle. Convert it into φ with equation (1).",
            ),
            Slip(
                "path",
                lambda: {"released": MM * example().contour(np.radians(330))},
                "That is the length of the thread path. Go on to equation (12).",
            ),
        ],
    ),
    Number(
        "takeup.needle_bar",
        _needle_bar,
        "mm",
        title="Could the needle bar do the job?",
        hint={
            "most_released": "Find the stroke of the needle bar, and count the pieces of the thread path.",
            "slack_at_cast_off": "Find how far the needle is below its highest position at the cast-off. "
            "Then use equations (12) and (13).",
        },
        rtol=0.003,
        atol=0.05,
        slips=[
            Slip(
                "one-piece",
                lambda: _needle_bar(pieces=1),
                "The thread path has two pieces, and both get shorter as the take-up eye moves down.",
            ),
            Slip(
                "theta-for-phi",
                lambda: {"slack_at_cast_off": _needle_bar(phi=300)["slack_at_cast_off"]},
                "The cast-off is given as a shaft rotation θ. Convert it into φ with equation (1).",
            ),
            Slip(
                "at-its-lowest",
                lambda: {"slack_at_cast_off": _needle_bar(phi=270)["slack_at_cast_off"]},
                "You used the greatest released thread. But the needle has risen again before the cast-off.",
            ),
            Slip(
                "released",
                lambda: {"slack_at_cast_off": _needle_bar()["slack_at_cast_off"] + 110},
                "That is the released thread. Subtract the thread that is required at the cast-off.",
            ),
            Slip(
                "height-for-fall",
                lambda: {"slack_at_cast_off": 2 * MM * example().needle(np.radians(30)) - 110},
                "You used the needle's height above its lowest position. Thread is released by its fall from "
                "its highest position.",
            ),
        ],
    ),
]
