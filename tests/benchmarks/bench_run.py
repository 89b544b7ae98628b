"""Ten turns of the six-bar under an induction motor, from rest."""

import time

import labkit
from labkit import Motor, PinFriction


def main() -> None:
    machine = labkit.example("six_bar")
    rough = machine.replace(pin_friction=dict.fromkeys(machine.pins, PinFriction(0.1, radius=8)))
    ratio, dynamics = 50 * 3.1416 / abs(machine.omega), machine.dynamics()
    flywheel = dynamics.flywheel(0.1).inertia
    motor = Motor.induction(8 * abs(dynamics.power).max() / 157, 0.2, 1500, ratio=ratio, flywheel=flywheel)
    machine.run(motor, turns=0.1)  # imports SciPy
    for name, each in (("no friction", machine), ("friction in every pin", rough)):
        started = time.process_time()
        run = each.run(motor, turns=10)
        seconds = time.process_time() - started
        assert not run.stalled
        print(f"{name}: {seconds:.2f} s of CPU, energy balance out by {run.energy_error:.1e}")


if __name__ == "__main__":
    main()
