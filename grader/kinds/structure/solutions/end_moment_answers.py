"""The parts that slope-deflection or moment distribution answers directly, with no statics."""

from __future__ import annotations

from grader.core.printing import number, quantity
from grader.kinds.structure.in_terms_of import deflection_unit, rotation_unit
from grader.mechanics import queries as q
from grader.mechanics.end_moments.framework import Framework, framework_of
from grader.mechanics.end_moments.layout import End, Node, far_end
from grader.mechanics.model import ROUND_OFF, Span
from grader.mechanics.spans import is_read_before, legs
from grader.problem.variants import Variant
from grader.writing.algebra import RIGHTWARD, UPWARD, Expression, Value, is_nothing, total
from grader.writing.board import Board

from .end_moments.factors import factors_step
from .end_moments.fixed_end import fixed_end_step
from .end_moments.member_statics import MemberStatics
from .end_moments.notation import CLOCKWISE
from .end_moments.openings import METHOD_NAMES
from .end_moments.slope_deflection import SlopeDeflection
from .end_moments.working import EndMomentWorking
from .energy.real_loads import choose_opening, statics_of


def is_answered_directly(variant: Variant, query: q.Query) -> bool:
    """Whether this moment or displacement is one that the problem's method finds on its way."""
    if not isinstance(query, q.SectionForce | q.Displacement | q.PointDisplacement):
        return False
    if variant.analysis.structure.method not in (None, *METHOD_NAMES) or variant.analysis.structure.is_curved:
        return False
    if choose_opening(Board(variant)).method not in METHOD_NAMES:
        return False
    framework = framework_of(variant.analysis)
    if isinstance(query, q.SectionForce):
        return query.quantity == "moment" and _end_at(framework, query) is not None
    return _moved(framework, query) is not None


def _end_at(framework: Framework, query: q.SectionForce | q.PointDisplacement) -> End | None:
    """The end of a span that bends, if that is where the section or the point lies."""
    structure, distance = framework.structure, query.distance
    is_before = is_read_before(structure, query.span, distance, query.side)
    for leg in legs(structure, query.span):
        if abs(leg.offset + leg.length * is_before - distance) <= ROUND_OFF * structure.size:
            end = framework.layout.end_along(
                Span(leg.far, leg.near) if is_before else Span(leg.near, leg.far)
            )
            return end if end in framework.ends else None
    return None


def _moved(framework: Framework, query: q.Displacement | q.PointDisplacement) -> Node | str | None:
    """The node that turns or the joint that moves, if it is one whose movement these methods find."""
    if isinstance(query, q.PointDisplacement):
        end = _end_at(framework, query) if query.component == "rotation" else None
        return end and framework.layout.node(end)
    nodes = [node for node in framework.ends_at if node.joint == query.joint]
    if query.component != "rotation":
        return query.joint if nodes and not (query.component == "x" and framework.linkage.is_level) else None
    if framework.structure.is_rigid(query.joint):
        return Node(query.joint) if Node(query.joint) in nodes else None
    return nodes[0] if nodes else None


def work(board: Board, parts: list[str]) -> None:
    queries = board.variant.queries
    left = [part for part in parts if not isinstance(queries[part], q.FixedEndMoment | q.DistributionFactor)]
    fixed = {part: query for part in parts if isinstance(query := queries[part], q.FixedEndMoment)}
    for part, query in fixed.items():
        board.answer(part, fixed_end_step(board).of(query.span))
    if fixed and (left or (len(parts) < len(queries) and choose_opening(board).method in METHOD_NAMES)):
        # The method goes on from these moments, so its pinned ends belong in the same step.
        fixed_end_step(board).released()
    for part in parts:
        if isinstance(query := queries[part], q.DistributionFactor):
            board.answer(part, factors_step(board).of(query.span))
    if not left:
        return
    statics = statics_of(board)
    working = statics.working if isinstance(statics, MemberStatics) else SlopeDeflection(board)
    working.solve()
    for part in left:
        if isinstance(query := queries[part], q.SectionForce):
            board.answer(part, _moment(working, query))
    found: dict[q.Query, Expression] = {}
    for part in (part for part in left if not isinstance(queries[part], q.SectionForce)):
        if not found:
            board.step("The movements of the joints")
        if (query := queries[part]) not in found:
            found[query] = _movement(working, query)
        if (factor := board.factor(part)) != 1:
            size = quantity(factor, board.variant.parts[part].unit)
            board.write(f"1 {board.variant.meaning(query).unit} is {size}, so multiply by {number(factor)}.")
        board.answer(part, found[query])


def _moment(working: EndMomentWorking, query: q.SectionForce) -> Expression:
    end = _end_at(working.framework, query)
    assert end is not None
    moment = working.moments[end]
    if isinstance(query, q.EndMoment):
        return moment
    is_before = is_read_before(working.framework.structure, query.span, query.distance, query.side)
    span = far_end(end) if is_before else end
    working.board.write(
        f"Going from {span.start} to {span.end}, the bending moment at {end.start} is "
        f"{'−' * is_before}{moment.symbol}: a clockwise end moment is a positive bending moment at the start "
        "of a span, and a negative one at its finish."
    )
    return -moment if is_before else moment


def _movement(working: EndMomentWorking, query: q.Query) -> Expression:
    board, given = working.board, working.framework.linkage.given
    if isinstance(query, q.ChordRotation):
        span = query.span
        chord = Value(f"ψ_{{{span.name}}}", rotation_unit(board.variant), CLOCKWISE)
        return _without_ei(
            working, chord, working.by_sways(lambda moved: moved.chord(span)), given.chord(span)
        )
    assert isinstance(query, q.Displacement | q.PointDisplacement)
    place = _moved(working.framework, query)
    if isinstance(place, Node):
        turn = Value(f"θ_{{{place.name}}}", rotation_unit(board.variant), CLOCKWISE)
        _without_ei(working, turn, working.turn(place), given.turn(place))
        if turn.number:
            board.write("The question takes anticlockwise as positive, so the sign changes.")
        return -turn
    joint, axis = str(place), "xy".index(query.component)
    shift = Value(
        f"Δ_{{{joint}{query.component}}}", deflection_unit(board.variant), (RIGHTWARD, UPWARD)[axis]
    )
    times_ei = working.by_sways(lambda moved: moved.shift(joint)[axis])
    return _without_ei(working, shift, times_ei, given.shift(joint)[axis])


def _without_ei(working: EndMomentWorking, value: Value, times_ei: Expression, given: float) -> Value:
    """A movement, from EI times the part that the method finds, and the part that the supports are given."""
    board = working.board
    if is_nothing(times_ei):
        board.state("The supports alone decide this movement:", [value], given)
    elif working.framework.structure.in_terms_of:
        board.state("Divide by EI:", [value], times_ei.number)
    else:
        board.define(value, total([given, times_ei / working.notation.common_rigidity()]))
    return value
