"""The slider-crank of the worked examples: its lever in four steps, a couple, and its guide released."""

from labkit.errors import LabkitError
from labkit.lessons.lever.figures._pen import (
    ARM,
    CRANK,
    LINK_2,
    LINK_3,
    VELOCITY,
    Pen,
    heading,
    moment,
    page,
    pair,
    unit,
)
from labkit.views import Figure
from labkit.views.sketch import GREY, RED

_A, _B = 0.16 + 0.12j, 0.56 + 0j  # m
_S = (_A + _B) / 2
_ROPE, _ROD_WEIGHT = 500 * heading(60), -100j  # N
_OMEGA = 10.0
# The images, m/s. The rod's angular velocity is the one that puts b on the vertical through the pole.
_a = _OMEGA * _A
_b = _a - _a.real / (_B - _A).real * (_B - _A)
_s = (_a + _b) / 2
_BALANCING = r"$F_{\mathrm{b}}$"
_LEVER_WINDOW = -1.5 - 0.45j, 2.75 + 2.3j, ""


def _mechanism(pen: Pen, crank_opacity: float = 1.0) -> None:
    pen.bar(0j, _A, CRANK, crank_opacity)
    pen.bar(_A, _B, LINK_2)
    pen.slider(_B, colour=LINK_3)
    pen.mark("pivot", 0j)
    pen.mark("pin", _A)
    pen.mark("pin", _B)


def _loads_step() -> Figure:
    fig, (pen,) = page(
        "Step 1. A slider-crank with its loads: the unknown balancing force at A, perpendicular to the "
        "crank; the rod's weight of 100 N at its middle; and at the slider B its weight of 50 N and the "
        "pull of a rope, 500 N at 60 degrees above the guide.",
        4.4,
        (-0.07 - 0.13j, 0.75 + 0.26j, ""),
    )
    _mechanism(pen)
    pen.mark("centre", _S, "S_2", (6, 15))
    pen.wall(_B - 0.08, _B + 0.12)
    pen.line(0j, _B + 0.12, dashed=True, width=0.7)
    pen.text(0j, "$O$ (0, 0)", (-18, 18))
    pen.text(_A, f"$A$ {pair(_A)}", (50, 14))
    pen.text(_B, f"$B$ {pair(_B)}", (-52, -28))
    pen.arrow(_A, 0.12j * unit(_A), _BALANCING + " = ?", None, RED)
    pen.right_angle(_A, -_A, 1j * _A, RED)
    pen.arrow(_S, -0.11j, "$m_2g$ = 100 N")
    pen.arrow(_B, -0.085j, "$m_3g$ = 50 N")
    pen.arrow(_B, 0.17 * unit(_ROPE), "$F_3$ = 500 N")
    pen.turn(_B, 0, 60, 44)
    pen.text(_B, "60°", (54, 27))
    for at, name, offset in (
        (_A / 2, "1 crank, length $l_1$", (56, -14)),
        (_S, "2 rod", (-56, -2)),
        (_B, "3 slider", (52, -28)),
    ):
        pen.text(at, name, offset, GREY)
    return fig


def _turned_polygon(pen: Pen) -> None:
    pen.bar(0j, _a, CRANK)
    pen.bar(_a, _b, LINK_2)
    pen.bar(0j, _b, LINK_3)
    for image in _a, _b, _s:
        pen.mark("dot", image)


def _polygon_step() -> Figure:
    fig, (pen,) = page(
        "Step 2. On squared paper, the velocity polygon lies to the left of the pole. The same triangle, "
        "turned by 90 degrees clockwise, lies to the right: a is at (1.6, 1.2), b at (0, 1.68) and s2 at "
        "(0.8, 1.44) metres per second.",
        4.9,
        (-2.1 - 0.35j, 2.5 + 2.1j, ""),
    )
    pen.grid(0.4, "m/s")
    pen.arrow(0j, 1j * _a, r"$\mathbf{v}_A^{*}$", (-10, 12), VELOCITY)
    pen.arrow(0j, 1j * _b, r"$\mathbf{v}_B^{*}$", (-6, -14), VELOCITY)
    pen.arrow(1j * _a, 1j * (_b - _a), "", None, VELOCITY)
    pen.text(1j * _s, r"$\mathbf{v}_{BA}^{*}$", (-22, 6), VELOCITY)
    pen.text(-0.95 + 0.42j, "velocity\npolygon", (0, 0), VELOCITY)
    pen.text(0.62 + 1.0j, "turned\npolygon", (0, 0))
    _turned_polygon(pen)
    pen.pole(offset=(24, -6))
    pen.turn(0j, 126.87, 36.87, 62)
    pen.text(0j, "90°", (20, 72))
    pen.text(_a, f"$a$ {pair(_a)}", (42, -4))
    pen.text(_b, f"$b$ {pair(_b)}", (0, 15))
    pen.text(_s, f"$s_2$ {pair(_s)}", (44, 14))
    return fig


def _loaded_lever(pen: Pen) -> None:
    _turned_polygon(pen)
    pen.pole(offset=(-24, -8))
    for image, name, offset in (_a, "a", (12, -3)), (_b, "b", (-11, 7)), (_s, "s_2", (4, 14)):
        pen.text(image, f"${name}$", offset)
    pen.arrow(_a, 0.65j * unit(_a), _BALANCING, None, RED)
    pen.arrow(_s, -0.5j, "$m_2g$ = 100 N", (-46, 20))
    pen.arrow(_b, -0.36j, "", None)
    pen.arrow(_b, 0.6 * unit(_ROPE), "$F_3$ = 500 N", (44, -2))
    pen.text(_b - 0.36j, "$m_3g$ = 50 N", (43, 13))


def _forces_step() -> Figure:
    fig, (pen,) = page(
        "Step 3. The turned polygon is a rigid lever on a pivot at the pole. The balancing force acts at a, "
        "the rod's weight at s2, and the rope's pull and the slider's weight at b. Each force has the same "
        "direction as on the mechanism.",
        5.4,
        _LEVER_WINDOW,
    )
    _loaded_lever(pen)
    pen.line(_b, _b + 0.55, dashed=True)
    pen.turn(_b, 0, 60, 34)
    pen.text(_b, "60°", (45, 20))
    pen.right_angle(_a, -_a, 1j * _a, RED)
    return fig


def _arms_step() -> Figure:
    fig, (pen,) = page(
        "Step 4. The lever with the arm of each force drawn from the pole: 0.84 for the rope's pull, 0.8 for "
        "the rod's weight, and 2 metres per second for the balancing force. The line of the slider's weight "
        "passes through the pole.",
        5.4,
        _LEVER_WINDOW,
    )
    _loaded_lever(pen)
    pen.arm(_b, _ROPE, f"$h_3$ = {-moment(_b, unit(_ROPE)):.2f} m/s", (-40, -18))
    pen.turn(0j, 90, 150, 40)
    pen.text(0j, "60°", (-28, 47))
    pen.text(_b / 2, f"{abs(_b):.2f} m/s", (-34, -20))
    pen.arm(_s, _ROD_WEIGHT, f"$h_2$ = {_s.real:.2f} m/s", (18, -17))
    pen.right_angle(_a, -_a, 1j * _a)
    pen.dimension(0j, _a, "", -9, ARM)
    pen.text(0.75 * _a, f"$h_X$ = {abs(_a):.2f} m/s", (62, -16), ARM)
    pen.note(-1.45 + 1.75j, "The line of $m_3g$\npasses through the\npole: its arm is 0.", ARM)
    return fig


def lever_step(step: int) -> Figure:
    """One of the four steps in which the lever of a slider-crank is built.

    Parameters
    ----------
    step : int
        1 for the loads, 2 for the turned velocity polygon, 3 for the forces on it, and 4 for their arms.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    if step not in (1, 2, 3, 4):
        raise LabkitError(f"Expected the step 1, 2, 3 or 4, got {step!r}.")
    return {1: _loads_step, 2: _polygon_step, 3: _forces_step, 4: _arms_step}[step]()


def couple_as_forces() -> Figure:
    """A couple on the slider-crank's rod, replaced by two forces that are then moved to the lever.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, (real, lever) = page(
        "Left: a counter-clockwise couple on the rod is replaced by two opposite forces at A and B, "
        "perpendicular to the rod. Right: the same forces at a and b on the lever. Because b is to the left "
        "of a, they turn the lever clockwise.",
        3.9,
        (-0.05 - 0.2j, 0.68 + 0.33j, "On the machine"),
        (-0.5 - 0.3j, 2.2 + 2.55j, "On the lever"),
    )
    up, name = 1j * unit(_B - _A), r"$F_{\mathrm{couple}}$"
    _mechanism(real)
    real.wall(_B - 0.07, _B + 0.07)
    real.text(0j, "$O$", (-9, 12))
    real.text(_A, "$A$", (-12, 8))
    real.text(_B, "$B$", (24, 6))
    real.arrow(_B, 0.13 * up, name, (12, 12))
    real.arrow(_A, -0.13 * up, name)
    real.turn(_S, 200, 310, 24)
    real.text(_S, "$M_2$", (-8, -36))
    real.dimension(_A, _B, "$l_2$ = 0.418 m", 18)
    _turned_polygon(lever)
    lever.pole()
    lever.text(_a, "$a$", (12, 2))
    lever.text(_b, "$b$", (-12, 0))
    lever.text(_s, "$s_2$", (-5, -13))
    lever.arrow(_b, 0.6 * up, name, (10, 11))
    lever.arrow(_a, -0.6 * up, name, (14, -10))
    lever.dimension(_b, _a, "$ab$ = 1.670 m/s", 18)
    return fig


def released_guide() -> Figure:
    """The slider-crank with its slider free to rise off the guide, and the lever for the normal force.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, (real, lever) = page(
        "Left: the crank is held and the guide is removed. The rod turns about A, so B moves across "
        "the rod. The normal force acts upwards on the slider. Right: the lever is one line from "
        "the pole to b, with the rod's weight at its middle and three forces at b.",
        3.7,
        (-0.04 - 0.3j, 0.72 + 0.32j, "The released mechanism"),
        (-0.15 - 0.68j, 1.35 + 0.33j, "Its lever"),
    )
    normal, image = "$N_{03}$", (_B - _A) / (_B - _A).real
    _mechanism(real, crank_opacity=0.35)
    real.mark("centre", _S, "S_2", (6, 15))
    real.text(_A / 2, "held", (20, -10), GREY)
    real.text(0j, "$O$", (-9, 12))
    real.text(_A, "$A$", (-10, 10))
    real.text(_B, "$B$", (24, -2))
    real.arrow(_B - 0.13j, 0.115j, normal, (20, -36), RED)
    real.arrow(_B, 0.17j * image, r"$\mathbf{v}_B^{*}$ = " + pair(1j * image) + " m/s", (-22, 14), VELOCITY)
    real.turn(_A, -12, 35, 40, VELOCITY)
    real.text(_A, r"$\omega_2^{*}$", (50, 22), VELOCITY)

    lever.bar(0j, image, LINK_2)
    lever.pole(r"O_v,\ a", (-24, 8))
    lever.mark("dot", image, "b", (12, -6))
    lever.mark("dot", image / 2, "s_2", (-12, -11))
    lever.arrow(image, 0.55j, normal, (-18, -2), RED)
    lever.arrow(image, 0.45 * unit(_ROPE), "$F_3$")
    lever.arrow(image, -0.25j, "$m_3g$", (20, 4))
    lever.arrow(image / 2, -0.4j, "$m_2g$", (-2, -10))
    lever.line(image / 2, image.real / 2 + 0j, dashed=True)
    lever.dimension(0j, image.real / 2 + 0j, "$h_2$ = 0.5 m/s", 30, ARM)
    lever.arm(image, 1j, "$h_X$ = 1 m/s", (0, 11), 0.76)
    lever.arm(image, _ROPE, f"$h_3$ = {moment(image, unit(_ROPE)):.3f} m/s", (-45, -17), 0.4)
    return fig
