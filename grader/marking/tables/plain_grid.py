"""Judging a table of numbers, each of which has one right value."""

from __future__ import annotations

from grader.marking.reading.tables.cells import FilledTable, layout_of
from grader.problem.parts import Part
from grader.problem.tables import key_rows
from grader.problem.variants import Variant

from .asked import Earlier, JudgedCell, Judgement, Result
from .closeness import is_within, near_miss
from .following import CellsAsParts

#: A zero may be this share of the tolerance of the largest number in its row.
_ZERO_BAND = 0.1
#: The weight of a cell whose key is zero, so that a table of zeros earns little.
_ZERO_WEIGHT = 0.2


def judge_against_key(variant: Variant, part: Part, table: FilledTable, earlier: Earlier) -> Judgement:
    """A cell that has a `query` is followed through from earlier parts, and into later ones."""
    layout, keys, share = layout_of(part), key_rows(part.key), part.tolerance.relative
    queries = [cell.query for row in layout.rows for cell in row.cells if cell and cell.query]
    as_parts = CellsAsParts(variant, part, queries, earlier)
    cells: list[JudgedCell] = []
    results: list[Result] = []
    for row in layout.rows:
        band = _ZERO_BAND * share * max((abs(key) for key in keys[row.name] if key), default=0.0)
        for column, (cell, key) in enumerate(zip(row.cells, keys[row.name], strict=True)):
            if cell is None:
                continue
            entry, why = table.entries.get((row.name, column)), None
            is_right = entry is not None and is_within(entry.values, [key], share, 0.0 if key else band)
            if entry and cell.query:
                result = Result(cell.query, entry.answer, is_right)
                why = None if is_right else as_parts.diagnose(result, results)
                results.append(result)
            elif entry and not is_right:
                why = near_miss(entry.values, [key], share)
            cells.append(JudgedCell((row.name, column), is_right, why, 1.0 if key else _ZERO_WEIGHT))
    return Judgement(cells, results)
