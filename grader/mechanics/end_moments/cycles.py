"""Moment distribution, with every joint balanced at once in each cycle."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from .factors import Factors
from .layout import End, Node, far_end

#: A column of the table: a member's end, or the rotational spring at a node.
Column = End | Node
Row = dict[Column, float]
#: Each cycle at least halves the total that is out of balance, so this many leave only round-off.
_ENOUGH = 60


class Cycle(NamedTuple):
    balance: Row
    carry_over: Row


def cycles(factors: Factors, start: Mapping[Column, float], couples: Mapping[Node, float]) -> Iterator[Cycle]:
    """Until nothing is left to balance. The moments at each node must add up to its clockwise couple."""
    shares = {node: shares_at(factors, node) for node in factors.nodes}
    unbalanced = {
        node: sum(start.get(column, 0.0) for column in columns) - couples.get(node, 0.0)
        for node, columns in shares.items()
    }
    noise = 1e-14 * max(map(abs, [*start.values(), *couples.values()]), default=0.0)
    for _ in range(_ENOUGH):
        balance = {
            column: -share * moment
            for node, moment in unbalanced.items()
            for column, share in shares[node].items()
            if abs(moment) > noise
        }
        if not balance:
            return
        carried: Row = {
            far_end(end): moment * factors.carry_over(end)
            for end, moment in balance.items()
            if not isinstance(end, Node) and factors.carry_over(end)
        }
        yield Cycle(balance, carried)
        unbalanced = {node: sum(carried.get(column, 0.0) for column in shares[node]) for node in shares}


def shares_at(factors: Factors, node: Node) -> Row:
    """The distribution factors at a node. They add up to 1."""
    shares: Row = {end: factors.distribution(end) for end in factors.framework.ends_at[node]}
    if spring := factors.spring_at(node):
        shares[node] = spring / factors.joint_stiffness(node)
    return shares
