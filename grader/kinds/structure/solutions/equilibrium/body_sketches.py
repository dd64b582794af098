"""The sketch of one free body: its cut bars, all that acts on it, and the centres of its moments."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from grader.drawing import sketches
from grader.writing.naming import labelled

from .written_bodies import FAR_OFF, EquationChoice, WrittenBody


def free_body_sketch(
    body: WrittenBody, title: str, choices: Sequence[EquationChoice], extra: Sequence[sketches.Mark]
) -> sketches.Sketch:
    stubs = [
        sketches.Stub(link.bar.name, piece.name, labelled(value), "known" if value.is_known else "unknown")
        for link, piece in body.cut_links
        if link.bar and (value := body.forces.bars[link.bar.name]) in body.values
    ]
    if not body.members:
        attached = (link.other(piece) for link, piece in body.cut_links if not link.bar)
        stubs += (
            sketches.Stub(end.name, min(body.joints))
            for end in attached
            if end.kind == "member" and body.joints
        )
    drawn = [action for action in body.held_by if not action.pulls]
    if body.kind == "joint" and body.forces.case.end_moments and not any(each.centre for each in choices):
        # Several couples on one point cannot be told apart, and a sum of forces does not need them.
        drawn, title = [action for action in drawn if action.direction], f"{title}, without its end moments"
    marks: list[sketches.Mark] = [action.mark() for action in drawn]
    marks += (action.mark("load" if action.value.unit.name else "virtual") for action in body.loads())
    marks += (mark for choice in choices for mark in _centre_marks(body, choice))
    return sketches.Sketch(
        body.structure,
        title,
        members=tuple(sorted(body.whole_members)),
        stubs=tuple(stubs),
        marks=(*marks, *extra),
        dimensioned=body.kind != "joint",
    )


def _centre_marks(body: WrittenBody, choice: EquationChoice) -> Iterator[sketches.Mark]:
    if choice.centre is None or len(choice.centre) != 2:
        return
    if choice.set_by:
        if choice.rank != FAR_OFF:
            yield from (sketches.Guide(action.at, choice.centre) for action in choice.set_by)
            yield sketches.Spot(choice.centre, choice.name)
    elif choice.name not in body.joints and not any(action.at == choice.centre for action in body.held_by):
        yield sketches.Spot(choice.name, choice.name)
