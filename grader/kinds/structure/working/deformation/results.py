"""Keeping the numbers that a student states: end moments, displacements and fixed-end moments."""

from __future__ import annotations

import math
from collections.abc import Sequence

from grader.core.expressions import Number
from grader.kinds.structure.working.bodies.deformation_names import deformation_name
from grader.kinds.structure.working.bodies.meanings import meanings_elsewhere
from grader.kinds.structure.working.bodies.symbols import Symbol
from grader.kinds.structure.working.equations.attempts import CHECKED_LATER
from grader.kinds.structure.working.results.others import ONLY_ARITHMETIC
from grader.kinds.structure.working.so_far.convention import ANTICLOCKWISE, CLOCKWISE
from grader.kinds.structure.working.so_far.interpretation import Definition, Finding, Interpretation
from grader.kinds.structure.working.so_far.knowledge import Linear, Solved, Stated
from grader.marking.reading.text import UnreadableError
from grader.marking.working.statements import Side
from grader.marking.working.terms import rounding_of, total_of
from grader.mechanics import queries as q
from grader.mechanics.end_moments.layout import End

from .conventions import end_called, ends_of, movement_called
from .member_equations import fixed_end_moments
from .own_units import smaller_units
from .reading import defined_sources, is_near, subject_of, terms_in

_TURNS = {"clockwise": CLOCKWISE, "anticlockwise": ANTICLOCKWISE}
_MOVES = {"right": 1, "down": 1, "left": -1, "up": -1}


def with_senses(state: Interpretation, subject: str, side: Side, form: Linear) -> Linear:
    """A word or an arrow after a positive value gives its real sense, whatever the convention."""
    if not side.senses or len(form.coefficients) != 1 or total_of(terms_in(state, [side], {}))[0] < 0:
        return form
    (quantity, coefficient), named = next(iter(form.coefficients.items())), movement_called(state, subject)
    real = (_MOVES if named and named.sort == "shift" else _TURNS).get(side.senses[0], 0)
    if not real or (named and named.sort == "chord"):
        return form
    sign = -real if quantity.component == "moment" else real
    return form._replace(constant=-math.copysign(form.constant, sign * coefficient))


def with_result(state: Interpretation, form: Linear, finding: Finding, end: End | None) -> Interpretation:
    (quantity, coefficient), line = next(iter(form.coefficients.items())), finding.line
    value = -form.constant / coefficient + 0.0
    error = min(form.error / abs(coefficient), 0.01 * abs(value)) + rounding_of(value)
    solved = Solved(value, error, finding.sources | {line}, frozenset({line}))
    scope, knowledge, parts = state.case.scope, state.knowledge, dict(state.part_results)
    knowledge = knowledge.with_value(scope, quantity, Stated.constant(line, solved))
    if end:
        # Free bodies have one quantity for two ends that balance each other.
        shared, factor = state.finder.quantities(state.case).of(quantity)
        if shared != quantity:
            knowledge = knowledge.with_value(scope, shared, Stated.constant(line, solved.times(1 / factor)))
        for name, query in state.setting.variant.queries.items():
            if isinstance(query, q.EndMoment) and ends_of(state).end_at(query.span) == end:
                parts[name] = solved.times(-1.0)
    result = finding._replace(kind="result", quantity=quantity, size=abs(value))
    if finding.step:
        state = state.finding(finding)
        result = result._replace(verdict="correct", mistake=None, message="", sources=solved.sources)
    return state.finding(result._replace(step=None), knowledge=knowledge, part_results=parts)


def with_senses_of_end_moments(state: Interpretation, names: Sequence[str]) -> Interpretation:
    """So that a later free body takes each end moment in the sense that the equations did."""
    senses, quantities = dict(state.senses), state.finder.quantities(state.case)
    for end in filter(None, (end_called(state, name) for name in names if state.convention.sense)):
        symbol = Symbol("moment", end.start, ends_of(state).quantity(end).member)
        for meaning in meanings_elsewhere(symbol, quantities, state.finder):
            senses[meaning.key] = -state.convention.sense * meaning.usual
    return state.changed(senses=senses)


def as_named_number(
    state: Interpretation, line: int, sides: Sequence[Side], *, may_show: bool = False
) -> Interpretation:
    """A displacement or a flexibility coefficient. What it is shows only in the equation that uses it."""
    name = subject_of(sides[0])
    scale = terms_in(state, sides[:1], {name: 1.0})[0].value
    values = [total_of(terms_in(state, [side], {})) for side in sides[1:]]
    sources = defined_sources(state, sides[1:])
    finding = Finding(line, "definition", "follows" if sources & state.wrong else "correct", sources=sources)
    # A closing unit, such as inches, is that of the steps before it too.
    unit = sides[-1].unit and total_of(terms_in(state, [sides[-1]._replace(tree=Number(1.0))], {}))[0]
    first, error = values[-1]
    if not all(
        any(is_near(abs(value * factor), abs(first), error + own * factor) for factor in (1.0, unit or 1.0))
        for value, own in values
    ):
        message = "These are not equal. Check the arithmetic."
        finding = Finding(line, "definition", "wrong", "arithmetic", message)
    elif not (state.sees_truth or may_show):
        finding = finding._replace(verdict="deferred", message=CHECKED_LATER)
    elif finding.verdict == "correct" and not may_show:
        finding = finding._replace(message=ONLY_ARITHMETIC)
    typed = Solved(values[-1][0] / scale, values[-1][1] / scale, sources | {line})
    return state.finding(finding, definitions={**state.definitions, name: Definition(typed, typed.value)})


def as_fixed_end_moment(state: Interpretation, line: int, sides: Sequence[Side]) -> list[Interpretation]:
    """One interpretation for each sign convention that the student may still have."""
    names = list(
        dict.fromkeys([sides[0].name, *(s.name for s in sides if s.name and s.name not in state.definitions)])
    )
    values = [side for side in sides[1:] if side.name not in names]
    if not values:
        raise UnreadableError("Give this fixed-end moment a value.")
    found = [as_named_number(state, line, [sides[0], *values], may_show=state.setting.shows_steps)]
    for name in names:
        named = deformation_name(name, state.setting.structure)
        end = ends_of(state).end_at(named.joints) if named else None
        if end is None or not (right := fixed_end_moments(state, end)):
            raise UnreadableError(f"{name} does not name the end of a span. Write it as in FEM_AB.")
        found = [after for each in found for after in _checked(each, line, name, end, right, sides)]
    return found


def _checked(
    state: Interpretation, line: int, name: str, end: End, right: list[float], sides: Sequence[Side]
) -> list[Interpretation]:
    definition, found = state.definitions[sides[0].name], []
    typed, word = definition.typed, _TURNS.get(next(iter(sides[-1].senses), ""), 0)
    for moment, _ in [] if sides[-1].unit else smaller_units(state):
        if any(each and is_near(abs(typed.value) / moment, abs(each)) for each in right):
            typed = typed.times(1 / moment)
            break
    for sense in [state.convention.sense] if state.convention.sense else (CLOCKWISE, ANTICLOCKWISE):
        clockwise = typed.value * (word if word and typed.value > 0 else sense)
        others = {each: slip for each, slip in state.convention.misstated.items() if each != end}
        convention = state.convention._replace(sense=sense, misstated=others)
        own = Definition(typed._replace(value=clockwise * sense), clockwise * sense)
        after = state.changed(
            definitions={**state.definitions, name: own}, cost=state.cost + 0.001 * (sense < 0)
        )
        if not any(is_near(clockwise, each, typed.error) for each in right):
            slip = Solved(clockwise - right[0], 0.0, frozenset({line}))
            convention = convention._replace(misstated={**convention.misstated, end: slip})
            if (state.sees_truth or state.setting.shows_steps) and line not in state.wrong:
                after = after.finding(_wrong_fixed_end_moment(state, line, end, clockwise, right))
        found.append(after.changed(convention=convention))
    return found


def _wrong_fixed_end_moment(
    state: Interpretation, line: int, end: End, clockwise: float, right: list[float]
) -> Finding:
    name = ends_of(state).layout.name_of(end)
    if any(is_near(-clockwise, each) for each in right):
        mistake, message = "sign", "The size is right, but the sign does not fit your convention."
    else:
        mistake, message = (
            "fixed-end moment",
            f"Check the formula for each load on {name}, and its distances.",
        )
    return Finding(line, "definition", "wrong", mistake, message, cause=(mistake, name))
