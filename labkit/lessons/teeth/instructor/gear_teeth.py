"""Homework for lesson 09: work out the geometry of a shifted pair, then design a pair for another frame."""

import functools

import numpy as np

from labkit import gears
from labkit.exercises import Design, Function, Limit, Number, Slip
from labkit.grading import Assignment, Task
from labkit.lessons.teeth._marking import BETA, COS, TAN, inv, measure, reach


def numbers(draw):
    new_module, teeth = draw.choice([2, 2.5, 3, 4, 5, 6]), draw.between(14, 19, step=1)
    total = teeth + round(teeth * draw.between(2.4, 4, step=0.01))
    return {
        "module": draw.choice([2, 2.5, 3, 4, 5, 6, 8]),
        "z1": draw.between(13, 16, step=1),
        "z2": draw.between(35, 64, step=1),
        "xi1": draw.between(0.40, 0.56, step=0.01),
        "xi2": draw.between(0.10, 0.35, step=0.01),
        "rpm": draw.between(180, 720, step=5),
        "new_module": new_module,
        "distance": round(new_module * (total / 2 + draw.between(0.45, 0.8, step=0.01)), 1),
        "ratio": round((total / teeth - 1) * draw.between(0.99, 1.01, step=0.001), 2),
    }


@functools.lru_cache(maxsize=8)
def old_pair(given, shorten=True):
    return gears.SpurPair(
        given.module / 1000, (given.z1, given.z2), (given.xi1, given.xi2), shorten_tips=shorten
    )


def cutting_exercise(given, draw):
    pinion, m = old_pair(given).gears[0], given.module
    expected = {
        "least_shift": pinion.least_shift,
        "root_diameter": 1000 * pinion.root_diameter,
        "thickness": m * (np.pi / 2 + 2 * given.xi1 * TAN),
    }
    slips = [
        Slip(
            "seventeen",
            {"least_shift": (17 - given.z1) / 17},
            "The rule (17 − z)/17 is an approximation. Use the depth of the point N.",
            credit=0.5,
        ),
        Slip("standard-root", {"root_diameter": m * (given.z1 - 2.5)}, "The shift moves the root circle."),
        Slip("no-shift", {"thickness": m * np.pi / 2}, "That is the thickness of a tooth with no shift."),
        Slip(
            "one-flank",
            {"thickness": m * (np.pi / 2 + given.xi1 * TAN)},
            "The shift adds to the thickness on both flanks.",
        ),
    ]
    units = {"least_shift": "", "root_diameter": "mm", "thickness": "mm"}
    return Number("cutting", expected, units, rtol=0.002, positive=True, slips=slips)


def mounting_exercise(given, draw):
    pair, standard = old_pair(given), given.module * (given.z1 + given.z2) / 2
    shifts, apart = given.module * (given.xi1 + given.xi2), 1000 * pair.centre_distance - standard
    slips = [
        Slip(
            "standard-angle", {"beta_w": 20}, "That is the rack's angle. The shifts change the working one."
        ),
        Slip(
            "shifts-added",
            {"increase": shifts},
            "The shafts move apart by less than the sum of the shifts. Use the working pressure angle.",
        ),
        Slip(
            "whole-distance",
            {"increase": standard + apart},
            "That is the whole centre distance. Subtract the standard centre distance.",
            credit=0.5,
        ),
    ]
    expected = {"beta_w": np.degrees(pair.working_angle), "increase": apart}
    units = {"beta_w": "deg", "increase": "mm"}
    return Number("mounting", expected, units, rtol=0.002, positive=True, slips=slips)


def contact_exercise(given, draw):
    def measured(pair):
        return {"tip_thickness": 1000 * pair.tip_thicknesses[0], "contact_ratio": pair.contact_ratio}

    expected = measured(old_pair(given))
    slips = [
        Slip(
            "not-shortened",
            measured(old_pair(given, shorten=False)),
            "That is for tips that have not been shortened. Use equation (22).",
            credit=0.5,
        ),
        Slip(
            "circular-pitch",
            {"contact_ratio": expected["contact_ratio"] * COS},
            "You divided by the circular pitch. Along the line of action, use the base pitch.",
            credit=0.5,
        ),
    ]
    return Number(
        "contact", expected, {"tip_thickness": "mm", "contact_ratio": ""}, positive=True, slips=slips
    )


def wear_exercise(given, draw):
    pair, omega = old_pair(given), given.rpm * np.pi / 30
    line = pair.centre_distance * np.sin(pair.working_angle)
    at_tip = [reach(*both) / 2 for both in zip(pair.tip_diameters, pair.base_diameters, strict=True)]
    at_a, at_b = (
        abs(omega * (rho - (line - rho) * given.z1 / given.z2)) for rho in (line - at_tip[1], at_tip[0])
    )
    slips = [
        Slip(
            "at-the-tips",
            {"lambda1": 1 - 1 / (1 - pair.sliding[1]), "lambda2": 1 - 1 / (1 - pair.sliding[0])},
            "That is at the gear's tip. A gear's root is touched by the other gear's tip.",
        ),
        Slip("rpm", {"speed": max(at_a, at_b) * 30 / np.pi}, "Turn the pinion's rpm into rad/s."),
        Slip(
            "slower-end", {"speed": min(at_a, at_b)}, "The other end of the path slides faster.", credit=0.5
        ),
    ]
    expected = {"lambda1": pair.sliding[0], "lambda2": pair.sliding[1], "speed": max(at_a, at_b)}
    units = {"lambda1": "", "lambda2": "", "speed": "m/s"}
    return Number("wear", expected, units, rtol=0.01, positive=["speed"], slips=slips)


def ring_space(m, z, xi, diameter):
    return diameter * ((np.pi / 2 + 2 * xi * TAN) / z + inv(BETA) - inv(np.arccos(m * z * COS / diameter)))


def ring_tooth(m, z, xi, diameter):
    return np.pi * diameter / z - ring_space(m, z, xi, diameter)


def ring_exercise(given, draw):
    inputs = []
    for side in (-1, 1, -1, 1, -1):
        m, z, xi = draw.choice([1, 2, 3, 5]), draw.between(45, 90, step=1), draw.between(0.1, 0.5, step=0.01)
        inputs.append((m, z, xi, round(m * (z + 2 * xi + side * draw.between(1.2, 1.9, step=0.01)), 2)))
    slips = [
        Slip(
            "space",
            ring_space,
            "That is the width of a space. The tooth is the rest of the pitch.",
            credit=0.5,
        ),
        Slip(
            "standard-pitch",
            lambda m, z, xi, diameter: np.pi * m - ring_space(m, z, xi, diameter),
            "The pitch is π times the module only on the pitch circle. Find it on the given circle.",
            credit=0.5,
        ),
        Slip(
            "shift-inwards",
            lambda m, z, xi, diameter: ring_tooth(m, z, -xi, diameter),
            "A positive shift widens the spaces of a ring, and so makes its teeth thinner.",
            credit=0.5,
        ),
    ]
    arguments = {"m": "mm", "z": "", "xi": "", "diameter": "mm"}
    return Function(
        "ring_thickness", ring_tooth, inputs, "mm", slips=slips, arguments=arguments, allow=["involute"]
    )


def new_pair_exercise(given, draw):
    def simulate(z1, z2, xi1, xi2):
        return measure(gears.SpurPair(given.new_module / 1000, (z1, z2), (xi1, xi2)), given.distance)

    limits = [
        Limit.near("centre distance", given.distance, 0.02, "mm", essential=True),
        Limit.near("ratio", given.ratio, 0.02 * given.ratio, essential=True),
        Limit("contact ratio", low=1.3, hint="More teeth need less shift, and give more contact."),
        Limit("thickness of the thinner tip", low=0.35, unit="modules", hint="Shift that gear less."),
        Limit(
            "difference between the roots' specific slidings",
            high=0.05,
            hint="Give more of the shift to the gear whose root slides more.",
        ),
    ]
    return Design("new_pair", ["z1", "z2", "xi1", "xi2"], simulate, limits)


# Each solution must run by itself, so those that need the mesh begin with these lines.
_MESH = """
                from scipy.optimize import brentq

                m, beta = given.module, np.radians(20)
                z, xi = np.array([given.z1, given.z2]), np.array([given.xi1, given.xi2])
                wanted = gears.involute(beta) + 2 * xi.sum() * np.tan(beta) / z.sum()
                beta_w = brentq(lambda angle: gears.involute(angle) - wanted, 0, 1)
                l_0 = m * z.sum() / 2
                l_w = l_0 * np.cos(beta) / np.cos(beta_w)"""
_PATH = """
                r_a = m * (z / 2 + 1 + xi) - (m * xi.sum() - (l_w - l_0))  # with the tips shortened
                r_b = m * z / 2 * np.cos(beta)
                N1B, N2A = np.sqrt(r_a**2 - r_b**2)
                N1N2 = l_w * np.sin(beta_w)"""

ASSIGNMENT = Assignment(
    name="gear_teeth",
    title="A shifted pair of gears, and a pair for a new frame",
    introduction=r"""
        A press is driven through an external pair of spur gears, in which the pinion drives the wheel. Work
        out the geometry of this old pair. Then design a new pair for another frame. The dimensions are
        illustrative.

        All the gears have the standard proportions of lesson 09, with $\beta = 20°$. Each pair is mounted
        with no backlash, and its tips are shortened as in equation (22) of the lesson.

        **The units differ from the lesson's.** The lesson's answers were in metres and radians. Here lengths
        are in **millimetres**, and the one angle is in **degrees**. labkit's own functions still take metres
        and radians. Round only your final answers, and keep at least four significant figures in them.
    """,
    givens={
        "module": "old pair: module, mm",
        "z1": "old pair: pinion's teeth z₁",
        "z2": "old pair: wheel's teeth z₂",
        "xi1": "old pair: pinion's profile shift ξ₁",
        "xi2": "old pair: wheel's profile shift ξ₂",
        "rpm": "old pair: pinion's speed, rpm",
        "new_module": "new pair: module, mm",
        "distance": "new pair: centre distance, mm",
        "ratio": "new pair: ratio z₂/z₁",
    },
    numbers=numbers,
    setup="from labkit import gears",
    figure="""
        gears.Gear(given.module / 1000, given.z1, given.xi1).plot()  # the old pinion, before shortening
    """,
    tasks=[
        Task(
            name="cutting",
            title="Cutting the pinion",
            points=12,
            prose="""
                Find the least shift that would save the old pinion from undercut. Then, with the shift that
                the pinion really has, find its root diameter and its tooth thickness on the pitch circle, in
                mm.
            """,
            stub='cutting = {"least_shift": ..., "root_diameter": ..., "thickness": ...}  # a number, mm, mm',
            solution="""
                m, beta = given.module, np.radians(20)
                cutting = {
                    "least_shift": 1 - given.z1 / 2 * np.sin(beta) ** 2,
                    "root_diameter": m * (given.z1 - 2.5 + 2 * given.xi1),
                    "thickness": m * (np.pi / 2 + 2 * given.xi1 * np.tan(beta)),
                }
            """,
            exercise=cutting_exercise,
        ),
        Task(
            name="mounting",
            title="Mounting the pair",
            points=14,
            prose="""
                Find the old pair's working pressure angle, in degrees. Find also the amount by which its
                centre distance exceeds the standard centre distance, in mm.
            """,
            stub='mounting = {"beta_w": ..., "increase": ...}  # degrees, mm',
            solution=_MESH
            + """
                mounting = {"beta_w": np.degrees(beta_w), "increase": l_w - l_0}
            """,
            exercise=mounting_exercise,
        ),
        Task(
            name="contact",
            title="The tips and the contact ratio",
            points=16,
            prose="Find the thickness of the old pinion's shortened tips, in mm, and the contact ratio.",
            stub='contact = {"tip_thickness": ..., "contact_ratio": ...}  # mm, a number',
            solution=_MESH
            + _PATH
            + """
                half_angle = (np.pi / 2 + 2 * xi[0] * np.tan(beta)) / z[0]  # on the pitch circle
                half_angle += gears.involute(beta) - gears.involute(np.arccos(r_b[0] / r_a[0]))
                contact = {
                    "tip_thickness": 2 * r_a[0] * half_angle,
                    "contact_ratio": (N1B + N2A - N1N2) / (np.pi * m * np.cos(beta)),
                }
            """,
            exercise=contact_exercise,
        ),
        Task(
            name="wear",
            title="Sliding",
            points=18,
            prose="""
                Find the specific sliding $\\lambda_1$ at the old pinion's root, and $\\lambda_2$ at the old
                wheel's root, each with its sign. Find also the greatest size of the sliding velocity anywhere
                on the path of contact, in m/s, when the pinion turns at `given.rpm` rpm.
            """,
            stub='wear = {"lambda1": ..., "lambda2": ..., "speed": ...}  # two numbers, m/s',
            solution=_MESH
            + _PATH
            + """
                rho1 = np.array([N1N2 - N2A, N1B]) / 1000  # at A and at B, in metres
                omega1 = given.rpm * np.pi / 30
                v1, v2 = omega1 * rho1, omega1 * z[0] / z[1] * (N1N2 / 1000 - rho1)
                slide = v1 - v2
                wear = {"lambda1": slide[0] / v1[0], "lambda2": -slide[1] / v2[1], "speed": max(abs(slide))}
            """,
            exercise=wear_exercise,
        ),
        Task(
            name="ring_thickness",
            title="The tooth of a ring",
            points=15,
            prose="""
                Write a function that gives the thickness of a **ring's** tooth, in mm, along a circle of the
                given `diameter`. The ring has the module `m`, `z` teeth and the profile shift `xi`. Both `m`
                and `diameter` are in mm, and the circle crosses the involute flanks. Section 13 of the lesson
                says how a ring is related to an external gear. You may call `gears.involute`, but a call to
                anything else in labkit earns nothing here.
            """,
            stub="""
                def ring_thickness(m, z, xi, diameter):
                    return ...
            """,
            solution="""
                def ring_thickness(m, z, xi, diameter):
                    beta = np.radians(20)
                    beta_Q = np.arccos(m * z * np.cos(beta) / diameter)
                    w = m * (np.pi / 2 + 2 * xi * np.tan(beta))
                    # A ring's space is an external gear's tooth. The ring's tooth is the rest of the pitch.
                    space = diameter * (w / (m * z) + gears.involute(beta) - gears.involute(beta_Q))
                    return np.pi * diameter / z - space
            """,
            exercise=ring_exercise,
        ),
        Task(
            name="new_pair",
            title="A pair for the new frame",
            points=25,
            prose="""
                Choose the numbers of teeth and the profile shifts of an external pair of module
                `given.new_module` mm, so that:

                - the centre distance is `given.distance` ± 0.02 mm;
                - the ratio $z_2/z_1$ is within 2% of `given.ratio`;
                - the pair has none of the defects that `gears.SpurPair` reports;
                - the contact ratio is at least 1.3;
                - both gears' tips are at least 0.35 modules thick;
                - the specific slidings at the two roots differ by at most 0.05.

                Your pair is built and measured, so any design that meets these limits passes. One that misses
                any of the first three earns nothing. Give the shifts to at least four decimal places.
            """,
            stub='new_pair = {"z1": ..., "z2": ..., "xi1": ..., "xi2": ...}',
            solution="""
                from scipy.optimize import brentq

                m, l_w = given.new_module / 1000, given.distance / 1000
                # Try sums of teeth just below the one that needs no shift, until one can give the ratio.
                for teeth in range(int(2 * l_w / m - 0.5), 0, -1):
                    z1 = round(teeth / (1 + given.ratio))
                    z2 = teeth - z1
                    if abs(z2 / z1 / given.ratio - 1) <= 0.02:
                        break
                total = gears.shift_sum(m, (z1, z2), l_w)


                def difference(xi1):
                    at_pinion, at_wheel = gears.SpurPair(m, (z1, z2), (xi1, total - xi1)).sliding
                    return at_pinion - at_wheel


                xi1 = brentq(difference, 0.25, 0.7)
                new_pair = {"z1": z1, "z2": z2, "xi1": xi1, "xi2": total - xi1}
            """,
            exercise=new_pair_exercise,
        ),
    ],
)
