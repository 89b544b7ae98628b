"""The billet pusher as it is built."""

import numpy as np

from labkit._util.plane import xy
from labkit.lessons.lever.figures._pen import VELOCITY, Pen, page, places, unit
from labkit.linkage import example
from labkit.views import Figure, shapes

_STEEL, _FRAME = "#c9ced4", "#eceef0"


def _plate(pen: Pen, corners: list[complex], fill: str, layer: float = 1.0) -> None:
    pen.add(shapes.Polygon([xy(corner) for corner in corners], fill, 1.0, layer=layer))


def _box(pen: Pen, low: complex, high: complex, fill: str, layer: float = 1.0) -> None:
    _plate(pen, [low, complex(high.real, low.imag), high, complex(low.real, high.imag)], fill, layer)


def _disc(pen: Pen, at: complex, radius: float, fill: str, layer: float) -> None:
    pen.add(shapes.Circle(xy(at), radius, fill, 1.0, layer=layer))


def _round_ended(start: complex, end: complex, first: float, second: float) -> list[complex]:
    """The outline of a bar, or of a belt, round two circles of the radii `first` and `second`."""
    along, touch = unit(end - start), np.arccos((first - second) / abs(end - start))
    behind, ahead = np.linspace(touch, 2 * np.pi - touch, 24), np.linspace(-touch, touch, 24)
    return [*(start + first * along * np.exp(1j * behind)), *(end + second * along * np.exp(1j * ahead))]


def billet_pusher() -> Figure:
    """The billet pusher as a mechanic sees it, from the side, with its parts named.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, (pen,) = page(
        "Side view of a billet pusher. A geared motor turns a crank disc through a belt. A coupler joins the "
        "disc to a tall rocker, which stands in the bearing E on the base. A rod from the top of the rocker "
        "drives the pusher along a table, and the pusher forces steel billets between two scrapers.",
        4.0,
        (-400 - 370j, 1440 + 420j, ""),
    )
    at = places(example("six_bar"), np.radians(315))
    o, a, b, c, d, e = (at[name] for name in "OABCDE")
    _box(pen, -390 - 330j, 1430 - 290j, _FRAME)
    _plate(pen, [-100 - 290j, 100 - 290j, 40 + 0j, -40 + 0j], _FRAME)
    _plate(pen, [e - 85 - 80j, e + 85 - 80j, e + 48, e - 48], _STEEL)
    for x in 560, 1300:
        _box(pen, x - 290j, x + 50 - 25j, _FRAME)
    _box(pen, 475 - 25j, 1430 + 15j, _FRAME)

    motor = -270 - 205j
    _box(pen, motor - 75 - 85j, motor + 75 - 55j, _STEEL)
    _disc(pen, motor, 72, _STEEL, 1.1)
    pen.add(shapes.Polygon([xy(point) for point in _round_ended(o, motor, 136, 36)], None, 2.2, layer=1.2))
    _disc(pen, motor, 33, _FRAME, 1.3)
    _disc(pen, o, 132, "#f6d999", 1.3)
    pen.turn(o, 70, 190, 29)

    _disc(pen, e, 52, _STEEL, 1.4)
    _plate(pen, _round_ended(e, c, 36, 22), "#9fd9c6", 2)
    _box(pen, d - 60 - 35j, d + 70 + 35j, "#bfe1f6", 2)
    _box(pen, d + 70 - 22j, d + 200 + 22j, "#bfe1f6", 2)
    _plate(pen, _round_ended(a, b, 22, 22), "#9cc7e0", 3)
    _plate(pen, _round_ended(c, d, 20, 20), "#ebc9dc", 3)
    for point in o, a, b, c, d, e, motor:
        _disc(pen, point, 10, shapes.PAPER, 4)

    for start, fill in (200, "#8a6f5c"), (420, _STEEL):
        _box(pen, d + start - 35j, d + start + 200 + 20 * (start == 200) + 35j, fill, 2)
    _plate(pen, [1216 + 85j, 1275 + 135j, 1275 + 190j, 1240 + 190j], "#555555", 3)
    _plate(pen, [1216 + 15j, 1275 - 35j, 1275 - 90j, 1240 - 90j], "#555555", 3)
    pen.arrow(d + 20 + 90j, 170 + 0j, "", colour=VELOCITY)
    pen.text(d + 105 + 135j, "working stroke", (14, 0), VELOCITY, fontsize=11)

    for name, part, place in [
        ("geared motor", motor - 40 + 50j, -290 + 60j),
        ("crank disc", 0 + 110j, -30 + 250j),
        ("coupler", (a + b) / 2, 210 + 150j),
        ("rocker", (b + c) / 2 + 10 + 40j, 290 + 310j),
        ("rod", (c + d) / 2, 690 + 310j),
        ("pusher", d + 130 - 10j, 880 - 130j),
        ("guide", 700 - 5j, 700 - 130j),
        ("billet", d + 300 + 10j, 1110 + 300j),
        ("scrapers", 1260 + 180j, 1320 + 300j),
        ("bearing $E$", e - 45, 195 - 175j),
    ]:
        pen.add(shapes.Line([xy(part), xy(place)], 0.7, layer=5))
        pen.text(place, name, (0, 0), fontsize=11.5, bbox={"fc": shapes.PAPER, "ec": "none", "pad": 1.5})
    return fig
