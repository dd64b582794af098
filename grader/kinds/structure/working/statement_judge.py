"""Judging one statement: is it an equation, a result, both, or a name for a number?"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import islice

from grader.core.expressions import Name, Number, Operation, Tree
from grader.marking.reading.text import UnreadableError
from grader.marking.working.expressions import names_in
from grader.marking.working.headings import VARIABLE
from grader.marking.working.lines import Line
from grader.marking.working.results import LineVerdict
from grader.marking.working.statements import Side, Statement
from grader.marking.working.terms import NonlinearError
from grader.mechanics.model import PointLoad

from .bodies.quantities import VARIES
from .deformation.judging import DeformationJudge
from .drawn.drawn_names import with_sums
from .equations.judging import EquationJudge
from .equations.matching import is_near
from .results.forces import ResultJudge
from .results.functions import as_value_of_function
from .results.others import as_definition, as_height, as_part, as_size
from .so_far.effort import spend
from .so_far.extremes import is_an_extreme
from .so_far.heights import with_shape_so_far
from .so_far.interpretation import GOOD, MOST_INTERPRETATIONS, Finding, Interpretation, any_good, best_of
from .so_far.names import evaluated, height_named, is_force, meanings
from .so_far.targets import part_meaning, part_target

TIED = 0.1


class StatementJudge:
    def __init__(self, line: Line, last_uses: Mapping[str, int]) -> None:
        """`last_uses` gives the number of the last line that holds each name."""
        self.line, self.number, self._last_uses = line, line.number, last_uses

    def is_used_later(self, name: str) -> bool:
        return self._last_uses.get(name, 0) > self.number

    def _unreadable(self, state: Interpretation, why: str, *, is_heading: bool = False) -> Interpretation:
        return state.finding(
            Finding(self.number, "heading" if is_heading else "other", "unreadable", None, why)
        )

    def _each(
        self, states: list[Interpretation], step: Callable[[Interpretation], list[Interpretation]]
    ) -> list[Interpretation]:
        found: list[Interpretation] = []
        for state in states:
            spend(30)
            try:
                found += step(state)
            except UnreadableError as error:
                found.append(self._with_no_body(state, error))
        return best_of(found, 1.3)[:MOST_INTERPRETATIONS]

    def _with_no_body(self, state: Interpretation, error: UnreadableError) -> Interpretation:
        if state.heading is None:
            message = "There is no free body for this line. Correct the heading above it."
            return state.finding(Finding(self.number, "result", "unsupported", None, message))
        return self._unreadable(state, str(error))

    def _statement(self, state: Interpretation, statement: Statement) -> list[Interpretation]:
        if state.setting.is_indeterminate and state.case.is_given:
            return DeformationJudge(self.number, self._of_a_free_body).judged(state, statement)
        return self._of_a_free_body(state, statement)

    def _of_a_free_body(self, state: Interpretation, statement: Statement) -> list[Interpretation]:
        state = with_shape_so_far(state) if state.setting.unknown_heights else state
        statement = with_sums(statement, state.drawn_sums) if state.drawn_sums else statement
        sides = _without_formulas(state, statement.sides)
        if not sides[0].name and sides[-1].name and not any(names_in(side.tree) for side in sides[:-1]):
            sides = (sides[-1], *sides[:-1])
        if sides[0].name and sides[-1].number == 0 and len(sides) > 2 and "x" in names_in(sides[-2].tree):
            # `V = 25 - 10x = 0` gives the function, and then asks where it is zero.
            sides = sides[:-1]
        if statement.reason == "assumption" and len(sides) > 2 and sides[-1].name in ("F", "V", "N", "T"):
            # `assume F_AE = F_BF = F` also gives the two forces one short name.
            sides = sides[:-1]
        name = sides[0].name
        if (
            name in state.setting.variant.asks
            and not state.setting.symbols(name)
            and not part_target(state.setting, name, state.finder)
        ):
            return as_part(state, self.number, name, sides[-1]) or [self._not_marked(state)]
        if found := as_value_of_function(state, self.number, statement._replace(sides=sides)):
            return found
        if _is_panel_total(state, name, sides[1]) or _is_a_component_of_a_load(state, name, sides[1]):
            return [as_definition(state, self.number, name, sides[1:], True)]
        if name and not (is_force(state, name) or height_named(state, name)):
            is_alias = name not in state.setting.parameters and name not in state.definitions
            if is_alias or not any(
                is_force(state, each) for side in sides[1:] for each in names_in(side.tree)
            ):
                return self._defined(state, statement._replace(sides=sides))
        if not name or not (is_force(state, name) or height_named(state, name)):
            return self._equations(state, sides, statement)
        subjects = [side for side in sides[:-1] if side.name and is_force(state, side.name)] or [sides[0]]
        values = [side for side in sides if all(side is not each for each in subjects)]
        found = self._results(state, subjects, values, statement)
        if len(subjects) > 1 and not any_good(found, state):
            found += self._each(
                self._equations(state, subjects, statement),
                lambda each: self._results(each, subjects, values, statement),
            )
        if not any_good(found, state) and self._may_name_a_number(state, name, values):
            found += self._each([state], lambda each: self._defined(each, statement._replace(sides=sides)))
        return found

    def _not_marked(self, state: Interpretation) -> Interpretation:
        return self._unreadable(
            state, "Working for this part is not marked. Start the line with #, and use its answer box."
        )

    def _may_name_a_number(self, state: Interpretation, name: str, values: Sequence[Side]) -> bool:
        """R, F1 and the like are as often the resultant of a load as an unknown."""
        symbols = state.setting.symbols(name)
        if (
            not symbols
            or symbols[0].is_placed
            or name[0] not in "RF"
            or name in state.bound
            or name in state.setting.variant.asks
        ):
            return False
        return values[0].number is None or self.is_used_later(name) or len(values) > 1

    def _defined(self, state: Interpretation, statement: Statement) -> list[Interpretation]:
        first, *others = statement.sides
        if others[0].name and is_force(state, others[0].name) and len(others) > 1:
            # As in `Ans = Ay = 5`.
            return self._statement(state, statement._replace(sides=tuple(others)))
        return [as_definition(state, self.number, first.name, others, self.is_used_later(first.name))]

    def _equations(
        self, state: Interpretation, sides: Sequence[Side], statement: Statement
    ) -> list[Interpretation]:
        """The first equals sign makes the equation. Each later one simplifies it."""
        states = [state]
        for index, side in enumerate(sides[1:]):
            trees = _tree(state, sides[0]), _tree(state, side)

            def step(
                each: Interpretation, trees: tuple[Tree, Tree] = trees, index: int = index
            ) -> list[Interpretation]:
                judge = EquationJudge(each, self.number, trees, statement.label, statement.reason)
                found = judge.judged(is_simplification=index > 0 and not statement.reason)
                if index and not any_good(found, each):
                    # In a triangle of forces, `F_AB/5 = F_AC/4 = 51/3`, each ratio is an equation.
                    anew = judge.judged()
                    found = anew if any_good(anew, each) else found
                return found

            states = self._each(states, step) if index else step(state)
        return states

    def _results(
        self, state: Interpretation, subjects: Sequence[Side], values: Sequence[Side], statement: Statement
    ) -> list[Interpretation]:
        states, values = [state], _with_the_closing_sense(state, values)
        steps = [(subjects[0], value) for value in values] + [
            (subject, values[-1]) for subject in subjects[1:]
        ]
        for index, (subject, value) in enumerate(steps):
            plain = statement._replace(label=None) if index else statement
            states = self._each(
                states, partial(self._name_equals, subject=subject, side=value, statement=plain)
            )
        return states

    def _name_equals(
        self, state: Interpretation, subject: Side, side: Side, statement: Statement
    ) -> list[Interpretation]:
        """`NAME = …` may be a result that the lines above give, or an equation with its result."""
        has_forces = any(is_force(state, name) for name in names_in(side.tree))
        is_equation = has_forces or statement.reason == "assumption"
        found = (
            []
            if is_equation
            else self._each([state], lambda each: self._result(each, subject.name, side, statement))
        )
        if any_good(found, state) or (found and side.number is not None and not statement.label):
            return found
        try:
            equations = self._equations(state, (subject, side), statement)
        except NonlinearError:
            return found or self._result(state, subject.name, side, statement)
        except UnreadableError:
            if found or (found := self._result_if_known(state, subject.name, side, statement)):
                return found
            raise
        solved = equations
        if side.senses or not has_forces:
            solved = self._each(
                equations, lambda each: self._result_if_known(each, subject.name, side, statement) or [each]
            )
        if any_good(solved, state):
            return solved
        if found and _names_an_extreme(state, subject.name) and found[0].knowledge is state.knowledge:
            return found
        if has_forces:
            found = [
                each
                for each in self._result_if_known(state, subject.name, side, statement)
                if each.cost < state.cost + GOOD
            ]
        is_slip = any(each.findings[-1].sources for each in found) and not statement.label
        is_diagnosed = any(each.findings[-1].body for each in equations) or statement.label or has_forces
        return found if found and (is_slip or not is_diagnosed or any_good(found, state)) else solved

    def _result_if_known(
        self, state: Interpretation, name: str, side: Side, statement: Statement
    ) -> list[Interpretation]:
        is_known = evaluated(state, side.tree, state.current_body.x) is not None
        return self._result(state, name, side, statement) if is_known else []

    def _result(
        self, state: Interpretation, name: str, side: Side, statement: Statement
    ) -> list[Interpretation]:
        if height_named(state, name):
            return as_height(state, self.number, name, side)
        found = self._result_on_the_body(state, name, side, statement)
        if state.heading and state.heading.at == VARIABLE and not state.body and not any_good(found, state):
            # No equation has shown yet which segment is meant.
            for body in islice(state.finder.bodies(state.heading, state.case), 1, MOST_INTERPRETATIONS):
                there = self._result_on_the_body(state.changed(body=body), name, side, statement)
                if there[0].cost < found[0].cost - TIED:
                    found = there
        return found

    def _result_on_the_body(
        self, state: Interpretation, name: str, side: Side, statement: Statement
    ) -> list[Interpretation]:
        body, found, errors = state.current_body, list[Interpretation](), []
        choices = meanings(state, name, body)
        if (asked := part_meaning(state, name, body)) and all(each.key != asked.key for each in choices):
            choices = [*choices, asked]
        for index, meaning in enumerate(choices[:6]):
            try:
                judged = ResultJudge(state, self.number, name, meaning, side, statement).judged()
            except UnreadableError as error:
                errors.append(error)
                continue
            found += [each.changed(cost=each.cost + 0.004 * index) for each in judged] if index else judged
            if any_good(found, state):
                return found
        if choices and _names_an_extreme(state, name) and state.solver(body.x).stated(choices[0].quantity):
            # This cut has its result already, so a greatest value that differs belongs somewhere else.
            if choices[0].quantity.side == VARIES and found and name not in state.setting.variant.asks:
                return [each.changed(knowledge=state.knowledge) for each in best_of(found)]
            elsewhere = as_part(state, self.number, name, side) if "x" not in names_in(side.tree) else []
            verdict: LineVerdict = "unsupported" if state.sees_truth else "deferred"
            advice = "Cut where the shear is zero, and write that free body's equation."
            return elsewhere or [state.finding(Finding(self.number, "result", verdict, None, advice))]
        if "x" not in names_in(side.tree) and not errors:
            others = [*as_part(state, self.number, name, side), *as_size(state, self.number, name, side)]
            found += (
                others
                if not found or any_good(others, state)
                else [each for each in others if each.findings[-1].verdict == "unsupported"]
            )
        if not found:
            raise (
                errors[0]
                if errors
                else UnreadableError(
                    f"This free body has no force that “{name}” could be. Is a heading missing?"
                )
            )
        return best_of(found)


def _names_an_extreme(state: Interpretation, name: str) -> bool:
    query = state.setting.variant.queries.get(name)
    return is_an_extreme(query) if query else name.lower().endswith(("max", "min"))


def _is_a_component_of_a_load(state: Interpretation, name: str, side: Side) -> bool:
    """`Fy = 12 sin 60` resolves a sloping load, unless there is a joint F."""
    if not re.fullmatch("[FPWQ]_?[xyhv]", name) or name in state.bound or name in state.setting.variant.asks:
        return False
    if any(each.is_placed for each in state.setting.symbols(name)) or any(
        map(partial(is_force, state), names_in(side.tree))
    ):
        return False
    sloping = (
        each.force
        for each in state.setting.structure.loads
        if isinstance(each, PointLoad) and all(each.force)
    )
    typed = evaluated(state, side.tree, None)
    return bool(typed) and any(
        typed and is_near(abs(typed.value), abs(part)) for force in sloping for part in force
    )


def _with_the_closing_sense(state: Interpretation, values: Sequence[Side]) -> Sequence[Side]:
    """In `F = 57/0.6 = 95 kN (C)`, the sense holds for the arithmetic too."""
    if len(values) < 2 or not values[-1].senses or not (size := values[-1].number):
        return values

    def is_that_size(side: Side) -> bool:
        found = None if names_in(side.tree) or side.senses else evaluated(state, side.tree, None)
        return found is not None and is_near(found.value, size)

    return [side._replace(senses=values[-1].senses) if is_that_size(side) else side for side in values]


def _is_panel_total(state: Interpretation, name: str, side: Side) -> bool:
    """A truss's bars have no shear or moment, so V or M there sums the forces beside a panel."""
    setting = state.setting
    if setting.structure.kind != "truss" or name in setting.variant.asks or name in state.bound:
        return False
    symbols = setting.symbols(name)
    if not symbols or (name[:1], symbols[0].sort) not in (("V", "shear"), ("M", "moment")):
        return False
    is_in_a_section = state.heading is not None and state.heading.kind == "section"
    return (name[0] == "V" and len(name) > 1) or (is_in_a_section and side.number is None)


def _tree(state: Interpretation, side: Side) -> Tree:
    if side.unit is None:
        return side.tree
    return Operation("unit", (side.tree, Name(side.unit.name), Number(state.setting.units.factor(side.unit))))


def _without_formulas(state: Interpretation, sides: tuple[Side, ...]) -> tuple[Side, ...]:
    """Without the textbook formula in `Ay = wL/2 = 6(10)/2`, whose letters the next side replaces."""
    if len(sides) < 3:
        return sides

    def is_known(name: str) -> bool:
        return name == "x" or name in state.definitions or state.setting.is_name(name)

    return (sides[0], *(side for side in sides[1:-1] if all(map(is_known, names_in(side.tree)))), sides[-1])
