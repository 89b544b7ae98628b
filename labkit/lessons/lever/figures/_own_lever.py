"""The four-bar for which the student builds a lever, and that lever as the student gave it.

Nothing here knows the answer. The remarks come from the rules that any lever obeys.
"""

import re
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from labkit import views
from labkit._util.plane import xy
from labkit.errors import LabkitError
from labkit.lessons.lever.figures._givens import FOUR_BAR, LOADS, OMEGA
from labkit.lessons.lever.figures._pen import ARM, CRANK, LINK_2, LINK_3, Pen, foot, moment, page, pair, unit
from labkit.views import Figure, shapes
from labkit.views.sketch import GREY, INK, RED

_SYMBOLS = {"arm_F3": "F_3", "arm_m2g": "m_2g", "arm_m3g": "m_3g"}
_IMAGES = ("a", "b", "c", "s2", "s3")
_LINKS = (("o", "a", CRANK), ("a", "b", LINK_2), ("e", "b", LINK_3), ("e", "c", LINK_3))
_NEAR = 0.02  # of a length: about what a ruler can tell
_LARGEST = 1e9


def _typed(name: str) -> str:
    return re.sub(r"(\d)", r"_\1", name)


def _four_bar(pen: Pen) -> None:
    for start, end, colour in ("O", "A", CRANK), ("A", "B", LINK_2), ("E", "C", LINK_3):
        pen.bar(FOUR_BAR[start], FOUR_BAR[end], colour)
    kinds = {"O": "pivot", "E": "pivot", "C": "dot", "S2": "centre", "S3": "centre"}
    for name, at in FOUR_BAR.items():
        pen.mark(kinds.get(name, "pin"), at)


def four_bar() -> Figure:
    """The four-bar of the exercises, with its coordinates and its loads.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, (pen,) = page(
        "A four-bar with the crank OA, the coupler AB and the rocker EBC, and the coordinates of its points. "
        "The unknown balancing force acts at A. The weights are 150 N at S2 and 100 N at S3, and a force "
        "with the components 300 N and 400 N acts at C.",
        5.0,
        (-0.13 - 0.11j, 0.75 + 0.41j, ""),
    )
    _four_bar(pen)
    offsets = {"O": (-38, 4), "A": (54, -12), "C": (-52, 2), "S2": (-26, 19), "E": (60, 2)}
    for name, at in FOUR_BAR.items():
        pen.text(at, f"${_typed(name)}$ {pair(at)}", offsets.get(name, (58, 2)))
    pen.arrow(FOUR_BAR["A"], 0.11j * unit(FOUR_BAR["A"]), r"$F_{\mathrm{b}}$ = ?", None, RED)
    pen.right_angle(FOUR_BAR["A"], -FOUR_BAR["A"], 1j * FOUR_BAR["A"], RED)
    pen.arrow(FOUR_BAR["C"], 0.11 * unit(LOADS["arm_F3"][1]), r"$\mathbf{F}_3$ = (300, 400) N", (64, -4))
    pen.arrow(FOUR_BAR["S2"], -0.11j, "$m_2g$ = 150 N")
    pen.arrow(FOUR_BAR["S3"], -0.09j, "$m_3g$ = 100 N", (-42, -8))
    return fig


def _read(given: Any, names: Sequence[str], size: int, what: str) -> dict[str, complex]:
    """The entries that are filled in, each `size` numbers. An entry that still has `...` is left out."""
    if given is ... or given is None:
        return {}
    if not isinstance(given, Mapping):
        raise LabkitError(f"Expected the {what} as a dictionary with the keys {', '.join(names)}.")
    spellings = {name.replace("_", "").casefold(): name for name in names}
    found = {}
    for key, value in given.items():
        name = spellings.get(re.sub(r"[\s_]", "", str(key)).casefold())
        if name is None:
            raise LabkitError(f"The {what} have no entry {key!r:.40}. The keys are {', '.join(names)}.")
        if any(
            item is ... or item is None for item in (value if isinstance(value, list | tuple) else [value])
        ):
            continue
        try:
            numbers = np.asarray(value, dtype=float).ravel()
        except (TypeError, ValueError, OverflowError):
            numbers = np.array([])
        if numbers.size != size or not (np.abs(numbers) < _LARGEST).all():
            wanted = "two numbers, [x, y]," if size == 2 else "one number"
            raise LabkitError(f"Expected {wanted} of ordinary size for '{name}', got {value!r:.60}.")
        found[name] = complex(*numbers)
    return found


def _skew(at: Mapping[str, complex], start: str, end: str) -> float:
    """The acute angle between a line of the lever and the same line of the mechanism, in degrees."""
    turned = np.angle((at[end] - at[start]) / (FOUR_BAR[end.upper()] - FOUR_BAR[start.upper()]), deg=True)
    return float(abs((turned + 90) % 180 - 90))


def _polygon_faults(at: Mapping[str, complex]) -> Iterator[str]:
    for start, end, _ in _LINKS[:3]:
        if {start, end} <= set(at) and (skew := _skew(at, start, end)) > 1.5:
            yield f"${start}{end}$ is not parallel to ${(start + end).upper()}$: it is {skew:.0f}° off."
    if "a" in at and _skew(at, "o", "a") <= 1.5:
        omega = (at["a"] / FOUR_BAR["A"]).real
        if abs(omega - OMEGA) > _NEAR * OMEGA:
            yield f"Your $a$ belongs to a crank that turns at {omega:+.4g} rad/s.".replace("-", "−")
    for point, start, end in ("c", "e", "b"), ("s2", "a", "b"), ("s3", "e", "b"):
        if {point, start, end} <= set(at):
            here, first, last = (FOUR_BAR[name.upper()] for name in (point, start, end))
            span = at[end] - at[start]
            if abs(at[start] + span * (here - first) / (last - first) - at[point]) > _NEAR * abs(span):
                yield f"By rule 3, ${_typed(point)}$ does not fit your line ${start}{end}$."


def _draw_polygon(pen: Pen, at: Mapping[str, complex], size: float) -> None:
    pen.pole(r"O_v,\ o,\ e", (0, -30))
    for start, end, colour in _LINKS:
        if {start, end} <= set(at):
            pen.bar(at[start], at[end], colour)
            if _skew(at, start, end) > 1.5 and end != "c":
                along = 0.6 * size * unit(FOUR_BAR[end.upper()] - FOUR_BAR[start.upper()])
                if ((at[end] - at[start]) / along).real < 0:  # beside the student's line
                    along = -along
                # Dark and on top, since the image of another part of the link may lie along it.
                ends = [xy(at[start]), xy(at[start] + along)]
                pen.add(shapes.Line(ends, 1.4, dashed=True, colour=INK, layer=2.5))
    for name in _IMAGES:
        if name in at:
            pen.mark("dot", at[name], _typed(name))


def _draw_loads(pen: Pen, at: Mapping[str, complex], arms: Mapping[str, complex], size: float) -> list[str]:
    """The forces, and the arms as given. Returns a remark on each arm that misses its force's line."""
    faults = []
    for key, (image, force) in LOADS.items():
        if image not in at:
            continue
        pen.arrow(at[image], 0.17 * size * unit(force), f"${_SYMBOLS[key]}$")
        if key in arms:
            end, meets = -1j * unit(force) * arms[key].real, foot(at[image], force)
            pen.line(at[image], meets + 0.15 * (meets - at[image]), dashed=True)
            pen.add(shapes.Line([(0, 0), xy(end)], 2, colour=ARM, layer=2.5))
            pen.add(shapes.Symbol("dot", xy(end), colour=ARM))
            pen.text(end, f"{arms[key].real:+.4g}".replace("-", "−"), None, ARM)
            if abs(end - meets) > _NEAR * abs(at[image]):
                faults.append(f"The arm of ${_SYMBOLS[key]}$ misses its line of action.")
    if "a" in at:
        sense = -1 if arms.get("F_b", 1).real < 0 else 1
        pen.arrow(at["a"], 0.2j * sense * size * unit(FOUR_BAR["A"]), r"$F_{\mathrm{b}}$", None, RED)
    return faults


def _tipping(pen: Pen, at: Mapping[str, complex], balancing: float) -> Iterator[str]:
    """Whether the forces, where they are drawn, hold the lever still."""
    moments = [moment(at[image], force) for image, force in LOADS.values()]
    total = sum(moments) + moment(at["a"], 1j * balancing * unit(FOUR_BAR["A"]))
    if abs(total) > 0.01 * max(map(abs, moments)):
        ends = (20, 160) if total > 0 else (160, 20)
        pen.turn(0j, ends[0], ends[1], 36, RED)
        way = "counter-clockwise" if total > 0 else "clockwise"
        yield f"Your balancing force does not hold the lever, which tips {way}."


def your_lever(images: Mapping[str, Any], balance: Mapping[str, Any] | None = None) -> Figure:
    """Draw the four-bar's lever from your own numbers, right or wrong, and list the rules that it breaks.

    Parameters
    ----------
    images : dict
        The images "a", "b", "c", "s2" and "s3", each as [x, y] in m/s. One that has `...` is not drawn.
    balance : dict, optional
        The signed arms "arm_F3", "arm_m2g" and "arm_m3g" in m/s, and the balancing force "F_b" in N. By
        default, the polygon is drawn with no forces.

    Returns
    -------
    Figure
        It shows itself in a notebook.

    Raises
    ------
    LabkitError
        If a key is unknown, or an entry is not the numbers that are asked for.
    """
    at = {"o": 0j, "e": 0j} | _read(images, _IMAGES, 2, "images")
    arms = _read(balance, [*LOADS, "F_b"], 1, "arms and force")
    if len(at) == 2:
        fig, (pen,) = page("No lever is drawn yet, since no image is given.", 0.5, (0j, 17 + 1j, ""))
        pen.note(
            1j, "Your lever will be drawn here when you have filled in my_images and run this cell again."
        )
        return fig

    ends = [-1j * unit(force) * arms[key].real for key, (_, force) in LOADS.items() if key in arms]
    feet = [foot(at[image], force) for key, (image, force) in LOADS.items() if key in arms and image in at]
    seen = np.array([*at.values(), *ends, *feet])
    low, high = complex(seen.real.min(), seen.imag.min()), complex(seen.real.max(), seen.imag.max())
    size = max((high - low).real, (high - low).imag) or 1.0
    middle = (low + high) / 2
    half = max((high - low).imag / 2 + 0.19 * size, (high - low).real / 2.3 + 0.12 * size) * (1.15 + 1j)
    fig, (left, right) = views.figure("Your lever.", 1, 2, size=(8.5, 5.1), width_ratios=[2, 1])
    pen, side = Pen(left, middle - half, middle + half, "Your lever"), Pen(right, -0.06 - 0.95j, 0.62 + 0.35j)
    pen.grid(float(np.diff(MaxNLocator(8, steps=[1, 2, 4, 5]).tick_values(0, 1.4 * size))[0]), "m/s")
    _draw_polygon(pen, at, size)
    faults = list(_polygon_faults(at))
    if balance is not None:
        faults += _draw_loads(pen, at, arms, size)
    complete = len(at) == 2 + len(_IMAGES) and (balance is None or len(arms) == len(LOADS) + 1)
    if complete and balance is not None:
        faults += _tipping(pen, at, arms["F_b"].real)

    _four_bar(side)
    right.set_title("The mechanism", fontsize=12.5)
    for name in "OABCE":
        side.text(FOUR_BAR[name], f"${name}$", (-10, 9) if name in "OA" else (12, 4))
    whole = "The polygon obeys every rule." if balance is None else "The lever is in equilibrium."
    remarks = faults[:4] or [whole if complete else "Some of your numbers are still missing."]
    text = "\n".join(
        textwrap.fill(each, 33, initial_indent="• ", subsequent_indent="   ") for each in remarks
    )
    side.note(
        -0.08 - 0.17j, text, RED if faults else INK if complete else GREY, fontsize=10.5, linespacing=1.35
    )
    fig.alt = "Your lever on squared paper, beside the mechanism. " + " ".join(remarks).replace("$", "")
    return fig
