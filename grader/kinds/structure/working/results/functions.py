"""Lines that use a function of x which the student has found: its value at a point, and where it is zero."""

from __future__ import annotations

from collections.abc import Iterator

from grader.core.expressions import Name, Operation
from grader.kinds.structure.working.bodies.body import SAMPLES
from grader.kinds.structure.working.bodies.quantities import VARIES
from grader.kinds.structure.working.equations.judging import EquationJudge
from grader.kinds.structure.working.so_far.found import function_so_far
from grader.kinds.structure.working.so_far.interpretation import Definition, Finding, Interpretation
from grader.kinds.structure.working.so_far.knowledge import Solved, Stated
from grader.kinds.structure.working.so_far.names import is_force, meanings, numbers
from grader.marking.working.expressions import names_in
from grader.marking.working.headings import VARIABLE, Heading
from grader.marking.working.labels import Label
from grader.marking.working.statements import Side, Statement
from grader.marking.working.terms import terms_of, total_of
from grader.mechanics.queries import Function
from grader.mechanics.spans import span_length

from .forces import ResultJudge, agrees
from .others import judged_value, typed_value

#: A function's peak is looked for at this many steps along its segment.
_STEPS = 40


def as_value_of_function(state: Interpretation, line: int, statement: Statement) -> list[Interpretation]:
    """Empty if the statement is of no such kind."""
    if state.setting.structure.kind == "truss" and not state.setting.moves_a_load:
        return []
    first, last = statement.sides[0], statement.sides[-1]
    if first.name and statement.at is not None and is_force(state, first.name):
        return _at_a_point(state, line, statement, statement.at)
    if first.name and "x" in state.definitions and not statement.label and is_force(state, first.name):
        is_a_number = "x" not in names_in(last.tree) and first.name not in state.setting.variant.asks
        if is_a_number and (found := _at_a_point(state, line, statement, state.definitions["x"].typed.value)):
            return found
    if not statement.label and (found := _at_an_end_or_a_peak(state, line, statement)):
        return found
    if found := _from_the_other_end(state, line, statement):
        return found
    names = {name for side in statement.sides for name in names_in(side.tree)}
    shears = list(_shear_functions(state))
    is_at_a_number = bool(state.heading and state.heading.kind == "cut" and state.heading.at != VARIABLE)
    if names == {"x"} and is_at_a_number and state.case.is_given and state.setting.structure.kind == "beam":
        # With no other word, x is measured from the left end of the beam.
        state = state.changed(heading=Heading("cut", at=VARIABLE, side="left"), body=None, written=())
    if first.name == "x" and names == {"x"} and "x" not in names_in(last.tree):
        return [_where_zero(state, line, typed_value(state, last), shears)]
    if names == {"x"} and not statement.label and _is_a_shear(state, statement, shears):
        return [state.finding(Finding(line, "other", "correct"))]
    if names == {"x"} and state.heading and state.heading.kind == "cut" and state.heading.at == VARIABLE:
        return _shear_set_to_zero(state, line, statement)
    if (
        first.name
        and last.number == 0
        and len(statement.sides) == 2
        and not statement.label
        and is_force(state, first.name)
    ):
        named = {each.quantity for each in meanings(state, first.name, state.current_body)}
        if any(
            state.solver(None).every_stated(quantity)[:1] == (shear,)
            for quantity in named
            for shear in shears
        ):
            # `V = 0` after V(x) is the condition for the greatest moment, and not a result.
            return [state.finding(Finding(line, "other", "correct"))]
    return []


def _shear_set_to_zero(state: Interpretation, line: int, statement: Statement) -> list[Interpretation]:
    """`18 - 6x = 0` is the vertical equation of a cut at x, with V put to zero. So it gives V(x) too."""
    shear = Operation("-", (statement.sides[0].tree, statement.sides[1].tree))
    found = []
    for after in EquationJudge(state, line, (Name("V"), shear), Label("y")).judged():
        meaning = after.bound.get("V")
        found += (
            ResultJudge(after, line, "V", meaning, Side(shear), statement).judged() if meaning else [after]
        )
    return found


def _shear_functions(state: Interpretation) -> Iterator[Stated]:
    for (scope, quantity), values in state.knowledge.stated.items():
        is_shear = quantity.side == VARIES and quantity.component == "shear" and scope == state.case.scope
        if is_shear and values[0].at(1.0).value != values[0].at(2.0).value:
            yield values[0]


def _is_a_shear(state: Interpretation, statement: Statement, shears: list[Stated]) -> bool:
    """Whether the equation sets one of the student's shear functions to zero."""
    xs, (left, right) = (0.7, 1.9, 4.3), statement.sides[:2]
    typed = []
    for x in xs:
        lookup = numbers(state, x, {})
        typed.append(total_of(terms_of(left.tree, lookup) + terms_of(right.tree, lookup, -1.0))[0])
    for shear in shears:
        own = [shear.at(x).value for x in xs]
        peak = max(range(len(xs)), key=lambda index: abs(own[index]))
        scale = typed[peak] / own[peak]
        if scale and all(
            abs(a - scale * b) <= 0.01 * abs(typed[peak]) for a, b in zip(typed, own, strict=True)
        ):
            return True
    return False


def _where_zero(state: Interpretation, line: int, x: Solved, shears: list[Stated]) -> Interpretation:
    reach = 0.01 * abs(x.value) + x.error
    crossing = (
        shear for shear in shears if shear.at(x.value - reach).value * shear.at(x.value + reach).value <= 0
    )
    if shear := next(crossing, None):
        sources = shear.at(x.value).sources
        finding = Finding(
            line, "definition", "follows" if sources & state.wrong else "correct", sources=sources
        )
    else:
        # It may be any point at which the student wants a value.
        finding = Finding(
            line, "definition", "correct", None, "The shear is not zero at this x." * bool(shears)
        )
    found = x._replace(sources=finding.sources | {line})
    state = state.finding(finding, definitions={**state.definitions, "x": Definition(found, x.value)})
    return _cut_there(state, x.value)


def _cut_there(state: Interpretation, x: float) -> Interpretation:
    """Unless M is wanted or known as a function, the lines below are for the cut at that very x."""
    heading, body, queries = state.heading, state.current_body, state.setting.variant.queries.values()
    if not (heading and heading.at == VARIABLE and body.region.span and body.segment):
        return state
    moments = (each for each in body.unknowns if each.side == VARIES and each.component == "moment")
    is_known = any((state.case.scope, each) in state.knowledge.stated for each in moments)
    is_wanted = any(isinstance(each, Function) and each.quantity == "moment" for each in queries)
    if is_known or is_wanted or not 0 < x < span_length(body.structure, body.region.span):
        return state
    return state.changed(heading=Heading("cut", (body.region.span,), x, heading.side), body=None, written=())


def _from_the_other_end(state: Interpretation, line: int, statement: Statement) -> list[Interpretation]:
    """A part's function, rewritten with x as the part asks after it was found from the other end."""
    name, values = statement.sides[0].name, statement.sides[1:]
    query, span = state.setting.variant.queries.get(name), state.body and state.body.region.span
    if not (isinstance(query, Function) and span and span.start != query.span.start and state.sees_truth):
        return []
    if any(set(names_in(side.tree)) != {"x"} for side in values) or not (own := function_so_far(state, name)):
        return []
    function, low, high = own
    xs = [low + share * (high - low) for share in SAMPLES]
    if not all(agrees(typed_value(state, side, x), function(x)) for side in values for x in xs):
        return []
    return [state.finding(judged_value(state, line, function(xs[0]), [function(xs[0])], None))]


def _at_an_end_or_a_peak(state: Interpretation, line: int, statement: Statement) -> list[Interpretation]:
    """`M_max = 40` under a function M, with no word of which x it is for."""
    name, values = statement.sides[0].name, statement.sides[1:]
    is_a_number = not any(names_in(side.tree) for side in values)
    if not (name and is_a_number and state.sees_truth and state.body and state.body.segment):
        return []
    if name in state.setting.variant.asks or not is_force(state, name):
        return []
    low, high = state.body.segment
    for meaning in meanings(state, name, state.body):
        functions = state.solver(None).every_stated(meaning.quantity)
        if meaning.quantity.side != VARIES or not functions:
            continue
        along = {
            x: functions[0].at(x).value for x in (low + (high - low) * i / _STEPS for i in range(_STEPS + 1))
        }
        if min(along.values()) == max(along.values()):
            continue
        for x in (low, high, max(along, key=along.__getitem__), min(along, key=along.__getitem__)):
            for after in _at_a_point(state, line, statement, x):
                if all(
                    each.verdict in ("correct", "follows") for each in after.findings if each.line == line
                ):
                    return [after]
    return []


def _at_a_point(state: Interpretation, line: int, statement: Statement, x: float) -> list[Interpretation]:
    """`M(4) = 20`."""
    name, found = statement.sides[0].name, []
    typed = [typed_value(state, side, x) for side in statement.sides[1:]]
    for meaning in meanings(state, name, state.current_body):
        if meaning.quantity.side == VARIES or state.case.moves:
            factor = meaning.factor * state.senses.get(meaning.key, meaning.usual)
            given = [each.at(x).times(factor) for each in state.solver(x).every_stated(meaning.quantity)]
            true = (
                state.setting.truths.value(meaning.quantity, state.case.scope, x) * factor
                if state.sees_truth
                else None
            )
            after = state
            for value in typed:
                after = after.finding(judged_value(state, line, value, given, true))
            found += [after] * bool(given)
    return found
