"""The small kinematic diagrams of lesson 07's mechanism files, and of its appendix on joints and drivers."""

from labkit import views
from labkit.linkage import Mechanism
from labkit.views import Figure, sketch
from labkit.views._draw import positions

from ._solids import name, write


def small_diagram(machine: Mechanism, place: float) -> Figure:
    """A kinematic diagram that is smaller than the one from `views.draw`.

    Parameters
    ----------
    machine : Mechanism
        The machine to draw.
    place : float
        The driver's angle, rad, or a driving slide's travel, m.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, ax = views.figure(
        f"{machine.name}: a kinematic diagram. Its moving links are: {', '.join(machine.links)}. "
        f"Its points are: {', '.join(machine.point_names)}.",
        size=(4.4, 2.9),
    )
    views.draw(machine, place, ax=ax, axes=False)
    return fig


def tipper(machine: Mechanism) -> Figure:
    """The tipper with its body horizontal, and the forces and dimensions of the check by hand.

    Parameters
    ----------
    machine : Mechanism
        The gallery's tipper.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, ax = views.figure(
        "The tipper's body lies horizontally on its pivot O. The cylinder slopes up from its fixed pin A to "
        "the pin B under the body, and pushes B along that line. The weight acts at the centre of mass S.",
        size=(6.4, 3.4),
    )
    place = 0.75
    views.draw(machine, place, ax=ax, axes=False, labels=False)
    o, a, b = (positions(machine, place)[pin] for pin in "OAB")
    centre = 1000 * machine.motion(place).centre("body").position[0]
    sketch.dot(ax, centre)
    sketch.arrow(ax, centre, centre - (0, 300))
    sketch.arrow(ax, b, b + 0.7 * (b - a))
    for at, text, offset in ((o, "$O$", (-13, 4)), (a, "$A$", (13, 8)), (b, "$B$", (-9, -11))):
        sketch.label(ax, at, text, offset=offset)
    write(ax, centre + (110, 30), "$S$", 11)
    write(ax, centre + (170, -220), "$mg$", 11)
    write(ax, b + (-590, 330), r"$F_{\mathrm{cyl}}$", 11)
    write(ax, (2600, 400), "body")
    sketch.dimension(ax, o, b, f"{b[0]:.0f}", offset=-30)
    sketch.line(ax, centre, (centre[0], 800))
    sketch.dimension(ax, (0, 800), (centre[0], 800), f"{centre[0]:.0f}", offset=12)
    sketch.line(ax, a + (100, 0), (2500, a[1]))
    sketch.dimension(ax, (2450, a[1]), (2450, 0), f"{-a[1]:.0f}", offset=0)
    name(ax, "barrel", (2 * a + b) / 3 - (54, 72), (1400, -650))
    write(ax, (2250, -620), f"$AB$ = {1000 * place:.0f}")
    name(ax, "ram", (a + 7 * b) / 8, (1950, -110))
    name(ax, "extra tube", (a + b) / 2 - (38, 50), (800, -530))
    return fig


def peaucellier(machine: Mechanism) -> Figure:
    """Peaucellier's linkage at a crank angle of zero, with the triangles of the check by hand.

    Parameters
    ----------
    machine : Mechanism
        The gallery's Peaucellier linkage.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, ax = views.figure(
        "Peaucellier's linkage. The crank MQ lies along the line OP. Two long links join O to the corners A "
        "and B of the rhombus QAPB. N is the middle of QP, at the distance d from Q, and directly below A. "
        "The path of P is a vertical line.",
        size=(5.4, 4.4),
    )
    views.draw(machine, 0, ax=ax, paths=["P"], axes=False, labels=False)
    at = positions(machine, 0)
    at["N"] = (at["Q"] + at["P"]) / 2
    sketch.line(ax, at["O"], at["P"])
    sketch.line(ax, at["N"], at["A"])
    sketch.dot(ax, at["N"])
    offsets = {"O": (-11, 7), "M": (0, 12), "Q": (-10, 11), "A": (0, 12), "B": (0, -13), "P": (11, 0)}
    for point, offset in {**offsets, "N": (4, -11)}.items():
        sketch.label(ax, at[point], f"${point}$", offset=offset)
    sketch.label(ax, (at["Q"] + at["N"]) / 2, "$d$", offset=(2, 8))
    return fig


def trammel(machine: Mechanism, phi: float) -> Figure:
    """The trammel, with the angle of its bar and the path of its cutter.

    Parameters
    ----------
    machine : Mechanism
        The gallery's trammel.
    phi : float
        The bar's angle, rad.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, ax = views.figure(
        "A bar BAP has its pin A in a horizontal slot and its pin B in a vertical slot. The bar is at the "
        "angle phi from the horizontal, and its end P moves on an ellipse.",
        size=(4.8, 3.1),
    )
    views.draw(machine, phi, ax=ax, paths=["P"], axes=False)
    at = positions(machine, phi)["A"]
    sketch.line(ax, at, at + (90, 0))
    sketch.angle(ax, at, 0, phi, r"$\varphi$", radius=60)
    return fig


def reducer(machine: Mechanism) -> Figure:
    """The planetary reducer at its start, with its parts named.

    Parameters
    ----------
    machine : Mechanism
        The gallery's planetary reducer.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, ax = views.figure(
        "A planetary reducer. The small sun turns about O. The carrier OA points up, and holds the planet, "
        "which meshes with the sun below it and with the fixed ring above it.",
        size=(5.2, 3.1),
    )
    views.draw(machine, 0, ax=ax, axes=False, labels=False)
    for text, part, place in (
        ("$P$", (0, 90), (25, 112)),
        ("$A$", (3, 54), (52, 45)),
        ("$O$", (3, -1), (40, -12)),
        ("planet", (-18, 62), (-110, 85)),
        ("carrier", (0, 32), (-55, 18)),
        ("sun", (-11, 3), (-48, -18)),
        ("ring", (80, -48), (115, -70)),
    ):
        name(ax, text, part, place)
    ax.set(xlim=(-130, 130), ylim=(-104, 120))
    return fig
