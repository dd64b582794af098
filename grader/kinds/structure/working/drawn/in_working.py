"""The arrows under a heading of a working: their verdicts, and what they settle for its equations."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from grader.kinds.structure.working.bodies.body import Body, Force
from grader.kinds.structure.working.bodies.regions import NoBodyError
from grader.kinds.structure.working.equations.attempts import CHECKED_LATER
from grader.kinds.structure.working.so_far.interpretation import Finding, Interpretation
from grader.kinds.structure.working.so_far.knowledge import NO_LINES, Lines
from grader.kinds.structure.working.so_far.names import value_so_far
from grader.marking.reading.text import UnreadableError
from grader.marking.working.headings import WHOLE
from grader.marking.working.lines import Line

from .answers import judge_for
from .arrows import Arrow, ArrowReader
from .as_drawn import as_drawn, with_lone_forces
from .contacts import Contact
from .drawn_names import DrawnNames
from .faults import Fault, in_one_message
from .judging import MOST_ARROWS, Judge, Judged
from .pairs import pair_faults
from .placing import Placed
from .values import value_fault, value_of


class Drawing(NamedTuple):
    """All the arrows under one heading, which are judged together at the first of them."""

    lines: list[Line]
    #: The number of the heading's line, if there is one.
    heading: int | None


def drawings_in(lines: Sequence[Line]) -> dict[int, Drawing]:
    """By the number of each one's first line."""
    found, drawing = {}, Drawing([], None)
    for line in lines:
        if line.heading or line.is_broken_heading:
            drawing = Drawing([], line.number)
        elif line.arrow:
            drawing.lines.append(line)
            found[drawing.lines[0].number] = drawing
    return found


def with_drawing(state: Interpretation, drawing: Drawing) -> Interpretation:
    judge = judge_for(state.setting.variant, may_omit_zeros=True)
    reader = ArrowReader(state.finder.structure, state.setting.units, judge.symbols)
    arrows: dict[int, Arrow] = {}
    for index, line in enumerate(drawing.lines):
        try:
            if index >= MOST_ARROWS:
                raise UnreadableError(f"A free body may have up to {MOST_ARROWS} arrows.")
            arrows[line.number] = reader.read(line.arrow)
        except UnreadableError as error:
            state = state.finding(Finding(line.number, "arrow", "unreadable", None, str(error)))
    if not arrows:
        return state
    if not (judged := _judged(state, judge, list(arrows.values()))):
        message = "There is no free body for this arrow. Correct the heading above it."
        for number in arrows:
            state = state.finding(Finding(number, "arrow", "unsupported", None, message))
        return state
    return _DrawingJudge(state, drawing, judge, arrows, judged).outcome()


def _judged(state: Interpretation, judge: Judge, arrows: Sequence[Arrow]) -> Judged | None:
    if state.heading is None:
        return None
    found = []
    for case in (
        [state.case] if state.has_declared_case else dict.fromkeys([state.case, *state.setting.cases])
    ):
        try:
            found.append(judge.best(state.finder.bodies(state.heading or WHOLE, case), arrows))
        except (UnreadableError, NoBodyError):
            continue
    return min(found, key=lambda each: each.cost, default=None)


class _DrawingJudge:
    def __init__(
        self, state: Interpretation, drawing: Drawing, judge: Judge, arrows: dict[int, Arrow], judged: Judged
    ) -> None:
        self.state, self.drawing, self.judge, self.arrows, self.judged = state, drawing, judge, arrows, judged
        self.placed = dict(zip(arrows, judged.arrows, strict=True))
        self.lines = {each: number for number, each in self.placed.items() if isinstance(each, Placed)}
        self.names = DrawnNames(state, judged, self.lines)

    def outcome(self) -> Interpretation:
        state, judged, names = self.state, self.judged, self.names
        faults = [*judged.faults, *pair_faults(judged), *names.faults]
        findings = self._findings(faults)
        wrong = frozenset(each.line for each in findings if each.verdict == "wrong")
        for finding in findings:
            state = state.finding(finding)
        knowledge = state.knowledge
        for relation in names.relations:
            knowledge = knowledge.with_relation(relation)
        turned = [fault.arrow.arrow.name for fault in names.faults if fault.arrow]
        definitions = {name: each for name, each in state.definitions.items() if name not in names.meanings}
        return state.changed(
            case=judged.body.case,
            body=self._at_every_x(with_lone_forces, NO_LINES),
            body_as_drawn=self._at_every_x(lambda each: as_drawn(each, turned), wrong) if faults else None,
            drawn=names.meanings,
            drawn_sums={
                **{n: s for n, s in state.drawn_sums.items() if n not in names.meanings},
                **names.sums,
            },
            bound={**state.bound, **names.meanings},
            senses={**state.senses, **names.senses},
            redrawn=state.redrawn - names.senses.keys(),
            definitions=definitions | dict(names.definitions()),
            knowledge=knowledge,
        )

    def _at_every_x(self, make: Callable[[Judged], Body], mistakes: Lines) -> Body:
        judge, arrows, body = self.judge, list(self.arrows.values()), self.judged.body
        if (made := make(self.judged)) is body:
            return body

        def moved_to(x: float) -> Body:
            return make(judge.against(body.moved_to(x) if body.moved_to else body, arrows))

        return replace(made, moved_to=moved_to, mistakes=mistakes)

    def _findings(self, faults: Sequence[Fault]) -> list[Finding]:
        found = {
            number: Finding(number, "arrow", "correct")
            if isinstance(each, Placed)
            else Finding(number, "arrow", "unreadable", None, str(each))
            for number, each in self.placed.items()
        }
        for contact, arrow in self.judged.unknowns():
            if arrow.size is not None:
                found[self.lines[arrow]] = self._on_value(contact, arrow)
        for fault in reversed(faults):
            if fault.arrow:
                number = self.lines[fault.arrow]
                found[number] = Finding(number, "arrow", "wrong", fault.mistake, fault.message)
        missing = [fault for fault in faults if not fault.arrow]
        # What seems to be missing may be on a line that could not be read.
        if not missing or len(self.lines) < len(self.drawing.lines):
            return list(found.values())
        heading, message = self.drawing.heading, in_one_message(missing)
        number, mistake = heading or max(found), missing[0].mistake
        return [
            Finding(number, "heading" if heading else "arrow", "wrong", mistake, message),
            *found.values(),
        ]

    def _on_value(self, contact: Contact, arrow: Placed) -> Finding:
        """A number in place of an unknown's name is a result, and so needs support."""
        state, body, number = self.state, self.judged.body, self.lines[arrow]
        solver, sources = state.solver(body.x, body.case), set[int]()
        partner = self.judged.partner_of(arrow)

        def found_above(force: Force) -> float | None:
            found = value_so_far(state, solver, force.multiple.quantity)
            sources.update(found.sources if found else ())
            return found and found.value * force.multiple.factor

        def true(force: Force) -> float:
            quantity, factor = force.multiple
            return factor * state.setting.truths.value(quantity, body.case.scope, body.x or 0.0)

        own = value_of(contact, arrow, partner, found_above)
        fault = None if own is None else value_fault(arrow, own)
        if own is not None and not fault and not sources & state.claimed:
            return Finding(
                number, "arrow", "follows" if sources & state.wrong else "correct", sources=frozenset(sources)
            )
        if not state.sees_truth and (not fault or sources & state.claimed):
            return Finding(number, "arrow", "deferred", None, CHECKED_LATER)
        if state.sees_truth:
            fault = value_fault(arrow, value_of(contact, arrow, partner, true) or 0.0)
        if fault:
            return Finding(number, "arrow", "wrong", fault.mistake, fault.message)
        return Finding(
            number, "arrow", "unsupported", None, "Nothing above gives this size. Name the force instead."
        )
