"""Sketches of the whole structure under one load case."""

from __future__ import annotations

from grader.drawing import sketches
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


def loaded_sketch(forces: NamedForces, title: str) -> sketches.Sketch:
    """The structure with its redundants released, under this case's loads or its unit redundant."""
    structure, redundants = forces.structure, forces.case.redundants
    preset = {forces.values[unknown] for unknown in redundants}
    is_virtual = not forces.case.force.force
    loosened = {unknown.joint for unknown in redundants if unknown.kind == "reaction"}
    actions = [action for joint in sorted(loosened) for action in forces.reactions[joint]]
    actions += (
        action
        for link in forces.assembly.ends.values()
        for piece in link.pieces
        for action in forces.on(link, piece)
        if action.value in preset
    )
    marks: list[sketches.Mark] = [
        action.mark("virtual" if action.value.is_given else "unknown")
        for action in actions
        if not action.value.is_given or action.value.number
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
    return sketches.Sketch(
        structure,
        title,
        members=tuple(member.name for member in structure.members if member.name not in cut),
        stubs=tuple(stubs),
        supports=tuple(joint for joint in forces.reactions if joint not in loosened),
        loads=() if is_virtual else forces.applied.loads,
        marks=tuple(marks),
    )


def _pull(value: Value) -> str:
    return "" if value.is_given and not value.number else labelled(value)
