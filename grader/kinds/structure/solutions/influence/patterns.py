"""A uniform live load on an indeterminate structure: the line's shape gives one pattern to analyse."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from grader.core.prose import listed
from grader.mechanics import queries as q
from grader.mechanics.model import DistributedLoad, Load
from grader.mechanics.moving_loads.influence import girder
from grader.mechanics.moving_loads.placing import moving_load
from grader.mechanics.piecewise import Interval
from grader.writing.algebra import ZERO, Expression, Value, given
from grader.writing.board import Board
from grader.writing.naming import labelled

from . import shapes
from .cases import LoadCase
from .lines import Line


def by_pattern(board: Board, line: Line, sense: Literal["max", "min"]) -> Value | None:
    """None if the line changes sign between its stations, since only its ordinates can say where."""
    structure, effect = line.structure, line.effect
    sign, word, signed = (1.0, "greatest", "positive") if sense == "max" else (-1.0, "least", "negative")
    if (covered := _between_stations(line, sign)) is None:
        return None
    uniform = given("w", moving_load(structure).uniform, board.line_load)
    board.step(
        f"The pattern for the {word} {line.name}",
        f"Sketch the influence line by Müller-Breslau's principle. {shapes.release(effect)}",
    )
    if ("shape", effect) not in board.memo:
        board.memo["shape", effect] = True
        board.write(line.shape_in_words())
    where = listed(f"from {line.place(low)} to {line.place(high)}" for low, high in covered)
    board.write(
        f"The line is {signed} {where}, so the live load goes there and nowhere else. No ordinate is needed."
        if covered
        else f"The line is nowhere {signed}, so the live load is best kept off.",
        replace(
            line.sketch("The influence line's shape"), covered=tuple(covered), cover_label=labelled(uniform)
        ),
    )
    span, size = girder(structure), (uniform.number,) * 2
    left = structure.joints[span.start][0]
    live = [DistributedLoad(span, low - left, high - left, size, (0.0, -1.0)) for low, high in covered]
    result: Expression = ZERO
    if loads := (*structure.loads, *live):
        patterns: list[Sequence[Interval]] = board.memo.setdefault("patterns", [])
        if covered in patterns:
            board.write(f"That is pattern {patterns.index(covered) + 1} again.")
        else:
            patterns.append(covered)
            board.write(
                f"Call this pattern {len(patterns)}, and analyse it"
                + " together with the fixed loads" * bool(structure.loads)
                + "."
            )
        number = patterns.index(covered) + 1
        result = effect_in_case(board, effect, loads, (f"Pattern {number}", f"p{number}"), sign)
    board.about = line.about._replace(extreme=sense)
    return board.let(f"{line.about.effect}_{{{sense}}}", result, board.variant.meaning(effect).unit)


def _between_stations(line: Line, sign: float) -> list[Interval] | None:
    """The stretches where the line has this sign, if each begins and ends at a station."""
    stretches: list[Interval] = []
    for part in line.curve.parts_with_sign(sign, line.noise):
        low, high = (min((abs(x - end), x) for x in line.stations)[1] for end in part)
        if (
            max(abs(low - part[0]), abs(high - part[1]))
            > (1e-2 if line.degree > 4 else 1e-6) * line.structure.size
        ):
            return None
        if stretches and stretches[-1][1] == low:
            low = stretches.pop()[0]
        stretches += [(low, high)] * (low < high)
    return stretches


def effect_in_case(
    board: Board, effect: q.Effect, loads: Sequence[Load], names: tuple[str, str], sign: float
) -> Expression:
    """Write the analysis of these loads, as far as the effect needs. `names` are its title and its subscript.

    Where the effect jumps at its section, the worse side is taken.
    """
    title, subscript = names
    if isinstance(effect, q.SectionForce) and effect.side == "at":
        trial = LoadCase(board, loads, subscript)
        sides = replace(effect, side="after"), replace(effect, side="before")
        effect = max(sides, key=lambda side: float(f"{sign * trial.work(side).result.number:.10g}"))
    if (title, effect) not in board.memo:
        working = board.once(("load case", title), lambda: LoadCase(board, loads, subscript)).work(effect)
        working.copy_to(board, title)
        board.memo[title, effect] = working.result
    result: Expression = board.memo[title, effect]
    return result
