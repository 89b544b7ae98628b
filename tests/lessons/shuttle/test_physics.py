"""The lesson's shuttle meets the assumptions of its friction formula, and its claims are true."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from labkit.lessons.shuttle._exercises import machine as checked
from labkit.lessons.shuttle._exercises import retired
from labkit.lessons.shuttle.figures._parts import SHUTTLE_SPAN
from labkit.machines import shuttle
from tests.lessons.shuttle.machine import (
    BODY,
    CENTRE_OF_MASS,
    DRIVE,
    SPAN,
    G,
    change,
    contact,
    flat_rim,
    impact_speed,
    push_on_beads,
)


def unbalanced(body, omega):
    """What Newton's and Euler's laws leave over for a rigid rim that coasts as labkit says, in the plane.

    The race's forces are those of the free-body diagram. The left sides use only the rigid body's centre of
    mass and `body.inertia`, so they do not assume the formula.
    """
    step = 1e-7
    epsilon = (body.coast(omega, step)[1] - omega) / step
    outwards = np.exp(1j * SPAN * ((np.arange(2000) + 0.5) / 2000 - 0.5))
    piece = body.mass / len(outwards)
    wall, floor = piece * omega**2 * body.radius, piece * G
    forces = -wall * outwards - body.friction * (wall + floor) * 1j * outwards
    centre = body.radius * np.sin(SPAN / 2) / (SPAN / 2)
    about_centre = np.imag(np.conj(body.radius * outwards - centre) * forces).sum()
    central_inertia = body.inertia - body.mass * centre**2
    return (
        abs(body.mass * centre * (1j * epsilon - omega**2) / forces.sum() - 1),
        abs(central_inertia * epsilon / about_centre - 1),
    )


@pytest.mark.parametrize("omega", [1, 20, 180])
def test_the_coast_obeys_all_the_laws_of_a_rigid_body(omega):
    assert max(unbalanced(BODY, omega)) < 1e-4


def test_a_shuttle_that_is_no_thin_rim_does_not():
    assert min(unbalanced(retired.BODY, 20)) > 0.05


def test_the_tests_the_checks_and_the_drawings_have_one_shuttle():
    assert (checked.DRIVE, SHUTTLE_SPAN) == (DRIVE, SPAN)
    assert vars(checked.BODY.replace()) == pytest.approx(vars(BODY.replace()))
    assert (
        pytest.approx(BODY.radius * np.cos(np.linspace(-SPAN, SPAN, 9999) / 2).mean(), 1e-3) == CENTRE_OF_MASS
    )


def test_the_other_models_start_from_labkit_s_result():
    assert change(flat_rim()) == pytest.approx(0, abs=1e-3)


def test_the_friction_that_the_push_adds_does_not_move_the_separation():
    def push(angle):
        return push_on_beads(*DRIVE.carriage(angle)[1:])

    separation = contact().separation_angle
    assert push(separation - 1e-5) > 0 > push(separation + 1e-5)


def test_the_threshold_goes_with_the_root_of_the_friction():
    speeds = [shuttle.separation_rpm(DRIVE, BODY.replace(friction=mu)) for mu in (0.1, 0.4)]
    assert speeds[1] / speeds[0] == pytest.approx(2, rel=0.002)
    assert [contact(speeds[0] + more).mode for more in (-0.1, 0.1)] == [0, 3]


def test_a_heavier_shuttle_moves_alike_and_hits_harder():
    heavy, ours = contact(mass=4 * BODY.mass, inertia=4 * BODY.inertia), contact()
    assert (heavy.contact_angle, heavy.impact_energy, heavy.peak_force) == pytest.approx(
        (ours.contact_angle, 4 * ours.impact_energy, 2 * ours.peak_force)
    )


def test_the_peak_force_is_that_of_two_bodies_and_a_spring():
    free, carriage = shuttle.first_contact(DRIVE, BODY, carriage_inertia=12e-6), 12e-6

    def motion(t, state):
        moment = BODY.stiffness * max(state[0], 0) * BODY.radius**2
        return [state[1] - state[2], -moment / BODY.inertia, moment / carriage]

    start = [0, free.shuttle_omega, free.carriage_omega]
    squeezed = solve_ivp(motion, (0, 1e-4), start, max_step=5e-7).y[0].max()
    assert BODY.stiffness * BODY.radius * squeezed == pytest.approx(free.peak_force, rel=1e-3)


def test_the_bounces_shrink_by_about_the_restitution():
    impacts = shuttle.steady_cycle(DRIVE, BODY).impacts[:6]
    speeds, flights = np.array([hit.speed for hit in impacts]), np.diff([hit.angle for hit in impacts])
    for series in (speeds, flights):
        assert series[1:] / series[:-1] == pytest.approx(BODY.restitution, abs=0.08)


@pytest.mark.parametrize(("rpm", "gap"), [(1000, 4.34), (724, 7)])
def test_a_worn_machine_s_hardest_impact_is_the_first_of_the_return(rpm, gap):
    cycle = shuttle.steady_cycle(DRIVE.replace(rpm=rpm), BODY.replace(gap=np.radians(gap)))
    hardest = max(hit.peak_force for hit in cycle.impacts)
    assert hardest == pytest.approx(contact(rpm, "return", gap=np.radians(gap)).peak_force)


def test_at_working_speeds_the_loss_grows_with_the_speed_and_the_gap():
    chart = shuttle.mode_map(DRIVE, BODY, rpm=np.geomspace(200, 2000, 6), gap=np.radians([0.5, 2, 5, 15, 30]))
    assert (chart.mode == 1).all()
    assert all((np.diff(chart.impact_energy, axis=axis) > 0).all() for axis in (0, 1))


def test_more_friction_hardens_the_impact_mainly_because_the_shuttle_s_deceleration_falls():
    def with_constant_deceleration(friction):
        start = BODY.replace(friction=friction).friction_moment(contact(friction=friction).opening_omega)
        return impact_speed(lambda angle, omega: start / BODY.inertia)

    rise = contact(friction=0.2).impact_speed - contact().impact_speed
    assert 0 < with_constant_deceleration(0.2) - with_constant_deceleration(0.1) < rise / 2


def test_the_carriage_s_deceleration_grows_faster_in_the_coast_of_the_return_stroke():
    def growth(stroke):
        found = contact(stroke=stroke)
        angles = np.array([found.separation_angle, found.contact_angle])
        return -np.diff(DRIVE.carriage(angles, stroke)[2]) / np.diff(angles)

    assert growth("return") > 1.2 * growth("forward")
