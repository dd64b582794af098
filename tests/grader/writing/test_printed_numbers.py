"""A reader who keys the page's own MathML into a calculator gets the page's results."""

import math
import re
import unicodedata
from xml.etree import ElementTree

import pytest

from grader.kinds.table import read_problem_file
from grader.writing.algebra import TENSION, Value, given
from grader.writing.board import Board, PlannedEquation
from grader.writing.pages.equations import equation_html, simultaneous_html
from grader.writing.steps import WrittenEquation
from grader.writing.topics import work_out
from tests.grader.describing import CASES
from tests.support.random_statics import beam, plane_truss, valid_variants
from tests.support.solutions import text_of

FUNCTIONS = {"sin": math.sin, "cos": math.cos}


def number(text):
    size, _, power = text.partition("×10")
    return float(size) * 10 ** int(unicodedata.normalize("NFKC", power).replace("−", "-") or 0)


def terms(elements, unknown):
    """The signed terms of a row. Any symbol left in it is the unknown."""
    found, function = [], None
    for element in elements:
        if element.tag == "mo" and element.text in ("+", "−"):
            found.append(1.0 if element.text == "+" else -1.0)
        elif element.tag == "mo":
            function = FUNCTIONS.get(element.text)
        elif element.tag not in ("mspace", "mtext"):
            factor = value(element, unknown)
            found = found or [1.0]
            found[-1] *= function(math.radians(factor)) if function else factor
    return found


def value(element, unknown):
    if element.tag == "mn":
        return number(element.text)
    if element.tag in ("mi", "msub"):
        return unknown
    if element.tag in ("mfrac", "msup"):
        first, second = (value(child, unknown) for child in element)
        return first / second if element.tag == "mfrac" else first**second
    return sum(terms(element, unknown))


def printed_balances(variant):
    """For each equation of equilibrium: the terms of its line of numbers, with its printed result put in."""
    blocks = (block for step in work_out(variant).steps for block in step.blocks)
    for equation in (
        block for block in blocks if isinstance(block, WrittenEquation) and "Σ" in block.heading
    ):
        html = equation_html(equation).replace("<wbr>", "").replace("&nbsp;", " ")
        root = ElementTree.fromstring(html)
        if equation.finds != (equation.left,) and all(len(each.terms) == 1 for each in equation.finds):
            result = root.find(".//strong/math/mrow")
            unknown = None if result is None else value(result[2], None)
            *left, _ = root.findall(".//span[@class='kp-form']")[-1]
            yield [term for formula in left for term in terms(formula[0], unknown)], text_of(html)


def test_the_numbers_on_the_page_balance():
    cases = [read_problem_file(path).variant(0) for path in sorted(CASES.glob("truss-*.yaml"))]
    variants = [*cases, *valid_variants(plane_truss, range(6)), *valid_variants(beam, range(10))]
    balances = [balance for variant in variants for balance in printed_balances(variant)]
    assert len(balances) > 250
    for signed, text in balances:
        assert sum(signed) == pytest.approx(0, abs=3e-3 * max(map(abs, signed))), text


@pytest.fixture
def board():
    board = Board(read_problem_file(CASES / "truss-triangle.yaml").variant(0))
    board.step("A step")
    return board


def last_block(board):
    return board.solution().steps[-1].blocks[-1]


def test_an_equation_reads_in_symbols_then_numbers_then_result(board):
    force = Value("F_{AB}", board.force, TENSION)
    board.solve(PlannedEquation("ΣM_{C} = 0", force * 4 + given("P", 30) * 2))
    assert (
        text_of(equation_html(last_block(board)))
        == "ΣMC = 0 FAB(4)+P(2)=0 FAB(4)+30(2)=0 FAB=−15N,that is 15N(C)"
    )


def test_terms_that_nearly_cancel_get_more_figures(board):
    board.let("d", given("a", 1000.3456789) - given("b", 1000.1234567))
    assert re.fullmatch(r"d=a−b=1000\.34\d+−1000\.12\d+=0\.2222", text_of(equation_html(last_block(board))))


def test_equations_that_are_nearly_alike_get_enough_figures_to_be_solved_again(board):
    x, y = Value("x"), Value("y")
    board.solve(
        PlannedEquation("", x + y - 2), PlannedEquation("", x + given("k", 1.0012345) * y - 2.00086415)
    )
    assert re.search(r"x\+1\.00123\d*y−2\.00086\d*=0", text_of(simultaneous_html(last_block(board))))


def test_a_result_of_nothing_has_the_figures_that_show_it():
    # To four figures this would read −1.689 + 2(−13.58 + 14.42) = 0, which is 0.5% out.
    first, last = given("a", -13.577777), given("b", 14.422222)
    moment = Value("M", terms=(0.0,))
    equation = WrittenEquation(moment, given("c", -1.68889) + 2 * (first + last), finds=(moment,))
    assert "13.578" in equation_html(equation)
