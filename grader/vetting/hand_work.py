"""Trying a problem as a student would: by its method, keeping three figures at each step."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from grader.core import printing
from grader.core.scope import shown
from grader.mechanics import polynomials as poly
from grader.mechanics.polynomials import Polynomial
from grader.problem.parts import Part
from grader.problem.problems import Problem
from grader.problem.variants import Variant
from grader.writing.algebra import Expression, Number, Value, evaluate, exactly
from grader.writing.steps import Simultaneous, Table, Worked, WrittenEquation
from grader.writing.topics import unreachable, work_out

from .report import Trial

#: A worked solution costs as much as hundreds of plain variants, so only the likeliest are tried.
_MOST_VARIANTS = 2


def hand_cautions(problem: Problem, parts: Sequence[Part], trials: Sequence[Trial]) -> list[str]:
    detours: dict[str, None] = {}
    misses: dict[str, str] = {}
    for trial in _likeliest(parts, trials):
        variant = problem.variant_with(trial.parameters)
        detours |= dict.fromkeys(unreachable(variant))
        misses = dict(_misses(variant)) | misses
    return [f"{detour}." for detour in detours] + list(misses.values())


def _likeliest(parts: Sequence[Part], trials: Sequence[Trial]) -> list[Trial]:
    """The variants most likely to fail by rounding: those with an answer far smaller than its median.

    Such an answer usually comes from large terms that nearly cancel.
    """
    keys = np.abs([[trial.answers[part.name] for trial in trials] for part in parts if part.kind == "number"])
    keys = keys[keys.all(axis=1)] if keys.size else keys
    if not keys.size:
        return list({trial.plan: trial for trial in trials}.values())[:_MOST_VARIANTS]
    usual = np.median(keys, axis=1)
    smallest = sorted(range(len(keys)), key=lambda part: keys[part].min() / usual[part])
    return [trials[i] for i in dict.fromkeys(int(keys[part].argmin()) for part in smallest)][:_MOST_VARIANTS]


def _misses(variant: Variant) -> Iterator[tuple[str, str]]:
    if all(part.kind != "number" for part in variant.parts.values()):
        return
    solution, student = work_out(variant), _Student()
    try:
        for block in (block for step in solution.steps for block in step.blocks):
            student.follow(block)
    except (ArithmeticError, ValueError):
        pass  # rounding left a step without a value; what was found before it still counts
    for name, answer in solution.answers.items():
        part = variant.parts[name]
        if part.kind != "number" or not part.key or answer.source is None or not answer.source.number:
            continue
        found = _three_figures(answer.result * student.value_of(answer.source)[0] / answer.source.number)
        margin = max(part.tolerance.relative * abs(part.key), part.tolerance.absolute)
        if abs(found - part.key) > margin * (1 + 1e-9):
            given = ", ".join(f"{key} = {shown(value)}" for key, value in variant.parameters.items())
            yield (
                name,
                f"A student who rounds each step to three figures would miss the tolerance on {name}: "
                f"{printing.number(found, 3)} for {printing.quantity(part.key, part.unit)}"
                + f", with {given}"
                * bool(given)
                + ". Widen the tolerance, or add a line to require that rules out numbers which "
                "nearly cancel.",
            )


def _three_figures(number: float) -> float:
    return float(f"{number:.3g}")


def _as_read(number: float) -> float:
    """The number as a student would use it: a given value such as 112.5 in full, but √41 rounded."""
    return number if math.isclose(number, float(f"{number:.5g}"), rel_tol=1e-11) else _three_figures(number)


class _Student:
    def __init__(self) -> None:
        self.found: dict[Value, Polynomial] = {}

    def value_of(self, expression: Expression, trying: dict[Value, Polynomial] | None = None) -> Polynomial:
        def read(leaf: Number | Value) -> Polynomial:
            known = (trying or {}).get(leaf) or self.found.get(leaf) if isinstance(leaf, Value) else None
            return known or tuple(map(_as_read, exactly(leaf)))

        return evaluate(expression, read)

    def keep(self, value: Value, terms: Polynomial) -> None:
        self.found[value] = tuple(map(_three_figures, terms))

    def follow(self, block: object) -> None:
        if isinstance(block, Table):
            for cell in (cell for row in (*block.rows, block.footer) for cell in row):
                if isinstance(cell, Worked):
                    self.keep(cell.value, self.value_of(cell.formula))
        elif isinstance(block, WrittenEquation) and len(block.finds) == 1:
            rest, (slope,) = self._linear(block, block.finds)
            self.keep(block.finds[0], poly.scale(rest, -1 / slope))
        elif isinstance(block, Simultaneous):
            rests, rows = zip(
                *(self._linear(equation, block.finds) for equation in block.equations), strict=True
            )
            for value, number in zip(
                block.finds, np.linalg.solve(rows, [-rest[0] for rest in rests]), strict=True
            ):
                self.keep(value, (float(number),))

    def _linear(self, equation: WrittenEquation, unknowns: Sequence[Value]) -> tuple[Polynomial, list[float]]:
        """Its left side less its right with the unknowns zero, and what multiplies each unknown."""
        difference = equation.left - equation.right
        zeros: dict[Value, Polynomial] = dict.fromkeys(unknowns, (0.0,))
        rest = self.value_of(difference, zeros)
        probe = 1e6 * max(1.0, abs(rest[0]))
        return rest, [
            (self.value_of(difference, zeros | {x: (probe,)})[0] - rest[0]) / probe for x in unknowns
        ]
