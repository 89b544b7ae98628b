"""The problems at the end of the lesson."""

import math

import numpy as np

from labkit._util.units import RPM_PER_RAD_S
from labkit.exercises import Number, Slip

_ENGINE_SPEED = 100 / RPM_PER_RAD_S
# The larger triangle above the mean torque of 875 N·m.
_ENGINE_SWING = (2000 - 875) * math.pi * (1 - 875 / 2000) / 2
_ENGINE_FLYWHEEL = _ENGINE_SWING / (0.015 * _ENGINE_SPEED**2)

ENGINE = Number(
    "project.engine",
    _ENGINE_FLYWHEEL / 1.75**2,
    "kg",
    title="An engine's flywheel",
    hint="Find the mean torque, then ΔE, then the flywheel's moment of inertia, and then its mass.",
    slips=[
        Slip("inertia-for-mass", _ENGINE_FLYWHEEL, "That is the moment of inertia. Find the mass.", 0.5),
        Slip("radius-once", _ENGINE_FLYWHEEL / 1.75, "The radius of gyration must be squared.", 0.5),
        Slip(
            "half-band",
            2 * _ENGINE_FLYWHEEL / 1.75**2,
            "δ is the whole band, from the least speed to the greatest: twice the ± figure.",
            credit=0.5,
        ),
        Slip(
            "degrees",
            math.degrees(_ENGINE_FLYWHEEL) / 1.75**2,
            "An area under the torque is in joules only if the angles are in radians.",
            credit=0.5,
        ),
        Slip(
            "rpm-for-omega",
            _ENGINE_SWING / (0.015 * 100**2 * 1.75**2),
            "The formula for the flywheel takes ω in rad/s, and not in rpm.",
            credit=0.5,
        ),
    ],
)


def _after_punching(taken: float) -> float:
    """The speed in rpm of a wheel of 75 kg·m² that gives up `taken` joules from 300 rpm."""
    return math.sqrt((300 / RPM_PER_RAD_S) ** 2 - 2 * taken / 75) * RPM_PER_RAD_S


PUNCH = Number(
    "project.punch",
    {"least_rpm": _after_punching(9000 - 3000 * 0.4), "holes": 60 * 3000 / 9000},
    {"least_rpm": "rpm", "holes": ""},
    rtol=0.003,
    title="A punching machine",
    hint={
        "least_rpm": "Find the energy that the flywheel gives up, and subtract it from ½ I ω².",
        "holes": "In steady running, the motor supplies all the work that the holes take.",
    },
    slips=[
        Slip(
            "motor-idle",
            {"least_rpm": _after_punching(9000)},
            "The motor goes on working during the punching, so the flywheel gives only part of the work.",
            0.5,
        ),
        Slip(
            "no-half",
            {"least_rpm": _after_punching(7800 / 2)},
            "The kinetic energy is ½ I ω². You left out the factor ½.",
        ),
        Slip(
            "greatest-for-mean",
            {"least_rpm": 300 * (1 - 7800 / (75 * (300 / RPM_PER_RAD_S) ** 2))},
            "The simple formula needs the mean speed, but 300 rpm is the greatest speed. "
            "Use the kinetic energies before and after the punching.",
        ),
        Slip(
            "recovery-only",
            {"holes": 60 * 3000 / 7800},
            "You allowed time for the flywheel to recover, but no time for the punching itself.",
        ),
        Slip(
            "punching-only",
            {"holes": 60 / 0.4},
            "After each hole, the motor needs time to bring the flywheel back to its speed.",
        ),
    ],
)


def _plungers(count: int, *, both_ways: bool = False, in_step: bool = False) -> float:
    theta = (np.arange(7200) + 0.5) * 2 * np.pi / 7200
    each = np.sin(theta - (not in_step) * 2 * np.pi / count * np.arange(count)[:, None])
    resisting = 4000 * 0.05 * (abs(each) if both_ways else each.clip(0)).sum(axis=0)
    return float(np.ptp(np.cumsum(resisting.mean() - resisting)) * 2 * np.pi / 7200)


PLUNGERS = Number(
    "project.plungers",
    lambda: {"one": _plungers(1), "two": _plungers(2), "three": _plungers(3)},
    "J",
    rtol=0.01,
    title="More plungers, or a flywheel?",
    hint={
        "one": "The resisting torque is half of a sine wave, and then zero. Its mean is the motor's torque.",
        "two": "Add the two resisting torques first. The motor's torque is the mean of their sum.",
        "three": "Add the three resisting torques. At some angles, two plungers push the water.",
    },
    slips=[
        Slip(
            "both-strokes",
            lambda: {"one": _plungers(1, both_ways=True), "two": _plungers(2, both_ways=True)},
            "Each plunger is resisted on only one of its two strokes.",
        ),
        Slip(
            "in-step",
            lambda: {"two": _plungers(2, in_step=True), "three": _plungers(3, in_step=True)},
            "The cranks are at different angles. Add the torques, each shifted by its crank's angle.",
        ),
        Slip(
            "work-for-fluctuation",
            {"one": 400, "two": 800, "three": 1200},
            "That is the work of a whole cycle. ΔE is the greatest energy gained minus the least.",
        ),
    ],
)

_ENERGY = np.array([0, 30, 50, 40, -10, -45, -40, -20])
_INERTIA = np.array([0.2, 0.3, 0.7, 0.4, 0.2, 0.4, 0.8, 0.5])


def _speeds(inertia: np.ndarray) -> dict[str, float]:
    omega = np.sqrt((inertia[0] * 20**2 + 2 * _ENERGY) / inertia)
    return {"omega_max": omega.max(), "omega_min": omega.min()}


def _flywheel(spread: float, share: float = 1) -> float:
    """For δ = 0.1, with the links' energy taken at the mean speed ± `spread`, and multiplied by `share`."""
    upper = (_ENERGY - share * _INERTIA * (20 + spread) ** 2 / 2).max()
    lower = (_ENERGY - share * _INERTIA * (20 - spread) ** 2 / 2).min()
    return (upper - lower) / (0.1 * 20**2)


TABLE = Number(
    "project.table",
    _speeds(1 + _INERTIA) | {"flywheel": _flywheel(1)},
    {"omega_max": "rad/s", "omega_min": "rad/s", "flywheel": "kg·m²"},
    title="A machine from a table",
    hint={
        "omega_max": "Find the kinetic energy at the start. Then find the speed in every column.",
        "omega_min": "The crank need not be slowest where E is least. Try every column.",
        "flywheel": "Find the heights of both tangents, with the greatest and least speeds that δ allows.",
    },
    slips=[
        Slip(
            "at-extreme-energy",
            {"omega_max": math.sqrt((480 + 100) / 1.7), "omega_min": math.sqrt((480 - 90) / 1.4)},
            "That is the speed where E is greatest or least. Iₑ varies too, so try the other columns.",
        ),
        Slip(
            "at-the-start",
            {"omega_max": 20},
            "That is the speed at the start. Find the speed in every column, to three significant figures.",
        ),
        Slip(
            "flywheel-only", _speeds(np.ones(8)), "The links hold kinetic energy too. Add Iₑ to the flywheel."
        ),
        Slip("simple-formula", {"flywheel": _flywheel(0, share=0)}, "That is the simple formula's flywheel."),
        Slip(
            "merzalov",
            {"flywheel": _flywheel(0)},
            "That is Merzalov's flywheel. Wittenbauer's method uses the greatest and the least speed.",
            0.5,
        ),
        Slip(
            "addition-only",
            {"flywheel": _flywheel(1) - 1},
            "That is the inertia to add to the old flywheel. Give the whole of the new one.",
            0.5,
        ),
    ],
)
