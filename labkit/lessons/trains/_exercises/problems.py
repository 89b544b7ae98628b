"""The problems at the end of the lesson."""

from labkit._util.units import RPM_PER_RAD_S
from labkit.exercises import Number, Slip

_DIRECT, _SPROCKET_TORQUE = 70 / RPM_PER_RAD_S * 44 / 19 * 0.34, 50 * 19 / 44

bicycle = Number(
    "trains.bicycle",
    {"low": _DIRECT * 3 / 4, "high": _DIRECT * 4 / 3, "axle_torque": _SPROCKET_TORQUE / 3},
    {"low": "m/s", "high": "m/s", "axle_torque": "N·m"},
    title="A bicycle's hub",
    positive=True,
    hint={
        "low": "Find the sprocket's speed. Then use Willis's equation with the sun at rest.",
        "high": "The same equation holds, but the sprocket's speed is now the carrier's.",
        "axle_torque": "In low gear the sprocket's torque acts on the ring. Equation (13) gives the sun's.",
    },
    slips=[
        Slip(
            "ring-held", {"low": _DIRECT / 4, "high": _DIRECT * 4}, "The sun is held here, and not the ring."
        ),
        Slip("diameter", {"low": _DIRECT * 3 / 2, "high": _DIRECT * 8 / 3}, "Use the wheel's radius."),
        Slip(
            "swapped",
            {"low": _DIRECT * 4 / 3, "high": _DIRECT * 3 / 4},
            "The two speeds have changed places. The bicycle is slower in low gear.",
        ),
        Slip("no-chain", {"axle_torque": 50 / 3}, "The chain raises the speed, so it lowers the torque."),
        Slip("high-gear", {"axle_torque": _SPROCKET_TORQUE / 4}, "In low gear the sprocket drives the ring."),
    ],
)


def _one_stage(efficiency: float) -> dict[str, float]:
    return {"efficiency": efficiency, "motor_power": 875 / efficiency}


one_stage = Number(
    "trains.one_stage",
    {"ratio": 24, **_one_stage((1 / 24) / (1 - 0.96 * 23 / 24))},
    {"ratio": "", "efficiency": "", "motor_power": "W"},
    title="The whole ratio in one stage",
    hint={
        "ratio": "Use your result of Exercise 4.",
        "efficiency": "Seen from the carrier, does gear 1 turn with its torque or against it?",
        "motor_power": "The motor gives the crank's power and the loss.",
    },
    slips=[
        Slip("basic", _one_stage(0.96), "That is the efficiency with the carrier held. Follow section 10."),
        Slip(
            "wrong-direction",
            _one_stage((1 / 24) / (1 - 23 / 24 / 0.96)),
            "An efficiency cannot exceed 1. Check which gear gives power, as seen from the carrier.",
        ),
    ],
)

hub = Number(
    "trains.hub",
    {"ratio": -23, "share": 4 / 23},
    title="A reducer in a wheel",
    hint={
        "ratio": "Write Willis's equation for each stage. The first stage's ring is not at rest.",
        "share": "Both rings turn at one speed, so they share the power as they share the torque.",
    },
    slips=[
        Slip(
            "ring-at-rest", {"ratio": -19, "share": 4 / 19}, "Ring 3 turns with the hub, so it is not held."
        ),
        Slip(
            "rings-held",
            {"ratio": 24},
            "That is the ratio with both rings held. Here the second carrier is held.",
        ),
        Slip("other-ring", {"share": 19 / 23}, "That is the share of ring 6."),
    ],
)


EXERCISES = [bicycle, one_stage, hub]
