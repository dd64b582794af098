"""A student's work on an item, with what its page needs, in one trip to the database for most students."""

from datetime import datetime

from django.db.models import Exists, OuterRef, Subquery

from courses.models import Enrolment, Override, Submission, Work
from courses.prepared import Id, Prepared
from courses.progress import Progress, load_progress
from courses.terms import Terms, combine_terms, extensions_of, sittings_of, terms_for

_WORK = Prepared(
    Work.objects.filter(enrolment=Id("student"), item=Id("item"))
    .select_related("item__assignment", "variant__version", "draft")
    .annotate(
        started_at=Subquery(sittings_of(OuterRef("item__assignment")).values("started_at")),
        is_extended=Exists(extensions_of(OuterRef("item__assignment"))),
        is_graded=Exists(Submission.objects.filter(work=OuterRef("pk")))
        | Exists(Override.objects.filter(work=OuterRef("pk"))),
    )
)


def find_work(student: Enrolment, item_id: int) -> tuple[Work, Terms] | None:
    """None if they have not been dealt this item. Whether they may see it is for the caller to decide."""
    work = _WORK.first(student=student.pk, section=student.section_id, item=item_id)
    if work is None:
        return None
    assignment = work.item.assignment
    if work.is_extended:
        return work, terms_for(assignment, student)
    return work, combine_terms(assignment, (), work.started_at if assignment.time_limit else None)


def progress_as_found(work: Work, terms: Terms, now: datetime) -> Progress:
    """For showing only: it may predate a submission that has come since the work was found."""
    if getattr(work, "is_graded", True):
        return load_progress(work, terms, now)
    return Progress(work, terms, now, [], [])
