"""The size of a speed in rpm; and the units that may head a table's column, with their sizes in SI."""

import math
import re

RPM_PER_RAD_S = 30 / math.pi
"""Multiply a speed in rad/s by this to get rpm."""

_KILOGRAM_FORCE = 9.80665
_POUND_FORCE = 4.4482216152605
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # as East Asian keyboards type ASCII


def _spelt(sizes: dict[str, float]) -> dict[str, float]:
    return {spelling: size for spellings, size in sizes.items() for spelling in spellings.split()}


_UNITS = {
    "angle": _spelt(
        {
            "deg ° º degree degrees degs град градус градусы градуси градусов градусів": math.pi / 180,
            "rad radian radians рад": 1,
            "rev turn turns об": 2 * math.pi,
        }
    ),
    "length": _spelt(
        {
            "m м metre metres meter meters": 1,
            "cm см": 0.01,
            "mm мм millimetre millimetres millimeter millimeters": 0.001,
            "in inch inches": 0.0254,
        }
    ),
    "force": _spelt(
        {
            "N Н newton newtons": 1,
            "kN кН": 1e3,
            "MN МН": 1e6,
            "mN мН": 1e-3,
            "cN сН": 1e-2,
            "daN даН": 10,
            "kgf кгс": _KILOGRAM_FORCE,
            "tf тс": 1e3 * _KILOGRAM_FORCE,
            "lbf": _POUND_FORCE,
        }
    ),
    "pressure": _spelt(
        {
            "Pa Па N/m² N/m2": 1,
            "kPa кПа": 1e3,
            "MPa МПа N/mm² N/mm2": 1e6,
            "bar bars бар": 1e5,
            "psi": _POUND_FORCE / 0.0254**2,
        }
    ),
    "moment": _spelt(
        {
            "Nm Нм": 1,
            "kNm кНм": 1e3,
            "Nmm Нмм mNm мНм": 1e-3,
            "MNm МНм": 1e6,
            "Ncm Нсм": 1e-2,
            "kgfm кгсм": _KILOGRAM_FORCE,
            "lbfft ftlbf": _POUND_FORCE * 0.3048,
            "lbfin inlbf": _POUND_FORCE * 0.0254,
        }
    ),
}
_EXAMPLES = {
    "angle": "deg, rad",
    "length": "m, cm, mm, in",
    "force": "N, kN, kgf",
    "pressure": "Pa, kPa, MPa, bar, psi",
    "moment": "N·m, kN·m, N·mm",
}


def parse_unit(unit: str) -> tuple[str, float] | None:
    """What a unit measures ("angle", "length", "force", "pressure" or "moment") and its size in SI, if it
    is known."""
    plain = re.sub(r"[\s·⋅∙*×._-]", "", unit.translate(_FULL_WIDTH))
    for fold in (str, str.casefold):
        found = {
            (quantity, size)
            for quantity, sizes in _UNITS.items()
            for spelling, size in sizes.items()
            if fold(spelling) == fold(plain)
        }
        if len(found) == 1:  # "mn" could be mN or MN
            return found.pop()
    return None


def example_units(*quantities: str) -> str:
    return ", ".join(_EXAMPLES[quantity] for quantity in quantities)


def split_heading(heading: str) -> tuple[str, str]:
    """A heading's name and unit: "Force, kN", "force (kN)", "F [kN]", "force_kN" and "F / kN" all work.

    Whatever stands in brackets or after a comma is returned even if it is no known unit, so that it
    can be refused instead of ignored.
    """
    heading = " ".join(heading.translate(_FULL_WIDTH).split())[:200]
    brackets = list(re.finditer(r"[(\[]([^()\[\]]*)[)\]]", heading))
    for match in brackets:
        if parse_unit(match[1]):
            return (heading[: match.start()] + heading[match.end() :]).strip(" ,"), match[1].strip()
    name, comma, rest = heading.rpartition(",")
    if comma and (not brackets or brackets[-1].end() <= len(name)):
        return name.strip(), rest.strip()
    if brackets:
        return heading[: brackets[-1].start()].strip(" ,"), brackets[-1][1].strip()
    for match in re.finditer(r" in |[ _/]+|(?=°)", heading):
        if parse_unit(heading[match.end() :]):
            return heading[: match.start()].strip(), heading[match.end() :]
    return heading, heading if len(heading) > 1 and parse_unit(heading) else ""
