"""One typed equation, tried with each choice of body and meanings, and recorded as the student's."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from grader.core.expressions import Tree
from grader.kinds.structure.working.bodies.body import Body
from grader.kinds.structure.working.bodies.load_cases import LoadCase
from grader.kinds.structure.working.so_far.interpretation import (
    Finding,
    Height,
    HeightEquation,
    Interpretation,
)
from grader.kinds.structure.working.so_far.knowledge import NO_LINES, Linear, Lines, Relation, Solved
from grader.kinds.structure.working.so_far.names import (
    choices_of_meanings,
    height_named,
    height_readings,
    numbers,
    sources_of_numbers,
    value_so_far,
    varies_with_x,
)
from grader.marking.reading.text import UnreadableError
from grader.marking.working.expressions import names_in
from grader.marking.working.labels import Label
from grader.marking.working.results import LineVerdict
from grader.marking.working.terms import Term, terms_of, times_number
from grader.statics.actions import Unknown

from .typed import REDRAWN, Option, Typed, typed_equation

_TO_BE_CHECKED_NOW = " To have it checked now, write each force and its lever arm as a term of its own."
CHECKED_LATER = "Checked on submitting."
OTHER_CASE = 0.05


class Attempt(NamedTuple):
    """The equation with one choice of body and of meanings."""

    body: Body
    typed: Typed
    heights: Mapping[str, Height]


class _Facts:
    """The student's values under one load case and at one x, each looked up once."""

    def __init__(self, state: Interpretation, body: Body) -> None:
        self.state, self.solver = state, state.solver(body.x, body.case)
        self._values: dict[Unknown, Solved | None] = {}

    def value(self, quantity: Unknown) -> Solved | None:
        if quantity not in self._values:
            self._values[quantity] = value_so_far(self.state, self.solver, quantity)
        return self._values[quantity]

    def other_values(self, quantity: Unknown) -> list[Solved]:
        """Those stated before the latest, and the true one if a mistake has been quietly put right."""
        found = [each.at(self.solver.x) for each in self.solver.every_stated(quantity)[1:]]
        latest, state = self.value(quantity), self.state
        if state.sees_truth and latest and latest.sources & state.wrong:
            true = state.setting.truths.value(quantity, self.solver.scope, self.solver.x)
            found.append(Solved(true, 0.0, latest.sources - state.wrong))
        return found


class TypedEquation:
    def __init__(
        self,
        state: Interpretation,
        line: int,
        sides: tuple[Tree, Tree],
        label: Label | None,
        reason: str = "",
    ) -> None:
        self.state, self.line, self.sides, self.label, self.reason = state, line, sides, label, reason
        self.names = list(dict.fromkeys(names_in(sides[0]) + names_in(sides[1])))
        self._facts: dict[tuple[LoadCase, float | None], _Facts] = {}
        self._attempts: dict[Body, list[Attempt]] = {}
        self._error: UnreadableError | None = None
        #: Its total is right. While the student types, it is then not called wrong, nor yet right.
        self._may_be_right = False

    def _cases(self) -> list[LoadCase]:
        state = self.state
        return (
            [state.case]
            if state.has_declared_case
            else list(dict.fromkeys([state.case, *state.setting.cases]))
        )

    def terms(self, x: float | None, heights: Mapping[str, Height], *, as_typed: bool = False) -> list[Term]:
        lookup = numbers(self.state, x, heights, as_typed=as_typed)
        terms = terms_of(self.sides[0], lookup) + terms_of(self.sides[1], lookup, -1.0)
        scale, length, symbols = self.state.force_scale, self.state.length_scale, self.state.setting.symbols
        if length != 1:
            moments = {name for name in self.names if any(each.sort == "moment" for each in symbols(name))}
            terms = [times_number(term, 1 / length) if term.name in moments else term for term in terms]
        return terms if scale == 1 else [term if term.name else times_number(term, scale) for term in terms]

    def attempts(self, body: Body) -> list[Attempt]:
        if body not in self._attempts:
            state, found = self.state, list[Attempt]()
            names = [name for name in self.names if height_named(state, name)][:2]
            try:
                for chosen in product(*(height_readings(state, name) for name in names)):
                    heights = dict(zip(names, chosen, strict=True))
                    terms = self.terms(body.x, heights)
                    for meanings in choices_of_meanings(state, terms, body):
                        found.append(
                            Attempt(
                                body, typed_equation(terms, meanings, state.senses, state.redrawn), heights
                            )
                        )
            except UnreadableError as error:
                self._error = self._error or error
            self._attempts[body] = found
        return self._attempts[body]

    def facts(self, body: Body) -> _Facts:
        if (key := (body.case, body.x)) not in self._facts:
            self._facts[key] = _Facts(self.state, body)
        return self._facts[key]

    def _at_other_x(self, attempt: Attempt, options: Sequence[Option]) -> Iterator[Attempt]:
        senses = {**self.state.senses, **_senses(options)}
        for body in attempt.body.samples[1:]:
            typed = typed_equation(self.terms(body.x, attempt.heights), attempt.typed.meanings, senses, ())
            yield Attempt(body, typed, attempt.heights)

    def _other_sources(self, attempt: Attempt) -> Lines:
        """The definitions that it uses, and the heights that a cable's body rests on."""
        state, body = self.state, attempt.body
        sources = sources_of_numbers(state, self.names) if state.definitions else NO_LINES
        sources |= body.mistakes
        if state.setting.unknown_heights:
            cut = (
                body.quantities.members[each.unknown.member]
                for each in body.forces
                if each.unknown.kind == "bar"
            )
            found = (state.heights.get(joint) for member in cut for joint in member.span)
            sources = sources.union(*(each.sources for each in found if each))
        return sources

    @property
    def _unchecked(self) -> LineVerdict:
        return "unsupported" if self.state.sees_truth else "deferred"

    def _recorded(
        self, attempt: Attempt, options: Sequence[Option], finding: Finding, cost: float = 0.0
    ) -> Interpretation:
        """The interpretation with this equation among the student's own, and its unknowns' senses settled."""
        state, (body, typed, heights) = self.state, attempt
        if finding.verdict == "deferred":
            # The words must not depend on why it waits, since that could tell a true guess from a false one.
            has_terms = len(typed.groups) + len(typed.constants) > 2 and not self.reason
            finding = finding._replace(message=CHECKED_LATER + _TO_BE_CHECKED_NOW * has_terms)
        chosen = _senses(options)
        # One term that equals zero holds in either sense.
        settled = chosen if typed.constants or len(chosen) > 1 else {}
        senses = {**state.senses, **settled}
        cost += sum(option.cost for option in options) + OTHER_CASE * (body.case != state.case)
        cost += REDRAWN * self._has_changed_its_mind(attempt)
        changes: dict[str, object] = {
            "senses": senses,
            "bound": {**state.bound, **typed.meanings},
            "case": body.case,
            "body": body if finding.body or finding.mistake or body.case != state.case else state.body,
        }
        if state.redrawn:
            changes["redrawn"] = frozenset(
                key for key in state.redrawn if senses.get(key) == state.senses.get(key)
            )
        if heights:
            changes["height_names"] = {**state.height_names, **heights}
        sources = finding.sources | {self.line}
        if any(each.joint in state.finder.unsettled for each in heights.values()):
            changes["height_equations"] = (
                HeightEquation(self.line, self.sides, sources),
                *state.height_equations,
            )
        else:
            changes["knowledge"] = state.knowledge.with_relation(
                self._relation(attempt, {**senses, **chosen}, sources)
            )
        return state.finding(finding, cost, **changes)

    def _has_changed_its_mind(self, attempt: Attempt) -> bool:
        """Whether it takes a name, or the heading, to mean something other than it did above."""
        state, body = self.state, attempt.body
        if body.case != state.case:
            return False
        if state.written and state.body and body.region.pieces != state.body.region.pieces:
            return True
        return any(
            name in state.bound
            and state.bound[name].quantity != meaning.quantity
            and any(symbol.is_placed for symbol in state.setting.symbols(name))
            and not (body.region.cut and meaning.force.unknown.kind == "cut")
            for name, meaning in attempt.typed.meanings.items()
        )

    def _relation(
        self, attempt: Attempt, senses: Mapping[tuple[Unknown, str], int], sources: Lines
    ) -> Relation:
        body, typed, heights = attempt
        givers, forms = frozenset({self.line}), dict[float | None, Linear]()
        has_x = body.x is not None and varies_with_x(self.state, self.names)

        def at(x: float) -> Linear:
            if (key := x if has_x else None) not in forms:
                terms = [*typed.constants, *(term for group in typed.groups for term, _ in group.terms)]
                if has_x or self.state.definitions:
                    terms = self.terms(key, heights, as_typed=True)
                again = typed_equation(terms, typed.meanings, senses, ())
                form = again.linear([group.options[0] for group in again.groups])
                forms[key] = Linear(*form[:4], sources, givers)
            return forms[key]

        return Relation(self.line, body.case.scope, at(body.x or 0.0).coefficients.keys(), at)


def _senses(options: Iterable[Option]) -> dict[tuple[Unknown, str], int]:
    return {key: sense for option in options for key, sense in option.senses}
