"""What the engine's commands share: their flags, and carrying on past a wrong file."""

from __future__ import annotations

import argparse
import io
import json
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from grader.core.errors import ProblemError
from grader.kinds.table import read_problem_file
from grader.problem.problems import Problem
from grader.problem.variants import Variant


def parser_for(name: str, summary: str, *, many: bool = True, seeded: bool = True) -> argparse.ArgumentParser:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows console may lack the true minus sign
            stream.reconfigure(errors="backslashreplace")
    parser = argparse.ArgumentParser(prog=f"kingpost {name}", description=summary)
    parser.add_argument("files", metavar="FILE", nargs="+" if many else 1, help="a problem file")
    if seeded:
        parser.add_argument("--seed", type=int, default=0, metavar="N", help="which variant (default 0)")
    return parser


def print_json(line: dict[str, Any]) -> None:
    print(json.dumps(line))


def for_each_file(
    files: Sequence[str],
    act: Callable[[str, Problem], bool | None],
    *,
    as_json: bool = False,
    on_error: Mapping[str, Any] | None = None,
) -> int:
    """The exit status: 1 if any file was wrong, or `act` returned False for it."""
    status = 0
    for file in files:
        try:
            status |= act(file, read_problem_file(file)) is False
        except ProblemError as error:
            status = 1
            if as_json:
                print_json({"file": file, **(on_error or {}), "error": str(error)})
            else:
                print(f"{file}: {error}", file=sys.stderr)
    return status


def add_moment_side(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--tension-side",
        action="store_true",
        help="draw moments on the tension side, not the compression side",
    )


def write_each(
    parser: argparse.ArgumentParser,
    render: Callable[[Variant, argparse.Namespace], Iterable[tuple[str, str]]],
    argv: list[str],
) -> int:
    """A command that writes files for each problem. `render` gives the ending of each name, and its text."""
    parser.add_argument("--out", type=Path, default=Path(), metavar="DIR", help="the folder to write to")
    options = parser.parse_args(argv)
    written: dict[Path, str] = {}

    def write(file: str, problem: Problem) -> None:
        for ending, text in render(problem.variant(options.seed), options):
            target = options.out / (Path(file).stem + ending)
            if written.setdefault(target, file) != file:
                raise ProblemError(f"{target} is already written for {written[target]}; rename one of them")
            try:
                options.out.mkdir(parents=True, exist_ok=True)
                target.write_text(text, encoding="utf-8")
            except OSError as error:
                raise ProblemError(f"cannot write {target}: {error.strerror}") from None
            print(target)

    return for_each_file(options.files, write)
