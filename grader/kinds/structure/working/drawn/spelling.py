"""A heading in the one spelling that the drawing tool writes, and in words."""

from __future__ import annotations

from grader.core import printing
from grader.core.units import UnitSystem
from grader.kinds.structure.working.bodies.body import Body
from grader.marking.working.headings import Heading
from grader.mechanics.spans import span_length


def _names(heading: Heading) -> list[str]:
    return [("" if all(len(joint) == 1 for joint in path) else "-").join(path) for path in heading.members]


def _listed(names: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def heading_text(heading: Heading, body: Body) -> str:
    """`body` settles what the heading leaves open, such as the side."""
    structure, region = body.structure, body.region
    if heading.kind == "joint":
        return f"joint {heading.at}"
    if heading.kind == "members":
        names = [name for name in body.quantities.members if any(p.name == name for p in region.pieces)]
        return f"member{'s' * (len(names) > 1)} {', '.join(names)}"
    kept = [joint for joint in structure.joints if ("joint", joint, 0) in region.pieces]
    side = heading.side if heading.side in structure.joints else next(iter(kept), heading.side)
    if heading.kind == "section":
        names = list(dict.fromkeys(force.unknown.member for force in body.forces if force.unknown.member))
        return f"section {', '.join(names)}; side {side}"
    if heading.kind != "cut" or region.span is None:
        return "whole"
    span = region.span
    at = span_length(structure, span) / 2 if heading.at == "middle" else heading.at
    if not heading.side and span.start in kept:
        side = span.start
    return f"cut {span.name} at {printing.number(at) if isinstance(at, float) else at}; side {side}"


def heading_in_words(heading: Heading, units: UnitSystem) -> str:
    """Such as “joint B”, or “the side with A of a section through BC and GH”."""
    names = _names(heading)
    if heading.kind == "joint":
        return f"joint {heading.at}"
    if heading.kind == "members":
        return f"member{'s' * (len(names) > 1)} {_listed(names)}"
    if heading.kind not in ("section", "cut"):
        return "the whole structure"
    is_hand = heading.side in ("left", "right", "upper", "lower")
    side = (
        f"the {heading.side} side"
        if is_hand
        else f"the side with {heading.side}"
        if heading.side
        else "one side"
    )
    if heading.kind == "section":
        return f"{side} of a section through {_listed(names)}"
    at = printing.quantity(heading.at, units.length) if isinstance(heading.at, float) else heading.at
    origin = heading.origin or (heading.members[0][0] if heading.members else "")
    is_distance = isinstance(heading.at, float) or heading.at == "x"
    where = f"{at} from {origin}" if is_distance and origin else "mid-length" if at == "middle" else at
    if heading.limits:
        low, high = (printing.number(each) if abs(each) < 1e20 else "" for each in heading.limits)
        where = f"{where}, for {' < '.join(filter(None, (low, 'x', high)))}"
    beside = (
        f"just {heading.beside}{' of' * (heading.beside in ('left', 'right'))}" if heading.beside else "at"
    )
    return f"{side} of a cut {f'in {names[0]} ' if names else ''}{beside} {where}"
