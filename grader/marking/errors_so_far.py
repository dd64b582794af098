"""By how much a student's earlier answers put each force out."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from .free_bodies import Body
from .linkage import Unknown
from .working import Step, statics_of

if TYPE_CHECKING:
    from grader.problem import Variant


class Errors(NamedTuple):
    """The student's value less the true one."""

    #: For every force that was answered. A right answer's error is its rounding.
    given: dict[Unknown, float]
    wrong: dict[Unknown, float]

    def carried(self, ratios: Mapping[Unknown, float]) -> list[float]:
        """What an equation passes on, if anything: with the right answers exact, and as they were typed."""
        if self.wrong.keys().isdisjoint(ratios):
            return []
        tables = (self.wrong, self.given | self.wrong)
        return [sum(ratio * table.get(unknown, 0.0) for unknown, ratio in ratios.items()) for table in tables]


def errors_from(variant: Variant, earlier: list[Step]) -> list[Errors]:
    """As answered; and also with a reaction that was not asked taken from one that was."""
    statics = statics_of(variant)
    errors = Errors({}, {})
    for part, answer, is_right in earlier:
        for unknown, factor in statics.measures[part.name] if part.kind == "number" else ():
            errors.given[unknown] = (answer.value - part.key) / factor
            if not is_right:
                errors.wrong[unknown] = errors.given[unknown]
    if not errors.wrong:
        return []
    implied = _implied_reactions(statics.bodies.whole, errors)
    return [errors, Errors(errors.given, errors.wrong | implied)] if implied else [errors]


def _implied_reactions(whole: Body, errors: Errors) -> dict[Unknown, float]:
    implied = {}
    for axis in (0, 1):
        shares = {
            unknown: wrench[axis] for unknown, wrench in whole.reactions.items() if abs(wrench[axis]) > 1e-9
        }
        missing = [unknown for unknown in shares if unknown not in errors.given]
        imbalance = sum(share * errors.wrong.get(unknown, 0.0) for unknown, share in shares.items())
        if imbalance and len(missing) == 1:
            implied[missing[0]] = -imbalance / shares[missing[0]]
    return implied
