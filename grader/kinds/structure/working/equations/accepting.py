"""The ways in which a typed equation can be right."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, product

from grader.kinds.structure.working.bodies import balances
from grader.kinds.structure.working.bodies.body import Body
from grader.kinds.structure.working.bodies.load_cases import LoadCase
from grader.kinds.structure.working.bodies.quantities import VARIES
from grader.kinds.structure.working.bodies.regions import NoBodyError
from grader.kinds.structure.working.so_far.interpretation import (
    Finding,
    Interpretation,
    best_of,
)
from grader.kinds.structure.working.so_far.knowledge import NO_LINES, Linear, reduced
from grader.kinds.structure.working.so_far.reasons import free_equations
from grader.marking.reading.text import UnreadableError
from grader.marking.working.headings import VARIABLE, WHOLE
from grader.marking.working.results import LineKind, LineVerdict

from .attempts import OTHER_CASE, Attempt, TypedEquation
from .evidence import is_a_sum_of_loads, is_shown, is_shown_term_by_term, may_be_a_guess
from .fitting import Fit, fits
from .matching import is_near
from .typed import Option, Typed

#: A metre in millimetres, and a foot in inches.
_LARGER_LENGTH = {"mm": 1e3, "in": 12.0}
_MOST_BODIES = 24
#: A sum is zero within this share of the sizes of its terms, beside what rounding accounts for.
SUM_TOLERANCE = 0.004


class RightEquation(TypedEquation):
    """Each method gives no interpretation if the equation is not right in that way."""

    def _in_other_units(self) -> list[Interpretation]:
        """Students work in kN and m where a problem is in N and mm, or in feet where it is in inches."""
        state, units = self.state, self.state.setting.units
        forces = 1.0, 1e3 if units.force.size < 100 else 1e-3
        lengths = dict.fromkeys((1.0, _LARGER_LENGTH.get(units.length.name, 1.0)))
        for length, force in product(lengths, forces):
            if (force, length) == (state.force_scale, state.length_scale):
                continue
            other = state.changed(force_scale=force, length_scale=length)
            judge = type(self)(other, self.line, self.sides, self.label)
            if found := [
                judge._accepted(attempt, fit)
                for attempt in judge.attempts(other.current_body)
                if attempt.typed.groups and attempt.typed.constants
                for fit in judge.exact_fits(attempt, bool(self.label))
                if is_near(abs(fit.scale) * (length if fit.balance.turn else 1.0), 1.0)
            ]:
                return found
        return []

    def _bodies(self, case: LoadCase) -> Iterator[Body]:
        """The body in hand, and then the others that also fit the equations written under this heading."""
        state = self.state
        if state.body and state.body.case == case and not state.body.mistakes:
            yield state.body
        try:
            bodies: Iterable[Body] = islice(state.finder.bodies(state.heading or WHOLE, case), _MOST_BODIES)
            if state.heading and state.heading.at == VARIABLE and not state.body:
                # Two segments may share an equation. One that has been done already is the less likely.
                bodies = sorted(bodies, key=self._has_been_done)
            for body in bodies:
                if body is not state.body and (case != state.case or self._fits_those_above(body)):
                    yield body
        except (UnreadableError, NoBodyError) as error:
            self._error = self._error or UnreadableError(str(error))
        if state.body_as_drawn and state.body_as_drawn.case == case:
            yield state.body_as_drawn

    def _has_been_done(self, body: Body) -> bool:
        stated = self.state.knowledge.stated
        return any(each.side == VARIES and (body.case.scope, each) in stated for each in body.unknowns)

    def _fits_those_above(self, body: Body) -> bool:
        state = self.state
        if body.case.moves or not state.body or body.region.pieces == state.body.region.pieces:
            return True
        above = (
            type(self)(state, self.line, (left, right), label) for left, right, label in state.written[-3:]
        )
        return all(
            any(judge.exact_fits(each, True) or judge.exact_fits(each) for each in judge.attempts(body))
            for judge in above
        )

    def _exact(self, case: LoadCase) -> list[Interpretation]:
        """What the label says is tried first. An equation that is right under another is still right."""
        for as_labelled in (True, False) if self.label else (False,):
            for body in self._bodies(case):
                for attempt in self.attempts(body):
                    if found := [
                        self._accepted(attempt, fit) for fit in self.exact_fits(attempt, as_labelled)
                    ]:
                        return found
        return []

    def exact_fits(self, attempt: Attempt, as_labelled: bool = False) -> list[Fit]:
        """With the first sum of forces or moments that the equation matches term by term."""
        body, facts = attempt.body, self.facts(attempt.body)
        for balance in balances.labelled(self.label, body) if as_labelled else balances.likely(body):
            found = [
                fit
                for fit in fits(attempt.typed, body, balance, facts, most_missing=0, exact=True)
                if self._is_enough(fit) and self._holds_at_other_x(attempt, fit)
            ]
            if found:
                return found
        return []

    def _is_enough(self, fit: Fit) -> bool:
        is_labelled = self.label is not None
        return is_shown_term_by_term(fit) and (self.state.sees_truth or not may_be_a_guess(fit, is_labelled))

    def _holds_at_other_x(self, attempt: Attempt, fit: Fit) -> bool:
        for other in self._at_other_x(attempt, fit.options):
            sums = balances.labelled(self.label, other.body), [fit.balance], balances.likely(other.body)
            every = (
                each
                for candidates in sums
                for balance in candidates
                for each in fits(
                    other.typed, other.body, balance, self.facts(other.body), most_missing=2, exact=False
                )
            )
            if not any(not each.faults or self._closes(each) is not None for each in every):
                return False
        return True

    def _as_assumption(self) -> list[Interpretation]:
        state, body = self.state, self.state.current_body
        solver = state.solver(body.x)
        found = []
        for attempt in self.attempts(body):
            for options in sense_choices(attempt.typed):
                form = attempt.typed.linear(options)
                kept = {
                    q: each for q, each in form.coefficients.items() if not body.quantities.is_assumed_zero(q)
                }
                rows = free_equations(state, solver, "", kept)
                if form.coefficients and not form.constant and not reduced(Linear(kept), rows).coefficients:
                    found.append(
                        self._recorded(attempt, options, Finding(self.line, "assumption", "correct"))
                    )
        return found

    def _as_algebra(self, attempts: Sequence[Attempt]) -> list[Interpretation]:
        """An equation that only rearranges those above, or puts numbers into them."""
        state, found = self.state, list[Interpretation]()
        for attempt in one_for_each_meaning(attempts):
            for options in sense_choices(attempt.typed):
                rests = [
                    self._rest(
                        each, options if each is attempt else [g.options[0] for g in each.typed.groups]
                    )
                    for each in (attempt, *self._at_other_x(attempt, options))
                ]
                if (rest := rests[0]) and all(rests):
                    is_claim = rest.givers & state.claimed or any(
                        (value := self.facts(attempt.body).value(group.quantity))
                        and value.givers & state.claimed
                        for group in attempt.typed.groups
                    )
                    verdict = (
                        self._unchecked
                        if is_claim
                        else "follows"
                        if rest.sources & state.wrong
                        else "correct"
                    )
                    kind: LineKind = "equation" if rest.sources else "assumption"
                    found.append(
                        self._recorded(
                            attempt, options, Finding(self.line, kind, verdict, sources=rest.sources)
                        )
                    )
        return found

    def _rest(self, attempt: Attempt, options: Sequence[Option]) -> Linear | None:
        """What the equation rests on, if it comes to 0 = 0 with the student's own values and equations."""
        form, solver = attempt.typed.linear(options), self.facts(attempt.body).solver
        if attempt.typed.groups and not form.coefficients:
            return None
        rest = solver.rest_of(form, free_equations(self.state, solver, self.reason, form.coefficients))
        size = sum(abs(term.value) for term in attempt.typed.constants)
        size += sum(
            abs(each * known.value) for q, each in form.coefficients.items() if (known := solver.stated(q))
        )
        is_zero = not rest.coefficients and abs(rest.constant) <= rest.error + SUM_TOLERANCE * size + 1e-9
        # With no source, only "plainly zero" says so, and that needs an equation or a reason.
        is_idle = form.coefficients and all(map(solver.is_zero, form.coefficients)) and not rest.sources
        return rest if is_zero and not is_idle else None

    def _closest(self, attempts: Sequence[Attempt]) -> list[tuple[Attempt, Fit]]:
        """The ways to line it up with a body's equation, those with the fewest faults first."""
        found: list[tuple[Attempt, Fit]] = []
        for attempt in attempts[:_MOST_BODIES]:
            body, facts = attempt.body, self.facts(attempt.body)
            named = balances.labelled(self.label, body)
            sums = named or [each for each in balances.likely(body) if not self.label or each.turn]
            for most_missing in (99,) if named else (1, 3, 99):
                every = [
                    (attempt, fit)
                    for balance in sums
                    for fit in fits(
                        attempt.typed, body, balance, facts, most_missing=most_missing, exact=False
                    )
                ]
                found += every
                if every:
                    break
        return sorted(found, key=self._badness)

    def _badness(self, pair: tuple[Attempt, Fit]) -> float:
        attempt, fit = pair
        return (
            fit.badness
            + OTHER_CASE * (attempt.body.case != self.state.case)
            + self._has_changed_its_mind(attempt)
        )

    def _closes(self, fit: Fit) -> Linear | None:
        """What is left over, if the terms that differ come to the same total on both sides."""
        solver = self.facts(fit.body).solver
        if any(fit.body.quantities.is_absent(each) for each in fit.gap.coefficients):
            return None
        rest = solver.rest_of(
            fit.gap,
            free_equations(self.state, solver, self.reason, fit.gap.coefficients)
            if fit.gap.coefficients
            else (),
        )
        return rest if not rest.coefficients and abs(rest.constant) <= rest.error + 1e-9 else None

    def _as_a_total(self, close: Sequence[tuple[Attempt, Fit]]) -> list[Interpretation]:
        """Loads that are added up beforehand, or an unknown that is replaced by means of another equation."""
        found: list[Interpretation] = []
        # Among so many sums, one may come to the right total by chance. It then explains few of the terms.
        most = min(max(fit.unexplained, 1) + (len(fit.faults) > 1) for _, fit in close[:60])
        for attempt, fit in close[:60]:
            if fit.unexplained > most or (found and attempt.body is not found[0].body):
                continue
            if self.label and [each.detail for each in fit.faults] == ["no part"]:
                continue
            if fit.faults and is_shown(fit, bool(self.label)) and (rest := self._closes(fit)):
                # To confirm the sum of the given loads tells a student nothing that the figure does not.
                is_safe = (
                    self.state.sees_truth
                    or is_a_sum_of_loads(fit)
                    or not (fit.matched.typed_left or may_be_a_guess(fit, bool(self.label)))
                )
                self._may_be_right = True
                if is_safe and self._holds_at_other_x(attempt, fit):
                    found.append(self._accepted(attempt, fit, rest))
        return best_of(found)[:4]

    def _accepted(self, attempt: Attempt, fit: Fit, rest: Linear | None = None) -> Interpretation:
        state = self.state
        sources = fit.sources | (rest.sources if rest else NO_LINES) | self._other_sources(attempt)
        # A value that stands in the equation by name does not make the equation itself depend on a mistake.
        is_replaced = fit.matched.typed_left or len(fit.gap.coefficients) > 1
        as_numbers = sources if not rest or is_replaced else sources - rest.sources
        verdict: LineVerdict = "follows" if as_numbers & state.wrong else "correct"
        finding = Finding(self.line, "equation", verdict, body=attempt.body, sources=sources)
        twin = self._recorded(attempt, fit.options, finding)
        twin.written = state.written if rest else (*state.written, (*self.sides, self.label))
        return twin


def sense_choices(typed: Typed) -> Iterator[tuple[Option, ...]]:
    return islice(product(*(group.options for group in typed.groups)), 16)


def one_for_each_meaning(attempts: Sequence[Attempt]) -> list[Attempt]:
    first: dict[object, Attempt] = {}
    for attempt in attempts:
        key = (
            attempt.body.case,
            tuple(each.key for each in attempt.typed.meanings.values()),
            tuple(attempt.heights.values()),
        )
        first.setdefault(key, attempt)
    return list(first.values())[:8]
