"""Widgets with no kernel: each setting's scene is stored as a script, for the notebook's own player."""

import ast
import base64
import io
import json
import re
import tempfile
import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import chdir, redirect_stdout
from html import escape
from pathlib import Path
from typing import Any

from nbformat import NotebookNode

from labkit._catalogue import Lesson
from labkit._util.html import Html, tag
from labkit.course._lessons import copy_course
from labkit.course._notebooks import answer_id, checked_ids
from labkit.course._site import settings
from labkit.course._site.settings import Setting
from labkit.errors import LabkitError
from labkit.views import Explorer
from labkit.views._explorer import _Stage

_ONLY_DRAWS = re.compile(r"figures\.\w+\(.*\)")
_PLAYER = """\
<div class="labkit-player" data-scene="{scene}">{menu}
<noscript>Turn on JavaScript to see this animation. {alt}</noscript>
<div class="labkit-screen"></div>
</div>"""
_MENU = """
<p class="labkit-notice">This page offers a few computed settings. The notebook has the live sliders.</p>
<label><span>Setting</span><select autocomplete="off">{}</select></label>
<p class="labkit-values"></p>"""


def is_explorer(output: NotebookNode) -> bool:
    """Whether this stored output is the text that stands for a widget."""
    return output.get("data", {}).get("text/plain", "").startswith("Interactive figure")


def lesson_players(lesson: Lesson, notebook: NotebookNode, site: Path) -> dict[int, str]:
    """The HTML of each widget, by the place of its cell. The scenes are written in `site`."""
    players: dict[int, str] = {}
    unused = dict(lesson.settings)
    where = f"lessons/{lesson.name}/lesson.toml, [settings]"
    for place, explorer in list(_explorers(lesson, notebook)):
        code = notebook.cells[place].source
        call = next((key for key in unused if re.search(rf"\b{re.escape(key)}(?!\w)", code)), "")
        try:
            asked = settings.declared(explorer.controls, unused.pop(call, ()))
        except LabkitError as error:
            raise LabkitError(f"{where}, {call}: {error}") from None
        players[place] = player(explorer, asked, site, f"{lesson.path.stem}-{len(players) + 1}")
    for call in unused:
        raise LabkitError(f"{where}: no widget's cell in {lesson.notebook} calls {call}.")
    return players


def _explorers(lesson: Lesson, notebook: NotebookNode) -> Iterator[tuple[int, Explorer]]:
    """Run the untouched lesson as far as its last widget, without the cells that only check or draw."""
    places = [at for at, cell in enumerate(notebook.cells) if any(map(is_explorer, cell.get("outputs", ())))]
    names: dict[str, Any] = {"__name__": "__main__", "display": lambda *_: None}
    with tempfile.TemporaryDirectory(prefix="labkit-") as scratch, chdir(scratch):
        copy_course(Path(), notebooks=False)
        for place, cell in enumerate(notebook.cells[: max(places, default=-1) + 1]):
            idle = cell.cell_type != "code" or _only_shows(cell)
            if idle and place not in places:
                continue
            try:
                with redirect_stdout(io.StringIO()):
                    shown = _run(cell.source, names)
            except Exception as error:
                reason = f"{type(error).__name__}: {error}"
                raise LabkitError(f"{lesson.notebook}, cell {place + 1}, failed. {reason}") from None
            if isinstance(shown, Explorer):
                yield place, shown


def _only_shows(cell: NotebookNode) -> bool:
    is_one_line = "\n" not in cell.source.strip() and not answer_id(cell)
    return is_one_line and bool(checked_ids(cell) or _ONLY_DRAWS.fullmatch(cell.source.strip()))


def _run(code: str, names: dict[str, Any]) -> Any:
    """Run a cell, and give the value of its last line. A kernel would also draw every figure again."""
    tree = ast.parse(re.sub(r"(?m)^%.*$", "", code))
    last = tree.body.pop() if tree.body and isinstance(tree.body[-1], ast.Expr) else None
    exec(compile(tree, "<cell>", "exec"), names)
    return (
        eval(compile(ast.Expression(last.value), "<cell>", "eval"), names)
        if isinstance(last, ast.Expr)
        else None
    )


def player(explorer: Explorer, asked: Sequence[Setting], site: Path, name: str) -> str:
    """A widget's HTML, with a menu of its first setting, those `asked` for, and a few others."""
    controls = explorer.controls
    groups = {"": [{}], "Settings for the text": asked, "Other settings": settings.others(controls, asked)}
    menu, count = "", 0
    for heading, group in groups.items():
        options = ""
        for setting in group:
            script = f"scenes/{name}-{count}.js"
            _write_scene(explorer, setting, site / script)
            label = "; ".join(settings.describe(controls[key], value) for key, value in setting.items())
            options += tag("option", label or "The first setting", value=script)
            count += 1
        menu += tag("optgroup", Html(options), label=heading) if heading and options else options
    alt = explorer.scene.alt if explorer.scene else explorer.problem
    return _PLAYER.format(
        scene=escape(f"scenes/{name}-0.js"), menu=_MENU.format(menu) if controls else "", alt=escape(alt)
    )


def _write_scene(explorer: Explorer, setting: Setting, path: Path) -> None:
    """A script, since a page that is opened from a disk may not fetch data."""
    values = {name: control.value for name, control in explorer.controls.items()} | setting
    # A new explorer builds the scene once, however many controls differ, and catches a design that fails.
    stage = (Explorer(lambda: explorer._build(**values)) if setting else explorer)._stage
    state: Mapping[str, Any] = {
        "description": stage.description,
        "numbers": _compressed(stage.numbers),
        "problem": stage.problem,
        "values": [
            [settings.describe(explorer.controls[key], values[key]), key in setting] for key in values
        ],
    }
    path.parent.mkdir(exist_ok=True)
    path.write_text(f"document.currentScript.scene = {json.dumps(state, separators=(',', ':'))};\n", "ascii")


def _compressed(numbers: bytes) -> str:
    """Each float's first byte, then each one's second, and so on: like bytes together compress far better."""
    planes = b"".join(numbers[start::4] for start in range(4))
    return base64.b64encode(zlib.compress(planes)).decode("ascii")


def write_player(static: Path) -> None:
    """The widget's own script and style. The module becomes a plain script, which also loads from a disk."""
    script = str(_Stage._esm).replace("export default", "return")
    (static / "stage.js").write_text(
        f'const labkitStage = (() => {{\n"use strict";\n{script}}})();\n', "utf-8"
    )
    (static / "stage.css").write_text(str(_Stage._css), "utf-8")
