"""The report's section on the gears: the mechanism's own meshes, and the stages of its motor's reducer."""

from collections.abc import Iterable, Iterator

import numpy as np

from labkit._util.units import RPM_PER_RAD_S
from labkit.errors import DesignError
from labkit.gears import PlanetaryTrain, Rack, SpurPair
from labkit.gears._planetary import neighbour_gap
from labkit.gears._rack import involute
from labkit.gears._reducer import reducer_stages
from labkit.linkage._model.joints import MeshJoint
from labkit.views._report._blocks import Block, Heading, LeftOut, Row, picture, table, verdict, worked
from labkit.views._report._study import Study
from labkit.views._report._text import prose, text_of

_Stage = PlanetaryTrain | SpurPair
_SOUND = "There is no undercut, thin tip or interference, and the contact ratio is large enough."


def _stages(study: Study) -> tuple[list[_Stage], str]:
    """The reducer's; or none, and the reason why they cannot be made."""
    try:
        return reducer_stages(study.mechanism), ""
    except DesignError as error:
        return [], str(error)


def _called(stage: _Stage) -> str:
    return "planetary train" if isinstance(stage, PlanetaryTrain) else "spur pair"


def _meshes(study: Study) -> Iterator[Block]:
    rows: list[Row] = []
    defects: list[str] = []
    for joint in (joint for joint in study.mechanism._joints.values() if isinstance(joint, MeshJoint)):
        bodies = list(map(study.motion._body, joint.links))
        first, second = map(float, joint.teeth(study.mechanism._geometry))
        distance = abs(np.ravel(joint.line_of_centres(*bodies))[0])
        module = 2 * distance / abs(first + second)
        angle = float(np.arctan(abs(np.ravel(joint.separating(*bodies).force)[0])))
        few, many = sorted([abs(first), abs(second)])
        try:
            pair = SpurPair(module, (few, many), internal=joint.part.internal, rack=Rack(angle))  # type: ignore[arg-type]
        except DesignError:  # such as a ratio that is given as 1 to 2, and not as real teeth
            contact: str | float = "undefined"
        else:
            contact = pair.contact_ratio
            names = [link for _, link in sorted(zip((abs(first), abs(second)), joint.links, strict=True))]
            defects += [
                f"If the {study.joint(joint, False)} has standard teeth with no shift, {defect[0].lower()}"
                + defect[1:]
                .replace("first gear", f"gear on {study.link(names[0])}")
                .replace("second gear", f"gear on {study.link(names[1])}")
                for defect in pair.defects
            ]
        rows.append((study.joint(joint), -second / first, 1000 * distance, 1000 * module, contact))
    yield from table(
        "The meshes of the mechanism. Each ratio is the speed of one gear over that of the other, in the "
        "order in which the data give them, as seen from the link that carries both centres. The contact "
        "ratio is that of standard teeth with no shift, and is undefined if no such teeth can be cut.",
        ["Mesh", "Ratio $i$", "Centre distance, mm", "Module $m_n$, mm", "Contact ratio"],
        rows,
    )
    if defects or not any("undefined" in row for row in rows):
        yield verdict(defects, f"With such teeth, {_SOUND.lower()}")


def _reducer(study: Study, stages: list[_Stage]) -> Iterator[Block]:
    ratios = [abs(stage.ratio) for stage in stages]
    total, rpm = float(np.prod(ratios)), abs(float(study.mechanism.omega)) * RPM_PER_RAD_S
    speeds = rpm * total / np.cumprod([1, *ratios])
    yield prose(
        "The motor turns the {} through a reducer of {} stage{}. The ratio $i$ of a stage is the speed of "
        "its input over that of its output. Only the sizes of the ratios and the speeds are given here.",
        study.drive.called,
        len(stages),
        "s" * bool(stages[1:]),
    )
    rows: list[Row] = [
        (
            f"{n + 1}, {_called(s)}",
            ", ".join(map(str, s.teeth)),
            1000 * s.module,
            ratios[n],
            *speeds[n : n + 2],
        )
        for n, s in enumerate(stages)
    ]
    yield from table(
        f"The reducer, with its speeds when the {study.drive.called} turns at {text_of(rpm)} rpm.",
        ["Stage", "Teeth $z$", "Module $m_n$, mm", "Ratio $i$", "Input, rpm", "Output, rpm"],
        [*rows, ("The whole reducer", "", "", total, speeds[0], speeds[-1])],
    )


def _planetary(train: PlanetaryTrain) -> Iterator[Block]:
    (sun, planet, ring), count = train.teeth, train.planets
    yield worked(
        f"The sun (gear 1) drives, and the ring (gear 3) is held. The carrier is the output, and it has "
        f"$n_p$ = {count} planet{'s' * (count > 1)} (gear 2). By Willis's equation, the ratio is",
        "$i$ = 1 + $z_3$ / $z_1$ = 1 + {} / {} = {}.",
        ring,
        sun,
        train.ratio,
    )
    conditions = [
        (
            "Coaxiality",
            prose("$z_1$ + 2$z_2$ = $z_3$"),
            prose("{} + 2 × {} = {}", sun, planet, sun + 2 * planet),
            ring == sun + 2 * planet,
        ),
        (
            "Assembly",
            prose("($z_1$ + $z_3$) / $n_p$ is a whole number"),
            prose("({} + {}) / {} = {}", sun, ring, count, (sun + ring) / count),
            not (sun + ring) % count,
        ),
    ]
    if count > 1:
        gap = float(neighbour_gap(sun, planet, count))
        rule = prose("($z_1$ + $z_2$) sin(180° / $n_p$) &gt; $z_2$ + 2")
        conditions.append(("Neighbours", rule, prose("{} against {}", gap + planet + 2, planet + 2), gap > 0))
    yield from table(
        "The conditions that the numbers of teeth must meet.",
        ["Condition", "Rule", "Here", "Result"],
        [(*cells, "met" if met else "not met") for *cells, met in conditions],
    )
    yield picture(train.plot(), "The planetary train.", 0.55)
    yield prose(
        "The teeth have no shift. The pitch diameters of the sun, a planet and the ring are {}, {} and {} "
        "mm. The contact ratio is {} at the sun, and {} at the ring.",
        *(1000 * train.module * count for count in train.teeth),
        *(text_of(mesh.contact_ratio, 4) for mesh in train.meshes),
    )
    yield verdict(train.defects, f"The train meets its conditions. {_SOUND}")


def _pair(pair: SpurPair) -> Iterator[Block]:
    beta, working = pair.rack.pressure_angle, pair.working_angle
    yield worked(
        f"The gears are cut by the standard rack, whose pressure angle is $β$ = {np.degrees(beta):g}°, with "
        "the profile shifts $ξ_1$ and $ξ_2$. With no backlash, the working pressure angle $β_w$ follows from",
        "inv $β_w$ = inv $β$ + 2 ($ξ_1$ + $ξ_2$) tan $β$ / ($z_1$ + $z_2$) = {} + 2 × {} × {} / {} = {}.",
        float(involute(beta)),
        sum(pair.shifts),
        np.tan(beta),
        sum(pair.teeth),
        float(involute(working)),
    )
    yield worked(
        f"Here inv $β$ = tan $β$ − $β$. So $β_w$ = {text_of(np.degrees(working))}°. The centre distance is",
        "$l_w$ = $m_n$ ($z_1$ + $z_2$) cos $β$ / (2 cos $β_w$) = {} × {} × {} / (2 × {}) = {} mm.",
        1000 * pair.module,
        sum(pair.teeth),
        np.cos(beta),
        np.cos(working),
        1000 * pair.centre_distance,
    )
    lengths: dict[str, Iterable[float]] = {
        "Pitch diameter $d$": [gear.pitch_diameter for gear in pair.gears],
        "Working pitch diameter 2$r_w$": np.divide(pair.base_diameters, np.cos(working)),
        "Base diameter $d_b$": pair.base_diameters,
        "Tip diameter $d_a$": pair.tip_diameters,
        "Root diameter $d_f$": pair.root_diameters,
        "Tooth thickness at the tip $w_a$": pair.tip_thicknesses,
    }
    rows: dict[str, Iterable[float]] = {
        "Teeth $z$": pair.teeth,
        "Profile shift $ξ$": pair.shifts,
        "Least shift that avoids undercut": [gear.least_shift for gear in pair.gears],
        **{f"{name}, mm": [1000 * each for each in two] for name, two in lengths.items()},
        "Specific sliding at the root $λ$": pair.sliding,
    }
    yield from table(
        f"The geometry of the pair. Its contact ratio is {text_of(pair.contact_ratio, 4)}.",
        ["Quantity", "Gear 1", "Gear 2"],
        [(prose(name), *two) for name, two in rows.items()],
    )
    yield picture(pair.plot(), "The pair, and a close view of its teeth in mesh.")
    yield verdict(pair.defects, _SOUND)


def gears(study: Study) -> Iterator[Block]:
    if study.mechanism.gears:
        yield from _meshes(study)
    stages, error = _stages(study)
    if error:
        yield LeftOut(f"The reducer's gears cannot be made. {error}")
    if stages:
        yield from _reducer(study, stages)
    for number, stage in enumerate(stages, 1):
        yield Heading(f"Stage {number}: the {_called(stage)}")
        yield from _planetary(stage) if isinstance(stage, PlanetaryTrain) else _pair(stage)


def warnings(study: Study) -> Iterator[str]:
    stages, error = _stages(study)
    yield from [error] if error else []
    for number, stage in enumerate(stages, 1):
        yield from (f"Stage {number} of the reducer. {defect}" for defect in stage.defects)
