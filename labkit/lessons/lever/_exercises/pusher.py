"""The exercises on the billet pusher."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from labkit.errors import DesignError
from labkit.exercises import Choice, Design, Function, Limit, Number, Slip
from labkit.linkage import Balance, Lever, Mechanism, Term, example

_PHI = np.radians(315)
_LINKS = ["crank", "coupler", "rocker", "rod", "pusher"]
_LOADS = ["weight", "inertia force", "inertia torque"]
_FAULTS = ["left out", "wrong sign"]
SIGN_OF_THE_SUM = (
    "The size is right, but the sign is wrong. The powers of the known loads change their sign when you "
    "move them to the other side of equation (7)."
)


@cache
def machine() -> Mechanism:
    return example("six_bar")


@cache
def lever() -> Lever:
    return Lever(machine(), _PHI)


def solved(balance: Balance, factor: Callable[[Term], float]) -> float:
    """What a balance gives when each load is multiplied by a factor."""
    return -sum(factor(term) * term.moment.item() for term in balance.terms) / balance.arm.item()


def _unknown(forces: Any, velocities: Any, couples: Any, omegas: Any, arm: float) -> float:
    return -(np.sum(forces * velocities) + np.sum(couples * omegas)) / arm


def _unknown_in_one_loop(forces: Any, velocities: Any, couples: Any, omegas: Any, arm: float) -> float:
    """One loop over all four arrays stops at the end of the shortest."""
    rows = min(len(forces), len(couples))
    return _unknown(forces[:rows], velocities[:rows], couples[:rows], omegas[:rows], arm)


def _unknown_inputs() -> list[tuple[Any, ...]]:
    rng = np.random.default_rng(4)
    sizes = [(3, 3, 1.0), (4, 2, 12.5), (1, 1, -0.8), (5, 4, 2.0)]
    return [
        (
            rng.uniform(-500, 500, (forces, 2)).round(),
            rng.uniform(-2, 2, (forces, 2)).round(2),
            rng.uniform(-40, 40, couples).round(),
            rng.uniform(-6, 6, couples).round(1),
            arm,
        )
        for forces, couples, arm in sizes
    ]


def _faster(inertia: float, others: float = 1) -> float:
    return solved(lever().balancing_force(), lambda term: inertia if term.kind == "inertia" else others)


def _faster_with_the_old_torques() -> float:
    return solved(
        lever().balancing_force(), lambda term: 4 if term.kind == "inertia" and not term.couple else 1
    )


def along() -> Balance:
    return lever().pin_component("E", "rocker", "along")


def _with_total(normal: float) -> dict[str, float]:
    return {"along": normal, "total": np.hypot(normal, float(lever().pin_component("E", "rocker", "across")))}


def _bearing(factor: Callable[[Term], float] = lambda term: 1) -> dict[str, float]:
    return _with_total(solved(along(), factor))


def _bearing_with_images() -> dict[str, float]:
    """Each force is multiplied by the image of its point, in place of the velocity."""
    balance, motion, power = along(), lever().motion, 0.0
    for link in _LINKS[1:]:
        force = machine().mass(link) * ([0, -9.81] - motion.centre(link).acceleration[0])
        x, y = balance.velocity(link)[0]
        power += (force - [1200 * (link == "pusher"), 0]) @ [y, -x]
    return _with_total(solved(balance, lambda term: term.couple) - power)


def _bearing_with_real_omegas() -> dict[str, float]:
    real_power = sum(term.moment.item() for term in lever().balancing_moment().terms if term.couple)
    return _with_total(solved(along(), lambda term: not term.couple) - real_power)


def _error(result: float, pin: str, link: str, direction: str) -> float:
    """The error of one result of the lesson's calculation sheet."""
    return result - float(Lever(machine(), np.radians(250)).pin_component(pin, link, direction))


def _simulate(coupler: float, height: float) -> dict[str, float]:
    if 0 < coupler < 1:
        raise DesignError("The coupler is under 1 mm long. Give the design in millimetres.")
    design = machine().with_parameters(coupler=coupler, height=height)
    if not design.reach.full_turn:
        raise DesignError("The crank cannot make a full turn with this coupler and this guide.")
    load = np.linalg.norm(Lever(design).pin("E", on="rocker"), axis=-1)
    return {"stroke": 1000 * design.stroke("guide").length, "guide's height": height, "peak load": load.max()}


def _virtual(balance: Balance) -> dict[str, float]:
    omegas = {f"omega_{number}": balance.omega(link).item() for number, link in enumerate(_LINKS[1:4], 2)}
    return omegas | {"v_D": balance.velocity("pusher")[0, 0]}


def _virtual_with_c_from_the_pole() -> dict[str, float]:
    """The rocker is taken to turn about E, as it really does, when C is found."""
    right, motion = _virtual(along()), lever().motion
    c, d, e = (motion.point(name).position[0] for name in "CDE")
    image = right["omega_3"] * (c - e)
    omega = -image[0] / (d - c)[0]
    return {"omega_4": omega, "v_D": -(image + omega * (d - c))[1]}


ALONG_POLYGON = Number(
    "lever.along_polygon",
    lambda: _virtual(along()),
    {"omega_2": "rad/s", "omega_3": "rad/s", "omega_4": "rad/s", "v_D": "m/s"},
    title="The bearing released along the rocker",
    hint={
        "omega_2": "The image e is the velocity of E turned clockwise. Then solve equation (8).",
        "omega_3": "The image b is reached from e along the rocker, and from the pole along the coupler.",
        "omega_4": "Find the image c from e. The image d is on the vertical line through the pole.",
        "v_D": "By equation (3), the x component of a velocity is minus the y coordinate of its image.",
    },
    slips=[
        Slip(
            "not-turned",
            lambda: _virtual(lever().pin_component("E", "rocker", "across")),
            "These are the values of Example 7. The image e is the velocity of E turned by 90° clockwise, so "
            "this time it does not lie along the rocker.",
        ),
        Slip(
            "counter-clockwise",
            lambda: {name: -value for name, value in _virtual(along()).items()},
            "The signs are reversed. The image e is the velocity of E turned clockwise, by equation (3).",
        ),
        Slip(
            "image-for-velocity",
            lambda: {"v_D": -_virtual(along())["v_D"]},
            "The size is right, but the sign is wrong. By equation (3), the x component of a velocity is "
            "minus the y coordinate of its image.",
            credit=0.5,
        ),
        Slip(
            "real-velocities",
            lambda: _virtual(lever().balancing_moment()),
            "These are the real velocities. In the virtual motion the crank is held, and E moves.",
        ),
        Slip(
            "c-from-the-pole",
            _virtual_with_c_from_the_pole,
            "You found the image c as if E were at rest. Start from the image e, and not from the pole.",
        ),
    ],
)

UNKNOWN = Function(
    "lever.unknown",
    _unknown,
    _unknown_inputs,
    "N",
    arguments={"forces": "N", "velocities": "m/s", "couples": "N·m", "omegas": "rad/s", "arm": "m/s"},
    title="The lever's equation",
    hint="Add the powers of all forces and all couples, then solve the lever's equation for the unknown.",
    slips=[
        Slip(
            "no-couples",
            lambda forces, velocities, couples, omegas, arm: _unknown(forces, velocities, 0, 0, arm),
            "The couples are missing: each one has the power M ω.",
        ),
        Slip(
            "couples-unchanged",
            lambda forces, velocities, couples, omegas, arm: _unknown(forces, velocities, couples, 1, arm),
            "You added couples in N·m to powers in W. Multiply each by its link's ω.",
        ),
        Slip(
            "one-loop",
            _unknown_in_one_loop,
            "Some forces are missing when there are more forces than couples. Add the powers of the forces "
            "and the powers of the couples in two separate sums.",
        ),
        Slip("sign", lambda *given: -_unknown(*given), SIGN_OF_THE_SUM, credit=0.5),
        Slip(
            "no-arm",
            lambda *given: _unknown(*given) * given[-1],
            "That is the unknown's moment about the pole. Divide it by the unknown's own arm.",
        ),
    ],
)

FASTER = Number(
    "lever.faster",
    lambda: _faster(4),
    "N",
    title="The balancing force at twice the speed",
    hint="You may keep the arms of the table. Which loads change with the speed, and by what factor?",
    slips=[
        Slip(
            "inertia-doubled",
            lambda: _faster(2),
            "You doubled the inertia loads, but accelerations are proportional to the square of the speed.",
        ),
        Slip(
            "unchanged",
            lambda: _faster(1),
            "That is the force at the old speed. The arms may stay as they are, but the inertia loads grow.",
        ),
        Slip(
            "old-torques",
            _faster_with_the_old_torques,
            "You changed the inertia forces, but not the inertia torques. Angular accelerations grow too.",
        ),
        Slip("all-scaled", lambda: _faster(4, 4), "Weights and the resistance do not depend on speed."),
        Slip(
            "old-arm",
            lambda: 2 * _faster(4),
            "You doubled the arms of the known loads. Then double that of the balancing force too.",
        ),
        Slip(
            "old-arms",
            lambda: _faster(4) / 2,
            "You doubled the arm of the balancing force. Then double those of the known loads too.",
        ),
    ],
)

BEARING = Number(
    "lever.bearing",
    _bearing,
    "N",
    title="The load on bearing E",
    hint={
        "along": "Use the real loads, the virtual velocities, and an arm of 1 m/s.",
        "total": "Add the components along and across the rocker as vectors.",
    },
    slips=[
        Slip(
            "no-couples",
            lambda: _bearing(lambda term: not term.couple),
            "The inertia torques are missing: the links turn in the virtual motion too.",
        ),
        Slip(
            "no-inertia",
            lambda: _bearing(lambda term: term.kind != "inertia"),
            "The crank is held only in the virtual motion. The real inertia loads stay.",
        ),
        Slip(
            "no-coupler",
            lambda: _bearing(lambda term: term.link != "coupler"),
            "The coupler's loads are missing. The coupler was at rest in Example 7, but this time it turns.",
        ),
        Slip(
            "images-for-velocities",
            _bearing_with_images,
            "You used the images as velocities. Turn each image back by 90° counter-clockwise first.",
        ),
        Slip(
            "real-omegas",
            _bearing_with_real_omegas,
            "You gave the couples the real angular velocities. They need the virtual ones too.",
        ),
        Slip(
            "added-as-numbers",
            lambda: {
                "total": abs(float(along())) + abs(float(lever().pin_component("E", "rocker", "across")))
            },
            "The two components are perpendicular to each other, so add them as vectors.",
        ),
    ],
)

MOVING = Choice(
    "lever.moving",
    {"rod", "pusher"},
    _LINKS,
    title="What moves when pin C is released",
    hint="The crank is held. Go from the crank towards the pusher, and ask whether each link can move.",
    slips=[
        Slip(
            "rocker-moves",
            {"rocker", "rod", "pusher"},
            "The rocker is still pinned at E and B, so it cannot move without the coupler and the crank.",
        ),
        Slip(
            "coupler-moves",
            {"coupler", "rocker", "rod", "pusher"},
            "The pins A and E are at rest, and the pin B is not released. Can the triangle ABE change?",
        ),
        Slip("rod-alone", {"rod"}, "The rod's end C moves along the rod, so its end D must move too."),
    ],
)

_LATER = "That result is wrong, but it is not the first wrong one. Test the results in the order of `sheet`."

FIRST_ERROR = Number(
    "lever.first_error",
    lambda: _error(1245.2, "E", "rocker", "across"),
    "N",
    title="The error of the first wrong result",
    hint="Test each result with the lever, in the order of `sheet`. Stop at the first that disagrees.",
    slips=[
        Slip("later-result", lambda: _error(2938.9, "A", "coupler", "along"), _LATER),
        Slip("last-reaction", lambda: _error(-1504.4, "E", "rocker", "along"), _LATER),
        Slip(
            "driving-torque",
            lambda: 201.0 - float(Lever(machine(), np.radians(250)).balancing_moment()),
            "That is the error of the driving torque, which was found last. Test the results before it.",
        ),
        Slip(
            "value-for-error",
            lambda: -_error(0, "E", "rocker", "across"),
            "That is the lever's value. Subtract it from the calculation's value to get the error.",
        ),
        Slip(
            "sign",
            lambda: -_error(1245.2, "E", "rocker", "across"),
            "The size is right, but the sign is wrong. Subtract the lever's value from the calculation's.",
            credit=0.5,
        ),
    ],
)

SLIP = Choice(
    "lever.slip",
    {"link": "rocker", "load": "inertia torque", "fault": "wrong sign"},
    [*_LINKS, *_LOADS, *_FAULTS],
    spellings={"inertia torque": ["inertia couple", "inertia moment"]},
    name_parts=False,
    title="The planted mistake",
    hint={
        "link": "Show the lever's table for the first wrong result.",
        "load": "Compare the error of that result with the moment in each row.",
        "fault": "Is the error as large as one of the moments, or twice as large?",
    },
    slips=[
        Slip(
            "left-out",
            ["rocker", "inertia torque", "left out"],
            "A load that is left out makes an error as large as its moment. Compare the two numbers.",
        ),
        Slip(
            "coupler",
            ["coupler", "inertia torque", "wrong sign"],
            "The coupler's moment equation gives the component across the coupler at A. Test that result.",
        ),
    ],
)

DESIGN = Design(
    "lever.design",
    ["coupler", "height"],
    _simulate,
    [
        Limit.near("stroke", 346, 3, "mm"),
        Limit("guide's height", low=0, high=220, unit="mm"),
        Limit(
            "peak load",
            high=1770,
            unit="N",
            hint="Both the guide's height and the coupler's length matter. Change one at a time.",
        ),
    ],
    example=lambda: {"coupler": 348, "height": 220},
    unit="mm",
    title="Reduce the load on the bearing E",
)
