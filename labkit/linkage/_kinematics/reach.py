"""The circuit in the user's terms: the driver's reach, the change points, and notes on both."""

from collections.abc import Collection
from dataclasses import dataclass, field

import numpy as np

from labkit.errors import AssemblyError, LabkitError
from labkit.linkage._model.comparison import ComparedByValue
from labkit.linkage._model.drive import Drive
from labkit.linkage._model.plane import TURN, Array, Indices, Mask, Scalar, degrees_text

from .assembly import nearest_assembly, unhinted_groups
from .chain import Chain, has_closed_form
from .circuit import Circuit
from .group_solver import MARGIN_TOLERANCE
from .newton import NewtonSolver
from .redundancy import redundant_sets, rigid_error


@dataclass(frozen=True, eq=False, repr=False)
class Reach(ComparedByValue):
    """The driver's places that can be reached from the start without taking the mechanism apart.

    In a family each attribute is an array of the family's shape, with NaN limits for a design that cannot
    be assembled. It does not depend on the driver's working range.

    Attributes
    ----------
    full_turn : bool
        Whether the driver turns fully. A driving slide never does.
    low, high : float
        The driver's limits, in rad. With a full turn, `low` is the start and the motion repeats at `high`.
        A driving slide's are travels in m, and are infinite where nothing was found to stop it.
    turns : int
        The turns after which the motion repeats: more than 1 if it changes configuration on the way, and 0
        if the crank does not turn fully. With gears, the turns that bring every link back; if those are
        over 100, the cycle is shorter (`Mechanism.notes` says how), and these are its turns, rounded up.

    Examples
    --------
    >>> import labkit
    >>> labkit.example("four_bar").with_parameters(crank=95).reach
    The crank reaches from 17.46° to 153.99°
    """

    full_turn: bool | Mask
    low: Scalar
    high: Scalar
    turns: int | Indices
    _drive: Drive | None = field(default=None, compare=False)

    def __repr__(self) -> str:
        drive = self._drive
        called, text = (drive.called, drive.text) if drive else ("crank", degrees_text)
        if np.ndim(self.low) and drive and drive.is_slide:
            return f"The {called} moves in {np.sum(self.low < self.high)} of {np.size(self.low)} designs"
        if np.ndim(self.low):
            return f"The {called} turns fully in {np.sum(self.full_turn)} of {np.size(self.low)} designs"
        if self.full_turn:
            return f"The {called} turns fully"
        if np.isinf(self.low) and np.isinf(self.high):
            return f"Nothing stops the {called}"
        if np.isinf(self.low) or np.isinf(self.high):
            side, limit = ("above", self.high) if np.isinf(self.low) else ("below", self.low)
            return f"The {called} cannot go {side} {text(limit)}"
        return f"The {called} reaches from {text(self.low)} to {text(self.high)}"


def reach_of(circuit: Circuit, shape: tuple[int, ...]) -> Reach:
    geometry, full = circuit.geometry, np.isinf(circuit.high)
    start = np.broadcast_to(geometry.start, full.shape)
    missing = np.where(circuit.assembled[:, None], 0, np.nan)
    low, high = np.where(full, start, circuit.low), np.where(full, start + circuit.period, circuit.high)
    if geometry.drive.is_slide:
        low = np.where(circuit.stopped_by[:, :1] < 0, -np.inf, low * geometry.drive_unit)
        high = np.where(circuit.stopped_by[:, 1:] < 0, np.inf, high * geometry.drive_unit)
    turns = np.where(full, np.ceil(circuit.period / TURN - 1e-6), 0).astype(int)
    values = (full, low + missing, high + missing, turns)
    full, low, high, turns = (value.reshape(shape) if shape else value.item() for value in values)
    return Reach(full, low, high, turns, geometry.drive)


def change_points_of(circuit: Circuit) -> list[tuple[float, int]]:
    """(the driver's angle in [0, 2π) or its travel, group) for each change point of a single design."""
    if circuit.gearing:
        return [
            (float(place * circuit.geometry.drive_unit), n) for place, n in circuit.gearing.change_points()
        ]
    found = set()
    for index, branch in enumerate(circuit.branches):
        angles = branch.change_points[:1]
        for angle in angles[circuit.within_reach(angles)[1]]:
            if circuit.geometry.drive.is_slide:
                found.add((float(angle.round(7) * circuit.geometry.drive_unit), index))
            else:
                found.add((float(np.radians(np.degrees(angle).round(5) % 360)), index))
    return sorted(found)


def limits_text(circuit: Circuit) -> str:
    if circuit.gearing and circuit.gearing.cut_short:
        return circuit.gearing.limits_text()
    drive, unit = circuit.geometry.drive, circuit.geometry.drive_unit
    groups = dict.fromkeys(str(circuit.structure.groups[n]) for n in circuit.stopped_by[0] if n >= 0)
    span = drive.span_text(circuit.low.item() * unit, circuit.high.item() * unit)
    if drive.is_slide and circuit.stopped_by.min() < 0:
        stop = f"the {next(iter(groups))} stops it at one end" if groups else "nothing stops it"
        return (
            f"the driving slide is followed only {span}, where {stop}; a wider driver.range takes it farther"
        )
    verb = "let" if len(groups) > 1 else "lets"
    return f"the {' and the '.join(groups)} {verb} the {drive.called} reach only {span}"


def _chain_at_start(circuit: Circuit, choices: list[Array]) -> Chain:
    return Chain(circuit.structure, circuit.solvers, circuit.geometry, circuit.assembly.angle, choices, {})


def _is_usual(circuit: Circuit, index: int) -> bool:
    """Whether one design's group is in the configuration that its solver prefers."""
    solver, preferences = circuit.solvers[index], []
    if circuit.designs > 1 or circuit.gearing or isinstance(solver, NewtonSolver):
        return True
    for sign in 1, -1:
        choices = [*circuit.assembly.choices[:index], sign * circuit.assembly.choices[index]]
        chain = _chain_at_start(circuit, choices)
        with np.errstate(all="ignore"):
            chain.solve(index + 1, 0)
            preferences.append(solver.preference(circuit.geometry, chain.bodies, choices[index]))
    return not np.any(preferences[0] < preferences[1])


def _assembly_notes(circuit: Circuit) -> list[str]:
    notes = []
    for solver in unhinted_groups(circuit.solvers, circuit.geometry):
        index = circuit.solvers.index(solver)
        if index in circuit.assembly.unique or (circuit.structure.redundant and _is_forced(circuit, index)):
            continue
        choice = f"The configuration used is {solver.default_assembly}."
        if not _is_usual(circuit, index):
            choice = (
                f"The usual configuration, {solver.default_assembly}, would put two pins on one spot or keep "
                "the mechanism from moving as a whole, so the other is used."
            )
        notes.append(
            f"The {solver.group} can be assembled in more than one way, and [assembly] does not say which. "
            f"{choice}"
        )
    return notes


def _is_forced(circuit: Circuit, index: int) -> bool:
    """Whether a redundant group that hangs from this one leaves it no choice."""
    groups = circuit.structure.groups
    return any(
        pair.other in groups[index].links for g in groups[index + 1 :] if g.redundant for pair in g.joints
    )


def notes_of(circuit: Circuit, changes: Collection[tuple[float, int]]) -> tuple[str, ...]:
    """`changes` has those of one design's change points that are worth a note."""
    notes, drive = _assembly_notes(circuit), circuit.geometry.drive
    if circuit.designs > 1:
        counts = {
            "cannot be assembled": ~circuit.assembled,
        }
        if not (drive.is_slide or drive.has_range):
            counts["cannot turn fully"] = circuit.assembled & np.isfinite(circuit.high[:, 0])
        notes += [
            f"{m.sum()} of {circuit.designs} designs {fault}." for fault, m in counts.items() if m.any()
        ]
        if circuit.has_change_points:
            notes.append("Some designs have change points, and are assumed to move smoothly through them.")
        return tuple(notes)
    if not circuit.assembled[0]:
        return (*notes, "The design cannot be assembled.")
    if circuit.gearing and circuit.gearing.cut_short:
        notes.append(f"There is no cycle: {limits_text(circuit)}.")
    elif drive.is_slide and not drive.has_range:
        notes.append(f"driver.range is not given, so the cycle is the whole reach: {limits_text(circuit)}.")
    elif not (circuit.all_turn or drive.has_range):
        notes.append(
            f"The {drive.called} cannot turn fully: {limits_text(circuit)}. The cycle is only that range."
        )
    for index in sorted({index for _, index in changes}):
        angles = [drive.text(angle) for angle, group in changes if group == index]
        points = "change points" if angles[1:] else "a change point"
        notes.append(
            f"The {circuit.structure.groups[index]} has {points} at {', '.join(angles)}, where it could go "
            "on in either of two configurations. It is assumed to move on smoothly. Its reactions are "
            "undefined there."
        )
    if circuit.all_turn and circuit.gearing:
        notes += [] if circuit.gearing.repeats.all() else [circuit.gearing.cycle_note()]
    elif circuit.all_turn and (turns := round(circuit.period.item() / TURN)) > 1:
        notes.append(
            f"The motion repeats only after {turns} turns, so φ and φ + 360° are different positions."
        )
    return tuple(notes)


def start_error(circuit: Circuit) -> LabkitError:
    """Why a single design cannot be assembled at its start, and at which places of its driver it can."""
    structure, geometry, drive = circuit.structure, circuit.geometry, circuit.geometry.drive
    if circuit.locked_by is not None and circuit.locked_by[0] >= 0:
        return rigid_error(circuit, redundant_sets(structure)[circuit.locked_by[0]])
    index = circuit.assembly.open_group[0]
    start = drive.text(geometry.start * geometry.drive_unit)
    if index < 0:
        return AssemblyError(
            f"driver.start: the mechanism is locked in a dead position at {start}, and cannot move from it"
            f"{_dead_group_text(circuit)}. Check the lengths."
        )
    if circuit.gearing and (error := circuit.gearing.start_error(index)):
        return error
    group, ranges = structure.groups[index], _closing_ranges(circuit)
    fault = f"the {group} cannot be assembled"
    ends = np.array([geometry.range_low, geometry.range_high])
    if ranges and drive.is_slide and np.isclose(geometry.start * geometry.drive_unit, ends).any():
        return AssemblyError(
            f"driver.range: {fault} at the start of the range, {start}. The reachable range is about "
            f"{' and '.join(ranges)}. A range gives the slide's two travels, measured from its `through` "
            "point, and not its stroke."
        )
    if ranges:
        slides = " and ".join(f"slides.{joint.name}" for joint in group.joints if joint.kind == "P")
        return AssemblyError(
            f"driver.start: {fault} at the start {'travel' if drive.is_slide else 'angle'}, {start}. "
            f"The reachable range is about {' and '.join(ranges)}: set the start there, or change the "
            "lengths." + (f" Check too the keys through and angle of {slides}." if slides else "")
        )
    if group.redundant:
        return rigid_error(circuit, group.joints)
    if group.kind in ("PRP", "RPP"):
        first, second = (joint.name for joint in group.joints if joint.kind == "P")
        return AssemblyError(
            f"slides.{first}: {fault}, since the slides {first} and {second} are parallel. A sliding link's "
            "x axis lies along its slide: set an angle on one of them, or swap its link and on."
        )
    return AssemblyError(
        f"links.{group.links[0]}: {fault} at {start}, and the mechanism closes at no other "
        f"{drive.place_label} either. Check the lengths, the guides, and that all are in one unit."
    )


def _dead_group_text(circuit: Circuit) -> str:
    chain = _chain_at_start(circuit, circuit.assembly.choices)
    with np.errstate(all="ignore"):
        for index, group in enumerate(circuit.structure.groups):
            chain.solve(index + 1, 0)
            if np.all(np.abs(chain.margin(index)) <= MARGIN_TOLERANCE):
                return f": the {circuit.geometry.drive.called} does not fix the position of the {group}"
    return ""


def _closing_ranges(circuit: Circuit) -> list[str]:
    """Roughly where the mechanism can be assembled, each as "from … to …"."""
    structure, geometry, drive = circuit.structure, circuit.geometry, circuit.geometry.drive
    count = 360 if all(map(has_closed_form, structure.groups)) else 36
    places = np.linspace(0.0, 360.0, count, endpoint=False, dtype=np.float64)
    if drive.is_slide:
        farthest = float(drive.to_file(np.ravel(circuit.farthest_travel)[0] * geometry.drive_unit))
        step = 10.0 ** np.floor(np.log10(farthest / count * 2))
        step *= next(factor for factor in (1, 2, 5, 10) if factor * step >= farthest / count / 2)
        places = np.arange(-np.ceil(farthest / step), np.ceil(farthest / step) + 1) * step
    with np.errstate(all="ignore"):
        phi = np.asarray(drive.from_file(places) / geometry.drive_unit)[:, None]
        closes = nearest_assembly(structure, circuit.solvers, geometry, phi).found
    if structure.redundant:  # a rigid one may close at a single place
        closes &= np.roll(closes, 1) | np.roll(closes, -1)
    edges = np.flatnonzero(np.diff(closes, prepend=False, append=False))
    runs = [[places[first], places[after - 1]] for first, after in edges.reshape(-1, 2)]
    if not drive.is_slide and closes.all():
        return ["elsewhere"]
    if not drive.is_slide and closes[0] and closes[-1]:
        runs[0][0] = runs.pop()[0] - 360
    return [drive.span_text(drive.from_file(first), drive.from_file(last)) for first, last in runs]
