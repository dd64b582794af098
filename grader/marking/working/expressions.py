"""One side of a typed equation, parsed to a small tree.

It is looser than an answer's arithmetic: any number may have a unit, and names are not known beforehand.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Collection
from typing import Literal, NamedTuple

from grader.core.expressions import Name, Number, Operation, Tree, leaves
from grader.core.typesetting import GREEK
from grader.core.units import ANGLE, Unit, UnitError, UnitSystem, parse_unit
from grader.marking.reading.arithmetic import BRACKETS, FUNCTIONS, MAX_DEPTH, RECIPROCALS
from grader.marking.reading.numerals import numeral_at
from grader.marking.reading.text import UnreadableError, quote

#: Where the text could be read in another way:
#:   x         is it the variable, or a sign for times?
#:   every x   is each x the variable, however they are spaced?
#:   N         is it newtons, or the axial force?
#:   division  is the 3 of 20/2(3) under the line?
#:   comma     is 1,371 a thousand and more, or one and a bit?
#:   units     were numbers meant to be converted, or is the whole equation in other units?
#:   tag       is a closing (2) a factor, or the number of the equation?
#:   of x      is V(x) a product, or a function?
Doubt = Literal["x", "every x", "N", "division", "comma", "units", "tag", "of x"]

MAX_TOKENS = 400
_TRIGONOMETRIC = ("sin", "cos", "tan", *RECIPROCALS)
_FUNCTION = re.compile("|".join(sorted([*FUNCTIONS, "pi", "π"], key=len, reverse=True)), re.IGNORECASE)
_PLAIN_NUMBER = re.compile(r"(?>\d+(?:\.\d+)?)(?![.,'_\d]| ?[eE]| \d| and )|\d+(?:\.\d+)?(?= ?E\d*[^\W\d])")
_DOUBTFUL_NUMBER = re.compile(r"([1-9]\d{0,2}),(\d{3})(?![.,]?\d)")
_WORD = re.compile(r"[^\W\d](?:\w|,(?=[^\W\d]))*'*")
_FORCE = r"(?:(?i:kn|kips?|lb[sf]?|kgf|tonnes?|newtons?)|MN|N|k|K)"
_LENGTH = r"(?:mm|cm|m|ft|in)"
_UNIT = re.compile(
    rf" ?(?:{_FORCE} ?[·*.-]? ?{_LENGTH}\^[23]|{_LENGTH}\^[23](?= ?/ ?EI)|{_LENGTH} ?/ ?{_FORCE}"
    rf"|[GM]Pa|ksi|{_LENGTH}\^[34]$"
    rf"|{_FORCE}(?: ?[·*.-]? ?{_LENGTH}| ?/ ?{_LENGTH}(?:\^2|²)?)?"
    rf"|{_LENGTH}(?: ?[·*.-] ?{_FORCE})?|KN[·*. -]?M"
    r"|k?lf|plf|deg(?:rees?)?|rad(?:ians?)?)(?![\w'])| ?°|'"
)
_GREEK_WORD = re.compile("|".join(GREEK))


class Vocabulary(NamedTuple):
    """What the reader needs to know of the problem."""

    is_name: Callable[[str], bool]
    units: UnitSystem
    decimal_mark: str | None = None
    #: Whether the working may hold equations of compatibility or slope-deflection.
    is_indeterminate: bool = False


class _Token(NamedTuple):
    kind: Literal["number", "name", "function", "unit", "mark", "end"]
    text: str
    start: int
    value: float = 0.0


class ExpressionReader:
    """Each doubt that it meets goes into `doubts`. Those in `other_way` are settled the less usual way."""

    def __init__(self, vocabulary: Vocabulary, other_way: Collection[Doubt] = ()) -> None:
        self.vocabulary, self.other_way = vocabulary, other_way
        self.doubts: set[Doubt] = set()
        self._tokens: list[_Token] = []
        self._at = 0

    def is_other_way(self, doubt: Doubt) -> bool:
        self.doubts.add(doubt)
        return doubt in self.other_way

    def read(self, text: str) -> tuple[Tree, Unit | None]:
        """With the unit that closes it, if that is the unit of the whole and not of its last number."""
        self._tokens, self._at = self._tokenised(text), 0
        unit = None
        *body, last, end = self._tokens if len(self._tokens) > 1 else self._tokens * 2
        if last.kind == "unit" and (self._closes_the_whole(body, last)):
            self._tokens, unit = [*body, end], parse_unit(last.text)
        tree = self._sum(0)
        if (left := self._next).kind != "end":
            if left.text in BRACKETS.values():
                raise UnreadableError("A bracket is closed that was never opened.")
            raise UnreadableError(f"{quote(text[left.start :])} is not understood.")
        return tree, unit

    @staticmethod
    def _closes_the_whole(body: list[_Token], unit: _Token) -> bool:
        if parse_unit(unit.text).dimension == ANGLE:
            return not any(token.kind == "function" and token.text in _TRIGONOMETRIC for token in body)
        is_bare = not any(token.kind == "name" and token.text != "x" for token in body)
        is_alone = not any(token.kind == "unit" and token.text != "°" for token in body)
        return (is_bare and is_alone) or body[-1].kind != "number"

    def _tokenised(self, text: str) -> list[_Token]:
        tokens: list[_Token] = []
        at = 0
        while at < len(text):
            character = text[at]
            if character == " ":
                at += 1
            elif character.isdigit() or (character in ".," and text[at + 1 : at + 2].isdigit()):
                value, end = self._number(text, at)
                tokens.append(_Token("number", text[at:end], at, value))
                at = self._unit(text, end, tokens)
            elif character.isalpha():
                closing = _UNIT.fullmatch(text, at) if tokens and tokens[-1].kind != "mark" else None
                if (closing or (tokens and tokens[-1].text in ")]}°")) and (
                    end := self._unit(text, at, tokens)
                ) > at:
                    at = end
                else:
                    at = self._word(text, at, tokens)
            elif character in "√∛":
                tokens.append(_Token("function", FUNCTIONS[character], at))
                at += 1
            elif character == "°":
                at = self._unit(text, at, tokens)
            else:
                mark = "^" if text.startswith("**", at) else "*" if character in "×·" else character
                tokens.append(_Token("mark", mark, at))
                at += 1 + text.startswith("**", at)
            if len(tokens) > MAX_TOKENS:
                raise UnreadableError("This line is too long. Put one step on each line.")
        return [*tokens, _Token("end", "", len(text))]

    def _number(self, text: str, at: int) -> tuple[float, int]:
        if found := _PLAIN_NUMBER.match(text, at):
            return float(found[0]), found.end()
        if found := _DOUBTFUL_NUMBER.match(text, at):
            mark = self.vocabulary.decimal_mark
            groups = mark == "point" or (
                mark is None and self.vocabulary.units.is_us != self.is_other_way("comma")
            )
            return float(found[0].replace(",", "" if groups else ".")), found.end()
        if numeral := numeral_at(text, at):
            return numeral
        raise UnreadableError(f"{quote(text[at:])} is not a number.")

    def _unit(self, text: str, at: int, tokens: list[_Token]) -> int:
        found = _UNIT.match(text, at)
        if found is None:
            return at
        written = found[0].strip()
        if written == "N" and (self.vocabulary.units.force.name == "N") == self.is_other_way("N"):
            return at
        if written in ("k", "K", "m") and self.vocabulary.is_name(written) and self.is_other_way("N"):
            return at
        try:
            parse_unit(written)
        except UnitError:
            return at
        tokens.append(_Token("unit", written, at))
        return found.end()

    def _word(self, text: str, at: int, tokens: list[_Token]) -> int:
        """A word may be one name, or names, functions and numbers written with no space between them."""
        is_name = self.vocabulary.is_name
        word = found[0] if (found := _WORD.match(text, at)) else text[at]
        if word[0] in "xX" and self._is_times(text, at, word, tokens):
            tokens.append(_Token("mark", "*", at))
            return at + 1
        function = _FUNCTION.match(word)
        if function and not is_name(word):
            name = FUNCTIONS.get(function[0].lower())
            tokens.append(_Token("function", name, at) if name else _Token("number", "π", at, math.pi))
            return at + function.end()
        # The hyphen of a member's name, as in N_A1-A2.
        more = _WORD.match(text, at + len(word) + 1) if text.startswith("-", at + len(word)) else None
        if (
            more
            and (word[-1].isdigit() or "_" in word)
            and is_name(f"{word}-{more[0]}")
            and ("_" in word or not is_name(more[0]))
        ):
            word = f"{word}-{more[0]}"
        if (inner := _FUNCTION.search(word, 1)) and len(inner[0]) > 2:
            word = word[: inner.start()]
        if word != "x" and (not is_name(word) or (word == "Vx" and not self.is_other_way("x"))):
            word = self._first_name(word)
        tokens.append(_Token("name", _GREEK_WORD.sub(lambda each: GREEK[each[0]], word), at))
        return at + len(word)

    def _is_times(self, text: str, at: int, word: str, tokens: list[_Token]) -> bool:
        if not tokens or (tokens[-1].kind in ("mark", "function") and tokens[-1].text not in ")]}"):
            return False
        if len(word) > 1:
            is_name = self.vocabulary.is_name
            if word[1].isdigit():
                return not (word[0] == "X" and is_name(word))
            return is_name(word[1:]) and not is_name(word)
        following = text[at + 1 :].lstrip()
        if (
            not following
            or not (following[0].isalnum() or following[0] in "(√.")
            or _UNIT.fullmatch(following)
        ):
            return False
        is_spaced = text[at - 1] == " " == text[at + 1]
        if following[0].isdigit():
            return True
        return is_spaced != self.is_other_way("x") and not (is_spaced and self.is_other_way("every x"))

    def _first_name(self, word: str) -> str:
        """Of several run together, as in wL or Ayx. An unknown word is kept whole, for the error."""

        def is_known(piece: str) -> bool:
            return piece == "x" or self.vocabulary.is_name(piece)

        def splits(rest: str, depth: int) -> bool:
            if not rest or (rest[0] == "x" and rest[1:2].isdigit()):
                return True
            ends = range(len(rest), 0, -1) if depth else ()
            return any(is_known(rest[:end]) and splits(rest[end:], depth - 1) for end in ends)

        for end in range(len(word) - 1, 0, -1) if len(word) <= 12 else ():
            if is_known(word[:end]) and splits(word[end:], 3):
                return word[:end]
        return word

    @property
    def _next(self) -> _Token:
        return self._tokens[self._at]

    def _take(self) -> _Token:
        token = self._tokens[self._at]
        self._at += token.kind != "end"
        return token

    def _is_at(self, marks: str) -> bool:
        token = self._tokens[self._at]
        return token.kind == "mark" and token.text in marks

    def _is_at_factor(self) -> bool:
        token = self._tokens[self._at]
        return token.kind in ("number", "name", "function") or token.text in BRACKETS

    def _sum(self, depth: int) -> Tree:
        tree = self._product(depth)
        while self._is_at("+-"):
            tree = Operation(self._take().text, (tree, self._product(depth)))
        return tree

    def _product(self, depth: int) -> Tree:
        if self._is_at("+-"):
            sign, rest = self._take().text, self._product(self._deeper(depth))
            return Operation("negate", (rest,)) if sign == "-" else rest
        tree = self._power(depth)
        while True:
            if self._is_at("*"):
                self._take()
                tree = Operation("*", (tree, self._signed(depth)))
            elif self._is_at("/"):
                self._take()
                below = self._signed(depth)
                while self._is_at_factor() and self.is_other_way("division"):
                    below = Operation("*", (below, self._power(depth)))
                tree = Operation("/", (tree, below))
            elif self._is_at_factor():
                if self._next.kind == "number" == self._tokens[self._at - 1].kind and self._next.text != "π":
                    pair = f"{self._tokens[self._at - 1].text} {self._next.text}"
                    if self._at < 2 or self._tokens[self._at - 2].kind != "function":
                        raise UnreadableError(f"An operator is missing in {quote(pair)}.")
                tree = Operation("*", (tree, self._power(depth)))
            else:
                return tree

    @staticmethod
    def _deeper(depth: int) -> int:
        if depth >= 2 * MAX_DEPTH:
            raise UnreadableError("This is nested too deeply. Simplify it.")
        return depth + 1

    def _signed(self, depth: int) -> Tree:
        if self._is_at("+-"):
            sign, operand = self._take().text, self._signed(self._deeper(depth))
            return Operation("negate", (operand,)) if sign == "-" else operand
        return self._power(depth)

    def _power(self, depth: int) -> Tree:
        is_macaulay = self._is_at("⟨")
        base = self._with_unit(self._atom(depth))
        exponent: Tree = Number(1.0)
        if self._is_at("^"):
            self._take()
            exponent = self._signed(self._deeper(depth))
        elif not is_macaulay:
            return base
        return Operation("macaulay" if is_macaulay else "^", (base, exponent))

    def _with_unit(self, tree: Tree) -> Tree:
        if self._next.kind != "unit":
            return tree
        unit = parse_unit(self._take().text)
        factor = self.vocabulary.units.factor(unit)
        if abs(factor - 1) > 1e-9 and unit.dimension != ANGLE and self.is_other_way("units"):
            factor = 1.0
        return Operation("unit", (tree, Name(unit.name), Number(factor)))

    def _atom(self, depth: int) -> Tree:
        token = self._take()
        if token.kind == "number":
            return Number(token.value)
        if token.kind == "name":
            return Name(token.text)
        if token.kind == "function":
            return self._call(token.text, self._deeper(depth))
        if token.text in BRACKETS:
            tree = self._sum(self._deeper(depth))
            if self._take().text != BRACKETS[token.text]:
                raise UnreadableError("A bracket is not closed.")
            return tree
        if token.kind == "end":
            raise UnreadableError("This ends too soon: a number or a name is missing.")
        raise UnreadableError(f"A number or a name is missing before {quote(token.text)}.")

    def _call(self, function: str, depth: int) -> Tree:
        exponent = None
        if self._is_at("^"):
            self._take()
            sign = self._take().text if self._is_at("+-") else "+"
            exponent = Operation("negate", (self._atom(depth),)) if sign == "-" else self._atom(depth)
            if function in ("sin", "cos", "tan") and exponent == Operation("negate", (Number(1.0),)):
                function, exponent = "a" + function, None
        argument = self._with_unit(self._atom(depth)) if self._is_at("([{") else self._signed(depth)
        if function in _TRIGONOMETRIC and _is_in_radians(argument):
            argument = Operation("unit", (argument, Name("rad"), Number(180 / math.pi)))
        tree: Tree = Operation(RECIPROCALS.get(function, function), (argument,))
        if function in RECIPROCALS:
            tree = Operation("/", (Number(1.0), tree))
        return tree if exponent is None else Operation("^", (tree, exponent))


def _is_in_radians(angle: Tree) -> bool:
    found = set(leaves(angle))
    return Number(math.pi) in found and Number(180.0) not in found and Name("rad") not in found


def names_in(tree: Tree) -> list[str]:
    if isinstance(tree, Operation):
        operands = tree.operands[:1] if tree.operator == "unit" else tree.operands
        return [name for operand in operands for name in names_in(operand)]
    return [tree.name] if isinstance(tree, Name) else []
