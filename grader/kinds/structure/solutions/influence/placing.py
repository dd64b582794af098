"""Where the loads go for the greatest or the least effect, and why."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Literal

from grader.core import printing
from grader.core.prose import listed
from grader.core.units import LENGTH, Unit, over_rigidity, parse_unit
from grader.mechanics import queries as q
from grader.mechanics.moving_loads.influence import is_a_size
from grader.mechanics.moving_loads.placing import moving_load
from grader.mechanics.piecewise import Interval
from grader.writing.algebra import Expression, Integral, Value, fraction, given, total
from grader.writing.board import Board
from grader.writing.naming import labelled

from .line_choice import is_needed_anyway, line_of, unwritten_line
from .lines import Line
from .patterns import by_pattern, effect_in_case
from .trains import Trial, trains_of, trials, write_trials


def summable(board: Board, effect: q.Effect) -> q.Effect:
    """The effect in a form that can be superposed.

    The magnitude of a force has an influence line only if the force is always upward.
    """
    if isinstance(effect, q.Reaction | q.PinForce) and is_a_size(board.variant.analysis.structure, effect):
        return replace(effect, component="y")
    return effect


def worst_effect(board: Board, effect: q.Effect, sense: Literal["max", "min"]) -> Value:
    effect = summable(board, effect)
    if ("worst effect", effect, sense) not in board.memo:
        found = (
            by_pattern(board, unwritten_line(board, effect), sense)
            if _needs_only_a_shape(board, effect)
            else None
        )
        board.memo["worst effect", effect, sense] = found or _place_loads(line_of(board, effect), sense)
    value: Value = board.memo["worst effect", effect, sense]
    return value


def _needs_only_a_shape(board: Board, effect: q.Effect) -> bool:
    """Where the ordinates take an indeterminate analysis, a uniform load is better placed by eye."""
    analysis = board.variant.analysis
    is_uniform = not (moving_load(analysis.structure).axles or analysis.structure.deck)
    is_indeterminate = bool(analysis.stability.degree) and not analysis.is_approximate
    return is_uniform and is_indeterminate and not is_needed_anyway(board, effect)


def _place_loads(line: Line, sense: Literal["max", "min"]) -> Value:
    board, moving = line.board, moving_load(line.structure)
    sign, word, signed = (1.0, "greatest", "positive") if sense == "max" else (-1.0, "least", "negative")
    symbol, unit = line.about.effect, board.variant.meaning(line.effect).unit
    loads = line.structure.loads
    dead = effect_in_case(board, line.effect, loads, ("Fixed loads", "fixed"), sign) if loads else None
    noise = line.noise
    covered = line.curve.parts_with_sign(sign, noise) if moving.uniform else []
    found = trials(line, trains_of(board, moving), sign)
    best = max(found, key=lambda trial: float(f"{sign * trial.effect:.10g}"), default=None)
    if best and sign * best.effect <= noise * sum(moving.axles):
        best = None
    board.step(f"The {word} {line.name}", f"Load only the parts where the influence line is {signed}.")
    board.about = line.about._replace(extreme=sense)
    uniform = given("w", moving.uniform, board.line_load)
    axles = [(best.position + offset, labelled(load)) for load, offset in best.train.axles] if best else []
    reach = line.curve.start - line.gap, line.curve.end + line.gap
    if best or covered:
        board.write(
            replace(
                line.plot(f"The line, loaded for the {word} value"),
                axles=tuple(axle for axle in axles if reach[0] <= axle[0] <= reach[1]),
                covered=tuple(covered),
                cover_label=labelled(uniform),
            )
        )
    else:
        board.write(
            f"The line is nowhere {signed} enough for the moving load to matter: it is best kept off."
        )
    shares: list[tuple[str, Expression]] = []
    if best:
        shares.append(("P", _from_axles(line, found, best, sign, unit)))
    if covered:
        board.write(
            f"A uniform load gives its intensity times the area under the line, so it covers every {signed} "
            "part and no other."
        )
        shares.append(("w", uniform * total(_areas(line, covered))))
    if dead is not None:
        board.write("The fixed loads stay where they are, so their effect, found above, is added.")
        shares.append(("fixed", dead))
    if len(shares) > 1:
        shares = [(name, board.let(f"{symbol}_{{{name}}}", share, unit)) for name, share in shares]
    return board.let(f"{symbol}_{{{sense}}}", total(share for _, share in shares), unit)


def _from_axles(line: Line, found: Sequence[Trial], best: Trial, sign: float, unit: Unit) -> Expression:
    board, extreme = line.board, "highest" if sign > 0 else "lowest"
    if len(best.ordinates) == 1:
        [ordinate] = best.ordinates
        board.write(
            "A point load gives its size times the ordinate under it, so it stands where the line is "
            f"{extreme}: at {line.place(best.position)}."
            + " There the slope of the line is zero, or it has a corner."
            * line.is_curved
        )
        ordinates: list[Expression] = [
            ordinate if isinstance(ordinate, Value) else board.let("η", ordinate, line.unit)
        ]
    else:
        rule = (
            "On a curved line the sum is worst with an axle on a corner, or where the slopes under the "
            "axles, each times its load, add to zero. Those are the positions to try."
            if line.is_curved
            else "While every axle stays on one straight segment the sum changes steadily, so it is worst "
            "with some axle on a peak of the line. Try each in turn."
        )
        board.write(
            f"The train gives ΣPη: each axle times the ordinate under it. {rule} An axle on a jump counts "
            "on its worse side, and one that is off the structure counts for nothing."
        )
        loads = sorted(
            (axle.load for axle in best.train.axles), key=lambda load: (len(load.symbol), load.symbol)
        )
        board.write(f"The axles are {listed(map(labelled, loads))}.")
        ordinates = write_trials(line, found, best, sign, f"ΣPη ({unit})")
        board.write(f"The worst has {best.name}.")
    return total(axle.load * ordinate for axle, ordinate in zip(best.train.axles, ordinates, strict=True))


def _areas(line: Line, covered: Sequence[Interval]) -> list[Value]:
    board, curve = line.board, line.curve
    unit = board.units.unit(line.unit.dimension.times(LENGTH))
    if line.unit.rigidity:
        unit = over_rigidity(unit, line.unit.rigidity)
    elif (
        isinstance(line.effect, q.Displacement | q.PointDisplacement) and line.effect.component == "rotation"
    ):
        unit = parse_unit(f"rad·{board.length}/{board.force}")
    stretches = [stretch for part in covered for stretch in pairwise(curve.between(*part).breaks)]
    crossings = {x for part in covered for x in part if all(abs(x - b) > line.gap for b in curve.breaks)}
    for x in sorted(crossings):
        board.write(f"The line crosses zero at x = {printing.quantity(x, board.length)}.")
    areas = []
    for number, (low, high) in enumerate(stretches, 1):
        ends = [
            line.ordinate(x, "after" if x == low else "before") for x in (low, high) if x not in crossings
        ]
        ends = [end for end in ends if abs(end.number) > 1e-9 * curve.peak]
        heading = f"{line.place(low)} to {line.place(high)}"
        if line.degree > 3:
            function, origin = line.equation(low, high)
            formula: Expression = Integral(function, low - origin, high - origin)
        elif line.is_curved:
            middle = board.let(
                "η_{mid}", line.ordinate((low + high) / 2), line.unit, of=str(number) * (len(stretches) > 1)
            )
            formula = fraction(high - low, 6) * total([*ends, 4 * middle])
            heading += ", by Simpson's rule, which is exact for a cubic"
        else:
            formula = fraction(1, 2) * total(ends) * (high - low)
        areas.append(
            board.let(f"A_{{{number}}}" if len(stretches) > 1 else "A", formula, unit, heading=heading)
        )
    return areas
