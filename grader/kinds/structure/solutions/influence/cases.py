"""Working out one effect under other loads, such as a unit load, on a scratch board."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from grader.core.prose import uncapitalised
from grader.mechanics.model import Load
from grader.mechanics.queries import Effect
from grader.problem.parts import Part
from grader.writing.algebra import About, Expression, Value, values_in
from grader.writing.board import Board, NoHandRouteError
from grader.writing.steps import Answer, Block, Finding, Simultaneous, Step, Table, Worked, WrittenEquation
from grader.writing.topics import work


class Working(NamedTuple):
    steps: tuple[Step, ...]
    result: Expression

    def copy_to(self, board: Board, case: str, one_hint: str = "") -> None:
        """Copy the working to the board.

        Its steps make one hint, since a single free body would tell little.
        """
        for step in self.steps:
            if blocks := [block for block in step.blocks if not isinstance(block, Answer)]:
                board.step(f"{case}: {uncapitalised(step.title)}", step.hint, one_hint=one_hint or case)
                board.write(*blocks)

    @property
    def bare(self) -> list[Block]:
        """Only the equations that the result depends on."""
        wanted = set(values_in(self.result))
        kept: list[Block] = []
        for step in reversed(self.steps):
            count = len(kept)
            for block in reversed(step.blocks):
                if wanted.intersection(_finds(block)):
                    kept.append(block)
                    wanted.update(values_in(*_expressions(block)))
            if len(kept) > count:
                kept.append(_free_body_of(step))
        return kept[::-1]


def _free_body_of(step: Step) -> str:
    """A heading for a step shown without its drawing. For a cut, it says which side is kept."""
    opening = next((block for block in step.blocks if isinstance(block, str)), "")
    kept = re.search(r"(?<=[Kk]eep )the side [^.]+?(?=, which|\.)", opening)
    return f"{step.title}, keeping {kept[0]}:" if kept else f"{step.title}:"


def _finds(block: Block) -> Sequence[Value]:
    return block.finds if isinstance(block, WrittenEquation | Simultaneous | Finding | Table) else ()


def _expressions(block: Block) -> Iterator[Expression]:
    if isinstance(block, WrittenEquation):
        yield from (block.left, block.right)
    elif isinstance(block, Simultaneous):
        for equation in block.equations:
            yield from _expressions(equation)
    elif isinstance(block, Table):
        for cell in (cell for row in (*block.rows, block.footer) for cell in row):
            if isinstance(cell, Worked | Expression):
                yield cell.formula if isinstance(cell, Worked) else cell


class LoadCase:
    """The problem's structure under other loads. What one effect needed is not worked again for the next."""

    def __init__(self, board: Board, loads: Iterable[Load], name: str, *, is_unit: bool = False) -> None:
        source = board.variant
        self._queries: dict[str, Effect] = {}
        self._parts: dict[str, Part] = {}
        variant = type(source)(source.problem, source.plan, source.values)
        structure = replace(source.analysis.structure, loads=tuple(loads))
        # A variant works these out when first asked, unless it has them already.
        vars(variant).update(model=structure, queries=self._queries, parts=self._parts)
        self._board = Board(variant, About(case=name))
        self._board.has_unit_load = is_unit
        self._written = 0

    def work(self, effect: Effect) -> Working:
        name, unit = f"effect {len(self._parts)}", self._board.variant.meaning(effect).unit
        self._queries[name], self._parts[name] = effect, Part(name, name, "number", None, effect, unit)
        work(self._board, [name])
        answer, steps = self._board.answers.get(name), self._board.solution().steps
        if answer is None or answer.source is None:
            raise NoHandRouteError(self._board.detours.get(name, "a load case has no hand solution"))
        new, self._written = steps[self._written :], len(steps)
        return Working(new, answer.source)
