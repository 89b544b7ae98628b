"""Exercises 6 to 9: designing to limits, the general construction, and forces."""

import math

from labkit.exercises import Design, Limit, Number, Slip
from labkit.lessons.press._exercises.presses import example, lengths_of, ram_at, simulate
from labkit.machines import press

_TURN_TIME = 60 / 50
_PULL, _ROCKER_ANGLE = 4000.0, math.radians(25)
_ROD_ANGLE = math.asin(120 / 300 * math.sin(_ROCKER_ANGLE))
_TORQUE, _BEFORE_CLOSING = 100.0, math.radians(30)


def _with_return_time(crank: float, coupler: float, rocker: float) -> dict[str, float]:
    shown = simulate(crank, coupler, rocker)
    return shown | {"time of the return stroke": _TURN_TIME / (1 + shown["time ratio"])}


def _slider_crank(overlap: float = math.radians(20), halve: int = 2) -> dict[str, float]:
    """The chord is the stroke, and the origin is at its middle."""
    half_stroke, offset = 0.100, 0.100
    radius, depth = half_stroke / math.sin(overlap), half_stroke / math.tan(overlap)
    x = math.sqrt(radius**2 - (depth - offset) ** 2)
    folded, stretched = math.hypot(x - half_stroke, offset), math.hypot(x + half_stroke, offset)
    return {"crank": (stretched - folded) / halve, "rod": (stretched + folded) / halve}


def _slider_distances() -> dict[str, float]:
    crank, rod = _slider_crank().values()
    return {"crank": rod - crank, "rod": rod + crank}


def _toggle_forces(rocker_angle: float, rod_angle: float) -> dict[str, float]:
    on_billet = _PULL / (math.tan(rocker_angle) + math.tan(rod_angle))
    return {"F5": on_billet, "N05": on_billet * math.tan(rod_angle)}


def _ram_force(before_closing: float = _BEFORE_CLOSING) -> float:
    return _TORQUE / ram_at(example().closed_angle - before_closing)[1]


EXERCISES = [
    Design(
        "press.brief",
        ["crank", "coupler", "rocker"],
        _with_return_time,
        [
            Limit.near("stroke", 100, 0.5, "mm", "The rocker and its swing decide it.", essential=True),
            Limit("time of the return stroke", high=0.565, unit="s", hint="Raise the time ratio."),
            Limit(
                "least transmission angle",
                low=49,
                unit="°",
                hint="Make the time ratio and the swing as small as the other limits allow.",
                slack=0.1,
            ),
            Limit("rocker", high=200, unit="mm", hint="A greater swing needs a shorter rocker."),
        ],
        unit="m",
        title="Meet a brief",
        example=lambda: lengths_of(
            press.synthesize(stroke=0.1, time_ratio=1.13, swing=math.radians(43)),
            "crank",
            "coupler",
            "rocker",
        ),
    ),
    Number(
        "press.offset_slider",
        _slider_crank,
        "m",
        positive=True,
        title="A quick-return slider-crank",
        hint={
            "crank": "The chord B′B″ is the stroke. Find the point of its circle that is at the offset e.",
            "rod": "O₁B′ is the rod minus the crank, and O₁B″ is the rod plus the crank.",
        },
        slips=[
            Slip(
                "half-stroke",
                {"crank": 0.1},
                "The crank is half the stroke only if the offset is zero, and then there is no quick return.",
            ),
            Slip(
                "not-halved",
                lambda: _slider_crank(halve=1),
                "The difference of the two distances is twice the crank, and their sum is twice the rod.",
                credit=0.5,
            ),
            Slip(
                "crank-not-halved",
                lambda: {"crank": _slider_crank(halve=1)["crank"]},
                "That is the difference of the two distances, which is twice the crank.",
                credit=0.5,
            ),
            Slip(
                "distances",
                _slider_distances,
                "Those are the distances O₁B′ and O₁B″. Find the links from them, as in equation (11).",
                credit=0.5,
            ),
            Slip(
                "centre-angle",
                lambda: _slider_crank(math.radians(10)),
                "Your circle is too large. The angle B′QB″ at its centre is twice the overlap angle.",
            ),
        ],
    ),
    Number(
        "press.cylinder",
        _toggle_forces(_ROCKER_ANGLE, _ROD_ANGLE),
        "N",
        positive=True,
        title="A toggle with unequal links",
        hint={
            "F5": "Find the rod's angle. Moments about O₂ on the rocker then give the rod's force.",
            "N05": "On the ram, the guide balances the vertical part of the rod's push.",
        },
        slips=[
            Slip(
                "equal-links",
                _toggle_forces(_ROCKER_ANGLE, _ROCKER_ANGLE),
                "You gave the rod the same angle as the rocker. The rod is longer, so its angle is smaller.",
            ),
            Slip(
                "equation-24",
                {"F5": _PULL / (2 * math.sin(_ROCKER_ANGLE))},
                "You used equation (24) with γ = 90°. That equation needs a rod as long as the rocker, "
                "and this pull is not perpendicular to the rocker.",
            ),
            Slip(
                "rod-carries-all",
                _toggle_forces(0, _ROD_ANGLE),
                "You let the rod carry the whole of the cylinder's pull. The rocker carries a part of it.",
            ),
            Slip(
                "rod-horizontal",
                {"F5": _PULL / math.tan(_ROCKER_ANGLE)},
                "You took the rod to be horizontal. It tilts too, so it carries a part of the pull.",
            ),
            Slip(
                "rod-force",
                {"F5": math.hypot(*_toggle_forces(_ROCKER_ANGLE, _ROD_ANGLE).values())},
                "That is the force along the rod. The billet balances only its horizontal part.",
                credit=0.5,
            ),
            Slip(
                "rocker-share",
                {"N05": _PULL - _toggle_forces(_ROCKER_ANGLE, _ROD_ANGLE)["N05"]},
                "That is the vertical force at the pivot O₂. For the ram, use the rod's angle.",
            ),
        ],
    ),
    # Older copies of the lesson set this too, so its feedback names no equation's number.
    Number(
        "press.force",
        _ram_force,
        "N",
        rtol=0.01,
        positive=True,
        title="The force near closing",
        hint="The balance of power needs ds/dφ. Differentiate the fourth-power formula for s.",
        slips=[
            Slip(
                "running-speed",
                lambda: _ram_force() / float(example().mechanism.omega),
                "You divided the torque by the ram's speed. The power put in is T ω, and not T.",
                credit=0.5,
            ),
            Slip(
                "after-closing",
                lambda: _ram_force(-_BEFORE_CLOSING),
                "That is the force 30° after closing. The crank angle grows, so subtract the 30°.",
                credit=0.5,
            ),
            Slip(
                "not-differentiated",
                lambda: _ram_force() * 4 / _BEFORE_CLOSING,
                "You divided the torque by the distance s. Divide it by the derivative of s.",
            ),
            Slip(
                "power-rule",
                lambda: 4 * _ram_force(),
                "A factor is missing from your derivative. Differentiate the fourth power again.",
                credit=0.5,
            ),
            Slip(
                "delta-in-degrees",
                lambda: _ram_force() * math.radians(1) ** 3,
                "The fourth-power formula needs its angle in radians.",
                credit=0.5,
            ),
            Slip(
                "crank-only",
                lambda: _TORQUE / example().crank,
                "That is the force at the crank's pin. The linkage multiplies it on the way to the ram.",
            ),
        ],
    ),
]
