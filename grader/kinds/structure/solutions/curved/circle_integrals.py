"""Virtual work through the bending of a circular rib, integrated exactly in the angle φ from its top."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import groupby
from math import cos, sin
from typing import NamedTuple

from grader.core import printing
from grader.core.prose import headed
from grader.core.units import LENGTH, Dimension
from grader.kinds.structure.solutions.energy.stiffnesses import Stiffness
from grader.kinds.structure.solutions.energy.work_tables import CAPTIONS
from grader.mechanics import polynomials as poly
from grader.mechanics.curved.arches import Circle
from grader.mechanics.model import Vector
from grader.mechanics.polynomials import Polynomial
from grader.writing.algebra import Expression, expression, total
from grader.writing.board import Board, worked
from grader.writing.steps import Cell, Points, Table

from .rib_sums import Reach

#: The powers of sin φ and of cos φ in a term.
Powers = tuple[int, int]
#: A function of φ: the coefficient of each of its terms.
Terms = Mapping[Powers, float]

#: On a shallow arch the terms nearly cancel, so a reader needs more figures than usual.
_FIGURES = 6
#: A sum smaller than this share of its terms is round-off.
_CANCELLED = 1e-12


class _Standard(NamedTuple):
    term: str
    integral: str
    at: Callable[[float], float]


#: Every term of a unit load's moment times the moment of a load that varies linearly.
_STANDARD: dict[Powers, _Standard] = {
    (0, 0): _Standard("", "φ", lambda a: a),
    (1, 0): _Standard("sin φ", "−cos φ", lambda a: -cos(a)),
    (0, 1): _Standard("cos φ", "sin φ", sin),
    (2, 0): _Standard("sin²φ", "φ/2 − (sin 2φ)/4", lambda a: a / 2 - sin(2 * a) / 4),
    (0, 2): _Standard("cos²φ", "φ/2 + (sin 2φ)/4", lambda a: a / 2 + sin(2 * a) / 4),
    (1, 1): _Standard("sin φ cos φ", "(sin²φ)/2", lambda a: sin(a) ** 2 / 2),
    (3, 0): _Standard("sin³φ", "(cos³φ)/3 − cos φ", lambda a: cos(a) ** 3 / 3 - cos(a)),
    (2, 1): _Standard("sin²φ cos φ", "(sin³φ)/3", lambda a: sin(a) ** 3 / 3),
    (4, 0): _Standard(
        "sin⁴φ", "3φ/8 − (sin 2φ)/4 + (sin 4φ)/32", lambda a: 3 * a / 8 - sin(2 * a) / 4 + sin(4 * a) / 32
    ),
    (3, 1): _Standard("sin³φ cos φ", "(sin⁴φ)/4", lambda a: sin(a) ** 4 / 4),
}


class Moments(NamedTuple):
    """The bending moment under one load case."""

    symbol: str
    in_reach: Mapping[Reach, Terms]
    #: Of the case's forces.
    force: Dimension


class CircleIntegrals:
    def __init__(self, board: Board, circle: Circle, origin: Vector, stiffness: Stiffness) -> None:
        """x and y are measured from `origin`."""
        self.board, self.circle, self.stiffness = board, circle, stiffness
        self.centre = circle.centre[0] - origin[0], circle.centre[1] - origin[1]

    def in_angle(self, of_x: Polynomial, times_y: float) -> Terms:
        """A polynomial in x plus a multiple of y, as a function of φ."""
        (across, up), radius = self.centre, self.circle.radius
        sines = poly.add(poly.stretch(poly.shift(of_x, across), radius), (times_y * up,))
        terms = {(power, 0): each for power, each in enumerate(sines)} | {(0, 1): times_y * radius}
        noise = _CANCELLED * max(map(abs, terms.values()))
        return {powers: each for powers, each in terms.items() if abs(each) > noise}

    def work(self, pairs: Sequence[tuple[Moments, Moments]]) -> list[Expression]:
        """Write the working, and return the work of each virtual case through its real one."""
        cases = list({case.symbol: case for pair in pairs for case in pair}.values())
        reaches = list(cases[0].in_reach)
        self._substitute()
        self.board.write(Points(tuple(line for case in cases for line in self._in_words(case))))
        products = [
            {reach: _product(virtual.in_reach[reach], real.in_reach[reach]) for reach in reaches}
            for virtual, real in pairs
        ]
        self._list_integrals({powers for each in products for terms in each.values() for powers in terms})
        return self._tabulate(pairs, products)

    def _in_words(self, case: Moments) -> Iterator[str]:
        for text, group in groupby(case.in_reach, lambda reach: _text(case.in_reach[reach])):
            reaches = list(group)
            limits = self._limits(reaches[0]._replace(high=reaches[-1].high))
            yield f"From {limits}, {case.symbol}(φ) = {text}"

    def _substitute(self) -> None:
        if "angle on a circle" not in self.board.memo:
            self.board.memo["angle on a circle"] = True
            x, y = (_text(self.in_angle(*each)) for each in (((0.0, 1.0), 0.0), ((0.0,), 1.0)))
            self.board.write(
                "Let φ be the angle at the circle's centre, clockwise from the vertical. "
                f"Then x = {x}, y = {y} and ds = r dφ, with φ in radians."
            )

    def _list_integrals(self, needed: set[Powers]) -> None:
        listed: set[Powers] = self.board.memo.setdefault("standard integrals", {(0, 0)})
        if new := [each for powers, each in _STANDARD.items() if powers in needed - listed]:
            listed |= needed
            self.board.write(
                "Multiply out, and integrate each term:",
                Points(tuple(f"∫{each.term} dφ = {each.integral}" for each in new)),
            )

    def _tabulate(
        self, pairs: Sequence[tuple[Moments, Moments]], products: Sequence[Mapping[Reach, Terms]]
    ) -> list[Expression]:
        """There is a row for each pair, since a fixed arch has nine of them."""
        stiffness, reaches = self.stiffness, list(products[0])
        rows: list[tuple[Cell, ...]] = []
        if stiffness.heading:
            rows.append((stiffness.heading, *(stiffness.cell(reach.member) for reach in reaches), ""))
        found = []
        for (virtual, real), product in zip(pairs, products, strict=True):
            name = f"∫{virtual.symbol}{real.symbol} ds" + f"/{stiffness.over}" * bool(stiffness.over)
            unit = stiffness.unit(virtual.force.times(real.force).times(LENGTH, 3))
            shares = [
                self._integral(product[reach], reach) / expression(stiffness.divisor(reach.member)).number
                for reach in reaches
            ]
            summed = worked(f"Σ{name}", total(shares), unit)
            rows.append((headed(name, unit), *shares, summed))
            found.append(stiffness.finished(summed.value))
        self.board.write(Table(CAPTIONS["moment"], ("φ", *map(self._limits, reaches), "Sum"), tuple(rows)))
        return found

    def _angles(self, reach: Reach) -> list[float]:
        return [-math.atan2(*self.circle.tangent(x)[::-1]) for x in (reach.low, reach.high)]

    def _limits(self, reach: Reach) -> str:
        degrees = (round(math.degrees(angle), 9) + 0.0 for angle in self._angles(reach))
        return " to ".join(f"{printing.number(each, _FIGURES)}°" for each in degrees)

    def _integral(self, terms: Terms, reach: Reach) -> float:
        low, high = self._angles(reach)
        parts = [size * (_STANDARD[key].at(high) - _STANDARD[key].at(low)) for key, size in terms.items()]
        return self.circle.radius * sum(parts) if abs(sum(parts)) > _CANCELLED * sum(map(abs, parts)) else 0.0


def _product(first: Terms, second: Terms) -> Terms:
    found: dict[Powers, float] = defaultdict(float)
    for (sines, cosines), size in first.items():
        for (more_sines, more_cosines), other in second.items():
            found[sines + more_sines, cosines + more_cosines] += size * other
    return found


def _text(terms: Terms) -> str:
    text = ""
    for powers, coefficient in terms.items():
        size, term = printing.number(abs(coefficient), _FIGURES), _STANDARD[powers].term
        text += (" − " if coefficient < 0 else " + ") if text else "−" * (coefficient < 0)
        text += (term if term and size == "1" else f"{size} {term}".strip()).replace(" ", "\xa0")
    return text or "0"
