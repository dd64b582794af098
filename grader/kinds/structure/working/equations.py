"""Judging one typed equation."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice, product
from typing import NamedTuple

from grader.core import printing
from grader.core.expressions import Tree
from grader.marking.reading.text import UnreadableError
from grader.marking.working.expressions import names_in
from grader.marking.working.headings import VARIABLE, WHOLE
from grader.marking.working.labels import Label
from grader.marking.working.results import LineKind, LineVerdict
from grader.marking.working.terms import Term, terms_of, times_number
from grader.statics.actions import Unknown

from . import balances
from .bodies import Body
from .evidence import is_a_sum_of_loads, is_shown, is_shown_term_by_term, may_be_a_guess
from .fitting import REDRAWN, Fault, Fit, Option, Typed, fits, typed_equation
from .interpretation import Finding, Height, HeightEquation, Interpretation, best_of
from .knowledge import NO_LINES, Linear, Lines, Relation, Solved, reduced
from .load_cases import BodyLoad, LoadCase
from .matching import is_near
from .messages import fault_in_words, force_in_words
from .names import (
    UnknownSlopeError,
    choices_of_meanings,
    height_named,
    height_readings,
    numbers,
    sources_of_numbers,
    value_so_far,
    varies_with_x,
)
from .quantities import VARIES
from .reasons import assumptions, free_equations
from .regions import NoBodyError
from .totals import is_a_total_of_moments, with_a_total_of_loads

#: A sum is zero within this share of the sizes of its terms, beside what rounding accounts for.
SUM_TOLERANCE = 0.004
_MOST_BODIES = 24
#: A metre in millimetres, and a foot in inches.
_LARGER_LENGTH = {"mm": 1e3, "in": 12.0}
_OTHER_CASE = 0.05
CHECKED_LATER = "Checked on submitting."
_TO_BE_CHECKED_NOW = " To have it checked now, write each force and its lever arm as a term of its own."


class MismatchError(Exception):
    """The equation is not matched term by term, and the interpretation asked for no more than that."""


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


class EquationJudge:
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

    def judged(self, *, is_simplification: bool = False) -> list[Interpretation]:
        """Raises UnreadableError if it cannot be read on any body that the heading may mean."""
        state = self.state
        if state.heading is None:
            return self._with_no_body()
        if self.reason == "assumption" and (found := self._as_assumption()):
            return found
        exact = [] if is_simplification else [each for case in self._cases() for each in self._exact(case)]
        if exact and min(each.cost for each in exact) < state.cost + REDRAWN:
            return exact
        if exact:
            # It is right only if the student has changed their mind. The lines below may show a slip instead.
            return exact + self._as_a_slip()
        if state.stops_at_a_mismatch:
            raise MismatchError
        attempts = [
            each for case in self._cases() for body in self._bodies(case) for each in self.attempts(body)
        ]
        if not attempts and isinstance(self._error, UnknownSlopeError):
            return self._with_a_slope_not_found(self._error)
        if not attempts:
            raise self._error or UnreadableError("This cannot be read as an equation of the free body.")
        if not is_simplification and (found := self._in_other_units()):
            return found
        if found := self._as_algebra(attempts):
            return found
        close = self._closest(attempts)
        return self._as_a_total(close) or self._unmatched(attempts, close, is_simplification)

    def _in_other_units(self) -> list[Interpretation]:
        """Students work in kN and m where a problem is in N and mm, or in feet where it is in inches."""
        state, units = self.state, self.state.setting.units
        forces = 1.0, 1e3 if units.force.size < 100 else 1e-3
        lengths = dict.fromkeys((1.0, _LARGER_LENGTH.get(units.length.name, 1.0)))
        for length, force in product(lengths, forces):
            if (force, length) == (state.force_scale, state.length_scale):
                continue
            other = state.changed(force_scale=force, length_scale=length)
            judge = EquationJudge(other, self.line, self.sides, self.label)
            if found := [
                judge._accepted(attempt, fit)
                for attempt in judge.attempts(other.current_body)
                if attempt.typed.groups and attempt.typed.constants
                for fit in judge.exact_fits(attempt, bool(self.label))
                if is_near(abs(fit.scale) * (length if fit.balance.turn else 1.0), 1.0)
            ]:
                return found
        return []

    def _with_a_slope_not_found(self, error: UnknownSlopeError) -> list[Interpretation]:
        state = self.state
        if not state.sees_truth:
            return [state.finding(Finding(self.line, "equation", "deferred", None, CHECKED_LATER))]
        found = self._on_the_true_shape().judged()[0]
        if found.findings[-1].verdict != "wrong":
            finding = Finding(self.line, "equation", "unsupported", None, str(error))
            found = found.changed(findings=state.findings).finding(finding)
        return [found.changed(finder=state.finder, body=None)]

    def _on_the_true_shape(self) -> EquationJudge:
        setting = self.state.setting
        joints = setting.variant.analysis.joints
        true_shape = setting.finder({joint: joints[joint][1] for joint in setting.unknown_heights})
        return EquationJudge(
            self.state.changed(finder=true_shape, body=None), self.line, self.sides, self.label
        )

    def _as_a_slip(self) -> list[Interpretation]:
        judge = EquationJudge(self.state.changed(redrawn=frozenset()), self.line, self.sides, self.label)
        attempts = [
            each for each in judge.attempts(self.state.current_body) if not self._has_changed_its_mind(each)
        ]
        slips = [pair for pair in judge._closest(attempts)[:2] if len(pair[1].faults) == 1]
        return [judge._faulted(*pair).changed(redrawn=self.state.redrawn) for pair in slips]

    def _cases(self) -> list[LoadCase]:
        state = self.state
        return (
            [state.case]
            if state.has_declared_case
            else list(dict.fromkeys([state.case, *state.setting.cases]))
        )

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
            EquationJudge(state, self.line, (left, right), label) for left, right, label in state.written[-3:]
        )
        return all(
            any(judge.exact_fits(each, True) or judge.exact_fits(each) for each in judge.attempts(body))
            for judge in above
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

    def _at_other_x(self, attempt: Attempt, options: Sequence[Option]) -> Iterator[Attempt]:
        senses = {**self.state.senses, **_senses(options)}
        for body in attempt.body.samples[1:]:
            typed = typed_equation(self.terms(body.x, attempt.heights), attempt.typed.meanings, senses, ())
            yield Attempt(body, typed, attempt.heights)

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
            for options in _sense_choices(attempt.typed):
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
        for attempt in _one_for_each_meaning(attempts):
            for options in _sense_choices(attempt.typed):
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
            + _OTHER_CASE * (attempt.body.case != self.state.case)
            + self._has_changed_its_mind(attempt)
        )

    def _closes(self, fit: Fit) -> Linear | None:
        """What is left over, if the terms that differ come to the same total on both sides."""
        solver = self.facts(fit.body).solver
        if any(_is_absent(each, fit.body) for each in fit.gap.coefficients):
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

    def _unmatched(
        self, attempts: Sequence[Attempt], close: Sequence[tuple[Attempt, Fit]], is_simplification: bool
    ) -> list[Interpretation]:
        state = self.state
        if state.setting.variant.analysis.is_approximate:
            close = sorted(((each, self._less_substitutions(fit)) for each, fit in close), key=self._badness)
        attempt, fit = close[0]
        is_one_slip = len(fit.faults) == 1 and len(fit.matched.pairs) + len(fit.typed.groups) > 2
        is_one_slip = is_one_slip or bool(self.label and fit.has_only_a_wrong_arm)
        is_one_slip = is_one_slip or any(_is_absent(each, fit.body) for each in fit.gap.coefficients)
        is_one_slip = is_one_slip and not (fit.faults[0].mistake == "missing force" and fit.gap.coefficients)
        if (
            not is_one_slip
            and state.sees_truth
            and self.reason != "assumption"
            and (true := self._if_true(attempts, fit))
        ):
            return true
        if self.reason == "assumption":
            return self._false_assumption(attempt, fit)
        if found := self._as_wrong_arithmetic(
            attempts, is_certain=is_simplification or (not self.label and len(fit.faults) > 1)
        ):
            return found
        is_clear = len(fit.faults) == 1 and fit.matched.pairs
        if not is_clear and (found := self._with_loads_added_up(close[:60])):
            return found
        if not state.sees_truth and (
            self.reason or self._may_be_right or may_be_a_guess(fit, bool(self.label))
        ):
            finding = Finding(self.line, "equation", "deferred")
            if len(fit.typed.groups) > 1:
                # The senses are those of a sum whose unknowns are all in place, or else the usual ones.
                placed = [pair for pair in close[:60] if pair[1].is_natural and not pair[1].gap.coefficients]
                attempt, fit = placed[0] if placed else (attempts[0], fit)
                options = fit.options if placed else [group.options[0] for group in attempt.typed.groups]
                return [self._recorded(attempt, options, finding)]
            # To settle the unknown by the closest fit would let the lines below show whether a guess is true.
            return [
                self._recorded(each, options, finding)
                for each in _one_for_each_meaning(attempts)[:3]
                for options in _sense_choices(each.typed)
            ]
        if (
            self.label
            and isinstance(about := self.label.about, str)
            and about
            and not balances.labelled(self.label, attempt.body)
        ) and len(fit.faults) > 1:
            raise UnreadableError(
                f"There is no joint or cut “{about}” to take moments about. Name a joint, "
                "or give coordinates."
            )
        tied = [
            pair for pair in close if self._badness(pair) < self._badness(close[0]) + 0.25 and pair[1].faults
        ]
        return [self._faulted(*pair) for pair in tied[:4]] or self._not_this_body(attempt, fit)

    def _with_loads_added_up(self, close: Sequence[tuple[Attempt, Fit]]) -> list[Interpretation]:
        """Where one number stands for several loads, the slip is in another term or else in that total."""
        sums = [pair for pair in close if is_a_sum_of_loads(pair[1])]
        if not sums and (not self.state.sees_truth or len(close[0][1].faults) < 2):
            return []
        slips = [
            (attempt, each)
            for attempt, fit in close
            for each in with_a_total_of_loads(fit)
            if len(each.faults) == 1
        ]
        if slips:
            return [self._faulted(*pair) for pair in sorted(slips, key=self._badness)[:2]]
        if not sums and self.label:
            sums = [pair for pair in close if is_a_total_of_moments(pair[1])]
        return [self._wrong_total(*min(sums, key=lambda pair: abs(pair[1].gap.constant)))] if sums else []

    def _wrong_total(self, attempt: Attempt, fit: Fit) -> Interpretation:
        """The loads were added up beforehand. One that is left out or reversed shows in the difference."""
        term, gap = fit.matched.typed_left[0], fit.gap.constant
        for times, mistake in ((1, "missing force"), (2, "sign")):
            for each in fit.matched.expected_left:
                if is_near(-gap, times * each.value):
                    return self._faulted(attempt, fit._replace(faults=[Fault(mistake, each.subject, term)]))
        about = fit.balance.about
        terms = f"The moments of the loads about {about}" if about else "The loads in this direction"
        message = f"{terms} do not add up to {printing.number(abs(term.value))}."
        finding = Finding(
            self.line, "equation", "wrong", "arithmetic", message, fit.body, sources=fit.sources
        )
        return self._recorded(attempt, fit.options, finding)

    def _less_substitutions(self, fit: Fit) -> Fit:
        """It is no fault to write 4V for V + 2V + V, where the method assumes that."""
        others = [each for each in fit.faults if each.subject not in list(fit.gap.coefficients)]
        if not 0 < len(others) < len(fit.faults):
            return fit
        rows = assumptions(self.state, self.facts(fit.body).solver)
        if reduced(Linear(fit.gap.coefficients), rows).coefficients:
            return fit
        return fit._replace(faults=others, gap=fit.gap._replace(coefficients={}))

    def _not_this_body(self, attempt: Attempt, fit: Fit) -> list[Interpretation]:
        message = "This is not an equation of this free body. Write each force as a term of its own."
        return [
            self._recorded(attempt, fit.options, Finding(self.line, "equation", "wrong", "equation", message))
        ]

    def _faulted(self, attempt: Attempt, fit: Fit) -> Interpretation:
        setting, fault = self.state.setting, fit.faults[0]
        terms = len(fit.typed.groups) + len(fit.typed.constants)
        if len(fit.faults) > max(2, terms * 0.7) and not self.label:
            return self._not_this_body(attempt, fit)[0]
        subject = fault.subject.whole if isinstance(fault.subject, BodyLoad) else fault.subject
        finding = Finding(
            self.line,
            "equation",
            "wrong",
            fault.mistake,
            fault_in_words(fit, setting.units if setting.shows_numbers else None),
            # An equation that is mostly wrong is no step of a route.
            attempt.body if len(fit.faults) <= max(1, terms // 2) else None,
            sources=fit.sources | self._other_sources(attempt),
            cause=(fit.body.region.pieces, fault.mistake, subject)
            if fault.mistake in _REPEATED and len(fit.faults) == 1
            else None,
        )
        return self._recorded(attempt, fit.options, finding, 0.02 * len(fit.faults))

    def _false_assumption(self, attempt: Attempt, fit: Fit) -> list[Interpretation]:
        state, options = self.state, [group.options[0] for group in attempt.typed.groups]
        method = state.setting.structure.method if state.setting.variant.analysis.is_approximate else None
        if not state.sees_truth and (method in (None, "tension diagonals") or attempt.typed.constants):
            return [
                self._recorded(
                    attempt, options, Finding(self.line, "assumption", "deferred", None, CHECKED_LATER)
                )
            ]
        message = (
            f"The {method} method does not assume this."
            if method
            else "Nothing is assumed here. Find it from equilibrium."
        )
        return [
            self._recorded(attempt, options, Finding(self.line, "assumption", "wrong", "assumption", message))
        ]

    def _as_wrong_arithmetic(self, attempts: Sequence[Attempt], *, is_certain: bool) -> list[Interpretation]:
        """An equation in only those unknowns that the equations above have already settled."""
        for attempt in attempts[:1] if is_certain else ():
            options, solver = (
                [group.options[0] for group in attempt.typed.groups],
                self.facts(attempt.body).solver,
            )
            form = attempt.typed.linear(options)
            rest = solver.rest_of(form)
            if not rest.coefficients and (rest.givers or not form.coefficients):
                message = "This does not follow from the line above. Check the arithmetic."
                finding = Finding(self.line, "equation", "wrong", "arithmetic", message, sources=rest.sources)
                if not self.state.sees_truth and rest.sources & self.state.claimed:
                    finding = Finding(self.line, "equation", "deferred", None, CHECKED_LATER)
                return [self._recorded(attempt, options, finding)]
        return []

    def _if_true(self, attempts: Sequence[Attempt], closest: Fit | None) -> list[Interpretation]:
        missing = (
            [fault.subject for fault in closest.faults if fault.detail == "not found"] if closest else []
        )
        message = (
            "This is true, but it is not an equation of this free body. Write each force on it as a term."
        )
        if (
            closest
            and missing
            and isinstance(missing[0], Unknown)
            and len(closest.typed.constants) + len(closest.typed.groups) > 2
        ):
            message = (
                f"This is true, but nothing above gives {force_in_words(missing[0], closest.body)}. "
                "Find it first."
            )
        return [
            self._recorded(attempt, options, Finding(self.line, "equation", "unsupported", None, message))
            for attempt in _one_for_each_meaning(attempts)
            for options in _sense_choices(attempt.typed)
            if self._is_true(attempt, options)
            and all(
                self._is_true(each, [g.options[0] for g in each.typed.groups])
                for each in self._at_other_x(attempt, options)
            )
        ][:4]

    def _is_true(self, attempt: Attempt, options: Sequence[Option]) -> bool:
        body, typed, truths = attempt.body, attempt.typed, self.state.setting.truths
        if attempt.heights:
            true_terms = self._on_the_true_shape().terms(body.x, attempt.heights)
            typed = typed._replace(constants=[term for term in true_terms if not term.name])
        form = typed.linear(options)
        terms = [
            each * truths.value(q, body.case.scope, body.x or 0.0) for q, each in form.coefficients.items()
        ]
        size = sum(map(abs, terms)) + abs(form.constant)
        return abs(sum(terms) + form.constant) <= form.error + (0.005 + form.looseness) * size + 1e-9

    def _with_no_body(self) -> list[Interpretation]:
        state = self.state
        message = "There is no free body for this equation. Correct the heading above it."
        finding = Finding(self.line, "equation", "unsupported", None, message)
        attempts = self.attempts(state.current_body)
        if not attempts:
            return [state.finding(finding)]
        true = (
            options
            for options in _sense_choices(attempts[0].typed)
            if state.sees_truth and self._is_true(attempts[0], options)
        )
        options = next(true, None) or [group.options[0] for group in attempts[0].typed.groups]
        return [self._recorded(attempts[0], options, finding)]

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
        cost += sum(option.cost for option in options) + _OTHER_CASE * (body.case != state.case)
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


#: Mistakes in the free body itself, which then show in each of its equations.
_REPEATED = ("missing force", "extra force", "sign", "resultant", "value")


def _is_absent(quantity: Unknown, body: Body) -> bool:
    """A reaction that its support cannot give."""
    return quantity.kind == "reaction" and quantity not in body.quantities.reactions[quantity.joint]


def _senses(options: Iterable[Option]) -> dict[tuple[Unknown, str], int]:
    return {key: sense for option in options for key, sense in option.senses}


def _sense_choices(typed: Typed) -> Iterator[tuple[Option, ...]]:
    return islice(product(*(group.options for group in typed.groups)), 16)


def _one_for_each_meaning(attempts: Sequence[Attempt]) -> list[Attempt]:
    first: dict[object, Attempt] = {}
    for attempt in attempts:
        key = (
            attempt.body.case,
            tuple(each.key for each in attempt.typed.meanings.values()),
            tuple(attempt.heights.values()),
        )
        first.setdefault(key, attempt)
    return list(first.values())[:8]
