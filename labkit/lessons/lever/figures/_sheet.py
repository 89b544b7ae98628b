"""The free-body diagrams of the force analysis in which a mistake is planted."""

import numpy as np

from labkit._util.plane import xy
from labkit.lessons.lever.figures._pen import (
    CRANK,
    LINK_2,
    LINK_3,
    LINK_4,
    LINK_5,
    heading,
    page,
    places,
    unit,
)
from labkit.linkage import example
from labkit.views import Figure
from labkit.views.sketch import INK, RED


def calculation_sheet() -> Figure:
    """The three free-body diagrams of the machine's force analysis at a crank angle of 250°.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, (pen,) = page(
        "Three free-body diagrams. Stage 1: the rod and the pusher, with the two components of the reaction "
        "at C and the normal force at D. Stage 2: the coupler and the rocker, with the components at A and "
        "E and the rod's force at C. Stage 3: the crank, with the coupler's force and the driving torque. "
        "The links carry their weights, inertia forces and inertia torques.",
        5.4,
        (0j, 1300 + 810j, ""),
    )
    mechanism, phi = example("six_bar"), np.radians(250)
    real, forces = places(mechanism, phi), mechanism.forces(phi)

    def moved(by: complex) -> dict[str, complex]:
        return {name: point + by for name, point in real.items()}

    def loads(link: str, number: int, at: dict[str, complex], torque_at: complex = 0j) -> None:
        acceleration = complex(*forces.motion.centre(link).acceleration[0])
        pen.arrow(at[link], -95j, f"$m_{number}g$", (-18, 2) if link == "rocker" else None)
        inertia = rf"$F_{number}^{{\mathrm{{in}}}}$"
        pen.arrow(at[link], -105 * unit(acceleration), inertia, (14, -15) if link == "pusher" else None)
        if torque_at:
            pen.mark("centre", at[link])
            middle = np.angle(torque_at, deg=True)
            pen.turn(at[link], middle - 50, middle + 50, 18)
            pen.text(at[link], rf"$M_{number}^{{\mathrm{{in}}}}$", xy(34 * torque_at))

    def components(pin: complex, other: complex, links: str) -> None:
        along = unit(other - pin)
        pen.arrow(pin - 115 * along, 108 * along, "", colour=RED)
        pen.text(pin - 115 * along, rf"$R_{{{links}}}^{{\mathrm{{n}}}}$", xy(-16 * along), RED)
        pen.arrow(pin, 100j * along, rf"$R_{{{links}}}^{{\mathrm{{t}}}}$", None, RED)

    def force_on(pin: str, link: str) -> complex:
        return 115 * unit(complex(*forces.pin(pin, link)[0]))

    at = moved(150 + 620j - real["C"])
    pen.note(0 + 810j, "Stage 1: rod + pusher", fontweight="bold")
    pen.bar(at["C"], at["D"], LINK_4)
    pen.slider(at["D"], colour=LINK_5)
    components(at["C"], at["D"], "34")
    loads("rod", 4, at, heading(50))
    loads("pusher", 5, at)
    pen.arrow(at["D"] + 150, -120 + 0j, "$F_5$", (40, 12))
    pen.arrow(at["D"], 115j, "$N_{05}$", None, RED)
    pen.mark("pin", at["C"], "C", (-8, -13))
    pen.mark("pin", at["D"], "D", (17, -18))

    at = moved(810 + 390j)
    pen.note(740 + 810j, "Stage 2: coupler + rocker", fontweight="bold")
    pen.bar(at["A"], at["B"], LINK_2)
    pen.bar(at["E"], at["C"], LINK_3)
    components(at["A"], at["B"], "12")
    components(at["E"], at["B"], "03")
    loads("coupler", 2, at, heading(90))
    loads("rocker", 3, at, heading(15))
    pen.arrow(at["C"], force_on("C", "rocker"), "$R_{43}$")
    for name, offset in {"A": (6, -14), "B": (13, 3), "C": (13, 3), "E": (14, -4)}.items():
        pen.mark("pin", at[name], name, offset)

    at = moved(250 + 150j)
    pen.note(0 + 275j, "Stage 3: crank", fontweight="bold")
    pen.bar(at["O"], at["A"], CRANK)
    pen.arrow(at["A"], force_on("A", "crank"), "$R_{21}$")
    pen.arrow(at["O"], force_on("O", "crank"), "$R_{01}$", None, INK)
    pen.arrow(at["O"], -95j, "$m_1g$", (19, 2))
    pen.turn(at["O"], 70, 190, 22, RED)
    pen.text(at["O"], "$T$", (-25, 24), RED)
    pen.mark("pin", at["O"], "O", (13, -10))
    pen.mark("pin", at["A"], "A", (-12, 9))
    return fig
