"""The exact answers, beside the approximate ones."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from numpy.linalg import LinAlgError

from grader.core import printing
from grader.mechanics.analysis import Analysis
from grader.mechanics.model import StructureError
from grader.writing.board import Board
from grader.writing.steps import Cell, Table


def compare(board: Board, names: Sequence[str]) -> None:
    variant = board.variant
    structure = variant.analysis.structure
    exact = Analysis(replace(structure, method=None, inflection=None))
    rows: list[tuple[Cell, ...]] = []
    for name in (name for name in names if name in variant.asks):
        part = replace(variant.parts[name], kind=variant.meaning(variant.queries[name]).kind)
        found = board.answers[name].result
        try:
            truth = replace(part, key=variant.key_under(name, exact))
        except (StructureError, LinAlgError):
            rows.append((part.label, replace(part, key=found).key_text, "not found", "–"))
            continue
        change = _difference(found, truth.key) if truth.kind == "number" else "–"
        rows.append((part.label, replace(truth, key=found).key_text, truth.key_text, change))
    if not rows:
        return
    board.step("The exact answers, for comparison")
    if structure.kind == "truss":
        stiffness = "the given stiffnesses" if structure.sections else "the same EA in every bar"
    else:
        has_stiffness = any(section.I for section in structure.sections.values())
        stiffness = "the given stiffnesses" if has_stiffness else "the same EI in every member"
    board.write(
        f"The exact column is from a computer analysis of the same structure, with {stiffness}, the "
        "supports as drawn, and none of the assumptions. It is the approximate answers that were asked for.",
        Table("Approximate and exact", ("Quantity", "Approximate", "Exact", "Difference"), tuple(rows)),
    )


def _difference(found: float, exact: float) -> str:
    """How much the approximate size differs from the exact one, as a share of the exact one."""
    if found * exact < 0:
        return "opposite sign"
    if not exact:
        return "–" if found else "0%"
    percent = round(100 * (found / exact - 1), 1)
    return f"{'+' * (percent > 0)}{printing.number(percent)}%"
