"""Relating N, V and M at one section to those at another, and to a student's functions of x."""

from __future__ import annotations

from collections.abc import Iterator

from grader.mechanics.model import ROUND_OFF, Span
from grader.mechanics.spans import legs
from grader.statics.actions import Unknown
from grader.statics.pieces import Cut

from .finder import BodyFinder
from .load_cases import LoadCase
from .quantities import VARIES, Multiple, Quantities

#: A cut at a rounded distance stands for one that is within this share of the member's length.
_SAME_PLACE = 0.004


def sections_of(quantity: Unknown, quantities: Quantities) -> Iterator[Multiple]:
    """The quantity, as a multiple of N, V or M at a section. At a joint there may be one on each side."""
    if quantity.kind == "cut" and quantity.side != VARIES:
        yield Multiple(quantity)
    elif quantity.kind == "end" and quantity.member:
        structure = quantities.structure
        for member in structure.members_at[quantity.joint]:
            cut = Cut(member.name, round(structure.length(member), 9) * (quantity.joint == member.end))
            for unknown in map(cut.unknown, ("axial", "shear", "moment")):
                if (found := quantities.of(unknown)).quantity == quantity:
                    yield Multiple(unknown, 1 / found.factor)


def are_alike(first: Unknown, second: Unknown, quantities: Quantities) -> bool:
    """Whether two cuts are one, but for the rounding of a distance."""
    if (first.member, first.component, first.side) != (second.member, second.component, second.side):
        return False
    length = quantities.structure.length(quantities.members[first.member])
    return abs(first.distance - second.distance) < _SAME_PLACE * length


def place_in_function(
    function: Unknown, section: Unknown, finder: BodyFinder, case: LoadCase
) -> tuple[float, float] | None:
    """The x at which a function gives the force at a section, and the sign between them, if it does."""
    span, (low, high) = finder.spans_of_functions[function], finder.segment_of(function, case)
    leg = next((leg for leg in legs(finder.structure, span) if leg.member.name == section.member), None)
    if leg is None or function.component != section.component:
        return None
    along = leg.length - section.distance if leg.is_reversed else section.distance
    gap = 1000 * ROUND_OFF * finder.structure.size
    way = (
        1
        if along < gap
        else -1
        if along > leg.length - gap
        else section.side * (-1 if leg.is_reversed else 1)
    )
    if not low - gap <= leg.offset + along + 2 * gap * way <= high + gap:
        return None
    return leg.offset + along, -1.0 if leg.is_reversed and section.component == "moment" else 1.0


def run_together(first: Span, second: Span, finder: BodyFinder) -> bool:
    return sum(a * b for a, b in zip(*map(finder.structure.direction, (first, second)), strict=True)) > 0
