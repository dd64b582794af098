"""The table of moment distribution. If the structure sways, it is the table with the sway prevented."""

from __future__ import annotations

from typing import Any

from grader.core.units import MOMENT, UNITLESS
from grader.kinds.structure import topics
from grader.kinds.structure.tables.distribution.query import DistributionTable
from grader.mechanics.analysis import Analysis
from grader.mechanics.model import StructureError
from grader.problem.asks import QueryMaker
from grader.problem.parts import Meaning, Stage
from grader.problem.variants import Variant

from .ask_type import AskType
from .phrases import Phrase, always


def _read(phrase: Phrase) -> QueryMaker:
    return always(DistributionTable(phrase.blueprint.names.scope.units.unit(MOMENT)))


def _answer(analysis: Analysis, query: DistributionTable) -> dict[str, Any]:
    from grader.kinds.structure.tables.distribution.columns import distribution_of
    from grader.kinds.structure.tables.distribution.layout import key_of

    if analysis.is_approximate:
        raise StructureError(f"the {analysis.structure.method} method is approximate, and the table is exact")
    if not analysis.structure.is_curved:
        # This refuses a structure that is unstable, or whose sections are incomplete.
        _ = analysis.forces
    return key_of(distribution_of(analysis), query.unit)


def _meaning(query: DistributionTable, variant: Variant) -> Meaning:
    from grader.kinds.structure.tables.distribution.columns import distribution_of
    from grader.kinds.structure.tables.distribution.layout import layout_for

    distribution = distribution_of(variant.analysis)
    words = "moment-distribution table" + ", with sway prevented" * bool(distribution.held)
    return Meaning(
        words, UNITLESS, None, "table", stage=Stage.FACTORS, layout=layout_for(distribution, query.unit)
    )


ASK = AskType(
    query=DistributionTable,
    pattern=r"(?:moment[- ])?distribution table",
    examples=("moment distribution table",),
    read=_read,
    answer=_answer,
    meaning=_meaning,
    zero_band=lambda analysis, query: 0.0,
    topic=topics.DISTRIBUTION_TABLE,
    is_effect=False,
)
