"""Axial force, shear and bending moment in beams and frames."""

from __future__ import annotations

from collections.abc import Mapping

from grader.kinds.structure.solutions.energy.force_method import as_a_redundant
from grader.kinds.structure.solutions.energy.real_loads import statics_of
from grader.kinds.structure.solutions.equilibrium.runs import run_of, whole_run
from grader.kinds.structure.solutions.equilibrium.statics import Statics
from grader.mechanics import queries as q
from grader.mechanics.model import Span
from grader.mechanics.spans import is_read_before
from grader.writing.board import Board

from . import cuts, extremes, in_trusses
from .by_parts import ByParts

Asked = q.SectionForce | q.Extreme | q.Function | q.Diagram


def work(board: Board, parts: list[str], *, by_parts: bool = False) -> None:
    statics = statics_of(board)
    queries = {part: query for part in parts if isinstance(query := board.variant.queries[part], Asked)}
    if statics.structure.kind == "truss":
        for part, query in queries.items():
            in_trusses.work(statics, part, query)
        return
    if by_parts:
        _by_parts(statics, queries)
    for part, query in queries.items():
        if (
            part not in board.answers
            and isinstance(query, q.SectionForce)
            and (found := as_a_redundant(statics, query))
        ):
            with board.back_at(found):
                board.answer(part, found)
    left = {part: query for part, query in queries.items() if part not in board.answers}
    _sections(statics, {part: query for part, query in left.items() if isinstance(query, q.SectionForce)})
    _functions(statics, {part: query for part, query in left.items() if isinstance(query, q.Function)})
    if curves := {part: query for part, query in left.items() if isinstance(query, q.Extreme | q.Diagram)}:
        extremes.work(statics, curves)


def _is_before(statics: Statics, query: q.SectionForce) -> bool:
    return is_read_before(statics.structure, query.span, query.distance, query.side)


def _sections(statics: Statics, queries: Mapping[str, q.SectionForce]) -> None:
    places: dict[tuple[Span, float, bool], list[str]] = {}
    for part, query in queries.items():
        places.setdefault((query.span, query.distance, _is_before(statics, query)), []).append(part)
    for (span, distance, is_before), parts in places.items():
        wanted = {queries[part].quantity for part in parts}
        found = cuts.section(statics, span, distance, is_before=is_before, wanted=wanted)
        for part in parts:
            statics.board.answer(part, found[queries[part].quantity])


def _functions(statics: Statics, queries: Mapping[str, q.Function]) -> None:
    segments: dict[tuple[Span, float, float, bool], list[str]] = {}
    for part, query in queries.items():
        segments.setdefault((query.signed_along, query.start, query.end, query.is_backward), []).append(part)
    for (span, start, end, from_end), parts in segments.items():
        run = run_of(statics, whole_run(statics.structure, span))
        wanted = {queries[part].quantity for part in parts}
        found = cuts.functions(run, span, start, end, wanted, x_from_end=from_end)
        for part in parts:
            statics.board.answer(part, found[queries[part].quantity])


def _by_parts(statics: Statics, queries: Mapping[str, Asked]) -> None:
    """Write the moment diagrams by parts. An extreme or a function is then found in the usual way."""
    by_run: dict[Span, dict[str, Asked]] = {}
    for part, query in queries.items():
        if query.quantity == "moment":
            for span in extremes.spans_of(statics, query) if isinstance(query, q.Extreme) else [query.span]:
                by_run.setdefault(whole_run(statics.structure, span), {})[part] = query
    for span, asked in by_run.items():
        run = run_of(statics, span)
        sections = {
            p: run.joints[s.span.start] + s.distance
            for p, s in asked.items()
            if isinstance(s, q.SectionForce)
        }
        parts = ByParts(run, sections.values())
        for part, query in asked.items():
            if isinstance(query, q.SectionForce):
                statics.board.answer(part, parts.at(sections[part], is_before=_is_before(statics, query)))
            elif isinstance(query, q.Diagram):
                noise = max(extremes.noise_in(run, "moment"), 1e-9 * parts.curve.peak)
                statics.board.answer(part, extremes.on_span(run, query.span, parts.curve, noise))
