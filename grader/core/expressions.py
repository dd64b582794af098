"""Arithmetic in a problem file, parsed to a small tree. Nothing here ever runs the text as code."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from .angles import unit_vector

MAX_LENGTH = 500
MAX_DEPTH = 30

#: Parameters by name. Most are floats; a choice of words gives a string.
Values = Mapping[str, Any]
Evaluator = Callable[[Values], float]


class ExpressionError(ValueError):
    pass


@dataclass(frozen=True, slots=True)
class Number:
    value: float


@dataclass(frozen=True, slots=True)
class Name:
    name: str


@dataclass(frozen=True, slots=True)
class Operation:
    """One of + - * / ^, `negate`, or a function's name."""

    operator: str
    operands: tuple[Tree, ...]


@dataclass(frozen=True, slots=True)
class Lookup:
    """A row of a design table, named outright or by a parameter: `density(steel)`."""

    table: str
    row: str


Tree = Number | Name | Operation | Lookup


def _tangent(degrees: float) -> float:
    cosine, sine = unit_vector(degrees)
    return sine / cosine


def _sum(first: float, second: float) -> float:
    """Numbers that cancel leave round-off, and a key must be exactly zero to be marked as zero."""
    total = first + second
    return 0.0 if abs(total) < 1e-12 * abs(first) else total


FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "abs": abs,
    "min": min,
    "max": max,
    "sin": lambda degrees: unit_vector(degrees)[1],
    "cos": lambda degrees: unit_vector(degrees)[0],
    "tan": _tangent,
    "asin": lambda ratio: math.degrees(math.asin(ratio)),
    "acos": lambda ratio: math.degrees(math.acos(ratio)),
    "atan": lambda ratio: math.degrees(math.atan(ratio)),
}
_OPERATORS: dict[str, Callable[..., float]] = {
    "+": _sum,
    "-": lambda first, second: _sum(first, -second),
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    # Only a student's answer has this one: ⟨x − a⟩ⁿ.
    "macaulay": lambda inside, power: math.pow(inside, power) if inside > 0 and power >= 0 else 0.0,
    "negate": operator.neg,
    **FUNCTIONS,
}
NAME = re.compile(r"[^\W\d]\w*")
_TOKEN = re.compile(rf"\s*((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|{NAME.pattern}|\*\*|\S)")
_SYMBOLS = str.maketrans("−–×·÷", "--**/")


def parse_start(text: str, tables: Collection[str] = ()) -> tuple[Tree, str]:
    """The longest expression that the text starts with, and whatever follows it."""
    if len(text) > MAX_LENGTH:
        raise ExpressionError(f"it is longer than {MAX_LENGTH} characters")
    parser = _Parser(text.translate(_SYMBOLS), tables)
    return parser.sum(0), text[parser.position :]


def parse(text: str) -> Tree:
    tree, rest = parse_start(text)
    if rest.strip():
        raise ExpressionError(f"“{rest.strip()}” cannot follow what comes before it")
    return tree


class _Parser:
    def __init__(self, text: str, tables: Collection[str]) -> None:
        self.text, self.tables, self.position = text, tables, 0

    def peek(self) -> str:
        found = _TOKEN.match(self.text, self.position)
        return found[1] if found else ""

    def take(self) -> str:
        found = _TOKEN.match(self.text, self.position)
        if found is None:
            raise ExpressionError("it ends too soon")
        self.position = found.end()
        return found[1]

    def close(self) -> None:
        if self.peek() != ")":
            raise ExpressionError("a bracket is not closed")
        self.take()

    def sum(self, depth: int) -> Tree:
        tree = self.product(depth)
        while self.peek() in ("+", "-"):
            tree = Operation(self.take(), (tree, self.product(depth)))
        return tree

    def product(self, depth: int) -> Tree:
        tree = self.signed(depth)
        while self.peek() in ("*", "/"):
            tree = Operation(self.take(), (tree, self.signed(depth)))
        return tree

    def signed(self, depth: int) -> Tree:
        if depth > MAX_DEPTH:
            raise ExpressionError(f"it is nested more than {MAX_DEPTH} deep")
        if self.peek() in ("+", "-"):
            sign, operand = self.take(), self.signed(depth + 1)
            return Operation("negate", (operand,)) if sign == "-" else operand
        base = self.atom(depth)
        if self.peek() in ("^", "**"):
            self.take()
            return Operation("^", (base, self.signed(depth + 1)))
        return base

    def atom(self, depth: int) -> Tree:
        token = self.take()
        if token == "(":
            tree = self.sum(depth + 1)
            self.close()
            return tree
        if token[0] in "0123456789." and token != ".":
            return Number(float(token))
        if not NAME.fullmatch(token):
            raise ExpressionError(f"“{token}” is in a place where a number or a name is needed")
        if self.peek() == "(":
            self.take()
            return self.lookup(token) if token in self.tables else self.call(token, depth)
        return Number(math.pi) if token in ("pi", "π") else Name(token)

    def lookup(self, table: str) -> Lookup:
        row = self.text[self.position :].partition(")")[0]
        self.position += len(row)
        self.close()
        return Lookup(table, row.strip(" $'\""))

    def call(self, function: str, depth: int) -> Operation:
        if function not in FUNCTIONS:
            known = ", ".join([*FUNCTIONS, *self.tables])
            raise ExpressionError(
                f"{function} is not a function; to multiply, write *. The functions are {known}"
            )
        arguments = [self.sum(depth + 1)]
        while self.peek() == ",":
            self.take()
            arguments.append(self.sum(depth + 1))
        self.close()
        if (len(arguments) > 1) != (function in ("min", "max")):
            wanted = "two or more numbers" if function in ("min", "max") else "one number"
            raise ExpressionError(f"{function} takes {wanted}")
        return Operation(function, tuple(arguments))


def leaves(tree: Tree) -> Iterator[Tree]:
    if isinstance(tree, Operation):
        for operand in tree.operands:
            yield from leaves(operand)
    else:
        yield tree


def has_a_name(tree: Tree) -> bool:
    return any(isinstance(leaf, Name) for leaf in leaves(tree))


def evaluator(tree: Tree, look_up: Callable[[Lookup], Evaluator] | None = None) -> Evaluator:
    """A function of the parameters. It raises ArithmeticError or ValueError where there is no value."""
    if isinstance(tree, Number):
        value = tree.value
        return lambda values: value
    if isinstance(tree, Name):
        return operator.itemgetter(tree.name)
    if isinstance(tree, Lookup):
        if look_up is None:
            raise ExpressionError(f"{tree.table} cannot be looked up here")
        return look_up(tree)
    function = _OPERATORS[tree.operator]
    operands = [evaluator(operand, look_up) for operand in tree.operands]
    if len(operands) == 2:
        left, right = operands
        return lambda values: function(left(values), right(values))
    return lambda values: function(*[operand(values) for operand in operands])
