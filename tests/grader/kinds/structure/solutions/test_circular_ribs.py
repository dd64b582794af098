"""A circular rib is integrated in closed form."""

import math

import pytest
from pytest import approx

from grader.writing.steps import Points, Table
from tests.support.reading_solutions import blocks, results, worked

SEMICIRCLE = {
    "kind": "arch",
    "shape": "circle",
    "hinges": [],
    "in_terms_of": "EI",
    "joints": {"A": [0, 0], "B": [4, 4], "C": [8, 0]},
    "loads": [{"at": "B", "down": 30}],
}


def is_summed(solution):
    return any(table.headings[0] == "Point" for table in blocks(solution, Table))


def test_a_semicircle_has_the_textbook_integrals():
    # ∫y² ds = πR³/2, and a load P at the crown gives H = P/π.
    solution = worked(SEMICIRCLE, H="reaction A x")
    assert results(solution, "f_{11}") == [approx(math.pi * 4**3 / 2, rel=1e-12)]
    assert solution.answers["H"].result == approx(30 / math.pi, rel=1e-12)
    lines = [item.replace("\xa0", " ") for points in blocks(solution, Points) for item in points.items]
    assert "From −90° to 90°, m_{1}(φ) = −4 cos φ" in lines
    assert "From −90° to 0°, M_{0}(φ) = 60 + 60 sin φ" in lines
    assert "∫cos²φ dφ = φ/2 + (sin 2φ)/4" in lines
    assert not is_summed(solution)


@pytest.mark.parametrize("support", ["pin", "fixed"])
def test_every_standard_integral_leads_to_the_key(support):
    arch = SEMICIRCLE | {
        "joints": {"A": [2, 1], "B": [9, 5], "C": [18, 2]},
        "supports": {"A": support, "C": support},
        "sections": {"AB": {"relative": 2}},
        "loads": [{"along": "AB", "down": [2, 7]}, {"along": "BC", "at": 3, "right": 9}],
    }
    assert not is_summed(worked(arch, H="reaction A x", v="deflection B y"))


def test_a_sideways_distributed_load_is_summed():
    assert is_summed(worked(SEMICIRCLE | {"loads": [{"along": "AB", "right": 3}]}, H="reaction A x"))
