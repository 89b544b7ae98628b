"""The exercises of lesson 10, gear trains."""

import math
from collections.abc import Sequence

from labkit._util.units import RPM_PER_RAD_S
from labkit.errors import DesignError
from labkit.exercises import Design, Function, Limit, Number, Slip
from labkit.gears import PlanetaryTrain, SpurPair
from labkit.linkage import Driver, GearMesh, Link, Mechanism


def _speed(mechanism: Mechanism, link: str) -> float:
    """A link's angular velocity over the driver's, by the general solver."""
    return float(mechanism.motion(0.0, omega=1).link(link).omega[0])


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

_LEAD = 5 * 0.75 / 12 / 0.3  # of the outer wheel over the carrier, rad/s

corner = Number(
    "trains.corner",
    {"carrier": 5 / 0.3, "outer_wheel": 5 / 0.3 + _LEAD, "planet_on_pin": _LEAD * 26 / 18},
    "rad/s",
    title="A car in a bend",
    positive=True,
    hint={
        "carrier": "By equation (10), the carrier's speed is the mean of the two wheels' speeds.",
        "outer_wheel": "Both wheels go round the bend in the same time, on circles of different radii.",
        "planet_on_pin": "Seen from the carrier, a side gear and a planet are an ordinary pair.",
    },
    slips=[
        Slip(
            "whole-track", {"outer_wheel": 5 / 0.3 + 2 * _LEAD}, "A wheel is half the axle from its middle."
        ),
        Slip("inner", {"outer_wheel": 5 / 0.3 - _LEAD}, "That is the inner wheel."),
        Slip(
            "wheel-to-wheel",
            {"planet_on_pin": 2 * _LEAD * 26 / 18},
            "Use a wheel's speed relative to the carrier, and not relative to the other wheel.",
        ),
        Slip("upside-down", {"planet_on_pin": _LEAD * 18 / 26}, "The gear with fewer teeth turns faster."),
        Slip(
            "from-the-frame",
            {"planet_on_pin": (5 / 0.3 + _LEAD) * 26 / 18},
            "Subtract the carrier's speed from the wheel's speed first.",
        ),
        Slip(
            "rounded-early",
            {"planet_on_pin": (17.7 - 16.7) * 26 / 18},
            "The wheel's and the carrier's speeds are nearly equal. Keep more digits when you subtract them.",
        ),
    ],
)


def _peak(sun_torque: float = 1809 / 4.8, planets: int = 3, radius: float = 0.02) -> dict[str, float]:
    force = sun_torque / (planets * radius)
    return {"tooth_force": force, "pin_force": 2 * force, "ring_torque": 3.8 * sun_torque}


def _forces(loads: dict[str, float]) -> dict[str, float]:
    return {name: loads[name] for name in ("tooth_force", "pin_force")}


peak = Number(
    "trains.peak",
    _peak(),
    {"tooth_force": "N", "pin_force": "N", "ring_torque": "N·m"},
    title="The flywheel in the wrong place",
    positive=["tooth_force", "pin_force"],
    hint={
        "tooth_force": "The given torque is the carrier's. Find the sun's torque from it.",
        "pin_force": "Look at the planet's free-body diagram in Figure 9.",
        "ring_torque": "The three torques from outside add up to zero. The crank resists the carrier.",
    },
    slips=[
        Slip("one-planet", _forces(_peak(planets=1)), "The planets share the load."),
        Slip("on-the-sun", _peak(1809), "The crank's torque acts on the carrier, and not on the sun."),
        Slip(
            "diameter", _forces(_peak(radius=0.04)), "The module times the teeth is a diameter, not a radius."
        ),
        Slip(
            "first-stage",
            _peak(1809 / 5, radius=0.018) | {"ring_torque": 1809 * 4 / 5},
            "You have used the first stage's teeth. The question is about the second stage.",
        ),
        Slip("one-mesh", {"pin_force": _peak()["tooth_force"]}, "Both the sun and the ring push the planet."),
        Slip(
            "ring-sign",
            {"ring_torque": -_peak()["ring_torque"]},
            "The sign is wrong. The crank resists the motion, so which way is its torque on the carrier? "
            "Give the torque of the housing on the ring.",
        ),
        Slip(
            "added",
            {"ring_torque": 1809 + 1809 / 4.8},
            "The sun's and the carrier's torques have opposite signs.",
        ),
    ],
)

step_up = Function(
    "trains.step_up",
    lambda z1, z3, eta0: (z1 + z3) / (z1 + z3 / eta0),
    [(18, 72, 0.8), (30, 78, 0.7), (24, 96, 0.97), (40, 80, 0.6)],
    title="The carrier drives",
    arguments=dict.fromkeys(["z1", "z3", "eta0"], ""),
    hint="Seen from the carrier, which gear gives power? Write equation (17) for that direction.",
    slips=[
        Slip(
            "sun-drives",
            lambda z1, z3, eta0: (z1 + eta0 * z3) / (z1 + z3),
            "That is equation (19), for a driving sun. The sun's torque now opposes its motion.",
        ),
        Slip(
            "above-one",
            lambda z1, z3, eta0: (z1 + z3) / (z1 + eta0 * z3),
            "An efficiency cannot exceed 1. Seen from the carrier, the ring now gives power to the sun.",
        ),
        Slip(
            "upside-down",
            lambda z1, z3, eta0: (z1 + z3 / eta0) / (z1 + z3),
            "Divide the sun's power, which comes out, by the carrier's power, which goes in.",
        ),
    ],
)


def _stepped_train() -> Mechanism:
    return Mechanism(
        length_unit="mm",
        frame={"O": (0, 0)},
        links={
            "sun": Link({"O": (0, 0)}),
            "carrier": Link({"O": (0, 0), "A": (72, 0)}),
            "planet": Link({"A": (0, 0)}),
        },
        gears={
            "inner": GearMesh(("sun", "planet"), ("O", "A"), (18, 54)),
            "outer": GearMesh(("frame", "planet"), ("O", "A"), (96, 24), internal=True),
        },
        driver=Driver("sun", rpm=1300),
    )


def _run_stepped(mechanism: Mechanism) -> dict[str, float]:
    if set(mechanism.links) != {"sun", "planet", "carrier"}:
        raise DesignError("it needs just three moving links, named sun, planet and carrier.")
    # Each of the next three mistakes spoils every speed, and would bring a hint about another mistake.
    if any(mesh.internal != ("frame" in mesh.links) for mesh in mechanism.gears.values()):
        raise DesignError("gear 4 is a held ring, so its mesh, and no other, needs the line: internal = true")
    for name, mesh in mechanism.gears.items():
        exchanged = dict(zip(mesh.links, reversed(mesh.teeth), strict=True))
        if exchanged in ({"sun": 18, "planet": 54}, {"planet": 24, "frame": 96}):
            raise DesignError(f"in the mesh '{name}', give the teeth in the same order as the links.")
    motion = mechanism.motion(0.0)
    if abs(motion.link("sun").omega[0] * RPM_PER_RAD_S - 1300) > 0.5:
        raise DesignError("the sun must be the driver, and turn at 1300 rpm.")
    pins = [
        motion.point(name).position[0] for name in mechanism.links["carrier"].points if name in mechanism.pins
    ]
    arm = 1000 * max(math.dist(pins[0], pin) for pin in pins)
    if abs(arm - 72) > 0.1:  # not a limit, whose message would print the right length
        raise DesignError(
            f"the carrier is {arm:g} mm long, which does not fit these gears with a module of 2 mm. "
            "Its length must be the sum of two pitch radii."
        )
    return {f"speed of the {name}": 1300 * _speed(mechanism, name) for name in ("carrier", "planet")}


file = Design(
    "trains.file",
    "mechanism",
    _run_stepped,
    [
        Limit.near(
            "speed of the carrier",
            100,
            0,
            "rpm",
            hint="The planet is two gears. Look at Figure 7 to see which of them is in each mesh.",
        ),
        Limit.near("speed of the planet", -300, 0, "rpm"),
    ],
    title="A file for the stepped planets",
    example=_stepped_train,
)


def _two_stages(first: Sequence[float], second: Sequence[float]) -> dict[str, float]:
    rpm = 1440.0
    for name, (sun, planet, ring), planets in (("first", first, 3), ("second", second, 4)):
        try:
            train = PlanetaryTrain(0.002, (sun, planet, ring), planets)  # type: ignore[arg-type]
        except DesignError as error:
            raise DesignError(f"in the {name} stage, {str(error).removeprefix('teeth: ')}") from None
        if defects := train.defects:
            raise DesignError(f"the {name} stage is not sound. " + " ".join(defects))
        rpm *= _speed(train.mechanism, "carrier")
    return {"speed of the crank": rpm, "number of teeth on the larger ring": max(first[2], second[2])}


reducer = Design(
    "trains.reducer",
    {"first": (3,), "second": (3,)},
    _two_stages,
    [
        Limit.near("speed of the crank", 45, 0.4, "rpm", hint="The ratios of the two stages multiply."),
        Limit(
            "number of teeth on the larger ring", high=90, hint="Use a small sun, and share the ratio evenly."
        ),
    ],
    title="A reducer for a slower press",
    example={"first": [18, 36, 90], "second": [18, 30, 78]},
)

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

EXERCISES = [
    winch,
    reverted,
    mistake,
    two_suns,
    corner,
    peak,
    step_up,
    file,
    reducer,
    bicycle,
    one_stage,
    hub,
]
