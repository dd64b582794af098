"""`kingpost explain`: write each problem's worked solution as a page that opens offline."""

from __future__ import annotations

from argparse import Namespace

from grader.problem.variants import Variant
from grader.writing.pages import solution_page

from .running import add_moment_side, parser_for, write_each


def main(argv: list[str]) -> int:
    parser = parser_for("explain", "Write each problem's worked solution as NAME.html.")
    add_moment_side(parser)
    return write_each(parser, _page, argv)


def _page(variant: Variant, options: Namespace) -> list[tuple[str, str]]:
    return [(".html", solution_page(variant, tension_side=options.tension_side))]
