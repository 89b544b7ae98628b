"""Stage 1 of the term project: the linkage's motion and forces.

The general solver gives the answers. The worked answer is written for one scheme, and calls no solver.
"""

import dataclasses
import functools

import numpy as np

from labkit import Load
from labkit.exercises import Function, Number, Slip
from labkit.grading import Assignment, HandMarkedTask, Task
from labkit.machines import six_bars
from labkit.machines.six_bars._project import MEANINGS, OVERVIEW, stage_numbers


def numbers(draw):
    return stage_numbers(draw, six_bars.GIVENS)


@functools.lru_cache(maxsize=16)
def machine(given, g=9.81, still=False, always=False):
    """`still` leaves out the inertia loads, and `always` lets the working force act in both strokes."""
    whole, (x, y) = six_bars.mechanism(given), given.force
    force = [f"({part}) * (({x}) * D.vx + ({y}) * D.vy < 0)" for part in (x, y)]
    return whole.replace(
        gravity=g,
        loads=whole.loads if always else [Load("link5", "D", force=force)],
        driver=dataclasses.replace(whole.driver, rpm=1e-3 if still else given.rpm),
    )


def omissions(result):
    return [
        Slip("no-weights", result(g=0), "The links' weights are missing.", 0.5),
        Slip("no-inertia", result(still=True), "The inertia loads are missing.", 0.3),
    ]


def hidden_angles(draw):
    return [(float(np.radians(sixth + draw.between(5, 55, step=1))),) for sixth in range(0, 360, 60)]


def stroke_exercise(given, draw):
    tool = machine(given).motion(machine(given).cycle(3600)).point("D")
    share = float(np.mean(tool.velocity @ given.force < 0))
    expected = {
        "H": np.ptp(tool.position @ given.force) / np.hypot(*given.force),
        "working": 2 * np.pi * share,
    }
    hints = {
        "H": "Subtract the least value of D's coordinate from its greatest value.",
        "working": "Find the crank angles of the two extreme positions, to a tenth of a degree.",
    }
    idle = Slip(
        "idle-stroke",
        {"working": 2 * np.pi * (1 - share)},
        "That is the idle stroke. In the working stroke, D moves against the force.",
        0.5,
    )
    return Number("stroke", expected, {"H": "m", "working": "rad"}, positive=True, hint=hints, slips=[idle])


def tool_exercise(given, draw):
    def reference(phi):
        tool = machine(given).motion(phi).point("D")
        return tool.position[0], tool.velocity[0], tool.acceleration[0]

    hints = {
        "r_D": "Compare each dyad's configuration with the drawing.",
        "v_D": "Check that ω is in rad/s, and compare the velocity with the change of your positions.",
        "a_D": "Check the normal components, and the Coriolis component if a guide turns. "
        "With finite differences, use a step of about 0.0001 rad.",
    }
    no_speed = Slip(
        "by-angle",
        lambda phi: tuple(vector / (given.rpm * np.pi / 30) ** n for n, vector in enumerate(reference(phi))),
        "Those are derivatives with respect to the crank angle, and not the time. Use the crank's speed.",
        0.5,
    )
    return Function(
        "tool_motion",
        reference,
        hidden_angles(draw),
        {"r_D": "m", "v_D": "m/s", "a_D": "m/s²"},
        arguments={"phi": "rad"},
        hint=hints,
        rtol=0.002,
        slips=[no_speed],
    )


def reactions_exercise(given, draw):
    def reactions(**changes):
        forces = machine(given, **changes).forces(np.radians(given.angle_deg))
        return {
            "R_C": forces.pin("C", on="link4")[0].tolist(),
            "R12": forces.pin("A", on="link2")[0].tolist(),
        }

    hints = {
        "R_C": "Draw the free-body diagrams of links 4 and 5, with their weights and inertia loads.",
        "R12": "The first dyad also carries the force of link 4 at C, which is opposite to R_C.",
    }
    slips = omissions(lambda **changes: lambda: reactions(**changes))
    return Number("reactions", lambda g=9.81: reactions(g=g), "N", hint=hints, slips=slips)


def torque_exercise(given, draw):
    def torque(**changes):
        return lambda phi: machine(given, **changes).forces(phi).driving_torque[0]

    both = Slip("both-strokes", torque(always=True), "The working force is zero in the idle stroke.", 0.5)
    return Function(
        "driving_torque",
        lambda phi, g=9.81: torque(g=g)(phi),
        hidden_angles(draw),
        "N·m",
        arguments={"phi": "rad"},
        rtol=0.002,
        hint="The powers of the driving torque, F, the weights and the inertia loads add up to zero.",
        slips=[*omissions(torque), both],
    )


# The worked answer's steps for each kind of dyad, whose links are i and j. It is driven at the pin P; K is
# its inner pin, and Q its fixed pivot. Link n lies along the unit vector u[n], from the point start[n].
POSITIONS = {
    "four-bar": """
    {Q} = complex(*given.{Q})  # the law of cosines in the triangle {P}{K}{Q}
    d = abs({Q} - {P})
    corner = np.arccos((given.l{i} ** 2 + d**2 - given.l{j} ** 2) / (2 * given.l{i} * d))
    u[{i}] = ({Q} - {P}) / d * np.exp(1j * given.side_{K} * corner)
    {K} = {P} + given.l{i} * u[{i}]
    u[{j}], start[{i}], start[{j}] = ({K} - {Q}) / given.l{j}, {P}, {Q}""",
    "slider": """
    u[{j}] = {guide} + 0 * {P}  # the guide's direction; h is the distance from {P} to the guide
    h = cross(u[{j}], {through} - {P})
    u[{i}] = ({side} * np.sqrt(given.l{i} ** 2 - h**2) + 1j * h) * u[{j}] / given.l{i}
    {K} = {P} + given.l{i} * u[{i}]
    start[{i}], start[{j}] = {P}, {K}""",
    "slotted link": """
    {Q} = complex(*given.{Q})  # links {i} and {j} lie along the line from {Q} to {P}
    u[{i}] = u[{j}] = ({P} - {Q}) / abs({P} - {Q})
    start[{i}], start[{j}] = {P}, {Q}""",
    "rocking block": """
    {Q} = complex(*given.{Q})  # links {i} and {j} lie along the line from {P} to {Q}
    u[{i}] = u[{j}] = ({Q} - {P}) / abs({Q} - {P})
    start[{i}], start[{j}] = {P}, {Q}""",
}
# Two equations of equilibrium in which the force at P is the only unknown.
EQUATIONS = {
    "four-bar": "moments(start[{i}] + given.l{i} * u[{i}], [{i}]), moments(start[{j}], [{i}, {j}])",
    "slider": "moments(start[{j}], [{i}]), forces(u[{j}], [{i}, {j}])",
    "slotted link": "forces(u[{i}], [{i}]), moments(start[{j}], [{i}, {j}])",
}
EQUATIONS["rocking block"] = EQUATIONS["slotted link"]


def steps(templates, given):
    """The lines for the student's first dyad, and those for the second."""
    scheme, vertical = six_bars.SCHEMES[given.scheme], given.x5 is not None
    first = {"i": 2, "j": 3, "P": "A", "K": "B", "Q": "O2", "side": 1, "guide": 1, "through": "1j * given.y3"}
    second = {"i": 4, "j": 5, "P": "C", "K": "D", "Q": "O3", "side": "given.side_D"}
    second |= {"guide": "1j", "through": "given.x5"} if vertical else {"guide": 1, "through": "1j * given.y5"}
    return templates[scheme.first].format(**first), templates[scheme.second].format(**second)


def stroke_solution(given):
    scheme, (first, second) = six_bars.SCHEMES[given.scheme], steps(POSITIONS, given)
    if scheme.second == "slotted link":
        second += "\n    D = O3 + given.l5 * u[5]"
    turn = " * np.exp(1j * np.radians(given.psi_deg))" if given.psi_deg else ""
    return f"""
# A vector (x, y) is written as the complex number x + iy.
def dot(a, b):
    return (np.conj(a) * b).real


def cross(a, b):
    return (np.conj(a) * b).imag


def positions(phi):
    u, start = {{}}, {{}}  # each link's direction, and the point from which its lengths are measured
    A = given.l1 * np.exp(1j * phi){first}
    C = start[{scheme.carrier}] + given.lC * u[{scheme.carrier}]{turn}{second}
    return u, start, D


F = complex(*given.force)
travel = -dot(F, positions(np.radians(np.arange(0, 360, 0.05)))[2]) / abs(F)  # grows in the working stroke
stroke = {{"H": np.ptp(travel), "working": np.radians(0.05 * (travel.argmax() - travel.argmin()) % 360)}}"""


def tool_solution(given):
    return """
        omega, step = given.rpm * np.pi / 30, 1e-4


        def rates(values):
            # A value, and its two derivatives in time, from its values at phi - step, phi and phi + step.
            before, now, after = values
            return now, omega * (after - before) / (2 * step), omega**2 * (after - 2 * now + before) / step**2


        def around(phi):
            return positions(phi + step * np.array([-1, 0, 1]))


        def tool_motion(phi):
            return tuple(np.array([each.real, each.imag]) for each in rates(around(phi)[2]))
    """


def reactions_solution(given):
    first, second = steps(EQUATIONS, given)
    return f"""
def known_loads(phi):
    # Each is (link, point, force, couple, power).
    u, start, D = around(phi)
    r_D, v_D, _ = rates(D)
    loads = [(5, r_D, F, 0, dot(F, v_D))] if dot(F, v_D) < 0 else []
    for n, distance in (2, given.AS2), (3, given.O2S3), (4, given.CS4), (5, given.O3S5):
        r_S, v_S, a_S = rates(start[n] + (distance or 0) * u[n])
        _, omega_n, epsilon_n = rates(np.angle(u[n] / u[n][1]))
        force, couple = given[f"m{{n}}"] * (-9.81j - a_S), -(given[f"I{{n}}"] or 0) * epsilon_n
        loads.append((n, r_S, force, couple, dot(force, v_S) + couple * omega_n))
    return loads


def moments(centre, links):
    return links, lambda point, force, couple: cross(point - centre, force) + couple


def forces(direction, links):
    return links, lambda point, force, couple: dot(direction, force)


def reaction(pin, *equations):
    # The force at this pin for which both equations of equilibrium hold.
    rows = [[term(pin, 1, 0), term(pin, 1j, 0)] for _, term in equations]
    known = [sum(term(*load[1:4]) for load in loads if load[0] in links) for links, term in equations]
    return -np.linalg.solve(rows, known)


u, start, _ = positions(np.radians(given.angle_deg))
loads = known_loads(np.radians(given.angle_deg))
R_C = reaction(start[4], {second})
loads.append(({six_bars.SCHEMES[given.scheme].carrier}, start[4], -complex(*R_C), 0))  # link 4 pushes back
R12 = reaction(start[2], {first})
reactions = {{"R_C": R_C, "R12": R12}}"""


def torque_solution(given):
    return """
        def driving_torque(phi):
            return -sum(power for *_, power in known_loads(phi)) / omega


        # The check: the two results agree.
        driving_torque(np.radians(given.angle_deg)), cross(start[2], complex(*R12))
    """


ASSIGNMENT = Assignment(
    name="term_project_1",
    title="Term project, stage 1: the linkage's motion and forces",
    introduction=OVERVIEW
    + r"""
In this stage you analyse the linkage. It has a frame, a crank and two dyads. Your classmates have other kinds
of dyad, so their equations will not fit your machine. It is also a different machine from the one in the
homework "A six-bar of your own", but the methods are the same.

The $x$ axis points to the right from the crank's pivot $O_1$, and the $y$ axis points up. Angles and torques
are positive counter-clockwise. Gravity acts downwards, with $g = 9.81$ m/s². In this stage the crank turns at
the constant speed `given.rpm`. Its centre of mass is at $O_1$. A block or a slider has its centre of mass at
its pin, and we leave out its moment of inertia. There is no friction.

The workpiece resists the tool with the working force $\mathbf{F}$, which acts on link 5 at $D$. This force
has a constant size, and lies along the $x$ axis or the $y$ axis. **It acts only while $D$ moves against it**,
which is when $\mathbf{F} \cdot \mathbf{v}_D < 0$. That part of the turn is the **working stroke**. The rest
of the turn is the **idle stroke**, in which the working force is zero. Each turn has one stroke of each kind.

Work in metres, seconds, radians and newtons. Note that the table gives the speed in rpm, and its angles in
degrees. Give a vector as its two components, such as `np.array([x, y])`. A later task may call the functions
that you wrote for an earlier task of this notebook. But the functions of tasks 2 and 4 must not call anything
of labkit's, either directly or through another function. This includes the `dyads` functions of lesson 01.
You may use labkit to check your results.
""",
    givens={name: MEANINGS[name] for name in six_bars.GIVENS},
    numbers=numbers,
    figure="""
        from labkit.machines import six_bars

        print(six_bars.describe(given))
        six_bars.draw(given)
    """,
    tasks=[
        Task(
            name="stroke",
            title="The working stroke",
            points=4,
            prose="""
                First write a function that finds the joints' positions at a crank angle. Solve the first
                dyad, find $C$, and then solve the second dyad. Both dyads keep the configuration of the
                drawing. This function is not marked by itself, but every task depends on it. So call it at
                the angle of the drawing, and compare its $C$ and $D$ with the drawing before you go on.

                Section 5 of lesson 01 solves a dyad with three pins. Its fixed pivot is on the $x$ axis, so
                put your own pivot's coordinates into its equation (5). Section 15 of lesson 01 solves a block
                that slides along a turning link. Section 3 of lesson 03 solves a rod and a slider.

                Then follow $D$ through a whole turn, in steps of 0.1° or less. Look at its $x$ coordinate if
                the working force is horizontal, and at its $y$ coordinate if that force is vertical. The
                stroke $H$ is the greatest value of this coordinate minus its least value. Find `H`, in
                metres. Find also `working`, the angle through which the crank turns during the working
                stroke, in radians. Give both as positive numbers, to within 0.5%. If the crank passes 360°
                during the working stroke, add one turn to the angle at which that stroke ends. Lesson 02
                teaches extreme positions.
            """,
            stub='stroke = {"H": ..., "working": ...}  # m, rad',
            solution=stroke_solution,
            exercise=stroke_exercise,
        ),
        Task(
            name="tool_motion",
            title="The motion of the tool",
            points=9,
            prose="""
                Write a function that takes one crank angle, in radians, and returns three vectors: the
                position of $D$ in m, its velocity in m/s, and its acceleration in m/s². Each of the three
                earns its own marks, and must be right to within 0.2%.

                You may solve each dyad's velocity and acceleration equations, as sections 9 to 15 of lesson
                01 teach. Or you may differentiate your positions by finite differences, as "How to test a
                derivative" in section 14 of that lesson shows. It is best to do both, and to compare them.
                Use plain NumPy inside the function.

                For finite differences, let the crank turn by about 0.0001 rad between one position and the
                next. **A much smaller step is worse.** The positions are then so nearly equal that the
                computer's rounding spoils the acceleration.
            """,
            stub="def tool_motion(phi):\n    return ..., ..., ...  # r_D in m, v_D in m/s, a_D in m/s²",
            solution=tool_solution,
            exercise=tool_exercise,
        ),
        Task(
            name="reactions",
            title="Two reactions",
            points=5,
            prose=r"""
                The crank is at the angle of the drawing, `given.angle_deg`, which is in the working stroke.
                Load each link with its weight, its inertia force and its inertia torque. Load link 5 with the
                working force too. Solve the second dyad first. Sections 4 and 5 of lesson 03 teach this for a
                rod and a slider.

                For any dyad, look for two equations in which the only unknown is the force at the pin that
                drives the dyad. Write the first equation for the link that has this pin. Take moments about
                the pin between the dyad's two links or, if those links slide on each other, add the forces
                along the slide. Write the second equation for both links together. Take moments about the
                dyad's fixed pivot or, if it has a fixed guide, add the forces along the guide. When you come
                to the first dyad, remember that link 4 pushes back on it at $C$.

                Find `R_C`, the force that acts **on link 4** at the pin $C$. Then find `R12`, the force
                $\mathbf{R}_{12}$ of the crank **on link 2** at the pin $A$. Give each as its $x$ and $y$
                components, in newtons and to within 0.5%.
            """,
            stub='reactions = {"R_C": [..., ...], "R12": [..., ...]}  # N',
            solution=reactions_solution,
            exercise=reactions_exercise,
        ),
        Task(
            name="driving_torque",
            title="The driving torque",
            points=6,
            prose=r"""
                Write a function that takes one crank angle, in radians, and returns the driving torque $T$
                that keeps the crank at its constant speed, in N·m and with its sign. It must be right to
                within 0.2%. Use Zhukovsky's lever, or the equation of virtual power that the lever stands
                for. Sections 2 to 7 of lesson 04 teach them. Remember that the working force is zero in the
                idle stroke. Use plain NumPy inside the function.

                You can now check task 3. At the angle of the drawing, $T$ must equal
                $x_A R_{12y} - y_A R_{12x}$. If it does not, one of the two calculations has a mistake.
            """,
            stub="def driving_torque(phi):\n    return ...  # N·m",
            solution=torque_solution,
            exercise=torque_exercise,
        ),
        HandMarkedTask(
            name="diagrams",
            title="Two diagrams",
            prose="""
                Draw two diagrams of your linkage at the angle of the drawing, on paper or with a program.

                1. Draw the velocity polygon to a scale that you state. Mark its pole, and the images of $A$,
                   $C$ and $D$. Measure $v_D$ in it, and compare that with your result of task 2. Section 10
                   of lesson 01 teaches the polygon.
                2. Draw the free-body diagrams of links 4 and 5, with a name on every force and couple. Under
                   them, write the equations from which you found `R_C`. Section 5 of lesson 03 teaches these.

                The marks are for the method. A wrong number from an earlier task costs nothing more here.
            """,
            rubric={
                "Every side of the polygon has the right direction, and the scale is stated": 2,
                "The measured speed of D is compared with the calculated one": 1,
                "The free-body diagrams show every weight, inertia load, reaction and working force": 2,
                "The equations agree with the diagrams, and are enough to find the force at C": 1,
            },
            solution="""
                The velocity of $A$ is perpendicular to the crank. The velocity of one point of a link
                relative to another is perpendicular to the line between them, and a sliding velocity lies
                along its guide or slot. The images of a link's points form a figure similar to the link,
                which gives the image of $C$. A careful drawing gives $v_D$ to within a few per cent.

                Links 4 and 5 each carry a weight and an inertia force at the centre of mass, and a long link
                carries an inertia torque too. Link 5 carries the working force. A pin's reaction has two
                components, and that of a guide or slot is perpendicular to it. Two equations give `R_C`:

                - with three pins, moments about $D$ for link 4, and about $O_3$ for both links;
                - with a slider, moments about $D$ for link 4, and forces along the guide for both links;
                - with a slotted link, forces along the slot for link 4, and moments about $O_3$ for both.
            """,
        ),
    ],
)
