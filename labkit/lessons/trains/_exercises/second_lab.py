"""The exercises of the second lab: differentials, torques, efficiency and design."""

import math
from collections.abc import Sequence

from labkit._util.units import RPM_PER_RAD_S
from labkit.errors import DesignError
from labkit.exercises import Design, Function, Limit, Number, Slip
from labkit.gears import PlanetaryTrain
from labkit.linkage import Driver, GearMesh, Link, Mechanism


def _speed(mechanism: Mechanism, link: str) -> float:
    """A link's angular velocity over the driver's, by the general solver."""
    return float(mechanism.motion(0.0, omega=1).link(link).omega[0])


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


EXERCISES = [corner, peak, step_up, file, reducer]
