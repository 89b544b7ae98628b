"""Homework for lesson 13: balance the rotor, the fan, the feed linkage and the cylinder of a compressor."""

import cmath
import functools
import math

from labkit import balancing
from labkit._util.plane import polar
from labkit.exercises import Design, Function, Limit, Number, Slip
from labkit.grading import Assignment, Task
from labkit.lessons.balancing._marking import cylinder, direction, with_balance_shaft


def numbers(draw):
    crank, piston = draw.between(28, 48, step=0.5), draw.between(0.3, 0.9, step=0.01)
    rod, rod_mass = round(crank * draw.between(3.4, 4.4, step=0.01)), draw.between(0.3, 0.7, step=0.01)
    centre, rpm = round(rod * draw.between(0.24, 0.34, step=0.01)), draw.between(1400, 2900, step=10)
    first = (piston + rod_mass * centre / rod) * crank / 1000 * (rpm * math.pi / 30) ** 2
    on_crank, on_shaft = draw.between(0.46, 0.56, step=0.01), draw.between(0.2, 0.3, step=0.01)
    phase = draw.between(10, 350, step=1)
    return {
        "pulley_q": draw.between(1500, 3500, step=10),
        "pulley_angle": draw.between(50, 130, step=1),
        "overhang": draw.between(60, 140, step=1),
        "core_q": draw.between(3000, 6000, step=10),
        "core_z": draw.between(120, 220, step=1),
        "span": draw.between(300, 420, step=1),
        "v0": draw.between(5, 9, step=0.1),
        "phase0": phase,
        "v1": draw.between(3, 8, step=0.1),
        "phase1": (phase + draw.between(45, 110, step=1)) % 360,
        "trial": draw.between(8, 25, step=0.5),
        "trial_angle": draw.between(30, 150, step=5),
        "coupler_mass": draw.between(0.4, 1.4, step=0.01),
        "coupler_x": draw.between(45, 95, step=1),
        "coupler_y": draw.between(15, 40, step=1),
        "rocker_mass": draw.between(0.3, 0.9, step=0.01),
        "crank": crank,
        "rod": rod,
        "rod_mass": rod_mass,
        "rod_centre": centre,
        "piston": piston,
        "rpm": rpm,
        "along": round(first * (1.02 - on_crank - on_shaft + crank / rod)),
        "across": round(first * (on_crank - on_shaft + 0.02)),
        "shaft_load": round(first * (on_shaft + 0.01)),
    }


def corrections(suffixes, unbalances, radius):
    """The parts of an answer: a mass and an angle in degrees for each unbalance."""
    found = {}
    for suffix, q in zip(suffixes, unbalances, strict=True):
        found |= {f"mass{suffix}": abs(q) / radius, f"angle{suffix}": math.degrees(direction(q))}
    return found


def corrections_exercise(name, expected, unit, slips):
    units = {part: unit if part.startswith("mass") else "deg" for part in expected}
    angles = [part for part in expected if part.startswith("angle")]
    masses = [part for part in expected if part not in angles]
    return Number(name, expected, units, wrap=angles, positive=masses, slips=slips)


def rotor_exercise(given, draw):
    def rotor(side=-1):
        unbalances = [polar(given.pulley_q, given.pulley_angle), given.core_q]
        found = balancing.two_plane(unbalances, [side * given.overhang, given.core_z], (0, given.span))
        return corrections(("_left", "_right"), found, 70)

    slips = [
        Slip("distance", rotor(1), "The pulley is outside the planes, so its z is negative.", credit=0.5)
    ]
    return corrections_exercise("rotor", rotor(), "g", slips)


def fan_exercise(given, draw):
    before, after = polar(given.v0, given.phase0), polar(given.v1, given.phase1)

    def fan(radius=150, angle=given.trial_angle, cancelled=before):
        return corrections([""], [-cancelled / (after - before) * polar(120 * given.trial, angle)], radius)

    slips = [
        Slip(
            "same-radius", fan(radius=120), "The correction is at another radius than the trial.", credit=0.5
        ),
        Slip("trial-at-mark", fan(angle=0), "The trial mass was not at the mark.", credit=0.5),
        Slip("left-on", fan(cancelled=after), "The trial mass is taken off: cancel the first reading."),
    ]
    return corrections_exercise("fan", fan(), "g", slips)


def linkage_exercise(given, draw):
    def linkage(side=1, own=1):
        at_b = given.coupler_mass * complex(given.coupler_x, side * given.coupler_y) / 150
        needed = -(given.coupler_mass - at_b) * 35, -own * given.rocker_mass * 40 - at_b * 90
        return corrections(("_crank", "_rocker"), needed, 50)

    slips = [
        Slip("on-line", linkage(side=0), "The coupler's centre of mass is not on the line AB."),
        Slip(
            "other-side", linkage(side=-1), "The coupler's centre has a positive imaginary part.", credit=0.5
        ),
        Slip("bare-rocker", linkage(own=0), "You left out the rocker's own unbalance.", credit=0.5),
    ]
    return corrections_exercise("linkage", linkage(), "kg", slips)


def twin_force(phi, vee, first, second, halved=2, doubled=2):
    axes = vee / halved, -vee / halved
    total = sum(
        cmath.rect(first * math.cos(phi - a) + second * math.cos(2 * phi - doubled * a), a) for a in axes
    )
    return total.real, total.imag


def twin_exercise(given, draw):
    ranges = (0.2, 6, 0.01), (0.6, 2.4, 0.01), (1000, 4000, 10), (250, 900, 10)
    inputs = [tuple(draw.between(low, high, step=step) for low, high, step in ranges) for _ in range(5)]
    slips = [
        Slip(
            "whole-vee",
            functools.partial(twin_force, halved=1),
            "Each cylinder is half the V from x.",
            credit=0.5,
        ),
        Slip(
            "not-doubled",
            functools.partial(twin_force, doubled=1),
            "For the second order, double the whole angle from the cylinder to the crank.",
            credit=0.5,
        ),
    ]
    arguments = {"phi": "rad", "vee": "rad", "first": "N", "second": "N"}
    return Function(
        "twin_force", twin_force, inputs, {"F_x": "N", "F_y": "N"}, slips=slips, arguments=arguments
    )


def redesign_exercise(given, draw):
    def simulate(on_crank, on_shaft):
        l1, l2, centre = given.crank / 1000, given.rod / 1000, given.rod_centre / 1000
        engine = cylinder(l1, l2, given.rod_mass, centre, given.piston, given.rpm)
        force, load = with_balance_shaft(engine, 0.050 * on_crank, 0.025 * on_shaft)
        along, across = abs(force).max(axis=0)
        return {"force along the cylinder": along, "force across the cylinder": across, "shaft's load": load}

    limits = [
        Limit(
            "force along the cylinder",
            high=given.along,
            unit="N",
            hint="Both counterweights reduce it. Remember the rotating mass and the second order.",
            essential=True,
        ),
        Limit(
            "force across the cylinder",
            high=given.across,
            unit="N",
            hint="Across the cylinder, the two counterweights pull in opposite directions.",
        ),
        Limit("shaft's load", high=given.shaft_load, unit="N", hint="It is the shaft's unbalance times ω²."),
    ]
    return Design("redesign", ["on_crank", "on_shaft"], simulate, limits, unit="kg")


ASSIGNMENT = Assignment(
    name="balancing",
    title="A quieter compressor",
    introduction=r"""
        A workshop's air compressor shakes. Balance its motor, its cooling fan, the linkage that drives its
        oil pump, and its cylinder. The dimensions are illustrative. All speeds are constant, and all parts
        are rigid. The symbols and the signs are those of lesson 13.

        **The units differ from the lesson's.** Here lengths are in **millimetres**, most angles are in
        **degrees**, and small masses are in **grams**. Each task states its units, and so does the table of
        your numbers. Angles are counter-clockwise, and an angle that is a whole turn away is accepted. You
        may use labkit's functions in every task except task 4. Round only your final answers.
    """,
    givens={
        "pulley_q": "motor: unbalance of the pulley, g·mm",
        "pulley_angle": "motor: angle of that unbalance, degrees",
        "overhang": "motor: distance of the pulley outside the left plane, mm",
        "core_q": "motor: unbalance of the core, g·mm",
        "core_z": "motor: distance of that unbalance to the right of the left plane, mm",
        "span": "motor: distance between the correction planes, mm",
        "v0": "fan: amplitude as found, mm/s",
        "phase0": "fan: phase as found, degrees",
        "v1": "fan: amplitude with the trial mass, mm/s",
        "phase1": "fan: phase with the trial mass, degrees",
        "trial": "fan: trial mass, g",
        "trial_angle": "fan: angle of the trial mass, degrees",
        "coupler_mass": "linkage: mass of the coupler, kg",
        "coupler_x": "linkage: the coupler's centre of mass, along AB from A, mm",
        "coupler_y": "linkage: the coupler's centre of mass, to the left of AB, mm",
        "rocker_mass": "linkage: mass of the rocker, kg",
        "crank": "cylinder: crank l₁, mm",
        "rod": "cylinder: rod l₂, mm",
        "rod_mass": "cylinder: mass of the rod, kg",
        "rod_centre": "cylinder: the rod's centre of mass, from the crank pin, mm",
        "piston": "cylinder: mass of the piston, kg",
        "rpm": "cylinder: speed of the crank, rpm",
        "along": "greatest shaking force allowed along the cylinder, N",
        "across": "greatest shaking force allowed across the cylinder, N",
        "shaft_load": "greatest load allowed on the balance shaft's bearings, N",
    },
    numbers=numbers,
    setup="""
        def polar(size, degrees):
            return size * np.exp(1j * np.radians(degrees))
    """,
    figure="""
        from labkit.lessons.balancing.figures import two_planes

        two_planes()  # the symbols of task 1, not to your scale
    """,
    tasks=[
        Task(
            name="rotor",
            title="The motor's rotor",
            points=20,
            prose="""
                The rotor has two unbalances. The core's is `given.core_q`, at 0°, and lies `given.core_z` mm
                to the right of the left correction plane. The pulley's is `given.pulley_q`, at
                `given.pulley_angle`, and lies `given.overhang` mm to the **left** of the left plane. The
                planes are `given.span` mm apart. Find the mass to add in each plane at a radius of 70 mm, in
                grams, and its angle, in degrees.
            """,
            stub="""
                # g, degrees, g, degrees
                rotor = {"mass_left": ..., "angle_left": ..., "mass_right": ..., "angle_right": ...}
            """,
            solution="""
                pulley = polar(given.pulley_q, given.pulley_angle)
                right = -(given.core_q * given.core_z - pulley * given.overhang) / given.span
                left = -(given.core_q + pulley) - right
                rotor = {
                    "mass_left": abs(left) / 70,
                    "angle_left": np.angle(left, deg=True) % 360,
                    "mass_right": abs(right) / 70,
                    "angle_right": np.angle(right, deg=True) % 360,
                }
            """,
            exercise=rotor_exercise,
        ),
        Task(
            name="fan",
            title="The fan, in the field",
            points=15,
            prose="""
                The fan was run as found, and then with a trial mass at a radius of 120 mm. The table has the
                readings. The trial mass is now taken off. Find the mass that balances the fan at a radius of
                **150 mm**, in grams, and its angle from the mark, in degrees.
            """,
            stub='fan = {"mass": ..., "angle": ...}  # g, degrees',
            solution="""
                before, after = polar(given.v0, given.phase0), polar(given.v1, given.phase1)
                influence = (after - before) / polar(given.trial * 120, given.trial_angle)
                needed = -before / influence
                fan = {"mass": abs(needed) / 150, "angle": np.angle(needed, deg=True) % 360}
            """,
            exercise=fan_exercise,
        ),
        Task(
            name="linkage",
            title="The oil pump's four-bar",
            points=20,
            prose="""
                The crank is 35 mm long, the coupler $AB$ is 150 mm long, and the rocker is 90 mm long. The
                bare crank is balanced. The rocker's centre of mass is on its line, 40 mm from its pivot
                towards $B$. The coupler's centre of mass is `given.coupler_x` mm from $A$ along $AB$, and
                `given.coupler_y` mm to the left as you look from $A$ to $B$.

                Remove the shaking force with a counterweight on the crank and one on the rocker, each 50 mm
                from its fixed pivot. Give each mass in kg. Give each angle in degrees, from the line that
                runs from that link's pivot to its moving pin.
            """,
            stub="""
                # kg, degrees, kg, degrees
                linkage = {"mass_crank": ..., "angle_crank": ..., "mass_rocker": ..., "angle_rocker": ...}
            """,
            solution="""
                m_B = given.coupler_mass * (given.coupler_x + 1j * given.coupler_y) / 150
                q1, q3 = -(given.coupler_mass - m_B) * 35, -given.rocker_mass * 40 - m_B * 90
                linkage = {
                    "mass_crank": abs(q1) / 50,
                    "angle_crank": np.angle(q1, deg=True) % 360,
                    "mass_rocker": abs(q3) / 50,
                    "angle_rocker": np.angle(q3, deg=True) % 360,
                }
            """,
            exercise=linkage_exercise,
        ),
        Task(
            name="twin_force",
            title="A larger model, with two cylinders",
            points=20,
            prose="""
                Two equal cylinders share one crank pin. The angle between them is `vee`, and the $x$ axis is
                midway between them. The rotating mass is balanced, and there is no other counterweight. One
                cylinder's amplitudes of the first and second orders are `first` and `second`, in N.

                Write a function that returns the shaking force $(F_x, F_y)$ of both cylinders and both
                orders, in N, when the crank is at the angle `phi` from the $x$ axis. Both angles are in
                **radians**. Use plain NumPy: a call to labkit earns nothing here.
            """,
            stub="""
                def twin_force(phi, vee, first, second):
                    return ..., ...
            """,
            solution="""
                def twin_force(phi, vee, first, second):
                    axes = np.array([vee / 2, -vee / 2])
                    along = first * np.cos(phi - axes) + second * np.cos(2 * (phi - axes))
                    return along @ np.cos(axes), along @ np.sin(axes)
            """,
            exercise=twin_exercise,
        ),
        Task(
            name="redesign",
            title="A counterweight and a balance shaft",
            points=25,
            prose="""
                The present compressor has one cylinder, with no offset. Its bare crank is balanced. Add a
                counterweight to the crank, opposite the crank pin, at a radius of 50 mm. Add also a balance
                shaft that turns backwards at the crank's speed, with a mass at a radius of 25 mm. Both masses
                point away from the cylinder when the crank points at it. Choose them, in kg, so that:

                - the shaking force's component along the cylinder never exceeds `given.along` N;
                - its component across the cylinder never exceeds `given.across` N;
                - the shaft's mass loads its bearings with at most `given.shaft_load` N.

                Your machine is simulated, so any design that meets the limits passes. One that misses the
                first limit earns nothing.
            """,
            stub='redesign = {"on_crank": ..., "on_shaft": ...}  # kg',
            solution="""
                l1, square = given.crank / 1000, (given.rpm * np.pi / 30) ** 2
                share = given.rod_mass * given.rod_centre / given.rod
                first = (given.piston + share) * l1 * square
                # The forces of the two counterweights add along the cylinder, and subtract across it.
                backward = 0.99 * given.shaft_load
                least = first * (1 + given.crank / given.rod) - given.along - backward
                forward = (least + given.across + backward) / 2  # midway between its two limits
                redesign = {
                    "on_crank": ((given.rod_mass - share) * l1 + forward / square) / 0.050,
                    "on_shaft": backward / square / 0.025,
                }
            """,
            exercise=redesign_exercise,
        ),
    ],
)
