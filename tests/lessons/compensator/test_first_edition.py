"""The exercises and figures that students' first-edition notebooks use."""

import numpy as np
import pytest

from labkit.exercises import find
from labkit.linkage import Formula
from labkit.machines.compensator import Compensator
from labkit.views.lessons import compensator as released_figures

FORMULA = "-25*sign(B.vx) - if(270° < phi < 330°, 90, 0)"
DESIGN = {"crank": 0.025, "rod": 0.14, "offset": 0, "stiffness": 19200, "preload": 247}


def no_centripetal(wx, wy, phi2, omega2, l2):
    return -wy / (l2 * np.cos(phi2)), wx + wy * np.tan(phi2)


def no_inertia_moment(bx, dx, dy, m, inertia, ax, ay, eps):
    by = (dy * bx + m * (dx * ay - dy * ax) / 2) / dx
    return by, m * ax - bx, m * ay - by


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("velocity", {"phi2": -0.3948, "omega2": -7.5, "v_B": -1.875}, ""),
        ("velocity", {"phi2": -0.3948, "omega2": 12.5, "v_B": 1.525}, "swapped-components"),
        ("velocity", {"phi2": 0.3948, "omega2": -7.5, "v_B": -1.125}, "rod-slopes-up"),
        ("velocity", {"phi2": -22.62, "omega2": -7.5, "v_B": -1.875}, "degrees-for-radians"),
        ("velocity", {"phi2": -0.2329, "omega2": -7.115, "v_B": -1.713}, "offset-sign"),
        ("acceleration", no_centripetal, "no-centripetal"),
        ("slider", {"B_x": 480, "N": -128.6}, ""),
        ("slider", {"B_x": -240, "N": 64.3}, "inertia-sign"),
        ("slider", {"B_x": 480, "N": -124.2}, "sine"),
        ("reactions", no_inertia_moment, "no-inertia-moment"),
        ("formula", Formula(FORMULA), ""),
        ("formula", "−25·B.vx/|B.vx| − 90·(φ ≥ 1.5π)·(φ ≤ rad(330))", ""),
        ("formula", FORMULA.replace("°", ""), "no-degree-sign"),
        ("formula", FORMULA[1:], "friction-drives"),
        ("formula", FORMULA.replace("330", "300"), "wrong"),
        ("formula", FORMULA.replace("B.vx", "vx"), "malformed"),
        ("formula", -25, "malformed"),
        ("formula", "-300 - if(φ < 180°, 200·sin(φ)^2, 0)" + FORMULA, "with-warp"),
        ("spring", 15421, ""),
        ("spring", 15.421, "mm-for-m"),
        ("spring", 1406250, "rpm"),
        ("slowdown", 530.3, ""),
        ("slowdown", 375, "half-speed"),
        ("design", DESIGN, ""),
        ("design", DESIGN | {"stiffness": 15421, "preload": 220}, "limit:peak bearing load"),
        ("design", DESIGN | {"crank": 0.02}, "limit:stroke"),
        ("design", DESIGN | {"crank": 25, "rod": 140}, "mm-for-m"),
        ("design", DESIGN | {"rod": 0.02}, "unworkable"),
    ],
)
def test_diagnosis(name, answer, diagnosis):
    verdict = find(f"compensator.{name}").check(answer)
    assert (verdict.passed, verdict.diagnosis) == (not diagnosis, diagnosis)


def test_the_lessons_equations_agree_with_the_solver():
    forces = Compensator().mechanism.forces()
    rod, a, b = forces.motion.link("rod"), forces.motion.point("A"), forces.motion.point("B")
    eps2, a_b = find("compensator.acceleration").reference(*a.acceleration.T, rod.angle, rod.omega, 0.1)
    assert a_b == pytest.approx(b.acceleration[:, 0])
    bx = sum(load.force[:, 0] for load in forces.loads if load.kind == "applied") - 4 * a_b
    centre = (a.acceleration + b.acceleration).T / 2
    reactions = find("compensator.reactions").reference
    by, ax, ay = reactions(bx, *(b.position - a.position).T, 0.8, 0.8 * 0.1**2 / 12, *centre, eps2)
    assert by == pytest.approx(forces.slide("guide").normal)
    assert a.position[:, 0] * ay - a.position[:, 1] * ax == pytest.approx(forces.driving_torque, abs=1e-9)


def test_the_polygon_keeps_the_symbols_that_the_old_text_explains():
    labels = {
        text.get_text() for text in released_figures.polygon(Compensator(), np.radians(130)).axes[0].texts
    }
    assert {"$R_A$", "$F_B$", "$N$"} < labels and sum("{in}" in label for label in labels) == 2


def test_the_explorer_keeps_its_machine():
    explorer = released_figures.explorer()
    explorer.controls["rpm"].value = 30
    assert "load 206 N" in explorer.scene.note
