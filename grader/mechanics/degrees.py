"""How much of a structure's indeterminacy lies in its supports, and how much inside it."""

from __future__ import annotations

import numpy as np

from .analysis import Analysis


def rigid_motions(analysis: Analysis) -> int:
    return 3 * (analysis.structure.dimensions - 1)


def folds(analysis: Analysis) -> int:
    """The ways in which it could change shape if it were lifted off its supports."""
    members = analysis.equations.matrix[:, : analysis.equations.first_reaction]
    return max(0, len(members) - int(np.linalg.matrix_rank(members, tol=1e-9)) - rigid_motions(analysis))


def internal_degree(analysis: Analysis) -> int:
    """The number of independent sets of forces that the members can hold with no load and no reaction."""
    members = analysis.equations.matrix[:, : analysis.equations.first_reaction]
    return int(members.shape[1] - np.linalg.matrix_rank(members, tol=1e-9))


def external_degree(analysis: Analysis) -> int:
    """The number of reactions that equilibrium and the equations of condition cannot give."""
    return analysis.stability.degree - internal_degree(analysis)
