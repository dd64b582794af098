"""Going through a working line by line, and keeping the interpretations in which it reads best."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from grader.marking.working.expressions import names_in
from grader.marking.working.lines import Line

from .deformation.judging import is_by_slope_deflection
from .drawn.in_working import drawings_in, with_drawing
from .equations.judging import MismatchError
from .line_judge import LineJudge
from .so_far.convention import Convention
from .so_far.effort import TOO_TANGLED, Effort, TangledError
from .so_far.interpretation import MOST_INTERPRETATIONS, Interpretation
from .so_far.setting import Setting
from .statement_judge import TIED

#: One that has a whole mistake more than the best is kept for this many lines, in case it catches up.
_LINES_OF_GRACE = 2


def interpret(setting: Setting, lines: Sequence[Line], *, sees_truth: bool) -> Interpretation:
    convention = Convention(setting.is_indeterminate and is_by_slope_deflection(setting, lines))
    states = [Interpretation(setting, setting.finder(), setting.cases[0], sees_truth, convention=convention)]
    last_uses = {
        name: line.number
        for line in lines
        for statement in (line.readings[0] if line.readings else ())
        for side in statement.sides
        for name in names_in(side.tree)
    }
    drawings, effort = drawings_in(lines), Effort()
    for line in lines:
        if line.number in drawings:
            states = _pruned([with_drawing(state, drawings[line.number]) for state in states])
        judge = LineJudge(line, last_uses)
        try:
            with effort.for_one_line():
                found = _where_it_matches(judge, states) if len(states) > 1 else []
                states = _pruned(found or [after for state in states for after in judge.outcomes(state)])
        except TangledError:
            states = LineJudge(replace(line, problem=TOO_TANGLED), last_uses).outcomes(states[0])
    return states[0]


def _where_it_matches(judge: LineJudge, states: list[Interpretation]) -> list[Interpretation]:
    """Empty unless the line is right in one of the leading interpretations."""
    found: list[Interpretation] = []
    has_stopped = False
    for state in states:
        try:
            found += judge.outcomes(state.changed(stops_at_a_mismatch=True))
        except MismatchError:
            has_stopped = True
    if has_stopped and not any(each.cost < states[0].cost + TIED for each in found):
        return []
    return [each.changed(stops_at_a_mismatch=False) for each in found]


def _pruned(states: list[Interpretation]) -> list[Interpretation]:
    if len(states) == 1:
        return states
    states.sort(key=lambda state: state.cost)
    best, kept = states[0], dict[object, Interpretation]()
    for state in states:
        lag = state.cost - best.cost
        is_recent = max(state.wrong - best.wrong, default=0) >= best.findings[-_LINES_OF_GRACE:][0].line
        if lag < 0.7 or (lag < 1.3 and is_recent):
            bound = frozenset((name, meaning.key) for name, meaning in state.bound.items())
            kept.setdefault(
                (
                    frozenset(state.senses.items()),
                    bound,
                    state.case,
                    state.wrong,
                    state.claimed,
                    state.convention.key,
                    tuple(state.height_names.values()),
                ),
                state,
            )
    return list(kept.values())[:MOST_INTERPRETATIONS]
