"""Practice: other numbers for one of the student's problems. Answers are checked, and nothing is stored."""

import json
from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_GET, require_POST

from courses.addresses import address
from courses.answering.answer_sheet import FIELD_PREFIX, boxes_for, posted_answers, right_parts, wrong_parts
from courses.answering.practice import (
    fresh_variant,
    may_still_practise,
    offered_variant,
    parts_to_leave_out,
    url_key,
)
from courses.answering.submitting import WORKING_FIELD, mark_fields, policy_for, posted_working
from courses.answering.visits import open_work
from courses.answering.working_box import WorkingBox
from courses.answering.working_hints import NOT_ON_OFFER, hint_on
from courses.answering.working_tools import after_plain_button
from courses.models import WORKING_BOX, Work
from courses.scoring.working import working_rule
from courses.views.answering.sending import reading_response
from courses.views.answering.working import working_response
from grader.marking.marker import mark
from grader.marking.results import Policy
from problems.display.statements import stored_statement
from problems.display.working import show_as_typed, show_marked
from problems.models import StoredVariant
from problems.publishing.key_checks import is_outdated
from problems.publishing.variants import load_variant, load_variant_cached


@require_GET
def start(request: HttpRequest, course_id: int, item_id: int) -> HttpResponse:
    work = _work_to_practise(request, course_id, item_id)
    if is_outdated(work.variant.version):
        return render(request, "courses/practice.html", _context(work) | {"needs_correcting": True})
    if stored := fresh_variant(work=work, after=request.GET.get("after", "")):
        return redirect("practice-variant", course_id, item_id, url_key(stored, work=work))
    return render(request, "courses/practice.html", _context(work))


def attempt(request: HttpRequest, course_id: int, item_id: int, key: str) -> HttpResponse:
    work, stored = _offered(request, course_id, item_id, key)
    if is_outdated(work.variant.version):
        return redirect("practice", course_id, item_id)
    variant, policy = load_variant(stored), _policy(work)
    left_out = parts_to_leave_out(variant, work=work)
    asked = [name for name in variant.parts if name not in left_out]
    if not asked or not may_still_practise(stored, work=work):
        messages.info(request, "Those numbers are not open for practice.")
        return redirect("practice", course_id, item_id)

    typed = posted_answers(request.POST, asked)
    rule = working_rule(work.item, variant)
    if rule.is_on:
        typed[WORKING_BOX] = posted_working(request.POST)
    # Sent by a page without scripts, to get help with the working. The answers are not checked.
    button = request.POST.get("working_button") if rule.is_on else None
    changed, aside = _press(button, work, stored, typed) if button else ({}, "")
    typed |= changed
    text = typed.pop(WORKING_BOX, "")
    marks = mark(variant, {} if button else typed, policy)
    results = {
        name: part for name, part in mark_fields(marks)["parts"].items() if marks.parts[name].costs_attempt
    }
    unreadable = [name for name, part in marks.parts.items() if part.verdict == "unreadable"]
    is_revealed = "reveal" in request.POST or right_parts(results).issuperset(asked)
    boxes = boxes_for(variant, typed, results, shows_keys=is_revealed, refused=unreadable, policy=policy)
    posted = {FIELD_PREFIX + name: answer for name, answer in typed.items()} | {WORKING_FIELD: text}
    context = _context(work) | {
        "stored": stored,
        "key": key,
        "variant": variant,
        "statement": stored_statement(stored, variant),
        "boxes": [box for box in boxes if box.name in asked],
        "left_out": [part.label for name, part in variant.parts.items() if name in left_out],
        "has_solution": not left_out,
        "shows_solution": is_revealed and not left_out,
        "posted": json.dumps(posted | ({"reveal": ""} if is_revealed else {})),
        "is_checked": request.method == "POST" and not button,
        "is_revealed": is_revealed,
        "may_submit": not is_revealed,
        "right": len(right_parts(results)),
        "wrong": wrong_parts(results),
        "is_practice": True,
        "working_aside": aside,
        "offers_practice_hints": work.item.assignment.allow_hints and not left_out,
    }
    if rule.is_on:
        # Marking in full says whether a bare value is true, which could give away a part that is left out.
        if context["is_checked"] and not left_out:
            shown = show_marked(variant, text, policy)
        else:
            shown = show_as_typed(variant, text, policy, with_verdicts=True)
        url = address("practice-working-preview", course_id, item_id, key)
        box = WorkingBox(
            variant, text, rule, url, "#answers", shown=shown, verdicts=shown.lines, marked_text=text
        )
        context |= {"marked_practice": shown} if is_revealed else {"working": box}
    return render(request, "courses/practice.html", context)


@require_POST
def preview(request: HttpRequest, course_id: int, item_id: int, key: str) -> HttpResponse:
    """How a typed answer reads. That reveals no key, so whose variant this is need not be checked."""
    work, stored = _offered(request, course_id, item_id, key)
    return reading_response(request, stored, work.item.assignment)


@require_POST
def preview_working(request: HttpRequest, course_id: int, item_id: int, key: str) -> HttpResponse:
    """In practice, lines are always judged as they are typed, and a hint on them is free."""
    work, stored = _offered(request, course_id, item_id, key)
    variant = load_variant_cached(stored)
    if not working_rule(work.item, variant).is_on:
        raise Http404
    if "hint" in request.POST:
        return JsonResponse({"hint": _hint(work, stored, posted_working(request.POST))})
    return working_response(request, variant, _policy(work), with_verdicts=True)


def _press(
    button: str, work: Work, stored: StoredVariant, typed: dict[str, str]
) -> tuple[dict[str, str], str]:
    """The new text of the boxes that this button changes, and what to tell the student."""
    if button == "hint":
        return {}, _hint(work, stored, typed[WORKING_BOX])
    variant = load_variant_cached(stored)
    return after_plain_button(variant, typed, _policy(work), works_out=button == "work-out")


def _hint(work: Work, stored: StoredVariant, working: str) -> str:
    variant = load_variant_cached(stored)
    is_allowed = work.item.assignment.allow_hints and may_still_practise(stored, work=work)
    if not is_allowed or parts_to_leave_out(variant, work=work):
        return NOT_ON_OFFER
    words, why_not = hint_on(variant, working, _policy(work), sees_verdicts=True)
    return f"Hint: {words}" if words else why_not


def _policy(work: Work) -> Policy:
    return replace(policy_for(work.item.assignment), hints=True)


def _offered(request: HttpRequest, course_id: int, item_id: int, key: str) -> tuple[Work, StoredVariant]:
    work = _work_to_practise(request, course_id, item_id)
    stored = offered_variant(work=work, key=key)
    if stored is None:
        raise Http404
    return work, stored


def _work_to_practise(request: HttpRequest, course_id: int, item_id: int) -> Work:
    work, _ = open_work(request, course_id, item_id, timezone.now())
    if not work.item.assignment.allow_practice:
        raise Http404
    return work


def _context(work: Work) -> dict[str, Any]:
    return {"member": work.enrolment, "assignment": work.item.assignment, "work": work}
