"""Arithmetic on request. It uses the student's own equations, right or wrong, and never the key."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from grader.core import printing
from grader.core.units import FORCE, MOMENT
from grader.marking.reading.text import UnreadableError
from grader.marking.working.expressions import names_in
from grader.marking.working.lines import Line

from .deformation.deriving import rests_of
from .judge import interpret
from .so_far.found import polynomial_text
from .so_far.interpretation import Interpretation
from .so_far.names import evaluated, is_force
from .so_far.setting import Setting

_FIGURES = 4


def worked_out(setting: Setting, lines: Sequence[Line], number: int) -> list[str]:
    """The lines to put in place of line `number`, which is the last of `lines`."""
    if not lines or lines[-1].number != number or (lines[-1].heading and not lines[-1].readings):
        raise UnreadableError("Put the cursor on an equation, or on a line such as “Ay = 947/12”.")
    line, state = lines[-1], interpret(setting, lines, sees_truth=False)
    if problem := next(
        (each for each in state.findings if each.line == number and each.verdict == "unreadable"), None
    ):
        raise UnreadableError(problem.message)
    if not line.readings:
        raise UnreadableError("There is nothing to work out on this line.")
    sides, text = line.readings[0][-1].sides, line.text.rstrip()
    is_a_sum = sides[0].name and sides[-1].number is None and "x" not in names_in(sides[-1].tree)
    if is_a_sum and (found := evaluated(state, sides[-1].tree, None)):
        return [f"{text} = {_plain(found.value)}{f' {sides[-1].unit}' if sides[-1].unit else ''}"]
    if results := _results(state, number):
        return [text, *results]
    if sides[0].name and sides[-1].number is not None:
        raise UnreadableError("This line is worked out already.")
    raise UnreadableError(
        "This cannot be solved yet. It needs exactly one unknown, or as many equations as unknowns."
    )


def _results(state: Interpretation, number: int) -> list[str]:
    """One for each unknown that the equation on this line settles, alone or with those above."""
    found: dict[object, str] = {}
    body = state.current_body
    for name, meaning in state.bound.items():
        solvers = [state.solver(x) for x in _sample_places(body.segment)]
        if " " in name or not is_force(state, name) or solvers[0].stated(meaning.quantity):
            continue
        solved = [next(solver.solutions(meaning.quantity), None) for solver in solvers]
        values = [
            each.value * meaning.factor * state.senses.get(meaning.key, meaning.usual)
            for each in solved
            if each and number in each.sources
        ]
        if len(values) == len(solvers):
            unit = state.setting.units.unit(MOMENT if meaning.force.unknown.component == "moment" else FORCE)
            value = (
                _plain(values[0])
                if len(values) == 1
                else polynomial_text(_sample_places(body.segment), values)
            )
            has_unit = state.case.is_given and "x" not in value
            found.setdefault(meaning.quantity, f"{name} = {value}{f' {unit}' * has_unit}")
    return [*found.values(), *_displacements(state, number)]


def _displacements(state: Interpretation, number: int) -> Iterator[str]:
    """The rotations and sways that slope-deflection equations settle."""
    if not state.convention.is_slope_deflection:
        return
    solver, is_in_ei = state.solver(None), not state.setting.has_real_rigidities
    scale = state.rigidity if state.convention.leaves_out_rigidity else 1.0
    for name, form in state.convention.movements.items():
        if not all(map(solver.stated, form.coefficients)):
            rest = next(rests_of(state, form), None)
            if rest and number in rest.sources:
                yield f"{name} = {printing.number(rest.constant * scale, _FIGURES)}{'/EI' * is_in_ei}"


def _sample_places(segment: tuple[float, float] | None) -> list[float]:
    low, high = segment or (0.0, 0.0)
    return [low + (high - low) * share for share in ((0.1, 0.4, 0.7, 0.9) if segment else (0.0,))]


def _plain(value: float) -> str:
    return printing.number(value if abs(value) > 1e-9 else 0.0, _FIGURES)
