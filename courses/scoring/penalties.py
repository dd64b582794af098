"""From a student's marked attempts at one problem to their points for it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from courses.models import Assignment, Item, Mark
from courses.scoring.terms import Terms
from courses.scoring.working import WorkingCredit, score_with_working, stored_credit

ZERO = Decimal("0.00")
_HUNDREDTH = Decimal("0.01")
_LATE_PERIODS = {"day": timedelta(days=1), "hour": timedelta(hours=1)}


class MarkedAttempt(NamedTuple):
    # For the answers alone.
    score: Decimal
    attempt: int
    hints_used: int
    received_at: datetime
    working: WorkingCredit | None = None

    def full_score(self, assignment: Assignment, item: Item) -> Decimal:
        """For the answers and the working together: from 0 to 1, before penalties."""
        return score_with_working(assignment, item, self.score, self.working)


@dataclass(frozen=True, slots=True)
class AttemptValue:
    """What an attempt is worth, with the percentages that were taken off."""

    points: Decimal
    retry_penalty: int
    hint_penalty: int
    late_penalty: int
    late: bool


def as_attempt(mark: Mark) -> MarkedAttempt:
    submission = mark.submission
    working = stored_credit(mark.working_credit)
    return MarkedAttempt(
        mark.score, submission.attempt, submission.hints_used, submission.received_at, working
    )


def to_points(exact: Decimal) -> Decimal:
    # A score such as 1/3 is stored cut short; rounding that away first keeps an exact half a half.
    return round(exact, 6).quantize(_HUNDREDTH, ROUND_HALF_UP)


def late_penalty(assignment: Assignment, terms: Terms, received_at: datetime) -> int:
    if terms.due_at is None or received_at <= terms.due_at:
        return 0
    period = _LATE_PERIODS.get(assignment.late_period)
    periods_begun = -((terms.due_at - received_at) // period) if period else 1
    return min(100, assignment.late_penalty * periods_begun)


def attempt_value(assignment: Assignment, terms: Terms, item: Item, attempt: MarkedAttempt) -> AttemptValue:
    retries = min(100, assignment.attempt_penalty * (attempt.attempt - 1))
    hints = min(100, assignment.hint_cost * attempt.hints_used)
    late = late_penalty(assignment, terms, attempt.received_at)
    kept = max(0, 100 - retries - hints) * (100 - late)
    points = to_points(item.points * attempt.full_score(assignment, item) * kept / 10_000)
    return AttemptValue(points, retries, hints, late, terms.is_overdue(attempt.received_at))


def counted_attempt(
    assignment: Assignment, terms: Terms, item: Item, attempts: Sequence[MarkedAttempt]
) -> AttemptValue | None:
    """The value of the attempt that counts: the last, or the earliest of the best. Give them oldest first."""
    if assignment.keep == Assignment.Keep.LAST:
        attempts = attempts[-1:]
    values = (attempt_value(assignment, terms, item, attempt) for attempt in attempts)
    return max(values, key=lambda value: value.points, default=None)
