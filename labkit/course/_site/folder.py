"""Put a finished site in its folder. Only files that an earlier site listed as its own are ever replaced."""

import shutil
from pathlib import Path

from labkit._util.resources import PACKAGE, course_directory, manual_directory
from labkit.errors import LabkitError

_LIST = ".labkit-site"
_HEADING = "These files were written by `labkit site`, which replaces them when it runs again."


def _listed(out: Path) -> set[str]:
    """The files of the earlier site in `out`; none if there is no such site."""
    path = out / _LIST
    lines = path.read_text(encoding="utf-8", errors="replace").splitlines() if path.is_file() else []
    return {_LIST, *lines[1:]} if lines[:1] == [_HEADING] else set()


def _files(folder: Path) -> set[str]:
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


def _write_list(out: Path, names: set[str]) -> None:
    (out / _LIST).write_text("\n".join([_HEADING, *sorted(names - {_LIST}), ""]), encoding="utf-8")


def check(out: Path) -> None:
    """Refuse a folder that cannot take the site, before the long work starts."""
    for place in (out, *out.parents):
        if place.exists() and not place.is_dir():
            raise LabkitError(f"{place} is a file. Name a folder.")
    if any(out.resolve().is_relative_to(own) for own in (PACKAGE, course_directory(), manual_directory())):
        raise LabkitError(f"{out} is inside labkit itself. Name a folder outside it.")
    if out.exists() and any(out.iterdir()) and not _listed(out):
        raise LabkitError(f"{out} is not empty, and is not an earlier site. Name a new or empty folder.")


def replace(out: Path, site: Path) -> None:
    """Copy `site` to `out`, and remove what is left of the earlier site. Other files there are kept."""
    check(out)
    present, new = _files(out), _files(site)
    old = present & _listed(out)
    if taken := sorted((present - old) & new):
        raise LabkitError(f"{out / taken[0]} is not a part of the earlier site. Move it, and run this again.")
    out.mkdir(parents=True, exist_ok=True)
    _write_list(out, old | new)  # so that a copy that is cut short can be made again
    for name in old - {_LIST}:
        (out / name).unlink()
    for name in new:
        (out / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(site / name, out / name)
    _write_list(out, new)
