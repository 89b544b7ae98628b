"""Lesson 00: one exercise of each kind, on the in-line slider-crank."""

import math

import numpy as np
from numpy.typing import NDArray

from labkit.errors import DesignError
from labkit.exercises import Choice, Design, Function, Limit, Number, Slip
from labkit.linkage import example

CRANK, ROD, OFFSET = 0.05, 0.2, 0.08
FAR_END = math.sqrt((ROD + CRANK) ** 2 - OFFSET**2)
NEAR_END = math.sqrt((ROD - CRANK) ** 2 - OFFSET**2)
OFFSET_STROKE = FAR_END - NEAR_END
MIDDLE_COSINE = CRANK / (2 * ROD)
DELIVERY = math.pi * 0.03**2 * 2 * CRANK * 90 / 60
_STROKE_IS = "The stroke is the distance between the two end positions."


def _position(phi: NDArray[np.float64], crank: float, rod: float) -> NDArray[np.float64]:
    return crank * np.cos(phi) + np.sqrt(rod**2 - (crank * np.sin(phi)) ** 2)


def _simulate(crank: float, rod: float) -> dict[str, float]:
    if min(crank, rod) <= 0:
        raise DesignError("the crank and the rod must have positive lengths.")
    if crank > 5:
        raise DesignError(f"the crank is {crank:g} m long. Give the lengths in metres.")
    if rod <= crank:
        raise DesignError("the rod must be longer than the crank, or the crank cannot make a full turn.")
    machine = example("slider_crank").with_parameters(r=1000 * crank, l=1000 * rod, offset=0)
    motion = machine.motion()
    return {
        "stroke": 1000 * float(machine.stroke("guide").length),
        "greatest pressure angle": math.degrees(np.abs(motion.link("rod").angle).max()),
        "greatest distance OB": 1000 * motion.point("B").position[:, 0].max(),
    }


EXERCISES = [
    Number(
        "start.stroke",
        2 * CRANK,
        "m",
        positive=True,
        title="The stroke",
        hint="Find how far B is from O at φ = 0° and at φ = 180°, and subtract.",
        slips=[
            Slip("crank-only", CRANK, "That is the crank's length. A goes from one side of O to the other."),
            Slip("reach", CRANK + ROD, f"That is the greatest distance from O to B. {_STROKE_IS}"),
            Slip("nearest", ROD - CRANK, f"That is the least distance from O to B. {_STROKE_IS}"),
            Slip(
                "there-and-back",
                4 * CRANK,
                f"That is the rod's length, or the distance that B travels forwards and back. {_STROKE_IS}",
            ),
            Slip(
                "crank-in-mm",
                1000 * CRANK,
                "That is the crank's length, in millimetres. A goes from one side of O to the other. "
                "Give the stroke in metres.",
            ),
        ],
    ),
    Choice(
        "start.longer_rod",
        "same",
        ["longer", "same", "shorter"],
        spellings={
            "longer": ["become longer", "becomes longer"],
            "same": ["the same", "stay the same", "stays the same"],
            "shorter": ["become shorter", "becomes shorter"],
        },
        title="A longer rod",
        hint="Run the widget below. Make the rod longer, and watch the top and the bottom of the curve.",
        slips=[
            Slip(
                "reach",
                "longer",
                "One end position does move away from O. What happens to the second end position?",
            ),
            Slip(
                "near-end",
                "shorter",
                "The end position that is nearer to O does move away from O. "
                "What happens to the second end position?",
            ),
        ],
    ),
    Function(
        "start.position",
        _position,
        [(0.7, CRANK, ROD), (2.5, 0.03, 0.07), (4.0, 0.12, 0.31), (np.linspace(0, 6, 7), 0.04, 0.1)],
        "m",
        arguments={"phi": "rad", "crank": "m", "rod": "m"},
        title="The slider's position",
        hint="Find the horizontal sides OD and DB of the two triangles, and add them.",
        slips=[
            Slip(
                "angle-in-degrees",
                lambda phi, crank, rod: _position(np.radians(phi), crank, rod),
                "phi is in radians already: do not convert it.",
                credit=0.5,
            ),
            Slip(
                "level-rod",
                lambda phi, crank, rod: crank * np.cos(phi) + rod,
                "You have used the whole length of the rod. The rod slopes, so its horizontal side is "
                "shorter. Use the theorem of Pythagoras.",
            ),
            Slip(
                "rod-not-hypotenuse",
                lambda phi, crank, rod: crank * np.cos(phi) + np.hypot(rod, crank * np.sin(phi)),
                "The rod is the hypotenuse, so its horizontal side must be shorter than the rod.",
            ),
            Slip(
                "no-brackets",
                lambda phi, crank, rod: crank * np.cos(phi) + np.sqrt(rod**2 - crank * np.sin(phi) ** 2),
                "You have squared only the sine. To square the whole of AD, put brackets around it.",
            ),
            Slip(
                "no-root",
                lambda phi, crank, rod: crank * np.cos(phi) + rod**2 - (crank * np.sin(phi)) ** 2,
                "You have added the square of DB. Take its square root first.",
            ),
            Slip(
                "only-DB",
                lambda phi, crank, rod: _position(phi, crank, rod) - crank * np.cos(phi),
                "That is only the side DB. The slider's position is measured from O.",
            ),
            Slip(
                "unsigned-OD",
                lambda phi, crank, rod: _position(phi, crank, rod) - 2 * crank * np.minimum(np.cos(phi), 0),
                "You have made OD always positive. OD is negative when D is to the left of O.",
            ),
            Slip(
                "sine-for-cosine",
                lambda phi, crank, rod: _position(np.pi / 2 - phi, crank, rod),
                "You have exchanged the sine and the cosine. The angle φ is measured from the x axis.",
            ),
            Slip(
                "fixed-lengths",
                lambda phi, _crank, _rod: _position(phi, CRANK, ROD),
                "That fits only the lesson's machine. Use the names crank and rod, and not their numbers.",
                credit=0.5,
            ),
            Slip.other_assembly(lambda phi, crank, rod: 2 * crank * np.cos(phi) - _position(phi, crank, rod)),
        ],
    ),
    Design(
        "start.pump",
        ["crank", "rod"],
        _simulate,
        [
            Limit.near("stroke", 120, 0.5, "mm", "Which length sets the stroke?", essential=True),
            Limit("greatest pressure angle", high=15, unit="°", hint="A longer rod makes it smaller."),
            Limit("greatest distance OB", high=320, unit="mm", hint="B is farthest from O at φ = 0°."),
        ],
        unit="m",
        title="A pump's drive",
        example={"crank": 0.06, "rod": 0.245},
    ),
    Number(
        "start.middle",
        math.acos(MIDDLE_COSINE),
        "rad",
        wrap=True,
        title="The middle of the stroke",
        hint="Find x_B at the middle of the stroke, and then use the three sides of the triangle OAB.",
        slips=[
            Slip(
                "quarter-turn",
                math.pi / 2,
                "That is a quarter of a turn. Calculate x_B there: the slider is already past the middle.",
            ),
            Slip(
                "quarter-turn-in-degrees",
                90,
                "That is a quarter of a turn, in degrees. Calculate x_B there: the slider is already past "
                "the middle. Give your answer in radians.",
            ),
            Slip(
                "second-time",
                2 * math.pi - math.acos(MIDDLE_COSINE),
                "The slider is in the middle there too, but on its way back. Find the first time.",
            ),
            Slip(
                "cosine",
                MIDDLE_COSINE,
                "That is the cosine of the angle, or is very near to it. "
                "Use the inverse cosine to find the angle itself.",
            ),
            Slip(
                "cosine-sign",
                math.acos(-MIDDLE_COSINE),
                "Calculate x_B at that angle: the slider is already past the middle. "
                "Check the signs in your equation for cos φ.",
            ),
        ],
    ),
    Number(
        "start.offset_stroke",
        OFFSET_STROKE,
        "m",
        positive=True,
        title="A guide that does not pass through the shaft",
        hint="Find the horizontal distance from O to B in each end position, and subtract.",
        slips=[
            Slip(
                "no-offset",
                2 * CRANK,
                "That is the stroke with no offset. The line OB now slopes, so find its horizontal side.",
            ),
            Slip(
                "not-hypotenuse",
                math.hypot(ROD + CRANK, OFFSET) - math.hypot(ROD - CRANK, OFFSET),
                "OB is the hypotenuse, so subtract the square of the offset. You have added it.",
            ),
            Slip("far-end", FAR_END, f"That is x_B at only one end position. {_STROKE_IS}"),
            Slip("near-end", NEAR_END, f"That is x_B at only one end position. {_STROKE_IS}"),
        ],
    ),
    Number(
        "start.delivery",
        DELIVERY,
        "m³/s",
        positive=True,
        title="How much water?",
        hint="First find the volume of water that leaves the pump in one turn of the shaft.",
        slips=[
            Slip(
                "twice",
                2 * DELIVERY,
                "That volume is too large. Check the stroke, and remember that water leaves only while "
                "the piston moves to the right.",
            ),
            Slip(
                "diameter",
                4 * DELIVERY,
                "That volume is too large. Did you use the diameter as a radius?",
            ),
            Slip(
                "crank",
                DELIVERY / 2,
                "That volume is too small. The piston travels farther than the crank's length.",
            ),
            Slip("per-turn", DELIVERY * 60 / 90, "That is the volume in one turn, and not in one second."),
            Slip(
                "earlier-speed",
                DELIVERY * 300 / 90,
                "That is the delivery at the 300 rpm of Example 1. Here the shaft turns at 90 rpm.",
            ),
            Slip(
                "offset-stroke",
                DELIVERY * OFFSET_STROKE / (2 * CRANK),
                "You have used the stroke of Problem 2. This pump has no offset.",
            ),
            Slip(
                "litres", 1000 * DELIVERY, "This looks like litres per second. Give it in m³/s.", credit=0.5
            ),
            Slip("per-minute", 60 * DELIVERY, "That is the volume in one minute, and not in one second."),
            Slip(
                "radians", 2 * math.pi * DELIVERY, "Use the number of turns in a second, and not of radians."
            ),
        ],
    ),
]
