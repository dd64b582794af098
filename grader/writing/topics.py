"""From a variant's parts to the topics that work them out."""

from __future__ import annotations

import dataclasses
import sys
from collections import defaultdict
from typing import cast

from numpy.linalg import LinAlgError

from grader.mechanics.model import StructureError
from grader.problem.variants import Variant

from . import formulas
from .board import Board, NoHandRouteError
from .naming import with_distinct_symbols
from .rules import Topic, WritingRules
from .steps import Answer, Solution

#: Last, because a formula may use any other answer.
_FORMULAS = Topic(sys.maxsize, formulas.work)
_FAILURES = (NoHandRouteError, StructureError, LinAlgError, ArithmeticError, LookupError, ValueError)


def work_out(variant: Variant) -> Solution:
    """Every part is answered. One that no topic can reach has its key stated, and is listed as unworked."""
    if "solution" not in variant.memo:
        board = Board(formulas.with_unasked_parts(variant))
        unworked = []
        for topic, parts in _by_topic(board.variant, list(board.variant.asks)):
            try:
                topic.work(board, parts)
            except _FAILURES as error:
                why = str(error) if isinstance(error, NoHandRouteError) else "no hand route was found"
                for part in (part for part in parts if part not in board.answers):
                    _state_key(board, part, why)
                    unworked.append(part)
        cast(WritingRules, variant.problem.rules).close(board)
        variant.memo["solution"] = _of_asked_parts(board.solution(), variant, unworked)
    solution: Solution = variant.memo["solution"]
    return solution


def work(board: Board, parts: list[str]) -> None:
    """For a topic that needs another's working, such as the reactions under a unit load."""
    for topic, its_parts in _by_topic(board.variant, parts):
        topic.work(board, its_parts)


def unreachable(variant: Variant) -> list[str]:
    """A reason for each part that the problem's `method` cannot reach."""
    method = variant.problem.method
    if method is None:
        return []
    detours = work_out(variant).detours
    return [
        f"method: {method} cannot reach {part}: {detours[part]}" for part in variant.asks if part in detours
    ]


def _by_topic(variant: Variant, parts: list[str]) -> list[tuple[Topic, list[str]]]:
    rules, queries = cast(WritingRules, variant.problem.rules), variant.queries
    grouped: dict[Topic, list[str]] = defaultdict(list)
    for part in parts:
        grouped[rules.topic(variant, queries[part]) if part in queries else _FORMULAS].append(part)
    return sorted(grouped.items(), key=lambda found: found[0].turn)


def _state_key(board: Board, part: str, why: str) -> None:
    board.step(board.variant.parts[part].label)
    board.write(f"There is no hand working for this part, because {why}. The answer is the computer's.")
    board.answers[part] = Answer(part, board.variant.parts[part].key)
    board.write(board.answers[part])
    board.detours[part] = why


def _of_asked_parts(solution: Solution, variant: Variant, unworked: list[str]) -> Solution:
    """The solution with answers only for the parts that were asked. Other results stay as working."""
    steps = tuple(
        dataclasses.replace(
            step,
            blocks=tuple(
                block for block in step.blocks if not isinstance(block, Answer) or block.part in variant.asks
            ),
        )
        for step in solution.steps
    )
    return Solution(
        with_distinct_symbols([step for step in steps if step.blocks]), solution.detours, tuple(unworked)
    )
