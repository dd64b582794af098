"""What is asked."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from grader.core.units import UnitSystem
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.problem.parts import Part
from grader.problem.variants import Variant

if TYPE_CHECKING:
    from grader.marking.reading.tables.cells import FilledTable
    from grader.marking.tables.asked import Earlier, Judgement

    from .columns import WorkTable


# The code for tables is imported where it is used, so that other problems are solved without it.
@dataclass(frozen=True, slots=True)
class VirtualWorkTable:
    displacement: q.Displacement
    units: UnitSystem

    def table(self, analysis: Analysis) -> WorkTable:
        from .columns import work_table

        return work_table(analysis, self.displacement, self.units)

    def judge(self, variant: Variant, part: Part, table: FilledTable, earlier: Earlier) -> Judgement:
        from .judging import judge

        return judge(variant, part, self.table(variant.analysis), table, earlier)
