"""`kingpost solve`."""

from __future__ import annotations

from typing import Any

from grader.core.scope import shown
from grader.problem.problems import Problem
from grader.problem.tables import Layout, key_cell_text, key_rows

from .running import for_each_file, parser_for, print_json


def main(argv: list[str]) -> int:
    parser = parser_for("solve", "Print the answers to problem files.")
    parser.add_argument("--json", action="store_true", help="print one line of JSON for each file")
    options = parser.parse_args(argv)

    def solve(file: str, problem: Problem) -> None:
        variant = problem.variant(options.seed)
        parts = variant.parts
        if options.json:
            print_json({"file": file, "parameters": variant.parameters, "answers": variant.answers})
            return
        print(f"{file}: {problem.title}" if problem.title else file)
        if variant.parameters:
            print(
                "  with "
                + ", ".join(f"{name} = {shown(value)}" for name, value in variant.parameters.items())
            )
        width = max(map(len, parts))
        for name, part in parts.items():
            print(f"  {name:<{width}}  {part.label}:" + f" {part.key_text}" * (not part.layout))
            for line in _table_lines(part.layout, part.key) if part.layout else ():
                print(f"  {'':<{width}}    {line}")

    return for_each_file(options.files, solve, as_json=options.json)


def _table_lines(layout: Layout, key: dict[str, Any]) -> list[str]:
    """The key with its columns lined up, and then the note of each row that has one."""
    headings = [column.name + f" ({column.unit})" * bool(column.unit) for column in layout.columns]
    rows = [[layout.corner, *headings]]
    rows += ([name, *map(key_cell_text, cells)] for name, cells in key_rows(key).items())
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = [" | ".join(map(str.rjust, row, widths)) for row in rows]
    return lines + [f"{row.name}: {row.note}" for row in layout.rows if row.note]
