"""The exercises of lesson 06's first edition keep their diagnoses, and its widget keeps its labels."""

import numpy as np
import pytest

from labkit.exercises import find
from labkit.machines.takeup.worksheet import length, rotate, vector
from labkit.views.lessons import takeup as released_figures


def turned(v, angle):
    x, y, z = v
    return vector(x * np.cos(angle) - y * np.sin(angle), x * np.sin(angle) + y * np.cos(angle), z)


def roots(P, N1, N2, L):
    u = (N2 - N1) / length(N2 - N1)
    F = N1 + ((P - N1) @ u) * u
    return [F + side * np.sqrt(L**2 - length(P - F) ** 2) * u for side in (1, -1)]


def counted(row, sign=1, axes=3):
    def released(eye, first, second):
        contour = sum(np.linalg.norm((eye - guide)[:, :axes], axis=1) for guide in (first, second))
        return sign * (contour[row(eye[:, 1], contour)] - contour)

    return released


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("needle", -45.23, ""),
        ("needle", 61.23, "other-root"),
        ("needle", -53.23, "from-the-pin"),
        ("required", -25.34, "theta-for-phi"),
        ("objective", lambda s, p: np.sqrt(s.mean() ** 2 / 2 + p.mean() ** 2 / 2), "mean-first"),
        ("needle", -47, "upright-rod"),
        ("needle", -40.56, "sine-for-cosine"),
        ("needle", -0.04523, "m-for-mm"),
        ("rho", lambda v, a, size: turned(v, a) * size / length(v), ""),
        ("rho", lambda v, a, size: turned(v, -a) * size / length(v), "clockwise"),
        ("rho", lambda v, a, size: turned(v, a) * size, "not-normalised"),
        ("rho", lambda v, a, size: turned(v, a), "not-rescaled"),
        ("rho", lambda v, a, size: turned(v, np.radians(a)) * size / length(v), "degrees"),
        ("rho", rotate, "uses-labkit"),
        ("povzun", lambda *line: min(roots(*line[:4]), key=lambda p: length(p - line[4])), ""),
        ("povzun", lambda *line: max(roots(*line[:4]), key=lambda p: length(p - line[4])), "farther-root"),
        ("povzun", lambda *line: roots(*line[:4])[0], "ignores-near"),
        ("contour", 152.3, ""),
        ("contour", 151.1, "no-z"),
        ("contour", 71.15, "one-leg"),
        ("contour", 142.3, "equal-legs"),
        ("released", counted(lambda y, contour: y.argmax()), ""),
        ("released", counted(lambda y, contour: y.argmax(), sign=-1), "sign"),
        ("released", counted(lambda y, contour: y.argmin(), sign=-1), "held"),
        ("released", counted(lambda y, contour: 0), "from-start"),
        ("released", counted(lambda y, contour: contour.argmax()), "longest-contour"),
        ("released", counted(lambda y, contour: y.argmax(), axes=2), "no-z"),
        ("required", 20.57, ""),
        ("required", 10.29, "one-strand"),
        ("required", 30, "lowest"),
        ("required", 22.51, "endless-rod"),
        ("objective", lambda s, p: (np.mean(s**2) + np.mean(p**2)) / 2, "no-root"),
        ("objective", lambda s, p: np.sqrt(np.mean(s**2) + np.mean(p**2)), "no-halves"),
        ("objective", lambda s, p: np.sqrt(np.mean(s**2)), "no-points"),
        ("objective", lambda s, p: np.sqrt(np.mean(np.r_[s, p] ** 2)), "pooled"),
    ],
)
def test_diagnoses(name, answer, diagnosis):
    verdict = find(f"takeup.{name}").check(answer)
    assert (verdict.passed, verdict.diagnosis) == (not diagnosis, diagnosis)


def test_the_first_editions_explorer_names_the_guides_as_its_text_does():
    explorer = released_figures.explorer()
    texts = {getattr(shape, "text", None) for shape in explorer.scene.panels[0].shapes}
    assert {"NN₁", "NN₂"} <= texts
    assert {"guide1_y", "guide2_y"} <= set(explorer.controls)
