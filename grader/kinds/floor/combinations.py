"""Load combinations: the textbook's short lists, those of ASCE/SEI 7-16, and an author's own."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from itertools import product
from typing import NamedTuple

from grader.core.errors import quoted
from grader.core.files.nodes import Node

from .design_loads import CASES, Combination

TEXTBOOK, ASCE = "textbook", "ASCE 7-16"

#: Hibbeler's abridgement. It has no roof live load or rain, and never gives snow its full factor.
TEXTBOOK_COMBINATIONS = {
    "strength": ("1.4 D", "1.2 D + 1.6 L + 0.5 S", "0.9 D + 1.0 W", "0.9 D + 1.0 E"),
    "working stress": (
        *("D", "D + L", "D + S", "D + 0.75 L + 0.75 S", "D + 0.6 W", "D + 0.7 E"),
        *("D + 0.75 L + 0.75 S + 0.45 W", "D + 0.75 L + 0.75 S + 0.525 E", "0.6 D + 0.6 W", "0.6 D + 0.7 E"),
    ),
}


class Rule(NamedTuple):
    """One line of the standard, which may offer a choice of loads."""

    text: str
    #: The loads that this combination is meant for. If none of them acts, another combination governs.
    for_loads: tuple[str, ...] = ()


_ON_THE_ROOF = ("Lr", "S", "R")
#: Sections 2.3.1 and 2.3.6 for strength; 2.4.1 and 2.4.5 for working stress. E is the whole seismic effect.
ASCE_COMBINATIONS = {
    "strength": (
        Rule("1.4 D"),
        Rule("1.2 D + 1.6 L + 0.5 (Lr or S or R)", ("L",)),
        Rule("1.2 D + 1.6 (Lr or S or R) + (L or 0.5 W)", _ON_THE_ROOF),
        Rule("1.2 D + 1.0 W + L + 0.5 (Lr or S or R)", ("W",)),
        Rule("0.9 D + 1.0 W"),
        Rule("1.2 D + 1.0 E + L + 0.2 S", ("E",)),
        Rule("0.9 D + 1.0 E", ("E",)),
    ),
    "working stress": (
        Rule("D"),
        Rule("D + L"),
        Rule("D + (Lr or S or R)"),
        Rule("D + 0.75 L + 0.75 (Lr or S or R)", _ON_THE_ROOF),
        Rule("D + 0.6 W"),
        Rule("D + 0.75 L + 0.45 W + 0.75 (Lr or S or R)", ("W",)),
        Rule("0.6 D + 0.6 W"),
        Rule("D + 0.7 E"),
        Rule("D + 0.525 E + 0.75 L + 0.75 S", ("E",)),
        Rule("0.6 D + 0.7 E"),
    ),
}
_TERM = re.compile(r"([+-])(\d{1,3}(?:\.\d{1,4})?|\.\d{1,4})?\*?(Lr|[DLSRWE])")


def read_combination(node: Node, text: str) -> Combination:
    packed = "".join(text.replace("−", "-").split())
    packed = packed if packed.startswith(("+", "-")) else f"+{packed}"
    terms = list(_TERM.finditer(packed[:100]))
    factors = {term[3]: float(term[1] + (term[2] or "1")) for term in terms}
    if "".join(term[0] for term in terms) != packed or len(factors) != len(terms):
        raise node.error(
            f"{quoted(text)} is not a combination such as 1.2 D + 1.6 L, which names each of "
            f"{', '.join(CASES)} at most once"
        )
    name = " ".join(" ".join(filter(None, term.groups())) for term in terms)
    return Combination(name.removeprefix("+ ").replace("-", "−"), factors)


def asce_combinations(design: str, acting: Collection[str]) -> Iterator[str]:
    """The standard's combinations, with each "or" expanded and with only the loads that act."""
    for text, for_loads in ASCE_COMBINATIONS[design]:
        if not for_loads or set(for_loads) & set(acting):
            for terms in product(*(_choices(term, acting) for term in text.split(" + "))):
                if any(terms):
                    yield " + ".join(filter(None, terms))


def _choices(term: str, acting: Collection[str]) -> list[str]:
    """The alternatives that one term of a combination offers. A load that does not act is an empty text."""
    factor, _, choices = term.removesuffix(")").rpartition("(")
    every = [factor + choice for choice in choices.split(" or ")]
    kept = [choice for choice in every if choice.split()[-1] in acting]
    # Wind may relieve the other loads, so “L or 0.5 W” must also be tried without it.
    return [""] * (not kept or ("L" in every and "L" not in kept)) + kept
