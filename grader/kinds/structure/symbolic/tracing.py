"""Building a variant's structure with numbers that remember the expressions they came from."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

import sympy

from grader.core.errors import quoted
from grader.core.expressions import Name, Number, Operation, Tree, Values
from grader.core.files.nodes import Node
from grader.core.parameters import ParameterSpace
from grader.core.scope import Quantity, Scope
from grader.core.units import Dimension
from grader.kinds.structure.asks.table import StructurePlan
from grader.mechanics.model import Structure, StructureError
from grader.mechanics.queries import Query
from grader.problem.variants import Variant

#: A SymPy expression. SymPy has no type hints.
Expression = Any

DEGREE = sympy.pi / 180
MAX_EXPONENT = 8


def _traced(operation: Callable[[Any, Any], Any], *, is_reflected: bool = False) -> Any:
    def method(self: Traced, other: float) -> Traced:
        left, right = (other, self) if is_reflected else (self, other)
        return Traced(operation(float(left), float(right)), operation(exact(left), exact(right)))

    return method


class Traced(float):
    """A float to the code that builds a structure, and an expression to the code that derives a key."""

    expression: Expression

    def __new__(cls, value: float, expression: Expression) -> Traced:
        number = super().__new__(cls, value)
        number.expression = expression
        return number

    __add__, __radd__ = _traced(operator.add), _traced(operator.add, is_reflected=True)
    __sub__, __rsub__ = _traced(operator.sub), _traced(operator.sub, is_reflected=True)
    __mul__, __rmul__ = _traced(operator.mul), _traced(operator.mul, is_reflected=True)
    __truediv__, __rtruediv__ = _traced(operator.truediv), _traced(operator.truediv, is_reflected=True)

    def __neg__(self) -> Traced:
        return Traced(-float(self), -self.expression)

    def __mod__(self, turn: float) -> float:
        rest: float = self - turn * (float(self) // turn)
        return rest


def exact(number: float, error: float = 1e-12) -> Expression:
    """Its expression; else the short fraction or square root that it is; else its decimal digits."""
    if isinstance(number, Traced):
        return number.expression
    if not math.isfinite(number):
        raise StructureError("a number in the structure cannot be evaluated")
    for power, denominator in ((1, 10_000), (2, 1_000)):
        fraction = Fraction(abs(number) ** power).limit_denominator(denominator)
        if math.isclose(fraction, abs(number) ** power, rel_tol=error) and (power == 1 or fraction < 1e4):
            return (-1 if number < 0 else 1) * sympy.root(sympy.Rational(fraction), power)
    return sympy.Rational(f"{number:.10g}")


def _power(base: Expression, exponent: Expression) -> Expression:
    if not exponent.is_Rational or max(abs(exponent.p), exponent.q) > MAX_EXPONENT:
        if base.free_symbols or exponent.free_symbols:
            raise StructureError(f"a symbol can be raised only to a fixed power up to {MAX_EXPONENT}")
        return exact(float(base) ** float(exponent))
    return base**exponent


_OPERATIONS: dict[str, Callable[..., Expression]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": _power,
    "negate": operator.neg,
    "sqrt": sympy.sqrt,
    "sin": lambda angle: sympy.sin(angle * DEGREE),
    "cos": lambda angle: sympy.cos(angle * DEGREE),
    "tan": lambda angle: sympy.tan(angle * DEGREE),
    "asin": lambda ratio: sympy.asin(ratio) / DEGREE,
    "acos": lambda ratio: sympy.acos(ratio) / DEGREE,
    "atan": lambda ratio: sympy.atan(ratio) / DEGREE,
}


def _expression(tree: Tree, values: Values, point: Mapping[Expression, float]) -> Expression:
    """`abs`, `min` and `max` take the branch that holds at this point."""
    if isinstance(tree, Number):
        return sympy.pi if tree.value == math.pi else exact(tree.value)
    if isinstance(tree, Name):
        return exact(values[tree.name])
    if not isinstance(tree, Operation):
        raise StructureError("a table cannot be looked up in symbols")
    operands = [_expression(operand, values, point) for operand in tree.operands]
    if tree.operator in _OPERATIONS:
        return _OPERATIONS[tree.operator](*operands)
    options = [operands[0], -operands[0]] if tree.operator == "abs" else operands
    return (min if tree.operator == "min" else max)(options, key=lambda option: float(option.subs(point)))


@dataclass(frozen=True)
class _TracingScope(Scope):
    point: dict[Expression, float] = field(default_factory=dict)

    def quantity(self, node: Node, dimension: Dimension | None = None, text: str | None = None) -> Quantity:
        plain = super().quantity(node, dimension, text)
        if plain.factor != 1 and plain.names & {str(symbol) for symbol in self.point}:
            raise node.error(
                f"{quoted(str(plain.node))} would put a conversion factor into an answer in symbols; "
                "give the unit in vary instead"
            )
        return self.tracing(plain)

    def tracing(self, plain: Quantity) -> Quantity:
        def evaluate(values: Values) -> float:
            numbers = {name: float(values[name]) for name in plain.names}
            return Traced(plain.evaluate(numbers), _expression(plain.tree, values, self.point))

        return replace(plain, evaluate=evaluate)


@dataclass(frozen=True)
class Trace:
    structure: Structure
    query: Query
    #: The value of each symbol, by which places are put in order and signs are settled.
    point: dict[Expression, float]


def trace(variant: Variant, name: str, parameters: Mapping[str, Any]) -> Trace:
    ask = variant.asks[name]
    blueprint, values, point = _traced_blueprint(variant, ask.symbols, parameters)
    structure = blueprint.build(values)
    return Trace(structure, blueprint.read_phrase(ask.node)(structure, values), point)


def trace_parts(
    variant: Variant, names: Sequence[str], parameters: Mapping[str, Any]
) -> tuple[Structure, list[Query]]:
    """The structure in these symbols, and all that is asked of it."""
    blueprint, values, _ = _traced_blueprint(variant, names, parameters)
    structure = blueprint.build(values)
    asks = (ask for ask in variant.asks.values() if ask.query)
    return structure, [blueprint.read_phrase(ask.node)(structure, values) for ask in asks]


def _traced_blueprint(
    variant: Variant, names: Sequence[str], parameters: Mapping[str, Any]
) -> tuple[StructurePlan, Values, dict[Expression, float]]:
    space, plain = variant.problem.space, variant.plan.subject
    behind = parameters_behind(space, names)
    numbers = space.complete(parameters, behind)
    symbols = {symbol: _symbol(symbol, numbers[symbol]) for symbol in names}
    point = {symbols[symbol]: numbers[symbol] for symbol in names}
    scope = _TracingScope(space.scope.units, space.scope.numbers, space.scope.words, point=point)
    free = {free: _symbol(free, numbers[free]) for free in behind}
    point |= {symbol: numbers[free_name] for free_name, symbol in free.items()}

    def values_with(expressions: Mapping[str, Expression]) -> dict[str, Any]:
        values = numbers | {key: Traced(numbers[key], value) for key, value in expressions.items()}
        for definition in space.definitions:
            if definition.formula and definition.name not in expressions:
                values[definition.name] = scope.tracing(definition.formula)(values)
        return values

    values = values_with(free)
    # A symbol from `let` replaces the parameter that it is made from.
    relations = [symbols[key] - exact(values[key]) for key in symbols if key not in free]
    if relations:
        replaced = [symbol for key, symbol in free.items() if key not in symbols]
        solutions = sympy.solve(relations, replaced, dict=True) if len(replaced) == len(relations) else []
        if len(solutions) != 1 or len(solutions[0]) != len(replaced):
            raise StructureError("its symbols must be independent of each other; take them from vary")
        values = values_with({key: symbol.subs(solutions[0]) for key, symbol in free.items()})
    return StructurePlan(plain.kind, plain.method, plain.fields, scope, values), values, point


def parameters_behind(space: ParameterSpace, symbols: Sequence[str]) -> list[str]:
    """The `vary` names that these symbols stand for, directly or through `let`, and the constant symbols."""
    wanted = set(symbols)
    for definition in reversed(space.definitions):
        if definition.formula and definition.name in wanted:
            wanted |= definition.uses
    constants = [d.name for d in space.definitions if d.formula and not d.uses and d.name in symbols]
    return [parameter for parameter in space.names if parameter in wanted] + constants


def _symbol(name: str, value: float) -> Expression:
    return sympy.Symbol(name, positive=True) if value > 0 else sympy.Symbol(name, real=True)
