"""Sketches of the whole structure under one load case."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from grader.drawing import sketches
from grader.kinds.structure.supports.table import SUPPORTS
from grader.mechanics.model import Release, Structure, SupportMovement
from grader.mechanics.supports import Support
from grader.statics.actions import Unknown, reactions_of
from grader.writing.algebra import Value
from grader.writing.naming import labelled
from grader.writing.rounding import figure

from .named_forces import NamedForces


def bar_forces_sketch(forces: NamedForces, title: str) -> sketches.Sketch:
    """A sketch in which each bar that has been solved has its force written along it."""
    marks = [
        sketches.MemberLabel(name, figure(value.number))
        for name, value in forces.bars.items()
        if value.is_known
    ]
    unit = next(iter(forces.bars.values())).unit.name
    return sketches.Sketch(
        forces.structure, f"{title} ({f'{unit}, ' * bool(unit)}tension positive)", marks=tuple(marks)
    )


def loaded_sketch(forces: NamedForces, title: str, *, shows_loads: bool = True) -> sketches.Sketch:
    """The structure with its redundants released, under this case's loads or its unit redundant."""
    structure, redundants = forces.structure, forces.case.redundants
    preset = {forces.values[unknown] for unknown in redundants}
    is_virtual = not forces.case.force.force
    actions = [action for each in forces.reactions.values() for action in each]
    actions += (
        action
        for link in forces.assembly.ends.values()
        for piece in link.pieces
        for action in forces.on(link, piece)
    )
    marks: list[sketches.Mark] = [
        action.mark("virtual" if action.value.is_given else "unknown")
        for action in actions
        if action.value in preset and (not action.value.is_given or action.value.number)
    ]
    if is_virtual:
        whole = forces.assembly.isolate(frozenset(forces.assembly.links_at))
        marks += (action.mark("virtual") for action in forces.applied.on(whole))
    cut = {unknown.member: forces.values[unknown] for unknown in redundants if unknown.kind == "bar"}
    stubs = [
        sketches.Stub(member.name, joint, _pull(cut[member.name]), "virtual" if is_virtual else "unknown")
        for member in structure.members
        if member.name in cut
        for joint in member.span
    ]
    primary = _without(structure, redundants)
    held = {support.joint for support in primary.supports}
    loads = (load for load in structure.loads if not isinstance(load, SupportMovement) or load.joint in held)
    return sketches.Sketch(
        primary,
        title,
        members=tuple(member.name for member in structure.members if member.name not in cut),
        stubs=tuple(stubs),
        supports=tuple(support.joint for support in primary.supports),
        loads=tuple(loads) if shows_loads and not is_virtual else (),
        dimensioned=shows_loads,
        marks=tuple(marks),
    )


def _without(structure: Structure, released: Collection[Unknown]) -> Structure:
    """For drawing: a released moment leaves a pin or a hinge, and a released force leaves a roller."""
    if not released:
        return structure
    supports = (_weakened(structure, support, released) for support in structure.supports)
    hinges, releases = set(structure.hinges), list(structure.releases)
    for end in (each for each in released if each.kind == "end" and each.component == "moment"):
        if len(structure.members_at[end.joint]) == 2 or structure.is_curved:
            hinges.add(end.joint)
        else:
            releases.append(Release(end.member, end.joint, "moment"))
    return replace(
        structure, supports=tuple(filter(None, supports)), hinges=frozenset(hinges), releases=tuple(releases)
    )


def _weakened(structure: Structure, support: Support, released: Collection[Unknown]) -> Support | None:
    every = reactions_of(structure)[support.joint]
    kept = {unknown: action for unknown, action in every.items() if unknown not in released}
    lines = [action.force for action in kept.values() if not action.couple]
    if len(kept) == len(every):
        return support
    if not lines:
        return None
    if structure.dimensions == 3:
        return support._replace(type=SUPPORTS["roller"], holds="".join(each.component for each in kept))
    holds_moment = len(kept) > len(lines)
    if len(lines) == len(support.directions(2)):
        usual = "pin" if len(lines) == 2 else "roller"
        return support._replace(
            type=SUPPORTS[usual] if support.type.holds_moment else support.type, turning=None
        )
    name = "slider" if holds_moment and not support.turning else "roller"
    return support._replace(type=SUPPORTS[name], angle=90.0 if lines[0][1] else 0.0)


def _pull(value: Value) -> str:
    return "" if value.is_given and not value.number else labelled(value)
