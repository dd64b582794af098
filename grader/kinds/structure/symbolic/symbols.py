"""What each symbol stands for, found by reading the file again and noting where it is used."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from grader.core.expressions import Name, Operation, Tree
from grader.core.files.nodes import Node
from grader.core.notation import ALIKE, RIGIDITIES, RIGIDITY, TRIGONOMETRIC, Symbol, dimension_of
from grader.core.scope import Quantity, Scope
from grader.core.units import ANGLE, AREA, NUMBER, PRESSURE, SECOND_MOMENT, Dimension
from grader.kinds.structure.asks.table import StructurePlan
from grader.problem.variants import Variant


@dataclass(frozen=True)
class _NotingScope(Scope):
    uses: list[tuple[Quantity, Dimension]] = field(default_factory=list)

    def quantity(self, node: Node, dimension: Dimension | None = None, text: str | None = None) -> Quantity:
        found = super().quantity(node, dimension, text)
        if dimension is not None:
            # In `w N/m`, w only counts the units.
            self.uses.append((found, dimension if found.factor == 1 else NUMBER))
        return found


def _reread(variant: Variant) -> tuple[StructurePlan, _NotingScope]:
    known, plain = variant.problem.space.scope, variant.plan.subject
    scope = _NotingScope(known.units, known.numbers, known.words)
    return StructurePlan(plain.kind, plain.method, plain.fields, scope, variant.values), scope


def distances_in(variant: Variant, name: str) -> list[Quantity]:
    """Those that a part's phrase gives, in order."""
    blueprint, scope = _reread(variant)
    scope.uses.clear()
    blueprint.read_phrase(variant.asks[name].node)
    return [quantity for quantity, _ in scope.uses]


def symbols_in(variant: Variant, names: Sequence[str]) -> tuple[Symbol, ...]:
    """A symbol's dimension is that of its unit in `vary`, or else what its place in the file calls for."""
    space, (blueprint, scope) = variant.problem.space, _reread(variant)
    for ask in variant.asks.values():
        if ask.symbols:
            blueprint.read_phrase(ask.node)
    known = RIGIDITIES | {name: unit.dimension for name, unit in scope.numbers.items() if unit}
    formulas = {d.name: d.formula.tree for d in space.definitions if d.formula}
    # Products come last, because a bare factor in one may be a length.
    for in_products in (False, True, True):
        for quantity, dimension in scope.uses:
            _infer(quantity.tree, dimension, known, in_products=in_products)
        for name, tree in reversed(formulas.items()):
            _infer(tree, known.get(name), known, in_products=in_products)
        for name, tree in formulas.items() if in_products else ():
            if (found := dimension_of(tree, known)) is not None:
                known.setdefault(name, found)
    in_moduli = (
        n for each in blueprint.sections if "E" in each.properties for n in each.properties["E"].names
    )
    moduli = {name for name in in_moduli if known.get(name) == PRESSURE}
    return tuple(
        Symbol(
            name,
            variant.values[name],
            known.get(name),
            name in (*moduli, *RIGIDITIES) or known.get(name) in (AREA, SECOND_MOMENT, RIGIDITY),
        )
        for name in names
    )


def _infer(
    tree: Tree, dimension: Dimension | None, known: dict[str, Dimension], *, in_products: bool
) -> None:
    """Adds to `known` what follows from the tree's having this dimension."""
    if isinstance(tree, Name) and dimension is not None:
        known.setdefault(tree.name, dimension)
    if not isinstance(tree, Operation):
        return
    wanted: list[Dimension | None] = [None] * len(tree.operands)
    if tree.operator in ALIKE:
        wanted = [dimension] * len(wanted)
    elif tree.operator in TRIGONOMETRIC:
        wanted = [ANGLE]
    elif tree.operator in ("*", "/") and dimension is not None and in_products:
        left, right = (dimension_of(operand, known) for operand in tree.operands)
        power = 1 if tree.operator == "*" else -1
        wanted = [
            None if right is None else dimension.times(right, -power),
            None if left is None else NUMBER.times(dimension.times(left, -1), power),
        ]
    for operand, inner in zip(tree.operands, wanted, strict=True):
        _infer(operand, inner, known, in_products=in_products)


def symbols_asked(variant: Variant) -> list[str]:
    return list(dict.fromkeys(name for ask in variant.asks.values() for name in ask.symbols))
