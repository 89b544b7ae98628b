"""Stage 4 of the term project: the cam, and a note on the whole machine.

The cam's timing is given, and its speed follows from the allowed fluctuation, so no earlier result is needed.
"""

import cmath
import functools
import math

import numpy as np

from labkit import cams
from labkit.errors import DesignError
from labkit.exercises import Design, Function, Limit, Number, Slip
from labkit.grading import Assignment, HandMarkedTask, Task
from labkit.machines.six_bars._project import MEANINGS, OVERVIEW, stage_numbers

NAMES = [
    *("rpm", "fluctuation", "law", "lift", "rise_deg", "dwell_deg", "return_deg", "roller", "follower_mass"),
    *("largest_base", "least_force", "greatest_force"),
]
TURN = np.linspace(0, math.tau, 2880, endpoint=False)


def numbers(draw):
    return stage_numbers(draw, NAMES)


@functools.lru_cache(maxsize=8)
def follower_motion(given):
    up, top, down = np.radians([given.rise_deg, given.dwell_deg, given.return_deg])
    rise, back = cams.Rise(given.lift, up, given.law), cams.Return(given.lift, down, given.law)
    return cams.Program([rise, cams.Dwell(top), back, cams.Dwell(math.tau - up - top - down)])


def greatest_omega(given):
    return given.rpm * math.pi / 30 * (1 + given.fluctuation / 2)


def peaks_exercise(given, draw):
    def peaks(omega):
        v_max, a_max = (abs(follower_motion(given).lift(TURN, n)).max() * omega**n for n in (1, 2))
        return {"v_max": v_max, "a_max": a_max}

    mean = given.rpm * math.pi / 30
    slips = [
        Slip("mean-speed", peaks(mean), "That is at the mean speed. Use the greatest speed.", 0.5),
        Slip(
            "whole-fluctuation",
            peaks(mean * (1 + given.fluctuation)),
            "The greatest speed is above the mean by only half of the fluctuation.",
            0.5,
        ),
    ]
    hints = {
        "v_max": "Use your law's peak coefficient of velocity, with the angle of the rise in radians.",
        "a_max": "Use your law's peak coefficient of acceleration, and the square of the speed.",
    }
    units = {"v_max": "m/s", "a_max": "m/s²"}
    return Number("peaks", peaks(greatest_omega(given)), units, positive=True, hint=hints, slips=slips)


def profile_exercise(given, draw):
    def point(theta, s, ds, r_b, e, turn=-1, roller=given.roller):
        centre = complex(e, math.sqrt((r_b + given.roller) ** 2 - e**2) + s)
        normal = ds - centre  # towards the instant centre of the cam and the follower
        touching = (centre + roller * normal / abs(normal)) * cmath.rect(1, turn * theta)
        return touching.real, touching.imag

    inputs = [
        (
            draw.between(0.4, 2.7, step=0.01),
            draw.between(0.004, 0.02, step=0.001),
            sense * draw.between(0.015, 0.035, step=0.001),
            draw.between(0.03, 0.06, step=0.001),
            side * draw.between(0.003, 0.009, step=0.001),
        )
        for sense, side in ((1, 1), (-1, 1), (1, -1), (-1, -1))
    ]
    slips = [
        ("pitch-curve", {"roller": 0}, "That is the roller's centre. Move along the normal to the profile."),
        ("wrong-turn", {"turn": 1}, "Seen from a counter-clockwise cam, the follower goes round clockwise."),
        ("frame-axes", {"turn": 0}, "That point is in the frame's axes. Turn it into the cam's axes."),
    ]
    return Function(
        "profile_point",
        point,
        inputs,
        {"x_cam": "m", "y_cam": "m"},
        arguments={"theta": "rad", "s": "m", "ds": "m/rad", "r_b": "m", "e": "m"},
        hint=dict.fromkeys(
            ("x_cam", "y_cam"), "The common normal leans from the stem by the pressure angle."
        ),
        slips=[Slip(label, functools.partial(point, **how), text, 0.5) for label, how, text in slips],
    )


def cam_exercise(given, draw):
    def simulate(base_radius, offset):
        cam = cams.Cam(follower_motion(given), cams.TranslatingRoller(given.roller, offset), base_radius)
        if cam.least_curvature_radius < 0:
            raise DesignError(cam.defects[0])
        return {
            "base radius": 1000 * base_radius,
            "greatest pressure angle": math.degrees(cam.greatest_pressure_angle),
        }

    limits = [
        Limit("base radius", high=1000 * given.largest_base, unit="mm", hint="An offset lets it be smaller."),
        Limit(
            "greatest pressure angle",
            high=30,
            unit="°",
            hint="Choose the offset that makes the rise and the return equally steep.",
            essential=True,
        ),
    ]
    return Design("cam", ["base_radius", "offset"], simulate, limits, unit="m")


def spring_exercise(given, draw):
    def simulate(stiffness, preload):
        if min(stiffness, preload) < 0:
            raise DesignError("The spring's stiffness and its preload cannot be negative.")
        s, dds = (follower_motion(given).lift(TURN, order) for order in (0, 2))
        force = preload + stiffness * s + given.follower_mass * (9.81 + greatest_omega(given) ** 2 * dds)
        return {"least vertical force": force.min(), "greatest vertical force": force.max()}

    limits = [
        Limit(
            "least vertical force",
            low=given.least_force,
            unit="N",
            hint="Use the greatest speed, and not the mean speed. Look at the lower dwell, and at the part "
            "of the rise in which the follower slows down.",
            essential=True,
        ),
        Limit(
            "greatest vertical force",
            high=given.greatest_force,
            unit="N",
            hint="Use the least preload that serves in the lower dwell, and then the least stiffness.",
        ),
    ]
    units = {"stiffness": "N/m", "preload": "N"}
    return Design("spring", list(units), simulate, limits, unit=units)


ASSIGNMENT = Assignment(
    name="term_project_4",
    title="Term project, stage 4: the cam, and the whole machine",
    introduction=OVERVIEW
    + r"""
In this stage you design the cam that feeds the workpieces. It is on the crank's shaft, so it turns
counter-clockwise, once in each cycle of the machine. It lifts a vertical translating roller follower, which
is above it. The follower's stem is on the line $x = e$, so a positive offset $e$ is to the right of the cam's
centre. A spring and the follower's weight hold the roller on the cam. Neglect friction, and take
$g = 9.81$ m/s².

The angle $\theta$ is the cam's rotation since the start of the rise, which is the start of the tool's idle
stroke. The follower rises, dwells while the workpiece is taken from it, returns, and dwells for the rest of
the turn. The rise and the upper dwell both fit into your machine's idle stroke. The rise and the return
follow the motion law `given.law`. A cell below builds this motion under the name `program`. For an array of
angles in radians, `program.lift(theta)` gives $s$, `program.lift(theta, 1)` gives $s'$, and
`program.lift(theta, 2)` gives $s''$.

The shaft's speed is not quite constant. To be safe, **take the cam as turning steadily at the greatest speed
that the flywheel allows**. This is $\omega_{\mathrm{max}} = \omega_{\mathrm{mean}} (1 + \delta/2)$, where
$\omega_{\mathrm{mean}}$ follows from `given.rpm`, and $\delta$ is `given.fluctuation`. Tasks 1 and 4 both
need this speed, so the cell that builds `program` also calculates it, in rad/s, under the name `omega_max`.
Work in metres, seconds, radians and newtons. Note that the table gives its angles in degrees.
""",
    givens={name: MEANINGS[name] for name in NAMES},
    numbers=numbers,
    setup="""
        from labkit import cams

        omega_max = given.rpm * np.pi / 30 * (1 + given.fluctuation / 2)  # rad/s
        program = cams.Program(
            [
                cams.Rise(given.lift, np.radians(given.rise_deg), given.law),
                cams.Dwell(np.radians(given.dwell_deg)),
                cams.Return(given.lift, np.radians(given.return_deg), given.law),
                cams.Dwell(np.radians(360 - given.rise_deg - given.dwell_deg - given.return_deg)),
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
            title="The follower's velocity and acceleration",
            points=3,
            prose=r"""
                The cam turns at $\omega_{\mathrm{max}}$. Find the follower's greatest speed in m/s, and the
                greatest size of its acceleration in m/s², over a whole turn. Give both as positive numbers.
                Section 3 of lesson 11 teaches this.
            """,
            stub='peaks = {"v_max": ..., "a_max": ...}  # m/s, m/s²',
            solution="""
                C_vel, C_acc = {"cycloidal": (2, 2 * np.pi), "3-4-5": (1.875, 5.7735)}[given.law]
                rate = omega_max / np.radians(given.rise_deg)  # the rise is quicker than the return
                peaks = {"v_max": C_vel * given.lift * rate, "a_max": C_acc * given.lift * rate**2}
            """,
            exercise=peaks_exercise,
        ),
        Task(
            name="profile_point",
            title="The cam's profile",
            points=5,
            prose=r"""
                Write a function that returns the point at which the roller touches the cam, as its
                coordinates $x_{\mathrm{cam}}$ and $y_{\mathrm{cam}}$ **in the cam's own axes**, in metres.
                Those axes have their origin at the cam's centre, and are the frame's axes when $\theta = 0$.

                The cam has turned by `theta`. At that instant the lift $s$ is `s`, and its derivative
                $s' = ds/d\theta$ is `ds`. Use these two arguments, and not `program`. The cam has the base
                radius `r_b` and the offset `e`, and the roller has the radius `given.roller`. Sections 4 and
                5 of lesson 11 teach this. Use plain NumPy inside the function. To test it, compare it with
                the method `profile` of a `cams.Cam`.
            """,
            stub="def profile_point(theta, s, ds, r_b, e):\n    return ..., ...  # x_cam and y_cam, m",
            solution="""
                def profile_point(theta, s, ds, r_b, e):
                    height = np.sqrt((r_b + given.roller) ** 2 - e**2) + s  # of the roller's centre
                    beta = np.arctan((ds - e) / height)
                    x, y = e + given.roller * np.sin(beta), height - given.roller * np.cos(beta)
                    return x * np.cos(theta) + y * np.sin(theta), y * np.cos(theta) - x * np.sin(theta)
            """,
            exercise=profile_exercise,
        ),
        Task(
            name="cam",
            title="The base circle and the offset",
            points=6,
            prose="""
                Choose the cam's base radius and the follower's offset, both in metres. Sections 5 to 7 of
                lesson 11 teach this. Your cam must meet these requirements:

                - the size of the pressure angle never exceeds 30°, on the rise or on the return;
                - the cam is not undercut;
                - the base radius is at most `given.largest_base`, so that the cam fits beside the flywheel.

                Any cam that meets all three earns full marks. One that misses either of the first two earns
                nothing. To see your cam, write
                `cams.Cam(program, cams.TranslatingRoller(given.roller, offset), base_radius).plot()`.
            """,
            stub='cam = {"base_radius": ..., "offset": ...}  # m',
            solution="""
                theta = np.radians(np.arange(0, 360, 0.25))
                s, ds = program.lift(theta), program.lift(theta, 1)
                offset = (ds.max() + ds.min()) / 2  # the rise and the return are then about equally steep
                y_0 = max(abs(ds - offset) / np.tan(np.radians(30)) - s)
                cam = {"base_radius": np.hypot(y_0, offset) - given.roller + 0.00005, "offset": offset}
            """,
            exercise=cam_exercise,
        ),
        Task(
            name="spring",
            title="The spring",
            points=4,
            prose=r"""
                Choose the spring's stiffness $k$ in N/m, and its preload $F_{\mathrm{pre}}$ in N. The cam
                turns at $\omega_{\mathrm{max}}$. Section 10 of lesson 11 teaches this. Through the whole
                turn, the vertical force $R_{12y}$ of the cam on the follower must be:

                - at least `given.least_force`, so that the follower does not jump;
                - at most `given.greatest_force`, so that the cam does not wear too quickly.

                Any spring that meets both earns full marks. One that misses the first earns nothing, so leave
                a little to spare, and test your rounded values over the whole turn. The vertical force does
                not depend on the base radius or the offset, so you do not need task 3.
            """,
            stub='spring = {"stiffness": ..., "preload": ...}  # N/m, N',
            solution="""
                theta = np.radians(np.arange(0, 360, 0.25))
                s, dds = program.lift(theta), program.lift(theta, 2)
                preload = 1.05 * (given.least_force - 9.81 * given.follower_mass)  # for the lower dwell
                lacking = given.least_force - preload - given.follower_mass * (9.81 + omega_max**2 * dds)
                stiffness = 1.01 * max(lacking[lacking > 0] / s[lacking > 0])
                spring = {"stiffness": stiffness, "preload": preload}
            """,
            exercise=spring_exercise,
        ),
        HandMarkedTask(
            name="whole_machine",
            title="A note on the whole machine",
            prose=r"""
                Write a note of about one page for an engineer who will build your machine. Lesson 14 shows
                how the parts of a machine depend on one another.

                1. Sketch the path of the power from the motor to the tool and the cam. Write on the sketch
                   the speed of each shaft, and the sizes that you chose.
                2. The gears of stage 3 do not have quite the ratio of stage 2. Estimate the crank's mean
                   speed with your real teeth, and say what you would change to bring it to `given.rpm`. The
                   motor's data are in the table of stage 2, and section 4 of lesson 14 shows how to find its
                   slip.
                3. The flywheel could be put on the motor's shaft. Find the moment of inertia that it would
                   need there, and say what that change would do to the loads on the gears. See section 3 of
                   lesson 14, and exercise 6 of lesson 10.
                4. Stage 2 left out the cam. Estimate the greatest torque that the cam takes from the shaft,
                   and say what it does to the motor's mean power and to the fluctuation of speed. Equation
                   (25) of lesson 11 gives the torque.

                In this task alone, use your own results from the earlier stages. **The marks are for the
                reasoning, so a wrong number from an earlier stage costs nothing here.** If you lack a result,
                assume a likely value, and say that you have done so.
            """,
            rubric={
                "The sketch shows every part in its order, with speeds that agree with the teeth": 1,
                "The crank's speed allows for the motor's slip, and the remedy would work": 2,
                "The flywheel is scaled by the square of the ratio, and the gears' loads are explained": 2,
                "The cam's torque is estimated, and its effects on the power and the speed are told apart": 2,
            },
            solution=r"""
                1. The order is motor, sun, carrier, pinion, wheel and crank's shaft. That shaft carries the
                   crank, the flywheel and the cam. Each speed is the one before it divided by a ratio.
                2. The crank's speed is the synchronous speed times $(1 - \sigma)$, divided by the product of
                   the two real ratios. The mean slip $\sigma$ is a few per cent, so the crank is usually slow
                   by about that much. A tooth or two fewer on the wheel, with new shifts, corrects it.
                3. On the motor's shaft the flywheel needs only $I_{\mathrm{f}}/i^2$, so it is far lighter.
                   But the gears are then between the flywheel and the load. They carry the whole varying
                   torque of the linkage, and their teeth knock if that torque changes its sign.
                4. The cam takes the torque $R_{12y}\, s'$. With no friction, the return gives back the work
                   of the rise, so the mean power does not change. The cam does change the energy within the
                   turn, by about the work of lifting the follower and compressing its spring. Compare that
                   work with $\Delta E$ to judge whether the flywheel must be sized again.
            """,
        ),
    ],
)
