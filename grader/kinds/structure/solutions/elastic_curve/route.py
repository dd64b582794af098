"""What the three methods of the elastic curve have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence

import numpy as np

from grader.mechanics.model import Side
from grader.mechanics.piecewise import Piecewise
from grader.mechanics.queries import CurveQuantity
from grader.writing.algebra import About, Expression, Value

from .beam import Beam
from .conditions import Condition, rigid_movements
from .rigidity import LETTERS
from .series import Series, Term


class Route(ABC):
    """One method at work on one beam. The constructor writes the steps that every result needs."""

    def __init__(self, beam: Beam, conditions: Sequence[Condition]) -> None:
        self.conditions = conditions
        self.beam, self.board, self.rigidity = beam, beam.board, beam.rigidity
        self._found: dict[tuple[CurveQuantity, float, Side], Value] = {}

    @abstractmethod
    def curve(self, quantity: CurveQuantity) -> Piecewise:
        """EI times the deflection or the slope, all along the beam."""

    @abstractmethod
    def _formula(self, quantity: CurveQuantity, x: float, side: Side) -> tuple[Expression, str]:
        """EI times the quantity at x, and a heading for it. It may first write what that needs."""

    @abstractmethod
    def slope_between(self, start: float, end: float) -> Expression:
        """EI times the slope of the curve, as a function of x over a stretch that has one formula."""

    def value_at(self, quantity: CurveQuantity, x: float, side: Side = "at") -> Value:
        """EI times the quantity, worked out in the current step the first time."""
        side = self.beam.side_at(quantity, x, side)
        if (key := self._key(quantity, x, side)) not in self._found:
            self.beam.name(x)
            formula, heading = self._formula(quantity, x, side)
            if key not in self._found:
                self.board.define(self._new(quantity, x, side), formula, heading)
        return self._found[key]

    def _new(self, quantity: CurveQuantity, x: float, side: Side) -> Value:
        symbol = self.rigidity.symbol(f"{LETTERS[quantity]}_{{{self.beam.subscript(x, side)}}}")
        value = Value(symbol, self.rigidity.unit(quantity), about=About(member=self.beam.span.name))
        self._found[self._key(quantity, x, side)] = value
        return value

    def _key(self, quantity: CurveQuantity, x: float, side: Side) -> tuple[CurveQuantity, float, Side]:
        return quantity, round(x / self.beam.length, 9), side


def fitted_curve(beam: Beam, conditions: Sequence[Condition], quantity: CurveQuantity) -> Piecewise:
    """EI times the quantity, from the M/EI diagram and the conditions, with nothing written.

    It says where to look for an extreme, and what to sketch.
    """
    shear = beam.moment_curve.derivative()
    slips = [
        shear.between(leg.offset, leg.offset + leg.length).scaled(-beam.shear_share(leg))
        for leg in beam.run.legs
    ]
    turned = beam.curvature.integral()
    bent = {"rotation": turned, "deflection": turned.added(Piecewise.joined(slips)).integral()}
    rows = [rigid_movements(beam, each.quantity, each.at, each.side) for each in conditions]
    gaps = [beam.rigidity.number * c.movement.number - bent[c.quantity].value(c.at) for c in conditions]
    modes = [
        (at, power)
        for power, jumps in ((1, beam.jumps["rotation"]), (0, beam.jumps["deflection"]))
        for at in (0.0, *jumps)
    ]
    sizes = np.linalg.solve(rows, gaps).tolist()
    rigid = Series(tuple(Term(size, *mode) for size, mode in zip(sizes, modes, strict=True)), beam.gap)
    rigid = rigid.derivative() if quantity == "rotation" else rigid
    return bent[quantity].added(rigid.curve(0.0, beam.length))
