"""The exercises on a whole turn: the motor's work, the tuned spring, and a design."""

from functools import partial

import numpy as np

from labkit.exercises import Design, Limit, Number, Slip
from labkit.machines.compensator import TimedCompensator

FASTER_LOOM = {"slider_mass": 2.5, "rpm": 750, "warp": 220, "warp_pulse": 150}


def _slider_at(degrees: float, rod: int = 1) -> float:
    """x_B in metres. With `rod=0` the slider only copies the crank pin."""
    phi = np.radians(degrees)
    return 0.03 * np.cos(phi) + rod * np.sqrt(0.1**2 - (0.01 - 0.03 * np.sin(phi)) ** 2)


def _work(strokes: int = 2, rod: int = 1, turns_a_second: float = 10, against: int = 1) -> dict[str, float]:
    friction = 25 * strokes * TimedCompensator().stroke
    pull = against * 90 * (_slider_at(330, rod) - _slider_at(270, rod))
    return {"U_friction": friction, "U_pull": pull, "P_mean": (friction + pull) * turns_a_second}


WORK = Number(
    "compensator.work",
    _work,
    {"U_friction": "J", "U_pull": "J", "P_mean": "W"},
    title="The work and the power of the motor",
    hint={
        "U_friction": "Friction opposes the slider on every part of its path. How long is that path?",
        "U_pull": "Find x_B at both crank angles. Does the slider move with the pull, or against it?",
        "P_mean": "When both works are right, multiply their sum by the number of turns in a second.",
    },
    slips=[
        Slip("one-stroke", partial(_work, strokes=1), "The slider makes two strokes in each turn."),
        Slip(
            "stroke-without-offset",
            lambda: {"U_friction": 25 * 2 * 0.06},
            "You may have taken the stroke to be twice the crank. The offset makes the stroke a little "
            "longer. Give at least three significant figures.",
        ),
        Slip(
            "friction-cancels",
            partial(_work, strokes=0),
            "Friction reverses when the slider reverses, so its work on the two strokes does not cancel.",
        ),
        Slip(
            "pull-helps",
            partial(_work, against=-1),
            "The work against the pull has the wrong sign. Which way does the slider move while it acts?",
        ),
        Slip(
            "crank-pin",
            partial(_work, rod=0),
            "You have used the distance that the pin A moves along x. The pull acts at B.",
        ),
        Slip(
            "arc",
            lambda: {
                "U_pull": 90 * 0.03 * np.pi / 3,
                "P_mean": 10 * (_work()["U_friction"] + 90 * 0.03 * np.pi / 3),
            },
            "You may have used the length of the arc along which A moves. The pull acts at B, so find x_B at "
            "both crank angles, to four significant figures.",
        ),
        Slip(
            "turns-a-minute",
            partial(_work, turns_a_second=600),
            "That is the work of one minute. A watt is one joule in each second.",
        ),
        Slip(
            "work-times-omega",
            partial(_work, turns_a_second=20 * np.pi),
            "Multiply the work of a turn by the turns in a second. It is the mean torque that goes with ω.",
        ),
    ],
)


def _tuning(of_warp: float = 150 / 0.05, omega: float = 750 * np.pi / 30) -> dict[str, float]:
    of_inertia = 2.5 * omega**2
    stiffness = of_inertia + of_warp
    return {"stiffness": stiffness, "rpm": 750 * np.sqrt((stiffness / 2 - of_warp) / of_inertia)}


TUNING = Number(
    "compensator.tuning",
    _tuning,
    {"stiffness": "N/m", "rpm": "rpm"},
    title="When the tuned spring stops helping",
    hint={
        "stiffness": "Make the bracket that multiplies s zero, with ω in rad/s.",
        "rpm": "Write the bracket that multiplies s for each loom. How does the greatest force in the rod "
        "depend on that bracket?",
    },
    slips=[
        Slip(
            "no-warp",
            partial(_tuning, of_warp=0),
            "The warp's pull changes with s too, so it has a term in the bracket that multiplies s.",
        ),
        Slip(
            "half-stroke",
            partial(_tuning, of_warp=150 / 0.025),
            "The warp's extra pull builds up over the whole stroke H, and not over half of it.",
        ),
        Slip("rpm-for-omega", partial(_tuning, omega=750), "The speed ω must be in rad/s, and not in rpm."),
        Slip(
            "no-warp-in-the-comparison",
            {"rpm": 750 / np.sqrt(2)},
            "You have left the warp out of the comparison. Its term is in the bracket that multiplies s "
            "for both looms, even when k = 0.",
        ),
        Slip("half-speed", {"rpm": 375}, "The inertia force is proportional to the square of the speed."),
    ],
)


def _simulate(**design: float) -> dict[str, float]:
    machine = TimedCompensator(**FASTER_LOOM, **design)
    return {
        "stroke": 1000 * machine.stroke,
        "offset": 1000 * machine.offset,
        "rod's length": 1000 * machine.rod,
        "greatest pressure angle": np.degrees(machine.pressure_angle),
        "peak bearing load": machine.peak_load,
    }


DESIGN = Design(
    "compensator.timed_design",
    ["crank", "rod", "offset", "stiffness", "preload"],
    _simulate,
    [
        Limit.near(
            "stroke", 50, 0.25, "mm", "With an offset it is a little more than twice the crank.", True
        ),
        Limit("offset", low=15, unit="mm"),
        Limit("rod's length", high=160, unit="mm"),
        Limit(
            "greatest pressure angle",
            high=15,
            unit="°",
            hint="Equation (4) shows how long the rod must be for your crank and offset.",
        ),
        Limit(
            "peak bearing load",
            high=135,
            unit="N",
            hint="Adjust the stiffness and the preload together. Part of the rod moves with the slider.",
        ),
    ],
    unit={"crank": "m", "rod": "m", "offset": "m", "stiffness": "N/m", "preload": "N"},
    title="A compensator for the faster loom",
    example={"crank": 0.02488, "rod": 0.156, "offset": 0.015, "stiffness": 22550, "preload": 253},
)
