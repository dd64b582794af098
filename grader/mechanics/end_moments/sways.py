"""The ways in which the joints can move without stretching a member."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from grader.core.caching import cached_property
from grader.mechanics.matrix.loading import Loading
from grader.mechanics.model import Span, Vector
from grader.mechanics.spans import legs

from .layout import Layout, Node, far_end

#: Conditions that differ by less than this are the same one, as for members that are nearly in line.
_SAME_CONDITION = 1e-3
_ROUND_OFF = 1e-10

#: A joint, and "x", "y" or "turn".
Freedom = tuple[str, str]


@dataclass(frozen=True, eq=False)
class Movement:
    """How far each joint moves and turns. An overhang moves with its root, and does not bend."""

    layout: Layout
    shifts: Mapping[str, Vector]
    turns: Mapping[Node, float]

    def shift(self, joint: str) -> Vector:
        return self._with_overhangs[0].get(joint, (0.0, 0.0))

    def turn(self, node: Node) -> float:
        return self._with_overhangs[1].get(node, 0.0)

    def along(self, joint: str, direction: Vector) -> float:
        return sum(a * b for a, b in zip(self.shift(joint), direction, strict=True))

    def chord(self, span: Span) -> float:
        """The clockwise rotation of the straight line between the span's ends."""
        cosine, sine = self.layout.structure.direction(span)
        near, far = (self.along(joint, (sine, -cosine)) for joint in span)
        noise = _ROUND_OFF * max(abs(part) for joint in span for part in self.shift(joint))
        return (far - near) / self.layout.length(span) if abs(far - near) > noise else 0.0

    @cached_property
    def _with_overhangs(self) -> tuple[dict[str, Vector], dict[Node, float]]:
        shifts, turns, places = dict(self.shifts), dict(self.turns), self.layout.structure.joints
        for root, tip in self.layout.overhangs:
            (x, y), turn = shifts.get(root, (0.0, 0.0)), turns.get(Node(root), 0.0)
            run, rise = (to - at for at, to in zip(places[root], places[tip], strict=True))
            shifts.setdefault(tip, (x + turn * rise, y - turn * run))
            turns.setdefault(self.layout.node(Span(tip, root)), turn)
        return shifts, turns


class Sway(NamedTuple):
    """`joint` moves by one unit, to the right or downward, and the joints of the other sways are held."""

    joint: str
    axis: str
    movement: Movement

    @property
    def direction(self) -> Vector:
        return (1.0, 0.0) if self.axis == "x" else (0.0, -1.0)


class Linkage:
    """The spans as bars that are pinned together. A rigid span also turns the joints at its ends."""

    def __init__(self, layout: Layout, loading: Loading) -> None:
        self.layout, self._loading, self._structure = layout, loading, layout.structure
        tips = {span.end for span in layout.overhangs}
        places = self._structure.joints
        joints = sorted((j for j in layout.joints if j not in tips), key=lambda j: places[j][::-1])
        self._rigid_ends = [
            end
            for span in layout.spans
            for end in (span, far_end(span))
            if layout.is_rigid(span) and not layout.is_hinged(end)
        ]
        #: These turn only as a rigid member does, so their rotations are not unknowns of their own.
        self.rigid_joints = list(dict.fromkeys(end.start for end in self._rigid_ends))
        # A sway is named for the earliest of these that it moves.
        self._freedoms: list[Freedom] = [
            *((joint, axis) for axis in ("y" if self.is_level else "xy") for joint in joints),
            *((joint, "turn") for joint in self.rigid_joints),
        ]

    @cached_property
    def is_level(self) -> bool:
        """Whether it is a beam whose bending does not depend on any movement along it."""
        lines = (line for support in self._structure.supports for line in support.directions(2))
        is_flat = len({y for _, y in self._structure.joints.values()}) == 1
        return is_flat and not any(x and y for x, y in lines)

    def stretches_as_a_spring(self, span: Span) -> bool:
        """Whether it is pinned at both ends and has an EA, so that it only resists a sway."""
        is_pinned = self.layout.is_hinged(span) and self.layout.is_hinged(far_end(span))
        axial = self.layout.rigidities.axial(self.layout.member_at(span))
        return is_pinned and axial < np.inf and not self.is_level

    def growth(self, span: Span) -> float:
        """What heat or a fabrication error adds to its length."""
        return sum(self._loading.elongations.get(leg.member.name, 0.0) for leg in legs(self._structure, span))

    def given_shift(self, joint: str, direction: Vector) -> float:
        moved = self._loading.movements.get(joint)
        return moved.along(direction) if moved else 0.0

    def given_turn(self, joint: str) -> float:
        moved = self._loading.movements.get(joint)
        return -moved.turn if moved else 0.0

    def _conditions(self) -> Iterator[tuple[dict[Freedom, float], float]]:
        """Each is a weighted sum of the freedoms, and its value. A turn is multiplied by the size."""
        structure, size = self._structure, self._structure.size

        def apart(span: Span, x: float, y: float) -> dict[Freedom, float]:
            return {(span.end, "x"): x, (span.end, "y"): y, (span.start, "x"): -x, (span.start, "y"): -y}

        for joint, support in self.layout.supports.items():
            for restraint in (each for each in support.restraints(2) if not each.flexibility):
                if line := restraint.direction:
                    yield {(joint, "x"): line[0], (joint, "y"): line[1]}, self.given_shift(joint, line)
                else:
                    yield {(joint, "turn"): 1.0}, self.given_turn(joint) * size
        for span in self.layout.spans:
            if not self.stretches_as_a_spring(span):
                yield apart(span, *structure.direction(span)), self.growth(span)
        for end in self._rigid_ends:
            cosine, sine = structure.direction(end)
            yield apart(end, sine, -cosine) | {(end.start, "turn"): -structure.length(end) / size}, 0.0
        for x, y in self.free_slides:
            first = structure.supports[0].joint
            yield {(first, "x"): x, (first, "y"): y}, 0.0

    @cached_property
    def free_slides(self) -> list[Vector]:
        """The line along which the whole structure could slide, if its supports are all parallel."""
        lines = [line for support in self._structure.supports for line in support.directions(2)]
        is_parallel = lines and all(abs(x * lines[0][1] - y * lines[0][0]) < _ROUND_OFF for x, y in lines)
        return [(lines[0][1], -lines[0][0])] if is_parallel else []

    @property
    def is_overbraced(self) -> bool:
        """Whether it has more members and supports than it needs, so statics leaves axial forces open."""
        freedoms = set(self._freedoms)
        count = sum(
            any(weights[each] for each in freedoms & weights.keys()) for weights, _ in self._conditions()
        )
        return count > len(freedoms) - len(self.sways)

    @cached_property
    def _solved(self) -> tuple[list[Sway], Movement]:
        conditions = list(self._conditions())
        matrix = np.array([[weights.get(each, 0.0) for each in self._freedoms] for weights, _ in conditions])
        left, sizes, right = np.linalg.svd(matrix)
        rank = int((sizes > _SAME_CONDITION).sum())
        given = right[:rank].T @ (left[:, :rank].T @ [value for _, value in conditions] / sizes[:rank])
        modes = right[rank:].T
        chosen: list[int] = []
        for index in range(len(self._freedoms)):
            if len(chosen) < modes.shape[1] and np.linalg.matrix_rank(modes[[*chosen, index]], 1e-6) > len(
                chosen
            ):
                chosen.append(index)
        modes = modes @ np.linalg.inv(modes[chosen])
        sways = []
        for index, mode in zip(chosen, modes.T, strict=True):
            joint, axis = self._freedoms[index]
            sways.append(Sway(joint, axis, self._movement(mode if axis == "x" else -mode, {})))
        turned = {Node(joint): self.given_turn(joint) for joint in self.layout.fixed_joints}
        return sways, self._movement(given - modes @ given[chosen], turned, float(np.abs(given).max()))

    @property
    def sways(self) -> list[Sway]:
        return self._solved[0]

    @property
    def given(self) -> Movement:
        """From the supports' given movements and the members' growth, while every sway is held."""
        return self._solved[1]

    def _movement(self, values: np.ndarray, turns: Mapping[Node, float], scale: float = 1.0) -> Movement:
        found: dict[str, dict[str, float]] = defaultdict(dict)
        for (joint, axis), value in zip(self._freedoms, values.tolist(), strict=True):
            found[joint][axis] = float(f"{value:.13g}") if abs(value) > _ROUND_OFF * scale else 0.0
        shifts = {joint: (each.get("x", 0.0), each["y"]) for joint, each in found.items()}
        of_rigid = {Node(joint): found[joint]["turn"] / self._structure.size for joint in self.rigid_joints}
        return Movement(self.layout, shifts, of_rigid | dict(turns))
