"""Reading the marks and overrides from which scores are worked out."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet

from courses.models import Mark, Override, Regrade, Submission, Work
from courses.models.grades import IN_FORCE
from courses.prepared import Id, Prepared
from courses.scoring.penalties import ZERO, MarkedAttempt
from courses.scoring.working import stored_credit

# Of a row of `Work`. It saves the queries for marks and overrides where there are none.
IS_GRADED = Exists(Submission.objects.filter(work=OuterRef("pk"))) | Exists(
    Override.objects.filter(work=OuterRef("pk"))
)

# What `Override.kept_marks` stores: for each submission, its number, its score and any `WorkingCredit`.
KeptMarks = Sequence[Sequence[Any]]


@dataclass(slots=True)
class WorkRecord:
    work_id: int
    attempts: dict[int, MarkedAttempt] = field(default_factory=dict)  # by submission number
    override: Decimal | None = None
    is_fixed: bool = False
    minimum_share: Decimal = ZERO  # of the item's points
    kept: tuple[KeptMarks, ...] = ()

    def add_override(
        self, points: Decimal | None, is_fixed: bool, minimum_share: Decimal | None, kept: KeptMarks | None
    ) -> None:
        if minimum_share is None:
            self.override, self.is_fixed = points, is_fixed and points is not None
        else:
            self.minimum_share = max(self.minimum_share, minimum_share)
        if kept:
            self.kept += (kept,)

    def marks_to_keep(self) -> KeptMarks:
        return [(n, str(each.score), *(each.working or ())) for n, each in sorted(self.attempts.items())]

    def kept_attempts(self) -> Iterator[list[MarkedAttempt]]:
        """For each regrade that guaranteed the earlier marks: the attempts made by then, with those marks."""
        for kept in self.kept:
            yield [
                self.attempts[n]._replace(score=Decimal(score), working=stored_credit(credit))
                for n, score, *credit in kept
                if n in self.attempts
            ]


def records_of(work: QuerySet[Work], assuming: Regrade | None = None) -> dict[int, dict[int, WorkRecord]]:
    """The records of this work, keyed by student and then by item. `assuming` treats a regrade as applied."""
    return _read(*_queries(work, assuming))


def records_of_one(student_id: int, assignment_id: int) -> dict[int, WorkRecord]:
    """One student's records for one assignment, keyed by item."""
    ids = {"student": student_id, "assignment": assignment_id}
    work = _WORK_OF_ONE.all(**ids)
    is_graded = any(row[-1] for row in work)
    marks, overrides = (query.all(**ids) if is_graded else [] for query in _GRADES_OF_ONE)
    return _read([row[:-1] for row in work], marks, overrides)[student_id]


def _queries(work: QuerySet[Work], assuming: Regrade | None = None) -> list[QuerySet[Any, Any]]:
    in_force = IN_FORCE | Q(regrade=assuming) if assuming else IN_FORCE
    marks = Mark.objects.filter(in_force, submission__work__in=work).order_by("pk")
    sent = (f"submission__{name}" for name in ("work", "number", "attempt", "hints_used", "received_at"))
    return [
        work.values_list("pk", "enrolment", "item"),
        marks.values_list("score", "working_credit", *sent),
        Override.objects.filter(in_force, work__in=work)
        .order_by("pk")
        .values_list("work", "points", "is_fixed", "floor", "kept_marks"),
    ]


_OF_ONE = _queries(Work.objects.filter(enrolment=Id("student"), item__assignment=Id("assignment")))
_WORK_OF_ONE = Prepared(_OF_ONE[0].annotate(is_graded=IS_GRADED))
_GRADES_OF_ONE = [Prepared(query) for query in _OF_ONE[1:]]


def _read(
    work: Iterable[Any], marks: Iterable[Any], overrides: Iterable[Any]
) -> dict[int, dict[int, WorkRecord]]:
    records: dict[int, dict[int, WorkRecord]] = defaultdict(dict)
    by_work = {}
    for pk, student, item in work:
        records[student][item] = by_work[pk] = WorkRecord(pk)
    for score, credit, work_id, number, attempt, hints_used, received_at in marks:
        if work_id in by_work:  # not so if it was dealt between the two queries
            by_work[work_id].attempts[number] = MarkedAttempt(
                score, attempt, hints_used, received_at, stored_credit(credit)
            )
    for work_id, *override in overrides:
        if work_id in by_work:
            by_work[work_id].add_override(*override)
    return records
