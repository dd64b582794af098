"""Answers in symbols that differ from the key, and are still true of the structure as it is set.

Matching at one student's numbers is not enough. The answer must equal the key wherever a relation holds that
the problem itself supplies: one that every variant obeys, or a coincidence on which the formula turns.
"""

from __future__ import annotations

import math
import random
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import combinations

from grader.core.expressions import Name, Number, Operation, Tree, Values, evaluator, parse
from grader.core.parameters import Definition
from grader.marking.comparing import matches
from grader.marking.reading.symbols.formulas import (
    Relation,
    TypedSymbols,
    sample_places,
    symbol_values,
    without_macaulay,
)
from grader.marking.so_far import remembered
from grader.mechanics.end_moments.factors import Factors
from grader.mechanics.end_moments.framework import framework_of
from grader.mechanics.queries import AnyFunction, FixedEndMoment
from grader.problem.parts import Part
from grader.problem.variants import CANNOT_BE_SOLVED, Variant

#: How many other variants show whether two symbols keep one ratio, or a place stays on a plateau.
_OTHERS = 24


def is_equally_true(variant: Variant, part: Part, answer: TypedSymbols) -> bool:
    tree = without_macaulay(answer.tree, part)
    try:
        if isinstance(part.query, FixedEndMoment) and _is_for_a_pinned_far_end(variant, part, tree):
            return True
        if not _is_true_here(variant, part, tree):
            return False
        if _stays_on_plateau(variant, part, tree):
            return True
        forms = remembered(variant, f"forms of {part.name}", lambda: _forms(variant, part))
    except CANNOT_BE_SOLVED:
        # A variant with stored keys may fail to solve after an upgrade. Then only the stored key is accepted.
        return False
    return any(
        matches(
            part,
            answer._replace(values=symbol_values(tree, part, relations)),
            symbol_values(parse(formula), part, relations),
        )
        for formula, relations in forms
    )


def _is_for_a_pinned_far_end(variant: Variant, part: Part, tree: Tree) -> bool:
    """Whether it is the other right fixed-end moment: here, and when each symbol is changed in turn."""
    from .keys import with_parameters  # SymPy is slow to import
    from .tracing import parameters_behind

    def fits(other: Variant) -> set[int]:
        factors = Factors(framework_of(other.analysis), "every")
        typed = evaluator(tree)({**{each.name: each.value for each in part.notation.symbols}, **other.values})
        moments = enumerate(factors.for_a_pinned_far_end(other.queries[part.name].span))
        return {
            index for index, moment in moments if math.isclose(typed, moment, rel_tol=0.01, abs_tol=1e-12)
        }

    fitting = fits(variant)
    for name in parameters_behind(variant.problem.space, part.symbols) if fitting else ():
        for scale in (0.8, 1.25):
            # A load may leave its span when a length changes this much.
            with suppress(*CANNOT_BE_SOLVED):
                fitting &= fits(with_parameters(variant, {name: variant.values[name] * scale}))
    return bool(fitting)


def _is_true_here(variant: Variant, part: Part, tree: Tree) -> bool:
    """A quick test that spares most wrong answers any algebra."""
    typed, key = evaluator(tree), evaluator(parse(part.key))
    points = [{**{symbol.name: symbol.value for symbol in part.notation.symbols}, **variant.values}]
    if isinstance(part.query, AnyFunction):
        points = [{**points[0], "x": x} for x in sample_places(part)]
    slack = (part.tolerance.relative or 0.01) * max(abs(key(point)) for point in points) + 1e-12
    is_key = all(abs(typed(point) - key(point)) <= slack for point in points)
    return is_key or (bool(part.places) and _is_a_right_place(variant, part, tree))


def _is_a_right_place(variant: Variant, part: Part, tree: Tree) -> bool:
    x = evaluator(tree)(variant.values)
    slack = (part.tolerance.relative or 0.01) * abs(x) + 1e-9
    right = variant.places(variant.queries[part.name])
    return any(low - slack <= x <= high + slack for low, high in right)


def _stays_on_plateau(variant: Variant, part: Part, tree: Tree) -> bool:
    """Whether the position stays within the interval of greatest value as the numbers change.

    Between two equal loads the moment is greatest at a, at L/2 and at L − a, whatever a and L are.
    """
    if len({x for place in part.places for x in place}) < 2:
        return False
    from .keys import with_parameters  # SymPy is slow to import

    generator, verdicts = random.Random(0), []
    for index in range(_OTHERS):
        # Scaled as a whole too, so that a bare number does not stay on it.
        scale = (1, 0.3, 3)[index % 3]
        moved = {name: variant.values[name] * scale * generator.uniform(0.75, 1.25) for name in part.symbols}
        try:
            verdicts.append(_is_a_right_place(with_parameters(variant, moved), part, tree))
        except CANNOT_BE_SOLVED:
            continue
    return len(verdicts) >= _OTHERS // 6 and all(verdicts)


def _forms(variant: Variant, part: Part) -> list[tuple[str, Sequence[Relation]]]:
    """Each true formula, with the relations under which an answer must equal it."""
    from .boundaries import boundary_of  # SymPy is slow to import

    boundary, given = boundary_of(variant, part.name, part.key), list(_in_every_variant(variant, part))
    coincidences = [(symbol, evaluator(parse(value))) for symbol, value in boundary.relations]
    return [(part.key, given + coincidences), *((formula, given) for formula in boundary.formulas)]


def _in_every_variant(variant: Variant, part: Part) -> Iterator[Relation]:
    """The relations between symbols that hold in every variant.

    The ratio of two constants is not counted, since any two numbers have one.
    """
    space = variant.problem.space
    if space.requirements:
        draws = [variant.values, *map(space.draw, range(_OTHERS))]
        for first, second in combinations(variant.asks[part.name].symbols, 2):
            ratio = variant.values[second] / variant.values[first]
            varies = len({values[first] for values in draws}) > 1
            if varies and all(math.isclose(values[second], ratio * values[first]) for values in draws):
                yield second, evaluator(Operation("*", (Number(ratio), Name(first))))
    for definition in space.definitions:
        is_in_symbols = definition.uses and {definition.name, *definition.uses} <= set(part.symbols)
        if is_in_symbols and definition.options and definition.options(variant.values).size == 1:
            yield definition.name, partial(_only_option, definition)


def _only_option(definition: Definition, values: Values) -> float:
    """For `a: [L/2]`."""
    assert definition.options
    return float(definition.options(values).at(0))
