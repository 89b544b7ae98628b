"""A slotted link whose bearing is released, along the link and perpendicular to it."""

from labkit.errors import LabkitError
from labkit.lessons.lever.figures._pen import ARM, CRANK, LINK_3, VELOCITY, Pen, page
from labkit.views import Figure
from labkit.views.sketch import GREY, RED

_ALONG = 0.6 + 0.8j
_O, _A, _B, _S = 0.32j, 0.4 * _ALONG, 0.6 * _ALONG, 0.3 * _ALONG  # m, from Q
_SPEED = 0.16  # the length of the arrow for 1 m/s
_NORMAL, _TANGENTIAL = r"$R_{03}^{\mathrm{n}}$", r"$R_{03}^{\mathrm{t}}$"


def _mechanism(pen: Pen, freed: complex) -> None:
    pen.bar(_O, _A, CRANK, 0.35)
    pen.bar(0j, _B, LINK_3)
    pen.mark("pivot", _O, "O", (-12, 9))
    pen.text((_O + _A) / 2, "held", (-6, 12), GREY)
    pen.slider(_A, _ALONG)
    pen.mark("pin", _A, "A", (-10, 19))
    pen.mark("dot", _B, "B", (-12, 8))
    pen.mark("centre", _S, "S_3", (-16, 4))
    side = 1 if freed.real > 0 else -1
    pen.slider(0j, freed)
    pen.wall(-0.045 * side * freed, 0.045 * side * freed)
    pen.mark("pin", 0j)
    pen.arrow(_B, 0.15 + 0j, "$F_3$", (-4, 13))
    pen.arrow(_S, -0.11j, "$m_3g$", (20, 4))
    pen.turn(0j, 82, 24, 50)
    pen.text(0j, "$M_3$", (58, 16))


def slotted_link_diagram() -> Figure:
    """A crank and a slotted link, and the velocities across the slot when the link's bearing is released.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    window = -0.22 - 0.1j, 0.52 + 0.55j
    fig, (whole, link) = page(
        "Left: the crank OA carries a block on its pin A, and the block slides along the link QB. Right: the "
        "link alone. Its point A3, under the pin, has the velocity of Q across the slot, and an opposite "
        "velocity from the turning of the link. The two add up to zero.",
        3.9,
        (*window, "The mechanism"),
        (*window, "Velocities across the slot"),
    )
    across = 1j * _ALONG
    for pen in whole, link:
        pen.bar(0j, _B, LINK_3)
        pen.mark("dot", _B, "B", (12, 4))
    whole.bar(_O, _A, CRANK)
    whole.mark("pivot", _O, "O", (-12, 13))
    whole.mark("pivot", 0j, "Q", (19, 0))
    whole.slider(_A, _ALONG)
    whole.mark("pin", _A, "A", (-13, 19))
    for at, name in (0.095 + 0.355j, "1 crank"), (0.37 + 0.3j, "2 block"), (0.27 + 0.15j, "3 slotted link"):
        whole.text(at, name, (0, 0), GREY, fontsize=11.5)
    whole.dimension(0j, _O, "0.32 m", 30)
    whole.dimension(_O, _A, "0.24 m", 38)
    whole.mark("centre", _S, "S_3", (16, -5))
    whole.arrow(0.36 - 0.07j, 0.11 * _ALONG, r"$\mathbf{u}_3$", None, GREY)
    whole.arrow(0.36 - 0.07j, 0.11 * across, r"$\mathbf{u}_3^{\perp}$", None, GREY)

    link.mark("dot", 0j, "Q", (-9, -13))
    link.mark("dot", _A, "A_3", (24, 3))
    for at in 0j, _A:
        link.arrow(at, _SPEED * across, r"$v_Q^{*\mathrm{t}}$", None, VELOCITY)
    link.arrow(_A, -_SPEED * across, r"$\omega_3^{*} \cdot QA$", (22, -13), VELOCITY)
    link.dimension(0j, _A, "$QA$", -16)
    link.turn(_A, 82, 24, 44, VELOCITY)
    link.text(_A, r"$\omega_3^{*}$", (56, 22), VELOCITY)
    return fig


def _along() -> Figure:
    fig, (real, lever) = page(
        "Left: the bearing Q of a slotted link can slide along the link. The link slides through the block "
        "A without turning, so Q and B have the same velocity. Right: on the lever, q, s3 and b are one "
        "point, and the three forces act there with the arms 1, 0.8 and 0.6 metres per second.",
        4.7,
        (-0.2 - 0.17j, 0.55 + 0.65j, "The released mechanism"),
        (-0.55 - 1.25j, 1.35 + 0.6j, "Its lever"),
    )
    _mechanism(real, _ALONG)
    real.text(0j, "$Q$", (-20, 2))
    real.arrow(-0.17 * _ALONG, 0.14 * _ALONG, _NORMAL, (-8, -48), RED)
    real.arrow(-0.125 + 0.04j, _SPEED * _ALONG, "$v_Q^{*}$ = 1 m/s", (-30, 14), VELOCITY)
    real.arrow(_B, _SPEED * _ALONG, "$v_B^{*}$ = 1 m/s", (-50, -6), VELOCITY)

    image = -1j * _ALONG
    lever.pole()
    lever.mark("dot", image, r"q,\ s_3,\ b", (-36, -13))
    lever.arrow(image, 0.55 * _ALONG, _NORMAL, None, RED)
    lever.arrow(image, 0.45 + 0j, "$F_3$", (-4, -14))
    lever.arrow(image, -0.4j, "$m_3g$")
    lever.arm(image, _ALONG, "$h_X$ = 1 m/s", (38, 11), 0.33)
    lever.arm(image, -1j, "0.8 m/s", (0, 12))
    lever.arm(image, 1, "0.6 m/s", (-32, -8))
    return fig


def _across() -> Figure:
    fig, (real, lever) = page(
        "Left: the bearing Q of the slotted link can slide perpendicular to the link. The link turns "
        "clockwise about the block's pin A, so B moves the opposite way to Q. Right: the lever is a line "
        "from q through s3 and the pole to b, with the arms 1, 0.15 and 0.4 metres per second.",
        4.7,
        (-0.2 - 0.17j, 0.55 + 0.65j, "The released mechanism"),
        (-0.7 - 0.6j, 1.0 + 1.2j, "Its lever"),
    )
    across = 1j * _ALONG
    _mechanism(real, across)
    real.text(0j, "$Q$", (-4, 21))
    real.arrow(-0.17 * across, 0.14 * across, _TANGENTIAL, (62, -26), RED)
    real.arrow(0.03 * across, _SPEED * across, "$v_Q^{*}$ = 1 m/s", (14, 16), VELOCITY)
    real.arrow(_B, -0.5 * _SPEED * across, "$v_B^{*}$", (12, -8), VELOCITY)
    real.turn(_A, 20, -45, 32, VELOCITY)
    real.text(_A, r"$\omega_3^{*}$", (47, -10), VELOCITY)

    q, s, b = _ALONG, 0.25 * _ALONG, -0.5 * _ALONG
    lever.bar(q, b, LINK_3)
    lever.pole(r"O_v,\ a_3", (-38, -8))
    for image, name, offset in (q, "q", (12, 2)), (s, "s_3", (15, -1)), (b, "b", (-11, -3)):
        lever.mark("dot", image, name, offset)
    lever.arrow(q, 0.4 * across, _TANGENTIAL, None, RED)
    lever.right_angle(q, -q, across)
    lever.dimension(0j, q, "", 26, ARM)
    lever.text(q / 2, "$h_X$ = 1 m/s", (-64, 24), ARM)
    lever.arrow(s, -0.36j, "$m_3g$", (21, 6))
    lever.arrow(b, 0.62 + 0j, "$F_3$", (12, -4))
    lever.arm(s, -1j, "0.15 m/s", (38, 0), 1.0)
    lever.arm(b, 1, "0.4 m/s", (31, 0), 0.76)
    return fig


def slotted_link(direction: str) -> Figure:
    """A crank and a slotted link with the link's bearing released, and the lever for that reaction.

    Parameters
    ----------
    direction : {"along", "across"}
        Whether the bearing is free to move along the link, or perpendicular to it.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    if direction not in ("along", "across"):
        raise LabkitError(f"Expected the direction 'along' or 'across', got {direction!r}.")
    return _along() if direction == "along" else _across()
