"""Slips that give the right answer to a different question: the other end, extreme or support."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Literal

from grader.marking.comparing import Expected
from grader.marking.reading.symbols.formulas import sample_places
from grader.marking.results import Diagnosis
from grader.marking.so_far import MarkedAnswer, file_units
from grader.mechanics import polynomials as poly
from grader.mechanics import queries as q
from grader.mechanics.elastic_curve import searched_spans
from grader.mechanics.model import Span, StructureError
from grader.mechanics.moving_loads.influence import runway
from grader.mechanics.spans import span_length
from grader.problem.parts import Part
from grader.problem.variants import Variant

SWAPPED_SUPPORTS = Diagnosis(
    "swapped reactions",
    "This is the reaction at the other support. Moments about one support give the reaction at the other.",
)
_SWAPPED_COMPONENTS = Diagnosis(
    "swapped reactions", "This is the other component of the reaction. Check which direction is asked for."
)
_OTHER_SIDE = Diagnosis(
    "hinge side",
    "This is the rotation on the other side of the hinge. Each member there turns by its own amount.",
)
_ORDINARY_BRACKETS = Diagnosis(
    "brackets",
    "This holds only in the last stretch. A term that begins along the way needs a Macaulay bracket, typed "
    "as <x-3>^2, so that it is zero before there.",
)
_AT_MIDSPAN = Diagnosis(
    "midspan",
    "This is the deflection at midspan. The greatest is where the slope is zero, or at an end.",
)
_WANTED = {
    "max": "the most positive value, whether or not it is the greatest in size",
    "min": "the most negative value, whether or not it is the greatest in size",
    "peak": "the greatest size, whether that value is positive or negative",
}
_ENDS: tuple[Literal["max", "min"], ...] = ("max", "min")


def _from_the_other_end(origin: str) -> Diagnosis:
    return Diagnosis("other end", f"This is measured from the other end. Distances here count from {origin}.")


def positions_from_the_other_end(variant: Variant, part: Part) -> Iterator[tuple[Diagnosis, float]]:
    if part.kind != "number" or not part.places:
        return
    structure, scale = variant.analysis.structure, file_units(variant, part)
    if isinstance(part.query, q.AnyExtreme | q.ZeroMoment) and part.query.span:
        origin, far_end = part.query.span.start, span_length(structure, part.query.span)
    else:
        origin, far_end = "the left", max(point[0] for point in structure.joints.values())
    for low, high in part.places:
        # At the very end, the two readings are 0 and the whole length, which any guess might be.
        if low == high and 1e-6 < low * scale / far_end < 1 - 1e-6:
            yield _from_the_other_end(origin), far_end / scale - low


def misreadings(variant: Variant, part: Part) -> Iterator[tuple[Diagnosis, Expected]]:
    if part.kind == "function" and isinstance(part.query, q.AnyFunction):
        yield from _functions_of_another_x(variant, part, part.query)
    if part.kind == "number" and part.query:
        for diagnosis, other in (*_neighbours(variant, part.query), *_at_midspan(variant, part.query)):
            is_a_size = diagnosis is _AT_MIDSPAN and part.positive == "size"
            # The neighbouring question may have no answer, as at a jump.
            with suppress(StructureError):
                for value in _values(variant, other):
                    yield diagnosis, (abs(value) if is_a_size else value) / file_units(variant, part)


def _functions_of_another_x(
    variant: Variant, part: Part, query: q.AnyFunction
) -> Iterator[tuple[Diagnosis, Expected]]:
    length, xs = span_length(variant.analysis.structure, query.span), sample_places(part)
    value = part.curve.value if isinstance(part.key, dict) else partial(poly.evaluate, part.key)
    yield _from_the_other_end(query.span.start), [value(length - x) for x in xs]
    if isinstance(part.key, dict):
        last = part.curve.local(query.end, "before")
        yield _ORDINARY_BRACKETS, [poly.evaluate(last, x - query.end) for x in xs]
    if query.start:
        hint = f"This measures x from the start of the segment. Here x counts from {query.span.start}."
        yield Diagnosis("other end", hint), [value(query.start + x) for x in xs]


def _neighbours(variant: Variant, query: q.Query) -> Iterator[tuple[Diagnosis, q.Query]]:
    structure = variant.analysis.structure
    match query:
        case q.Extreme() | q.CurveExtreme() | q.MovingExtreme():
            diagnosis = Diagnosis("other extreme", f"This is the other extreme. Give {_WANTED[query.sense]}.")
            yield from ((diagnosis, replace(query, sense=end)) for end in _ENDS if end != query.sense)
        case q.Reaction():
            if other := opposite_reaction(variant, query):
                yield SWAPPED_SUPPORTS, other
            if query.component in ("x", "y") and structure.dimensions == 2:
                yield _SWAPPED_COMPONENTS, replace(query, component="y" if query.component == "x" else "x")
        case q.PointDisplacement("rotation", span, distance, joint=str(joint)) if joint in structure.hinges:
            for member in structure.members_at[joint]:
                if not member.is_bar:
                    yield _OTHER_SIDE, q.PointDisplacement("rotation", Span(joint, member.other(joint)), 0.0)
        case (
            q.SectionForce(span=span, distance=distance, joint=None)
            | q.PointDisplacement(span=span, distance=distance, joint=None)
        ) if distance:
            yield (
                _from_the_other_end(span.start),
                replace(query, distance=span_length(structure, span) - distance),
            )
        case q.InfluenceOrdinate(x=x):
            first, *_, last = runway(variant.analysis)
            yield _from_the_other_end("the left"), replace(query, x=first + last - x)


def _at_midspan(variant: Variant, query: q.Query) -> Iterator[tuple[Diagnosis, q.Query]]:
    if isinstance(query, q.CurveExtreme) and query.quantity == "deflection" and not query.wants_position:
        structure = variant.analysis.structure
        for span in searched_spans(structure, query)[:1]:
            yield _AT_MIDSPAN, q.PointDisplacement("normal", span, span_length(structure, span) / 2)


def _values(variant: Variant, query: q.Query) -> list[float]:
    """The answers to a different question, leaving out zero, which would match too many guesses."""
    if isinstance(query, q.AnyExtreme) and query.wants_position:
        exists = variant.answer(replace(query, wants_position=False))
        return [low for low, _ in variant.places(query)] if exists else []
    value: float = variant.answer(query)
    # Books print an extreme without its sign as often as with it.
    signed = {value, abs(value)} if isinstance(query, q.AnyExtreme | q.MovingExtreme) else {value}
    return sorted(signed - {0.0})


def opposite_reaction(variant: Variant, query: q.Reaction) -> q.Reaction | None:
    """The same reaction at the support in the mirrored place."""
    structure = variant.analysis.structure
    joints = sorted((support.joint for support in structure.supports), key=structure.joints.__getitem__)
    other = joints[-1 - joints.index(query.joint)]
    return replace(query, joint=other) if other != query.joint else None


def has_other_reaction_right(variant: Variant, part: Part, right: list[MarkedAnswer]) -> bool:
    """Whether the student has the opposite reaction right. If so, the two were not swapped."""
    other = opposite_reaction(variant, part.query) if isinstance(part.query, q.Reaction) else None
    return other is not None and any(
        isinstance(step.part.query, q.Reaction)
        and step.part.query.joint == other.joint
        and (
            step.part.query.component == other.component
            or None in (step.part.query.component, other.component)
        )
        for step in right
    )
