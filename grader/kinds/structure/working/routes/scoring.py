"""The score of a working: how much of a valid route to each part is there.

A route is counted in steps, one for each equation. A step that is missing loses all of its share. A mistake
costs marks only in the first part that rests on it. Lines that are on no route change nothing.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from grader.core.prose import listed
from grader.kinds.structure.working.drawn.slips import drawings_above
from grader.kinds.structure.working.so_far.found import stated_answer
from grader.kinds.structure.working.so_far.interpretation import Finding, Interpretation
from grader.kinds.structure.working.so_far.knowledge import Lines
from grader.marking.working.results import LineMark, PartWorking
from grader.statics.actions import Unknown

from .deformation_steps import system_so_far
from .planning import Own, Planner, Route
from .progress import Progress, best_route

#: What each loses of a part's credit. They do not shrink on a longer route, so padding cannot dilute them.
WRONG_EQUATION = 0.4
WRONG_REDUNDANT = 1.0
OTHER_MISTAKE = 0.2
#: What it loses of the last step.
RESULT_NOT_STATED = 0.25


class Score(NamedTuple):
    score: float
    parts: dict[str, PartWorking]
    #: What each line did to the score, by its number.
    effects: dict[int, str]


class _Reached(NamedTuple):
    route: Route
    steps: int
    is_stated: bool


def scored(state: Interpretation, marks: Sequence[LineMark], names: Sequence[str], method: str) -> Score:
    """`method` is the one that the instructor requires, if any."""
    scorer = _Scorer(state, marks, method)
    # In the order in which the student reached them, so that a mistake is charged where it was made.
    lines = {name: max(answer.sources, default=0) for name in names if (answer := stated_answer(state, name))}
    earned = {name: scorer.part(name) for name in sorted(names, key=lambda name: lines.get(name, math.inf))}
    parts = {name: earned[name] for name in names}
    points = {name: state.setting.variant.parts[name].points for name in names}
    total = math.fsum(points.values())
    score = math.fsum(points[name] * part.credit for name, part in parts.items()) / total if total else 0.0
    return Score(score, parts, {mark.number: scorer.effect(mark, parts) for mark in marks})


class _Scorer:
    def __init__(self, state: Interpretation, marks: Sequence[LineMark], method: str) -> None:
        self.state, self.method = state, method
        self.verdicts = {mark.number: mark.verdict for mark in marks}
        self.free, self.bound = (
            Progress(state, self.verdicts),
            Progress(state, self.verdicts, method) if method else None,
        )
        self.findings: dict[int, list[Finding]] = {}
        for finding in state.findings:
            self.findings.setdefault(finding.line, []).append(finding)
        self._causes: dict[object, int] = {}
        #: The label of the part that each wrong line has cost marks in.
        self.charged: dict[int, str] = {}
        #: Lines that could not be read, and that staff have called right. Each fills one missing step.
        self._vouched = [
            line
            for line, found in self.findings.items()
            if self.verdicts[line] in ("correct", "follows")
            and any(each.verdict == "unreadable" and each.kind != "heading" for each in found)
        ]

    def part(self, name: str) -> PartWorking:
        route, steps, is_stated = self._reached(name)
        filled = [self._vouched.pop(0) for _ in range(min(len(route.missing), len(self._vouched)))]
        missing, lines = len(route.missing) - len(filled), sorted({*route.lines, *filled})
        if not lines:
            has_claim = stated_answer(self.state, name) is not None
            why = (
                "Its result is given, but no working leads to it."
                if has_claim
                else "No working leads towards it."
            )
            if self.bound and self.bound.off_method:
                why = f"No working by the method of {self.method} leads towards it."
            return PartWorking(0.0, why)
        label = self.state.setting.variant.parts[name].label
        # A slip in a drawing counts even where the equations below it are right.
        equations = [line for line in lines if any(each.body for each in self.findings[line])]
        drawn = drawings_above(self.state.findings, equations)
        lines = sorted({*lines, *(line for line in drawn if self.verdicts[line] == "wrong")})
        wrong = [line for line in lines if self.verdicts[line] == "wrong"]
        lost = {line: self._charge(line, label, route.lines) for line in wrong}
        unstated = RESULT_NOT_STATED * (not missing and not is_stated and not filled)
        credit = max(0.0, 1 - (missing + unstated) / steps) * math.prod(1 - loss for loss in lost.values())
        if missing >= steps:
            sentences = [
                "The step that gives it is missing." if steps == 1 else "None of the steps to it is shown."
            ]
        elif missing:
            verb = "is" if missing == 1 else "are"
            sentences = [f"{missing} of the {steps} steps to it {verb} missing."]
        else:
            sentences = [
                "Its equations are there, but its result is not stated."
                if unstated
                else "Every step to it is shown."
            ]
        if here := [str(line) for line, loss in lost.items() if loss]:
            sentences.append(
                f"The mistake on line {listed(here)} costs marks."
                if len(here) == 1
                else f"The mistakes on lines {listed(here)} cost marks."
            )
        if len(here) < len(wrong):
            sentences.append("An earlier mistake is not charged again.")
        return PartWorking(credit, " ".join(sentences), tuple(lines))

    def _reached(self, name: str) -> _Reached:
        progress, method = self.bound or self.free, self.method
        if (lines := progress.finished_route(name)) is not None:
            return _Reached(Route(lines), self._steps_in(lines), True)
        if method and self._needs_another_method(name):
            progress, method = self.free, ""
            if (lines := progress.finished_route(name)) is not None:
                return _Reached(Route(lines), self._steps_in(lines), True)
        if not self.state.knowledge.relations and not self.state.knowledge.stated:
            return _Reached(Route(), 1, False)
        # Half of a long route by joints is progress, even where one section would have done.
        methods = [method] if method or self.state.setting.structure.kind != "truss" else ["", "joints"]
        found = []
        for planner in (Planner(self.state, name, each) for each in methods):
            route = progress.route(planner)
            steps = len(best_route(planner, []).missing) if route.missing else self._steps_in(route.lines)
            found.append(
                _Reached(
                    route, max(steps, len(route.missing), 1), stated_answer(self.state, name) is not None
                )
            )
            if not route.missing or not route.lines:
                break
        found += self._through_the_system(progress, name)
        return min(found, key=lambda each: len(each.route.missing) / each.steps)

    def _through_the_system(self, progress: Progress, name: str) -> list[_Reached]:
        """By the student's equations of compatibility or slope-deflection, however many are written."""
        system = system_so_far(self.state, progress.void)
        if system is None or not system.lines:
            return []
        planner, solved = Planner(self.state, name), [Own({each: 1.0}, system.lines) for each in system.gives]
        route = best_route(planner, [*progress.own(planner), *solved])
        if not (route.lines & system.lines or planner.has_stalled):
            return []
        to_write = {Unknown("end", str(index)) for index in range(len(system.missing))}
        steps = system.steps + len(best_route(planner, solved).missing)
        return [_Reached(Route(route.lines | system.lines, route.missing | to_write), max(steps, 1), False)]

    def _needs_another_method(self, name: str) -> bool:
        """A hanger's force, say, is found at its joint even in a problem on sections."""
        planner = Planner(self.state, name, self.method)
        best_route(planner, [])
        return planner.has_stalled

    def _steps_in(self, lines: Lines) -> int:
        """An equation that is written again is the same step, so it cannot dilute what is missing."""
        held = {each.line: frozenset(each.quantities) for each in self.state.knowledge.relations}
        steps = {
            (each.body and each.body.region.pieces, held.get(line), each.quantity)
            for line in lines
            for each in self.findings[line]
            if each.is_step or each.is_redundant
        }
        return max(1, len(steps))

    def _charge(self, line: int, label: str, route: Lines) -> float:
        finding = next(
            (each for each in self.findings[line] if each.verdict == "wrong"), self.findings[line][0]
        )
        if line in self.charged or (finding.cause and self._causes.setdefault(finding.cause, line) != line):
            return 0.0
        self.charged[line] = label
        if finding.is_redundant:
            return WRONG_REDUNDANT if self._steps_in(route) == 1 else WRONG_EQUATION
        is_a_formula = finding.kind == "assumption" or finding.mistake in ("flexibility", "fixed-end moment")
        return WRONG_EQUATION if finding.is_step or is_a_formula else OTHER_MISTAKE

    def effect(self, mark: LineMark, parts: dict[str, PartWorking]) -> str:
        labels = [
            self.state.setting.variant.parts[name].label
            for name, part in parts.items()
            if mark.number in part.lines
        ]
        if mark.number in self.charged:
            return f"Costs marks once, in: {self.charged[mark.number]}."
        if labels:
            return (
                "The same mistake as above, so it costs no more."
                if mark.verdict == "wrong"
                else f"Counts towards: {listed(labels, 3)}."
            )
        if self.bound and mark.number in self.bound.off_method:
            return f"Earns nothing, since the method of {self.method} is required."
        if mark.kind in ("heading", "arrow", "other", "definition") and mark.verdict == "correct":
            return ""
        if mark.verdict in ("correct", "follows"):
            return "Not needed for any part, so it neither earns nor costs marks."
        return "Earns nothing."
