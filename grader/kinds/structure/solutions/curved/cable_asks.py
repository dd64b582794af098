"""Each ask of a cable or a funicular arch."""

from __future__ import annotations

from grader.core.prose import LETTERS
from grader.mechanics import queries as q
from grader.mechanics.curved.arches import x_at
from grader.mechanics.piecewise import Piecewise
from grader.mechanics.spans import side_in_x
from grader.writing.algebra import Expression, Value, expression
from grader.writing.board import Board, NoHandRouteError

from . import cable_measures
from .cables import Cable
from .components import reaction, resolved


def work(board: Board, parts: list[str]) -> None:
    cable = Cable(board)
    queries = board.variant.queries
    found_first = q.Thrust | q.Reaction | q.LowestPoint if cable.lowest else q.Thrust | q.Reaction
    for part in sorted(parts, key=lambda part: not isinstance(queries[part], found_first)):
        board.answer(part, _result(cable, queries[part]))


def _result(cable: Cable, query: q.Query) -> Expression | Piecewise | list[str]:
    board, structure, loads = cable.board, cable.structure, cable.loads
    match query:
        case q.Thrust():
            return cable.thrust
        case q.Reaction(joint, component):
            actions = cable.ends[joint]
            is_upward = component == "y"
            return cable.upward[joint] if is_upward else reaction(board, query, actions)
        case q.Height(joint):
            return cable.height(structure.joints[joint][0])
        case q.Sag(joint):
            return cable.sag(joint)
        case q.CableTension(None):
            return cable_measures.extreme_force(cable, loads.left, loads.right, is_greatest=True)[0]
        case q.CableTension(str(joint)):
            return cable.force(structure.joints[joint][0], "after")
        case q.BarForce(span):
            return cable.force(min(structure.joints[joint][0] for joint in span), "after")
        case q.SectionForce("axial", span, distance, side):
            return cable.force(x_at(structure, span, distance), side_in_x(structure, span, distance, side))
        case q.PinForce():
            return _pin_force(cable, query)
        case q.Extreme(sense, "axial", span, wants_position):
            start, end = (structure.joints[joint][0] for joint in span or loads.span)
            is_greatest = sense == "peak" or (sense == "max") == cable.is_cable
            force, x = cable_measures.extreme_force(cable, start, end, is_greatest=is_greatest)
            if wants_position:
                return board.let("d", x - start if start < end else start - x, board.length, of=sense)
            return -force if sense == "peak" and not cable.is_cable else force
        case q.LowestPoint():
            return cable_measures.lowest_point(cable)
        case q.CableLength():
            return cable_measures.length(cable)
        case q.ZeroForceMembers():
            board.write("Every segment carries the thrust, so none has zero force.")
            return []
        case q.SectionForce() | q.Extreme() | q.Function() | q.Diagram():
            return _no_bending(cable, query)
    raise NoHandRouteError(f"that is not found from the shape of a {cable.noun}")


def _pin_force(cable: Cable, query: q.PinForce) -> Expression:
    """A joint pulls a cable's segment outward, and pushes an arch's inward."""
    x = cable.structure.joints[query.joint][0]
    ends = [cable.structure.joints[joint][0] for joint in query.span]
    across = up = expression(0.0)
    if x < max(ends):
        across, up = across - cable.sign * cable.thrust, up + cable.vertical(x, "after")
    if x > min(ends):
        across, up = across + cable.sign * cable.thrust, up - cable.vertical(x, "before")
    return resolved(cable.board, f"{query.joint} on {query.span.name}", query.component, across, up)


def _no_bending(
    cable: Cable, query: q.SectionForce | q.Extreme | q.Function | q.Diagram
) -> Expression | Piecewise:
    board = cable.board
    value = Value("M", board.moment) if query.quantity == "moment" else Value("V", board.force)
    board.step("No shear and no moment", f"Think what the shape of the {cable.noun} is for.")
    board.state(f"The {cable.noun} follows its loads, so its force lies along it everywhere:", [value])
    if isinstance(query, q.Diagram):
        return Piecewise((0.0, cable.structure.length(query.span)), ((0.0,),))
    if isinstance(query, q.Extreme) and query.wants_position:
        return board.let(
            "d",
            0.0,
            board.length,
            of=LETTERS[query.quantity],
            heading="Every section ties, so take the first",
        )
    return value
