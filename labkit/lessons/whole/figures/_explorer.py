"""The press starting from rest, beside charts of its speed and of its motor's torque."""

import math

import numpy as np

from labkit._util.units import RPM_PER_RAD_S
from labkit.lessons.whole._machines import Drive, Trace, start_up_time
from labkit.lessons.whole.figures._machine import parts
from labkit.views import Chart, Curve, Explorer, Marker, Panel, Scene, sketch, slider

_SECONDS, _FRAMES = 10, 500
_TURNS = 21  # more than the crank can make in that time


def explorer() -> Explorer:
    """Sliders for the flywheel, the load and the starting position; the press starts from rest.

    Returns
    -------
    Explorer
        The widget. Leave it as the last line of a cell to show it.
    """
    controls = {
        "flywheel": slider("Flywheel, kg·m²", 58, 0, 140, step=2),
        "squeeze": slider("Greatest force, kN", 40, 0, 80, step=5),
        "start": slider("Starting angle, °", 0, 0, 350, step=10),
    }
    return Explorer(_scene, controls)


def _summary(drive: Drive, run: Trace) -> str:
    steady = drive.steady()
    if steady.stalled:
        running = "Even from full speed, it would stall."
    else:
        running = (
            f"{steady.mean_omega * RPM_PER_RAD_S:.1f} rpm, δ = {steady.fluctuation:.3f}, "
            f"rms torque {drive.heating(steady):.0f}% of the rated torque."
        )
        running = ("If it were already running: " if run.stalled else "Steady running: ") + running
    if len(run.time) == 1:
        return f"The press cannot start. {running}"
    if run.stalled:
        return f"The press stalls at φ = {math.degrees(run.angle[-1]) % 360:.0f}°. {running}"
    seconds = start_up_time(run, steady)
    return running if seconds is None else f"Start-up time {seconds:.1f} s. {running}"


def _scene(flywheel: float, squeeze: float, start: float) -> Scene:
    drive = Drive(flywheel=flywheel, squeeze=squeeze)
    run = drive.follow(_TURNS, start_deg=start)
    frames, fine = (np.linspace(0, _SECONDS, count) for count in (_FRAMES, 4 * _FRAMES))
    # After a stall, np.interp holds the last value, so the press stays where it stopped.
    omega, motor = np.interp(fine, run.time, run.omega), drive.motor
    torque = Curve(drive.rotor_torque(omega), colour=sketch.RED, x=fine)
    rated = Marker(y=motor.rated_torque, label="rated")
    return Scene(
        [Panel(parts(np.interp(frames, run.time, run.angle)), unit="mm")],
        [
            Chart([Curve(omega * RPM_PER_RAD_S, x=fine)], "Crank's speed, rpm", y_range=(-4, 126)),
            Chart([torque], "Rotor's torque, N·m", markers=[rated], y_range=(-5, 54)),
        ],
        x=frames,
        x_label="Time t, s",
        note=_summary(drive, run),
        period=2 * _SECONDS,
        alt="The briquetting press starts from rest, beside charts of its speed and of its motor's torque.",
    )
