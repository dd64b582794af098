"""The table of moment distribution, as books print it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from grader.core.printing import quantity
from grader.mechanics.end_moments.cycles import Column, Cycle, Row, cycles, shares_at
from grader.mechanics.end_moments.layout import End, Node
from grader.writing.algebra import Expression, Value, total
from grader.writing.steps import Cell, Table

from .notation import Notation, found_in_table

#: A cycle is printed if it changes some moment by more than this share of the largest.
_WORTH_PRINTING = 0.005


def write_table(
    notation: Notation,
    start: Mapping[Column, Expression],
    couples: Mapping[Node, float],
    sums: Mapping[End, Value],
) -> Table:
    """Distribute the `start` moments, and find the `sums`. An end with no sum is known already."""
    board, factors, layout = notation.board, notation.factors, notation.layout
    shares: Row = {end: factors.distribution(end) for end in (*notation.framework.ends, *notation.overhangs)}
    for node in factors.nodes:
        shares |= shares_at(factors, node)
    columns = sorted(
        shares,
        key=lambda c: (
            (layout.joints.index(c[0]), math.inf) if isinstance(c, Node) else notation.column_order(c)
        ),
    )
    first = {column: moment.number for column, moment in start.items()}
    to_balance = {
        node: couples.get(node, 0.0)
        - sum(first.get(end, 0.0) for end in notation.overhangs if layout.node(end) == node)
        for node in factors.nodes
    }
    every = list(cycles(factors, first, to_balance))
    largest = max(map(abs, [*first.values(), *couples.values()]), default=0.0) or 1.0
    decimals = max(0, 3 - math.floor(math.log10(largest * (1 - 1e-9))))
    printed = list(_printed_rows(every, largest))
    added = {c: math.fsum(row.get(c, 0.0) for cycle in every for row in cycle) for c in columns}
    rest = {c: added[c] - sum(row.get(c, 0.0) for _, row in printed) for c in columns}
    has_rest = any(round(moment, decimals) for moment in rest.values())

    def cells(row: Mapping[Column, float]) -> Iterator[str]:
        return (_fixed(row[c], decimals) if round(row.get(c, 0.0), decimals) else "" for c in columns)

    def footer(column: Column) -> Cell:
        formula = total([start.get(column, 0.0), added[column]])
        return (
            found_in_table(sums[column], formula)
            if not isinstance(column, Node) and column in sums
            else formula.number
        )

    rows: list[tuple[Cell, ...]] = [("DF", *(round(shares[column], 3) for column in columns))]
    rows += [(name, *cells(row)) for name, row in [("FEM", first), *printed, *[("Rest", rest)] * has_rest]]
    for node, couple in couples.items():
        if couple:
            board.write(
                f"The moments at {node.name} must add up to the couple there, "
                f"{quantity(couple, board.moment)} clockwise, and not to zero."
            )
    if not board.memo.get("distribution explained"):
        board.memo["distribution explained"] = True
        board.write(
            "To balance a joint (Bal.), reverse its unbalanced moment and share that by the factors (DF). "
            "Half of each share is carried over (CO) to a far end that is not pinned."
        )
    groups = [(joint, len(list(each))) for joint, each in groupby(column[0] for column in columns)]
    table = Table(
        f"Moments in {board.moment}, positive clockwise",
        ("End", *("Spring" if isinstance(column, Node) else column.name for column in columns)),
        tuple(rows),
        ("Sum", *map(footer, columns)),
        groups=(("Joint", 1), *groups),
    )
    board.write(table)
    if has_rest and not board.memo.get("rest explained"):
        board.memo["rest explained"] = True
        board.write(
            "“Rest” is the total of all later cycles, which by hand could be left out. Figures are rounded "
            "only for printing, so a column may miss its sum in the last place."
        )
    return table


def _printed_rows(every: Sequence[Cycle], largest: float) -> Iterator[tuple[str, Row]]:
    """The table ends on a balance, unless the last carry-over leaves nothing to balance."""
    for index, cycle in enumerate(every):
        yield "Bal.", cycle.balance
        if index and max(map(abs, cycle.balance.values())) < _WORTH_PRINTING * largest:
            return
        if cycle.carry_over:
            yield "CO", cycle.carry_over


def _fixed(moment: float, decimals: int) -> str:
    return f"{moment:.{decimals}f}".replace("-", "−")
