"""What marking needs of a part that asks for a free body. The kind of problem supplies both classes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Protocol, Self, cast

from grader.problem.parts import Part

if TYPE_CHECKING:
    from grader.problem.variants import Variant

MAX_FREE_BODY = 6_000


class DrawnBody(Protocol):
    """A student's drawing, as it was read."""

    @property
    def text(self) -> str:
        """In the spelling that the drawing tool writes."""

    @property
    def words(self) -> str:
        """Such as “joint B, with 3 arrows”."""

    def mark(self, earlier: Sequence[Self]) -> tuple[float, str | None, str]:
        """Its credit, its first mistake, and advice. It must agree with the `earlier` parts' drawings."""

    def sketch(self, title: str) -> object:
        """For `grader.drawing.figures.render`. It shows what was drawn, right or wrong."""


class AskedBody(Protocol):
    """The part's query."""

    def read(self, variant: Variant, text: str, decimal_mark: str | None = None) -> DrawnBody | None:
        """None if there are no arrows. Raises UnreadableError."""

    def outline(self, variant: Variant) -> dict[str, Any]:
        """What the drawing tool is told of the structure, as JSON. It holds no key."""


def asked_body(part: Part) -> AskedBody:
    return cast(AskedBody, part.query)
