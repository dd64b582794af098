"""The figure that sets a structure's problem, lettered with the symbols that its answers use."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from grader.core.errors import ProblemError
from grader.core.units import UnitSystem
from grader.drawing.canvas import Figure
from grader.drawing.lettering import LetteredUnits
from grader.kinds.structure.reading.stiffness_gaps import depends_on_stiffness
from grader.kinds.structure.redundants import redundant_notes
from grader.kinds.structure.symbolic.symbols import symbols_asked
from grader.mechanics.analysis import Analysis
from grader.mechanics.model import StructureError
from grader.mechanics.queries import Classification, MatrixStep, Query
from grader.problem.parts import Part
from grader.problem.variants import Variant

from .structures import draw_structure
from .symbol_notes import symbol_notes


def draw_problem(variant: Variant) -> Figure:
    asked = list(variant.queries.values())
    states_stiffness = _needs_stiffness(variant.analysis, asked)
    shown, units = _lettered(variant)
    queries = list(shown.queries.values())
    # A formula may rest on an entry of a matrix, and so on the numbering.
    queries += [query for ask, query in variant.every_query if ask.using and isinstance(query, MatrixStep)]
    notes = [*symbol_notes(variant, units), *redundant_notes(variant)]
    return draw_structure(
        shown.analysis.structure, units, queries, states_stiffness=states_stiffness, more_notes=notes
    )


def _needs_stiffness(analysis: Analysis, asked: Sequence[Query]) -> bool:
    """Whether to state the stiffnesses.

    If determinacy is asked they always are, or the note would reveal the answer.
    """
    others = [query for query in asked if not isinstance(query, Classification)]
    if not others or analysis.is_approximate or analysis.is_funicular:
        return False
    if any(
        isinstance(query, Classification) and query.aspect not in ("instability", "truss type")
        for query in asked
    ):
        return True
    return any(depends_on_stiffness(analysis, query) for query in others)


def _lettered(variant: Variant) -> tuple[Variant, UnitSystem]:
    """The variant to draw and the units to label it in. Without symbolic parts, these are its own."""
    units, asked = variant.problem.units, symbols_asked(variant)
    if not asked:
        return variant, units
    from grader.kinds.structure.symbolic.givens import Givens  # SymPy is slow to import
    from grader.kinds.structure.symbolic.tracing import parameters_behind

    # One part's symbol may be made from another's, and then only the parameters are independent.
    for names in (asked, parameters_behind(variant.problem.space, asked)):
        with suppress(ProblemError, StructureError):
            givens = Givens(variant, names)
            _ = givens.variant.structure, givens.variant.queries
            numbered = (name for name in names for part in variant.parts.values() if _wants(part, name))
            return givens.variant, LetteredUnits(units.force, units.length, givens, frozenset(numbered))
    return variant, LetteredUnits(units.force, units.length)


def _wants(part: Part, name: str) -> bool:
    """Whether a part may need this symbol's number. The key is not looked at, so that it is not hinted at."""
    if part.kind == "symbolic":
        return name not in part.symbols
    return part.query is None or part.kind in ("number", "function", "diagram")
