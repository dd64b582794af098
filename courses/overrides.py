"""Setting a student's points for a problem by hand."""

from decimal import Decimal

from django.db import transaction

from courses import audit
from courses.models import Enrolment, Override, Work
from courses.score_changes import scores_changed
from courses.scoring import score_of


@transaction.atomic
def override(*, by: Enrolment, work: Work, points: Decimal | None, reason: str) -> None:
    """No points lifts the override. Asking for what already holds changes nothing."""
    # Held as a submission holds it, so that neither leaves a stale score for the gradebook to sort by.
    list(Work.objects.select_for_update(no_key=True).filter(pk=work.pk).values_list("pk"))
    assignment = work.item.assignment
    before = score_of(work.enrolment, assignment).items[work.item_id]
    if points == before.override:
        return
    Override.objects.create(work=work, points=points, reason=reason, created_by_id=by.user_id)
    after = before.earned if points is None else points
    audit.record(
        by=by,
        action="override lifted" if points is None else "override set",
        summary=f"“{work.item}”: {before.points:.2f} → {after:.2f} points",
        reason=reason,
        student=work.enrolment,
        assignment=assignment,
    )
    scores_changed(assignment=assignment, enrolment_ids=[work.enrolment_id])
