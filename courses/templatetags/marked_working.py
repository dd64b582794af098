"""A submission's working, line by line, as its student and the staff see it."""

from decimal import Decimal
from typing import Any, NamedTuple

from django import template

from courses.answering.progress import Progress
from courses.answering.submitting import policy_for
from courses.models import Mark
from courses.scoring.penalties import as_attempt, to_points
from courses.scoring.working import WorkingCredit, rule_for
from grader.marking.working.marker import read_lines
from grader.marking.working.results import LINE_MISTAKES, LineMark, WorkingMarks
from grader.problem.variants import Variant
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


@register.inclusion_tag("courses/marked_working.html")
def marked_working(mark: Mark | None, progress: Progress, for_staff: bool = False) -> dict[str, Any]:
    """Nothing if no working was asked for. A student sees only their text until verdicts are released."""
    if mark is None or mark.submission.working is None:
        return {}
    text, variant = mark.submission.working, _variant_of(mark, progress)
    readings = read_lines(variant, text, policy_for(progress.assignment))
    typeset = {reading.number: reading.mathml for reading in readings}
    if mark.working is None or not (for_staff or progress.released.verdicts):
        lines = enumerate(text.split("\n"), start=1)
        return {"rows": [_Row(n, line, typeset.get(n, "")) for n, line in lines if line.strip()]}
    marks = WorkingMarks.from_json(mark.working)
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
        **_points(mark, progress),
    }


def _variant_of(mark: Mark, progress: Progress) -> Variant:
    """The one that the working was marked against. It is nearly always the student's present one."""
    work = progress.work
    if (mark.variant_id or mark.submission.variant_id) == work.variant_id:
        return load_variant_cached(work.variant)
    return load_variant_cached(mark.variant or mark.submission.variant)


def _points(mark: Mark, progress: Progress) -> dict[str, Any]:
    """How the attempt's points, before penalties, divide between its answers and its working."""
    item, credit = progress.work.item, WorkingCredit(*mark.working_credit)
    rule = rule_for(progress.assignment, item, credit.in_file)
    total = to_points(item.points * as_attempt(mark).full_score(progress.assignment, item))
    earned = credit.shown if rule.is_required else credit.recovered
    for_working = to_points(item.points * Decimal(earned) * rule.share / 100)
    return {"rule": rule, "for_working": for_working, "for_answers": total - for_working}
