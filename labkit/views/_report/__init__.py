"""The design report: one HTML page, with no script and nothing to fetch."""

import os
from pathlib import Path

from labkit.linkage import Mechanism
from labkit.linkage._dynamics.flywheel import checked_fluctuation
from labkit.views import _saving
from labkit.views._diagram import require_one_design
from labkit.views._report import (
    _balancing,
    _bearings,
    _cams,
    _data,
    _flywheel,
    _forces,
    _friction,
    _gears,
    _kinematics,
    _lever,
    _start_up,
    _summary,
)
from labkit.views._report._blocks import as_page
from labkit.views._report._study import Study

_SECTIONS = {
    "Main results": _summary.summary,
    "Data and assumptions": _data.data,
    "Structure and Assur groups": _data.structure,
    "Positions": _kinematics.positions,
    "Motion diagrams": _kinematics.diagrams,
    "Velocity and acceleration polygons": _kinematics.polygons,
    "Forces, group by group": _forces.groups,
    "Check by Zhukovsky's lever": _lever.lever,
    "Bearing loads": _bearings.bearings,
    "Friction and efficiency": _friction.efficiency,
    "Motor and flywheel": _flywheel.flywheel,
    "Balancing": _balancing.balance,
    "Gears": _gears.gears,
    "Cams": _cams.cams,
    "Start-up under the motor": _start_up.start_up,
}


def write_report(
    mechanism: Mechanism,
    path: str | os.PathLike,
    phi: float | None = None,
    *,
    output: str | None = None,
    fluctuation: float = 0.05,
    overwrite: bool = False,
) -> Path:
    """Write the design report on a mechanism, from its structure to its start-up, as one HTML page.

    It opens with the main results and any warnings. It then works through one position, with each group's
    free-body diagrams and equations of equilibrium, and checks the driving torque or force by Zhukovsky's
    lever. The bearing loads, friction, flywheel and balancing follow, and then any gears, cams and motor.
    A part that does not apply to the mechanism is left out, with the reason.

    Parameters
    ----------
    mechanism : Mechanism
        One design, not a family.
    path : str or path-like
        The file to write. The page holds its own pictures, and prints on A4.
    phi : float, optional
        The position in which the polygons and the forces are worked through: the driver's angle in rad, or a
        driving slide's travel in m. By default, one of the report's positions that needs a high effort.
    output : str, optional
        The point, link or slide whose stroke, speed and motion diagrams the report gives. By default, the
        one at the far end of the mechanism from the driver, such as a ram or a foot.
    fluctuation : float, default 0.05
        The coefficient of fluctuation of speed, δ = (ω_max − ω_min) / ω_mean, that the flywheel must hold.
    overwrite : bool, default False
        Whether to replace any file at `path`. Without it, a file is replaced only if labkit wrote it and
        nobody has edited it since.

    Returns
    -------
    pathlib.Path
        The file that was written.

    Examples
    --------
    >>> import labkit
    >>> from labkit import views
    >>> views.write_report(labkit.example("four_bar"), "four_bar.html", output="P").name
    'four_bar.html'
    """
    require_one_design(mechanism)
    target = _saving.writable_path(path, overwrite)
    study = Study(mechanism, phi, checked_fluctuation(fluctuation), output)
    sections = {title: found for title, blocks in _SECTIONS.items() if (found := list(blocks(study)))}
    return _saving.save(target, as_page(mechanism.name or "Mechanism", sections).encode())
