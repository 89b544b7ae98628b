"""The readable summary that `labkit analyze` prints, in degrees and the file's length unit."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, TypeVar

import numpy as np

from labkit._util.units import RPM_PER_RAD_S
from labkit.errors import MechanismError, SingularError
from labkit.linkage._forces.forces import Forces
from labkit.linkage._forces.lever.balance import link_numbers
from labkit.linkage._forces.peaks import Peak, Peaks
from labkit.linkage._kinematics.quantities import (
    SHAKING_FORCE,
    Derivatives,
    OfForces,
    Quantity,
    coordinate,
)
from labkit.linkage._model.joints import BaseJoint
from labkit.linkage._model.parts import FRAME
from labkit.linkage._model.plane import Array, Scalar, degrees_text
from labkit.linkage._model.structure import dyads_by_inner_joint

if TYPE_CHECKING:
    from labkit.linkage._mechanism import Mechanism

_Row = TypeVar("_Row")
_UNLOADED = "The mechanism has no masses and no loads, so every force is zero."


def _number(value: Scalar) -> str:
    return f"{round(float(value), 9) + 0.0:.6g}" if np.isfinite(value) else "undefined"


def _table(headings: Sequence[str], rows: Sequence[Sequence[str | float]]) -> list[str]:
    if not rows:
        return []
    cells = [headings, *([cell if isinstance(cell, str) else _number(cell) for cell in row] for row in rows)]
    first, *widths = (max(map(len, column)) for column in zip(*cells, strict=True))
    return ["", *("  ".join([f"  {row[0]:<{first}}", *map(str.rjust, row[1:], widths)]) for row in cells)]


def _moving_points(mechanism: Mechanism) -> dict[str, Derivatives]:
    return {name: row for name, row in mechanism._quantities.points.items() if name not in mechanism.frame}


def _by_noun(rows: Mapping[BaseJoint, _Row]) -> dict[str, dict[str, _Row]]:
    """The joints' rows, sorted into a table for each kind."""
    tables: dict[str, dict[str, _Row]] = {}
    for joint, row in rows.items():
        tables.setdefault(joint.noun, {})[joint.name] = row
    return tables


def _quantity_table(
    noun: str,
    rows: Mapping[str, Sequence[Quantity]],
    mechanism: Mechanism,
    cell: Callable[[Quantity], Array | Peak],
) -> list[str]:
    """A line for each owner, with a column for each of its quantities. `cell` gives the value in SI."""
    first = next(iter(rows.values()), ())

    def shown(quantity: Quantity) -> str | float:
        value = cell(quantity)
        if isinstance(value, Peak):
            return value.words or float(quantity.in_file_units(np.asarray(value.size), mechanism))
        return float(quantity.in_file_units(value, mechanism))

    return _table(
        [noun, *(f"{q.symbol or q.label} {q.file_unit(mechanism)}" for q in first)],
        [(name, *map(shown, row)) for name, row in rows.items()],
    )


def has_loads(mechanism: Mechanism) -> bool:
    return bool(mechanism.loads or mechanism.springs) or any(
        mechanism.mass(name) or mechanism.inertia(name) for name in mechanism.links
    )


def outputs(mechanism: Mechanism) -> list[str]:
    """The slides, and the links that swing on the frame: what has a stroke worth stating."""
    on_frame = {link for links in mechanism.pins.values() if FRAME in links for link in links}
    return [
        *(joint.name for joint in mechanism._quantities.travels if joint.name != mechanism.driver.slide),
        *(name for name in mechanism.links if name in on_frame - {mechanism.driver.link}),
    ]


def _gear_lines(mechanism: Mechanism) -> list[str]:
    """The cycle's turns, and the ratio of each link that turns steadily."""
    gearing, turns = mechanism._circuit.gearing, mechanism.reach.turns
    if not gearing:
        return []
    lines = [f"Every link is back after {turns} turns."] if turns > 1 and gearing.repeats.all() else []
    for link, ratio in gearing.ratios.items():
        if link not in (FRAME, mechanism.driver.link) and ratio.item():
            rpm = ratio.item() * mechanism.omega * RPM_PER_RAD_S + 0.0
            lines.append(f"{link}: {rpm:.6g} rpm, ratio i = ω(driver) / ω = {1 / ratio.item():.6g}")
    return lines


def _cycle_lines(mechanism: Mechanism, peaks: Peaks) -> list[str]:
    drive, cycle = mechanism._drive, mechanism._cycle
    lines = [f"{mechanism.reach}.", *_gear_lines(mechanism)]
    if drive.has_range:
        lines.append(
            f"Its working range is {drive.span_text(cycle.low, cycle.high)}. What follows keeps to that."
        )
    elif drive.turns > 1 and cycle.repeats:
        lines.append(f"The loads repeat every {drive.turns} turns.")
    if mechanism.grashof:
        lines.append(f"Grashof class: {mechanism.grashof}")
    for name in outputs(mechanism):
        with suppress(MechanismError):  # it turns fully, or stands still
            stroke = mechanism.stroke(name)
            size = f"stroke H = {_number(stroke.length / mechanism.unit_length)} {mechanism.length_unit}"
            parts = [f"swing α = {degrees_text(stroke.length)}" if stroke.unit == "rad" else size]
            if stroke.time_ratio is not None:
                parts.append(f"time ratio K = {stroke.time_ratio:.4f}")
            if stroke.dead_positions.size:
                angles = " and ".join(map(drive.text, stroke.dead_positions))
                parts.append(f"extreme positions at {drive.symbol} = {angles}")
            lines.append(f"{name}: {', '.join(parts)}")
    for joint in dyads_by_inner_joint(mechanism.structure):
        worst = peaks.pressure_angle(joint)
        lines.append(
            f"{joint}: least transmission angle γ = {degrees_text(np.pi / 2 - worst)}, "
            f"greatest pressure angle β = {degrees_text(worst)}"
        )
    return lines


def _motion_peaks(mechanism: Mechanism, peaks: Peaks) -> list[str]:
    def peak(quantity: Quantity) -> Peak:
        return peaks.of_motion([quantity])

    points = {
        name: (velocity._replace(symbol="speed"), acceleration._replace(symbol=None))
        for name, (_, velocity, acceleration) in _moving_points(mechanism).items()
    }
    links = {name: row[1:] for name, row in mechanism._quantities.links.items()}
    tables: dict[str, Mapping[str, Sequence[Quantity]]] = {
        "point": points,
        "link": links,
        "spring": mechanism._quantities.springs,
    }
    return [line for noun, rows in tables.items() for line in _quantity_table(noun, rows, mechanism, peak)]


def _force_peaks(mechanism: Mechanism, peaks: Peaks) -> list[str]:
    drive = mechanism._drive
    rows: dict[str, Sequence[OfForces]] = {
        q.label: [q] for q in (mechanism._quantities.effort, SHAKING_FORCE)
    }
    for joint, row in mechanism._quantities.reactions.items():
        if not joint.reported_forces():
            rows |= {f"{joint.name}: {quantity.label}": [quantity] for quantity in row}
        else:
            rows[f"{joint.noun} {joint.name}"] = mechanism._quantities.joint_loads[joint]
    rows |= {quantity.label: [quantity] for quantity in mechanism._quantities.losses}

    def cells(peak: Peak) -> tuple[str | float, str]:
        place = peak.place % (2 * np.pi) if mechanism._cycle.turns == 1 else peak.place
        return ("indeterminate", "") if np.isnan(peak.size) else (peak.words or peak.size, drive.text(place))

    return _table(
        ["load", "size", f"at {drive.symbol}"],
        [(f"{name}, {row[0].unit}", *cells(peaks.of_forces(row))) for name, row in rows.items()],
    )


def _position(forces: Forces, n: int, with_forces: bool) -> list[str]:
    motion = forces.motion
    mechanism = motion.mechanism
    table = mechanism._quantities
    points = {
        name: [coordinate(vector, axis) for vector in row for axis in "xy"]
        for name, row in _moving_points(mechanism).items()
    }
    lines = ["", f"At a {table.place.label} of {mechanism._drive.text(motion._places[n])}"]
    tables: dict[str, Mapping[str, Sequence[Quantity]]] = {
        "point": points,
        "link": table.links,
        **_by_noun(table.travels),
        "spring": table.springs,
    }
    for noun, rows in tables.items():
        lines += _quantity_table(noun, rows, mechanism, lambda quantity: quantity.read(motion)[n])
    if not with_forces:
        return lines
    for noun, reactions in _by_noun(table.reactions).items():
        vectors = {q.label: q.read(forces)[n] for row in reactions.values() for q in row if q.is_vector}
        if vectors:
            lines += _table(
                [noun, "Rx N", "Ry N", "size N"], [(name, *f, np.hypot(*f)) for name, f in vectors.items()]
            )
        else:
            lines += _quantity_table(noun, reactions, mechanism, lambda quantity: quantity.read(forces)[n])
    lines += _table(["friction", "loss W"], [(place, power[n]) for place, power in forces.losses.items()])
    return [
        *lines,
        "",
        f"  {table.effort.label}, {table.effort.unit}: {_number(table.effort.read(forces)[n])}",
    ]


def _efficiency_text(forces: Forces) -> str:
    try:
        return repr(forces.motion.mechanism.efficiency())
    except (MechanismError, SingularError) as error:
        if forces.locked.any():  # a note gives the range
            return "There is no efficiency, since the mechanism locks."
        return f"There is no efficiency: {str(error).removeprefix('efficiency: ')}"


def summary(forces: Forces, *, each_angle: bool) -> str:
    """The structure and the cycle's figures; then each angle's values, or the peaks over the angles."""
    mechanism = forces.motion.mechanism
    loaded = has_loads(mechanism)
    links = ", ".join(f"{number} {link}" for link, number in {FRAME: 0, **link_numbers(mechanism)}.items())
    lines = [mechanism.name or "Mechanism", "", f"Links: {links}", repr(mechanism.structure), ""]
    drive, peaks = mechanism._drive, Peaks(forces)
    lines += _cycle_lines(mechanism, peaks)
    count = len(forces.motion._places)
    if each_angle:
        for n in range(count):
            lines += _position(forces, n, loaded)
    else:
        lines += [
            "",
            f"Greatest values at {count} {drive.place_label}s, at {drive.speed_text(mechanism.omega)}",
        ]
        lines += _motion_peaks(mechanism, peaks)
        if forces.locked.any():
            lines += ["", "The loads have no greatest values: the mechanism locks in part of its cycle."]
        elif loaded:
            lines += _force_peaks(mechanism, peaks)
    if loaded and mechanism._has_friction:
        lines += ["", _efficiency_text(forces)]
    notes = dict.fromkeys([*mechanism.notes, *(forces.notes if loaded else [_UNLOADED])])
    return "\n".join([*lines, *([""] if notes else []), *(f"Note: {note}" for note in notes)])
