"""What a student's page for one problem shows."""

import json
from collections.abc import Mapping
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from courses.addresses import address
from courses.answering.answer_sheet import answer_boxes, right_parts, wrong_parts
from courses.answering.drafts import for_script, milliseconds, newest_boxes, texts
from courses.answering.hints import hint_sheet
from courses.answering.progress import Progress
from courses.answering.replaced_drafts import earlier_answers
from courses.answering.submitting import Outcome, Result, policy_for
from courses.answering.unsent import unsent_answers
from courses.answering.visits import has_next_problem
from courses.answering.working_box import WorkingBox
from courses.answering.working_summary import working_summary
from courses.models import WORKING_BOX, Mark, Submission, Work
from courses.scoring.working import working_rule
from grader.marking.working.results import WorkingMarks
from grader.problem.variants import Variant
from problems.display.statements import stored_statement
from problems.display.working import ShownLine, show_as_typed
from problems.publishing.variants import load_variant_cached

UNSENT = "Your changes are not submitted."
REFUSALS = {
    Result.BLANK: "Give at least one answer first. No attempt was used.",
    Result.UNREADABLE: "Not submitted: an answer could not be read. No attempt was used.",
    Result.NOT_OPEN: "Not submitted: these answers arrived after the assignment had closed for you.",
    Result.NO_ATTEMPTS: "Not submitted: you have already finished this problem.",
    Result.CHANGED: "Not submitted: your instructor changed this problem while you had it open. "
    "Check your answers against it and submit again. No attempt was used.",
}


def numbers_token(work: Work) -> str:
    """Changes when the student is given other numbers, so that answers to the old ones are not marked."""
    return f"{work.pk}.{work.round}"


def page_state_token(progress: Progress) -> str:
    """Changes with the statement, a deadline, the clock or the box for working, to load the page again."""
    work, terms = progress.work, progress.terms
    deadlines = (int(moment.timestamp()) if moment else 0 for moment in (terms.due_at, terms.ends_at))
    working = ["working"] if working_rule(work.item, load_variant_cached(work.variant)).is_on else []
    return ".".join(map(str, [work.variant_id, *deadlines, terms.is_overdue(progress.now), *working]))


def why_closed(progress: Progress) -> str:
    """Why the page takes no more answers, or an empty string if it still does."""
    terms = progress.terms
    if progress.invites_answers:
        return ""
    if progress.may_submit:
        return "Staff have fixed your score for this problem, so another attempt could not change it."
    if progress.solved:
        return "You have finished this problem."
    if progress.attempts_left == 0:
        return "You have no attempts left."
    return "This assignment has closed for you." if terms.ends_at == terms.closes_at else "Your time is up."


def is_as_sent(typed: Mapping[str, str], mark: Mark) -> bool:
    sent = mark.submission.typed
    return all(text == sent.get(name, "") for name, text in typed.items())


def render_page(request: HttpRequest, progress: Progress, refused: Outcome | None = None) -> HttpResponse:
    stored, latest = progress.work.variant, progress.latest
    variant = load_variant_cached(stored)
    context = _sheet_context(progress, variant, refused, shows_lines="lines" in request.GET) | {
        "server_time": milliseconds(progress.now),
        "end_time": milliseconds(progress.terms.ends_at) if progress.terms.ends_at else "",
        "statement": stored_statement(stored, variant),
        "variant": variant,
        "has_next_problem": has_next_problem(progress.work),
        "wrong": wrong_parts(latest.parts) if latest and progress.released.solutions else [],
        # Only on request: it would cost more than the rest of the page, and is seldom opened.
        "history": _history(progress, variant) if "all-submissions" in request.GET else [],
    }
    return render(request, "courses/problem.html", context, status=422 if refused else 200)


def render_sheet(request: HttpRequest, progress: Progress, sent: Submission) -> HttpResponse:
    """For the page's script: only the answers, with their verdicts."""
    context = _sheet_context(progress, load_variant_cached(progress.work.variant))
    return render(request, "courses/sheet.html", context | {"just_received": sent})


def _sheet_context(
    progress: Progress, variant: Variant, refused: Outcome | None = None, *, shows_lines: bool = False
) -> dict[str, Any]:
    work, released, latest = progress.work, progress.released, progress.latest
    newest, is_open = newest_boxes(progress), progress.invites_answers
    typed = texts(newest) if is_open else latest.submission.typed if latest else {}
    # The boxes may hold an earlier attempt's answers, and then they get that attempt's verdicts.
    matching = next((mark for mark in reversed(progress.this_round) if is_as_sent(typed, mark)), None)
    shown = matching or latest
    unreadable = refused.unreadable if refused else {}
    right = len(right_parts(latest.parts)) if latest and released.verdicts else None
    working = None
    if is_open and WORKING_BOX in typed:
        refusal = unreadable.get(WORKING_BOX, "")
        working = _working_box(progress, variant, typed[WORKING_BOX], refusal, shows_lines=shows_lines)
    return {
        "member": work.enrolment,
        "assignment": progress.assignment,
        "work": work,
        "terms": progress.terms,
        "now": progress.now,
        "progress": progress,
        "released": released,
        "may_submit": is_open,
        "why_closed": why_closed(progress),
        "copy": numbers_token(work),
        "around": page_state_token(progress),
        "draft": json.dumps(for_script(newest)),
        "boxes": answer_boxes(variant, typed, shown, released, unreadable, policy_for(progress.assignment)),
        "working": working,
        "working_summary": None if matching and matching != latest else working_summary(progress, variant),
        "hints": hint_sheet(progress, variant),
        "tally": "" if right is None else f"{right} of {len(variant.parts)} correct",
        "receipt": latest.submission if latest and matching == latest else None,
        "earlier": matching.submission if matching and matching != latest else None,
        "is_edited": latest and not matching,
        "unsent": UNSENT,
        "unsent_answers": [] if is_open or progress.solved else unsent_answers(progress, variant),
        "earlier_answers": earlier_answers(progress),
        "refusal": _refusal(refused) if refused else "",
    }


def _working_box(
    progress: Progress, variant: Variant, text: str, refusal: str, *, shows_lines: bool
) -> WorkingBox:
    work, latest, shown = progress.work, progress.latest, None
    stored = latest.working if latest and progress.released.verdicts else None
    rule, ids = working_rule(work.item, variant), (work.enrolment.course_id, work.item_id)
    if shows_lines or refusal:
        policy = policy_for(progress.assignment)
        shown = show_as_typed(variant, text, policy, with_verdicts=rule.judges_as_typed)
    return WorkingBox(
        variant,
        text,
        rule,
        url=address("working-preview", *ids),
        plain_url=address("working", *ids),
        refusal=refusal,
        shown=shown,
        verdicts=[ShownLine.judged(line) for line in WorkingMarks.from_json(stored).lines] if stored else [],
        marked_text=(latest.submission.working or "") if latest and stored else "",
    )


def _refusal(refused: Outcome) -> str:
    if refused.unreadable.keys() == {WORKING_BOX}:
        return "Not submitted: your working could not be read. No attempt was used."
    return REFUSALS[refused.result]


def _history(progress: Progress, current: Variant) -> list[dict[str, Any]]:
    """Newest first, each with its answers to the numbers that the student had at the time."""
    variants = {progress.work.variant_id: current}
    entries = []
    for mark, value in progress.history:
        sent = mark.submission
        if sent.variant_id not in variants:
            variants[sent.variant_id] = load_variant_cached(sent.variant)
        boxes = answer_boxes(variants[sent.variant_id], sent.answers, mark, progress.released)
        entries.append(
            {"mark": mark, "submission": sent, "value": value, "boxes": [box for box in boxes if box.typed]}
        )
    return entries
