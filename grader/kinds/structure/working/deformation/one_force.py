"""An equation in one force, written with no heading once the redundants are known.

`5Ay − 80(2.5) + 67.8 = 0` takes moments on one span, and quotes the moment that was found at its end.
"""

from __future__ import annotations

from collections.abc import Sequence

from grader.core.expressions import Operation
from grader.kinds.structure.working.so_far.by_statics import by_statics
from grader.kinds.structure.working.so_far.interpretation import Finding, Interpretation, Step
from grader.kinds.structure.working.so_far.names import is_force
from grader.marking.working.statements import Side

from .reading import force_readings, is_near, names_of, terms_in, with_equation


def as_one_force(state: Interpretation, line: int, sides: Sequence[Side]) -> list[Interpretation]:
    """Empty unless the results that it quotes give the force the value that it does."""
    forces = [name for name in names_of(sides) if is_force(state, name)]
    if not state.sees_truth or len(sides) != 2 or len(forces) != 1 or sides[0].name:
        return []
    found, arithmetic = [], Operation("-", (sides[0].tree, sides[1].tree))
    for each, form in force_readings(state, terms_in(state, sides, {})):
        for quantity, coefficient in form.coefficients.items():
            value, error = -form.constant / coefficient, form.error / abs(coefficient)
            for given in by_statics(each, quantity, arithmetic, value):
                if given.sources and is_near(value, given.value, error + given.error):
                    step: Step = "balance", frozenset({quantity})
                    finding = Finding(line, "equation", "correct", sources=given.sources, step=step)
                    if given.sources & state.wrong:
                        finding = finding._replace(verdict="follows")
                    found.append(with_equation(each, line, form, given.sources).finding(finding))
                    break
    return found
