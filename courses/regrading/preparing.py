"""Writing a regrade's marks beside the old ones, a batch at a time. None of it changes a score."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from dataclasses import asdict
from itertools import cycle, groupby
from typing import Any

from django.db import transaction
from django.db.models import Count, Exists, OuterRef, QuerySet

from courses.answering.submitting import mark_again, policy_for
from courses.answering.working_marks import verdicts_of
from courses.models import Enrolment, Item, Mark, Pool, Regrade, RegradeEntry, Submission, Work
from courses.scoring.scores import score_students
from courses.scoring.working import requires_method
from courses.variants.carrying import carry
from courses.variants.dealing import deal, least_used_parameters
from problems.jobs.queue import JobFailed
from problems.publishing.variants import fingerprint, store_variants
from problems.publishing.versions import ensure_vetted

WORK_AT_A_TIME = 100
OPEN = (Regrade.State.PREPARING, Regrade.State.PREVIEWED)

Report = Callable[[int, int], None]


def marking_basis(item: Item) -> dict[str, Any]:
    # A setting that is not chosen is left out, so that a preview stored without it is still up to date.
    policy = {name: value for name, value in asdict(policy_for(item.assignment)).items() if value is not None}
    if requires_method(item.assignment, item):
        policy["method_required"] = True
    return {**policy, "points": f"{item.points:.2f}", "version": item.version_id}


def batches(rows: QuerySet[Any], progress: Report | None = None) -> Iterator[list[int]]:
    """The rows' ids, in batches. No cursor stays open, so the caller may write between them."""
    ids = list(rows.values_list("pk", flat=True))
    for start in range(0, len(ids), WORK_AT_A_TIME):
        if progress:
            progress(start, len(ids))
        yield ids[start : start + WORK_AT_A_TIME]


def catch_up(regrade: Regrade, progress: Report | None = None) -> None:
    """Mark every submission that the regrade has not yet marked. Safe to repeat, or to run twice at once."""
    _deal_to_everyone(regrade.item)
    later = Submission.objects.filter(work=OuterRef("work"), number__gt=OuterRef("marked_up_to"))
    seen = RegradeEntry.objects.filter(~Exists(later), regrade=regrade, work=OuterRef("pk"))
    # In order of variant, so that each is solved and compared about once.
    unseen = Work.objects.filter(~Exists(seen), item=regrade.item_id).order_by("variant", "pk")
    for ids in batches(unseen, progress):
        entries, marks = _remark(regrade, ids)
        with transaction.atomic():
            if not lock_if_in_state(regrade, *OPEN):
                return
            done = dict(regrade.entries.filter(work__in=ids).values_list("work", "marked_up_to"))
            Mark.objects.bulk_create(
                m for m in marks if m.submission.number > done.get(m.submission.work_id, 0)
            )
            ahead = [entry for entry in entries if entry.marked_up_to > done.get(entry.work_id, -1)]
            _work_out_points(regrade, ahead)
            _save_entries(ahead, "marked_up_to")


def _deal_to_everyone(item: Item) -> None:
    """Create the work of students who enrolled after publishing, so that the regrade covers them."""
    assignment = item.assignment
    if assignment.published_at is None:
        return
    students = Enrolment.objects.students().filter(course=assignment.course_id)
    theirs = Work.objects.filter(enrolment=OuterRef("pk"))
    if item.pool and item.pool.mode == Pool.Mode.DRAW:
        dealt = theirs.filter(item__pool=item.pool).values("enrolment").annotate(count=Count("pk"))
        has_theirs = Exists(dealt.filter(count__gte=item.pool.count))
    else:
        has_theirs = Exists(theirs.filter(item=item))
    for ids in batches(students.filter(~has_theirs).order_by("pk")):
        deal(assignment=assignment, students=list(students.filter(pk__in=ids)))


def update_points(regrade: Regrade, entries: QuerySet[RegradeEntry], progress: Report | None = None) -> None:
    """Work out the entries' points again, since an extension or override may have come since."""
    for ids in batches(entries.order_by("pk"), progress):
        batch = RegradeEntry.objects.select_related("work__enrolment")
        if changed := _work_out_points(regrade, list(batch.filter(pk__in=ids))):
            with transaction.atomic():
                if not lock_if_in_state(regrade, *OPEN):
                    return
                # Afresh, since a second run of the job may have written newer points meanwhile.
                again = list(batch.filter(pk__in=[entry.pk for entry in changed]))
                _save_entries(_work_out_points(regrade, again))


def lock_if_in_state(regrade: Regrade, *states: str) -> bool:
    """Lock the regrade's row until the transaction ends. Returns whether it is in one of these states."""
    return bool(Regrade.objects.select_for_update().filter(pk=regrade.pk, state__in=states).values_list("pk"))


def _remark(regrade: Regrade, ids: Sequence[int]) -> tuple[list[RegradeEntry], list[Mark]]:
    verdicts = verdicts_of(Submission.objects.filter(work__in=ids))
    sent: dict[int, list[Submission]] = defaultdict(list)
    for submission in Submission.objects.filter(work__in=ids):
        sent[submission.work_id].append(submission)
    entries, marks = [], []
    batch = Work.objects.filter(pk__in=ids).select_related("enrolment").prefetch_related("variant__version")
    for stored, holders in groupby(batch.order_by("variant"), key=lambda work: work.variant):
        carried = carry(stored, regrade.to_version)
        for work in holders:
            entries.append(
                RegradeEntry(
                    regrade=regrade,
                    work=work,
                    old_variant=stored,
                    old_round=work.round,
                    carried_variant=carried.stored,
                    difference=carried.difference,
                    marked_up_to=max((submission.number for submission in sent[work.pk]), default=0),
                )
            )
            # Attempts of an earlier round answered a copy that has since been withdrawn.
            for submission in sent[work.pk]:
                if carried.variant and carried.stored and submission.round == work.round:
                    fields = mark_again(
                        submission, regrade.item, carried.variant, carried.stored.pk, verdicts[submission.pk]
                    )
                    marks.append(Mark(submission=submission, regrade=regrade, **fields))
    return entries, marks


def _work_out_points(regrade: Regrade, entries: Sequence[RegradeEntry]) -> list[RegradeEntry]:
    """Fill in each entry's points before and after the regrade. Returns the entries that changed."""
    students: list[Enrolment] = [entry.work.enrolment for entry in entries]
    assignment = regrade.item.assignment
    now, then = (score_students(students, [assignment], assuming=each) for each in (None, regrade))
    changed = []
    for entry, *rows in zip(entries, now, then, strict=True):
        before, after = (row.scores[assignment.pk].items[regrade.item_id] for row in rows)
        fixed, least = (before.override, None) if before.is_fixed else (None, before.override)
        points = before.earned, after.earned, fixed, least
        if points != (entry.before, entry.remarked, entry.override, entry.least):
            entry.before, entry.remarked, entry.override, entry.least = points
            changed.append(entry)
    return changed


def _save_entries(entries: Sequence[RegradeEntry], *fields: str) -> None:
    """Insert the entries. For any that exist, update the points and the named fields."""
    for entry in entries:
        entry.pk = None
    RegradeEntry.objects.bulk_create(
        entries,
        update_conflicts=True,
        unique_fields=["regrade", "work"],
        update_fields=["before", "remarked", "override", "least", *fields],
    )


def pick_fresh_variants(regrade: Regrade, progress: Report | None = None) -> None:
    """Choose new numbers for each student whose problem changes, unlike their own and classmates'."""
    waiting = regrade.entries.exclude(difference="").filter(fresh_variant=None).order_by("pk")
    if not waiting.exists():
        return
    item = copy(regrade.item)
    item.version = regrade.to_version
    usable = least_used_parameters(item, ensure_vetted(item.version).usable_count)
    supply = cycle(usable)
    for ids in batches(waiting, progress):
        entries = list(waiting.filter(pk__in=ids).select_related("old_variant"))
        picks = []
        for entry in entries:
            pick = next(supply)
            picks.append(next(supply) if fingerprint(pick) == entry.old_variant.fingerprint else pick)
        for entry, stored in zip(entries, store_variants(item.version, picks), strict=True):
            entry.fresh_variant = stored
        waiting.bulk_update(entries, ["fresh_variant"])


def require_vetted(regrade: Regrade, progress: Report) -> None:
    if not ensure_vetted(regrade.to_version, progress).publishable:
        raise JobFailed("The edited problem failed vetting. Correct it, and preview again.")
