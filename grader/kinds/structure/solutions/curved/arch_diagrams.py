"""N, V and M along an arch: the moment's functions on a parabola, and the extremes on any rib."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from grader.core import printing
from grader.core.prose import NOUNS
from grader.mechanics import polynomials as poly
from grader.mechanics.curved.arches import Parabola, intensity_at, load_range, resultant
from grader.mechanics.model import DistributedLoad, Quantity, Side, Span
from grader.mechanics.piecewise import Piecewise, Sense, rank, summit
from grader.statics.equations import dot
from grader.writing.algebra import About, Expression, Value, X, fraction, total
from grader.writing.steps import Cell, Table

from .arches import Arch
from .loads import Part

_SAMPLES, _TABULATED = 32, 4


def moment_function(arch: Arch, span: Span, start: float, end: float, sign: int = 1) -> Value:
    """On a parabola, against the distance from the span's start, between two distances with no break.

    With a `sign` of −1, the moment is signed for someone who walks the span the other way.
    """
    board, loads, joints = arch.board, arch.loads, arch.structure.joints
    origin, way = joints[span.start][0], 1 if joints[span.end][0] > joints[span.start][0] else -1
    edge = origin + way * (start + end) / 2

    def reach_from(x: float) -> Expression:
        offset = origin - x if abs(origin - x) > loads.gap else 0.0
        return X + offset if way > 0 else offset - X

    rise = arch.rise(reach_from(loads.left))
    reach = f"{printing.number(start)} < x < {printing.quantity(end, board.length)}"
    board.step(f"The moment for {reach}", "Cut at x, and take moments about the cut.")
    board.about = About(member=span.name, section=f"{printing.number(start)}–{printing.number(end)}")
    board.write(
        f"x is measured horizontally from {span.start}, and y upward from {arch.first}. Take moments about "
        "the cut of what acts to its left."
        + " Walking from right to left changes the moment's sign."
        * (way * sign < 0)
    )
    y = board.let("y(x)", rise, board.length)
    terms = moment_terms(arch, edge, y, reach_from)
    return board.let("M(x)", total(way * sign * term for term in terms), board.moment)


def moment_terms(
    arch: Arch, edge: float, y: Value, reach_from: Callable[[float], Expression]
) -> list[Expression]:
    """The sagging moment of each force left of a cut, in the stretch that `edge` lies in.

    `reach_from` gives the cut's distance to the right of any x.
    """
    loads = arch.loads
    low = max(x for x in loads.breaks() if x < edge)
    base, terms = arch.structure.joints[arch.first][1], []
    part = loads.left_of(low, "after")
    for action in (*arch.holding(part), *loads.on(part)):
        if action.direction is None:
            terms.append(-action.moment(action.at))
        else:
            terms.append(action.component((0.0, 1.0)) * reach_from(action.at[0]))
            terms.append(-(action.component((1.0, 0.0)) * (y - (action.at[1] - base))))
    for index, load in enumerate(loads.spreads):
        first, last = load_range(arch.structure, load)
        if first < edge < last:
            terms += _part_under_cut(arch, index, low, reach_from(low))
    return terms


def _part_under_cut(arch: Arch, index: int, low: float, covered: Expression) -> list[Expression]:
    """The moment of a distributed load's part between the last break and the cut."""
    load = arch.loads.spreads[index]
    end = load_range(arch.structure, load)[1]
    near, far = arch.loads.size(index, low), arch.loads.size(index, end)
    terms = [load.direction[1] * (near * covered**2 / 2)] if load.direction[1] else []
    if near is not far and load.direction[1]:
        terms.append(load.direction[1] * (fraction(far - near, end - low) * covered**3 / 6))
    if load.direction[0] and isinstance(arch.rib, Parabola):
        board = arch.board
        reach = board.let(
            "u", covered, board.length, heading="The length of sideways load past the last break"
        )
        coefficients = enumerate(_sideways_moment(arch, arch.rib, load, low))
        turning = total(coefficient * reach**power for power, coefficient in coefficients)
        terms.append(
            board.let("M_{w}", turning, board.moment, heading="Its moment, by integration along the rib")
        )
    return terms


def _sideways_moment(arch: Arch, curve: Parabola, load: DistributedLoad, low: float) -> poly.Polynomial:
    """The moment of a horizontal load: minus the integral of the load so far times the rib's slope."""
    end = load_range(arch.structure, load)[1]
    sizes = [load.direction[0] * intensity_at(arch.structure, load, x) for x in (low, end)]
    slope = poly.derivative(poly.shift(curve.polynomial, low - curve.left))
    return poly.integral(
        poly.multiply(poly.integral(poly.through((0.0, end - low), sizes)), poly.scale(slope, -1.0))
    )


def breaks_along(arch: Arch, span: Span) -> list[float]:
    origin, length = arch.structure.joints[span.start][0], arch.structure.length(span)
    low, high = sorted(arch.structure.joints[joint][0] for joint in span)
    return [0.0, *sorted(abs(x - origin) for x in arch.loads.breaks() if low < x < high), length]


def moment_diagram(arch: Arch, span: Span) -> Piecewise:
    breaks = breaks_along(arch, span)
    functions = [moment_function(arch, span, low, high).terms or () for low, high in pairwise(breaks)]
    curve = Piecewise(tuple(breaks), tuple(map(poly.shift, functions, breaks)))
    return curve.simplified(1e-8 * _scale(arch) * arch.structure.size)


def _scale(arch: Arch) -> float:
    held = (action for joint in arch.structure.joints for action in arch.on_joint(joint))
    return max(abs(action.value.number) for action in held if action.direction)


def force_at(arch: Arch, quantity: Quantity, x: float, part: Part) -> float:
    """The force or moment at a section, worked out without writing any steps.

    `part` ends at the last break before x. It serves every trial up to the next break, since only the
    distributed load beyond it differs.
    """
    body, centre, (cosine, sine) = part.body, (x, arch.rib.height(x)), arch.rib.tangent(x)
    held = {each: 0.0 if each.kind == "cut" else arch.forces.values[each].number for each in body.unknowns}
    across, up, turning = resultant(arch.structure, arch.loads.spreads, part.end, x, centre)
    if quantity == "moment":
        return -turning - body.equation(body.axes.moments_about(centre), 0.0).residual(held) * body.axes.size
    line = (-cosine, -sine) if quantity == "axial" else (-sine, cosine)
    return dot(line, (across, up)) + body.equation(body.axes.forces_along(line), 0.0).residual(held)


class Section(NamedTuple):
    x: float
    side: Side


def worst_section(arch: Arch, quantity: Quantity, sense: Sense, span: Span) -> Section:
    """Tabulates the quantity along the span, and returns the first section from its start that is worst."""
    board, loads = arch.board, arch.loads
    start, end = (arch.structure.joints[joint][0] for joint in span)
    sign = -1 if quantity == "moment" and end < start else 1
    noise = 1e-9 * _scale(arch) * (arch.structure.size if quantity == "moment" else 1.0)
    parts = [loads.left_of(x, "after") for x in loads.breaks()[:-1]]

    def value(x: float, side: Side = "after") -> float:
        edge = x + (-loads.gap if side == "before" else loads.gap)
        found = sign * force_at(arch, quantity, x, [part for part in parts if part.end < edge][-1])
        return found if abs(found) > noise else 0.0

    tabulated: list[Section] = []
    peaks: list[Section] = []
    for low, high in pairwise(x for x in loads.breaks() if min(start, end) <= x <= max(start, end)):
        steps = (Section(low + (high - low) * i / _TABULATED, "after") for i in range(_TABULATED))
        tabulated += [*steps, Section(high, "before")]
        xs = [low + (high - low) * (1 - math.cos(math.pi * i / _SAMPLES)) / 2 for i in range(_SAMPLES + 1)]
        heights = [rank(value(x, "before" if x > low else "after"), sense) for x in xs]
        for i in range(1, _SAMPLES):
            if heights[i - 1] + noise < heights[i] >= heights[i + 1]:
                top = summit(lambda x: rank(value(x), sense), xs[i - 1], xs[i + 1])
                peaks.append(Section(round(top, 6), "after"))
    sections = sorted([*tabulated, *peaks], key=lambda s: (s.x, s.side == "after"), reverse=end < start)
    most = max(rank(value(*section), sense) for section in sections)
    worst = next(section for section in sections if rank(value(*section), sense) >= most - noise)
    rows: dict[tuple[str, str], tuple[Cell, ...]] = {}
    for section in (s for s in sections if s == worst or s in tabulated):
        place, number = loads.place(section.x), value(*section)
        rows[place, printing.number(number)] = place, number
    unit = board.moment if quantity == "moment" else board.force
    board.step(
        f"The {NOUNS[quantity]} along {span.name}", "Cut at several sections, and close in on the worst."
    )
    board.write(
        f"Cut at sections along the rib, on both sides of any jump, and close in on the worst. It is at "
        f"{loads.place(worst.x)}, and is worked in full below.",
        Table(
            f"The {NOUNS[quantity]} at trial sections", ("Section", f"Value ({unit})"), tuple(rows.values())
        ),
    )
    return worst
