"""Stage 3 of the term project: the planetary reducer and the shifted pair.

The gears are sized from the motor's synchronous speed and breakdown torque, so nothing here needs, or shows,
a result of stage 2.
"""

import functools

import numpy as np

from labkit import gears
from labkit.errors import DesignError
from labkit.exercises import Design, Function, Limit, Number, Slip
from labkit.grading import Assignment, Task
from labkit.machines.six_bars._project import MEANINGS, OVERVIEW, stage_numbers

NAMES = [
    *("rpm", "synchronous_rpm", "breakdown_torque", "planetary_ratio", "planets", "basic_efficiency"),
    *("pair_ratio", "module", "distance"),
]


def numbers(draw):
    return stage_numbers(draw, NAMES)


def sound(gearing):
    if gearing.defects:
        raise DesignError(" ".join(gearing.defects))
    return gearing


def reducer_exercise(given, draw):
    def simulate(sun, planet, ring):
        train = sound(gears.PlanetaryTrain(0.002, (sun, planet, ring), given.planets))
        return {"ratio": train.ratio, "ring's number of teeth": ring}

    wanted = given.planetary_ratio
    limits = [
        Limit.near("ratio", wanted, 0.01 * wanted, hint="Use Willis's equation.", essential=True),
        Limit("ring's number of teeth", high=160, hint="Try a sun with fewer teeth."),
    ]
    return Design("reducer", ["sun", "planet", "ring"], simulate, limits)


def torques_exercise(given, draw):
    def torques(basic, ratio=given.planetary_ratio):
        ring = basic * (ratio - 1) * given.breakdown_torque
        return {"M_3": ring, "M_carrier": -given.breakdown_torque - ring}

    ideal, ratio = torques(1), given.planetary_ratio
    output = given.basic_efficiency * ratio * given.breakdown_torque
    slips = [
        Slip("no-losses", ideal, "Those are the torques with no losses. Use the basic efficiency.", 0.5),
        Slip(
            "whole-efficiency",
            {"M_3": output - given.breakdown_torque, "M_carrier": -output},
            "The basic efficiency is not the efficiency of the whole reducer. It applies only to the power "
            "that passes from the sun to the ring, as seen from the carrier.",
            0.5,
        ),
        Slip(
            "whole-ratio",
            torques(given.basic_efficiency, ratio + 1),
            "The basic ratio is not the reducer's ratio. Find it from Willis's equation.",
        ),
    ]
    hints = {
        "M_3": "Seen from the carrier, the power passes from the sun to the ring.",
        "M_carrier": "The three torques add up to zero.",
    }
    return Number("torques", torques(given.basic_efficiency), "N·m", rtol=0.002, hint=hints, slips=slips)


def mesh(module, z1, z2, xi1, xi2):
    pair = gears.SpurPair(module, (z1, z2), (xi1, xi2))
    return pair.centre_distance, pair.contact_ratio


def mistaken_mesh(module, z1, z2, xi1, xi2, shortenings=1, working_base=False, circular_pitch=False):
    """Equations (22) to (25) of lesson 09, with the mistake that a keyword asks for."""
    z, xi, cosine = np.array([z1, z2]), np.array([xi1, xi2]), np.cos(np.radians(20))
    distance, standard = mesh(module, z1, z2, xi1, xi2)[0], module * z.sum() / 2
    working_cosine = cosine * standard / distance
    tips = module * (z / 2 + 1 + xi) - shortenings * (module * xi.sum() - distance + standard)
    bases = module * z / 2 * (working_cosine if working_base else cosine)
    path = np.sqrt(tips**2 - bases**2).sum() - distance * np.sqrt(1 - working_cosine**2)
    return distance, path / (np.pi * module * (1 if circular_pitch else cosine))


def mesh_exercise(given, draw):
    inputs = []
    for module in (0.002, 0.003, 0.005, 0.008):
        teeth = draw.between(13, 20, step=1), draw.between(30, 60, step=1)
        inputs.append((module, *teeth, draw.between(0.35, 0.6, step=0.01), draw.between(0.2, 0.5, step=0.01)))
    slips = [
        (
            "not-shortened",
            {"shortenings": 0},
            "That contact ratio is for tips that have not been shortened. Use equation (22) of lesson 09.",
        ),
        (
            "shortened-twice",
            {"shortenings": 2},
            "The tips are shortened by too much. The tip diameter loses 2Δh, so the tip radius loses Δh.",
        ),
        (
            "working-base",
            {"working_base": True},
            "A base circle is fixed when its gear is cut. Find it from β, and not from the working angle.",
        ),
        (
            "circular-pitch",
            {"circular_pitch": True},
            "Divide the path of contact by the base pitch, and not by the pitch on the pitch circle.",
        ),
    ]
    hints = {
        "l_w": "Find the working pressure angle first. The shafts move apart by less than the shifts' sum.",
        "CR": "Try your function on the pair of examples 7 and 8 of lesson 09. Compare your tip radii, "
        "base radii and path of contact with theirs.",
    }
    return Function(
        "shifted_mesh",
        mesh,
        inputs,
        {"l_w": "m", "CR": ""},
        arguments={"module": "m", "z1": "", "z2": "", "xi1": "", "xi2": ""},
        rtol=0.0003,
        hint=hints,
        slips=[Slip(label, functools.partial(mistaken_mesh, **how), text, 0.5) for label, how, text in slips],
        allow=["involute"],
    )


def pair_exercise(given, draw):
    def simulate(z1, z2, xi1, xi2):
        pair = sound(gears.SpurPair(given.module, (z1, z2), (xi1, xi2)))
        return {
            "centre distance": 1000 * pair.centre_distance,
            "ratio": z2 / z1,
            "contact ratio": pair.contact_ratio,
            "difference between the roots' specific slidings": round(abs(np.subtract(*pair.sliding)), 4),
        }

    limits = [
        Limit.near(
            "centre distance",
            1000 * given.distance,
            0.02,
            "mm",
            hint="The centre distance decides the sum of the shifts. Find that sum first.",
            essential=True,
        ),
        Limit.near("ratio", given.pair_ratio, 0.02 * given.pair_ratio, essential=True),
        Limit("contact ratio", low=1.3, hint="More teeth need less shift, and give more contact."),
        Limit(
            "difference between the roots' specific slidings",
            high=0.05,
            hint="Give more of the shift to the gear whose root slides more.",
        ),
    ]
    return Design("pair", ["z1", "z2", "xi1", "xi2"], simulate, limits)


ASSIGNMENT = Assignment(
    name="term_project_3",
    title="Term project, stage 3: the planetary reducer and the shifted pair",
    introduction=OVERVIEW
    + r"""
In this stage you design the gears between the motor and the crank. The motor turns the sun of a simple
planetary reducer, whose ring is held. The reducer's carrier turns the pinion of an external pair of spur
gears. The wheel of that pair is on the crank's shaft. The frame is already made, so the pair's centre
distance is fixed, and you must shift its profiles to fit it.

The table gives the ratio that is wanted from the reducer, and the ratio that is wanted from the pair. Their
product is the motor's **synchronous** speed divided by the crank's speed. This is a few per cent more than
the ratio that stage 2 asks for, because it leaves out the motor's slip. Use the table's ratios here. You will
discuss the difference in stage 4.

All the teeth have the standard proportions of lesson 09, with $\beta = 20°$. The reducer's gears are not
shifted. The pair is mounted with no backlash, and its tips are shortened as in equation (22) of lesson 09.
Work in metres, radians and newtons. So a module of 4 mm is written as 0.004.
""",
    givens={name: MEANINGS[name] for name in NAMES},
    numbers=numbers,
    setup="from labkit import gears",
    figure="""
        from labkit.lessons.trains.figures import planetary

        planetary()  # the reducer's layout; your numbers of teeth and of planets may be different
    """,
    tasks=[
        Task(
            name="reducer",
            title="The reducer's teeth",
            points=5,
            prose="""
                Choose the numbers of teeth of the sun, of each planet and of the ring. There are
                `given.planets` equally spaced planets. Sections 6 and 12 of lesson 10 teach this. You may
                search by hand, with a loop of your own, or with the function that section 12 shows. Your
                train must meet these requirements:

                - its ratio is within 1% of `given.planetary_ratio`;
                - it meets the conditions of coaxiality, assembly and neighbours, and its teeth mesh soundly,
                  so that `gears.PlanetaryTrain(0.002, (sun, planet, ring), given.planets).defects` is empty;
                - its ring has at most 160 teeth.

                Any train that meets all three earns full marks. One that misses either of the first two
                earns nothing.
            """,
            stub='reducer = {"sun": ..., "planet": ..., "ring": ...}',
            solution="""
                def trains():
                    # The smallest ring first. Coaxiality gives the sun, and Willis's equation the ratio.
                    for ring in range(54, 161):
                        for planet in range(18, ring // 2 - 8):
                            sun = ring - 2 * planet
                            close = abs((1 + ring / sun) / given.planetary_ratio - 1) <= 0.01
                            if close and (sun + ring) % given.planets == 0:
                                yield gears.PlanetaryTrain(0.002, (sun, planet, ring), given.planets)


                sun, planet, ring = next(train for train in trains() if not train.defects)
                reducer = {"sun": sun, "planet": planet, "ring": ring}
            """,
            exercise=reducer_exercise,
        ),
        Task(
            name="torques",
            title="The greatest torques",
            points=4,
            prose=r"""
                The reducer must bear the greatest torque that the motor can give. So let the motor apply
                `given.breakdown_torque` to the sun, and take the direction in which the sun turns as
                positive. Take the reducer's ratio as exactly `given.planetary_ratio`, and not that of your
                own teeth. Its basic efficiency $\eta_0$ is `given.basic_efficiency`, and its speed is steady.

                Find the torque $M_3$ that the frame applies to the ring, and the torque
                $M_{\mathrm{carrier}}$ that the load applies to the carrier. Give each in N·m, with its sign,
                to within 0.2%. Sections 9 and 10 of lesson 10 teach this.
            """,
            stub='torques = {"M_3": ..., "M_carrier": ...}  # N·m',
            solution="""
                i_0 = 1 - given.planetary_ratio  # the basic ratio, which is negative
                M_1 = given.breakdown_torque
                M_3 = -given.basic_efficiency * i_0 * M_1
                torques = {"M_3": M_3, "M_carrier": -M_1 - M_3}
            """,
            exercise=torques_exercise,
        ),
        Task(
            name="shifted_mesh",
            title="The mesh of a shifted pair",
            points=5,
            prose=r"""
                Write a function for any external pair of shifted gears. It takes the module in metres, the
                numbers of teeth $z_1$ and $z_2$, and the profile shifts $\xi_1$ and $\xi_2$. You may assume
                that the pair has no undercut and no interference. The function returns the centre distance
                $l_{\mathrm{w}}$ in metres, and the contact ratio $\mathrm{CR}$. Remember to shorten the tips.
                Sections 9 and 10 of lesson 09 teach this.

                Inside the function you may call `gears.involute`, and a root finder such as
                `scipy.optimize.brentq`, but nothing else of labkit's. To test the function, compare it with
                `gears.SpurPair`.
            """,
            stub="def shifted_mesh(module, z1, z2, xi1, xi2):\n    return ..., ...  # l_w in m, and CR",
            solution="""
                from scipy.optimize import brentq


                def shifted_mesh(module, z1, z2, xi1, xi2):
                    beta, z, xi = np.radians(20), np.array([z1, z2]), np.array([xi1, xi2])
                    inv_beta_w = gears.involute(beta) + 2 * (xi1 + xi2) * np.tan(beta) / (z1 + z2)
                    beta_w = brentq(lambda angle: gears.involute(angle) - inv_beta_w, 0, 1)
                    l_0 = module * (z1 + z2) / 2
                    l_w = l_0 * np.cos(beta) / np.cos(beta_w)
                    shortening = module * (xi1 + xi2) - (l_w - l_0)
                    r_a, r_b = module * (z / 2 + 1 + xi) - shortening, module * z / 2 * np.cos(beta)
                    path = np.sqrt(r_a**2 - r_b**2).sum() - l_w * np.sin(beta_w)
                    return l_w, path / (np.pi * module * np.cos(beta))
            """,
            exercise=mesh_exercise,
        ),
        Task(
            name="pair",
            title="The pair for your frame",
            points=6,
            prose="""
                Choose the numbers of teeth and the profile shifts of the pair, whose module is
                `given.module`. Gear 1 is the pinion. Sections 9, 11 and 12 of lesson 09 teach this, and you
                may use `gears.SpurPair` and `gears.shift_sum`. Your pair must meet these requirements:

                - its centre distance is within 0.02 mm of `given.distance`;
                - its ratio $z_2/z_1$ is within 2% of `given.pair_ratio`;
                - it has none of the defects that `gears.SpurPair` reports;
                - its contact ratio is at least 1.3;
                - the specific slidings at the two roots, which a pair's `sliding` holds, differ by at most
                  0.05.

                Any pair that meets all five earns full marks. One that misses any of the first three earns
                nothing. Give the shifts to at least four decimal places. To see your pair, call its `plot()`.
            """,
            stub='pair = {"z1": ..., "z2": ..., "xi1": ..., "xi2": ...}',
            solution="""
                from scipy.optimize import brentq

                # A few teeth fewer than would fill the distance, so that the shifts are positive.
                for teeth in range(int(2 * given.distance / given.module - 0.5), 0, -1):
                    z1 = round(teeth / (1 + given.pair_ratio))
                    if abs((teeth - z1) / z1 / given.pair_ratio - 1) <= 0.02:
                        break
                z = z1, teeth - z1
                xi_sum = gears.shift_sum(given.module, z, given.distance)


                def unequal_sliding(xi1):
                    return np.subtract(*gears.SpurPair(given.module, z, (xi1, xi_sum - xi1)).sliding)


                xi1 = brentq(unequal_sliding, 0.15, 0.7)
                pair = {"z1": z[0], "z2": z[1], "xi1": xi1, "xi2": xi_sum - xi1}
            """,
            exercise=pair_exercise,
        ),
    ],
)
