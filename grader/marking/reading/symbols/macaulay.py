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
#: A whole sum with a constant factor, as an elastic curve has its 1/EI.
_OVER_A_FACTOR = re.compile(
    r"(?P<before>[^xX√]*(?<![a-z^])[(\[])(?P<sum>[^()]*[xX].*[\[{].*)(?P<after>[)\]](?!\^)[^xX)\]]*(?:\([^xX]*\))?)"
)
#: A bracket that starts this near an end of the range, as a share of it, was rounded from that end.
_ROUNDED = 0.005


def with_angle_brackets(text: str) -> str:
    """Books also print them square or curly. Those count where they stand as Macaulay's terms do."""
    text = _ANGLED.sub(r"⟨\1⟩", text)
    label, equals, value = text.rpartition("=")
    return label + equals + " " * bool(equals) + _terms_angled(value.strip())


def _terms_angled(value: str) -> str:
    if (whole := _OVER_A_FACTOR.fullmatch(value)) and _is_balanced(whole["sum"]):
        return whole["before"] + _terms_angled(whole["sum"].strip()) + whole["after"]
    has_other_terms = re.search("[xX]", _SQUARE.sub("", value))

    def angled(term: re.Match[str]) -> str:
        is_nested = value.count("(", 0, term.start("inner")) != value.count(")", 0, term.start("inner"))
        is_macaulay = not is_nested and (has_other_terms or "^0" in value)
        return f"{term['before']}⟨{term['inner']}⟩{term['after']}" if is_macaulay else term[0]

    return _SQUARE.sub(angled, value)


def _is_balanced(text: str) -> bool:
    depths = list(accumulate((letter in "([{") - (letter in ")]}") for letter in text))
    return min(depths) >= 0 and depths[-1] == 0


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
