"""Marking a submission's working, and putting the result in the form that a `Mark` stores."""

import math
import operator
from collections import defaultdict
from collections.abc import Mapping
from itertools import takewhile
from typing import Any, cast

from django.db.models import QuerySet
from django.template.defaultfilters import pluralize

from courses.answering.answer_sheet import Results
from courses.models import ChangedVerdict, Mark, Submission
from courses.scoring.working import WorkingCredit
from grader.marking.results import Policy
from grader.marking.working.marker import coverage, mark_working
from grader.marking.working.results import LineVerdict, WorkingMarks
from grader.problem.variants import Variant

# By line number, the verdicts that staff have given.
Verdicts = Mapping[int, LineVerdict]
_UNMARKED = {"working": None, "working_credit": None, "variant_id": None}


def working_fields(
    variant: Variant,
    text: str | None,
    answers: Results,
    policy: Policy,
    *,
    method_required: bool,
    changed: Verdicts,
    variant_id: int,
) -> dict[str, Any]:
    """The fields of a `Mark` that are about working. `answers` is that mark's `parts`.

    They stay null if no working was asked for, or none can be marked. Raises WorkingTooLongError.
    """
    if text is None:
        return dict(_UNMARKED)
    # Even where nothing can be marked, this refuses working that is past the limits.
    marks = mark_working(variant, text, policy, method_required=method_required, changed=changed)
    if not coverage(variant).parts:
        return dict(_UNMARKED)
    first = marks.first_mistake
    stored = marks.as_json() | {
        "method_required": method_required,
        "changed": {str(line): verdict for line, verdict in changed.items()},
    }
    if marks.lines:
        # Kept apart, so that a report need not read every line of a whole class.
        stored["first_mistake"] = [first.body, first.mistake] if first else []
        may_be_off_method = method_required and marks.score < 1
        by_any_method = mark_working(variant, text, policy, changed=changed) if may_be_off_method else marks
        stored["outcome"] = _outcome(marks, by_any_method)
    return {
        "working": stored,
        "working_credit": list(_credit(variant, marks, answers)),
        "variant_id": variant_id,
    }


def _outcome(marks: WorkingMarks, by_any_method: WorkingMarks) -> str:
    """For a report: why the working falls short of full credit, if no line is wrong."""
    if math.isclose(marks.score, 1):
        return "complete"
    if by_any_method.score > marks.score and _counted_lines(by_any_method) - _counted_lines(marks):
        return "another method"
    return "unsupported" if any(line.verdict == "unsupported" for line in marks.lines) else "unfinished"


def _counted_lines(marks: WorkingMarks) -> set[int]:
    return {line for part in marks.parts.values() for line in part.lines}


def _credit(variant: Variant, marks: WorkingMarks, answers: Results) -> WorkingCredit:
    total = math.fsum(part.points for part in variant.parts.values()) or 1
    answered = shown = recovered = 0.0
    for name in coverage(variant).parts:
        weight, answer = variant.parts[name].points / total, answers.get(name, {}).get("credit", 0)
        route = marks.parts[name].credit if name in marks.parts else 0
        answered += weight * answer
        shown += weight * route
        recovered += weight * (1 - answer) * route
    return WorkingCredit(answered, shown, recovered, *variant.problem.working)


def verdicts_of(submissions: QuerySet[Submission]) -> dict[int, Verdicts]:
    """The verdicts from staff that now count, by submission. One with none gets an empty mapping."""
    newest: dict[int, dict[int, Any]] = defaultdict(dict)
    rows = ChangedVerdict.objects.filter(submission__in=submissions).order_by("pk")
    for submission_id, line, verdict in rows.values_list("submission", "line", "verdict"):
        newest[submission_id][line] = verdict
    kept = {pk: {n: verdict for n, verdict in lines.items() if verdict} for pk, lines in newest.items()}
    return defaultdict(dict, kept)


def verdicts_in(stored: Mapping[str, Any] | None) -> Verdicts:
    """The verdicts from staff with which a `Mark.working` was worked out."""
    return {int(line): verdict for line, verdict in stored["changed"].items()} if stored else {}


def carry_verdicts(earlier: Mark, new: Submission) -> Verdicts:
    """Copy the verdicts that staff gave to an earlier attempt, as far down as its lines are the same."""
    if not verdicts_in(earlier.working):
        return {}
    then, now = (
        [line.split() for line in (each.working or "").split("\n")] for each in (earlier.submission, new)
    )
    same = len(list(takewhile(bool, map(operator.eq, then, now))))
    newest = {each.line: each for each in earlier.submission.changed_verdicts.filter(line__lte=same)}
    carried = [each for each in newest.values() if each.verdict]
    for each in carried:
        each.pk, each.submission = None, new
    ChangedVerdict.objects.bulk_create(carried)
    return {each.line: cast(LineVerdict, each.verdict) for each in carried}


def why_unreadable(stored: Mapping[str, Any] | None) -> str:
    """For the student: which lines of a `Mark.working` cannot be read. Empty if all can."""
    lines = WorkingMarks.from_json(stored).unreadable if stored else []
    if not lines:
        return ""
    said = f"Line {lines[0].number} of your working cannot be read. {lines[0].message}"
    if others := len(lines) - 1:
        said += f" {others} more line{pluralize(others)} cannot be read either."
    return said
