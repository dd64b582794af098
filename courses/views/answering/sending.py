"""What a student sends from a problem's page: answers, drafts and requests for hints."""

from collections.abc import Iterable
from http import HTTPStatus

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.views.decorators.http import require_POST

from courses.access import authorise, fetch
from courses.addresses import address
from courses.answering.answer_sheet import LONGEST_ANSWER, is_posted, posted_answers, reading_of
from courses.answering.drafts import (
    Typed,
    for_script,
    milliseconds,
    posted_versions,
    save_draft,
    save_first_spelling,
    texts,
)
from courses.answering.hidden_work import has_begun, hidden_progress, why_hidden
from courses.answering.hints import take_hint
from courses.answering.progress import Progress, load_progress
from courses.answering.replaced_drafts import save_to_replaced
from courses.answering.submitting import WORKING_FIELD, Outcome, Result, policy_for, posted_working, submit
from courses.answering.visits import NotShown, open_work, progress_without_lock
from courses.answering.working_hints import NOT_ON_OFFER, take_working_hint
from courses.models import WORKING_BOX, Assignment, Item, ReplacedDraft, Submission, Work
from courses.views.answering.answer_page import (
    is_as_sent,
    numbers_token,
    page_state_token,
    render_page,
    render_sheet,
    why_closed,
)
from courses.views.answering.hidden_page import render_hidden
from courses.views.changes import is_from_a_page
from problems.models import StoredVariant
from problems.publishing.variants import load_variant_cached

UNSEEN = (
    "Another submission had arrived since this page was loaded. The last one counts, so these answers "
    "replace it. It is listed under Your submissions."
)


def problem(request: HttpRequest, course_id: int, item_id: int) -> HttpResponse:
    now = timezone.now()
    try:
        work, terms = open_work(request, course_id, item_id, now)
    except NotShown as hidden:
        if hidden.member.is_staff:
            return redirect("item", course_id, item_id)
        page = _explain_hidden(request, course_id, item_id) if is_from_a_page(request) else None
        return page or redirect("assignment", course_id, hidden.item.assignment_id)
    except Http404:
        if page := _explain_hidden(request, course_id, item_id):
            return page
        raise
    if request.method != "POST":
        return render_page(request, progress_without_lock(work, terms, now))

    answers = posted_answers(request.POST, work.variant.answers)
    typed = answers | _posted_working_box(request)
    versions = posted_versions(request.POST, typed, now)
    seen = request.POST.get("seen", "")
    last_seen = int(seen[:9]) if seen.isdecimal() else None
    if is_for_these_numbers(request, work):
        outcome = submit(
            work=work,
            answers=answers,
            now=now,
            seen=last_seen,
            versions=versions,
            working=typed.get(WORKING_BOX, ""),
            despite_unreadable="despite_unreadable" in request.POST,
        )
    else:
        outcome = Outcome(Result.CHANGED)
    sent, progress = outcome.submission, outcome.progress
    if sent is None or progress is None:
        progress = load_progress(*open_work(request, course_id, item_id, now), now)
        if replaced := _replaced_copy(request, progress.work):
            _save_to_replaced(request, progress, replaced)
        else:
            _save_posted(request, progress)
        return render_page(request, progress, outcome)

    if outcome.result is Result.REPEATED:
        messages.info(request, _already_received(sent, progress))
        save_first_spelling(progress, sent, typed, versions)
    elif progress.assignment.keep == Assignment.Keep.LAST and last_seen not in (None, sent.number - 1):
        messages.warning(request, UNSEEN)
    if request.headers.get("Kingpost-Reply") != "sheet":
        return HttpResponseRedirect(address("problem", course_id, item_id))
    has_more_changed = not progress.invites_answers or request.POST.get("around") != page_state_token(
        progress
    )
    if has_more_changed or outcome.result is Result.REPEATED:
        # Tells the page's script to load the whole page again.
        return HttpResponse(status=HTTPStatus.RESET_CONTENT)
    return render_sheet(request, progress, sent)


def _explain_hidden(request: HttpRequest, course_id: int, item_id: int) -> HttpResponse | None:
    """For a student who had the problem in front of them. Anyone else learns nothing."""
    progress = hidden_progress(authorise(request, course_id), item_id, timezone.now())
    was_submitted = progress is not None and request.POST.get("copy") == numbers_token(progress.work)
    if progress is None or not (was_submitted or (request.method == "GET" and has_begun(progress))):
        return None
    if was_submitted:
        _save_posted(request, progress)
    return render_hidden(request, progress, was_submitted=was_submitted)


def _already_received(sent: Submission, progress: Progress) -> str:
    said, latest = f"These answers were already received as attempt {sent.attempt}", progress.this_round[-1]
    if latest.submission == sent:
        return f"{said}. They count once."
    if progress.assignment.keep == Assignment.Keep.BEST:
        return f"{said}, and count once. You have submitted others since; your best attempt counts."
    said += ", but you have submitted others since, and the last ones count."
    if progress.invites_answers:
        said += f" To go back to attempt {sent.attempt}, submit its answers from this page, at no cost."
    return said


@require_POST
def draft(request: HttpRequest, course_id: int, item_id: int) -> HttpResponse:
    """Save a draft, even after the deadline: it earns nothing, but is there if more time is given."""
    now = timezone.now()
    try:
        progress = progress_without_lock(*open_work(request, course_id, item_id, now), now)
    except Http404:
        hidden = hidden_progress(authorise(request, course_id), item_id, now)
        if not (
            hidden and "versions" in request.POST and request.POST.get("copy") == numbers_token(hidden.work)
        ):
            raise
        progress = hidden
    work, terms = progress.work, progress.terms
    if not is_for_these_numbers(request, work):
        replaced = _replaced_copy(request, work)
        has_news = replaced is not None and _save_to_replaced(request, progress, replaced)
        return JsonResponse({"isKept": bool(replaced), "hasNews": has_news}, status=HTTPStatus.CONFLICT)
    boxes = _save_posted(request, progress)
    if posted_versions(request.POST, (), now) is None:
        return HttpResponse(status=HTTPStatus.NO_CONTENT if terms.accepts_work(now) else HTTPStatus.CONFLICT)
    return JsonResponse(
        {
            "now": milliseconds(now),
            "endsAt": terms.ends_at and milliseconds(terms.ends_at),
            "boxes": for_script(boxes),
            "lastSubmission": progress.last_number,
            "isSubmitted": progress.latest is not None and is_as_sent(texts(boxes), progress.latest),
            "whyClosed": why_hidden(progress) or why_closed(progress),
        }
    )


def save_posted(request: HttpRequest, progress: Progress) -> dict[str, Typed] | None:
    """Keep what a form sent. Returns the boxes, or None if the form was for numbers since replaced."""
    if is_for_these_numbers(request, progress.work):
        return _save_posted(request, progress)
    if replaced := _replaced_copy(request, progress.work):
        _save_to_replaced(request, progress, replaced)
    return None


def _save_posted(request: HttpRequest, progress: Progress) -> dict[str, Typed]:
    answers = _posted_boxes(request, progress.work.variant.answers)
    return save_draft(progress, answers, posted_versions(request.POST, answers, progress.now))


def _save_to_replaced(request: HttpRequest, progress: Progress, replaced: ReplacedDraft) -> bool:
    answers = _posted_boxes(request, replaced.variant.answers)
    return save_to_replaced(progress, replaced, answers, posted_versions(request.POST, answers, progress.now))


def _posted_boxes(request: HttpRequest, names: Iterable[str]) -> dict[str, str]:
    answers = posted_answers(request.POST, [name for name in names if is_posted(request.POST, name)])
    return answers | _posted_working_box(request)


def _posted_working_box(request: HttpRequest) -> dict[str, str]:
    """Nothing, if the sending page has no box for working."""
    return {WORKING_BOX: posted_working(request.POST)} if WORKING_FIELD in request.POST else {}


def _replaced_copy(request: HttpRequest, work: Work) -> ReplacedDraft | None:
    """The one that the sending page shows, if the student has since been given another."""
    if is_for_these_numbers(request, work):
        return None
    rows = work.replaced_drafts.select_related("variant")
    return next((row for row in rows if request.POST["copy"] == f"{work.pk}.{row.round}"), None)


@require_POST
def preview(request: HttpRequest, course_id: int, item_id: int) -> HttpResponse:
    work, _ = open_work(request, course_id, item_id, timezone.now())
    return reading_response(request, work.variant, work.item.assignment)


def reading_response(request: HttpRequest, stored: StoredVariant, assignment: Assignment) -> HttpResponse:
    """How the posted `text` would be read as an answer to `part`."""
    name, text = request.POST.get("part", ""), request.POST.get("text", "")[:LONGEST_ANSWER]
    if name not in stored.answers:
        raise Http404
    return JsonResponse(reading_of(load_variant_cached(stored), name, text, policy_for(assignment))._asdict())


@require_POST
def hint(request: HttpRequest, course_id: int, item_id: int) -> HttpResponse:
    """Take a hint. Its button is in the answers' form, so what has been typed is saved too."""
    now = timezone.now()
    work, terms = open_work(request, course_id, item_id, now)
    progress = progress_without_lock(work, terms, now)
    page, asked = address("problem", course_id, item_id), request.POST.get("step", "")
    why_not = NOT_ON_OFFER
    if "copy" in request.POST and save_posted(request, progress) is not None:
        variant, step = load_variant_cached(work.variant), None
        if asked == "working":
            text = posted_working(request.POST)
            step, why_not = take_working_hint(progress=progress, variant=variant, working=text)
        elif asked.isdecimal() and take_hint(work=work, variant=variant, step=int(asked[:9]), now=now):
            step = int(asked[:9])
        if step is not None:
            return redirect(f"{page}#hint-{step}")
    messages.info(request, f"{why_not} Nothing was charged.")
    return redirect(f"{page}#answers")


def is_for_these_numbers(request: HttpRequest, work: Work) -> bool:
    return request.POST.get("copy", numbers_token(work)) == numbers_token(work)


def next_problem(request: HttpRequest, course_id: int, item_id: int) -> HttpResponse:
    member = authorise(request, course_id)
    item = fetch(member, Item, item_id)
    theirs = Item.objects.filter(assignment_id=item.assignment_id, work__enrolment=member)
    later = [each for each in theirs if (each.position, each.pk) > (item.position, item.pk)]
    if later:
        return redirect("problem", course_id, later[0].pk)
    messages.info(request, "That was the last problem. Check here that you have submitted each one.")
    return redirect("assignment", course_id, item.assignment_id)
