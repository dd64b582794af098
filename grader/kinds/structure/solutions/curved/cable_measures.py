"""What is read off a whole cable: its greatest and least forces, its lowest point and its length."""

from __future__ import annotations

import math
from collections.abc import Iterator

from grader.mechanics import polynomials as poly
from grader.mechanics.curved.arches import quadrature
from grader.mechanics.model import Side
from grader.mechanics.piecewise import Piecewise
from grader.writing.algebra import About, Expression, Value, call, expression, total
from grader.writing.board import worked
from grader.writing.shear_zero import distance_to_zero
from grader.writing.steps import Table

from .cables import Cable

_GAUSS_POINTS = (5, 8, 12, 20)


def _ends(shear: Piecewise) -> Iterator[tuple[float, Side]]:
    for low, high, _ in shear.segments():
        yield from ((low, "after"), (high, "before"))


def _level_point(cable: Cable, low: float, high: float) -> Value:
    """The x, inside an unbroken stretch, at which the force is horizontal."""
    board, loads = cable.board, cable.loads
    if cable.lowest:
        return cable.lowest
    shear = cable.vertical(low, "after")
    board.step(f"Where the {cable.noun} is level", "There the vertical part of the force is zero.")
    board.write(
        f"V changes sign between {loads.place(low)} and {loads.place(high)}, "
        "a distance d_{} past the first."
    )
    rates = -loads.rate(low, low, high), -loads.rate(high, low, high)
    return board.let("x_{0}", low + distance_to_zero(board, shear, -1, rates, high - low), board.length)


def _crossings(cable: Cable, shear: Piecewise) -> Iterator[tuple[float, float, float]]:
    """Each x at which V passes through zero under a distributed load, and the ends of its stretch."""
    for low, high, piece in cable.shear.segments():
        for x in (low + step for step in poly.roots(piece, high - low)):
            if max(low, shear.start) + 100 * shear.gap < x < min(high, shear.end) - 100 * shear.gap:
                yield x, low, high


def extreme_force(
    cable: Cable, start: float, end: float, *, is_greatest: bool
) -> tuple[Expression, Expression]:
    """The force of greatest or least size between two x, and the first x from `start` that has it."""
    board, shear = cable.board, cable.shear.between(*sorted((start, end)))
    if not is_greatest and (crossings := sorted(_crossings(cable, shear), reverse=end < start)):
        x = _level_point(cable, *crossings[0][1:])
        board.step("The least force", "The force is least where it has no vertical part.")
        board.write(f"Where the {cable.noun} is level, the force is the thrust alone.")
        return board.let("T_{min}" if cable.is_cable else "N_{0}", cable.sign * cable.thrust, board.force), x
    places = list(_ends(shear))[:: 1 if start < end else -1]
    sizes = [abs(shear.value(*place)) for place in places]
    best = max(sizes) if is_greatest else min(sizes)
    place = next(p for p, size in zip(places, sizes, strict=True) if abs(size - best) <= 1e-9 * max(sizes))
    force = cable.force(*place)
    board.step(
        f"The {'greatest' if is_greatest else 'least'} force", "H is the same everywhere, so compare slopes."
    )
    board.write(
        f"H is the same everywhere, so the force is {'greatest' if is_greatest else 'least'} where the "
        f"{cable.noun} is {'steepest' if is_greatest else 'flattest'}: beside {cable.loads.place(place[0])}."
    )
    symbol = f"{force.symbol[0]}_{{{'max' if is_greatest == cable.is_cable else 'min'}}}"
    return board.let(symbol, force, board.force, force.sense), expression(place[0])


def lowest_point(cable: Cable) -> Expression:
    board, loads = cable.board, cable.loads
    if cable.lowest:
        return cable.lowest
    slope = cable.shear.scaled(-cable.sign / cable.thrust.number)
    inside = {x: (low, high) for x, low, high in _crossings(cable, slope)}
    xs = sorted([*slope.breaks, *inside])
    rises = [slope.between(slope.start, x).area() if x > slope.start else 0.0 for x in xs]
    x = next(x for x, rise in zip(xs, rises, strict=True) if rise <= min(rises) + loads.gap)
    if x in inside:
        return _level_point(cable, *inside[x])
    heights = {at: cable.height(at) for at in slope.breaks}
    board.step("The lowest point", "Compare the heights of the joints and the loaded points.")
    rows = tuple((loads.place(at), at, height) for at, height in heights.items())
    board.write(Table("Heights", ("Point", f"x ({board.length})", f"y ({board.length})"), rows))
    return board.let("x_{0}", x, board.length, heading=f"Lowest at {loads.place(x)}")


def length(cable: Cable) -> Value:
    board, loads, thrust = cable.board, cable.loads, cable.thrust
    stretches = [(low, high, loads.rate_line(low, high)) for low, high, _ in cable.shear.segments()]
    for low, high, rate in stretches:
        cable.force(low, "after")
        if rate[0] and _is_uniform(rate, high - low):
            cable.force(high, "before")
    board.step(
        f"The length of the {cable.noun}", "The slope is V/H, so each horizontal step dx has a length dx T/H."
    )
    board.write(
        f"The force lies along the {cable.noun}, so a length along it is its horizontal run times force/H."
    )
    parts = []
    for number, (low, high, rate) in enumerate(stretches, 1):
        heading, near = f"{loads.place(low)} to {loads.place(high)}", cable.sign * cable.force(low, "after")
        board.about = About(str(number))
        if not any(rate):
            formula = (high - low) * near / thrust
        elif _is_uniform(rate, high - low):
            heading += ", a parabola"
            first, last = cable.vertical(low, "after"), cable.vertical(high, "before")
            far, load = cable.sign * cable.force(high, "before"), -loads.rate(low, low, high)
            arcs = call("asinh", first / thrust) - call("asinh", last / thrust)
            formula = (first * near - last * far + thrust**2 * arcs) / (2 * load * thrust)
        else:
            formula = _by_quadrature(cable, low, high)
        symbol = f"s_{{{number}}}" if len(stretches) > 1 else "s"
        board.about = About()
        parts.append(board.let(symbol, formula, board.length, heading=heading))
    return board.let("s", total(parts), board.length) if len(parts) > 1 else parts[0]


def _is_uniform(rate: poly.Polynomial, length: float) -> bool:
    return abs(rate[1] * length) <= 1e-9 * abs(rate[0])


def _by_quadrature(cable: Cable, low: float, high: float) -> Expression:
    """Find the length by numerical integration, since a varying load gives no closed form."""
    board, loads, thrust = cable.board, cable.loads, cable.thrust

    def estimate(count: int) -> float:
        return sum(
            w * math.hypot(1, cable.shear.value(x) / thrust.number) for x, w in quadrature(low, high, count)
        )

    count = next((n for n in _GAUSS_POINTS if math.isclose(estimate(n), estimate(64), rel_tol=1e-8)), 32)
    start, first, last = cable.vertical(low, "after"), loads.rate(low, low, high), loads.rate(high, low, high)
    rows, steps = [], []
    for number, (x, weight) in enumerate(quadrature(0.0, high - low, count), 1):
        shear = worked(
            "V", start + first * x + (last - first) * expression(x) ** 2 / (2 * (high - low)), board.force
        )
        steps.append(worked("Δs", weight * call("sqrt", 1 + (shear.value / thrust) ** 2), board.length))
        rows.append((str(number), low + x, weight, shear, steps[-1]))
    headings = (
        "Point",
        f"x ({board.length})",
        f"Δx ({board.length})",
        f"V ({board.force})",
        "Δs = Δx √(1 + (V/H)²)",
    )
    whole = worked("ΣΔs", total(step.value for step in steps), board.length)
    board.write(
        Table(
            "The load varies, so integrate by Gauss's rule", headings, tuple(rows), ("Sum", "", "", "", whole)
        )
    )
    return whole.value
