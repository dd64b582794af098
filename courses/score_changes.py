"""The hook to call whenever a score may have changed."""

from collections.abc import Collection
from typing import Any

from django.dispatch import Signal

from courses.models import Assignment, Enrolment, Work
from courses.scoring import STUDENTS_AT_A_TIME, ItemScore, stream_scores
from courses.terms import Terms
from problems.jobs import Run, job

# Sent with `assignment` and `enrolment_ids` (None for everyone), in the transaction that made the change.
score_changed = Signal()


def scores_changed(*, assignment: Assignment, enrolment_ids: Collection[int] | None = None) -> None:
    """Call it in the transaction of anything that bears on scores. None stands for every student."""
    if enrolment_ids is None or len(enrolment_ids) > STUDENTS_AT_A_TIME:
        refresh_cached_scores.enqueue(assignment_id=assignment.pk, key=str(assignment.pk))
    else:
        _refresh(assignment, enrolment_ids)
    score_changed.send(Assignment, assignment=assignment, enrolment_ids=enrolment_ids)


def item_score_changed(*, assignment: Assignment, work: Work, terms: Terms, result: ItemScore) -> None:
    """The same, without deriving it again, for a caller who holds the new score of an item in no pool."""
    Work.objects.filter(pk=work.pk).update(**_cached_fields(result, terms))
    score_changed.send(Assignment, assignment=assignment, enrolment_ids=[work.enrolment_id])


@job("refresh-cached-scores")
def refresh_cached_scores(run: Run, *, assignment_id: int) -> None:
    if assignment := Assignment.objects.filter(pk=assignment_id).first():
        _refresh(assignment, None)


def _refresh(assignment: Assignment, enrolment_ids: Collection[int] | None) -> None:
    students = Enrolment.objects.filter(course_id=assignment.course_id)
    if enrolment_ids is not None:
        students = students.filter(pk__in=enrolment_ids)
    work = Work.objects.filter(item__assignment=assignment, enrolment__in=students)
    cached: dict[int, dict[str, Any]] = {
        pk: {"cached_points": points, "cached_late": late}
        for pk, points, late in work.values_list("pk", "cached_points", "cached_late")
    }
    for row in stream_scores(students, [assignment]):
        score = row.scores[assignment.pk]
        for result in score.items.values():
            fields = _cached_fields(result, score.terms)
            if (before := cached.get(result.work_id, fields)) != fields:
                # Only if it is as we found it: a submission since then has written a newer value.
                Work.objects.filter(pk=result.work_id, **before).update(**fields)


def _cached_fields(result: ItemScore, terms: Terms) -> dict[str, Any]:
    counts = result.graded and result.counts and not terms.excused
    return {"cached_points": result.points if counts else None, "cached_late": counts and result.late}
