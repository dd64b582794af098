"""A working that is still being written: each line typeset, with whatever may be said of it."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from grader.marking.marker import preview
from grader.marking.results import Policy
from grader.marking.working.marker import check_as_typed, coverage, mark_working, read_lines
from grader.marking.working.results import LineMark, WorkingMarks, WorkingTooLongError
from grader.problem.variants import Variant

LINE_LABELS = {
    "correct": "Correct",
    "follows": "Follows",
    "wrong": "Wrong",
    "unsupported": "Unsupported",
    "unreadable": "Unreadable",
    "deferred": "Checked on submitting",
}


class ShownLine(NamedTuple):
    number: int
    text: str
    mathml: str = ""
    # The rest are empty for a line that can be read and is not judged.
    verdict: str = ""
    label: str = ""
    message: str = ""

    @classmethod
    def judged(cls, mark: LineMark, mathml: str = "") -> "ShownLine":
        label = LINE_LABELS[mark.verdict]
        message = "" if mark.message == f"{label}." else mark.message
        return cls(mark.number, mark.text, mathml, mark.verdict, label, message)


class OwnResult(NamedTuple):
    """What the writer's working gives for one part."""

    #: For the answer box. It has a unit only if that must be typed, since the page otherwise prints one.
    text: str
    #: How the box would read it, to tell whether the box holds the same value in other words.
    reading: str
    line: int | None


class ShownWorking(NamedTuple):
    lines: list[ShownLine]
    answers: Mapping[str, OwnResult]
    #: Why no line is shown: the working is past a limit.
    problem: str = ""

    def as_json(self) -> dict[str, Any]:
        if self.problem:
            return {"problem": self.problem}
        return {
            "lines": [line._asdict() for line in self.lines],
            "answers": {name: result._asdict() for name, result in self.answers.items()},
        }


def show_as_typed(variant: Variant, text: str, policy: Policy, *, with_verdicts: bool) -> ShownWorking:
    """It never depends on the key, so it cannot be used to test a guess."""
    try:
        marks = check_as_typed(variant, text, policy)
    except WorkingTooLongError as error:
        return ShownWorking([], {}, str(error))
    return _shown(variant, text, policy, marks, with_verdicts=with_verdicts)


def show_marked(variant: Variant, text: str, policy: Policy) -> ShownWorking:
    """As a submission would be marked. It is for those who may see the key."""
    try:
        marks = mark_working(variant, text, policy)
    except WorkingTooLongError as error:
        return ShownWorking([], {}, str(error))
    return _shown(variant, text, policy, marks, with_verdicts=True)


def _shown(
    variant: Variant, text: str, policy: Policy, marks: WorkingMarks, *, with_verdicts: bool
) -> ShownWorking:
    judged = {line.number: line for line in marks.lines} if with_verdicts else {}
    typed, lines = text.split("\n"), []
    for number, mathml, problem in read_lines(variant, text, policy):
        if problem and problem == coverage(variant).note:
            # No line of this problem can be marked, which the page says once.
            lines.append(ShownLine(number, typed[number - 1]))
        elif number in judged:
            lines.append(ShownLine.judged(judged[number], mathml))
        elif problem:
            label = LINE_LABELS["unreadable"]
            lines.append(ShownLine(number, typed[number - 1], mathml, "unreadable", label, problem))
        else:
            lines.append(ShownLine(number, typed[number - 1], mathml))
    return ShownWorking(lines, {name: _own_result(variant, name, policy, marks) for name in marks.answers})


def _own_result(variant: Variant, name: str, policy: Policy, marks: WorkingMarks) -> OwnResult:
    text = marks.answers[name]
    if not policy.units_required:
        text = text.removesuffix(f" {variant.parts[name].unit}")
    return OwnResult(text, preview(variant, name, text, policy).message, marks.answer_lines.get(name))
