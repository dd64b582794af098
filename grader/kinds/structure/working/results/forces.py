"""Judging a result, `NAME = VALUE`, against the student's own equations."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.core.units import FORCE, MOMENT
from grader.kinds.structure.working.bodies.body import SAMPLES, Body
from grader.kinds.structure.working.bodies.meanings import Meaning, sign_of
from grader.kinds.structure.working.bodies.quantities import VARIES
from grader.kinds.structure.working.equations.attempts import CHECKED_LATER
from grader.kinds.structure.working.equations.typed import REDRAWN
from grader.kinds.structure.working.so_far.by_statics import by_statics
from grader.kinds.structure.working.so_far.inspection import by_inspection, from_two_terms
from grader.kinds.structure.working.so_far.interpretation import Finding, Interpretation
from grader.kinds.structure.working.so_far.knowledge import Solved, Stated
from grader.kinds.structure.working.so_far.names import at_a_glance, evaluated, varies_with_x
from grader.kinds.structure.working.so_far.reasons import free_equations
from grader.marking.reading.text import UnreadableError
from grader.marking.working.expressions import names_in
from grader.marking.working.results import LineVerdict
from grader.marking.working.statements import Side, Statement
from grader.marking.working.terms import rounding_of

#: A result agrees with its equation within this share, beside what rounding accounts for.
RESULT_TOLERANCE = 0.01
#: A result that rests on a mistake is still called correct if it is this close to the truth.
_STILL_TRUE = 0.005
NO_SUPPORT = "Nothing above gives this. Show the free body and the equation that it comes from."


class Sign(NamedTuple):
    """The quantity is `sign` times the typed value, over the meaning's factor."""

    sign: int
    #: The sense of the name that this settles, if it does.
    sense: int | None = None
    cost: float = 0.0
    #: Whether it stands only if some equation gives it.
    needs_support: bool = False


def agrees(typed: Solved, expected: Solved, tolerance: float = RESULT_TOLERANCE) -> bool:
    slack = tolerance * abs(expected.value) + expected.error + typed.error + 1e-9
    return abs(typed.value - expected.value) <= slack


class ResultJudge:
    """For one meaning of the name."""

    def __init__(
        self, state: Interpretation, line: int, name: str, meaning: Meaning, side: Side, statement: Statement
    ) -> None:
        self.state, self.line, self.name, self.meaning = state, line, name, meaning
        self.side, self.reason = side, statement.reason
        self.body = state.current_body
        quantity = meaning.quantity
        self.scale = self._unit_factor() / meaning.factor
        is_function = quantity.side == VARIES or state.case.moves
        self.samples = self.body.samples if is_function and self.body.segment else [self.body]
        self.xs = [body.x for body in self.samples]
        if quantity.side == VARIES and quantity not in self.body.unknowns:
            low, high = state.finder.segment_of(quantity, state.case)
            self.xs = [low + share * (high - low) for share in SAMPLES]
        self.has_x = varies_with_x(state, names_in(side.tree))
        self.typed = [self._typed(x) for x in self.xs]

    def _unit_factor(self) -> float:
        unit, units = self.side.unit, self.state.setting.units
        if unit is None:
            return self.state.unit_of(self.meaning)
        wanted = MOMENT if self.meaning.force.unknown.component == "moment" else FORCE
        if unit.dimension != wanted and self.state.case.is_given:
            raise UnreadableError(
                f"{unit} measures {unit.dimension.noun}, but {self.name} is {wanted.noun}, "
                f"such as {units.unit(wanted)}."
            )
        return units.factor(unit)

    def _typed(self, x: float | None) -> Solved:
        if (found := evaluated(self.state, self.side.tree, x)) is None:
            raise UnreadableError("A name in this has no value yet.")
        # A lone number's own rounding is the student's to get right.
        return (
            found._replace(error=min(found.error, 0.02 * abs(found.value)))
            if self.side.number is not None
            else found
        )

    def judged(self) -> list[Interpretation]:
        signs = list(self._signs())
        given = [list(self._given(x)) for x in self.xs]
        found = [each for sign in signs if (each := self._if_given(sign, given))]
        if not any(each.cost < self.state.cost + REDRAWN for each in found):
            found += self._from_the_body() or self._otherwise(
                [sign for sign in signs if not sign.needs_support], given[0]
            )
        return found

    def _signs(self) -> Iterator[Sign]:
        state, meaning = self.state, self.meaning
        assumed = state.senses.get(meaning.key)
        if self.side.senses and not self.has_x:
            real = sign_of(self.side.senses[0], meaning, self.body)
            is_negative = self.typed[0].value < 0
            for sign in (real,) if real else (assumed or meaning.usual, -(assumed or meaning.usual)):
                yield Sign(-sign if is_negative else sign)
                if is_negative:
                    # As in "-9.5 kN ↑", where the arrow is the sense that was assumed.
                    yield Sign(sign, cost=0.01)
        elif assumed:
            yield Sign(assumed, assumed)
            if meaning.key in state.redrawn:
                yield Sign(-assumed, -assumed, REDRAWN, True)
        else:
            is_fixed = meaning.key[1].startswith("asked")
            yield Sign(meaning.usual, meaning.usual)
            if not is_fixed:
                yield Sign(-meaning.usual, -meaning.usual, 0.001, meaning.has_usual_sense)

    def _given(self, x: float | None) -> Iterator[Solved]:
        """Every value that the lines above give the quantity."""
        state, quantity = self.state, self.meaning.quantity
        solver = state.solver(x)
        for solved in solver.solutions(quantity, (), state.wrong):
            yield solved
            if not solved.sources & state.claimed and self._is_typed(solved, x):
                return
        yield from (each.at(solver.x) for each in solver.every_stated(quantity)[:1])
        yield from at_a_glance(state, solver, quantity)
        if free := free_equations(state, solver, self.reason, [quantity]):
            yield from solver.solutions(quantity, free, state.wrong)
        quantities = self.body.quantities
        if (
            quantities.is_absent(quantity)
            or quantities.is_assumed_zero(quantity)
            or (
                quantity.kind != "reaction"
                and quantity.kind != "bar"
                and quantities.is_plainly_zero(quantity)
            )
        ):
            yield Solved(0.0)
        if self.reason == "inspection" and state.sees_truth:
            yield from by_inspection(state, solver, quantity)
        if state.sees_truth and state.setting.is_indeterminate and state.case.is_given and x is None:
            yield from by_statics(state, quantity, self.side.tree, self.typed[0].value)

    def _is_typed(self, solved: Solved, x: float | None) -> bool:
        typed = self.typed[self.xs.index(x)].times(self.scale)
        return any(agrees(typed.times(sign.sign), solved) for sign in self._signs())

    def _if_given(
        self, sign: Sign, given: Sequence[Sequence[Solved]], body: Body | None = None
    ) -> Interpretation | None:
        state, best = self.state, list[Solved]()
        for typed, values in zip(self.typed, given, strict=True):
            value = typed.times(sign.sign * self.scale)
            agreeing = [each for each in values if agrees(value, each)]
            if not agreeing:
                return None
            best.append(
                min(
                    agreeing,
                    key=lambda each: (bool(each.givers & state.claimed), bool(each.sources & state.wrong)),
                )
            )
        solved = best[0]
        sources = solved.sources | self.typed[0].sources
        verdict: LineVerdict = "correct"
        message = ""
        if not state.sees_truth and (self.reason or solved.givers & state.claimed):
            verdict, message = "deferred", CHECKED_LATER
        elif solved.givers & state.claimed:
            verdict, message = "unsupported", "This comes from a line that nothing above gives."
        elif sources & state.wrong and not self._is_true(sign, _STILL_TRUE):
            verdict, message = (
                "follows",
                f"This follows from the mistake on line {min(sources & state.wrong)}.",
            )
        elif not state.sees_truth and sources & state.claimed:
            message = f"Right if line {min(sources & state.claimed)} is, which is checked on submitting."
        finding = Finding(self.line, "result", verdict, None, message, body, self.meaning.quantity, sources)
        drift = abs(self.typed[0].value * sign.sign * self.scale - solved.value)
        return self._stated(sign, finding, drift + min(solved.error, 0.005 * abs(solved.value)))

    def _from_the_body(self) -> list[Interpretation]:
        """`BG = 38` is itself an equation where the body has one of just those two terms."""
        state = self.state
        if not state.sees_truth or state.heading is None:
            return []
        signs = [sign for sign in self._signs() if sign.cost < REDRAWN]
        given = [
            list(from_two_terms(state, body, self.meaning.quantity, may_be_zero=not self.typed[0].value))
            for body in self.samples
        ]
        found = (self._if_given(sign, given, self.body) for sign in signs if len(given) == len(self.xs))
        return [each for each in found if each]

    def _is_true(self, sign: Sign, tolerance: float) -> bool:
        state = self.state
        if not state.sees_truth:
            return False
        truths, scope = state.setting.truths, state.case.scope
        for x, typed in zip(self.xs, self.typed, strict=True):
            true = truths.value(self.meaning.quantity, scope, x or 0.0)
            value = typed.times(sign.sign * self.scale)
            if not agrees(value if self.has_x else value._replace(error=0.0), Solved(true), tolerance):
                return False
        return True

    def _otherwise(self, signs: Sequence[Sign], given: Sequence[Solved]) -> list[Interpretation]:
        """No line above gives this value."""
        state, quantity = self.state, self.meaning.quantity
        true = next((sign for sign in signs if self._is_true(sign, RESULT_TOLERANCE)), None)
        sound = next((each for each in given if not each.sources & (state.wrong | state.claimed)), None)
        blank = Finding(self.line, "result", "correct", quantity=quantity)
        if true and sound:
            return [self._stated(true, blank._replace(sources=sound.sources))]
        if not given and state.sees_truth and not state.setting.needs_its_equations and self._is_redundant():
            if true:
                return [
                    self._stated(true, blank._replace(message="Taken as a redundant.", is_redundant=True))
                ]
            message = "This is taken as a redundant, and its value is not right."
            return [
                self._stated(
                    signs[0],
                    blank._replace(verdict="wrong", mistake="value", message=message, is_redundant=True),
                )
            ]
        if true:
            message = (
                NO_SUPPORT if not self.reason else f"It is true, but not by {self.reason}. Show its equation."
            )
            return [self._stated(true, blank._replace(verdict="unsupported", message=message))]
        if not state.sees_truth and (
            self.reason or not given or any(each.givers & state.claimed for each in given)
        ):
            # Nothing shows which way it was assumed, so the lines below must be free to take it either way.
            finding = blank._replace(verdict="deferred", message=CHECKED_LATER)
            return [self._stated(sign, finding) for sign in self._signs() if sign.cost < REDRAWN]
        if not given:
            message = "This is not right, and no equation above gives it."
            is_reversed = self._is_true(Sign(-signs[0].sign), RESULT_TOLERANCE)
            finding = blank._replace(
                verdict="wrong",
                mistake="sign" if is_reversed else "no working",
                message=message,
                cause="bare",
            )
            return [self._stated(signs[0], finding)]
        mistake, message = self._slip(signs[0], given[0])
        if mistake == "unit" and given[0].givers & state.wrong:
            # The wrong equation may have been in these units itself.
            return [self._stated(signs[0], blank._replace(verdict="follows", sources=given[0].sources))]
        return [
            self._stated(
                signs[0],
                blank._replace(verdict="wrong", mistake=mistake, message=message, sources=given[0].sources),
            )
        ]

    def _is_redundant(self) -> bool:
        state = self.state
        known = [
            quantity
            for scope, quantity in state.knowledge.stated
            if scope == state.case.scope and quantity.side != VARIES
        ]
        return self.meaning.quantity.side != VARIES and state.setting.truths.is_redundant(
            self.meaning.quantity, known
        )

    def _slip(self, sign: Sign, expected: Solved) -> tuple[str, str]:
        typed = self.typed[0].times(sign.sign * self.scale)
        origin = (
            f"line {max(expected.givers)}"
            if expected.givers and max(expected.givers) != self.line
            else "your equation"
        )
        if agrees(typed.times(-1.0), expected):
            if self.side.senses:
                return "sign", f"The size is right, but {origin} gives the opposite sense."
            return "sign", f"The size is right, but {origin} gives the opposite sign."
        if any(agrees(typed.times(factor), expected) for factor in (1e3, 1e-3, 12.0, 1 / 12)):
            return "unit", f"This is not in the units of {origin}. Check the unit."
        return "arithmetic", f"This is not what {origin} gives. Check the arithmetic."

    def _stated(self, sign: Sign, finding: Finding, drift: float = 0.0) -> Interpretation:
        state, meaning, tree = self.state, self.meaning, self.side.tree
        sources, givers = finding.sources | self.typed[0].sources | {self.line}, frozenset({self.line})
        factor = sign.sign * self.scale

        def solved(typed: Solved) -> Solved:
            error = typed.error if self.side.number is None else rounding_of(typed.value)
            return Solved(
                typed.value * factor, error * abs(factor) + drift * (not is_function), sources, givers
            )

        is_function = len(self.xs) > 1 and self.side.number is None
        first = solved(self.typed[0])

        def at(x: float) -> Solved:
            return solved(evaluated(state, tree, x) or self.typed[0]) if is_function else first

        senses, redrawn = state.senses, state.redrawn
        if sign.sense and first.value:
            senses = {**senses, meaning.key: sign.sense}
        elif self.side.senses and self.typed[0].value > 0 and senses.get(meaning.key) == -sign.sign:
            redrawn = redrawn | {meaning.key}
        own = state.bound.get(self.name)
        if meaning.key[1].startswith("asked") and own and first.value and senses.get(own.key) == -sign.sign:
            # The name had the other sense in its equation, so from here on it may have either.
            redrawn = redrawn | {own.key}
            note = f"Read with the sign that the part asks for. Your equation took {self.name} the other way."
            finding = finding._replace(message=finding.message or note)
        if not (meaning.quantity.side == VARIES or state.case.moves):
            finding = finding._replace(size=abs(first.value * meaning.factor))
        stated = Stated(self.line, at, self.body.segment if state.case.moves else None)
        return state.finding(
            finding,
            sign.cost,
            senses=senses,
            redrawn=redrawn,
            bound={**state.bound, self.name: meaning}
            if not meaning.key[1].startswith("asked")
            else state.bound,
            knowledge=state.knowledge.with_value(state.case.scope, meaning.quantity, stated),
        )
