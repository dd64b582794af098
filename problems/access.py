"""Who may see and change the problems of the bank."""

from django.contrib.auth.base_user import AbstractBaseUser
from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from problems.models import BankProblem


def require_instructor(request: HttpRequest) -> AbstractBaseUser:
    if not (request.user.is_authenticated and getattr(request.user, "is_instructor", False)):
        raise Http404
    return request.user


def readable_problems(request: HttpRequest) -> QuerySet[BankProblem]:
    """An instructor's own problems, and those shared with the site."""
    require_instructor(request)
    return problems_open_to(request.user.pk)


def problems_open_to(user_id: int | None) -> QuerySet[BankProblem]:
    return BankProblem.objects.filter(Q(owner_id=user_id) | Q(shared=True))


def fetch_problem(request: HttpRequest, problem_id: int, *, to_edit: bool = False) -> BankProblem:
    problem = get_object_or_404(readable_problems(request), pk=problem_id)
    if to_edit and not problem.is_editable_by(request.user.pk):
        raise Http404
    return problem
