"""The figure and the explorer of lesson 00: an in-line slider-crank."""

import numpy as np

from labkit import views
from labkit.linkage import example
from labkit.views import sketch

__all__ = ["diagram", "explorer"]


def diagram() -> views.Figure:
    """The slider-crank, with every symbol that the lesson uses."""
    phi = np.radians(55)
    machine = example("slider_crank").with_parameters(offset=0)
    motion = machine.motion(phi)
    o, a, b = (motion.point(name).position[0] / machine.unit_length for name in "OAB")
    h = np.array([a[0], 0])
    figure, ax = views.figure(
        "A slider-crank. The crank OA, of length r, stands at the angle φ. The rod AB, of length l, leans "
        "by β and drives the slider B along a guide through O. H is on the guide, straight below A.",
        size=(6.4, 2.9),
    )
    views.draw(machine, phi, ax=ax, axes=False)
    sketch.line(ax, o, b)
    sketch.line(ax, a, h)
    sketch.dot(ax, h)
    sketch.label(ax, h, "$H$", offset=(6, -9))
    sketch.label(ax, (o + a) / 2, "crank $r$", offset=(-24, 8))
    sketch.label(ax, (a + b) / 2, "rod $l$", offset=(8, 12))
    sketch.angle(ax, o, 0, phi, r"$\varphi$", radius=22)
    sketch.angle(ax, b, np.pi, np.pi - np.arctan2(a[1], b[0] - a[0]), r"$\beta$", radius=100)
    sketch.dimension(ax, o, b, "$x_B$", offset=-42)
    return figure


def explorer() -> views.Explorer:
    """The slider-crank in motion, with a slider for the crank and one for the rod."""
    machine = example("slider_crank").with_parameters(offset=0)
    sliders = {
        "r": views.slider("Crank r, mm", 50, 20, 120, 5),
        "l": views.slider("Rod l, mm", 200, 60, 300, 5),
    }
    return views.explore(machine, sliders=sliders, curves=["guide"], paths=["A"])
