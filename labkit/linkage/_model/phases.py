"""Gears can be put into mesh at any angle, so each mesh leaves one link's angle at the start to be chosen."""

from __future__ import annotations

from collections.abc import Collection
from typing import TYPE_CHECKING

from labkit.errors import MechanismError

from .joints import Joints, MeshJoint, PinJoint, SlideJoint
from .joints.mesh import START_ANGLE
from .structure import Group

if TYPE_CHECKING:
    from labkit.linkage._mechanism import Mechanism

    from .geometry import Evaluator


def meshes_of(group: Group, joints: Joints) -> list[MeshJoint]:
    found = (joints.get((pair.kind, pair.name)) for pair in group.joints)
    return [joint for joint in found if isinstance(joint, MeshJoint)]


def is_gear_train(group: Group) -> bool:
    """Whether the group has only pins and meshes, and one of each for each link."""
    return group.kind == PinJoint.kind * len(group.links) + MeshJoint.kind * len(group.links)


def _free_links(group: Group) -> list[str]:
    """The links of a group that can turn once its gears are out of mesh: those pinned to the rest first."""
    guided = {pair.link for pair in group.joints if pair.kind == SlideJoint.kind and not pair.inner}
    guided.update(group.links[: group.driven])  # the driver's angle is given
    pinned = {pair.link for pair in group.joints if pair.kind == PinJoint.kind and not pair.inner}
    return sorted(set(group.links) - guided, key=lambda link: (link not in pinned, link))


def phased_links(group: Group, joints: Joints, given: Collection[str]) -> list[str]:
    """A link for each of the group's meshes: those that are `given`, and then its gears or carriers."""
    meshes, free = meshes_of(group, joints), _free_links(group)
    chosen = [link for link in free if link in given] if meshes else []
    if len(chosen) > len(meshes):
        raise MechanismError(
            f"phases.{chosen[-1]}: the {group} has {len(meshes)} mesh{'es' * (len(meshes) > 1)}, so only "
            f"{len(meshes)} of {', '.join(chosen)} can be given an angle. The rest follow."
        )
    geared = {link for mesh in meshes for link in mesh.counted_links}
    spare = sorted((link for link in free if link not in chosen), key=lambda link: link not in geared)
    return [*chosen, *spare][: len(meshes)]


def evaluate_phases(mechanism: Mechanism, value: Evaluator) -> None:
    """Put the chosen start angles among their links' `dimensions`."""
    groups, joints, given = mechanism.structure.groups, mechanism._joints, mechanism.phases_deg
    phased = [link for group in groups for link in phased_links(group, joints, given)]
    for link in given:
        if link not in phased:
            free = [name for g in groups if meshes_of(g, joints) for name in _free_links(g)]
            advice = f"Choose among {', '.join(free)}." if free else "Only a gear mesh leaves one to choose."
            raise MechanismError(
                f"phases.{link}: the angle of '{link}' follows from driver.start and the joints. {advice}"
            )
    for link in phased:
        value.dimensions[link][START_ANGLE] = value.angle(given.get(link, 0), f"phases.{link}")


def phase_notes(mechanism: Mechanism) -> list[str]:
    """In a plain train every link has a phase. Elsewhere, which link gets the default is worth saying."""
    return [
        f"[phases] does not say how the gears of the {group} are put into mesh. At the start, '{link}' is "
        "taken to be at 0°."
        for group in (mechanism.structure.groups if mechanism.gears else ())
        if not is_gear_train(group)
        for link in phased_links(group, mechanism._joints, mechanism.phases_deg)
        if link not in mechanism.phases_deg
    ]
