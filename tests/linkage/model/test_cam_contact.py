"""A cam in a mechanism, against the cam's own geometry, finite differences and the balance of power."""

import dataclasses

import numpy as np
import pytest

from labkit import CamContact, Driver, GearMesh, Link, Load, Mechanism, Slide, cams
from labkit.errors import MechanismError
from labkit.linkage._kinematics.equations import equation_rates
from tests.cams.test_cams import ARM, ARM_ROLLER, ROLLER, STEM

FOLLOWERS = [ROLLER, cams.TranslatingFlat(), ARM_ROLLER, cams.OscillatingFlat(0.1)]


def machine(follower, clockwise=False, turn=0.0, mirrored=False, rpm=300):
    """The cam of labkit.cams, with its whole frame turned, and perhaps mirrored first."""
    is_arm = hasattr(follower, "pivot")
    cam = cams.Cam(ARM if is_arm else STEM, follower, 0.06, clockwise)
    contact = CamContact.from_cam(cam, ("cam", "follower"), "O", "B")
    contact = dataclasses.replace(contact, clockwise=clockwise != mirrored, mirrored=mirrored)

    def place(z):
        z = 0.3 + 0.2j + np.exp(1j * turn) * z
        return z.real, z.imag

    parts = (
        {"frame": {"O": place(0), "Q": place(follower.pivot)}}
        if is_arm
        else {
            "frame": {"O": place(0)},
            "slides": {
                "guide": Slide(
                    "follower",
                    "C",
                    through=place(getattr(follower, "offset", 0) + 0.01),
                    angle_deg=90 + np.degrees(turn),
                )
            },
        }
    )
    points = {"Q": (0.01, 0), "B": (0.01, 0.08)} if is_arm else {"B": (0, 0.01), "C": (0.05, 0)}
    return cam, Mechanism(
        **parts,
        links={"cam": Link({"O": (0.02, 0.01)}), "follower": Link(points, mass=0.5, inertia=1e-3)},
        cams={"lobe": contact},
        driver=Driver("cam", -rpm if contact.clockwise else rpm, acceleration=40),
        loads=[
            Load("follower", moment=20)
            if is_arm
            else Load("follower", "B", force=(300 * np.sin(turn), -300 * np.cos(turn)))
        ],
    )


@pytest.mark.parametrize("clockwise", [False, True])
@pytest.mark.parametrize(
    ("follower", "mirrored"),
    [*((each, False) for each in FOLLOWERS), *((each, True) for each in FOLLOWERS[2:])],
)
def test_motion_contact_and_forces(follower, mirrored, clockwise):
    cam, built = machine(follower, clockwise, 0.7, mirrored)
    assert Mechanism.from_toml(built.to_toml()) == built
    theta = np.random.default_rng(1).uniform(0, 2 * np.pi, 30)
    phi = -theta if built.cams["lobe"].clockwise else theta
    motion, joint = built.motion(phi), built._joints["C", "lobe"]
    point, step = motion.point("B"), 1e-6
    ahead, behind = (
        built.motion(phi + built.omega * t + 20 * t**2, omega=built.omega + 40 * t).point("B")
        for t in (step, -step)
    )
    assert (ahead.position - behind.position) / (2 * step) == pytest.approx(point.velocity, abs=1e-7)
    assert (ahead.velocity - behind.velocity) / (2 * step) == pytest.approx(point.acceleration, abs=1e-4)

    chain = built._circuit.chain(None, phi, built.omega, 40.0)
    a, b = (chain.body(link, 2) for link in joint.links)
    assert (
        abs(
            np.array(
                [*joint.residual(a, b), *equation_rates(joint, a, b, 1), *equation_rates(joint, a, b, 2)]
            )
        ).max()
        < 1e-10
    )
    place, normal, _ = joint.touch(a, b)
    on_cam = (place - b.at("O")) / b.axis / np.exp(0.7j)
    assert (on_cam.conj() if mirrored else on_cam) == pytest.approx(cam.profile(theta) @ [1, 1j])
    outline = joint.profile(built._geometry, 3600) - (0.02 + 0.01j)
    assert abs(outline[:, None] - on_cam * np.exp(0.7j)).min(axis=0).max() < 1e-4

    groups, lever = (built.forces(phi, method=method) for method in ("groups", "lever"))
    assert lever.cam("lobe") == pytest.approx(groups.cam("lobe"))
    centre, link = motion.centre("follower"), motion.link("follower")
    stored = 0.5 * (centre.velocity * centre.acceleration).sum(axis=-1) + 1e-3 * link.omega * link.epsilon
    (load,) = built.loads
    taken = load.moment * link.omega if load.moment else point.velocity @ load.force
    assert groups.driving_torque * built.omega == pytest.approx(stored - taken, abs=1e-9)


def test_the_follower_jumps_at_the_speed_that_the_cam_predicts():
    cam, built = machine(cams.TranslatingFlat())
    limit = cam.jump_speed(0.5, 0, 300) * 30 / np.pi
    slower, faster = (built.replace(driver=Driver("cam", share * limit)).notes for share in (0.99, 1.01))
    assert slower == () and "cams.lobe: the follower would leave the cam" in faster[0]


def test_a_geared_cam_drives_a_linkage_in_a_family_and_with_friction():
    _, built = machine(ROLLER)
    contact = dataclasses.replace(built.cams["lobe"], base_radius="base")
    valve = built.replace(
        parameters={"base": 0.06},
        frame={**built.frame, "K": (0.3, 0.08), "R": (0.45, 0.4)},
        links={
            **built.links,
            "crank": Link({"K": (0, 0)}),
            "rod": Link({"C": (0, 0), "D": (0.1, 0)}),
            "lever": Link({"R": (0, 0), "D": (0.14, 0)}, mass=1, inertia=2e-3),
        },
        slides={"guide": dataclasses.replace(built.slides["guide"], friction=0.1)},
        gears={"timing": GearMesh(("crank", "cam"), ("K", "O"), (20, 40))},
        cams={"lobe": contact},
        driver=Driver("crank", -600),
        assembly={"D": (0.31, 0.42)},
    )
    assert valve.reach.turns == 2 and valve.stroke("guide").length == pytest.approx(0.02)
    assert valve.stroke("guide").time_ratio is None  # it dwells
    phi = valve.cycle(60)
    assert valve.forces(phi).driving_torque == pytest.approx(valve.forces(phi, method="lever").driving_torque)
    assert valve.dynamics().motor_power > 0
    family = valve.with_parameters(base=[0.05, 0.06]).forces(phi).cam("lobe")
    assert family[1] == pytest.approx(valve.forces(phi).cam("lobe")) and not np.allclose(*family)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"base_radius": 0}, "base_radius"),
        ({"centre": "B"}, "centre"),
        ({"program": [{"rise": 0.02, "angle": 120}, {"return": 0.02, "angle": 120}]}, "add up to 240°"),
        ({"program": [{"rise": 0.02, "angle": 360}]}, "returns must add up"),
        ({"program": [{"rise": 0.02}]}, r"program\[1\]"),
        ({"program": [{"rise": 1, "angle": 9, "law": "cycloid"}]}, "Did you mean 'cycloidal'"),
        ({"clockwise": "yes"}, "clockwise"),
    ],
)
def test_bad_input_names_its_place(change, words):
    _, built = machine(ROLLER)
    with pytest.raises(MechanismError, match=rf"cams\.lobe.*{words}"):
        built.replace(cams={"lobe": dataclasses.replace(built.cams["lobe"], **change)})


def test_an_undercut_is_noted_and_a_follower_cannot_drive():
    _, built = machine(cams.TranslatingFlat())
    assert (
        "undercut"
        in built.replace(cams={"lobe": dataclasses.replace(built.cams["lobe"], base_radius=0.02)}).notes[0]
    )
    with pytest.raises(MechanismError, match="cannot drive its cam"):
        machine(ARM_ROLLER)[1].replace(driver=Driver("follower", 10)).motion()
