"""The exercises of the first lab: fixed axes, and Willis's equation."""

from labkit._util.units import RPM_PER_RAD_S
from labkit.errors import DesignError
from labkit.exercises import Design, Function, Limit, Number, Slip
from labkit.gears import SpurPair


def _winch(ratio: float, radius: float = 0.15) -> dict[str, float]:
    return {"ratio": ratio, "rope_speed": 960 / RPM_PER_RAD_S / abs(ratio) * radius}


winch = Number(
    "trains.winch",
    _winch(70 / 20 * 81 / 18),
    {"ratio": "", "rope_speed": "m/s"},
    title="A winch",
    positive=["rope_speed"],
    hint={
        "ratio": "Write one factor for each of the three meshes, each with its own sign.",
        "rope_speed": "The rope moves with the drum's surface. Find the drum's angular velocity in rad/s.",
    },
    slips=[
        Slip(
            "internal-sign", {"ratio": -15.75}, "Count the external meshes. A ring's mesh reverses nothing."
        ),
        Slip("upside-down", {"ratio": 1 / 15.75}, "The ratio is the input's speed divided by the output's."),
        Slip("all-idlers", _winch(81 / 20), "Gears 3 and 4 share a shaft, so their teeth do not cancel."),
        Slip("diameter", {"rope_speed": _winch(15.75, 0.3)["rope_speed"]}, "Use the drum's radius."),
        Slip("rpm", {"rope_speed": 960 / 15.75 * 0.15}, "Turn the drum's speed from rpm into rad/s."),
    ],
)


def _reverted(z1: float, z2: float, z3: float, z4: float) -> dict[str, float]:
    teeth = (z1, z2, z3, z4)
    if any(count % 1 or not 4 <= count <= 1000 for count in teeth):
        raise DesignError("each gear needs a whole number of teeth, from 4 to 1,000.")
    first, second = SpurPair(0.002, (int(z1), int(z2))), SpurPair(0.002, (int(z3), int(z4)))
    return {
        "ratio": first.ratio * second.ratio,
        "offset of the output shaft": round(1000 * abs(first.centre_distance - second.centre_distance), 6),
        "least number of teeth": min(teeth),
        "greatest number of teeth": max(teeth),
    }


reverted = Design(
    "trains.reverted",
    ["z1", "z2", "z3", "z4"],
    _reverted,
    [
        Limit.near("ratio", 15, 0, hint="Gears 1 and 3 drive, and gears 2 and 4 are driven."),
        Limit.near("offset of the output shaft", 0, 0, "mm", hint="The stages need equal sums of teeth."),
        Limit("least number of teeth", low=18, hint="Take a larger multiple for the sum of the teeth."),
        Limit("greatest number of teeth", high=85, hint="Share the ratio more evenly between the stages."),
    ],
    title="A reverted train",
    example={"z1": 19, "z2": 76, "z3": 20, "z4": 75},
)

mistake = Number(
    "trains.mistake",
    {"line": 4, "planet_rpm": 240 + 100 * 72 / 21},
    {"line": "", "planet_rpm": "rpm"},
    title="Find the mistake",
    hint={
        "line": "Ask whether each line's speeds are measured from the frame or from the carrier.",
        "planet_rpm": "Write the ring's mesh with speeds relative to the carrier.",
    },
    slips=[
        Slip(
            "relative", {"planet_rpm": 100 * 72 / 21}, "That is the planet's speed relative to the carrier."
        ),
        Slip(
            "internal-sign",
            {"planet_rpm": 240 - 100 * 72 / 21},
            "The ring's mesh is internal: no minus sign.",
        ),
        Slip(
            "uncorrected",
            {"planet_rpm": 340 * 72 / 21},
            "That is the student's result. The planet's pin moves.",
        ),
        Slip(
            "only-follows",
            {"line": 5},
            "That line is correct arithmetic. Its error comes from an earlier line.",
        ),
    ],
)


def _basic(z1: float, z2: float, z3: float, z4: float) -> float:
    return z2 * z4 / (z1 * z3)


two_suns = Function(
    "trains.two_suns",
    lambda *teeth: 1 / (1 - _basic(*teeth)),
    [(40, 20, 30, 30), (30, 30, 20, 40), (50, 30, 31, 49), (24, 36, 33, 27)],
    title="A train with two suns",
    arguments=dict.fromkeys(["z1", "z2", "z3", "z4"], ""),
    hint="Find the basic ratio from gear 1 to gear 4. Then put zero for the speed of gear 4 in equation (7).",
    slips=[
        Slip(
            "upside-down",
            lambda *z: 1 - _basic(*z),
            "The carrier is the input here, so its speed goes on top.",
        ),
        Slip(
            "basic-sign", lambda *z: 1 / (1 + _basic(*z)), "Both meshes are external. Check the sign of i₀."
        ),
        Slip(
            "as-example",
            lambda *z: 1 + _basic(*z),
            "That is Example 5. Here gear 4 is a sun, and the carrier drives.",
        ),
        Slip("basic-ratio", _basic, "That is the ratio with the carrier held. Here gear 4 is held."),
        Slip(
            "basic-upside-down",
            lambda *z: 1 / (1 - 1 / _basic(*z)),
            "From gear 1 to gear 4, the driven gears are 2 and 4. Their teeth go on top in the basic ratio.",
        ),
    ],
)


EXERCISES = [winch, reverted, mistake, two_suns]
