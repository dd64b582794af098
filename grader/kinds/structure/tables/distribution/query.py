"""What is asked."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from grader.core.units import Unit
from grader.problem.parts import Part
from grader.problem.variants import Variant

if TYPE_CHECKING:
    from grader.marking.reading.tables.cells import FilledTable
    from grader.marking.tables.asked import Earlier, Judgement


# The code for tables is imported where it is used, so that other problems are solved without it.
@dataclass(frozen=True, slots=True)
class DistributionTable:
    #: Of its moments.
    unit: Unit

    def judge(self, variant: Variant, part: Part, table: FilledTable, earlier: Earlier) -> Judgement:
        from .judging import judge

        return judge(variant, part, table, earlier)
