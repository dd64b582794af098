"""The parts that ask for a reaction, a bar's force, the force of a pin, or the zero-force members."""

from __future__ import annotations

from grader.core.prose import listed
from grader.mechanics import queries as q
from grader.mechanics.model import Member, Span
from grader.mechanics.spans import legs
from grader.writing.algebra import ANTICLOCKWISE, TENSION, Expression, Sense, Value, call, total, values_in
from grader.writing.board import Board

from .energy.force_method import force_method
from .energy.real_loads import statics_of
from .equilibrium.actions import WrittenAction, axis
from .equilibrium.named_forces import named
from .equilibrium.overviews import bar_forces_sketch
from .equilibrium.resultants import resultants_of
from .equilibrium.statics import Statics


def work(board: Board, parts: list[str]) -> None:
    statics, queries = statics_of(board), board.variant.queries
    idle = [part for part in parts if isinstance(queries[part], q.ZeroForceMembers)]
    sources = {part: source_of(statics, queries[part]) for part in parts if part not in idle}
    direct = {part: formula for part, (formula, _) in sources.items() if isinstance(formula, Value)}
    for part, value in direct.items():
        board.answer_when_found(part, value)
    if idle and statics.structure.kind == "truss":
        statics.inspect()
    statics.find(value for _, values in sources.values() for value in values)
    for part, (formula, values) in sources.items():
        if part not in direct:
            board.step(board.variant.parts[part].label)
            if not values:
                board.write("Nothing there can act in this direction.")
            symbol, sense = _name(queries[part], statics)
            unit = board.moment if sense == ANTICLOCKWISE else board.force
            board.answer(part, board.let(symbol, formula, unit, sense))
        if why := _detour(statics, values):
            board.detours[part] = why
    if statics.structure.kind == "truss":
        statics.close_with_check()
    if idle:
        _zero_force_members(board, statics, idle)


def _detour(statics: Statics, values: list[Value]) -> str:
    """Why the problem's method does not reach these forces by itself, if it does not."""
    method = statics.board.variant.problem.method
    if method in ("joints", "sections") and statics.beyond_statics.intersection(values):
        return "the structure is indeterminate, so it needs compatibility as well"
    if statics.structure.kind == "truss":
        needs = max((statics.beyond_joints.get(value, "") for value in values), default="")
        if method == "sections" and needs == "simultaneous equations":
            return f"no cut or joint gives one unknown at a time, so it needs {needs}"
        return (
            f"every joint left has too many unknowns, so it needs {needs}"
            if needs and method == "joints"
            else ""
        )
    has_bars = any(member.is_bar for member in statics.structure.members)
    return "it is for trusses, and these members bend" if method == "joints" and not has_bars else ""


def source_of(statics: Statics, query: q.Query) -> tuple[Expression, list[Value]]:
    """The answer in terms of the forces of statics, and which those are."""
    structure = statics.structure
    match query:
        case q.BarForce():
            member = _members(statics, query.span)[0]
            actions = statics.on_end(member, member.start)
            if member.name in statics.assembly.bars:
                return actions[0].value, [actions[0].value]
            formula = -total(action.component(structure.direction(member)) for action in actions)
        case q.PinForce():
            members = [member for member in _members(statics, query.span) if query.joint in member.span]
            actions = tuple(action for member in members for action in statics.on_end(member, query.joint))
            formula = _component(actions, query.component, structure.dimensions)
        case q.Reaction():
            actions = statics.forces.reactions[query.joint]
            forces = [action.value for action in actions if action.direction]
            is_signed = query.component is None and len(forces) == 1
            formula = forces[0] if is_signed else _component(actions, query.component, structure.dimensions)
        case _:
            actions = next(iter(statics.forces.reactions.values()))
            formula = call("abs", _component(actions, "x", structure.dimensions))
    return formula, list(values_in(formula))


def _members(statics: Statics, span: Span) -> list[Member]:
    return [leg.member for leg in legs(statics.structure, span)]


def _component(actions: tuple[WrittenAction, ...], component: str | None, dimensions: int) -> Expression:
    if component == "moment":
        return total(action.value for action in actions if action.direction is None)
    if component:
        return total(action.component(axis(component, dimensions).vector) for action in actions)
    sums = [_component(actions, name, dimensions) for name in "xyz"[:dimensions]]
    return call("sqrt", total(each**2 for each in sums if values_in(each)))


def _name(query: q.Query, statics: Statics) -> tuple[str, Sense | None]:
    if isinstance(query, q.BarForce):
        return f"F_{{{query.span.name}}}", TENSION
    if not isinstance(query, q.Reaction | q.PinForce):
        return "H", None
    if query.component == "moment":
        return f"M_{{{query.joint}}}", ANTICLOCKWISE
    letter, index = named(query.joint, query.component) if query.component else ("R", query.joint)
    if isinstance(query, q.PinForce):
        index += f" on {query.span.name}"
    sense = axis(query.component, statics.structure.dimensions).sense if query.component else None
    return f"{letter}_{{{index}}}", sense


def _zero_force_members(board: Board, statics: Statics, parts: list[str]) -> None:
    """All bars are solved, since inspection misses one that is zero only because the loads balance."""
    structure = statics.structure
    every = force_method(board.aside()).statics
    if statics.case.suffix:  # A unit load's case, or the primary structure's.
        every = Statics(resultants_of(board.aside(), structure), statics.case)
    forces = every.forces.bars
    every.find(forces.values(), "joints")
    names = [member.name for member in structure.members if member.is_bar and member.name in forces]
    idle = [name for name in names if not forces[name].number]
    values = [statics.forces.bars[name] for name in idle]
    by_chance = [name for name, value in zip(idle, values, strict=True) if not value.is_known]
    statics.find(values)
    board.step("Zero-force members")
    if by_chance:
        board.write(f"Inspection does not show {listed(by_chance)}; the equilibrium above does.")
    board.write(
        f"Carrying on in the same way shows that every {'other ' * bool(idle)}bar carries some force."
    )
    if names:
        board.write(bar_forces_sketch(every.forces, "Bar forces"))
    for part in parts:
        board.answer(part, idle)
