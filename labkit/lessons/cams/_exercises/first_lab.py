"""Exercises 1 to 4: motion laws, the pressure angle and the base circle."""

import math
from functools import partial

import numpy as np

from labkit import cams
from labkit.exercises import Design, Function, Limit, Number, Slip
from labkit.lessons.cams._marking import build, program, shape_of


def _return(
    theta: float, lift: float, start: float, angle: float, omega: float, *, sign: int = -1, chain: int = 1
) -> tuple[float, float, float]:
    tau, rate = (theta - start) / angle, omega / angle**chain
    f = np.polynomial.Polynomial([0, 0, 0, 10, -15, 6])
    s = lift * (f(tau) if sign > 0 else 1 - f(tau))
    return s, sign * lift * rate * f.deriv()(tau), sign * lift * rate**2 * f.deriv(2)(tau)


def _dwell(coefficient: float = 5.528, moves: int = 2, dwells: int = 2) -> dict[str, float]:
    omega = 10 * math.pi
    rise = omega * math.sqrt(coefficient * 0.040 / 80)
    return {"dwell": (math.tau - moves * rise) / dwells, "v_max": 1.7596 * 0.040 * omega / rise}


def _clockwise(s: float, ds: float, r_p: float, e: float, spin: int = -1) -> float:
    return math.atan(abs(ds - spin * e) / (math.sqrt(r_p**2 - e**2) + s))


def _small_cam(base_radius: float, offset: float) -> dict[str, float]:
    motion = program(0.030, 80, 70, 160, "cycloidal")
    cam = build(motion, cams.TranslatingRoller(0.012, offset), base_radius, clockwise=True)
    return shape_of(cam) | {
        f"greatest pressure angle on the {segment}": math.degrees(
            abs(cam.pressure_angle(np.radians(np.linspace(start, end, 801)))).max()
        )
        for segment, start, end in (("rise", 0, 80), ("return", 150, 310))
    }


EXERCISES = [
    Function(
        "cams.return_motion",
        _return,
        [(3.6, 0.04, 3.1, 2.1, 31.4), (4.9, 0.025, 3.5, 1.7, 12.0), (2.6, 0.06, 2.2, 2.6, 20.0)],
        {"s": "m", "v": "m/s", "a": "m/s²"},
        arguments={"theta": "rad", "H": "m", "theta_start": "rad", "theta_return": "rad", "omega": "rad/s"},
        title="The return",
        hint={
            "s": "The lift falls from H to zero. Measure τ from the start of the return.",
            "v": "Differentiate your s by the chain rule. How fast does τ grow with time?",
            "a": "Differentiate your v. The chain rule gives the same factor a second time.",
        },
        slips=[
            Slip(
                "rise", partial(_return, sign=1), "That is a rise. A return starts at the lift H, and falls."
            ),
            Slip(
                "no-chain-rule",
                partial(_return, chain=0),
                "Each differentiation of f(τ) also divides by the angle of the return.",
                credit=0.5,
            ),
            Slip(
                "no-omega",
                lambda *given: _return(*given[:4], 1),  # type: ignore[call-arg]
                "Those are s′ and s″, the derivatives by the cam's rotation. Use equation (1).",
                credit=0.5,
            ),
            Slip(
                "from-zero",
                lambda theta, lift, _, angle, omega: _return(theta, lift, 0, angle, omega),
                "Your τ is not zero where the return starts. Subtract theta_start from theta.",
            ),
        ],
    ),
    Number(
        "cams.longest_dwell",
        _dwell,
        {"dwell": "rad", "v_max": "m/s"},
        title="More time for the weft",
        hint={
            "dwell": "The limit on the acceleration gives the shortest rise. Four segments share the turn.",
            "v_max": "Use the new angle of the rise, and the modified sine's coefficient of velocity.",
        },
        slips=[
            Slip(
                "both-dwells",
                {"dwell": _dwell(dwells=1)["dwell"]},
                "That is both dwells together. Give the angle of one.",
                credit=0.5,
            ),
            Slip(
                "rise-for-dwell",
                {"dwell": math.pi - _dwell()["dwell"]},
                "That is the angle of the rise. The dwells have what the rise and the return leave.",
                credit=0.5,
            ),
            Slip(
                "cycloidal", {"dwell": _dwell(math.tau)["dwell"]}, "You used the cycloidal law's coefficient."
            ),
            Slip(
                "old-rise",
                {"v_max": 1.7596 * 0.040 * 15},
                "You kept the old angle of the rise. The shorter rise is faster.",
            ),
        ],
    ),
    Function(
        "cams.clockwise",
        _clockwise,
        [(0.02, 0.038, 0.05, 0.012), (0.015, -0.03, 0.04, 0.01), (0.008, 0.025, 0.045, -0.015)],
        "rad",
        arguments={"s": "m", "ds": "m/rad", "r_p": "m", "e": "m"},
        title="The cam turns the other way",
        hint="On which side of O does a point of a clockwise cam move upwards? Find the length DI₁₂ again.",
        slips=[
            Slip(
                "counter-clockwise",
                partial(_clockwise, spin=1),
                "That is for a counter-clockwise cam. The instant centre is now on the other side of O.",
            ),
            *(
                Slip(
                    label,
                    lambda s, ds, r_p, e, sign=sign: math.copysign(
                        _clockwise(s, ds, r_p, e), sign * (ds + e)
                    ),
                    "The size is right, but some of your angles are negative. Use abs.",
                    credit=0.5,
                )
                for label, sign in (("signed", 1), ("signed-the-other-way", -1))
            ),
            Slip(
                "tangent",
                lambda *given: math.tan(_clockwise(*given)),
                "That is tan β. Use np.arctan to get the angle.",
                credit=0.5,
            ),
            Slip(
                "prime-radius-as-height",
                lambda s, ds, r_p, e: math.atan(abs(ds + e) / (r_p + s)),
                "With an offset, the roller's lowest height is less than the prime radius. Use equation (7).",
                credit=0.5,
            ),
        ],
    ),
    Design(
        "cams.small_cam",
        ["base_radius", "offset"],
        _small_cam,
        [
            Limit("base radius", high=34, unit="mm", hint="An offset lets the base circle be smaller."),
            Limit(
                "greatest pressure angle on the rise",
                high=30,
                unit="°",
                hint="On which side of O is the instant centre during this cam's rise? An offset to that "
                "side makes the rise less steep. So does a larger base circle.",
            ),
            Limit(
                "greatest pressure angle on the return",
                high=30,
                unit="°",
                hint="An offset that helps the rise makes the return steeper. A larger base circle helps "
                "both, and equation (13) gives one that is too small.",
            ),
        ],
        unit="m",
        title="A cam for a small space",
        example={"base_radius": 0.033, "offset": -0.0105},
    ),
]
