"""A wrong file gets an error with its line and its cause."""

import random

import pytest

from grader.core.errors import ProblemError
from grader.kinds.table import read_problem
from tests.grader.describing import CASES, refusal

TRUSS = """\
title: Triangle
kind: truss
vary: {a: 3 to 5 by 1, P: [10, 20]}
let: {h: a / 2}
require: [h < a]
joints:
  A: [0, 0]
  B: [a, h]
  C: [2*a, 0]
members: [AB, BC, CA]
supports: {A: pin, C: roller}
loads:
  - {at: B, down: P}
ask:
  AB: force AB
"""


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("CA]", "CA, AZ]", 10, ["AZ", "joint Z"]),
        ("CA]", "CA, BA]", 10, ["BA", "twice"]),
        ("CA]", "CA, AA]", 10, ["AA", "itself"]),
        ("members:", "memebrs:", 10, ["memebrs", "members"]),
        ("down: P", "dwon: P", 13, ["dwon", "down"]),
        ("down: P", "moment: P", 13, ["“moment”", "clockwise"]),
        ("down: P", "UDL: P", 13, ["“UDL”", "along: AB, down"]),
        ("at: B", "node: B", 13, ["“node”", "at: C"]),
        (
            "joints:\n  A: [0, 0]\n  B: [a, h]\n  C: [2*a, 0]",
            "joints: {A: [0, 0], B:a}",
            6,
            ["after the colon"],
        ),
        ("5 by 1", "5 step 1", 3, ["5 step 1", "by STEP"]),
        ("5 by 1", "5 in steps of 1", 3, ["by STEP"]),
        ("kind: truss", "kind: truss\nunits: SI", 3, ["“SI”", "kN, m"]),
        ("at: B", "at: Q", 13, ["Q"]),
        ("at: B, ", "", 13, ["does not say where it acts"]),
        ("at: B", "at:B", 13, ["space after the colon"]),
        ("at: B, down: P", "along: AB, down: P", 13, ["joints"]),
        ("down: P", "clockwise: 3", 12, ["couple", "B"]),
        ("down: P", "force: 3", 13, ["angle"]),
        ("  C: [2*a, 0]", "  C: [2*a, 0]\n  A: [9, 9]", 10, ["“A”", "repeated", "line 7"]),
        ("kind: truss", "kind: truss\nkind: beam", 3, ["kind", "repeated"]),
        ("kind: truss", "kind: trus", 2, ["trus", "truss"]),
        ("kind: truss", "kind: truss\nunits: kN, kN", 3, ["kN, kN", "length"]),
        ("kind: truss", "kind: truss\nlowest: 3", 3, ["lowest", "cable"]),
        ("[2*a, 0]", "[a, h]", 9, ["B and C", "same point"]),
        ("[2*a, 0]", "[2*a, 0, 1]", 9, ["3 coordinates"]),
        ("[2*a, 0]", "[2*a, 0]\n  D: [1, 9]", 10, ["D", "no member"]),
        ("[2*a, 0]", "[2a, 0]", 9, ["2a", "*"]),
        ("[2*a, 0]", "[2*b, 0]", 9, ["2*b", "uses b"]),
        ("[2*a, 0]", "[max(a, 7), 0]", 9, ["max(a", "quotes"]),
        ("[2*a, 0]", "[2*a, 0", 9, ["not closed"]),
        ("down: P", "down: 5 m", 13, ["5 m", "a length", "a force"]),
        ("down: P", "down: 5 stone", 13, ["stone"]),
        ("P: [10, 20]", "P: [1 m, 2 m]", 13, ["a length", "a force"]),
        ("down: P", "down: P/(a-a)", 13, ["P/(a-a)", "division by zero"]),
        ("down: P", "down: sqrt(-P)", 13, ["sqrt(-P)", "no real value"]),
        ("down: P", "down: (-8)^0.5", 13, ["no real value"]),
        ("down: P", "down: tan(90)", 13, ["tan(90)"]),
        ("down: P", "down: 9^9^9^9", 13, ["9^9^9^9", "too large"]),
        ("down: P", "down: 1e999", 13, ["1e999", "too large"]),
        ("down: P", "down: .nan", 13, [".nan"]),
        ("down: P", "down: '1,5'", 13, ["1,5", "point"]),
        ("down: P", "down: __import__('os').getpid()", 13, ["__import__", "not a function"]),
        ("down: P", "down: P.real", 13, ["P.real"]),
        ("down: P", f"down: {'(' * 99}1{')' * 99}", 13, ["nested"]),
        ("down: P", "down: !!python/name:os.sep ''", 13, ["tag"]),
        ("h < a", "h > a", 5, ["h > a", "no variant"]),
        ("h < a", "h + a", 5, ["h + a", "comparison"]),
        ("a / 2", "h / 2", 4, ["earlier"]),
        ("3 to 5 by 1", "5 to 3 by 1", 3, ["5 to 3", "empty"]),
        ("3 to 5 by 1", "3 to 5 by 0", 3, ["step"]),
        ("3 to 5 by 1", "3 to 5 by 1e-9", 3, ["limit"]),
        ("3 to 5 by 1", "4", 3, ["LOW to HIGH"]),
        ("C: roller", "C: roler", 11, ["roler", "roller"]),
        ("C: roller", "Z: roller", 11, ["Z"]),
        ("force AB", "froce AB", 15, ["froce AB", "force AB"]),
        ("force AB", "reaction B y", 15, ["no support at B"]),
        ("force AB", "reaction A z", 15, ["no z"]),
        ("force AB", "{find: force AB, unit: m}", 15, ["a force", "“m”"]),
        ("force AB", "{find: force AB, tolerance: 2 m}", 15, ["tolerance", "a length"]),
        ("force AB", "{find: force AB, tolerance: 2, unit: N}", 15, ["write its unit"]),
        ("force AB", "{find: force AB, points: -1}", 15, ["points"]),
        ("force AB", "max of force AB", 15, ["moving"]),
        ("title: Triangle", "title: Week 2: trusses", 1, ["Week 2", "quotes"]),
    ],
)
def test_the_error_names_the_line_and_the_cause(old, new, line, words):
    assert old in TRUSS
    error = refusal(TRUSS.replace(old, new))
    assert error.line == line, error
    assert all(word in error.cause for word in words), error


def test_a_section_on_a_jump_suggests_before_and_after():
    beam = (CASES / "beam-jumps.yaml").read_text().replace("before 5", "at 5")
    assert "“shear in AC before 5” or “shear in AC after 5”" in str(refusal(beam))


def many_joints(count):
    return "kind: beam\nask: {a: degree}\njoints: {" + ", ".join(f"J{i}: {i}" for i in range(count)) + "}"


LAUGHS = "a: &a [1, 1, 1, 1, 1, 1, 1, 1, 1]\n" + "".join(
    f"{b}: &{b} [{', '.join(['*' + a] * 9)}]\n" for a, b in zip("abcdefgh", "bcdefghi", strict=True)
)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"# nothing\n", "empty"),
        (b"just words", "key: value"),
        (b"kind: truss", "needs the key ask"),
        (b"PK\x03\x04 and so on", "Word"),
        (b"{\\rtf1 kind: truss}", "rich text"),
        (b"kind: truss\n\x07", "U+0007"),
        (b"kind: truss\n---\nkind: beam", "one problem"),
        (b"#" * 200_001, "limit of 200 kB"),
        (b"a: " + b"[" * 5000, "nested"),
        (b"a: &a [*a]", "no earlier anchor"),
        (LAUGHS.encode(), "limit"),
        (many_joints(601).encode(), "limit of 600"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_input_that_is_no_problem_file(content, words):
    with pytest.raises(ProblemError) as caught:
        read_problem(content)
    assert words in str(caught.value)


@pytest.mark.parametrize("seed", range(4))
def test_damaged_files_give_an_answer_or_an_error_and_never_a_traceback(seed):
    rng, outcomes = random.Random(seed), set()
    files = sorted(CASES.glob("*.yaml"))
    spares = [
        *"[]{}:,-0 \nABxz$%",
        "unknown",
        "none",
        "1e-20",
        "1e20",
        "moment",
        "fixed",
        "hinges: [B]\n",
        "deck: [A, B]\n",
    ]
    for _ in range(120):
        text = rng.choice(files).read_text()
        at = rng.randrange(len(text))
        try:
            outcomes.add(
                bool(
                    read_problem(text[:at] + rng.choice(spares) + text[at + rng.randint(0, 2) :])
                    .variant(0)
                    .parts
                )
            )
        except ProblemError as error:
            outcomes.add(False)
            assert error.line
    assert outcomes == {True, False}
