"""The worked solution of a moment-distribution table."""

from __future__ import annotations

from grader.kinds.structure.solutions.end_moments.distribution import MomentDistribution
from grader.kinds.structure.solutions.end_moments.member_statics import MemberStatics
from grader.kinds.structure.solutions.energy.real_loads import statics_of
from grader.kinds.structure.tables.distribution.columns import distribution_of
from grader.kinds.structure.tables.distribution.layout import key_of
from grader.kinds.structure.tables.distribution.query import DistributionTable
from grader.mechanics import queries as q
from grader.writing.board import Board

#: Parts that need no more than the table with sway prevented.
_BEFORE_SWAY = (
    DistributionTable,
    q.FixedEndMoment,
    q.DistributionFactor,
    q.Classification,
    q.KinematicDegree,
)


def work(board: Board, parts: list[str]) -> None:
    queries, statics = board.variant.queries, statics_of(board)
    working = statics.working if isinstance(statics, MemberStatics) else None
    needs_more = not all(isinstance(query, _BEFORE_SWAY) for query in queries.values())
    if isinstance(working, MomentDistribution) and (needs_more or not working.sways):
        working.solve()
    else:
        working = MomentDistribution(board)
        working.solve_held()
    distribution = distribution_of(board.variant.analysis)
    for part in parts:
        table = key_of(distribution, queries[part].unit)
        finals = table["rows"][-1]
        for index, column in enumerate(distribution.columns, 1):
            if column.end and column.end in working.held:
                finals[index] = working.held[column.end].number
        with board.back_at(working.held_table):
            board.answer(part, table)
