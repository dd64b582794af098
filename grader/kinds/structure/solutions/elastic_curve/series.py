"""Sums of Macaulay's terms: the moment, the slope or the deflection along a beam, in one expression."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from grader.mechanics import polynomials as poly
from grader.mechanics.model import Side
from grader.mechanics.piecewise import Piecewise, distinct
from grader.writing.algebra import Bracket, Expression, Value, X, fraction, product, total, written


class Term(NamedTuple):
    """size · factor · ⟨x − start⟩ⁿ / n!. In this form, integrating it only raises the power."""

    size: float
    start: float
    power: int
    #: A reaction or a constant, which may still be unknown.
    factor: Value | None = None

    @property
    def number(self) -> float:
        return self.size * (self.factor.number if self.factor else 1.0)

    def times(self, distance: Expression | None) -> Expression:
        """Written with this in place of its bracket. None leaves the bracket out."""
        size = product([abs(self.size), self.factor or 1.0])
        size = fraction(size, math.factorial(self.power)) if self.power > 1 else size
        reach = 1.0 if distance is None else distance if self.power == 1 else distance**self.power
        return product([math.copysign(1.0, self.size), size, reach])


@dataclass(frozen=True)
class Series:
    terms: tuple[Term, ...]
    #: Places closer than this are the same place.
    gap: float

    def plus(self, terms: Iterable[Term]) -> Series:
        return Series((*self.terms, *terms), self.gap)

    def scaled(self, factor: float) -> Series:
        terms = (term._replace(size=factor * term.size) for term in self.terms)
        return Series(tuple(terms) if factor else (), self.gap)

    def integral(self) -> Series:
        return Series(tuple(term._replace(power=term.power + 1) for term in self.terms), self.gap)

    def derivative(self) -> Series:
        return Series(tuple(t._replace(power=t.power - 1) for t in self.terms if t.power), self.gap)

    def before(self, x: float) -> Series:
        """Without the terms that begin at x or beyond it."""
        return Series(tuple(term for term in self.terms if term.start < x - self.gap), self.gap)

    def beyond(self, x: float) -> Series:
        """The same sum past x, with each term that begins earlier written in the distance from x."""
        terms = [
            Term(t.size * (x - t.start) ** drop / math.factorial(drop), x, t.power - drop, t.factor)
            for t in self.terms
            if t.start < x
            for drop in range(t.power, -1, -1)
        ]
        terms.sort(key=lambda term: term.power)
        return Series((*terms, *(term for term in self.terms if term.start >= x)), self.gap)

    def in_numbers(self) -> Series:
        """With the number put in for each quantity that is known, and with like terms gathered."""
        sizes: dict[tuple[float, int, Value | None], list[float]] = {}
        for term in self.terms:
            unknown = term.factor if term.factor and not term.factor.is_known else None
            start = next((at for at, *_ in sizes if abs(at - term.start) <= self.gap), term.start)
            sizes.setdefault((start, term.power, unknown), []).append(term.size if unknown else term.number)
        terms = (
            Term(sum(each), *key)
            for key, each in sizes.items()
            if abs(sum(each)) > 1e-10 * max(map(abs, each))
        )
        return Series(tuple(terms), self.gap)

    @property
    def unknowns(self) -> tuple[Value, ...]:
        return tuple(dict.fromkeys(t.factor for t in self.terms if t.factor and not t.factor.is_known))

    @property
    def has_brackets(self) -> bool:
        return any(term.start > self.gap for term in self.terms)

    def written(self, start: float = 0.0) -> Expression:
        """For x beyond `start`. A term that begins before then needs no Macaulay's bracket."""

        def distance(term: Term) -> Expression | None:
            if term.start > start + self.gap:
                return Bracket(term.start)
            return (X - term.start if term.start > self.gap else X) if term.power else None

        return total(term.times(distance(term)) for term in self.terms)

    def at(self, x: float, side: Side = "after") -> Expression:
        """With x put in, and without the terms that are then zero."""

        def counts(term: Term) -> bool:
            is_here = abs(x - term.start) <= self.gap
            is_step_taken = side != "before" or term.start <= self.gap
            return (not term.power and is_step_taken) if is_here else term.start < x

        return total(t.times(written(x - t.start) if t.power else None) for t in self.terms if counts(t))

    def curve(self, start: float, end: float) -> Piecewise:
        """Every quantity in it must be known."""
        marks = (term.start for term in self.terms)
        xs = [start, *distinct((x for x in marks if start + self.gap < x < end - self.gap), self.gap)]
        pieces = []
        for x in xs:
            piece: poly.Polynomial = (0.0,)
            for term in (term for term in self.terms if term.start <= x + self.gap):
                monomial = (*[0.0] * term.power, term.number / math.factorial(term.power))
                piece = poly.add(piece, poly.shift(monomial, x - term.start))
            pieces.append(piece)
        return Piecewise((*xs, end), tuple(pieces))


def series_of(curve: Piecewise, noise: float) -> Series:
    """The terms that add up to a curve, with the first piece written in x itself."""
    terms = (
        Term(size * math.factorial(power), start, power)
        for start, step in curve.macaulay_terms(noise)
        for power, size in enumerate(step)
        if size
    )
    return Series(tuple(terms), curve.gap)
