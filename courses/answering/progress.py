"""One student's attempts, score and remaining options on one problem."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from itertools import pairwise

from django.db.models import Exists, OuterRef, Subquery

from courses.models import Assignment, Mark, Override, Work
from courses.models.grades import IN_FORCE
from courses.prepared import Id, Prepared
from courses.scoring.penalties import AttemptValue, as_attempt, attempt_value
from courses.scoring.release import Released, released, verdicts_released
from courses.scoring.score_changes import lock_scores
from courses.scoring.scores import ItemScore, score_item
from courses.scoring.terms import Terms, extensions_of, sittings_of, terms_from_annotations
from courses.scoring.work_records import IS_GRADED, WorkRecord

_MARKS = Prepared(
    Mark.objects.filter(IN_FORCE, submission__work=Id("work"))
    .select_related("submission")
    .annotate(is_overridden=Exists(Override.objects.filter(work=Id("work"))))
    .order_by("submission__number", "pk")
)
_OVERRIDES = Prepared(Override.objects.filter(IN_FORCE, work=Id("work")).order_by("pk"))
_LOCK = Prepared(Work.objects.select_for_update(no_key=True).filter(pk=Id("work")).values_list("pk"))
# Not part of the locking query, which would show the other tables as they were before it began to wait.
_AFRESH = Prepared(
    Work.objects.filter(pk=Id("work"))
    .select_related("item__assignment")
    .annotate(
        started_at=Subquery(sittings_of(OuterRef("item__assignment"), Id("student")).values("started_at")),
        is_extended=Exists(extensions_of(OuterRef("item__assignment"), Id("student"))),
        is_graded=IS_GRADED,
    )
)


@dataclass(frozen=True)
class Progress:
    work: Work
    terms: Terms
    now: datetime
    # The mark in force for each submission, oldest first, with that submission loaded.
    marks: list[Mark]
    overrides: list[Override]

    @property
    def assignment(self) -> Assignment:
        return self.work.item.assignment

    @property
    def last_number(self) -> int:
        return self.marks[-1].submission.number if self.marks else 0

    @property
    def this_round(self) -> list[Mark]:
        return [mark for mark in self.marks if mark.submission.round == self.work.round]

    @property
    def latest(self) -> Mark | None:
        return next(reversed(self.this_round), None)

    @cached_property
    def returns(self) -> set[int]:
        """The numbers of the submissions that went back to earlier answers, and so used no attempt."""
        pairs = pairwise(mark.submission for mark in self.marks)
        return {b.number for a, b in pairs if (a.round, a.attempt) == (b.round, b.attempt)}

    @property
    def attempts_used(self) -> int:
        return self.latest.submission.attempt if self.latest else 0

    @property
    def attempts_left(self) -> int | None:
        limit = self.terms.max_attempts
        return None if limit is None else max(0, limit - self.attempts_used)

    @property
    def solved(self) -> bool:
        """Whether the student has been told that everything is right, with any working that is required."""
        latest = as_attempt(self.latest) if self.latest else None
        all_right = (
            latest is not None and latest.score == latest.full_score(self.assignment, self.work.item) == 1
        )
        return all_right and verdicts_released(self.assignment, self.terms, self.now)

    @property
    def may_submit(self) -> bool:
        return self.terms.accepts_work(self.now) and self.attempts_left != 0 and not self.solved

    @property
    def invites_answers(self) -> bool:
        """Whether the page offers another attempt. It does not once staff have fixed the score."""
        return self.may_submit and not (self.overrides and self.score.is_fixed)

    @property
    def released(self) -> Released:
        return released(self.assignment, self.terms, self.now, may_submit=self.may_submit)

    @cached_property
    def score(self) -> ItemScore:
        record = WorkRecord(self.work.pk, {mark.submission.number: as_attempt(mark) for mark in self.marks})
        for override in self.overrides:
            record.add_override(override.points, override.is_fixed, override.floor, override.kept_marks)
        return score_item(self.assignment, self.terms, self.work.item, record)

    @property
    def history(self) -> list[tuple[Mark, AttemptValue]]:
        """Each attempt with what it is worth, newest first."""
        item = self.work.item
        return [
            (m, attempt_value(self.assignment, self.terms, item, as_attempt(m))) for m in self.marks[::-1]
        ]


def load_progress(work: Work, terms: Terms, now: datetime) -> Progress:
    marks = _MARKS.all(work=work.pk)
    newest: dict[int, Mark] = {mark.submission_id: mark for mark in marks}
    overrides = _OVERRIDES.all(work=work.pk) if not marks or marks[0].is_overridden else []
    return Progress(work, terms, now, list(newest.values()), overrides)


def lock_progress(work: Work, now: datetime) -> Progress | None:
    """Lock the work's row until the transaction ends, and then read its terms, marks and overrides.

    Returns None if the student has been given another variant since `work` was loaded. SQLite has no row
    locks, but lets in one writer at a time.
    """
    if work.item.pool_id:
        # Which problems of a pool count depends on the others.
        lock_scores(work.item.assignment_id, [work.enrolment_id])
    else:
        _LOCK.first(work=work.pk)
    current = _AFRESH.first(work=work.pk, student=work.enrolment_id)
    if current is None or (current.variant_id, current.round) != (work.variant_id, work.round):
        return None
    work.item, work.cached_points, work.cached_late = current.item, current.cached_points, current.cached_late
    work.item.assignment.course = work.enrolment.course
    terms = terms_from_annotations(work.item.assignment, work.enrolment_id, current)
    return load_progress(work, terms, now) if current.is_graded else Progress(work, terms, now, [], [])
