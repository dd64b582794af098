"""The answer boxes of a problem's page, and what comes back in them."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from django.http import QueryDict

from courses.answering.table_cells import cells_posted, has_cells, table_reading
from courses.models import Mark
from courses.scoring.release import Released
from grader.core.printing import number
from grader.marking.drawings.axes import axes
from grader.marking.drawings.diagrams import true_bulges
from grader.marking.free_bodies import asked_body
from grader.marking.marker import preview
from grader.marking.reading.answers import how_to_answer, read_answer
from grader.marking.reading.drawings import MAX_SEGMENTS
from grader.marking.reading.tables.cells import layout_of
from grader.marking.reading.tables.placing import TypedTable
from grader.marking.results import DEFAULT_POLICY, Policy
from grader.mechanics.queries import DeflectedShape, Reaction, diagram_in
from grader.problem.parts import Part
from grader.problem.variants import Variant
from problems.display.drawings import is_moment_diagram
from problems.display.tables import STEPS_AT_FIRST, ShownTable, placed

FIELD_PREFIX = "answer-"
# Beyond the reader's own limit, so that text cut here is still refused and never marked as if whole.
LONGEST_ANSWER = 25_000

VERDICT_LABELS = {
    "correct": "Correct",
    "partial": "Partly right",
    "wrong": "Incorrect",
    "blank": "Not answered",
}

_TEMPLATES = {"choice": "choice", "diagram": "diagram", "free body": "free_body", "table": "table"}

# By part: what `Mark.parts` stores.
Results = Mapping[str, Mapping[str, Any]]


class Reading(NamedTuple):
    """How the marker will read a typed answer. It never depends on the key."""

    status: str
    message: str
    mathml: str
    # For the page's scripts: the members named, the numbers of each drawn segment, a free body's text, or
    # what `table_reading` gives.
    value: Any


def reading_of(variant: Variant, name: str, text: str, policy: Policy) -> Reading:
    part, read = variant.parts[name], preview(variant, name, text, policy)
    has_value = read.status == "read" and part.kind in ("members", "diagram")
    value = read_answer(variant, part, text, policy) if has_value else None
    if read.status == "read" and part.kind == "free body":
        value = read_answer(variant, part, text, policy).text
    if part.kind == "table":
        value = table_reading(variant, part, text, policy, is_read=read.status != "unreadable")
    return Reading(read.status, read.message, read.mathml, value)


@dataclass(frozen=True)
class Box:
    """One part as a page shows it. A page shows its key only where `shows_key` is set."""

    variant: Variant
    name: str
    id: str
    typed: str
    result: Mapping[str, Any]
    shows_key: bool
    policy: Policy
    is_refused: bool = False
    #: Whether this part is right, and so is every part that could be read off its true curve.
    is_settled: bool = False

    @property
    def _part(self) -> Part:
        return self.variant.parts[self.name]

    @property
    def field(self) -> str:
        return FIELD_PREFIX + self.name

    @property
    def label(self) -> str:
        return self._part.label

    @property
    def kind(self) -> str:
        return self._part.kind

    @property
    def is_drawn(self) -> bool:
        return self._part.is_drawn

    @property
    def is_wide(self) -> bool:
        """Whether its answer needs the width of the page."""
        return self.is_drawn or self.kind == "table"

    @property
    def unit(self) -> str:
        return "" if self.kind == "symbolic" else str(self._part.unit)

    @property
    def choices(self) -> tuple[str, ...]:
        return self._part.choices

    @property
    def how_to_answer(self) -> str:
        # A table's own instructions stand above it, where they stay in view.
        return "Fill in the cells. They need no units." if self.kind == "table" else how_to_answer(self._part)

    @property
    def key_text(self) -> str:
        return self._part.key_text if self.shows_key else ""

    @cached_property
    def reading(self) -> Reading:
        return reading_of(self.variant, self.name, self.typed, self.policy)

    @property
    def verdict(self) -> str:
        return str(self.result.get("verdict", ""))

    @property
    def verdict_label(self) -> str:
        return VERDICT_LABELS.get(self.verdict, "")

    @property
    def credit_percent(self) -> int:
        return round(100 * float(self.result.get("credit", 0)))

    @property
    def segments(self) -> list[Mapping[str, Any]]:
        """The marks for the segments of a drawn answer, each with its range in words, such as "0 to 4 m"."""
        return [
            {**mark, "stretch": f"{number(mark['start'])} to {number(mark['end'])} {self.length_unit}"}
            for mark in self.result.get("segments", ())
        ]

    @property
    def cells(self) -> list[Mapping[str, Any]]:
        """The marks for the cells of a table."""
        return list(self.result.get("cells", ()))

    @property
    def how_to_fill_in(self) -> str:
        return layout_of(self._part).instructions

    @property
    def open_table(self) -> ShownTable:
        """The table to type in, with what has been typed so far."""
        typed = placed(self._part, self.typed) or TypedTable(layout_of(self._part))
        unreadable = self.reading.value["unreadable"] if self.reading.value else ()
        return ShownTable(typed, self.label, self.cells, unreadable, STEPS_AT_FIRST, is_open=True)

    @property
    def has_misfit_table(self) -> bool:
        return self.reading.value is None

    @property
    def message(self) -> str:
        return str(self.result.get("message", "")) if self.verdict in ("wrong", "partial") else ""

    @property
    def advice(self) -> str:
        """The marker's message, unless it would only repeat the list of segments, or the notes on a table."""
        if self.cells:
            return ""
        return self.message if self.result.get("mistake") or not self.segments else ""

    @property
    def shows_true_depth(self) -> bool:
        """Whether curves may be drawn to scale. Their depth would give away part of the key."""
        return self.shows_key or self.is_settled

    @property
    def is_moment_diagram(self) -> bool:
        return is_moment_diagram(self._part)

    @property
    def is_deflected_shape(self) -> bool:
        return isinstance(self._part.query, DeflectedShape)

    @property
    def is_frame_member(self) -> bool:
        if self.is_deflected_shape:
            return self._part.positive != "y"
        return diagram_in(self._part.query) is not None and self.variant.problem.kind == "frame"

    @property
    def length_unit(self) -> str:
        return self.variant.problem.units.length.name

    @property
    def script_data(self) -> str:
        """What a drawing tool or the member picker starts from, as JSON."""
        if self.kind == "members":
            return json.dumps({"members": self.choices, "reading": self.reading.value})
        if self.kind == "free body":
            outline = asked_body(self._part).outline(self.variant)
            return json.dumps({"outline": outline, "reading": self.reading.value})
        strokes = self.reading.value
        return json.dumps(
            {
                "bulges": true_bulges(self._part, strokes) if strokes and self.shows_true_depth else [],
                "axes": axes(self.variant, self.name).as_json(),
                "mostSegments": MAX_SEGMENTS,
                "reading": self.reading.value,
                "marks": self.segments,
            }
        )

    @property
    def template(self) -> str:
        return f"courses/parts/{_TEMPLATES.get(self.kind, 'text')}.html"


def posted_answers(data: QueryDict, names: Iterable[str]) -> dict[str, str]:
    fields = {name: FIELD_PREFIX + name for name in names}
    texts = {
        name: data[field] if field in data else cells_posted(data, field) for name, field in fields.items()
    }
    # PostgreSQL cannot store a NUL; the replacement character is as unreadable.
    return {name: str(text)[:LONGEST_ANSWER].replace("\0", "\ufffd") for name, text in texts.items()}


def is_posted(data: QueryDict, name: str) -> bool:
    return FIELD_PREFIX + name in data or has_cells(data, FIELD_PREFIX + name)


def answer_boxes(
    variant: Variant,
    typed: Mapping[str, str],
    mark: Mark | None,
    released: Released,
    refused: Iterable[str] = (),
    policy: Policy = DEFAULT_POLICY,
) -> list[Box]:
    """The boxes of a graded problem. A box shows its verdict only while it holds the marked text."""
    results = {}
    if mark and released.verdicts:
        sent = mark.submission.answers
        results = {
            name: part for name, part in mark.parts.items() if sent.get(name, "") == typed.get(name, "")
        }
    return boxes_for(variant, typed, results, shows_keys=released.keys, refused=refused, policy=policy)


def boxes_for(
    variant: Variant,
    typed: Mapping[str, str],
    results: Results,
    *,
    shows_keys: bool,
    refused: Iterable[str],
    policy: Policy,
) -> list[Box]:
    """A box for each part. `refused` names the parts whose unreadable text stopped a submission."""
    right = right_parts(results)
    are_values_right = all(
        name in right
        or part.kind not in ("number", "function", "symbolic")
        or isinstance(part.query, Reaction)
        for name, part in variant.parts.items()
    )
    return [
        Box(
            variant,
            name,
            id=f"part-{position}",
            typed=typed.get(name, ""),
            result=results.get(name, {}),
            shows_key=shows_keys,
            policy=policy,
            is_refused=name in refused,
            is_settled=are_values_right and name in right,
        )
        for position, name in enumerate(variant.parts, start=1)
    ]


def right_parts(results: Results) -> set[str]:
    return {name for name, result in results.items() if result.get("verdict") == "correct"}


def wrong_parts(results: Results) -> list[str]:
    return [name for name, result in results.items() if result.get("verdict") in ("wrong", "partial")]
