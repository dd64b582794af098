"""A student's page for one problem."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST

from courses.access import authorise, fetch
from courses.answer_sheet import (
    LONGEST_ANSWER,
    answer_boxes,
    posted_answers,
    reading_of,
    right_parts,
    wrong_parts,
)
from courses.dealing import work_for
from courses.hints import hint_sheet, take_hint
from courses.models import Assignment, Enrolment, Item, Work
from courses.progress import Progress, load_progress
from courses.submitting import Outcome, Result, policy_for, save_draft, submit
from courses.terms import Terms, terms_for
from courses.visits import find_work, progress_as_found
from grader.problem import Variant
from problems.models import StoredVariant
from problems.statements import stored_statement
from problems.variants import rebuild

REFUSALS = {
    Result.BLANK: "Give at least one answer first. No attempt was used.",
    Result.UNREADABLE: "Not submitted: an answer could not be read. No attempt was used.",
    Result.NOT_OPEN: "Not submitted: these answers arrived after the assignment had closed for you.",
    Result.NO_ATTEMPTS: "Not submitted: you have already finished this problem.",
    Result.CHANGED: "Not submitted: your instructor changed this problem while you had it open. "
    "Check your answers against it and submit again. No attempt was used.",
}
# Older submissions are listed only on request, since each of their drawings has to be drawn.
RECENT_SUBMISSIONS = 5


class NotShown(Exception):
    """The assignment has not opened, or the student has yet to start its clock."""

    def __init__(self, item: Item) -> None:
        self.item = item


def open_work(member: Enrolment, item_id: int, now: datetime) -> tuple[Work, Terms]:
    """The student's own work on an item, dealt now if need be. Raises NotShown until they may see it."""
    work, terms = find_work(member, item_id) or (None, None)
    item = work.item if work else fetch(member, Item.objects.select_related("assignment"), item_id)
    if member.is_staff or item.assignment.published_at is None:
        raise Http404
    item.assignment.course = member.course
    terms = terms or terms_for(item.assignment, member)
    if not terms.shows_problems(now):
        raise NotShown(item)
    try:
        work = work or work_for(student=member, item=item)
    except Work.DoesNotExist:
        raise Http404 from None
    work.enrolment = member
    return work, terms


def shown_work(member: Enrolment, item_id: int, now: datetime) -> tuple[Work, Terms]:
    """As `open_work`, for a route that has nowhere better to send the student than a 404."""
    try:
        return open_work(member, item_id, now)
    except NotShown:
        raise Http404 from None


def problem(request: HttpRequest, course_id: int, item_id: int) -> HttpResponse:
    now = timezone.now()
    member = authorise(request, course_id)
    if member.is_staff:
        return redirect("item", course_id, fetch(member, Item, item_id).pk)
    try:
        work, terms = open_work(member, item_id, now)
    except NotShown as hidden:
        return redirect("assignment", course_id, hidden.item.assignment_id)
    if request.method != "POST":
        progress = progress_as_found(work, terms, now)
        return _page(request, progress, _latest_text(progress))

    answers = posted_answers(request.POST, work.variant.answers)
    if request.POST.get("copy", _copy_tag(work)) == _copy_tag(work):
        seen = request.POST.get("seen", "")
        last_seen = int(seen[:9]) if seen.isdecimal() else None
        outcome = submit(work=work, answers=answers, now=now, seen=last_seen, terms=terms)
    else:
        outcome = Outcome(Result.CHANGED)
    if outcome.submission is not None:
        _acknowledge(request, outcome.result, outcome.submission.attempt)
        return redirect("problem", course_id, item_id)

    work, terms = open_work(member, item_id, now)
    progress = load_progress(work, terms, now)
    if progress.may_submit:
        save_draft(work=work, answers=answers, now=now)
    return _page(request, progress, answers, outcome)


@require_POST
def draft(request: HttpRequest, course_id: int, item_id: int) -> HttpResponse:
    now = timezone.now()
    work, terms = shown_work(authorise(request, course_id), item_id, now)
    if not terms.accepts_work(now):
        return HttpResponse(status=409)
    save_draft(work=work, answers=posted_answers(request.POST, work.variant.answers), now=now)
    return HttpResponse(status=204)


@require_POST
def preview(request: HttpRequest, course_id: int, item_id: int) -> HttpResponse:
    work, _ = shown_work(authorise(request, course_id), item_id, timezone.now())
    return reading_response(request, work.variant, work.item.assignment)


def reading_response(request: HttpRequest, stored: StoredVariant, assignment: Assignment) -> HttpResponse:
    """How the posted `text` would be read as an answer to `part`."""
    name, text = request.POST.get("part", ""), request.POST.get("text", "")[:LONGEST_ANSWER]
    if name not in stored.answers:
        raise Http404
    return JsonResponse(reading_of(rebuild(stored), name, text, policy_for(assignment))._asdict())


@require_POST
def hint(request: HttpRequest, course_id: int, item_id: int) -> HttpResponse:
    """The button is in the answers' form, so that what has been typed is kept."""
    now = timezone.now()
    work, terms = shown_work(authorise(request, course_id), item_id, now)
    page, asked = reverse("problem", args=[course_id, item_id]), request.POST.get("step", "")
    if request.POST.get("copy") == _copy_tag(work) and asked.isdecimal():
        if terms.accepts_work(now):
            save_draft(work=work, answers=posted_answers(request.POST, work.variant.answers), now=now)
        step = int(asked[:9])
        if take_hint(work=work, variant=rebuild(work.variant), terms=terms, step=step, now=now):
            return redirect(f"{page}#hint-{step}")
    messages.info(request, "That hint is no longer on offer. Nothing was charged.")
    return redirect(page)


def _copy_tag(work: Work) -> str:
    """Changes when the student is given other numbers, so that answers to the old ones are not marked."""
    return f"{work.pk}.{work.round}"


def _latest_text(progress: Progress) -> Mapping[str, str]:
    saved = getattr(progress.work, "draft", None)
    sent = progress.latest.submission if progress.latest else None
    if saved and progress.may_submit and (sent is None or saved.saved_at > sent.received_at):
        return dict(saved.answers)
    return dict(sent.answers) if sent else {}


def _acknowledge(request: HttpRequest, result: Result, attempt: int) -> None:
    if result is Result.RECEIVED:
        messages.success(request, f"Received and saved as attempt {attempt}.")
    else:
        messages.info(request, f"These answers were already received as attempt {attempt}. They count once.")


def _page(
    request: HttpRequest, progress: Progress, typed: Mapping[str, str], refused: Outcome | None = None
) -> HttpResponse:
    work, released, latest = progress.work, progress.released, progress.latest
    variant, unreadable = rebuild(work.variant), refused.unreadable if refused else {}
    context = {
        "member": work.enrolment,
        "assignment": progress.assignment,
        "work": work,
        "terms": progress.terms,
        "now": progress.now,
        "progress": progress,
        "released": released,
        "may_submit": progress.may_submit,
        "copy": _copy_tag(work),
        "statement": stored_statement(work.variant, variant),
        "variant": variant,
        "boxes": answer_boxes(variant, typed, latest, released, unreadable, policy_for(progress.assignment)),
        "hints": hint_sheet(progress, variant),
        "right": len(right_parts(latest.parts)) if latest and released.verdicts else None,
        "wrong": wrong_parts(latest.parts) if latest and released.solutions else [],
        "history": _history(
            progress, variant, None if "all-submissions" in request.GET else RECENT_SUBMISSIONS
        ),
        "refusal": REFUSALS[refused.result] if refused else "",
    }
    return render(request, "courses/problem.html", context, status=422 if refused else 200)


def _history(progress: Progress, current: Variant, limit: int | None) -> list[dict[str, Any]]:
    """Newest first, each with its answers to the numbers that the student had at the time."""
    variants = {progress.work.variant_id: current}
    entries = []
    for mark, value in progress.history[:limit]:
        sent = mark.submission
        if sent.variant_id not in variants:
            variants[sent.variant_id] = rebuild(sent.variant)
        boxes = answer_boxes(variants[sent.variant_id], sent.answers, mark, progress.released)
        entries.append({"submission": sent, "value": value, "boxes": [box for box in boxes if box.typed]})
    return entries


def next_problem(request: HttpRequest, course_id: int, item_id: int) -> HttpResponse:
    member = authorise(request, course_id)
    item = fetch(member, Item, item_id)
    theirs = Item.objects.filter(assignment_id=item.assignment_id, work__enrolment=member)
    later = [each for each in theirs if (each.position, each.pk) > (item.position, item.pk)]
    if later:
        return redirect("problem", course_id, later[0].pk)
    messages.info(request, "That was the last problem. Check here that you have submitted each one.")
    return redirect("assignment", course_id, item.assignment_id)
