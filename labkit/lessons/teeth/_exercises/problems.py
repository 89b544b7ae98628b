"""The problems at the end of lesson 09."""

import math

from labkit.exercises import Number, Slip
from labkit.lessons.teeth._marking import BETA, COS, SIN, inv, reach

_LOOSE = math.acos(140 * COS / 141)
_BACKLASH = 2 * 0.141 * (inv(_LOOSE) - inv(BETA))


def _largest(pinion: int) -> float:
    return (pinion**2 * SIN**2 - 4) / (4 - 2 * pinion * SIN**2)


def _contact_ratio(line: float) -> float:
    return (reach(44, 40 * COS) + reach(104, 100 * COS) - line) / (4 * math.pi * COS)


EXERCISES = [
    Number(
        "teeth.caliper",
        {"module": 0.003, "shift": 0.25},
        {"module": "m", "shift": ""},
        atol={"module": 0, "shift": 0.01},
        title="Measuring a gear with a caliper",
        hint={
            "module": "The two readings differ by the distance between two flanks, along their normal.",
            "shift": "Find the tooth's thickness on the base circle, and use equations (18) and (17).",
        },
        slips=[
            Slip(
                "circular-pitch",
                {"module": 0.003 * COS},
                "The readings differ by a base pitch, and not by a circular pitch.",
            ),
            Slip(
                "no-involute",
                {"shift": 0.25 + 12 * inv(BETA) * COS / SIN},
                "You left out the term inv β of equation (18). It is not zero on the base circle.",
            ),
        ],
    ),
    Number(
        "teeth.largest_wheel",
        {f"with_{pinion}": math.floor(_largest(pinion)) for pinion in (15, 16)},
        "",
        rtol=0.0004,  # the limit for 16 teeth is only 0.07% above the whole number
        title="The largest wheel",
        hint={
            "with_15": "In the limit, N₂A equals N₁N₂. Use equations (7) and (23).",
            "with_16": "Use the same condition, and keep many digits: the result is sensitive to sin²β.",
        },
        slips=[
            Slip(
                "rounded-up",
                {f"with_{pinion}": math.ceil(_largest(pinion)) for pinion in (15, 16)},
                "You rounded up. A wheel with more teeth than the limit reaches beyond N₁.",
            ),
            Slip(
                "not-whole",
                {f"with_{pinion}": _largest(pinion) for pinion in (15, 16)},
                "That is the limit itself. A wheel has a whole number of teeth.",
            ),
        ],
    ),
    Number(
        "teeth.backlash",
        {"backlash": _BACKLASH, "contact_ratio": _contact_ratio(141 * math.sin(_LOOSE))},
        {"backlash": "m", "contact_ratio": ""},
        title="Backlash from the centre distance",
        hint={
            "backlash": "On the working pitch circles, subtract both thicknesses from the pitch.",
            "contact_ratio": "The tip circles and the base circles are unchanged, but N₁N₂ is longer.",
        },
        slips=[
            *(
                Slip(
                    "straight-flanks",
                    {"backlash": 0.002 * math.tan(angle)},
                    "That estimate treats the flanks as straight. Use the involute function instead.",
                )
                for angle in (BETA, _LOOSE)
            ),
            Slip(
                "along-the-normal",
                {"backlash": _BACKLASH * math.cos(_LOOSE)},
                "That is the play along the line of action. Give it along the working pitch circles.",
            ),
            Slip(
                "one-side",
                {"backlash": _BACKLASH / 2},
                "That is the gap on one side of a centred tooth. The backlash is the whole free play.",
            ),
            Slip(
                "standard-distance",
                {"contact_ratio": _contact_ratio(140 * SIN)},
                "That is the contact ratio at the standard centre distance.",
            ),
            Slip(
                "standard-angle",
                {"contact_ratio": _contact_ratio(141 * SIN)},
                "You kept the standard pressure angle. The working pressure angle grows with the distance.",
            ),
        ],
    ),
]
