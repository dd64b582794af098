"""The first steps of a floor's solution: pressures, how the slab spans, tributary areas and reductions."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise

from grader.core import printing
from grader.core.prose import counted
from grader.core.units import AREA, PRESSURE, UNIT_WEIGHT
from grader.kinds.floor.design_loads import (
    CASES,
    REDUCTION_BASE,
    REDUCTION_SCALE,
    SLAB_ACTIONS,
    Floor,
    Pressures,
    RoofRule,
)
from grader.kinds.floor.drawings import TributaryPlan
from grader.kinds.floor.framing import FloorMember
from grader.writing.algebra import ZERO, About, Expression, Value, call, fraction, given, total
from grader.writing.board import Board, worked
from grader.writing.steps import Cell, Table

from .members import resting_on, strips_of


@dataclass
class Groundwork:
    """Each method writes its step the first time that it is called."""

    board: Board
    floor: Floor
    _pressures: dict[tuple[str, bool], Value] = field(default_factory=dict)
    _actions: set[str] = field(default_factory=set)
    _areas: dict[str, Value] = field(default_factory=dict)
    _live: dict[str, Expression] = field(default_factory=dict)
    _roof_live: dict[str, Expression] = field(default_factory=dict)

    def pressure(self, case: str, *, of_roof: bool = False) -> Expression:
        if not self._pressures and (self.floor.pressures or self.floor.roof_above):
            self.board.step(
                "Loads per area", "Look up each load. A layer weighs its density times its thickness."
            )
            self._list(self.floor.pressures, of_roof=False)
            self._list(self.floor.roof_above, of_roof=True)
        return self._pressures.get((case, of_roof), ZERO)

    def _list(self, pressures: Pressures, *, of_roof: bool) -> None:
        board, unit = self.board, self.board.units.unit(PRESSURE)
        density = board.units.unit(UNIT_WEIGHT)
        for case, layers in pressures.items():
            board.about = About(case + ",roof" * of_roof)
            symbol, title = (
                "L_{r}" if case == "Lr" else case + "_{roof}" * of_roof,
                f"{CASES[case].capitalize()} load{' on the roof' * (of_roof and case != 'Lr')}",
            )
            if len(layers) == 1 and layers[0].thickness is None:
                self._pressures[case, of_roof] = value = given(symbol, layers[0].rate, unit)
                source = f"from the table for {layers[0].name}" if layers[0].name else "as given"
                board.write(f"{title}, {source}: {symbol} = {printing.quantity(value.number, unit)}.")
                continue
            rows: list[tuple[Cell, ...]] = []
            parts = []
            for index, (name, rate, thickness, _) in enumerate(layers, 1):
                weight = given("γ", rate, density) * given("t", thickness or 0.0, board.length)
                cell = worked(f"p_{{{index}}}", weight if thickness else given("p", rate, unit), unit)
                rows.append((name or "as given", rate if thickness else "", thickness or "", cell))
                parts.append(cell.value)
            board.write(
                Table(title, ("Layer", f"γ ({density})", f"t ({board.length})", f"p ({unit})"), tuple(rows))
            )
            self._pressures[case, of_roof] = board.let(symbol, total(parts), unit, of="slab")
        board.about = About()

    def slab_action(self) -> str:
        framing, board = self.floor.framing, self.board
        if not self._actions:
            board.step("How the slab spans", "Compare the long side of a panel with twice its short side.")
            sizes = {(printing.number(p.width), printing.number(p.depth)): p for p in framing.panels}
            if framing.is_decked:
                board.write("The deck spans one way, so each member takes the load halfway to the next.")
                self._actions.add(SLAB_ACTIONS[0])
            for panel in () if framing.is_decked else sizes.values():
                short, long = sorted((panel.width, panel.depth))
                size = f"{printing.number(long)}×{printing.number(short)}"
                is_two_way = (
                    board.let("r", fraction(long, short), heading="Long side over short", of=size).number
                    < 2 + 1e-8
                )
                board.write(
                    "That is at most 2, so the panel spans two ways. Lines at 45° from its corners divide it."
                    if is_two_way
                    else "That is over 2, so the panel spans one way. Each long side takes half of it."
                )
                self._actions.add(SLAB_ACTIONS[is_two_way])
        return min(self._actions)

    def area(self, member: FloorMember) -> Value:
        if member.mark not in self._areas:
            if member.role != "column":
                self.slab_action()
            self.board.step(f"Tributary area of {member.name}", "Outline the slab whose load ends up on it.")
            self.board.write(TributaryPlan(self.floor, member))
            formula = self._column_area(member) if member.role == "column" else self._area(member)
            self._areas[member.mark] = self.board.let(
                "A_{T}", formula, self.board.units.unit(AREA), of=member.mark
            )
        return self._areas[member.mark]

    def _area(self, member: FloorMember) -> Expression:
        """The slab beside it, and half of that on each member which rests on it. Like terms are counted."""
        framing = self.floor.framing
        terms = [
            total(widths) * (end - start - taper)
            for (start, end, taper), widths in strips_of(framing, member).items()
        ]
        terms += [fraction(1, 2) * self._area(other) for other, _, _ in resting_on(framing, member)]
        alike = {f"{term.number:.10g}": term for term in terms}
        counts = Counter(f"{term.number:.10g}" for term in terms)
        return total(counts[key] * term for key, term in alike.items())

    def _column_area(self, column: FloorMember) -> Expression:
        framing = self.floor.framing
        x, y = column.start
        across, down = (
            total(fraction(high - low, 2) for low, high in pairwise(lines) if line in (low, high))
            for lines, line in ((framing.column_xs, x), (framing.column_ys, y))
        )
        overhang = framing.column_xs[0] * (x in (framing.column_xs[0], framing.column_xs[-1]))
        halfway = (across + overhang) * down
        if math.isclose(halfway.number, self.floor.slab_loading(column).total, rel_tol=1e-8):
            self.board.write("A column takes the slab halfway to each of its neighbours.")
            return halfway
        self.board.write(
            "An overhang shifts load between columns, so each member's area is shared by moments."
        )
        return total(
            self.floor.slab_loading(other).reactions(other)[end] / area.number * area
            for other, end, _ in resting_on(framing, column)
            if (area := self._area(other)).number
        )

    def live(self, member: FloorMember | None) -> Expression:
        """The live pressure for a member, after any reduction and before any impact."""
        floor, board, full = self.floor, self.board, self.pressure("L")
        if member is None or not floor.reduces or "L" not in floor.pressures:
            return full
        if member.mark not in self._live:
            why_not = floor.irreducible
            if floor.heavy and floor.floors_on(member) == 1:
                why_not = f"{floor.heavy}, and the member carries only one floor"
            area = None if why_not else self.area(member)
            board.step(
                f"Live load for {member.name}", "Check that a reduction is allowed, then apply its limits."
            )
            if area is None or not area.number:
                board.write(f"The live load is not reduced, since {why_not or 'no slab loads it'}.")
            self._live[member.mark] = self._reduced(member, area, full) if area and area.number else full
        return self._live[member.mark]

    def reduced(self, case: str, member: FloorMember | None, *, of_roof: bool = False) -> Expression:
        """A load case's pressure, after any live load reduction that applies to this member."""
        if case == "L" and not of_roof:
            return self.live(member)
        full, rule = self.pressure(case, of_roof=of_roof), self.floor.roof_rule
        if case != "Lr" or member is None or rule is None or not self.floor.reduces or full is ZERO:
            return full
        if member.mark not in self._roof_live:
            self._roof_live[member.mark] = self._reduced_on_roof(member, full, rule)
        return self._roof_live[member.mark]

    def _reduced_on_roof(self, member: FloorMember, full: Expression, rule: RoofRule) -> Expression:
        board, unit = self.board, self.board.units.unit(PRESSURE)
        is_reducible = rule.least < full.number <= rule.greatest
        area = self.area(member) if is_reducible else None
        board.step(
            f"Roof live load for {member.name}", "Find R₁ from the tributary area, then apply its limits."
        )
        if area is None:
            board.write("Only a roof live load between 12 and 20 psf (0.58 and 0.96 kN/m²) is reduced.")
            return full
        share = board.let(f"R_{{1,{member.mark}}}", 1.2 - rule.per_area * area)
        board.write(
            f"R₁ is kept between 0.6 and 1, and the load is at least {printing.quantity(rule.least, unit)}. "
            "The roof is flat, so R₂ is 1."
        )
        load = (share if 0.6 <= share.number <= 1 else min(max(share.number, 0.6), 1.0)) * full
        return board.let(f"L_{{r,{member.mark}}}", load if load.number >= rule.least else rule.least, unit)

    def _reduced(self, member: FloorMember, area: Value, full: Expression) -> Value:
        floor, board = self.floor, self.board
        floors = floor.floors_on(member)
        influence = given("K_{LL}", floor.element_factor(member), of=member.mark) * floors * area
        formula = REDUCTION_BASE + fraction(REDUCTION_SCALE * floor.metre, call("sqrt", influence))
        share, least = board.let("k", formula, of=member.mark), floor.least_share(member)
        why = f", since {floor.heavy}" * bool(floor.heavy)
        board.write(
            f"For a member that carries {counted(floors, 'floor')}, "
            f"k_{{}} is kept between {least} and 1{why}."
        )
        kept = share if least <= share.number <= 1 else min(max(share.number, least), 1.0)
        return board.let(f"L_{{{member.mark}}}", kept * full, board.units.unit(PRESSURE))
