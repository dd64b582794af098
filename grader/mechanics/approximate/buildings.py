"""Reading a frame as a building: its columns, storeys and girders."""

from __future__ import annotations

from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from grader.mechanics.model import Member, Span, Structure, StructureError
from grader.mechanics.spans import legs


class Column(NamedTuple):
    #: From the bottom to the top.
    span: Span
    x: float
    #: The height above its bottom at which it is taken to carry no moment.
    hinge: float


class Storey(NamedTuple):
    top: float
    #: Left to right.
    columns: tuple[Column, ...]


def misfit(structure: Structure, why: str) -> StructureError:
    return StructureError(f"the {structure.method} method does not fit this structure: {why}", "method")


def _skeleton(structure: Structure) -> list[Member]:
    """The members without overhangs and parapets, which statics alone can solve."""
    supported = {support.joint for support in structure.supports}
    members = list(structure.members)
    while True:
        meeting = Counter(joint for member in members for joint in member.span)
        kept = [m for m in members if all(meeting[joint] > 1 or joint in supported for joint in m.span)]
        if len(kept) == len(members):
            return kept
        members = kept


def _runs(structure: Structure, axis: int) -> list[Span]:
    """Straight runs along one axis, in its direction, cut at each support and each member that joins."""
    if structure.kind != "frame":
        raise misfit(structure, f"it is for frames of columns and girders, and this is a {structure.kind}")
    members = _skeleton(structure)
    stops = {support.joint for support in structure.supports}
    onward: dict[str, str] = {}
    for member in members:
        direction = structure.direction(member)
        if not member.is_bar and min(map(abs, direction)) > 1e-6:
            raise misfit(structure, f"{member.name} slopes, so it is neither a column nor a girder")
        if not member.is_bar and abs(direction[axis]) > 0.5:
            low, high = member.span if direction[axis] > 0 else member.span[::-1]
            onward[low] = high
        elif axis == 1 or not member.is_bar:
            stops.update(member.span)
    runs = []
    for start in [joint for joint in onward if joint in stops or joint not in onward.values()]:
        end = onward[start]
        while end not in stops and end in onward:
            end = onward[end]
        runs.append(Span(start, end))
    return sorted(runs, key=lambda span: structure.joints[span.start][::-1])


def girders(structure: Structure) -> list[Span]:
    """Each from left to right; the lowest floor first."""
    spans = _runs(structure, 0)
    if not spans and (structure.method == "gravity" or not any(m.is_bar for m in structure.members)):
        raise misfit(structure, "it has no girder between two columns")
    return spans


def storeys(structure: Structure) -> list[Storey]:
    """The storeys, from the ground up.

    The length of column within a trussed girder's depth is in no storey.
    """
    bases = {support.joint: support for support in structure.supports}
    on_truss = {joint for member in structure.members if member.is_bar for joint in member.span}
    by_level: dict[float, list[Column]] = {}
    for span in _runs(structure, 1):
        base = bases.get(span.start)
        if base is None and span.start in on_truss:
            continue
        share = 0.5 if base is None or structure.inflection is None else structure.inflection
        if base and (
            not base.holds_moment or structure.is_pinned(legs(structure, span)[0].member, span.start)
        ):
            share = 0.0
        x, top = structure.joints[span.end]
        level = next((y for y in by_level if abs(y - top) < 1e-6 * structure.size), top)
        by_level.setdefault(level, []).append(Column(span, x, share * structure.length(span)))
    found = [
        Storey(top, tuple(sorted(by_level[top], key=lambda column: column.x))) for top in sorted(by_level)
    ]
    _check_storeys(structure, found, on_truss)
    return found


def _check_storeys(structure: Structure, found: list[Storey], on_truss: set[str]) -> None:
    if not found:
        raise misfit(structure, "it has no columns")
    floors = set(girders(structure))
    for index, storey in enumerate(found):
        if len(storey.columns) < 2:
            raise misfit(
                structure,
                f"column {storey.columns[0].span.name} has no neighbouring column whose top is at the "
                "same height",
            )
        for column in storey.columns:
            if (
                index
                and structure.joints[column.span.start][1] < found[index - 1].top - 1e-6 * structure.size
            ):
                raise misfit(structure, f"column {column.span.name} passes a floor without meeting it")
        for left, right in pairwise(column.span.end for column in storey.columns):
            if Span(left, right) not in floors and not {left, right} <= on_truss:
                raise misfit(structure, f"no girder joins {left} to {right}")


def column_areas(structure: Structure, storey: Storey) -> list[float]:
    areas = {
        column.span.name: structure.section(legs(structure, column.span)[0].member).A
        for column in storey.columns
    }
    if any(areas.values()) and (without := [name for name, area in areas.items() if not area]):
        raise misfit(
            structure, f"sections gives A for some columns of a storey, but not for {', '.join(without)}"
        )
    return [area or 1.0 for area in areas.values()]


def centroid(structure: Structure, storey: Storey) -> float:
    areas = column_areas(structure, storey)
    return sum(area * column.x for area, column in zip(areas, storey.columns, strict=True)) / sum(areas)
