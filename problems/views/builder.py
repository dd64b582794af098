"""Making a problem from a form."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from grader.core.errors import ProblemError
from grader.kinds.table import read_problem
from problems.access import require_instructor
from problems.authoring.saving import save_problem
from problems.builder import FORMS
from problems.builder.base import StructureForm, plain_cause
from problems.models import BankProblem
from problems.samples import first_solvable
from problems.views.editor import saved
from problems.views.previews import variant_context, whole_number


def build(request: HttpRequest, kind: str) -> HttpResponse:
    owner = require_instructor(request)
    if kind not in FORMS:
        raise Http404
    form = FORMS[kind](request.POST)
    is_saving = not {"save", "edit", "publish"}.isdisjoint(request.POST)
    seed = 1 if is_saving else whole_number(request.POST, "variant", 1) + ("next" in request.POST)
    context = {"form": form, "kind": kind, "seed": seed}
    if form.is_valid():
        context |= _preview(form, seed)
    if is_saving:
        if "source" in context:
            if form.stray_asks:
                left_out = ", ".join(name[:30] for name in form.stray_asks[:50])
                messages.warning(
                    request,
                    f"These questions were left out, since the problem does not have them: {left_out}.",
                )
            return saved(request, save_problem(problem=BankProblem(owner_id=owner.pk), source=form.source()))
        context["was_refused"] = True
    return render(request, "problems/builder.html", context)


def _preview(form: StructureForm, seed: int) -> dict[str, Any]:
    """If the asks cannot be answered, the structure is still drawn, so that they can be changed."""
    fault = ""
    if form.asks:
        try:
            return {**_variant(form.source(), seed), "source": form.source()}
        except ProblemError as error:
            fault = plain_cause(error)
    try:
        return {**_variant(form.source(with_asks=False), seed), "fault": fault}
    except ProblemError as error:
        return {"fault": fault or plain_cause(error)}


def _variant(source: str, seed: int) -> dict[str, Any]:
    return variant_context(*first_solvable(read_problem(source), seed), None)
