"""A typed equation with a meaning chosen for each name, and the senses that each name may still have."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from itertools import islice, product
from typing import NamedTuple

from grader.kinds.structure.working.bodies.meanings import Meaning, SenseKey
from grader.kinds.structure.working.so_far.knowledge import Linear
from grader.marking.working.terms import Term, total_of
from grader.statics.actions import Unknown

from .matching import (
    TERM_TOLERANCE,
)

#: What it costs an interpretation to suppose that the student changed an unknown's sense after finding it.
REDRAWN = 0.2
_UNUSUAL_SENSE = 0.001


class Option(NamedTuple):
    """One choice of senses for the names of a quantity, and the coefficient that it then has."""

    coefficient: float
    senses: tuple[tuple[SenseKey, int], ...]
    cost: float


class Group(NamedTuple):
    """The typed terms that hold one quantity."""

    quantity: Unknown
    terms: Sequence[tuple[Term, Meaning]]
    options: Sequence[Option]
    #: The sum of the terms' sizes, and its error.
    gross: float
    error: float


class Typed(NamedTuple):
    """A typed equation, with everything on one side and a meaning chosen for each name."""

    groups: Sequence[Group]
    constants: Sequence[Term]
    meanings: Mapping[str, Meaning]

    def linear(self, options: Sequence[Option]) -> Linear:
        kept = [
            (group, option.coefficient)
            for group, option in zip(self.groups, options, strict=True)
            if abs(option.coefficient) > TERM_TOLERANCE * group.gross
        ]
        looseness = max((group.error / abs(coefficient) for group, coefficient in kept), default=0.0)
        return Linear({group.quantity: each for group, each in kept}, *total_of(self.constants), looseness)


def typed_equation(
    terms: Sequence[Term],
    meanings: Mapping[str, Meaning],
    senses: Mapping[SenseKey, int],
    redrawn: Collection[SenseKey],
) -> Typed:
    by_quantity: dict[Unknown, list[tuple[Term, Meaning]]] = {}
    for term in terms:
        if term.name and term.value:
            meaning = meanings[f"{term.name} {term.unknown_angle}".rstrip()]
            by_quantity.setdefault(meaning.quantity, []).append((term, meaning))
    groups = []
    for quantity, named in by_quantity.items():
        shares: dict[SenseKey, float] = {}
        choices: dict[SenseKey, list[tuple[int, float]]] = {}
        gross = error = 0.0
        for term, (_, factor, key, usual, *_) in named:
            shares[key] = shares.get(key, 0.0) + term.value * factor
            gross, error = gross + abs(term.value) * factor, error + term.error * factor
            if key not in senses:
                choices[key] = [(usual, 0.0), (-usual, _UNUSUAL_SENSE)]
            else:
                choices[key] = [(senses[key], 0.0), (-senses[key], REDRAWN)][: 1 + (key in redrawn)]
        options = [
            Option(
                sum(share * sense for share, (sense, _) in zip(shares.values(), chosen, strict=True)),
                tuple((key, sense) for key, (sense, _) in zip(choices, chosen, strict=True)),
                sum(cost for _, cost in chosen),
            )
            for chosen in islice(product(*choices.values()), 16)
        ]
        groups.append(Group(quantity, named, options, gross, error))
    return Typed(groups, [term for term in terms if not term.name and term.value], meanings)
