"""Cables and funicular arches: the shape is a simple beam's moment diagram, divided by the thrust."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from itertools import pairwise

from grader.mechanics import polynomials as poly
from grader.mechanics.matrix.forces import Forces, SupportForce
from grader.mechanics.matrix.loading import MemberPoint, MemberSpread, free_member
from grader.mechanics.model import (
    ROUND_OFF,
    DistributedLoad,
    Load,
    Member,
    PointLoad,
    Quantity,
    Side,
    Structure,
    StructureError,
    Vector,
)
from grader.mechanics.piecewise import Piecewise

from .arches import chain, intensity_at, load_range, load_x, quadrature
from .forces import CurvedForces


class FunicularForces(CurvedForces):
    #: The horizontal part of the force: positive in a cable, negative in an arch.
    pull: float
    #: y against x.
    shape: Piecewise

    def __init__(self, structure: Structure, loads: Iterable[Load]) -> None:
        self.structure, self.loads = structure, tuple(loads)
        self.noun = "cable" if structure.kind == "cable" else "funicular arch"
        self.first, *self.inner, self.last = chain(structure)
        (self.left, left_y), (self.right, right_y) = structure.joints[self.first], structure.joints[self.last]
        self.chord = poly.through((self.left, self.right), (left_y, right_y))
        self._on_ends = {self.first: 0.0, self.last: 0.0}
        self.beam_moment = self._beam_moment()
        if not self.beam_moment.peak:
            raise StructureError(
                f"a {self.noun} takes its shape from loads between its ends, and this one has none; "
                "add a load",
                "loads",
            )
        self.pull = (
            self._pull_through_joint() if structure.lowest is None else self._pull_to_lowest(structure.lowest)
        )
        if (self.pull > 0) != (structure.kind == "cable"):
            needed = "compression" if structure.kind == "cable" else "tension"
            raise StructureError(
                f"the {self.noun} would need {needed} to take this shape under these loads", "joints"
            )
        self.shape = self.beam_moment.scaled(-1 / self.pull).plus(self.chord)
        self.slope = Piecewise(
            self.shape.breaks, tuple(poly.derivative(piece) for piece in self.shape.pieces)
        )
        self.scale = abs(self.pull) * math.hypot(1, self.slope.peak)

    def _beam_moment(self) -> Piecewise:
        structure, span = self.structure, self.right - self.left
        carried: list[MemberPoint | MemberSpread] = []
        for load in self.loads:
            if isinstance(load, DistributedLoad) and not load.direction[0]:
                xs = load_range(structure, load)
                line = poly.through(
                    [x - self.left for x in xs], [intensity_at(structure, load, x) for x in xs]
                )
                carried.append(MemberSpread(xs[0] - self.left, xs[1] - self.left, load.direction, line))
            elif not isinstance(load, PointLoad) or load.force[0] or load.couple:
                raise StructureError(f"a {self.noun} takes vertical forces only", "loads")
            elif ROUND_OFF * span < (at := load_x(structure, load) - self.left) < (1 - ROUND_OFF) * span:
                carried.append(MemberPoint(at, load.force, 0.0))
            else:
                self._on_ends[self.first if at < span / 2 else self.last] += load.force[1]
        beam = Member("beam", "left", "right")
        level = Structure("beam", {"left": (0.0, 0.0), "right": (span, 0.0)}, (beam,))
        free = free_member(level, beam, carried)
        return free.curves["moment"].plus((0.0, -free.totals["moment"] / span)).moved(self.left)

    def _pull_through_joint(self) -> float:
        known = [joint for joint in self.inner if not math.isnan(self.structure.joints[joint][1])]
        if len(known) != 1:
            raise StructureError(
                f"exactly one inner joint of a {self.noun} needs a height, with the others unknown"
                + ("; under a uniform load, give lowest" if self.noun == "cable" else ""),
                "joints",
            )
        x, y = self.structure.joints[known[0]]
        sag, moment = poly.evaluate(self.chord, x) - y, self.beam_moment.value(x)
        if abs(sag) <= ROUND_OFF * self.structure.size or abs(moment) <= ROUND_OFF * self.beam_moment.peak:
            raise StructureError(
                f"no finite force can hold {known[0]} at that height: it lies on the straight line "
                "between the supports, or the loads cannot move it off that line",
                "joints",
            )
        return moment / sag

    def _pull_to_lowest(self, lowest: float) -> float:
        moment = self.beam_moment.simplified(ROUND_OFF * self.beam_moment.peak)
        if len(moment.pieces) != 1 or len(moment.pieces[0]) != 3:
            raise StructureError(
                "lowest can be used only with one uniform load over the whole span", "lowest"
            )
        if any(not math.isnan(self.structure.joints[joint][1]) for joint in self.inner):
            raise StructureError(
                "when lowest is given, the height of every inner joint must be written as unknown", "lowest"
            )
        drops = [self.structure.joints[end][1] - lowest for end in (self.first, self.last)]
        if min(drops) < 0 or not max(drops):
            raise StructureError(
                "lowest must be below the supports: a cable cannot hang above them without compression",
                "lowest",
            )
        return -moment.pieces[0][2] * ((self.right - self.left) / sum(map(math.sqrt, drops))) ** 2

    @property
    def reactions(self) -> Mapping[str, SupportForce]:
        found = {}
        for joint, x, sign in ((self.first, self.left, -1.0), (self.last, self.right, 1.0)):
            vertical = sign * self.pull * self.slope.value(x) - self._on_ends[joint]
            found[joint] = SupportForce((sign * self.pull, self.clean(vertical)))
        return found

    def height(self, x: float) -> float:
        y = self.shape.value(x)
        return y if abs(y) > ROUND_OFF * self.structure.size else 0.0

    def at(self, quantity: Quantity, x: float, side: Side) -> float:
        return self.pull * math.hypot(1, self.slope.value(x, side)) if quantity == "axial" else 0.0

    def end_force(self, member: Member, joint: str) -> Vector:
        pull = self.pull if joint == member.end else -self.pull
        slope = self.slope.value(
            self.structure.joints[joint][0], "before" if joint == member.end else "after"
        )
        return pull, self.clean(pull * slope), 0.0

    @property
    def greatest_force(self) -> float:
        return self.scale

    @property
    def length(self) -> float:
        return sum(
            weight * math.hypot(1, poly.evaluate(piece, x))
            for low, high, piece in self.slope.segments()
            for left, right in pairwise([(high - low) * i / 4 for i in range(5)])
            for x, weight in quadrature(left, right, 16)
        )


def funicular(forces: Forces) -> FunicularForces:
    if not isinstance(forces, FunicularForces):
        raise StructureError("this can be asked only of a cable or a funicular arch")
    return forces
