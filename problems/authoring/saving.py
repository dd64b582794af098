"""Storing a problem's text, with what lists show of it and a file name of its own."""

from collections.abc import Container
from itertools import chain, count

from django.utils.text import slugify

from grader.drawing.figures import draw
from grader.kinds.table import read_problem
from problems.authoring.identities import text_digest
from problems.models import BankProblem
from problems.samples import sample_variant
from problems.text_search import folded

EARLIER_TEXTS_KEPT = 200


def save_problem(*, problem: BankProblem, source: str | bytes, is_imported: bool = False) -> BankProblem:
    """Raises ProblemError if the text cannot be read."""
    content = read_problem(source)
    if problem.pk:
        earlier = [*(problem.earlier_texts or ()), text_digest(problem.source)]
        problem.earlier_texts = earlier[-EARLIER_TEXTS_KEPT:]
    problem.source, problem.is_edited_here = content.source, not is_imported
    for name in ("title", "kind", "method", "topic", "difficulty", "units"):
        limit = getattr(BankProblem, name).field.max_length
        setattr(problem, name, str(getattr(content, name) or "")[:limit])
    problem.title = problem.title or "Untitled problem"
    problem.file_name = problem.file_name or file_name_for(problem.owner_id, problem.title)
    # Starter problems are vetted before each release, so a new site need not solve them all to draw them.
    is_vetted = bool(problem.starter_name)
    figure = draw(content.unsolved_variant(content.space.draw(1)) if is_vetted else sample_variant(content))
    problem.thumbnail = figure.thumbnail if figure else ""
    if problem.pk:
        problem.revision += 1
    problem.save()
    return problem


def file_name_for(owner_id: int | None, title: str) -> str:
    return free_file_name(owner_id, slugify(folded(title))[:80])


def free_file_name(owner_id: int | None, wanted: str) -> str:
    wanted = wanted or "problem"
    alike = BankProblem.objects.filter(owner=owner_id, file_name__istartswith=wanted)
    return unused_name(wanted, {name.lower() for name in alike.values_list("file_name", flat=True)})


def unused_name(wanted: str, taken: Container[str]) -> str:
    """A file name that is not in `taken`, which is in lower case since Windows and macOS ignore case."""
    names = chain([wanted], (f"{wanted}-{number}" for number in count(2)))
    return next(name for name in names if name.lower() not in taken)
