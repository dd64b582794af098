"""In a worked solution a symbol has one meaning, judged from the symbols and numbers that are printed."""

import re
from collections import defaultdict
from itertools import zip_longest

import pytest

from grader.drawing.sketches import Plot, Sketch
from grader.writing.algebra import values_in
from grader.writing.steps import Finding, Points, Simultaneous, WrittenEquation

#: As in "A_{y} = −12.5 kN". The number must end the sum: "a = 2 × 3" and "y = 4x" state no value.
_NUMBER = r"(?P<number>−?\d+(?:\.\d+)?)(?![\w/]|\.\d| ?[×+−(])"
_LABEL = re.compile(rf"(?P<symbol>[^\W\d][^=]*?) = {_NUMBER}")
_STATEMENT = re.compile(rf"(?<![\w}}])(?P<symbol>[^\W_]+′*_\{{[^{{}}]*\}}|[EIA]) = {_NUMBER} ")


def check_symbols(solution):
    """A table prints no symbol beside its numbers, so its heading may name what differs row by row."""
    meanings, stated = {}, defaultdict(list)
    for step in solution.steps:
        for block in step.blocks:
            for values in _printed_together(block):
                results = [value.symbol for value in values if not value.is_given]
                assert len(set(results)) == len(results), f"{step.title} has one symbol twice in {results}"
                for value in values:
                    first, title = meanings.setdefault(value.symbol, (value, step.title))
                    assert _are_equal(first, value), (
                        f"{value.symbol} is {first.terms} {first.unit} in “{title}”, "
                        f"and {value.terms} {value.unit} in “{step.title}”"
                    )
            for match in _statements(block):
                stated[match["symbol"]].append((float(match["number"].replace("−", "-")), step.title))
    for symbol, statements in stated.items():
        first = meanings[symbol][0].number if symbol in meanings else statements[0][0]
        for number, title in statements:
            assert number == pytest.approx(first, rel=6e-3, abs=1e-9), (
                f"{symbol} is {first}, and also {number} in the words or drawings of “{title}”"
            )


def _printed_together(block):
    if isinstance(block, WrittenEquation):
        yield values_in(block.left, block.right)
    elif isinstance(block, Simultaneous):
        yield values_in(*(side for each in block.equations for side in (each.left, each.right)))
    elif isinstance(block, Finding):
        yield block.finds


def _are_equal(first, second):
    return first.unit.dimension == second.unit.dimension and all(
        one == pytest.approx(other, rel=1e-6)
        for one, other in zip_longest(first.terms, second.terms, fillvalue=0.0)
    )


def _statements(block):
    if isinstance(block, str | Points):
        for text in block.items if isinstance(block, Points) else [block]:
            yield from _STATEMENT.finditer(text)
    elif isinstance(block, Sketch):
        yield from filter(None, map(_LABEL.match, _texts((block.stubs, block.marks))))
    elif isinstance(block, Plot):
        yield from filter(None, map(_LABEL.match, _texts((block.axles, block.cover_label))))


def _texts(item):
    if isinstance(item, str):
        yield item
    elif isinstance(item, tuple):
        for each in item:
            yield from _texts(each)
