"""The machines of the closing problems."""

import numpy as np

from labkit._util.plane import xy
from labkit.lessons.lever.figures._givens import CRUSHER
from labkit.lessons.lever.figures._pen import CRANK, LINK_2, LINK_3, LINK_4, LINK_5, heading, page, pair, unit
from labkit.views import Figure, shapes
from labkit.views.sketch import GREY, LIGHT, RED


def pusher_pads() -> Figure:
    """The pusher on its two pads, with the billet's force below the pin D.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, (pen,) = page(
        "The pusher rests on a rear pad 100 mm behind the pin D and a front pad 150 mm ahead of it. Each pad "
        "takes an upward force. The billet's force acts on the pusher's face, 40 mm below D.",
        3.3,
        (-300 - 170j, 400 + 105j, ""),
    )

    def box(low: complex, high: complex, fill: str) -> None:
        corners = [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]
        pen.add(shapes.Polygon([xy(corner) for corner in corners], fill, 1.1, layer=1))

    box(-125 - 58j, 200 + 25j, "#dff0fb")
    for x, name, side in (-100, "rear", -30), (150, "front", 32):
        box(x - 12 - 70j, x + 12 - 58j, LIGHT)
        pen.arrow(x - 135j, 63j, rf"$N_{{\mathrm{{{name}}}}}$", (side, -28), RED)
    pen.bar(0j, 175 * heading(148.3), LINK_4)
    pen.text(175 * heading(148.3), "rod, to $C$", (-40, 0), GREY)
    pen.mark("pin", 0j, "D", (12, 10))
    pen.arrow(300 - 40j, -98 + 0j, "$F_5$", (98, 0))
    pen.line(0j, 235 + 0j, dashed=True)
    pen.line(0j, -140j, dashed=True)
    pen.dimension(235 + 0j, 235 - 40j, "40 mm", 4)
    pen.dimension(-100 - 140j, -140j, "100 mm", -4)
    pen.dimension(-140j, 150 - 140j, "150 mm", -4)
    return fig


def jaw_crusher() -> Figure:
    """A double-toggle jaw crusher, with the coordinates of its points in metres.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, (pen,) = page(
        "A jaw crusher. The short crank OA lifts the pitman AB. Two toggle plates meet at B: the rear one "
        "goes to the fixed pivot D and the front one to the point C of the jaw, which hangs from the fixed "
        "pivot E. The rock pushes the jaw to the right at J. The unknown force of the bearing D points "
        "along the rear toggle.",
        4.8,
        (-1.3 - 0.9j, 1.0 + 0.36j, ""),
    )
    at = CRUSHER
    for ends, colour in {"OA": CRANK, "AB": LINK_2, "DB": LINK_3, "BC": LINK_4}.items():
        pen.bar(at[ends[0]], at[ends[1]], colour)
    pen.add(shapes.Polygon([xy(at[name]) for name in "ECJ"], "#dff0fb", 2.6, colour=LINK_5, layer=0.5))
    rock = at["J"] - 0.125 + 0.125 * np.array([1, 0.7 + 0.8j, -0.3 + 1j, -1 + 0.3j, -0.7 - 0.6j, 0.3 - 0.9j])
    pen.add(shapes.Polygon([xy(corner) for corner in rock], LIGHT, 1, colour=GREY, layer=1))
    pen.wall(-0.93 + 0.05j, -0.822 - 0.53j, 0)
    pen.arrow(at["J"] - 0.19, 0.18 + 0j, "$F_5$", (-24, 12))
    offsets = {
        "O": (-36, 4),
        "A": (46, 0),
        "B": (0, -17),
        "C": (-40, -20),
        "D": (-24, 22),
        "E": (62, -4),
        "J": (-34, -50),
    }
    for name, offset in offsets.items():
        pen.mark("pivot" if name in "OD" else "dot" if name == "J" else "pin", at[name])
        pen.text(at[name], f"${name}$ {pair(at[name])}", offset)
    pen.add(shapes.Symbol("pivot", xy(at["E"]), np.pi))  # above the pin, since the jaw hangs below it
    pen.line(at["J"], at["J"] - 0.15j, width=0.7)
    toggle = unit(at["B"] - at["D"])
    pen.arrow(at["D"] - 0.24 * toggle, 0.22 * toggle, r"$R_{\mathrm{toggle}}$", (84, 23), RED)
    pen.turn(0j, 40, 140, 24, RED)
    pen.text(0j, "$T$", (0, 34), RED)
    for place, name in [
        (0.2 - 0.25j, "2 pitman"),
        (0.42 - 0.79j, "3 rear toggle"),
        (-0.19 - 0.57j, "4 front toggle"),
        (-0.34 - 0.2j, "5 jaw"),
        (0.2 + 0.09j, "1 crank"),
        (-0.73 - 0.22j, "rock"),
        (-1.03 - 0.2j, "wall"),
    ]:
        pen.text(place, name, (0, 0), GREY, fontsize=11.5)
    return fig
