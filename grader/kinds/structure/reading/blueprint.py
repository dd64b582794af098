"""A file's structure, checked once, so that building a variant's is only arithmetic."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise
from typing import Any, cast

from grader.core import scope as numbers
from grader.core.expressions import Values
from grader.core.files.nodes import NOTHING, Node
from grader.core.units import LENGTH, NUMBER
from grader.kinds.structure.in_terms_of import read_in_terms_of
from grader.kinds.structure.loads.table import read_loads
from grader.kinds.structure.naming import blaming
from grader.mechanics.curved.arches import chain
from grader.mechanics.model import Crossing, Quantity, Release, Span, Structure, StructureError
from grader.mechanics.spans import legs

from .geometry import Geometry
from .moving import read_moving
from .sections import build_sections, read_sections

_EVERY_KIND = ("joints", "members", "supports", "loads")
_ELASTIC = (*_EVERY_KIND, "bars", "sections", "in_terms_of", "balanced", "redundants", "moving")
_BENDING = (*_ELASTIC, "hinges", "releases", "crossings", "omit", "deck")
#: The keys that describe each kind of structure.
STRUCTURE_KEYS = {
    "truss": (*_ELASTIC, "truss", "omit", "deck"),
    "beam": _BENDING,
    "frame": (*_BENDING, "bays", "storeys", "base", "inflection"),
    "cable": (*_EVERY_KIND, "lowest", "sections"),
    "arch": (*_ELASTIC, "shape", "hinges"),
}


class Blueprint:
    def __init__(
        self, kind: str, method: str | None, fields: Mapping[str, Node], scope: numbers.Scope, values: Values
    ) -> None:
        self.kind, self.method, self.fields = kind, method, fields
        self.geometry = geometry = Geometry(kind, fields, scope, values)
        self.names = names = geometry.names
        self.loads = read_loads(fields.get("loads", NOTHING), names, kind, geometry.dimensions)
        self.hinges = frozenset(names.joint_list(fields.get("hinges", NOTHING)))
        self.releases = [
            r for node in fields.get("releases", NOTHING).each() for r in self._read_release(node)
        ]
        self.crossings = [self._read_crossing(node) for node in fields.get("crossings", NOTHING).each()]
        self.in_terms_of = read_in_terms_of(kind, fields)
        self.sections = read_sections(fields.get("sections", NOTHING), names, self.in_terms_of)
        self.balanced = "balanced" in fields and fields["balanced"].flag()
        self.deck = tuple(names.joint_list(fields.get("deck", NOTHING)))
        self.moving = read_moving(fields["moving"], scope) if "moving" in fields else None
        self.lowest = scope.quantity(fields["lowest"], LENGTH) if "lowest" in fields else None
        self.inflection = scope.quantity(fields["inflection"], NUMBER) if "inflection" in fields else None
        self.needs_members = any(key in fields for key in ("releases", "crossings", "sections")) or any(
            node.entries().keys() & {"along", "in"} for node in fields.get("loads", NOTHING).each()
        )

    def _read_release(self, node: Node) -> list[tuple[Node, Span, str, Quantity]]:
        if str(node) == "none":
            return []
        fields = node.fields(("in", "at", "free"), ("in", "at", "free"))
        span, joint = self.names.span(fields["in"]), self.names.joint(fields["at"])
        if joint not in span:
            raise node.error(
                f"a release is at an end of its member, and {joint} is not an end of {span.name}"
            )
        freed = dict.fromkeys(
            item.word(("moment", "axial", "shear", "none")) for item in fields["free"].each()
        )
        return [(node, span, joint, cast(Quantity, free)) for free in freed if free != "none"]

    def _read_crossing(self, node: Node) -> tuple[Node, str, list[Span]]:
        fields = node.fields(("at", "rigid"), ("at", "rigid"))
        return node, self.names.joint(fields["at"]), self.names.span_list(fields["rigid"])

    def build(self, values: Values) -> Structure:
        geometry = self.geometry
        joints = geometry.joints(values)
        bare = Structure(self.kind, joints, geometry.members(joints))
        extras: dict[str, Any] = {}
        if self.needs_members:
            extras = {
                "releases": self._releases(bare),
                "crossings": self._crossings(bare),
                "sections": build_sections(self.sections, bare, values),
            }
        return Structure(
            self.kind,
            joints,
            bare.members,
            geometry.supports_for(joints, values),
            tuple([load for make in self.loads for load in make(bare, values)]),
            self._arch_hinges(bare) if self.kind == "arch" else self.hinges,
            deck=self._deck(bare) if self.deck else (),
            moving=self.moving(values) if self.moving else None,
            method=self.method,
            inflection=self._inflection(values),
            shape=geometry.shape,
            lowest=self.lowest(values) if self.lowest else None,
            balanced=self.balanced,
            in_terms_of=self.in_terms_of,
            **extras,
        )

    def _arch_hinges(self, structure: Structure) -> frozenset[str]:
        """The crown is a hinge unless the file lists the hinges and leaves it out."""
        crown = frozenset(() if self.geometry.is_funicular else chain(structure)[1:2])
        return crown & self.hinges if "hinges" in self.fields else crown

    def _inflection(self, values: Values) -> float | None:
        if self.inflection and not 0 < self.inflection(values) < 1:
            raise self.inflection.node.wrong("a share of the height between 0 and 1 (for 0, pin the bases)")
        return self.inflection(values) if self.inflection else None

    def _deck(self, structure: Structure) -> tuple[str, ...]:
        deck = tuple(sorted(self.deck, key=lambda joint: structure.joints[joint][0]))
        xs = [structure.joints[joint][0] for joint in deck]
        if len(deck) < 2 or any(right - left <= 1e-9 * structure.size for left, right in pairwise(xs)):
            raise self.fields["deck"].wrong("two or more joints, each at its own x")
        return deck

    def _releases(self, structure: Structure) -> tuple[Release, ...]:
        found = []
        for node, span, joint, free in self.releases:
            with blaming(node):
                found.append(
                    Release(legs(structure, span)[0 if joint == span.start else -1].member.name, joint, free)
                )
        return tuple(dict.fromkeys(found))

    def _crossings(self, structure: Structure) -> tuple[Crossing, ...]:
        found = []
        for node, joint, spans in self.crossings:
            with blaming(node):
                members = {
                    leg.member.name
                    for span in spans
                    for leg in legs(structure, span)
                    if joint in leg.member.span
                }
                if len(members) < 2:
                    raise StructureError(f"rigid must name two or more members that meet at {joint}")
            found.append(Crossing(joint, frozenset(members)))
        return tuple(found)
