"""The lines of a working whose verdicts would give away a part that asks for a free body."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import islice, zip_longest
from typing import Protocol, cast

from grader.kinds.structure.working.bodies.body import Body
from grader.kinds.structure.working.bodies.regions import NoBodyError
from grader.kinds.structure.working.equations.attempts import CHECKED_LATER
from grader.kinds.structure.working.so_far.setting import Setting
from grader.marking.reading.text import UnreadableError
from grader.marking.working.expressions import names_in
from grader.marking.working.headings import WHOLE, Heading
from grader.marking.working.lines import Line
from grader.marking.working.results import LineMark
from grader.mechanics.model import StructureError
from grader.statics.actions import Unknown

from .judging import MOST_BODIES

_ASKED_FOR = "A verdict now could give away the free body that you are asked to draw."


class _AskedBody(Protocol):
    heading: Heading


def revealing_lines(setting: Setting, lines: Sequence[Line]) -> frozenset[int]:
    """Those on a body that shares an unknown or a distributed load with one that is asked for.

    An equation shows which forces act as plainly as a drawing does. Only headings and names decide,
    so the choice says nothing of whether a line is right.
    """
    parts = setting.variant.parts.values()
    queries = [cast(_AskedBody, part.query) for part in parts if part.kind == "free body"]
    if not queries:
        return frozenset()
    asked = {each for query in queries for each in _to_be_drawn(setting, query.heading)}
    joints = {each.joint for each in asked if isinstance(each, Unknown) and each.joint}
    shares: dict[Heading, bool] = {}
    found, heading = set(), WHOLE
    for line in lines:
        if line.is_broken_heading:
            heading = WHOLE
        elif line.heading and not _is_only_a_range(line.heading):
            heading = line.heading
        labels = [line.label, *(statement.label for reading in line.readings for statement in reading)]
        for each in (heading, *(label.part for label in labels if label and label.part)):
            if each not in shares:
                shares[each] = not asked.isdisjoint(_to_be_drawn(setting, each))
            if shares[each] and (line.arrow or line.readings or line.assumed or line.label):
                found.add(line.number)
        # A result such as `Cx = 0` is judged under any heading.
        sides = (side for reading in line.readings for statement in reading for side in statement.sides)
        symbols = (each for side in sides for name in names_in(side.tree) for each in setting.symbols(name))
        if any(symbol.joint in joints for symbol in symbols):
            found.add(line.number)
    return frozenset(found)


def without_lines(lines: Sequence[Line], numbers: Collection[int]) -> list[Line]:
    """Their headings stay, since one may say where a unit load stands."""
    return [
        replace(line, readings=(), label=None, assumed=None) if line.number in numbers else line
        for line in lines
        if line.heading or line.number not in numbers
    ]


def with_verdicts_held(
    marks: Sequence[LineMark], apart: Sequence[LineMark], hidden: Collection[int]
) -> list[LineMark]:
    """`apart` are the marks of the working without its `hidden` lines. No other verdict may be shown."""
    known, first, shown = {mark.number: mark for mark in apart}, min(hidden), []
    for mark, below in zip_longest(marks, marks[1:]):
        own = known.get(mark.number)
        # A heading's verdict says whether its drawing is complete.
        heads_a_drawing = (
            mark.kind == "heading" and below and below.kind == "arrow" and below.number in hidden
        )
        if mark.verdict == "unreadable":
            shown.append(mark)
        elif own is None or mark.number in hidden or (heads_a_drawing and own.verdict == "correct"):
            shown.append(replace(mark, verdict="deferred", mistake=None, message=_ASKED_FOR))
        elif own.verdict == "correct" or own.number < first or own.kind in ("heading", "arrow"):
            shown.append(own)
        else:
            # It may seem wrong only because it uses a result from the hidden lines.
            shown.append(replace(mark, verdict="deferred", mistake=None, message=CHECKED_LATER))
    return shown


def _is_only_a_range(heading: Heading) -> bool:
    return heading.kind == "cut" and bool(heading.limits) and not (heading.members or heading.side)


def _to_be_drawn(setting: Setting, heading: Heading) -> set[object]:
    """Under a heading that isolates nothing, results are judged on the whole."""
    finder = setting.finder()
    try:
        bodies: list[Body] = list(islice(finder.bodies(heading), MOST_BODIES))
    except (UnreadableError, NoBodyError, StructureError):
        bodies = list(finder.bodies(WHOLE))
    # Two cuts in one member have the same arrows.
    unknowns = (each._replace(distance=0.0, side=0) for body in bodies for each in body.unknowns)
    return {*unknowns, *(load.whole for body in bodies for load in body.loads if load.is_distributed)}
