"""Reads CSV and xlsx files, as spreadsheets save them, into rows of text."""

import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from os import PathLike
from typing import TYPE_CHECKING, NamedTuple

from labkit._util.names import suggestion
from labkit._util.text import decode_with_encoding, read_bytes
from labkit.errors import LabkitError, TableError

if TYPE_CHECKING:
    from openpyxl import Workbook
    from openpyxl.cell.read_only import ReadOnlyCell
    from openpyxl.worksheet._read_only import ReadOnlyWorksheet

MOST_BYTES = 10_000_000
MOST_UNPACKED_BYTES = 50_000_000
MOST_ROWS = 100_000
MOST_COLUMNS = 1000
MOST_CELLS = 2_000_000

_SEPARATORS = ("\t", ";", "|", ",", " ")  # of two that fit equally, the earlier is the less likely by chance
_ROWS_SAMPLED = 200
_LOOKS_NUMERIC = re.compile(r"[-+−]?(\d{1,3}([ \xa0\u202f]\d{3})+|\d*)([.,]?\d+)*+([eE][-+]?\d+)?°?")
_SAVE_AS = "Save it as .xlsx or CSV."


class Row(NamedTuple):
    line: int  # as an editor or a spreadsheet numbers it, from 1
    cells: tuple[str, ...]


@dataclass(frozen=True)
class Sheet:
    """The rows that are not blank, all padded to one width, with each cell trimmed."""

    place: str  # the file, and the sheet's name if it has several: for messages
    rows: tuple[Row, ...]
    encoding: str | None = None  # None for a workbook
    separator: str | None = None
    name: str | None = None  # None for a text file

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)


def read_rows(path: str | PathLike[str]) -> Sheet:
    """A file's cells as text. Of a workbook: the sheet that it opens at."""
    return read_sheets(path)[0]


def read_sheets(path: str | PathLike[str], *, sheet: str | None = None) -> list[Sheet]:
    """The sheet named, or else every visible one that holds anything, the active one first."""
    place = str(path)
    try:
        data = read_bytes(path, limit_bytes=MOST_BYTES)
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise TableError(f"{place} is an old .xls workbook, or has a password. {_SAVE_AS}")
        sheets = _workbook(data, place, sheet) if data.startswith(b"PK\x03\x04") else [_text(data, place)]
    except LabkitError as error:
        raise TableError(str(error)) from None
    if not any(found.rows for found in sheets):
        raise TableError(f"{place} is empty.")
    return [found for found in sheets if found.rows]


def _tidy(rows: Iterable[tuple[int, list[str]]], place: str) -> tuple[Row, ...]:
    kept: list[tuple[int, list[str]]] = []
    width = 0
    for line, cells in rows:
        cells = [_trim(cell) if cell else "" for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            kept.append((line, cells))
            width = max(width, len(cells))
        if len(kept) > MOST_ROWS or width > MOST_COLUMNS or len(kept) * width > MOST_CELLS:
            limits = f"{MOST_ROWS:,} rows, {MOST_COLUMNS:,} columns and {MOST_CELLS:,} cells"
            raise TableError(f"{place} is too large: the limits are {limits}.")
    return tuple(Row(line, (*cells, *[""] * (width - len(cells)))) for line, cells in kept)


def _trim(cell: str) -> str:
    cell = cell.replace("\u200b", "").replace("\ufeff", "").strip()
    # ="007" and '007 are the two ways of making a spreadsheet keep leading zeros.
    if cell.startswith(("=", "'")) and (match := re.fullmatch(r'="([^"]*)"|\'(\d+)', cell)):
        return match[1] or match[2] or ""
    return cell


def _text(data: bytes, place: str) -> Sheet:
    text, encoding = decode_with_encoding(data, place)
    if re.match(r"\s*<(\?xml|!doctype|html|table)", text, re.IGNORECASE):
        raise TableError(f"{place} is a web page or XML, not a table. {_SAVE_AS}")
    if declared := re.match(r'"?sep=([^\w"\n])"?[,;\t]*(?=\n)', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda candidate: _fit(text, candidate))
    return Sheet(place, _tidy(_split(text, separator, place), place), encoding, separator)


def _split(text: str, separator: str, place: str) -> Iterator[tuple[int, list[str]]]:
    if separator == " ":
        for line, content in enumerate(io.StringIO(text), start=1):
            # A unit stays with its heading: "force (N)", "force, N".
            yield line, re.split(r"(?<!,) (?![(\[])", " ".join(content.lstrip("# ").split()))
        return
    end = "\x00"  # no text holds this, so it lands in a cell only if a quotation mark is left open
    reader = csv.reader(io.StringIO(f"{text}\n{end}"), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if cells == [end]:
                return
            if cells and cells[-1].endswith(end):
                raise TableError(f"{place}, line {line}: a quotation mark is never closed.")
            yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        raise TableError(f"{place}, line {line}: a cell is too long. Is a quotation mark open?") from None


def _fit(text: str, separator: str) -> tuple[int, float]:
    """How well a separator splits the text: the rows of numbers, then the rows of one width."""
    rows = []
    try:
        for _, cells in islice(_split(text.lstrip()[:200_000], separator, ""), _ROWS_SAMPLED):
            if len(cells) > 1:
                rows.append(cells)
    except TableError:
        pass  # the rows before the fault still count
    filled = ([cell.strip() for cell in cells if cell.strip()] for cells in rows)
    numeric = sum(len(cells) > 1 and all(map(_is_numeric, cells)) for cells in filled)
    if separator == " " or not rows:
        # With nothing to split, a comma leaves a single column whole.
        return (numeric if numeric > 1 else 0), (0.1 if separator == "," else 0)
    # A mark with a space after it is more like punctuation, as in "Franko, Ivan".
    punctuation = text.count(separator + " ") / text.count(separator)
    return numeric, max(Counter(map(len, rows)).values()) * (1 - punctuation / 2)


def _is_numeric(cell: str) -> bool:
    return len(cell) < 40 and _LOOKS_NUMERIC.fullmatch(cell) is not None


def _workbook(data: bytes, place: str, wanted: str | None) -> list[Sheet]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_BYTES:
                raise TableError(f"{place} unpacks to more than {MOST_UNPACKED_BYTES // 10**6} MB.")
            if "[Content_Types].xml" not in archive.namelist():
                raise TableError(f"{place} is an .ods file or another archive. {_SAVE_AS}")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = []
            for page in _pages(book, place, wanted):
                where = f"{place}, sheet '{page.title}'" if len(book.worksheets) > 1 else place
                sheets.append(Sheet(where, _tidy(_page_rows(page, where), where), name=page.title))
            return sheets
    except TableError:
        raise
    except Exception as error:  # openpyxl lets out whatever its zip and XML readers raise
        raise TableError(f"{place} is damaged, or is not a workbook. {_SAVE_AS}") from error


def _pages(book: "Workbook", place: str, wanted: str | None) -> list["ReadOnlyWorksheet"]:
    if wanted is None:
        visible = [page for page in book.worksheets if page.sheet_state == "visible"]
        return sorted(visible, key=lambda page: page is not book.active)
    pages = [page for page in book.worksheets if page.title.strip().casefold() == wanted.strip().casefold()]
    if not pages:
        raise TableError(f"{place} has no sheet '{wanted}'. {suggestion(wanted, book.sheetnames)}")
    return pages


def _page_rows(page: "ReadOnlyWorksheet", place: str) -> Iterator[tuple[int, list[str]]]:
    page.reset_dimensions()  # some programs record a wrong size
    seen = 0
    for line, cells in enumerate(page.iter_rows(), start=1):
        seen += max(1, len(cells))
        if seen > MOST_CELLS:
            raise TableError(f"{place} is too large: the limit is {MOST_CELLS:,} cells.")
        yield line, [_cell_text(cell) for cell in cells]


def _cell_text(cell: "ReadOnlyCell") -> str:
    value = cell.value
    if value is None:
        return ""
    if (
        isinstance(value, int | float)
        and not isinstance(value, bool)
        and value % 1 == 0
        and abs(value) < 1e18
    ):
        # The format 00000 shows 123 as 00123, and that is the ID its owner knows.
        digits = cell.number_format if re.fullmatch("0+", cell.number_format or "") else ""
        return str(int(value)).zfill(len(digits))
    return str(value)
