"""Whether an answer is left open because rigid members hold each other, or the supports, more than once."""

from __future__ import annotations

import numpy as np

from grader.core.caching import cached_property
from grader.mechanics.analysis import Analysis
from grader.mechanics.matrix.equilibrium import Array
from grader.mechanics.matrix.flexibility import Flexibility
from grader.mechanics.matrix.loading import Loading
from grader.mechanics.model import Member, Structure


def bent_while_rigid(analysis: Analysis) -> tuple[list[Member], Array]:
    """The rigid members that a self-stress can bend without straining anything else, and one such stress.

    Bars that are only taken not to stretch do settle a force, so the stress may not pull on any of those.
    """
    structure, column = analysis.structure, analysis.equations.column
    rigid = [member for member in structure.members if structure.section(member).rigid]
    states = analysis.flexibility.unstrained if rigid else analysis.stability.redundants[:, :0]
    bars = [column[member.name] for member in structure.members if member.is_bar and member not in rigid]
    rows = {m: [column[m.name]] if m.is_bar else [column[m.name] + 1, column[m.name] + 2] for m in rigid}
    for places, is_kept in ((bars, False), ([row for each in rows.values() for row in each], True)):
        shares, mixes = np.linalg.eigh(states[places].T @ states[places])
        states = states @ mixes[:, (shares > 1e-9) == is_kept]
    stress: Array = states @ np.linspace(0.37, 1.0, states.shape[1])
    return [member for member in rigid if np.abs(stress[rows[member]]).max() > 1e-6], stress


class WithSelfStress(Analysis):
    """The same structure, with a self-stress added that fits its deformations as well as no stress does."""

    def __init__(self, structure: Structure, stress: Array) -> None:
        super().__init__(structure)
        self.stress = stress

    @cached_property
    def flexibility(self) -> Flexibility:
        stress = self.stress

        class Stressed(Flexibility):
            def make_compatible(self, forces: Array, loading: Loading) -> Array:
                return super().make_compatible(forces, loading) + float(np.abs(forces).max()) * stress

        return Stressed(self.equations, self.stability.redundants)
