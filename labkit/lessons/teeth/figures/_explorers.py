"""The rack cutting teeth, and a pair of gears in mesh."""

import math

import numpy as np

from labkit import gears
from labkit._util.numbers import Array
from labkit._util.plane import Points, to_xy
from labkit.lessons.teeth.figures._cutting import cut_blank, rack, whole_travel
from labkit.lessons.teeth.figures._marks import BETA, clockwise, tangent_points, upright
from labkit.views import Chart, Curve, Explorer, Panel, Scene, shapes, sketch, slider

_MODULE = 5  # mm
Window = tuple[float, float, float, float]


def cutting_explorer() -> Explorer:
    """A rack cuts a blank of module 5 mm, under sliders for the number of teeth and the profile shift.

    Returns
    -------
    Explorer
        The widget. Leave it as the last line of a cell to show it.
    """
    controls = {
        "teeth": slider("Teeth z", 24, 7, 40, step=1),
        "shift": slider("Profile shift ξ", 0, -0.5, 1, step=0.05),
    }
    return Explorer(_cutting, controls)


def mesh_explorer() -> Explorer:
    """An external pair of module 5 mm in mesh, under sliders for its teeth and its profile shifts.

    Returns
    -------
    Explorer
        The widget. Leave it as the last line of a cell to show it.
    """
    controls = {
        "z1": slider("Pinion's teeth z₁", 12, 10, 30, step=1),
        "z2": slider("Wheel's teeth z₂", 48, 20, 70, step=1),
        "xi1": slider("Pinion's shift ξ₁", 0.4, -0.2, 1.2, step=0.05),
        "xi2": slider("Wheel's shift ξ₂", 0.2, -0.5, 1.5, step=0.05),
    }
    return Explorer(_meshing, controls)


def _within(points: Points, window: Window) -> Array:
    return np.clip(to_xy(points), window[::2], window[1::2])


def _metal(outline: Points, window: Window, colour: str) -> list[shapes.Shape]:
    """A moving part, cut off at the window. Few of the points that never enter the window are sent."""
    shown = _within(outline, window)
    enters = (shown == to_xy(outline)).all(axis=-1).any(axis=0)
    kept = np.convolve(enters, np.ones(5), "same") > 0
    kept[::12] = kept[-1] = True
    return [
        shapes.Polygon(shown[:, kept], fill=colour, colour=colour, opacity=0.35, layer=0),
        shapes.Polygon(shown[:, kept], width=1, layer=1),
    ]


def _arc(radius: float, window: Window, colour: str) -> shapes.Line:
    points = to_xy(clockwise(radius, np.linspace(-1.6, 1.6, 161)))
    inside = ((points >= window[::2]) & (points <= window[1::2])).all(axis=1)
    return shapes.Line(points[inside], 1, dashed=True, colour=colour)


def _cutting(teeth: float, shift: float) -> Scene:
    gear = gears.Gear(_MODULE / 1000, round(teeth), shift)
    travel, places = whole_travel(gear.teeth, shift), np.linspace(-math.pi, math.pi, 3)
    turned = np.exp(-2j * travel / gear.teeth)[:, None]
    blank = _MODULE * cut_blank(gear.teeth, shift, travel, places)
    radius = 500 * gear.pitch_diameter
    datum = radius + _MODULE * shift
    cutter = _MODULE * (rack(places) + travel[:, None]) + 1j * datum
    window = (-40, 40, radius - 26, radius + 16)
    close = (-18, 18, radius - 18, radius + 12)
    drawn = [
        *_metal(blank * turned, window, sketch.ORANGE),
        shapes.Polygon(_within(cutter, window), fill=sketch.LIGHT, width=1, layer=1.5),
        _arc(radius, window, sketch.BLUE),
        _arc(radius * math.cos(BETA), window, sketch.GREEN),
        shapes.Line([(-40, radius), (40, radius)], 1, colour=sketch.BLUE),
        shapes.Line([(-40, datum), (40, datum)], 1, dashed=True, colour=sketch.RED),
        shapes.Text((32, radius), "rolling line", (0, -9 if shift >= 0 else 9), colour=sketch.BLUE),
        shapes.Text((-32, datum), "datum line", (0, 9 if shift >= 0 else -9), colour=sketch.RED),
        shapes.Symbol("dot", (0, radius)),
    ]
    still = [
        *_metal(blank, close, sketch.ORANGE),
        _arc(radius, close, sketch.BLUE),
        _arc(radius * math.cos(BETA), close, sketch.GREEN),
    ]
    return Scene(
        [
            Panel(drawn, title="The rack and the blank", unit="mm", limits=window, weight=1.5),
            Panel(still, title="The same teeth, held still", unit="mm", limits=close),
        ],
        x=_MODULE * travel,
        x_label="Travel of the rack, mm",
        note=" ".join(["Blue: pitch circle. Green: base circle.", *(gear.defects or ["No defects."])]),
        period=9,
        alt="A rack with three teeth rolls across a turning blank, and cuts three spaces in it.",
    )


def _meshing(z1: float, z2: float, xi1: float, xi2: float) -> Scene:
    pair = gears.SpurPair(_MODULE / 1000, (round(z1), round(z2)), (xi1, xi2))
    first, pitch_point, second = tangent_points(pair)
    turns = np.linspace(0, math.tau / z1, 50, endpoint=False)
    pinion, wheel = (1000 * upright(each) for each in pair.outlines(0, 10))
    centre = 1000j * pair.centre_distance
    window = (-26, 26, pitch_point.imag - 17, pitch_point.imag + 17)
    start, end = 1000 * upright(pair.path_of_contact)
    along = (second - first) / abs(second - first)

    # The string that has left the base circle, up to the driving flank of each tooth.
    base, pitch = abs(first), math.pi * _MODULE * math.cos(BETA)
    on_base = (math.pi / 2 + 2 * xi1 * math.tan(BETA)) / z1 + gears.involute(BETA)
    strings = base * (pair.working_angle + on_base + turns[:, None]) + pitch * np.arange(-3, 4)
    touching = (strings >= abs(start - first)) & (strings <= abs(end - first))
    contacts = np.where(touching[..., None], to_xy(first + along * strings), np.nan)
    drawn = [
        *_metal(pinion * np.exp(-1j * turns[:, None]), window, sketch.ORANGE),
        *_metal(centre + (wheel - centre) * np.exp(1j * turns[:, None] * z1 / z2), window, sketch.SKY),
        shapes.Line(
            to_xy(pitch_point + 26 * along * np.array([-1, 1])), 0.8, dashed=True, colour=sketch.GREY
        ),
        shapes.Line(to_xy([start, end]), 2, colour=sketch.RED),
        *(shapes.Symbol("pin", contacts[:, k]) for k in np.flatnonzero(touching.any(axis=0))),
        shapes.Text(to_xy(start), "A", (-9, 7), italic=True),
        shapes.Text(to_xy(end), "B", (9, -7), italic=True),
    ]
    figures = (
        f"Centre distance {1000 * pair.centre_distance:.2f} mm, working pressure angle "
        f"{math.degrees(pair.working_angle):.2f}°, contact ratio {pair.contact_ratio:.3f}."
    )
    return Scene(
        [Panel(drawn, unit="mm", limits=window)],
        [Chart([Curve(touching.sum(axis=1))], "Pairs of teeth in contact", y_range=(-0.2, 3.2))],
        x=np.degrees(turns),
        x_label="Rotation of the pinion, °",
        note=" ".join([figures, *(pair.defects or ["No defects."])]),
        alt="The teeth of a pinion and a wheel in mesh. Their points of contact move along a straight line.",
    )
