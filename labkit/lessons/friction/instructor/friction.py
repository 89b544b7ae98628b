"""Homework for lesson 12: the friction in a pump, and the screw of the jack that lifts it."""

import functools
import math

from labkit.exercises import Design, Function, Limit, Number, Slip
from labkit.grading import Assignment, Task
from labkit.lessons.friction._marking import (
    circle_radius,
    lead_angle,
    locked_angle,
    reactions,
    screw_torque,
    try_screw,
)


def numbers(draw):
    crank = draw.between(40, 70, step=1)
    weight, travel = draw.between(8000, 30000, step=100), draw.between(150, 300, step=5)
    turns, oiled = draw.between(20, 32, step=1), draw.between(0.09, 0.12, step=0.005)
    dry = round(oiled + draw.between(0.04, 0.07, step=0.005), 3)
    return {
        "crank": crank,
        "rod": round(crank * draw.between(2.8, 3.6, step=0.01)),
        "pin_O": draw.between(22, 30, step=0.5),
        "pin_A": draw.between(16, 21, step=0.5),
        "pin_B": draw.between(11, 15, step=0.5),
        "mu": draw.between(0.12, 0.2, step=0.005),
        "force": draw.between(2000, 9000, step=50),
        "angle": draw.between(215, 250, step=1),
        "weight": weight,
        "old_radius": draw.between(20, 28, step=0.5),
        "old_lead": draw.between(4, 7, step=0.5),
        "oiled": oiled,
        "dry": dry,
        "travel": travel,
        "turns": turns,
        "torque": round(weight * travel / turns * (1 + dry / (oiled - 0.018)) / 5900, 1),
    }


def circles(given):
    return [circle_radius(given.mu, radius / 1000) for radius in (given.pin_O, given.pin_A, given.pin_B)]


def jack_exercise(given, draw):
    def jack(mu=given.dry, radius=given.old_radius / 1000):
        screw = given.weight, radius, given.old_lead / 1000, mu
        efficiency = given.weight * radius * math.tan(lead_angle(*screw[1:3])) / screw_torque(*screw)
        return {
            "raising": screw_torque(*screw),
            "lowering": screw_torque(*screw, -1),
            "efficiency": efficiency,
        }

    slips = [
        Slip("oiled", jack(mu=given.oiled), "You used the oiled screw's coefficient.", credit=0.5),
        Slip("diameter", jack(radius=given.old_radius / 2000), "The given number is a radius.", credit=0.5),
    ]
    units = {"raising": "N·m", "lowering": "N·m", "efficiency": ""}
    return Number("jack", jack(), units, positive=True, slips=slips)


def pump_exercise(given, draw):
    r_o, r_a, r_b = circles(given)
    position = math.radians(given.angle), given.crank / 1000, given.rod / 1000, -given.force

    def pump(mu=given.mu, r_b=r_b, passes=60):
        found = reactions(*position, mu, r_o, r_a, r_b, passes)
        ideal = reactions(*position, 0, 0, 0, 0).torque
        return {"normal": abs(found.y), "torque": found.torque, "efficiency": ideal / found.torque}

    slips = [
        Slip("no-friction", pump(passes=0), "That is pass 0, which has no friction."),
        Slip("one-pass", pump(passes=1), "That is pass 1. Go on until the forces settle.", credit=0.5),
        Slip("sign-at-B", pump(r_b=-r_b), "Check which way the rod turns in this position.", credit=0.5),
        Slip(
            "guide-reversed", pump(mu=-given.mu), "The guide's friction points to the left here.", credit=0.5
        ),
    ]
    units = {"normal": "N", "torque": "N·m", "efficiency": ""}
    return Number("pump", pump(), units, rtol=0.002, positive=True, slips=slips)


def locked_exercise(given, draw):
    r_o, r_a, r_b = circles(given)

    def locked(r_o=r_o, r_b=r_b):
        lengths = given.crank / 1000, given.rod / 1000
        return {
            name: locked_angle(*lengths, r_o, r_a, r_b, folded=folded)
            for name, folded in (("after_0", False), ("before_180", True))
        }

    slips = [
        Slip("no-bearing", locked(r_o=0), "You left out the friction circle at O."),
        Slip("wrong-side", locked(r_b=-r_b), "The friction axis is on the wrong side of B.", credit=0.5),
    ]
    return Number("locked", locked(), "rad", rtol=0.015, positive=True, slips=slips)


def engine_torque(phi, l1, l2, force, mu, r_o, r_a, r_b, passes=60):
    return -reactions(phi, l1, l2, -force, mu, r_o, r_a, r_b, passes).torque


def engine_exercise(given, draw):
    def always_clockwise(phi, *others):
        return engine_torque(phi, *others[:-1], math.copysign(others[-1], math.cos(phi)))

    def pumping(*arguments):
        return reactions(*arguments).torque

    inputs = [
        (
            draw.between(low, low + 0.4, step=0.01),
            draw.between(0.04, 0.07, step=0.001),
            draw.between(0.18, 0.25, step=0.001),
            draw.between(1000, 5000, step=10),
            draw.between(0.15, 0.3, step=0.01),
            *(draw.between(0.002, 0.004, step=0.0001) for _ in "OAB"),
        )
        for low in (0.5, 1.0, 1.7, 2.1)
    ]
    slips = [
        Slip("no-friction", functools.partial(engine_torque, passes=0), "That torque has no friction."),
        Slip("one-pass", functools.partial(engine_torque, passes=1), "That is only pass 1.", credit=0.5),
        Slip("sign-at-B", always_clockwise, "The friction moment at B reverses at 90°.", credit=0.5),
        Slip("pump", pumping, "That is the torque of a pump. Here the force points to the left."),
    ]
    arguments = {
        "phi": "rad",
        "l1": "m",
        "l2": "m",
        "force": "N",
        "mu": "",
        "r_O": "m",
        "r_A": "m",
        "r_B": "m",
    }
    return Function("engine_torque", engine_torque, inputs, "N·m", slips=slips, arguments=arguments)


def screw_exercise(given, draw):
    brief = {"load": given.weight, "travel": given.travel / 1000, "oiled": given.oiled, "dry": given.dry}
    limits = [
        Limit("number of turns", high=given.turns, hint="A greater lead needs fewer turns."),
        Limit(
            "margin below the friction angle",
            low=1,
            unit="°",
            hint="For the same lead, a thicker screw has a smaller lead angle. Use the oiled screw's μ.",
            essential=True,
        ),
        Limit("torque", high=given.torque, unit="N·m", hint="Use the least lead and radius that will do."),
    ]
    return Design("screw", ["radius", "lead"], functools.partial(try_screw, **brief), limits, unit="m")


ASSIGNMENT = Assignment(
    name="friction",
    title="A pump and a jack",
    introduction=r"""
        A workshop has a slow pump, which is a slider-crank, and a screw jack with which the pump is lifted.
        Work out what friction does to both, and then design a quicker jack. The dimensions are illustrative.

        The pump's crank $OA$ turns counter-clockwise. Its slider is to the right of $O$. The guide's line
        passes through $O$. The guide and the three pins have one coefficient of friction. Neglect the masses
        of the links. The jack has a square thread, and only its thread has friction. The symbols and the
        signs are those of lesson 12.

        **Your numbers are in millimetres and degrees. Give your answers in metres, newtons and radians.**
        The table gives the radii of the pins, and not of their friction circles. Find each friction circle
        from the exact formula, with the sine of the friction angle. You may use labkit in every task except
        task 4. Round only your final answers.
    """,
    givens={
        "crank": "pump: crank l₁, mm",
        "rod": "pump: rod l₂, mm",
        "pin_O": "pump: radius of the pin O, mm",
        "pin_A": "pump: radius of the pin A, mm",
        "pin_B": "pump: radius of the pin B, mm",
        "mu": "pump: coefficient of friction μ",
        "force": "pump: size of the force on the slider, N",
        "angle": "pump: crank angle φ for task 2, degrees",
        "weight": "jack: load, N",
        "old_radius": "present jack: mean radius of the screw, mm",
        "old_lead": "present jack: lead, mm",
        "oiled": "jack: coefficient of friction when oiled",
        "dry": "jack: coefficient of friction when dry",
        "travel": "new jack: height of the lift, mm",
        "turns": "new jack: most turns allowed",
        "torque": "new jack: greatest torque allowed, N·m",
    },
    numbers=numbers,
    figure="""
        from labkit.lessons.friction.figures import friction_axis

        friction_axis()  # the layout and the symbols; not your dimensions, position or load
    """,
    tasks=[
        Task(
            name="jack",
            title="The present jack",
            points=15,
            prose="""
                The present jack is dry. Find the torque that raises its load, and the torque that lowers it,
                in N·m, both as positive numbers. Find also its efficiency in raising, between 0 and 1.
            """,
            stub='jack = {"raising": ..., "lowering": ..., "efficiency": ...}  # N·m, N·m, no unit',
            solution="""
                psi = np.arctan(given.old_lead / (2 * np.pi * given.old_radius))
                beta_fr = np.arctan(given.dry)
                moment = given.weight * given.old_radius / 1000
                jack = {
                    "raising": moment * np.tan(psi + beta_fr),
                    "lowering": moment * np.tan(beta_fr - psi),
                    "efficiency": np.tan(psi) / np.tan(psi + beta_fr),
                }
            """,
            exercise=jack_exercise,
        ),
        Task(
            name="pump",
            title="The pushing stroke",
            points=25,
            prose="""
                The crank is at `given.angle` degrees. It pushes the slider to the right, against a force of
                `given.force` N. Find the size of the guide's normal force, in N, and the driving torque, in
                N·m. Find also the efficiency at this instant, between 0 and 1. Give all three to within 0.2%.
            """,
            stub='pump = {"normal": ..., "torque": ..., "efficiency": ...}  # N, N·m, no unit',
            solution="""
                l1, l2, phi = given.crank / 1000, given.rod / 1000, np.radians(given.angle)
                pins = np.array([given.pin_O, given.pin_A, given.pin_B]) / 1000
                r_O, r_A, r_B = pins * np.sin(np.arctan(given.mu))
                beta = np.arcsin(-l1 * np.sin(phi) / l2)  # the rod rises from A to B
                slope = beta + np.arcsin((r_A - r_B) / l2)  # the friction axis passes below both pins
                R = given.force / (np.cos(slope) - given.mu * np.sin(slope))
                torque = R * (l1 * np.sin(slope - phi) + r_A + r_O)
                ideal = given.force / np.cos(beta) * l1 * np.sin(beta - phi)
                pump = {"normal": R * np.sin(slope), "torque": torque, "efficiency": ideal / torque}
            """,
            exercise=pump_exercise,
        ),
        Task(
            name="locked",
            title="The pump as an engine",
            points=15,
            prose="""
                The motor is taken off, and compressed air pushes the slider to the left. The air should turn
                the crank counter-clockwise, but it cannot start the crank near either end of this stroke.
                Find the angle after 0° at which the self-locking ends. Find also how long before 180° it
                begins again, as an angle. Give both in radians, to within 1.5%.
            """,
            stub='locked = {"after_0": ..., "before_180": ...}  # rad',
            solution="""
                pins = np.array([given.pin_O, given.pin_A, given.pin_B])
                r_O, r_A, r_B = pins * np.sin(np.arctan(given.mu))
                needed, ratio = np.arcsin((r_O + r_A) / given.crank), given.crank / given.rod
                locked = {
                    "after_0": (needed + (r_A + r_B) / given.rod) / (1 + ratio),
                    "before_180": (needed - (r_A - r_B) / given.rod) / (1 - ratio),
                }
            """,
            exercise=locked_exercise,
        ),
        Task(
            name="engine_torque",
            title="The torque of any such engine",
            points=20,
            prose="""
                Write a function that returns the torque which such an engine **gives** to its shaft, in N·m.
                It is positive when the slider drives. The crank turns counter-clockwise, and `phi` is
                between 0 and $\\pi$. The argument `force` is positive, and is the size of a force that pushes
                the slider to the left. The guide has the coefficient `mu`. The last three arguments are the
                radii of the **friction circles**. All lengths are in metres.

                If you iterate, make at least ten passes. Use plain NumPy: a call to labkit earns nothing.
            """,
            stub="""
                def engine_torque(phi, l1, l2, force, mu, r_O, r_A, r_B):
                    return ...  # N·m
            """,
            solution="""
                def engine_torque(phi, l1, l2, force, mu, r_O, r_A, r_B):
                    axis = np.arcsin((r_A + np.sign(np.cos(phi)) * r_B) / l2)
                    slope = np.arcsin(l1 * np.sin(phi) / l2) - axis
                    R = force / (np.cos(slope) + mu * abs(np.sin(slope)))
                    return R * (l1 * np.sin(phi + slope) - r_A - r_O)
            """,
            exercise=engine_exercise,
        ),
        Task(
            name="screw",
            title="A quicker jack",
            points=25,
            prose="""
                Choose the mean radius and the lead of a new screw, in metres, for the same load. These limits
                must be met both when the screw is oiled and when it is dry:

                - a lift of `given.travel` mm takes at most `given.turns` turns;
                - the lead angle is at least 1° less than the friction angle;
                - the torque that raises the load is at most `given.torque` N·m.

                Any design that meets the limits passes. One that misses the second limit earns nothing.
            """,
            stub='screw = {"radius": ..., "lead": ...}  # m',
            solution="""
                lead = 1.001 * given.travel / 1000 / given.turns
                steepest = np.arctan(given.oiled) - np.radians(1.02)
                screw = {"radius": lead / (2 * np.pi * np.tan(steepest)), "lead": lead}
            """,
            exercise=screw_exercise,
        ),
    ],
)
