"""Running under a motor, against closed forms, a published example and a direct integration."""

import pickle

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import labkit
from labkit import Driver, Link, Load, Mechanism, Motor, PinFriction, Slide, Spring
from labkit.errors import DesignError, MechanismError, SelfLockingError
from labkit.gears._reducer import reducer_stages
from labkit.linkage._forces.forces import forces_of


def wheel(inertia, moment=None, rpm=600, **fields):
    return Mechanism(
        frame={"O": (0, 0)},
        links={"wheel": Link({"O": (0, 0), "A": (0.1, 0)}, inertia=inertia)},
        driver=Driver("wheel", rpm=rpm),
        loads=[Load("wheel", moment=moment)] if moment else [],
        **fields,
    )


def pump(force="2000 * (B.vx < 0)", friction=0, rpm=150, **fields):
    return Mechanism(
        frame={"O": (0, 0)},
        links={
            "crank": Link({"O": (0, 0), "A": (0.1, 0)}, inertia=2),
            "rod": Link({"A": (0, 0), "B": (0.4, 0)}),
            "slider": Link({"B": (0, 0)}, mass=20),
        },
        slides={"guide": Slide("slider", "B", friction=friction)},
        driver=Driver("crank", rpm=rpm),
        assembly={"B": (0.5, 0)},
        loads=[Load("slider", "B", force=(force, 0))],
        **fields,
    )


def drooping(omega):
    return 300 * (1 - omega / 20)


@pytest.mark.parametrize("rpm", [150, -150])
@pytest.mark.parametrize(
    "motor", [drooping, Motor("300 * (1 - omega / 20)"), Motor([(0, 300), (300 / np.pi, 150)])]
)
def test_pump_starts_and_settles(motor, rpm):
    run = pump(rpm=rpm).run(motor, turns=1)
    assert (run.time[0], run.omega[0], run.stalled) == (0, 0, False)
    assert run.angle[-1] == np.sign(rpm) * 2 * np.pi
    assert (run.time[-1], run.omega[-1]) == pytest.approx((0.60201, np.sign(rpm) * 18.5024), rel=2e-5)
    steady, speed = run.steady, abs(run.steady.omega)
    assert (speed.min(), speed.max(), steady.time[-1]) == pytest.approx((12.5176, 18.8508, 0.40568), rel=2e-5)
    assert steady.fluctuation == pytest.approx(0.40380, abs=2e-5)
    assert steady.mean_omega == pytest.approx(2 * np.pi / 0.40568, rel=2e-5)
    assert speed[0] == pytest.approx(speed[-1], rel=1e-6)
    assert 0 < run.energy_error < 1e-4


def test_induction_motor_reaches_its_speed_at_the_closed_form_time():
    run = wheel(0.5, rpm=1500).run(Motor.induction(60, 0.2, 1500), turns=24)
    assert run.start_up_time == pytest.approx(2.02430, rel=1e-5)
    assert wheel(0.5, rpm=1500).run(Motor.induction(60, 0.2, 1500), turns=1).start_up_time is None


def test_loads_that_depend_on_speed_give_the_closed_form_swing():
    machine = wheel(2, "-100 - 80 * sin(phi) - 0.01 * wheel.omega^2", rpm=900)
    speed = machine.run(Motor(200), turns=1).steady.omega
    assert (speed.min(), speed.max()) == pytest.approx((99.59922, 100.39918), abs=1e-4)


def test_khurmi_16_12():
    run = wheel(80, "600 * sin(2 * phi) - 500 * sin(phi)", rpm=150).run(Motor(0), turns=1, omega=15.81)
    assert 80 * np.ptp(run.omega**2) / 2 == pytest.approx(1204.17, abs=0.02)
    assert run.epsilon.max() == pytest.approx(12.203, abs=1e-3)


def test_a_reducer_multiplies_torque_by_its_ratio_and_inertia_by_the_square():
    motor = Motor(3, ratio=10, efficiency=0.9, inertia=0.02, flywheel=1)
    assert wheel(0.5).run(motor, turns=1).epsilon == pytest.approx(27 / 3.5)
    assert wheel(0.5).run(motor, turns=1, flywheel=4).epsilon == pytest.approx(27 / 6.5)
    braking = wheel(0.5).run(Motor(-3, ratio=10, efficiency=0.75), omega=10)
    assert braking.stalled and braking.time[-1] == pytest.approx(10 * 0.5 / 40)


def test_stages_give_the_ratio_and_can_be_checked():
    stages = [{"planetary": [18, 27, 72], "module": 2}, {"pair": [12, 30], "module": 5}]
    machine = wheel(1, length_unit="mm", motor=Motor(2, stages=stages))
    assert machine.run(turns=0.1).epsilon == pytest.approx(2 * 5 * 2.5)
    assert Mechanism.from_toml(machine.to_toml()) == machine
    train, pair = reducer_stages(machine)
    assert (train.ratio, train.defects, pair.centre_distance) == (5, [], pytest.approx(0.105))
    assert "undercut" in pair.defects[0]


def test_a_stall_is_found_where_the_work_runs_out():
    run = wheel(1, "-20 * phi").run(Motor(10))
    assert run.stalled and run.omega[-1] == 0 and run.start_up_time is None
    assert (run.angle[-1], run.time[-1]) == pytest.approx((1, np.pi / np.sqrt(20)), rel=1e-4)
    assert "stalls after 0.7025 s, at a crank angle of 57.3°" in repr(run)
    with pytest.raises(DesignError, match="no steady running"):
        _ = run.steady


def test_a_damped_machine_that_creeps_to_rest_has_stalled():
    assert wheel(0.1, "-20 * phi").run(lambda omega: 10 - 10 * omega).angle[-1] == pytest.approx(
        0.5, rel=1e-3
    )


def test_a_weak_motor_cannot_start():
    run = wheel(1, -20).run(Motor(10))
    assert run.stalled and list(run.time) == [0] and "cannot start" in repr(run)
    assert run.plot().axes


def test_no_steady_cycle_is_invented():
    with pytest.raises(DesignError, match="must fall"):
        _ = wheel(1, rpm=10).run(Motor(10), turns=1).steady
    with pytest.raises(DesignError, match="until it stalls"):
        _ = wheel(1, -11, rpm=60).run(Motor(10), turns=1, omega=6).steady


def test_a_short_load_is_not_stepped_over():
    run = wheel(1, "-1000 * (phi > 3) * (phi < 3.03)").run(Motor(0), turns=1, omega=20)
    assert (400 - run.omega[-1] ** 2) / 2 == pytest.approx(30, rel=0.06)


def test_friction_agrees_with_asking_the_solver_at_every_step():
    rough = pump(-500, friction=0.2, pin_friction={name: PinFriction(0.15, radius=0.03) for name in "OAB"})
    trials = np.linspace(-100, 400, 201)

    def slopes(_, state):
        motion = rough.motion(np.full(201, state[0]), omega=state[1], epsilon=trials)
        return state[1], np.interp(drooping(state[1]), forces_of(motion, "lever").driving_torque, trials)

    run = rough.run(drooping, turns=0.4, omega=2)
    direct = solve_ivp(slopes, (0, run.time[-1]), [0, 2], rtol=1e-6).y[:, -1]
    assert (run.angle[-1], run.omega[-1]) == pytest.approx(direct, rel=2e-4)
    assert run.energy_error < 2e-4
    assert run.time[-1] > 1.005 * pump(-500).run(drooping, turns=0.4, omega=2).time[-1]


def test_a_jam_is_named():
    with pytest.raises(SelfLockingError):
        pump(500, friction=5).run(Motor(3000))


def test_the_energy_balance_sees_a_load_that_the_tables_miss():
    run = wheel(1, "-50 * sin(40 * wheel.omega)^2", rpm=600).run(Motor(60), turns=3)
    assert run.energy_error > 0.005 and "Do not trust" in repr(run)


def test_a_driving_slide_swings_on_its_spring():
    cart = Mechanism(
        frame={"S": (-1, 0)},
        links={"cart": Link({"B": (0, 0)}, mass=2)},
        slides={"rail": Slide("cart", "B")},
        springs={"coil": Spring(("frame", "cart"), ("S", "B"), stiffness=200, free_length=1)},
        driver=Driver(slide="rail", speed=1, range=(0, 0.5)),
    )
    run = cart.run(Motor(20))
    assert run.stalled and run.angle == pytest.approx(0.1 * (1 - np.cos(10 * run.time)), abs=1e-6)
    assert cart.run(Motor(200)).angle[-1] == 0.5
    with pytest.raises(MechanismError, match="no steady cycle"):
        _ = cart.run(Motor(200)).steady


@pytest.mark.parametrize("name", labkit.examples())
def test_every_gallery_machine_runs_with_its_energy_balanced(name):
    machine = labkit.example(name)
    forces, speed = machine.forces(strict=False), abs(machine.omega)
    effort = forces.driving_force if machine.driver.slide else forces.driving_torque
    peak = np.nanpercentile(abs(effort), 99) + 1
    motor = Motor(lambda omega: 3 * peak * (1 - omega / speed), flywheel=3 * peak / speed**2)
    run = machine.run(motor, turns=0.6, omega=0.8 * speed)
    assert len(run.time) > 100 and run.energy_error < 2e-3


def test_a_motor_is_saved_and_read_back():
    for torque in ("k * (1 - rpm / 200)", [(0, 30.5), (1500, 0)], 0):
        machine = pump(parameters={"k": 300}, motor=Motor(torque, ratio="k / 100", flywheel=2))
        assert machine.to_toml().startswith("format = 2")
        assert Mechanism.from_toml(machine.to_toml()) == machine == pickle.loads(pickle.dumps(machine))
    with pytest.raises(MechanismError, match="function cannot be saved"):
        pump(motor=Motor(drooping)).to_toml()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: pump().run(), "there is no motor"),
        (lambda: pump().run(drooping, turns=301), "turns: expected at most 300"),
        (lambda: pump().run(drooping, omega=-1), "omega"),
        (lambda: pump().run(lambda omega: None), "motor.torque at 0 rpm"),
        (lambda: pump().run(lambda omega: np.nan), "motor.torque at 0 rpm"),
        (lambda: pump(motor=Motor("30 - speed")), "motor.torque: .*speed"),
        (lambda: pump(motor=Motor([(0, 1), (0, 2)])), "row 2: the speeds must rise"),
        (lambda: pump(motor=Motor([(0, 1), (9, 2, 5)])), "row 2: .*decimal points"),
        (lambda: pump(motor=Motor(1, efficiency=95)), "motor.efficiency"),
        (lambda: pump(motor=Motor(1, ratio=0)), "motor.ratio"),
        (lambda: pump(motor=Motor(1, ratio=2, stages=[{"pair": (20, 40), "module": 1}])), "motor.ratio"),
        (lambda: pump(motor=Motor(1, stages=[{"pair": (20, 40)}])), r"stages\[1\].module: missing"),
        (lambda: pump(motor=Motor(1, stages=[{"pair": (20, 40), "shift": 1}])), "'shifts'"),
        (lambda: pump(motor=Motor(1, stages=[{"planetary": (20, 40), "module": 1}])), "sun, planet, ring"),
        (lambda: pump(motor=Motor(1, stages=[{"pair": (20.5, 40), "module": 1}])), "pair"),
        (lambda: wheel(0).run(drooping), "no inertia"),
        (lambda: pump(parameters={"k": [1, 2]}).run(drooping), "one design"),
        (lambda: Motor.induction(60, 20, 1500), "breakdown_slip"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(labkit.LabkitError, match=message):
        call()
