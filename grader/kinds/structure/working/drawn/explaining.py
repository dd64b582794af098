"""The step of a worked solution that draws an asked free body, with the reason for each arrow."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from grader.kinds.structure.working.bodies.body import Body
from grader.writing.board import Board
from grader.writing.steps import Points

from .answers import read_drawing
from .contacts import Contact, contacts_of, holder_of
from .faults import sentence
from .given_loads import separate_loads
from .keys import key_of

_HINT = (
    "Isolate the body. Wherever you take away a support, a pin or part of a member, draw a force for each "
    "way in which it stopped the body moving, and a couple if it stopped it turning. Then add the loads "
    "that act on the body itself."
)


def work(board: Board, parts: list[str]) -> None:
    variant = board.variant
    for part in parts:
        heading, label = variant.queries[part].heading, variant.parts[part].label
        text = key_of(variant.analysis.structure, heading, board.units)
        board.step(label, _HINT)
        if drawing := read_drawing(variant, heading, text):
            board.write(Points(tuple(_reasons(board, drawing.judged.body))))
            board.write(replace(drawing.sketch(label), is_result=True))
            board.write(
                "An unknown may be drawn in either sense. A wrong guess only makes its value negative."
            )
        board.answer(part, text)


def _reasons(board: Board, body: Body) -> Iterator[str]:
    contacts = contacts_of(body)
    if bars := [contact.member for contact in contacts if contact.kind == "bar"]:
        yield f"Each two-force member that is cut exerts one force, along its own line: {', '.join(bars)}."
    yield from dict.fromkeys(_reason(body, contact) for contact in contacts if contact.kind != "bar")
    loads = [load.words(body.structure, board.units) for load in separate_loads(body.loads)]
    if not loads:
        yield "No load acts on this body."
    elif any(load.load != load.whole for load in body.loads):
        yield f"Only what lies on this body is drawn, of {', '.join(loads)}."
    else:
        yield f"The body carries {', '.join(loads)}."


def _reason(body: Body, contact: Contact) -> str:
    holder = sentence(holder_of(body.structure, contact))
    if contact.kind == "cut":
        return f"{holder} exposes an axial force and a shear" + (", and a moment." if contact.moment else ".")
    forces = ("no force", "one force, along the line in which it holds", "two components of force")
    turning = (
        "It resists turning, so it also gives a moment"
        if contact.moment
        else "It lets the body turn, so it gives no moment"
    )
    return f"{holder} gives {forces[len(contact.forces)]}. {turning}."
