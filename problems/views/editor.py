"""The editor: the file beside its live figure, key and worked solution."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST

from grader.core.errors import ProblemError
from grader.kinds.table import read_problem
from grader.marking.results import DEFAULT_POLICY
from grader.marking.working.marker import coverage
from grader.marking.working.pasting import with_plain_breaks
from grader.vetting import likely_errors
from problems.access import fetch_problem, problems_open_to, require_instructor
from problems.authoring.diffs import compare
from problems.authoring.editing import EditConflict, copy_problem, save_edit
from problems.authoring.offers import TextChanged, latest_text, latest_version, text_token
from problems.authoring.saving import save_problem
from problems.display.working import show_marked
from problems.forms import EditorForm, token_for
from problems.models import BankProblem
from problems.samples import first_solvable
from problems.views.previews import variant_context, whole_number

FIRST_TEXT = """\
title: Roof truss
kind: truss
method: joints
units: kN, m
text: Find the reaction at A and the force in AC and AD.
vary:
  a: 3 to 5 by 0.5
  h: 2 to 3 by 0.25
  P: 10 to 40 by 2
joints: {A: [0, 0], D: [a, 0], B: [2*a, 0], C: [a, h]}
members: [AD, DB, AC, CB, CD]
supports: {A: pin, B: roller}
loads:
  - {at: D, down: P}
  - {at: C, right: P/2}
ask:
  Ay: reaction A y
  AC: force AC
  AD: force AD
"""


def edit(request: HttpRequest, problem_id: int | None = None) -> HttpResponse:
    try:
        require_instructor(request)
        if problem_id is None:
            problem = BankProblem(owner_id=request.user.pk, source=FIRST_TEXT)
        else:
            problem = fetch_problem(request, problem_id, to_edit=True)
    except Http404:
        if "source" not in request.POST and not getattr(request.user, "is_instructor", False):
            raise
        return _refuse_and_keep_text(request, problem_id)
    # Text that could not be saved to another problem is still kept in the browser under that one's id.
    draft_of = problem_id or whole_number(request.POST, "draft_of", 0)
    context: dict[str, Any] = {
        "problem": problem,
        "text": problem.source,
        "revision": problem.revision,
        "draft_of": draft_of,
    }
    if request.method != "POST":
        # After Ctrl+S the editor forgets its own draft, so no later page must.
        request.session.pop("saved_draft", None)
        return render(request, "problems/edit.html", {**context, "form": EditorForm()})
    form = EditorForm(request.POST, request.FILES)
    is_valid = form.is_valid()
    context |= {"form": form, "text": form.text, "revision": form.cleaned_data.get("revision") or 0}
    try:
        if is_valid:
            problem = _save(request, problem, form)
            request.session["saved_draft"] = str(draft_of or "new")
            if form.has_lost_picture:
                messages.warning(
                    request, "The picture that you uploaded was left unsaved too long. Upload it again."
                )
            return saved(request, problem)
    except ProblemError as error:
        context["error"] = error
    except EditConflict as conflict:
        context |= {"conflict": conflict.current, "diff": compare(conflict.current.source, form.text)}
    return render(request, "problems/edit.html", {**context, "is_publishing": _is_publishing(request)})


def _refuse_and_keep_text(request: HttpRequest, problem_id: int | None) -> HttpResponse:
    """A 404 that says nothing of a problem that the user may not read, or of whether there is one."""
    readable = problems_open_to(request.user.pk).filter(pk=problem_id or 0).first()
    token = request.POST.get("kept_picture", "")
    if readable and not token and getattr(request.user, "is_instructor", False):
        token = token_for(latest_text(readable, request.user.pk).picture)
    context = {
        "problem_id": problem_id,
        "text": request.POST.get("source", ""),
        "picture_token": "" if "remove_picture" in request.POST else token,
    }
    return render(request, "problems/edit_refused.html", context, status=404)


def _is_publishing(request: HttpRequest) -> bool:
    """Whether Publish was pressed, now or just before the edit conflict that is being settled."""
    settles_conflict = "overwrite" in request.POST or "copy" in request.POST
    return "publish" in request.POST or (settles_conflict and "was_publishing" in request.POST)


def _save(request: HttpRequest, problem: BankProblem, form: EditorForm) -> BankProblem:
    source, picture = form.checked_source(), form.new_picture
    if problem.pk is None:
        problem.picture = picture
        return save_problem(problem=problem, source=source)
    if "copy" in request.POST:
        return copy_problem(
            problem=problem,
            owner_id=request.user.pk,
            source=source,
            picture=form.picture_in_place_of(problem.picture),
        )
    # The button names the revision that its page showed, so a still later edit is noticed as well.
    overwritten = whole_number(request.POST, "overwrite", 0)
    return save_edit(
        problem=problem,
        source=source,
        picture=picture,
        revision=overwritten or form.cleaned_data["revision"] or 0,
        overwrite=bool(overwritten),
        remove_picture=form.removes_picture,
        by=require_instructor(request),
    )


def saved(request: HttpRequest, problem: BankProblem) -> HttpResponse:
    """Where each of the buttons that save a problem leads."""
    if _is_publishing(request):
        try:
            version = latest_version(
                problem=problem, by=require_instructor(request), shown=text_token(problem)
            )
        except TextChanged:
            messages.warning(
                request, "Your text was saved but not published: someone has just saved another."
            )
            return redirect("bank-problem", problem.pk)
        return redirect("problem-version", problem.pk, version.number)
    messages.success(request, "Problem saved.")
    return redirect("problem-edit" if "edit" in request.POST else "bank-problem", problem.pk)


@require_POST
def preview(request: HttpRequest, problem_id: int | None = None) -> HttpResponse:
    """Draws and solves the text as it stands.

    With `solution` it gives the worked solution instead, and with `try_working` that working, marked.
    """
    require_instructor(request)
    picture = fetch_problem(request, problem_id).picture if problem_id else None
    form = EditorForm(request.POST, request.FILES)
    if not form.is_valid():
        return JsonResponse(
            {"refusal": " ".join(str(text) for texts in form.errors.values() for text in texts)}
        )
    uploads = {"source": form.cleaned_data["file"], "picture": form.picture_token}
    try:
        seed, variant = first_solvable(read_problem(form.text), whole_number(request.POST, "variant", 1))
        if "solution" in request.POST:
            html = render_to_string("problems/solution.html", {"variant": variant})
        elif "try_working" in request.POST:
            shown = show_marked(variant, with_plain_breaks(request.POST["try_working"]), DEFAULT_POLICY)
            html = render_to_string(
                "problems/live_working.html", {"shown": shown, "covered": coverage(variant)}
            )
        else:
            context = variant_context(seed, variant, form.picture_in_place_of(picture))
            html = render_to_string(
                "problems/live_variant.html", {**context, "slips": likely_errors(variant)}
            )
    except ProblemError as error:
        return JsonResponse({**uploads, "error": {"line": error.line, "cause": error.cause}})
    return JsonResponse({**uploads, "html": html, "variant": seed})
