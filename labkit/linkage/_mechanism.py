"""The one model of a mechanism."""

from __future__ import annotations

import dataclasses
import math
import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from labkit._plotting import view
from labkit.errors import LabkitError, MechanismError

from ._dynamics.dynamics import Dynamics, reduce_to_crank
from ._dynamics.efficiency import Efficiency, find_efficiency
from ._dynamics.run import Run, run_machine
from ._forces.cam_notes import cam_notes
from ._forces.forces import Forces, solve_forces
from ._forces.indeterminate import Indeterminate, find_indeterminate
from ._forces.lever.lever import Lever
from ._forces.load_notes import load_notes
from ._io import file as _file
from ._io.load_table import LoadTable
from ._kinematics import reach as _reach
from ._kinematics.chain import has_closed_form
from ._kinematics.circuit import Circuit
from ._kinematics.cycle import Cycle, change_points_in_cycle, cycle_places, find_cycle
from ._kinematics.grashof import grashof_class
from ._kinematics.motion import Motion
from ._kinematics.near_misses import near_miss_notes
from ._kinematics.quantities import QuantityTable
from ._kinematics.reach import Reach
from ._kinematics.stroke import Stroke, find_stroke
from ._kinematics.sweep import Sweep, result_shape
from ._model import validation as _validate
from ._model.assur import find_structure
from ._model.comparison import ComparedByValue
from ._model.description import checked_fields, checked_loads
from ._model.drive import Drive, find_drive
from ._model.friction_notes import friction_notes
from ._model.geometry import Geometry, evaluate
from ._model.inertia_notes import inertia_notes
from ._model.joints import Joints, find_joints
from ._model.joints.cam_part import CamContact
from ._model.joints.mesh import GearMesh
from ._model.joints.pin import PinFriction, find_pins
from ._model.joints.slide import Slide
from ._model.joints.slot import Slot
from ._model.motor import Motor, motor_on_driver
from ._model.parts import FRAME, METRES_PER_UNIT, Coordinates, Driver, FrozenDict, Link, Load, Number
from ._model.phases import phase_notes
from ._model.plane import Array, Scalar
from ._model.spring import Spring
from ._model.structure import Structure
from ._model.unit_notes import unit_notes
from ._model.validation import numbers

if TYPE_CHECKING:
    from labkit._plotting import Figure

MAX_DESIGNS = 200_000
MAX_DESIGNS_BY_NEWTON = 500


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Mechanism(ComparedByValue):
    """A planar linkage with one driver. The fields are those of a mechanism file.

    Coordinates are in `length_unit`, and any number may be a formula of the `parameters`, in quotes.
    A point that is named in two or more links is a pin. Results are always in SI and radians.
    A mechanism never changes: `with_parameters` and `replace` make new ones.

    Parameters
    ----------
    frame : dict of str to (x, y)
        The fixed points.
    links : dict of str to Link
        The moving links, each with its points in its own axes.
    driver : Driver
        The link that turns or the slide that is pushed, and its speed.
    slides : dict of str to Slide, optional
        The sliding joints.
    slots : dict of str to Slot, optional
        The pins in slots.
    gears : dict of str to GearMesh, optional
        The gear meshes.
    cams : dict of str to CamContact, optional
        The cams, each with its follower.
    phases_deg : dict of str to float, optional
        For each mesh, one link's angle at the driver's start, in degrees. By default, 0.
    springs : dict of str to Spring, optional
        The springs and dampers.
    pin_friction : dict of str to PinFriction, optional
        The friction in pins, which is the file's [pins]. A slide or a slot has its own `friction`.
    motor : Motor, optional
        The motor, its reducer and the flywheel, for `run`.
    parameters : dict of str to float, optional
        The names that formulas may use. Arrays make a family of designs.
    assembly : dict of str to (x, y), optional
        Roughly where some points are at the driver's start. The nearest configuration is taken.
    loads : list of Load, optional
        The working forces and moments. Weights and inertia loads are added by the solver.
    name : str, optional
        For titles and reports.
    length_unit : {"m", "cm", "mm", "in"}, default "m"
        The unit of the coordinates.
    gravity : float or str, default 0
        In m/s², downwards: write 9.81 to include the weights.

    Examples
    --------
    >>> from labkit import Driver, Link, Mechanism, Slide
    >>> engine = Mechanism(
    ...     length_unit="mm",
    ...     parameters={"r": 50, "l": 200},
    ...     frame={"O": (0, 0)},
    ...     links={
    ...         "crank": Link({"O": (0, 0), "A": ("r", 0)}),
    ...         "rod": Link({"A": (0, 0), "B": ("l", 0)}),
    ...         "piston": Link({"B": (0, 0)}, mass=0.5),
    ...     },
    ...     slides={"bore": Slide("piston", "B")},
    ...     driver=Driver("crank", rpm=3000),
    ...     assembly={"B": (250, 0)},
    ... )
    >>> engine.stroke("bore")
    bore: stroke 0.1 m, least at φ = 180°, greatest at φ = 0°, time ratio 1.0000
    """

    frame: Mapping[str, Coordinates]
    links: Mapping[str, Link]
    driver: Driver
    slides: Mapping[str, Slide] = field(default_factory=dict)
    slots: Mapping[str, Slot] = field(default_factory=dict)
    gears: Mapping[str, GearMesh] = field(default_factory=dict)
    cams: Mapping[str, CamContact] = field(default_factory=dict)
    phases_deg: Mapping[str, Number] = field(default_factory=dict)
    springs: Mapping[str, Spring] = field(default_factory=dict)
    pin_friction: Mapping[str, PinFriction] = field(default_factory=dict)
    motor: Motor | None = None
    parameters: Mapping[str, Any] = field(default_factory=dict)
    assembly: Mapping[str, Coordinates] = field(default_factory=dict)
    loads: Sequence[Load] = ()
    name: str = ""
    length_unit: str = "m"
    gravity: Number = 0

    def __post_init__(self) -> None:
        self.__dict__.update(checked_fields(self.__dict__))
        self.__dict__["loads"] = checked_loads(
            self.__dict__, self._quantities.variables if self.loads else ()
        )
        _ = self.structure, self._geometry  # so that a mistake is reported now, where it was made
        if self.motor and not self.shape:
            motor_on_driver(self.motor, self.parameters)
        if self.structure.redundant and not self.shape:
            _ = self._assembled_circuit  # only the numbers tell whether it can move at all
        for number, load in enumerate(self.loads, 1):
            for value in (*(load.force or ()), load.moment):
                if isinstance(value, LoadTable):
                    with _validate.errors_at(f"loads[{number}]"):
                        value._check(self)

    @classmethod
    def from_toml(cls, text: str, *, folder: str | os.PathLike = ".") -> Mechanism:
        """Read the text of a mechanism file. To read a file itself, use `labkit.load`.

        Parameters
        ----------
        text : str
            The file's text, in TOML.
        folder : str or path, default "."
            Where to look for the load tables that it names.

        Returns
        -------
        Mechanism
            The mechanism that it describes.
        """
        return cls(**_file.parse(text, Path(folder)))

    def to_toml(self) -> str:
        """The text of this mechanism's file, with its formulas kept.

        Returns
        -------
        str
            TOML that `from_toml` reads back. A family, or a load that is a Python function, is refused.
        """
        return _file.render(self, Path())

    def save(self, path: str | os.PathLike, *, overwrite: bool = False) -> None:
        """Write a mechanism file.

        Parameters
        ----------
        path : str or path
            The file, usually NAME.toml.
        overwrite : bool, default False
            Whether to replace a different file that is there already. If not, that is an error.
        """
        _file.save(self, Path(path), overwrite)

    def replace(self, **fields: Any) -> Mechanism:
        """A copy with other fields.

        Parameters
        ----------
        **fields
            Any of the arguments of `Mechanism`. Each replaces that whole field.

        Returns
        -------
        Mechanism
            The new mechanism, checked as any other is.

        Examples
        --------
        >>> import labkit
        >>> idling = labkit.example("slider_crank").replace(loads=[])
        >>> idling.loads
        ()
        """
        for name in fields:
            _validate.known(name, [entry.name for entry in dataclasses.fields(self)], "replace", "field")
        return dataclasses.replace(self, **fields)

    def with_parameters(self, /, **values: ArrayLike) -> Mechanism:
        """A copy with other values of its parameters: one design, or a family of them.

        Parameters
        ----------
        **values : float or array_like
            By name, in the units in which the mechanism's formulas use them. Arrays are broadcast together,
            so `r=a[:, None], l=b[None, :]` makes a grid.

        Returns
        -------
        Mechanism
            With arrays it is a family, whose results have the arrays' axes in front: see `shape`.

        Examples
        --------
        >>> import labkit
        >>> family = labkit.example("slider_crank").with_parameters(r=[30, 40, 50], offset=0)
        >>> family.stroke("guide").length.round(3)
        array([0.06, 0.08, 0.1 ])
        >>> family.motion().point("B").position.shape
        (3, 360, 2)
        """
        for name in values:
            _validate.known(name, self.parameters, "with_parameters", "parameter")
        copy = object.__new__(type(self))  # the description is checked already, and its structure is the same
        copy.__dict__.update(self.__getstate__())
        copy.__dict__["parameters"] = FrozenDict({**self.parameters, **_validate.parameter_values(values)})
        copy.__dict__.update(
            {name: getattr(self, name) for name in ("structure", "_joints", "_drive", "_quantities")}
        )
        _ = copy._geometry
        return copy

    @cached_property
    def shape(self) -> tuple[int, ...]:
        """The leading axes of a family's results; () for one design."""
        in_closed_form = all(map(has_closed_form, self.structure.groups))
        return _validate.family_shape(
            self.parameters, MAX_DESIGNS if in_closed_form else MAX_DESIGNS_BY_NEWTON
        )

    @cached_property
    def structure(self) -> Structure:
        """The mobility, the Assur groups and the structural formula."""
        return find_structure(self._points, self._joints.values(), self._drive)

    @cached_property
    def pins(self) -> Mapping[str, tuple[str, ...]]:
        """The links on each pin, "frame" among them."""
        return FrozenDict(find_pins(self._points))

    @property
    def point_names(self) -> tuple[str, ...]:
        """The name of every point, those of the frame first."""
        return tuple(dict.fromkeys(point for points in self._points.values() for point in points))

    @property
    def unit_length(self) -> float:
        """One `length_unit`, in metres."""
        return METRES_PER_UNIT[self.length_unit]

    @property
    def omega(self) -> Scalar:
        """The driver's speed in rad/s, counter-clockwise positive, or a driving slide's in m/s: a float, or
        (...) in a family."""
        return self._per_design(self._geometry.omega * self._geometry.drive_unit)

    @property
    def start(self) -> Scalar:
        """The start angle in rad, or a driving slide's start travel in m: a float, or (...) in a family."""
        return self._per_design(self._geometry.start * self._geometry.drive_unit)

    def mass(self, link: str) -> Scalar:
        """A link's mass.

        Parameters
        ----------
        link : str
            A moving link.

        Returns
        -------
        float or ndarray (...)
            In kg; an array in a family.
        """
        return self._per_design(
            self._geometry.masses[_validate.known(link, self.links, "mass", "moving link")]
        )

    def inertia(self, link: str) -> Scalar:
        """A link's moment of inertia about its centre of mass.

        Parameters
        ----------
        link : str
            A moving link.

        Returns
        -------
        float or ndarray (...)
            In kg·m²; an array in a family.
        """
        return self._per_design(
            self._geometry.inertias[_validate.known(link, self.links, "inertia", "moving link")]
        )

    def local_point(self, link: str, point: str) -> Array:
        """A point's coordinates in its link's own axes, with any formulas worked out.

        Parameters
        ----------
        link : str
            A link, or "frame".
        point : str
            One of its points.

        Returns
        -------
        ndarray (..., 2)
            Its x and y, in m.
        """
        points = self._points[_validate.known(link, self._points, "link", "link")]
        place = self._geometry.sites[link][_validate.known(point, points, link, "point")]
        return np.stack([np.asarray(self._per_design(part)) for part in (place.real, place.imag)], axis=-1)

    @cached_property
    def reach(self) -> Reach:
        """How far the driver can go."""
        return _reach.reach_of(self._assembled_circuit, self.shape)

    @property
    def change_points(self) -> tuple[float, ...]:
        """The driver's places at which a group could take either of two configurations: angles in rad, in
        [0, 2π), or a driving slide's travels in m.

        With gears they are those of the whole cycle, which may be longer than a turn.
        """
        if self.shape:
            raise MechanismError("change_points: expected one design, got a family")
        found, held = _reach.change_points_of(self._assembled_circuit), self._indeterminate.groups
        return tuple(sorted({place for place, group in found if group not in held}))

    @property
    def notes(self) -> tuple[str, ...]:
        """What a reader of the results should know: doubtful units, a missing inertia, a load that is
        never on, a guessed assembly, a limited reach, change points, redundant constraints."""
        passed = {} if self.shape else change_points_in_cycle(self)
        changes = [change for change in passed if change[1] not in self._indeterminate.groups]
        return (
            *unit_notes(self),
            *inertia_notes(self),
            *load_notes(self),
            *phase_notes(self),
            *friction_notes(self),
            *cam_notes(self),
            *_reach.notes_of(self._assembled_circuit, changes),
            *near_miss_notes(self),
            *self._indeterminate.notes,
        )

    @property
    def grashof(self) -> str | NDArray[np.str_] | None:
        """The class of the four-bar on the crank, or None if there is none: "crank-rocker", "double-crank",
        "rocker-crank", "double-rocker", "change-point", or "triple-rocker" (which is not Grashof)."""
        return grashof_class(self)

    def cycle(self, n: int = 360) -> Array:
        """Evenly spaced places of the driver over one cycle, in the order in which it passes them.

        The cycle is the driver's working range, with both its ends, if it has one. Otherwise it is whole
        turns from the start; or, for a driver that cannot turn fully, its reach. An end that is a dead
        position is left just short. A family that turns gets the driver's `turns`, from the start of its
        first design.

        Parameters
        ----------
        n : int, default 360
            The number of places in a turn, or in the range or the reach.

        Returns
        -------
        ndarray (n,)
            Angles in rad, or a driving slide's travels in m. If the motion or the loads repeat only after
            several turns, there are n for each, up to 100 turns. A family whose designs each have their own
            range gets (..., n).
        """
        return cycle_places(self, numbers.whole("cycle", n, 1))

    def motion(
        self,
        phi: ArrayLike | None = None,
        *,
        omega: ArrayLike | None = None,
        epsilon: ArrayLike | None = None,
    ) -> Motion:
        """The positions, velocities and accelerations at the given places of the driver.

        Parameters
        ----------
        phi : float or array_like (n,), optional
            The driver's angles in rad, or a driving slide's travels in m, in any order. By default,
            `cycle()`. A family may have (..., n).
        omega, epsilon : float or array_like (n,), optional
            The driver's speed and acceleration, in place of its own: in rad/s and rad/s², or m/s and m/s².
            1 and 0 give derivatives by its angle or travel.

        Returns
        -------
        Motion
            Ask it for a `point`, a `link` or a `slide`. Each value has an axis for the angles, even for one.

        Raises
        ------
        AssemblyError
            If a single design cannot reach an angle. A family has NaN there.

        Examples
        --------
        >>> import numpy as np, labkit
        >>> motion = labkit.example("four_bar").motion(np.radians([0, 90, 180]))
        >>> np.degrees(motion.link("rocker").angle).round(1)
        array([ 81.8,  89.7, 125.4])
        >>> motion.point("P").velocity.shape
        (3, 2)
        """
        angles = self.cycle() if phi is None else numbers.one_or_more("phi", phi)
        speed = None if omega is None else numbers.one_or_more("omega", omega)
        acceleration = None if epsilon is None else numbers.one_or_more("epsilon", epsilon)
        shape = result_shape(
            self.shape, *(array for array in (angles, speed, acceleration) if array is not None)
        )
        return Motion(self, Sweep(self._assembled_circuit, self.shape, shape, angles, speed, acceleration))

    def stroke(self, name: str) -> Stroke:
        """The extremes of a motion over the cycle or the working range, with its extreme positions.

        Parameters
        ----------
        name : str
            A slide or a slot, for its travel; a link, for its angle; a spring, for its length; or a
            point's coordinate, such as "B.y".

        Returns
        -------
        Stroke
            Its `length`, `low` and `high` are in m, or in rad for a link.

        Examples
        --------
        >>> import labkit
        >>> stroke = labkit.example("shaper").stroke("ram")
        >>> round(stroke.length, 4), round(stroke.time_ratio, 3)
        (0.3897, 1.511)
        """
        return find_stroke(self, name)

    def forces(self, phi: ArrayLike | None = None, *, method: str = "groups", strict: bool = True) -> Forces:
        """The reactions in the joints and the driving effort, with the weights and inertia loads included.

        Parameters
        ----------
        phi : float or array_like (n,), optional
            The driver's angles in rad, or a driving slide's travels in m, in any order. By default,
            `cycle()`. A family may have (..., n).
        method : {"groups", "lever"}, default "groups"
            Equilibrium, group by group; or Zhukovsky's lever. They agree, and each checks the other.
        strict : bool, default True
            Forces are undefined at a dead position. That is a `SingularError`; or, if not `strict` and in
            any family, NaN with a false entry in `Forces.defined`. So it is where friction jams the
            mechanism, and then the error is a `SelfLockingError`. Likewise, a reaction that a redundant
            constraint leaves unknown is an error when it is asked for, or else NaN.

        Returns
        -------
        Forces
            Ask it for a `pin`, a `slide`, or the `driving_torque`, in N and N·m. A driving slide has a
            `driving_force` instead.

        Examples
        --------
        >>> import numpy as np, labkit
        >>> forces = labkit.example("slider_crank").forces(np.radians([60, 240]))
        >>> forces.driving_torque.round(2)
        array([39.29, 30.31])
        """
        return solve_forces(self, phi, method, strict)

    def dynamics(self, n: int = 3600) -> Dynamics:
        """The machine as one wheel on its crank: its energy, the motor's power, and its flywheel.

        Parameters
        ----------
        n : int, default 3600
            The number of steps in a turn, or in the working range.

        Returns
        -------
        Dynamics
            The equivalent inertia (kg·m²) and torque (N·m) over a cycle of one design that turns fully.
            Over a working range it has the work and the power, but no flywheel.

        Examples
        --------
        >>> import labkit
        >>> dynamics = labkit.example("slider_crank").dynamics()
        >>> round(dynamics.motor_power), round(dynamics.flywheel(0.05).inertia, 2)
        (804, 0.45)
        """
        return reduce_to_crank(self, n)

    def run(
        self,
        motor: Motor | Callable[[float], float] | None = None,
        turns: float = 3,
        *,
        flywheel: float | None = None,
        omega: float = 0,
    ) -> Run:
        """Switch on a motor at the driver's start, and integrate the equation of motion in time.

        The driver goes the way that its own speed says, but at the speed that the motor and loads give it.

        Parameters
        ----------
        motor : Motor or function, optional
            By default, the mechanism's own. A function takes the driver's speed in rad/s, and returns the
            torque on it in N·m. Both are positive the way that the driver runs.
        turns : float, default 3
            The run ends after exactly this many turns, up to 300. It ends sooner at a stall, or at the end
            of the driver's range or reach. A driving slide always goes to that end.
        flywheel : float, optional
            The moment of inertia of a flywheel on the driver's shaft, in kg·m², in place of the motor's own.
        omega : float, default 0
            The speed at the start, in rad/s, positive the way that the driver runs.

        Returns
        -------
        Run
            The `time`, `angle` and `omega`; whether it `stalled`; and the `steady` cycle that it tends to.

        Raises
        ------
        SelfLockingError
            If the machine comes to a position where friction jams it.

        Examples
        --------
        >>> import labkit
        >>> pump = labkit.example("slider_crank")
        >>> run = pump.run(lambda omega: 120 * (1 - omega / 40), turns=4, flywheel=0.5)
        >>> run.stalled, round(run.steady.mean_omega)
        (False, 31)
        """
        return run_machine(self, motor, turns, flywheel, omega)

    def efficiency(self, n: int = 720) -> Efficiency:
        """The work that each joint's friction takes in a cycle, and the share of the work that comes out.

        Parameters
        ----------
        n : int, default 720
            The number of positions in a turn, or in a working range.

        Returns
        -------
        Efficiency
            Its `value` is η, from 0 to 1, and its `losses` are in J. The driver's speed is taken as steady.

        Raises
        ------
        SelfLockingError
            If friction jams a single design anywhere in its cycle.

        Examples
        --------
        >>> import labkit
        >>> from labkit import PinFriction
        >>> pump = labkit.example("slider_crank").replace(pin_friction={"A": PinFriction(0.1, radius=12)})
        >>> round(pump.efficiency().value, 3)
        0.963
        """
        return find_efficiency(self, n)

    def lever(self, phi: ArrayLike | None = None) -> Lever:
        """Zhukovsky's lever: the balancing force, or any one reaction, from a single equation.

        Parameters
        ----------
        phi : float or array_like (n,), optional
            The driver's angles in rad, or a driving slide's travels in m. By default, `cycle()`. Tables and
            drawings need a single one.

        Returns
        -------
        Lever
            Ask it for the `balancing_moment`, or for one reaction.

        Examples
        --------
        >>> import numpy as np, labkit
        >>> lever = labkit.example("slider_crank").lever(np.radians(60))
        >>> round(float(lever.balancing_moment()), 2)
        39.29
        """
        return Lever(self, phi)

    def plot(self, *args: Any, **options: Any) -> Figure:
        """Draw the kinematic diagram.

        Parameters
        ----------
        *args
            The driver's place or places to draw, in rad or m. By default, the start.
        **options
            As for `labkit.views.draw`, such as `paths=["P"]`.

        Returns
        -------
        Figure
            The drawing, in the mechanism's length unit.
        """
        return view("_draw", "draw")(self, *args, **options)

    def __getstate__(self) -> dict[str, object]:
        """The fields alone: all else is worked out from them again."""
        return {entry.name: getattr(self, entry.name) for entry in dataclasses.fields(self)}

    def __repr__(self) -> str:
        lines = [(self.name or "Mechanism") + (f": a family of {self.shape} designs" if self.shape else "")]
        if self.parameters:
            values = (f"{k} = {v:g}" if not np.ndim(v) else f"{k} varies" for k, v in self.parameters.items())
            lines.append(f"Parameters: {', '.join(values)} (lengths in {self.length_unit})")
        lines.append(repr(self.structure))
        try:
            return "\n".join([*lines, *self.notes])
        except LabkitError as error:  # it cannot be assembled, or its range is out of reach
            return "\n".join([*lines, str(error)])

    @cached_property
    def _points(self) -> dict[str, Mapping[str, Coordinates]]:
        return {FRAME: self.frame} | {name: link.points for name, link in self.links.items()}

    @cached_property
    def _link_of_point(self) -> dict[str, str]:
        """For each point, the first link to be solved that has it."""
        order = [FRAME, *self._drive.links[: bool(self._drive.pivot)]]
        for group in self.structure.groups:
            # A rocker comes before its coupler: its points' motion has one term, and the coupler's two.
            rockers = [pair.link for pair in group.joints if pair.other == FRAME and group.kind == "RRR"]
            order += [*rockers, *group.links]
        first = {point: link for link in reversed(order) for point in self._points[link]}
        return {point: first[point] for point in self.point_names}

    @cached_property
    def _joints(self) -> Joints:
        """Every joint, of every kind."""
        return find_joints(self.pins, vars(self))

    @cached_property
    def _drive(self) -> Drive:
        """The driver's equation, units and words."""
        return find_drive(self.driver, self._joints, self.length_unit)

    @cached_property
    def _cycle(self) -> Cycle:
        return find_cycle(self)

    @cached_property
    def _table_strokes(self) -> dict[str, Stroke]:
        """The strokes from whose ends load tables are measured. A run reads a table hundreds of times."""
        return {}

    @cached_property
    def _indeterminate(self) -> Indeterminate:
        return find_indeterminate(self)

    @cached_property
    def _has_friction(self) -> bool:
        return any(joint.has_friction for joint in self._joints.values())

    @cached_property
    def _quantities(self) -> QuantityTable:
        return QuantityTable(self.point_names, self.links, self._joints, self.springs, self._drive)

    @cached_property
    def _geometry(self) -> Geometry:
        return evaluate(self)

    @cached_property
    def _circuit(self) -> Circuit:
        return Circuit(self.structure, self._geometry, math.prod(self.shape))

    @property
    def _assembled_circuit(self) -> Circuit:
        if not self.shape and not self._circuit.assembled[0]:
            raise _reach.start_error(self._circuit)
        return self._circuit

    def _per_design(self, value: Scalar) -> Scalar:
        if not self.shape:
            return float(value)
        return np.broadcast_to(value, (math.prod(self.shape), 1)).reshape(self.shape)
