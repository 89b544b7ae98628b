"""The report's section on the motor and the flywheel."""

from collections.abc import Iterator

import numpy as np

from labkit.errors import DesignError
from labkit.views._dynamics import RPM
from labkit.views._report._blocks import Block, LeftOut, picture, table, text_of
from labkit.views._report._study import Study


def _why_not(study: Study) -> str:
    mechanism = study.mechanism
    if not mechanism.reach.full_turn:
        return "The crank cannot make a full turn, so the machine has no steady cycle."
    if not mechanism.omega:
        return "The crank's speed is 0 rpm, so the machine has no steady cycle."
    return "" if study.loaded else "The mechanism has no masses and no loads, so nothing disturbs its speed."


def flywheel(study: Study) -> Iterator[Block]:
    if reason := _why_not(study):
        yield LeftOut(reason)
        return
    dynamics, allowed = study.mechanism.dynamics(), study.fluctuation
    wheel = dynamics.flywheel(allowed)
    yield (
        "Here the crank's speed is free to vary about its mean. The motor's torque is constant, the loads "
        "are those at the mean speed, and there are no losses. The reduced moment of inertia J has the "
        "links' kinetic energy, and the reduced moment M has the power of the weights and loads."
    )
    yield picture(dynamics.plot(), "The machine reduced to its crank.")
    caption = "Wittenbauer's diagram. The flywheel's moment of inertia is kl / (δ ω²)."
    yield picture(wheel.plot(), caption)
    inertia = dynamics.reduced_inertia
    yield from table(
        "The motor and the flywheel, on the crank's shaft.",
        ["Quantity", "Value", "Unit"],
        [
            ("Reduced moment of inertia, least", inertia.min(), "kg·m²"),
            ("Reduced moment of inertia, greatest", inertia.max(), "kg·m²"),
            ("Work taken by the loads in a cycle", -dynamics.work[-1], "J"),
            ("Motor torque", dynamics.motor_torque, "N·m"),
            ("Motor power", dynamics.motor_power, "W"),
            ("Swing of the energy", np.ptp(dynamics.energy), "J"),
            ("Coefficient of fluctuation allowed, δ", allowed, ""),
            ("Flywheel, by Wittenbauer's diagram", wheel.inertia, "kg·m²"),
            (
                "Flywheel, by Merzalov's method",
                dynamics.flywheel(allowed, method="merzalov").inertia,
                "kg·m²",
            ),
        ],
    )
    if dynamics.motor_power < -1e-6:
        yield "The motor's power is negative: the loads drive this machine, and the crank's shaft is braked."
    if not wheel.inertia:
        yield f"No flywheel need be added: the machine already holds its speed to δ = {allowed:g}."
    try:
        run = wheel.simulate()
    except DesignError as error:
        yield f"The equation of motion was not integrated: {error}"
        return
    yield picture(run.plot(), "The crank's speed, from the equation of motion.")
    yield (
        f"Integrating the equation of motion with {text_of(wheel.inertia)} kg·m² added, the crank runs "
        f"between {text_of(run.omega.min() * RPM)} and {text_of(run.omega.max() * RPM)} rpm. The measured "
        f"fluctuation is δ = {run.fluctuation:.4f}, against {allowed:g} allowed."
    )
