"""Who may see and change the problems of the bank."""

from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from problems.models import BankProblem


def require_instructor(request: HttpRequest) -> None:
    if not getattr(request.user, "is_instructor", False):
        raise Http404


def readable_problems(request: HttpRequest) -> QuerySet[BankProblem]:
    """An instructor's own problems, and those shared with the site."""
    require_instructor(request)
    return problems_open_to(request.user.pk)


def problems_open_to(user_id: int | None) -> QuerySet[BankProblem]:
    return BankProblem.objects.filter(Q(owner_id=user_id) | Q(shared=True))


def fetch_problem(request: HttpRequest, problem_id: int, *, to_edit: bool = False) -> BankProblem:
    problems = readable_problems(request)
    return get_object_or_404(
        problems.filter(owner_id=request.user.pk) if to_edit else problems, pk=problem_id
    )
