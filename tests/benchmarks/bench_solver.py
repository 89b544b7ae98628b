"""The solver against pylinkage and kinepy, in one process. Both sides' results are read and compared."""

import contextlib
import io
import time
import tracemalloc
from dataclasses import replace
from functools import partial
from unittest import mock

import numpy as np

import labkit
from labkit import Driver, Link, Mechanism, PinFriction, Slide

GROUND, CRANK, COUPLER, ROCKER, OMEGA = 4.0, 1.0, 3.5, 3.0, 10.0
ROD, GUIDE_HEIGHT = 4.0, 2.0
MASSES = {
    "crank": (1.0, 0.1),
    "coupler": (2.0, 2.0),
    "rocker": (1.5, 1.0),
    "rod": (2.0, 2.5),
    "ram": (5.0, 0.0),
}
# A notebook makes one call, and finds the processor's caches filled by other work. A loop finds them warm.
SINGLE, LOOP = 0.0, 0.02
MANNERS = {"single calls in turn": SINGLE, "in a loop": LOOP}


def medians(*works, seconds=3.0, turn=LOOP):
    """The median CPU time of each function. They take turns, so that a busy spell slows them alike.

    Each is called again and again for `turn` seconds, and at least once, before the next.
    """
    times = [[] for _ in works]
    end = time.process_time() + seconds
    while time.process_time() < end or len(times[0]) < 5:
        for work, samples in zip(works, times, strict=True):
            turn_ends = time.process_time() + turn
            while True:
                began = time.process_time()
                work()
                ended = time.process_time()
                samples.append(ended - began)
                if ended >= turn_ends:
                    break
    return [float(np.median(samples)) for samples in times]


def check(title, miss, allowed):
    if not miss <= allowed:
        raise SystemExit(f"{title}: the results differ by {miss:.3g}, where {allowed:g} is allowed")
    print(f"{title} (the results agree to {miss:.0e})")


def race(title, ours, theirs, difference, allowed, manners=MANNERS):
    check(title, difference(ours(), theirs()), allowed)
    for manner, turn in manners.items():
        our_time, their_time = medians(ours, theirs, turn=turn)
        print(
            f"  {manner}: labkit {our_time * 1e3:.3g} ms, peer {their_time * 1e3:.3g} ms, "
            f"{their_time / our_time:.1f}×"
        )


def relative(ours, theirs):
    return np.abs(ours - theirs).max() / np.abs(ours).max()


def angles(n):
    """pylinkage steps before it reports, so its first angle is one step on."""
    return 2 * np.pi / n * np.arange(1, n + 1)


def four_bar():
    return Mechanism(
        parameters={"b": COUPLER},
        frame={"O": (0, 0), "D": (GROUND, 0)},
        links={
            "crank": Link({"O": (0, 0), "A": (CRANK, 0)}),
            "coupler": Link({"A": (0, 0), "B": ("b", 0)}),
            "rocker": Link({"D": (0, 0), "B": (ROCKER, 0)}),
        },
        driver=Driver("crank", OMEGA * 30 / np.pi),
        assembly={"B": (3, 3)},
    )


def six_bar():
    base = four_bar()
    points = {name: link.points for name, link in base.links.items()}
    points |= {"rod": {"B": (0, 0), "C": (ROD, 0)}, "ram": {"C": (0, 0)}}
    return base.replace(
        gravity=9.81,
        links={
            name: Link(points[name], mass=mass, inertia=inertia) for name, (mass, inertia) in MASSES.items()
        },
        slides={"guide": Slide("ram", "C", through=(0, GUIDE_HEIGHT))},
        assembly={"B": (3, 3), "C": (7, GUIDE_HEIGHT)},
    )


def kinematics(mechanism, phi):
    motion = mechanism.motion(phi)
    return [(point.position, point.velocity, point.acceleration) for point in map(motion.point, "AB")]


def reactions(mechanism, phi, method="groups"):
    forces = mechanism.forces(phi, method=method)
    pins = {(pin, link): forces.pin(pin, link) for pin, links in mechanism.pins.items() for link in links}
    return pins, {name: forces.slide(name) for name in mechanism.slides}, forces.driving_torque


def family_positions(mechanism, couplers, phi):
    """Building the family, and finding each design's assembly and reach, is part of the time."""
    motion = mechanism.with_parameters(b=couplers).motion(phi)
    return motion.point("A").position, motion.point("B").position


def pylinkage_four_bar(n):
    from pylinkage.actuators import Crank
    from pylinkage.components import Ground
    from pylinkage.dyads import RRRDyad
    from pylinkage.simulation import Linkage

    pivot, other = Ground(0.0, 0.0), Ground(GROUND, 0.0)
    crank = Crank(anchor=pivot, radius=CRANK, angular_velocity=2 * np.pi / n)
    pin = RRRDyad(crank.output, other, distance1=COUPLER, distance2=ROCKER, x=3.0, y=3.0)
    linkage = Linkage([pivot, other, crank, pin])
    linkage.set_input_velocity(crank, omega=OMEGA)
    return linkage


def race_four_bar(n):
    mechanism, linkage, phi = four_bar(), pylinkage_four_bar(n), angles(n)

    def difference(ours, theirs):
        return max(relative(ours[p][order], theirs[order][:, 2 + p]) for p in (0, 1) for order in range(3))

    race(
        f"Four-bar, position, velocity and acceleration at {n:,} angles",
        lambda: kinematics(mechanism, phi),
        lambda: linkage.step_fast_with_kinematics(n),
        difference,
        1e-9,
    )


def race_family(designs=10_000, n=360):
    from pylinkage.population import Ensemble

    mechanism, linkage, couplers = four_bar(), pylinkage_four_bar(n), np.linspace(3, 4.5, designs)
    dimensions = np.column_stack([np.full(designs, CRANK), couplers, np.full(designs, ROCKER)])
    starts = np.tile([[0, 0], [GROUND, 0], [CRANK, 0], [3, 3]], (designs, 1, 1))
    ensemble = Ensemble(linkage, dimensions, starts)
    race(
        f"{designs:,} four-bars × {n} positions",
        lambda: family_positions(mechanism, couplers, angles(n)),
        lambda: ensemble.simulate(n, store=False),
        lambda ours, theirs: max(relative(ours[p], theirs[:, :, 2 + p]) for p in (0, 1)),
        1e-9,
        {"single calls in turn": SINGLE},
    )


def race_six_bar(n=3600):
    mechanism, phi = six_bar(), angles(n)
    with contextlib.redirect_stdout(io.StringIO()):  # kinepy talks while it works
        import kinepy

        kinepy.units.set_unit_system(kinepy.units.SI)
        system = kinepy.System()
        lengths = {"crank": CRANK, "coupler": COUPLER, "rocker": ROCKER, "rod": ROD, "ram": 0.0}
        solids = {
            name: system.add_solid(name, *MASSES[name], (length / 2, 0.0)) for name, length in lengths.items()
        }
        solids["frame"] = system.ground

        def pin(point, base, link):
            places = (tuple(mechanism.local_point(each, point)) for each in (base, link))
            return (point, link), system.add_revolute(solids[base], solids[link], *places)

        joints = dict(
            [
                pin("O", "frame", "crank"),
                pin("A", "crank", "coupler"),
                pin("B", "rocker", "coupler"),
                pin("D", "frame", "rocker"),
                pin("B", "rocker", "rod"),
                pin("C", "rod", "ram"),
            ]
        )
        guide = system.add_prismatic(system.ground, solids["ram"], d1=GUIDE_HEIGHT)
        system.add_gravity((0, -9.81))
        system.pilot(joints["O", "crank"])
        system.compile()
        # Take the one of its four assemblies that is ours.
        for signs in ([1, 1], [1, -1], [-1, 1], [-1, -1]):
            system.change_signs(signs)
            system.solve_kinematics(phi[:2])
            if np.allclose(joints["C", "ram"].point.T, mechanism.motion(phi[:2]).point("C").position):
                break

    def theirs():
        system.solve_dynamics(phi, 2 * np.pi / OMEGA)
        return (
            {key: joint.force.T for key, joint in joints.items()},
            guide.normal,
            joints["O", "crank"].torque,
        )

    def difference(ours, theirs):
        # kinepy gives the force on the first solid, and has no finite difference at the two ends.
        inner = slice(2, -2)
        pairs = [(ours[0][key], force) for key, force in theirs[0].items()]
        pairs += [(ours[1]["guide"].normal, theirs[1]), (ours[2], theirs[2])]
        return max(relative(our[inner], -their[inner]) for our, their in pairs)

    race(
        f"Six-bar with every reaction at {n:,} angles",
        lambda: reactions(mechanism, phi),
        theirs,
        difference,
        1e-3,
    )


def cost_of_a_triad(n=3600):
    """Newton's method, with masses and a load, against a closed form with neither. The lever checks it."""
    mechanisms, phi = [labkit.example(name) for name in ("class_three", "four_bar")], angles(n)
    pins, _, torque = reactions(mechanisms[0], phi)
    by_lever, _, lever_torque = reactions(mechanisms[0], phi, "lever")
    miss = np.max([relative(torque, lever_torque), *(relative(pins[key], by_lever[key]) for key in pins)])
    check(f"class_three against four_bar, every reaction at {n:,} angles", miss, 1e-9)
    for manner, turn in MANNERS.items():
        triad, dyad = medians(*(partial(reactions, each, phi) for each in mechanisms), turn=turn)
        print(f"  {manner}: {triad * 1e3:.3g} ms against {dyad * 1e3:.3g} ms, {triad / dyad:.1f}× as long")


def peak_megabytes(work):
    """The peak of allocated memory, less the solver's one block that is never written."""
    tracemalloc.start()
    with mock.patch("labkit.linkage._kinematics.sweep._keep_working_memory"):
        work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def growth():
    four, six = four_bar(), six_bar()
    jobs = {
        "four-bar motion": (3600, lambda n: kinematics(four, angles(n))),
        "six-bar reactions": (3600, lambda n: reactions(six, angles(n))),
        "family of four-bars": (
            10_000,
            lambda n: family_positions(four, np.linspace(3, 4.5, n), angles(360)),
        ),
    }
    for title, (size, job) in jobs.items():
        works = [lambda n=n, job=job: job(n) for n in (size, 10 * size)]
        (small, large), (light, heavy) = medians(*works, seconds=1), map(peak_megabytes, works)
        print(
            f"Ten times the {title}: time ×{large / small:.1f}, memory ×{heavy / light:.1f} ({heavy:.3g} MB)"
        )
    (first,) = medians(lambda: kinematics(four_bar(), angles(360)), seconds=1)
    print(f"Building a four-bar and solving it once at 360 angles: {first * 1e3:.2g} ms")


def cost_of_friction():
    smooth = six_bar()

    def rough(mu):
        pins = {pin: PinFriction(0.1, 0.1, on=links[0]) for pin, links in smooth.pins.items()}
        return smooth.replace(
            slides={"guide": replace(smooth.slides["guide"], friction=mu)}, pin_friction=pins
        )

    for mu, method, n in (
        (0.1, "groups", 360),
        (0.1, "groups", 3600),
        (0.1, "lever", 3600),
        (8, "groups", 3600),
    ):
        works = [partial(each.forces, angles(n), method=method, strict=False) for each in (smooth, rough(mu))]
        without, with_friction = medians(*works, seconds=1)
        ratio, locked = with_friction / without, works[1]().locked.mean()
        print(
            f"Six-bar by {method} at {n:,} angles, μ = {mu} in the guide, {locked:.0%} locked: "
            f"friction costs {ratio:.1f}×"
        )


def main():
    race_four_bar(3600)
    race_four_bar(360)
    race_six_bar()
    cost_of_a_triad()
    race_family()
    growth()
    cost_of_friction()


if __name__ == "__main__":
    main()
