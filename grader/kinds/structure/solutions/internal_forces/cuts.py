"""N, V and M from the equilibrium of one side of a cut: at one section, or as functions along a segment."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

from grader.core import printing
from grader.core.caching import cached_property
from grader.core.prose import LETTERS
from grader.drawing import sketches
from grader.kinds.structure.solutions.equilibrium.actions import arrow
from grader.kinds.structure.solutions.equilibrium.runs import Point, Run, Spread, run_of, whole_run
from grader.kinds.structure.solutions.equilibrium.statics import Statics
from grader.mechanics.model import Quantity, Side, Span, Vector
from grader.mechanics.spans import legs
from grader.statics.free_body import FreeBody
from grader.statics.pieces import joint_piece
from grader.writing.algebra import SAGGING, TENSION, ZERO, About, Expression, Value, X, fraction, total
from grader.writing.board import PlannedEquation
from grader.writing.naming import labelled


def unknown(run: Run, quantity: Quantity, suffix: str = "") -> Value:
    """The unknown N, V or M at a cut. A moment is called sagging only if the run goes from left to right."""
    if quantity == "moment":
        return Value(f"M{suffix}", run.board.moment, SAGGING if run.tangent[0] > 1e-9 else None)
    return Value(LETTERS[quantity] + suffix, run.board.force, TENSION if quantity == "axial" else None)


@dataclass(frozen=True)
class Cut:
    """One side of a cut through a run, with its equations written in terms of the cut's position."""

    run: Run
    #: A distance along the run at which to isolate the body, and the side of any force that stands there.
    at: float
    side: Side
    #: The cut's distance along the run is `origin` plus `variable`.
    origin: float
    variable: Expression = ZERO
    keeps: Literal["before", "after"] = "before"
    _shapes: dict[tuple[Spread, Vector], list[tuple[Expression, Expression]]] = field(default_factory=dict)

    @property
    def way(self) -> int:
        return 1 if self.keeps == "before" else -1

    @cached_property
    def _body(self) -> FreeBody:
        return self.run.statics.assembly.part_of_span(self.run.span, self.at, self.side, self.keeps)

    @cached_property
    def points(self) -> list[Point]:
        loads = self.run.statics.applied.points_on(self._body)
        return [p for p in self.run.points if joint_piece(p.joint) in self._body.pieces or p.action in loads]

    @cached_property
    def spreads(self) -> list[Spread]:
        return [s for s in self.run.spreads if any(s.load is each.load for each in self._body.stretches)]

    @property
    def effort(self) -> float:
        unknowns = [point.action for point in self.points if not point.action.value.is_known]
        return (
            len({point.at for point in self.points})
            + 1.5 * len(self.spreads)
            + (4 + 0.3 * len(unknowns)) * bool(unknowns)
            + 0.6 * (self.way < 0)
        )

    def reach(self, at: float) -> Expression:
        """The distance from a place on the free body to the cut."""
        offset = self.way * (self.origin - at)
        return total([self.way * self.variable, offset if abs(offset) > self.run.gap else 0.0])

    def shapes(self, spread: Spread, line: Vector) -> list[tuple[Expression, Expression]]:
        """The area of each rectangle and triangle of a load's component, and its distance from the cut."""
        if (spread, line) not in self._shapes:
            intensity = self.run.intensity(spread, line)
            shapes = self._split(spread, line) if intensity else ()
            self._shapes[spread, line] = [(intensity.sign * force, arm) for force, arm in shapes if intensity]
        return self._shapes[spread, line]

    def _split(self, spread: Spread, line: Vector) -> Iterator[tuple[Expression, Expression]]:
        run, half = self.run, fraction(1, 2)
        outer, inner = run.sizes_along(spread, line)[:: self.way]
        far, near = (spread.start, spread.end)[:: self.way]
        is_cut_through = self.way * (near - self.at) > 2 * run.gap
        if is_cut_through and self.variable is not ZERO:
            covered = self.reach(far)
            yield outer * covered, covered / 2
            if outer is not inner:
                yield self.way * half * run.slope(spread, line) * covered**2, covered / 3
            return
        if is_cut_through:
            near, inner = self.origin, run.size_at(spread, line, self.origin, "cut")
        length = abs(near - far)
        ends = sorted([(outer, far, near), (inner, near, far)], key=lambda end: abs(end[0].number))
        (low, thin, thick), (high, *_) = ends
        yield low * length, self.reach((near + far) / 2)
        if low is not high:
            yield half * (high - low) * length, self.reach((thin + 2 * thick) / 3)

    def turning(self, item: Point | Spread) -> Expression:
        """The anticlockwise moment of a force, a couple or a distributed load about the cut."""
        normal = self.run.normal
        if isinstance(item, Spread):
            return total(-self.way * force * arm for force, arm in self.shapes(item, normal))
        if item.action.direction is None:
            return item.action.moment(item.action.at)
        force, arm = item.action.component(normal), self.reach(item.at)
        # After a cosine, an x would read as part of the angle.
        return -self.way * (
            arm * force
            if self.variable is not ZERO and abs(force.number) != abs(item.action.value.number)
            else force * arm
        )

    def balance(self, quantity: Quantity, value: Value) -> PlannedEquation:
        points = [point for point in self.points if point.action.value.number]
        if quantity == "moment":
            terms = [*map(self.turning, points), *map(self.turning, self.spreads)]
            return PlannedEquation("↺+ ΣM_{cut} = 0", total([self.way * value, *terms]))
        line, own = (self.run.tangent, self.way) if quantity == "axial" else (self.run.normal, -self.way)
        terms_along = [point.action.component(line) for point in points]
        terms_along += (force for spread in self.spreads for force, _ in self.shapes(spread, line))
        name = "x" if not line[1] else "y" if not line[0] else "t" if quantity == "axial" else "n"
        sign = -1 if name in "xy" and sum(line) < 0 else 1
        heading = f"{arrow((sign * line[0], sign * line[1]))}+ ΣF_{{{name}}} = 0"
        return PlannedEquation(heading, total(sign * term for term in (*terms_along, own * value)))

    def draw(self, title: str, at: float, marks: list[sketches.Mark]) -> dict[Quantity, Value]:
        """Write the sketch of the free body, and return the unknown forces on the cut."""
        run = self.run
        low, high = (0.0, at) if self.way > 0 else (at, run.length)
        is_crowded = high - low <= run.gap or any(abs(point.at - at) <= run.gap for point in self.points)
        # A cut beside a force is drawn a little past it, to leave room for both.
        at += self.way * min(0.07 * run.length * is_crowded, run.length - (high - low))
        is_axial = run.structure.kind != "beam" or any(
            point.action.component(run.tangent).number for point in self.points if point.action.value.is_known
        )
        forces = {quantity: unknown(run, quantity) for quantity in LETTERS}
        axial, shear, moment = map(labelled, forces.values())
        face = sketches.CutFace(run.span, at, self.keeps, axial if is_axial else "", shear, moment)
        sketch = run.sketch(title, low, high, self.points, [face, *marks])
        run.board.write(replace(sketch, portions=(sketches.Portion(run.span, min(low, at), max(high, at)),)))
        if run.tangent[0] and run.tangent[1]:
            run.board.write(f"The axis t lies along {run.span.name}, and n is square to it.")
        return forces


def _sign_note(run: Run, span: Span) -> str:
    is_plain = run.tangent[0] > 0 and not run.tangent[1]
    walker = "" if is_plain else f" for someone walking from {span.start} to {span.end}"
    return f"The forces on the cut are drawn in their positive senses{walker}."


def section(
    statics: Statics, span: Span, distance: float, *, is_before: bool, wanted: Collection[Quantity]
) -> dict[Quantity, Value]:
    """Find N, V or M just before or just after a distance along the span, from the simpler free body."""
    board, structure = statics.board, statics.structure
    gap = 1e-9 * structure.size
    leg = [leg for leg in legs(structure, span) if leg.offset < distance + (-gap if is_before else gap)][-1]
    run = run_of(statics, whole_run(structure, Span(leg.near, leg.far)))
    at = run.joints[leg.near] + distance - leg.offset
    beside: Side = "before" if is_before else "after"
    cuts = (Cut(run, at, beside, at, keeps=keeps) for keeps in ("before", "after"))
    cut = min(cuts, key=lambda cut: cut.effort)
    run.find(cut.points)
    joint = run.joint_at(at)
    is_jump = bool(run.standing(at)) and gap < at < run.length - gap
    where = joint or f"{printing.quantity(distance, board.length)} from {span.start}"
    side = ("just before" if is_before else "just after") if is_jump else "at"
    end = run.span.start if cut.way > 0 else run.span.end
    board.step(f"The cut in {span.name} {side} {where}", f"Cut there, and keep the side toward {end}.")
    board.write(f"Keep the side toward {end}, which is the simpler. {_sign_note(run, span)}")
    inside = [x for x in run.breaks if cut.way * (at - x) > gap]
    mark = ("−" if is_before else "+") * is_jump
    board.about = About((joint or printing.quantity(distance, board.length)) + mark, run.span.name)
    forces = cut.draw("Free body at the cut", at, run.chain([*inside, at]))
    found = {quantity: forces[quantity] for quantity in LETTERS if quantity in wanted}
    for quantity, value in found.items():
        board.solve(cut.balance(quantity, value))
    return found


def functions(
    run: Run, span: Span, low: float, high: float, wanted: Collection[Quantity], *, x_from_end: bool = False
) -> dict[Quantity, Value]:
    """Find N, V or M as functions of x, from `low` to `high`. x is measured from one end of the span."""
    joint, way = (span.end, -1) if x_from_end else (span.start, 1)
    board, origin = run.board, run.joints[joint]
    key = "functions", run, span, low, high, x_from_end
    found: dict[Quantity, Value] = board.memo.setdefault(key, {})
    if not (missing := [quantity for quantity in LETTERS if quantity in wanted and quantity not in found]):
        return found
    following = min(x for at in run.breaks if (x := way * (at - origin)) > low + run.gap)
    at = origin + way * (low + 0.65 * (min(following, high) - low))
    cut = Cut(run, at, "at", origin, way * X, "after" if x_from_end else "before")
    run.find(cut.points)
    reach = f"{printing.number(low)} < x < {printing.quantity(high, board.length)}"
    board.step(
        f"The cut in {span.name} for {reach}",
        f"Cut a distance x from {joint}, and keep the side toward {run.span[x_from_end]}.",
    )
    board.write(f"Cut a distance x from {joint}. {_sign_note(run, span)}")
    if any(spread.start < at < spread.end for spread in cut.spreads):
        board.write(
            "Only the load up to the cut acts on this part: each rectangle or triangle of it at its own "
            "centroid."
        )
    kept = [x for x in run.breaks if way * (at - x) > 0]
    marks = [*run.chain(kept), sketches.Distance(joint, run.place(at), "x")]
    ends = [run.joint_at(origin + way * x) for x in (low, high)]
    stretch = Span(*map(str, ends)).name if all(ends) else f"{printing.number(low)}–{printing.number(high)}"
    board.about = About(stretch, span.name)
    forces = cut.draw(f"Free body for {reach}", at, marks)
    for quantity in missing:
        found[quantity] = forces[quantity]
        board.solve(cut.balance(quantity, found[quantity]))
    return found
