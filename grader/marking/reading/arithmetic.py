"""Arithmetic as students write it, parsed to the same small tree as a problem file's.

It is looser than a file's: `2x`, `15√41`, `sin 30°` and `wL^2/8EI` all read as they do on paper.
"""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from grader.core.expressions import Evaluator, Name, Number, Operation, Tree, evaluator, has_a_name, leaves
from grader.core.notation import RIGIDITIES, TRIGONOMETRIC
from grader.core.typesetting import GREEK

from .numerals import numeral_at
from .text import UnreadableError, quote

MAX_DEPTH = 12

BRACKETS = {"(": ")", "[": "]", "{": "}", "⟨": "⟩"}
RECIPROCALS = {"sec": "cos", "csc": "sin", "cosec": "sin", "cot": "tan"}
FUNCTIONS = {
    **{name: name for name in (*TRIGONOMETRIC, *RECIPROCALS, "sqrt", "cbrt", "abs")},
    **{prefix + name: "a" + name for name in TRIGONOMETRIC for prefix in ("a", "arc")},
    "√": "sqrt",
    "root": "sqrt",
    "∛": "cbrt",
}
_WORD = re.compile("|".join(sorted([*FUNCTIONS, "pi", "π"], key=len, reverse=True)), re.IGNORECASE)
_ANGLE_UNIT = re.compile(r" ?(?:(°|deg(?:rees?)?\b)|rad(?:ians?)?\b)", re.IGNORECASE)
_TIMES_TEN = re.compile(r"(?<=[\d.])(?: ?[xX·] ?| )(?=10 ?(?:\^|\*\*))")
#: A decimal times a power of ten that lost its raised exponent in pasting: 2.69(10-3), 2.69*10-3, 2.69(103).
#: With a whole number in front, or among other terms, the same text is more likely to be arithmetic.
_FLATTENED_POWER = r"""(?x) ^[+-]?[ ]?\d*[.,]\d+[ ]?
    (?: [xX×*·]?[ ]?[(\[] 10 (?: [ ]?-\d\d? | [2-9] ) [)\]]
      | (?: [xX×*·][ ]?10 | [xX×*·]?[ ]?\(10\) ) [ ]?-\d\d? (?![ ]?[xX])
      | [xX×][ ]?10[ ]?-[ ]\d\d? (?![ ]?[xX])
    )
    (?: $ | [ ]?[(\[]?(?:[^\W\d]|°) )
"""
_UNCLEAR_POWER = "The power of ten is not clear. Type it as in 2.5e-3 or 2.5×10^-3."
_TRAPS = (
    (re.compile(r"^[+-] ?[+-]|[±∓]"), "This has two signs. Give just one."),
    (
        re.compile(r"(?<![\d.,])\d+·\d+(?![\d.,^])"),
        "A raised dot between digits could be a decimal point or a product. Type . or * instead.",
    ),
    (
        re.compile(
            r"\d ?[xX×*] ?10[eE][+-]?\d|\d ?[xX×] ?10-\d|^[+-]?\d\.\d+ ?[xX×] ?10[2-9](?: ?[^\W\d]|$)"
        ),
        _UNCLEAR_POWER,
    ),
    (re.compile(_FLATTENED_POWER), _UNCLEAR_POWER),
    (
        re.compile(r"^[+-]?\d+-(?:1/[248]|3/[48]|[57]/8|\d\d?/(?:16|32))(?: ?[^\W\dxX]|[\"']|$)"),
        "This could be a mixed number or a subtraction. Type a mixed number with a space, as in 2 1/2.",
    ),
)


#: Where a factor after a denominator belongs, such as the bracket in `1/EI (a + b)`: in the denominator, or
#: multiplying the whole fraction. A symbol set apart from a rigidity, as in `w/24EI x^4`, is beside the
#: fraction only with "symbols beside".
Reach = Literal["under", "beside", "symbols beside"]


class UnclearDivisionError(UnreadableError):
    def __init__(self) -> None:
        super().__init__("It is not clear which terms you are dividing by. Add brackets.")


class _Token(NamedTuple):
    kind: Literal["number", "name", "function", "mark", "end"]
    text: str
    start: int
    end: int
    value: float = 0.0


def parse_start(
    text: str, symbols: Sequence[str] = (), divisors: Collection[str] = (), reach: Reach | None = None
) -> tuple[Tree, str]:
    """The expression that plain text starts with, and the rest, which may be a unit.

    `divisors` are the symbols that belong under the line, as E and I do in `5/3EI`. Without `reach`, a
    division that could be read in two ways is refused.
    """
    for trap, reason in _TRAPS:
        if trap.search(text):
            raise UnreadableError(reason)
    parser = _Parser(_TIMES_TEN.sub("×", text), _spellings(tuple(symbols)), divisors, reach)
    tree = parser.sum(0)
    return tree, parser.text[parser.next.start :]


def is_expression(text: str, symbols: Sequence[str]) -> bool:
    try:
        return not parse_start(text, symbols)[1]
    except UnreadableError:
        return False


def value_of(tree: Tree) -> float:
    return tree.value if isinstance(tree, Number) else evaluated(evaluator(tree), {})


def evaluated(function: Evaluator, values: Mapping[str, float]) -> float:
    try:
        value = function(values)
    except ZeroDivisionError:
        raise UnreadableError("This divides by zero.") from None
    except OverflowError:
        value = math.inf
    except ValueError:
        raise UnreadableError(
            "This does not evaluate to a real number. Check its roots, powers and angles."
        ) from None
    if not abs(value) < 1e100:
        raise UnreadableError("This is too large.")
    return value


@lru_cache(maxsize=64)
def _spellings(symbols: tuple[str, ...]) -> dict[str, str]:
    """Each way to type a symbol, longest first. Case matters only between two that differ by it alone."""
    loose: dict[str, str] = {}
    for symbol in symbols:
        bare = symbol.replace("_", "")
        for form in (symbol, bare, *_with_subscript(symbol)):
            loose |= dict.fromkeys((form, form.lower(), form.upper()), symbol)
    # Each is one symbol to a file, and a product of two to a student.
    for product in RIGIDITIES.keys() & symbols:
        if not set(product) & set(symbols):
            orders = (product, product[::-1])
            loose = {times.join(order): product for order in orders for times in ("", "*", "·", " ")} | loose
    if "w" in symbols:
        loose.setdefault("ω", "w")
    spellings = loose | {symbol: symbol for symbol in symbols}
    return dict(sorted(spellings.items(), key=lambda pair: -len(pair[0])))


def _with_subscript(symbol: str) -> list[str]:
    """`theta1` may be typed as θ_1, and `Fa` as F_a."""
    base, index = symbol, ""
    if parts := re.fullmatch(rf"({'|'.join(GREEK)}|[^\W\d_]+(?=[\d_])|.)_?(.*)", symbol):
        base, index = parts.groups()
    # The E and I of EI are factors.
    gaps = ("", "_") if index and symbol not in RIGIDITIES else ("",)
    return [letter + gap + index for letter in (base, GREEK.get(base, base)) for gap in gaps]


def _operation(operator: str, *operands: Tree) -> Operation:
    return Operation(operator, operands)


class _Parser:
    def __init__(
        self, text: str, symbols: Mapping[str, str], divisors: Collection[str], reach: Reach | None
    ) -> None:
        self.text, self.symbols, self.divisors, self.reach = text, symbols, divisors, reach
        self.last = _Token("end", "", 0, 0)
        self.next = self.token_at(0)

    def token_at(self, position: int) -> _Token:
        text = self.text
        start = position + text.startswith(" ", position)
        if start >= len(text):
            return _Token("end", "", len(text), len(text))
        if text[start] in "0123456789.," and (numeral := numeral_at(text, start)):
            return _Token("number", text[start : numeral[1]], start, numeral[1], numeral[0])
        symbol = next((spelling for spelling in self.symbols if text.startswith(spelling, start)), "")
        if (word := _WORD.match(text, start)) and len(word[0]) > len(symbol):
            if function := FUNCTIONS.get(word[0].lower()):
                return _Token("function", function, start, word.end())
            return _Token("number", "pi", start, word.end(), math.pi)
        if symbol:
            return _Token("name", self.symbols[symbol], start, start + len(symbol))
        if text.startswith("**", start):
            return _Token("mark", "^", start, start + 2)
        return _Token("mark", "*" if text[start] in "×·xX" else text[start], start, start + 1)

    def take(self) -> _Token:
        self.last, self.next = self.next, self.token_at(self.next.end)
        return self.last

    def at(self, *marks: str) -> bool:
        return self.next.kind == "mark" and self.next.text in marks

    def starts_operand(self, token: _Token) -> bool:
        """False at a bracket that holds a unit, as in `96 (kN)`."""
        while token.kind == "mark" and (token.text in BRACKETS or token.text in "+-"):
            token = self.token_at(token.end)
        return token.kind in ("number", "name", "function")

    def sum(self, depth: int) -> Tree:
        tree = self.product(depth)
        while self.at("+", "-") and self.starts_operand(self.next):
            tree = _operation(self.take().text, tree, self.product(depth))
        return tree

    def product(self, depth: int) -> Tree:
        tree = self.signed(depth)
        while True:
            if self.at("*", "/") and self.starts_operand(self.token_at(self.next.end)):
                if self.take().text == "*":
                    tree = _operation("*", tree, self.signed(depth))
                else:
                    tree = _operation("/", tree, self.denominator(tree, depth))
            elif self.is_juxtaposed():
                tree = _operation("*", tree, self.power(depth))
            else:
                return tree

    def is_juxtaposed(self) -> bool:
        if self.at("+", "-") or not self.starts_operand(self.next):
            return False
        if self.next.kind == "number" and self.next.text != "pi" and self.last.text not in ")]}":
            pair = self.text[self.last.start : self.next.end]
            advice = (
                "Write a power with ^."
                if self.last.kind == "name" or self.last.text == "⟩"
                else "Give one number."
            )
            raise UnreadableError(f"An operator is missing in {quote(pair)}. {advice}")
        return True

    def denominator(self, numerator: Tree, depth: int) -> Tree:
        """Read what follows a `/`.

        As on paper, `5/3x` is (5/3)x and `PL/3EI` is PL/(3EI). An ambiguous case is refused, unless `reach`
        settles it.
        """
        tree = self.signed(depth)
        is_coefficient = self.is_juxtaposed() and isinstance(tree, Number) and not has_a_name(numerator)
        is_coefficient = is_coefficient and not self.has_divisor_next()
        while self.is_juxtaposed():
            is_spaced = self.next.start > self.last.end
            if is_coefficient and (is_spaced or self.next.kind in ("name", "mark")):
                break
            # In `4wR/3π`, the π is read as a symbol would be.
            is_symbol = self.next.kind == "name" or (self.next.text == "pi" and has_a_name(numerator))
            is_unclear = not is_symbol or (is_spaced and isinstance(tree, Number))
            if is_unclear or self.is_apart_from_rigidity(tree):
                if self.reach is None:
                    raise UnclearDivisionError
                if self.reach == "symbols beside" or (self.reach == "beside" and is_unclear):
                    break
            tree = _operation("*", tree, self.power(depth))
        return tree

    def is_apart_from_rigidity(self, denominator: Tree) -> bool:
        """Whether a space or a bracket parts the next symbol from a denominator such as `24EI`."""
        is_apart = self.next.start > self.last.end or self.last.text in BRACKETS.values()
        has_rigidity = any(Name(divisor) in leaves(denominator) for divisor in self.divisors)
        return is_apart and has_rigidity and self.next.text not in self.divisors

    def has_divisor_next(self) -> bool:
        """Among the symbols and powers that follow, up to the next operator."""
        token = self.next
        while token.kind in ("name", "number") or token.text in ("^", "("):
            if token.kind == "name" and token.text in self.divisors:
                return True
            token = self.token_at(token.end)
        return False

    def signed(self, depth: int) -> Tree:
        if depth > MAX_DEPTH:
            raise UnreadableError(f"This is nested more than {MAX_DEPTH} deep. Simplify it.")
        if self.at("+", "-"):
            sign, operand = self.take().text, self.signed(depth + 1)
            return _operation("negate", operand) if sign == "-" else operand
        return self.power(depth)

    def power(self, depth: int) -> Tree:
        is_macaulay = self.at("⟨")
        base = self.atom(depth)
        if self.at("^"):
            self.take()
            return _operation("macaulay" if is_macaulay else "^", base, self.signed(depth + 1))
        return _operation("macaulay", base, Number(1.0)) if is_macaulay else base

    def atom(self, depth: int) -> Tree:
        token = self.take()
        if token.kind == "number":
            return Number(token.value)
        if token.kind == "name":
            return Name(token.text)
        if token.kind == "function":
            return self.call(token.text, depth + 1)
        if token.text in BRACKETS:
            tree = self.sum(depth + 1)
            self.close(token.text)
            return tree
        if token.kind == "end":
            raise UnreadableError("The answer is incomplete: a number is missing at the end.")
        wanted = (
            f"a number or {', '.join(dict.fromkeys(self.symbols.values()))}" if self.symbols else "a number"
        )
        raise UnreadableError(f"{quote(self.text[token.start :])} is not {wanted}.")

    def close(self, opening: str) -> None:
        if self.next.kind == "end":
            raise UnreadableError("A bracket is not closed.")
        if not self.at(BRACKETS[opening]):
            raise UnreadableError(f"{quote(self.text[self.next.start :])} cannot stand inside the brackets.")
        self.take()

    def call(self, function: str, depth: int) -> Tree:
        exponent = None
        if self.at("^"):
            self.take()
            exponent = self.signed(depth)
            if function in TRIGONOMETRIC and exponent == _operation("negate", Number(1.0)):
                function, exponent = "a" + function, None
        argument = self.argument(function in TRIGONOMETRIC or function in RECIPROCALS, depth)
        if function in RECIPROCALS:
            tree = _operation("/", Number(1.0), _operation(RECIPROCALS[function], argument))
        elif function == "cbrt":
            tree = _operation("^", argument, _operation("/", Number(1.0), Number(3.0)))
        else:
            tree = _operation(function, argument)
        return tree if exponent is None else _operation("^", tree, exponent)

    def argument(self, is_angle: bool, depth: int) -> Tree:
        opening = self.take().text if self.at("(", "[", "{") else None
        tree = self.sum(depth) if opening else self.signed(depth)
        if is_angle:
            tree = self.in_degrees(tree)
        if opening:
            self.close(opening)
        return tree

    def in_degrees(self, angle: Tree) -> Tree:
        unit = _ANGLE_UNIT.match(self.text, self.last.end)
        if unit is None:
            numbers = set(leaves(angle))
            if Number(math.pi) in numbers and Number(180.0) not in numbers:
                raise UnreadableError("Angles are in degrees. For radians, write as in sin(pi/6 rad).")
            return angle
        self.next = self.token_at(unit.end())
        return angle if unit[1] else _operation("/", _operation("*", angle, Number(180.0)), Number(math.pi))
