"""`kingpost draw`."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator

from grader.core.errors import ProblemError
from grader.drawing.figures import draw, key_figures
from grader.problem.variants import Variant

from .running import add_moment_side, parser_for, write_each


def main(argv: list[str]) -> int:
    parser = parser_for("draw", "Write each problem's figure as SVG.")
    parser.add_argument(
        "--key", action="store_true", help="also write the answers' figures, as NAME-key-1.svg and so on"
    )
    add_moment_side(parser)
    return write_each(parser, _figures, argv)


def _figures(variant: Variant, options: Namespace) -> Iterator[tuple[str, str]]:
    figure = draw(variant)
    if figure is None:
        raise ProblemError("this problem has no structure, so there is nothing to draw")
    yield ".svg", figure.svg + "\n"
    # Only the key has moment diagrams, so asking for their side asks for the key.
    if options.key or options.tension_side:
        for number, each in enumerate(key_figures(variant, tension_side=options.tension_side), 1):
            yield f"-key-{number}.svg", each.svg + "\n"
