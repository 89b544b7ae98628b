"""The loom's cam, and the shapes that the still figures and the widgets share. Points are complex, in mm."""

import math

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from labkit import cams
from labkit._util.numbers import Array
from labkit._util.plane import Points, to_xy, xy
from labkit.cams._followers import Arm, Follower, Roller
from labkit.views import shapes, sketch

LIFT, SWING = 0.040, math.radians(20)
FOLLOWERS = ("translating roller", "translating flat face", "oscillating roller", "oscillating flat face")
TURN = np.linspace(0, math.tau, 240, endpoint=False)


def program(lift: float = LIFT, rise: float = 120, law: str = "cycloidal") -> cams.Program:
    """Both dwells last 60°, and the return has what the rise, in degrees, leaves."""
    up, down, dwell = math.radians(rise), math.radians(240 - rise), cams.Dwell(math.radians(60))
    return cams.Program([cams.Rise(lift, up, law), dwell, cams.Return(lift, down, law), dwell])


def loom_cam(
    kind: str = FOLLOWERS[0],
    base: float = 35,
    roller: float = 15,
    offset: float = 0,
    rise: float = 120,
    law: str = "cycloidal",
) -> cams.Cam:
    """The lesson's cam, or a variation of it. Lengths are in mm, and the rise in degrees."""
    each: list[Follower] = [
        cams.TranslatingRoller(roller / 1000, offset / 1000),
        cams.TranslatingFlat(),
        cams.OscillatingRoller(roller / 1000, pivot=0.130, arm=0.115),
        cams.OscillatingFlat(pivot=0.130),
    ]
    follower = each[FOLLOWERS.index(kind)]
    return cams.Cam(program(SWING if isinstance(follower, Arm) else LIFT, rise, law), follower, base / 1000)


def in_mm(points: Array) -> Points:
    return 1000 * (points[:, 0] + 1j * points[:, 1])


def places(cam: cams.Cam, theta: ArrayLike) -> tuple[Points, Points]:
    """The pitch curve's point and the point of contact, in the frame's axes."""
    turned = np.exp(1j * np.atleast_1d(theta))
    return in_mm(cam.pitch(theta)) * turned, in_mm(cam.profile(theta)) * turned


def _line(*points: Points | complex) -> Array:
    return shapes.join(*(to_xy(np.asarray(point, complex)) for point in points))


def disc(cam: cams.Cam, theta: ArrayLike, curves: bool = True) -> list[shapes.Shape]:
    """A counter-clockwise cam at each rotation. `curves` adds its base circle and its pitch curve."""
    turned = np.exp(1j * np.atleast_1d(theta))[:, None]
    outline = to_xy(in_mm(cam.profile(TURN)) * turned)
    drawn: list[shapes.Shape] = [
        shapes.Polygon(outline, fill=sketch.ORANGE, colour=sketch.ORANGE, opacity=0.3, layer=0),
        shapes.Polygon(outline, width=1.3, layer=1),
        shapes.Symbol("pivot", (0, 0)),
        shapes.Symbol("pin", (0, 0)),
    ]
    if curves:
        drawn.append(shapes.Circle((0, 0), 1000 * cam.base_radius, width=0.8, colour=sketch.GREY))
    if curves and isinstance(cam.follower, Roller):
        pitch = to_xy(in_mm(cam.pitch(TURN[::2])) * turned)
        drawn.append(shapes.Polygon(pitch, width=0.9, dashed=True, colour=sketch.BLUE))
    return drawn


def follower(cam: cams.Cam, theta: ArrayLike, spring: bool = True) -> list[shapes.Shape]:
    """The follower at each rotation. `spring` gives a stem its spring and its guide."""
    kind, (trace, touch) = cam.follower, places(cam, theta)
    radius = 1000 * kind.radius if isinstance(kind, Roller) else 0
    drawn: list[shapes.Shape] = []

    def bar(start: Points | complex, end: Points | complex) -> None:
        drawn.append(shapes.Line(_line(start, end), width=4, colour=sketch.BLUE, layer=3))

    if isinstance(kind, Arm):
        pivot = 1000 * kind.pivot
        bar(pivot, trace if radius else pivot + (pivot + 45) * (trace - pivot) / abs(trace - pivot))
        drawn += [shapes.Symbol("pivot", (pivot, 0)), shapes.Symbol("pin", (pivot, 0))]
    else:
        stroke, collar = 1000 * cam.program.stroke, trace + 1j * (radius + 6)
        guide = trace[0].real + 1j * (1000 * cam.base_radius + 2 * radius + stroke + 26)
        bar(trace, collar + 1j * (stroke + 38 if spring else 18))
        if not radius:
            speeds = 1000 * cam.program.lift(TURN, 1)
            bar(trace + speeds.min() - 5, trace + speeds.max() + 5)
        if spring:
            bar(collar - 10, collar + 10)
            drawn.append(shapes.Line(shapes.zigzag(to_xy(collar), _line(guide)[0], 18, 4), layer=4))
            drawn.append(shapes.Line(_line(guide + 12, guide + 4, guide + 4 + 14j)))
            drawn.append(shapes.Line(_line(guide - 12, guide - 4, guide - 4 + 14j)))
            drawn.append(shapes.Line(_line(guide + 4, guide + 4 + 14j), hatched=True))
            drawn.append(shapes.Line(_line(guide - 4 + 14j, guide - 4), hatched=True))
    if radius:
        drawn.append(shapes.Circle(to_xy(trace), radius, colour=sketch.BLUE))
        drawn.append(shapes.Symbol("pin", to_xy(trace)))
    return [*drawn, shapes.Symbol("dot", to_xy(touch), colour=sketch.RED)]


def write(ax: Axes, at: complex, text: str, offset: tuple[float, float], colour: str = sketch.INK) -> None:
    sketch.label(ax, xy(at), text, colour, offset, fontsize=12)


def name(ax: Axes, text: str, at: complex, place: complex) -> None:
    """A part's name at `place`, with a thin line to the part."""
    line = {"arrowstyle": "-", "color": sketch.GREY, "lw": 0.8, "shrinkB": 0}
    ax.annotate(text, xy(at), xy(place), ha="center", va="center", fontsize=11, arrowprops=line, zorder=8)
