"""How a floor is read, drawn, marked, explained and vetted."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from grader.core.expressions import Values
from grader.core.files.nodes import Node
from grader.core.units import UnitSystem
from grader.kinds.kind import Kind
from grader.marking.rules import KeyUnder, Likelihood, Slip
from grader.problem.files import ProblemFile
from grader.problem.parts import Part
from grader.writing.rules import Topic

if TYPE_CHECKING:
    from grader.drawing.canvas import Figure
    from grader.marking.results import Diagnosis
    from grader.marking.so_far import MarkedAnswer

    from .design_loads import FloorQuery
    from .plan import FloorPlan
    from .variants import FloorVariant

FLOOR_KEYS = (
    *("girders", "beams", "joists", "slab", "dead", "live", "snow", "rain", "wind", "earthquake", "walls"),
    *("loads", "reduce", "impact", "roof", "floors", "roof_above", "combinations", "standard"),
)


class FloorKind(Kind):
    keys = FLOOR_KEYS

    @property
    def variant_class(self) -> type[FloorVariant]:
        from .variants import FloorVariant

        return FloorVariant

    def read(self, file: ProblemFile, fields: Mapping[str, Node], values: Values) -> FloorPlan:
        from .plan import FloorPlan

        return FloorPlan(fields, file.space.scope)

    def draw(self, variant: FloorVariant) -> Figure:
        from .figures import draw_floor

        return draw_floor(variant.floor, variant.problem.units, variant.queries.values())

    def draw_keys(self, variant: FloorVariant, *, tension_side: bool) -> list[Figure]:
        from .figures import floor_key

        return floor_key(variant.floor, variant.problem.units, variant.queries.values())

    def render(self, drawing: Any, units: UnitSystem, *, tension_side: bool) -> Figure:
        from grader.kinds.structure.figures.results.rendering import render

        from .drawings import TributaryPlan
        from .figures import draw_tributary

        if isinstance(drawing, TributaryPlan):
            return draw_tributary(drawing, units)
        return render(drawing, units, tension_side=tension_side)

    def topic(self, variant: FloorVariant, query: FloorQuery) -> Topic:
        from .solutions.working import work

        return Topic(0, work)

    def slips(self, variant: FloorVariant, part: Part, likelihood: Likelihood) -> Iterable[Slip]:
        from .slips import floor_slips

        return floor_slips(variant, part) if likelihood == "common" else ()

    def mistaken_models(self, variant: FloorVariant, part: Part) -> Iterable[tuple[Diagnosis, KeyUnder]]:
        from .slips import mistaken_floors

        return mistaken_floors(variant, part)

    def following(self, variant: FloorVariant, part: Part, earlier: list[MarkedAnswer]) -> Iterable[float]:
        from .slips import floor_following

        return floor_following(variant, part, earlier)

    def signed_extremes(self, variant: FloorVariant, part: Part) -> list[tuple[float, None]]:
        from .design_loads import diagram_of, ranked

        query = variant.queries[part.name]
        curve = diagram_of(
            variant.floor, query.under(ranked(variant.floor, query)[0][0]) if query.governs else query
        )
        return [(curve.extreme("min").value, None), (curve.extreme("max").value, None)]

    def oddities(self, variant: FloorVariant) -> Iterable[str]:
        from .cautions import short_list_cautions

        return short_list_cautions(variant)

    def unused(self, variant: FloorVariant) -> Iterable[str]:
        from .cautions import unused_on_floor

        return unused_on_floor(variant)
