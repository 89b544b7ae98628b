"""LaTeX as MathML, which browsers set by themselves, in the page's colours and with no script.

latex2mathml does the parsing. This module restores TeX's letter shapes and spacing where it departs from
them, since the course's notation tells an upright n from an italic one.
"""

import html
import logging
import re
import unicodedata
from functools import cache
from importlib.resources import files
from pathlib import Path
from xml.etree.ElementTree import Element, tostring

from fontTools import subset
from latex2mathml.converter import convert_to_element

from labkit.errors import LabkitError

_TAG = re.compile(r"\\tag\{(.*?)\}")
_FUNCTION = re.compile(r"[a-z]{2,}")
_RELATIONS = set("=≈<>≤≥→")
_BEFORE_A_SIGN = _RELATIONS | set("([,+−×⋅")
_UNSPACED = set("/|∠∘.")
_SCRIPTED = ("msub", "msup", "msubsup")
# Latin, accents, Greek, punctuation, letter-like signs, arrows, operators, brackets, bold and italic letters.
_CHARACTERS = "20-17F,2C6-3FF,2000-214F,2190-23FF,27C0-27FF,1D400-1D49B,1D6A4-1D755,1D7CE-1D7D7"


@cache
def typeset(latex: str, *, display: bool) -> str:
    """A formula's HTML. A browser never breaks MathML, so a long formula is given in several pieces."""
    number = _TAG.search(latex)
    source = re.sub(r"\{(aligned|align|split)\}", "{align*}", _TAG.sub("", latex))
    source = re.sub(r"\\mathrm\{([A-Za-z]+)\}", r"{\\text{\1}}", source)
    source = source.replace("{,}", r"\text{,}")
    try:
        (row,) = convert_to_element(source)
    except Exception as error:  # its parser raises errors of many kinds
        raise LabkitError(f"cannot read the formula {latex}: {type(error).__name__}") from None
    _mend(row, latex)
    style = ' displaystyle="true"' if display else ""
    statements = [
        "<wbr>".join(
            f"<math{style}>{''.join(tostring(each, encoding='unicode') for each in piece)}</math>"
            for piece in pieces
        )
        for pieces in _pieces(row, long=len(latex) > 40)
    ]
    if not display:
        return f'<span class="math">{"&emsp;".join(statements)}</span>'
    body = "".join(f"<span>{statement}</span>" for statement in statements)
    label = f'<span class="labkit-number">({html.escape(number[1])})</span>' if number else ""
    return f'<span class="math labkit-equation"><span class="labkit-statements">{body}</span>{label}</span>'


def _pieces(row: Element, *, long: bool) -> list[list[list[Element]]]:
    """The statements that wide spaces separate, each cut before its relations, and its sums if it is long."""
    statements: list[list[list[Element]]] = [[[]]]
    depth = 0
    for each in row:
        text = each.text if each.tag == "mo" else ""
        depth += (text in ("(", "[")) - (_base(each).text in (")", "]"))
        if each.tag == "mspace" and each.get("width") == "2em":
            statements.append([[]])
            continue
        is_sum = text in ("+", "−") and each.get("form") != "prefix" and len(statements[-1][-1]) > 8
        if long and not depth and statements[-1][-1] and (text in _RELATIONS or is_sum):
            each.set("form", "infix")
            statements[-1].append([])
        statements[-1][-1].append(each)
    return statements


def _base(element: Element) -> Element:
    return _base(element[0]) if element.tag in _SCRIPTED else element


def _is_function(element: Element) -> bool:
    base = _base(element)
    return base.tag in ("mi", "mo") and bool(_FUNCTION.fullmatch(base.text or ""))


def _mend(element: Element, latex: str) -> None:
    for child in element:
        _mend(child, latex)
    text = element.text = html.unescape(element.text or "")
    if text.startswith("\\"):
        raise LabkitError(f"the formula {latex} has the unknown command {text}")
    if element.get("mathvariant") == "bold":  # browsers know bold letters only as characters of their own
        element.text = "".join(map(_bold, text))
        del element.attrib["mathvariant"]
    elif element.tag == "mi" and "Α" <= text <= "Ω":
        element.set("mathvariant", "normal")
    elif element.tag == "mo" and (text in _UNSPACED or _is_function(element)):
        element.attrib |= {"lspace": "0", "rspace": "0", "stretchy": element.get("stretchy", "false")}
    elif element.tag == "mo" and text == "·":
        element.text = "⋅"
    if element.tag in ("mrow", "mstyle", "mtd"):
        _space(element)


def _bold(character: str) -> str:
    name = unicodedata.name(character, "").replace("LATIN ", "").replace("GREEK ", "").replace("LETTER ", "")
    try:
        return unicodedata.lookup(f"MATHEMATICAL BOLD {name}")
    except KeyError:
        return character


def _space(row: Element) -> None:
    """A thin space parts a function's name from its neighbours. A sign stays close to its number."""
    before, spaced = None, False
    for each in list(row):
        if each.tag == "mspace" or (each.tag == "mtext" and not (each.text or "").strip()):
            spaced = True
            continue
        if before is not None:
            after_operator = before.tag == "mo" and before.text not in (")", "]", "|")
            touches = (_is_function(before) and each.tag != "mo") or (
                _is_function(each) and not after_operator
            )
            if each.text in ("−", "+") and before.text in _BEFORE_A_SIGN:
                each.set("form", "prefix")
            elif touches and not spaced:
                row.insert(list(row).index(each), Element("mspace", width="0.167em"))
        before, spaced = each, False


def write_font(static: Path) -> None:
    """The part of STIX Two Math that formulas use. Few phones have a font for mathematics."""
    logging.getLogger("fontTools").setLevel(logging.WARNING)  # the theme turns on every logger's notes
    options = subset.Options(flavor="woff", layout_features=[], name_IDs=["*"], hinting=False)
    with files("ziamath.fonts").joinpath("STIXTwoMath-Regular.ttf").open("rb") as file:
        font = subset.load_font(file, options, dontLoadGlyphNames=False)
        # A prime is set as a superscript, and Chromium does not choose the font's shape for that place.
        primes = {code: f"{font.getBestCmap()[code]}.ssty" for code in map(ord, "′″‴")}
        for table in font["cmap"].tables:
            table.cmap |= primes if table.isUnicode() else {}
        subsetter = subset.Subsetter(options)
        subsetter.populate(unicodes=subset.parse_unicodes(_CHARACTERS))
        subsetter.subset(font)
        subset.save_font(font, static / "maths.woff", options)
