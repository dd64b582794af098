"""What a student's lines have established so far: their values, and their equations still to be solved.

Each value remembers the lines that it rests on. That decides what follows from a mistake, and what counts
towards the score.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from grader.marking.working.terms import rounding_of
from grader.statics.actions import Unknown

from .effort import spend

Lines = frozenset[int]
Scope = tuple[float | None, bool]
NO_LINES: Lines = frozenset()
#: Equations are solved together only from among the latest this many that still hold an unknown.
_MOST_PENDING = 24
#: A coefficient has cancelled when it is below this share of those that were combined.
_CANCELLED = 0.012


class Solved(NamedTuple):
    value: float
    #: How far rounding to three figures along the way may have moved it.
    error: float = 0.0
    #: Every line that it rests on.
    sources: Lines = NO_LINES
    #: Those of them that give it directly.
    givers: Lines = NO_LINES

    def times(self, factor: float) -> Solved:
        return Solved(self.value * factor, self.error * abs(factor), self.sources, self.givers)


class Linear(NamedTuple):
    """The sum of each coefficient times its quantity, and a constant."""

    coefficients: Mapping[Unknown, float]
    constant: float = 0.0
    error: float = 0.0
    #: The error of the coefficients, as a share of them.
    looseness: float = 0.0
    sources: Lines = NO_LINES
    givers: Lines = NO_LINES

    def eliminating(self, quantity: Unknown, other: Linear) -> Linear:
        factor = -self.coefficients[quantity] / other.coefficients[quantity]
        combined = dict(self.coefficients)
        for each, coefficient in other.coefficients.items():
            total = combined.pop(each, 0.0) + factor * coefficient
            if each != quantity and abs(total) > _CANCELLED * abs(factor * coefficient):
                combined[each] = total
        added, looseness = factor * other.constant, self.looseness + other.looseness
        error = self.error + abs(factor) * other.error + looseness * abs(added)
        if combined or len(self.coefficients) > 1:
            error += 0.003 * (abs(added) + abs(self.constant))
        sources, givers = self.sources | other.sources, self.givers | other.givers
        return Linear(combined, self.constant + added, error, looseness, sources, givers)


class Relation(NamedTuple):
    """An equation as the student wrote it, right or wrong."""

    line: int
    scope: Scope
    quantities: Collection[Unknown]
    at: Callable[[float], Linear]


class Stated(NamedTuple):
    """A result. `at` gives its value at any x."""

    line: int
    at: Callable[[float], Solved]
    #: For a function: the x that it was found for.
    segment: tuple[float, float] | None = None

    @classmethod
    def constant(cls, line: int, value: Solved) -> Stated:
        return cls(line, lambda x: value)


@dataclass(frozen=True)
class Knowledge:
    #: The latest first.
    stated: Mapping[tuple[Scope, Unknown], tuple[Stated, ...]] = field(default_factory=dict)
    relations: tuple[Relation, ...] = ()

    def with_value(self, scope: Scope, quantity: Unknown, value: Stated) -> Knowledge:
        earlier = self.stated.get((scope, quantity), ())
        return Knowledge({**self.stated, (scope, quantity): (value, *earlier[:5])}, self.relations)

    def with_relation(self, relation: Relation) -> Knowledge:
        return Knowledge(self.stated, (relation, *self.relations))


class Solver:
    """Solves the student's own equations with the student's own values, for one load case and one x."""

    def __init__(
        self, knowledge: Knowledge, scope: Scope, x: float, is_zero: Callable[[Unknown], bool]
    ) -> None:
        self.knowledge, self.scope, self.x, self.is_zero = knowledge, scope, x, is_zero

    def every_stated(self, quantity: Unknown) -> Sequence[Stated]:
        """The latest first, but a function that was found for this x before one that was not."""
        values = self.knowledge.stated.get((self.scope, quantity), ())
        if len(values) > 1 and values[0].segment:
            return sorted(
                values, key=lambda each: not (each.segment and each.segment[0] <= self.x <= each.segment[1])
            )
        return values

    def stated(self, quantity: Unknown, before: int | None = None) -> Solved | None:
        for each in self.every_stated(quantity):
            if before is None or each.line < before:
                return each.at(self.x)
        return None

    def substituted(self, form: Linear, sought: Unknown | None = None, before: int | None = None) -> Linear:
        """With every stated value put in, except that of the quantity `sought`."""
        spend(1)
        left, constant, error, sources = {}, form.constant, form.error, form.sources
        for quantity, coefficient in form.coefficients.items():
            if quantity != sought and (known := self.stated(quantity, before)):
                term = coefficient * known.value
                constant, sources = constant + term, sources | known.sources
                error += abs(coefficient) * known.error + rounding_of(term) + form.looseness * abs(term)
            elif quantity == sought or not self.is_zero(quantity):
                left[quantity] = coefficient
        return Linear(left, constant, error, form.looseness, sources, form.givers)

    def relations_with(self, quantity: Unknown) -> list[Relation]:
        return [
            each
            for each in self.knowledge.relations
            if quantity in each.quantities and each.scope == self.scope
        ]

    def solutions(
        self, quantity: Unknown, free: Sequence[Linear] = (), wrong: Lines = NO_LINES
    ) -> Iterator[Solved]:
        """Each value that the equations can be said to give it, the likeliest first.

        `free` holds equations that need not be written, and `wrong` the lines that hold mistakes.
        """
        holding = self.relations_with(quantity)
        is_tangled = False
        for relation in holding[:_MOST_PENDING]:
            form = self.substituted(relation.at(self.x), quantity)
            if form.coefficients.keys() == {quantity}:
                value = -form.constant / form.coefficients[quantity]
                error = form.error / abs(form.coefficients[quantity]) + form.looseness * abs(value)
                yield Solved(value, error, form.sources, form.givers)
            is_tangled = is_tangled or len(relation.quantities) > 1
        if not (is_tangled or free):
            return
        alone = Linear({quantity: 1.0})
        for as_written, left_out in ((False, NO_LINES), (True, NO_LINES), (False, wrong))[: 2 + bool(wrong)]:
            rows = self.pending(quantity, as_written=as_written, left_out=left_out)
            found = reduced(alone, [*rows, *(self.substituted(row, quantity) for row in free)])
            if not found.coefficients:
                yield Solved(found.constant, found.error, found.sources, found.givers)

    def pending(
        self, sought: Unknown | None = None, *, as_written: bool = False, left_out: Lines = NO_LINES
    ) -> list[Linear]:
        """The equations that still hold an unknown, the latest first.

        `as_written` puts into each only the values that were stated above it.
        """
        rows: list[Linear] = []
        stated = self.knowledge.stated
        for relation in self.knowledge.relations[: 4 * _MOST_PENDING]:
            if relation.scope != self.scope or relation.line in left_out:
                continue
            if as_written or any(
                each == sought or (self.scope, each) not in stated for each in relation.quantities
            ):
                row = self.substituted(relation.at(self.x), sought, relation.line if as_written else None)
                rows += [row] * bool(row.coefficients)
            if len(rows) == _MOST_PENDING:
                break
        return rows

    def rest_of(self, form: Linear, free: Sequence[Linear] = ()) -> Linear:
        """What is left of a sum when every value and every equation so far has been put into it."""
        form = self.substituted(form)
        return reduced(form, [*self.pending(), *map(self.substituted, free)]) if form.coefficients else form


def reduced(form: Linear, rows: Sequence[Linear]) -> Linear:
    """With as many quantities eliminated as the equations `rows` allow. Earlier rows are preferred."""
    rows = list(rows)
    while pivot := next(
        (
            (index, each)
            for index, row in enumerate(rows)
            for each in form.coefficients
            if each in row.coefficients
        ),
        None,
    ):
        row, quantity = rows.pop(pivot[0]), pivot[1]
        form = form.eliminating(quantity, row)
        rows = [each.eliminating(quantity, row) if quantity in each.coefficients else each for each in rows]
    return form
