"""The widgets of lesson 01: the wiper's lengths, and the shaper's Coriolis acceleration."""

import dataclasses
import math
from collections.abc import Sequence

import numpy as np

from labkit.errors import DesignError
from labkit.linkage import Mechanism, example
from labkit.views import Chart, Curve, Explorer, Marker, Panel, Scene, shapes, slider
from labkit.views.sketch import GREEN, INK, RED

# The lengths of the shaper's arrows, in millimetres of the drawing for 1 m/s and for 1 m/s².
_VELOCITY_SCALE, _ACCELERATION_SCALE = 250, 90
_CRANK_ANGLE = "Crank angle φ₁, °"


def wiper_explorer(wiper: Mechanism) -> Explorer:
    """The wiper's linkage in motion, with sliders for the lengths of its crank, coupler and rocker.

    Parameters
    ----------
    wiper : Mechanism
        The lesson's four-bar, with the pins A and B and the parameters l0, l1, l2 and l3, mm.

    Returns
    -------
    Explorer
        The widget, which shows itself in JupyterLab.
    """
    return four_bar_explorer(wiper, paths=["A", "B"], swing="Swing", symbol="γ", x_label=_CRANK_ANGLE)


def four_bar_explorer(
    wiper: Mechanism, paths: Sequence[str], swing: str, symbol: str, x_label: str
) -> Explorer:
    """`swing`, `symbol` and `x_label` name the swing, transmission angle and crank angle as the text does."""

    def scene(**lengths: float) -> Scene:
        resized = _resized(wiper, **lengths)
        motion = resized.motion(resized.cycle(180))
        rocker = Curve(np.degrees(np.unwrap(motion.link("rocker").angle)), "φ₃")
        gamma = Curve(np.degrees(motion.transmission_angle("B")), symbol)
        return Scene(
            [Panel(motion=motion, paths=paths)],
            [
                Chart([rocker], "Rocker angle, °"),
                Chart([gamma], "Transmission angle, °", markers=[Marker(y=40, label="40°")], y_range=(0, 90)),
            ],
            x_label=x_label,
            note=_summary(resized, swing),
            alt="The wiper's linkage, with its rocker's angle and its transmission angle over a turn.",
        )

    ranges = {"l1": ("Crank l₁", 10, 100), "l2": ("Coupler l₂", 20, 180), "l3": ("Rocker l₃", 20, 140)}
    controls = {
        name: slider(f"{label}, mm", float(wiper.parameters[name]), low, high, step=1)
        for name, (label, low, high) in ranges.items()
    }
    return Explorer(scene, controls)


def _resized(wiper: Mechanism, l1: float, l2: float, l3: float) -> Mechanism:
    """The wiper with new lengths, started from another angle if it cannot be joined at its own."""
    l0 = float(wiper.parameters["l0"])
    shortest, longest = max(abs(l0 - l1), abs(l2 - l3)), min(l0 + l1, l2 + l3)
    if shortest >= longest:
        raise DesignError(
            f"The loop cannot move at any crank angle: A is {abs(l0 - l1):g} to {l0 + l1:g} mm from O₂, "
            f"but coupler and rocker span {abs(l2 - l3):g} to {l2 + l3:g} mm."
        )
    start = wiper.start
    if not shortest + 1e-6 < abs(l0 - l1 * np.exp(1j * start)) < longest - 1e-6:
        diagonal = (shortest + longest) / 2
        start = math.acos((l0**2 + l1**2 - diagonal**2) / (2 * l0 * l1))
    return wiper.replace(
        parameters={**wiper.parameters, "l1": l1, "l2": l2, "l3": l3},
        driver=dataclasses.replace(wiper.driver, start_deg=math.degrees(start)),
    )


def _summary(wiper: Mechanism, swing: str) -> str:
    if not wiper.reach.full_turn:
        low, high = math.degrees(wiper.reach.low), math.degrees(wiper.reach.high)
        return f"Jammed: the crank reaches only from {low:.0f}° to {high:.0f}°."
    if wiper.grashof == "change-point":
        return "On Grashof's limit: all four links fall in line, and the rocker may go on either way."
    least = math.degrees(wiper.motion([0, math.pi]).transmission_angle("B").min())
    alpha = math.degrees(wiper.stroke("rocker").length)
    return f"The crank turns fully. {swing} {alpha:.1f}°, least transmission angle {least:.1f}°."


def shaper_explorer() -> Explorer:
    """The shaper in motion, with the sliding velocity and the Coriolis acceleration of its block.

    Returns
    -------
    Explorer
        The widget, which shows itself in JupyterLab.
    """
    shaper = example("shaper")
    pivot = shapes.Text((0, 0), "O", offset=(-12, 0), italic=True)  # clear of the crank when the widget opens

    def scene(rpm: float) -> Scene:
        motion = shaper.motion(np.radians(np.arange(360, 0, -2)), omega=-rpm * math.pi / 30)
        slot, block = motion.slide("slot"), motion.point("A").position / shaper.unit_length
        omega = motion.link("lever").omega
        across = 2 * slot.velocity * omega
        sliding = slot.velocity[:, None] * slot.direction
        arrows = [
            shapes.Arrow(block, block + _VELOCITY_SCALE * sliding, "vʳ", 2.2),
            shapes.Arrow(block, block + _ACCELERATION_SCALE * slot.coriolis, "aᶜ", 2.2, colour=RED),
        ]
        pin = shapes.Text(block, "A", offset=(16, 0), italic=True)
        factors = [Curve(slot.velocity, "ds/dt, m/s", INK), Curve(omega, "ω₃, rad/s", GREEN)]
        return Scene(
            [Panel([*arrows, pivot, pin], motion, labels=["B", "C", "D"], limits=(-400, 480, -410, 330))],
            [Chart(factors, "The two factors"), Chart([Curve(across, "aᶜ", RED)], "Coriolis, m/s²")],
            x_label=_CRANK_ANGLE,
            note=f"The greatest size of the Coriolis acceleration is {np.abs(across).max():.2f} m/s².",
            alt="The shaper, with arrows for its block's sliding velocity and Coriolis acceleration, "
            "and graphs of that acceleration and of its two factors over a turn of the crank.",
            period=6 * 70 / rpm,
            opening=165,
        )

    return Explorer(scene, {"rpm": slider("Crank speed, rpm", 70, 20, 80, step=5)})
