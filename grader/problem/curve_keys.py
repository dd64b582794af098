"""The keys about an elastic curve that are not one polynomial or one number, as text."""

from __future__ import annotations

from itertools import groupby, pairwise

from grader.core import printing
from grader.core.prose import listed_in_full
from grader.core.units import superscript
from grader.mechanics.model import ROUND_OFF
from grader.mechanics.piecewise import Piecewise

#: The terms of a long beam nearly cancel, so a key that is copied out needs more figures than usual.
_FIGURES = 6


def with_macaulay_brackets(curve: Piecewise) -> str:
    """Such as “−2x + 0.5⟨x − 3⟩³”."""
    text = ""
    for index, (start, step) in enumerate(curve.macaulay_terms(10 * ROUND_OFF * curve.peak)):
        for power, size in enumerate(step):
            if size:
                base = f"⟨x − {printing.number(start, _FIGURES)}⟩" if index else "x" * bool(power)
                sign = (" − " if size < 0 else " + ") if text else "−" * (size < 0)
                raised = superscript(power) if base and power != 1 else ""
                text += sign + printing.number(abs(size), _FIGURES) + base + raised
    return text or "0"


def bends_in_words(shape: Piecewise) -> str:
    """Such as “hogging from 0 to 2 and sagging from 2 to 8”."""
    curvature = shape.derivative().derivative()
    noise = 1e-7 * shape.peak / shape.end**2
    named = {"sagging": curvature.parts_with_sign(1, noise), "hogging": curvature.parts_with_sign(-1, noise)}
    marks = sorted({shape.start, shape.end, *(x for parts in named.values() for part in parts for x in part)})

    def name(ends: tuple[float, float]) -> str:
        middle = sum(ends) / 2
        return next(
            (word for word, parts in named.items() if any(a < middle < b for a, b in parts)), "straight"
        )

    stretches = (ends for ends in pairwise(marks) if ends[1] - ends[0] > 1e-4 * shape.end)
    runs = [(word, list(run)) for word, run in groupby(stretches, name)]
    return listed_in_full(
        [
            f"{word} from {printing.number(run[0][0], 3)} to {printing.number(run[-1][1], 3)}"
            for word, run in runs
        ]
    )
