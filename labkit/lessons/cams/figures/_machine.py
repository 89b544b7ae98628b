"""The loom's harness with its cam, the kinds of follower, and the forces on a follower."""

import math

import numpy as np
from matplotlib.patches import Circle, Rectangle

from labkit import views
from labkit.lessons.cams.figures._parts import FOLLOWERS, disc, follower, loom_cam, name, write
from labkit.views import Figure, sketch
from labkit.views._marks import window


def loom() -> Figure:
    """A harness on its cam, from the front, and the shed that two harnesses make, from the side.

    Returns
    -------
    Figure
        The two views, with the parts named.
    """
    fig, (front, side) = views.figure(
        "Left: a cam on a camshaft lifts a roller and a stem, against a spring. The stem carries a harness. "
        "Right: from the side, one harness is up and the other is down, and the warp parts into the shed.",
        1,
        2,
        size=(8.8, 5.4),
    )
    cam, theta = loom_cam(), math.radians(60)
    sketch.add(front, [*disc(cam, theta, curves=False)[:2], *follower(cam, theta)])
    front.add_patch(Circle((0, 0), 12, fc=sketch.LIGHT, ec=sketch.INK, hatch="////"))
    sketch.angle(front, (0, 0), -2.2, -0.2, radius=23)
    front.add_patch(Rectangle((-105, 169), 210, 100, fill=False, ec=sketch.BLUE, lw=4))
    for x in np.linspace(-90, 90, 13):
        front.plot([x, x], [169, 269], color=sketch.GREY, lw=0.8)
        front.plot(x, 219, "o", ms=4, mfc="white", mec=sketch.INK)
    for text, at, place in (
        ("harness", -60 + 269j, -75 + 292j),
        ("eye for one thread", 45 + 219j, 50 + 292j),
        ("fixed guide", 8 + 139j, 80 + 146j),
        ("spring", 8 + 112j, 75 + 114j),
        ("stem", 155j, -70 + 146j),
        ("collar", -10 + 91j, -70 + 105j),
        ("roller", -15 + 70j, -75 + 66j),
        ("cam", 50 - 15j, 112 - 48j),
        ("camshaft", -12 + 0j, -85 + 0j),
    ):
        name(front, text, at, place)
    window(front, -130, 135, -75, 305)
    front.set_title("From the front")

    for x, lift, colour in (-12, 20, sketch.BLUE), (12, -20, sketch.GREEN):
        side.plot([x, x], [lift - 50, lift + 50], color=colour, lw=4)
        side.plot([-110, x, 85], [0, lift, 0], color=colour, lw=1.2)
        side.plot(x, lift, "o", ms=6, mfc="white", mec=sketch.INK)
    side.plot([85, 120], [0, 0], color=sketch.INK, lw=3)
    side.plot(36, 0, "o", ms=6, color=sketch.RED)
    for text, at, place in (
        ("first harness, up", -12 + 55j, -68 + 78j),
        ("second harness, down", 12 - 55j, -55 - 80j),
        ("warp", -75 + 7j, -90 + 32j),
        ("weft, in the shed", 36 + 0j, 70 + 48j),
        ("cloth", 103 + 0j, 100 - 30j),
    ):
        name(side, text, at, place)
    window(side, -120, 125, -150, 150)
    side.set_title("From the side")
    return fig


def followers() -> Figure:
    """The four kinds of follower, each on the cam that gives it the loom's motion.

    Returns
    -------
    Figure
        Four drawings.
    """
    alt = "Four cams. Their followers are a stem with a roller, a stem with a flat face, an arm with a "
    fig, axes = views.figure(
        alt + "roller, and an arm with a flat face.", 1, 4, size=(9, 2.9), width_ratios=(4, 4, 5.6, 6.6)
    )
    for ax, kind, base in zip(axes, FOLLOWERS, (35, 40, 35, 75), strict=True):
        cam = loom_cam(kind, base)
        sketch.add(ax, [*disc(cam, 0.7, curves=False), *follower(cam, 0.7)])
        sketch.paper(ax)
        ax.set_anchor("N")
        ax.set_title(kind.capitalize().replace(" ", "\n", 1), fontsize=11)
    return fig


def free_body() -> Figure:
    """The free-body diagram of a translating roller follower during a rise.

    Returns
    -------
    Figure
        The follower, with the forces on it.
    """
    fig, ax = views.figure(
        "The follower alone. The cam pushes the roller up and to the left with R12, at the angle beta to the "
        "stem. The spring and the weight act downwards, and the guide pushes to the right.",
        size=(6.4, 4.0),
    )
    push = np.array([-math.sin(0.5), math.cos(0.5)])
    ax.add_patch(Circle((0, 0), 15, fill=False, ec=sketch.BLUE, lw=1.5))
    sketch.bar(ax, (0, 0), (0, 95), colour=sketch.BLUE)
    sketch.bar(ax, (-16, 28), (16, 28), colour=sketch.BLUE)
    sketch.pin(ax, (0, 0))
    sketch.line(ax, (0, 0), (0, -55))
    sketch.line(ax, (0, 0), -15 * push)
    sketch.arrow(ax, -58 * push, -15 * push)
    sketch.angle(ax, (0, 0), -math.pi / 2, 0.5 - math.pi / 2, radius=58)
    write(ax, 11 - 44j, r"$\beta$", (0, 0))
    write(ax, 24 - 35j, r"$R_{12}$, from the cam", (58, 0), sketch.RED)
    sketch.arrow(ax, (12, 58), (12, 30))
    write(ax, 12 + 46j, r"$F_{\mathrm{pre}} + ks$, from the spring", (80, 0), sketch.RED)
    sketch.arrow(ax, (0, 124), (0, 96))
    write(ax, 112j, "$mg$, the weight", (52, 0), sketch.RED)
    sketch.arrow(ax, (-30, 76), (-2, 76))
    write(ax, -30 + 76j, "$N_{02}$, from the guide", (-62, 0), sketch.RED)
    sketch.arrow(ax, (-55, -10), (-55, 25), colour=sketch.GREY)
    write(ax, -55 + 8j, "$s$, $v$, $a$", (-28, 0))
    write(ax, 0j, "$A$", (-10, 4))
    window(ax, -125, 130, -60, 128)
    return fig
