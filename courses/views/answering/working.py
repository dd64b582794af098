"""What the editor for a working asks of the server while a student writes."""

from http import HTTPStatus

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.views.decorators.http import require_POST

from courses.addresses import address
from courses.answering.drafts import save_draft, texts
from courses.answering.submitting import policy_for, posted_working
from courses.answering.visits import open_work, progress_without_lock
from courses.answering.working_tools import after_plain_button, worked_out
from courses.scoring.working import working_rule
from courses.views.answering.sending import is_for_these_numbers, save_posted
from grader.marking.results import Policy
from grader.problem.variants import Variant
from problems.display.working import show_as_typed
from problems.publishing.variants import load_variant_cached
from problems.views.previews import whole_number


@require_POST
def preview(request: HttpRequest, course_id: int, item_id: int) -> HttpResponse:
    """A whole class calls this as it types, so it reads one row and writes nothing."""
    work, _ = open_work(request, course_id, item_id, timezone.now())
    variant = load_variant_cached(work.variant)
    rule = working_rule(work.item, variant)
    if not rule.is_on:
        raise Http404
    if not is_for_these_numbers(request, work):
        return HttpResponse(status=HTTPStatus.CONFLICT)
    policy = policy_for(work.item.assignment)
    return working_response(request, variant, policy, with_verdicts=rule.judges_as_typed)


def working_response(
    request: HttpRequest, variant: Variant, policy: Policy, *, with_verdicts: bool
) -> HttpResponse:
    """How the posted `working` reads or, given `work_out`, that line of it worked out."""
    text = posted_working(request.POST)
    if "work_out" in request.POST:
        number = whole_number(request.POST, "work_out", 0)
        return JsonResponse(worked_out(variant, text, number, policy)._asdict())
    return JsonResponse(show_as_typed(variant, text, policy, with_verdicts=with_verdicts).as_json())


@require_POST
def plain_button(request: HttpRequest, course_id: int, item_id: int) -> HttpResponse:
    """For a page without scripts. Its buttons are in the answers' form, so what was typed is saved too."""
    now = timezone.now()
    progress = progress_without_lock(*open_work(request, course_id, item_id, now), now)
    work, page = progress.work, address("problem", course_id, item_id)
    boxes, variant = save_posted(request, progress), load_variant_cached(work.variant)
    if boxes is None or not working_rule(work.item, variant).is_on:
        return redirect(f"{page}#answers")
    works_out = request.POST.get("working_button") == "work-out"
    policy = policy_for(progress.assignment)
    changed, news = after_plain_button(variant, texts(boxes), policy, works_out=works_out)
    save_draft(progress, changed)
    if news:
        messages.info(request, news)
    return redirect(f"{page}?lines#answers")
