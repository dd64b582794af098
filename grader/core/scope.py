"""Turning the numbers and comparisons of a file into functions of its parameters."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from itertools import pairwise

from . import printing
from .errors import ProblemError, quoted
from .expressions import (
    NAME,
    Evaluator,
    ExpressionError,
    Lookup,
    Name,
    Operation,
    Tree,
    Values,
    evaluator,
    leaves,
    parse_start,
)
from .files.nodes import Node
from .load_tables import TABLES
from .spelling import advice_on
from .units import Dimension, Unit, UnitError, UnitSystem, parse_unit

#: No size, load or property comes near this, and products of such numbers stay finite.
LARGEST = 1e30
_IN_BRACES = re.compile(r"(?<![_^{])\{([^{}]{1,100})\}")
_BARE_DEGREES = re.compile(r"(?<=[\s/])([CFK])$")
_PER_DEGREE = re.compile(r"(?i)\s(/\s?(?:°\s?[cf]|deg[cf]))$")
_COMPARISON = re.compile(r"(<=|>=|==|!=|≤|≥|≠|<|>|=)")
#: What the sign of left - right may be, once round-off is set aside.
_SIGNS = {
    "<": {-1},
    ">": {1},
    "<=": {-1, 0},
    "≤": {-1, 0},
    ">=": {0, 1},
    "≥": {0, 1},
    "!=": {-1, 1},
    "≠": {-1, 1},
}

Prose = Callable[[Values], str]


@dataclass(frozen=True, slots=True)
class Quantity:
    """A number in the file. Calling it gives its value in the file's units."""

    node: Node
    tree: Tree
    #: The unit that was written after it.
    unit: Unit | None
    factor: float
    names: frozenset[str]
    evaluate: Evaluator

    def __call__(self, values: Values) -> float:
        try:
            value = self.evaluate(values) * self.factor
        except ZeroDivisionError:
            raise self._failure("has a division by zero", values) from None
        except OverflowError:
            value = math.inf
        except ValueError as error:
            why = str(error) if isinstance(error, ExpressionError) else "has no real value"
            raise self._failure(why, values) from None
        if -LARGEST < value < LARGEST:
            return value if abs(value) * LARGEST > 1 else 0.0
        raise self._failure("is too large a number", values)

    def _failure(self, why: str, values: Values) -> Exception:
        given = ", ".join(f"{name} = {shown(values[name])}" for name in sorted(self.names))
        return self.node.error(f"{quoted(str(self.node))} {why}" + f" when {given}" * bool(given))

    def positive(self, values: Values) -> float:
        if (value := self(values)) <= 0:
            raise self._failure(f"must be more than zero for {self.node.key}, and is not", values)
        return value


@dataclass(frozen=True, slots=True)
class Condition:
    node: Node
    names: frozenset[str]
    holds: Callable[[Values], bool]


def shown(value: float | str) -> str:
    return value if isinstance(value, str) else printing.number(value, 6)


@dataclass(frozen=True)
class Scope:
    units: UnitSystem
    #: Each name of a number, with its unit if the file gives it one.
    numbers: dict[str, Unit | None] = field(default_factory=dict)
    #: Each name of a choice of words, with those words.
    words: dict[str, tuple[str, ...]] = field(default_factory=dict)
    #: The load tables that the file's numbers have looked in so far.
    tables_used: set[str] = field(default_factory=set)

    def with_numbers(self, numbers: dict[str, Unit | None]) -> Scope:
        return replace(self, numbers=self.numbers | numbers)

    def quantity(self, node: Node, dimension: Dimension | None = None, text: str | None = None) -> Quantity:
        """The node's number, or that of `text` where the number is only a piece of the node."""
        node = node if text is None else replace(node, value=text)
        text = node.text("a number")
        if dimension and dimension.temperature and text[-1] not in self.numbers:
            # Only here can C, F and K be temperatures: elsewhere they are compression and kips.
            text = _BARE_DEGREES.sub(lambda found: "°F" if found[1] == "F" else "°C", text)
        per_degree = _PER_DEGREE.search(text)
        try:
            tree, rest = parse_start(text[: per_degree.start()] if per_degree else text, TABLES)
            evaluate = evaluator(tree, self.look_up)
            unit = self._unit(text, rest + (per_degree[0] if per_degree else ""))
        except (ExpressionError, UnitError) as error:
            raise node.error(f"{quoted(text)} is not a number or an expression: {error}") from None
        names = frozenset(leaf.name for leaf in leaves(tree) if isinstance(leaf, Name))
        for name in sorted(names - self.numbers.keys()):
            raise node.error(self._unknown(text, name))
        carried = self._carried(node, tree)
        if unit and carried:
            raise node.error(f"{quoted(text)} has two units: its parameter is already given in {carried}")
        given = unit or carried
        if given and dimension is not None and given.dimension != dimension:
            raise node.error(f"{quoted(text)} is {given.dimension.noun}, but {dimension.noun} belongs here")
        names |= {leaf.row for leaf in leaves(tree) if isinstance(leaf, Lookup) and leaf.row in self.words}
        return Quantity(node, tree, unit, self.units.factor(unit) if unit else 1.0, names, evaluate)

    def look_up(self, lookup: Lookup) -> Evaluator:
        """A row's value in the file's units. A choice of words names one row with each word."""
        table, row = TABLES[lookup.table], lookup.row
        self.tables_used.add(table.name)
        found = {word: table.value(word, self.units) for word in self.words.get(row, (row,))}
        return (lambda values: found[values[row]]) if row in self.words else (lambda values: found[row])

    def unit_of(self, quantity: Quantity) -> Unit | None:
        return quantity.unit or self._carried(quantity.node, quantity.tree)

    def _unit(self, text: str, rest: str) -> Unit | None:
        if not rest.strip():
            return None
        if rest.lstrip()[0] == ",":
            raise ExpressionError("write decimals with a point, and no commas between digits")
        # Without the space, `2m` could be two metres or twice a parameter.
        if (word := NAME.match(rest.strip())) and word[0] in self.numbers and not rest[0].isspace():
            raise ExpressionError(f"to multiply, write * before {word[0]}; before a unit, put a space")
        try:
            return parse_unit(rest)
        except UnitError:
            if word and word[0] in self.numbers:
                raise ExpressionError(f"to multiply, write * before {word[0]}") from None
            raise

    def _unknown(self, text: str, name: str) -> str:
        if name in self.words:
            return f"{quoted(text)} uses {name}, whose values are words and not numbers"
        advice = f"; {advice_on(name, self.numbers, 'the names here are')}" if self.numbers else ""
        return f"{quoted(text)} uses {name}, which vary and let do not define{advice}"

    def _carried(self, node: Node, tree: Tree) -> Unit | None:
        """The unit that the expression takes from its parameters, if that is certain.

        A product has none, since a factor without a unit may be a length.
        """
        if isinstance(tree, Name):
            return self.numbers.get(tree.name)
        if isinstance(tree, Lookup):
            return self.units.unit(TABLES[tree.table].unit.dimension)
        if not isinstance(tree, Operation) or tree.operator not in ("+", "-", "negate", "abs", "min", "max"):
            return None
        units = [unit for operand in tree.operands if (unit := self._carried(node, operand))]
        for first, second in pairwise(units):
            if first.dimension != second.dimension:
                raise node.error(
                    f"{quoted(str(node))} mixes {first.dimension.noun} with {second.dimension.noun}"
                )
        return units[0] if units else None

    def condition(self, node: Node) -> Condition:
        """Comparisons, which may be chained, and joined by `and` and `or`."""
        text = " ".join(node.text("a comparison, such as h <= a").split())
        if len(text) > 500:
            raise node.error(f"{quoted(text)} is longer than 500 characters")
        options = [
            [c for part in option.split(" and ") for c in self._chain(node, part)]
            for option in text.split(" or ")
        ]
        names = frozenset(name for option in options for test in option for name in test.names)
        return Condition(
            node, names, lambda v: any(all(test.holds(v) for test in option) for option in options)
        )

    def _chain(self, node: Node, text: str) -> list[Condition]:
        pieces = [piece.strip() for piece in _COMPARISON.split(text)]
        if len(pieces) < 3 or not all(pieces):
            raise node.error(f"{quoted(text)} is not a comparison, such as h <= a")
        return [self._comparison(node, *pieces[i : i + 3]) for i in range(0, len(pieces) - 2, 2)]

    def _comparison(self, node: Node, left: str, symbol: str, right: str) -> Condition:
        signs = _SIGNS.get(symbol, {0})
        left, right = left.removeprefix("$"), right.removeprefix("$")
        if left in self.words:
            if signs not in ({0}, {-1, 1}) or (right not in self.words and right not in self.words[left]):
                raise node.error(f"in {quoted(str(node))}, {left} can only be == or != one of its own words")
            test = operator.eq if signs == {0} else operator.ne
            names = frozenset({left, right} & self.words.keys())
            return Condition(node, names, lambda v: test(v[left], v[right] if right in names else right))
        first, second = self.quantity(node, text=left), self.quantity(node, text=right)

        def holds(values: Values) -> bool:
            a, b = first(values), second(values)
            return (0 if math.isclose(a, b, rel_tol=1e-9) else 1 if a > b else -1) in signs

        return Condition(node, first.names | second.names, holds)

    def prose(self, node: Node | None) -> Prose:
        """Text in which `{P}` or `{2*a}` stands for its value. Any other braces are only text."""
        if node is None or not node.value:
            return lambda values: ""
        pieces = _IN_BRACES.split(node.text())
        fills = [self._fill(node, piece) for piece in pieces[1::2]]
        return lambda v: (
            pieces[0] + "".join(fill(v) + after for fill, after in zip(fills, pieces[2::2], strict=True))
        )

    def _fill(self, node: Node, text: str) -> Prose:
        if text.strip() in self.words:
            return operator.itemgetter(text.strip())
        try:
            quantity = self.quantity(node, text=text)
        except ProblemError:
            quantity = None
        if quantity is None or not (
            quantity.names or any(isinstance(x, Lookup) for x in leaves(quantity.tree))
        ):
            return lambda values: f"{{{text}}}"
        if unit := self.unit_of(quantity):
            return lambda values: printing.quantity(quantity(values) / self.units.factor(unit), unit, 6)
        return lambda values: shown(quantity(values))
