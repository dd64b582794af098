"""The two methods, as ways to start on an indeterminate structure."""

from __future__ import annotations

from collections.abc import Callable

from grader.kinds.structure.solutions.equilibrium.opening import Opening
from grader.kinds.structure.solutions.equilibrium.statics import Statics
from grader.kinds.structure.tables.distribution.query import DistributionTable
from grader.mechanics import queries as q
from grader.mechanics.end_moments.factors import unknown_count
from grader.writing.board import Board

from .distribution import MomentDistribution
from .member_statics import MemberStatics
from .slope_deflection import SlopeDeflection

METHOD_NAMES = ("slope-deflection", "moment distribution")


def end_moment_openings(by_force_method: Callable[[Board], Statics]) -> tuple[Opening, ...]:
    return (
        Opening(
            method="slope-deflection",
            unknowns=unknown_count,
            statics=lambda board: MemberStatics(SlopeDeflection(board), by_force_method),
            steps=(q.FixedEndMoment, q.ChordRotation),
            results=(q.EndMoment,),
        ),
        Opening(
            method="moment distribution",
            unknowns=unknown_count,
            statics=lambda board: MemberStatics(MomentDistribution(board), by_force_method),
            may_be_default=False,
            steps=(DistributionTable, q.DistributionFactor, q.FixedEndMoment),
        ),
    )
