"""What a student's working gives for each part of the problem."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from grader.core import printing
from grader.core.units import UNITLESS
from grader.kinds.structure.working.bodies.body import Body, resultant_of
from grader.kinds.structure.working.bodies.load_cases import LoadCase
from grader.kinds.structure.working.bodies.quantities import VARIES, Multiple
from grader.kinds.structure.working.bodies.sections import place_in_function, run_together
from grader.marking.so_far import file_units
from grader.mechanics import polynomials as poly
from grader.mechanics import queries as q
from grader.statics.actions import Unknown
from grader.statics.pieces import locate_cut

from .extremes import is_an_extreme
from .interpretation import Interpretation
from .knowledge import NO_LINES, Solved, Stated
from .names import at_a_glance, value_so_far
from .targets import part_target, target_of


def combined(
    way: Sequence[Multiple], value_of: Callable[[Unknown], Solved | None], *, is_size: bool
) -> Solved | None:
    """One multiple of a quantity, or the resultant of two."""
    parts = [found.times(factor) for quantity, factor in way if (found := value_of(quantity))]
    if len(parts) < len(way):
        return None
    if not is_size:
        return parts[0]
    sources = NO_LINES.union(*(each.sources for each in parts))
    givers = NO_LINES.union(*(each.givers for each in parts))
    return Solved(
        math.hypot(*(each.value for each in parts)), sum(each.error for each in parts), sources, givers
    )


def answers_so_far(state: Interpretation, name: str) -> Iterator[Solved]:
    """For a part whose answer is a number, in the file's units. The student may not have stated it yet."""
    query = state.setting.variant.queries[name]
    if isinstance(query, q.Function) or (target := part_target(state.setting, name, state.finder)) is None:
        return
    solver = state.solver(None, target.case)
    for way in target.ways:
        if found := combined(way, lambda each: value_so_far(state, solver, each), is_size=target.is_size):
            yield _as_sag(state, found) if isinstance(query, q.Sag) else found
        if len(way) == 1 and not isinstance(query, q.Sag):
            (quantity, factor), is_size = way[0], target.is_size
            stated = (each.at(solver.x) for each in solver.every_stated(quantity))
            for each in (each.times(factor) for each in (*stated, *at_a_glance(state, solver, quantity))):
                yield each._replace(value=abs(each.value)) if is_size else each
    if isinstance(query, q.InfluenceOrdinate):
        yield from _from_a_moving_load(state, query)


def _as_sag(state: Interpretation, height: Solved) -> Solved:
    return height._replace(value=min(state.finder.structure.joints.values())[1] - height.value)


def _from_a_moving_load(state: Interpretation, query: q.InfluenceOrdinate) -> Iterator[Solved]:
    """The value at the asked x of a function that was found for the load in that segment."""
    case = LoadCase(moves=True)
    if (target := target_of(query, state.finder, case)) is None:
        return
    quantity, factor = target.ways[0][0]
    x = query.x + 1e-6 * {"before": -1, "at": 0, "after": 1}[query.side]
    for stated in state.solver(x, case).every_stated(quantity):
        found = stated.at(query.x)
        bodies = (each.body for each in state.findings if each.line in found.sources and each.body)
        if all(_holds_with_load_at(body, x) for body in bodies):
            yield found.times(factor)


def _holds_with_load_at(body: Body, x: float) -> bool:
    """Whether a body's equations, written for the unit load in one segment, hold with the load at x too."""
    if not (body.segment and body.moved_to):
        return True
    first, second = body.samples[:2]
    share = (x - (first.x or 0.0)) / ((second.x or 0.0) - (first.x or 0.0))
    totals = (
        resultant_of(a for load in each.loads for a in load.actions)
        for each in (first, second, body.moved_to(x))
    )
    return all(
        abs(a + share * (b - a) - c) < 1e-4 * body.structure.size for a, b, c in zip(*totals, strict=True)
    )


def function_so_far(
    state: Interpretation, name: str
) -> tuple[Callable[[float], Solved], float, float] | None:
    """For a part that asks for N, V or M as a function: the student's own, and the limits of its x."""
    query = state.setting.variant.queries[name]
    if not isinstance(query, q.Function):
        return None
    finder, middle = state.finder, (query.start + query.end) / 2
    case = LoadCase()
    leg, cut = locate_cut(finder.structure, query.span, middle)
    section, factor = (
        cut.unknown(query.quantity),
        -1.0 if leg.is_reversed and query.quantity == "moment" else 1.0,
    )
    for (scope, quantity), values in reversed(list(state.knowledge.stated.items())):
        if (
            scope == case.scope
            and quantity.side == VARIES
            and (place := place_in_function(quantity, section, finder, case))
        ):
            way = 1.0 if run_together(finder.spans_of_functions[quantity], query.span, finder) else -1.0
            scale = place[1] * factor * query.sign
            return partial(_shifted, values[0], place[0] - way * middle, way, scale), query.start, query.end
    return None


def _shifted(function: Stated, origin: float, way: float, scale: float, x: float) -> Solved:
    """The student may have measured x from the other end."""
    return function.at(origin + way * x).times(scale)


def stated_answer(state: Interpretation, name: str) -> Solved | None:
    """The student's result for a part, if they have written one. A function gives its value at mid-length."""
    if function := function_so_far(state, name):
        return function[0]((function[1] + function[2]) / 2)
    if isinstance(state.setting.variant.queries[name], q.EndMoment) and name in state.part_results:
        # The student's moment on the other side of the joint may differ.
        return state.part_results[name]
    found = [stated for each in answers_so_far(state, name) if (stated := _as_stated(state, each))]
    found += [state.part_results[name]] if name in state.part_results else []
    # A number that was written for this very place comes before the value of a function there.
    functions = {
        each.line for each in state.findings if each.kind == "result" and each.quantity and each.size is None
    }
    return max(found, key=lambda each: (functions.isdisjoint(each.givers), max(each.givers)), default=None)


def _as_stated(state: Interpretation, answer: Solved) -> Solved | None:
    """If the student has written this very number. It is not enough that it follows from what they have."""
    results = [each for each in state.findings if each.kind == "result"]
    if not answer.givers or not answer.givers <= {each.line for each in results}:
        return None
    for result in reversed(results):
        is_its_size = result.size is not None and math.isclose(result.size, abs(answer.value), rel_tol=0.01)
        if result.line in answer.givers and (is_its_size or result.size is None):
            return answer
        if result.size and is_its_size and not result.quantity and answer.givers <= result.sources:
            return Solved(result.size, answer.error, result.sources | {result.line}, frozenset({result.line}))
    return None


def answer_text(state: Interpretation, name: str) -> str:
    """For the part's answer box, with the sign that the part asks for. Empty if there is no result yet."""
    variant = state.setting.variant
    part = variant.parts[name]
    if part.kind == "function" and (function := function_so_far(state, name)):
        at, low, high = function
        xs = [low + (high - low) * share for share in (0.0, 0.3, 0.7, 1.0)]
        ys = [at(x).value / file_units(variant, part) for x in xs]
        return f"{polynomial_text(xs, ys)} {part.unit}".strip()
    if part.kind != "number":
        return ""
    found = (
        _under_its_own_name(state, name)
        if is_an_extreme(variant.queries[name])
        else stated_answer(state, name)
    )
    return (
        printing.quantity(found.value / file_units(variant, part), part.unit or UNITLESS, 5) if found else ""
    )


def polynomial_text(xs: Sequence[float], values: Sequence[float]) -> str:
    """The polynomial in x that passes through these points, without terms that are only round-off."""
    peak, reach = max(map(abs, values)), max(map(abs, xs))
    kept = [
        each if abs(each) * reach**power > 1e-7 * peak else 0.0
        for power, each in enumerate(poly.through(xs, values))
    ]
    return printing.polynomial(kept)


def _under_its_own_name(state: Interpretation, name: str) -> Solved | None:
    """To carry a greatest value only from the right section would tell the student where that is."""
    meaning = state.bound.get(name)
    if name in state.part_results or meaning is None or meaning.quantity.side == VARIES:
        return state.part_results.get(name)
    found = state.solver(None).stated(meaning.quantity)
    return found.times(meaning.factor * state.senses.get(meaning.key, meaning.usual)) if found else None
