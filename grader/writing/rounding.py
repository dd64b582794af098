"""How many figures to print, so that a reader who repeats the arithmetic gets the printed result."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import zip_longest

import numpy as np

from grader.core import printing
from grader.core.units import Unit
from grader.mechanics.polynomials import Polynomial

from .algebra import Expression, Negative, Number, Sum, Value, evaluate, exactly
from .steps import Simultaneous, WrittenEquation

FIGURES = 4
_MOST_FIGURES = 9
#: The printed numbers must give the printed result within this share of it.
_AGREEMENT = 1.5e-3


def rounded(number: float, figures: int = FIGURES) -> float:
    """A number that one more figure would give exactly, such as 12.375, keeps that figure."""
    longer = float(f"{number:.{figures + 1}g}")
    return longer if math.isclose(longer, number, rel_tol=1e-11) else float(f"{number:.{figures}g}")


def figure(number: float, figures: int = FIGURES) -> str:
    return printing.number(rounded(number, figures), figures + 1)


def entry_text(number: float, figures: int = FIGURES) -> str:
    """A large entry keeps all of its whole digits, so that the entries of a sum are seen to add up."""
    digits = len(f"{abs(number):.0f}")
    return printing.number(number, digits) if figures < digits <= 7 else figure(number, figures)


def amount(number: float, unit: Unit) -> str:
    return printing.quantity(rounded(number), unit, FIGURES + 1)


def figures_for(equation: WrittenEquation | Simultaneous) -> int:
    """How many significant figures to print: more than usual only where large terms nearly cancel."""
    if isinstance(equation, Simultaneous):
        return next((n for n in range(FIGURES, _MOST_FIGURES) if _solves_alike(equation, n)), _MOST_FIGURES)
    difference = equation.left - equation.right
    sought = evaluate(difference, lambda leaf: (0.0,) if leaf in equation.finds else exactly(leaf))
    if not any(sought):
        # A result of zero is compared with the size of the terms that cancel to give it.
        sought = (max(abs(evaluate(term)[0]) for term in _terms(difference)),)
    for figures in range(FIGURES, _MOST_FIGURES):

        def printed(leaf: Number | Value, figures: int = figures) -> Polynomial:
            return tuple(
                rounded(term, FIGURES if leaf in equation.finds else figures) for term in exactly(leaf)
            )

        if len(equation.finds) != 1 or _is_within(evaluate(difference, printed), sought):
            return figures
    return _MOST_FIGURES


def _terms(tree: Expression) -> list[Expression]:
    if isinstance(tree, Sum | Negative):
        return [term for child in tree.children for term in _terms(child)]
    return [tree]


def _solves_alike(system: Simultaneous, figures: int) -> bool:
    """Whether the printed equations, solved afresh, give the printed results."""

    def residual(equation: WrittenEquation, moved: Value | None) -> float:
        def printed(leaf: Number | Value) -> Polynomial:
            if leaf in system.finds:
                return (leaf.number + scale * (leaf is moved),)
            return tuple(rounded(term, figures) for term in exactly(leaf))

        return evaluate(equation.left - equation.right, printed)[0]

    sizes = [value.number for value in system.finds]
    scale = max(map(abs, sizes)) or 1.0
    errors = [residual(each, None) for each in system.equations]
    rows = [
        [(residual(each, value) - error) / scale if value in each.finds else 0.0 for value in system.finds]
        for each, error in zip(system.equations, errors, strict=True)
    ]
    return _is_within(np.linalg.lstsq(rows, errors, rcond=None)[0].tolist(), sizes)


def _is_within(errors: Sequence[float], sizes: Sequence[float]) -> bool:
    pairs = zip_longest(errors, sizes, fillvalue=0.0)
    return all(abs(error) <= _AGREEMENT * abs(size) for error, size in pairs if size)
