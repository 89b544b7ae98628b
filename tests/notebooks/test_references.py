"""References to numbered things lead to what they mean, and the notation page has the lessons' symbols."""

import re
from functools import cache

import pytest

from labkit._catalogue import lessons
from labkit._util.resources import PACKAGE, course_directory
from labkit.course._notebooks import read_notebook

LESSONS = {lesson.number: lesson for lesson in lessons().values()}
every_lesson = pytest.mark.parametrize("number", LESSONS)

NUMBERED = {
    "section": r"(?m)^## (\d+)\. (.*)",
    "figure": r"(?m)^\*\*Figure (\d+)\.\*\*(.*)",
    "example": r"(?m)^### Example (\d+) · (.*)",
    "exercise": r"(?m)^### Exercise (\d+) · (.*)",
    "problem": r"(?m)^### Problem (\d+) · (.*)",
}
REFERENCE = re.compile(
    r"(?i)\b(section|figure|equation|example|exercise|problem)s? "
    r"(\(?\d+\)?(?:(?:, and |, | and | to )\(?\d+\)?)*)(?![\d°]|\.\d| minutes)(?: of lesson (\d\d))?"
)

# A lesson's author does not see who cites it. So each thing that is cited from outside its lesson is listed
# here, with a piece of its title or its formula. If it is renumbered, correct the citations and this list.
CITED = {
    ("01", "section", 5): "loop-closure equation",
    ("01", "section", 9): "Velocity",
    ("01", "section", 10): "velocity polygon",
    ("01", "section", 15): "Coriolis",
    ("01", "equation", 3): r"l_1\mathbf{u}_1 + l_2\mathbf{u}_2",
    ("02", "section", 2): "what we choose",
    ("03", "section", 3): "The motion",
    ("03", "section", 4): "The loads",
    ("03", "section", 5): "The reactions",
    ("04", "section", 2): "virtual work",
    ("04", "section", 7): "runs fast",
    ("04", "section", 11): "slotted link",
    ("05", "section", 14): "How good is the model",
    ("07", "section", 2): "power of the motor",
    ("07", "section", 3): "one wheel",
    ("07", "section", 4): "turning-moment diagram",
    ("07", "section", 7): "Two better methods",
    ("07", "equation", 7): r"\omega_{\mathrm{max}} =",
    ("07", "equation", 18): r"\frac{d\omega}{d\theta}",
    ("09", "section", 9): "centre distance",
    ("09", "section", 10): "contact ratio",
    ("09", "section", 11): "Sliding",
    ("09", "section", 12): "Choosing the shifts",
    ("09", "equation", 12): "l_0 =",
    ("09", "equation", 22): r"\Delta h =",
    ("09", "equation", 25): r"\mathrm{CR} =",
    ("09", "example", 7): "A first trial",
    ("09", "example", 8): "contact ratio",
    ("10", "section", 6): "Willis",
    ("10", "section", 9): "Torques",
    ("10", "section", 10): "Efficiency",
    ("10", "section", 12): "teeth of a planetary train",
    ("10", "exercise", 6): "flywheel",
    ("11", "section", 3): "Motion laws",
    ("11", "section", 4): "to the shape",
    ("11", "section", 5): "pressure angle",
    ("11", "section", 7): "Curvature",
    ("11", "section", 10): "The spring",
    ("11", "equation", 23): "R_{12y} =",
    ("11", "equation", 25): "T =",
    ("14", "section", 3): "as the crank feels it",
    ("14", "section", 4): "operating point",
    ("14", "section", 5): "equation of motion",
    ("14", "section", 6): "Start-up",
    ("14", "section", 7): "Steady running",
}


@cache
def prose(path):
    return "\n\n".join(cell.source for cell in read_notebook(path).cells if cell.cell_type == "markdown")


@cache
def numbered(number, kind):
    """Each number of this kind in a lesson, in order, with its title, caption or formula."""
    text = prose(LESSONS[number].path)
    if kind != "equation":
        return [(int(n), title) for n, title in re.findall(NUMBERED[kind], text)]
    formulas = re.findall(r"(?s)\$\$(.*?)\$\$", text)
    return [(int(n), formula) for formula in formulas for n in re.findall(r"\\tag\{(\d+)\}", formula)]


def references(text):
    """The lesson, if one is named, the kind and the number of each reference."""
    for kind, numbers, lesson in REFERENCE.findall(" ".join(text.split())):
        # An equation's number has brackets, so "equation (9) and 40 N" cites one equation.
        for n in re.findall(r"\((\d+)\)" if kind.lower() == "equation" else r"\d+", numbers):
            yield lesson, kind.lower(), int(n)


def texts_of(lesson):
    """The notebook, plan, solutions, feedback and homework. Retired exercises cite the released notebook."""
    folder = lesson.instructor.parent
    files = [path for path in (*folder.rglob("*.py"), *folder.rglob("*.md")) if "retired" not in path.name]
    return {lesson.notebook: prose(lesson.path).partition("## Further reading")[0]} | {
        str(path.relative_to(folder)): path.read_text(encoding="utf-8") for path in files
    }


@every_lesson
def test_each_count_runs_from_one(number):
    for kind in (*NUMBERED, "equation"):
        found = [n for n, _ in numbered(number, kind)]
        assert found == list(range(1, len(found) + 1)), kind


@every_lesson
def test_what_a_lesson_cites_of_its_own_exists(number):
    missing = [
        f"{name}: {kind} {n}"
        for name, text in texts_of(LESSONS[number]).items()
        for lesson, kind, n in references(text)
        if not lesson and n not in dict(numbered(number, kind))
    ]
    assert missing == []


def test_what_is_cited_from_outside_a_lesson_keeps_its_number():
    texts = [text for lesson in LESSONS.values() for text in texts_of(lesson).values()]
    texts += [path.read_text(encoding="utf-8") for path in (PACKAGE.parent / "docs").glob("*.md")]
    texts.append(prose(course_directory() / "notation.ipynb"))
    assert {each for text in texts for each in references(text) if each[0]} == set(CITED)
    for (number, kind, n), words in CITED.items():
        assert words in dict(numbered(number, kind))[n], f"{kind} {n} of lesson {number}"


def named_symbols(text):
    """Each letter with an upright word below it, such as F_pre. Any symbol may take max, min or mean."""
    found = re.findall(r"(\\[a-z]+|[A-Za-z])\}?'*_\{(?:\w,)?\\mathrm\{([^}]*)\}", text)
    return {f"{letter}_{word}" for letter, word in found if word not in ("max", "min", "mean")}


@every_lesson
def test_notation_page_has_each_named_symbol(number):
    page = prose(course_directory() / "notation.ipynb")
    general = page.partition("### Lesson")[0]
    own = "".join(re.findall(rf"(?ms)^### Lesson {number}.*?(?=^#)", page))
    text = re.sub(r"\\operatorname\{\w+\}", " ", prose(LESSONS[number].path))
    assert named_symbols(text) - named_symbols(general + own) == set()
