"""Reading each cell of a table, as the same text would be read in a box of its own."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any, NamedTuple

from grader.core.units import UNITLESS
from grader.marking.reading.numerals import with_clear_commas
from grader.marking.reading.over_rigidity import as_coefficient
from grader.marking.reading.quantities import read_quantity
from grader.marking.reading.symbols.formulas import read_function
from grader.marking.reading.text import UnreadableError, plain_algebra
from grader.mechanics.queries import OfStiffness
from grader.problem.parts import Part
from grader.problem.tables import Cell, Layout
from grader.problem.variants import Variant

from .placing import TypedTable, place_cells

MAX_CELL = 80
_DECIMAL = re.compile(r"[+-]? ?(?=[.,]?\d)\d*(?:[.,](\d*))?")

#: A row's name, and a column's index.
Position = tuple[str, int]


class UnreadableCellsError(UnreadableError):
    def __init__(self, message: str, reasons: dict[Position, str]) -> None:
        super().__init__(message)
        self.reasons = reasons


class Entry(NamedTuple):
    """What was read in one cell."""

    #: A `Quantity`, or for a function a `TypedFunction`.
    answer: Any
    #: The number alone, or the function at each of its sample places. In the cell's unit.
    values: tuple[float, ...]
    #: One unit in the last place that was typed: 0.1 for 12.5. It is 0 for anything but a plain decimal.
    last_place: float = 0.0

    @property
    def value(self) -> float:
        return self.values[0]


@dataclass(frozen=True)
class FilledTable:
    typed: TypedTable
    #: An empty cell is missing.
    entries: dict[Position, Entry]

    @property
    def words(self) -> str:
        layout, count = self.typed.layout, len(self.entries)
        cells = [(row.name, index) for row in layout.rows for index, cell in enumerate(row.cells) if cell]
        words = f"a table with {count} cell{'s' * (count > 1)} filled in"
        if not layout.step_cell:
            return words + (f" and {len(cells) - count} empty" if count < len(cells) else "")
        rows = {name for name, _ in self.entries}
        if empty := [row.name for row in layout.rows if row.name not in rows]:
            words += f", and nothing in {' or '.join(empty)}"
        return words

    @property
    def fingerprint(self) -> str:
        cells = (
            f"{row}/{column}={','.join(f'{value + 0.0:.10g}' for value in entry.values[::10])}"
            for (row, column), entry in self.entries.items()
        )
        return ";".join([self.typed.choice, *cells])


def layout_of(part: Part) -> Layout:
    assert part.layout
    return part.layout


def cell_name(layout: Layout, position: Position) -> str:
    return f"{position[0]}, {layout.columns[position[1]].name}"


def cell_part(variant: Variant, part: Part, cell: Cell) -> Part:
    """The cell as a part of its own, without a key."""
    meaning = variant.meaning(cell.query) if cell.query else None
    return Part(
        part.name,
        part.label,
        "function" if cell.is_function else "number",
        None,
        query=cell.query,
        unit=cell.unit,
        tolerance=part.tolerance,
        positive=meaning.positive if meaning else None,
        domain=meaning.domain if meaning else None,
    )


def read_table(variant: Variant, part: Part, text: str, decimal_mark: str | None) -> FilledTable | None:
    """None if every cell is empty. The headings give the units, so a cell never needs one."""
    typed = place_cells(layout_of(part), text)
    entries: dict[Position, Entry] = {}
    reasons: dict[Position, str] = {}
    for row in typed.rows:
        for column, (cell, written) in enumerate(zip(row.cells, typed.cells.get(row.name, ()), strict=False)):
            try:
                if cell and written and (entry := _read_cell(variant, part, cell, written, decimal_mark)):
                    entries[row.name, column] = entry
            except UnreadableError as error:
                reasons[row.name, column] = str(error)
    if reasons:
        (position, why), others = next(iter(reasons.items())), len(reasons) - 1
        more = f" {others} more cell{'s' * (others > 1)} cannot be read." * bool(others)
        raise UnreadableCellsError(f"{cell_name(typed.layout, position)}: {why}{more}", reasons)
    return FilledTable(typed, entries) if entries else None


def _read_cell(
    variant: Variant, part: Part, cell: Cell, written: str, decimal_mark: str | None
) -> Entry | None:
    if len(written) > MAX_CELL:
        raise UnreadableError(f"A cell may have at most {MAX_CELL} characters.")
    text = with_clear_commas(plain_algebra(written), decimal_mark)
    if not text:
        return None
    # Books print a dash for a cell that holds nothing.
    text = "0" if not text.strip("-") else _without_factor(text, cell)
    alone = cell_part(variant, part, cell)
    if cell.is_function:
        function = read_function(text, variant, alone, units_required=False)
        return Entry(function, function.values)
    if isinstance(cell.query, OfStiffness):
        text = as_coefficient(text, alone)
    quantity = read_quantity(text, variant, alone, units_required=False)
    decimal = _DECIMAL.fullmatch(text)
    return Entry(quantity, (quantity.value,), 10.0 ** -len(decimal[1] or "") if decimal else 0.0)


def _without_factor(text: str, cell: Cell) -> str:
    """120/EI is read as 120, and 120/2EI as 60. In a cell without a unit, 2EI is read as 2."""
    if not cell.factor:
        return text
    symbol = f"(?:{cell.factor}|{cell.factor[::-1]})"
    if cell.unit == UNITLESS:
        return re.sub(rf" ?[*×·]? ?{symbol}$", "", text) or "1"
    divided = re.fullmatch(rf"(.+?) ?/ ?\(?([\d.]*) ?[*×·]? ?{symbol}\)?(.*)", text)
    return divided[1] + f"/{divided[2]}" * bool(divided[2]) + divided[3] if divided else text
