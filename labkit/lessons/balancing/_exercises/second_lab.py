"""Partial balance, the four-bar, and engines."""

import math

import numpy as np

import labkit
from labkit import balancing
from labkit.exercises import Design, Limit, Number, Slip
from labkit.lessons.balancing._marking import (
    cylinder,
    direction,
    refuse_negative,
    with_balance_shaft,
)
from labkit.lessons.balancing.figures._engines import CYLINDER


def _fast_loom(on_crank: float, on_rod: float) -> dict[str, float]:
    refuse_negative(on_crank, on_rod)
    loom = labkit.example("compensator").with_parameters(slider_mass=3, rpm=900)
    for link, mass in ("crank", on_crank), ("rod", on_rod):
        loom = balancing.add_mass(loom, link, mass, (-0.05, 0))
    forces = loom.forces()
    return {
        "greatest shaking force": np.linalg.norm(forces.shaking_force, axis=1).max(),
        "greatest load on pin A": np.linalg.norm(forces.pin("A", on="rod"), axis=1).max(),
    }


def _four_bar(
    centre: complex = 0.06 + 0.02j, own: float = 1, at_a: complex | None = None
) -> dict[str, float]:
    at_b = 1.2 * centre / 0.12
    crank = -own * 0.5 * 0.02 - (1.2 - at_b if at_a is None else at_a) * 0.04
    rocker = -own * 0.8 * 0.04 - at_b * 0.08
    return {
        "m_cw1": abs(crank) / 0.04,
        "phi1": direction(crank),
        "m_cw3": abs(rocker) / 0.06,
        "phi3": direction(rocker),
    }


def _measured(first: float = 1990, second: float = 570, omega: float = 80 * math.pi) -> dict[str, float]:
    return {"m_rec": first / (0.045 * omega**2), "l2": 0.045 * first / second}


def _five(doubled: int = 2, ratio: float = 40 / 135, signed: bool = True) -> dict[str, float]:
    throws, places = np.radians([0, 216, 144, 72, 288]), 0.09 * np.arange(-2, 3)
    if not signed:
        places = abs(places)
    first = balancing.Engine(**CYLINDER).peak_forces[0]
    return {
        "first": first * abs(places @ np.exp(1j * throws)),
        "second": first * ratio * abs(places @ np.exp(1j * doubled * throws)),
    }


def _motorcycle(on_crank: float, on_shaft: float) -> dict[str, float]:
    engine = cylinder(0.035, 0.120, 0.36, 0.030, 0.30, 6000)
    force, load = with_balance_shaft(engine, 0.045 * on_crank, 0.020 * on_shaft)
    return {
        "greatest shaking force": np.linalg.norm(force, axis=1).max(),
        "load on the shaft's bearings": load,
    }


EXERCISES = [
    Design(
        "balancing.fast_loom",
        ["on_crank", "on_rod"],
        _fast_loom,
        [
            Limit(
                "greatest shaking force",
                high=450,
                unit="N",
                hint="Use equations (18) and (16) for the crank. If that is not enough, add mass to the rod.",
            ),
            Limit(
                "greatest load on pin A",
                high=1950,
                unit="N",
                hint="Only the rod's counterweight changes this load.",
            ),
        ],
        unit="kg",
        title="A faster loom",
        example={"on_crank": 3.34, "on_rod": 2.6},
    ),
    Number(
        "balancing.four_bar",
        _four_bar(),
        {"m_cw1": "kg", "phi1": "rad", "m_cw3": "kg", "phi3": "rad"},
        title="A coupler that is not straight",
        wrap=["phi1", "phi3"],
        hint={
            "m_cw1": "Use equation (20) with complex shares, and divide the size by the radius.",
            "phi1": "The share at A is the coupler's mass minus the complex share at B.",
            "m_cw3": "The rocker carries its own unbalance and the share at B.",
            "phi3": "Find the quadrant from the signs of both parts of the rocker's correction.",
        },
        slips=[
            Slip("on-line", _four_bar(0.06), "You left out the distance of the coupler's centre from AB."),
            Slip("bare-links", _four_bar(own=0), "You left out the crank's and the rocker's own unbalances."),
            Slip(
                "other-side", _four_bar(0.06 - 0.02j), "The coupler's centre has a positive imaginary part."
            ),
            Slip(
                "equal-shares",
                _four_bar(at_a=0.6 + 0.2j),
                "The two shares must add up to the coupler's mass, so their imaginary parts are opposite.",
            ),
        ],
    ),
    Number(
        "balancing.measured_engine",
        _measured(),
        {"m_rec": "kg", "l2": "m"},
        title="What is inside the engine?",
        positive=True,
        hint={
            "m_rec": "Write equation (23) at both angles, and solve for the two amplitudes.",
            "l2": "What is the ratio of the two amplitudes?",
        },
        slips=[
            Slip("whole-force", _measured(2560), "The force at φ = 0 contains both orders."),
            Slip(
                "not-halved", _measured(3980, 1140), "The difference of the readings is twice an amplitude."
            ),
            Slip("exchanged", _measured(570, 1990), "The second reading is negative. Keep its sign."),
            Slip(
                "stroke",
                {"m_rec": _measured()["m_rec"] / 2, "l2": _measured()["l2"] * 2},
                "You used the stroke as the crank's length. The stroke is twice the crank.",
            ),
            Slip("rpm", _measured(omega=2400), "Turn the rpm into rad/s."),
        ],
    ),
    Number(
        "balancing.five",
        _five,
        "N·m",
        title="Five cylinders",
        positive=True,
        hint={
            "first": "Measure z in metres from the middle cylinder, with its sign, and add the vectors.",
            "second": "Double every throw angle, and use the amplitude of the second order.",
        },
        slips=[
            Slip(
                "unsigned",
                lambda: _five(signed=False),
                "You took every arm as positive. On one side of the middle cylinder, z is negative.",
            ),
            Slip("not-doubled", lambda: _five(doubled=1), "For the second order, double every throw angle."),
            Slip(
                "same-amplitude", lambda: _five(ratio=1), "The second order has its own, smaller amplitude."
            ),
        ],
    ),
    Design(
        "balancing.balance_shaft",
        ["on_crank", "on_shaft"],
        _motorcycle,
        [
            Limit(
                "greatest shaking force",
                high=2150,
                unit="N",
                hint="Check that the crank's counterweight also balances the rotating mass, and that the "
                "shaft's load is near its limit. Then change the crank's counterweight in small steps.",
            ),
            Limit(
                "load on the shaft's bearings",
                high=2000,
                unit="N",
                hint="Equation (4) gives this load from the shaft's mass.",
            ),
        ],
        unit="kg",
        title="An engine with one balance shaft",
        example={"on_crank": 0.376, "on_shaft": 0.252},
    ),
]
