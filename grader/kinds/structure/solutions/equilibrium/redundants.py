"""Which forces of an indeterminate structure to release, as a lecturer would choose them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple, cast

import numpy as np

from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.curved.arches import chain, load_x
from grader.mechanics.matrix.equilibrium import Array, Equations
from grader.mechanics.matrix.forces import Forces, MemberForces
from grader.mechanics.matrix.loading import Loading
from grader.mechanics.model import (
    ROUND_OFF,
    DistributedLoad,
    LengthChange,
    Load,
    PointLoad,
    Quantity,
    Span,
    Structure,
    StructureError,
    SupportMovement,
    Vector,
)
from grader.mechanics.primary_structure import phrase_of, primary_structure
from grader.mechanics.spans import legs
from grader.statics.actions import Action, Unknown, bar_force
from grader.statics.assembly import Assembly
from grader.statics.equations import dot
from grader.statics.links import two_force_members

from .independence import independent_rows

_IN_AN_ARCH = "in an arch, release a reaction, the tie, or the moment at the crown"


class Release(NamedTuple):
    """One redundant, as an unknown of the free bodies."""

    unknown: Unknown
    #: The redundant is this many times the unknown: −1 where the author's sign convention is the opposite.
    scale: float = 1.0
    #: As the author named it, if they did.
    named: q.Redundant | None = None


def releases_for(analysis: Analysis, chosen: tuple[q.Redundant, ...]) -> list[Release]:
    """The author's choice of redundants, or else the usual one."""
    if not chosen:
        return [Release(unknown) for unknown in choose_redundants(analysis)]
    completed = primary_structure(analysis, chosen).redundants
    found = [release_of(analysis.structure, redundant) for redundant in completed]
    return [each if each.named in chosen else each._replace(named=None) for each in found]


def release_of(structure: Structure, redundant: q.Redundant) -> Release:
    """Raises StructureError for a force that is not a single unknown of any free body."""
    assembly = _assembly(structure)
    if isinstance(redundant, q.BarForce):
        bar = structure.member_between(*redundant.span)
        if bar is None or bar.name not in assembly.bars:
            name, start = redundant.span.name, redundant.span.start
            raise StructureError(
                f"{name} is not one unloaded bar, so it has no single force to release; "
                f"name a force at one end, such as axial in {name} at {start}"
            )
        return Release(bar_force(bar.name), 1.0, redundant)
    actions, line, sign = _acting(assembly, redundant)
    shares = {unknown: dot(each.force, line) if line else each.couple for unknown, each in actions.items()}
    found = [Release(u, sign * share, redundant) for u, share in shares.items() if abs(share) > ROUND_OFF]
    if not found:
        raise StructureError(f"{phrase_of(redundant)} is always zero, so it is not redundant")
    if len(found) > 1:
        joint, member = found[0].unknown.joint, found[0].unknown.member
        raise StructureError(
            f"{phrase_of(redundant)} is on a sloping member; release a horizontal or a vertical force there, "
            f"such as force on {member} at {joint} x"
        )
    return found[0]


def _acting(assembly: Assembly, redundant: q.Redundant) -> tuple[Mapping[Unknown, Action], Vector, int]:
    """The unknowns where a redundant acts, its line (empty for a moment), and its sign along that line."""
    structure = assembly.structure
    axes = "xyz"[: structure.dimensions]
    if isinstance(redundant, q.SectionForce):
        return _at_a_section(assembly, redundant)
    assert not isinstance(redundant, q.BarForce)
    line = tuple(float(axis == redundant.component) for axis in axes) * (redundant.component != "moment")
    if isinstance(redundant, q.Reaction):
        actions = assembly.reactions[redundant.joint]
        lines = [action.force for action in actions.values() if not action.couple]
        if redundant.component or len(lines) == 1:
            return actions, line if redundant.component else lines[0], 1
    elif structure.is_curved:
        raise StructureError(_IN_AN_ARCH)
    elif redundant.component:
        held = [leg.member for leg in legs(structure, redundant.span) if redundant.joint in leg.member.span]
        if len(held) != 1:
            raise StructureError(f"{redundant.joint} is not an end of {redundant.span.name}")
        return _on_end(assembly, held[0].name, redundant.joint), line, 1
    raise StructureError(f"the force at {redundant.joint} has two components; add x or y")


def _at_a_section(
    assembly: Assembly, section: q.SectionForce
) -> tuple[Mapping[Unknown, Action], Vector, int]:
    structure, gap = assembly.structure, ROUND_OFF * assembly.structure.size
    run = legs(structure, section.span)
    behind = [(leg, leg.far, 1) for leg in run if abs(leg.offset + leg.length - section.distance) <= gap]
    ahead = [(leg, leg.near, -1) for leg in run if abs(leg.offset - section.distance) <= gap]
    ends = ahead + behind if section.side == "after" else behind + ahead
    if not ends:
        raise StructureError(f"{phrase_of(section)} is between joints; add a joint there, and name it")
    if structure.is_curved:
        # The solution separates an arch only at its crown, on the right-hand half.
        crown = chain(structure)[1]
        ends = [end for end in ends if end[1] == end[0].member.start == crown]
        if section.quantity != "moment" or not ends:
            raise StructureError(_IN_AN_ARCH)
        couples = (load for load in structure.loads if isinstance(load, PointLoad) and load.couple)
        if any(abs(load_x(structure, load) - structure.joints[crown][0]) <= gap for load in couples):
            raise StructureError(f"a couple acts at {crown}, so the moment there has two values")
    leg, joint, sign = ends[0]
    run_x, rise = structure.direction(Span(leg.near, leg.far))
    line = {"axial": (run_x, rise), "shear": (rise, -run_x), "moment": ()}[section.quantity]
    return _on_end(assembly, leg.member.name, joint), line, sign


def _on_end(assembly: Assembly, member: str, joint: str) -> Mapping[Unknown, Action]:
    if member in assembly.bars:
        raise StructureError(f"{member} is a bar, so name it as force {member}")
    link = assembly.ends[member, joint]
    return link.on(link.pieces[1])


def as_redundant(structure: Structure, unknown: Unknown) -> q.Redundant:
    """The force that a problem file would name for this unknown. Its sign may be the opposite."""
    if unknown.kind == "reaction":
        return q.Reaction(unknown.joint, None if unknown.component == "along" else unknown.component)
    member = next(member for member in structure.members if member.name == unknown.member)
    if unknown.kind == "bar":
        return q.BarForce(member.span)
    if unknown.component not in ("axial", "shear", "moment"):
        return q.PinForce(member.span, unknown.joint, unknown.component)
    distance = structure.length(member) * (unknown.joint == member.end)
    return q.SectionForce(cast(Quantity, unknown.component), member.span, distance, "at", unknown.joint)


def is_idle(structure: Structure, unknown: Unknown) -> bool:
    """Whether this force is zero by inspection: it acts along a level beam, and nothing else does."""
    if unknown.component != "x" or len({point[1] for point in structure.joints.values()}) > 1:
        return False
    if structure.kind == "truss" or any(all(line) for s in structure.supports for line in s.directions(2)):
        return False
    return not any(map(acts_along, structure.loads))


def acts_along(load: Load) -> bool:
    """Whether it pushes or pulls along a level beam, which bending says nothing of."""
    match load:
        case PointLoad():
            return bool(load.force[0])
        case DistributedLoad():
            return bool(load.direction[0])
        case SupportMovement():
            return bool(load.shift[0])
    return isinstance(load, LengthChange)


def _assembly(structure: Structure) -> Assembly:
    """A bar is a single unknown if nothing loads it along its length."""
    if structure.is_curved:
        return Assembly(structure, bars={member.name for member in structure.members if member.is_bar})
    unloaded = two_force_members(structure, structure.loads)
    return Assembly(structure, bars={m.name for m in structure.members if m.is_bar and m.name in unloaded})


def choose_redundants(analysis: Analysis) -> list[Unknown]:
    """Those that only stretch members taken as rigid come last, since the others are found without them."""
    structure = analysis.structure
    analysis.require_stable()
    if not analysis.stability.degree:
        return []
    assembly = _assembly(structure)
    unknowns = [unknown for unknown in assembly.unknowns if unknown.kind != "crossing"]
    unknowns.sort(key=lambda unknown: _preference(assembly, unknown))
    states = analysis.stability.redundants
    rows = _readings(analysis.equations, assembly, unknowns) @ states
    strains = states[analysis.flexibility.matrix.diagonal() > 0].T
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
    if structure.kind == "arch":
        # These leave a curved beam on a pin and a roller, and the first is the thrust.
        usual = [("bar", ""), ("reaction", "x"), ("reaction", "moment"), (unknown.kind, unknown.component)]
        return usual.index(usual[-1]), structure.joints.get(unknown.joint, (0.0,))[0]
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
            pull = forces.end_force(link.member, link.member.end)[:-1]
            return dot(pull, assembly.structure.direction(link.member))
        *components, moment = forces.end_force(link.member, unknown.joint)
        force, action = tuple(components), link.on(link.pieces[1])[unknown]
    return moment if action.couple else dot(force, action.force)
