"""The figures of a key: for staff, and for students once the key is released."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from grader.core import printing
from grader.core.units import FORCE, LENGTH, MOMENT, UnitSystem
from grader.drawing.canvas import Figure
from grader.drawing.deflected import deflected_sketch
from grader.drawing.sketches import (
    Couple,
    Force,
    ForceDiagram,
    Mark,
    MemberLabel,
    Plot,
    Role,
    Sketch,
    Spot,
)
from grader.mechanics.analysis import Analysis
from grader.mechanics.curved.cables import funicular
from grader.mechanics.model import Quantity, Span, Structure, StructureError
from grader.mechanics.moving_loads.influence import girder
from grader.mechanics.queries import OfMovement, Query, ZeroMoment

from .influence import envelope_figures, influence_plots
from .rendering import render

_QUANTITIES: tuple[Quantity, ...] = ("axial", "shear", "moment")
#: A structure with many ways of moving is shown in the first few.
_MECHANISMS = 3


def draw_key(
    analysis: Analysis, units: UnitSystem, asked: Sequence[Query], *, tension_side: bool = False
) -> list[Figure]:
    """Whatever can be drawn. An indeterminate structure may lack the properties for its forces, say."""
    drawings: list[Sketch | Plot | ForceDiagram] = []
    with suppress(StructureError):
        drawings.extend(_drawings(analysis, units))
    if any(isinstance(query, OfMovement | ZeroMoment) for query in asked):
        with suppress(StructureError):
            drawings += filter(None, [deflected_sketch(analysis)])
    drawings += influence_plots(analysis, units, asked)
    figures = [render(drawing, units, tension_side=tension_side) for drawing in drawings]
    with suppress(StructureError):
        figures.extend(envelope_figures(analysis, units, asked, tension_side=tension_side))
    return figures


def _drawings(analysis: Analysis, units: UnitSystem) -> Iterator[Sketch | Plot | ForceDiagram]:
    structure = analysis.structure
    supports = tuple(support.joint for support in structure.supports)
    if analysis.is_funicular:
        yield _true_shape(analysis, units)
    elif not analysis.stability.is_stable:
        for moves in analysis.stability.mechanisms[:_MECHANISMS]:
            yield Sketch(structure, "One way in which it can move", supports=supports, displaced=moves)
    elif structure.loads:
        if marks := tuple(_reactions(analysis, units)):
            yield Sketch(structure, "Loads and reactions", loads=structure.loads, marks=marks)
        if structure.kind == "truss" or any(member.is_bar for member in structure.members):
            yield _bar_forces(analysis, units)
        if structure.kind != "truss":
            yield from _diagrams(analysis)


def _reactions(analysis: Analysis, units: UnitSystem) -> Iterator[Mark]:
    """Each is drawn the way that it acts."""
    structure, forces = analysis.structure, analysis.forces
    for support in structure.supports:
        reaction = forces.reactions[support.joint]
        for line in support.directions(structure.dimensions):
            if size := forces.clean(sum(a * b for a, b in zip(line, reaction.force, strict=True))):
                direction = tuple(math.copysign(1, size) * part for part in line)
                text = printing.quantity(abs(size), units.unit(FORCE))
                yield Force(support.joint, direction, text, "known", shows_slope=len(line) == 2)
        if moment := forces.clean(reaction.moment, "moment"):
            text = printing.quantity(abs(moment), units.unit(MOMENT))
            yield Couple(support.joint, text, moment > 0, "known")


def _bar_forces(analysis: Analysis, units: UnitSystem) -> Sketch:
    structure = analysis.structure
    labels: list[Mark] = []
    roles: dict[str, Role] = {}
    for member in structure.members:
        if member.is_bar or structure.kind == "truss":
            force = analysis.forces.clean(analysis.forces.bar_force(member.span))
            if force:
                roles[member.name] = "unknown" if force > 0 else "load"
            text = printing.number(abs(force)) + (" T" if force > 0 else " C" if force else "")
            labels.append(MemberLabel(member.name, text, roles.get(member.name, "known")))
    note = f"Forces in {units.force}. T is tension and C compression."
    supports = tuple(support.joint for support in structure.supports)
    return Sketch(
        structure, "Bar forces", supports=supports, marks=tuple(labels), highlights=roles, notes=(note,)
    )


def _diagrams(analysis: Analysis) -> Iterator[ForceDiagram]:
    structure, forces = analysis.structure, analysis.forces
    for quantity in _QUANTITIES:
        curves = {span: forces.diagram(quantity, span) for span in _bending_spans(structure)}
        if any(curve.peak > 100 * forces.noise(quantity) for curve in curves.values()):
            yield ForceDiagram(structure, quantity, curves)


def _bending_spans(structure: Structure) -> list[Span]:
    members = [member.span for member in structure.members if not member.is_bar]
    is_level = len({structure.joints[joint][1] for span in members for joint in span}) == 1
    if structure.kind == "arch" or (structure.kind == "beam" and is_level):
        return [girder(structure)]
    return members


def _true_shape(analysis: Analysis, units: UnitSystem) -> Sketch:
    structure, shape = analysis.structure, funicular(analysis.forces).shape
    marks = list(_reactions(analysis, units))
    if structure.lowest is not None:
        x = shape.extreme("min").places[0][0]
        marks.append(Spot((x, structure.lowest), f"x = {printing.quantity(x, units.unit(LENGTH))}"))
    solved = replace(structure, joints=analysis.joints)
    title = "True shape and reactions"
    return Sketch(solved, title, loads=structure.loads, marks=tuple(marks), dimensioned=True, shape=shape)
