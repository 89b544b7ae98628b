"""The handouts' figures of a student's own machine. They name the symbols, and give no answer's number."""

import math

import numpy as np

from labkit import views
from labkit.linkage import Mechanism
from labkit.views import Figure, sketch
from labkit.views.lessons.lever import _places

__all__ = ["draw_press", "draw_shaper"]


def draw_press(mechanism: Mechanism, phi: float) -> Figure:
    """A toggle press at the crank angle `phi`, beside its open and closed positions."""
    fig, (working, ends) = views.figure(
        "Left: the press at the crank angle phi, measured counter-clockwise from +x, with the crank l1, the "
        "coupler l2, and the rocker and rod l3. Right: its open and closed positions, between which the "
        "rocker swings by alpha and the ram travels the stroke H.",
        1,
        2,
        size=(9.6, 4.6),
        sharex=True,
        sharey=True,
    )
    views.draw(mechanism, phi, ax=working, paths=["A"], axes=False)
    at = _places(mechanism, phi)
    for start, end, text in [("O1", "A", "l_1"), ("A", "B", "l_2"), ("O2", "B", "l_3"), ("B", "C", "l_3")]:
        sketch.label(working, (at[start] + at[end]) / 2, f"${text}$")
    crank = float(np.linalg.norm(at["A"] - at["O1"]))
    sketch.arrow(working, at["O1"], at["O1"] + (1.5 * crank, 0), "$x$", sketch.GREY)
    sketch.angle(working, at["O1"], 0, phi, r"$\varphi$", 17)
    working.set_title("On the working stroke")

    travel = mechanism.stroke("guide")
    closed, opened = _places(mechanism, travel.low_angle), _places(mechanism, travel.high_angle)
    sketch.paper(ends)
    for at, colour, mark in (opened, sketch.ORANGE, "″"), (closed, sketch.BLUE, "′"):
        for first, second in ("O1", "A"), ("A", "B"), ("O2", "B"), ("B", "C"):
            sketch.bar(ends, at[first], at[second], colour=colour)
        for point in "ABC":
            sketch.pin(ends, at[point])
            sketch.label(ends, at[point], f"${point}${mark}", colour)
    for point in "12":
        sketch.pivot(ends, closed[f"O{point}"])
        sketch.label(ends, closed[f"O{point}"], f"$O_{point}$", offset=(18, 2))
    sketch.line(ends, closed["O1"], closed["O2"])
    sketch.angle(ends, closed["O2"], math.pi, math.atan2(*opened["B"][::-1]), r"$\alpha$", 40)
    sketch.dimension(ends, closed["C"], opened["C"], "$H$", offset=-24)
    ends.set_title("Open (″) and closed (′)")
    return fig


def draw_shaper(mechanism: Mechanism, phi: float) -> Figure:
    """A shaper at the crank angle `phi`, with the cutting force and the parts of its bearing's reaction."""
    fig, ax = views.figure(
        "The shaper. Crank OA turns counter-clockwise, at the angle phi from +x. Its block A slides along "
        "the slotted link QB, and rod BC drives the ram C. The cutting force acts on C along +x. At Q, the "
        "reaction's positive directions are along QB, and that direction turned counter-clockwise.",
        size=(6.4, 5.6),
    )
    views.draw(mechanism, phi, ax=ax, paths=["A", "B"])
    at = _places(mechanism, phi)
    along = at["B"] - at["Q"]
    size = float(np.linalg.norm(along))
    sketch.line(ax, at["O"], at["O"] + (1.3 * np.linalg.norm(at["A"] - at["O"]), 0))
    sketch.angle(ax, at["O"], 0, phi, r"$\varphi$", 20)
    sketch.arrow(ax, at["C"] - (0.3 * size, 0), at["C"] - (0.05 * size, 0))
    sketch.label(ax, at["C"] - (0.22 * size, 0), "cutting force", sketch.RED, (-4, 14))
    sketch.arrow(ax, at["Q"], at["Q"] + 0.18 * along, "$R^n$")
    sketch.arrow(ax, at["Q"], at["Q"] + 0.18 * along[::-1] * (-1, 1), "$R^t$")
    for text, place in [("lever", at["Q"] + 0.86 * along), ("rod", (at["B"] + at["C"]) / 2)]:
        sketch.label(ax, place, text, sketch.GREY)
    return fig
