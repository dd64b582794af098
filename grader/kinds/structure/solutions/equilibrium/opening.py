"""A way to start on an indeterminate structure: it finds the forces that statics alone cannot."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from grader.mechanics.analysis import Analysis
from grader.writing.board import Board

from .statics import Statics


@dataclass(frozen=True, kw_only=True)
class Opening:
    #: The file's `method` that chooses it.
    method: str
    #: How many simultaneous equations it needs for this structure, or None if it does not fit.
    unknowns: Callable[[Analysis], int | None]
    #: A solver for the board's own structure and loads. It writes nothing until a force is wanted.
    statics: Callable[[Board], Statics]
    #: Whether it may be chosen for a file that does not name it.
    may_be_default: bool = True
    #: Whether it shows all of its working for this structure. If not, it is never the default.
    is_complete: Callable[[Analysis], bool] = lambda analysis: True
    #: The queries that are steps of its working. A file that asks for one is taken to want the method.
    steps: tuple[type, ...] = ()
    #: The queries that it gives with no further statics.
    results: tuple[type, ...] = ()
