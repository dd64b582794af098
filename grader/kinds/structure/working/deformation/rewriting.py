"""Putting a statement in the form that the judges read, without changing what it says."""

from __future__ import annotations

from collections.abc import Sequence

from grader.core.expressions import Name, Operation, Tree
from grader.kinds.structure.working.bodies.deformation_names import AXIAL_RIGIDITY, RIGIDITIES
from grader.kinds.structure.working.so_far.interpretation import Interpretation
from grader.kinds.structure.working.so_far.names import is_force
from grader.marking.working.statements import Side

from .conventions import movement_called
from .reading import is_near, names_of, terms_in


def with_real_names(state: Interpretation, sides: Sequence[Side]) -> tuple[Side, ...]:
    """With each force in place of its alias, and the rigidity EA told apart from a bar of that name."""
    aliases, setting = dict(state.convention.aliases), state.setting
    bars = {name: AXIAL_RIGIDITY for name in ("EA", "AE") if not setting.is_rigidity(name)}
    if sides[0].name in bars and not names_of(sides[-1:]):
        value = sum(term.value for term in terms_in(state, sides[-1:], {}))
        aliases |= bars if any(is_near(value, each) for each in setting.axial_rigidities) else {}
    if not (aliases or bars):
        return tuple(sides)
    return tuple(side._replace(tree=_renamed(side.tree, aliases, bars)) for side in sides)


def _renamed(tree: Tree, names: dict[str, str], in_divisors: dict[str, str]) -> Tree:
    if isinstance(tree, Operation):
        each_names = (
            names | in_divisors if tree.operator == "/" and index else names
            for index in range(len(tree.operands))
        )
        pairs = zip(tree.operands, each_names, strict=True)
        return Operation(tree.operator, tuple(_renamed(each, own, in_divisors) for each, own in pairs))
    return Name(names.get(tree.name, tree.name)) if isinstance(tree, Name) else tree


def without_letters(state: Interpretation, sides: Sequence[Side]) -> tuple[Side, ...]:
    """Without a formula such as `wL²/12` that stands between a name and its numbers."""
    setting = state.setting

    def is_known(name: str) -> bool:
        is_given = name in (*state.definitions, *setting.parameters, *RIGIDITIES, "x")
        is_movement = state.convention.is_slope_deflection and movement_called(state, name)
        return (
            is_given or bool(is_movement) or (is_force(state, name) and not _is_of_a_load_case(state, name))
        )

    kept = [side for side in sides[1:-1] if side.name or all(map(is_known, names_of([side])))]
    return sides[0], *kept, sides[-1]


def _is_of_a_load_case(state: Interpretation, name: str) -> bool:
    """In `F = N + n X`, the books' n is a bar's force under the unit redundant."""
    return name[0] in "nu" and state.setting.structure.kind == "truss"


def cross_multiplied(left: Side, right: Side) -> tuple[Side, Side]:
    """`By = −Δ/f` as `By f = −Δ`, so that both displacements can be seen."""
    tree, is_negated = right.tree, False
    if isinstance(tree, Operation) and tree.operator == "negate":
        tree, is_negated = tree.operands[0], True
    if not (left.name and isinstance(tree, Operation) and tree.operator == "/"):
        return left, right
    above, below = tree.operands
    return Side(Operation("*", (left.tree, below))), Side(
        Operation("negate", (above,)) if is_negated else above
    )
