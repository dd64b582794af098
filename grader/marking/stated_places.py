"""Whether a greatest value truly occurs at the place, and in the sense, that were given with it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.mechanics import elastic_curve
from grader.mechanics import queries as q
from grader.mechanics.answers import searched_spans
from grader.mechanics.curved.arches import chain
from grader.mechanics.model import Span, Structure, StructureError
from grader.mechanics.moving_loads.absolute import absolute_maximum
from grader.mechanics.moving_loads.influence import girder
from grader.mechanics.piecewise import Sense, rank
from grader.mechanics.spans import IN_LINE_ANGLE
from grader.problem.parts import DEFAULT_TOLERANCE, Part
from grader.problem.variants import Variant

from .reading.remarks.place_names import Place, Point, Stretch, is_on, joint_point, meets, point_along
from .reading.senses import rightward
from .size_senses import senses_of
from .so_far import remembered

#: The place is not what was asked, so it may be out by this share of the structure's size.
_SLACK = 0.02
#: A value at one point is taken to hold for this share of the size, on each side where it does not jump.
_STEP = 1e-3


class _Occurrence(NamedTuple):
    #: In the direction of the span.
    stretch: Stretch
    span: Span
    value: float
    #: The weights of the moving loads that stand there.
    axles: frozenset[float] = frozenset()


def false_place(variant: Variant, part: Part, stated: Sequence[Place], claims: Sequence[str]) -> Place | None:
    """`claims` are the senses that came with a size. They must be true at every place that is named."""
    if not stated:
        return None
    try:
        found = remembered(variant, f"places of {part.name}", lambda: list(_occurrences(variant, part)))
    except StructureError:
        # A variant with stored keys may fail to solve after an upgrade. Then only the value is marked.
        return None
    structure = variant.analysis.structure
    members = [place for place in stated if place.members]
    for place in stated:
        there = [each for each in found if _is_at(each, place, structure)]
        if members and not place.members:
            # `in BC at B` is one place.
            there = [each for each in there if any(_is_at(each, member, structure) for member in members)]
        if not _has_sense(there, claims, structure, part):
            return place
    return None


def _has_sense(there: list[_Occurrence], claims: Sequence[str], structure: Structure, part: Part) -> bool:
    # Any sense passes for a column's moment, unless a girder meets it there and says which is true.
    is_at_girder = any(rightward(each.span, structure) for each in there)
    return any(
        not each.value
        or senses_of(each.value, each.span, structure, part, is_strict=is_at_girder) >= set(claims)
        for each in there
    )


def _is_at(found: _Occurrence, place: Place, structure: Structure) -> bool:
    step, slack = _STEP * structure.size, _SLACK * structure.size
    if place.axles & found.axles:
        return True
    if place.members:
        return any(_overlap(found.stretch, member, step / 2) for member in place.stretches)
    if place.side:
        return any(
            is_on(point, found.stretch, slack) and _reach(found.stretch, point, place.side) > step / 2
            for point, _ in place.stretches
        )
    return meets(place, [found.stretch], slack)


def _overlap(first: Stretch, second: Stretch, least: float) -> bool:
    """Whether they share some length, and not only a joint. Members may be slightly out of line."""
    ways = [
        [(b - a) / (math.dist(*line) or 1.0) for a, b in zip(*line, strict=True)] for line in (first, second)
    ]
    is_parallel = abs(sum(a * b for a, b in zip(*ways, strict=True))) > math.cos(2 * IN_LINE_ANGLE)
    shared = [end for end in first if is_on(end, second, least)] + [
        end for end in second if is_on(end, first, least)
    ]
    return is_parallel and any(math.dist(a, b) > least for a in shared for b in shared)


def _reach(stretch: Stretch, point: Point, side: str) -> float:
    """How far the stretch runs on that side of the point."""
    start, end = stretch
    if side in ("left", "right"):
        return point[0] - min(start[0], end[0]) if side == "left" else max(start[0], end[0]) - point[0]
    length = math.dist(start, end) or 1.0
    along = sum((at - a) * (b - a) for at, a, b in zip(point, start, end, strict=True)) / length
    return along if side == "before" else math.dist(start, end) - along


def _occurrences(variant: Variant, part: Part) -> Iterator[_Occurrence]:
    """Wherever the value is reached, or so nearly that an answer could not tell the two apart."""
    query = part.query
    assert query
    greatest = variant.answer(query)
    near = DEFAULT_TOLERANCE.relative * abs(greatest)
    if isinstance(query, q.AbsoluteMaximum):
        return _under_moving_load(variant, query)
    if isinstance(query, q.Extreme):
        return _along_members(variant, query, rank(greatest, query.sense) - near)
    if isinstance(query, q.CurveExtreme):
        return _along_the_curve(variant, query, rank(greatest, query.sense) - near)
    return _at_ends_of_cable(variant, greatest - near)


def _along_members(variant: Variant, query: q.Extreme, least: float) -> Iterator[_Occurrence]:
    forces, structure = variant.analysis.forces, variant.analysis.structure
    step, noise = _STEP * structure.size, 100 * forces.noise(query.quantity)
    ends: tuple[Sense, ...] = ("min", "max") if query.sense == "peak" else (query.sense,)
    for span in searched_spans(structure, query):
        for end in ends:
            value, where = forces.extreme(query.quantity, span, end)
            for low, high in where if rank(value, query.sense) >= least - noise else ():
                holds_before = abs(forces.value(query.quantity, span, low, "before") - value) <= noise
                holds_after = abs(forces.value(query.quantity, span, high, "after") - value) <= noise
                stretch = _stretch(structure, span, low - step * holds_before, high + step * holds_after)
                yield _Occurrence(stretch, span, forces.clean(value, query.quantity))


def _along_the_curve(variant: Variant, query: q.CurveExtreme, least: float) -> Iterator[_Occurrence]:
    analysis = variant.analysis
    step, noise = _STEP * analysis.structure.size, elastic_curve.noise_in(analysis, query.quantity)
    for span in elastic_curve.searched_spans(analysis.structure, query):
        curve = elastic_curve.curve(analysis, query.quantity, span)
        for end in ("min", "max") if query.sense == "peak" else (query.sense,):
            value, where = curve.extreme(end, noise)
            for low, high in where if rank(value, query.sense) >= least - noise else ():
                yield _Occurrence(_stretch(analysis.structure, span, low - step, high + step), span, value)


def _under_moving_load(variant: Variant, query: q.AbsoluteMaximum) -> Iterator[_Occurrence]:
    structure = variant.analysis.structure
    found, span = absolute_maximum(variant.analysis, query.quantity), girder(structure)
    step, left = _STEP * structure.size, structure.joints[span.start][0]
    for x, side, value in found.reached:
        # Only the shear jumps under a load.
        before, after = (step * (query.quantity == "moment" or side == each) for each in ("before", "after"))
        placements = (section.placement for section in found.sections if abs(section.x - x) < step)
        axles = frozenset(axle.weight for each in placements for axle in each.axles if abs(axle.x - x) < step)
        yield _Occurrence(_stretch(structure, span, x - left - before, x - left + after), span, value, axles)


def _at_ends_of_cable(variant: Variant, least: float) -> Iterator[_Occurrence]:
    structure = variant.analysis.structure
    joints = chain(structure)
    # With loads at its joints alone, each segment has one tension all along.
    is_straight = all(getattr(load, "joint", None) for load in structure.loads)
    reach = math.inf if is_straight else _STEP * structure.size
    for span in (Span(joints[0], joints[1]), Span(joints[-1], joints[-2])):
        if (tension := variant.answer(q.CableTension(span.start))) >= least:
            low, high = sorted(_stretch(structure, span, 0.0, reach))
            yield _Occurrence((low, high), span, tension)


def _stretch(structure: Structure, span: Span, low: float, high: float) -> Stretch:
    """The part of the span between two distances, clipped to the span's ends."""
    length = math.dist(*(joint_point(structure, joint) for joint in span))
    return point_along(structure, span, max(low, 0.0)), point_along(structure, span, min(high, length))
