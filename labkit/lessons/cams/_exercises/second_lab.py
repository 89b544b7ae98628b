"""Exercises 5 to 9: curvature, flat faces, arms and the spring."""

import math

from labkit import cams
from labkit.exercises import Design, Limit, Number, Slip
from labkit.lessons.cams._marking import build, forces_of, program, shape_of


def _roller(height: float = 0.060, dds: float = -0.090, spare: float = 0.008) -> dict[str, float]:
    radius = height**2 / (height - dds) - spare
    return {"roller_radius": radius, "base_radius": 0.040 - radius}


def _arm(base_radius: float, pivot: float) -> dict[str, float]:
    motion = program(math.radians(24), 120, 60, 120, "cycloidal")
    return shape_of(build(motion, cams.OscillatingRoller(0.015, pivot, 0.100), base_radius))


def _jump(degrees: float = 80, lift: float = 0.025, g: float = 9.81) -> float:
    slowing = math.pi**2 / 2 * 0.025 / math.radians(degrees) ** 2
    return math.sqrt((50 + 1.5 * g + 3000 * lift) / (1.5 * slowing))


def _harness(base_radius: float, offset: float, stiffness: float, preload: float) -> dict[str, float]:
    motion = program(0.050, 100, 60, 140, "modified sine")
    cam = build(motion, cams.TranslatingRoller(0.015, offset), base_radius)
    return shape_of(cam) | forces_of(motion, 3, 250 * math.pi / 30, stiffness, preload)


EXERCISES = [
    Number(
        "cams.largest_roller",
        _roller,
        "m",
        title="The largest roller",
        hint={
            "roller_radius": "Find y_A, s′ and s″ at the end of the rise. Then use equations (16) and (15).",
            "base_radius": "The prime radius is the base radius plus the roller's radius.",
        },
        slips=[
            Slip(
                "no-margin",
                _roller(spare=0),
                "That roller leaves a sharp corner. The profile needs a radius of its own there.",
                credit=0.5,
            ),
            Slip(
                "margin-added",
                _roller(spare=-0.008),
                "The profile's radius is the pitch curve's minus the roller's. Check your sign.",
            ),
            Slip("no-lift", _roller(height=0.040), "At the end of the rise, y_A is the prime radius plus H."),
            Slip(
                "dwell",
                _roller(dds=0),
                "You took s″ as zero. A harmonic rise ends with its most negative s″.",
            ),
        ],
    ),
    Number(
        "cams.flat_report",
        {"base_radius": 0.047, "face_width": 0.030},
        "m",
        title="Check a colleague's calculation",
        hint={
            "base_radius": "Find each term of equation (19), at the place where s″ is most negative.",
            "face_width": "On which side of O is the contact during the rise, and during the return?",
        },
        slips=[
            Slip("no-lift", {"base_radius": 0.059}, "That is the report's radius. What is s at that place?"),
            Slip(
                "mid-lift",
                {"base_radius": 0.053},
                "You used half the lift. Where in a harmonic rise is s″ most negative?",
            ),
            Slip(
                "no-margin",
                {"base_radius": 0.042},
                "That cam has a sharp corner. Add the least radius of curvature.",
                credit=0.5,
            ),
            Slip(
                "same-side",
                {"face_width": 0.006},
                "That is the report's width. What sign has s′ on a return?",
            ),
            Slip(
                "symmetric",
                {"face_width": 0.036},
                "That face would do, but it is not the narrowest. The return needs less width than the rise.",
                credit=0.5,
            ),
        ],
    ),
    Design(
        "cams.arm",
        ["base_radius", "pivot"],
        _arm,
        [
            Limit("base radius", high=45, unit="mm", hint="A well-placed pivot lets the cam be smaller."),
            Limit(
                "greatest pressure angle",
                high=30,
                unit="°",
                hint="Start with no offset in the middle of the swing. Then try pivots on both sides. "
                "If no pivot is good enough, the base circle is too small.",
            ),
        ],
        unit="m",
        title="Place the pivot",
        example={"base_radius": 0.044, "pivot": 0.1254},
    ),
    Number(
        "cams.jump_speed",
        lambda g=9.81: _jump(g=g),
        "rad/s",
        title="The jump speed",
        hint="Find the place where s″ is most negative. Find s there, and then use equation (26).",
        slips=[
            Slip(
                "rise",
                lambda g=9.81: _jump(120, g=g),
                "That is the jump speed of the rise. The follower can also leave the cam on the return.",
                credit=0.5,
            ),
            Slip("no-weight", _jump(g=0), "You left out the weight, which helps the spring.", credit=0.5),
            Slip(
                "preload-only",
                lambda g=9.81: _jump(lift=0, g=g),
                "You used only the spring's preload. What is the lift where s″ is most negative?",
            ),
            Slip("squared", lambda g=9.81: _jump(g=g) ** 2, "That is ω². Take its square root.", credit=0.5),
        ],
    ),
    Design(
        "cams.harness",
        ["base_radius", "offset", "stiffness", "preload"],
        _harness,
        [
            Limit("base radius", high=42, unit="mm", hint="An offset lets the base circle be smaller."),
            Limit(
                "greatest pressure angle",
                high=30,
                unit="°",
                hint="Equation (14) estimates the offset, and equation (12) then decides the base radius.",
            ),
            Limit(
                "least vertical force",
                low=40,
                unit="N",
                hint="Find the lift at which the force is least. At a high lift, more stiffness is the "
                "better cure. At zero lift, only more preload helps.",
            ),
            Limit(
                "greatest vertical force",
                high=270,
                unit="N",
                hint="Use little preload, and no more stiffness than the least force needs.",
            ),
        ],
        unit={"base_radius": "m", "offset": "m", "stiffness": "N/m", "preload": "N"},
        title="A cam and a spring for a new loom",
        example={"base_radius": 0.041, "offset": 0.007, "stiffness": 3800, "preload": 20},
    ),
]
