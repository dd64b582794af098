"""What a student must be told, beyond the labels, to write an answer in symbols."""

from __future__ import annotations

from collections.abc import Iterator

from grader.core.notation import Notation, Symbol
from grader.core.prose import listed_in_full
from grader.core.typesetting import as_text
from grader.core.units import ANGLE, RADIAN, UNITLESS, UnitSystem
from grader.drawing.givens import in_unit, number
from grader.drawing.lettering import LetteredUnits
from grader.kinds.structure.symbolic.symbols import symbols_asked, symbols_in
from grader.problem.variants import Variant


def symbol_notes(variant: Variant, units: UnitSystem) -> Iterator[str]:
    if not isinstance(units, LetteredUnits):
        return
    symbols = symbols_in(variant, symbols_asked(variant))
    parts = [part for part in variant.parts.values() if part.kind == "symbolic"]
    has_rotation = any(part.notation.unit.dimension == ANGLE for part in parts)
    notation = Notation(units, RADIAN if has_rotation else UNITLESS, symbols)
    yield f"Write answers in symbols with {notation.in_words}. The symbols are in the same units."
    placed = units.givens.placed if units.givens else set()
    formulas = {d.name: d.formula.tree for d in variant.problem.space.definitions if d.formula}
    if unplaced := [
        f"{symbol.name} = {as_text(formulas[symbol.name])}"
        if placed and symbol.name in formulas
        else _value(symbol, units)
        for symbol in symbols
        if symbol.name not in placed
    ]:
        yield f"Here {listed_in_full(unplaced)}."
    if numbered := [
        _value(symbol, units)
        for symbol in symbols
        if symbol.name in placed and any(symbol.name not in part.symbols for part in parts)
    ]:
        yield f"Where a part does not ask for the symbol, take {listed_in_full(numbered)}."


def symbol_values(variant: Variant) -> str:
    """Such as “w = 2 kN/m and L = 10 m”, or "" if no part is asked in symbols."""
    if not (asked := symbols_asked(variant)):
        return ""
    return listed_in_full([_value(symbol, variant.problem.units) for symbol in symbols_in(variant, asked)])


def _value(symbol: Symbol, units: UnitSystem) -> str:
    unit = units.unit(symbol.dimension) if symbol.dimension else UNITLESS
    return f"{symbol.name}\xa0=\xa0{in_unit(symbol.value, unit) if unit.name else number(symbol.value)}"
