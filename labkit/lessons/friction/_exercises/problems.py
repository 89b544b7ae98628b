"""The three problems: a short guide, an eccentric clamp, and a screw to design."""

from functools import partial

from labkit.exercises import Design, Limit, Number, Slip
from labkit.lessons.friction._marking import circle_radius, try_screw


def _table(contacts: int = 2) -> dict[str, float]:
    return {"lift": 500 / (1 - contacts * 0.15 * 0.120 / 0.080), "locking_arm": 0.080 / (contacts * 0.15)}


def _table_from_load() -> float:
    return 500 * (1 + 2 * 0.15 * 0.120 / 0.080)


EXERCISES = [
    Number(
        "friction.short_guide",
        _table,
        {"lift": "N", "locking_arm": "m"},
        positive=True,
        title="A short guide",
        hint={
            "lift": "Moments about a point of the column give the two normal forces. Each causes friction.",
            "locking_arm": "Find the arm at which your formula for the lifting force has a zero denominator.",
        },
        slips=[
            Slip("one-contact", _table(1), "The sleeve rubs at both of its ends.", credit=0.5),
            Slip(
                "no-friction",
                {"lift": 500},
                "The two normal forces cancel each other, but their friction forces do not.",
            ),
            Slip(
                "one-pass",
                {"lift": _table_from_load()},
                "You found the normal forces from the weight. Find them from the lifting force.",
                credit=0.5,
            ),
        ],
    ),
    Number(
        "friction.eccentric",
        circle_radius(0.12, 0.030) + circle_radius(0.12, 0.008),
        "m",
        rtol=0.01,
        positive=True,
        title="An eccentric clamp",
        hint="Find how far the rim's reaction passes from the disc's centre, and then from the pin's.",
        slips=[
            Slip("rim-only", circle_radius(0.12, 0.030), "The pin's friction also helps the clamp to hold."),
            Slip(
                "pin-only",
                circle_radius(0.12, 0.008),
                "The friction at the rim also helps the clamp to hold.",
            ),
            Slip(
                "difference",
                circle_radius(0.12, 0.022),
                "Both frictions resist the disc's turning, so their effects add.",
                credit=0.5,
            ),
        ],
    ),
    Design(
        "friction.screw",
        ["radius", "lead"],
        partial(try_screw, load=15_000, travel=0.2, oiled=0.1, dry=0.16),
        [
            Limit("number of turns", high=25, hint="A greater lead needs fewer turns."),
            Limit(
                "margin below the friction angle",
                low=1,
                unit="°",
                hint="For the same lead, a thicker screw has a smaller lead angle. Use the oiled screw's μ.",
                essential=True,
            ),
            Limit(
                "torque",
                high=60,
                unit="N·m",
                hint="Use the least lead and radius that the other limits allow.",
            ),
        ],
        unit="m",
        title="A screw for a jack",
        example={"radius": 0.0158, "lead": 0.0081},
    ),
]
