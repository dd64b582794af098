"""Answers, keys and worked solutions on any page. Whether a key may be shown is for the caller to decide.

`side` is a course's `diagram_side`, and `decimal_mark` its setting of that name.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from django import template

from grader.marking.keys import key_mathml
from grader.marking.marker import preview
from grader.marking.results import Policy
from grader.problem.parts import Part
from grader.problem.variants import Variant
from problems.display.drawings import drawn_figure, free_body_figure, key_figure
from problems.display.tables import answered_table, key_table, table_on_paper
from problems.display.worked import disagreement_with_key, key_figures_of, solution_of

register = template.Library()

TENSION = "tension"


@register.inclusion_tag("problems/answers/answer.html")
def show_answer(
    variant: Variant,
    name: str,
    text: str,
    side: str = "",
    segments: Iterable[Mapping[str, Any]] | None = None,
    decimal_mark: str | None = None,
    true_depth: bool = False,
    cells: Iterable[Mapping[str, Any]] | None = None,
) -> dict[str, Any]:
    """What a student sent for one part. `segments` and `cells` are the stored marks of its pieces."""
    part, policy = variant.parts.get(name), Policy(decimal_mark=decimal_mark or None)
    if part and text and part.kind == "diagram":
        figure = drawn_figure(
            variant,
            part,
            text,
            marks=segments or (),
            tension_side=side == TENSION,
            policy=policy,
            true_depth=true_depth,
        )
        return {"figure": figure} if figure else {"text": "An unfinished drawing"}
    if part and text and part.kind == "free body":
        return _free_body(variant, name, text, "As drawn", policy)
    if part and part.kind == "table":
        return {"table": answered_table(part, text, cells or ()), "text": text}
    is_expression = part and text and part.kind in ("function", "symbolic")
    return {"text": text, "mathml": preview(variant, name, text, policy).mathml if is_expression else ""}


@register.inclusion_tag("problems/answers/answer.html")
def show_key(variant: Variant, name: str, side: str = "") -> dict[str, Any]:
    part = variant.parts[name]
    if part.kind == "diagram":
        return {"figure": key_figure(variant, part, tension_side=side == TENSION)}
    if part.kind == "free body":
        return _free_body(variant, name, part.key, "Key", Policy(decimal_mark="point"))
    if part.kind == "table":
        return {"table": key_table(part), "text": part.key_text}
    mathml = key_mathml(part)
    return {"mathml": mathml} if mathml else {"text": part.key_text}


@register.inclusion_tag("problems/answers/table.html")
def show_empty_table(part: Part) -> dict[str, Any]:
    return {"table": table_on_paper(part), "is_on_paper": True}


def _free_body(variant: Variant, name: str, text: str, title: str, policy: Policy) -> dict[str, Any]:
    figure = free_body_figure(variant, variant.parts[name], text, title, policy)
    return {"figure": figure} if figure else {"text": " | ".join(text.splitlines())}


@register.inclusion_tag("problems/answers/key_figures.html")
def show_key_figures(variant: Variant, side: str = "", heading: str = "") -> dict[str, Any]:
    """With a heading, the figures come in a card of their own, which is left out if there are none."""
    return {"figures": key_figures_of(variant, tension_side=side == TENSION), "heading": heading}


@register.inclusion_tag("problems/answers/solution.html")
def show_solution(
    variant: Variant, wrong: Iterable[str] | None = None, side: str = "", prefix: str = "step"
) -> dict[str, Any]:
    """The first step that answers a part named in `wrong` is marked. `prefix` begins each step's id."""
    disagreement = disagreement_with_key(variant)
    return {
        "steps": solution_of(variant, wrong=wrong or (), tension_side=side == TENSION, prefix=prefix),
        "disagreement": disagreement,
        "labels": [variant.parts[name].label for name in disagreement.parts],
    }
