"""From the judged cells of a table to the mark for its part."""

from __future__ import annotations

import math
from collections.abc import Sequence

from grader.marking.reading.tables.cells import FilledTable, cell_name, layout_of
from grader.marking.results import FOLLOW_THROUGH, CellMark, PartMark, Policy, Verdict
from grader.problem.parts import Part
from grader.problem.variants import Variant

from .asked import Earlier, JudgedCell, Reminder, Result, WorkedTable
from .plain_grid import judge_against_key

#: The part's message names at most this many cells. Every cell also has a message of its own.
_CELLS_NAMED = 3


def mark_table(
    variant: Variant, part: Part, table: FilledTable, earlier: Earlier, policy: Policy
) -> tuple[PartMark, Sequence[Result]]:
    """The mark, and the results that later parts may follow from. With hints off, no cell's mark is given."""
    judge = part.query.judge if isinstance(part.query, WorkedTable) else judge_against_key
    judged, results = judge(variant, part, table, earlier)
    marks = [_mark_cell(part, table, cell, policy) for cell in judged]
    verdict: Verdict = "correct"
    credit, mistake, message = 1.0, None, f"Read as {table.words}."
    if not all(cell.is_right for cell in judged):
        earned = math.fsum(cell.weight * mark.credit for cell, mark in zip(judged, marks, strict=True))
        credit = earned / math.fsum(cell.weight for cell in judged)
        verdict = "partial" if credit else "wrong"
        named = [mark.mistake for mark in marks if mark.mistake]
        mistake = next((each for each in named if each != FOLLOW_THROUGH), None)
        if all(mark.verdict == "correct" or mark.mistake == FOLLOW_THROUGH for mark in marks):
            mistake = FOLLOW_THROUGH
        message = "This table is not correct, but it earns credit." if credit else "This is not right."
        message = _advice(part, judged, marks) if policy.hints else message
    cells = tuple(marks) if policy.hints else ()
    return PartMark(verdict, credit, mistake, message, table.words, (), table.fingerprint, cells), results


def _mark_cell(part: Part, table: FilledTable, cell: JudgedCell, policy: Policy) -> CellMark:
    row, column = cell.position[0], layout_of(part).columns[cell.position[1]].name
    entry = table.entries.get(cell.position)
    if cell.is_right:
        return CellMark(row, column, "correct", 1.0)
    if cell.diagnosis is None:
        return (
            CellMark(row, column, "wrong", message="This is not right.")
            if entry
            else CellMark(row, column, "blank")
        )
    mistake, hint = cell.diagnosis
    # As in any other part, a zero earns no credit for a slip, since it could be a guess.
    is_earned = mistake == FOLLOW_THROUGH or (
        entry and any(entry.values) and not isinstance(cell.diagnosis, Reminder)
    )
    credit = policy.credit_for(mistake) if is_earned else 0.0
    return CellMark(row, column, "partial" if credit else "wrong", credit, mistake, hint)


def _advice(part: Part, judged: Sequence[JudgedCell], marks: Sequence[CellMark]) -> str:
    """The first few mistakes, each said once, and a count of the cells that follow from them or are empty."""
    by_message: dict[str, list[str]] = {}
    for cell, mark in zip(judged, marks, strict=True):
        if mark.message and mark.mistake != FOLLOW_THROUGH:
            by_message.setdefault(mark.message, []).append(cell_name(layout_of(part), cell.position))
    sentences = [
        f"{cells[0]}{f' (and {len(cells) - 1} more)' * (len(cells) > 1)}: {message}"
        for message, cells in list(by_message.items())[:_CELLS_NAMED]
    ]
    sentences += ["Other cells need checking too."] * (len(by_message) > _CELLS_NAMED)
    if following := sum(mark.mistake == FOLLOW_THROUGH for mark in marks):
        verb = "cell follows" if following == 1 else "cells follow"
        sentences.append(f"{following} {verb} correctly from an earlier mistake.")
    if empty := sum(mark.verdict == "blank" for mark in marks):
        sentences.append(f"{empty} {'cell is' if empty == 1 else 'cells are'} empty.")
    return " ".join(sentences)
