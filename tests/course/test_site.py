"""The website's refusals, folder, settings and formulas. `tests/browser/test_site.py` builds and reads it."""

import dataclasses
import sys

import pytest
from bs4 import BeautifulSoup
from ipywidgets import Checkbox, Dropdown

from labkit import views
from labkit._catalogue import lessons
from labkit._util.resources import PACKAGE
from labkit.course._notebooks import read_notebook
from labkit.course._site import folder, settings, widgets
from labkit.course._site.maths import typeset
from labkit.errors import LabkitError


def write(root, **files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text, encoding="utf-8")
    return root


def contents(root):
    return {path.name: path.read_text("utf-8") for path in root.iterdir() if path.name[0] != "."}


@pytest.mark.parametrize("missing", ["sphinx", "myst_parser", "sphinx_book_theme"])
def test_without_the_extra_there_is_one_plain_message(labkit, monkeypatch, tmp_path, missing):
    monkeypatch.setitem(sys.modules, missing, None)
    status, said = labkit("site", "--out", "site")
    assert status == 2 and said.count("\n") == 1 and '".[site]"' in said
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--out", "mine"], "is not an earlier site"),
        (["--out", "mine/index.html"], "is a file"),
        (["--out", "mine/index.html/below"], "is a file"),
        (["--out", PACKAGE / "site"], "inside labkit"),
        (["--repository", "javascript:alert(1)"], "not a repository's address"),
        (["--repository", 'https://github.com/a/"><b>'], "not a repository's address"),
        (["--repository", ""], "not a repository's address"),
        (["--repository", "a/b", "--hub", "javascript:alert(1)//"], "not a BinderHub's address"),
        (["--ref", "main"], "--repository"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_written(labkit, tmp_path, arguments, words):
    pytest.importorskip("sphinx_book_theme")
    write(tmp_path / "mine", **{"index.html": "my page"})
    status, said = labkit("site", *arguments)
    assert status == 2 and words in said and said.count("\n") == 1
    assert [path.name for path in tmp_path.rglob("*")] == ["mine", "index.html"]


def test_an_earlier_site_is_replaced_and_other_files_are_kept(tmp_path):
    out = tmp_path / "out"
    folder.replace(out, write(tmp_path / "first", index="old", dropped="old"))
    write(out, CNAME="mine")
    write(tmp_path, outside="mine")
    with (out / ".labkit-site").open("a") as listed:
        listed.write("../outside\n")
    folder.replace(out, write(tmp_path / "second", index="new"))
    assert contents(out) == {"index": "new", "CNAME": "mine"}
    assert (tmp_path / "outside").exists()
    with pytest.raises(LabkitError, match="CNAME is not a part of the earlier site"):
        folder.replace(out, write(tmp_path / "third", index="newer", CNAME="the site's"))
    assert contents(out) == {"index": "new", "CNAME": "mine"}


def test_the_settings_cover_every_control_without_repeating_the_lessons():
    controls = {
        "rod": views.slider("Rod, mm", 200, 100, 300, 5),
        "mass": views.slider("Mass", 0, 0, 1, 0.1),
        "way": Dropdown(options=[("left", 1), ("right", -1)], description="Way"),
        "back": Checkbox(False, description="Backwards"),
    }
    asked = settings.declared(controls, [{"rod": 280}, {"way": "right", "back": True}])
    assert asked == [{"rod": 280}, {"way": -1, "back": True}]
    others = settings.others(controls, asked)
    assert [settings.describe(controls[name], value) for each in others for name, value in each.items()] == [
        "Rod = 150 mm",
        "Mass = 0.5",
        "Way: right",
        "Backwards: yes",
    ]


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"explorer": [{"rods": 100}]}, "explorer: there is no control 'rods'.*rod"),
        ({"explorer": [{"rod": 9000}]}, "'rod' must be a number from"),
        ({"explorer": [{"rod": "long"}]}, "'rod' must be a number from"),
        ({"explorer": {"rod": 100}}, "a list of tables"),
        ({"explore": []}, "no widget's cell in 00_start_here.ipynb calls explore"),
    ],
)
def test_a_setting_that_the_notebook_lacks_is_named(tmp_path, given, words):
    lesson = dataclasses.replace(lessons()["start"], settings=given)
    with pytest.raises(LabkitError, match=f"start/lesson.toml.*{words}"):
        widgets.lesson_players(lesson, read_notebook(lesson.path), tmp_path)


def test_a_label_stays_text(tmp_path):
    scene = views.Scene([], [views.Chart([views.Curve([1, 2])])], x=[0, 1], alt="<i>{alt}")
    explorer = views.Explorer(lambda kind: scene, {"kind": Dropdown(options=["a", '"><i>{0}'])})
    page = BeautifulSoup(widgets.player(explorer, (), tmp_path, "w"), "html.parser")
    assert page.i is None and page.select("option")[1].text == 'kind: "><i>{0}'


@pytest.mark.parametrize(
    ("latex", "markup"),
    [
        (r"a^{\mathrm{n}}", "<mtext>n</mtext>"),
        (r"\mathbf{0}", "<mn>𝟎</mn>"),
        (r"\Delta E", '<mi mathvariant="normal">Δ</mi>'),
        (r"l\cos\varphi", '<mspace width="0.167em" /><mi>cos</mi><mspace width="0.167em" />'),
        (r"a = -b", '<mo form="prefix">−</mo>'),
        (r"(a,\ -b)", '<mo form="prefix">−</mo>'),
        (r"a - b", "<mo>−</mo>"),
        (r"\begin{aligned} a &= b \\ &= c \end{aligned}", "</mtr><mtr>"),
        (r"\text{x<y} \tag{<3}", "<mtext>x&lt;y</mtext>"),
        (r"a \tag{<3}", "(&lt;3)"),
    ],
)
def test_a_formula_is_set_as_tex_would_set_it(latex, markup):
    assert markup in typeset(latex, display=True)


def test_a_long_formula_may_break_between_its_sides_but_not_inside_brackets():
    latex = r"v = \omega \cdot (1111 + 2222 + 3333 + 4444 + 5555) = 7, \qquad w = 8"
    page = BeautifulSoup(typeset(latex, display=True), "html.parser")
    assert [each.text for each in page("math")] == ["v", "=ω⋅(1111+2222+3333+4444+5555)", "=7,", "w", "=8"]


@pytest.mark.parametrize("latex", [r"\nosuchcommand x", r"\left( x", "x^"])
def test_a_formula_that_cannot_be_set_is_reported(latex):
    with pytest.raises(LabkitError, match="formula"):
        typeset(latex, display=False)
