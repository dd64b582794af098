"""How a structure is read, drawn, marked, explained and vetted."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from grader.core.expressions import Values
from grader.core.files.nodes import Node
from grader.core.units import UnitSystem
from grader.kinds.kind import Kind
from grader.marking.rules import KeyUnder, Likelihood, Slip
from grader.marking.working.rules import WorkingMarker
from grader.mechanics import elastic_curve
from grader.mechanics import queries as q
from grader.mechanics.answers import searched_spans
from grader.mechanics.model import Span
from grader.mechanics.moving_loads.absolute import absolute_maximum
from grader.problem.files import ProblemFile
from grader.problem.parts import Part
from grader.problem.variants import Variant
from grader.writing.rules import Topic

from .asks.table import StructurePlan, ask_type
from .methods.table import METHODS
from .reading.blueprint import STRUCTURE_KEYS
from .reading.shorthands import count_nodes
from .topics import CURVED, ELASTIC_CURVE, END_MOMENTS, OF_FIXED_LOADS, STIFFNESS, VIRTUAL_WORK
from .variants import StructureVariant

if TYPE_CHECKING:
    from grader.drawing.canvas import Figure
    from grader.marking.comparing import Expected
    from grader.marking.results import Diagnosis
    from grader.marking.so_far import MarkedAnswer
    from grader.writing.board import Board


@dataclass(frozen=True)
class StructureKind(Kind):
    name: str
    variant_class = StructureVariant

    @property
    def keys(self) -> tuple[str, ...]:
        return STRUCTURE_KEYS[self.name]

    def read(self, file: ProblemFile, fields: Mapping[str, Node], values: Values) -> StructurePlan:
        return StructurePlan(self.name, file.method, fields, file.space.scope, values)

    def counts(self, fields: Mapping[str, Node]) -> list[Node]:
        return count_nodes(fields)

    def draw(self, variant: Variant) -> Figure:
        from .figures.problems import draw_problem

        return draw_problem(variant)

    def draw_keys(self, variant: Variant, *, tension_side: bool) -> list[Figure]:
        from .figures.results.keys import draw_key

        asked = list(variant.queries.values())
        return draw_key(variant.analysis, variant.problem.units, asked, tension_side=tension_side)

    def render(self, drawing: Any, units: UnitSystem, *, tension_side: bool) -> Figure:
        from .figures.results.rendering import render

        return render(drawing, units, tension_side=tension_side)

    def topic(self, variant: Variant, query: q.Query) -> Topic:
        from .solutions.end_moment_answers import is_answered_directly
        from .solutions.stiffness_answers import is_answered_by_stiffness

        if is_answered_by_stiffness(variant, query):
            return STIFFNESS
        if is_answered_directly(variant, query):
            return END_MOMENTS
        usual, structure = ask_type(query).topic, variant.analysis.structure
        if structure.is_curved and usual in OF_FIXED_LOADS:
            return CURVED
        if usual is VIRTUAL_WORK and not structure.method:
            from .solutions.elastic_curve_answers import is_on_a_curve_asked_for

            return ELASTIC_CURVE if is_on_a_curve_asked_for(variant, query) else usual
        return METHODS[structure.method].steps.get(usual, usual) if structure.method else usual

    def close(self, board: Board) -> None:
        from .figures.symbol_notes import symbol_values
        from .solutions.deflected_shape import close

        if values := symbol_values(board.variant):
            board.write_first(f"The working is in numbers, with {values}.")
        close(board)

    def slips(self, variant: Variant, part: Part, likelihood: Likelihood) -> Iterable[Slip]:
        from .slips.listing import slips_of

        return slips_of(variant, part, likelihood)

    def mistaken_models(self, variant: Variant, part: Part) -> Iterable[tuple[Diagnosis, KeyUnder]]:
        from .slips.listing import mistaken_models

        return mistaken_models(variant, part)

    def following(self, variant: Variant, part: Part, earlier: list[MarkedAnswer]) -> Iterable[Expected]:
        from .slips.following import following

        return following(variant, part, earlier)

    def signed_extremes(self, variant: Variant, part: Part) -> list[tuple[float, Span | None]]:
        analysis, query = variant.analysis, variant.queries[part.name]
        if isinstance(query, q.AbsoluteMaximum):
            found = absolute_maximum(analysis, query.quantity)
            return [(found.least, None), (found.greatest, None)]
        if isinstance(query, q.CurveExtreme):
            return [
                (elastic_curve.curve(analysis, query.quantity, span).extreme(end).value, span)
                for span in elastic_curve.searched_spans(analysis.structure, query)
                for end in ("min", "max")
            ]
        return [
            (analysis.forces.extreme(query.quantity, span, end).value, span)
            for span in searched_spans(analysis.structure, query)
            for end in ("min", "max")
        ]

    def working(self, variant: Variant) -> WorkingMarker | str:
        from .working.marker import StructureWorking
        from .working.so_far.setting import why_not_marked

        return why_not_marked(variant) or StructureWorking(variant)

    def rules_out(
        self, variant: Variant, part: Part, diagnosis: Diagnosis, right: list[MarkedAnswer]
    ) -> bool:
        from .slips.misreadings import SWAPPED_SUPPORTS, has_other_reaction_right

        return diagnosis is SWAPPED_SUPPORTS and has_other_reaction_right(variant, part, right)

    def right_another_way(self, variant: Variant, numbers: Mapping[str, float]) -> Collection[str]:
        from .slips.end_moments.other_ways import right_another_way

        return right_another_way(variant, numbers)

    def is_equally_true(self, variant: Variant, part: Part, answer: Any) -> bool:
        from .symbolic.equal_forms import is_equally_true

        return is_equally_true(variant, part, answer)

    def oddities(self, variant: Variant) -> Iterable[str]:
        from .cautions.oddities import oddities

        return oddities(variant)

    def unused(self, variant: Variant) -> Iterable[str]:
        from .cautions.unused import unused

        return unused(variant)
