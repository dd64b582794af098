"""Receiving answers: marked in the request, stored once, and charged one attempt."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from decimal import Decimal
from enum import Enum, auto
from typing import Any, NamedTuple

from django.db import transaction

from courses.answering.answer_sheet import Results
from courses.answering.hints import steps_taken
from courses.answering.progress import Progress, lock_progress
from courses.answering.working_marks import Verdicts, carry_verdicts, why_unreadable, working_fields
from courses.models import WORKING_BOX, Assignment, Item, Mark, Submission, Work
from courses.scoring.score_changes import item_score_changed, scores_changed
from courses.scoring.terms import Terms
from courses.scoring.working import working_rule
from grader.marking.marker import mark
from grader.marking.results import Marks, Policy
from grader.marking.working.marker import coverage
from grader.marking.working.pasting import with_plain_breaks
from grader.marking.working.results import MAX_LENGTH, WorkingTooLongError
from grader.problem.variants import Variant
from problems.publishing.variants import load_variant_cached

# The field of an answer starts with `answer-`, so no part's name can collide with this.
WORKING_FIELD = "working"
# This close to a deadline, working with unreadable lines is taken as it stands.
LAST_MINUTES = timedelta(minutes=5)


class Result(Enum):
    RECEIVED = auto()
    REPEATED = auto()
    BLANK = auto()
    UNREADABLE = auto()
    NOT_OPEN = auto()
    NO_ATTEMPTS = auto()
    CHANGED = auto()


@dataclass(frozen=True)
class Outcome:
    result: Result
    # The new submission, or the earlier one that these answers repeat.
    submission: Submission | None = None
    # For each part that could not be read, why. Any reason about the working is under `WORKING_BOX`.
    unreadable: dict[str, str] = field(default_factory=dict)
    # Where the student stands, given with a submission.
    progress: Progress | None = None
    # Whether only lines of working were unreadable, so that `despite_unreadable` would get it taken.
    may_insist: bool = False


class _Sent(NamedTuple):
    answers: Mapping[str, str]
    working: str
    seen: int | None
    versions: Mapping[str, int] | None
    despite_unreadable: bool


def posted_working(data: Mapping[str, Any]) -> str:
    """The form's working. It is cut beyond the marker's limit, so that cut text is refused and not marked."""
    text = with_plain_breaks(str(data.get(WORKING_FIELD, "")))
    return text[: 2 * MAX_LENGTH].replace("\0", "\ufffd")


def policy_for(assignment: Assignment) -> Policy:
    return Policy(
        units_required=assignment.require_units,
        hints=assignment.name_mistakes,
        follow_through=assignment.follow_through_credit / 100,
        slip_credit=assignment.slip_credit / 100,
        decimal_mark=assignment.course.decimal_mark or None,
    )


def mark_fields(marks: Marks) -> dict[str, Any]:
    """The engine's marks as the fields of a `Mark`."""
    return {
        "score": Decimal(f"{marks.score:.10f}"),
        "parts": {
            name: {
                **part.as_json(),
                "reading": part.reading,
                "value": part.value,
                "segments": [s._asdict() for s in part.segments],
            }
            for name, part in marks.parts.items()
        },
    }


def mark_again(
    submission: Submission, item: Item, variant: Variant, variant_id: int, changed: Verdicts
) -> dict[str, Any]:
    """The fields of a new `Mark` for a stored submission, under the item's present settings."""
    fields = mark_fields(mark(variant, submission.answers, policy_for(item.assignment)))
    return fields | _mark_working(submission.working, fields["parts"], item, variant, variant_id, changed)


def _mark_working(
    text: str | None,
    parts: Results,
    item: Item,
    variant: Variant,
    variant_id: int,
    changed: Verdicts,
) -> dict[str, Any]:
    return working_fields(
        variant,
        text,
        parts,
        policy_for(item.assignment),
        method_required=working_rule(item, variant).method_required,
        changed=changed,
        variant_id=variant_id,
    )


def submit(
    *,
    work: Work,
    answers: Mapping[str, str],
    now: datetime,
    seen: int | None = None,
    versions: Mapping[str, int] | None = None,
    working: str = "",
    despite_unreadable: bool = False,
) -> Outcome:
    """Mark and store answers and working that the server received at `now`.

    `seen` is the number of the last submission on the page that sent them, which tells a resent form
    from a return to earlier answers. `versions` are those of the boxes, as `drafts` describes them.
    Only RECEIVED stores a submission or costs an attempt.

    Lines of working that cannot be read give UNREADABLE. They are taken as they stand if the student asks
    for that with `despite_unreadable`, or if a deadline is too close for them to be put right.
    """
    sent = _Sent(answers, working, seen, versions, despite_unreadable)
    while (outcome := _try_to_submit(work, sent, now)).result is Result.CHANGED:
        # A regrade that leaves the student's numbers alone must not cost them a submission.
        same_numbers = Work.objects.filter(pk=work.pk, round=work.round).select_related("variant__version")
        if (moved := same_numbers.first()) is None:
            break
        work.variant = moved.variant
    return outcome


def _try_to_submit(work: Work, sent: _Sent, now: datetime) -> Outcome:
    variant = load_variant_cached(work.variant)
    marks = mark(variant, sent.answers, policy_for(work.item.assignment))
    is_asked = working_rule(work.item, variant).is_on and bool(coverage(variant).parts)
    working, fields = sent.working if is_asked or sent.working.strip() else None, mark_fields(marks)
    unreadable = {name: part.message for name, part in marks.parts.items() if part.verdict == "unreadable"}
    try:
        fields |= _mark_working(working, fields["parts"], work.item, variant, work.variant_id, {})
    except WorkingTooLongError as error:
        unreadable[WORKING_BOX] = str(error)
    why = why_unreadable(fields.get("working")) if is_asked else ""
    unread_lines = {WORKING_BOX: why} if why else {}

    with transaction.atomic():
        if (progress := lock_progress(work, now)) is None:
            return Outcome(Result.CHANGED)
        twin = None if unreadable else _same_answers(progress, sent, marks)
        if twin and not _returns_to(twin, progress, sent.seen):
            return Outcome(Result.REPEATED, twin, progress=progress)
        if not progress.may_submit:
            return Outcome(Result.NO_ATTEMPTS if progress.terms.accepts_work(now) else Result.NOT_OPEN)
        if unreadable:
            return Outcome(Result.UNREADABLE, unreadable=unread_lines | unreadable)
        if unread_lines and not (twin or sent.despite_unreadable or _is_nearly_over(progress.terms, now)):
            return Outcome(Result.UNREADABLE, unreadable=unread_lines, may_insist=True)
        if all(part.verdict == "blank" for part in marks.parts.values()) and not sent.working.strip():
            return Outcome(Result.BLANK)
        return _store(progress, sent, working, fields, returns_to=twin)


def _is_nearly_over(terms: Terms, now: datetime) -> bool:
    return any(end and now <= end <= now + LAST_MINUTES for end in (terms.due_at, terms.ends_at))


def _same_answers(progress: Progress, sent: _Sent, marks: Marks) -> Submission | None:
    """The latest submission with this working, and with these answers however they were spelt."""

    def same(earlier: Mark, name: str) -> bool:
        if earlier.submission.answers.get(name, "").strip() == sent.answers.get(name, "").strip():
            return True
        # Values are compared to a limited precision, so the credit must agree too.
        then, now = earlier.parts.get(name, {}), marks.parts[name]
        return (then.get("value"), then.get("credit")) == (now.value, now.credit)

    twins = [
        earlier
        for earlier in progress.this_round
        if all(same(earlier, name) for name in marks.parts)
        and _steps(earlier.submission.working or "") == _steps(sent.working)
    ]
    return twins[-1].submission if twins else None


def _steps(working: str) -> list[list[str]]:
    """The working without its blank lines and spacing."""
    return [words for line in working.splitlines() if (words := line.split())]


def _returns_to(twin: Submission, progress: Progress, seen: int | None) -> bool:
    """Whether the student is going back to earlier answers, which is free where the last attempt counts."""
    return (
        progress.assignment.keep == Assignment.Keep.LAST
        and progress.may_submit
        and twin.number < progress.last_number
        and (seen is None or seen >= twin.number)
    )


def _store(
    progress: Progress,
    sent: _Sent,
    working: str | None,
    fields: dict[str, Any],
    *,
    returns_to: Submission | None,
) -> Outcome:
    work, assignment = progress.work, progress.assignment
    submission = Submission.objects.create(
        work=work,
        variant=work.variant,
        number=progress.last_number + 1,
        round=work.round,
        attempt=progress.attempts_used + (returns_to is None),
        hints_used=len(steps_taken(work)) if assignment.allow_hints else 0,
        answers=dict(sent.answers),
        working=working,
        versions=sent.versions,
        received_at=progress.now,
    )
    earlier = next((each for each in progress.marks if each.submission == returns_to), progress.latest)
    if earlier and (changed := carry_verdicts(earlier, submission)):
        variant = load_variant_cached(work.variant)
        fields = fields | _mark_working(
            working, fields["parts"], work.item, variant, work.variant_id, changed
        )
    stored = Mark.objects.create(submission=submission, **fields)
    progress = replace(progress, marks=[*progress.marks, stored])
    if work.item.pool_id:
        scores_changed(assignment=assignment, enrolment_ids=[work.enrolment_id])
    else:
        item_score_changed(assignment=assignment, work=work, terms=progress.terms, result=progress.score)
    return Outcome(Result.RECEIVED, submission, progress=progress)
