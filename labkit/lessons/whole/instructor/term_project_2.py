"""Stage 2 of the term project: the motor, the flywheel and the run.

The handout builds the linkage for the general solver, so nothing here needs the student's work of stage 1.
"""

import functools

import numpy as np

from labkit import Load, Motor
from labkit.errors import DesignError
from labkit.exercises import Design, Function, Limit, Number, Slip
from labkit.grading import Assignment, Task
from labkit.machines import six_bars
from labkit.machines.six_bars._project import MEANINGS, OVERVIEW, stage_numbers

NAMES = [
    *six_bars.GIVENS,
    *("synchronous_rpm", "breakdown_torque", "breakdown_slip", "rotor", "efficiency", "fluctuation"),
]


def numbers(draw):
    return stage_numbers(draw, NAMES)


@functools.lru_cache(maxsize=16)
def loaded(given, g=9.81):
    x, y = given.force
    force = [f"({part}) * (({x}) * D.vx + ({y}) * D.vy < 0)" for part in (x, y)]
    return six_bars.mechanism(given).replace(gravity=g, loads=[Load("link5", "D", force=force)])


@functools.lru_cache(maxsize=16)
def at_crank(given, g=9.81):
    return loaded(given, g).dynamics(360)


def equivalent_exercise(given, draw):
    def equivalent(g=9.81):
        return {"I_e": at_crank(given, g).reduced_inertia[0], "M_e": at_crank(given, g).reduced_moment[0]}

    return Number(
        "equivalent",
        equivalent,
        {"I_e": "kg·m²", "M_e": "N·m"},
        positive=["I_e"],
        hint={
            "I_e": "A link that turns has kinetic energy of rotation as well as that of its centre of mass.",
            "M_e": "Add the powers of F and of the four weights, and divide by ω. Leave out inertia loads.",
        },
        slips=[Slip("no-weights", lambda: equivalent(0), "The links' weights are missing.", 0.5)],
    )


def demand_exercise(given, draw):
    torque, power = at_crank(given).motor_torque, at_crank(given).motor_power
    slips = [
        Slip("no-losses", {"P": power}, "That is the power at the crank. The gears lose some too.", 0.5),
        Slip(
            "times-efficiency",
            {"P": power * given.efficiency},
            "The motor gives more power than the crank receives. Divide by the efficiency.",
            0.5,
        ),
        Slip(
            "both-strokes",
            {"T_m": 2 * torque, "P": 2 * power / given.efficiency},
            "The working force acts during the working stroke only.",
            0.5,
        ),
    ]
    hints = {
        "T_m": "In one turn the weights do no work, and F acts over one stroke.",
        "P": "Multiply the mean torque by the crank's speed in rad/s, and allow for the gears' losses.",
    }
    expected = {"T_m": torque, "P": power / given.efficiency}
    return Number("demand", expected, {"T_m": "N·m", "P": "W"}, positive=True, hint=hints, slips=slips)


def wittenbauer(I_e, M_e, omega, delta, links=1, sides=(1, -1), plain_mean=False):
    """`links=0` gives the simple formula, and `sides=(0, 0)` Merzalov's method."""
    work = np.append(0, np.cumsum(M_e[1:] + M_e[:-1])) * np.pi / 360
    energy = work - np.linspace(0, 2 * np.pi * M_e.mean() if plain_mean else work[-1], len(work))
    fast, slow = (energy - links * I_e * (omega * (1 + side * delta / 2)) ** 2 / 2 for side in sides)
    return (fast.max() - slow.min()) / (delta * omega**2)


def flywheel_exercise(given, draw):
    tables = np.array(at_crank(given).reduced_inertia), np.array(at_crank(given).reduced_moment)
    # Merzalov's method differs from Wittenbauer's only by about I_e, which a large δ makes plain.
    inputs = [
        (
            *tables,
            round(given.rpm * draw.between(*shares, step=0.001), 1),
            draw.between(0.1, 0.15, step=0.001),
        )
        for shares in ((0.09, 0.11), (0.13, 0.16), (0.2, 0.25))
    ]
    return Function(
        "flywheel_for",
        wittenbauer,
        inputs,
        "kg·m²",
        arguments={"I_e": "kg·m²", "M_e": "N·m", "omega": "rad/s", "delta": ""},
        rtol=0.005,
        # The mean of all 361 values counts one position twice, which is too small a fault to lose marks for.
        also=[functools.partial(wittenbauer, plain_mean=True)],
        hint="Take the upper tangent with the greatest speed, and the lower tangent with the least speed.",
        slips=[
            Slip(
                "no-links",
                functools.partial(wittenbauer, links=0),
                "That is ΔE/(δω²), which leaves out the changing kinetic energy of the links.",
                0.4,
            ),
            Slip(
                "merzalov",
                functools.partial(wittenbauer, sides=(0, 0)),
                "That is Merzalov's method, which finds the links' kinetic energy at the mean speed. "
                "Wittenbauer's method uses the greatest speed and the least speed.",
                0.5,
            ),
        ],
    )


def motion_exercise(given, draw):
    def epsilon(omega, ratio, I_f, I_e, slope, M_e, half=0.5, power=2, efficiency=given.efficiency):
        slip = 1 - ratio * omega / (given.synchronous_rpm * np.pi / 30)
        torque = 2 * given.breakdown_torque / (slip / given.breakdown_slip + given.breakdown_slip / slip)
        surplus = efficiency * ratio * torque + M_e - half * slope * omega**2
        return surplus / (I_f + I_e + ratio**power * given.rotor)

    inputs = []
    for share in (0.2, 0.6, 0.9):  # of the synchronous speed
        ratio = draw.between(8, 14, step=0.1)
        omega = round(share * given.synchronous_rpm * np.pi / 30 / ratio, 1)
        inertias = draw.between(0.5, 2, step=0.01), draw.between(0.1, 0.6, step=0.01)
        torque = ratio * given.breakdown_torque
        slope = round(-torque * draw.between(0.2, 0.5, step=0.01) / omega**2, 4)
        inputs.append((omega, ratio, *inertias, slope, round(-torque * draw.between(0.1, 0.3, step=0.01), 1)))
    slips = [
        ("no-slope", {"half": 0}, "The term with the slope of the equivalent inertia is missing."),
        ("no-half", {"half": 1}, "The term with the slope of the equivalent inertia has the factor ½."),
        ("rotor-ratio", {"power": 1}, "The rotor's inertia reaches the crank times the square of the ratio."),
        ("no-losses", {"efficiency": 1}, "Multiply the motor's torque by the gears' efficiency."),
    ]
    units = ["rad/s", "", "kg·m²", "kg·m²", "kg·m²/rad", "N·m"]
    return Function(
        "crank_acceleration",
        epsilon,
        inputs,
        "rad/s²",
        arguments=dict(zip(["omega", "ratio", "I_f", "I_e", "slope", "M_e"], units, strict=True)),
        hint="Find the slip from the motor's own speed, which is the crank's speed times the ratio.",
        slips=[Slip(label, functools.partial(epsilon, **how), text, 0.5) for label, how, text in slips],
    )


def drive_exercise(given, draw):
    def simulate(ratio, flywheel):
        if not (1 <= ratio <= 100 and 0 <= flywheel <= 1000):
            raise DesignError("The ratio must be from 1 to 100, and the flywheel from 0 to 1000 kg·m².")
        curve = given.breakdown_torque, given.breakdown_slip, given.synchronous_rpm
        motor = Motor.induction(
            *curve, ratio=ratio, efficiency=given.efficiency, inertia=given.rotor, flywheel=flywheel
        )
        steady = loaded(given).run(motor, turns=1).steady
        return {
            "mean speed": steady.mean_omega * 30 / np.pi,
            "coefficient of fluctuation": steady.fluctuation,
        }

    limits = [
        Limit.near(
            "mean speed",
            given.rpm,
            0.003 * given.rpm,
            "rpm",
            hint="The loaded motor runs below its synchronous speed. A smaller ratio speeds the crank up.",
        ),
        Limit(
            "coefficient of fluctuation",
            0.9 * given.fluctuation,
            given.fluctuation,
            hint="A larger flywheel makes it smaller, and a smaller flywheel makes it larger.",
        ),
    ]
    return Design("drive", ["ratio", "flywheel"], simulate, limits)


ASSIGNMENT = Assignment(
    name="term_project_2",
    title="Term project, stage 2: the motor, the flywheel and the run",
    introduction=OVERVIEW
    + r"""
In this stage you connect the linkage to its motor. You will find how much power the machine takes, choose the
ratio of the gears and the size of the flywheel, and then switch the machine on.

The linkage is that of stage 1. The working force $\mathbf{F}$ acts on the point $D$ during the working
stroke, which is the part of the turn in which $D$ moves against it. During the rest of the turn it is zero.
Gravity acts downwards, with $g = 9.81$ m/s², and the linkage has no friction. The crank's own moment of
inertia is counted as a part of the flywheel's. Counter-clockwise is positive. Work in SI units.

A cell below builds your linkage, with its masses and its working force, under the name `machine`. Its links
are called `"link1"` to `"link5"`. **Take positions and velocities from `machine`, and not from your own
functions of stage 1.** The same cell defines `motor(ratio, flywheel)`, which gives your motor with its gears
and a flywheel.
""",
    givens={name: MEANINGS[name] for name in NAMES},
    numbers=numbers,
    setup="""
        import labkit
        from labkit.machines import six_bars

        F_x, F_y = given.force
        working = f"(({F_x}) * D.vx + ({F_y}) * D.vy < 0)"  # 1 in the working stroke, and 0 in the idle one
        working_force = labkit.Load("link5", "D", force=(f"{F_x} * {working}", f"{F_y} * {working}"))
        machine = six_bars.mechanism(given).replace(loads=[working_force])


        def motor(ratio, flywheel):
            return labkit.Motor.induction(
                given.breakdown_torque,
                given.breakdown_slip,
                given.synchronous_rpm,
                ratio=ratio,
                efficiency=given.efficiency,
                inertia=given.rotor,
                flywheel=flywheel,
            )
    """,
    figure="six_bars.draw(given)",
    tasks=[
        Task(
            name="equivalent",
            title="The linkage as one wheel",
            points=3,
            prose=r"""
                The crank is at the angle of the drawing, `given.angle_deg`, which is in the working stroke.
                Find the equivalent inertia $I_{\mathrm{e}}$ of links 2 to 5, in kg·m². Then find the
                equivalent torque $M_{\mathrm{e}}$ of the working force and the links' weights, in N·m. It is
                negative if they resist the motion. Section 3 of lesson 07 teaches both.

                For the velocities, write `motion = machine.motion(np.radians(given.angle_deg))`. Then
                `motion.centre("link2").velocity[0]` is the velocity of the centre of mass of link 2,
                `motion.link("link2").omega[0]` is that link's angular velocity, and
                `motion.point("D").velocity[0]` is the velocity of $D$. A block or a slider has no moment of
                inertia in your table, so take it as zero.
            """,
            stub='equivalent = {"I_e": ..., "M_e": ...}  # kg·m², N·m',
            solution="""
                motion, omega = machine.motion(np.radians(given.angle_deg)), given.rpm * np.pi / 30
                twice_energy, power = 0, motion.point("D").velocity[0] @ given.force
                for n in range(2, 6):
                    mass, inertia = given[f"m{n}"], given[f"I{n}"] or 0
                    v_S, omega_n = motion.centre(f"link{n}").velocity[0], motion.link(f"link{n}").omega[0]
                    twice_energy += mass * v_S @ v_S + inertia * omega_n**2
                    power -= mass * 9.81 * v_S[1]
                equivalent = {"I_e": twice_energy / omega**2, "M_e": power / omega}
            """,
            exercise=equivalent_exercise,
        ),
        Task(
            name="demand",
            title="What the motor must give",
            points=3,
            prose=r"""
                The machine runs steadily at `given.rpm`. Find the mean torque $T_{\mathrm{m}}$ that the crank
                must receive, in N·m. Then find the mean power $P$ that the motor must give **at its own
                shaft**, in W. The gears between the motor and the crank have the efficiency
                `given.efficiency`. Give both as positive numbers. Section 2 of lesson 07 teaches the mean
                torque, and section 3 of lesson 14 teaches the efficiency.

                To find the work of $\mathbf{F}$, you need to know how far $D$ moves against it. The positions
                of $D$ through a whole turn are `machine.motion().point("D").position`. This array has a row
                for each crank angle, and its two columns are $x$ and $y$.
            """,
            stub='demand = {"T_m": ..., "P": ...}  # N·m, W',
            solution="""
                work = np.ptp(machine.motion().point("D").position @ given.force)  # F times the stroke
                T_m = work / (2 * np.pi)  # the weights do no work in a whole turn
                demand = {"T_m": T_m, "P": T_m * given.rpm * np.pi / 30 / given.efficiency}
            """,
            exercise=demand_exercise,
        ),
        Task(
            name="flywheel_for",
            title="A first size for the flywheel",
            points=6,
            prose=r"""
                Suppose for now that the motor gives the crank a constant torque, and has no inertia. Write a
                function that returns the flywheel's moment of inertia $I_{\mathrm{f}}$, in kg·m², by
                Wittenbauer's method. Sections 4 and 7 of lesson 07 teach it.

                The arguments `I_e` and `M_e` are arrays of 361 values each. They are the equivalent inertia
                and the equivalent torque at every degree of one turn, with both ends of the turn included.
                The argument `omega` is the mean speed in rad/s, and `delta` is the coefficient of fluctuation
                of speed. Find the motor's torque from `M_e`, and integrate by the trapezoidal rule.

                Use plain NumPy inside the function. To test it, write `dynamics = machine.dynamics(360)`, and
                pass it `dynamics.reduced_inertia` and `dynamics.reduced_moment`. At your crank's speed, the
                result should equal `dynamics.flywheel(delta).inertia`.
            """,
            stub="def flywheel_for(I_e, M_e, omega, delta):\n    return ...  # kg·m²",
            solution="""
                def flywheel_for(I_e, M_e, omega, delta):
                    theta = np.radians(np.arange(361))
                    U = np.append(0, np.cumsum((M_e[1:] + M_e[:-1]) / 2 * np.diff(theta)))
                    T_m = -U[-1] / (2 * np.pi)
                    E = T_m * theta + U
                    E_upper = max(E - I_e * (omega * (1 + delta / 2)) ** 2 / 2)
                    E_lower = min(E - I_e * (omega * (1 - delta / 2)) ** 2 / 2)
                    return (E_upper - E_lower) / (delta * omega**2)
            """,
            exercise=flywheel_exercise,
        ),
        Task(
            name="crank_acceleration",
            title="The equation of motion",
            points=5,
            prose=r"""
                The real motor is an induction motor, and its torque depends on its speed. Its slip $\sigma$
                is 1 minus the ratio of its speed to its synchronous speed. By Kloss's formula, the torque on
                its own shaft is

                $$\frac{2\,T_{\mathrm{break}}}{\sigma/\sigma_{\mathrm{break}} +
                \sigma_{\mathrm{break}}/\sigma},$$

                where $T_{\mathrm{break}}$ is `given.breakdown_torque` and $\sigma_{\mathrm{break}}$ is
                `given.breakdown_slip`.

                Write a function that returns the crank's angular acceleration $\varepsilon$, in rad/s², from
                the machine's equation of motion. Sections 3 and 5 of lesson 14 teach it, and its example 4
                works through one instant. The crank turns at `omega` rad/s, and the motor turns `ratio` times
                as fast. The flywheel on the crank's shaft has the moment of inertia `I_f`. At this instant
                the linkage has the equivalent inertia `I_e`, the derivative
                $I_{\mathrm{e}}' = dI_{\mathrm{e}}/d\varphi$ is `slope`, and the equivalent torque is `M_e`.

                Remember the inertia `given.rotor`, which turns at the motor's speed. The motor is always
                below its synchronous speed here, so the efficiency `given.efficiency` multiplies its torque.
                The efficiency does not change any inertia. Use plain NumPy inside the function.
            """,
            stub="def crank_acceleration(omega, ratio, I_f, I_e, slope, M_e):\n    return ...  # rad/s²",
            solution="""
                def crank_acceleration(omega, ratio, I_f, I_e, slope, M_e):
                    sigma = 1 - ratio * omega / (given.synchronous_rpm * np.pi / 30)
                    share = sigma / given.breakdown_slip
                    T_m = given.efficiency * ratio * 2 * given.breakdown_torque / (share + 1 / share)
                    return (T_m + M_e - slope * omega**2 / 2) / (I_f + I_e + ratio**2 * given.rotor)
            """,
            exercise=motion_exercise,
        ),
        Task(
            name="drive",
            title="The ratio and the flywheel",
            points=8,
            prose=r"""
                Choose the gear ratio $i$, which is the motor's speed divided by the crank's. Choose also the
                flywheel's moment of inertia $I_{\mathrm{f}}$, in kg·m². Your machine is switched on from
                rest, at the angle of the drawing. It must start and keep running, or it earns nothing. When
                it runs steadily:

                - the crank's mean speed, which here is one turn divided by its duration, must be within 0.3%
                  of `given.rpm`;
                - the coefficient of fluctuation $\delta$ must be at most `given.fluctuation`. It must also be
                  at least 0.9 times that value, so that the flywheel is no heavier than it needs to be.

                Sections 6 and 7 of lesson 14 teach how to run a machine. To test a choice, write
                `steady = machine.run(motor(ratio, flywheel), turns=1).steady`. This is the cycle into which
                the machine finally settles, however few turns you ask for. Then `steady.mean_omega` is the
                mean speed in rad/s, and `steady.fluctuation` is $\delta$. To see the machine reach its speed,
                write `machine.run(motor(ratio, flywheel), turns=12).plot()` in a cell of its own.

                The loaded motor runs a few per cent below its synchronous speed, as section 4 of lesson 14
                explains. So begin with a ratio that is a few per cent less than the synchronous speed divided
                by `given.rpm`. Begin with the flywheel that task 3 gives for a $\delta$ in the middle of the
                allowed range, or with a guess. Task 3 left out the rotor and the motor's torque curve, so its
                flywheel is only an estimate. Correct the ratio first, and then the flywheel.

                Each run takes a few seconds, and the grader stops a cell that runs for too long. So when you
                have found your two numbers, **type them into the answer cell, and delete any loop that
                searched for them**.
            """,
            stub='drive = {"ratio": ..., "flywheel": ...}  # a number, kg·m²',
            solution="""
                omega, wanted = given.rpm * np.pi / 30, 0.95 * given.fluctuation
                dynamics = machine.dynamics(360)
                # The slip at which the motor gives the mean torque, from Kloss's formula.
                ratio = no_slip = given.synchronous_rpm / given.rpm
                for _ in range(3):
                    reserve = given.breakdown_torque * ratio * given.efficiency / dynamics.motor_torque
                    ratio = no_slip * (1 - given.breakdown_slip * (reserve - np.sqrt(reserve**2 - 1)))
                rotor = ratio**2 * given.rotor
                flywheel = 0.93 * dynamics.flywheel(wanted).inertia - rotor
                for _ in range(10):
                    steady = machine.run(motor(ratio, flywheel), turns=1, omega=omega).steady
                    speed, delta = steady.mean_omega / omega, steady.fluctuation / wanted
                    if abs(speed - 1) < 0.002 and abs(delta - 1) < 0.045:
                        break
                    ratio *= speed
                    flywheel = (flywheel + rotor) * delta - rotor  # δ falls about as the inertia grows
                drive = {"ratio": ratio, "flywheel": flywheel}
            """,
            exercise=drive_exercise,
        ),
    ],
)
