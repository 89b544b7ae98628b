"""Write the grader's files: whole or not at all, and with users' text kept as text."""

import csv
import io
import os
import re
from collections.abc import Iterable
from pathlib import Path

_HARMLESS = re.compile(r"-|[-+]?\d+([.,]\d+)?([eE][-+]?\d+)?")


def as_text(cell: str) -> str:
    """A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first."""
    risky = cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith(("\t", "\r"))
    return f"'{cell}" if risky and not _HARMLESS.fullmatch(cell) else cell


def from_text(cell: str) -> str:
    return cell[1:] if cell == as_text(cell[1:]) else cell


def mark_text(score: float) -> str:
    return f"{score:.2f}".rstrip("0").rstrip(".")


def read_mark(text: str) -> float | None:
    """A number with a decimal point or comma, or None."""
    return float(text.replace(",", ".")) if re.fullmatch(r"\d{1,9}([.,]\d+)?", text) else None


def write_csv(path: Path, rows: Iterable[Iterable[str]], *, byte_order_mark: bool = False) -> None:
    text = io.StringIO()
    csv.writer(text).writerows([as_text(cell) for cell in row] for row in rows)
    write_file(path, "\ufeff" * byte_order_mark + text.getvalue())


def write_file(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.partial")
    partial.write_bytes(text.encode("utf-8", errors="replace"))
    os.replace(partial, path)
