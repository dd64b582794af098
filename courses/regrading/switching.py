"""Putting a prepared regrade in force, and taking it out again. Each is one transaction."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from itertools import groupby

from django.db import transaction
from django.db.models import Exists, F, OuterRef, QuerySet, Subquery
from django.utils import timezone

from courses import audit
from courses.dealing import lock_assignment
from courses.models import (
    Draft,
    Enrolment,
    Hint,
    Item,
    Mark,
    Override,
    Regrade,
    RegradeEntry,
    Submission,
    Work,
)
from courses.models.grades import IN_FORCE
from courses.regrading import preparing
from courses.regrading.carrying import carry
from courses.score_changes import scores_changed
from courses.submitting import mark_fields, policy_for
from grader.marking import mark
from problems.jobs import JobFailed

Remedy, State = Regrade.Remedy, Regrade.State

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


def get_ready(regrade: Regrade, progress: preparing.Report | None = None) -> None:
    """All the slow work. Done once before the locks are taken, little is left to do under them."""
    if regrade.basis != preparing.basis_of(regrade.item):
        raise JobFailed(OUTDATED)
    preparing.catch_up(regrade, progress)
    if regrade.remedy == Remedy.REMARK and regrade.entries.filter(carried_variant=None).exists():
        raise JobFailed(NEEDS_REMEDY)
    if regrade.remedy == Remedy.NEW_VARIANT:
        preparing.pick_fresh_variants(regrade, progress)


@transaction.atomic
def put_in_force(*, regrade: Regrade, by: Enrolment, progress: preparing.Report) -> None:
    held = _hold(regrade, State.PREVIEWED)
    if held is None:
        return
    get_ready(held)
    for ids in preparing.batches(held.entries.order_by("pk"), progress):
        entries = list(held.entries.filter(pk__in=ids).select_related("work__enrolment"))
        # Again, since an extension or an override may have come after the preview.
        preparing.save_entries(preparing.work_out_points(held, entries))
        Override.objects.bulk_create(
            Override(work_id=entry.work_id, regrade=held, floor=floor, reason=held.reason, created_by=by.user)
            for entry in entries
            if (floor := _floor(held, entry))
        )
    _move(held.entries.exclude(carried_variant=None), variant="carried_variant")
    if held.remedy == Remedy.NEW_VARIANT:
        renewed = held.entries.exclude(difference="")
        _move(renewed, variant="fresh_variant", rounds_on=1)
        Draft.objects.filter(work__in=renewed.values("work")).delete()
    Item.objects.filter(pk=held.item_id).update(version=held.to_version)
    Regrade.objects.filter(pk=held.pk).update(state=State.APPLIED, applied_at=timezone.now())
    _announce(held, by, "regrade applied", _describe(held), held.reason)


@transaction.atomic
def take_out(*, regrade: Regrade, by: Enrolment, progress: preparing.Report) -> None:
    held = _hold(regrade, State.APPLIED)
    if held is None:
        return
    if latest_applied(held.item_id) != held:
        raise JobFailed(NOT_LATEST)
    Regrade.objects.filter(pk=held.pk).update(state=State.UNDONE)
    Regrade.objects.filter(item=held.item_id, state__in=preparing.OPEN).delete()
    Item.objects.filter(pk=held.item_id).update(version=held.from_version)
    # Whoever has begun on new numbers keeps them, so that no work of theirs is lost.
    newer = {"work": OuterRef("work"), "round__gt": OuterRef("old_round")}
    begun = Exists(Submission.objects.filter(**newer)) | Exists(Hint.objects.filter(**newer))
    returning = held.entries.exclude(begun)
    Draft.objects.filter(work__in=returning.filter(work__round__gt=F("old_round")).values("work")).delete()
    _move(returning, variant="old_variant")
    if held.from_version != held.to_version:
        _restore_later_work(held, progress)
    summary = f"Undid the regrade of “{held.from_version.title}”"
    _announce(held, by, "regrade undone", summary, held.undo_reason)


def _hold(regrade: Regrade, state: str) -> Regrade | None:
    """Shut out dealing, submissions and a second run of the job. None if the work is already done."""
    lock_assignment(regrade.item.assignment)
    if not Regrade.objects.select_for_update().filter(pk=regrade.pk, state=state).values_list("pk"):
        return None
    work = Work.objects.select_for_update(no_key=True).filter(item=regrade.item_id)
    list(work.order_by("pk").values_list("pk", flat=True))
    return load(regrade.pk, state)


def _floor(regrade: Regrade, entry: RegradeEntry) -> Decimal | None:
    if entry.difference and regrade.remedy == Remedy.FULL_CREDIT:
        return Decimal(1)
    if entry.difference and regrade.remedy == Remedy.NEW_VARIANT:
        kept = max(entry.before, entry.remarked)
    elif regrade.nobody_loses and entry.remarked < entry.before:
        kept = entry.before
    else:
        return None
    return round(kept / regrade.item.points, 10) if kept else None


def _move(entries: QuerySet[RegradeEntry], *, variant: str, rounds_on: int = 0) -> None:
    """Give each entry's work the variant in the named field."""
    own = entries.filter(work=OuterRef("pk"))
    Work.objects.filter(pk__in=entries.values("work")).update(
        variant=Subquery(own.values(variant)), round=Subquery(own.values("old_round")) + rounds_on
    )


def _restore_later_work(regrade: Regrade, progress: preparing.Report) -> None:
    """Work dealt or submitted while the regrade was in force goes back to the earlier version too."""
    entry = regrade.entries.filter(work=OuterRef("pk"))
    later = _sent_since(regrade).filter(work=OuterRef("pk"))
    affected = Work.objects.filter(~Exists(entry) | Exists(later), item=regrade.item_id)
    policy = policy_for(regrade.item.assignment)
    for ids in preparing.batches(affected.order_by("variant", "pk"), progress):
        batch = Work.objects.filter(pk__in=ids).prefetch_related("variant__version").order_by("variant")
        standing = _later_marks(regrade, ids)
        for stored, group in groupby(batch, key=lambda work: work.variant):
            carried, holders = carry(stored, regrade.from_version), [work.pk for work in group]
            if carried.variant is None:
                continue
            Work.objects.filter(pk__in=holders).update(variant=carried.stored)
            for given in (each for pk in holders for each in standing[pk].values()):
                fields = mark_fields(mark(carried.variant, given.submission.answers, policy))
                # A student who was told that an answer was right had no cause to go on.
                if fields["score"] > given.score:
                    Mark.objects.create(submission=given.submission, **fields)


def _sent_since(regrade: Regrade) -> QuerySet[Submission]:
    dealt_with = regrade.entries.filter(work=OuterRef("work"), marked_up_to__gte=OuterRef("number"))
    return Submission.objects.filter(~Exists(dealt_with), round=F("work__round"))


def _later_marks(regrade: Regrade, work_ids: Sequence[int]) -> dict[int, dict[int, Mark]]:
    """By work and submission, the marks in force for attempts made since the regrade."""
    marks = Mark.objects.filter(IN_FORCE, submission__in=_sent_since(regrade).filter(work__in=work_ids))
    found: dict[int, dict[int, Mark]] = defaultdict(dict)
    for given in marks.select_related("submission").order_by("pk"):
        found[given.submission.work_id][given.submission_id] = given
    return found


def _describe(regrade: Regrade) -> str:
    old, new = regrade.from_version, regrade.to_version
    return "; ".join(
        (
            f"Regraded “{new.title}”" + (f" from version {old.number} to {new.number}" if old != new else ""),
            regrade.get_remedy_display().lower(),
            "nobody loses" if regrade.nobody_loses else "scores may go down",
        )
    )


def _announce(regrade: Regrade, by: Enrolment, action: str, summary: str, reason: str) -> None:
    assignment = regrade.item.assignment
    audit.record(by=by, action=action, summary=summary, reason=reason, assignment=assignment)
    scores_changed(assignment=assignment)
