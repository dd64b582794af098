"""A file of `kind: floor`, checked once, so that building a variant's floor is only arithmetic."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping

from grader.core import load_tables as tables
from grader.core.errors import quoted
from grader.core.expressions import NAME, ExpressionError, Values
from grader.core.files.nodes import NOTHING, Node
from grader.core.scope import Scope
from grader.core.units import FORCE, LENGTH, LINE_LOAD, NUMBER, PRESSURE, UNIT_WEIGHT, parse_unit
from grader.kinds.structure.naming import blaming
from grader.problem.asks import QueryMaker

from .combinations import ASCE, TEXTBOOK, TEXTBOOK_COMBINATIONS, asce_combinations, read_combination
from .design_loads import CASES, Combination, Floor, Layer, MemberLoad, Pressures, RoofRule
from .framing import FloorMember, Framing
from .framing_plan import FramingPlan
from .live_uses import uses_behind
from .phrases import FloorPhrase

#: A roof's live load is written as `live` too.
_LOAD_KEYS = {case: name for case, name in CASES.items() if case != "Lr"}
MAX_FLOORS = 100
MAX_LISTED = 20

_HEAVY = f"{tables.HEAVY_LIVE_LOAD} {tables.LIVE.unit} (100 psf)"
#: In kN/m². 100 psf is 4.788, which the tables round to 4.79.
_ROUNDING = 0.005
_STANDARDS = {"textbook": TEXTBOOK, "asce 7-16": ASCE, "asce/sei 7-16": ASCE}
LayerMaker = Callable[[Values], Layer]
LoadMaker = Callable[[Framing, Values], list[MemberLoad]]


def _listed(node: Node | None) -> list[Node]:
    items = [item for item in node.each() if str(item) != "none"] if node else []
    if node and len(items) > MAX_LISTED:
        raise node.error(f"{node.key} has more than the limit of {MAX_LISTED} entries")
    return items


def _members(node: Node, framing: Framing) -> list[FloorMember]:
    with blaming(node):
        return list(dict.fromkeys(framing.find(item.text("a member, such as B2")) for item in _listed(node)))


class FloorPlan:
    noun, takes_symbols = "floor", False

    def __init__(self, fields: Mapping[str, Node], scope: Scope) -> None:
        self.fields, self.scope = fields, scope
        self.framing = FramingPlan(fields, scope)
        self.pressures = self._pressures(fields)
        self.roof_above = (
            self._pressures(fields["roof_above"].fields(_LOAD_KEYS.values()))
            if "roof_above" in fields
            else {}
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
        self.is_asce = "standard" in fields and _STANDARDS[fields["standard"].word(_STANDARDS)] == ASCE
        self.design, self.own_combinations = self._combinations(
            fields.get("combinations", Node("strength", 1))
        )
        self.has_roof_live = self.is_asce or any("Lr" in each.factors for each in self.own_combinations)

    def read_phrase(self, node: Node) -> QueryMaker:
        return FloorPhrase(node, self.scope).query

    def _combinations(self, node: Node) -> tuple[str, tuple[Combination, ...]]:
        if node.is_text and "asce" in node.text().lower():
            raise node.error(
                "for the standard's combinations, write “standard: ASCE 7-16” on a line of its own"
            )
        if node.is_text and not re.search(r"(?:[DLSRWE]|Lr)\b", node.text()):
            return node.word(TEXTBOOK_COMBINATIONS), ()
        if not _listed(node):
            raise node.wrong("strength, working stress, or a list such as [1.4 D, 1.2 D + 1.6 L]")
        return "", tuple(read_combination(item, item.text("a combination")) for item in _listed(node))

    def _pressures(self, fields: Mapping[str, Node]) -> dict[str, list[LayerMaker]]:
        return {
            case: [self._layer(item, tables.TABLES.get(name)) for item in items]
            for case, name in _LOAD_KEYS.items()
            if (items := _listed(fields.get(name)))
        }

    def _layer(self, node: Node, table: tables.Table | None) -> LayerMaker:
        """Read one layer of dead load: a pressure, a row of the table, or `THICKNESS of MATERIAL`."""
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

        def make(values: Values) -> Layer:
            rate = number.positive(values) if table and number(values) else number(values)
            uses = uses_behind(number, self.fields, self.scope, values) if table is tables.LIVE else ()
            return Layer("", rate, looked_up=uses)

        return make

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
        fields = node.fields(("on", "at", *_LOAD_KEYS.values()), ("on",))
        at = self.scope.quantity(fields["at"], LENGTH) if "at" in fields else None
        sizes = {
            case: self.scope.quantity(fields[name]) for case, name in _LOAD_KEYS.items() if name in fields
        }
        if not sizes:
            raise node.error(f"{quoted(str(node))} needs one of {', '.join(_LOAD_KEYS.values())}")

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
        pressures: Pressures
        roof_above: Pressures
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
        loads = tuple(load for make in self.loads for load in make(framing, values))
        if self.has_roof_live:
            roof_above = _as_roof_live(roof_above)
            if self.is_roof and "L" not in (pressures := _as_roof_live(pressures)):
                loads = tuple(load._replace(case="Lr") if load.case == "L" else load for load in loads)
        acting = {"D", *pressures, *roof_above, *(load.case for load in loads)}
        if "R" in acting and self.design and not self.is_asce:
            raise self.fields["kind"].error(
                "the textbook's combinations have no rain; add “standard: ASCE 7-16”, or list your own"
            )
        return Floor(
            framing,
            pressures,
            self._combinations_for(acting),
            metre=1 / units.length.size,
            weights=self.framing.weights(values),
            loads=loads,
            reduces=self.reduces,
            irreducible=self._irreducible(pressures),
            impact=impact,
            is_roof=self.is_roof,
            is_working_stress=self.design == "working stress",
            storeys=round(storeys),
            roof_above=roof_above,
            source=(ASCE if self.is_asce else TEXTBOOK) if self.design else "",
            roof_rule=self._roof_rule() if self.is_asce else None,
            heavy=self._heavy(pressures) if self.is_asce else "",
        )

    def _combinations_for(self, acting: set[str]) -> tuple[Combination, ...]:
        if not self.design:
            return self.own_combinations
        texts = asce_combinations(self.design, acting) if self.is_asce else TEXTBOOK_COMBINATIONS[self.design]
        return tuple(read_combination(NOTHING, text) for text in texts)

    def _irreducible(self, pressures: Pressures) -> str:
        """Why the floor's live load is not reduced at all, if it is not."""
        layers = pressures.get("L", ())
        if self.is_asce:
            is_assembly = any(use in layer.use for layer in layers for use in tables.ASSEMBLY_USES)
            return "it is that of an assembly use" if is_assembly else ""
        if self.is_roof:
            return "it is on a roof"
        for use in tables.UNREDUCED_USES:
            if any(use in layer.use for layer in layers):
                return f"it is that of {'an' if use[0] == 'a' else 'a'} {use} floor"
        is_heavy = self._in_kilopascals(layers) >= tables.HEAVY_LIVE_LOAD - _ROUNDING
        return f"it is {_HEAVY} or more" if is_heavy else ""

    def _heavy(self, pressures: Pressures) -> str:
        layers = pressures.get("L", ())
        if any("garage" in layer.use for layer in layers):
            return "it is that of a garage"
        return (
            f"it is over {_HEAVY}"
            if self._in_kilopascals(layers) > tables.HEAVY_LIVE_LOAD + _ROUNDING
            else ""
        )

    def _in_kilopascals(self, layers: tuple[Layer, ...]) -> float:
        return sum(layer.pressure for layer in layers) / self.scope.units.factor(tables.LIVE.unit)

    def _roof_rule(self) -> RoofRule:
        """The rule for reducing roof live load. The standard rounds its figures for SI units."""
        units = self.scope.units
        area, pressure, per_area, least, greatest = (
            ("ft^2", "psf", 0.001, 12, 20.05) if units.is_us else ("m^2", "kN/m^2", 0.011, 0.58, 0.9601)
        )
        size = units.factor(parse_unit(pressure))
        return RoofRule(per_area / units.factor(parse_unit(area)), least * size, greatest * size)


def _as_roof_live(pressures: Pressures) -> Pressures:
    """A roof that is used as the live-load table's floors are, such as for assembly, has floor live load."""
    is_occupied = any(layer.use for layer in pressures.get("L", ()))
    return {"Lr" if case == "L" and not is_occupied else case: layers for case, layers in pressures.items()}
