"""Judging one line in one interpretation: its heading, and each way to read its statements."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial

from grader.marking.reading.text import UnreadableError
from grader.marking.working.expressions import names_in
from grader.marking.working.headings import VARIABLE, WHOLE, Heading
from grader.marking.working.lines import Line
from grader.marking.working.statements import Statement
from grader.mechanics.model import StructureError
from grader.mechanics.moving_loads.influence import runway_joints

from .bodies.load_cases import GIVEN_LOADS, LoadCase
from .bodies.meanings import sign_of
from .bodies.regions import NoBodyError
from .so_far.interpretation import (
    COSTS,
    Definition,
    Finding,
    Interpretation,
    any_good,
    best_of,
)
from .so_far.knowledge import Solved
from .so_far.names import height_named, is_force, meanings
from .statement_judge import StatementJudge

#: What a step costs that is unsupported only because an earlier one was.
_CARRIED_ON = 0.02
#: The fields of an interpretation that a heading sets.
_OF_THE_BODY = ("heading", "body", "written", "drawn", "body_as_drawn")


class LineJudge(StatementJudge):
    def outcomes(self, state: Interpretation) -> list[Interpretation]:
        line = self.line
        if (x := _place_of_the_load(state, line)) is not None:
            state = state.changed(definitions={**state.definitions, "x": Definition(Solved(x), x)})
        elif line.heading:
            state = self._opened(state, line.heading)
        if line.problem:
            state = state.changed(heading=None, body=None, drawn={}) if line.is_broken_heading else state
            return [self._unreadable(state, line.problem, is_heading=line.is_broken_heading)]
        if line.stage == "aside":
            message = "This is not checked by itself. Its number is checked in the equation that uses it."
            return [state.finding(Finding(self.number, "other", "correct", None, message))]
        if line.stage:
            convention = state.convention._replace(is_on_primary=line.stage == "primary structure")
            state = state.changed(convention=convention, heading=WHOLE, body=None, written=(), drawn={})
            return [state.finding(Finding(self.number, "other", "correct"))]
        if line.label:
            return [state.finding(Finding(self.number, "other", "correct"), label=line.label)]
        if line.assumed:
            return [self._with_assumed_sense(state, *line.assumed)]
        found: list[Interpretation] = []
        for index, statements in enumerate(line.readings):
            for each in self._read_as(state, statements):
                found.append(each.changed(cost=each.cost + 0.01 * index) if index else each)
            if any_good(found, state):
                break
        if not any_good(found, state):
            found = [_with_claims_charged_once(each, state) for each in found]
        return best_of(found, 1.3) if line.readings else [state]

    def _opened(self, state: Interpretation, heading: Heading) -> Interpretation:
        if heading.kind == "cut" and heading.limits and not (heading.members or heading.side):
            state, heading = _in_range(state, heading)
        if heading.at == VARIABLE and "x" in state.definitions:
            state = state.changed(
                definitions={name: each for name, each in state.definitions.items() if name != "x"}
            )
        state = state.changed(body=None, written=(), label=None, drawn={}, body_as_drawn=None)
        if heading.kind == "given loads":
            state = state.changed(convention=state.convention._replace(is_on_primary=False))
        elif (
            heading.kind == "unit load" and state.setting.is_indeterminate and not state.setting.moves_a_load
        ):
            convention = state.convention._replace(is_on_primary=True)
            return state.finding(Finding(self.number, "other", "correct"), convention=convention)
        try:
            if heading.kind in ("unit load", "given loads"):
                state, heading = state.changed(case=_load_case(state, heading), has_declared_case=True), WHOLE
            elif heading.at == VARIABLE and state.case.moves and not state.has_declared_case:
                state = state.changed(case=state.setting.cases[0])
            state.finder.bodies(heading, state.case)
        except UnreadableError as error:
            return self._unreadable(state.changed(heading=None), str(error), is_heading=True)
        except (NoBodyError, StructureError) as error:
            if state.setting.is_indeterminate and state.setting.cuts_redundant_bars(heading):
                return state.finding(Finding(self.number, "other", "correct"), heading=WHOLE)
            message = str(error)[0].upper() + str(error)[1:].removesuffix(".") + "."
            return state.finding(Finding(self.number, "heading", "wrong", "free body", message), heading=None)
        return state.finding(Finding(self.number, "heading", "correct"), heading=heading)

    def _with_assumed_sense(self, state: Interpretation, names: Iterable[str], sense: str) -> Interpretation:
        body, senses = state.current_body, dict(state.senses)
        for meaning in (each for name in names for each in meanings(state, name, body)[:1]):
            if sign := sign_of(sense, meaning, body):
                senses[meaning.key] = sign
        return state.finding(Finding(self.number, "assumption", "correct"), senses=senses)

    def _read_as(self, state: Interpretation, statements: Sequence[Statement]) -> list[Interpretation]:
        if state.label:
            statements = [statements[0]._replace(label=statements[0].label or state.label), *statements[1:]]
            state = state.changed(label=None)
        states = [state]
        for statement in _without_proportions(state, statements):
            states = self._each(states, partial(self._on_its_body, statement=statement))
        return states

    def _on_its_body(self, state: Interpretation, statement: Statement) -> list[Interpretation]:
        """A label such as `ΣM_C (right of C)` opens a free body for its one equation."""
        part = statement.label.part if statement.label else None
        if part is None or (opened := self._opened(state, part)).heading is None:
            return self._statement(state, statement)
        kept = {name: getattr(state, name) for name in _OF_THE_BODY}
        found = self._each([opened], partial(self._statement, statement=statement))
        found = [each.changed(**kept) for each in found]
        if not any_good(found, state):
            usual = self._each([state], partial(self._statement, statement=statement))
            found = usual if any_good(usual, state) else found
        return found


def _with_claims_charged_once(after: Interpretation, before: Interpretation) -> Interpretation:
    """Or else an unsupported line, with its results, would rank below a mistake and what follows it."""
    steps = [each for each in after.findings[len(before.findings) :] if each.verdict == "unsupported"]
    carried_on = sum(index > 0 or bool(each.sources & before.claimed) for index, each in enumerate(steps))
    return after.changed(cost=after.cost - carried_on * (COSTS["unsupported"] - _CARRIED_ON))


def _without_proportions(state: Interpretation, statements: Sequence[Statement]) -> Sequence[Statement]:
    """Without the first step of `w/x = 6/9 → w = 2x/3`, which holds no force and only names a number."""
    if len(statements) == 2 and not statements[0].sides[0].name:
        name = statements[1].sides[0].name
        names = {each for side in statements[0].sides for each in names_in(side.tree)}
        is_new = name in names and name != "x" and not height_named(state, name)
        if is_new and not any(is_force(state, each) for each in names):
            return statements[1:]
    return statements


def _place_of_the_load(state: Interpretation, line: Line) -> float | None:
    """Under a unit load at x, `At x = 13: Ay = -0.3` places the load, and makes no cut."""
    heading = line.heading
    if heading and heading.kind == "cut" and line.readings and state.case.moves and state.has_declared_case:
        return heading.at if isinstance(heading.at, float) and not (heading.members or heading.side) else None
    return None


def _in_range(state: Interpretation, heading: Heading) -> tuple[Interpretation, Heading]:
    """A range of x alone is another stretch of the cut in hand, or says where the unit load stands."""
    above = state.heading or WHOLE
    if above.at == VARIABLE:
        return state, above._replace(limits=heading.limits)
    if state.case.is_given:
        return state, heading
    return state.changed(case=LoadCase(None, True, heading.limits), has_declared_case=True), above


def _load_case(state: Interpretation, heading: Heading) -> LoadCase:
    if heading.kind == "given loads":
        return GIVEN_LOADS
    if not state.setting.moves_a_load:
        raise UnreadableError(
            "No part of this problem needs an influence line, so working with a unit load is not marked. "
            "Start a note with #."
        )
    if heading.at == VARIABLE:
        return LoadCase(None, True, heading.limits)
    structure = state.finder.structure
    xs = [structure.joints[joint][0] for joint in runway_joints(structure)]
    if isinstance(heading.at, str):
        x = (xs[0] + xs[-1]) / 2 if heading.at == "middle" else structure.joints[heading.at][0]
    else:
        start = structure.joints[heading.origin][0] if heading.origin else 0.0
        x = start + (heading.at or 0.0) * (-1 if heading.origin and start >= xs[-1] else 1)
    if not xs[0] - 1e-9 <= x <= xs[-1] + 1e-9:
        raise NoBodyError("The unit load is off the structure there.")
    return next(
        (case for case in state.setting.cases if case.position is not None and abs(case.position - x) < 1e-6),
        LoadCase(x),
    )
