"""The modules and data that a student hands in with a notebook, under the names that they gave them."""

import hashlib
import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import takewhile
from pathlib import Path, PurePosixPath

from labkit.grading._submissions.files import File

MOST_OWN_BYTES = 20_000_000
MOST_OWN_FILES = 200
_DEEPEST = 10

# Moodle puts the files in a folder of this name, or puts the name before each file's.
_MOODLE_PREFIX = re.compile(r".*?_assignsubmission_[a-z]+(?:_|$)", re.DOTALL)
_CANVAS_PREFIX = re.compile(r"(.*?_\d+)_\d+_", re.DOTALL)  # the sender, and then the file's own number
_UPLOADED_AGAIN = re.compile(r"(.+)-\d(\.\w+)")  # Canvas renames a second tools.py to tools-1.py


@dataclass(frozen=True)
class OwnFiles:
    contents: dict[str, bytes] = field(default_factory=dict)
    """By each file's path, with / between its parts."""
    folder: str = "."
    """Where the notebook lies among them."""
    left_out: list[str] = field(default_factory=list)
    """Some of the files that are past the limits or cannot be read."""

    @property
    def digest(self) -> str:
        if not self.contents:
            return ""
        each = sorted((name, hashlib.sha256(data).hexdigest()) for name, data in self.contents.items())
        return hashlib.sha256(repr((self.folder, each)).encode()).hexdigest()

    def write(self, root: Path) -> None:
        for name, data in self.contents.items():
            with suppress(OSError):  # a name that this system refuses; the notebook will report the lack
                (root / name).parent.mkdir(parents=True, exist_ok=True)
                (root / name).write_bytes(data)
        with suppress(OSError):
            (root / self.folder).mkdir(parents=True, exist_ok=True)


def own_files(files: list[File], notebook: File) -> OwnFiles:
    """One student's other files, with their zips already opened. Those nearest the notebook come first."""
    canvas = _CANVAS_PREFIX.match(notebook.parts[0])
    sender = canvas[1] if canvas else None
    others = [file for file in files if file is not notebook and not file.name.lower().endswith(".ipynb")]
    own_path, *paths = (_students_path(file, sender) for file in [notebook, *others])
    levels = zip(*(path[:-1] for path in [own_path, *paths]), strict=False)
    shared = len(list(takewhile(lambda folders: len(set(folders)) == 1, levels)))
    folder = own_path[shared:-1] if _is_safe(own_path[shared:-1]) else ()
    contents, left_out, room = dict[str, bytes](), [], MOST_OWN_BYTES
    pairs = zip((path[shared:] for path in paths), others, strict=True)
    for path, file in sorted(pairs, key=lambda pair: (abs(len(pair[0]) - len(folder) - 1), pair[1].size)):
        name = "/".join(path)
        if path and _is_safe(path) and file.size <= room and len(contents) < MOST_OWN_FILES:
            with suppress(OSError):
                contents[name] = file.read()
                room -= file.size
        if name not in contents:
            left_out.append(name[:100])
    for name in sorted(contents, reverse=True):
        if "/" not in name:  # handed in by itself, so it is wanted beside a notebook that came in a zip
            again = _UPLOADED_AGAIN.fullmatch(name) if sender else None
            for alias in [name, again[1] + again[2]] if again else [name]:
                contents.setdefault(PurePosixPath(*folder, alias).as_posix(), contents[name])
    return OwnFiles(contents, PurePosixPath(*folder).as_posix(), left_out[:5])


def _students_path(file: File, canvas_sender: str | None) -> tuple[str, ...]:
    """The path without what the LMS added, and with each zip unpacked where it lies."""
    parts = list(file.parts)
    if (prefix := _CANVAS_PREFIX.match(parts[0])) and prefix[1] == canvas_sender:
        parts[0] = parts[0][prefix.end() :]
    for index, part in enumerate(parts):
        if prefix := _MOODLE_PREFIX.match(part):
            parts = [part[prefix.end() :], *parts[index + 1 :]]
            break
    parts = [part for part in parts[:-1] if not part.lower().endswith(".zip")] + parts[-1:]
    return tuple(unicodedata.normalize("NFC", part) for part in parts if part)


def _is_safe(path: tuple[str, ...]) -> bool:
    return len(path) <= _DEEPEST and not any(re.search(r"[\\:\0]|^[. ]+$", part) for part in path)
