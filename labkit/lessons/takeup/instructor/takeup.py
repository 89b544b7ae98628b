"""Homework for lesson 06: analyse your own thread take-up, then retime it for another shuttle."""

from functools import lru_cache
from textwrap import dedent

import numpy as np

from labkit.errors import DesignError
from labkit.exercises import Design, Function, Limit, Number, Slip
from labkit.grading import Assignment, Task
from labkit.machines import takeup


def numbers(draw):
    # A normal layout is the mirror image of an inverted one, with the shaft reversed.
    direction = draw.choice([1, -1])
    new_top = draw.between(48, 76, step=0.5)
    return {
        "direction": direction,
        "rpm": draw.between(600, 2400, step=10),
        "crank": draw.between(14.5, 17.5, step=0.1),
        "rod": draw.between(46, 64, step=0.5),
        "arm": draw.between(6, 13, step=0.5),
        "arm_angle": direction * draw.between(150, 178, step=1),
        "pivot": [direction * draw.between(-9, 9, step=0.5), draw.between(42, 54, step=0.5)],
        "eye_arm": draw.between(48, 72, step=0.5),
        "eye_angle": direction * draw.between(-102, -78, step=1),
        "guide1": [
            direction * draw.between(-55, -38, step=1),
            draw.between(-36, -24, step=1),
            draw.between(14, 26, step=1),
        ],
        "guide2": [
            direction * draw.between(-48, -32, step=1),
            draw.between(-48, -37, step=1),
            draw.between(-24, -12, step=1),
        ],
        "stretch": draw.between(4, 8, step=0.5),
        "theta": draw.between(115, 245, step=1),
        "new_top": new_top,
        "new_bottom": new_top + 360 - draw.between(116, 138, step=0.5),
        "new_loop": draw.between(95, 130, step=0.5),
    }


@lru_cache(maxsize=8)
def machine(given):
    return takeup.Takeup(
        crank=given.crank / 1000,
        rod=given.rod / 1000,
        arm=given.arm / 1000,
        arm_angle=np.radians(given.arm_angle),
        pivot=np.divide(given.pivot, 1000),
        eye_arm=given.eye_arm / 1000,
        eye_angle=np.radians(given.eye_angle),
        guides=np.divide([given.guide1, given.guide2], 1000),
        stretch=given.stretch / 1000,
        rpm=given.direction * given.rpm,
    )


def angle_slips(given, answer_at):
    """The answers that follow from the two usual ways of mistaking θ."""
    return [
        Slip(
            "theta-for-phi",
            lambda: answer_at(np.radians(given.theta)),
            "You used θ as the crank angle. θ is zero when the needle is highest, at φ = 90°.",
            credit=0.3,
        ),
        Slip(
            "direction",
            lambda: answer_at(np.radians(90 - given.direction * given.theta)),
            "Your shaft turned the wrong way. Look at given.direction.",
            credit=0.3,
        ),
    ]


def crank_angle(given):
    return np.radians(90 + given.direction * given.theta)


def eye_exercise(given, draw):
    def eye(phi):
        return machine(given).eye(phi) * 1000

    def mirrored_arm():
        lever = machine(given)
        return lever.replace(eye_angle=-lever.eye_angle).eye(crank_angle(given)) * 1000

    turned = Slip("eye-angle-sign", mirrored_arm, "The eye angle is counter-clockwise from P5 → P4.", 0.3)
    return Number(
        "eye", eye(crank_angle(given)), "mm", rtol=0, atol=0.05, slips=[*angle_slips(given, eye), turned]
    )


def timing_exercise(given, draw):
    lever = machine(given)
    phi = {"top": lever.top_angle, "bottom": lever.bottom_angle}
    theta = {name: np.degrees(lever.rotation(angle)) for name, angle in phi.items()}
    slips = [
        Slip(
            "phi-for-theta",
            {name: np.degrees(angle) for name, angle in phi.items()},
            "This is the crank angle φ. Measure θ from the needle's top, the way the shaft turns.",
            credit=0.5,
        ),
        Slip(
            "direction",
            {name: 360 - angle for name, angle in theta.items()},
            "You measured θ against the shaft's direction. Look at given.direction.",
            credit=0.5,
        ),
        Slip("swapped", {"top": theta["bottom"], "bottom": theta["top"]}, "Top and bottom are swapped.", 0.3),
    ]
    return Number("timing", theta, "deg", rtol=0, atol=0.15, wrap=True, slips=slips)


def supply_exercise(given, draw):
    lever, phi = machine(given), crank_angle(given)

    def supply(phi):
        return lever.supply(phi) * 1000

    def flat():
        return lever.replace(guide1_z=0, guide2_z=0).supply(phi) * 1000

    slips = [
        Slip(
            "no-stretch", supply(phi) - given.stretch, "The supply also includes the thread's stretch.", 0.5
        ),
        Slip("no-z", flat, "The guides lie off the mechanism's plane: keep their z.", 0.5),
        Slip(
            "released",
            lambda: lever.released(phi) * 1000,
            "This is the released thread. The supply is the thread that the take-up still holds.",
            credit=0.3,
        ),
        *angle_slips(given, supply),
    ]
    return Number("supply", supply(phi), "mm", rtol=0, atol=0.05, slips=slips, positive=True)


def rate_exercise(given, draw):
    lever, omega = machine(given), given.rpm * np.pi / 30

    def rate(phi):
        """Each piece of thread shortens at the take-up eye's velocity along that piece."""
        eye = lever.mechanism.motion(phi).point("P7")
        legs = np.array(lever.guides) - np.append(eye.position[0], 0)
        return np.sum(legs[:, :2] @ eye.velocity[0] / np.linalg.norm(legs, axis=1))

    right = rate(crank_angle(given))
    slips = [
        Slip("rpm-for-rad/s", right * given.rpm / omega, "Turn rpm into rad/s before you multiply.", 0.5),
        Slip("per-radian", right / omega, "This is per radian of the shaft. Multiply by its speed.", 0.5),
        *angle_slips(given, rate),
    ]
    return Number("rate", right, "m/s", slips=slips)


def catch_angle(crank, rod, rise):
    reach = crank + rod - rise
    return np.pi + np.arccos((crank**2 + reach**2 - rod**2) / (2 * crank * reach))


def catch_exercise(given, draw):
    inputs = [
        (draw.between(12, 20, step=0.01), draw.between(30, 70, step=0.01), draw.between(1.5, 4, step=0.01))
        for _ in range(6)
    ]
    slips = [
        Slip(
            "descending",
            lambda *sizes: 2 * np.pi - catch_angle(*sizes),
            "The needle has this height twice. You took the time when it is still going down.",
            credit=0.5,
        ),
        Slip(
            "from-lowest",
            lambda *sizes: catch_angle(*sizes) - np.pi,
            "This counts from the needle's lowest position. θ counts from its top.",
            credit=0.5,
        ),
        Slip(
            "endless-rod",
            lambda crank, rod, rise: np.pi + np.arccos(1 - rise / crank),
            "The rod tilts, so the needle's motion is not a pure cosine. Use the triangle P1 P2 P3.",
            credit=0.3,
        ),
    ]
    return Function(
        "catch",
        catch_angle,
        inputs,
        "rad",
        slips=slips,
        arguments=dict.fromkeys(["crank", "rod", "rise"], "mm"),
    )


def design_exercise(given, draw):
    def simulate(pivot, eye_arm):
        if 0 < eye_arm < 1:
            raise DesignError("the eye arm is under 1 mm long. Give the design in millimetres.")
        lever = machine(given).replace(pivot=pivot / 1000, eye_arm=eye_arm / 1000)
        return {
            "θ with the take-up eye highest": np.degrees(lever.rotation(lever.top_angle)),
            "θ with the take-up eye lowest": np.degrees(lever.rotation(lever.bottom_angle)),
            "thread released": lever.released(lever.bottom_angle) * 1000,
        }

    tangent = "The take-up lever reverses when its slot is tangent to the path of the block's pin."
    limits = [
        Limit.near("θ with the take-up eye highest", given.new_top, 0.5, "°", tangent, essential=True),
        Limit.near("θ with the take-up eye lowest", given.new_bottom, 0.5, "°", tangent),
        Limit.near("thread released", given.new_loop, 0.5, "mm", "Set it last, with the eye arm."),
    ]
    return Design("design", {"pivot": (2,), "eye_arm": ()}, simulate, limits, unit="mm")


# Each worked answer stands alone, so each starts with the functions that it needs.
BLOCK = """
def block(theta):
    # The block's pin P4, when the shaft has turned by theta since the needle was highest.
    P2 = rotate(vector(1, 0), np.pi / 2 + given.direction * theta, given.crank)
    P3 = slider_point(P2, vector(0, 0), vector(0, -100), given.rod, vector(0, -100))
    return P2 + rotate(P3 - P2, np.radians(given.arm_angle), given.arm)
"""
EYE = """
def P7(theta):
    # The take-up eye: the slot points from the pivot to the block, and the eye arm is turned from it.
    P5 = vector(*given.pivot)
    return P5 + rotate(block(theta) - P5, np.radians(given.eye_angle), given.eye_arm)
"""
THREAD_PATH = """
def thread_path(eye):
    # From the guide G1 to the take-up eye, and on to the guide G2.
    return length(eye - vector(*given.guide1)) + length(vector(*given.guide2) - eye)
"""


def worked(*parts):
    return "\n\n\n".join(dedent(part).strip() for part in parts)


ASSIGNMENT = Assignment(
    name="takeup",
    title="Your own thread take-up",
    introduction=r"""
        Your sewing machine has a needle drive and a slotted-link take-up like those of lesson 06. It has its
        own dimensions, which are illustrative. The main shaft $P_1$ is the origin, and the needle bar runs
        below it on the $y$ axis. The take-up eye $P_7$ moves in the plane $z = 0$. The rod arm angle and the
        eye angle are positive counter-clockwise.

        Your shaft may turn either way, so your take-up may have either layout. The shaft rotation $\theta$
        is **the angle through which the shaft has turned since the needle was highest**. The crank angle,
        measured from the $x$ axis, is $\varphi = 90° + \theta$ if `given.direction` is 1, and
        $\varphi = 90° - \theta$ if it is −1.

        As in the lesson, lengths are in **millimetres**. The given angles are in **degrees**, so convert
        them with `np.radians` before you calculate. Each task states the unit of its answer. The functions
        `vector`, `length`, `rotate` and `slider_point` of the lesson's section 4 are imported for you. Keep
        all digits in your calculation, because lengths are marked to 0.05 mm.
    """,
    givens={
        "direction": "1 if the shaft turns counter-clockwise, -1 if clockwise",
        "rpm": "speed of the shaft, rpm",
        "crank": "length l₁ of the crank P₁P₂, mm",
        "rod": "length l₂ of the rod P₂P₃, mm",
        "arm": "length of the rod arm P₂P₄, mm",
        "arm_angle": "rod arm angle, from P₂ → P₃ to P₂ → P₄, degrees",
        "pivot": "the take-up lever's pivot P₅ as (x, y), mm",
        "eye_arm": "length of the eye arm P₅P₇, mm",
        "eye_angle": "eye angle, from P₅ → P₄ to P₅ → P₇, degrees",
        "guide1": "thread guide G₁ as (x, y, z), mm",
        "guide2": "thread guide G₂ as (x, y, z), mm",
        "stretch": "the thread's stretch, mm",
        "theta": "the shaft rotation θ to analyse, degrees",
        "new_top": "θ at which the redesigned take-up eye must be highest, degrees",
        "new_bottom": "θ at which that take-up eye must be lowest, degrees",
        "new_loop": "released thread with that take-up eye lowest, mm",
    },
    numbers=numbers,
    setup="from labkit.machines.takeup.worksheet import length, rotate, slider_point, vector",
    figure="""
        from labkit.machines.takeup import Takeup

        Takeup(
            crank=given.crank / 1000,
            rod=given.rod / 1000,
            arm=given.arm / 1000,
            arm_angle=np.radians(given.arm_angle),
            pivot=np.divide(given.pivot, 1000),
            eye_arm=given.eye_arm / 1000,
            eye_angle=np.radians(given.eye_angle),
            guides=np.divide([given.guide1, given.guide2], 1000),
            rpm=given.direction * given.rpm,
        ).plot(np.pi / 2 + given.direction * np.radians(40))
    """,
    tasks=[
        Task(
            name="eye",
            title="Where the take-up eye is",
            points=15,
            prose=r"Find the take-up eye $P_7$ at $\theta$ = `given.theta`. Give it as $[x, y]$, in mm.",
            stub="eye = ...  # [x, y], mm",
            solution=worked(BLOCK, EYE, "eye = P7(np.radians(given.theta))[:2]"),
            exercise=eye_exercise,
        ),
        Task(
            name="timing",
            title="The timing",
            points=15,
            prose=r"""
                Find $\theta_{\mathrm{top}}$ and $\theta_{\mathrm{bottom}}$, the shaft rotations at which the
                take-up eye is highest and lowest. Give them in degrees, to 0.1°.
            """,
            stub='timing = {"top": ..., "bottom": ...}  # θ, degrees',
            solution=worked(
                BLOCK,
                EYE,
                """
                # Look over the whole turn, so that no guess is needed.
                degrees = np.arange(0, 360, 0.1)
                height = P7(np.radians(degrees))[:, 1]
                timing = {"top": degrees[height.argmax()], "bottom": degrees[height.argmin()]}
                """,
            ),
            exercise=timing_exercise,
        ),
        Task(
            name="supply",
            title="The thread that the take-up holds",
            points=15,
            prose=r"""
                The supply $L_{\mathrm{sup}}$ is the thread that the take-up still holds. It is the length by
                which the thread path is longer than with the take-up eye lowest, plus the thread's stretch.
                The lesson's appendix explains it, in equation (24) and in line W22 of the worksheet.

                Find the supply at $\theta$ = `given.theta`, in mm.
            """,
            stub="supply = ...  # mm",
            solution=worked(
                BLOCK,
                EYE,
                THREAD_PATH,
                """
                path = P7(np.radians(np.arange(0, 360, 0.5)))
                lowest = path[path[:, 1].argmin()]
                supply = thread_path(P7(np.radians(given.theta))) - thread_path(lowest) + given.stretch
                """,
            ),
            exercise=supply_exercise,
        ),
        Task(
            name="rate",
            title="How fast the thread runs",
            points=15,
            prose=r"""
                Your shaft turns at `given.rpm`. Find the rate of release $dL_{\mathrm{rel}}/dt$ at
                $\theta$ = `given.theta`, in **m/s**. The rate is positive while the thread path is getting
                shorter. A finite difference over a very small step of $\theta$ is accurate enough.
            """,
            stub="rate = ...  # m/s",
            solution=worked(
                BLOCK,
                EYE,
                THREAD_PATH,
                """
                step = 1e-5
                before, after = thread_path(P7(np.radians(given.theta) + np.array([-step, step])))
                per_radian = (before - after) / (2 * step)  # mm of thread for each radian of the shaft
                rate = per_radian / 1000 * given.rpm * np.pi / 30
                """,
            ),
            exercise=rate_exercise,
        ),
        Task(
            name="catch",
            title="When the shuttle must arrive",
            points=15,
            prose=r"""
                The shuttle catches the loop when the needle has risen by `rise` from its lowest position.
                Write a function that gives the shaft rotation $\theta$ of the catch, for any `crank`, `rod`
                and `rise` in mm. Return $\theta$ in **radians**, although the lesson's examples give it in
                degrees. Use NumPy only, with nothing from labkit.
            """,
            stub="""
                def catch(crank, rod, rise):
                    return ...
            """,
            solution="""
                def catch(crank, rod, rise):
                    # At its lowest the needle bar's pin P3 is crank + rod below the shaft.
                    reach = crank + rod - rise
                    # The law of cosines in the triangle P1 P2 P3 gives the crank's angle past that position.
                    past_lowest = np.arccos((crank**2 + reach**2 - rod**2) / (2 * crank * reach))
                    return np.pi + past_lowest
            """,
            exercise=catch_exercise,
        ),
        Task(
            name="design",
            title="Retime it for another shuttle",
            points=25,
            prose=r"""
                Your machine gets a new shuttle. Move the pivot $P_5$ and change the length of the eye arm.
                Change nothing else. Give both in mm. The new design must meet three conditions:

                - the take-up eye is highest at $\theta$ = `given.new_top` ± 0.5° (no marks without this);
                - the take-up eye is lowest at $\theta$ = `given.new_bottom` ± 0.5°;
                - with the take-up eye lowest, the released thread is `given.new_loop` ± 0.5 mm.

                Think first: how does the slot lie against the path of the block's pin when the take-up lever
                reverses?
            """,
            stub='design = {"pivot": [..., ...], "eye_arm": ...}  # mm',
            solution=worked(
                BLOCK,
                THREAD_PATH,
                """
                # The lever reverses when the block moves along the slot. So the pivot lies on the tangent to
                # the block's path at the new top, and on the tangent at the new bottom: where they cross.
                reversals = np.radians([given.new_top, given.new_bottom])
                blocks = block(reversals)
                tangents = block(reversals + 1e-5) - block(reversals - 1e-5)
                along = np.linalg.solve(tangents[:, :2].T * [1, -1], (blocks[1] - blocks[0])[:2])
                P5 = blocks[0] + along[0] * tangents[0]

                # The eye arm does not change the timing. Try many, and interpolate the one that is wanted.
                arms = np.linspace(20, 140, 121)
                top, bottom = (P5 + rotate(P4 - P5, np.radians(given.eye_angle), arms) for P4 in blocks)
                eye_arm = np.interp(given.new_loop, thread_path(top) - thread_path(bottom), arms)
                design = {"pivot": P5[:2], "eye_arm": eye_arm}
                """,
            ),
            exercise=design_exercise,
        ),
    ],
)
