"""A higher group's vector loops, against Newton's method on the equations of all its joints."""

from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_allclose

import labkit
from labkit.linkage._kinematics import newton
from labkit.linkage._kinematics.equations import Equations, hanging_pins
from tests.linkage.random_machines import random_machine
from tests.linkage.random_mechanisms import inner_angles, random_mechanism

CASES = pytest.mark.parametrize(
    ("seed", "kind"),
    [(seed, kind) for kind in ("triad", "sliding triad", "tetrad") for seed in (1, 5)]
    + [(3, "three slots"), (3, "two slotted links")],
)


@cache
def drawn(seed, kind):
    return (random_machine if "slot" in kind else random_mechanism)(seed, [kind])


def up_to_the_limits(mechanism):
    inset = np.array([0, 1e-11, 1e-9, 1e-7, 1e-5, 1e-3])
    return np.concatenate([mechanism.reach.low + inset, mechanism.cycle(100), mechanism.reach.high - inset])


def places(mechanism, phi):
    motion = mechanism.motion(phi)
    return np.array([motion.point(name).position for name in mechanism.point_names])


def without_loops(monkeypatch):
    def fail(self, geometry, bodies, pose):
        return pose, np.zeros(pose.shape[:-1], bool)

    monkeypatch.setattr(newton.NewtonSolver, "_close_loops", fail)


@CASES
def test_the_same_assembly_right_up_to_the_dead_positions(seed, kind, monkeypatch):
    mechanism = drawn(seed, kind)
    angles = inner_angles(mechanism, 50), up_to_the_limits(mechanism)
    found = [places(mechanism, phi) for phi in angles]
    without_loops(monkeypatch)
    # At a dead position, a residual of 1e-12 leaves the position uncertain by its square root.
    for phi, ours, allowed in zip(angles, found, (1e-10, 1e-6), strict=True):
        assert_allclose(ours, places(mechanism, phi), rtol=0, atol=allowed)


@CASES
def test_the_loops_close_by_themselves_away_from_the_limits(seed, kind, monkeypatch):
    mechanism = drawn(seed, kind)
    phi = inner_angles(mechanism, 200)
    monkeypatch.delattr(newton.NewtonSolver, "close")
    assert np.isfinite(places(mechanism, phi)).all()


@CASES
def test_an_angle_gives_one_result_whatever_is_asked_with_it(seed, kind):
    mechanism = drawn(seed, kind)
    phi = up_to_the_limits(mechanism)
    together = places(mechanism, phi)
    for n in (0, 3, 50, -1):
        assert_allclose(places(mechanism, phi[n])[:, 0], together[:, n], rtol=0, atol=1e-15)


@CASES
def test_the_jacobian_by_finite_differences(seed, kind):
    mechanism = drawn(seed, kind)
    geometry, (group,) = mechanism._geometry, mechanism.structure.groups
    chain = mechanism._circuit.chain(None, inner_angles(mechanism))
    whole = chain.solvers[0].close(geometry, chain.bodies, chain.branches[0], 25)[0]
    loops = Equations(group, geometry.joints, hanging_pins(group))

    def residuals(change):
        loops.place(geometry, chain.bodies, whole[..., loops.coordinates] + change)
        return loops.residuals(geometry, chain.bodies, 0)

    slopes = [(residuals(step) - residuals(-step)) / 2e-6 for step in 1e-6 * np.eye(len(loops.coordinates))]
    assert_allclose(residuals(0), 0, atol=1e-11)
    assert_allclose(loops.jacobian(geometry, chain.bodies), np.stack(slopes, axis=-1), atol=1e-7)


def test_a_triad_has_the_four_equations_of_its_two_loops():
    (group,) = labkit.example("class_three").structure.groups
    hung = hanging_pins(group)
    assert sorted(hung) == sorted(group.links)
    assert list(hung)[-1] == "plate"


@np.errstate(all="ignore")  # as the solver has it
def test_a_rough_guess_is_left_to_the_equations_of_all_the_joints():
    mechanism = labkit.example("class_three")
    chain = mechanism._circuit.chain(None, mechanism.cycle(12))
    solver, geometry, rough = chain.solvers[0], mechanism._geometry, chain.branches[0] + 0.05
    expected = solver.close(geometry, chain.bodies, chain.branches[0], 25)[0][..., 2::3]
    assert not solver._close_loops(geometry, chain.bodies, rough[..., 2::3])[1].any()
    solver.positions(geometry, chain.bodies, rough)
    angles = np.stack([chain.bodies[link].angle for link in solver.group.links], axis=-1)
    assert_allclose(angles, expected, rtol=0, atol=1e-10)
