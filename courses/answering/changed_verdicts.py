"""Staff changing the verdict of a line of working. The change is appended, and so is a new mark."""

from django.db import transaction
from django.db.models import QuerySet

from courses import audit
from courses.answering.submitting import policy_for
from courses.answering.working_marks import Verdicts, verdicts_in, verdicts_of, working_fields
from courses.models import ChangedVerdict, Enrolment, Mark, Regrade, Submission
from courses.models.grades import IN_FORCE
from courses.scoring.score_changes import lock_scores, scores_changed
from courses.scoring.scores import score_of
from courses.variants.dealing import lock_assignment
from grader.marking.working.results import WorkingMarks
from problems.publishing.variants import load_variant_cached


class ChangedMeanwhile(Exception):
    """Someone has changed the same line since the page was shown."""

    def __init__(self, newer: ChangedVerdict) -> None:
        self.newer = newer


@transaction.atomic
def change_verdict(
    *, by: Enrolment, submission: Submission, line: int, verdict: str, reason: str, seen: int | None = None
) -> bool:
    """Give a line a verdict, or with an empty one give it back to the marker. False if it has that already.

    `seen` is the id of the submission's newest change that the page showed, or 0 if it showed none.
    """
    work = submission.work
    assignment = work.item.assignment
    # A regrade takes the same locks, in the same order.
    lock_assignment(assignment)
    lock_scores(assignment.pk, [work.enrolment_id])
    newest = submission.changed_verdicts.filter(line=line).last()
    was = _verdict_in_force(submission, line)
    if verdict == was or not (verdict or (newest and newest.verdict)):
        return False
    if newest and seen is not None and newest.pk > seen:
        raise ChangedMeanwhile(newest)
    before = score_of(work.enrolment, assignment).items[work.item_id].points
    submission.changed_verdicts.create(line=line, verdict=verdict, reason=reason, created_by_id=by.user_id)
    follow_changed_verdicts(Submission.objects.filter(pk=submission.pk))
    after = score_of(work.enrolment, assignment).items[work.item_id].points
    audit.record(
        by=by,
        action="verdict changed",
        summary=f"“{work.item}”, attempt {submission.attempt}, line {line}: "
        f"{was} → {_verdict_in_force(submission, line)}; {before:.2f} → {after:.2f} points",
        reason=reason,
        student=work.enrolment,
        assignment=assignment,
    )
    scores_changed(assignment=assignment, enrolment_ids=[work.enrolment_id])
    return True


def _verdict_in_force(submission: Submission, line: int) -> str:
    stored = submission.marks.filter(IN_FORCE).latest("pk").working
    lines = WorkingMarks.from_json(stored).lines if stored else ()
    return next((each.verdict for each in lines if each.number == line), "unmarked")


def follow_changed_verdicts(submissions: QuerySet[Submission]) -> set[int]:
    """Append marks wherever one lacks a verdict from staff. Returns the ids of the work that got any.

    A submission has a mark of its own and one from each regrade. All are renewed, oldest first, so that the
    verdict holds whichever regrade is applied or undone later. The caller must hold the work's lock.
    """
    verdicts, renewed = verdicts_of(submissions), set()
    for submission in Submission.objects.filter(pk__in=list(verdicts)):
        rows = submission.marks.exclude(regrade__state=Regrade.State.UNDONE).order_by("pk")
        newest = {mark.regrade_id or 0: mark for mark in rows}
        marks, changed = [mark for _, mark in sorted(newest.items())], verdicts[submission.pk]
        # A regrade writes its marks with no lock on the work, so they can land before a change's own.
        is_in_order = marks == sorted(marks, key=lambda mark: mark.pk)
        if not is_in_order or any(mark.working and verdicts_in(mark.working) != changed for mark in marks):
            for mark in marks:
                _renew(mark, changed)
            renewed.add(submission.work_id)
    return renewed


def _renew(mark: Mark, changed: Verdicts) -> None:
    submission, working = mark.submission, {}
    if mark.variant and mark.working:
        working = working_fields(
            load_variant_cached(mark.variant),
            submission.working,
            mark.parts,
            policy_for(submission.work.item.assignment),
            method_required=mark.working["method_required"],
            changed=changed,
            variant_id=mark.variant.pk,
        )
    submission.marks.create(regrade_id=mark.regrade_id, score=mark.score, parts=mark.parts, **working)
