"""A name stands for one force. Where that force is drawn on two bodies, the two arrows must agree."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from grader.statics.equations import dot

from .contacts import Contact
from .faults import Fault
from .judging import Judged
from .placing import Placed, are_parallel, is_same_place

Drawn = tuple[Contact, Placed]


def same_name(first: str, second: str) -> bool:
    return first.replace("_", "") == second.replace("_", "")


def pair_faults(judged: Judged, earlier: Sequence[Judged] = ()) -> Iterator[Fault]:
    seen = [drawn for each in earlier for drawn in each.unknowns()]
    own: list[Drawn] = []
    for drawn in judged.unknowns():
        if name := drawn[1].arrow.name:
            twin = next((other for other in own if same_name(other[1].arrow.name, name)), None)
            others = [
                other
                for other in seen
                if same_name(other[1].arrow.name, name) and _is_same(judged, other, drawn)
            ]
            if twin and (fault := _on_one_body(twin, drawn)):
                yield fault
            elif others and not any(_agree(other, drawn) for other in others):
                yield _unequal(others[-1], drawn)
            own.append(drawn)


def _is_same(judged: Judged, first: Drawn, second: Drawn) -> bool:
    """Whether two arrows are for one force, from the same side or from opposite sides."""
    (a, one), (b, other) = first, second
    if one.is_couple != other.is_couple:
        return False
    if a.kind == b.kind == "bar":
        return a.member == b.member
    if (a.kind == "support") != (b.kind == "support") or ((a.kind == "cut") != (b.kind == "cut")):
        return False
    if a.kind == "cut" and (a.member != b.member or judged.body.x is not None):
        return False
    return is_same_place(judged.body.structure, a.point, b.point)


def _agree(first: Drawn, second: Drawn) -> bool:
    (a, one), (b, other) = first, second
    if one.way is None or other.way is None:
        return True
    if a.kind == b.kind == "bar":
        # Tension pulls each end toward the other.
        pulls = (
            dot(arrow.way or (), contact.forces[0].action.force) > 0 for contact, arrow in (first, second)
        )
        return len(set(pulls)) == 1
    is_in_line = one.is_couple or are_parallel(one.way, other.way)
    return is_in_line and (dot(one.way, other.way) < 0) == a.side.isdisjoint(b.side)


def _unequal(first: Drawn, second: Drawn) -> Fault:
    name = second[1].arrow.name
    if first[0].side.isdisjoint(second[0].side):
        message = f"{name} acts on both bodies, so its two arrows must be equal and opposite."
    else:
        message = f"{name} was drawn the other way before. Keep one sense for it."
    return Fault("unequal pair", message, second[1])


def _on_one_body(first: Drawn, second: Drawn) -> Fault | None:
    """One name for two forces is right at the two ends of a two-force member, and may be so by symmetry."""
    (a, one), (b, other) = first, second
    name = other.arrow.name
    if (a.point == b.point and a.member == b.member and a.kind == b.kind) or one.is_couple != other.is_couple:
        return Fault("same name", f"{name} names two different unknowns. Give each its own name.", other)
    run = tuple(to - at for at, to in zip(a.point, b.point, strict=True))
    lines = (a.line, b.line, one.way, other.way)
    is_along = not one.is_couple and all(line and are_parallel(line, run) for line in lines)
    if is_along and dot(one.way or (), other.way or ()) > 0:
        message = (
            f"The forces at the two ends of a two-force member are equal and opposite. Reverse one {name}."
        )
        return Fault("unequal pair", message, other)
    return None
