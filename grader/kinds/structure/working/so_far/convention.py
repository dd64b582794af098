"""How a student writes equations of deformation. As with senses, their own lines have to show it."""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from grader.mechanics.end_moments.layout import End

from .knowledge import Linear, Solved

CLOCKWISE, ANTICLOCKWISE = 1, -1


class Scales(NamedTuple):
    """How many of the student's units make one of the file's. For kip·in and inches, both are 12."""

    moment: float
    length: float


AS_THE_FILE = Scales(1.0, 1.0)


class Convention(NamedTuple):
    is_slope_deflection: bool = False
    #: Of end moments and rotations. 0 until a line shows it.
    sense: int = 0
    #: What “EI” stands for, where the members have several values of it.
    rigidity: float | None = None
    #: Whether θ and Δ stand for EIθ and EIΔ, although EI has a value.
    leaves_out_rigidity: bool | None = None
    #: The units of their equations. None until a line shows them.
    scales: Scales | None = None
    #: What “E” stands for, where a relative stiffness K = I/L has taken the place of I.
    modulus: float | None = None
    #: What each name of a sway or a chord rotation stands for, by its spelling.
    movements: Mapping[str, Linear] = MappingProxyType({})
    #: How far the student's own fixed-end moments are from the right ones.
    misstated: Mapping[End, Solved] = MappingProxyType({})
    #: Such as X1 for By.
    aliases: Mapping[str, str] = MappingProxyType({})
    #: Whether the lines in hand are about the primary structure.
    is_on_primary: bool = False

    @property
    def key(self) -> object:
        """Equal for two conventions under which every later line reads the same."""
        movements = tuple((*form.coefficients.items(), form.constant) for form in self.movements.values())
        return self.sense, self.rigidity, self.leaves_out_rigidity, self.scales, self.modulus, movements
