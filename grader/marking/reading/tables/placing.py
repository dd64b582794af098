"""Putting the cells of a typed or pasted table in their places in the layout. No cell is read yet."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from grader.marking.reading.text import UnreadableError, plain, quote
from grader.problem.tables import MAX_STEPS, Layout, Option, Row, step_name, table_text

from .splitting import split_table

MAX_TABLE = 20_000

_STEP = re.compile(r"Step ([1-9]\d{0,2})")
_HEADING = re.compile(r"(.*?)(?: [(\[](.*)[)\]])?")
_NOTHING = re.compile(r"[-–—−]*|0(?:[.,]0*)?")
_RIGIDITY_FIRST = re.compile(r"(?:EI|EA|AE) ?[/*×·]")
_SPELLINGS = {
    "counterclockwise": "anticlockwise",
    "ccw": "anticlockwise",
    "acw": "anticlockwise",
    "cw": "clockwise",
}


@dataclass
class TypedTable:
    layout: Layout
    #: By the row's name, the text in each column. A row that was not typed is missing.
    cells: dict[str, list[str]] = field(default_factory=dict)
    #: The number of the last row of working.
    steps: int = 0
    #: Empty for the option's first choice.
    choice: str = ""

    @property
    def rows(self) -> tuple[Row, ...]:
        return self.layout.with_steps(self.steps)

    @property
    def text(self) -> str:
        """In the spelling that the page's grid sends."""
        stated = [(self.layout.option.name, [self.choice])] if self.layout.option else []
        return table_text([*stated, *((row.name, self.cells.get(row.name, [])) for row in self.rows)])


def place_cells(layout: Layout, text: str) -> TypedTable:
    """Raises UnreadableError if the text does not have the table's shape."""
    if len(text) > MAX_TABLE:
        raise UnreadableError(f"This is longer than the limit of {MAX_TABLE:,} characters.")
    table = TypedTable(layout)
    if layout.option:
        text, table.choice = _take_choice(layout.option, text)
    lines, marks_gaps = split_table(text)
    lines = [line for line in lines if any(line)]
    order = list(range(len(layout.columns)))
    while lines and not _is_bare_grid(layout, lines) and _is_heading(layout, lines[0]):
        order = _column_order(layout, lines.pop(0)) or order
    if _is_column_on_one_line(layout, lines):
        lines = [[cell] for cell in lines[0]]
    is_bare = _is_bare_grid(layout, lines)
    named = [("", line) if is_bare else _name_and_cells(layout, line) for line in lines]
    for index, (name, cells) in enumerate(named):
        row = _row_for(table, name, following=[later for later, _ in named[index + 1 :]])
        if row.name in table.cells:
            raise UnreadableError(f"The row {row.name} is given twice.")
        table.cells[row.name] = _in_columns(layout, row, cells, order, marks_gaps=marks_gaps)
    return table


def _simple(name: str) -> str:
    return re.sub(r"[\s.:=_·*×-]", "", plain(name))


def _take_choice(option: Option, text: str) -> tuple[str, str]:
    """The text without its line `Positive: anticlockwise`, and the choice that the line makes."""
    line = re.compile(rf"(?im)(?:^|(?<=;)) *{option.name}\b[ \t|:=,]*([^;\r\n]*);?")
    stated = {_simple(found).strip("|,").casefold() for found in line.findall(text)} - {""}
    choices = {_SPELLINGS.get(word, word) for word in stated}
    if len(choices) > 1 or not choices <= set(option.choices):
        raise UnreadableError(f"After “{option.name}”, write one of {' and '.join(option.choices)}.")
    return line.sub("", text), next(iter(choices - {option.choices[0]}), "")


def _row_named(layout: Layout, name: str) -> Row | None:
    for fold in (str, str.casefold):
        for row in layout.rows:
            if fold(_simple(name)) in [fold(_simple(each)) for each in (row.name, *row.other_names)]:
                return row
    return None


def _is_bare_grid(layout: Layout, lines: list[list[str]]) -> bool:
    """Whether it has exactly the table's size and none of its headings. Then even `EI` is a value."""
    if len(lines) != len(layout.rows) or any(len(line) != len(layout.columns) for line in lines):
        return False
    headings = {layout.corner, layout.groups}
    headings |= {name for column in layout.columns for name in (column.name, column.group)}
    first_line = {_simple(_split_heading(cell)[0]).casefold() for cell in lines[0] if cell}
    if first_line & {_simple(heading).casefold() for heading in headings if heading}:
        return False
    return not any(_is_row_name(layout, line[0]) or _STEP.fullmatch(line[0]) for line in lines)


def _is_column_on_one_line(layout: Layout, lines: list[list[str]]) -> bool:
    """Whether it is a vector written across the page, such as `[20, 10]`."""
    is_vector = len(layout.columns) == len(lines) == 1 and len(lines[0]) == len(layout.rows)
    return is_vector and not re.match(r"[^\W\d]", lines[0][0])


def _is_row_name(layout: Layout, cell: str) -> bool:
    return bool(_row_named(layout, cell)) and not cell.isdigit()


def _is_heading(layout: Layout, line: list[str]) -> bool:
    first, names = _simple(line[0]).casefold(), [column.name for column in layout.columns]
    if first and first in (_simple(layout.corner).casefold(), layout.groups.casefold()):
        return True
    if (line[1:] == names and not line[0]) or line == names:
        return True
    if line[0] not in names and (_row_named(layout, line[0]) or _STEP.fullmatch(line[0])):
        return False
    words = [_split_heading(cell)[0] for cell in line if cell]
    return len(words) > 1 and all(word in names or not re.search(r"\d|^[-–—−+]?x?$", word) for word in words)


def _split_heading(cell: str) -> tuple[str, str]:
    """A heading's name, and the unit in brackets after it."""
    found = _HEADING.fullmatch(cell)
    return (found[1], found[2] or "") if found else (cell, "")


def _column_order(layout: Layout, line: list[str]) -> list[int] | None:
    """Which of the layout's columns each pasted one is. None for the line of groups, such as the joints."""
    groups = {column.group for column in layout.columns}
    if layout.groups and (line[0].casefold() == layout.groups.casefold() or set(line) <= {"", *groups}):
        return None
    places = {_simple(column.name): index for index, column in enumerate(layout.columns)}
    headings = [_split_heading(cell) for cell in line if cell]
    if line[0] and _simple(headings[0][0]) not in places:
        headings = headings[1:]
    order = [places.get(_simple(name), -1) for name, _ in headings]
    if -1 in order or len(set(order)) < len(order):
        wanted = ", ".join(column.name for column in layout.columns)
        raise UnreadableError(f"The columns must be headed {wanted}. Use those headings, or leave them out.")
    for index, (name, unit) in zip(order, headings, strict=True):
        if unit and _simple(unit) != _simple(wanted := layout.columns[index].unit):
            how = f"in {wanted}" if wanted else "under a heading without a unit"
            raise UnreadableError(f"Give {name} {how}, and not in {quote(unit)}.")
    return order


def _name_and_cells(layout: Layout, line: list[str]) -> tuple[str, list[str]]:
    is_word = re.match(r"[^\W\d]{2}|[Σ∑]", line[0]) and line[0].casefold() not in ("zero", "nil")
    is_word = is_word and not _RIGIDITY_FIRST.match(line[0])
    has_name = is_word or _is_row_name(layout, line[0]) or len(line) > len(layout.columns)
    return (line[0], line[1:]) if has_name else ("", line)


def _row_for(table: TypedTable, name: str, following: list[str]) -> Row:
    """The row that a line fills. `following` holds the names of the lines after it."""
    layout = table.layout
    row = _row_named(layout, name) if name else None
    # A sum that has more working under it is a running total.
    if row and not (layout.step_cell and row.is_total and following and name != row.name):
        return row
    last = max((index for index, each in enumerate(layout.rows) if each.name in table.cells), default=-1)
    upcoming = layout.rows[last + 1] if last + 1 < len(layout.rows) else None
    if upcoming and not name and not (layout.step_cell and upcoming.is_total and following):
        return upcoming
    numbered = _STEP.fullmatch(name)
    is_too_soon = any((later := _row_named(layout, each)) and not later.is_total for each in following)
    if layout.step_cell and (numbered or (upcoming and not is_too_soon)):
        table.steps = max(table.steps + 1, int(numbered[1]) if numbered else 0)
        if table.steps > MAX_STEPS:
            raise UnreadableError(f"A table may have at most {MAX_STEPS} rows of working.")
        return Row(step_name(table.steps), (layout.step_cell,) * len(layout.columns))
    if not name:
        raise UnreadableError(f"There is a row too many, after {layout.rows[-1].name}.")
    names = ", ".join(each.name for each in layout.rows)
    working = " The rows of working come just before the last." * bool(layout.step_cell)
    raise UnreadableError(f"This table has no row {quote(name)} there. Its rows are {names}.{working}")


def _in_columns(
    layout: Layout, row: Row, cells: list[str], order: list[int], *, marks_gaps: bool
) -> list[str]:
    open_columns = [index for index in order if row.cells[index]]
    if len(cells) == len(open_columns):
        order = open_columns
    if any(cells[len(order) :]) or (len(cells) < len(order) and not marks_gaps):
        raise UnreadableError(
            f"The row {row.name} needs {len(open_columns)} cell{'s' * (len(open_columns) > 1)}, and has "
            f"{len(cells)}. Put | between the cells, including any that are empty."
        )
    placed = [""] * len(layout.columns)
    for index, text in zip(order, cells, strict=False):
        if row.cells[index]:
            placed[index] = text
        elif not _NOTHING.fullmatch(text):
            column = layout.columns[index].name
            raise UnreadableError(f"The row {row.name} has no cell under {column}, where {quote(text)} is.")
    return placed
