"""A submission's working, line by line, as its student and the staff see it."""

from dataclasses import replace
from typing import Any, NamedTuple

from django import template

from courses.answering.progress import Progress
from courses.answering.submitting import policy_for
from courses.answering.working_summary import split_points
from courses.models import Mark
from grader.drawing.canvas import Figure
from grader.marking.results import Policy
from grader.marking.working.marker import mark_working, read_lines
from grader.marking.working.results import LINE_MISTAKES, NOT_RIGHT, LineMark, WorkingMarks
from grader.problem.variants import Variant
from problems.display.drawings import working_figures
from problems.publishing.variants import load_variant_cached

register = template.Library()

# For each verdict: its badge's words and style.
_BADGES = {
    "correct": ("Correct", "success"),
    "follows": ("Follows", "info"),
    "wrong": ("Wrong", "error"),
    "unsupported": ("Unsupported", "warning"),
    "unreadable": ("Unreadable", "warning"),
}


class _Row(NamedTuple):
    number: int
    text: str
    mathml: str
    # The rest are empty until verdicts are released.
    mark: LineMark | None = None
    badge: tuple[str, str] = ("", "")
    mistake: str = ""
    is_first_mistake: bool = False
    is_changed: bool = False
    # The free body whose drawing ends on this line.
    figure: Figure | None = None


@register.inclusion_tag("courses/marked_working.html")
def marked_working(
    mark: Mark | None, progress: Progress, for_staff: bool = False, has_anchors: bool = False
) -> dict[str, Any]:
    """Nothing if no working was asked for. A student sees only their text until verdicts are released.

    A page may list an attempt twice, and only one list `has_anchors` for links to its lines.
    """
    if mark is None or mark.submission.working is None:
        return {}
    text, variant = mark.submission.working, _variant_of(mark, progress)
    policy = policy_for(progress.assignment)
    readings = read_lines(variant, text, policy)
    typeset = {reading.number: reading.mathml for reading in readings}
    if mark.working is None or not (for_staff or progress.released.verdicts):
        lines = enumerate(text.split("\n"), start=1)
        return {"rows": [_Row(n, line, typeset.get(n, "")) for n, line in lines if line.strip()]}
    marks = WorkingMarks.from_json(mark.working)
    figures = working_figures(variant, text, policy) if for_staff else {}
    if for_staff:
        marks = _with_full_messages(marks, variant, text, policy)
    names_mistakes = for_staff or progress.assignment.name_mistakes
    rows = {
        line.number: _Row(
            line.number,
            line.text,
            typeset.get(line.number, ""),
            mark=line,
            badge=_BADGES[line.verdict],
            mistake=LINE_MISTAKES.get(line.mistake or "", "") if names_mistakes else "",
            is_first_mistake=line is marks.first_mistake,
            is_changed=str(line.number) in mark.working["changed"],
            figure=figures.get(line.number),
        )
        for line in marks.lines
    }
    # The marker skips comments, but they may be meant for whoever reads the working.
    comments = {n: _Row(n, line, "") for n, line in enumerate(text.split("\n"), start=1) if line.strip()}
    return {
        "rows": [row for _, row in sorted((comments | rows).items())],
        "parts": [
            (variant.parts[name].label, marks.parts[name]) for name in variant.parts if name in marks.parts
        ],
        "anchor": mark.submission.number if has_anchors else None,
        "for_staff": for_staff,
        **split_points(mark, progress)._asdict(),
    }


def _variant_of(mark: Mark, progress: Progress) -> Variant:
    """The one that the working was marked against. It is nearly always the student's present one."""
    work = progress.work
    if (mark.variant_id or mark.submission.variant_id) == work.variant_id:
        return load_variant_cached(work.variant)
    return load_variant_cached(mark.variant or mark.submission.variant)


def _with_full_messages(marks: WorkingMarks, variant: Variant, text: str, policy: Policy) -> WorkingMarks:
    """What was stored is what the student is told, which may not name the mistake."""
    if all(line.message != NOT_RIGHT for line in marks.lines):
        return marks
    named = mark_working(variant, text, replace(policy, hints=True)).lines
    messages = {(line.number, line.mistake): line.message for line in named if line.verdict == "wrong"}
    lines = (
        replace(line, message=messages.get((line.number, line.mistake), NOT_RIGHT))
        if line.message == NOT_RIGHT
        else line
        for line in marks.lines
    )
    return replace(marks, lines=tuple(lines))
