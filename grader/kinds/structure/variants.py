"""One student's structure."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from grader.core import printing
from grader.core.caching import cached_property
from grader.core.notation import RIGIDITIES, Notation, Symbol
from grader.core.units import UNITLESS
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.piecewise import Interval
from grader.mechanics.supports import Support
from grader.problem.asks import Ask
from grader.problem.parts import Meaning, Part
from grader.problem.signs import sign_rules
from grader.problem.variants import Variant

from .asks.table import ask_type
from .methods.table import check_method
from .reading.refusals import check_answers, check_description
from .symbolic.labels import label_in_symbols
from .symbolic.symbols import symbols_in


class StructureVariant(Variant):
    def answer(self, query: q.Query, under: Analysis | None = None) -> Any:
        return ask_type(query).answer(under or self.analysis, query)

    def meaning(self, query: q.Query) -> Meaning:
        return ask_type(query).meaning(query, self)

    def zero_band(self, query: q.Query) -> float:
        return ask_type(query).zero_band(self.analysis, query)

    def places(self, query: q.Query) -> tuple[Interval, ...]:
        return ask_type(query).places(self.analysis, query)

    def solve_and_check(self) -> None:
        check_description(self)
        check_method(self)
        if "redundants" in self.problem.fields:
            from .redundant_checks import check_redundants  # Few files need it, so solving starts sooner

            check_redundants(self)
        super().solve_and_check()
        check_answers(self)

    @cached_property
    def sign_convention(self) -> str:
        structure = self.analysis.structure
        # A clockwise end moment has the same sign whichever way its member is named.
        walked = (query for name, query in self.queries.items() if self.parts[name].positive != "clockwise")
        spans = filter(None, map(q.signing_span, walked))
        is_rightward = all(structure.joints[span.start][0] < structure.joints[span.end][0] for span in spans)
        single = (each for each in structure.supports if len(each.directions(structure.dimensions)) == 1)
        return sign_rules(
            self.parts.values(),
            is_level=structure.kind in ("beam", "arch") and is_rightward,
            is_plane=structure.dimensions == 2,
            lines="; ".join(f"at {support.joint}, {_heading(support)}" for support in single),
        )

    def _key(self, ask: Ask, earlier: Mapping[str, Any]) -> Any:
        if not ask.symbols:
            return super()._key(ask, earlier)
        from .symbolic.keys import derive  # SymPy is slow to import

        return derive(self, ask.name)

    def _part(self, ask: Ask) -> Part:
        part = super()._part(ask)
        if not ask.symbols:
            return part
        native = self.meaning(self.queries[ask.name]).unit
        symbols = symbols_in(self, ask.symbols)
        if native.rigidity and native.rigidity not in ask.symbols:
            symbols += (Symbol(native.rigidity, 1.0, RIGIDITIES[native.rigidity], is_stiffness=True),)
        return replace(
            part,
            label=(ask.label(self.values) if ask.label else "") or label_in_symbols(self, ask.name),
            unit=UNITLESS,
            symbols=tuple(symbol.name for symbol in symbols),
            notation=Notation(self.problem.units, native, symbols),
        )


def _heading(support: Support) -> str:
    if support.holds:
        return f"along {support.holds}"
    ways = {0.0: "to the right", 90.0: "upward", 180.0: "to the left", 270.0: "downward"}
    return ways.get(support.angle % 360, f"{printing.number(support.angle, 5)}° anticlockwise from the right")
