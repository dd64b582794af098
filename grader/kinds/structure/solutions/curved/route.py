"""The order in which the free bodies of a cable or an arch give their unknowns."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from grader.core.prose import listed, uncapitalised
from grader.kinds.structure.solutions.equilibrium.actions import WrittenAction
from grader.kinds.structure.solutions.equilibrium.independence import independent_rows
from grader.kinds.structure.solutions.equilibrium.written_bodies import EquationChoice
from grader.mechanics.model import Vector
from grader.writing.algebra import Value
from grader.writing.board import Board, NoHandRouteError, PlannedEquation, coefficient

ALONG_X, ALONG_Y = EquationChoice("x", (1.0, 0.0)), EquationChoice("y", (0.0, 1.0))


def about(centre: Vector, name: str) -> EquationChoice:
    return EquationChoice(name, (0.0, 0.0, 1.0), centre)


@dataclass(frozen=True, eq=False)
class Body:
    title: str
    hint: str
    #: The reactions and the forces at its cuts.
    actions: Sequence[WrittenAction]
    #: The best first. More may be offered than are independent.
    choices: Sequence[EquationChoice]
    #: Draws the body, writes the resultants of its loads, and returns those loads.
    introduce: Callable[[], Sequence[WrittenAction]]


class _Option(NamedTuple):
    body: Body
    choice: EquationChoice
    #: Without the loads, which do not change what an equation can find.
    balance: PlannedEquation
    unknowns: frozenset[Value]


class _Move(NamedTuple):
    options: tuple[_Option, ...]
    finds: frozenset[Value]


class Route:
    def __init__(self, board: Board, bodies: Sequence[Body], *, is_brief: bool = False) -> None:
        """`is_brief` writes into the current step."""
        self.board, self.is_brief = board, is_brief
        self._options: dict[Body, list[_Option]] = {}
        for body in bodies:
            balances = ((choice, choice.written(body.actions)) for choice in body.choices)
            self._options[body] = [
                _Option(body, choice, balance, frozenset(balance.unknowns)) for choice, balance in balances
            ]
        self._moves: list[_Move] = []
        self._planned: set[Value] = set()
        self._visited: set[Body] = set()
        while moves := self._one_at_a_time() or self._a_pair() or self._all_together():
            self._moves += moves
            self._planned.update(*(move.finds for move in moves))

    def find(self, values: Iterable[Value]) -> None:
        """Write the steps that find these values, leaving out those already written."""
        wanted = {value for value in values if not value.is_known}
        if missing := wanted - self._planned:
            raise NoHandRouteError(f"no free body gives {min(value.symbol for value in missing)}")
        needed: list[_Move] = []
        for move in reversed(self._moves):
            if move.finds & wanted:
                needed.append(move)
                wanted.update(v for option in move.options for v in option.unknowns if not v.is_known)
        loads: dict[Body, Sequence[WrittenAction]] = {}
        for move in reversed(needed):
            bodies = list(dict.fromkeys(option.body for option in move.options))
            if any(body not in loads for body in bodies):
                self._begin(bodies)
                loads = {body: body.introduce() for body in bodies}
            if len(move.options) > 1:
                self.board.write("No equation has a single unknown, so solve these together.")
            self.board.solve(
                *(choice.written([*body.actions, *loads[body]]) for body, choice, *_ in move.options)
            )

    def _begin(self, bodies: Sequence[Body]) -> None:
        if self.is_brief:
            self.board.write(
                f"{listed([bodies[0].title, *(uncapitalised(body.title) for body in bodies[1:])])}:"
            )
        elif len(bodies) == 1:
            self.board.step(bodies[0].title + ", again" * (bodies[0] in self._visited), bodies[0].hint)
        else:
            second = uncapitalised(bodies[1].title)
            title = (
                f"{bodies[0].title}, with {second}" if len(bodies) == 2 else "Several free bodies together"
            )

            self.board.step(title, " ".join(body.hint for body in bodies[:2]))
        self._visited.update(bodies)

    def _one_at_a_time(self) -> list[_Move]:
        """Find all that can be found from the first free body that gives any unknown."""
        for options in self._options.values():
            found, moves = set(self._planned), []
            while single := next((o for o in options if len(o.unknowns - found) == 1), None):
                moves.append(_Move((single,), single.unknowns - found))
                found |= single.unknowns
            if moves:
                return moves
        return []

    def _open(self) -> list[_Option]:
        return [o for options in self._options.values() for o in options if o.unknowns - self._planned]

    def _a_pair(self) -> list[_Move]:
        sharing: dict[frozenset[Value], list[_Option]] = defaultdict(list)
        for option in self._open():
            if len(unknowns := option.unknowns - self._planned) == 2:
                sharing[unknowns].append(option)
                if len(pair := _independent(sharing[unknowns], unknowns)) == 2:
                    return [_Move(pair, unknowns)]
        return []

    def _all_together(self) -> list[_Move]:
        options = self._open()
        unknowns = frozenset(value for option in options for value in option.unknowns - self._planned)
        chosen = _independent(options, unknowns)
        return [_Move(chosen, unknowns)] if unknowns and len(chosen) == len(unknowns) else []


def _independent(options: Sequence[_Option], unknowns: frozenset[Value]) -> tuple[_Option, ...]:
    rows = [[coefficient(option.balance, value) for value in unknowns] for option in options]
    matrix = np.array([np.array(row) / np.linalg.norm(row) for row in rows]).reshape(len(rows), len(unknowns))
    return tuple(options[row] for row in independent_rows(matrix, 1e-7))
