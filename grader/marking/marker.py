"""Marking a submission: a verdict, a credit and a message for each part."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from grader.core import printing
from grader.problem.parts import Part
from grader.problem.variants import Variant

from .comparing import expected_from, is_nothing, matches
from .diagnosis import diagnose
from .drawings.diagrams import credit_of, mark_segments
from .free_bodies import DrawnBody
from .reading.answers import fingerprint, in_words, read_answer, typeset
from .reading.text import UnreadableError, quote
from .results import (
    DEFAULT_POLICY,
    FOLLOW_THROUGH,
    FOLLOWS_AN_ANSWER,
    Marks,
    PartMark,
    Policy,
    Preview,
    SegmentMark,
    Verdict,
)
from .rules import rules_of
from .size_senses import are_true
from .so_far import MarkedAnswer
from .stated_places import false_place
from .symbol_slips import unit_advice
from .tables.asked import Earlier, Result
from .tables.following import follows_a_right_table, follows_a_table
from .tables.marks import mark_table
from .tolerance import is_right

_BLANK = PartMark("blank", message="No answer was given.")
_WRONG = "This is not right."
_PARTLY = "This answer is not correct, but it earns credit."
#: A message names at most this many segments of a drawing.
_SEGMENTS_NAMED = 4

#: What an answer earns by itself, advice on the rest, and the marks of a drawing's segments.
Earned = tuple[float, str, tuple[SegmentMark, ...]]


def mark(variant: Variant, answers: Mapping[str, str], policy: Policy = DEFAULT_POLICY) -> Marks:
    """Mark a submission.

    Parts are taken in the order asked, or in the usual order of working if that earns more follow-through.
    """
    marks = dict.fromkeys(variant.parts, _BLANK)
    readings: list[tuple[Part, Any]] = []
    for name, part in variant.parts.items():
        try:
            answer = read_answer(variant, part, _as_text(answers.get(name)), policy)
        except UnreadableError as error:
            marks[name] = PartMark("unreadable", message=str(error))
            continue
        if answer is not None:
            readings.append((part, answer))
    marks |= _judge_free_bodies(variant, [each for each in readings if each[0].kind == "free body"], policy)
    readings = [each for each in readings if each[0].kind != "free body"]
    earned = {part.name: _credit(variant, part, answer) for part, answer in readings if not part.layout}
    numbers = {part.name: answer.value for part, answer in readings if part.kind == "number" and part.query}
    earned |= dict.fromkeys(rules_of(variant).right_another_way(variant, numbers), (1.0, "", ()))
    marks |= _judge_in_turn(variant, readings, earned, policy)
    if from_tables := _worked_from_right_tables(variant, readings, marks):
        earned |= dict.fromkeys(from_tables, (1.0, "", ()))
        marks |= _judge_in_turn(variant, readings, earned, policy)
    stages = [part.stage for part, _ in readings if marks[part.name].verdict != "correct"]
    if stages != sorted(stages):
        as_worked = sorted(readings, key=lambda reading: reading[0].stage)
        remarked = marks | _judge_in_turn(variant, as_worked, earned, policy)
        marks = max(marks, remarked, key=lambda found: _score(variant, found))
    return Marks(_score(variant, marks), marks)


def _judge_in_turn(
    variant: Variant, readings: list[tuple[Part, Any]], earned: Mapping[str, Earned], policy: Policy
) -> dict[str, PartMark]:
    marks: dict[str, PartMark] = {}
    steps = [
        MarkedAnswer(part, answer, earned[part.name][0] == 1) for part, answer in readings if not part.layout
    ]
    index = 0
    from_tables: list[Result] = []
    for part, answer in readings:
        earlier = Earlier(steps[:index], tuple(from_tables))
        if part.kind == "table":
            marks[part.name], results = mark_table(variant, part, answer, earlier, policy)
            from_tables += results
        else:
            found = marks[part.name] = _judge(variant, steps, earlier, earned[part.name], policy)
            steps[index] = steps[index]._replace(mistake=found.mistake)
            index += 1
    return marks


def _worked_from_right_tables(
    variant: Variant, readings: list[tuple[Part, Any]], marks: Mapping[str, PartMark]
) -> list[str]:
    """A table may stop where its instructions say, so what is worked from its results is right too."""
    missed = [each for each in readings if each[0].kind == "number" and marks[each[0].name].credit < 1]
    results = [
        result
        for part, table in (readings if missed else ())
        if part.kind == "table" and marks[part.name].verdict == "correct"
        for result in mark_table(variant, part, table, Earlier(), DEFAULT_POLICY)[1]
    ]
    return [
        part.name
        for part, answer in missed
        if follows_a_right_table(variant, part, answer, results) and are_true(variant, part, answer.claims)
    ]


def _judge_free_bodies(
    variant: Variant, drawn: list[tuple[Part, DrawnBody]], policy: Policy
) -> dict[str, PartMark]:
    """A drawing has no number, so no other part follows from it."""
    marks = {}
    for index, (part, drawing) in enumerate(drawn):
        credit, mistake, advice = drawing.mark([earlier for _, earlier in drawn[:index]])
        reading = in_words(variant, part, drawing)
        verdict: Verdict = "correct" if credit == 1 else "partial" if credit else "wrong"
        message = (policy.hints and advice) or (_PARTLY if credit else _WRONG)
        message = _read_as(reading) if credit == 1 else message
        marks[part.name] = PartMark(
            verdict, credit, mistake, message, reading, (), fingerprint(part, drawing)
        )
    return marks


def _score(variant: Variant, marks: Mapping[str, PartMark]) -> float:
    points = math.fsum(part.points for part in variant.parts.values())
    earned = math.fsum(part.points * marks[name].credit for name, part in variant.parts.items())
    return earned / points if points else 0.0


def preview(variant: Variant, name: str, text: str, policy: Policy = DEFAULT_POLICY) -> Preview:
    """How `mark` will read this text. It says nothing of whether the answer is right."""
    part = variant.parts[name]
    try:
        answer = read_answer(variant, part, text, policy)
    except UnreadableError as error:
        return Preview("unreadable", str(error))
    if answer is None:
        return Preview("blank")
    return Preview("read", _read_as(in_words(variant, part, answer)), typeset(part, answer))


def _as_text(answer: object) -> str:
    """From Python, a number, a list of members or a list of a table's rows is as natural as a string."""
    if isinstance(answer, str):
        return answer
    if isinstance(answer, list | tuple) and answer and all(isinstance(row, list | tuple) for row in answer):
        return "\n".join("\t".join("" if cell is None else str(cell) for cell in row) for row in answer)
    if isinstance(answer, list | tuple | set):
        return ", ".join(map(str, answer)) or "none"
    return "" if answer is None else str(answer)


def _read_as(reading: str) -> str:
    return f"Read as {reading.removesuffix('.')}."


def _judge(
    variant: Variant, steps: list[MarkedAnswer], earlier: Earlier, earned: Earned, policy: Policy
) -> PartMark:
    """The mark for the first of the steps that is not among the `earlier` answers."""
    index = len(earlier.answers)
    part, answer = steps[index].part, steps[index].answer
    credit, advice, segments = earned
    reading = in_words(variant, part, answer)
    verdict: Verdict = "correct"
    mistake, message = None, _read_as(reading)
    claims = getattr(answer, "claims", ())
    if credit == 1 and (place := false_place(variant, part, getattr(answer, "places", ()), claims)):
        credit, verdict = 0.0, "wrong"
        what = "sense and the place" if claims else "place"
        advice = f"Check the {what} that you gave, {quote(place.words)}. The value alone is enough here."
        message = advice if policy.hints else _WRONG
    elif credit < 1:
        if diagnosis := (
            FOLLOWS_AN_ANSWER
            if follows_a_table(variant, part, answer, earlier)
            else diagnose(variant, part, answer, steps[:index], steps[:index] + steps[index + 1 :])
        ):
            mistake, advice = diagnosis
            # A zero earns no credit for a slip, since it could be a guess. A unit slip is exempt: its answer
            # may be tiny.
            if mistake in (FOLLOW_THROUGH, "unit") or not is_nothing(part, answer):
                credit = max(credit, policy.credit_for(mistake))
        verdict = "partial" if credit else "wrong"
        message = (policy.hints and advice) or (_PARTLY if credit else _WRONG)
    shown = segments if policy.hints else ()
    return PartMark(verdict, credit, mistake, message, reading, shown, fingerprint(part, answer))


def _credit(variant: Variant, part: Part, answer: Any) -> Earned:
    if part.kind == "number":
        return float(is_right(part, answer.value) and are_true(variant, part, answer.claims)), "", ()
    if part.kind == "members":
        return *_members_credit(answer, part.key), ()
    if part.kind == "diagram":
        segments = mark_segments(part, answer, part.curve)
        return credit_of(segments), _segment_advice(segments, variant.problem.units.length.name), segments
    is_correct = matches(part, answer, expected_from(part, part.key))
    if part.kind != "symbolic":
        return float(is_correct), "", ()
    if not is_correct and not rules_of(variant).is_equally_true(variant, part, answer):
        return 0.0, unit_advice(part, answer), ()
    return float(are_true(variant, part, answer.claims)), "", ()


def _members_credit(picked: list[str], key: list[str]) -> tuple[float, str]:
    """Right picks less wrong ones. The advice never says how many there are to find."""
    right = len(set(picked) & set(key))
    wrong = len(picked) - right
    credit = max(right - wrong, 0) / len(key) if key else float(not picked)
    if wrong:
        return credit, "At least one of these members carries a force. Each wrong pick cancels a right one."
    return credit, "Every member that you named is right, but the list is not complete." if picked else ""


def _segment_advice(segments: tuple[SegmentMark, ...], length: str) -> str:
    faults = [segment for segment in segments if segment.message]
    sentences = [
        f"From {printing.number(fault.start)} to {printing.number(fault.end)} {length}: {fault.message}"
        for fault in faults[:_SEGMENTS_NAMED]
    ]
    return " ".join(sentences) + (" Later segments need checking too." * (len(faults) > _SEGMENTS_NAMED))
