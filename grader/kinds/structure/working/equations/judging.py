"""Judging one typed equation: each way to be right is tried in turn, and then the fault is named."""

from __future__ import annotations

from grader.kinds.structure.working.so_far.interpretation import (
    Finding,
    Interpretation,
)
from grader.kinds.structure.working.so_far.names import (
    UnknownSlopeError,
)
from grader.marking.reading.text import UnreadableError

from .accepting import sense_choices
from .attempts import CHECKED_LATER
from .diagnosing import WrongEquation
from .typed import REDRAWN


class MismatchError(Exception):
    """The equation is not matched term by term, and the interpretation asked for no more than that."""


class EquationJudge(WrongEquation):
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

    def _with_a_slope_not_found(self, error: UnknownSlopeError) -> list[Interpretation]:
        state = self.state
        if not state.sees_truth:
            return [state.finding(Finding(self.line, "equation", "deferred", None, CHECKED_LATER))]
        found = self._on_the_true_shape().judged()[0]
        if found.findings[-1].verdict != "wrong":
            finding = Finding(self.line, "equation", "unsupported", None, str(error))
            found = found.changed(findings=state.findings).finding(finding)
        return [found.changed(finder=state.finder, body=None)]

    def _as_a_slip(self) -> list[Interpretation]:
        judge = EquationJudge(self.state.changed(redrawn=frozenset()), self.line, self.sides, self.label)
        attempts = [
            each for each in judge.attempts(self.state.current_body) if not self._has_changed_its_mind(each)
        ]
        slips = [pair for pair in judge._closest(attempts)[:2] if len(pair[1].faults) == 1]
        return [judge._faulted(*pair).changed(redrawn=self.state.redrawn) for pair in slips]

    def _with_no_body(self) -> list[Interpretation]:
        state = self.state
        message = "There is no free body for this equation. Correct the heading above it."
        finding = Finding(self.line, "equation", "unsupported", None, message)
        attempts = self.attempts(state.current_body)
        if not attempts:
            return [state.finding(finding)]
        true = (
            options
            for options in sense_choices(attempts[0].typed)
            if state.sees_truth and self._is_true(attempts[0], options)
        )
        options = next(true, None) or [group.options[0] for group in attempts[0].typed.groups]
        return [self._recorded(attempts[0], options, finding)]
