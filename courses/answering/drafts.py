"""What is in a student's answer boxes: for each box, the newest text that any of their devices has sent.

A text's version is the moment at which it was typed, in milliseconds on the server's clock. The page's script
gives it (see `draft_boxes.js`). Text that comes without one is "undated", and counts as typed on arrival.
The working is one more box, named `WORKING_BOX`.
"""

import json
from collections.abc import Iterable, Mapping, Sequence
from datetime import UTC, datetime
from typing import Any, NamedTuple

from django.db import IntegrityError, transaction

from courses.answering.progress import Progress
from courses.models import WORKING_BOX, Draft, Mark, Submission
from courses.scoring.working import working_rule
from problems.publishing.variants import load_variant_cached

# How far ahead of the server a device's reckoning of the time is believed.
LEEWAY_MS = 2_000


class Typed(NamedTuple):
    text: str
    version: int
    # When it reached the server, also in milliseconds.
    saved: int
    is_dated: bool

    @property
    def typed_at(self) -> datetime | None:
        return _moment(min(self.version, self.saved)) if self.is_dated else None

    @property
    def saved_at(self) -> datetime:
        return _moment(self.saved)

    def replaces(self, other: "Typed") -> bool:
        # A page that gives no versions sends its untouched boxes too, and those must not wipe real typing.
        may_be_untouched = not self.text and not self.is_dated
        return self.version > other.version and not (may_be_untouched and other.is_dated and other.text)


NOTHING = Typed("", 0, 0, is_dated=False)


def milliseconds(moment: datetime) -> int:
    return int(moment.timestamp() * 1000)


def posted_versions(data: Mapping[str, Any], names: Iterable[str], now: datetime) -> dict[str, int] | None:
    """The version of each part's text. None if the form sent none that can be read."""
    try:
        given = json.loads(data.get("versions", ""))
    except (ValueError, RecursionError):
        return None
    if not isinstance(given, dict) or not all(type(each) is int and each >= 0 for each in given.values()):
        return None
    # Otherwise a device whose clock jumps ahead would beat everything typed after it.
    latest = milliseconds(now) + LEEWAY_MS
    return {name: min(given.get(name, 0), latest) for name in names}


def newest_boxes(progress: Progress, also: Iterable[str] = ()) -> dict[str, Typed]:
    """The newest text for each box on the page, and for those in `also`, from the draft or a submission.

    Submitting does not copy the answers into the draft, which saves a write, so the two are merged here.
    """
    work = progress.work
    names = [*work.variant.answers, *also]
    if working_rule(work.item, load_variant_cached(work.variant)).is_on:
        names.append(WORKING_BOX)
    return merge_with_submissions(boxes_of(getattr(work, "draft", None)), progress.this_round, names)


def merge_with_submissions(
    drafted: Mapping[str, Typed], marks: Sequence[Mark], names: Iterable[str]
) -> dict[str, Typed]:
    sources = [*(_of_submission(mark.submission) for mark in reversed(marks)), drafted]
    return {name: _newest(source[name] for source in sources if name in source) for name in names}


def newer_boxes(
    held: Mapping[str, Typed], answers: Mapping[str, str], versions: Mapping[str, int] | None, now: datetime
) -> dict[str, Typed]:
    """Those of the answers, which arrived at `now`, that replace what is held."""
    arrived = milliseconds(now)
    if versions is None:
        sent = {
            name: Typed(text, max(arrived, held[name].version + 1), arrived, is_dated=False)
            for name, text in answers.items()
            if name in held and text != held[name].text
        }
    else:
        sent = {name: Typed(text, versions[name], arrived, is_dated=True) for name, text in answers.items()}
    return {name: typed for name, typed in sent.items() if typed.replaces(held[name])}


def save_draft(
    progress: Progress, answers: Mapping[str, str], versions: Mapping[str, int] | None = None
) -> dict[str, Typed]:
    """Keep each answer that is newer than what the server holds. Returns the boxes as they then are."""
    work = progress.work
    while True:
        # A working is kept even if the instructor has turned working off since the page was loaded.
        held = newest_boxes(progress, also=answers.keys() & {WORKING_BOX})
        newer = newer_boxes(held, answers, versions, progress.now)
        if not newer or _store(progress, newer, held):
            return held | newer
        # Another request saved first, so merge with what it left.
        work.draft = Draft.objects.filter(work=work).first()


def save_first_spelling(
    progress: Progress, first: Submission, answers: Mapping[str, str], versions: Mapping[str, int] | None
) -> None:
    """When `answers` repeat a submission in other spelling, put its text back in the boxes.

    A box shows its verdict only while it holds exactly the text that was marked.
    """
    spelt = {name: first.typed.get(name, "") for name in answers}
    if versions is not None:
        versions = {name: versions[name] + (spelt[name] != answers[name]) for name in answers}
    save_draft(progress, spelt, versions)


def texts(boxes: Mapping[str, Typed]) -> dict[str, str]:
    return {name: typed.text for name, typed in boxes.items()}


def stamps(boxes: Mapping[str, Typed]) -> dict[str, dict[str, Any]]:
    """As `Draft` stores them."""
    return {
        name: {"version": typed.version, "saved": typed.saved, "is_dated": typed.is_dated}
        for name, typed in boxes.items()
    }


def for_script(boxes: Mapping[str, Typed]) -> dict[str, dict[str, Any]]:
    return {
        name: {"text": typed.text, "version": typed.version, "isDated": typed.is_dated}
        for name, typed in boxes.items()
    }


def _newest(candidates: Iterable[Typed]) -> Typed:
    newest = NOTHING
    for typed in sorted(candidates, key=lambda each: each.version):
        if typed.replaces(newest):
            newest = typed
    return newest


def _of_submission(sent: Submission) -> dict[str, Typed]:
    received, versions = milliseconds(sent.received_at), sent.versions or {}
    return {
        name: Typed(text, versions.get(name, received), received, is_dated=name in versions)
        for name, text in sent.typed.items()
        # A page that has no box for working has not emptied it.
        if name != WORKING_BOX or text or name in versions
    }


def boxes_of(draft: Draft | None) -> dict[str, Typed]:
    if draft is None:
        return {}
    saved = milliseconds(draft.saved_at)
    undated = {"version": saved, "saved": saved, "is_dated": False}
    return {name: Typed(text, **draft.stamps.get(name, undated)) for name, text in draft.answers.items()}


def _store(progress: Progress, newer: Mapping[str, Typed], held: Mapping[str, Typed]) -> bool:
    """Write the draft. Returns False, and writes nothing, if it has changed since it was read."""
    work = progress.work
    old: Draft | None = getattr(work, "draft", None)
    boxes = boxes_of(old) | dict(newer)
    at_end = (old and old.answers_at_end) or texts(held)
    fields: dict[str, Any] = {
        "answers": texts(boxes),
        "stamps": stamps(boxes),
        "answers_at_end": at_end if progress.terms.has_ended(progress.now) else None,
        "saved_at": progress.now,
        "revision": old.revision + 1 if old else 0,
    }
    if old is None:
        try:
            with transaction.atomic():
                Draft.objects.create(work_id=work.pk, **fields)
        except IntegrityError:
            # With no draft there after all, the work itself has just been taken back.
            return not Draft.objects.filter(work=work).exists()
    elif not Draft.objects.filter(work=work, revision=old.revision).update(**fields):
        return False
    work.draft = Draft(work=work, **fields)
    return True


def _moment(milliseconds: int) -> datetime:
    return datetime.fromtimestamp(milliseconds / 1000, UTC)
