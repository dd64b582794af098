"""Follow-through into a table's cells, and out of them.

A cell that holds something that could be asked alone, such as a bar's force, is treated as one more part of
the problem. The usual rules of follow-through and diagnosis then apply to it.
"""

from __future__ import annotations

import dataclasses
import logging
from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

from grader.core.caching import cached_property
from grader.marking.comparing import is_nothing, matches, scaled
from grader.marking.diagnosis import diagnose
from grader.marking.follow_through import follows
from grader.marking.results import FOLLOWS_AN_ANSWER, Diagnosis
from grader.marking.so_far import MarkedAnswer
from grader.problem.asks import Ask
from grader.problem.parts import Part
from grader.problem.variants import CANNOT_BE_SOLVED, Variant

from .asked import Earlier, Result

logger = logging.getLogger(__name__)

_FOLLOWED = ("number", "function", "diagram")


class CellsAsParts:
    """The variant with a part for each of some queries. Those parts have the tolerance of the `table`.

    Given another `model`, such as the structure under a unit load, the variant has that, and no other parts.
    Nothing is solved until a wrong cell needs it.
    """

    def __init__(
        self, variant: Variant, table: Part, queries: Iterable[Any], earlier: Earlier, model: Any = None
    ) -> None:
        self._original, self._table, self._earlier, self._model = variant, table, earlier, model
        every_query = dict.fromkeys([*queries, *(result.query for result in earlier.from_tables)])
        # No part's own name holds an equals sign.
        self._names = {query: f"={number}" for number, query in enumerate(every_query)}

    @cached_property
    def _variant(self) -> Variant:
        original, asked = self._original, self._original.asks[self._table.name]
        asks = {
            name: Ask(name, asked.node, None, partial(_always, query), relative=asked.relative)
            for query, name in self._names.items()
        }
        plan = original.plan._replace(asks=asks if self._model else {**original.asks, **asks})
        stored = None if self._model else original.answers
        variant = dataclasses.replace(original, plan=plan, stored=stored, memo={})
        solved = {"model": original.model, "analysis": original.analysis}
        vars(variant).update({"model": self._model} if self._model else solved)
        return variant

    def _part(self, query: Any) -> Part:
        return self._variant.parts[self._names[query]]

    def _answers(self, cells: Iterable[Result]) -> list[MarkedAnswer]:
        results = (*self._earlier.from_tables, *cells)
        as_parts = (MarkedAnswer(self._part(each.query), each.answer, each.is_right) for each in results)
        return [*self._earlier.answers, *as_parts]

    def follows(self, part: Part, answer: Any, cells: Iterable[Result] = ()) -> bool:
        """Whether a wrong answer follows from the earlier answers, or from these other cells."""
        earlier = self._answers(cells)
        repeats = any(_repeats(part, answer, step) for step in earlier if not step.is_right)
        return repeats or follows(self._variant, part, answer, earlier, earlier)

    def diagnose(
        self, cell: Result, others: Sequence[Result] = (), *, slips: bool = True
    ) -> Diagnosis | None:
        """Why a cell is wrong, given the cells that were found before it. Without `slips` this is quicker."""
        try:
            part = self._part(cell.query)
            if self.follows(part, cell.answer, others):
                return FOLLOWS_AN_ANSWER
            return diagnose(self._variant, part, cell.answer, [], self._answers(others)) if slips else None
        except CANNOT_BE_SOLVED:
            logger.exception("Could not diagnose a cell of %s", self._table.name)
            return None


def _always(query: Any, model: Any, values: Any) -> Any:
    return query


def follows_a_table(variant: Variant, part: Part, answer: Any, earlier: Earlier) -> bool:
    """Whether a wrong answer to an ordinary part follows from a wrong cell of an earlier table."""
    if all(result.is_right for result in earlier.from_tables) or part.kind not in _FOLLOWED:
        return False
    table = next(each for each in variant.parts.values() if each.kind == "table")
    try:
        return CellsAsParts(variant, table, (), earlier).follows(part, answer)
    except CANNOT_BE_SOLVED:
        logger.exception("Could not follow a table into %s", part.name)
        return False


def follows_a_right_table(variant: Variant, part: Part, answer: Any, results: Sequence[Result]) -> bool:
    """Whether an answer is worked from the approximate results of a table that has no mistake."""
    own = [result._replace(is_right=False) for result in results if result.is_approximate]
    return follows_a_table(variant, part, answer, Earlier((), own))


def _repeats(part: Part, answer: Any, step: MarkedAnswer) -> bool:
    """Whether the answer copies an earlier one to the same question. A zero could be a guess."""
    if part.query is None or (part.query, part.kind) != (step.part.query, step.part.kind):
        return False
    if part.kind not in ("number", "function") or is_nothing(part, answer):
        return False
    theirs = step.answer.value if part.kind == "number" else step.answer.values
    return matches(part, answer, scaled(theirs, step.part.unit.size / part.unit.size))
