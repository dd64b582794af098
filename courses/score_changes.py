"""The hook to call whenever a score may have changed."""

from collections.abc import Collection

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
    _cache(result, terms)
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
    cached = {
        pk: (points, late) for pk, points, late in work.values_list("pk", "cached_points", "cached_late")
    }
    for row in stream_scores(students, [assignment]):
        score = row.scores[assignment.pk]
        for result in score.items.values():
            if cached.get(result.work_id) != _cached_form(result, score.terms):
                _cache(result, score.terms)


def _cached_form(result: ItemScore, terms: Terms) -> tuple[object, bool]:
    if result.graded and result.counts and not terms.excused:
        return result.points, result.late
    return None, False


def _cache(result: ItemScore, terms: Terms) -> None:
    points, late = _cached_form(result, terms)
    Work.objects.filter(pk=result.work_id).update(cached_points=points, cached_late=late)
