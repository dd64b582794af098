"""Workings whose numbers are derived without the engine. Each line's verdict follows `<<`.

The verdicts are model-labelled. A line with nothing after it is correct.
`<< wrong, sign` also names the mistake.
"""

from textwrap import dedent

from grader.kinds.table import read_problem
from grader.marking.working.marker import mark_working

# Ay = 32 and By = 28, by moments: 10 By = 20(2) + 40(6).
BEAM = """
kind: beam
joints: {A: 0, B: 10}
supports: {A: pin, B: roller}
loads: [{along: AB, at: 2, down: 20}, {along: AB, at: 6, down: 40}]
ask: {Ay: reaction A y, By: reaction B y, V: shear in AB at 4, M: moment in AB at 4}
"""
# A 3-4-5 truss. Ay = 22.5, Cy = 37.5, Ax = -20, AB = BC = 50, AD = -37.5, CD = -62.5, BD = 60.
TRUSS = """
kind: truss
method: joints
joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [4, 3]}
members: [AB, BC, AD, CD, BD]
supports: {A: pin, C: roller}
loads: [{at: B, down: 60}, {at: D, right: 20}]
ask: {AB: force AB, AD: force AD}
"""


def variant_of(problem, seed=0):
    return read_problem(dedent(problem)).variant(seed)


def split(annotated):
    """The working, and the verdict and mistake that each of its lines should get."""
    rows = [line.partition("<<") for line in dedent(annotated).strip().splitlines()]
    wanted = [(note.strip() or "correct").split(", ") for text, _, note in rows if text.strip()]
    return "\n".join(text.strip() for text, _, _ in rows), wanted


def check(problem, annotated, **options):
    text, wanted = split(annotated)
    marks = mark_working(variant_of(problem), text, **options)
    faults = [
        f"{line.text!r}: wanted {want}, got {line.verdict}, {line.mistake}: {line.message}"
        for line, want in zip(marks.lines, wanted, strict=True)
        if [line.verdict, line.mistake][: len(want)] != want
    ]
    assert not faults, "\n".join(faults)
    return marks
