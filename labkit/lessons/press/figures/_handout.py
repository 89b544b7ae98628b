"""The handout's figure of a student's own machine. It names the symbols, and gives no answer's number."""

import math

import numpy as np

from labkit import views
from labkit.linkage import Mechanism
from labkit.views import Figure, sketch
from labkit.views._draw import positions
from labkit.views._marks import direction


def draw_press(mechanism: Mechanism, phi: float) -> Figure:
    """A toggle press at the crank angle `phi`, beside its open and closed positions.

    Parameters
    ----------
    mechanism : Mechanism
        A press, with its points named as `press.build` names them.
    phi : float
        The crank angle, in radians from +x.

    Returns
    -------
    Figure
        The two drawings, with symbols and no numbers.
    """
    fig, (working, ends) = views.figure(
        "Left: the press at the crank angle phi, measured counter-clockwise from +x, with the crank l1, the "
        "coupler l2, the rocker and rod l3, and the ram s from closing. Right: its open and closed "
        "positions, between which the rocker swings by alpha and the ram travels the stroke H.",
        1,
        2,
        size=(8.8, 4.3),
        sharex=True,
        sharey=True,
    )
    views.draw(mechanism, phi, ax=working, paths=["A"], axes=False)
    at = positions(mechanism, phi)
    for start, end, text in [("O1", "A", "l_1"), ("A", "B", "l_2"), ("O2", "B", "l_3"), ("B", "C", "l_3")]:
        sketch.label(working, (at[start] + at[end]) / 2, f"${text}$")
    crank = float(np.linalg.norm(at["A"] - at["O1"]))
    sketch.arrow(working, at["O1"], at["O1"] + (1.5 * crank, 0), "$x$", sketch.GREY)
    sketch.angle(working, at["O1"], 0, phi, r"$\varphi$", 17)
    working.set_title("On the working stroke")

    travel = mechanism.stroke("guide")
    closed, opened = (
        positions(mechanism, float(travel.low_angle)),
        positions(mechanism, float(travel.high_angle)),
    )
    sketch.dimension(working, closed["C"], at["C"], "$s$", offset=-26)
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
    sketch.angle(ends, closed["O1"], direction(closed["O1"], opened["B"]), math.pi / 2, radius=62)
    sketch.label(ends, closed["O1"], r"$\theta_K$", offset=(-11, 62))
    ends.set_title("Open (″) and closed (′)")
    return fig
