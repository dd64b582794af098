"""The two methods, as ways to start on an indeterminate structure."""

from __future__ import annotations

from collections.abc import Callable

from grader.kinds.structure.solutions.equilibrium.opening import Opening
from grader.kinds.structure.solutions.equilibrium.statics import Statics
from grader.kinds.structure.tables.distribution.query import DistributionTable
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.end_moments.factors import unknown_count
from grader.mechanics.end_moments.framework import framework_of
from grader.writing.board import Board

from .distribution import MomentDistribution
from .member_statics import MemberStatics
from .slope_deflection import SlopeDeflection

METHOD_NAMES = ("slope-deflection", "moment distribution")


def _reaches_every_force(analysis: Analysis) -> bool:
    """Axial forces that statics leaves open are worked out only along level and upright lines."""
    structure = analysis.structure
    has_slopes = any(all(structure.direction(member)) for member in structure.members)
    return not (has_slopes and framework_of(analysis).linkage.is_overbraced)


def end_moment_openings(by_force_method: Callable[[Board], Statics]) -> tuple[Opening, ...]:
    return (
        Opening(
            method="slope-deflection",
            unknowns=unknown_count,
            statics=lambda board: MemberStatics(SlopeDeflection(board), by_force_method),
            steps=(q.FixedEndMoment, q.ChordRotation),
            results=(q.EndMoment,),
            is_complete=_reaches_every_force,
        ),
        Opening(
            method="moment distribution",
            unknowns=unknown_count,
            statics=lambda board: MemberStatics(MomentDistribution(board), by_force_method),
            may_be_default=False,
            steps=(DistributionTable, q.DistributionFactor, q.FixedEndMoment),
        ),
    )
