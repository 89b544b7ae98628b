"""The mechanism file: as people save it, as they get it wrong, and saved back."""

import pickle
import random
import re

import numpy as np
import pytest

import labkit
from labkit import LabkitError, Load, Mechanism
from labkit.errors import MechanismError
from labkit.linkage._io.summary import summary
from tests.linkage.builders import slider_crank
from tests.linkage.random_mechanisms import random_mechanism

# Format 1 with every key. Files like this one must open in every release.
FILE = """format = 1
name = "Offset slider-crank"
length_unit = "mm"
gravity = 9.81

[parameters]
r = 50
l = 200

[frame]
O = [0, 0]

[links.crank]
points = { O = [0, 0], A = ["r", 0] }
mass = 1.2
inertia = 0.002
centre = [10, 0]

[links.rod]
points = { A = [0, 0], B = ["l", 0], M = ["l/2", 30] }

[links.slider]
points = { B = [0, 0] }

[slides.guide]
link = "slider"
point = "B"
on = "frame"
through = [0, 20]
angle = 0

[driver]
link = "crank"
rpm = 300
acceleration = 0
start = 0

[assembly]
B = [250, 20]

[[loads]]
link = "slider"
point = "B"
force = ["-800*sign(B.vx)", 0]

[[loads]]
link = "rod"
moment = "-0.1*rod.omega"
"""
CYRILLIC = (
    FILE.replace("rod", "шатун").replace("slider", "повзун").replace("B", "Б").replace("guide", "напрямна")
)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1251"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_windows_files_with_cyrillic_names(tmp_path, encoding, newline):
    path = tmp_path / "механізм.toml"
    path.write_bytes(CYRILLIC.replace("\n", newline).encode(encoding))
    expected = Mechanism.from_toml(FILE).forces().pin("B", "rod")
    assert np.array_equal(labkit.load(path).forces().pin("Б", "шатун"), expected)


@pytest.mark.parametrize(
    "make",
    [
        lambda: Mechanism.from_toml(FILE),
        lambda: Mechanism.from_toml(CYRILLIC),
        lambda: random_mechanism(7, ["RPR", "PRP"]).replace(name='a "name"\nwith \\ and \x7f 😀'),
    ],
)
def test_a_mechanism_is_saved_back_whole(tmp_path, make):
    mechanism = make()
    mechanism.save(tmp_path / "saved.toml")
    assert labkit.load(tmp_path / "saved.toml") == mechanism
    assert pickle.loads(pickle.dumps(mechanism)) == mechanism


def test_saving_never_loses_anything(tmp_path):
    path = tmp_path / "mine.toml"
    path.write_text("# my work", encoding="utf-8")
    with pytest.raises(MechanismError, match="exists already"):
        slider_crank(1, 3).save(path)
    with pytest.raises(MechanismError, match="function cannot be saved"):
        slider_crank(1, 3, loads=[Load("rod", moment=lambda motion: 1)]).save(path, overwrite=True)
    assert path.read_text(encoding="utf-8") == "# my work"


def test_an_angle_may_be_written_with_its_degree_sign():
    assert Mechanism.from_toml(FILE.replace("start = 0", 'start = "30° + 15"')).start == pytest.approx(
        np.pi / 4
    )


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("inertia =", "inertai =", "links.crank.inertai: unknown key. Did you mean 'inertia'"),
        ("centre =", "center =", "Did you mean 'centre'"),
        ("[slides.guide]", "[slide.guide]", "Did you mean 'slides'"),
        ("r = 50", 'r = 50\nlength_unit = "mm"', "parameters.length_unit.*at the top"),
        ("rpm = 300", "rpm = 300\ngravity = 1", "driver.gravity.*at the top"),
        ("rpm = 300", "", "driver.rpm: missing"),
        ("format = 1", "", "format: missing"),
        ("format = 1", "format = 3", "newer labkit"),
        ('"mm"', '"ft"', "length_unit: expected one of m, cm, mm, in"),
        ("mass = 1.2", "mass = -1.2", "links.crank.mass: must not be negative"),
        ("mass = 1.2", "mass = nan", "links.crank.mass: expected a finite"),
        ("mass = 1.2", "mass = true", "links.crank.mass: expected a number"),
        ("mass = 1.2", "mass = True", "line 15.*small letters"),
        ("mass = 1.2", "mass = 1,2", "line 15.*decimal point"),
        ("mass = 1.2", "mass = 1.2 kg", "line 15.*without its unit"),
        ("mass = 1.2", "mass = 1.2\nmass = 2", "line 16.*once"),
        ('["r", 0]', "[r, 0]", "line 14.*in quotes"),
        ('["r", 0]', '["rr", 0]', "(?s)links.crank.points.A.*Did you mean 'r'"),
        ('["r", 0]', '["sqrt(-r)", 0]', "links.crank.points.A.*finite"),
        ("[10, 0]", "[10,5, 0]", "links.crank.centre.*decimal point"),
        ('link = "crank"', "link = “crank”", "straight quotes"),
        ('link = "crank"', 'link = "crnak"', "driver.link.*Did you mean 'crank'"),
        ('link = "crank"', 'link = "slider"', "driver.link: 'slider' cannot turn"),
        ("{ A = [0, 0], B", "{ a = [0, 0], B", "links.rod.points.a is in no other link. Did you mean 'A'"),
        ("{ A = [0, 0], B", "{ А = [0, 0], B", "links.rod.points.А is in no other link.*Cyrillic"),
        ("[links.rod]", "[links.crank]", "once. Rename or remove"),
        ("mass = 1.2", r'mass = "C:\Users"', "forward slashes"),
        ('B = ["l", 0]', "B = [0, 0]", "links.rod.points: the pins A and B coincide"),
        ('["r", 0]', "[0, 0]", "links.crank.points: the pins O and A coincide"),
        ("[driver]", "[links.spare]\npoints = { Z = [0, 0] }\n[driver]", "links.spare: the link is loose"),
        ("B = [250, 20]", "b = [250, 20]", "assembly.b.*Did you mean 'B'"),
        ('on = "frame"', 'on = "slider"', "cannot slide on itself"),
        ('point = "B"\nforce', "force", r"loads\[1\]: a force needs the point"),
        ("rod.omega", "rod.omgea", r"(?s)loads\[2\].moment.*Did you mean 'rod.omega'"),
        ("r = 50", "r = [50, 60]", "parameters.r: expected a bare number"),
        ("r = 50", 'r = "2 * 25"', "parameters.r: .*cannot be a formula"),
        ("r = 50", "r = " + "[" * 5000, "nested more than"),
        ("r = 50", "r" + ".a" * 5000 + " = 1", "nested more than"),
        ("r = 50", "r = " + "9" * 5000, "not valid TOML"),
    ],
    ids=lambda text: text[:24],
)
def test_a_mistake_is_named_with_its_place(right, wrong, message):
    assert right in FILE
    with pytest.raises(LabkitError, match=message):
        Mechanism.from_toml(FILE.replace(right, wrong, 1))


def test_a_damaged_file_raises_only_labkits_own_errors():
    rng = random.Random(0)
    pieces = re.findall(r'"[^"]*"|[\w.]+|\s+|.', FILE)
    values = [
        *set(pieces),
        "0",
        "-1",
        "1e15",
        "1e-300",
        "inf",
        "[]",
        "{}",
        '""',
        "true",
        "1979-05-27",
        '"1/0"',
    ]
    solved = 0
    for _ in range(1500):
        damaged = list(pieces)
        for _ in range(rng.randint(1, 2)):
            damaged[
                rng.choice([n for n, piece in enumerate(pieces) if piece[0].isalnum() or piece[0] == '"'])
            ] = rng.choice(values[-11:] if rng.random() < 0.6 else pieces)
        try:
            text = summary(Mechanism.from_toml("".join(damaged)).forces(strict=False), each_angle=False)
        except LabkitError:
            continue
        assert not re.search(r"\bnan\b", text), "".join(damaged)
        solved += 1
    assert solved > 20
