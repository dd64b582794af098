"""Which forces of an indeterminate structure to release, as a lecturer would choose them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from grader.mechanics.analysis import Analysis
from grader.mechanics.matrix.equilibrium import Array, Equations
from grader.mechanics.matrix.flexibility import stretches
from grader.mechanics.matrix.forces import Forces, MemberForces
from grader.mechanics.matrix.loading import Loading
from grader.mechanics.model import LengthChange
from grader.statics.actions import Unknown
from grader.statics.assembly import Assembly
from grader.statics.equations import dot
from grader.statics.links import two_force_members

from .independence import independent_rows


def choose_redundants(analysis: Analysis) -> list[Unknown]:
    """Those that only stretch members taken as rigid come last, since the others are found without them."""
    structure = analysis.structure
    analysis.require_stable()
    if not analysis.stability.degree:
        return []
    unloaded = two_force_members(structure, structure.loads)
    assembly = Assembly(
        structure, bars={m.name for m in structure.members if m.is_bar and m.name in unloaded}
    )
    unknowns = [unknown for unknown in assembly.unknowns if unknown.kind != "crossing"]
    unknowns.sort(key=lambda unknown: _preference(assembly, unknown))
    states = analysis.stability.redundants
    rows = _readings(analysis.equations, assembly, unknowns) @ states
    rigid = [analysis.equations.column[m.name] for m in structure.members if not stretches(structure, m)]
    strains = np.delete(states[: analysis.equations.first_reaction], rigid, axis=0).T
    shares, mixes = np.linalg.eigh(strains @ strains.T)
    is_straining = np.abs(rows @ mixes[:, shares <= 1e-13]).sum(axis=1) < 1e-7
    chosen: list[int] = []
    for allowed in (np.flatnonzero(is_straining).tolist(), range(len(unknowns))):
        # Avoid a redundant that nearly depends on the others: the released structure would be almost a
        # mechanism.
        for least in (2e-2, 1e-4, 1e-8):
            order = [*chosen, *allowed]
            new = (order[index] for index in independent_rows(rows[order], least, len(chosen)))
            chosen = list(dict.fromkeys([*chosen, *new]))
    return [unknowns[index] for index in chosen]


def _preference(assembly: Assembly, unknown: Unknown) -> tuple[float, ...]:
    """Props first, inner ones before outer; then bars; then the last support; then a cut through a member."""
    structure = assembly.structure
    if unknown.kind == "reaction":
        places = sorted(structure.joints[joint] for joint in assembly.reactions)
        place = places.index(structure.joints[unknown.joint])
        if len(assembly.reactions[unknown.joint]) == 1:
            return 0, place in (0, len(places) - 1), place if 0 < place < len(places) - 1 else -place
        return (0.5 if structure.kind == "truss" else 2), -place, unknown.component != "moment"
    order = [member.name for member in structure.members].index(unknown.member)
    if unknown.kind == "bar":
        changed = {load.member for load in structure.loads if isinstance(load, LengthChange)}
        is_square = 1.0 in map(abs, structure.direction(structure.members[order]))
        return 1, unknown.member not in changed, is_square, -order
    is_level = structure.direction(structure.members[order])[1] == 0
    return 3, not is_level, -order, unknown.joint != structure.members[order].start


def _readings(equations: Equations, assembly: Assembly, unknowns: Sequence[Unknown]) -> Array:
    """The matrix that converts the solver's unknowns to these. Moments in both are divided by the size."""
    count, width = equations.matrix.shape[1], equations.width
    probes = [
        MemberForces(equations, Loading(), (np.arange(count) % width == offset).astype(float), 1.0)
        for offset in range(width)
    ]
    reactions = [unknown for unknown in assembly.unknowns if unknown.kind == "reaction"]
    matrix = np.zeros((len(unknowns), count))
    for row, unknown in zip(matrix, unknowns, strict=True):
        if unknown.kind == "reaction":
            row[equations.first_reaction + reactions.index(unknown)] = 1.0
        else:
            scale = equations.structure.size if unknown.component == "moment" else 1.0
            column = equations.column[unknown.member]
            row[column : column + width] = [
                read_unknown(assembly, probe, unknown) / scale for probe in probes
            ]
    return matrix


def read_unknown(assembly: Assembly, forces: Forces, unknown: Unknown) -> float:
    """The value of one of the assembly's unknowns, read from a solved load case."""
    if unknown.kind == "reaction":
        force, moment, _ = forces.reactions[unknown.joint]
        action = assembly.reactions[unknown.joint][unknown]
    else:
        link = assembly.link_of[unknown]
        assert link.member, "the pin of a crossing is never a redundant"
        if link.bar:
            return forces.bar_force(link.member.span)
        *components, moment = forces.end_force(link.member, unknown.joint)
        force, action = tuple(components), link.on(link.pieces[1])[unknown]
    return moment if action.couple else dot(force, action.force)
