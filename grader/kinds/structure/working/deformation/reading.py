"""A typed equation as terms, and the forces that its names may stand for away from any one free body."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, product

from grader.core.expressions import Name, Number, Operation, Tree
from grader.core.units import ANGLE
from grader.kinds.structure.working.bodies.deformation_names import RIGIDITIES
from grader.kinds.structure.working.bodies.meanings import (
    Meaning,
    meanings_elsewhere,
)
from grader.kinds.structure.working.equations.typed import typed_equation
from grader.kinds.structure.working.so_far.interpretation import Interpretation
from grader.kinds.structure.working.so_far.knowledge import Linear, Lines, Relation
from grader.kinds.structure.working.so_far.names import (
    UnknownNameError,
    end_shears,
    meanings,
    numbers,
    sources_of_numbers,
)
from grader.kinds.structure.working.so_far.targets import part_meaning
from grader.marking.working.expressions import names_in
from grader.marking.working.statements import Side
from grader.marking.working.terms import Term, terms_of

_MOST_READINGS = 48


def tree_of(state: Interpretation, side: Side) -> Tree:
    """With its closing unit converted to the file's, and an angle to radians."""
    if side.unit is None:
        return side.tree
    factor = side.unit.size if side.unit.dimension == ANGLE else state.setting.units.factor(side.unit)
    return Operation("unit", (side.tree, Name(side.unit.name), Number(factor)))


def names_of(sides: Sequence[Side]) -> list[str]:
    return list(dict.fromkeys(name for side in sides for name in names_in(side.tree)))


def subject_of(side: Side) -> str:
    """The one name of a side such as `θ_B` or `EI θ_B`, which a result may have on its left."""
    names = [name for name in names_in(side.tree) if name not in RIGIDITIES]
    is_product = (
        isinstance(side.tree, Operation) and side.tree.operator == "*" and not _has_a_number(side.tree)
    )
    return side.name or (names[0] if is_product and len(names) == 1 else "")


def _has_a_number(tree: Tree) -> bool:
    return any(map(_has_a_number, tree.operands)) if isinstance(tree, Operation) else isinstance(tree, Number)


def terms_in(state: Interpretation, sides: Sequence[Side], kept: Mapping[str, float | None]) -> list[Term]:
    """The left side less the right. A name in `kept` has that value, or stays an unknown if that is None."""
    plain = numbers(state, None, {})

    def lookup(name: str) -> tuple[float, float] | None:
        if name in kept:
            return None if (value := kept[name]) is None else (value, 0.0)
        return plain(name)

    signs = zip(sides, (1.0, -1.0), strict=False)
    return [term for side, sign in signs for term in terms_of(tree_of(state, side), lookup, sign)]


def force_readings(state: Interpretation, terms: Sequence[Term]) -> Iterator[tuple[Interpretation, Linear]]:
    """Terms that each hold a force, under each choice of meanings and senses, with the choice noted."""
    names = list(dict.fromkeys(term.name for term in terms if term.name))
    for chosen in islice(product(*(_meanings_anywhere(state, name) for name in names)), _MOST_READINGS):
        bound = dict(zip(names, chosen, strict=True))
        typed = typed_equation([term._replace(unknown_angle="") for term in terms], bound, state.senses, ())
        for options in islice(product(*(group.options for group in typed.groups)), 16):
            senses = {key: sense for option in options for key, sense in option.senses}
            cost = state.cost + sum(option.cost for option in options)
            settled = state.changed(
                senses={**state.senses, **senses}, bound={**state.bound, **bound}, cost=cost
            )
            yield settled, typed.linear(options)


def _meanings_anywhere(state: Interpretation, name: str) -> list[Meaning]:
    if name in state.bound:
        return [state.bound[name]]
    quantities, symbols = state.finder.quantities(state.case), state.setting.symbols(name)
    found = (
        [*filter(None, [part_meaning(state, name, state.current_body)])]
        if not any(s.is_placed for s in symbols)
        else []
    )
    found += meanings(state, name, state.current_body)
    for symbol in symbols:
        found += meanings_elsewhere(symbol, quantities, state.finder)
        if symbol.sort == "axial" and not symbol.is_placed:
            ties = (symbol._replace(member=bar) for bar in sorted(state.finder.bars)[:2])
            found += (each for tie in ties for each in meanings_elsewhere(tie, quantities, state.finder))
    found += end_shears(state, name, symbols)
    if not found:
        raise UnknownNameError(name)
    return list({each.quantity: each for each in reversed(found)}.values())[::-1]


def with_equation(state: Interpretation, line: int, form: Linear, sources: Lines) -> Interpretation:
    """With this among the student's own equations."""
    own = form._replace(sources=sources | {line}, givers=frozenset({line}))
    relation = Relation(line, state.case.scope, own.coefficients.keys(), lambda x: own)
    return state.changed(knowledge=state.knowledge.with_relation(relation))


def defined_sources(state: Interpretation, sides: Sequence[Side]) -> Lines:
    return sources_of_numbers(state, names_of(sides))


def is_near(typed: float, expected: float, error: float = 0.0) -> bool:
    """Within what rounding a few numbers to three figures can do."""
    return math.isclose(typed, expected, rel_tol=0.011, abs_tol=error + 1e-12)
