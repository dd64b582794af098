"""Which of a student's graded keys a practice variant would show them."""

import random
from collections.abc import Collection
from contextlib import suppress
from typing import Any, NamedTuple

from cachetools import LRUCache, cached

from courses.variants.same_keys import same_key
from grader.core.errors import ProblemError
from grader.mechanics.model import Structure, StructureError
from grader.mechanics.queries import Classification, influence_line_of
from grader.problem.parts import Part
from grader.problem.variants import Variant
from problems.models import ProblemVersion
from problems.publishing.versions import ensure_vetted, parsed_problem

# How many variants are solved to learn which keys never change.
SAMPLE_SIZE = 12


class Secret(NamedTuple):
    """One of a student's graded variants, and the parts of it whose keys they may not yet see."""

    variant: Variant
    parts: Collection[str]


def given_away(practice: Variant, secret: Secret, constant: Collection[str]) -> set[str]:
    """The graded parts whose answers a practice variant's keys, figures or solution would reveal."""
    own = secret.variant
    return {name for name in secret.parts if _reveals(practice, own, own.parts[name], name in constant)}


@cached(LRUCache(256), lambda version: parsed_problem(version))
def constant_parts(version: ProblemVersion) -> frozenset[str]:
    """The parts whose key is the same in every variant, such as a reaction that is always zero."""
    usable = ensure_vetted(version).usable
    sample = random.Random(0).sample(usable, min(SAMPLE_SIZE, len(usable)))
    variants = [parsed_problem(version).variant_with(parameters) for parameters in sample]
    parts = variants[0].parts if variants else {}
    return frozenset(
        name
        for name, part in parts.items()
        if all(_would_be_right(each.answers.get(name), part) for each in variants)
    )


def _reveals(practice: Variant, own: Variant, part: Part, is_constant: bool) -> bool:
    is_same = _would_be_right(practice.answers.get(part.name), part)
    if isinstance(part.query, Classification):
        # That two unlike structures are both determinate, say, tells a student nothing about their own.
        return is_same and _layout(practice.structure) == _layout(own.structure)
    if part.kind == "choice":
        # Avoiding the student's own choice would tell them which of two is theirs.
        return is_same and is_constant
    return is_same or _shows_in_a_figure(practice, own, part)


def _shows_in_a_figure(practice: Variant, own: Variant, part: Part) -> bool:
    """Whether a practice figure reveals this part. A whole diagram shows every section's value."""
    asked = practice.queries.values()
    if part.query is None or part.query in asked or part.kind == "symbolic" or practice.structure is None:
        return False
    line = influence_line_of(part.query)
    if line is not None and all(influence_line_of(query) != line for query in asked):
        return False
    if _layout(practice.structure) == _layout(own.structure):
        with suppress(StructureError, ProblemError):
            return _would_be_right(own.key_under(part.name, practice.analysis), part)
    return False


def _layout(structure: Structure | None) -> object:
    """The structure without its dimensions and loads."""
    return structure and (structure.members, structure.supports, structure.hinges, structure.releases)


def _would_be_right(key: Any, part: Part) -> bool:
    """Whether another variant's key, copied out, would be marked right for this part."""
    if part.kind == "free body":
        # Its arrows are the same in every variant. Only the loads' sizes differ, and the figure gives those.
        return key is not None
    if part.kind == "number" and isinstance(key, int | float):
        allowed = part.tolerance.relative * abs(part.key) if part.key else part.zero_band
        return bool(abs(key - part.key) <= max(allowed, part.tolerance.absolute))
    if part.kind == "diagram" and part.shape_only and isinstance(key, dict):
        return same_key(_shape(key), _shape(part.key), within=part.tolerance.relative)
    return same_key(key, part.key, within=0 if part.kind == "count" else part.tolerance.relative)


def _shape(diagram: dict[str, Any]) -> dict[str, Any]:
    size = max((abs(term) for piece in diagram["pieces"] for term in piece), default=0) or 1
    return {**diagram, "pieces": [[term / size for term in piece] for piece in diagram["pieces"]]}
