"""The fuzzer's target for shown working. The first line of its input picks the problem."""

import json
import zlib
from contextlib import suppress
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

from grader.kinds.table import read_problem_file
from grader.marking.reading.text import UnreadableError
from grader.marking.working import marker
from grader.marking.working.results import WorkingTooLongError
from tests.support.workings.cases import Case
from tests.support.workings.exercises import FAMILIES
from tests.support.workings.from_solutions import Copy

BANK = Path(__file__).resolve().parents[2] / "problems" / "bank"
_FROM_THE_BANK = [
    "cable-traffic-lights",
    "influence-overhang-reaction",
    "deflection-braced-panel",
    "bracing-rod-tower",
    "arch-tied-roof",
    "beam-gable-wall",
    "reactions-in-symbols",
]
_MATHML = {"math", "mrow", "mi", "mn", "mo", "mtext", "mspace", "msub", "msup", "mfrac", "msqrt", "mroot"}
_OTHER_STEPS = """
cut AB at x, 0 < x < 2; side A
V(x) = 12 - 3x
V = 0 ⇒ x = 4
M(4) = 24 kN·m (sagging)
θ = atan(3/4) = 36.87°
T_AB cos θ - H = 0; h_B = 2
unit load at x
assume Ay up
Ay = By = 6 by symmetry
F_AB = 0 by inspection
force Ay at A, up
section AB, BC; side A
"""


@cache
def _samples():
    cases = [Case(family, 0) for family in FAMILIES]
    variants = [read_problem_file(BANK / f"{name}.yaml").variant(1) for name in _FROM_THE_BANK]
    return [(case.variant, case.right.text) for case in cases] + [
        (each, Copy(each).text) for each in variants
    ]


def seeds():
    texts = [("\n".join(text.splitlines()[:14]), _OTHER_STEPS) for _, text in _samples()]
    return [f"{index}\n{text}".encode() for index, pair in enumerate(texts) for text in pair]


def working(data):
    first, _, text = data.decode(errors="replace").partition("\n")
    index = int(first) if first.isascii() and first.isdigit() and len(first) < 9 else zlib.crc32(data)
    with suppress(WorkingTooLongError):
        use_every_entry_point(_samples()[index % len(_samples())][0], text)


def use_every_entry_point(variant, text):
    marks = marker.mark_working(variant, text, method_required=True)
    assert 0 <= marks.score <= 1
    for each in (marks, marker.check_as_typed(variant, text)):
        json.dumps([each.as_json(), dict(each.answers)], allow_nan=False, ensure_ascii=False).encode()
    for line in marker.read_lines(variant, text):
        tags = {each.tag.rpartition("}")[2] for each in ElementTree.fromstring(line.mathml or "<mi/>").iter()}
        assert tags <= _MATHML, line.mathml
    marker.next_hint(variant, text)
    for line in marks.lines[-2:]:
        with suppress(UnreadableError):
            marker.work_out(variant, text, line.number)


def _filled(piece, start="", end=" = 0"):
    return start + piece * ((995 - len(start + end)) // len(piece)) + end


#: Lines that are as long, as deep or as open to doubt as a line may be.
AWKWARD_LINES = {
    **{
        f"a run of {piece!r}": _filled(piece, "Ay = 1", "z")
        for piece in [" ", "1", "(", "a", ", ", "-", "_", "'", "°", ".", "\t"]
    },
    **{
        f"{piece!r} over and over": _filled(piece)
        for piece in [
            "by the ",
            "so ",
            "(1) ",
            "a: ",
            "Ay + ",
            "x ",
            "sin ",
            "0 < x < ",
            "= 1  a ",
            "\\frac{",
            "_{",
            "ok ",
            "from 1 ",
        ]
    },
    **{
        f"a heading with {piece!r}": _filled(piece, start, "")
        for start, piece in [
            ("section ", "AB, "),
            ("members ", "A"),
            ("cut AB at ", "1 "),
            ("cut ", "left "),
            ("", "the "),
            ("force ", "at A "),
        ]
    },
    "deep brackets": "Ay = " + "(" * 55 + "1" + ")" * 55,
    "brackets that multiply out": "Ay" + "(1 + 2 + 3)" * 40 + " = 0",
    "many names": " + ".join(f"{letter}{mark}" for letter in "NVMFRTH" for mark in range(1, 12)) + " = 5",
    "many doubts": "2 x 1,234 N/2(3) + 5 ft x Ay - Vx + 3 N + By x 2 = 7,000 lb (2)",
    "many steps": " ⇒ ".join(["V = M = N = Ay = By = 3 N = 2 x 1,234 = 4/2(3) (2)"] * 8),
    "many numbers": " + ".join(f"{n}({n % 7} + 1)" for n in range(3, 55)) + " = Ay",
}
