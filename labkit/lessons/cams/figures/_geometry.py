"""The drawings for the lesson's derivations."""

import cmath
import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle

from labkit import cams, views
from labkit._util.plane import xy
from labkit.lessons.cams.figures import _parts as parts
from labkit.lessons.cams.figures._parts import FOLLOWERS, in_mm, loom_cam, name, places, write
from labkit.views import Figure, sketch
from labkit.views._marks import window


def _mark(ax: Axes, at: complex, text: str, offset: tuple[float, float]) -> None:
    sketch.dot(ax, xy(at))
    write(ax, at, text, offset)


def _sheet(ax: Axes, cam: cams.Cam, theta: float) -> tuple[complex, complex]:
    """The cam with its follower and its direction of rotation. Returns the points A and C."""
    sketch.add(ax, [*parts.disc(cam, theta, curves=False), *parts.follower(cam, theta, spring=False)])
    sketch.angle(ax, (0, 0), -2.3, -0.8, radius=34)
    write(ax, 0j, r"$\omega$", (32, -28))
    trace, touch = places(cam, theta)
    return complex(trace[0]), complex(touch[0])


def _both_axes(ax: Axes, origin: complex, theta: float) -> None:
    """The cam's axes, and the frame's axes as they are seen from the cam."""
    for letter, direction in ("x", 1), ("y", 1j):
        turned = direction * cmath.rect(1, -theta)
        for along, text, colour in (
            (direction, rf"${letter}_{{\mathrm{{cam}}}}$", sketch.INK),
            (turned, f"${letter}$", sketch.BLUE),
        ):
            sketch.arrow(ax, xy(origin), xy(origin + 40 * along), colour=colour)
            write(ax, origin + (52 if along == 1 else 46) * along, text, (0, 0), colour)
        sketch.angle(ax, xy(origin), cmath.phase(direction), cmath.phase(turned), radius=28)
        write(ax, origin + 23 * direction * cmath.rect(1, -theta / 2), r"$\theta$", (0, 0))


def _offset_stem(ax: Axes, origin: complex) -> None:
    """The right-angled triangle of a stem with an offset, at zero lift."""
    foot, a = origin + 33, origin + 33 + 56j
    arc = origin + 65 * np.exp(1j * np.linspace(0.3, 1.65, 40))
    ax.plot(arc.real, arc.imag, color=sketch.GREEN, lw=1)
    sketch.line(ax, xy(origin), xy(foot), xy(a), xy(origin), colour=sketch.INK, dashed=False)
    sketch.line(ax, xy(foot - 5), xy(foot - 5 + 5j), xy(foot + 5j), colour=sketch.INK, dashed=False)
    sketch.line(ax, xy(a), xy(a + 20j), colour=sketch.BLUE, dashed=False)
    sketch.dot(ax, xy(a), sketch.BLUE)
    write(ax, a, "$A$", (10, 6))
    _mark(ax, origin, "$O$", (-11, 0))
    write(ax, (origin + foot) / 2, "$e$", (0, -9))
    write(ax, (foot + a) / 2, "$y_0$", (11, -4))
    write(ax, (origin + a) / 2, r"$r_{\mathrm{p}}$", (-11, 6))


def inversion() -> Figure:
    """The loom's cam held still, with its follower drawn at every 30° of the cam's rotation.

    Returns
    -------
    Figure
        The base circle, the prime circle, the pitch curve and the profile.
    """
    fig, ax = views.figure(
        "The follower is drawn at twelve places, clockwise round a still cam. The roller's centres lie on "
        "the pitch curve, and the cam's profile touches every roller. A small drawing shows the frame's "
        "axes, turned clockwise from the cam's axes. Another shows a right-angled triangle, whose sides are "
        "the offset, the roller's lowest height and the prime radius.",
        size=(8.8, 5.4),
    )
    cam = loom_cam()
    sketch.add(ax, parts.disc(cam, 0))
    ax.add_patch(Circle((0, 0), 50, fill=False, ec=sketch.GREEN, lw=1))
    for degrees in range(0, 360, 30):
        centre = complex(in_mm(cam.pitch(math.radians(degrees)))[0])
        out = centre / abs(centre)
        ax.add_patch(Circle(xy(centre), 15, fill=False, ec=sketch.BLUE, lw=1))
        sketch.line(ax, xy(centre), xy(centre + 24 * out), colour=sketch.BLUE, dashed=False)
        sketch.dot(ax, xy(centre), sketch.BLUE)
        ax.text(*xy(centre + 33 * out), f"{degrees}°", ha="center", va="center", fontsize=10)
    out = cmath.rect(1, math.radians(30))
    sketch.line(ax, (0, 50), (0, 0), xy(70 * out))
    sketch.angle(ax, (0, 0), math.pi / 2, math.radians(30), radius=28)
    write(ax, 0j, r"$\theta$", (18, 33))
    write(ax, 0j, "$O$", (-13, 5))
    write(ax, 70 * out, "$A$", (2, 11))
    sketch.dot(ax, xy(complex(in_mm(cam.profile(math.radians(60)))[0])), sketch.RED)
    _both_axes(ax, 145 + 35j, math.radians(60))
    _offset_stem(ax, 138 - 122j)
    on_pitch = complex(in_mm(cam.pitch(math.radians(165)))[0])
    name(ax, r"base circle, radius $r_{\mathrm{b}}$", cmath.rect(35, -2.4), -135 - 35j)
    name(ax, r"prime circle, radius $r_{\mathrm{p}}$", cmath.rect(50, -1.9), -125 - 80j)
    name(ax, "profile", complex(in_mm(cam.profile(math.radians(105)))[0]), 122 - 28j)
    name(ax, "pitch curve", on_pitch, 40 - 128j)
    window(ax, -175, 210, -135, 92)
    return fig


def pressure_angle() -> Figure:
    """A translating roller follower with an offset, and the common normal at its contact.

    Returns
    -------
    Figure
        The triangle that gives the pressure angle.
    """
    fig, ax = views.figure(
        "The common normal runs from the roller's centre A, through the contact C, to the instant centre on "
        "the x axis. It makes the angle beta with the stem. The stem is e to the right of the cam's centre.",
        size=(7.4, 5.3),
    )
    cam, theta = loom_cam(offset=12, rise=90), math.radians(45)
    a, c = _sheet(ax, cam, theta)
    centre = complex(1000 * cam.program.lift(theta, 1)[0])
    normal = (a - centre) / abs(a - centre)
    sketch.line(ax, (-55, 0), (95, 0), dashed=False)
    write(ax, 95 + 0j, "$x$", (8, 0))
    sketch.line(ax, xy(a), (a.real, 0))
    sketch.line(ax, xy(centre), xy(a + 36 * normal), colour=sketch.RED)
    write(ax, a + 36 * normal, "common normal", (-42, 8), sketch.RED)
    sketch.angle(ax, xy(a), math.pi / 2, cmath.phase(normal), radius=52)
    write(ax, a, r"$\beta$", (-16, 62))
    sketch.angle(ax, xy(a), -math.pi / 2, cmath.phase(-normal), radius=72)
    write(ax, a, r"$\beta$", (21, -81))
    write(ax, a, "$A$", (13, 5))
    write(ax, c, "$C$", (14, -2))
    write(ax, 0j, "$O$", (-12, 10))
    _mark(ax, complex(a.real), "$D$", (10, 10))
    _mark(ax, centre, "$I_{12}$", (14, 11))
    sketch.dimension(ax, (0, 0), (a.real, 0), "$e$", offset=-58)
    sketch.dimension(ax, (0, 0), xy(centre), "$s'$", offset=-84)
    sketch.line(ax, (-48, a.imag), xy(a))
    sketch.dimension(ax, (-48, 0), (-48, a.imag), "$y_A = y_0 + s$", offset=0)
    window(ax, -85, 110, -76, 112)
    return fig


def _radii(ax: Axes, pitch: complex, profile: complex, radius: float) -> None:
    """The centre of curvature of a point of the pitch curve, and the three lengths along its normal."""
    centre = pitch + radius * (profile - pitch) / abs(profile - pitch)
    sketch.line(ax, xy(pitch), xy(centre), colour=sketch.INK, dashed=False)
    _mark(ax, centre, "$Q$", (0, -12))
    for start, end, text, offset, side in (
        (centre, profile, r"$\rho$", -12, 21),
        (profile, pitch, r"$r_{\mathrm{roller}}$", -12, 32),
        (centre, pitch, r"$\rho_{\mathrm{pitch}}$", 12, -33),
    ):
        sketch.dimension(ax, xy(start), xy(end), "", offset=offset)
        write(ax, start + (0.05 if side < 0 else 0.3) * (end - start), text, (side, 0))


def undercut() -> Figure:
    """One pitch curve, with the profiles that three sizes of roller need.

    Returns
    -------
    Figure
        A smooth profile, a pointed one, and one that crosses itself.
    """
    fig, axes = views.figure(
        "Under the same pitch curve, a small roller gives a smooth profile, a larger one gives a sharp "
        "corner, and a still larger one gives a profile that crosses itself in a loop.",
        1,
        3,
        size=(9, 4.0),
    )
    motion, theta = parts.program(0.020, rise=60), np.radians(np.arange(0, 360.1, 0.25))
    sharpest = cams.Cam(motion, cams.TranslatingRoller(0), 0.040).least_curvature_radius
    words = ("<", "smooth"), ("=", "a corner"), (">", "undercut")
    for ax, radius, (sign, result) in zip(axes, (0.010, sharpest, 0.033), words, strict=True):
        cam = cams.Cam(motion, cams.TranslatingRoller(radius), 0.040 - radius)
        upright = cmath.rect(1, math.radians(38))
        pitch, profile = (in_mm(curve(theta)) * upright for curve in (cam.pitch, cam.profile))
        for centre in pitch[95:320:28]:
            ax.add_patch(Circle(xy(centre), 1000 * radius, fill=False, ec=sketch.SKY, lw=0.5))
        kept = profile[abs(profile[:, None] - pitch[::4]).min(axis=1) > 1000 * radius - 0.01]
        ax.fill(kept.real, kept.imag, color=sketch.ORANGE, alpha=0.3, lw=0)
        if result == "smooth":
            at = np.where(cam.curvature_radius(theta) > 0, cam.curvature_radius(theta), np.inf).argmin()
            _radii(ax, pitch[at], profile[at], 1000 * sharpest)
        ax.plot(pitch.real, pitch.imag, "--", color=sketch.BLUE, label="pitch curve")
        ax.plot(profile.real, profile.imag, color=sketch.INK, lw=2, label="profile")
        ax.set_title(rf"$r_{{\mathrm{{roller}}}} {sign} \rho_{{\mathrm{{pitch}}}}$: {result}", fontsize=12)
        window(ax, -18, 36, 6, 64)
    axes[0].plot([], [], color=sketch.SKY, lw=0.8, label="the roller, in several positions")
    fig.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=3, frameon=False)
    return fig


def flat_face() -> Figure:
    """A flat-faced follower, and the circle that fits the cam at the contact.

    Returns
    -------
    Figure
        The contact, and the centre of curvature below it.
    """
    fig, ax = views.figure(
        "The flat face touches the cam at C, a distance s prime to the right of the cam's centre. The centre "
        "of curvature Q is a distance rho straight below C.",
        size=(7.4, 4.9),
    )
    cam, theta = loom_cam(FOLLOWERS[1], base=45), math.radians(71)
    _, c = _sheet(ax, cam, theta)
    radius = 1000 * float(cam.curvature_radius(theta)[0])
    q = c - 1j * radius
    ax.add_patch(Circle(xy(q), radius, fill=False, ec=sketch.GREEN, ls="--"))
    sketch.line(ax, (-70, 0), (100, 0), dashed=False)
    write(ax, 100 + 0j, "$x$", (8, 0))
    sketch.line(ax, (0, 0), xy(q), colour=sketch.INK, dashed=False)
    sketch.line(ax, xy(c), xy(q), colour=sketch.GREEN, dashed=False)
    write(ax, (c + q) / 2, r"$\rho$", (9, 0), sketch.GREEN)
    sketch.line(ax, xy(q), (q.real, 0))
    write(ax, complex(q.real, q.imag / 2), "$y_Q$", (12, 0))
    _mark(ax, q, "$Q$", (12, 2))
    write(ax, c, "$C$", (12, 12))
    write(ax, 0j, "$O$", (-12, 10))
    sketch.dimension(ax, (0, c.imag), xy(c), "$x_Q = s'$", offset=26)
    sketch.line(ax, (-62, c.imag), (-40, c.imag))
    sketch.dimension(ax, (-62, 0), (-62, c.imag), r"$r_{\mathrm{b}} + s$", offset=0)
    window(ax, -90, 115, -62, 105)
    return fig


def arm() -> Figure:
    """An oscillating roller follower, with the lengths that take the place of a stem's.

    Returns
    -------
    Figure
        The arm, and the perpendicular to it from the cam's centre.
    """
    fig, ax = views.figure(
        "An arm of length l2 is pivoted at O2, a distance l0 from the cam's centre O, and makes the angle "
        "psi with the line of centres. The perpendicular from O meets the arm's line at E. The common normal "
        "makes the angle beta with the velocity of the roller's centre A.",
        size=(8, 4.8),
    )
    cam = cams.Cam(parts.program(parts.SWING, 60), cams.OscillatingRoller(0.012, 0.150, 0.100), 0.052)
    theta, pivot = math.radians(30), 150 + 0j
    a, c = _sheet(ax, cam, theta)
    along = (a - pivot) / abs(a - pivot)
    foot, up = pivot - along * (pivot / along).real, -1j * along
    sketch.line(ax, (0, 0), xy(pivot))
    sketch.line(ax, xy(a), xy(foot), (0, 0), colour=sketch.INK)
    corner = [foot - 5 * along, foot - 5 * along - 5 * up, foot - 5 * up]
    sketch.line(ax, *map(xy, corner), colour=sketch.INK, dashed=False)
    sketch.arrow(ax, xy(a), xy(a + 36 * up), colour=sketch.GREEN)
    write(ax, a + 36 * up, r"velocity of $A$: $l_2\,\psi'\omega$", (62, 4), sketch.GREEN)
    normal = (a - c) / abs(a - c)
    sketch.line(ax, xy(c), xy(a + 40 * normal), colour=sketch.RED)
    write(ax, a + 40 * normal, "common normal", (-48, 4), sketch.RED)
    sketch.angle(ax, xy(a), cmath.phase(up), cmath.phase(normal), radius=42)
    write(ax, a + 15.5 * (up + normal), r"$\beta$", (0, 0))
    sketch.angle(ax, xy(pivot), math.pi, cmath.phase(along), radius=48)
    write(ax, pivot, r"$\psi$", (-60, 14))
    write(ax, pivot * 0.6, "$l_0$", (0, -12))
    write(ax, (pivot + a) / 2, "$l_2$", (8, 14))
    write(ax, foot / 2, r"$l_0\sin\psi$", (-27, 6))
    sketch.dimension(ax, xy(foot), xy(a), "$e$", offset=-48)
    _mark(ax, foot, "$E$", (-11, 6))
    write(ax, a, "$A$", (13, 3))
    write(ax, 0j, "$O$", (-13, 5))
    write(ax, pivot, "$O_2$", (16, 8))
    window(ax, -85, 185, -98, 112)
    return fig
