from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from grader.problem import read_problem
from problems.access import fetch_problem, readable_problems, require_instructor
from problems.forms import ProblemForm
from problems.models import BankProblem
from problems.versions import save_problem
from problems.views.previews import preview_context

PROBLEMS_ON_A_PAGE = 24


def bank(request: HttpRequest) -> HttpResponse:
    problems = readable_problems(request).filter(archived=False).defer("source").order_by("-updated_at")
    page = Paginator(problems, PROBLEMS_ON_A_PAGE).get_page(request.GET.get("page"))
    return render(request, "problems/bank.html", {"page": page})


def detail(request: HttpRequest, problem_id: int) -> HttpResponse:
    problem = fetch_problem(request, problem_id)
    context = {"problem": problem, **preview_context(request, read_problem(problem.source), problem.picture)}
    return render(request, "problems/detail.html", context)


def edit(request: HttpRequest, problem_id: int | None = None) -> HttpResponse:
    require_instructor(request)
    if problem_id is None:
        problem = BankProblem(owner_id=request.user.pk)
    else:
        problem = fetch_problem(request, problem_id, to_edit=True)
    initial = {"source": problem.source, "shared": problem.shared}
    form = ProblemForm(request.POST or None, request.FILES or None, initial=initial)
    if not form.is_valid():
        return render(request, "problems/edit.html", {"problem": problem, "form": form})
    if picture := form.cleaned_data["picture"]:
        picture.save()
        problem.picture = picture
    problem.shared = form.cleaned_data["shared"]
    save_problem(problem=problem, source=form.cleaned_data["source"])
    messages.success(request, "Problem saved.")
    return redirect("bank-problem", problem.pk)
