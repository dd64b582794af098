"""What a file gives that no key uses. Where that makes a key wrong, its kind refuses the file."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import cast

from grader.core.expressions import NAME
from grader.kinds.kind import Kind
from grader.problem.problems import Problem, problem_of
from grader.problem.variants import Variant

_NOT_IN_THE_KEY = (
    "title",
    "text",
    "topic",
    "difficulty",
    "picture",
    "picture_text",
    "kind",
    "method",
    "units",
)


def unused(variants: Sequence[Variant]) -> list[str]:
    """Give one variant for each layout that the file's choices make: what any of them uses is used."""
    found = [list(_in_variant(variant)) for variant in variants]
    in_all = [text for text in found[0] if all(text in others for others in found)]
    return list(dict.fromkeys([*in_all, *_parameters(problem_of(variants[0]))]))


def _in_variant(variant: Variant) -> Iterator[str]:
    problem = variant.problem
    yield from _options_of_parts(variant)
    if problem.picture_text and not problem.picture:
        yield "picture_text is not used, because the file names no picture."
    yield from cast(Kind, problem.rules).unused(variant)
    if problem.method and variant.structure is None:
        yield f"method is not used, because a {problem.kind} problem has no choice of method."


def _options_of_parts(variant: Variant) -> Iterator[str]:
    for name, ask in variant.asks.items():
        is_exact = name in variant.queries and variant.meaning(variant.queries[name]).kind in (
            "count",
            "choice",
            "members",
            "free body",
        )
        if is_exact and (ask.relative or ask.absolute):
            yield f"The tolerance of {name} is not used, because its answer must be exact."
        if ask.stated_answer:
            yield f"The answer of {name} is not used, because the conditions of its choices decide."
        for other in ask.using:
            if other not in ask.names_used:
                yield f"{name} lists {other} in using, but does not use it."


def _parameters(problem: Problem) -> Iterator[str]:
    definitions = {definition.name: definition for definition in problem.space.definitions}

    def with_their_sources(text: str) -> set[str]:
        found, waiting = set(), [name for name in NAME.findall(text) if name in definitions]
        while waiting:
            if (name := waiting.pop()) not in found:
                found.add(name)
                waiting += definitions[name].uses
        return found

    words: list[str] = []
    for key, node in problem.fields.items():
        if key not in (*_NOT_IN_THE_KEY, "vary", "let"):
            words += node.texts()
            words += [name for name in node.inner_keys() if "$" in name or "{" in name]
    used = with_their_sources(" ".join(words))
    shown = with_their_sources(" ".join(re.findall(r"\{([^{}]*)\}", str(problem.fields.get("text", "")))))
    for name, definition in definitions.items():
        if name not in used | shown:
            yield f"{name} is defined in {'vary' if definition.options else 'let'}, but nothing uses it."
        elif name not in used and definition.options and name not in problem.space.scope.words:
            yield f"{name} varies in the text, but no answer depends on it. Check that the structure uses it."
