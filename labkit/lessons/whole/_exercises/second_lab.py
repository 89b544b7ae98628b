"""Exercises 6 to 9: the sheets of the project, and the whole machine."""

import math

import numpy as np

from labkit import cams, gears
from labkit._util.units import RPM_PER_RAD_S
from labkit.errors import DesignError
from labkit.exercises import Design, Limit, Number, Slip
from labkit.lessons.whole._machines import CATALOGUE, Drive, program, start_up_time, still_to_go

_RAM_DISTANCE = "ram's least distance from the end of its stroke while the gate is open"
_PELLET_WORK = 12e3 * 0.060 / 2 + (12e3 + 60e3) / 2 * 0.020


def _power(work: float = _PELLET_WORK, linkage: float = 0.84, reducer: float = 0.976 * 0.97) -> float:
    return work * 90 / 60 / (linkage * reducer)


def _reducer(
    sun: float, planet: float, pinion: float, wheel: float, pinion_shift: float, wheel_shift: float
) -> dict[str, float]:
    if any(count % 1 or not 4 <= count <= 300 for count in (sun, planet, pinion, wheel)):
        raise DesignError("Each number of teeth must be a whole number, from 4 to 300.")
    ring = int(sun + 2 * planet)
    stage = gears.PlanetaryTrain(0.002, (int(sun), int(planet), ring), planets=3)
    if stage.defects:
        raise DesignError(f"The planetary stage has a defect. {stage.defects[0]}")
    pair = gears.SpurPair(0.005, (int(pinion), int(wheel)), (pinion_shift, wheel_shift))
    if pair.defects:
        raise DesignError(f"The pair has a defect. {pair.defects[0]}")
    return {
        "ratio": stage.ratio * wheel / pinion,
        "number of teeth on the ring": ring,
        "centre distance": 1000 * pair.centre_distance,
        "greatest specific sliding": max(map(abs, pair.sliding)),
    }


def _gate(opens_at: float, rise: float, base_radius: float) -> dict[str, float]:
    if not 0.01 < rise < 3.14:
        raise DesignError("The rise must take more than no angle, and less than half a turn.")
    if base_radius <= 0:
        raise DesignError("The base radius must be positive.")
    moves = cams.Program([cams.Rise(0.030, rise), cams.Return(0.030, rise), cams.Dwell(math.tau - 2 * rise)])
    cam = cams.Cam(moves, cams.TranslatingRoller(0.015), base_radius)
    if cam.least_curvature_radius < 0:
        raise DesignError(cam.defects[0])
    return {
        _RAM_DISTANCE: 1000 * still_to_go(opens_at + np.linspace(0, 2 * rise, 181)).min(),
        "greatest pressure angle": math.degrees(cam.greatest_pressure_angle),
        "base radius": 1000 * base_radius,
    }


def _faster_press(power: float, ratio: float, flywheel: float, preload: float) -> dict[str, float]:
    if power not in CATALOGUE:
        raise DesignError("The power must be that of a motor in the catalogue: 2200, 3000, 4000 or 5500 W.")
    if not 5 <= ratio <= 20:
        raise DesignError("That ratio is far from the rotor's speed divided by the crank's.")
    if not 0 <= flywheel <= 300 or preload < 0:
        raise DesignError("The flywheel must be from 0 to 300 kg·m², and the preload cannot be negative.")
    drive = Drive(CATALOGUE[power], ratio, flywheel, squeeze=45, rpm=140)
    start, steady = drive.follow(20), drive.steady()
    if steady.stalled:
        raise DesignError("The press stalls even from full speed. It needs a larger flywheel or motor.")
    if start.stalled:
        raise DesignError(
            f"The press stalls during its start-up, at φ = {math.degrees(start.angle[-1]) % 360:.0f}°. "
            "A stronger motor, or a lighter flywheel, does more work before the first briquette."
        )
    if (seconds := start_up_time(start, steady)) is None:
        raise DesignError("The press has not reached its speed after 20 turns. It needs a lighter flywheel.")
    lift, _, curvature = (program().lift(np.radians(np.arange(0, 360, 0.5)), order) for order in range(3))
    force = preload + 2000 * lift + 4 * curvature * steady.omega.max() ** 2
    return {
        "mean speed": steady.mean_omega * RPM_PER_RAD_S,
        "coefficient of fluctuation": steady.fluctuation,
        "start-up time": seconds,
        "rms torque": drive.heating(steady),
        "cam's least force": force.min(),
        "cam's greatest force": force.max(),
    }


EXERCISES = [
    Number(
        "whole.choose_motor",
        {"power": _power(), "ratio": 1430 / 90},
        {"power": "W", "ratio": ""},
        rtol=0.003,
        title="The motor of a pellet press",
        hint={
            "power": "Find the area under the force, multiply by the strokes in a "
            "second, and allow for the losses.",
            "ratio": "Choose the smallest motor that has enough power, and use its rated speed.",
        },
        slips=[
            Slip(
                "multiplied",
                {"power": _power(linkage=1 / 0.84, reducer=1 / 0.976 / 0.97)},
                "You multiplied by the efficiencies. The motor must give more than the ram uses.",
            ),
            Slip(
                "no-linkage",
                {"power": _power(linkage=1)},
                "You left out the linkage's efficiency.",
                credit=0.5,
            ),
            Slip(
                "no-reducer",
                {"power": _power(reducer=1)},
                "You left out the reducer's efficiency.",
                credit=0.5,
            ),
            Slip(
                "triangle",
                {"power": _power(12e3 * 0.060 / 2 + 48e3 * 0.020 / 2)},
                "The second part of the area is a trapezium, because its force does not begin at zero.",
            ),
            Slip("synchronous", {"ratio": 1500 / 90}, "A loaded motor does not reach its synchronous speed."),
            Slip("larger-motor", {"ratio": 1440 / 90}, "That is the ratio for a larger motor than you need."),
        ],
    ),
    Design(
        "whole.reducer",
        ["sun", "planet", "pinion", "wheel", "pinion_shift", "wheel_shift"],
        _reducer,
        [
            Limit.near("ratio", 14, 0.14, hint="Multiply the planetary stage's ratio by the pair's."),
            Limit("number of teeth on the ring", high=80, hint="Give the pair a larger share of the ratio."),
            Limit.near(
                "centre distance", 122, 0.05, "mm", hint="The teeth and the sum of the shifts decide it."
            ),
            Limit(
                "greatest specific sliding",
                high=2,
                hint="Keep the sum of the shifts, and move some shift to the gear whose root slides more. "
                "If both roots slide too much, use fewer teeth in the pair, so that the sum is larger.",
            ),
        ],
        title="A reducer for another housing",
        example={
            "sun": 20,
            "planet": 28,
            "pinion": 12,
            "wheel": 35,
            "pinion_shift": 0.57,
            "wheel_shift": 0.4457,
        },
    ),
    Design(
        "whole.gate",
        ["opens_at", "rise", "base_radius"],
        _gate,
        [
            Limit(
                _RAM_DISTANCE,
                low=100,
                unit="mm",
                hint="The rise and the return must both fit between the two crank "
                "angles that give this distance.",
            ),
            Limit(
                "greatest pressure angle",
                high=30,
                unit="°",
                hint="A longer rise, or a larger base circle, makes the pressure angle smaller.",
            ),
            Limit("base radius", high=63, unit="mm", hint="Use nearly all the angle that the ram allows."),
        ],
        unit={"opens_at": "rad", "rise": "rad", "base_radius": "m"},
        title="A gate that is timed to the ram",
        example={"opens_at": 0.735, "rise": 1.16, "base_radius": 0.062},
    ),
    Design(
        "whole.faster_press",
        ["power", "ratio", "flywheel", "preload"],
        _faster_press,
        [
            Limit.near("mean speed", 140, 1.4, "rpm", hint="A greater ratio makes the crank slower."),
            Limit(
                "coefficient of fluctuation", high=0.06, hint="A larger flywheel makes the speed steadier."
            ),
            Limit(
                "start-up time",
                high=3.5,
                unit="s",
                slack=0.05,  # Mechanism.run treats the friction a little differently
                hint="The motor helps the flywheel, so a constant torque overestimates the flywheel.",
            ),
            Limit(
                "rms torque",
                low=80,
                high=100,
                unit="%",
                hint="Above this range the motor overheats. Below it, the motor is larger than it need be.",
            ),
            Limit("cam's least force", low=40, unit="N", hint="Find it at the crank's greatest speed."),
            Limit("cam's greatest force", high=175, unit="N", hint="Use no more preload than is needed."),
        ],
        title="A faster press",
        example={"power": 4000, "ratio": 10.4, "flywheel": 54, "preload": 77},
    ),
]
