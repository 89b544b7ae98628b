"""The explorers of lesson 07: a machine that runs under a motor of constant torque, with a flywheel."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from labkit._util.units import RPM_PER_RAD_S
from labkit.linkage import Dynamics, Mechanism
from labkit.views import Chart, Curve, Explorer, Marker, Panel, Scene, shapes, sketch, slider
from labkit.views._dynamics import TURNED

_FRAMES = 180
_RIM = 105


def _torques(dynamics: Dynamics) -> Chart:
    turned = np.degrees(dynamics.turned)
    resisting = Curve(-dynamics.reduced_moment, "resisting, −Mₑ", x=turned)
    motor = Curve(dynamics.motor_torque, "motor, Tₘ", sketch.RED, dashed=True, x=turned)
    return Chart([resisting, motor], "Torque, N·m")


def _inertia(dynamics: Dynamics) -> Chart:
    curve = Curve(dynamics.reduced_inertia, "equivalent inertia", x=np.degrees(dynamics.turned))
    return Chart([curve], "Iₑ, kg·m²")


def _builder(machine: Mechanism, chart: Callable[[Dynamics], Chart], heavy: float) -> Callable[..., Scene]:
    """`chart` goes above the speed. A flywheel of `heavy` kg·m² is drawn with a thick rim."""

    def build(flywheel: float, rpm: float, force: float) -> Scene:
        loaded = machine.with_parameters(force=1000 * force).replace(driver=replace(machine.driver, rpm=rpm))
        dynamics = loaded.dynamics(720)
        run, turned = dynamics.simulate(flywheel), np.degrees(dynamics.turned)
        # Frames at equal steps of time, so that the crank is seen to slow down.
        time = np.append(0, np.cumsum(2 / (run.omega[1:] + run.omega[:-1])))
        shown = np.interp(np.linspace(0, time[-1], _FRAMES, endpoint=False), time, turned)
        motion = loaded.motion(loaded.start + np.radians(shown))
        hub, width = 1000 * motion.point("O1").position[0], 0.5 + 8 * (flywheel / heavy) ** 0.5
        rim = shapes.Circle(hub, _RIM, width=width, colour=sketch.GREY, opacity=0.45, layer=0)
        speed = run.omega * RPM_PER_RAD_S
        band = (min(0.8 * rpm, 0.97 * speed.min()), max(1.2 * rpm, 1.03 * speed.max()))
        speeds = Chart([Curve(speed, "crank", x=turned)], "Speed, rpm", markers=[Marker(y=rpm)], y_range=band)
        return Scene(
            [Panel([rim], motion=motion)],
            [chart(dynamics), speeds],
            x=shown,
            x_label=TURNED,
            note=f"From {speed.min():.1f} to {speed.max():.1f} rpm: δ = {run.fluctuation:.3f}. "
            f"The motor gives {round(dynamics.motor_power)} W.",
            alt=f"{machine.name or 'The machine'} with its flywheel, beside a chart of the crank's speed.",
        )

    return build


def explorer(machine: Mechanism) -> Explorer:
    """The loaded press under a motor of constant torque, with sliders for its flywheel, speed and load.

    Parameters
    ----------
    machine : Mechanism
        The lesson's press, with the parameter `force`, N.

    Returns
    -------
    Explorer
        The widget, which shows itself in JupyterLab.
    """
    controls = {
        "flywheel": slider("Flywheel, kg·m²", 100, 0, 600, step=5),
        "rpm": slider("Mean speed, rpm", 60, 20, 180, step=5),
        "force": slider("Force, kN", 50, 0, 100, step=5),
    }
    return Explorer(_builder(machine, _torques, heavy=600), controls)


def sley_explorer(machine: Mechanism) -> Explorer:
    """The loom's sley under a motor of constant torque, with sliders for its flywheel, speed and load.

    Parameters
    ----------
    machine : Mechanism
        The gallery's sley, with the parameter `force`, N.

    Returns
    -------
    Explorer
        The widget, which shows itself in JupyterLab.
    """
    controls = {
        "flywheel": slider("Flywheel, kg·m²", 0.85, 0, 4, step=0.05),
        "rpm": slider("Mean speed, rpm", 200, 100, 400, step=10),
        "force": slider("Beat-up force, kN", 7, 0, 14, step=0.5),
    }
    return Explorer(_builder(machine, _inertia, heavy=4), controls)
