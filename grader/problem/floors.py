"""A file of `kind: floor`, checked once, so that building a variant's floor is only arithmetic."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping

from grader.mechanics.design_loads import CASES, Combination, Floor, Layer, MemberLoad, Pressures
from grader.mechanics.framing import FloorMember, Framing

from . import load_tables as tables
from .errors import quoted
from .expressions import NAME, ExpressionError, Values
from .floor_framing import FramingPlan
from .naming import blaming
from .nodes import Node
from .scope import Scope
from .units import FORCE, LENGTH, LINE_LOAD, NUMBER, PRESSURE, UNIT_WEIGHT

FLOOR_KEYS = (
    *("girders", "beams", "joists", "slab", *CASES.values(), "walls", "loads"),
    *("reduce", "impact", "roof", "floors", "roof_above", "combinations"),
)
MAX_FLOORS = 100
MAX_LISTED = 20

_TERM = re.compile(r"([+-])(\d{1,3}(?:\.\d{1,4})?|\.\d{1,4})?\*?([DLSWE])")
LayerMaker = Callable[[Values], Layer]
LoadMaker = Callable[[Framing, Values], list[MemberLoad]]


def read_combination(node: Node, text: str) -> Combination:
    packed = "".join(text.replace("−", "-").split())
    packed = packed if packed.startswith(("+", "-")) else f"+{packed}"
    terms = list(_TERM.finditer(packed[:100]))
    factors = {term[3]: float(term[1] + (term[2] or "1")) for term in terms}
    if "".join(term[0] for term in terms) != packed or len(factors) != len(terms):
        raise node.error(
            f"{quoted(text)} is not a combination such as 1.2 D + 1.6 L, which names each of "
            f"{', '.join(CASES)} at most once"
        )
    name = " ".join(" ".join(filter(None, term.groups())) for term in terms)
    return Combination(name.removeprefix("+ ").replace("-", "−"), factors)


def _listed(node: Node | None) -> list[Node]:
    items = [item for item in node.each() if str(item) != "none"] if node else []
    if node and len(items) > MAX_LISTED:
        raise node.error(f"{node.key} has more than the limit of {MAX_LISTED} entries")
    return items


def _members(node: Node, framing: Framing) -> list[FloorMember]:
    with blaming(node):
        return list(dict.fromkeys(framing.find(item.text("a member, such as B2")) for item in _listed(node)))


class FloorPlan:
    def __init__(self, fields: Mapping[str, Node], scope: Scope) -> None:
        self.fields, self.scope = fields, scope
        self.framing = FramingPlan(fields, scope)
        self.pressures = self._pressures(fields)
        self.roof_above = (
            self._pressures(fields["roof_above"].fields(CASES.values())) if "roof_above" in fields else {}
        )
        self.loads = [self._wall(node) for node in _listed(fields.get("walls"))]
        self.loads += [self._load(node) for node in _listed(fields.get("loads"))]
        self.reduces, self.is_roof = (key in fields and fields[key].flag() for key in ("reduce", "roof"))
        for key in fields.keys() & {"floors", "roof_above"} if self.is_roof else ():
            raise fields[key].error(f"{key} is for a floor, and this plan is of a roof")
        self.storeys = scope.quantity(fields["floors"], NUMBER) if "floors" in fields else None
        impact = fields["impact"].text("a share, such as 33%") if "impact" in fields else ""
        self.impact = scope.quantity(fields["impact"], NUMBER, impact.removesuffix("%")) if impact else None
        self.impact_scale = 0.01 if impact.endswith("%") else 1.0
        self.design, self.combinations = self._combinations(fields.get("combinations", Node("strength", 1)))

    def _combinations(self, node: Node) -> tuple[str, tuple[Combination, ...]]:
        if node.is_text and not re.search(r"[DLSWE]\b", node.text()):
            design = node.word(tables.COMBINATIONS)
            return design, tuple(read_combination(node, text) for text in tables.COMBINATIONS[design])
        if not _listed(node):
            raise node.wrong("strength, working stress, or a list such as [1.4 D, 1.2 D + 1.6 L]")
        return "", tuple(read_combination(item, item.text("a combination")) for item in _listed(node))

    def _pressures(self, fields: Mapping[str, Node]) -> dict[str, list[LayerMaker]]:
        return {
            case: [self._layer(item, tables.TABLES.get(name)) for item in items]
            for case, name in CASES.items()
            if (items := _listed(fields.get(name)))
        }

    def _layer(self, node: Node, table: tables.Table | None) -> LayerMaker:
        """A pressure, a row of the table, or `THICKNESS of MATERIAL`."""
        text = " ".join(node.text("a pressure, or a row of the load tables").split())
        depth, _, material = text.rpartition(" of ")
        if depth and table is tables.DEAD:
            thickness = self.scope.quantity(node, LENGTH, depth)
            weight = self._row_or_number(node, material, tables.DENSITY)
            return lambda values: weight(values)._replace(thickness=thickness.positive(values))
        if table is tables.DEAD and tables.DENSITY.has(text):
            raise node.error(f"{quoted(text)} needs a thickness, as in “150 mm of {text}”")
        return self._row_or_number(node, text, table)

    def _row_or_number(self, node: Node, text: str, table: tables.Table | None) -> LayerMaker:
        first_word = NAME.match(text)
        is_named = first_word and first_word[0] not in self.scope.numbers and "(" not in text
        if table and (is_named or table.has(text)) and text not in self.scope.numbers:
            try:
                rows = {word: table.row(word) for word in self.scope.words.get(text, (text,))}
            except ExpressionError as error:
                raise node.error(str(error)) from None
            layers = {word: Layer(row, table.value(row, self.scope.units)) for word, row in rows.items()}
            return lambda values: layers[values[text] if text in self.scope.words else text]
        number = self.scope.quantity(node, UNIT_WEIGHT if table is tables.DENSITY else PRESSURE, text)
        return lambda values: Layer(
            "", number.positive(values) if table and number(values) else number(values)
        )

    def _wall(self, node: Node) -> LoadMaker:
        fields = node.fields(("on", "height", "dead"), ("on", "height", "dead"))
        height = self.scope.quantity(fields["height"], LENGTH)
        makers = [self._layer(item, tables.DEAD) for item in _listed(fields["dead"])]

        def make(framing: Framing, values: Values) -> list[MemberLoad]:
            members, high = _members(fields["on"], framing), height.positive(values)
            if any(member.role == "column" for member in members):
                raise node.error("a wall stands on a joist, a beam or a girder, and not on a column")
            layers = tuple(maker(values) for maker in makers)
            weight = high * sum(layer.pressure for layer in layers)
            return [MemberLoad(member.mark, "D", weight, None, high, layers) for member in members]

        return make

    def _load(self, node: Node) -> LoadMaker:
        fields = node.fields(("on", "at", *CASES.values()), ("on",))
        at = self.scope.quantity(fields["at"], LENGTH) if "at" in fields else None
        sizes = {case: self.scope.quantity(fields[name]) for case, name in CASES.items() if name in fields}
        if not sizes:
            raise node.error(f"{quoted(str(node))} needs one of {', '.join(CASES.values())}")

        def make(framing: Framing, values: Values) -> list[MemberLoad]:
            members, distance = _members(fields["on"], framing), at(values) if at else None
            for member in members:
                if distance is not None and not 0 <= distance <= member.length * (1 + 1e-9):
                    raise node.error(f"{distance:g} is not on {member.name}, which is {member.length:g} long")
                wanted = FORCE if at or member.role == "column" else LINE_LOAD
                for size in sizes.values():
                    if (unit := self.scope.unit_of(size)) and unit.dimension != wanted:
                        raise size.node.wrong(f"{wanted.noun} on {member.name}")
            return [
                MemberLoad(member.mark, case, size(values), distance)
                for member in members
                for case, size in sizes.items()
            ]

        return make

    def build(self, values: Values) -> Floor:
        framing, units = self.framing.build(values), self.scope.units
        pressures, roof_above = (
            {case: tuple(make(values) for make in makers) for case, makers in given.items()}
            for given in (self.pressures, self.roof_above)
        )
        storeys = self.storeys(values) if self.storeys else 1
        if storeys != round(storeys) or not 1 <= storeys <= MAX_FLOORS:
            raise self.fields["floors"].wrong(f"a whole number from 1 to {MAX_FLOORS}")
        impact = self.impact(values) * self.impact_scale if self.impact else 0.0
        if not 0 <= impact <= 2:
            raise self.fields["impact"].wrong("a share of the live load from 0 to 200%, such as 33% or 0.33")
        return Floor(
            framing,
            pressures,
            self.combinations,
            metre=1 / units.length.size,
            weights=self.framing.weights(values),
            loads=tuple(load for make in self.loads for load in make(framing, values)),
            reduces=self.reduces,
            irreducible=self._irreducible(pressures),
            impact=impact,
            is_roof=self.is_roof,
            is_working_stress=self.design == "working stress",
            storeys=round(storeys),
            roof_above=roof_above,
        )

    def _irreducible(self, pressures: Pressures) -> str:
        layers = pressures.get("L", ())
        if self.is_roof:
            return "it is on a roof"
        for use in tables.UNREDUCED_USES:
            if any(use in layer.name for layer in layers):
                return f"it is that of {'an' if use[0] == 'a' else 'a'} {use} floor"
        # 100 psf is 4.788 kN/m², which the tables round to 4.79.
        heavy = (tables.HEAVY_LIVE_LOAD - 0.005) * self.scope.units.factor(tables.LIVE.unit)
        is_heavy = sum(layer.pressure for layer in layers) >= heavy
        return f"it is {tables.HEAVY_LIVE_LOAD} {tables.LIVE.unit} (100 psf) or more" if is_heavy else ""
