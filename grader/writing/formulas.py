"""Parts that the author gave as a formula or as a multiple choice."""

from __future__ import annotations

import dataclasses
import math
import operator
from collections.abc import Callable, Iterable, Mapping

from grader.core import expressions
from grader.core.prose import listed
from grader.core.typesetting import letter_and_subscript
from grader.core.units import UNITLESS, Unit
from grader.problem.asks import Ask
from grader.problem.variants import Variant

from .algebra import Expression, Power, Product, Value, call, expression, given, values_in
from .board import Board
from .naming import labelled
from .steps import Points

_OPERATIONS: dict[str, Callable[..., Expression]] = {
    "+": operator.add,
    "-": operator.sub,
    "/": operator.truediv,
    "^": Power,
    "negate": operator.neg,
    # Every factor that the author wrote stays, even a 1 or a 0.
    "*": lambda *factors: Product(tuple(each for one in factors for each in _factors(one))),
}


def with_unasked_parts(variant: Variant) -> Variant:
    """With a part for each unasked answer that a formula uses, so that it is worked out like any other."""
    extra = {
        _unasked(ask, name): Ask(_unasked(ask, name), ask.node, lambda values: "", query=phrase)
        for ask in variant.asks.values()
        for name, phrase in ask.using.items()
    }
    if not extra:
        return variant
    plan = variant.plan._replace(asks={**extra, **variant.asks})
    return dataclasses.replace(variant, plan=plan, stored=variant.answers, memo={})


def _unasked(ask: Ask, name: str) -> str:
    """No part's own name holds an equals sign."""
    return f"{ask.name}={name}"


def work(board: Board, parts: list[str]) -> None:
    for part in parts:
        ask = board.variant.asks[part]
        if ask.formula:
            _formula(board, ask)
        else:
            _choice(board, ask)


def _formula(board: Board, ask: Ask) -> None:
    assert ask.formula
    part = board.variant.parts[ask.name]
    board.step(part.label)
    known = _known(board, ask, ask.formula.names)
    formula = _converted(board, ask.formula.tree, known)
    _list_data(board, formula)
    unit = ask.formula.unit or _in_file_units(board, part.unit)
    value = board.let(_symbol(ask.name), formula, unit)
    if ask.formula.factor != 1 and (ask.name in _used_later(board.variant) or unit.size != part.unit.size):
        value = board.let(
            value.symbol,
            expression(value.number) * ask.formula.factor,
            _in_file_units(board, unit),
            heading="In the problem’s units",
        )
        board.answer(ask.name, value)
    else:
        board.answer(ask.name, value * ask.formula.factor)


def _used_later(variant: Variant) -> set[str]:
    return {used for name in variant.asks for used in variant.answers_used_by(name)}


def _choice(board: Board, ask: Ask) -> None:
    variant = board.variant
    board.step(variant.parts[ask.name].label)
    names = {name for _, condition in ask.choices for name in condition.names}
    known = _known(board, ask, names)
    values = {**variant.values, **{name: value.number for name, value in known.items()}}
    words = [f"{name} is {variant.values[name]}" for name in sorted(names - known.keys())]
    verdicts = [(text(variant.values), condition, condition.holds(values)) for text, condition in ask.choices]
    if names:
        board.write(f"Here {listed([*map(labelled, known.values()), *words], 40)}. Test each choice:")
        board.write(
            Points(
                tuple(
                    f"“{text}” needs {_comparison(str(condition.node))}, which "
                    f"{'holds' if holds else 'does not hold'}."
                    for text, condition, holds in verdicts
                )
            )
        )
    else:
        board.write(f"The choices are {listed((f'“{text}”' for text, _, _ in verdicts), 40)}.")
    board.answer(ask.name, next(text for text, _, holds in verdicts if holds))


def _comparison(text: str) -> str:
    for typed, printed in (("<=", "≤"), (">=", "≥"), ("!=", "≠"), ("==", "="), ("*", "·")):
        text = text.replace(typed, printed)
    return text


def _known(board: Board, ask: Ask, names: Iterable[str]) -> dict[str, Value]:
    """The numbers that the part is worked out from: data, and the results of earlier parts."""
    variant, known = board.variant, {}
    for name in sorted(names):
        part = _unasked(ask, name) if name in ask.using else name
        if name in ask.using or name not in variant.values:
            unit = _in_file_units(board, variant.parts[part].unit)
            source = board.answers[part].source
            unit = source.unit if isinstance(source, Value) else unit
            if isinstance(source, Value) and source.symbol == _symbol(name):
                known[name] = source
            else:
                earlier = board.answers[part].result / board.factor(part) if source is None else source
                known[name] = board.let(_symbol(name), earlier, unit, heading=variant.parts[part].label)
        elif not isinstance(variant.values[name], str):
            known[name] = _datum(board, name)
    return known


def _datum(board: Board, name: str) -> Value:
    """A parameter; or a `let` that is made from others, which is worked out the first time."""
    space, values = board.variant.problem.space, board.variant.values
    unit = _in_file_units(board, space.scope.numbers.get(name) or UNITLESS)
    made_from = next(definition.formula for definition in space.definitions if definition.name == name)
    if made_from is None or not made_from.names:
        return given(_symbol(name), values[name], unit)
    if ("let", name) not in board.memo:
        known = {
            used: _datum(board, used) for used in sorted(made_from.names) if not isinstance(values[used], str)
        }
        formula = _converted(board, made_from.tree, known) * made_from.factor
        _list_data(board, formula)
        board.memo["let", name] = board.let(_symbol(name), formula, unit)
    value: Value = board.memo["let", name]
    return value


def _in_file_units(board: Board, unit: Unit) -> Unit:
    return board.units.unit(unit.dimension)


def _list_data(board: Board, formula: Expression) -> None:
    data = dict.fromkeys(
        labelled(value) for value in values_in(formula) if value.is_given and value.symbol != "π"
    )
    if data:
        board.write(f"With {listed(data, 40)}:")


def _converted(board: Board, tree: expressions.Tree, known: Mapping[str, Value]) -> Expression:
    match tree:
        case expressions.Number():
            return given("π", math.pi) if tree.value == math.pi else expression(tree.value)
        case expressions.Name():
            return known[tree.name]
        case expressions.Lookup():
            values = board.variant.values
            number = board.variant.problem.space.scope.look_up(tree)(values)
            return given(f"{tree.table}_{{{values.get(tree.row, tree.row)}}}", number)
    operands = [_converted(board, operand, known) for operand in tree.operands]
    return (
        _OPERATIONS[tree.operator](*operands)
        if tree.operator in _OPERATIONS
        else call(tree.operator, *operands)
    )


def _factors(tree: Expression) -> tuple[Expression, ...]:
    return tree.factors if isinstance(tree, Product) else (tree,)


def _symbol(name: str) -> str:
    letter, subscript = letter_and_subscript(name)
    return f"{letter}_{{{subscript}}}" if subscript else letter
