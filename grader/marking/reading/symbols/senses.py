"""A sense after an answer in symbols, as in `PL^3/3EI down`."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from grader.core.expressions import Operation, Tree, evaluator
from grader.marking.reading.arithmetic import evaluated, is_expression
from grader.marking.reading.senses import apply_senses, signs_for, split_senses
from grader.marking.reading.sizes import claims_of
from grader.marking.reading.text import UnreadableError, quote
from grader.mechanics.model import Structure
from grader.problem.parts import Part

#: Where a sense could start: at a word after a gap, at a bracket or at an arrow, but never at a sign.
_START = re.compile(r"(?<=[ ,)\d])(?=[^\W\d_]{2})|(?<=[ ,])(?=[^\W\d_]|\^$)|(?=[(\[]|->|<-|[^\x00-\x7f])")
_WORD = re.compile(r"[^\W\d_]+")
#: In algebra these are letters far more often than they are left, right, up and down.
_LETTERS = ("l", "r", "u", "d", "x", "y", "z")


def without_senses(
    text: str, symbols: Sequence[str], part: Part, structure: Structure | None
) -> tuple[str, list[str]]:
    """The expression, and the senses that follow it."""
    doubtful = ""
    for start in _START.finditer(text, 1):
        front, tail = text[: start.start()].rstrip(", "), text[start.start() :]
        rest, senses = split_senses(" " + tail)
        words = _WORD.findall(tail)
        if rest or not senses or front.endswith((*"+-*/^·×(",)) or any(w.lower() in _LETTERS for w in words):
            continue
        clashes = [word for word in words if is_expression(word, symbols)]
        if not clashes:
            return front, senses
        if set(senses) <= signs_for(part, structure).keys() and is_expression(front, symbols):
            doubtful = (
                f"{quote(clashes[0])} could be in symbols or could mean {senses[0]}. "
                f"Write *{clashes[0]} to multiply, or the word {senses[0]} in full."
            )
    if doubtful:
        raise UnreadableError(doubtful)
    return text, []


def directed(tree: Tree, senses: list[str], text: str, part: Part, structure: Structure | None) -> Tree:
    """In the part's sign convention. As with numbers, `-PL/4 hogging` agrees with itself."""
    part = replace(part, unit=part.notation.unit)
    written = _sign(tree) or 1
    meant = apply_senses(written, senses, has_plus=text.startswith("+"), part=part, structure=structure)
    if meant == written:
        return tree
    if text.startswith("-"):
        raise UnreadableError(
            f"With “{senses[0]}” after it, the minus sign makes the direction unclear. Give one or the other."
        )
    return Operation("negate", (tree,))


def as_size(
    tree: Tree, senses: list[str], text: str, part: Part, structure: Structure | None
) -> tuple[Tree, tuple[str, ...]]:
    """The expression without its minus sign, and the directions that the sign and the words claim."""
    part = replace(part, unit=part.notation.unit)
    has_minus = _sign(tree) < 0 and _is_negative_here(tree, part)
    apply_senses(
        -1 if has_minus else 1, senses, has_plus=text.startswith("+"), part=part, structure=structure
    )
    claims = claims_of(senses, part, is_negative=has_minus or "negative" in senses)
    return (_without_minus(tree) if has_minus else tree), claims


def _is_negative_here(tree: Tree, part: Part) -> bool:
    """Whether it is negative with this variant's numbers. `-P cos(t)` is not, if t is obtuse."""
    return evaluated(evaluator(tree), {symbol.name: symbol.value for symbol in part.notation.symbols}) < 0


def _without_minus(tree: Tree) -> Tree:
    """The opposite of an expression whose `_sign` is negative, as a person would write it."""
    match tree:
        case Operation("negate", (inner,)):
            return inner
        case Operation("*" | "/" as operator, (first, last)) if _sign(first) < 0:
            return Operation(operator, (_without_minus(first), last))
        case Operation("-", (first, last)):
            return Operation("+", (_without_minus(first), last))
    return Operation("negate", (tree,))


def _sign(tree: Tree) -> int:
    """With symbols taken as positive and angles as acute. Zero if it depends on their sizes."""
    if not isinstance(tree, Operation):
        return 1
    first, last = _sign(tree.operands[0]), _sign(tree.operands[-1])
    match tree.operator:
        case "negate":
            return -first
        case "*" | "/":
            return first * last
        case "+" | "-":
            return first if first == (last if tree.operator == "+" else -last) else 0
        case "sqrt" | "abs":
            return 1
    return int(first > 0)
