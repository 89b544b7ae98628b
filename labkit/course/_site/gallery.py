"""The page that shows each machine of the gallery in motion, with its file."""

from itertools import takewhile
from pathlib import Path

import labkit
from labkit._catalogue import data_files
from labkit._util.html import tag
from labkit.course._site.markup import box, fenced, raw
from labkit.course._site.widgets import player
from labkit.views import explore

_OPENING = """\
# Gallery

These machines come with the course. Press **Play** to watch one move, or drag the handle beside that button
to move it yourself. All their dimensions are illustrative.

Each machine is described by one short [mechanism file](manual/mechanism-file.md). To design a machine of your
own, download the file that is most like it, and change that file. If a machine has a table of loads, keep the
table in the same folder. In a notebook, `labkit.views.explore(machine)` gives the animation with a live
slider for each dimension.
"""


def page(site: Path) -> str:
    """The page's Markdown. Its animations are written in `site`."""
    files = data_files()
    tables = [path.name for path in files if path.suffix != ".toml"]
    machines = {path: labkit.load(path) for path in files if path.suffix == ".toml"}
    names = [machine.name for machine in machines.values()]
    entries = []
    for path, machine in sorted(machines.items(), key=lambda item: item[1].name):
        title = machine.name if names.count(machine.name) == 1 else f"{machine.name}: `{path.stem}`"
        entries.append(_entry(path, machine, title, tables, site))
    return "\n\n".join([_OPENING, *entries])


def _entry(path: Path, machine: labkit.Mechanism, title: str, tables: list[str], site: Path) -> str:
    text = path.read_text(encoding="utf-8")
    about = " ".join(line.lstrip("# ") for line in takewhile(lambda line: line[:1] == "#", text.splitlines()))
    links = [
        tag("a", f"Download {name}", href=f"mechanisms/{name}", download="")
        for name in (path.name, *(table for table in tables if f'"{table}"' in text))
    ]
    blocks = [
        f"## {title}",
        raw(tag("p", about)),
        raw(player(explore(machine, sliders=(), curves=()), (), site, f"gallery-{path.stem}")),
        f'In Python, this machine is `labkit.example("{path.stem}")`.',
        box("labkit-buttons no-search", raw(" ".join(links))),
        "<details><summary>Show the file</summary>",
        fenced(text, "toml"),
        "</details>",
    ]
    return "\n\n".join(blocks)
