"""Many determinate trusses that differ only in their coordinates and loads, solved at once."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from .equilibrium import Array
from .model import ROUND_OFF
from .stability import Stability


def solve_trusses(example: Stability, joints: Array, loads: Array) -> tuple[Array, NDArray[np.bool_]]:
    """Each truss's unknowns, as `Equations` orders them, and whether it is plainly sound.

    `joints` and `loads` are indexed by truss, joint and axis. A truss that is not plainly sound needs the
    ordinary analysis, which says what is wrong with it.
    """
    equations, count = example.equations, len(joints)
    members, dimensions = equations.structure.members, equations.dimensions
    starts = np.array([equations.row[member.start] for member in members])
    ends = np.array([equations.row[member.end] for member in members])
    runs = joints[:, ends // dimensions] - joints[:, starts // dimensions]
    is_sound = _are_apart(joints)
    runs[~is_sound] = 1.0
    cosines = runs / np.linalg.norm(runs, axis=2, keepdims=True)
    matrices = np.repeat(equations.matrix[None], count, axis=0)
    columns = np.arange(len(members))
    for axis in range(dimensions):
        matrices[:, starts + axis, columns] = cosines[:, :, axis]
        matrices[:, ends + axis, columns] = -cosines[:, :, axis]
    try:
        inverses = np.linalg.inv(matrices)
    except np.linalg.LinAlgError:
        is_sound &= np.linalg.slogdet(matrices).sign != 0
        matrices[~is_sound] = equations.matrix
        inverses = np.linalg.inv(matrices)
    is_sound &= np.abs(inverses).max(axis=(1, 2)) < example.sound_amplification
    sides = -loads.reshape(count, -1)
    unknowns = np.einsum("nij,nj->ni", inverses, sides)
    noise = ROUND_OFF * np.maximum(np.abs(unknowns).max(axis=1), np.abs(sides).max(axis=1))
    return np.where(np.abs(unknowns) > noise[:, None], unknowns, 0.0), is_sound


def _are_apart(joints: Array) -> NDArray[np.bool_]:
    """Joints that differ along one oblique line are certainly not at one point."""
    along = np.sort(joints @ np.array([1.0, 0.7548776662, 0.5698402910])[: joints.shape[2]], axis=1)
    apart: NDArray[np.bool_] = np.diff(along, axis=1).min(axis=1) > 1e-6 * np.ptp(joints, axis=1).max(axis=1)
    return apart
