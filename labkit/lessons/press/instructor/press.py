"""Homework for lesson 02: work out what an existing toggle press does, then design its successor."""

import functools

import numpy as np

from labkit.exercises import Design, Function, Limit, Number, Slip
from labkit.grading import Assignment, Task
from labkit.machines import press

CLOSED = 3 * np.pi / 2


def numbers(draw):
    rocker = draw.between(120, 280, step=1)
    crank = round(rocker * draw.between(0.30, 0.48, step=0.002), 1)
    new_stroke = draw.between(70, 230, step=1)
    output = draw.between(30, 90, step=1)
    share = draw.between(0.540, 0.555, step=0.0005)
    return {
        "crank": crank,
        "coupler": round(crank * draw.between(2, 3.6, step=0.01)),
        "rocker": rocker,
        "rpm": draw.between(24, 96, step=0.5),
        "angle": draw.between(180, 235, step=1),
        "force": draw.between(8, 60, step=0.5),
        "new_stroke": new_stroke,
        "output": output,
        "slow_time": round(60 / output * share, 3),
        "least_angle": int(46.3 - 100 * (share / (1 - share) - 1.15)),
        "longest_rocker": round(new_stroke * draw.between(1.45, 1.7, step=0.01)),
    }


@functools.lru_cache(maxsize=8)
def old_press(given):
    return press.build(
        crank=given.crank / 1000, coupler=given.coupler / 1000, rocker=given.rocker / 1000, rpm=given.rpm
    )


@functools.lru_cache(maxsize=8)
def rocker_stroke(given):
    return old_press(given).stroke("rocker")


@functools.lru_cache(maxsize=8)
def ram(given):
    """The ram's distance from closing (mm) and the size of ds/dφ (m/rad), at the given angle."""
    point = old_press(given).motion(np.radians(given.angle), omega=1).point("C")
    return 1000 * point.position[0, 0] + 2 * given.rocker, abs(point.velocity[0, 0])


def travel_exercise(given, draw):
    swing = rocker_stroke(given).length
    stroke = 2 * given.rocker * (1 - np.cos(swing))
    chord_swing = 2 * np.arcsin(given.crank / given.rocker)
    slips = [
        Slip("one-link", {"stroke": stroke / 2}, "Rocker and rod both draw the ram back."),
        Slip(
            "twice-the-crank", {"stroke": 2 * given.crank}, "Only a slider-crank's stroke is twice its crank."
        ),
        Slip(
            "chord-is-two-cranks",
            {"swing": np.degrees(chord_swing)},
            "B′B″ equals twice the crank only when K = 1. Use the triangle O₁O₂B″.",
        ),
    ]
    expected = {"swing": np.degrees(swing), "stroke": stroke}
    return Number(
        "travel", expected, {"swing": "deg", "stroke": "mm"}, rtol=0.002, positive=True, slips=slips
    )


def timing_exercise(given, draw):
    ratio, period = rocker_stroke(given).time_ratio, 60 / given.rpm
    slips = [
        Slip(
            "inverse-k",
            {"time_ratio": 1 / ratio, "closing_time": period / (1 + ratio)},
            "That belongs to the return stroke. The working stroke takes more than half a turn.",
            credit=0.5,
        ),
        Slip(
            "half-turn",
            {"closing_time": period / 2},
            "The working stroke takes half a turn plus the overlap angle.",
        ),
    ]
    expected = {"time_ratio": ratio, "closing_time": period * ratio / (1 + ratio)}
    return Number(
        "timing", expected, {"time_ratio": "", "closing_time": "s"}, rtol=0.001, positive=True, slips=slips
    )


def gap_exercise(given, draw):
    gap = ram(given)[0]
    to_turn = CLOSED - np.radians(given.angle)
    estimate = (given.crank * (1 - given.crank / given.coupler) * to_turn**2) ** 2 / (4 * given.rocker)
    slips = [
        Slip(
            "one-link",
            gap / 2,
            "That is how far B is from closing along x. The rod adds as much.",
            credit=0.5,
        ),
        Slip("coordinate", gap - 2 * given.rocker, "That is the ram's x. Measure from closing.", credit=0.5),
        Slip("small-angle", estimate, "The fourth-power formula holds only near closing. Solve the loop."),
    ]
    return Number("gap", gap, "mm", positive=True, slips=slips)


def drive_exercise(given, draw):
    ds_dphi, omega = ram(given)[1], given.rpm * np.pi / 30
    force = 1000 * given.force
    slips = [
        Slip("power-for-torque", {"torque": force * ds_dphi * omega}, "F v is the power. Divide it by ω."),
        Slip("crank-as-arm", {"torque": force * given.crank / 1000}, "The ram's force does not act at A."),
        Slip("rpm", {"speed": ds_dphi * given.rpm}, "Turn the crank's rpm into rad/s."),
        Slip(
            "per-radian", {"speed": ds_dphi}, "Your speed is ds/dφ, in metres per radian. Multiply it by ω."
        ),
    ]
    expected = {"speed": ds_dphi * omega, "torque": force * ds_dphi}
    return Number("drive", expected, {"speed": "m/s", "torque": "N·m"}, positive=True, slips=slips)


def meeting_angle(l1, l2, l3, depth, side=1, links=2):
    """The crank angle at which the ram is `depth` from closing: closing for side 1, opening for -1."""
    dphi3 = np.arccos(1 - depth / (links * l3))
    to_b = complex(l3 - l3 * np.cos(dphi3), l3 * np.sin(dphi3) + l2 - l1)
    return np.angle(to_b) + side * np.arccos(min(1, (abs(to_b) ** 2 + l1**2 - l2**2) / (2 * abs(to_b) * l1)))


def contact_exercise(given, draw):
    inputs = []
    for _ in range(5):
        l3 = draw.between(120, 280, step=0.1)
        l1 = round(l3 * draw.between(0.32, 0.48, step=0.001), 1)
        l2 = round(l1 * draw.between(2, 3.6, step=0.01), 1)
        inputs.append((l1, l2, l3, round(l3 * draw.between(0.02, 0.18, step=0.001), 1)))
    slips = [
        Slip(
            "return-stroke",
            functools.partial(meeting_angle, side=-1),
            "That is where the ram passes the same place on its way back. Take the other side of O₁B.",
            credit=0.5,
        ),
        Slip(
            "one-link",
            functools.partial(meeting_angle, links=1),
            "Rocker and rod both draw the ram back: check the rocker's angle at that depth.",
            credit=0.5,
        ),
        Slip(
            "angle-left",
            lambda *press_and_depth: CLOSED - meeting_angle(*press_and_depth),
            "That is the angle left to closing. Measure the crank angle from the +x axis.",
            credit=0.5,
        ),
    ]
    arguments = dict.fromkeys(("l1", "l2", "l3", "depth"), "mm")
    return Function(
        "contact_angle", meeting_angle, inputs, "rad", wrap=True, slips=slips, arguments=arguments
    )


def successor_exercise(given, draw):
    def simulate(crank, coupler, rocker, rpm):
        shown = press.measure(
            press.build(crank=crank / 1000, coupler=coupler / 1000, rocker=rocker / 1000, rpm=rpm)
        )
        return {
            "stroke": 1000 * shown.stroke,
            "closing time": 60 / rpm * shown.time_ratio / (1 + shown.time_ratio),
            "output": rpm,
            "least transmission angle": np.degrees(shown.least_transmission_angle),
            "rocker": rocker,
        }

    limits = [
        Limit.near("stroke", given.new_stroke, 0.3, "mm", essential=True),
        Limit("closing time", low=given.slow_time, unit="s", hint="At this speed, raise the time ratio."),
        Limit("output", low=given.output, unit="parts a minute", hint="Each turn makes one part."),
        Limit(
            "least transmission angle",
            low=given.least_angle,
            unit="°",
            hint="Use no larger a time ratio than you need, and try other swings.",
        ),
        Limit("rocker", high=given.longest_rocker, unit="mm", hint="A larger swing needs a shorter rocker."),
    ]
    units = {"crank": "mm", "coupler": "mm", "rocker": "mm", "rpm": "rpm"}
    return Design("successor", list(units), simulate, limits, unit=units)


ASSIGNMENT = Assignment(
    name="press",
    title="An old toggle press, and its successor",
    introduction=r"""
        A workshop has a toggle press whose drawings are lost. You have measured its links. Work out what it
        does, and then design the press that will replace it. The dimensions are illustrative.

        Both presses follow the three choices in section 2 of lesson 02. The crank $O_1A$ ($l_1$) drives the
        coupler $AB$ ($l_2$) and the rocker $O_2B$ ($l_3$). The rod $BC$ is as long as the rocker, and pushes
        the ram $C$ along the $x$ axis. When the press is closed, the toggle is straight, and the coupler is
        perpendicular to it. So, with the origin at $O_2$, the pivot $O_1$ is at $(-l_3,\ l_1 - l_2)$. The pin
        $B$ never goes below the $x$ axis.

        The crank turns counter-clockwise at a constant speed. Its angle $\varphi$ is measured from the $x$
        direction, and the press is closed at $\varphi = 270°$.

        **The units differ from the lesson's.** The lesson's answers were in metres and radians. Here lengths
        are in **millimetres**, and most angles are in **degrees**. Each task states its units, and so does
        the table of your numbers. labkit's own functions still take metres and radians. Round only your final
        answers.
    """,
    givens={
        "crank": "old press: crank l₁, mm",
        "coupler": "old press: coupler l₂, mm",
        "rocker": "old press: rocker l₃, and rod, mm",
        "rpm": "old press: speed of the crank, rpm",
        "angle": "old press: crank angle for tasks 3 and 4, degrees",
        "force": "old press: the billet's resistance at that angle, kN",
        "new_stroke": "successor: stroke, mm",
        "output": "successor: least output, parts a minute",
        "slow_time": "successor: least time of closing, s",
        "least_angle": "successor: least transmission angle allowed, degrees",
        "longest_rocker": "successor: longest rocker allowed, mm",
    },
    numbers=numbers,
    setup="""
        from labkit.machines import press

        old = press.build(  # the old press as a Mechanism; its lengths go in as metres
            crank=given.crank / 1000, coupler=given.coupler / 1000, rocker=given.rocker / 1000, rpm=given.rpm
        )
    """,
    figure="""
        from labkit.lessons.press.figures import draw_press

        draw_press(old, np.radians(130))
    """,
    tasks=[
        Task(
            name="travel",
            title="Swing and stroke",
            points=15,
            prose="""
                Find the old press's swing $\\alpha$, in degrees, and its stroke $H$, in mm. When the press
                is open, the pin $B$ is at $B''$, and you can find all three sides of the triangle
                $O_1O_2B''$.
            """,
            stub='travel = {"swing": ..., "stroke": ...}  # degrees, mm',
            solution="""
                l1, l2, l3 = given.crank, given.coupler, given.rocker
                l0 = np.hypot(l3, l2 - l1)
                # The rocker's angle from the line O2-O1: by the law of cosines, and from a right triangle.
                when_open = np.arccos((l0**2 + l3**2 - (l1 + l2) ** 2) / (2 * l0 * l3))
                when_closed = np.arctan2(l2 - l1, l3)
                alpha = when_open - when_closed
                travel = {"swing": np.degrees(alpha), "stroke": 2 * l3 * (1 - np.cos(alpha))}
            """,
            exercise=travel_exercise,
        ),
        Task(
            name="timing",
            title="Timing",
            points=15,
            prose="Find the old press's time ratio $K$, and the time of its working stroke, in seconds.",
            stub='timing = {"time_ratio": ..., "closing_time": ...}  # a ratio, s',
            solution="""
                l1, l2, l3 = given.crank, given.coupler, given.rocker
                l0 = np.hypot(l3, l2 - l1)
                # Seen from O1, the overlap angle is the angle from O2 to B' less that to B''.
                to_closed = np.arctan2(l3, l2 - l1)
                to_open = np.arccos((l0**2 + (l1 + l2) ** 2 - l3**2) / (2 * l0 * (l1 + l2)))
                theta_K = to_closed - to_open
                omega = given.rpm * np.pi / 30
                closing, opening = np.pi + theta_K, np.pi - theta_K
                timing = {"time_ratio": closing / opening, "closing_time": closing / omega}
            """,
            exercise=timing_exercise,
        ),
        Task(
            name="gap",
            title="Where the ram is",
            points=10,
            prose="""
                Find the ram's distance $s$ from its closed position, in mm, when the crank angle is
                `given.angle` degrees. The answer's name in Python is `gap`. Here and in task 4, you may solve
                the loop-closure equation yourself, as in lesson 01, or you may simulate the mechanism `old`.
                Each method is a good check of the other.
            """,
            stub="gap = ...  # mm",
            solution="""
                l1, l2, l3, phi = given.crank, given.coupler, given.rocker, np.radians(given.angle)
                x, y = -l3 + l1 * np.cos(phi), l1 - l2 + l1 * np.sin(phi)  # the pin A, seen from O2
                d = np.hypot(x, y)
                # Close the triangle A-O2-B, as in lesson 01.
                phi3 = np.arctan2(y, x) - np.arccos((d**2 + l3**2 - l2**2) / (2 * d * l3))
                # The ram is at x = 2 l3 cos(phi3), and closes at x = -2 l3.
                gap = 2 * l3 * (1 + np.cos(phi3))
            """,
            exercise=gap_exercise,
        ),
        Task(
            name="drive",
            title="Speed and torque",
            points=15,
            prose="""
                At the crank angle of task 3, find the ram's speed $v_C$, in m/s. Then find the driving torque
                $T$, in N·m, if the billet resists with a force $F_5$ of `given.force` kN. Neglect friction
                and masses, and give both as positive numbers.
            """,
            stub='drive = {"speed": ..., "torque": ...}  # m/s, N·m',
            solution="""
                l1, l2, l3 = given.crank / 1000, given.coupler / 1000, given.rocker / 1000
                phi, omega = np.radians(given.angle), given.rpm * np.pi / 30
                x, y = -l3 + l1 * np.cos(phi), l1 - l2 + l1 * np.sin(phi)  # the pin A, seen from O2
                d = np.hypot(x, y)
                phi3 = np.arctan2(y, x) - np.arccos((d**2 + l3**2 - l2**2) / (2 * d * l3))
                phi2 = np.arctan2(l3 * np.sin(phi3) - y, l3 * np.cos(phi3) - x)
                omega3 = omega * l1 * np.sin(phi - phi2) / (l3 * np.sin(phi3 - phi2))
                # Differentiate the ram's x = 2 l3 cos(phi3). Then balance the power: T omega = F v.
                speed = abs(2 * l3 * omega3 * np.sin(phi3))
                drive = {"speed": speed, "torque": 1000 * given.force * speed / omega}
            """,
            exercise=drive_exercise,
        ),
        Task(
            name="contact_angle",
            title="When the punch meets the billet",
            points=20,
            prose="""
                A switch on the crank's shaft must operate just as the punch meets the billet, when the ram's
                distance $s$ from closing equals `depth`.
                Write a function that gives the crank angle $\\varphi$ at that
                instant, in radians, on the **working** (closing) stroke of any such press. All four arguments
                are in mm. Work from the ram back to the crank, in plain NumPy: a call to labkit earns nothing
                here. To test it, give it your answer to task 3 as `depth`.
            """,
            stub="""
                def contact_angle(l1, l2, l3, depth):
                    return ...
            """,
            solution="""
                def contact_angle(l1, l2, l3, depth):
                    dphi3 = np.arccos(1 - depth / (2 * l3))  # the rocker's angle to the ram's line
                    x, y = l3 - l3 * np.cos(dphi3), l3 * np.sin(dphi3) + l2 - l1  # the pin B, seen from O1
                    reach = np.hypot(x, y)
                    # In the triangle O1-A-B. While the press closes, the crank is ahead of the line O1-B.
                    ahead = np.arccos((reach**2 + l1**2 - l2**2) / (2 * reach * l1))
                    return np.arctan2(y, x) + ahead
            """,
            exercise=contact_exercise,
        ),
        Task(
            name="successor",
            title="The successor",
            points=25,
            prose="""
                Choose the lengths, in mm, and the speed of a new press with the same layout. The customer has
                not heard of time ratios, and asks for this:

                - a stroke of `given.new_stroke` ± 0.3 mm;
                - at least `given.output` parts a minute, at one part a turn;
                - at least `given.slow_time` seconds from open to closed, so that the metal can flow;
                - a transmission angle, between coupler and rocker, never below `given.least_angle` degrees;
                - a rocker no longer than `given.longest_rocker` mm.

                Your press is built and run, so any design that meets the brief passes. One that misses the
                stroke earns nothing.
            """,
            stub='successor = {"crank": ..., "coupler": ..., "rocker": ..., "rpm": ...}  # mm, rpm',
            solution="""
                # Run no faster than asked: that needs the least time ratio, which transmits best.
                period = 60 / given.output
                ratio = given.slow_time / (period - given.slow_time) + 0.001  # with a small margin
                # The longest rocker sets the least swing. From there up, take the swing that transmits best.
                least_swing = np.arccos(1 - given.new_stroke / (2 * given.longest_rocker))
                swings = np.linspace(least_swing + 0.001, np.radians(70), 100)
                swing = swings[press.transmission_map([ratio], swings).least_angle.argmax()]
                new = press.synthesize(stroke=given.new_stroke / 1000, time_ratio=ratio, swing=swing)
                successor = {
                    "crank": 1000 * new.crank,
                    "coupler": 1000 * new.coupler,
                    "rocker": 1000 * new.rocker,
                    "rpm": given.output,
                }
            """,
            exercise=successor_exercise,
        ),
    ],
)
