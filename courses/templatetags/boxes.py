"""Answer boxes that are rendered once for a whole class, with holes for each student's own text."""

import secrets
from functools import lru_cache

from django import template
from django.template.loader import render_to_string
from django.utils.html import escape
from django.utils.safestring import SafeString

from courses.answering.answer_sheet import Box, Reading
from courses.answering.working_summary import WorkingSummary

register = template.Library()

BOX = "courses/parts/box.html"
_SHARED = (
    *("name", "id", "field", "kind", "label", "unit", "choices", "how_to_answer", "template"),
    *("is_refused", "verdict", "verdict_label", "credit_percent", "advice"),
)
# Random, so that nobody's text can hold one.
_TYPED, _READING, _CREDIT = (secrets.token_hex(16) for _ in range(3))


@register.filter
def free_bodies(boxes: list[Box]) -> list[Box]:
    return [box for box in boxes if box.kind == "free body"]


@register.filter
def without_free_bodies(boxes: list[Box]) -> list[Box]:
    return [box for box in boxes if box.kind != "free body"]


@register.simple_tag(takes_context=True)
def answer_box(context: template.Context, box: Box) -> SafeString:
    """The same as including `BOX`, and several times quicker for a plain one."""
    credit = _working_credit(context.get("working_summary"), box.name)
    if box.shows_key or box.kind == "members" or box.is_wide or box.reading.mathml:
        assert context.template is not None
        with context.push(box=box, working_credit=credit):
            return context.template.engine.get_template(BOX).render(context)
    stencil = _stencil(
        tuple([getattr(box, name) for name in _SHARED]),
        typed=box.typed if box.typed in box.choices else _TYPED,
        reading=Reading(box.reading.status, box.reading.message and _READING, "", None),
        may_submit=bool(context.get("may_submit")),
        units_required=box.policy.units_required,
    )
    filled = stencil.replace(_TYPED, escape(box.typed)).replace(_READING, escape(box.reading.message))
    return SafeString(filled.replace(_CREDIT, credit))


def _working_credit(summary: WorkingSummary | None, name: str) -> str:
    if summary is None or name not in summary.parts:
        return ""
    context = {"part": summary.parts[name], "submission": summary.mark.submission.number}
    return render_to_string("courses/working/part_credit.html", context)


@lru_cache(maxsize=2048)
def _stencil(
    shared: tuple[object, ...], *, typed: str, reading: Reading, may_submit: bool, units_required: bool
) -> str:
    """A box's HTML with placeholders for the student's text. It depends only on these arguments."""
    box = {**dict(zip(_SHARED, shared, strict=True)), "typed": typed, "reading": reading}
    assignment = {"require_units": units_required}
    context = {"box": box, "may_submit": may_submit, "assignment": assignment, "working_credit": _CREDIT}
    return render_to_string(BOX, context)
