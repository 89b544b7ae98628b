import numpy as np
import pytest

from labkit.errors import DesignError
from labkit.machines import shuttle
from tests.machines.shuttle.cases import (
    BODY,
    DRIVE,
    LOPSIDED_BODY,
    LOPSIDED_DRIVE,
    brute_force,
    random_machine,
)

BOUNCY = BODY.replace(restitution=0.4)


def machines(seed, count):
    rng = np.random.default_rng(seed)
    return [(DRIVE, BOUNCY), (LOPSIDED_DRIVE, LOPSIDED_BODY), *(random_machine(rng) for _ in range(count))]


def test_whole_turns_agree_with_brute_force():
    cases = [(drive, body, "forward") for drive, body in machines(2, 14)]
    stepped = brute_force(cases, steps=30_000, turns=2)
    for index, (drive, body, _) in enumerate(cases):
        lead = shuttle.simulate(drive, body, turns=2).clearance(stepped.angle[::20])
        assert np.abs(lead - stepped.lead[::20, index]).max() < 0.02 * body.gap, (drive, body)


@pytest.mark.parametrize(("drive", "body"), [*machines(3, 14), (DRIVE, BODY.replace(restitution=1))])
def test_the_drives_work_is_all_accounted_for(drive, body):
    run = shuttle.simulate(drive, body, turns=2)
    kinetic = body.inertia * run.shuttle_omega(4 * np.pi) ** 2 / 2
    assert run.drive_work == pytest.approx(run.friction_loss + run.impact_loss + kinetic, rel=1e-6)


def test_it_begins_with_the_first_contact_then_rebounds_and_sticks():
    run, first = shuttle.simulate(DRIVE, BOUNCY), shuttle.first_contact(DRIVE, BOUNCY)
    hits = [impact for impact in run.impacts if impact.stop == 2]
    assert (hits[0].angle, hits[0].energy) == pytest.approx((first.contact_angle, first.impact_energy))
    assert 5 < len(hits) < 15
    assert hits[-1].speed / hits[-2].speed == pytest.approx(0.4, abs=0.01)
    assert hits[-1].rebound == 0
    assert run.rides[1][:2] == (2, hits[-1].angle)


def test_the_steady_cycle_is_where_a_long_run_ends_up():
    for drive, body in machines(4, 6):
        cycle = shuttle.steady_cycle(drive, body)
        assert cycle.periodic and cycle.turns == 1
        angles = np.linspace(0, 2 * np.pi, 50)
        late = shuttle.simulate(drive, body, turns=12).clearance(22 * np.pi + angles)
        assert cycle.clearance(angles) == pytest.approx(late, abs=1e-5)
        assert cycle.drive_work == pytest.approx(cycle.friction_loss + cycle.impact_loss, rel=1e-6)


def test_a_shuttle_that_never_settles_says_so():
    cycle = shuttle.steady_cycle(DRIVE, BODY.replace(restitution=1, friction=0), max_turns=5)
    assert not cycle.periodic
    assert "not periodic" in str(cycle)


def test_endless_rattling_is_refused(monkeypatch):
    monkeypatch.setattr("labkit.machines.shuttle._cycle._MOST_EVENTS_A_TURN", 30)
    with pytest.raises(DesignError, match="rattles"):
        shuttle.simulate(DRIVE, BODY.replace(restitution=1, gap=2e-5))


@pytest.mark.parametrize("rpm", [40, 1000])
def test_with_no_gap_the_shuttle_is_part_of_the_carriage(rpm):
    drive, angles = DRIVE.replace(rpm=rpm), np.linspace(0, 6, 20)
    cycle = shuttle.steady_cycle(drive, BOUNCY.replace(gap=0))
    assert cycle.impacts == cycle.windows(1e-4) == ()
    assert cycle.shuttle_omega(angles) == pytest.approx(drive.carriage(angles)[1], abs=1e-6)


@pytest.mark.parametrize("stop", [1, 2])
def test_windows_are_where_the_opening_exceeds_the_thread(stop):
    angles = np.linspace(0, 2 * np.pi, 2000, endpoint=False)
    for drive, body in [*machines(6, 5), (DRIVE, BODY.replace(restitution=0.8))]:
        cycle, thread = shuttle.steady_cycle(drive, body), 0.4 * body.gap * body.radius
        lead = cycle.clearance(angles)
        inside = np.zeros(len(angles), dtype=bool)
        for window in cycle.windows(thread, stop):
            length = window.closing_angle - window.opening_angle
            inside |= (angles - window.opening_angle) % (2 * np.pi * cycle.turns) < length
            assert window.duration == pytest.approx(length / drive.omega)
        assert np.array_equal(inside, (lead if stop == 1 else body.gap - lead) * body.radius > thread)


def test_a_window_runs_on_over_the_end_of_a_cycle():
    cycle = shuttle.steady_cycle(DRIVE, BODY)
    (window,) = cycle.windows(3e-4, stop=2)
    assert window.opening_angle < 2 * np.pi < window.closing_angle
    assert cycle.windows(1e-3) == ()
