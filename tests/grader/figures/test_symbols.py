import re

from grader.figures import draw
from grader.problem import read_problem

BEAM = """kind: beam
vary: {L: [6], a: [2], w: [2], P: [6]}
joints: {A: 0, B: L/2, C: L - a, D: L, E: L + 1.5}
supports: {A: pin, D: roller}
loads: [{along: AB, down: w}, {at: C, down: 2*P}]
ask:
  R: {find: reaction A y, symbols: [L, a, w, P]}
"""


def labels(source):
    svg = draw(read_problem(source).variant(0)).svg
    texts = re.findall("<text.*?</text>", svg)
    return {re.sub("<.*?>", "", text).replace("\xa0", " ") for text in texts}


def test_a_symbolic_problem_is_lettered_even_where_parameters_are_equal():
    assert labels(BEAM) == {*"ABCDE", "w", "2P", "L/2", "L/2 − a", "a", "1.5 m"}


def test_numbers_stay_when_a_part_needs_them():
    assert {"w = 2 kN/m", "2P = 12 kN", "a = 2 m"} <= labels(BEAM + "  D: reaction D y")
