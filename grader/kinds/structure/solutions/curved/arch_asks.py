"""Each ask of an arch."""

from __future__ import annotations

from grader.drawing.sketches import Plot
from grader.kinds.structure.solutions.energy.displacements import beyond_inspection
from grader.mechanics import queries as q
from grader.mechanics.curved.arches import x_at
from grader.mechanics.model import Quantity, Side, Span
from grader.mechanics.piecewise import Piecewise
from grader.mechanics.spans import legs, side_in_x
from grader.mechanics.unit_loads import Movement
from grader.writing.algebra import SAGGING, Expression, Value, call, given, total
from grader.writing.board import Board, NoHandRouteError

from . import arch_deflections, arch_diagrams
from .arch_redundants import arch_method, arch_of
from .arches import Arch
from .components import direct, reaction, resolved


def work(board: Board, parts: list[str]) -> None:
    arch, queries = arch_of(board), board.variant.queries
    movements = [part for part in parts if isinstance(queries[part], Movement)]
    parts = [part for part in parts if part not in movements]
    movements = beyond_inspection(board, movements)
    if not parts and not movements:
        return
    for part in list(parts):
        if isinstance(query := queries[part], q.Reaction) and (
            value := direct(query, arch.reactions[query.joint])
        ):
            board.answer_when_found(part, value)
            parts.remove(part)
    solved_arch(board)
    for part in sorted(
        parts, key=lambda part: not isinstance(queries[part], q.Thrust | q.Reaction | q.BarForce)
    ):
        board.answer(part, _result(arch, queries[part]))
    if movements:
        arch_deflections.work(arch, movements)


def solved_arch(board: Board) -> Arch:
    """With its reactions found, and its redundants first if it has any."""
    arch = arch_of(board)
    if not all(arch.forces.values[unknown].is_known for unknown in arch.forces.case.redundants):
        arch_method(board).solve()
    arch.solve()
    return arch


def _result(arch: Arch, query: q.Query) -> Expression | Piecewise | list[str]:
    board, structure = arch.board, arch.structure
    match query:
        case q.Reaction(joint):
            return reaction(board, query, arch.reactions[joint])
        case q.Thrust():
            half = legs(structure, arch.loads.span)[0].member
            push = arch.end_force(half, arch.first, (1.0, 0.0))
            return board.let("H", push if push.number >= 0 else -push, board.force, heading="The thrust")
        case q.Height(joint):
            return given(f"y_{{{joint}}}", structure.joints[joint][1], board.length)
        case q.BarForce(span):
            bar = structure.member_between(*span)
            return arch.ties[bar] if bar in arch.ties else _section(arch, "axial", span, 0.0, "after")
        case q.ZeroForceMembers():
            return [bar.name for bar, force in arch.ties.items() if not force.number]
        case q.PinForce(span, joint, component):
            direct = structure.member_between(*span)
            members = [direct] if direct else [leg.member for leg in legs(structure, span)]
            across, up = (
                total(arch.end_force(member, joint, line) for member in members if joint in member.span)
                for line in ((1.0, 0.0), (0.0, 1.0))
            )
            return resolved(board, f"{joint} on {span.name}", component, across, up)
        case q.SectionForce(quantity, span, distance, side):
            return _section(arch, quantity, span, distance, side)
        case q.Function(_, span, start, end):
            following = next(x for x in arch_diagrams.breaks_along(arch, span) if x > start + arch.loads.gap)
            return arch_diagrams.moment_function(arch, span, start, min(end, following), query.sign)
        case q.Diagram(_, span):
            curve = arch_diagrams.moment_diagram(arch, span)
            stations = (0.0, span.start), (curve.end, span.end)
            board.write(Plot(curve, "Bending moment", str(board.moment), stations, is_moment=True))
            return curve
        case q.Extreme():
            return _extreme(arch, query)
    raise NoHandRouteError("that is not found from the statics of an arch")


def _is_leftward(arch: Arch, span: Span) -> bool:
    return arch.structure.joints[span.end][0] < arch.structure.joints[span.start][0]


def _signed(arch: Arch, quantity: Quantity, span: Span, value: Value) -> Value:
    if quantity != "moment" or not _is_leftward(arch, span):
        return value
    heading = f"Walking from {span.start} to {span.end}"
    return arch.board.let(f"M_{{{span.name}}}", -value, value.unit, SAGGING[::-1], heading)


def _section(arch: Arch, quantity: Quantity, span: Span, distance: float, side: Side) -> Value:
    x = x_at(arch.structure, span, distance)
    return _signed(
        arch, quantity, span, arch.section(quantity, x, side_in_x(arch.structure, span, distance, side))
    )


def _extreme(arch: Arch, query: q.Extreme) -> Expression:
    board, span = arch.board, query.span or arch.loads.span
    key = "arch extreme", query.quantity, query.sense, span
    if key not in board.memo:
        board.memo[key] = arch_diagrams.worst_section(arch, query.quantity, query.sense, span)
    x, side = board.memo[key]
    value = _signed(arch, query.quantity, span, arch.section(query.quantity, x, side, is_worst=True))
    if query.wants_position:
        return board.let(
            "d", abs(x - arch.structure.joints[span.start][0]), board.length, heading=f"From {span.start}"
        )
    if query.sense == "peak" and value.number < 0:
        return board.let(f"{value.symbol[0]}_{{peak}}", call("abs", value), value.unit)
    return value
