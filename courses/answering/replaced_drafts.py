"""Keeping what a student has typed when their copy of a problem is replaced, which raises its `round`.

The text of a part that has not changed stays in its box. The rest is kept with the old copy, and shown.
"""

from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from django.db import transaction
from django.db.models import OuterRef, QuerySet, Subquery

from courses.answering.drafts import (
    NOTHING,
    Typed,
    boxes_of,
    merge_with_submissions,
    newer_boxes,
    newest_boxes,
    save_draft,
    stamps,
    texts,
)
from courses.answering.progress import Progress
from courses.models import WORKING_BOX, Draft, ReplacedDraft, Work
from grader.problem.parts import Part
from grader.problem.variants import Variant
from problems.publishing.variants import load_variant_cached

ROWS_AT_A_TIME = 500


class EarlierAnswer(NamedTuple):
    variant: Variant
    # None for the working.
    part: Part | None
    text: str


class EarlierAnswers(NamedTuple):
    # Those to parts that have changed, from the latest copy back.
    to_changed_parts: list[EarlierAnswer]
    are_some_in_boxes: bool

    def __bool__(self) -> bool:
        return bool(self.to_changed_parts) or self.are_some_in_boxes


def set_drafts_aside(
    work: QuerySet[Work], unchanged_parts: Mapping[int, Collection[str]] | None = None
) -> None:
    """Call it with this work locked, just before its round changes. The mapping is by the old variant's id.

    A student with no draft gets a row too, since their browser may hold text that has yet to arrive.
    """
    drafts = Draft.objects.filter(work__in=work).in_bulk()
    rows, remaining = [], []
    for pk, number, variant_id in work.values_list("pk", "round", "variant"):
        boxes, unchanged = boxes_of(drafts.get(pk)), list((unchanged_parts or {}).get(variant_id, ()))
        rows.append(
            ReplacedDraft(
                work_id=pk, round=number, variant_id=variant_id, boxes=boxes, unchanged_parts=unchanged
            )
        )
        if kept := {name: boxes[name] for name in unchanged if name in boxes}:
            remaining.append(_draft(pk, kept, revision=drafts[pk].revision + 1))
    ReplacedDraft.objects.bulk_create(
        rows,
        batch_size=ROWS_AT_A_TIME,
        update_conflicts=True,
        unique_fields=["work", "round"],
        update_fields=["variant", "boxes", "unchanged_parts"],
    )
    Draft.objects.filter(work__in=work).delete()
    Draft.objects.bulk_create(remaining, batch_size=ROWS_AT_A_TIME, ignore_conflicts=True)


def bring_drafts_back(work: QuerySet[Work]) -> None:
    """For work that has just gone back to an earlier round, as when a regrade is undone."""
    its_round = Subquery(Work.objects.filter(pk=OuterRef("work")).values("round"))
    rows = ReplacedDraft.objects.filter(work__in=work, round=its_round)
    drafts = [_draft(row.work_id, _boxes(row)) for row in rows if row.boxes]
    Draft.objects.bulk_create(drafts, batch_size=ROWS_AT_A_TIME, ignore_conflicts=True)
    rows.delete()


def save_to_replaced(
    progress: Progress,
    replaced: ReplacedDraft,
    answers: Mapping[str, str],
    versions: Mapping[str, int] | None,
) -> bool:
    """Take text from a page that shows a replaced copy. Returns whether any of it was new."""
    work, has_news = progress.work, False
    with transaction.atomic():
        rows = {row.round: row for row in work.replaced_drafts.select_for_update()}
        number = replaced.round
        while answers and number != work.round and (row := rows.get(number)):
            held = _boxes(row)
            if newer := newer_boxes(dict.fromkeys(answers, NOTHING) | held, answers, versions, progress.now):
                row.boxes, has_news = held | newer, True
                row.save(update_fields=["boxes"])
            answers = {name: text for name, text in answers.items() if name in row.unchanged_parts}
            number += 1
    if number == work.round:
        boxes = newest_boxes(progress)
        save_draft(progress, {name: text for name, text in answers.items() if name in boxes}, versions)
    return has_news


def earlier_answers(progress: Progress) -> EarlierAnswers:
    """What was typed for replaced copies, and never submitted."""
    work, found, are_some_in_boxes = progress.work, _to_removed_parts(progress.work), False
    rows: Iterable[ReplacedDraft] = ()
    if getattr(work, "was_replaced", True):
        rows = work.replaced_drafts.exclude(round=work.round).select_related("variant__version").reverse()
    for row in rows:
        marks = [mark for mark in progress.marks if mark.submission.round == row.round]
        sent = marks[-1].submission.typed if marks else {}
        boxes = merge_with_submissions(_boxes(row), marks, row.boxes)
        unsent = {
            name: text for name, text in texts(boxes).items() if text.strip() and text != sent.get(name)
        }
        changed = unsent.keys() - set(row.unchanged_parts)
        are_some_in_boxes |= len(changed) < len(unsent) and row.round == work.round - 1
        if changed:
            variant = load_variant_cached(row.variant)
            found += [
                EarlierAnswer(variant, part, unsent[name])
                for name, part in [*variant.parts.items(), (WORKING_BOX, None)]
                if name in changed
            ]
    return EarlierAnswers(found, are_some_in_boxes)


def _to_removed_parts(work: Work) -> list[EarlierAnswer]:
    """A regrade that only removes parts keeps the student's copy, so their text is still in its draft."""
    typed = texts(boxes_of(getattr(work, "draft", None)))
    asked = {*work.variant.answers, WORKING_BOX}
    left = {name: text for name, text in typed.items() if text.strip() and name not in asked}
    found = []
    for entry in work.regrade_entries.select_related("old_variant__version").order_by("-pk") if left else ():
        variant = load_variant_cached(entry.old_variant)
        found += [
            EarlierAnswer(variant, part, left.pop(name))
            for name, part in variant.parts.items()
            if name in left
        ]
    return found


def _boxes(row: ReplacedDraft) -> dict[str, Typed]:
    return {name: Typed(*fields) for name, fields in row.boxes.items()}


def _draft(work_id: int, boxes: Mapping[str, Typed], revision: int = 0) -> Draft:
    return Draft(work_id=work_id, answers=texts(boxes), stamps=stamps(boxes), revision=revision)
