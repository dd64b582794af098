"""Integrals along a rib, as sums over a few points in a table."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from grader.core.prose import headed
from grader.core.units import Unit
from grader.mechanics.curved.arches import Station, chain, rib
from grader.mechanics.model import Member
from grader.writing.algebra import Expression, Value, total
from grader.writing.board import Board, worked
from grader.writing.steps import Cell, Table

#: Each stretch gets the fewest points that bring its sums within this share of the integrals.
_ACCURACY = 2e-7
_MOST_POINTS = 10


class Reach(NamedTuple):
    """A stretch of one half of the rib, between two x, in which no force changes its formula."""

    member: Member
    low: float
    high: float


class Column(NamedTuple):
    symbol: str
    unit: Unit
    at: Callable[[Station], float]


class Weight(NamedTuple):
    """What each product is multiplied by: the length that a point stands for, perhaps over a stiffness."""

    symbol: str
    unit: Unit
    at: Callable[[Member, Station], float]


class Product(NamedTuple):
    first: Column
    second: Column
    #: Of its sum.
    unit: Unit


def summed(
    board: Board,
    caption: str,
    reaches: Sequence[Reach],
    weight: Weight,
    products: Sequence[Product],
    over: str = "",
) -> list[Value]:
    """Write the table, and return each product's sum. `over` names a rigidity that is left as letters."""
    structure = board.variant.analysis.structure
    x0, y0 = structure.joints[chain(structure)[0]]
    if "how to sum" not in board.memo:
        board.memo["how to sum"] = True
        board.write(
            "This integral along the rib is found numerically, as a sum over a few points "
            "between each load or joint and the next. Each point stands for a length Δs of the rib. The "
            "points and their lengths are those of Gauss's rule, which needs far fewer than Simpson's."
        )
    points = _points(board, reaches, weight, products)
    columns = list(dict.fromkeys(column for product in products for column in product[:2]))
    headings = [
        "Point",
        headed("x", board.length),
        headed("y", board.length),
        headed(weight.symbol, weight.unit),
    ]
    headings += (headed(column.symbol, column.unit) for column in columns)
    rows: list[list[Cell]] = [
        [str(number), at.x - x0, at.y - y0, weight.at(member, at), *(column.at(at) for column in columns)]
        for number, (member, at) in enumerate(points, 1)
    ]
    names = [
        f"{first.symbol}{second.symbol} {weight.symbol}" + f"/{over}" * bool(over)
        for first, second, _ in products
    ]
    terms = [[_term(weight, product, *point) for point in points] for product in products]
    sums = [
        worked(f"Σ{name}", _sum(each), product.unit)
        for name, each, product in zip(names, terms, products, strict=True)
    ]
    if len(products) > 2:
        board.write(Table(caption, tuple(headings), tuple(map(tuple, rows))))
        listed = tuple((headed(each.value.symbol, each.value.unit), each) for each in sums)
        board.write(Table("The sums of its products", ("Sum", "Value"), listed))
    else:
        footer: tuple[Cell, ...] = ("Sum", *[""] * (len(headings) - 1), *sums)
        headings += (headed(name, product.unit) for name, product in zip(names, products, strict=True))
        body = tuple((*row, *cells) for row, *cells in zip(rows, *terms, strict=True))
        board.write(Table(caption, tuple(headings), body, footer))
    return [each.value for each in sums]


def _sum(terms: Sequence[float]) -> Expression:
    """Terms that cancel to within the rule's accuracy add up to zero."""
    return total(terms if abs(sum(terms)) > 50 * _ACCURACY * sum(map(abs, terms)) else [])


def _term(weight: Weight, product: Product, member: Member, at: Station) -> float:
    return product.first.at(at) * product.second.at(at) * weight.at(member, at)


def _points(
    board: Board, reaches: Sequence[Reach], weight: Weight, products: Sequence[Product]
) -> list[tuple[Member, Station]]:
    curve = rib(board.variant.analysis.structure)

    def terms(reach: Reach, count: int) -> np.ndarray:
        stations = curve.stations(reach.low, reach.high, count)
        return np.array([[_term(weight, each, reach.member, at) for each in products] for at in stations])

    finest = [terms(reach, _MOST_POINTS + 2) for reach in reaches]
    allowed = _ACCURACY * np.abs(np.vstack(finest)).sum(axis=0)
    found = []
    for reach, fine in zip(reaches, finest, strict=True):
        enough = (
            n for n in range(2, _MOST_POINTS) if all(abs(terms(reach, n).sum(0) - fine.sum(0)) <= allowed)
        )
        stations = curve.stations(reach.low, reach.high, next(enough, _MOST_POINTS))
        found += [(reach.member, station) for station in stations]
    return found
