"""Numbers and polynomials, printed for people."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Context

from .units import Unit, superscript


def number(value: float, figures: int = 4) -> str:
    """To that many significant figures, with no trailing zeros and a true minus sign."""
    if value == 0:
        return "0"
    # Halves go up, as on paper, even where the solver's round-off has left one a hair short.
    cleaned = f"{value:.{max(figures, 12)}g}"
    digits = cleaned.lstrip("-").replace(".", "")
    if len(digits) <= min(figures, 7) and digits.isdigit():
        return cleaned.replace("-", "−")
    rounded = Context(prec=figures, rounding=ROUND_HALF_UP).create_decimal(cleaned).normalize()
    power = rounded.adjusted()
    text = f"{rounded:f}" if -5 < power < 7 else f"{rounded.scaleb(-power):f}×10{superscript(power)}"
    return text.replace("-", "−")


def quantity(value: float, unit: Unit, figures: int = 4) -> str:
    space = "" if unit.name in ("", "°") else " "
    return f"{number(value, figures)}{space}{unit}"


def polynomial(coefficients: Sequence[float]) -> str:
    text = ""
    for power, coefficient in enumerate(coefficients):
        if coefficient:
            size = number(abs(coefficient))
            term = size if power == 0 else ("" if size == "1" else size) + "x"
            sign = (" − " if coefficient < 0 else " + ") if text else "−" * (coefficient < 0)
            text += sign + term + (superscript(power) if power > 1 else "")
    return text or "0"
