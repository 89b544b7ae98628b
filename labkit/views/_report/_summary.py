"""The report's first section: the few figures that a workshop needs, and any warnings."""

from collections.abc import Iterator

import numpy as np

from labkit._util.html import Html
from labkit._util.units import RPM_PER_RAD_S
from labkit.linkage._kinematics.cycle import change_points_in_cycle
from labkit.linkage._model.joints import MeshJoint, PinJoint
from labkit.linkage._model.parts import FRAME
from labkit.views._report import _cams, _figures, _gears, _start_up
from labkit.views._report._blocks import Block, Warnings, picture, table
from labkit.views._report._flywheel import mean_power
from labkit.views._report._output import stroke_size
from labkit.views._report._study import Peak, Study
from labkit.views._report._text import listed, prose, text_of

_LEAST_TRANSMISSION_ANGLE = 40  # degrees: the rule of lessons 01 and 02
_DIGITS = 4

_JOINT_LOADS = {PinJoint.noun: "Greatest bearing load"}

_Row = tuple[str, str, str]


def _peak(study: Study, what: str, peak: Peak, unit: str, joint: str = "") -> _Row:
    at = prose("at {} = {}", study.place_symbol, peak.place) if peak.place else prose("in every position")
    return (
        what,
        peak.text(unit, _DIGITS),
        prose("{}, {}", joint, at) if joint else Html(at[0].upper() + at[1:]),
    )


def _ratios(study: Study) -> Iterator[_Row]:
    """Of the output, and of each shaft in the frame, if gears turn it steadily."""
    mechanism = study.mechanism
    shafts = {link for links in mechanism.pins.values() if FRAME in links for link in links}
    for link in (link for link in study.moving_links if link in {*shafts, study.output.name}):
        if link != study.drive.link and (ratio := study.ratios.get(link)):
            yield (
                prose("Gear ratio $i$ of {}", study.link(link)),
                text_of(max(abs(ratio), 1 / abs(ratio)), _DIGITS + 2),
                f"It turns at {text_of(abs(ratio * float(mechanism.omega)) * RPM_PER_RAD_S, _DIGITS)} rpm, "
                f"{'the same way as' if ratio > 0 else 'the opposite way to'} the driver",
            )


def _motion(study: Study) -> Iterator[_Row]:
    mechanism, output = study.mechanism, study.output
    strokes = output.strokes(mechanism)
    for stroke in strokes:
        name = "Swing $α$" if stroke.unit == "rad" else "Stroke $H$"
        name += f" along ${stroke.name[-1]}$" if output.kind == "point" else ""
        ends = prose(
            "Between {} = {} and {}",
            study.place_symbol,
            *map(study.place, (stroke.low_angle, stroke.high_angle)),
        )
        yield prose(name), stroke_size(stroke, mechanism, _DIGITS), ends
    if strokes and strokes[0].time_ratio is not None:
        along = prose("Of the motion along {}", prose(f"${strokes[0].name[-1]}$")) if strokes[1:] else ""
        yield prose("Time ratio $K$"), text_of(float(strokes[0].time_ratio), _DIGITS), along
    angular, unit = ("angular ", "rad") if output.kind == "link" else ("", "m")
    for order, name, per in () if study.at_rest else ((1, "speed", "/s"), (2, "acceleration", "/s²")):
        peak = study.peak_of_motion(output.derivatives[order])
        yield _peak(study, f"Greatest {angular}{name}", peak, unit + per)
    if study.pressure_angles:
        name, worst = max(study.pressure_angles.items(), key=lambda entry: entry[1].value)
        place, least = study.inner_joint(name), Peak(90 - worst.value, worst.place)
        yield _peak(study, prose("Least transmission angle $γ$"), least, "°", place)
        yield prose("Greatest pressure angle $β$"), f"{text_of(worst.value, _DIGITS)}°", "In the same place"


def _loads(study: Study) -> Iterator[_Row]:
    drive, effort = study.drive, study.peak_of_forces(study.effort)
    yield _peak(
        study, prose("Greatest {} {}", drive.effort_label, study.effort_symbol), effort, drive.effort_unit
    )
    peaks = {joint: peak for joint, peak in study.joint_peaks.items() if not np.isnan(peak.value)}
    for noun in dict.fromkeys(joint.noun for joint in study.joint_peaks):
        name = _JOINT_LOADS.get(noun, f"Greatest force in a {noun}")
        known = [joint for joint in peaks if joint.noun == noun]
        if noun == MeshJoint.noun:  # each has teeth of its own to size
            yield from (_peak(study, "Greatest tooth force", peaks[j], "N", study.joint(j)) for j in known)
        elif known:
            joint = max(known, key=lambda joint: round(peaks[joint].value, 6))
            yield _peak(study, name, peaks[joint], "N", study.joint(joint))
    if unknown := [study.joint(joint, False) for joint in study.joint_peaks if joint not in peaks]:
        yield prose("Load on {}", listed(unknown)), "indeterminate", "A constraint is redundant"
    for name, (_, _, tension, _) in study.mechanism._quantities.springs.items():
        yield _peak(study, "Greatest spring force", study.peak_of_motion(tension), "N", f"Spring “{name}”")


def _power(study: Study) -> Iterator[_Row]:
    mechanism, rough = study.mechanism, study.mechanism._has_friction
    losses = "with the friction" if rough else "with no losses"
    if mechanism._cycle.repeats:
        power = f"{text_of(mean_power(study), _DIGITS)} W"
        idle = "The loads take no net work, and losses are left out" * (power == "0 W" and not rough)
        yield prose("Motor power $P$"), power, idle or f"The mean over a cycle, {losses}"
    else:
        effort = study.peak_of_forces(study.effort)
        greatest = effort._replace(value=effort.value * abs(float(mechanism.omega)))
        yield _peak(study, prose("Greatest power $P$"), greatest, "W")
        yield (
            prose("Mean power $P_mean$"),
            f"{text_of(mean_power(study), _DIGITS)} W",
            f"Over the range, {losses}",
        )
    losing = {
        study.joint(j, False): study.work.losses[j.place]
        for j in mechanism._joints.values()
        if j.has_friction
    }
    for name, lost in ({"the joints": study.work.loss} if len(losing) > 2 else losing).items():
        yield f"Mean loss in {name}", f"{text_of(float(lost) / study.duration, _DIGITS)} W", "To friction"
    if rough:
        value = float(study.work.value)
        words = "The work out, over the work in" if value > 1e-9 else "No work comes out"
        yield prose("Efficiency $η$"), text_of(value, _DIGITS), words
    if not study.why_no_flywheel:
        wheel = study.flywheel
        inertia = f"{text_of(wheel.inertia, _DIGITS)} kg·m²" if wheel.inertia else "None is needed"
        name = "Flywheel $I_f$" + " needed" * (mechanism.motor is not None)
        yield prose(name), inertia, prose("On the crank's shaft, for $δ$ = {}", wheel.fluctuation)


def _warnings(study: Study) -> Iterator[str]:
    mechanism, drive, cycle = study.mechanism, study.drive, study.mechanism._cycle
    if study.loaded and study.locking:
        yield study.locking
    yield from dict.fromkeys([*mechanism.notes, *mechanism._indeterminate.notes])
    if cycle.limits and not study.never_repeats:
        ends = f"Each end of the {drive.called}'s reach is"
        if drive.has_range:
            ends = f"The working range ends at {' and '.join(map(study.place, cycle.limits))} in"
        yield (
            f"{ends} a dead position. There the transmission angle falls to 0°, and speeds and forces may "
            "grow without bound. A value that does so is given as “unbounded at the limit”. To get its "
            "greatest size in work, give a driver.range that stops short of the limit."
        )
    if study.loaded and change_points_in_cycle(mechanism):
        yield (
            "Forces may grow without bound near a change point. A force that does so is given as “unbounded "
            "at a change point”."
        )
    least = {name: round(90 - peak.value, 1) for name, peak in study.pressure_angles.items()}
    if poor := {name: angle for name, angle in least.items() if angle < _LEAST_TRANSMISSION_ANGLE}:
        yield prose(
            "The transmission angle falls below the usual limit of {}°. It is only {}. A load in such a "
            "position causes large forces in the joints.",
            _LEAST_TRANSMISSION_ANGLE,
            listed(f"{angle:g}° at the {study.inner_joint(name, False)}" for name, angle in poor.items()),
        )
    if not study.why_no_work and mean_power(study) < -1e-6:
        braked = "crank's shaft" if drive.pivot else drive.called
        yield f"The motor's power is negative: the loads drive this machine, and the {braked} is braked."


def _driver(study: Study) -> str:
    drive, speed = study.drive, float(study.mechanism.omega)
    if drive.is_slide:
        name = f"the slide “{study.mechanism.driver.slide}”"
        moves = f"moves {study.link(drive.link)} along {study.link(drive.links[1])} at {text_of(speed)} m/s"
    else:
        name = study.link(drive.link)
        way = "clockwise" if speed < 0 else "counter-clockwise"
        moves = f"turns {way} at {text_of(abs(speed) * RPM_PER_RAD_S)} rpm"
    extent = f" Its working range is {study.span}." * drive.has_range
    if (cycle := study.mechanism._cycle).turns > 1:
        extent = f" One cycle takes {text_of(cycle.length / (2 * np.pi))} of its turns."
    return f"The driver is {name}, which {moves if speed else 'is at rest'}.{extent}"


def summary(study: Study) -> Iterator[Block]:
    yield prose(
        "{} The output, whose motion this report describes, is {}.{}",
        _driver(study),
        study.output.title,
        "" if study.loaded else " The mechanism has no masses and no loads, so it has no forces to report.",
    )
    rows = [*_ratios(study), *_motion(study)]
    if study.loaded and study.cycle.locked.any():
        rows.append(("Greatest loads", "undefined", "The mechanism is self-locking: see the warning"))
    elif study.loaded:
        rows += [*_loads(study), *(() if study.why_no_work else _power(study))]
    rows += [*_start_up.results(study), *_cams.results(study)]
    caption = prose(
        "The main results. Each greatest value is a size, and {} is the {}.",
        study.place_symbol,
        "driving slide's travel" if study.drive.is_slide else study.drive.place_label,
    )
    yield from table(caption, ["Quantity", "Value", "Where"], rows)
    if warnings := [*_warnings(study), *_gears.warnings(study), *_start_up.warnings(study)]:
        yield Warnings(warnings)
    key = ", ".join(map(study.numbered, study.moving_links))
    yield picture(
        _figures.kinematic_diagram(study), f"The kinematic diagram at {study.where}. The links are {key}."
    )
