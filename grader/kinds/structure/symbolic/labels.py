"""The question of a part in symbols, with the place that it asks about in symbols too."""

from __future__ import annotations

from grader.core import printing
from grader.core.expressions import Name, Number, Operation, Tree, has_a_name
from grader.core.scope import Quantity
from grader.core.typesetting import as_text
from grader.mechanics.model import ROUND_OFF
from grader.mechanics.queries import (
    AnyFunction,
    InfluenceOrdinate,
    InStepCase,
    PointDisplacement,
    SectionForce,
    effect_of,
)
from grader.mechanics.spans import legs
from grader.problem.variants import Variant

from .symbols import distances_in

#: Each `let` multiplies the size of an expression, so only so many are written out.
_DEEPEST = 2


def label_in_symbols(variant: Variant, name: str) -> str:
    """The moment at 2 m is one formula in L, and the moment at L/2 another, even where L is 4 m."""
    query, units = variant.queries[name], variant.problem.units
    label = variant.meaning(query).label
    effect, distances = effect_of(query), distances_in(variant, name)
    if isinstance(query, AnyFunction):
        ends = [_end(variant, name, query, x, distances) for x in (query.start, query.end)]
        return f"{label.rpartition(', for ')[0]}, between {ends[0]} and {ends[1]}"
    places: list[tuple[str, Quantity]] = []
    if isinstance(effect, SectionForce | PointDisplacement) and not effect.joint:
        places += [(" {} ", distance) for distance in distances[:1]]
    if isinstance(query, InfluenceOrdinate):
        places += [(" x = {}", distance) for distance in distances[len(places) :]]
    if isinstance(query, InStepCase):
        places += [(" at {} ", distance) for distance in distances[len(places) :]]
    for pattern, distance in places:
        number = printing.quantity(distance(variant.values), units.length, 5)
        label = label.replace(pattern.format(number), pattern.format(_text(variant, name, distance)), 1)
    return label


def _end(variant: Variant, name: str, query: AnyFunction, x: float, distances: list[Quantity]) -> str:
    """As the file gives it: by a distance, or else by its joint."""
    structure = variant.analysis.structure
    for distance in distances:
        if abs(distance(variant.values) - x) <= ROUND_OFF * structure.size:
            return f"x = {_text(variant, name, distance)}"
    joints = {leg.far: leg.offset + leg.length for leg in legs(structure, query.span)} | {
        query.span.start: 0.0
    }
    return min(joints, key=lambda joint: abs(joints[joint] - x))


def _text(variant: Variant, name: str, distance: Quantity) -> str:
    tree = _in_symbols(distance.tree, variant, variant.asks[name].symbols, _DEEPEST)
    if has_a_name(tree) and distance.factor == 1:
        return as_text(tree)
    return printing.quantity(distance(variant.values), variant.problem.units.length, 5)


def _in_symbols(tree: Tree, variant: Variant, symbols: tuple[str, ...], depth: int) -> Tree:
    if isinstance(tree, Operation):
        return Operation(tree.operator, tuple(_in_symbols(t, variant, symbols, depth) for t in tree.operands))
    if not isinstance(tree, Name) or tree.name in symbols:
        return tree
    formula = next(d.formula for d in variant.problem.space.definitions if d.name == tree.name)
    if formula and depth and has_a_name(inner := _in_symbols(formula.tree, variant, symbols, depth - 1)):
        return inner
    return Number(variant.values[tree.name])
