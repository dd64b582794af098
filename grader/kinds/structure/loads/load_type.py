"""Everything about one way of writing a load.

Each comes to the few classes of load in `mechanics.model`. Solvers, figures and solutions see only those.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass

from grader.core.angles import unit_vector
from grader.core.errors import quoted
from grader.core.expressions import Values
from grader.core.files.nodes import Node
from grader.core.units import ANGLE
from grader.kinds.structure.naming import Names
from grader.mechanics.model import (
    Load,
    Span,
    Structure,
)

LoadMaker = Callable[[Structure, Values], list[Load]]

AXES = {
    "right": (0, 1),
    "left": (0, -1),
    "up": (1, 1),
    "down": (1, -1),
    "fx": (0, 1),
    "fy": (1, 1),
    "fz": (2, 1),
}
TURNS = {"clockwise": -1.0, "anticlockwise": 1.0, "counterclockwise": 1.0}
FORCES = (*AXES, "force", "normal")
_MISNAMED = {
    word: advice
    for words, advice in {
        "moment couple torque m mz": "a couple is written as clockwise: 8 or anticlockwise: 8",
        "udl uniform distributed w q": "a distributed load is written as {along: AB, down: 6}",
        "load point magnitude value size p": "give the size with its direction, as in down: 20",
        "joint node": "name the joint with at, as in {at: C, down: 20}",
        "member span on over": "name the span with along, as in {along: AB, down: 6}",
        "temperature temp": "a temperature rise is written as {in: AD, heat: 60}",
        "settle settlement sinks": "a settlement is written as {at: B, settles: 12 mm}",
        "rotates rotation turn": "a support that turns is written as {at: A, turns: 0.002}",
    }.items()
    for word in words.split()
}


class LoadForm:
    """One entry of `loads`, as it is written."""

    def __init__(self, node: Node, names: Names, kind: str, dimensions: int, keys: Collection[str]) -> None:
        if not node.is_mapping:
            raise node.error(f"a load is written as {{at: C, down: 20}}, not {quoted(str(node))}")
        self.node, self.names, self.scope = node, names, names.scope
        self.kind, self.dimensions = kind, dimensions
        self.fields = node.fields(keys, misnamed=_MISNAMED)

    def refuse(self, why: str) -> Exception:
        return self.node.error(f"the load {quoted(str(self.node))} {why}")

    def only(self, form: str, places: tuple[str, ...], sizes: tuple[str, ...]) -> None:
        for key in self.fields:
            if key not in places and key not in sizes:
                raise self.refuse(f"is {form}, which cannot take {key}")
        if not self.fields.keys() & set(sizes):
            raise self.refuse(f"has no size; give one of {', '.join(sizes)}")
        if ("force" in self.fields) != ("angle" in self.fields):
            raise self.refuse("needs force and angle together")
        if "fz" in self.fields and self.dimensions == 2:
            raise self.refuse("has fz, but the structure is plane")
        if "normal" in self.fields and self.kind in ("cable", "arch"):
            raise self.refuse(f"is normal, but loads on this {self.kind} are measured horizontally")

    def direction(self, key: str) -> Callable[[Structure, Span | None, Values], tuple[float, float]]:
        if key in AXES:
            axis, sign = AXES[key]
            return lambda structure, span, values: (0.0, float(sign)) if axis else (float(sign), 0.0)
        if key == "force":
            angle = self.scope.quantity(self.fields["angle"], ANGLE)
            return lambda structure, span, values: unit_vector(angle(values))

        def to_the_right(structure: Structure, span: Span | None, values: Values) -> tuple[float, float]:
            cosine, sine, *_ = structure.direction(span) if span else (1.0, 0.0)
            return sine, -cosine

        return to_the_right


@dataclass(frozen=True, kw_only=True)
class LoadType:
    name: str
    #: An entry that has all of these keys is of this type. The first that fits in the table is taken.
    known_by: tuple[str, ...]
    #: For errors, such as “a load at a joint”.
    words: str
    #: The other keys that say where and how it acts.
    options: tuple[str, ...]
    #: The keys that give its size. An entry needs at least one.
    sizes: tuple[str, ...]
    read: Callable[[LoadForm], Iterable[LoadMaker]]
    #: Whether the entry must also have one of `sizes`, to tell it from a later type with the same `known_by`.
    is_known_by_size: bool = False

    def fits(self, form: LoadForm) -> bool:
        keys = form.fields.keys()
        return keys >= set(self.known_by) and not (self.is_known_by_size and keys.isdisjoint(self.sizes))
