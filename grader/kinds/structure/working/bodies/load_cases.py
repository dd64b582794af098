"""The loads that a working may be for: those given, or a unit load for an influence line."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from grader.core import printing
from grader.core.units import FORCE, LINE_LOAD, MOMENT, Dimension, UnitSystem
from grader.mechanics.matrix.loading import locate
from grader.mechanics.model import ROUND_OFF, DistributedLoad, Load, PointLoad, Structure
from grader.mechanics.moving_loads.influence import loads_at
from grader.statics.actions import Action, actions_of, load_between
from grader.statics.assembly import Assembly

from .regions import Pieces


class LoadCase(NamedTuple):
    #: The x at which a unit load stands. None for the given loads, and for a unit load that moves.
    position: float | None = None
    #: A unit load at a variable x.
    moves: bool = False
    #: The values of x that the student has limited a moving load to.
    limits: tuple[float, float] | None = None

    @property
    def scope(self) -> tuple[float | None, bool]:
        """Values found under one case hold under every other of the same scope."""
        return self.position, self.moves

    @property
    def is_given(self) -> bool:
        return self.position is None and not self.moves

    def loads(self, structure: Structure, x: float = 0.0) -> Sequence[Load]:
        if self.is_given:
            return structure.loads
        return loads_at(structure, x if self.position is None else self.position)


GIVEN_LOADS = LoadCase()


class BodyLoad(NamedTuple):
    """As much of one load as acts on a free body."""

    load: PointLoad | DistributedLoad
    #: A distributed load has two: the triangles that make it up.
    actions: Sequence[Action]
    #: The load as the problem gives it, of which this may be only a part.
    whole: PointLoad | DistributedLoad

    @property
    def is_distributed(self) -> bool:
        return isinstance(self.load, DistributedLoad)

    @property
    def size(self) -> float:
        """Of its resultant force, or of its couple if it has no force."""
        fx, fy = (sum(action.force[axis] for action in self.actions) for axis in (0, 1))
        return float((fx * fx + fy * fy) ** 0.5) or abs(self.actions[0].couple)

    def words(self, structure: Structure, units: UnitSystem | None) -> str:
        """Such as “the 24 kN load at D”. Without `units` it has no numbers, for a problem set in symbols."""
        load = self.whole

        def amount(value: float, dimension: Dimension) -> str:
            return f"{printing.quantity(abs(value), units.unit(dimension))} " if units else ""

        if isinstance(load, DistributedLoad):
            first, last = load.intensities
            if first == last:
                return f"the {amount(first, LINE_LOAD) or 'uniform '}load on {load.span.name}"
            return f"the {'trapezoidal' if first and last else 'triangular'} load on {load.span.name}"
        place = locate(structure, load)
        where = f"at {place}" if isinstance(place, str) else f"on {place[0].name}"
        if all(load.force) and load.angle is None:
            # It is given by its components, so its size is not a number that the student has seen.
            return f"the load {where}"
        if any(load.force):
            return f"the {amount(self.size, FORCE)}load {where}"
        return f"the {amount(load.couple, MOMENT)}couple {where}"


def loads_on(assembly: Assembly, pieces: Pieces, loads: Sequence[Load]) -> Iterator[BodyLoad]:
    structure = assembly.structure
    for load in loads:
        if isinstance(load, PointLoad):
            if (any(load.force) or load.couple) and assembly.piece_under(load) in pieces:
                yield BodyLoad(load, actions_of(structure, load), load)
        elif isinstance(load, DistributedLoad) and any(load.intensities):
            along = sorted(assembly.pieces_along(load.span), key=lambda each: each[1:])
            long_enough = (each for each in along if each[2] - each[1] > ROUND_OFF * structure.size)
            for is_kept, run in groupby(long_enough, key=lambda each: each[0] in pieces):
                stretch = list(run)
                if is_kept and (part := load_between(structure, load, stretch[0][1], stretch[-1][2])):
                    yield BodyLoad(part, actions_of(structure, part), load)
