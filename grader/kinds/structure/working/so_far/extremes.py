"""A greatest moment, shear or tension is the force at some section. Working reaches it by reaching that."""

from __future__ import annotations

from collections.abc import Iterator

from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.answers import extreme, searched_spans
from grader.mechanics.model import Side
from grader.mechanics.spans import span_length

_MOST_SECTIONS = 6


def is_an_extreme(query: q.Query) -> bool:
    """Where it lies is part of the answer, so nothing may give that away before the working is submitted."""
    return isinstance(query, q.Extreme) or (isinstance(query, q.CableTension) and query.joint is None)


def sections_giving(analysis: Analysis, query: q.Query) -> list[q.Query]:
    """What could be asked in its place, for the same answer or the same size. Any other query is its own."""
    if not is_an_extreme(query):
        return [query]
    if isinstance(query, q.Extreme):
        return (
            []
            if query.wants_position or analysis.is_funicular
            else list(_sections(analysis, query))[:_MOST_SECTIONS]
        )
    forces = {member.span: analysis.forces.bar_force(member.span) for member in analysis.structure.members}
    return [q.BarForce(span) for span, force in forces.items() if force > max(forces.values()) * (1 - 1e-6)]


def _sections(analysis: Analysis, query: q.Extreme) -> Iterator[q.Query]:
    structure, forces, wanted = analysis.structure, analysis.forces, extreme(analysis, query).value
    sides: tuple[Side, ...] = ("before", "after")
    for span in searched_spans(structure, query):
        length = span_length(structure, span)
        for place in dict.fromkeys(
            x for ends in forces.extreme(query.quantity, span, query.sense).places for x in ends
        ):
            for side in sides[place <= 0 : 1 + (place < length)]:
                value = forces.value(query.quantity, span, place, side)
                if abs((abs(value) if query.sense == "peak" else value) - wanted) <= 1e-6 * abs(wanted):
                    yield q.SectionForce(query.quantity, span, place, side)
