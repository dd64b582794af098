"""One phrase of `ask`, with what every ask needs in order to read it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from grader.core.errors import quoted
from grader.core.expressions import Values
from grader.core.files.nodes import NOTHING, Node
from grader.kinds.structure.naming import Place
from grader.kinds.structure.reading.blueprint import Blueprint
from grader.kinds.structure.redundants import RedundantsMaker, as_released
from grader.mechanics.model import Span, Structure, StructureError
from grader.mechanics.primary_structure import phrase_of
from grader.problem.asks import QueryMaker

#: Pieces of the patterns.
QUANTITY, SIDE = "(axial|shear|moment)", "(at|before|after)"


def always(query: object) -> QueryMaker:
    """For a query that is the same whatever the variant's numbers."""
    return lambda structure, values: query


def lower(word: str | None) -> Any:
    return word and word.lower()


@dataclass(frozen=True)
class Phrase:
    node: Node
    blueprint: Blueprint
    #: Reads the force that follows “of”, as in “influence line of force AB”.
    effect: Callable[[str], QueryMaker]
    #: Reads a part of this phrase that is a whole phrase in itself.
    any_phrase: Callable[[str], QueryMaker]
    #: The file's choice for the force method. It is empty if the file makes none.
    redundants: RedundantsMaker

    def refuse(self, why: str) -> Exception:
        return self.node.error(f"{quoted(str(self.node))}: {why}")

    def joint(self, name: str) -> str:
        return self.blueprint.names.joint(self.node, name)

    def span(self, name: str) -> Span:
        span, listed = self.blueprint.names.span(self.node, name), self.blueprint.geometry.listed
        if self.blueprint.kind == "truss" and not any(member.span in (span, span[::-1]) for member in listed):
            raise self.refuse(f"there is no member {name}")
        return span

    def place(self, span: Span, text: str) -> Place:
        return self.blueprint.names.place(self.node, span, text)

    def require_redundants(self) -> None:
        if not self.blueprint.fields.get("redundants", NOTHING).each():
            raise self.refuse(
                "this depends on which forces are released. Add a line such as “redundants: [reaction B y]”"
            )

    def redundant_number(self, text: str) -> Callable[[Structure, Values], int]:
        """Where a redundant stands in the file's list, counting from 0. `text` is its number or phrase."""
        self.require_redundants()
        text = text.removeprefix("redundant ")
        named = None if text.isdecimal() else self.effect(text)

        def find(structure: Structure, values: Values) -> int:
            listed = self.redundants(structure, values)
            if named is None and 1 <= int(text) <= len(listed):
                return int(text) - 1
            if named and (redundant := as_released(structure, named(structure, values))) in listed:
                return listed.index(redundant)
            numbered = (f"{number} is {phrase_of(each)}" for number, each in enumerate(listed, 1))
            raise StructureError(f"there is no redundant {text}; {', '.join(numbered) or 'none is listed'}")

        return find

    def axis(self, axis: str | None) -> Any:
        if lower(axis) == "z" and self.blueprint.geometry.dimensions == 2:
            raise self.refuse("a plane structure has no z")
        return lower(axis)
