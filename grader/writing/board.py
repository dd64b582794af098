"""The board on which a worked solution is written, step by step.

Each `Topic`, such as virtual work, writes its equations here. The board also solves them, so the printed
results always come from the printed equations.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeVar

import numpy as np

from grader.core.prose import uncapitalised
from grader.core.units import FORCE, LENGTH, LINE_LOAD, MOMENT, NUMBER, UNITLESS, Dimension, Unit
from grader.mechanics import polynomials as poly
from grader.mechanics.piecewise import Piecewise
from grader.mechanics.polynomials import Polynomial
from grader.problem.parts import diagram_key
from grader.problem.variants import Variant

from .algebra import (
    ANYTHING,
    ZERO,
    About,
    Expression,
    Number,
    Operand,
    Sense,
    Value,
    evaluate,
    exactly,
    expression,
    values_in,
)
from .naming import named_in
from .steps import Answer, Block, Finding, Simultaneous, Solution, Step, Table, Worked, WrittenEquation

_Kept = TypeVar("_Kept")


class NoHandRouteError(Exception):
    """No hand method can work out a part. The message tells the problem's author why."""


class PlannedEquation(NamedTuple):
    """An equation that is not yet written down."""

    heading: str
    left: Expression
    right: Expression = ZERO

    @property
    def unknowns(self) -> tuple[Value, ...]:
        return tuple(value for value in values_in(self.left, self.right) if not value.is_known)


class Board:
    def __init__(self, variant: Variant, loading: About = ANYTHING) -> None:
        self.variant = variant
        #: The load case, if the problem has several. It is kept from step to step, and may become a
        #: subscript.
        self.loading = loading
        #: True on a scratch board whose only load is Q, the unit load of an influence line.
        self.has_unit_load = False
        #: Subscripts for the results written next, used if two share a symbol. Each step resets it.
        self.about = ANYTHING
        self.units = variant.problem.units
        self.force, self.length = self.units.unit(FORCE), self.units.unit(LENGTH)
        self.moment, self.line_load = self.units.unit(MOMENT), self.units.unit(LINE_LOAD)
        #: Working that several topics share, so that it is written once.
        self.memo: dict[Hashable, Any] = {}
        self.answers: dict[str, Answer] = {}
        self.detours: dict[str, str] = {}
        self._steps: list[tuple[Step, list[Block]]] = []
        self._title = ""
        self._awaited: dict[Value, list[str]] = {}
        #: Inside `back_at`, the blocks that are waiting to be put in an earlier step.
        self._inserted: list[Block] | None = None

    def once(self, key: Hashable, make: Callable[[], _Kept]) -> _Kept:
        """What `make` returns. It is called only the first time, so its steps are not written twice."""
        if key not in self.memo:
            self.memo[key] = make()
        kept: _Kept = self.memo[key]
        return kept

    def step(self, title: str, hint: str = "", *, one_hint: str = "") -> None:
        """Begin a step. What is written next belongs to it."""
        title = f"{self._title}: {uncapitalised(title)}" if self._title else title
        self._steps.append((Step(title, (), hint, one_hint), []))
        self.about = ANYTHING

    def write(self, *blocks: Block) -> None:
        (self._steps[-1][1] if self._inserted is None else self._inserted).extend(blocks)
        for block in blocks:
            for value in block.finds if isinstance(block, Table) else named_in(block):
                if not value.is_written:
                    about = value.about if value.is_given else value.about.within(self.about)
                    value.about, value.is_written = about.within(self.loading), True

    def write_first(self, block: Block) -> None:
        """Put a block before all that is written so far."""
        if first := next((blocks for _, blocks in self._steps if blocks), None):
            first.insert(0, block)

    @contextmanager
    def back_at(self, result: Table | Value) -> Iterator[None]:
        """Write under this table, or under the equation that found this value, after any answers there.

        It puts an answer beside its working when other steps have been written since.
        """
        inserted: list[Block] = []
        self._inserted = inserted
        try:
            yield
        finally:
            self._inserted = None
        for _, blocks in self._steps:
            for index, block in enumerate(blocks, 1):
                if block is result or (
                    isinstance(block, WrittenEquation | Simultaneous) and result in block.finds
                ):
                    while index < len(blocks) and isinstance(blocks[index], Answer):
                        index += 1
                    blocks[index:index] = inserted
                    return
        self.write(*inserted)

    def solve(self, *balances: PlannedEquation) -> None:
        """Write equations that are linear in as many unknowns as there are of them, and find those."""
        unknowns = tuple(dict.fromkeys(value for balance in balances for value in balance.unknowns))
        if len(unknowns) != len(balances):
            raise LookupError(f"{len(balances)} equations cannot find {[v.symbol for v in unknowns]}")
        equations = [WrittenEquation(each.left, each.right, each.heading, each.unknowns) for each in balances]
        rows = [[coefficient(each, value) for value in unknowns] for each in balances]
        rests = [poly.scale(_residual(each), -1.0) for each in balances]
        if len(balances) == 1:
            unknowns[0].terms = tuple(term / rows[0][0] + 0.0 for term in rests[0])
            self.write(equations[0])
        else:
            found = np.linalg.solve(rows, [rest[0] for rest in rests]).tolist()
            for value, number in zip(unknowns, found, strict=True):
                value.terms = (number if abs(number) > 1e-11 * max(map(abs, found)) else 0.0,)
            self.write(Simultaneous(tuple(equations), unknowns))
        self._found(unknowns)

    def let(
        self,
        symbol: str,
        formula: Operand,
        unit: Unit = UNITLESS,
        sense: Sense | None = None,
        heading: str = "",
        *,
        of: str = "",
    ) -> Value:
        """Write `symbol = formula` and work it out. `of` is its subscript, if it needs one."""
        return self.define(Value(symbol, unit, sense, about=About(of)), formula, heading)

    def define(self, value: Value, formula: Operand, heading: str = "") -> Value:
        value.terms = evaluate(expression(formula))
        self.write(WrittenEquation(value, expression(formula), heading, (value,)))
        self._found([value])
        return value

    def check(self, balance: PlannedEquation) -> None:
        """Write an equation whose every quantity is known."""
        self.write(WrittenEquation(balance.left, balance.right, balance.heading))

    def state(self, reason: str, values: Sequence[Value], number: float = 0.0) -> None:
        """Write results that follow by inspection or by assumption."""
        for value in values:
            value.terms = (number,)
        self.write(Finding(reason, tuple(values)))
        self._found(values)

    def report(self, reason: str, found: Mapping[Value, float]) -> None:
        """Write results that are read from the block above, such as the entries of a vector."""
        for value, number in found.items():
            value.terms = (number,)
        if found:
            self.write(Finding(reason, tuple(found)))
            self._found(found)

    def answer(self, part: str, result: Any) -> None:
        """Write a part's final answer.

        `result` is an expression in the file's units, or a word, a count, a list or a `Piecewise`.
        """
        factor = self.factor(part)
        source = result if isinstance(result, Expression) else None
        if source is not None:
            terms = [term * factor + 0.0 for term in evaluate(source)]
            query = self.variant.queries.get(part)
            result = terms if query and self.variant.meaning(query).kind == "function" else terms[0]
        elif isinstance(result, Piecewise):
            result = diagram_key(result.scaled(factor))
        self.answers[part] = Answer(part, result, source)
        self.write(self.answers[part])

    def answer_when_found(self, part: str, value: Value) -> None:
        """Write the part's answer straight after the equation that finds `value`, or now if it is known."""
        if value.is_known:
            self.answer(part, value)
        else:
            self._awaited.setdefault(value, []).append(part)

    def _found(self, values: Iterable[Value]) -> None:
        for value in values:
            for part in self._awaited.pop(value, []):
                self.answer(part, value)

    def factor(self, part: str) -> float:
        """The factor that converts a result from the file's units to the unit in which the part is asked."""
        if self.variant.parts[part].kind == "symbolic":
            return 1.0
        query, unit = self.variant.queries.get(part), self.variant.parts[part].unit
        native = self.variant.meaning(query).unit if query else self.units.unit(unit.dimension)
        return native.size / unit.size

    def aside(self) -> Board:
        """A scratch board, for working that is too long to print and of which only the result is used."""
        board = Board(self.variant, self.loading)
        board.step("Aside")
        return board

    def beside(
        self, variant: Variant, title: str, loading: About = ANYTHING, per: Dimension = NUMBER
    ) -> Board:
        """A board for another load case, which writes on this one's page. `title` goes before its steps' own.

        Its forces are for each unit of `per`, so under a unit load they are plain numbers.
        """
        board = Board(variant, loading)
        board.force, board.moment = (self.units.unit(each.times(per, -1)) for each in (FORCE, MOMENT))
        board.answers, board.detours = self.answers, self.detours
        board._steps, board._title = self._steps, ": ".join(filter(None, (self._title, title)))
        return board

    def solution(self) -> Solution:
        steps = (dataclasses.replace(step, blocks=tuple(blocks)) for step, blocks in self._steps if blocks)
        return Solution(tuple(steps), self.detours)


def worked(symbol: str, formula: Operand, unit: Unit = UNITLESS, sense: Sense | None = None) -> Worked:
    """A table's cell. Its `.value` can be used by later cells and steps."""
    return Worked(Value(symbol, unit, sense, evaluate(expression(formula))), expression(formula))


def coefficient(balance: PlannedEquation, unknown: Value) -> float:
    """What multiplies the unknown, once everything is moved to the left."""
    # Evaluate with the unknown at zero and at a large value, so that round-off does not hide the change.
    rest = _residual(balance)[0]
    probe = 1e6 * max(1.0, abs(rest))
    return (_residual(balance, unknown, probe)[0] - rest) / probe


def _residual(balance: PlannedEquation, unknown: Value | None = None, probe: float = 0.0) -> Polynomial:
    def read(leaf: Number | Value) -> Polynomial:
        is_unknown = isinstance(leaf, Value) and not leaf.is_known
        return (probe if leaf is unknown else 0.0,) if is_unknown else exactly(leaf)

    return evaluate(balance.left - balance.right, read)
