"""A limit on the search for what a line means, so that no working can hold up the marker.

Effort is counted in terms compared, and not in seconds, so a working gets the same marks on every machine.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_FOR_ONE_LINE = 40_000
_FOR_A_WORKING = 200_000
#: What each line still gets once the working's share is spent. It is enough to match a right equation.
_AT_LEAST = 1_000
TOO_TANGLED = "This line can be read in too many ways to check. Put one step on each line, with its label."


class TangledError(Exception):
    """The line has used up its share."""


class Effort:
    def __init__(self) -> None:
        self.spent = self.limit = 0

    @contextmanager
    def for_one_line(self) -> Iterator[None]:
        self.limit = self.spent + max(min(_FOR_ONE_LINE, _FOR_A_WORKING - self.spent), _AT_LEAST)
        token = _current.set(self)
        try:
            yield
        finally:
            _current.reset(token)


_current: ContextVar[Effort | None] = ContextVar("effort", default=None)


def spend(terms: int) -> None:
    """Raises TangledError if the line in hand has had its share."""
    if effort := _current.get():
        effort.spent += terms
        if effort.spent > effort.limit:
            raise TangledError
