"""How an arch deforms. Its unknowns are those of its two chords, but the energy is summed along the rib."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from grader.mechanics.matrix.equilibrium import Array
from grader.mechanics.matrix.flexibility import Compliance, Flexibility
from grader.mechanics.matrix.loading import Loading
from grader.mechanics.model import Load, Member, Structure

from .arches import Station, load_breaks, resultant_from, rib


def stations(structure: Structure, loads: Iterable[Load], left: float, right: float) -> list[Station]:
    """Gauss points on the rib between two x, with a fresh set after each load."""
    marks = [left, *(x for x in load_breaks(structure, loads) if left < x < right), right]
    curve = rib(structure)
    return [station for low, high in pairwise(marks) for station in curve.stations(low, high)]


def compliance_at(structure: Structure, member: Member, crown: Compliance, station: Station) -> Compliance:
    if not structure.section(member).secant:
        return crown
    return crown._replace(bending=crown.bending * station.tangent[0])


class RibFlexibility(Flexibility):
    def _stations(self, member: Member, loads: Iterable[Load] = ()) -> list[Station]:
        joints = self.structure.joints
        return stations(self.structure, loads, joints[member.start][0], joints[member.end][0])

    def _unit_forces(self, member: Member, station: Station) -> Array:
        """The rib's N, M and V (rows) for a unit value of each of the chord's three unknowns (columns)."""
        chord = complex(*self.structure.direction(member))
        offset = (complex(station.x, station.y) - complex(*self.structure.joints[member.start])) / chord
        turn = complex(*station.tangent) / chord
        return np.array(
            [
                [turn.real, -turn.imag, 0.0],
                [offset.imag, offset.real, self.structure.size],
                [turn.imag, turn.real, 0.0],
            ]
        )

    def _weighted(self, member: Member, compliance: Compliance, station: Station) -> Array:
        """The work of each unit unknown (rows) through the strain from a unit N, M and V at the station."""
        weights = np.array(compliance_at(self.structure, member, compliance, station)) * station.length
        weighted: Array = self._unit_forces(member, station).T * weights
        return weighted

    def _add_member(self, matrix: Array, member: Member, compliance: Compliance) -> None:
        if member.is_bar:
            super()._add_member(matrix, member, compliance)
            return
        block = slice(self.equations.column[member.name], self.equations.column[member.name] + 3)
        for station in self._stations(member):
            matrix[block, block] += self._weighted(member, compliance, station) @ self._unit_forces(
                member, station
            )

    def _own_strains(self, member: Member, loading: Loading, compliance: Compliance) -> tuple[float, ...]:
        total, start = np.zeros(3), self.structure.joints[member.start][0]
        for station in self._stations(member, loading.on_rib):
            fx, fy, turning = resultant_from(self.structure, loading.on_rib, start, station.x, "before")
            cosine, sine = station.tangent
            forces = -fx * cosine - fy * sine, -turning, fy * cosine - fx * sine
            total += self._weighted(member, compliance, station) @ forces
        return tuple(total)

    def _under_curvature(self, member: Member) -> Array:
        moments = (self._unit_forces(member, each)[1] * each.length for each in self._stations(member))
        return sum(moments, np.zeros(3))
