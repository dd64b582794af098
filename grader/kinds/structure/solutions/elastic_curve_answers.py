"""Sending each part about the elastic curve to a beam and a method, and answering it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial

from grader.mechanics import queries as q
from grader.mechanics.elastic_curve import is_read_off_curve, line_of, on_a_member, searched_spans
from grader.mechanics.model import Span, Structure
from grader.mechanics.spans import legs
from grader.problem.variants import Variant
from grader.statics.equations import dot
from grader.writing.algebra import Expression
from grader.writing.board import Board

from .elastic_curve import results
from .elastic_curve.beam import Beam, beam_along
from .elastic_curve.conditions import enough_conditions, is_fixed_by_supports
from .elastic_curve.conjugate import ConjugateBeam
from .elastic_curve.integration import Integration
from .elastic_curve.moment_area import MomentArea
from .elastic_curve.reactions import integration_for_reactions
from .elastic_curve.route import Route
from .energy import virtual_work
from .energy.real_loads import statics_of
from .energy.virtual_work import displacements_of
from .equilibrium.runs import whole_run

ROUTES: dict[str, type[Route]] = {
    "double integration": Integration,
    "moment-area": MomentArea,
    "conjugate beam": ConjugateBeam,
}
_USUAL = "double integration"
Asked = q.PointDisplacement | q.CurveExtreme | q.CurveFunction


def work(board: Board, parts: list[str], method: str = _USUAL) -> None:
    """A movement that is not square to a member goes by virtual work."""
    structure = board.variant.analysis.structure
    queries = {
        part: query for part in parts if (query := _on_a_member(structure, board.variant.queries[part]))
    }
    for part in (part for part in parts if part not in queries):
        board.detours[part] = "it gives only slopes and deflections square to a member; use virtual work"
    spans = {part: _spans(structure, query) for part, query in queries.items()}
    beams = _beams(board, [span for each in spans.values() for span in each])
    extremes: dict[q.CurveExtreme, results.Extreme] = {}
    for part, query in sorted(queries.items(), key=lambda each: isinstance(each[1], q.CurveFunction)):
        # Areas give values at points. An equation of the curve takes integration.
        kind = Integration if isinstance(query, q.CurveFunction) else ROUTES[method]
        readers = [results.Reader(_route(beams[span], kind), span) for span in spans[part]]
        if isinstance(query, q.CurveExtreme):
            board.answer(part, _extreme(readers, query, extremes))
            continue
        board.step(
            board.variant.meaning(board.variant.queries[part])
            .label.partition(" as a function")[0]
            .rstrip(",")
        )
        if isinstance(query, q.CurveFunction):
            board.answer(part, results.function(readers[0], query))
        else:
            board.answer(part, _point(readers[0], query))
    if others := [part for part in parts if part not in queries]:
        virtual_work.work(board, others)


def is_on_a_curve_asked_for(variant: Variant, query: q.Query) -> bool:
    """Whether another part needs a beam's whole curve, so that this movement is best read off it too."""
    structure = variant.analysis.structure
    needs_curve = any(isinstance(each, q.CurveExtreme | q.CurveFunction) for each in variant.queries.values())
    return needs_curve and structure.kind == "beam" and _on_a_member(structure, query) is not None


def _on_a_member(structure: Structure, query: q.Query) -> Asked | None:
    """The query as one about a member's elastic curve, if it is one."""
    if isinstance(query, q.Displacement):
        return on_a_member(structure, query)
    if isinstance(query, q.PointDisplacement):
        return query if is_read_off_curve(structure, query) else None
    return query if isinstance(query, q.CurveExtreme | q.CurveFunction) else None


def _spans(structure: Structure, query: Asked) -> list[Span]:
    if query.span:
        return [query.span]
    assert isinstance(query, q.CurveExtreme)
    return list(dict.fromkeys(whole_run(structure, span) for span in searched_spans(structure, query)))


def _beams(board: Board, spans: Sequence[Span]) -> Mapping[Span, Beam]:
    """The beam to solve for each span. A frame is taken member by member."""
    structure = board.variant.analysis.structure
    if structure.kind != "beam":
        return {span: beam_along(statics_of(board), span) for span in spans}
    wholes = {
        span: whole_run(structure, Span(*sorted(span, key=structure.joints.__getitem__))) for span in spans
    }
    return {
        span: _shortest_beam(board, whole, [other for other in spans if wholes[other] == whole])
        for span, whole in wholes.items()
    }


def _shortest_beam(board: Board, whole: Span, spans: Sequence[Span]) -> Beam:
    """Once a continuous beam's forces are known, only the spans that are asked about need be solved."""
    analysis = board.variant.analysis
    joints = [whole.start, *(leg.far for leg in legs(analysis.structure, whole))]
    held = [joint for joint in joints if any(joint == each.joint for each in analysis.structure.supports)]
    if analysis.stability.degree and len(held) > 2 and ("beam", whole) not in board.memo:
        places = [joints.index(joint) for span in spans for joint in span]
        start = next((joint for joint in held[-2::-1] if joints.index(joint) <= min(places)), whole.start)
        ends = (
            j for j in held[1:] if joints.index(j) >= max(places) and joints.index(j) > joints.index(start)
        )
        beam = Beam(statics_of(board), Span(start, next(ends, whole.end)))
        if is_fixed_by_supports(beam):
            return beam_along(statics_of(board), beam.span)
    return beam_along(statics_of(board), whole)


def _route(beam: Beam, kind: type[Route]) -> Route:
    memo = beam.board.memo
    if kind is Integration and (found := integration_for_reactions(beam.run.statics)):
        return found
    if (kind, beam.span) not in memo:
        memo[kind, beam.span] = kind(beam, enough_conditions(beam, partial(displacements_of, beam.board)))
    route: Route = memo[kind, beam.span]
    return route


def _point(reader: results.Reader, query: q.PointDisplacement) -> Expression:
    value = reader.at_distance(query.quantity, query.distance, query.side)
    if query.component == "normal":
        return reader.as_asked(query.quantity, value)
    line = line_of(reader.beam.structure, query)
    return value if line is None or dot(line, reader.beam.run.normal) > 0 else -value


def _extreme(
    readers: Sequence[results.Reader], query: q.CurveExtreme, known: dict[q.CurveExtreme, results.Extreme]
) -> Expression:
    board, value = readers[0].board, q.CurveExtreme(query.sense, query.quantity, query.span)
    if value not in known:
        size = {"max": "most positive", "min": "most negative", "peak": "greatest"}[query.sense]
        within = f" in {query.span.name}" if query.span else ""
        hint = "Find where the slope is zero." if query.quantity == "deflection" else "Find where M is zero."
        board.step(f"The {size} {query.quantity}{within}", hint + " Check the ends as well.")
        found = [results.find_extreme(reader, query) for reader in readers]
        known[value] = best = max(found, key=lambda each: each.rank(query))
        member = f", in {best.reader.span.name}" * (len(found) > 1)
        board.write(f"The {size} is at {best.reader.beam.name(best.x.number)}{member}.")
    elif board.memo.get("last extreme") != value:
        board.step(board.variant.meaning(query).label)
    board.memo["last extreme"] = value
    return results.position_of(known[value]) if query.wants_position else results.size_of(known[value], query)
