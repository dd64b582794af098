"""The methods that each kind of problem must provide for worked solutions."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from .board import Board


class Topic(NamedTuple):
    """One piece of hand working, such as virtual work."""

    #: Topics are written in this order.
    turn: int
    #: Writes the steps for these parts, and answers each of them.
    work: Callable[[Board, list[str]], None]


class WritingRules(ABC):
    @abstractmethod
    def topic(self, variant: Any, query: Any) -> Topic:
        """The one that works this query out. `variant` is of the kind's own class."""

    def close(self, board: Board) -> None:  # noqa: B027
        """Write anything that a solution ends with, whichever topics it used. Most kinds have nothing."""
