"""Homework for lesson 11: work out what an existing cam does, then redesign it for a higher speed."""

import cmath
import functools
import math

import numpy as np

from labkit import cams
from labkit.exercises import Design, Function, Limit, Number, Slip
from labkit.grading import Assignment, Task
from labkit.lessons.cams._marking import build, forces_of, program, shape_of

TURN = np.linspace(0, math.tau, 1440, endpoint=False)


def numbers(draw):
    lift = draw.between(20, 48, step=0.5)
    rise, dwell, back = (
        draw.between(75, 105, step=1),
        draw.between(30, 60, step=1),
        draw.between(135, 170, step=1),
    )
    mass, roller = draw.between(0.8, 4, step=0.05), draw.between(8, 12, step=0.5)
    new_rpm = round(rise * math.sqrt(draw.between(2.0, 3.4, step=0.01) * 170 / lift) / 5) * 5
    share = draw.between(0.58, 0.7, step=0.01)
    scale = 0.208 * mass * lift * (new_rpm / rise) ** 2  # a force that suits this machine, N
    return {
        "lift": lift,
        "rise": rise,
        "dwell": dwell,
        "back": back,
        "rpm": round(share * new_rpm),
        "base_radius": round(lift * draw.between(1.6, 2.1, step=0.01)),
        "roller": roller,
        "offset": draw.between(3, 9, step=0.5),
        "mass": mass,
        "stiffness": round(scale * share**2 / lift * draw.between(0.3, 0.6, step=0.01), 2),
        "preload": round(scale * share**2 * draw.between(0.8, 1.2, step=0.01)),
        "angle": rise + dwell + round(back * draw.between(0.22, 0.4, step=0.01)),
        "least_radius": draw.between(4, 12, step=0.5),
        "new_rpm": new_rpm,
        "largest_base": round(lift * (98 / rise + 98 / back - 0.45) - roller + 0.6, 1),
        "least_force": round(0.2 * scale),
        "greatest_force": round(1.42 * scale),
    }


@functools.lru_cache(maxsize=8)
def motion(given):
    return program(given.lift / 1000, given.rise, given.dwell, given.back, "3-4-5")


def old_cam(given, side=1):
    follower = cams.TranslatingRoller(given.roller / 1000, side * given.offset / 1000)
    return cams.Cam(motion(given), follower, given.base_radius / 1000)


def peaks_exercise(given, draw):
    def peaks(degrees=given.rise, omega=given.rpm * math.pi / 30, velocity=1.875, acceleration=5.7735):
        rate, lift = omega / math.radians(degrees), given.lift / 1000
        return {"v_max": velocity * lift * rate, "a_max": acceleration * lift * rate**2}

    slips = [
        Slip("return", peaks(given.back), "Those are the return's peaks. The rise is quicker.", credit=0.5),
        Slip("rpm", peaks(omega=given.rpm), "Turn the cam's rpm into rad/s.", credit=0.5),
        Slip("no-omega", peaks(omega=1), "Those are s′ and s″. Multiply them by ω and by ω²."),
        Slip("cycloidal", peaks(velocity=2, acceleration=math.tau), "Those are for the cycloidal law."),
    ]
    return Number("peaks", peaks(), {"v_max": "m/s", "a_max": "m/s²"}, positive=True, slips=slips)


def contact_exercise(given, draw):
    theta = math.radians(given.angle)
    s, ds, dds = (motion(given).lift(theta, order)[0] for order in range(3))

    def contact(g=9.81, side=1, omega=given.rpm * math.pi / 30):
        beta = old_cam(given, side).pressure_angle(theta)[0]
        vertical = given.preload + 1000 * given.stiffness * s + given.mass * (g + omega**2 * dds)
        return {"beta": math.degrees(beta), "force": vertical / math.cos(beta), "torque": vertical * ds}

    slips = [
        Slip(
            "offset-sign",
            contact(side=-1),
            "On a return s′ is negative, so the offset makes β larger in size.",
        ),
        Slip("no-inertia", contact(omega=0), "You left out the follower's acceleration."),
        Slip("no-weight", contact(g=0), "You left out the follower's weight.", credit=0.5),
        Slip(
            "vertical-part",
            {"force": contact()["torque"] / ds},
            "That is the vertical part of the force. The whole force is along the common normal.",
            credit=0.5,
        ),
    ]
    units = {"beta": "deg", "force": "N", "torque": "N·m"}
    return Number("contact", lambda g=9.81: contact(g), units, positive=["force"], slips=slips)


def flat_exercise(given, draw):
    s, ds, dds = (1000 * motion(given).lift(TURN, order) for order in range(3))
    slips = [
        Slip(
            "no-lift",
            {"base_radius": given.least_radius - dds.min()},
            "The radius of curvature contains s too.",
        ),
        Slip(
            "no-margin",
            {"base_radius": -(s + dds).min()},
            "That cam has a sharp corner. Add the least radius of curvature.",
            credit=0.5,
        ),
        Slip(
            "symmetric",
            {"face_width": 2 * ds.max()},
            "The return needs less width than the rise.",
            credit=0.5,
        ),
    ]
    expected = {"base_radius": given.least_radius - (s + dds).min(), "face_width": np.ptp(ds)}
    return Number("flat", expected, "mm", rtol=0.002, positive=True, slips=slips)


def jump_exercise(given, draw):
    def rpm(g=9.81, stiffness=1000 * given.stiffness):
        return old_cam(given).jump_speed(given.mass, stiffness, given.preload + given.mass * g) * 30 / math.pi

    slips = [
        Slip("no-weight", rpm(g=0), "You left out the weight, which helps the spring.", credit=0.5),
        Slip("preload-only", rpm(stiffness=0), "The spring's force grows with the lift."),
    ]
    return Number("jump_rpm", lambda g=9.81: rpm(g), "rpm", positive=True, slips=slips)


def arm_point(theta, swing, l0, l2, r_p, turn=-1, lift=1):
    psi = math.acos((l0**2 + l2**2 - r_p**2) / (2 * l0 * l2)) + lift * swing
    point = (l0 - cmath.rect(l2, -psi)) * cmath.rect(1, turn * theta)
    return point.real, point.imag


def pitch_exercise(given, draw):
    inputs = []
    for _ in range(5):
        l0 = draw.between(100, 160, step=0.1)
        l2, r_p = (round(l0 * draw.between(*shares, step=0.001), 1) for shares in ((0.75, 0.9), (0.35, 0.5)))
        inputs.append((draw.between(0.3, 2.8, step=0.01), draw.between(0.05, 0.4, step=0.001), l0, l2, r_p))
    slips = [
        Slip(
            "wrong-turn",
            functools.partial(arm_point, turn=1),
            "Seen from a counter-clockwise cam, the follower goes round clockwise.",
            credit=0.5,
        ),
        Slip(
            "frame-axes",
            functools.partial(arm_point, turn=0),
            "That is the roller's centre in the frame's axes. Turn it into the cam's axes.",
            credit=0.5,
        ),
        Slip("swing-inwards", functools.partial(arm_point, lift=-1), "A swing makes the angle ψ larger."),
    ]
    arguments = {"theta": "rad", "swing": "rad", "l0": "mm", "l2": "mm", "r_p": "mm"}
    return Function(
        "pitch_point", arm_point, inputs, {"x": "mm", "y": "mm"}, slips=slips, arguments=arguments
    )


def redesign_exercise(given, draw):
    def simulate(base_radius, offset, stiffness, preload):
        follower = cams.TranslatingRoller(given.roller / 1000, offset / 1000)
        shape = shape_of(build(motion(given), follower, base_radius / 1000))
        return shape | forces_of(
            motion(given), given.mass, given.new_rpm * math.pi / 30, 1000 * stiffness, preload
        )

    limits = [
        Limit("base radius", high=given.largest_base, unit="mm", hint="An offset lets the cam be smaller."),
        Limit(
            "greatest pressure angle",
            high=30,
            unit="°",
            hint="Make the rise and the return equally steep. A larger cam makes both less steep.",
        ),
        Limit(
            "least vertical force",
            low=given.least_force,
            unit="N",
            hint="Preload adds force at every lift. Stiffness adds none in the lower dwell.",
            essential=True,
        ),
        Limit(
            "greatest vertical force",
            high=given.greatest_force,
            unit="N",
            hint="Use less preload, and more stiffness.",
        ),
    ]
    units = {"base_radius": "mm", "offset": "mm", "stiffness": "N/mm", "preload": "N"}
    return Design("redesign", list(units), simulate, limits, unit=units)


ASSIGNMENT = Assignment(
    name="cams",
    title="A faster cam for a packing machine",
    introduction=r"""
        In a packing machine, a cam lifts a table with a carton on it. Work out what the present cam does, and
        then redesign the cam and its spring for a higher speed. The dimensions are illustrative.

        The cam turns counter-clockwise at a constant speed, under a vertical translating roller follower. The
        stem's line is at $x = e$, to the right of the cam's centre. From $\theta = 0$ the follower rises,
        dwells, returns, and dwells for the rest of the turn. The rise and the return both follow the **3-4-5
        polynomial**. A spring and the follower's weight hold the roller on the cam. Neglect friction, and
        take $g = 9.81$ m/s². The symbols and the signs are those of lesson 11.

        **The units differ from the lesson's.** Here lengths are in **millimetres**, most angles are in
        **degrees**, and a spring's stiffness is in **N/mm**. Each task states its units, and so does the
        table of your numbers. labkit's own functions still take metres, radians and N/m. You may use them in
        every task except task 5. Round only your final answers.
    """,
    givens={
        "lift": "stroke H, mm",
        "rise": "angle of the rise, degrees",
        "dwell": "angle of the upper dwell, degrees",
        "back": "angle of the return, degrees",
        "roller": "radius of the roller, mm",
        "mass": "mass of the follower with its load, kg",
        "rpm": "present cam: speed, rpm",
        "base_radius": "present cam: base radius, mm",
        "offset": "present cam: offset e, mm",
        "stiffness": "present spring: stiffness k, N/mm",
        "preload": "present spring: preload, N",
        "angle": "rotation θ for task 2, degrees",
        "least_radius": "least radius of curvature for task 3, mm",
        "new_rpm": "redesign: speed, rpm",
        "largest_base": "redesign: largest base radius allowed, mm",
        "least_force": "redesign: least vertical force allowed, N",
        "greatest_force": "redesign: greatest vertical force allowed, N",
    },
    numbers=numbers,
    setup="""
        from labkit import cams

        program = cams.Program(  # the follower's motion, in metres and radians
            [
                cams.Rise(given.lift / 1000, np.radians(given.rise), "3-4-5"),
                cams.Dwell(np.radians(given.dwell)),
                cams.Return(given.lift / 1000, np.radians(given.back), "3-4-5"),
                cams.Dwell(np.radians(360 - given.rise - given.dwell - given.back)),
            ]
        )
    """,
    figure="""
        from labkit.lessons.cams.figures import pressure_angle

        pressure_angle()  # the layout and the symbols, not to your scale
    """,
    tasks=[
        Task(
            name="peaks",
            title="Velocity and acceleration",
            points=10,
            prose="""
                Find the follower's greatest speed, in m/s, and its greatest acceleration, in m/s², over a
                whole turn of the present cam. Give both as positive numbers.
            """,
            stub='peaks = {"v_max": ..., "a_max": ...}  # m/s, m/s²',
            solution="""
                rate = given.rpm * np.pi / 30 / np.radians(given.rise)  # the rise is the quicker move
                H = given.lift / 1000
                peaks = {"v_max": 1.875 * H * rate, "a_max": 5.774 * H * rate**2}
            """,
            exercise=peaks_exercise,
        ),
        Task(
            name="contact",
            title="One instant of the return",
            points=20,
            prose="""
                The present cam has turned by `given.angle` degrees. Find the pressure angle $\\beta$, in
                degrees and with its sign. Find the size of the whole contact force $R_{12}$, in N. Find the
                driving torque $T$, in N·m, which is positive counter-clockwise.
            """,
            stub='contact = {"beta": ..., "force": ..., "torque": ...}  # degrees, N, N·m',
            solution="""
                s, ds, dds = (program.lift(np.radians(given.angle), order)[0] for order in range(3))
                e, r_p = given.offset / 1000, (given.base_radius + given.roller) / 1000
                beta = np.arctan((ds - e) / (np.sqrt(r_p**2 - e**2) + s))
                omega = given.rpm * np.pi / 30
                vertical = given.preload + 1000 * given.stiffness * s + given.mass * (9.81 + omega**2 * dds)
                whole = vertical / np.cos(beta)
                contact = {"beta": np.degrees(beta), "force": whole, "torque": vertical * ds}
            """,
            exercise=contact_exercise,
        ),
        Task(
            name="flat",
            title="A flat face instead",
            points=15,
            prose="""
                Suppose that a flat face took the place of the roller, with the same motion. The profile's
                radius of curvature must nowhere be less than `given.least_radius` mm. Find the least base
                radius. Find also the width of the part of the face that the cam touches. Give both in mm, to
                within 0.2%.
            """,
            stub='flat = {"base_radius": ..., "face_width": ...}  # mm',
            solution="""
                turn = np.radians(np.arange(0, 360, 0.2))
                s, ds, dds = (1000 * program.lift(turn, order) for order in range(3))
                flat = {"base_radius": given.least_radius - (s + dds).min(), "face_width": np.ptp(ds)}
            """,
            exercise=flat_exercise,
        ),
        Task(
            name="jump_rpm",
            title="How fast can it run?",
            points=10,
            prose="Find the jump speed of the present cam with the present spring, in rpm.",
            stub="jump_rpm = ...  # rpm",
            solution="""
                turn = np.radians(np.arange(0, 360, 0.2))
                s, dds = program.lift(turn), program.lift(turn, 2)
                pressing = given.preload + given.mass * 9.81 + 1000 * given.stiffness * s
                squares = pressing[dds < 0] / (given.mass * -dds[dds < 0])
                jump_rpm = np.sqrt(squares.min()) * 30 / np.pi
            """,
            exercise=jump_exercise,
        ),
        Task(
            name="pitch_point",
            title="The pitch curve for an arm",
            points=20,
            prose="""
                Another cam of the machine turns counter-clockwise under an oscillating roller follower, as in
                section 9 of the lesson. The cam's centre is the origin, and the arm's pivot is at $(l_0, 0)$.
                The arm has the length $l_2$, and its roller is above the $x$ axis. The prime radius is `r_p`.
                When the cam has turned by `theta`, the arm has swung outwards from its lowest position by
                `swing`. Both angles are in radians, and the three lengths are in mm.

                Write a function that returns the roller's centre $(x, y)$ **in the cam's own axes**, in mm.
                Those axes are the frame's axes at $\\theta = 0$. Use plain NumPy: a call to labkit earns
                nothing here. To test your function, compare it with the method `pitch` of a `cams.Cam`.
            """,
            stub="""
                def pitch_point(theta, swing, l0, l2, r_p):
                    return ..., ...
            """,
            solution="""
                def pitch_point(theta, swing, l0, l2, r_p):
                    psi = np.arccos((l0**2 + l2**2 - r_p**2) / (2 * l0 * l2)) + swing
                    x, y = l0 - l2 * np.cos(psi), l2 * np.sin(psi)  # in the frame's axes
                    return x * np.cos(theta) + y * np.sin(theta), -x * np.sin(theta) + y * np.cos(theta)
            """,
            exercise=pitch_exercise,
        ),
        Task(
            name="redesign",
            title="The faster machine",
            points=25,
            prose="""
                The machine is to run at `given.new_rpm` rpm, with the same motion, roller and mass. Choose a
                new base radius, offset and spring, so that:

                - the base radius is at most `given.largest_base` mm;
                - the size of the pressure angle never exceeds 30°, on the rise or on the return;
                - the cam's vertical force $R_{12y}$ is never below `given.least_force` N;
                - that force is never above `given.greatest_force` N.

                Your cam is built and run, so any design that meets the limits passes. One that is undercut,
                or that misses the least force, earns nothing.
            """,
            stub="""
                # mm, mm, N/mm, N
                redesign = {"base_radius": ..., "offset": ..., "stiffness": ..., "preload": ...}
            """,
            solution="""
                turn = np.radians(np.arange(0, 360, 0.5))
                s, ds, dds = (program.lift(turn, order) for order in range(3))
                e = (ds.max() + ds.min()) / 2  # the rise and the return are then about equally steep
                y0 = (abs(ds - e) / np.tan(np.radians(30)) - s).max()
                # The least preload that serves in the lower dwell, and then the softest spring that will do.
                wanted = 1.02 * given.least_force
                preload = max(0, 1.02 * wanted - given.mass * 9.81)
                force = preload + given.mass * (9.81 + (given.new_rpm * np.pi / 30) ** 2 * dds)
                k = ((wanted - force[force < wanted]) / s[force < wanted]).max()
                redesign = {
                    "base_radius": 1000 * np.hypot(y0, e) - given.roller + 0.05,
                    "offset": 1000 * e,
                    "stiffness": k / 1000,
                    "preload": preload,
                }
            """,
            exercise=redesign_exercise,
        ),
    ],
)
