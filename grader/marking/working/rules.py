"""What a kind of problem provides, if its working can be marked."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from grader.marking.results import Policy

    from .results import Coverage, LineReading, LineVerdict, WorkingMarks


class WorkingMarker(ABC):
    """Marks the working shown for one variant. `marker.py` says what each method does."""

    @abstractmethod
    def coverage(self) -> Coverage: ...

    @abstractmethod
    def mark(
        self, text: str, policy: Policy, method_required: bool, changed: Mapping[int, LineVerdict]
    ) -> WorkingMarks: ...

    @abstractmethod
    def check_as_typed(self, text: str, policy: Policy) -> WorkingMarks: ...

    @abstractmethod
    def read(self, text: str, policy: Policy) -> tuple[LineReading, ...]: ...

    @abstractmethod
    def sketches(self, text: str, policy: Policy) -> dict[int, object]: ...

    @abstractmethod
    def next_hint(self, text: str, policy: Policy) -> str: ...

    @abstractmethod
    def work_out(self, text: str, number: int, policy: Policy) -> list[str]: ...


class WorkingRules:
    def working(self, variant: Any) -> WorkingMarker | str:
        """What marks this variant's working, or else a sentence that says why nothing does."""
        return "Working is marked for trusses, beams, frames, arches and cables, and this is none of them."
