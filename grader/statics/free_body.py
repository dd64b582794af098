"""A free body: some joints and members cut from a structure, and everything that acts on them."""

from __future__ import annotations

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass
from math import isclose

from grader.core.caching import cached_property
from grader.mechanics.model import ROUND_OFF, PointLoad

from .actions import Action, Stretch, Unknown
from .equations import Axes, Balance, Equation, Resultant, balances_eliminating, dot
from .pieces import Link, Piece


@dataclass(eq=False)
class FreeBody:
    """Made by `Assembly.isolate`."""

    pieces: frozenset[Piece]
    #: Each link that was cut to free it, with the piece that stays on this side.
    cut_links: Sequence[tuple[Link, Piece]]
    reactions: Mapping[Unknown, Action]
    loads: Sequence[Action]
    axes: Axes
    #: The unknown forces in the cut links, each with its resultant (Fx, Fy, M in a plane) when it equals 1.
    internal_forces: dict[Unknown, Resultant]
    #: The same for the internal forces and the reactions together.
    unknowns: dict[Unknown, Resultant]
    #: Every load of the assembly, with the piece that carries it.
    placed_loads: Sequence[tuple[Piece, PointLoad | Stretch]]

    @cached_property
    def point_loads(self) -> list[PointLoad]:
        return [
            load for piece, load in self.placed_loads if piece in self.pieces and isinstance(load, PointLoad)
        ]

    @cached_property
    def stretches(self) -> list[Stretch]:
        """Each unbroken length of distributed load that it carries."""
        found: list[Stretch] = []
        for piece, stretch in self.placed_loads:
            if piece in self.pieces and isinstance(stretch, Stretch):
                load, start, end = stretch
                if found and found[-1].load is load and isclose(found[-1].end, start):
                    start = found.pop().start
                found.append(Stretch(load, start, end))
        return found

    @cached_property
    def _load_resultant(self) -> Resultant:
        return self.axes.total(self.loads)

    def equation(self, balance: Balance, negligible: float = ROUND_OFF) -> Equation:
        """The equilibrium equation for one sum of forces or moments, which `balance` chooses.

        An unknown is left out if its coefficient is `negligible`.
        """
        if len(self.axes.origin) == 2:
            # The products are written out, since marking spends much of its time here.
            x, y, z = balance
            coefficients = {
                unknown: coefficient
                for unknown, (fx, fy, moment) in self.unknowns.items()
                if not -negligible <= (coefficient := x * fx + y * fy + z * moment) <= negligible
            }
        else:
            every = ((unknown, dot(balance, resultant)) for unknown, resultant in self.unknowns.items())
            coefficients = {unknown: each for unknown, each in every if abs(each) > negligible}
        return Equation(coefficients, dot(balance, self._load_resultant) if self.loads else 0.0)

    def balances_isolating(self, unknown: Unknown, known: Container[Unknown]) -> list[Balance]:
        """The sums of forces or moments in which `unknown` is the only force that is not `known`."""
        others = self.unknowns.copy()
        sought = others.pop(unknown)
        unwanted = [resultant for other, resultant in others.items() if other not in known]
        return balances_eliminating(sought, unwanted, [*others.values()])
