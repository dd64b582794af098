"""Undoing a regrade for the work that was created or submitted after it was applied."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from django.db.models import Exists, F, OuterRef, QuerySet, Subquery

from courses.answering.submitting import mark_again
from courses.answering.working_marks import verdicts_of
from courses.models import Hint, Mark, Regrade, RegradeEntry, Submission, Work
from courses.models.grades import IN_FORCE
from courses.regrading.preparing import Report
from courses.scoring.working import score_with_working, stored_credit
from courses.variants.carrying import carry
from problems.models import StoredVariant


class Restoration(NamedTuple):
    # By the id of a variant of the earlier version, the ids of the work that is to hold it.
    moves: dict[int, list[int]]
    marks: list[Mark]


class _Attempt(NamedTuple):
    submission_id: int
    score: Decimal


def entries_to_restore(regrade: Regrade) -> QuerySet[RegradeEntry]:
    """The entries that go back to their old variant. A student who has begun on new numbers keeps them."""
    newer = {"work": OuterRef("work"), "round__gt": OuterRef("old_round")}
    return regrade.entries.exclude(
        Exists(Submission.objects.filter(**newer)) | Exists(Hint.objects.filter(**newer))
    )


class Restorer:
    """Plans an undo. It remembers what it has marked, so planning again under the locks is quick."""

    def __init__(self, regrade: Regrade) -> None:
        self._regrade = regrade
        # By a variant's id: that of the same numbers in the earlier version, if answers can be carried there.
        self._targets: dict[int, int | None] = {}
        # By a variant's id and an attempt: the fields of its mark there, if that is the better one.
        self._better: dict[tuple[int, _Attempt], dict[str, Any] | None] = {}

    def plan(self, progress: Report = lambda *_: None) -> Restoration:
        """Work out which variants and marks the undo needs, without changing any work or mark."""
        plan = Restoration(defaultdict(list), [])
        if self._regrade.from_version_id == self._regrade.to_version_id:
            return plan
        holders, attempts = self._holders(), self._attempts()
        for done, (variant_id, work_ids) in enumerate(holders.items()):
            progress(done, len(holders))
            theirs = [attempt for pk in work_ids for attempt in attempts[pk]]
            self._mark_again(variant_id, theirs)
            if (target := self._targets[variant_id]) is None:
                continue
            if target != variant_id:
                plan.moves[target] += work_ids
            for attempt in theirs:
                if fields := self._better[variant_id, attempt]:
                    plan.marks.append(Mark(submission_id=attempt.submission_id, **fields))
        return plan

    def _mark_again(self, variant_id: int, attempts: Sequence[_Attempt]) -> None:
        unmarked = [attempt for attempt in attempts if (variant_id, attempt) not in self._better]
        if variant_id in self._targets and not unmarked:
            return
        stored = StoredVariant.objects.select_related("version").get(pk=variant_id)
        carried, item = carry(stored, self._regrade.from_version), self._regrade.item
        self._targets[variant_id] = carried.stored.pk if carried.stored else None
        rows = Submission.objects.filter(pk__in=[attempt.submission_id for attempt in unmarked])
        sent, verdicts = rows.only("answers", "working").in_bulk(), verdicts_of(rows)
        for attempt in unmarked:
            self._better[variant_id, attempt] = None
            if carried.variant and carried.stored:
                pk = attempt.submission_id
                fields = mark_again(sent[pk], item, carried.variant, carried.stored.pk, verdicts[pk])
                # A student who was told that an answer was right had no cause to go on.
                if self._full_score(fields["score"], fields["working_credit"]) > attempt.score:
                    self._better[variant_id, attempt] = fields

    def _full_score(self, score: Decimal, credit: Sequence[Any] | None) -> Decimal:
        item = self._regrade.item
        return score_with_working(item.assignment, item, score, stored_credit(credit))

    def _holders(self) -> dict[int, list[int]]:
        """The ids of work that is new or has later attempts, by its variant after the undo."""
        own = {"work": OuterRef("pk")}
        affected = Work.objects.filter(
            ~Exists(self._regrade.entries.filter(**own)) | Exists(self._sent_since().filter(**own)),
            item=self._regrade.item_id,
        )
        old_variant = Subquery(entries_to_restore(self._regrade).filter(**own).values("old_variant"))
        holders = defaultdict(list)
        for pk, old, present in affected.values_list("pk", old_variant, "variant"):
            holders[old or present].append(pk)
        return holders

    def _attempts(self) -> dict[int, list[_Attempt]]:
        """For each piece of work, the attempts made since the regrade, with their current scores."""
        sent = self._sent_since().filter(work__item=self._regrade.item_id)
        marks = Mark.objects.filter(IN_FORCE, submission__in=sent).order_by("pk")
        rows = marks.values_list("submission__work", "submission", "score", "working_credit")
        attempts = defaultdict(list)
        for (work_id, pk), score in {row[:2]: row[2:] for row in rows}.items():
            attempts[work_id].append(_Attempt(pk, self._full_score(*score)))
        return attempts

    def _sent_since(self) -> QuerySet[Submission]:
        dealt_with = self._regrade.entries.filter(work=OuterRef("work"), marked_up_to__gte=OuterRef("number"))
        return Submission.objects.filter(~Exists(dealt_with), round=F("work__round"))
