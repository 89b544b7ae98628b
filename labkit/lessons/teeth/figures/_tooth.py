"""One gear: its parts, its rack, undercut, profile shift and thickness. Lengths are in modules."""

import math

import numpy as np

from labkit import gears, views
from labkit._util.plane import to_xy
from labkit.lessons.teeth.figures import _marks as mark
from labkit.lessons.teeth.figures._cutting import rack, seen_from_blank
from labkit.lessons.teeth.figures._marks import BETA, clockwise
from labkit.views import Figure, sketch
from labkit.views.sketch import BLUE, GREEN, GREY, INK, LIGHT, RED

_UNIT = 0.001  # with a module of 1 mm, millimetres are modules


def names() -> Figure:
    """Three teeth of a standard gear, with its circles and the names of its parts.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    alt = "Three teeth, with the tip, pitch, base and root circles, the pitch, and the tooth's thickness."
    fig, ax = mark.sheet(alt, (-7.4, 7.6, 7.0, 13.0), 3.4)
    pitch = math.tau / 22
    mark.fill(ax, mark.in_mm(gears.Gear(_UNIT, 22)), mark.PINION)
    for radius, name, colour, style, height in (
        (12, "tip circle", GREY, "--", 11.9),
        (11, "pitch circle", BLUE, "-.", 11.1),
        (11 * math.cos(BETA), "base circle", GREEN, "-", 8.3),
        (9.75, "root circle", GREY, "--", 7.5),
    ):
        mark.circle(ax, 0, radius, colour, style)
        place = complex(6.5 if radius > 10.5 else 2.6, height)
        mark.callout(ax, clockwise(radius, 0.44), name, place, INK if colour == GREY else colour)
    mark.line(ax, clockwise(11, np.linspace(-pitch / 4, pitch / 4, 9)), RED, width=3)
    mark.write(ax, 11j, "$w$", (0, 10), RED)
    mark.line(ax, clockwise(11, np.linspace(-1.25 * pitch + 1e-9, -pitch / 4, 30)), BLUE, width=3)
    mark.write(ax, clockwise(11, -pitch / 2), r"$p_{\mathrm{c}}$", (-2, 11), BLUE)
    ends = clockwise(np.array([9.75, 11, 12]), pitch)
    mark.dimension(ax, ends[1], ends[2], r"$h_{\mathrm{a}}$", -0.1)
    mark.dimension(ax, ends[0], ends[1], r"$h_{\mathrm{f}}$", -0.1)
    mark.callout(ax, clockwise(11.5, 0.052), "flank", 1.6 + 12.6j)
    mark.callout(ax, clockwise(9.87, -0.095), "fillet", -1.4 + 8.6j)
    mark.callout(ax, clockwise(12, -pitch), "tip", -3.9 + 12.4j)
    return fig


def basic_rack() -> Figure:
    """The standard rack that cuts gears, with its dimensions.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    alt = "A rack with straight flanks. On its datum line, a tooth and a space are equally wide."
    fig, ax = mark.sheet(alt, (-6.6, 7.0, -2.2, 2.1), 2.7)
    mark.fill(ax, rack(np.linspace(-math.pi, math.pi, 3)), LIGHT)
    mark.line(ax, [-6.4, 5.2], RED, "--")
    mark.write(ax, -5.5, "datum line", (0, 9), RED)
    mark.dimension(ax, -math.pi - 1.25j, -1.25j, r"$p_{\mathrm{c}} = \pi m_{\mathrm{n}}$", -12)
    mark.dimension(ax, -math.pi / 4, math.pi / 4, r"$p_{\mathrm{c}}/2$", 0.1)
    mark.line(ax, [3.5 - 1j, 4.5 - 1j], GREY, ":")
    mark.line(ax, [3.3 - 1.25j, 5.4 - 1.25j], GREY, ":")
    mark.dimension(ax, 4.4, 4.4 - 1j, r"$m_{\mathrm{n}}$", 0.1)
    mark.dimension(ax, 5.4, 5.4 - 1.25j, r"$1.25\,m_{\mathrm{n}}$", 0.1)
    top = 0.75 * math.pi - math.tan(BETA) + 1j
    mark.line(ax, [top, top - 2.2j], GREY, ":")
    mark.corner(ax, top - 1j, top, 0.75 * math.pi, r"\beta", 56)
    return fig


def undercut_limit() -> Figure:
    """The depth of the point N below the rolling line, beside the depth that the rack reaches.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    alt = "The rack's straight flank reaches below N, where the line of action touches the base circle."
    fig, ax = mark.sheet(alt, (-6.2, 6.2, -0.4, 7.2), 5.0)
    radius = 5.0
    foot, pitch_point = clockwise(radius * math.cos(BETA), -BETA), 1j * radius
    travel = 0.9
    outline = mark.in_mm(gears.Gear(_UNIT, 10)) * np.exp(-1j * travel / radius)
    mark.fill(ax, outline, "#fdf3df", edge=GREY)
    mark.fill(ax, rack(np.array([-math.pi / 2, math.pi / 2]) + travel) + pitch_point, LIGHT, edge=GREY)
    mark.circle(ax, 0, radius, BLUE, "-.")
    mark.circle(ax, 0, abs(foot), GREEN)
    mark.line(ax, pitch_point + np.array([-5.4, 5.2]), BLUE)
    mark.line(ax, pitch_point - 1j + np.array([-5.4, 5.2]), INK, ":")
    mark.line(ax, pitch_point + (foot - pitch_point) * np.array([2.1, -1.6]), RED, width=1.6)
    mark.line(ax, [pitch_point, 0, foot])
    mark.line(ax, [foot, foot - 2.6], GREY, ":")
    mark.right_angle(ax, 0, foot, pitch_point, 0.2)
    mark.corner(ax, pitch_point, 0, foot, r"\beta", 50)
    mark.corner(ax, pitch_point - 1, pitch_point, foot, r"\beta", 42)
    mark.dimension(ax, -4.2 + 1j * foot.imag, -4.2 + pitch_point, "$h_N$", 0.1)
    mark.dimension(ax, 4.4 + pitch_point, 4.4 + pitch_point - 1j, r"$m_{\mathrm{n}}$", 0.1)
    mark.point(ax, 0, "O", (11, 0))
    mark.point(ax, foot, "N", (-9, 8))
    mark.point(ax, pitch_point, "C", (-4, 11))
    mark.write(ax, 2.3j, "$r$", (8, 0))
    mark.write(ax, foot / 2, r"$r_{\mathrm{b}}$", (-11, -3))
    mark.write(ax, pitch_point - 4.3, "rolling line", (0, 9), BLUE)
    mark.callout(ax, pitch_point - 1j + 0.6, "the straight flanks\nend at this depth", 1.9 + 2.2j)
    mark.callout(ax, clockwise(abs(foot), -1.15), "base circle", -2.2 + 1.0j, GREEN)
    mark.callout(ax, clockwise(radius, -1.42), "pitch circle", -2.2 + 0.2j, BLUE)
    mark.callout(ax, clockwise(4.3, 0.955), "undercut", 2.2 + 1.0j)
    mark.callout(ax, pitch_point + 1.6 * (pitch_point - foot), "line of action", 4.7 + 6.5j, RED)
    return fig


def shifted_rack() -> Figure:
    """A rack that has been moved outwards, so that its datum line is above the rolling line.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    alt = "A shifted rack. Its datum line is above the rolling line, where its space has the greater width w."
    fig, ax = mark.sheet(alt, (-5.6, 5.4, -1.5, 2.5), 3.2)
    shift, radius = 0.5, 9.0
    mark.fill(ax, rack(np.array([-math.pi / 2, math.pi / 2])) + 1j * shift, LIGHT, edge=GREY)
    mark.line(ax, clockwise(radius, np.linspace(-0.55, 0.55, 60)) - 1j * radius, BLUE, "-.")
    for depth, name, colour, style in ((shift, "datum line", RED, "--"), (0, "rolling line", BLUE, "-")):
        mark.line(ax, 1j * depth + np.array([-5.4, 4.0]), colour, style)
        mark.write(ax, 1j * depth - 4.7, name, (0, 9), colour)
    end = 1j * (shift - 1)
    mark.line(ax, end + np.array([-2.0, 4.0]), INK, ":")
    mark.callout(ax, end, "the straight flanks end at this depth", -1.3j)
    mark.write(ax, clockwise(radius, -0.5) - 1j * radius, "pitch circle", (42, -6), BLUE)
    half = math.pi / 4 + shift * math.tan(BETA)
    mark.dimension(ax, -math.pi / 4 + 1j * shift, math.pi / 4 + 1j * shift, r"$p_{\mathrm{c}}/2$", 0.1)
    mark.dimension(ax, -half, half, "$w$", 0.1)
    mark.dimension(ax, 3.9 + 1j * shift, 3.9, r"$\xi m_{\mathrm{n}}$", 0.1)
    mark.dimension(ax, 3.9, 3.9 + end, r"$(1 - \xi)\,m_{\mathrm{n}}$", 0.1)
    return fig


def three_shifts() -> Figure:
    """A tooth of a gear of 12 teeth for three profile shifts, with the positions of the rack that cut it.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    alt = "With no shift the tooth is undercut. With 0.4 it has no defects. With 0.9 it is pointed."
    fig, axes = views.figure(alt, 1, 3, size=(8.4, 3.2))
    for ax, shift, verdict in zip(axes, (0, 0.4, 0.9), ("undercut", "no defects", "pointed"), strict=True):
        mark.frame(ax, (-2.1, 2.1, 4.1, 8.2))
        mark.fill(ax, mark.in_mm(gears.Gear(_UNIT, 12, shift)), mark.PINION, 2)
        for side in (-1, 1):
            cutter = seen_from_blank(12, shift, np.linspace(-5, 5, 27)) * np.exp(1j * side * math.pi / 12)
            ax.plot(cutter.real.T, cutter.imag.T, color=GREY, lw=0.35, zorder=1)
        mark.circle(ax, 0, 6, BLUE, "-.")
        mark.circle(ax, 0, 6 * math.cos(BETA), GREEN)
        ax.set_title(rf"$\xi = {shift}$: {verdict}", fontsize=11)
    return fig


def thickness() -> Figure:
    """The angles that give a tooth's thickness on any circle.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    alt = "Radii to the middle of a tooth, and to three points of its right flank: Q, D and Q0."
    fig, ax = mark.sheet(alt, (-2.6, 4.4, -0.3, 5.6), 5.0)
    gear, base = gears.Gear(_UNIT, 7, 0.6, rack=gears.Rack(math.radians(30), 0.8, 0.2)), 3.5 * math.sqrt(0.75)
    start = (math.pi / 2 + 1.2 * math.tan(math.radians(30))) / 7 + gears.involute(math.radians(30))
    radii = np.r_[base, 3.5, 4.3, np.linspace(base, 500 * gear.tip_diameter, 50)]
    points = clockwise(radii, start - gears.involute(np.arccos(base / radii)))
    flank = np.r_[points[0] * 0.85, points[3:]]
    mark.fill(ax, np.r_[flank, -flank[::-1].conj()], mark.PINION)
    mark.line(ax, [0, 5.4j], GREY, "-.")
    mark.write(ax, 5.4j, "middle of the tooth", (-48, 0))
    for at, name, colour in zip(points, ("Q_0", "D", "Q"), (GREEN, BLUE, RED), strict=False):
        mark.line(ax, clockwise(abs(at), np.linspace(-0.6, 0.75, 50)), colour, ":")
        mark.line(ax, [0, at], colour)
        mark.point(ax, at, name, (13, 3), colour)
    for at, name, colour in ((points[1], "$w$", BLUE), (points[2], "$w_Q$", RED)):
        half = math.pi / 2 - np.angle(at)
        mark.line(ax, clockwise(abs(at), np.linspace(-half, half, 20)), colour, width=2.5)
        mark.write(ax, clockwise(abs(at), -half / 3), name, (0, 10), colour)
    for radius, name, colour in ((base, "base circle", GREEN), (3.5, "pitch circle", BLUE)):
        mark.write(ax, clockwise(radius, 0.75), name, (32, -3), colour)
    mark.write(ax, clockwise(4.3, 0.75), "circle of radius $r_Q$", (30, -10), RED)
    for at, reach, name, colour, place in (
        (points[1], 2.3, r"$\mathrm{inv}\,\beta$", BLUE, 1.9 + 1.6j),
        (points[2], 1.5, r"$\mathrm{inv}\,\beta_Q$", RED, 1.6 + 0.8j),
    ):
        arc = clockwise(reach, np.linspace(math.pi / 2 - np.angle(at), start, 9))
        mark.line(ax, arc, colour, width=3)
        mark.callout(ax, arc[-1], name, place, colour)
    for at, reach, name, colour in (
        (points[1], 2.05, "$w/(2r)$", BLUE),
        (points[2], 1.2, "$w_Q/(2r_Q)$", RED),
    ):
        mark.line(ax, clockwise(reach, np.linspace(0, math.pi / 2 - np.angle(at), 9)), colour, width=3)
        mark.callout(ax, 1j * reach, name, -1.2 + 1j * (reach - 0.2), colour)
    sketch.dot(ax, to_xy(0))
    mark.write(ax, 0, "$O$", (-11, 0))
    return fig


def caliper() -> Figure:
    """The jaws of a caliper, closed over three teeth of a standard gear.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    alt = "Two parallel jaws touch the outer flanks of three teeth. A line joins the points of contact."
    fig, ax = mark.sheet(alt, (-7.5, 7.5, 9.6, 15.2), 2.9)
    mark.fill(ax, mark.in_mm(gears.Gear(_UNIT, 24)), mark.PINION)
    base = 12 * math.cos(BETA)
    half = base * (2.5 * math.pi / 24 + float(gears.involute(BETA)))
    jaw = half + np.array([14.2j, 10.9j, 0.15 + 10.9j, 0.8 + 12.6j, 0.8 + 14.9j])
    mark.fill(ax, np.r_[jaw, -jaw[::-1].conj()], LIGHT, 1)
    contacts = 1j * base + np.array([-half, half])
    mark.line(ax, contacts, RED, width=1.6)
    for each in contacts:
        sketch.dot(ax, to_xy(each), RED)
    mark.dimension(ax, -half + 13.4j, half + 13.4j, "the reading over three teeth", 0.1)
    mark.callout(ax, half + 0.5 + 13.4j, "jaw", 6 + 14j)
    return fig
