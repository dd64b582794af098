"""The moment, the shear and the axial force along every member in one load case, ready to integrate."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from grader.core import printing
from grader.core.units import Dimension
from grader.drawing import sketches
from grader.kinds.structure.solutions.equilibrium.actions import WrittenAction
from grader.kinds.structure.solutions.equilibrium.overviews import bar_forces_sketch
from grader.kinds.structure.solutions.equilibrium.statics import Statics
from grader.kinds.structure.solutions.equilibrium.written_bodies import WrittenBody
from grader.mechanics import polynomials as poly
from grader.mechanics.answers import bending_spans
from grader.mechanics.matrix.loading import intensity_along, per_length
from grader.mechanics.model import ROUND_OFF, Member, Quantity, Side, Span, Structure, Vector
from grader.mechanics.piecewise import Piecewise, distinct
from grader.mechanics.queries import SectionForce
from grader.mechanics.spans import distance_along, is_read_before, point_on
from grader.statics.actions import Stretch
from grader.statics.equations import dot
from grader.statics.pieces import Piece, locate_cut
from grader.writing.algebra import (
    ZERO,
    Expression,
    Sum,
    X,
    evaluate,
    fraction,
    is_nothing,
    total,
    values_in,
    written,
)

Kind = Quantity
#: A member, and a distance from its start.
Place = tuple[Member, float]
#: Places closer together than this share of a member are one.
_NEAR = 1e-7


class Strand(NamedTuple):
    """A length of one member with one formula for each force. x runs from `origin`."""

    member: Member
    origin: str
    low: float
    high: float
    name: str

    @property
    def span(self) -> Span:
        return Span(self.origin, self.member.other(self.origin))


#: One kind of force in each strand, under one load case.
Forces = dict[Strand, Expression]


def strands_of(statics: Statics, members: Iterable[Member], places: Iterable[Place] = ()) -> list[Strand]:
    """The members split at their loads and at these places, each with x from its more convenient end."""
    structure, found, places = statics.structure, [], list(places)
    for member in members:
        span, length = signed_span(structure, member), structure.length(member)
        points = [point_on(structure, member.span, distance) for on, distance in places if on == member]
        points += (action.at for action in statics.applied.on_member.get(member.name, ()))
        points += (
            point_on(structure, each.load.span, at)
            for each in _stretches_on(statics, member)
            for at in (each.start, each.end)
        )
        gap, breaks = _NEAR * length, [distance_along(structure, span, point) for point in points]
        limits = list(pairwise([0.0, *distinct((x for x in breaks if gap < x < length - gap), gap), length]))
        for number, (low, high) in enumerate(limits, 1):
            name = member.name + f"({number})" * (len(limits) > 1)
            from_start = Strand(member, span.start, low, high, name)
            from_end = Strand(member, span.end, length - high, length - low, name)
            found.append(min(from_start, from_end, key=lambda strand: _clutter(statics, strand)))
    return found


def _stretches_on(statics: Statics, member: Member) -> list[Stretch]:
    if member.name in statics.assembly.bars:
        return []
    return statics.assembly.isolate(frozenset({Piece("member", member.name)})).stretches


def signed_span(structure: Structure, member: Member) -> Span:
    """The member, walked the way that sets the sign of its moments."""
    return next((span for span in bending_spans(structure) if set(span) == set(member.span)), member.span)


def _behind(statics: Statics, member: Member, joint: str) -> tuple[list[WrittenAction], WrittenBody | None]:
    """The forces that hold the part beyond this end of the member, and that part if there is one."""
    forces, link = statics.forces, statics.assembly.ends[member.name, joint]
    side = statics.assembly.side_of(link.pieces[0], [link], forces.holds_together)
    if not forces.holds_together(link) or link.pieces[1] in side:
        return [each for each in forces.on_member(link) if not each.value.is_given or each.value.number], None
    body = statics.body(side)
    return [action for action in body.held_by if action not in forces.on(link, link.pieces[0])], body


def _clutter(statics: Statics, strand: Strand) -> float:
    """Roughly how many terms the strand's formulas have. A force that has to be found counts double."""
    member = strand.member
    if member.name in statics.assembly.bars:
        return 0
    held_by, body = _behind(statics, member, strand.origin)
    passed = (
        distance_along(statics.structure, strand.span, action.at) < strand.high * (1 - _NEAR)
        for action in statics.applied.on_member.get(member.name, ())
    )
    # A line of force along the member has no moment at the cut.
    tangent = statics.structure.direction(member)
    bending = [each for each in held_by if not _is_in_line(statics.structure, strand, each, tangent)]
    unknowns = sum(not action.value.is_given for action in bending)
    far_off = sum(action.at != statics.structure.joints[strand.origin] for action in bending)
    loads = (body.load_count if body else 0) + sum(passed)
    return 2 * unknowns + loads + 0.5 * (strand.low > 0) + 0.25 * far_off


def _is_in_line(structure: Structure, strand: Strand, action: WrittenAction, tangent: Vector) -> bool:
    is_parallel = action.direction and abs(dot(action.direction.vector, tangent)) > 1 - 1e-12
    return bool(is_parallel) and is_nothing(action.moment(structure.joints[strand.origin]))


def prepare(
    statics: Statics, wanted: Iterable[tuple[Kind, Strand]], others: Iterable[Expression] = ()
) -> None:
    """Find, by statics, the forces that the formulas will need, and these others."""
    formulas = list(others)
    for kind, strand in wanted:
        if bar := statics.forces.bars.get(strand.member.name):
            formulas += [bar] * (kind == "axial")
        else:
            held_by, _ = _behind(statics, strand.member, strand.origin)
            formulas += (_share(statics.structure, kind, strand, action) for action in held_by)
    statics.find(values_in(*formulas), "joints")


def forces_along(statics: Statics, kind: Kind, strands: Sequence[Strand], letter: str) -> Forces:
    """Write each formula in the current step, and draw the result."""
    board, case = statics.board, statics.case
    unit = board.units.unit(case.force.times(Dimension(length=kind == "moment")))
    forces: Forces = {}
    for strand in strands:
        if bar := statics.forces.bars.get(strand.member.name):
            forces[strand] = bar if kind == "axial" else ZERO
        elif is_nothing(formula := _formula(statics, kind, strand)):
            forces[strand] = ZERO
        else:
            reach = f"{printing.number(strand.low)} < x < {printing.quantity(strand.high, board.length)}"
            heading = f"{strand.member.name}, x from {strand.origin}: " + reach.replace(" ", "\xa0")
            index = ",".join(
                filter(None, (strand.name, case.suffix if letter.isupper() or case.is_one_of_several else ""))
            )
            forces[strand] = board.let(f"{letter}_{{{index}}}(x)", formula, unit, heading=heading)
    if kind == "moment" and case.force.force and not all(is_nothing(each) for each in forces.values()):
        board.write(sketches.ForceDiagram(statics.structure, kind, curves_of(statics.structure, forces)))
    elif kind == "axial" and statics.structure.kind == "truss":
        board.write(bar_forces_sketch(statics.forces, f"Bar forces {letter}"))
    return forces


def force_at_section(statics: Statics, section: SectionForce) -> Expression:
    """For a load case with nothing standing on the member. Any statics that it needs is written first."""
    structure = statics.structure
    side: Side = (
        "before" if is_read_before(structure, section.span, section.distance, section.side) else "after"
    )
    leg, cut = locate_cut(structure, section.span, section.distance, side)
    [strand] = strands_of(statics, [leg.member])
    prepare(statics, [(section.quantity, strand)])
    if bar := statics.forces.bars.get(leg.member.name):
        return bar if section.quantity == "axial" else ZERO
    formula = _formula(statics, section.quantity, strand)
    if section.quantity != "moment":
        return formula
    x = cut.distance if strand.origin == leg.member.start else leg.length - cut.distance
    start, slope = (*evaluate(formula), 0.0)[:2]
    way = 1 if signed_span(structure, leg.member).start == leg.near else -1
    return total([way * start, way * slope * written(x)])


def _formula(statics: Statics, kind: Kind, strand: Strand) -> Expression:
    """The force as a function of x, from the free body behind a cut at x."""
    structure, applied, member = statics.structure, statics.applied, strand.member
    held_by, beyond = _behind(statics, member, strand.origin)
    kept = statics.assembly.part_of_span(strand.span, (strand.low + strand.high) / 2)
    actions = held_by + (beyond.loads() if beyond else [])
    actions += (each for each in applied.points_on(kept) if each in applied.on_member.get(member.name, ()))
    covering = []
    for stretch in _stretches_on(statics, member):
        if stretch in kept.stretches:
            actions += applied.resultant(stretch)
        elif any(part.load is stretch.load for part in kept.stretches):
            covering.append(_covering(statics, kind, strand, stretch))
    return total([*(_share(structure, kind, strand, action) for action in actions), *covering])


def _line_of(structure: Structure, kind: Kind, strand: Strand) -> tuple[Vector, int]:
    """The direction in which a force behind the cut is positive, and -1 if x runs against the member."""
    across, up = structure.direction(strand.span)
    if kind == "axial":
        return (-across, -up), 1
    if kind == "shear":
        return (-up, across), 1
    return (-up, across), 1 if signed_span(structure, strand.member) == strand.span else -1


def _share(structure: Structure, kind: Kind, strand: Strand, action: WrittenAction) -> Expression:
    line, sign = _line_of(structure, kind, strand)
    start, tangent = structure.joints[strand.origin], structure.direction(strand.span)
    if kind != "moment":
        return action.component(line)
    if action.direction and abs(dot(action.direction.vector, tangent)) < 1e-12:
        ahead = distance_along(structure, strand.span, action.at)
        return sign * action.component(line) * (X - ahead if abs(ahead) > _NEAR * structure.size else X)
    turning = action.moment(start)
    turns = turning.children if isinstance(turning, Sum) else (turning,)
    return total([sign * action.component(line) * X, *(-sign * each for each in turns)])


def _covering(statics: Statics, kind: Kind, strand: Strand, stretch: Stretch) -> Expression:
    """A distributed load that runs past the cut: a rectangle at its first intensity, and a triangle."""
    structure, load = statics.structure, stretch.load
    line, sign = _line_of(structure, kind, strand)
    share = round(sign * dot(load.direction, line) * per_length(structure, load), 14)
    (begins, first), (stops, last) = sorted(
        (distance_along(structure, strand.span, point_on(structure, load.span, at)), at)
        for at in (stretch.start, stretch.end)
    )
    near, far = (poly.evaluate(intensity_along(load), at) for at in (first, last))
    covered = X - begins if begins > ROUND_OFF * structure.size else X
    power = 2 if kind == "moment" else 1
    terms = []
    if size := statics.applied.intensity(load, first):
        area = fraction(covered**2, 2) if kind == "moment" else covered
        terms.append(math.copysign(share, share * near) * size * area)
    if abs(far - near) > ROUND_OFF * max(abs(far), abs(near)):
        growth = fraction(abs(far - near), stops - begins)
        terms.append(
            math.copysign(share, share * (far - near))
            * growth
            * fraction(covered ** (power + 1), math.factorial(power + 1))
        )
    return total(terms)


def curves_of(structure: Structure, forces: Forces) -> dict[Span, Piecewise]:
    """For each member, against the distance along its `signed_span`."""
    pieces: dict[Span, list[Piecewise]] = {}
    for strand, force in forces.items():
        span = signed_span(structure, strand.member)
        piece = Piecewise((0.0, strand.high - strand.low), (poly.shift(evaluate(force), strand.low),))
        if span == strand.span:
            placed = piece.moved(strand.low)
        else:
            placed = piece.mirrored().moved(structure.length(span) - strand.high)
        pieces.setdefault(span, []).append(placed)
    return {span: Piecewise.joined(each) for span, each in pieces.items()}
