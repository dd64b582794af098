"""Sending a statement about an indeterminate structure to the judge that it belongs to."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence

from grader.core.expressions import Operation, Tree
from grader.kinds.structure.working.bodies.deformation_names import RIGIDITIES, deformation_name, end_named
from grader.kinds.structure.working.so_far.interpretation import (
    MOST_INTERPRETATIONS,
    Finding,
    Interpretation,
    any_good,
    best_of,
)
from grader.kinds.structure.working.so_far.names import is_force
from grader.kinds.structure.working.so_far.setting import Setting
from grader.marking.reading.text import UnreadableError
from grader.marking.working.headings import WHOLE
from grader.marking.working.lines import Line, spellings_of
from grader.marking.working.results import LineVerdict
from grader.marking.working.statements import Side, Statement

from .compatibility import CompatibilityJudge, is_general_form
from .conventions import end_called, movement_called
from .deriving import is_equilibrium
from .one_force import as_one_force
from .reading import force_readings, names_of, subject_of, terms_in, with_equation
from .results import as_fixed_end_moment, as_named_number, with_senses_of_end_moments
from .rewriting import cross_multiplied, with_real_names, without_letters
from .slope_deflection import SlopeDeflectionJudge

#: Judges the statement on its free body.
Usual = Callable[[Interpretation, Statement], list[Interpretation]]

_ALIAS = re.compile(r"[XRQ]_?\d?")
_ON_PRIMARY = (
    "Working on the primary structure is not checked line by line, so this neither earns nor costs marks. "
    "Its results are checked in your compatibility equation."
)


def is_by_slope_deflection(setting: Setting, lines: Sequence[Line]) -> bool:
    """The force method may have a θ_A too, but there it is given a value, and has no M_AB beside it."""
    structure, defined = setting.structure, set[str]()
    for statement in (each for line in lines for each in (line.readings[0] if line.readings else ())):
        names, subject = names_of(statement.sides), subject_of(statement.sides[0])
        sorts = {found.sort for n in names if n not in defined and (found := deformation_name(n, structure))}
        has_moment = any(end_named(name, structure) for name in names)
        has_force = any(setting.symbols(name) for name in names if name not in RIGIDITIES)
        is_turning = "rotation" in sorts and (has_moment or not (subject or has_force))
        joints = {end_named(name, structure)[:1] for name in names}
        is_at_one_joint = has_moment and len(names) > 1 and len(joints) == 1
        is_a_balance = structure.method == "slope-deflection" and is_at_one_joint
        if (
            is_a_balance
            or sorts & {"fixed-end moment", "chord"}
            or (is_turning and not _has_an_angle(statement))
        ):
            return setting.member_ends is not None
        defined.add(subject)
    return False


def _has_an_angle(statement: Statement) -> bool:
    def has(tree: Tree) -> bool:
        return isinstance(tree, Operation) and (
            tree.operator in ("sin", "cos", "tan") or any(map(has, tree.operands))
        )

    return any(has(side.tree) for side in statement.sides)


class DeformationJudge:
    def __init__(self, line: int, usual: Usual) -> None:
        self.line, self.usual = line, usual

    def judged(self, state: Interpretation, statement: Statement) -> list[Interpretation]:
        statement = statement._replace(sides=with_real_names(state, statement.sides))
        if found := self._as_an_alias(state, statement.sides):
            return found
        statement = statement._replace(sides=without_letters(state, statement.sides))
        name = statement.sides[0].name
        if state.setting.is_rigidity(name) and not names_of(statement.sides[-1:]):
            return [as_named_number(state, self.line, statement.sides, may_show=True)]
        by_method = self._by_slope_deflection if state.convention.is_slope_deflection else self._by_forces
        if state.convention.is_on_primary:
            return by_method(state, statement)
        found = _the_better(
            state, statement, by_method, lambda s, each: as_one_force(s, self.line, each.sides)
        )
        is_left_open = state.heading and state.heading.kind == "members" and name and not statement.label
        if is_left_open and not any_good(found, state):
            # Below the free body of a span, `RB = 175 − RA − RC` is about the whole beam again.
            found += _attempt(by_method, state.changed(heading=WHOLE, body=None), statement)
        return found

    def _as_an_alias(self, state: Interpretation, sides: Sequence[Side]) -> list[Interpretation]:
        """`X1 = By` names a redundant."""
        for alias, force in (sides, sides[::-1]) if len(sides) == 2 else ():
            is_new = _ALIAS.fullmatch(alias.name) and alias.name not in (*state.bound, *state.definitions)
            if is_new and any(each.is_placed for each in state.setting.symbols(force.name or "?")):
                aliases = {**state.convention.aliases, **dict.fromkeys(spellings_of(alias.name), force.name)}
                convention = state.convention._replace(aliases=aliases)
                return [state.finding(Finding(self.line, "definition", "correct"), convention=convention)]
        return []

    def _by_slope_deflection(self, state: Interpretation, statement: Statement) -> list[Interpretation]:
        sides, names = statement.sides, names_of(statement.sides)
        named = deformation_name(sides[0].name, state.setting.structure)
        if named and named.sort == "fixed-end moment" and not self._unknowns(state, names):
            return as_fixed_end_moment(state, self.line, sides)
        has_a_force = any(is_force(state, name) for name in names)
        is_new_name = sides[0].name and not is_force(state, sides[0].name)
        if not self._unknowns(state, names) and (is_new_name or not has_a_force):
            return self.usual(state, statement)
        is_ours = all(not is_force(state, name) or end_called(state, name) for name in names)

        def ours(state: Interpretation, statement: Statement) -> list[Interpretation]:
            found = self._each_equality(state, statement)
            return [with_senses_of_end_moments(each, names) for each in found]

        if any(movement_called(state, name) for name in names):
            return ours(state, statement)
        has_a_body = state.heading is not None and state.heading.kind in ("members", "cut", "section")
        if is_ours:
            return _the_better(state, statement, ours, self.usual)
        if len(names) == 1 and len(sides) == 2 and sides[1].number is not None:
            return self.usual(state, statement)
        is_of_ends = not has_a_body and any(name in state.bound or end_called(state, name) for name in names)
        return _the_better(
            state, statement, self.usual, ours, second_names_faults=is_of_ends and not statement.label
        )

    @staticmethod
    def _unknowns(state: Interpretation, names: Sequence[str]) -> list[str]:
        return [name for name in names if end_called(state, name) or movement_called(state, name)]

    def _each_equality(self, state: Interpretation, statement: Statement) -> list[Interpretation]:
        states = [state]
        for index, pair in enumerate(_equalities(state, statement.sides)):
            found: list[Interpretation] = []
            for each in states:
                is_a_force = pair[0].name and not self._unknowns(each, [pair[0].name])
                if index and is_a_force and not names_of(pair[1:]):
                    found += self.usual(each, statement._replace(sides=pair, label=None))
                else:
                    found += SlopeDeflectionJudge(each, self.line, pair, statement.reason).judged()
            states = best_of(found, 1.3)[:MOST_INTERPRETATIONS]
        return states

    def _by_forces(self, state: Interpretation, statement: Statement) -> list[Interpretation]:
        sides, setting = statement.sides, state.setting
        subject, others = subject_of(sides[0]), names_of(sides[1:])
        has_forces = any(is_force(state, name) for name in others)
        is_over_rigidity = deformation_name(subject, setting.structure) and any(
            map(setting.is_rigidity, others)
        )
        if (
            (setting.is_displacement_like(subject) or is_over_rigidity)
            and not has_forces
            and "x" not in others
        ):
            values = [side for side in sides[1:] if not side.name or side.name in state.definitions]
            found = state
            for named in (side for side in sides if side not in values) if values else ():
                found = as_named_number(found, self.line, [named, *values])
            return [found] if values else [state.finding(Finding(self.line, "other", "correct"))]
        if is_general_form(state, sides):
            message = "A general form. It is checked when you write it with its numbers."
            return [state.finding(Finding(self.line, "other", "correct", None, message))]
        is_bare = len(sides) == 2 and sides[0].name and sides[1].number is not None
        if statement.label or is_bare:
            found_usually = [] if state.convention.is_on_primary else self.usual(state, statement)
            return found_usually or [self._on_the_primary(state)]
        if state.convention.is_on_primary:
            found_here = _attempt(self._as_compatibility, state, statement)
            if not self._has_ei(state, sides):
                found_here = [each for each in found_here if each.findings[-1].verdict == "correct"]
            return found_here or [self._on_the_primary(state)]
        if self._has_ei(state, sides):
            return _the_better(state, statement, self._as_compatibility, self.usual)
        return _the_better(
            state, statement, self.usual, self._as_compatibility, second_names_faults=not sides[0].name
        )

    @staticmethod
    def _has_ei(state: Interpretation, sides: Sequence[Side]) -> bool:
        """Whether it is plainly about displacements."""
        names = (name for name in names_of(sides) if not is_force(state, name))
        return any(name in RIGIDITIES or state.setting.is_displacement_like(name) for name in names)

    def _on_the_primary(self, state: Interpretation) -> Interpretation:
        verdict: LineVerdict = "unsupported" if state.sees_truth else "deferred"
        return state.finding(Finding(self.line, "other", verdict, None, _ON_PRIMARY))

    def _as_compatibility(self, state: Interpretation, statement: Statement) -> list[Interpretation]:
        """The first equals sign makes the equation. Any later ones are judged as its algebra."""
        first, second, *later = statement.sides
        if found := self._as_equilibrium(state, (first, second)):
            states = found
        else:
            states = CompatibilityJudge(state, self.line, cross_multiplied(first, second)).judged()
        states = [each.changed(convention=each.convention._replace(is_on_primary=False)) for each in states]
        if later:
            rest = statement._replace(sides=(first, *later))
            states = [after for each in states for after in self.usual(each, rest)]
        return best_of(states)

    def _as_equilibrium(self, state: Interpretation, sides: Sequence[Side]) -> list[Interpretation]:
        """Such as a member's shear from its end moments, written with no free body."""
        names = names_of(sides)
        is_of_ends = any(end_named(name, state.setting.structure) for name in names)
        if not state.sees_truth or not (is_of_ends or sides[0].name):
            return []
        return [
            with_equation(each, self.line, form, frozenset()).finding(
                Finding(self.line, "equation", "correct", step=("balance", frozenset(form.coefficients)))
            )
            for each, form in force_readings(state, terms_in(state, sides, {}))
            if is_equilibrium(each, form)
        ]


def _attempt(judge: Usual, state: Interpretation, statement: Statement) -> list[Interpretation]:
    try:
        return judge(state, statement)
    except UnreadableError:
        return []


def _the_better(
    state: Interpretation,
    statement: Statement,
    first: Usual,
    second: Usual,
    *,
    second_names_faults: bool = False,
) -> list[Interpretation]:
    """What either judge finds right is right. Otherwise one that can read it gives the verdict."""
    results = []
    for judge in (first, second):
        results.append(_attempt(judge, state, statement))
        if any_good(results[-1], state):
            return results[-1]
    for found in reversed(results) if second_names_faults else results:
        if any(each.findings[-1].verdict != "unreadable" for each in found):
            return found
    # Neither can read it, so the error of the first is raised again.
    return results[0] or results[1] or first(state, statement) or second(state, statement)


def _equalities(state: Interpretation, sides: Sequence[Side]) -> Iterator[tuple[Side, Side]]:
    """In `θ_A = θ_C = 0` each name has the last value. In any other chain, the first side has each."""
    ends_in_a_value = len(sides) > 2 and not names_of(sides[-1:])
    if ends_in_a_value and sides[0].name and sides[1].name and end_called(state, sides[1].name):
        # In `MA = M_AB = 30.5`, the value is found for the end first, and the reaction repeats it.
        yield from _equalities(state, sides[1:])
        yield sides[0], sides[-1]
    elif ends_in_a_value and all(map(subject_of, sides[:-1])):
        yield from ((side, sides[-1]) for side in sides[:-1])
    else:
        yield from ((sides[0], side) for side in sides[1:])
