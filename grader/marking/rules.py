"""The methods that each kind of problem must provide for marking."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, cast

from grader.problem.parts import Part
from grader.problem.variants import Variant

if TYPE_CHECKING:
    from grader.mechanics.model import Span

    from .comparing import Expected
    from .results import Diagnosis
    from .so_far import MarkedAnswer

#: A mistake, and the answer that it leads to. That may happen to be the key.
Slip = tuple["Diagnosis", "Expected"]
#: The key that any part would have under one mistaken model of the problem, or None if it has none.
KeyUnder = Callable[[Part], Any]
#: How readily a slip is named, from first to last:
#:   obvious       so likely that it is named even when a common slip fits too
#:   common        made on the whole problem, such as leaving a load off
#:   rarer         made on one free body, with everything before it right
#:   neighbouring  a right answer to a question that was not asked
#:   last resort   named only when nothing else fits
Likelihood = Literal["obvious", "common", "rarer", "neighbouring", "last resort"]


class MarkingRules(ABC):
    """Each `variant` is of the kind's own class. Signs, units and rounding are diagnosed for every kind."""

    @abstractmethod
    def slips(self, variant: Any, part: Part, likelihood: Likelihood) -> Iterable[Slip]: ...

    @abstractmethod
    def mistaken_models(self, variant: Any, part: Part) -> Iterable[tuple[Diagnosis, KeyUnder]]:
        """The slips in modelling, such as a missed load, which would affect the other parts too."""

    @abstractmethod
    def following(self, variant: Any, part: Part, earlier: list[MarkedAnswer]) -> Iterable[Expected]:
        """What the part comes to when it is worked correctly from the student's earlier answers."""

    @abstractmethod
    def signed_extremes(self, variant: Any, part: Part) -> Iterable[tuple[float, Span | None]]:
        """For a part that asks for the greatest magnitude: the signed extremes that could give it."""

    def rules_out(self, variant: Any, part: Part, diagnosis: Diagnosis, right: list[MarkedAnswer]) -> bool:
        """Whether right answers contradict a slip that is not one of the `mistaken_models`."""
        return False

    def right_another_way(self, variant: Any, numbers: Mapping[str, float]) -> Collection[str]:
        """Given every numerical answer, by part: the parts that are right by another valid convention."""
        return ()

    def is_equally_true(self, variant: Any, part: Part, answer: Any) -> bool:
        """For a kind that takes answers in symbols: whether one that differs from the key is right too."""
        return False


def rules_of(variant: Variant) -> MarkingRules:
    return cast(MarkingRules, variant.problem.rules)
