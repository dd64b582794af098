"""Macaulay brackets: ⟨x − a⟩ⁿ is (x − a)ⁿ beyond a, and nothing before it."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from itertools import accumulate

from grader.core.expressions import Name, Number, Operation, Tree, evaluator, leaves
from grader.marking.reading.arithmetic import evaluated

_ANGLED = re.compile(r"[<〈‹⟨❬]([^<>=〈〉‹›⟨⟩]*[xX][^<>=〈〉‹›⟨⟩]*)[>〉›⟩❭]")
#: A whole term that is a constant times a power of [x − a].
_SQUARE = re.compile(
    r"(?P<before>(?:^|[+-])[^-+xX\[\]{}√^]*?)(?<!sqrt)[\[{](?P<inner> ?[xX] ?- ?[^-+xX\[\]{}]+)[\]}]"
    r"(?P<after>(?:\^\(?\d\)?)?(?: ?/ ?[\d.]+)?)(?= ?[+-]|$| [^\W\dxX])"
)
#: A bracket that starts this near an end of the range, as a share of it, was rounded from that end.
_ROUNDED = 0.005


def with_angle_brackets(text: str) -> str:
    """Books also print them square or curly. Those count where they stand as Macaulay's terms do."""
    text = _ANGLED.sub(r"⟨\1⟩", text)
    label, equals, value = text.rpartition("=")
    return label + equals + " " * bool(equals) + _terms_angled(value.strip())


def _terms_angled(value: str) -> str:
    before = after = ""
    if inside := _sum_with_a_factor(value):
        before, value, after = value[: inside[0]], value[slice(*inside)].strip(), value[inside[1] :]
    has_other_terms = re.search("[xX]", _SQUARE.sub("", value))

    def angled(term: re.Match[str]) -> str:
        is_nested = value.count("(", 0, term.start("inner")) != value.count(")", 0, term.start("inner"))
        is_macaulay = not is_nested and (has_other_terms or "^0" in value)
        return f"{term['before']}⟨{term['inner']}⟩{term['after']}" if is_macaulay else term[0]

    return before + _SQUARE.sub(angled, value) + after


def _sum_with_a_factor(value: str) -> tuple[int, int] | None:
    """Where the inside of one bracket lies, if it holds every x and is only multiplied or divided.

    An elastic curve is often written so, with its 1/EI outside.
    """
    xs = [found.start() for found in re.finditer("[xX]", value)]
    depths = list(accumulate((letter in "([{") - (letter in ")]}") for letter in value))
    if len(xs) < 2 or min(depths[xs[0] : xs[-1]]) < 1 or 0 not in depths[xs[-1] :]:
        return None
    start = max((index + 1 for index in range(xs[0]) if depths[index] == 0), default=0)
    end = depths.index(0, xs[-1])
    is_operand = re.search(r"(?:[a-z]{3}|[√^]) ?$", value[:start]) or value[end + 1 :].lstrip().startswith(
        "^"
    )
    return None if is_operand or value[start] not in "([" else (start + 1, end)


def over_range(tree: Tree, places: Sequence[float], symbols: Mapping[str, float]) -> Tree:
    """Replace each Macaulay bracket: by an ordinary one if x ≥ a over the range, or by zero if x ≤ a."""
    if not isinstance(tree, Operation):
        return tree
    operands = tuple(over_range(operand, places, symbols) for operand in tree.operands)
    if tree.operator == "macaulay" and not any(isinstance(leaf, Name) for leaf in leaves(operands[1])):
        inside = evaluator(operands[0])
        values = [evaluated(inside, {**symbols, "x": x}) for x in places]
        slack = _ROUNDED * (max(values) - min(values))
        # A negative power stands for a load at one point, which is nothing anywhere else.
        if max(values) <= slack or evaluated(evaluator(operands[1]), {}) < 0:
            return Number(0.0)
        if min(values) >= -slack:
            return Operation("^", operands)
    return Operation(tree.operator, operands)
