"""Applying a prepared regrade, and undoing it. Scores change in one short transaction."""

from django.db import transaction
from django.db.models import F, OuterRef, QuerySet, Subquery
from django.utils import timezone

from courses import audit
from courses.answering.changed_verdicts import follow_changed_verdicts
from courses.answering.replaced_drafts import bring_drafts_back, set_drafts_aside
from courses.models import Enrolment, Item, Mark, Regrade, RegradeEntry, Submission, Work
from courses.papers.lettered_numbers import note_version_on_paper
from courses.regrading import preparing
from courses.regrading.circumstances import Circumstances, circumstances_of
from courses.regrading.minimums import write_minimums
from courses.regrading.restoring import Restorer, entries_to_restore
from courses.scoring.score_changes import scores_changed
from courses.variants.dealing import lock_assignment
from problems.authoring.corrections import keep_correction
from problems.jobs.queue import JobFailed

Remedy, State = Regrade.Remedy, Regrade.State

ROWS_AT_A_TIME = 1000

OUTDATED = "The problem's points, version or marking settings have changed since this preview. Preview again."
NEEDS_REMEDY = "Some answers cannot be marked against this version. Give full credit or a new variant."
NOT_LATEST = "The problem has changed again since this regrade. Undo any later regrade first."


def load(regrade_id: int, *states: str) -> Regrade | None:
    rows = Regrade.objects.select_related("item__assignment", "from_version", "to_version")
    return rows.filter(pk=regrade_id, state__in=states).first()


def latest_applied(item_id: int) -> Regrade | None:
    """The one regrade that can be undone, unless the item has since been moved to another version."""
    latest = (
        Regrade.objects.filter(item=item_id, state=State.APPLIED).select_related("item").order_by("pk").last()
    )
    return latest if latest and latest.to_version_id == latest.item.version_id else None


def apply_prepared(*, regrade: Regrade, by: Enrolment, progress: preparing.Report) -> None:
    """Apply the regrade. The slow marking is done first, so submissions wait only for the final switch."""
    _catch_up(regrade, progress)
    circumstances = circumstances_of(regrade.item)
    preparing.update_points(regrade, regrade.entries.all(), progress)
    _catch_up(regrade)
    _switch(regrade, by, circumstances)


def _catch_up(regrade: Regrade, progress: preparing.Report | None = None) -> None:
    if regrade.basis != preparing.marking_basis(regrade.item):
        raise JobFailed(OUTDATED)
    preparing.catch_up(regrade, progress)
    if regrade.remedy == Remedy.REMARK and regrade.entries.filter(carried_variant=None).exists():
        raise JobFailed(NEEDS_REMEDY)
    if regrade.remedy == Remedy.NEW_VARIANT:
        preparing.pick_fresh_variants(regrade, progress)


@transaction.atomic
def _switch(regrade: Regrade, by: Enrolment, earlier: Circumstances) -> None:
    held = _lock_everything(regrade, State.PREVIEWED)
    if held is None:
        return
    _catch_up(held)
    preparing.update_points(held, held.entries.filter(work__in=_follow_verdicts(held)))
    preparing.update_points(held, circumstances_of(held.item).touched_since(earlier, held.entries.all()))
    write_minimums(held, by)
    renewed = (
        held.entries.exclude(difference="") if held.remedy == Remedy.NEW_VARIANT else held.entries.none()
    )
    set_drafts_aside(Work.objects.filter(pk__in=renewed.values("work")))
    _move(held.entries.exclude(carried_variant=None), variant="carried_variant")
    _move(renewed, variant="fresh_variant", rounds_on=1)
    note_version_on_paper(held.item)
    Item.objects.filter(pk=held.item_id).update(version=held.to_version)
    keep_correction(problem_id=held.to_version.problem_id, owner_id=by.user_id)
    Regrade.objects.filter(pk=held.pk).update(state=State.APPLIED, applied_at=timezone.now())
    _announce(held, by, "regrade applied", _describe(held), held.reason)


def undo_applied(*, regrade: Regrade, by: Enrolment, progress: preparing.Report) -> None:
    """Undo the regrade. The slow marking is done first, so submissions wait only for the final switch."""
    restorer = Restorer(regrade)
    restorer.plan(progress)
    _switch_back(regrade, by, restorer)


@transaction.atomic
def _switch_back(regrade: Regrade, by: Enrolment, restorer: Restorer) -> None:
    held = _lock_everything(regrade, State.APPLIED)
    if held is None:
        return
    if latest_applied(held.item_id) != held:
        raise JobFailed(NOT_LATEST)
    later_work, entries = restorer.plan(), entries_to_restore(held)
    Regrade.objects.filter(pk=held.pk).update(state=State.UNDONE)
    Regrade.objects.filter(item=held.item_id, state__in=preparing.OPEN).delete()
    Item.objects.filter(pk=held.item_id).update(version=held.from_version)
    renewed = entries.filter(work__round__gt=F("old_round"))
    set_drafts_aside(Work.objects.filter(pk__in=renewed.values("work")))
    _move(entries, variant="old_variant")
    bring_drafts_back(Work.objects.filter(pk__in=entries.values("work")))
    for variant_id, work_ids in later_work.moves.items():
        Work.objects.filter(pk__in=work_ids).update(variant=variant_id)
    Mark.objects.bulk_create(later_work.marks, batch_size=ROWS_AT_A_TIME)
    _follow_verdicts(held)
    summary = f"Undid the regrade of “{held.from_version.title}”"
    _announce(held, by, "regrade undone", summary, held.undo_reason)


def _follow_verdicts(regrade: Regrade) -> set[int]:
    """Take in any verdict that staff changed while the slow marking was under way."""
    return follow_changed_verdicts(Submission.objects.filter(work__item=regrade.item_id))


def _lock_everything(regrade: Regrade, state: str) -> Regrade | None:
    """Take the locks that stop dealing, submissions and a second run. None if the job is already done."""
    lock_assignment(regrade.item.assignment)
    if not preparing.lock_if_in_state(regrade, state):
        return None
    work = Work.objects.select_for_update(no_key=True).filter(item=regrade.item_id)
    list(work.order_by("pk").values_list("pk", flat=True))
    return load(regrade.pk, state)


def _move(entries: QuerySet[RegradeEntry], *, variant: str, rounds_on: int = 0) -> None:
    """Give each entry's work the variant in the named field."""
    own = entries.filter(work=OuterRef("pk"))
    Work.objects.filter(pk__in=entries.values("work")).update(
        variant=Subquery(own.values(variant)), round=Subquery(own.values("old_round")) + rounds_on
    )


def _describe(regrade: Regrade) -> str:
    old, new = regrade.from_version, regrade.to_version
    target = new.number if old.problem_id == new.problem_id else "a corrected copy"
    return "; ".join(
        (
            f"Regraded “{new.title}”" + (f" from version {old.number} to {target}" if old != new else ""),
            regrade.get_remedy_display().lower(),
            "nobody loses" if regrade.nobody_loses else "scores may go down",
        )
    )


def _announce(regrade: Regrade, by: Enrolment, action: str, summary: str, reason: str) -> None:
    assignment = regrade.item.assignment
    audit.record(by=by, action=action, summary=summary, reason=reason, assignment=assignment)
    scores_changed(assignment=assignment)
