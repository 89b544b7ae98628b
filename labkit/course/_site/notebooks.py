"""A notebook as a page: the text and stored outputs that a student gets, with its widgets computed."""

import base64
import io
import re
from pathlib import Path

from nbformat import NotebookNode
from PIL import Image

from labkit._catalogue import INDEX, PAGES, Lesson
from labkit._util.html import tag
from labkit._util.resources import course_directory
from labkit.course._notebooks import answer_id, read_notebook, verdicts_in
from labkit.course._site import widgets
from labkit.course._site.markup import box, fenced, raw

_NOTEBOOK_LINK = re.compile(r"\]\((\w+)\.ipynb(#[^)]*)?\)")
_FOLDED = re.compile(r"(<details>\s*<summary>.*?</summary>)(.*?)</details>", re.S)
_HOW_TO_READ = (
    "On this page, every cell has already been run. You can play each animation, and choose among a few of "
    "its settings. The notebook has the live sliders, and checks your answers. To open it on your own "
    "computer, first [install the course](manual/readme.md)."
)
_ABOUT_THE_SITE = """\
## Reading here, and working in the notebooks

Each lesson is a Jupyter notebook. This website shows every lesson in full, with its figures and animations,
and you need to install nothing to read it. The [gallery](gallery.md) shows each example machine in motion.

To answer the exercises, you need the notebooks themselves. [Install the course](manual/readme.md) on your own
computer, and then read [the page for students](manual/students.md). If you teach, start with
[Running a term](manual/instructors.md).
"""


def lesson_page(lesson: Lesson, site: Path, launch: str | None) -> str:
    """The page's Markdown. Its pictures and settings are written in `site`."""
    notebook = read_notebook(lesson.path)
    players = widgets.lesson_players(lesson, notebook, site)
    opening = _buttons(lesson.notebook, launch) + "\n\n" + box("labkit-how no-search", _HOW_TO_READ)
    return _page(notebook.cells, lesson.path.stem, site, opening, players)


def reference_pages(site: Path) -> dict[str, str]:
    """The notation and the glossary."""
    paths = [course_directory() / name for name in PAGES if name != INDEX]
    return {
        path.stem: _page(read_notebook(path).cells, path.stem, site, _buttons(path.name, None), {})
        for path in paths
    }


def index_page(site: Path, launch: str | None) -> str:
    """The index, up to its first section with a cell to run: those are about a student's own folder."""
    cells = read_notebook(course_directory() / INDEX).cells
    prose = next((at for at, cell in enumerate(cells) if cell.cell_type == "code"), len(cells))
    page = _page(cells[:prose], "index", site, _buttons(None, launch) if launch else "", {})
    return (page.rpartition("\n## ")[0] if prose < len(cells) else page) + "\n\n" + _ABOUT_THE_SITE


def _buttons(notebook: str | None, launch: str | None) -> str:
    links = [tag("a", "Download the notebook", href=notebook, download="")] if notebook else []
    links += [tag("a", "Open on Binder", href=launch)] if launch else []
    return box("labkit-buttons no-search", raw(" ".join(links)))


def _page(cells: list[NotebookNode], name: str, site: Path, opening: str, players: dict[int, str]) -> str:
    """`opening` goes under the title. `players` has the widgets' HTML, by the place of their cells."""
    blocks = []
    for place, cell in enumerate(cells):
        if cell.cell_type == "markdown":
            blocks.append(_prose(cell.source))
        elif cell.cell_type == "code":
            blocks.append(_code(cell))
            for count, output in enumerate(cell.outputs):
                if place in players and widgets.is_explorer(output):
                    blocks.append(raw(players[place]))
                elif not any(verdicts_in([output])):  # each of them says "not attempted"
                    blocks.append(_output(output, site, f"figures/{name}-{place}-{count}.png"))
    return re.sub(r"(?m)^# .*$", lambda title: f"{title[0]}\n\n{opening}\n", "\n\n".join(blocks), count=1)


def _prose(text: str) -> str:
    """What is folded stays folded, and out of the search, which would give a prediction's answer away."""
    text = _FOLDED.sub(lambda found: f"{found[1]}\n\n{box('no-search', found[2])}\n\n</details>\n", text)
    return _NOTEBOOK_LINK.sub(r"](\1.md\2)", text)


def _code(cell: NotebookNode) -> str:
    code = fenced(cell.source, "python")
    if answer_id(cell):
        return box("labkit-answer no-search", f"Write your answer in this cell of the notebook.\n\n{code}")
    return code


def _output(output: NotebookNode, site: Path, picture: str) -> str:
    data = output.get("data", {"text/plain": output.get("text", "")})
    if "image/png" in data:
        alt = output.metadata.get("image/png", {}).get("alt", data.get("text/plain", ""))
        return raw(_figure(base64.b64decode(data["image/png"]), alt, site, picture))
    if "text/html" in data:
        return box("labkit-output", raw(data["text/html"]))
    if "text/latex" in data:
        return f"$${data['text/latex'].strip().strip('$')}$$"
    if "text/markdown" in data:
        return box("labkit-output", data["text/markdown"])
    return box("labkit-output", fenced(data.get("text/plain", ""), "text"))


def _figure(png: bytes, alt: str, site: Path, name: str) -> str:
    """The picture links to itself, so that a phone can show it at its full size."""
    (site / name).parent.mkdir(exist_ok=True)
    (site / name).write_bytes(png)
    width, height = Image.open(io.BytesIO(png)).size
    image = tag("img", "", src=name, alt=alt, width=str(width), height=str(height)).removesuffix("</img>")
    return f'<a class="labkit-figure" href="{name}" title="Show at full size">{image}</a>'
