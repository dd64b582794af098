"""Reading a freedom, by its number or by its name, and a member that has a matrix."""

from __future__ import annotations

import re
from collections.abc import Callable

from grader.core.prose import listed
from grader.kinds.structure.asks.phrases import Phrase
from grader.mechanics.model import Span, StructureError
from grader.mechanics.queries import Freedom
from grader.mechanics.stiffness.elements import Element
from grader.mechanics.stiffness.numbering import Numbering, name_of
from grader.mechanics.stiffness.system import System

_WAY = "x['′]?|y['′]?|z|rotation|axial|shear"
#: A piece of the patterns.
FREEDOM = rf"(\d{{1,4}}|\S+ (?:{_WAY})(?: in \S+?)?)"


def read_freedom(phrase: Phrase, text: str) -> Callable[[Numbering], Freedom]:
    if text.isdecimal():
        return lambda numbering: _numbered(numbering, int(text))
    name, way, *own = re.split(" in | ", text, flags=re.IGNORECASE)
    joint, way = phrase.joint(name), way.lower().replace("'", "′")
    span = phrase.span(own[0]) if own else None
    if span and joint not in span:
        raise phrase.refuse(f"{joint} is not an end of {span.name}")
    return lambda numbering: _named(numbering, joint, way, span)


def _numbered(numbering: Numbering, number: int) -> Freedom:
    if not 1 <= number <= len(numbering.freedoms):
        raise StructureError(f"there is no freedom {number}; {_choices(numbering)}")
    return numbering.freedoms[number - 1]


def _named(numbering: Numbering, joint: str, way: str, span: Span | None) -> Freedom:
    structure, named = numbering.structure, Freedom(joint, way)
    if span:
        member = structure.member_between(*span)
        turn = numbering.turn_of(member, joint) if member and way == "rotation" else None
        named = turn or Freedom(joint, way, span.end if joint == span.start else span.start)
    elif way == "rotation" and len(turns := [m for m in numbering.movements if m[:2] == named[:2]]) == 1:
        named = turns[0]
    if found := numbering.equal_to(named):
        return found
    raise StructureError(f"{name_of(named)} is not a numbered freedom; {_choices(numbering)}")


def _choices(numbering: Numbering) -> str:
    names = [f"{number} is {name_of(each)}" for number, each in enumerate(numbering.freedoms, 1)]
    return listed(names, most=24) if names else "no joint can move"


def element_with_matrix(system: System, span: Span, *, is_local: bool) -> Element:
    element = system.element(span)
    if not element.places:
        raise StructureError(f"{span.name} neither bends nor stretches, so it has no stiffness matrix")
    if is_local and element.span != span:
        raise StructureError(
            f"the axes of this member run from {span.end} to {span.start}, so name it {element.span.name}"
        )
    if not is_local and not element.codes:
        raise StructureError(
            f"neither end of {span.name} can move, so it adds nothing to the structure's matrix"
        )
    return element
