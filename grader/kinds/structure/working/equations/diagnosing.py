"""What to say of an equation that is not right: whether it is at least true, and which term is at fault."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Self

from grader.core import printing
from grader.kinds.structure.working.bodies import balances
from grader.kinds.structure.working.bodies.load_cases import BodyLoad
from grader.kinds.structure.working.so_far.interpretation import (
    Finding,
    Interpretation,
)
from grader.kinds.structure.working.so_far.knowledge import Linear, reduced
from grader.kinds.structure.working.so_far.reasons import assumptions
from grader.marking.reading.text import UnreadableError
from grader.statics.actions import Unknown

from .accepting import RightEquation, one_for_each_meaning, sense_choices
from .attempts import CHECKED_LATER, Attempt
from .evidence import is_a_sum_of_loads, may_be_a_guess
from .fitting import Fault, Fit
from .matching import is_near
from .messages import fault_in_words, force_in_words
from .totals import is_a_total_of_moments, with_a_total_of_loads
from .typed import Option

#: Mistakes in the free body itself, which then show in each of its equations.
_REPEATED = ("missing force", "extra force", "sign", "resultant", "value")


class WrongEquation(RightEquation):
    def _on_the_true_shape(self) -> Self:
        setting = self.state.setting
        joints = setting.variant.analysis.joints
        true_shape = setting.finder({joint: joints[joint][1] for joint in setting.unknown_heights})
        return type(self)(self.state.changed(finder=true_shape, body=None), self.line, self.sides, self.label)

    def _unmatched(
        self, attempts: Sequence[Attempt], close: Sequence[tuple[Attempt, Fit]], is_simplification: bool
    ) -> list[Interpretation]:
        state = self.state
        if state.setting.variant.analysis.is_approximate:
            close = sorted(((each, self._less_substitutions(fit)) for each, fit in close), key=self._badness)
        attempt, fit = close[0]
        is_one_slip = len(fit.faults) == 1 and len(fit.matched.pairs) + len(fit.typed.groups) > 2
        is_one_slip = is_one_slip or bool(self.label and fit.has_only_a_wrong_arm)
        is_one_slip = is_one_slip or any(fit.body.quantities.is_absent(each) for each in fit.gap.coefficients)
        # A force in the wrong sum is a mistake even where it happens to be zero.
        is_one_slip = is_one_slip or bool(self.label and [each.detail for each in fit.faults] == ["no part"])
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
                for each in one_for_each_meaning(attempts)[:3]
                for options in sense_choices(each.typed)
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
            for attempt in one_for_each_meaning(attempts)
            for options in sense_choices(attempt.typed)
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
