"""One student's work on one problem, as staff see and adjust it."""

from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from courses.access import authorise, fetch
from courses.answering.answer_sheet import Box, answer_boxes, wrong_parts
from courses.answering.progress import Progress, load_progress
from courses.answering.replaced_drafts import earlier_answers
from courses.answering.submitting import mark_fields, policy_for
from courses.answering.unsent import unsent_answers
from courses.models import Enrolment, Item, Override, Pool, Role, Work
from courses.models.grades import IN_FORCE
from courses.reports.matches import leads_for_work
from courses.scoring.overrides import newest_override
from courses.scoring.release import EVERYTHING
from courses.scoring.terms import terms_for
from courses.variants.dealing import work_for
from courses.views.grades.adjusting import Adjusting
from courses.views.grades.line_verdicts import LineVerdicts
from grader.marking.marker import mark as mark_answers
from grader.marking.results import Policy
from grader.problem.variants import Variant
from problems.display.statements import stored_statement
from problems.models import StoredVariant
from problems.publishing.variants import load_variant


def open_unopened(request: HttpRequest, course_id: int, enrolment_id: int, item_id: int) -> HttpResponse:
    """Deals a student their numbers, as their own first visit would, so that staff can override the score."""
    member = authorise(request, course_id, Role.TA)
    student = fetch(member, Enrolment.objects.filter(role=Role.STUDENT), enrolment_id)
    item = fetch(member, Item.objects.filter(assignment__published_at__isnull=False), item_id)
    try:
        return redirect("work", course_id, work_for(student=student, item=item).pk)
    except Work.DoesNotExist:
        is_drawn = item.pool is not None and item.pool.mode == Pool.Mode.DRAW
        why = "its pool gave them other problems, which are listed below" if is_drawn else "it failed vetting"
        messages.warning(request, f"{student} does not have “{item}”, because {why}.")
        return redirect("student", course_id, enrolment_id)


def detail(request: HttpRequest, course_id: int, work_id: int) -> HttpResponse:
    member = authorise(request, course_id, Role.TA)
    rows = Work.objects.select_related("item__assignment", "enrolment__user", "variant__version", "draft")
    work = fetch(member, rows.filter(enrolment__role=Role.STUDENT), work_id)
    adjusting, verdicts = Adjusting(request, member, work), LineVerdicts(request, member, work)
    if response := adjusting.save() or verdicts.save():
        return response

    # Read before the score, so that the page never claims to have shown more than it did.
    newest = newest_override(work)
    progress = load_progress(work, terms_for(work.item.assignment, work.enrolment), timezone.now())
    variant = load_variant(work.variant)
    shown = f"{newest.pk if newest else 0}:{progress.score.earned:f}"
    # A form that comes back only with an error has not yet been asked about anything newer.
    has_errors = "seen" in request.POST and not adjusting.question
    context = {
        "member": member,
        "work": work,
        "progress": progress,
        "score": progress.score,
        "variant": variant,
        "parts": variant.parts.values(),
        "side": member.course.diagram_side,
        "statement": stored_statement(work.variant, variant),
        "attempts": _attempts(progress, variant, verdicts),
        "unsent_answers": unsent_answers(progress, variant),
        "earlier_answers": earlier_answers(progress),
        "wrong": wrong_parts(progress.latest.parts) if progress.latest else [],
        "adjustments": Override.objects.filter(IN_FORCE, work=work)
        .select_related("created_by")
        .order_by("-pk"),
        "reviews": work.review_requests.select_related("resolved_by").order_by("-pk"),
        "leads": leads_for_work(member, work, variant),
        "seen": request.POST.get("seen", "") if has_errors else shown,
        "adjusting": adjusting,
        "points_form": adjusting.points,
        "lift_form": adjusting.lift,
        "reply_form": adjusting.reply,
    }
    return render(request, "courses/work.html", context)


def _attempts(progress: Progress, variant: Variant, verdicts: LineVerdicts) -> list[dict[str, Any]]:
    """Newest first. One made on numbers that have since been replaced brings its own statement."""
    work, attempts = progress.work, []
    earlier_ids = {m.submission.variant_id for m in progress.marks if m.submission.round != work.round}
    earlier = StoredVariant.objects.select_related("version").in_bulk(earlier_ids)
    for mark, value in progress.history:
        submission, seen, statement = mark.submission, variant, None
        if submission.round != work.round:
            seen = load_variant(earlier[submission.variant_id])
            statement = stored_statement(earlier[submission.variant_id], seen)
        boxes = answer_boxes(seen, submission.answers, mark, EVERYTHING)
        if not progress.assignment.name_mistakes:
            boxes = _with_full_messages(boxes, seen, policy_for(progress.assignment))
        is_return = submission.number in progress.returns
        attempts.append(
            {
                "mark": mark,
                "value": value,
                "boxes": boxes,
                "earlier_statement": statement,
                "is_return": is_return,
                "verdicts": verdicts.for_page(mark),
            }
        )
    return attempts


def _with_full_messages(boxes: list[Box], variant: Variant, policy: Policy) -> list[Box]:
    """What was stored is what the student is told, which does not name the mistake."""
    typed = {box.name: box.typed for box in boxes}
    named = mark_fields(mark_answers(variant, typed, replace(policy, hints=True)))["parts"]
    return [
        replace(box, result=named[box.name])
        if all(box.result.get(key) == named[box.name][key] for key in ("verdict", "credit", "mistake"))
        else box
        for box in boxes
    ]
