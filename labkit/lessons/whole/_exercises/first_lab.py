"""Exercises 1 to 5: the motor, the reducer, the equation of motion, start-up and stall."""

import math

from labkit._util.units import RPM_PER_RAD_S
from labkit.exercises import Function, Number, Slip
from labkit.lessons.whole._machines import kloss


def _starting_torque(gain: float = 12 * 0.97 * 0.96, slip: float | None = None) -> float:
    return gain * kloss(1.0, 2.2 * 4000 * RPM_PER_RAD_S / 960, slip or 0.04 * (2.2 + math.sqrt(2.2**2 - 1)))


def _speed(
    load: float, T_break: float, sigma_break: float, omega_sync: float, i: float, eta: float, root: int = -1
) -> float:
    reserve = eta * i * T_break / load
    return omega_sync * (1 - sigma_break * (reserve + root * math.sqrt(reserve**2 - 1))) / i


def _yoke(
    phi: float, omega: float, torque: float, inertia: float, mass: float, l1: float, share: float = 0.5
) -> float:
    slope = mass * l1**2 * math.sin(2 * phi)
    return (torque - share * slope * omega**2) / (inertia + mass * (l1 * math.sin(phi)) ** 2)


def _mixer(
    load: float = 60, rotor: float = 0.01 * 10**2, constants: float = math.log(20)
) -> dict[str, float]:
    fall = 0.9 * 10 * 20 / 30  # of the torque on the drum, for each rad/s of its speed
    return {"final_speed": (0.9 * 10 * 20 - load) / fall, "time": constants * (11 + rotor) / fall}


def _run_up(gain: float = 220 - 30, loss: float = 700 - 220) -> dict[str, float]:
    return {"run_up": loss * math.pi / 3 / gain, "speed": math.sqrt(2 * loss * math.pi / 3 / 60)}


EXERCISES = [
    Number(
        "whole.two_stages",
        {"starting_torque": _starting_torque(), "inertia": 0.02 * 12**2 + 1.5 * 3**2 + 4},
        {"starting_torque": "N·m", "inertia": "kg·m²"},
        title="A drive with two stages",
        hint={
            "starting_torque": "Follow example 1 to find the rotor's starting torque. Then use equation (6).",
            "inertia": "Multiply each moment of inertia by the square of its own speed over the crank's.",
        },
        slips=[
            Slip(
                "at-rotor",
                {"starting_torque": _starting_torque(1)},
                "That is the torque on the rotor. Now take it through the reducer.",
                credit=0.5,
            ),
            Slip(
                "no-losses",
                {"starting_torque": _starting_torque(12)},
                "You left out the efficiencies of the two stages.",
                credit=0.5,
            ),
            Slip(
                "divided",
                {"starting_torque": _starting_torque(12 / 0.97 / 0.96)},
                "You divided by the efficiencies. Friction makes the crank's torque smaller.",
            ),
            Slip(
                "rated-slip",
                {"starting_torque": _starting_torque(slip=0.04)},
                "You put the rated slip into Kloss's formula. It needs the breakdown slip.",
            ),
            Slip(
                "not-squared",
                {"inertia": 0.02 * 12 + 1.5 * 3 + 4},
                "Kinetic energy goes with the square of the speed, so each ratio must be squared.",
            ),
            Slip(
                "first-ratio",
                {"inertia": 0.02 * 12**2 + 1.5 * 4**2 + 4},
                "You used the first stage's ratio for the middle shaft. How "
                "much faster than the crank is it?",
            ),
            Slip(
                "whole-ratio",
                {"inertia": 1.52 * 12**2 + 4},
                "The middle shaft does not turn as fast as the rotor.",
            ),
        ],
    ),
    Function(
        "whole.running_speed",
        _speed,
        [
            (300, 50, 0.193, 157.08, 12.5, 0.95),
            (520, 90, 0.25, 104.72, 8, 0.9),
            (90, 12, 0.3, 314.16, 20, 0.85),
        ],
        "rad/s",
        arguments={
            "load": "N·m",
            "T_break": "N·m",
            "sigma_break": "",
            "omega_sync": "rad/s",
            "i": "",
            "eta": "",
        },
        title="The speed under any load",
        hint="Find the rotor's torque, solve Kloss's formula for the slip, and "
        "turn the slip into the crank's speed.",
        slips=[
            Slip(
                "unstable",
                lambda *given: _speed(*given, root=1),  # type: ignore[misc]
                "That is the unstable operating point. Which root has the smaller slip?",
                credit=0.5,
            ),
            Slip(
                "rotor",
                lambda *given: _speed(*given) * given[4],
                "That is the rotor's speed. The question asks for the crank's.",
                credit=0.5,
            ),
            Slip(
                "no-losses",
                lambda *given: _speed(*given[:5], 1),  # type: ignore[call-arg]
                "You left out the reducer's efficiency.",
                credit=0.5,
            ),
            Slip(
                "straight",
                lambda load, peak, slip, sync, i, eta: sync * (1 - slip * load / (2 * eta * i * peak)) / i,
                "That is the straight-line estimate, which is good only for a "
                "light load. Solve the quadratic.",
            ),
        ],
    ),
    Function(
        "whole.yoke",
        _yoke,
        [(0.7, 12, 40, 0.5, 20, 0.1), (2.2, 25, -15, 0.8, 12, 0.15), (4.0, 8, 0, 0.2, 30, 0.08)],
        "rad/s²",
        arguments={
            "phi": "rad",
            "omega": "rad/s",
            "torque": "N·m",
            "inertia": "kg·m²",
            "mass": "kg",
            "l1": "m",
        },
        title="The acceleration of a Scotch yoke",
        hint="Write the total inertia as a function of the crank angle, "
        "differentiate it, and use equation (10).",
        slips=[
            Slip(
                "constant-inertia",
                lambda *given: _yoke(*given, share=0),  # type: ignore[misc]
                "You left out the term with ω². The equivalent inertia of this machine is not constant.",
            ),
            Slip(
                "no-half",
                lambda *given: _yoke(*given, share=1),  # type: ignore[misc]
                "Your term with ω² is twice too large. Equation (10) has a factor of one half.",
                credit=0.5,
            ),
            Slip(
                "quarter",
                lambda *given: _yoke(*given, share=0.25),  # type: ignore[misc]
                "Your term with ω² is half its true size. Check the derivative of sin²φ.",
                credit=0.5,
            ),
            Slip(
                "term-added",
                lambda *given: _yoke(*given, share=-0.5),  # type: ignore[misc]
                "Your term with ω² has the wrong sign. A growing inertia slows the crank.",
                credit=0.5,
            ),
            Slip(
                "cosine",
                lambda phi, *rest: _yoke(phi + math.pi / 2, *rest),
                "You used the yoke's position where its velocity is needed. Differentiate x first.",
            ),
        ],
    ),
    Number(
        "whole.mixer",
        _mixer,
        {"final_speed": "rad/s", "time": "s"},
        title="The start-up of a mixer",
        hint={
            "final_speed": "Write the motor's torque on the drum as a function of the drum's speed.",
            "time": "The net torque is a constant times (final speed − ω). "
            "Separate the variables, and integrate.",
        },
        slips=[
            Slip("no-load", {"final_speed": 30}, "That is the speed with no load. The dough resists."),
            Slip("rotor", {"final_speed": 200}, "That is the rotor's speed. Give the drum's.", credit=0.5),
            Slip(
                "no-losses",
                {"final_speed": 21, "time": math.log(20) * 12 * 30 / 200},
                "You left out the reducer's efficiency.",
                credit=0.5,
            ),
            Slip(
                "light-rotor",
                {"time": _mixer(rotor=0)["time"]},
                "The rotor's inertia is missing or too small. Multiply it by the square of the ratio.",
                credit=0.5,
            ),
            Slip(
                "constant-torque",
                {"time": _mixer(constants=0.95)["time"]},
                "You kept the first acceleration all the way. The motor's "
                "torque falls as the drum speeds up.",
            ),
        ],
    ),
    Number(
        "whole.run_up",
        _run_up,
        {"run_up": "rad", "speed": "rad/s"},
        title="The shortest run-up",
        hint={
            "run_up": "The net work from the start to the end of the pressing must be zero.",
            "speed": "The kinetic energy at the start of the pressing must "
            "equal what the pressing takes away.",
        },
        slips=[
            Slip(
                "motor-rests",
                _run_up(loss=700),
                "The motor goes on working during the pressing. Use the net torque there too.",
            ),
            Slip(
                "no-idle-load",
                {"run_up": _run_up(gain=220)["run_up"]},
                "You left out the resisting torque during the run-up.",
                credit=0.5,
            ),
            Slip(
                "to-the-end",
                {"run_up": _run_up()["run_up"] + math.pi / 3},
                "That angle includes the pressing. The run-up ends where the pressing begins.",
                credit=0.5,
            ),
        ],
    ),
]
