"""The machines that the lesson and its solutions describe in their own text."""

import re
from functools import cache

from labkit import Mechanism
from labkit._catalogue import lessons
from labkit.course._notebooks import read_notebook
from labkit.exercises import find


def text_of(variable, source=None):
    source = source or "\n".join(cell.source for cell in read_notebook(lessons()["project"].path).cells)
    return re.search(rf'(?ms)^{variable} = Mechanism.from_toml\("""(.*?)"""', source)[1]


@cache
def solved_agitator():
    return Mechanism.from_toml(
        text_of("agitator", lessons()["project"].solutions.read_text(encoding="utf-8"))
    )


def edited(name, old, new):
    text = find(f"project.{name}").model_answer()
    assert text.count(old) == 1, text
    return text.replace(old, new)
