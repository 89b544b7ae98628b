"""The sewing machine, and the drive under its bed."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import FancyBboxPatch, Polygon

from labkit import views
from labkit._util.numbers import Array
from labkit.lessons.shuttle.figures._parts import PALE_GREEN, PALE_ORANGE, box, callout, gear_shapes, polar
from labkit.machines import shuttle
from labkit.views import shapes, sketch
from labkit.views.sketch import BLUE, GREEN, GREY, INK, LIGHT, ORANGE, PURPLE, SKY

_BODY, _STEEL, _CLOTH = "#eef0f2", "#9aa1a9", "#e3d3ac"
_RACE, _NEEDLE, _SHAFT = 202.5, 219.0, 112.0  # in mm: the x of two axes, and the height of the main shaft


def draw_machine() -> views.Figure:
    """A household sewing machine from behind, with its casing cut away to show the shuttle's drive.

    Returns
    -------
    Figure
        The drawing. Its layout is illustrative.
    """
    alt = (
        "A sewing machine seen from behind, cut open. The handwheel turns the main shaft in the arm, which "
        "moves the needle. An upright shaft in the pillar turns a crank under the bed. A long coupler runs "
        "from the crank to a rocker with a gear sector, which turns a pinion and the carriage. The shuttle "
        "lies flat in its race, just under the cloth."
    )
    fig, ax = views.figure(alt, size=(8.6, 5.3))
    sketch.paper(ax)
    ax.set(xlim=(-92, 322), ylim=(-78, 176))
    _casing(ax)
    _shafts_and_needle(ax)
    _under_the_bed(ax)
    for text, at, target in (
        ("handwheel", (-62, 162), (-52, 146)),
        ("main shaft", (140, 72), (140, _SHAFT)),
        ("spool", (-8, 166), (20, 152)),
        ("take-up lever", (284, 156), (244, 132)),
        ("needle bar", (284, 68), (_NEEDLE + 2, 56)),
        ("needle", (284, 42), (_NEEDLE + 1, 18)),
        ("cloth", (140, 20), (168, 3)),
        ("upright\nshaft", (-66, 44), (-2, 44)),
        ("bevel gears", (68, 72), (6, 101)),
        ("bed", (75, 20), (85, -4)),
        ("bobbin", (180, 36), (_RACE - 3, -7)),
        ("shuttle", (298, 10), (_RACE + 19, -7)),
        ("race", (298, -12), (_RACE + 25, -13)),
        ("carriage", (298, -34), (_RACE + 12, -20)),
        ("crank", (-12, -70), (5, -41)),
        ("coupler", (84, -70), (84, -46)),
        ("rocker with\ngear sector", (166, -72), (186, -40)),
        ("pinion", (232, -70), (_RACE + 3, -33)),
    ):
        callout(ax, text, at, target)
    return fig


def _block(ax: Axes, sides: tuple[float, float, float, float], fill: str, layer: float = 3) -> None:
    ax.add_patch(Polygon(box(*sides), fc=fill, ec=INK, lw=0.6, zorder=layer))


def _casing(ax: Axes) -> None:
    pieces = ((-40, -50, 304, 46), (-26, -10, 52, 138), (-20, 96, 246, 32), (198, 54, 34, 74))
    # All the outlines first, and then the fills, which hide the lines where two pieces join.
    for style in ({"ec": GREY, "lw": 3, "zorder": 0}, {"lw": 0, "zorder": 0.5}):
        for x, y, width, height in pieces:
            ax.add_patch(
                FancyBboxPatch((x, y), width, height, "round,pad=4,rounding_size=9", fc=_BODY, **style)
            )
    ax.add_patch(FancyBboxPatch((-56, 80), 8, 64, "round,pad=3", fc=_STEEL, ec=INK, lw=0.6, zorder=4))
    _block(ax, (156, 254, 0.5, 4), _CLOTH)


def _shafts_and_needle(ax: Axes) -> None:
    for sides in (
        (-48, 210, _SHAFT - 2.5, _SHAFT + 2.5),
        (-2.5, 2.5, -38, 100),
        (208, 213, _SHAFT - 15, _SHAFT + 15),
        (213.5, 216.5, 80, _SHAFT + 10),
        (_NEEDLE - 2, _NEEDLE + 2.5, 30, 100),
        (21.5, 24.5, 132, 164),
    ):
        _block(ax, sides, _STEEL)
    for corners in ([(-13, 99), (13, 99), (8, 104), (-8, 104)], [(13, 99), (13, 125), (8, 120), (8, 104)]):
        ax.add_patch(Polygon(corners, fc=LIGHT, ec=INK, lw=0.6, zorder=4))
    ax.add_patch(Polygon([(_NEEDLE - 1, 30), (_NEEDLE + 1, 30), (_NEEDLE, 6)], fc=INK, zorder=3))
    _block(ax, (16, 30, 136, 158), BLUE, 4)
    ax.plot([214, 244], [120, 132], color=GREY, lw=3, zorder=2)
    ax.plot([30, 200, 244, 240, _NEEDLE, 206], [152, 137, 132, 56, 11, 4], color=BLUE, lw=1.1, zorder=5)


def _under_the_bed(ax: Axes) -> None:
    for sides, fill in (
        ((-5, 16, -43, -38), PURPLE),
        ((8, 194, -48, -44), BLUE),
        ((179, 183, -38, -28), _STEEL),
        ((177, _RACE + 15, -42, -38), PALE_GREEN),
        ((_RACE + 10, _RACE + 15, -38, -29), GREEN),
        ((_RACE - 10, _RACE + 10, -36, -29), PALE_ORANGE),
        ((_RACE - 2, _RACE + 2, -29, -22), ORANGE),
        ((_RACE - 20, _RACE + 15, -22, -18), ORANGE),
        ((_RACE - 20, _RACE - 16, -18, -5), ORANGE),
        ((_RACE - 27, _RACE - 21, -16, -2), _STEEL),
        ((_RACE + 21, _RACE + 27, -16, -2), _STEEL),
        ((_RACE + 15, _RACE + 27, -16, -13), _STEEL),
        ((_RACE - 12, _RACE + 21, -13, -3), SKY),
        ((_RACE - 8, _RACE + 8, -10, -3), PALE_ORANGE),
    ):
        _block(ax, sides, fill)
    for x in (12, 190):
        _block(ax, (x - 1.2, x + 1.2, -49, -39), _STEEL, 4)


def _four_bar(ax: Axes, drive: shuttle.Drive, turned: float) -> tuple[Array, Array, Array, Array, float]:
    """Draws the links after the crank has turned by `turned`. Returns O1, A, B, O3 in mm, and φ₃."""
    motion = drive.mechanism.motion([drive.mechanism.start + np.sign(drive.rpm) * turned])
    o1, a, b, o3 = (1e3 * motion.point(name).position[0] for name in ("O1", "A", "B", "O3"))
    sketch.paper(ax)
    sketch.line(ax, o1, o3)
    sketch.bar(ax, a, b, colour=BLUE)
    sketch.add(ax, [shapes.Line([o1, a], 4, colour=PURPLE, layer=3)])
    sketch.bar(ax, o3, b, colour=GREEN)
    for pivot, pin in ((o1, a), (o3, b)):
        sketch.pivot(ax, pivot)
        sketch.pin(ax, pin)
    for at, text, offset in (
        (o1, "$O_1$", (0, -27)),
        (o3, "$O_3$", (-25, -12)),
        (a, "$A$", (-10, 11) if a[0] < o1[0] else (8, 12)),
        (b, "$B$", (9, 11)),
    ):
        sketch.label(ax, at, text, offset=offset)
    return o1, a, b, o3, float(motion.link("rocker").angle[0])


def draw_linkage(drive: shuttle.Drive) -> views.Figure:
    """The drive from above: the crank-rocker, its internal gear sector and the pinion.

    Parameters
    ----------
    drive : Drive
        The drive, which is drawn to scale. The gears have its ratio, and an illustrative size.

    Returns
    -------
    Figure
        The whole drive, and under it the two gears, enlarged.
    """
    alt = (
        "The drive seen from above. The crank O1A turns the rocker O3B through a long coupler AB. The rocker "
        "carries a gear sector whose teeth point inwards. A small pinion meshes inside the sector, and turns "
        "the same way. An enlarged view shows the pitch circles of the two gears, which touch at one point."
    )
    fig, (whole, close) = views.figure(alt, 2, 1, size=(8.6, 5.3), height_ratios=[1, 1.15])
    drive = drive.replace(rpm=abs(drive.rpm))  # so that the crank is drawn clear of its pivot's support
    turned, size = 0.35 * drive.stop_angle(), 1e3 * drive.rocker
    o1, a, b, o3, _ = _four_bar(whole, drive, turned)
    pinion = 1.43 * size / drive.gear_ratio
    from_middle = (float(drive.carriage(turned)[0]) - drive.swing / 2) / drive.gear_ratio
    web = shapes.Polygon([o3, b, o3 + polar(1.3 * size, from_middle)], PALE_GREEN, 1, colour=GREEN, layer=1.5)
    sketch.add(whole, [web, *gear_shapes(o3, pinion, drive.gear_ratio, from_middle)])
    start = float(drive.mechanism.start)
    zero = o1 + polar(1.9 * size, start)
    sketch.line(whole, o1, zero, dashed=False)
    sketch.label(whole, zero, r"$\theta = 0$", offset=(17, 1))
    sketch.angle(whole, o1, start, start + turned, r"$\theta$", radius=21)
    whole.set(xlim=(-1.5 * size, o3[0] + 1.9 * size), ylim=(-1.6 * size, 1.35 * size))
    for at, text, offset in (
        ((o1 + a) / 2, "crank, $l_1$", (-34, 0)),
        ((a + b) / 2, "coupler, $l_2$", (0, 12)),
        ((o3 + b) / 2, "rocker, $l_3$", (-34, -2)),
        ((o1 + o3) / 2, "frame, $l_0$", (0, -11)),
        (o3 + (1.43 * size - pinion, 0), "$O_4$", (0, -11)),
    ):
        sketch.label(whole, at, text, offset=offset)
    _gears(close, drive.gear_ratio)
    return fig


def _gears(ax: Axes, ratio: float) -> None:
    sketch.paper(ax)
    pinion = 1 / ratio
    centre = np.array([1 - pinion, 0])
    pitch = [
        shapes.Circle(centre, pinion, None, 0.9, dashed=True),
        shapes.Line(shapes.arc((0, 0), 1, -2.4 / ratio, 2.4 / ratio), 0.9, dashed=True),
    ]
    sketch.add(ax, [*gear_shapes((0, 0), pinion, ratio), *pitch])
    sketch.pivot(ax, (0, 0), -np.pi / 2)
    sketch.dot(ax, (1, 0))
    sketch.label(ax, (0, 0), "$O_3$", offset=(0, 20))
    sketch.label(ax, centre, "$O_4$", offset=(-4, 13))
    for start, end, text, at in (
        ((0, 0), polar(1, 1.9 / ratio), r"$r_{\mathrm{sector}}$", (0.1, 0.5)),
        (centre, centre + polar(pinion, -2.0), r"$r_{\mathrm{pinion}}$", (0.1, -0.5)),
    ):
        sketch.arrow(ax, start, end, colour=INK)
        callout(ax, text, at, np.add(start, end) / 2)
    callout(ax, "gear sector, fixed to the rocker:\nits teeth point inwards", (2.15, 0.55), polar(1.07, 0.4))
    callout(ax, "the dashed pitch circles touch here", (2.25, 0), (1, 0))
    callout(ax, "pinion, on the carriage's shaft", (2.15, -0.5), centre + polar(pinion / 2, -0.8))
    ax.set_xlim(-1.2, 3.5)
    ax.margins(y=0.03)
    ax.text(-1.2, 0.7, "The gears, enlarged", fontweight="bold")


def draw_extreme_positions(drive: shuttle.Drive) -> views.Figure:
    """The crank-rocker in the two positions in which its rocker turns back.

    Parameters
    ----------
    drive : Drive
        The crank-rocker, which is drawn to scale.

    Returns
    -------
    Figure
        The two drawings, one above the other.
    """
    alt = (
        "The crank-rocker in its two extreme positions. With the crank and the coupler "
        "stretched out in line, the rocker makes its greatest angle psi with the line of the "
        "pivots. With them folded, it makes its least. The difference is the swing alpha."
    )
    fig, axes = views.figure(alt, 2, 1, size=(8.6, 4.4))
    size = 1e3 * drive.rocker
    positions = (
        (0.0, "Stretched: $O_1B = l_2 + l_1$. The forward stroke begins", "max"),
        (drive.stop_angle(), "Folded: $O_1B = l_2 - l_1$. The forward stroke ends", "min"),
    )
    directions = []
    for ax, (turned, title, which) in zip(axes, positions, strict=True):
        o1, a, b, o3, rocker = _four_bar(ax, drive, turned)
        directions.append(rocker)
        ax.set_title(title, loc="left", fontsize=11)
        ax.set(xlim=(-size, o3[0] + size), ylim=(-0.5 * size, 1.5 * size))
        for at, text, offset in (
            ((o1 + a) / 2, "$l_1$", (0, 11) if which == "max" else (-4, -11)),
            (0.3 * o3 + 0.7 * b, "$l_3$", (11, -3) if which == "max" else (-12, -3)),
            ((o1 + o3) / 2, "$l_0$", (0, -10)),
        ):
            sketch.label(ax, at, text, offset=offset)
        sketch.dimension(ax, a, b, "$l_2$", offset=26)
        if which == "min":  # the coupler lies over the crank
            sketch.add(ax, [shapes.Line([a, o1], 1.6, colour=BLUE, layer=3.1)])
        sketch.angle(ax, o3, np.pi, rocker, radius=26)
        sketch.label(ax, o3, rf"$\psi_{{\mathrm{{{which}}}}}$", offset=(-44, 12), fontsize=12)
    stretched = shapes.Line([o3, o3 + polar(size, directions[0])], 1.5, colour=GREEN, dashed=True)
    sketch.add(axes[1], [stretched])
    sketch.angle(axes[1], o3, directions[0], directions[1], r"$\alpha$", radius=38)
    return fig
