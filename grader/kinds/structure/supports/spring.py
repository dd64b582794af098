"""A spring gives one force along itself, in proportion to how far it is pushed in."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .support_type import SupportType

if TYPE_CHECKING:
    from grader.drawing.stencil import Stencil


def _symbol(draw: Stencil) -> None:
    coils = (9 + 4 * turn + 7j * (-1) ** turn for turn in range(6))
    draw.line(0, 7, *coils, 31, 37, width=1.5)
    draw.ground(37, 13)


SUPPORT = SupportType(
    name="spring",
    words="a spring",
    holds_every_direction=False,
    holds_moment=False,
    is_elastic=True,
    symbol=_symbol,
    spread=20,
    slope_along=22,
)
