"""Marking a working on a structure: the verdict on each line, and the score."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from grader.core.prose import listed
from grader.marking.reading.text import UnreadableError
from grader.marking.results import Policy
from grader.marking.working.echo import typeset
from grader.marking.working.expressions import Vocabulary
from grader.marking.working.headings import WHOLE
from grader.marking.working.lines import Line, LineReader
from grader.marking.working.results import (
    NOT_RIGHT,
    Coverage,
    LineMark,
    LineReading,
    LineVerdict,
    WorkingMarks,
)
from grader.marking.working.rules import WorkingMarker
from grader.problem.variants import Variant

from .arithmetic import worked_out
from .bodies.regions import NoBodyError
from .drawn.answers import read_drawing
from .drawn.asked_bodies import revealing_lines, with_verdicts_held, without_lines
from .drawn.in_working import drawings_in
from .judge import interpret
from .routes.hints import next_hint
from .routes.scoring import scored
from .so_far.found import answer_text, stated_answer
from .so_far.interpretation import COSTS, Finding, Interpretation
from .so_far.setting import setting_of
from .so_far.targets import part_target


class StructureWorking(WorkingMarker):
    def __init__(self, variant: Variant) -> None:
        self.variant = variant

    def coverage(self) -> Coverage:
        variant = self.variant
        setting = setting_of(variant)
        finder = setting.finder()
        parts = tuple(name for name in variant.queries if part_target(setting, name, finder))
        notes = []
        needing_working = (part for part in variant.parts.values() if part.kind != "free body")
        if others := [part.label for part in needing_working if part.name not in parts]:
            notes.append(f"Working is not marked for: {listed(others, 4)}.")
        if setting.is_indeterminate:
            sorts = "compatibility or slope-deflection" if setting.member_ends else "compatibility"
            bare = (
                ""
                if setting.needs_its_equations
                else " With another method, state each redundant as a result."
            )
            notes.append(f"This structure is indeterminate. Your {sorts} equations are checked.{bare}")
        method = variant.problem.method
        is_a_choice = method in ("joints", "sections")
        return Coverage(
            parts, " ".join(notes), str(method) if is_a_choice and variant.problem.kind == "truss" else ""
        )

    def _lines(self, text: str, policy: Policy) -> list[Line]:
        setting = setting_of(self.variant)
        vocabulary = Vocabulary(setting.is_name, setting.units, policy.decimal_mark, setting.is_indeterminate)
        return LineReader(vocabulary, setting.structure.joints).read(text)

    def _interpreted(
        self, text: str, policy: Policy, *, sees_truth: bool
    ) -> tuple[list[Line], Interpretation]:
        """Kept, since a page asks for the echo and the verdicts of one text."""
        key, memo = (text, policy.decimal_mark, sees_truth), self.variant.memo
        if memo.get("latest working", (None,))[0] != key:
            lines = self._lines(text, policy)
            memo["latest working"] = (
                key,
                lines,
                interpret(setting_of(self.variant), lines, sees_truth=sees_truth),
            )
        _, lines, state = memo["latest working"]
        return lines, state

    def mark(
        self, text: str, policy: Policy, method_required: bool, changed: Mapping[int, LineVerdict]
    ) -> WorkingMarks:
        lines, state = self._interpreted(text, policy, sees_truth=True)
        marks = _line_marks(lines, state, policy)
        marks = [_changed(mark, changed[mark.number]) if mark.number in changed else mark for mark in marks]
        coverage = self.coverage()
        score, parts, effects = scored(state, marks, coverage.parts, coverage.method * method_required)
        explained = tuple(replace(mark, effect=effects.get(mark.number, "")) for mark in marks)
        return WorkingMarks(score, explained, parts, *self._answers(state))

    def check_as_typed(self, text: str, policy: Policy) -> WorkingMarks:
        lines, state = self._interpreted(text, policy, sees_truth=False)
        marks = _line_marks(lines, state, policy)
        if hidden := revealing_lines(state.setting, lines):
            others = without_lines(lines, hidden)
            apart = _line_marks(others, interpret(state.setting, others, sees_truth=False), policy)
            marks = with_verdicts_held(marks, apart, hidden)
        return WorkingMarks(0.0, tuple(marks), {}, *self._answers(state))

    def _answers(self, state: Interpretation) -> tuple[dict[str, str], dict[str, int]]:
        """By part: the text of the student's result, and the line that gives it."""
        texts = {name: text for name in self.variant.queries if (text := answer_text(state, name))}
        stated = {name: stated_answer(state, name) for name in texts}
        return texts, {name: max(each.givers) for name, each in stated.items() if each and each.givers}

    def sketches(self, text: str, policy: Policy) -> dict[int, object]:
        lines, state = self._interpreted(text, policy, sees_truth=False)
        unreadable = {each.line for each in state.findings if each.verdict == "unreadable"}
        headings = {line.number: line.heading for line in lines}
        found = dict[int, object]()
        for drawing in drawings_in(lines).values():
            heading = headings[drawing.heading] if drawing.heading else WHOLE
            arrows = "\n".join(line.arrow for line in drawing.lines if line.number not in unreadable)
            # A drawing of a body that does not exist stays as text.
            with suppress(UnreadableError, NoBodyError):
                if heading and (drawn := read_drawing(self.variant, heading, arrows, policy.decimal_mark)):
                    found[drawing.lines[-1].number] = drawn.sketch("As drawn")
        return found

    def read(self, text: str, policy: Policy) -> tuple[LineReading, ...]:
        lines, state = self._interpreted(text, policy, sees_truth=False)
        problems = {
            each.line: each.message for each in reversed(state.findings) if each.verdict == "unreadable"
        }
        spelt = setting_of(self.variant).spelt
        return tuple(
            LineReading(line.number, typeset(line, spelt), problems.get(line.number, "")) for line in lines
        )

    def next_hint(self, text: str, policy: Policy) -> str:
        coverage = self.coverage()
        return (
            next_hint(setting_of(self.variant), self._lines(text, policy), coverage.parts)
            if coverage.parts
            else coverage.note
        )

    def work_out(self, text: str, number: int, policy: Policy) -> list[str]:
        lines = [line for line in self._lines(text, policy) if line.number <= number]
        return worked_out(setting_of(self.variant), lines, number)


def _line_marks(lines: Sequence[Line], state: Interpretation, policy: Policy) -> list[LineMark]:
    by_line: dict[int, list[Finding]] = {}
    for finding in state.findings:
        by_line.setdefault(finding.line, []).append(finding)
    marks, title = [], "whole"
    for line in lines:
        worst = max(by_line[line.number], key=lambda each: COSTS[each.verdict])
        if line.heading or line.is_broken_heading:
            try:
                title = state.finder.title(line.heading) if line.heading else ""
            except (UnreadableError, NoBodyError):
                title = ""
        message = worst.message if policy.hints or worst.verdict != "wrong" else NOT_RIGHT
        if worst.verdict == "follows" and not message:
            message = (
                "This follows from the mistake on line "
                f"{min(worst.sources & state.wrong, default=line.number)}."
            )
        kind = next((each.kind for each in by_line[line.number] if each.kind == "equation"), worst.kind)
        marks.append(LineMark(line.number, line.text, kind, worst.verdict, worst.mistake, message, title))
    return marks


def _changed(mark: LineMark, verdict: LineVerdict) -> LineMark:
    if verdict == mark.verdict:
        return mark
    return replace(mark, verdict=verdict, mistake=None, message="A marker changed the verdict on this line.")
