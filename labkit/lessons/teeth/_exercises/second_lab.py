"""Exercises 5 to 9: contact ratio, sliding, and the design of an external and an internal pair."""

import math

from labkit import gears
from labkit.exercises import Design, Function, Limit, Number, Slip
from labkit.lessons.teeth._marking import COS, SIN, TAN, measure, reach


def _rack_ratio(z: float, xi: float, depth: float | None = None, pitch: float = math.pi * COS) -> float:
    """In modules. `depth` is that of the rack's tips below the rolling line."""
    beyond_c = reach(z / 2 + 1 + xi, z / 2 * COS) - z / 2 * SIN
    return (beyond_c + (1 - xi if depth is None else depth) / SIN) / pitch


def _touch(rho1: float, omega1: float = 90, omega2: float = 30) -> dict[str, float]:
    rho2 = 0.160 * SIN - rho1
    return {"sliding_speed": abs(omega1 * rho1 - omega2 * rho2), "lambda1": 1 - rho2 / (3 * rho1)}


_AT_PINION_TIP = reach(0.044, 0.040 * COS)
_MORE_SHIFT = (
    "Give more of the shift to the gear whose root slides more. If both slide too much, use fewer teeth."
)

EXERCISES = [
    Number(
        "teeth.mistake",
        lambda: {"line": 4, "contact_ratio": gears.SpurPair(0.004, (15, 35), (0.5, 0.3)).contact_ratio},
        "",
        title="Find the mistake",
        hint={
            "line": "Compare each of her lines with Examples 7 and 8.",
            "contact_ratio": "Correct the wrong line, and then repeat every line after it.",
        },
        slips=[
            Slip("tips-blamed", {"line": 3}, "That line is correct: it follows equation (22)."),
            Slip(
                "her-ratio",
                {"contact_ratio": 1.695},
                "That is her result. It changes when the mistake is corrected.",
            ),
            Slip(
                "line-blamed",
                {"line": 5},
                "That line reasons correctly, by equations (7) and (24). Check the numbers that it uses.",
            ),
            Slip(
                "pitch-blamed",
                {"line": 6},
                "That line reasons correctly. The base pitch is fixed by the rack that cut the gears.",
            ),
        ],
    ),
    Function(
        "teeth.rack",
        _rack_ratio,
        [(20, 0.1), (12, 0.4), (30, -0.2), (15, 0.55), (40, 0.25)],
        "",
        arguments={"z": "", "xi": ""},
        title="A pinion and a rack",
        hint=(
            "The path has a part on each side of C. One ends on the pinion's tip circle, and the other ends "
            "on the line of the rack's tips. Check how the shift changes each part."
        ),
        slips=[
            Slip(
                "rack-not-moved",
                lambda z, xi: _rack_ratio(z, xi, depth=1),
                "The rack has moved outwards with the shift, so its tips reach less far below C.",
            ),
            Slip(
                "rack-moved-inwards",
                lambda z, xi: _rack_ratio(z, xi, depth=1 + xi),
                "You moved the rack the wrong way. A positive shift moves it away from the pinion's centre.",
            ),
            *(
                Slip(
                    "wrong-side",
                    lambda z, xi, by=divisor: _rack_ratio(z, xi, depth=(1 - xi) * SIN / by),
                    "The rack's part of the path is the hypotenuse of a right-angled triangle. "
                    "The depth of the rack's tips is the side opposite to β.",
                )
                for divisor in (COS, TAN)
            ),
            Slip(
                "standard-tip",
                lambda z, xi: _rack_ratio(z, 0, depth=1 - xi),
                "You left the shift out of the pinion's tip radius. Use equation (16).",
            ),
            Slip(
                "cutter-depth",
                lambda z, xi: _rack_ratio(z, xi, depth=1.25 - xi),
                "You used the cutter's whole depth. This rack's tips are one module from its datum line.",
            ),
            Slip(
                "circular-pitch",
                lambda z, xi: _rack_ratio(z, xi, pitch=math.pi),
                "You divided by the circular pitch. Along the line of action, use the base pitch.",
            ),
            Slip(
                "from-n",
                lambda z, xi: _rack_ratio(z, xi) + z / 2 * SIN / (math.pi * COS),
                "The square root is measured from N, and not from C. Subtract CN from it.",
            ),
        ],
    ),
    Number(
        "teeth.wheel_drives",
        _touch(_AT_PINION_TIP),
        {"sliding_speed": "m/s", "lambda1": ""},
        positive=["sliding_speed"],
        title="When the wheel drives",
        hint={
            "sliding_speed": "Find ρ₁ and ρ₂ at the driven gear's tip, and use equation (26).",
            "lambda1": "Use equation (27), with ρ₁ and ρ₂ at the driven gear's tip.",
        },
        slips=[
            Slip(
                "pinion-drives",
                _touch(0.160 * SIN - reach(0.124, 0.120 * COS)),
                "That is at the wheel's tip. When the wheel drives, contact ends there.",
            ),
            Slip(
                "pinion-s-speed",
                {"sliding_speed": _touch(_AT_PINION_TIP, 30, 10)["sliding_speed"]},
                "The given speed is the wheel's. The pinion turns faster.",
            ),
            Slip(
                "wheel-s-flank",
                {"lambda1": 1 - 1 / (1 - _touch(_AT_PINION_TIP)["lambda1"])},
                "That is the specific sliding of the wheel's flank. Divide by the pinion's ω₁ρ₁.",
            ),
        ],
    ),
    Design(
        "teeth.reducer",
        ["z1", "z2", "xi1", "xi2"],
        lambda z1, z2, xi1, xi2: measure(gears.SpurPair(0.004, (z1, z2), (xi1, xi2)), 125),
        [
            Limit.near(
                "centre distance",
                125,
                0.02,
                "mm",
                "Find the sum of the shifts from the required distance, as in step 1 of Example 10.",
                essential=True,
            ),
            Limit("ratio", low=3.2, high=3.4, hint="Change the numbers of teeth.", essential=True),
            Limit("contact ratio", low=1.3, hint="More teeth need less shift, and give more contact."),
            Limit("thickness of the thinner tip", low=0.4, unit="modules", hint="Shift that gear less."),
            Limit("size of the worse specific sliding", high=1.6, hint=_MORE_SHIFT),
        ],
        title="Gears for a faster press",
        example={"z1": 14, "z2": 47, "xi1": 0.52, "xi2": 0.294},
    ),
    Design(
        "teeth.ring",
        ["xi1", "xi2"],
        lambda xi1, xi2: measure(gears.SpurPair(0.001, (14, 44), (xi1, xi2), internal=True), 15.2),
        [
            Limit.near(
                "centre distance",
                15.2,
                0.005,
                "mm",
                "Find ξ₂ − ξ₁ from the required distance, with equations (21) and (29).",
                essential=True,
            ),
            Limit("size of the worse specific sliding", high=2, hint="Raise both shifts together."),
            Limit("thickness of the thinner tip", low=0.37, unit="modules", hint="Lower both shifts."),
        ],
        title="A smaller shuttle drive",
        example={"xi1": 0.44, "xi2": 0.65},
    ),
]
