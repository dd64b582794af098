from typing import Any

from django.http import HttpRequest

from grader.problem import Problem, ProblemError
from problems.models import Picture
from problems.statements import fresh_statement
from problems.versions import sample_variant


def preview_context(request: HttpRequest, content: Problem, picture: Picture | None) -> dict[str, Any]:
    """For `problems/preview.html`: the variant that `?variant=N` names, with its key."""
    asked = request.GET.get("variant", "")
    seed = int(asked[:9]) if asked.isdecimal() else 1
    try:
        variant = sample_variant(content, seed)
    except ProblemError as error:
        return {"next_seed": seed + 1, "preview_error": str(error)}
    return {
        "next_seed": seed + 1,
        "statement": fresh_statement(variant, picture),
        "parts": variant.parts.values(),
    }
