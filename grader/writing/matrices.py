"""Matrices and equations between them, as blocks of a worked solution."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from grader.mechanics.matrix.equilibrium import Array

_FIGURES = range(4, 10)
#: The printed numbers must give the printed result within this share of it.
_AGREEMENT = 1.5e-3


@dataclass(frozen=True)
class Matrix:
    """A vector has one column. An entry is a number, or text in which `D_{1}` sets a subscript."""

    entries: tuple[tuple[float | str, ...], ...]
    #: Labels, such as code numbers. As in the books, those of the rows stand on the right.
    rows: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()
    #: It is partitioned after this many rows and columns.
    split: int = 0

    @classmethod
    def of(
        cls,
        entries: Iterable[Iterable[float | str]],
        rows: Iterable[str] = (),
        columns: Iterable[str] = (),
        split: int = 0,
    ) -> Matrix:
        return cls(tuple(map(tuple, entries)), tuple(rows), tuple(columns), split)

    @property
    def unlabelled(self) -> Matrix:
        return replace(self, rows=(), columns=())

    def rounded(self, figures: int) -> Array:
        return np.array([[float(f"{each:.{figures}g}") for each in row] for row in self.entries])


@dataclass(frozen=True, eq=False)
class MatrixEquation:
    title: str
    #: Matrices, with the signs and symbols that stand between them.
    terms: tuple[str | Matrix, ...]
    figures: int = _FIGURES[0]

    @classmethod
    def to_enough_figures(cls, title: str, terms: tuple[str | Matrix, ...]) -> MatrixEquation:
        """For A x = y, or A x ± b = y. It has extra figures only where large terms nearly cancel."""
        matrix, vector, *others, _ = _matrices(terms)
        sign = -1 if "−" in terms else 1

        def result(figures: int) -> Array:
            rest = sum(each.rounded(figures) for each in others)
            return matrix.rounded(figures) @ vector.rounded(figures) + sign * rest

        return cls(title, terms, _enough_figures(result))

    @classmethod
    def to_solve(cls, title: str, terms: tuple[str | Matrix, ...]) -> MatrixEquation:
        """For A x = b, with figures enough that solving it afresh gives the printed x."""
        matrix, _, loads = _matrices(terms)
        return cls(
            title, terms, _enough_figures(lambda n: np.linalg.pinv(matrix.rounded(n)) @ loads.rounded(n))
        )


def _matrices(terms: Sequence[str | Matrix]) -> list[Matrix]:
    return [term for term in terms if isinstance(term, Matrix)]


def _enough_figures(result: Callable[[int], Array]) -> int:
    exact = result(17)
    # A result near zero is compared with the others.
    allowed = _AGREEMENT * np.maximum(np.abs(exact), 0.1 * np.abs(exact).max())
    return next((n for n in _FIGURES if (np.abs(result(n) - exact) <= allowed).all()), _FIGURES[0])
