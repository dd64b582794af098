"""The joints, members and supports of a file: everything but its loads and properties."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import Any

from grader.core.errors import ProblemError, quoted
from grader.core.expressions import Values
from grader.core.files.nodes import NOTHING, Node
from grader.core.scope import Scope
from grader.core.units import ANGLE, LENGTH, LINE_LOAD, MOMENT
from grader.kinds.structure.naming import JOINT_NAME, Names
from grader.kinds.structure.supports.table import SUPPORTS
from grader.mechanics.model import ARCH_SHAPES, Member, Span, Vector, pair_name
from grader.mechanics.supports import Holding, Support

from .shorthands import Layout, building, standard_truss

_SUPPORT_KEYS = ("type", "angle", "holds", "k", "turning")
_PER_RADIAN = re.compile(r"\s*(?:/|\bper )\s*rad(?:ian)?$", re.IGNORECASE)

MAX_JOINTS = 600
MAX_TRUSS_MEMBERS = 1000
#: Lower, because each member of a frame has three unknowns.
MAX_MEMBERS = 600


class Geometry:
    def __init__(self, kind: str, fields: Mapping[str, Node], scope: Scope, values: Values) -> None:
        self.kind, self.fields, self.scope = kind, fields, scope
        self.shape = self._shape()
        self.dimensions = 2
        self.layout = layout = self._layout(values)
        self.gone_joints, gone_spans = self._omitted(Names(scope, dict.fromkeys(layout.names)))
        joints = dict.fromkeys(name for name in layout.names if name not in self.gone_joints)

        def is_kept(span: Span) -> bool:
            return span.start in joints and span.end in joints and frozenset(span) not in gone_spans

        self.names = Names(
            scope,
            joints,
            {
                word: [joint for joint in group if joint in joints]
                for word, group in layout.joint_groups.items()
            },
            {word: list(filter(is_kept, group)) for word, group in layout.span_groups.items()},
        )
        listed = self._listed_members()
        self.is_chain = kind in ("beam", "cable", "arch") and all(member.is_bar for member in listed)
        for span, node in gone_spans.items():
            if not any(span == frozenset(member.span) for member in listed):
                raise node.error(f"omit names {node}, which is not in members or bars")
        self.listed = tuple(member for member in listed if is_kept(member.span))
        self._check_counts()
        self.supports = self._supports()

    def _shape(self) -> str | None:
        if self.kind != "arch":
            return None
        if "shape" not in self.fields:
            raise self.fields["kind"].error("an arch needs a shape: parabola, circle or funicular")
        return self.fields["shape"].word(ARCH_SHAPES)

    @property
    def is_funicular(self) -> bool:
        return self.kind == "cable" or self.shape == "funicular"

    def _layout(self, values: Values) -> Layout:
        given = [key for key in ("joints", "truss", "bays", "storeys") if key in self.fields]
        if not given:
            raise ProblemError("the file needs the key joints", 1)
        self.node = self.fields[given[0]]
        if len(given) > 1 and given[0] != "bays":
            raise self.fields[given[1]].error(
                f"{given[1]} makes the joints itself, so it cannot be used together with {given[0]}; "
                "remove one of them"
            )
        if "base" in self.fields and given[0] != "bays":
            raise self.fields["base"].error("base can be used only with bays and storeys; here, use supports")
        if given[0] == "joints":
            return self._listed_joints()
        return (
            standard_truss(self.scope, self.node, values)
            if given[0] == "truss"
            else building(self.scope, self.fields, values)
        )

    def _listed_joints(self) -> Layout:
        entries = self.node.entries("joints with their places, as in {A: [0, 0], B: [4, 0]}")
        if not 2 <= len(entries) <= MAX_JOINTS:
            raise self.node.error(
                f"joints has {len(entries)}; a structure needs from 2 to the limit of {MAX_JOINTS}"
            )
        places = {name: self._coordinates(name, node) for name, node in entries.items()}
        self.dimensions = len(next(iter(places.values())))
        for name, place in places.items():
            if len(place) != self.dimensions:
                raise entries[name].error(
                    f"joint {name} has {len(place)} coordinates in {quoted(str(entries[name]))}, "
                    f"but the first joint has {self.dimensions}"
                )
        return Layout(
            list(places), lambda v: {name: tuple([c(v) for c in place]) for name, place in places.items()}
        )

    def _coordinates(self, name: str, node: Node) -> list[Callable[[Values], float]]:
        if not JOINT_NAME.fullmatch(name):
            advice = "put a space after the colon" if ":" in name else "use up to 20 letters and digits"
            raise ProblemError(f"{quoted(name)} cannot name a joint: {advice}", node.key_line)
        if self.kind == "beam" and node.is_text:
            return [self.scope.quantity(node, LENGTH), lambda values: 0.0]
        items = node.each()
        if not node.is_list or len(items) not in ((2, 3) if self.kind == "truss" else (2,)):
            raise node.wrong("[x, y] or [x, y, z]" if self.kind == "truss" else "[x, y]")
        if self.is_funicular and str(items[1]) == "unknown":
            return [self.scope.quantity(items[0], LENGTH), lambda values: math.nan]
        return [self.scope.quantity(item, LENGTH) for item in items]

    def _omitted(self, names: Names) -> tuple[set[str], dict[frozenset[str], Node]]:
        items = self.fields.get("omit", NOTHING).each()
        joints = {str(item) for item in items if str(item) in names.joints}
        return joints, {
            frozenset(span): item
            for item in items
            if str(item) not in joints
            for span in names.span_list(item)
        }

    def _listed_members(self) -> list[Member]:
        names = Names(self.scope, dict.fromkeys(self.layout.names))
        is_truss = self.kind == "truss"
        members = {frozenset(span): Member(span.name, *span, is_truss) for span in self.layout.members}
        for key in ("members", "bars"):
            for item in self.fields.get(key, NOTHING).each():
                for span in names.span_list(item):
                    if twin := members.get(frozenset(span)):
                        raise item.error(
                            f"member {item} is listed twice" + f", once as {twin.name}" * (twin.span != span)
                        )
                    members[frozenset(span)] = Member(span.name, *span, is_truss or key == "bars")
        # A cable's or an arch's own members follow from its joints.
        return [m for m in members.values() if m.is_bar or self.kind not in ("cable", "arch")]

    def _check_counts(self) -> None:
        limit = MAX_TRUSS_MEMBERS if self.kind == "truss" else MAX_MEMBERS
        if len(self.listed) > limit or len(self.names.joints) > MAX_JOINTS:
            raise self.fields.get("members", self.node).error(
                f"a {self.kind} may have up to the limit of {MAX_JOINTS} joints and {limit} members"
            )
        if len(self.names.joints) < 2 or not (self.is_chain or self.listed):
            raise self.fields.get("members", self.fields["kind"]).error(f"a {self.kind} needs members")
        if self.kind == "arch" and not self.is_funicular and len(self.names.joints) != 3:
            raise self.node.error("an arch has three joints: its two supports and its crown")
        if self.is_funicular and self.listed:
            raise self.fields["bars"].error("a funicular arch stands on two pins, and has no bars")
        if not self.is_chain:
            self._check_joined(self.listed)

    def _check_joined(self, members: tuple[Member, ...]) -> None:
        joined = {joint for member in members for joint in member.span}
        for joint in self.names.joints:
            if joint not in joined:
                raise self._joint_node(joint).error(f"joint {joint} is on no member")

    def _joint_node(self, joint: str) -> Node:
        return self.node.entries()[joint] if self.node.key == "joints" else self.node

    def _supports(self) -> list[Callable[[Values], Support]]:
        given = {
            joint: Node(kind, self.node.line)
            for joint, kind in self.layout.supports.items()
            if joint in self.names.joints
        }
        for joint, node in (
            self.fields.get("supports", NOTHING).entries("joints with types, as in {A: pin}").items()
        ):
            given[self.names.joint(Node(joint, node.key_line, "supports"))] = node
        return [self._support(joint, node) for joint, node in given.items() if str(node) != "none"]

    def _support(self, joint: str, node: Node) -> Callable[[Values], Support]:
        fields = node.fields(_SUPPORT_KEYS, ("type",)) if node.is_mapping else {"type": node}
        if str(fields["type"]) in self.scope.words:
            raise node.error(f"to use the choice {fields['type']} as a support, write ${fields['type']}")
        kind = SUPPORTS[
            Node(fields["type"].value, fields["type"].line, f"the support at {joint}").word(SUPPORTS)
        ]
        holds = ""
        if "holds" in fields:
            letters = str(fields["holds"]).lower().strip("[]").replace(",", "").replace(" ", "")
            holds = "".join(axis for axis in "xyz"[: self.dimensions] if axis in letters)
            if not holds or sorted(letters) != list(holds) or (self.dimensions == 2 and len(holds) == 2):
                raise fields["holds"].wrong("axes, such as y or yz" if self.dimensions == 3 else "x or y")
        support = Support(
            joint, kind, 0.0 if holds == "x" else kind.usual_angle, holds * (self.dimensions == 3)
        )
        sizes = self._springs(node, fields, kind)
        if "angle" in fields:
            sizes["angle"] = self.scope.quantity(fields["angle"], ANGLE)

        def place(values: Values) -> Support:
            changes: dict[str, Any] = {name: size(values) for name, size in sizes.items()}
            return support._replace(**changes)

        return place if sizes else lambda values: support

    def _springs(
        self, node: Node, fields: Mapping[str, Node], kind: Holding
    ) -> dict[str, Callable[[Values], float]]:
        """A support's stiffnesses, by their names in `Support`."""
        where, found = f"the {kind} support at {node.key}", {}
        if kind.is_elastic and "k" not in fields:
            raise node.error(f"the spring at {node.key} needs its stiffness, as in {{type: spring, k: 4000}}")
        if "k" in fields:
            if not kind.is_elastic:
                raise node.error(f"{where} does not give, so it has no k; for a spring, write type: spring")
            found["stiffness"] = self.scope.quantity(fields["k"], LINE_LOAD).positive
        if "turning" in fields:
            if kind.holds_moment:
                raise node.error(f"{where} holds a moment already; for a rotational spring, make it a pin")
            if self.kind == "truss":
                raise node.error(f"{where} cannot have a rotational spring, since a truss's joints are pins")
            text = _PER_RADIAN.sub("", fields["turning"].text("a moment for each radian"))
            found["turning"] = self.scope.quantity(fields["turning"], MOMENT, text).positive
        return dict(found)

    def joints(self, values: Values) -> dict[str, Vector]:
        joints = self.layout.place(values)
        for joint in self.gone_joints:
            del joints[joint]
        self._check_apart(joints)
        return joints

    def _check_apart(self, joints: dict[str, Vector]) -> None:
        points = (
            [point[:1] for point in joints.values()] if self.kind in ("cable", "arch") else joints.values()
        )
        axes = list(zip(*points, strict=True))
        grain = 1e-7 * max([max(axis) - min(axis) for axis in axes]) or 1.0
        # The odd offset keeps round numbers away from the edges of the cells.
        cells = list(zip(*[[(value / grain + 0.371) // 1 for value in axis] for axis in axes], strict=True))
        if len(set(cells)) < len(cells):
            first, second = next(
                pair
                for cell in cells
                if len(pair := [j for j, c in zip(joints, cells, strict=True) if c == cell][:2]) > 1
            )
            where = ", ".join(f"{value:g}" for value in joints[first][: len(axes)])
            same = "at the same point" if len(axes) > 1 else "at the same x"
            raise self._joint_node(second).error(f"joints {first} and {second} are {same}, ({where})")

    def members(self, joints: Mapping[str, Vector]) -> tuple[Member, ...]:
        if not self.is_chain:
            return self.listed
        order = sorted(joints, key=lambda joint: joints[joint][0])
        if self.kind == "beam" and self.listed:
            level = Counter(point[1] for point in joints.values()).most_common(1)[0][0]
            order = [joint for joint in order if joints[joint][1] == level]
        if math.isnan(joints[order[0]][1] + joints[order[-1]][1]):
            raise self.node.error(
                f"the two ends, {order[0]} and {order[-1]}, need heights: neither can be unknown"
            )
        tied = {frozenset(bar.span) for bar in self.listed}
        chain = [Member(pair_name(*pair), *pair) for pair in pairwise(order) if frozenset(pair) not in tied]
        if self.kind == "arch" and len(chain) < len(order) - 1:
            raise self.fields["bars"].error("an arch's tie runs between its two supports")
        self._check_joined(members := (*chain, *self.listed))
        return members

    def supports_for(self, joints: Mapping[str, Vector], values: Values) -> tuple[Support, ...]:
        supports = tuple([support(values) for support in self.supports])
        if self.kind not in ("cable", "arch"):
            return supports
        first, *_, last = sorted(joints, key=lambda joint: joints[joint][0])
        pins = Support(first, SUPPORTS["pin"]), Support(last, SUPPORTS["pin"])
        at_ends = {support.joint for support in supports} <= {first, last}
        if not at_ends or (self.is_funicular and not set(supports) <= set(pins)):
            how = "pinned" if self.is_funicular else "supported"
            raise self.fields["supports"].error(
                f"this {self.kind} can be {how} only at its two ends, {first} and {last}"
            )
        return pins if self.is_funicular or not supports else supports
