"""What the fuzzer calls. Each target may refuse its input in its own way; any other exception is a crash."""

import io
import json
import re
import zipfile
from contextlib import suppress
from datetime import date
from functools import cache
from pathlib import Path

from openpyxl import Workbook

from courses.rosters.entries import RosterError
from courses.rosters.reading import read_roster
from grader.core.errors import ProblemError
from grader.drawing.figures import draw
from grader.kinds.table import read_problem
from grader.marking.marker import mark, preview
from grader.writing.pages import solution_page
from problems.transfer.bundles import read_bundle
from tests.fuzz import workings
from tests.support import table_problems

TESTS = Path(__file__).resolve().parents[1]
PROBLEMS = sorted([*TESTS.glob("cases/*.yaml"), *TESTS.parent.glob("problems/bank/**/*.yaml")])
FINDINGS = TESTS / "fuzz" / "findings"
SHEET = "xl/worksheets/sheet1.xml"

EXPRESSION_PROBLEM = """\
title: Expression
kind: truss
vary: {a: [3, 4], h: 2 to 3 by 0.5}
let: {P: %s}
joints: {A: [0, 0], B: [2*a, 0], C: [a, h]}
members: [AB, AC, BC]
supports: {A: pin, B: roller}
loads: [{at: C, down: P}]
ask: {Ay: reaction A y}
"""
AWKWARD = [
    *("0", "-1", "1e-12", "1e308", "1e999", "0.0001", "99999999", ".nan", ".inf", "9^9^9", "1/0", "sqrt(-1)"),
    *("null", "true", "[]", "{}", "[[1]]", "{a: 1}", '""', "2020-01-01", "&a [*a]", "!!set {a}", "!!int x"),
    *("A", "B", "AB", "x", "L", "²", "٣", "½", "−", "\0", "\ufeff", "<b>", "5 kN", "3 m", '"\\ud800"', "{P}"),
]
EXTREMES = ["0", "-1", "1", "2", "3", "0.5", "-7", "1e-300", "1e-15", "1e-9", "1e-5", "1000", "1e9", "1e29"]
NUMBER = re.compile(rb"(?<![\w.])\d[\d.]*")
TOKEN = re.compile(rb"\[[^\[\]\n]*\]|\{[^{}\n]*\}|[\w.]+")


def problem_file(data):
    with suppress(ProblemError):
        variant = read_problem(data).variant(1)
        json.dumps(
            [variant.parameters, variant.answers, variant.text], allow_nan=False, ensure_ascii=False
        ).encode()
        if figure := draw(variant):
            (figure.svg + figure.description).encode()
        mark(variant, dict.fromkeys(variant.parts, "1"))


def worked_solution(data):
    with suppress(ProblemError):
        solution_page(read_problem(data).variant(1)).encode()


def expression(data):
    problem_file(EXPRESSION_PROBLEM % json.dumps(data.decode(errors="replace"), ensure_ascii=False))


@cache
def one_part_of_each_kind():
    parts = {}
    for case in PROBLEMS:
        variant = read_problem(case.read_bytes()).variant(1)
        for name, part in variant.parts.items():
            parts.setdefault((part.kind, part.kind == "number" and part.unit.dimension), (variant, name))
    tables = ((table_problems.TRUSS, "work"), (table_problems.BEAM, "moments"))
    return [*parts.values(), *((read_problem(source).variant(1), name) for source, name in tables)]


def typed_answer(data):
    text = data.decode(errors="replace")
    for variant, name in one_part_of_each_kind():
        marks = mark(variant, {name: text})
        assert 0 <= marks.score <= 1
        json.dumps(marks.as_json(), allow_nan=False, ensure_ascii=False).encode()
        preview(variant, name, text)


def roster(data):
    with suppress(RosterError):
        read_roster(data)


def workbook(sheet):
    """The fuzzed bytes are the sheet's XML: a changed byte in a zip would only fail its checksum."""
    roster(workbook_with(sheet))


def workbook_with(sheet):
    return zipped(_workbook_parts() | {SHEET: sheet})


def zipped(files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return file.getvalue()


@cache
def _workbook_parts():
    book, file = Workbook(), io.BytesIO()
    for row in [
        ["Name", "Email", "Student ID"],
        ["Sample One", "one@example.edu", 12],
        ["Two", True, date.min],
    ]:
        book.active.append(row)
    book.save(file)
    with zipfile.ZipFile(file) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _typed_seeds():
    cells = set((TESTS / "cases" / "typed-answers.tsv").read_bytes().replace(b"\n", b"\t").split(b"\t"))
    segment = {"from": 0, "to": 10, "start": "5", "end": -4.5, "shape": "parabola", "bend": "cap"}
    return [
        *sorted(cells),
        b"135 - 1.667x^2",
        b"w L^2/8",
        b"AB, CG",
        table_problems.WORK.encode(),
        table_problems.MOMENTS.encode(),
        json.dumps({"segments": [segment]}).encode(),
    ]


# Each target, and the inputs that it starts from.
TARGETS = {
    "problem_file": (problem_file, lambda: [case.read_bytes() for case in PROBLEMS]),
    "worked_solution": (worked_solution, lambda: [case.read_bytes() for case in PROBLEMS]),
    "bundle": (
        lambda data: read_bundle([("bank.zip", data)]),
        lambda: [zipped({"a/b.yaml": PROBLEMS[0].read_bytes()})],
    ),
    "expression": (
        expression,
        lambda: [b"10*a^2/(h - 1) kN", b"max(a, 2)*sin(30) + sqrt(h)", b"abs(atan(h/a))", b"2.5e3 lb"],
    ),
    "workbook": (workbook, lambda: [_workbook_parts()[SHEET]]),
    "typed_answer": (typed_answer, _typed_seeds),
    "working": (workings.working, workings.seeds),
    "roster": (
        roster,
        lambda: [path.read_bytes() for path in sorted(TESTS.glob("courses/rosters/samples/*"))],
    ),
}


def mutate(data, seeds, random):
    """Change a word, a list or a line. Unlike a changed byte, that usually gets past the parser."""
    lines, other = data.splitlines(keepends=True) or [b""], random.choice(seeds)
    tokens, choice = list(TOKEN.finditer(data)), random.random()
    if choice < 0.3 and (numbers := list(NUMBER.finditer(data))):
        number = random.choice(numbers)
        return data[: number.start()] + random.choice(EXTREMES).encode() + data[number.end() :]
    if choice < 0.8 and tokens:
        token = random.choice(tokens)
        if random.random() < 0.6:
            token = random.choice(list(re.compile(rb"[\w.]+").finditer(data, *token.span())) or [token])
        pool = random.choice([[word.encode() for word in AWKWARD], TOKEN.findall(data), TOKEN.findall(other)])
        return data[: token.start()] + random.choice(pool or [b""]) + data[token.end() :]
    place = random.randrange(len(lines))
    lines[place : place + random.randrange(2)] = [random.choice([b"", *other.splitlines(keepends=True)])]
    return b"".join(lines)
