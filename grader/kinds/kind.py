"""Everything that a kind of problem supplies. A missing piece is a type error."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable
from typing import Any

from grader.drawing.figures import DrawingRules
from grader.marking.rules import MarkingRules
from grader.marking.working.rules import WorkingRules
from grader.problem.problems import ReadingRules
from grader.writing.rules import WritingRules


class Kind(ReadingRules, DrawingRules, MarkingRules, WorkingRules, WritingRules):
    """Import drawing, marking and writing inside the methods that use them, so that solving is quick."""

    @abstractmethod
    def oddities(self, variant: Any) -> Iterable[str]:
        """Warnings about things in the file that are allowed, but are usually the author's mistake."""

    @abstractmethod
    def unused(self, variant: Any) -> Iterable[str]:
        """Warnings of what the file gives that no key uses."""
