"""`kingpost mark`."""

from __future__ import annotations

import argparse
import contextlib
import sys
from pathlib import Path

from grader.core.errors import ProblemError, quoted
from grader.core.files.decoding import decode_bytes, decode_text, refuse_documents
from grader.core.spelling import advice_on
from grader.marking.marker import mark
from grader.marking.results import DECIMAL_MARKS, MISTAKES, Policy
from grader.marking.working.marker import coverage, mark_working
from grader.marking.working.pasting import with_plain_breaks
from grader.marking.working.results import (
    LINE_MISTAKES,
    MAX_LENGTH,
    TOO_LONG,
    WorkingMarks,
    WorkingTooLongError,
)
from grader.problem.problems import Problem
from grader.problem.variants import Variant

from .running import for_each_file, parser_for, print_json


def main(argv: list[str]) -> int:
    parser = parser_for("mark", "Mark typed answers to a problem, or shown working.", many=False)
    parser.add_argument(
        "--answer", action="extend", nargs="+", type=_answer, default=[], metavar="NAME=TEXT",
        help="what a student typed for one part",
    )  # fmt: skip
    parser.add_argument(
        "--working",
        metavar="TEXTFILE",
        help="a file of shown working, one step to a line; - for standard input",
    )
    parser.add_argument(
        "--require-method", action="store_true", help="count only working by the problem's method"
    )
    parser.add_argument("--require-units", action="store_true", help="do not read a number without its unit")
    parser.add_argument(
        "--decimal-mark",
        choices=DECIMAL_MARKS,
        help="read 1,371 as 1371 (point) or as 1.371 (comma); in US units it is always 1371",
    )
    parser.add_argument("--no-hints", action="store_true", help="do not describe mistakes in the messages")
    for flag, default, what in (
        ("--follow-through", 0.5, "follow-through"),
        ("--slip-credit", 0.0, "a slip"),
    ):
        parser.add_argument(
            flag,
            type=_share,
            default=default,
            metavar="SHARE",
            help=f"credit for {what} (default {default:g})",
        )
    parser.add_argument("--json", action="store_true", help="print one line of JSON")
    options = parser.parse_args(argv)
    policy = Policy(
        options.require_units,
        not options.no_hints,
        options.follow_through,
        options.slip_credit,
        options.decimal_mark,
    )

    def mark_file(file: str, problem: Problem) -> None:
        variant = problem.variant(options.seed)
        answers: dict[str, str] = {}
        for name, text in options.answer:
            if name not in variant.parts:
                raise ProblemError(
                    f"there is no part {quoted(name)}; {advice_on(name, variant.parts, 'the parts are')}"
                )
            if answers.setdefault(name, text) != text:
                raise ProblemError(f"{name} is given two different answers")
        working = (
            _marked_working(variant, options.working, policy, options.require_method)
            if options.working
            else None
        )
        if working and not answers:
            print_json(working.as_json()) if options.json else _print_working(file, working)
            return
        marks = mark(variant, answers, policy)
        if options.json:
            print_json(marks.as_json() | ({"working": working.as_json()} if working else {}))
            return
        if working:
            _print_working(file, working)
        print(f"{file}: {100 * marks.score:.4g}%")
        width = max(map(len, marks.parts))
        for name, part in marks.parts.items():
            mistake = f" [{MISTAKES[part.mistake]}]" if part.mistake else ""
            print(f"  {name:<{width}}  {part.verdict:<10}  {part.message}{mistake}")
            for cell in (cell for cell in part.cells if cell.verdict != "correct"):
                where = f"{cell.row}, {cell.column}"
                print(f"  {'':<{width}}    {where:<16}  {cell.verdict:<8}  {cell.message}".rstrip())

    return for_each_file(options.files, mark_file, as_json=options.json)


def _marked_working(variant: Variant, path: str, policy: Policy, method_required: bool) -> WorkingMarks:
    if method_required and not coverage(variant).method:
        raise ProblemError(
            "--require-method is for a truss whose file names the method of joints or of sections"
        )
    try:
        with contextlib.nullcontext(sys.stdin.buffer) if path == "-" else Path(path).open("rb") as file:
            # Four bytes to a character is the most that any encoding takes.
            content = file.read(4 * MAX_LENGTH + 8)
    except OSError as error:
        raise ProblemError(f"the working in {quoted(path)} cannot be opened: {error.strerror}") from None
    try:
        if len(content) > 4 * MAX_LENGTH + 4:
            refuse_documents(content, "working")
            raise WorkingTooLongError(TOO_LONG)
        text = decode_text(with_plain_breaks(decode_bytes(content, "working")))
        return mark_working(variant, text, policy, method_required=method_required)
    except (WorkingTooLongError, ProblemError) as error:
        raise ProblemError(f"the working in {quoted(path)}: {error}") from None


def _print_working(file: str, working: WorkingMarks) -> None:
    print(f"{file}: {100 * working.score:.4g}% for the working")
    if not working.lines:
        print("  The working is empty, or has only comments.")
    for line in working.lines:
        mistake = f" [{LINE_MISTAKES[line.mistake]}]" if line.mistake else ""
        print(f"  {line.number:>3}  {line.verdict:<11}  {line.text.strip()}")
        if line.message:
            print(f"{'':20}{line.message}{mistake}")
    for name, part in working.parts.items():
        print(f"  {name}: {100 * part.credit:.4g}%. {part.explanation}")


def _answer(argument: str) -> tuple[str, str]:
    name, equals, text = argument.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{quoted(argument)} is not NAME=TEXT, such as Ay=60")
    return name.strip(), text


def _share(argument: str) -> float:
    try:
        share = float(argument)
    except ValueError:
        share = -1.0
    if not 0 <= share <= 1:
        raise argparse.ArgumentTypeError(f"{quoted(argument)} is not a share from 0 to 1")
    return share
