"""Whether an equation is a combination of others, or of equilibrium alone."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from grader.kinds.structure.working.bodies.quantities import VARIES
from grader.kinds.structure.working.so_far.effort import spend
from grader.kinds.structure.working.so_far.interpretation import Interpretation
from grader.kinds.structure.working.so_far.knowledge import Linear, reduced
from grader.kinds.structure.working.so_far.member_ends import is_a_displacement
from grader.statics.actions import Unknown

#: Only the latest of the student's equations are tried.
_MOST_ROWS = 60


def true_value(state: Interpretation, quantity: Unknown) -> float:
    if is_a_displacement(quantity):
        assert state.setting.member_ends
        return state.setting.member_ends.true_displacements[quantity]
    return state.setting.truths.value(quantity, state.case.scope)


def size_of(state: Interpretation, form: Linear) -> float:
    """The sum of its terms' sizes. It only sets a tolerance, so it may be used while the student types."""
    return abs(form.constant) + sum(abs(c * true_value(state, each)) for each, c in form.coefficients.items())


def is_true(state: Interpretation, form: Linear) -> bool:
    total = form.constant + sum(c * true_value(state, each) for each, c in form.coefficients.items())
    return abs(total) <= form.error + 0.005 * size_of(state, form) + 1e-12


def is_combination(form: Linear, rows: Sequence[Linear]) -> bool:
    """Of a few exact equations. Each coefficient must agree, and so must the number."""
    rest = reduced(form, rows)
    slack = form.error + 0.011 * max(abs(form.constant), abs(form.constant - rest.constant))
    return not rest.coefficients and abs(rest.constant) <= slack + 1e-9


def rests_of(state: Interpretation, form: Linear, more: Sequence[Linear] = ()) -> Iterator[Linear]:
    """The number that the form comes to by the student's own values and equations, in each way to use them.

    A rounded simplification and the equations that it came from do not agree exactly, so the order matters.
    """
    solver = state.solver(None)
    relations = (each for each in state.knowledge.relations[:_MOST_ROWS] if each.scope == solver.scope)
    latest_first = [each.at(0.0) for each in relations if all(q.side != VARIES for q in each.quantities)]
    steps = {finding.line for finding in state.findings if finding.is_step}
    basic = [row for row in reversed(latest_first) if row.givers <= steps]
    sound = [row for row in latest_first if not row.sources & state.wrong]
    for puts_values_in in (True, False):
        for rows in (latest_first, basic, *[sound] * (len(sound) < len(latest_first))):
            spend(len(rows))
            every = [form, *rows, *more]
            first, *others = map(solver.substituted, every) if puts_values_in else every
            rest = reduced(first, [row for row in others if row.coefficients])
            if not rest.coefficients:
                yield rest


def derived(state: Interpretation, form: Linear, more: Sequence[Linear] = ()) -> Linear | None:
    """What the equation rests on, if the student's own lines give it, with the exact equations `more`."""
    size = max(size_of(state, form), _usual_size(state, form))
    found = [rest for rest in rests_of(state, form, more) if _is_small(rest, size)]
    return min(found, key=lambda rest: len(rest.sources & (state.claimed | state.wrong)), default=None)


def _usual_size(state: Interpretation, form: Linear) -> float:
    """A small value is a difference of large ones, and keeps their rounding."""
    ends = state.setting.member_ends
    others = [*ends.unknowns, *map(ends.quantity, ends.equations)] if ends else []
    return 0.25 * sum(
        abs(c)
        * max((abs(true_value(state, q)) for q in others if q.component == each.component), default=0.0)
        for each, c in form.coefficients.items()
    )


def _is_small(rest: Linear, size: float) -> bool:
    """Many eliminations add up to a generous error, so it is held to a share of the equation's own size."""
    return abs(rest.constant) <= min(rest.error, 0.015 * size) + 0.005 * size + 1e-9


def is_equilibrium(state: Interpretation, form: Linear) -> bool:
    """Whether it would hold whatever the redundants were."""
    if len(form.coefficients) < 2 or any(map(is_a_displacement, form.coefficients)):
        return False
    rows = [c * state.setting.truths.in_self_stresses(each) for each, c in form.coefficients.items()]
    largest = max(float(abs(row).max()) for row in rows)
    return (
        largest > 1e-9
        and float(abs(sum(rows[1:], rows[0])).max()) <= 0.011 * largest
        and is_true(state, form)
    )
