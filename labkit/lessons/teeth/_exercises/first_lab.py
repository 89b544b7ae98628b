"""Exercises 1 to 4: the law of gearing, the line of action, undercut and profile shift."""

import math

from labkit import gears
from labkit.exercises import Function, Number, Slip
from labkit.lessons.teeth._marking import TAN

_DROP = 0.030 * math.tan(math.radians(25))
_MOUNTED, _DESIGNED = math.acos(105 / 114), math.acos(105 / 112)
_COPY = gears.Gear(0.004, 14, 0.45)


def _arms(height: float) -> dict[str, float]:
    return {"O1C": height, "omega2": 10 * height / (0.120 - height)}


def _fewest(beta: float, depth: float) -> float:
    return 2 * depth / math.sin(beta) ** 2


EXERCISES = [
    Number(
        "teeth.arms",
        _arms(0.050 - _DROP),
        {"O1C": "m", "omega2": "rad/s"},
        positive=True,
        title="Two arms",
        hint={
            "O1C": "C is where the common normal through Q cuts the y axis.",
            "omega2": "Both arms have the same velocity at C.",
        },
        slips=[
            Slip("level-with-q", _arms(0.050), "C is not level with Q, because the common normal slopes."),
            Slip(
                "wrong-slope",
                _arms(0.050 + _DROP),
                "The normal rises to the right. C is to the left of Q, so C is lower than Q.",
            ),
            Slip(
                "inverted",
                {"omega2": 100 / _arms(0.050 - _DROP)["omega2"]},
                "Your ratio is upside down. The arm whose pivot is farther from C turns more slowly.",
            ),
            Slip(
                "distances-to-q",
                {"omega2": 10 * math.hypot(30, 50) / math.hypot(30, 70)},
                "You used the distances to Q. The arms slide at Q, so their speeds there are not equal.",
            ),
        ],
    ),
    Number(
        "teeth.moved",
        {"wheel_rpm": 240, "beta_w": _MOUNTED, "force_apart": 1500 * math.sin(_MOUNTED)},
        {"wheel_rpm": "rpm", "beta_w": "rad", "force_apart": "N"},
        positive=True,
        title="The shafts are too far apart",
        hint={
            "wheel_rpm": "Does moving a shaft change anything in equation (6)?",
            "beta_w": "Use equation (7), with the distance at which the gears are really mounted.",
            "force_apart": "Find the whole force along the line of action, and then resolve it.",
        },
        slips=[
            Slip(
                "as-designed",
                {"beta_w": _DESIGNED, "force_apart": 1500 * math.sin(_DESIGNED)},
                "You used the designed centre distance. The line of action tilts when the shafts move.",
            ),
            Slip(
                "inverted", {"wheel_rpm": 1500}, "Your ratio is upside down. The larger gear is the slower."
            ),
            *(
                Slip(
                    "speed-scaled",
                    {"wheel_rpm": 240 * factor},
                    "You scaled the speed by the two distances. Did the base circles change their sizes?",
                )
                for factor in (112 / 114, 114 / 112)
            ),
            Slip(
                "other-component",
                {"force_apart": 1500 * math.cos(_MOUNTED)},
                "That is the component perpendicular to the line of centres.",
            ),
            Slip(
                "whole-force",
                {"force_apart": 1500},
                "That is the whole force. Find its component along the line of centres.",
            ),
            Slip(
                "tangent",
                {"force_apart": 1500 * math.tan(_MOUNTED)},
                "The torque divided by the base radius is the whole force, and not one of its components.",
            ),
        ],
    ),
    Function(
        "teeth.fewest",
        lambda beta, depth: math.ceil(_fewest(beta, depth)),
        [(0.349, 1.0), (0.349, 0.8), (0.436, 1.0), (0.253, 1.0), (0.436, 0.75), (0.305, 1.2)],
        "",
        arguments={"beta": "rad", "depth": ""},
        title="Other racks",
        hint="The depth of the straight flank must not exceed the depth of N in equation (13).",
        slips=[
            Slip("not-whole", _fewest, "That is the limit itself. A gear has a whole number of teeth."),
            Slip(
                "rounded-down",
                lambda beta, depth: math.floor(_fewest(beta, depth)),
                "You rounded down. A gear with fewer teeth than the limit is undercut.",
            ),
            Slip(
                "rounded-to-nearest",
                lambda beta, depth: round(_fewest(beta, depth)),
                "You rounded to the nearest whole number, which may be below the limit.",
            ),
            Slip(
                "standard-depth",
                lambda beta, depth: math.ceil(_fewest(beta, 1)),
                "Your result does not depend on the depth. A rack that goes less deep undercuts less.",
            ),
        ],
    ),
    Number(
        "teeth.copy",
        {"module": 0.004, "shift": 0.45, "tip_thickness": _COPY.tip_thickness},
        {"module": "m", "shift": "", "tip_thickness": "m"},
        title="A pinion with no drawing",
        hint={
            "module": "Subtract the root diameter from the tip diameter, in equation (16).",
            "shift": "Put your module into either part of equation (16).",
            "tip_thickness": "Follow Example 6 step by step, with your own module and shift.",
        },
        slips=[
            Slip(
                "no-shift",
                {"module": 0.0676 / 16, "shift": 0},
                "You assumed that there is no shift. The root diameter does not agree with that.",
            ),
            Slip(
                "shift-once",
                {"shift": 0.9},
                "The shift adds to the radius, so it adds twice to the diameter.",
            ),
            Slip(
                "on-the-pitch-circle",
                {"tip_thickness": 0.004 * (math.pi / 2 + 0.9 * TAN)},
                "That is the thickness on the pitch circle. Go on to the tip with equation (18).",
            ),
            Slip(
                "standard-thickness",
                {"tip_thickness": _COPY.tip_thickness - 0.0676 * 0.9 * TAN / 14},
                "You left the shift out of equation (17). The shift makes the tooth thicker.",
            ),
            Slip(
                "half-thickness",
                {"tip_thickness": _COPY.tip_thickness / 2},
                "That is half the thickness. The bracket of equation (18) is multiplied by the diameter.",
            ),
        ],
    ),
]
