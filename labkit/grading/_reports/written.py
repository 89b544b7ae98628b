"""Gather the answers that are marked by hand, as pieces that are safe to put in a page.

Text stays text. Pictures are decoded and written anew, and formulas become pictures, so that nothing that a
student wrote is ever markup.
"""

import base64
import binascii
import hashlib
import io
import json
import re
import threading
from collections.abc import Iterator, Sequence
from typing import Any

from labkit.grading._authoring.assignment import Assignment
from labkit.grading._authoring.handout import answer_source
from labkit.grading._running.sections import section_opened_by
from labkit.grading._submissions.files import File
from labkit.grading._submissions.notebooks import MOST_NOTEBOOK_BYTES, choose_notebook, raw_cells, to_cell

MOST_PICTURES = 8
MOST_CHARACTERS = 20_000
MOST_FORMULAS = 100
MOST_PIXELS = 64_000_000
_LONGEST_FORMULA = 600
_LONGEST_SIDE = 1600
_FORMATS = ["PNG", "JPEG", "GIF", "WEBP", "BMP"]
_PICTURE_FILE = re.compile(r"(?i)\.(png|jpe?g|gif|webp|bmp|heic|tiff?|svg|pdf|docx?)$")
_FORMULA = re.compile(r"\$\$(.+?)\$\$|\$([^$\n]+)\$", re.DOTALL)
_PICTURE_LINK = re.compile(r"!\[[^\]\n]{0,300}\]\(([^)\n]*)\)")
_ONE_AT_A_TIME = threading.Lock()  # ziamath shares its font, and a decoded photo takes 200 MB

Piece = dict[str, str]
"""Its `kind` is text, code, note, formula or picture. The last two have a data address as their `source`."""


def collect(files: Sequence[File], assignment: Assignment, earlier: dict[str, Any]) -> dict[str, Any]:
    """Each answer's pieces and digest, by task. The last result, `earlier`, is reused if current."""
    notebook = choose_notebook(list(files), assignment.name)[0]
    loose = [file for file in files if file is not notebook and _PICTURE_FILE.search(file.name)]
    contents = {
        file.name: file.read() if file.size <= MOST_NOTEBOOK_BYTES else b"" for file in loose[:MOST_PICTURES]
    }
    names, data = [task.name for task in assignment.tasks], notebook.read()
    source = _digest(b"".join([" ".join(names).encode(), data, *contents.values()]))
    if earlier["source"] == source:
        return earlier
    cells = raw_cells(data, notebook.name)
    answers = {}
    with _ONE_AT_A_TIME:
        beside = [piece for name, content in contents.items() for piece in _loose_file(name, content)]
        for task in assignment._hand_marked_tasks:
            own = _cells_of(cells, names, task.name)
            pieces = [*_limited(_pieces(own, answer_source(0, task))), *beside]
            answers[task.name] = {"pieces": pieces, "digest": _digest(json.dumps(pieces).encode())}
    return {"source": source, "answers": answers}


def _digest(content: bytes) -> str:
    return "a" + hashlib.sha256(content).hexdigest()[:12]  # with a letter, so that a spreadsheet keeps it


def _cells_of(cells: list[dict[str, Any]], names: list[str], wanted: str) -> Iterator[dict[str, Any]]:
    """The cells under a task's heading, and its answer cell wherever that has been moved."""
    current = None
    for raw in cells:
        cell = to_cell(raw)
        answers = cell.tags.get("exercise", "").rpartition(".")[2]
        opens, task = (False, None) if cell.is_code or answers else section_opened_by(cell, names)
        current = task if opens else current
        if (answers or current) == wanted:
            yield {**raw, "opens": opens}


def _pieces(cells: Iterator[dict[str, Any]], untouched: str) -> Iterator[Piece | bytes]:
    """Bytes stand for a picture, which is decoded only if it is within the limit."""
    for raw in cells:
        cell = to_cell(raw)
        text = cell.source.replace(untouched, "").strip()
        if raw["opens"]:  # the question, unless the student wrote under its rubric
            text = re.split(r"(?m)^- .* points?\)$|\A#.*$", text)[-1].strip()
        for link in _PICTURE_LINK.findall(text):
            if link.startswith("data:"):
                yield _decoded(link.partition(",")[2])
            elif not link.startswith("attachment:"):
                yield {
                    "kind": "note",
                    "text": f"The answer links to a picture outside the notebook: {link[:200]}",
                }
        if text := _PICTURE_LINK.sub("", text).strip():
            yield {"kind": "code" if cell.is_code else "text", "text": text}
        attachments, outputs = raw.get("attachments"), raw.get("outputs")
        bundles = list(attachments.values()) if isinstance(attachments, dict) else []
        bundles += (
            [each.get("data") for each in outputs if isinstance(each, dict)]
            if isinstance(outputs, list)
            else []
        )
        for bundle in (bundle for bundle in bundles if isinstance(bundle, dict)):
            kinds = sorted(kind for kind in bundle if kind.startswith(("image/", "application/pdf")))
            if kinds:
                content = bundle[kinds[0]]
                yield _decoded("".join(map(str, content)) if isinstance(content, list) else str(content))


def _decoded(text: str) -> bytes:
    try:
        return base64.b64decode(text)
    except (binascii.Error, ValueError):
        return b""


def _limited(pieces: Iterator[Piece | bytes]) -> Iterator[Piece]:
    pictures, characters, formulas = MOST_PICTURES, MOST_CHARACTERS, MOST_FORMULAS
    for piece in pieces:
        if isinstance(piece, bytes):
            pictures -= 1
            yield from [picture_piece(piece, "A picture in the answer")] if pictures >= 0 else []
            continue
        text, characters = piece["text"][: max(characters, 0)], characters - len(piece["text"])
        if piece["kind"] == "text":
            yield from typeset(text, formulas)
            formulas -= len(_FORMULA.findall(text))
        elif text:
            yield piece | {"text": text}
    if pictures < 0 or characters < 0:
        limits = f"{MOST_PICTURES} pictures and {MOST_CHARACTERS:,} characters"
        yield {"kind": "note", "text": f"Only the first {limits} are shown. Open the notebook for the rest."}


def typeset(text: str, most_formulas: int = MOST_FORMULAS) -> Iterator[Piece]:
    """Text, with each formula that can be drawn as a picture."""
    start = 0
    for match in list(_FORMULA.finditer(text))[: max(most_formulas, 0)]:
        if source := _formula(match[1] or match[2]):
            yield {"kind": "text", "text": text[start : match.start()]}
            yield {"kind": "formula", "text": match[0], "source": source}
            start = match.end()
    if text[start:]:
        yield {"kind": "text", "text": text[start:] + "\n"}


def _formula(latex: str) -> str:
    import ziamath

    try:
        svg = ziamath.Latex(latex, size=17).svg() if len(latex) <= _LONGEST_FORMULA else ""
    except Exception:  # whatever cannot be typeset is shown as it was typed
        return ""
    return svg and _address("image/svg+xml", svg.encode())


def _loose_file(name: str, content: bytes) -> Iterator[Piece]:
    yield {"kind": "note", "text": f"Handed in beside the notebook: {name.rpartition('/')[2]}"}
    yield picture_piece(content, "This file")


def picture_piece(content: bytes, name: str) -> Piece:
    from PIL import Image, ImageOps

    try:
        with Image.open(io.BytesIO(content), formats=_FORMATS) as opened:
            if opened.width * opened.height > MOST_PIXELS:
                raise ValueError("too large")
            opened.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
            picture = ImageOps.exif_transpose(opened).convert("RGBA")  # a phone stores which way is up
    except Exception:  # a damaged file may make a decoder raise anything
        kinds = f"a PNG, JPEG, GIF, WebP or BMP of up to {MOST_PIXELS // 10**6} megapixels"
        return {"kind": "note", "text": f"{name} cannot be shown, as it is not {kinds}. Open the submission."}
    page, packed = Image.new("RGBA", picture.size, "white"), io.BytesIO()
    Image.alpha_composite(page, picture).convert("RGB").save(packed, "JPEG", quality=80)
    return {"kind": "picture", "text": name, "source": _address("image/jpeg", packed.getvalue())}


def _address(kind: str, content: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"
