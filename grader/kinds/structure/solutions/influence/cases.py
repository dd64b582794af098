"""Working out one effect under other loads, such as a unit load, on a scratch board."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from grader.core import printing
from grader.core.prose import uncapitalised
from grader.mechanics.model import ROUND_OFF, Load, Structure
from grader.mechanics.moving_loads.influence import loads_at, runway_joints
from grader.mechanics.queries import Effect, Reaction
from grader.problem.parts import Part
from grader.problem.variants import Variant
from grader.writing.algebra import About, Expression, Value, expression, values_in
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


def variant_under(
    source: Variant, loads: Iterable[Load], queries: dict[str, Effect], parts: dict[str, Part]
) -> Variant:
    variant = type(source)(source.problem, source.plan, source.values)
    structure = replace(source.analysis.structure, loads=tuple(loads))
    # A variant works these out when first asked, unless it has them already.
    vars(variant).update(model=structure, queries=queries, parts=parts)
    return variant


class LoadCase:
    """The problem's structure under other loads. What one effect needed is not worked again for the next."""

    def __init__(self, board: Board, loads: Iterable[Load], name: str, *, is_unit: bool = False) -> None:
        self._queries: dict[str, Effect] = {}
        self._parts: dict[str, Part] = {}
        variant = variant_under(board.variant, loads, self._queries, self._parts)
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


def joint_under(structure: Structure, x: float) -> str | None:
    """The joint of the load's path that stands at x."""
    gap = ROUND_OFF * structure.size
    return next(
        (joint for joint in runway_joints(structure) if abs(structure.joints[joint][0] - x) <= gap), None
    )


def by_inspection(board: Board, effect: Effect, x: float) -> float | None:
    """The effect of a unit load at x, if that load stands on a rigid support and so goes straight into it."""
    structure = board.variant.analysis.structure
    joint = joint_under(structure, x)
    for support in (support for support in structure.supports if support.joint == joint):
        restraints = support.restraints(structure.dimensions)
        if any(line and line[1] == 1 and not flexibility for line, flexibility in restraints):
            return float(effect in (Reaction(support.joint), Reaction(support.joint, "y")))
    return None


def unit_load_case(board: Board, effect: Effect, x: float, station: str | None = None) -> Working:
    structure = board.variant.analysis.structure
    if (known := by_inspection(board, effect, x)) is not None:
        return Working((), expression(known))
    loads = [load for load in loads_at(structure, x) if abs(load.force[1]) > ROUND_OFF]
    name = joint_under(structure, x) or station or f"x={printing.number(x)}"
    return LoadCase(board, loads, name, is_unit=len(loads) == 1).work(effect)
