"""The exercises that only copies of the first edition ask. Their messages use its notation."""

import math

from labkit.exercises import Design, Limit, Number, Slip
from labkit.lessons.loops._exercises.solver import (
    WIPER,
    WIPER_OMEGA,
    crank_rocker,
    symbols,
)

_PLAN_ANGLE = math.radians(270)
_SPEED_FOR_OMEGA = "That is the speed of B. Divide it by B's distance from O₂, and then settle the sign."
_BLOCK = {"s": 0.25, "sliding": -0.6, "omega": 4.0, "epsilon": 5.0}


def _in_plan(symbol: str) -> float:
    return symbols(_PLAN_ANGLE, WIPER_OMEGA, WIPER)[symbol]


def _across(coriolis_share: float) -> float:
    return _BLOCK["s"] * _BLOCK["epsilon"] + coriolis_share * 2 * _BLOCK["sliding"] * _BLOCK["omega"]


def _simulate(crank: float, coupler: float, rocker: float) -> dict[str, float]:
    sweep, least = map(math.degrees, crank_rocker(crank, coupler, rocker))
    return {"sweep": sweep, "least transmission angle": least, "crank": 1000 * crank}


RETIRED = [
    Number(
        "loops.grashof",
        (90 + 130 - 150) / 1000,
        "m",
        title="The longest crank",
        hint="The crank is the shortest link. Write Grashof's rule as an equality.",
        slips=[
            Slip(
                "folded-only",
                (150 - (130 - 90)) / 1000,
                "That crank passes φ₁ = 0. Can coupler and rocker still reach A at 180°?",
            ),
            Slip(
                "shortest-only",
                0.090,
                "Being the shortest link is not enough: the sums must obey Grashof's rule too.",
            ),
        ],
    ),
    Number(
        "loops.plan",
        lambda: _in_plan("omega3"),
        "rad/s",
        rtol=0.05,
        title="Read a velocity plan",
        hint="Divide the length of pb by l₃ in metres. Carry the arrow to B to find the sign.",
        slips=[
            Slip("speed-for-omega", lambda: _in_plan("omega3") * WIPER[3], _SPEED_FOR_OMEGA),
            Slip("speed-for-omega", lambda: -_in_plan("omega3") * WIPER[3], _SPEED_FOR_OMEGA),
            Slip(
                "rocker-in-mm",
                lambda: _in_plan("omega3") / 1000,
                "The plan is in m/s, so the rocker's length must be in metres.",
                credit=0.5,
            ),
            Slip(
                "sense",
                lambda: -_in_plan("omega3"),
                "The size is right. Put the arrow pb at B: which way does it turn the rocker about O₂?",
                credit=0.5,
            ),
        ],
    ),
    Number(
        "loops.coriolis",
        _across(1),
        "m/s²",
        title="Acceleration across a turning guide",
        hint="Take the bracket that multiplies n in equation (8).",
        slips=[
            Slip(
                "no-coriolis",
                _across(0),
                "The Coriolis term is missing: the block slides while its guide turns.",
            ),
            Slip(
                "coriolis-only",
                _across(1) - _across(0),
                "That is the Coriolis term alone. The link is also speeding up.",
            ),
            Slip(
                "half-coriolis",
                _across(0.5),
                "You have half of the Coriolis term. It arises twice in the differentiation.",
            ),
            Slip(
                "sliding-sign",
                _across(-1),
                "The block slides towards the pivot, so ds/dt is negative.",
                credit=0.5,
            ),
        ],
    ),
    Design(
        "loops.design",
        ["crank", "coupler", "rocker"],
        _simulate,
        [
            Limit.near(
                "sweep", 90, 2, "°", essential=True, hint="The sweep grows with the ratio of crank to rocker."
            ),
            Limit(
                "least transmission angle",
                low=40,
                unit="°",
                hint="Even out the two dips of μ with the coupler; then try a smaller crank and rocker.",
            ),
            Limit("crank", low=30, unit="mm", hint="Scale crank and rocker up together."),
        ],
        unit="m",
        title="A wider wiper",
        example=lambda: {"crank": 0.035, "coupler": 0.115, "rocker": 0.050},
    ),
]
