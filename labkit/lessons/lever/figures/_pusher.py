"""The billet pusher: its kinematic diagram, its driving torque, and its bearing E released."""

import numpy as np

from labkit import views
from labkit.lessons.lever.figures._pen import (
    ARM,
    CRANK,
    LINK_2,
    LINK_3,
    LINK_4,
    LINK_5,
    VELOCITY,
    Pen,
    page,
    pair,
    places,
    unit,
)
from labkit.linkage import Lever, Mechanism, example
from labkit.views import Figure
from labkit.views.sketch import GREY, RED

_PHI = np.radians(315)
_BARS = {"crank": ("OA", CRANK), "coupler": ("AB", LINK_2), "rocker": ("EC", LINK_3), "rod": ("CD", LINK_4)}


def _skeleton(pen: Pen, at: dict[str, complex], at_rest: tuple[str, ...] = ()) -> None:
    """Every link, and every joint but E."""
    for link, (ends, colour) in _BARS.items():
        pen.bar(at[ends[0]], at[ends[1]], colour, 0.35 if link in at_rest else 1)
    pen.slider(at["D"], colour=LINK_5)
    pen.wall(at["D"] - 130, at["D"] + 130)
    pen.mark("pivot", at["O"], "O", (-13, 8))
    for name, offset in {"A": (-3, -14), "B": (14, -4), "C": (-12, 6), "D": (0, 18)}.items():
        pen.mark("pin", at[name], name, offset)


def pusher_diagram() -> Figure:
    """The kinematic diagram of the billet pusher at a crank angle of 315°.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, (pen,) = page(
        "The kinematic diagram. Crank 1, OA, drives coupler 2, AB, and rocker 3, EBC, which swings "
        "on the bearing E. Rod 4, CD, drives pusher 5 at D along a level guide, against the force F5. The "
        "driving torque T acts on the crank.",
        4.7,
        (-170 - 290j, 1010 + 320j, ""),
    )
    at = places(example("six_bar"), _PHI)
    _skeleton(pen, at)
    pen.mark("pivot", at["E"])
    pen.text(at["E"], f"$E$ {pair(at['E'])}", (-56, 4))
    pen.line(at["D"] - 30, at["D"] - 170, dashed=True)
    pen.text(at["D"] - 170, f"$y$ = {at['D'].imag:.0f}", (-26, 0))
    for link, name, offset in (
        ("coupler", "S_2", (-6, 15)),
        ("rocker", "S_3", (-16, 2)),
        ("rod", "S_4", (-9, -14)),
    ):
        pen.mark("centre", at[link], name, offset)
    for link, name, offset in [
        ("crank", "1 crank", (-28, -46)),
        ("coupler", "2 coupler", (-8, 36)),
        ("rocker", "3 rocker", (40, -4)),
        ("rod", "4 rod", (26, 16)),
        ("pusher", "5 pusher", (0, -28)),
    ]:
        pen.text(at[link], name, offset, GREY)
    pen.line(at["O"], at["O"] + 100, dashed=True)
    pen.turn(at["O"], 0, np.degrees(_PHI), 31)
    pen.text(at["O"], r"$\varphi$", (-41, 0))
    pen.turn(at["O"], 60, 135, 56, RED)
    pen.text(at["O"], r"$T,\ \omega_1$", (-6, 68), RED)
    pen.arrow(at["D"] + 190, -160 + 0j, "$F_5$", (60, 13))
    pen.arrow(at["D"] + 20 + 100j, 120 + 0j, "$v_D$", None, VELOCITY)
    pen.arrow(-140 - 260j, 90 + 0j, "$x$", None, GREY)
    pen.arrow(-140 - 260j, 90j, "$y$", None, GREY)
    return fig


def released_bearing() -> Figure:
    """The machine at 315°, with the bearing E free to move perpendicular to the rocker.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, (pen,) = page(
        "The machine with its crank held, and the bearing E on a block that slides perpendicular to the "
        "rocker. The unknown reaction pushes the block. The coupler is at rest, the rocker turns clockwise "
        "about B, and C and D move to the right.",
        5.0,
        (-70 - 370j, 1000 + 330j, ""),
    )
    at = places(example("six_bar"), _PHI)
    e, along = at["E"], unit(at["B"] - at["E"])
    across = 1j * along
    _skeleton(pen, at, at_rest=("crank", "coupler"))
    pen.text(at["A"], "the crank is held", (8, -32), GREY)
    pen.slider(e, across)
    pen.wall(e + 55 * across, e - 55 * across)
    pen.mark("pin", e, "E", (15, 17))
    pen.arrow(e - 190 * across, 162 * across, r"$R_{03}^{\mathrm{t}}$", (86, -1), RED)
    pen.arrow(e - 135 * along, 105 * along, r"$R_{03}^{\mathrm{n}}$", (12, -40))
    pen.arrow(e + 30 * across, 140 * across, r"$v_E^{*}$ = 1 m/s", (-14, -17), VELOCITY)
    pen.arrow(at["C"], -0.92 * 140 * across, r"$v_C^{*}$", None, VELOCITY)
    pen.arrow(at["D"] + 25, 142 + 0j, r"$v_D^{*}$", (-6, 14), VELOCITY)
    pen.turn(at["B"], 150, 95, 42, VELOCITY)
    pen.text(at["B"], r"$\omega_3^{*}$", (-34, 47), VELOCITY)
    for link, name, offset in ("rocker", "S_3", (17, -2)), ("rod", "S_4", (-9, -14)):
        pen.mark("centre", at[link], name, offset)
    key = 800 - 250j
    pen.arrow(key, 100 * along, r"$\mathbf{u}_3$", None, GREY)
    pen.arrow(key, 100 * across, r"$\mathbf{u}_3^{\perp}$", None, GREY)
    return fig


def bearing_lever() -> Figure:
    """The lever for the component of the reaction at E that is perpendicular to the rocker, at 315°.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, (pen,) = page(
        "The lever of the released pusher. The images a and b are at the pole. The image of the rocker runs "
        "from e, above the pole, through the pole to c below it, and the short image of the rod runs from c "
        "to d. The unknown acts at e, and one force at each of s3, s4 and d. Each has its arm marked.",
        5.4,
        (-1.5 - 1.25j, 1.9 + 1.15j, ""),
    )
    mechanism = example("six_bar")
    balance = mechanism.lever(_PHI).pin_component("E", "rocker", "across")
    e, c = (-1j * complex(*balance.velocity("rocker", point)[0]) for point in "EC")
    pen.bar(e, c, LINK_3)
    pen.bar(c, -1j * complex(*balance.velocity("pusher")[0]), LINK_4)
    pen.pole(r"O_v,\ a,\ b", (-46, -14))
    pen.mark("dot", e, "e", (11, 4))
    pen.mark("dot", c, "c", (-7, 22))
    pen.arrow(e, 0.5j * e, r"$R_{03}^{\mathrm{t}}$", None, RED)
    pen.right_angle(e, -e, 1j * e)
    pen.dimension(0j, e, "", 40, ARM)
    pen.text(e / 2, "$h_X$ = 1 m/s", (-82, 10), ARM)
    for number, link, name, name_offset, length, force_offset, arm_offset, share in [
        (3, "rocker", "s_3", (-13, 2), 0.55, (60, -4), (62, 14), 1.0),
        (4, "rod", "s_4", (7, 13), 0.62, (62, 2), (-59, 2), 0.6),
        (5, "pusher", "d", (3, -12), 0.5, (-62, -2), (58, 2), 0.7),
    ]:
        image = -1j * complex(*balance.velocity(link)[0])
        acceleration = complex(*balance.motion.centre(link).acceleration[0])
        force = float(mechanism.mass(link)) * (-9.81j - acceleration) - 1200 * (link == "pusher")
        arm = abs((image.conjugate() * unit(force)).imag)
        pen.mark("dot", image, name, name_offset)
        pen.arrow(
            image,
            length * unit(force),
            rf"$F_{number}^{{\mathrm{{sum}}}}$ = {abs(force):.1f} N",
            force_offset,
        )
        pen.arm(image, force, f"$h_{number}$ = {arm:.3f} m/s", arm_offset, share)
    return fig


def without_inertia(mechanism: Mechanism) -> Figure:
    """The driving torque over a turn, with the inertia loads and without them.

    Parameters
    ----------
    mechanism : Mechanism
        One design, whose crank can make a full turn.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, ax = views.figure(
        "The driving torque against the crank angle. Without the inertia loads it is a single hump "
        "over the working stroke. With them it has a higher, earlier peak, and it turns negative on the "
        "return stroke.",
        size=(7, 3.2),
    )
    degrees = np.arange(361)
    balance = Lever(mechanism, np.radians(degrees)).balancing_moment()
    static = -sum(term.moment for term in balance.terms if term.kind != "inertia") / balance.arm
    ax.plot(degrees, balance.value, label="all loads")
    ax.plot(degrees, static, "--", label="inertia left out")
    ax.axhline(0, color=GREY, lw=0.7)
    ax.set(xlabel="Crank angle φ, °", ylabel="Driving torque $T$\n(balancing moment), N·m", xlim=(0, 360))
    ax.set_xticks(np.arange(0, 361, 45))
    ax.legend(loc="upper left")
    return fig
