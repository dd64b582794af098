"""What must hold of every worked solution, judged from the page as a student would read it."""

from html.parser import HTMLParser
from itertools import zip_longest

import pytest

from grader.marking.marker import mark
from grader.mechanics.piecewise import Piecewise
from grader.problem.tables import key_as_text
from grader.writing.algebra import Expression, Sum, evaluate, exactly, values_in
from grader.writing.pages.equations import equation_html
from grader.writing.rounding import FIGURES, figures_for, rounded
from grader.writing.steps import Answer, Finding, Simultaneous, Table, Worked, WrittenEquation
from grader.writing.topics import work_out
from tests.support.symbols import check_symbols


def check_solution(variant):
    """Each equation balances as printed, each step uses only earlier results, each symbol has one meaning,
    and the keys come out.
    """
    solution = work_out(variant)
    assert not solution.unworked, solution.detours
    found = set()
    for step in solution.steps:
        for block in step.blocks:
            for uses, finds in _flow(block):
                early = [value.symbol for value in uses if not value.is_given and value not in found]
                assert not early, f"{step.title} uses {early} before any step finds them"
                assert not found & set(finds), f"{step.title} finds {finds[0].symbol} a second time"
                found.update(finds)
            for equation in _equations(block):
                _check_balance(equation, figures_for(block), step.title)
    check_symbols(solution)
    answered = [answer.part for step in solution.steps for answer in step.answers]
    assert sorted(answered) == sorted(variant.parts)
    for name, answer in solution.answers.items():
        _check_answer(variant, variant.parts[name], answer.result)
    return solution


def _equations(block):
    return (
        block.equations if isinstance(block, Simultaneous) else [block] * isinstance(block, WrittenEquation)
    )


def _flow(block):
    """(what is used, what is found), in the order of reading."""
    if isinstance(block, WrittenEquation):
        yield block.uses, block.finds
    elif isinstance(block, Simultaneous):
        yield [value for equation in block.equations for value in equation.uses], block.finds
    elif isinstance(block, Finding):
        yield (), block.finds
    elif isinstance(block, Answer) and block.source is not None:
        yield values_in(block.source), ()
    elif isinstance(block, Table):
        for cell in (cell for row in (*block.rows, block.footer) for cell in row):
            if isinstance(cell, Worked):
                yield values_in(cell.formula), (cell.value,)
            elif isinstance(cell, Expression):
                yield values_in(cell), ()


def _check_balance(equation, figures, title):
    def printed(leaf):
        return tuple(rounded(term, FIGURES if leaf in equation.finds else figures) for term in exactly(leaf))

    sides = [side.terms if isinstance(side, Sum) else (side,) for side in (equation.left, equation.right)]
    terms = [evaluate(term) for side in sides for term in side]
    difference = equation.left - equation.right
    columns = zip_longest(evaluate(difference, printed), evaluate(difference), *terms, fillvalue=0.0)
    for error, true_error, *sizes in columns:
        # Where every term is zero, as when a bracket cancels, there is nothing to measure rounding against.
        largest = max(map(abs, sizes))
        is_balanced = abs(true_error) <= 1e-7 * largest + 1e-12 and (
            largest < 1e-12 or abs(error) <= 3e-3 * largest
        )
        assert is_balanced, f"{title}: {text_of(equation_html(equation))}"


def _check_answer(variant, part, result):
    key = part.key
    if part.kind == "symbolic":
        key = variant.answer(part.query)
        key = list(key) if isinstance(key, tuple) else key
    # A rib's integrals are summed at only enough points for the figures that are printed.
    slack = (
        200 if variant.structure and variant.structure.kind == "arch" and _sums_along_a_rib(variant) else 1
    )
    if part.kind == "table":
        # Many tables are right, so the solution's is marked as a student's would be.
        marked = mark(variant, {part.name: key_as_text(result)}).parts[part.name]
        assert marked.verdict == "correct", marked.message
    elif part.kind == "diagram" or (part.kind == "function" and isinstance(key, dict)):
        ours, theirs = (Piecewise(tuple(c["breaks"]), tuple(map(tuple, c["pieces"]))) for c in (result, key))
        for share in (0.013, 0.171, 0.337, 0.523, 0.719, 0.871, 0.989):
            x = theirs.start + share * (theirs.end - theirs.start)
            assert ours.value(x) == pytest.approx(theirs.value(x), abs=1e-6 * slack * theirs.peak + 1e-9), (
                part.name
            )
    elif part.kind == "function" or (part.kind == "symbolic" and isinstance(key, list)):
        size = max(map(abs, key), default=0.0)
        for ours, theirs in zip_longest(result, key, fillvalue=0.0):
            assert ours == pytest.approx(theirs, abs=1e-7 * slack * size + 1e-9), part.name
    elif part.places:
        assert any(low - 1e-6 * slack <= result <= high + 1e-6 * slack for low, high in part.places), (
            part.name
        )
    elif isinstance(key, float):
        assert result == pytest.approx(key, rel=1e-6 * slack, abs=1e-4 * slack * part.zero_band), (
            f"{part.name}: {result} for {key}"
        )
    else:
        assert result == key, f"{part.name}: {result} for {key}"


def _sums_along_a_rib(variant):
    tables = (block for step in work_out(variant).steps for block in step.blocks if isinstance(block, Table))
    return any(table.headings[0] == "Point" or table.caption == "Ordinates" for table in tables)


class _Text(HTMLParser):
    def __init__(self):
        super().__init__()
        self.pieces = []

    def handle_data(self, data):
        self.pieces.append(data)

    def handle_endtag(self, tag):
        if tag in ("div", "p", "td", "th", "h3", "li"):
            self.pieces.append(" ")


def text_of(html):
    parser = _Text()
    parser.feed(html)
    return " ".join("".join(parser.pieces).split())
