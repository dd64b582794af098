"""A table answer as a page shows it: empty, as typed, with its marks, or as the key."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any, NamedTuple

from grader.marking.reading.tables.cells import layout_of
from grader.marking.reading.tables.placing import TypedTable, place_cells
from grader.marking.reading.text import UnreadableError
from grader.problem.parts import Part
from grader.problem.tables import MAX_STEPS, Layout, Row, is_step, key_as_text, step_number

#: How many rows of working an empty table has on a screen, and on paper.
STEPS_AT_FIRST, STEPS_ON_PAPER = 4, 12
_SPARE_STEPS = 2
_VERDICTS = {"correct": "right", "partial": "partly right", "wrong": "not right", "blank": "not answered"}
_EMPTY = "This cell is empty."


class ShownCell(NamedTuple):
    text: str
    #: For a screen reader, such as “AB, N”.
    name: str
    is_function: bool
    verdict: str
    #: The number of the note that says what is wrong with it, or 0.
    note: int
    is_unreadable: bool

    @property
    def verdict_words(self) -> str:
        return _VERDICTS.get(self.verdict, "")


class ShownRow(NamedTuple):
    row: Row
    cells: list[ShownCell | None]
    is_step: bool
    #: An empty row of working, which is hidden until it is needed.
    is_spare: bool


class Note(NamedTuple):
    number: int
    verdict: str
    message: str


@dataclass(frozen=True)
class ShownTable:
    typed: TypedTable
    label: str
    #: The stored marks of its cells.
    marks: Iterable[Mapping[str, Any]] = ()
    #: The cells that cannot be read, each as its row's name and its column's index.
    unreadable: Iterable[tuple[str, int]] = ()
    least_steps: int = 0
    #: Whether it is there to be filled in, and so has spare rows.
    is_open: bool = False

    @property
    def layout(self) -> Layout:
        return self.typed.layout

    @property
    def groups(self) -> list[tuple[str, int]]:
        """Each shared heading, and how many columns it spans."""
        runs = groupby(column.group for column in self.layout.columns)
        return [(name, len(list(run))) for name, run in runs] if self.layout.groups else []

    @property
    def choice(self) -> str:
        return self.typed.choice or (self.layout.option.choices[0] if self.layout.option else "")

    @cached_property
    def _notes(self) -> dict[str, Note]:
        notes: dict[str, Note] = {}
        for mark in (mark for mark in self.marks if mark["verdict"] != "correct"):
            message = mark["message"] or _EMPTY
            notes.setdefault(message, Note(len(notes) + 1, mark["verdict"], message))
        return notes

    @property
    def notes(self) -> list[Note]:
        """Each different message once."""
        return list(self._notes.values())

    @property
    def rows(self) -> list[ShownRow]:
        marks = {(mark["row"], mark["column"]): mark for mark in self.marks}
        used = max([self.typed.steps, *(step_number(name) for name, _ in marks)])
        shown = max(used + _SPARE_STEPS * self.is_open, self.least_steps)
        unreadable, rows = set(self.unreadable), []
        for row in self.layout.with_steps(MAX_STEPS if self.is_open else shown):
            texts, cells = self.typed.cells.get(row.name), list[ShownCell | None]()
            for index, (column, cell) in enumerate(zip(self.layout.columns, row.cells, strict=True)):
                mark = marks.get((row.name, column.name), {})
                note = mark and mark["verdict"] != "correct" and self._notes[mark["message"] or _EMPTY]
                cells.append(
                    cell
                    and ShownCell(
                        texts[index] if texts else "",
                        f"{row.name}, {column.name}",
                        cell.is_function,
                        mark.get("verdict", ""),
                        note.number if note else 0,
                        (row.name, index) in unreadable,
                    )
                )
            rows.append(ShownRow(row, cells, is_step(row.name), step_number(row.name) > shown))
        return rows


def placed(part: Part, text: str) -> TypedTable | None:
    """None if the text does not have the table's shape."""
    try:
        return place_cells(layout_of(part), text)
    except UnreadableError:
        return None


def answered_table(part: Part, text: str, marks: Iterable[Mapping[str, Any]] = ()) -> ShownTable | None:
    typed = placed(part, text)
    return ShownTable(typed, f"{part.label}, as answered", marks) if typed else None


def key_table(part: Part) -> ShownTable | None:
    typed = placed(part, key_as_text(part.key))
    return ShownTable(typed, f"{part.label}: the key") if typed else None


def table_on_paper(part: Part) -> ShownTable:
    return ShownTable(TypedTable(layout_of(part)), part.label, least_steps=STEPS_ON_PAPER)
