"""Each way to read an equation of slope-deflection: its sign convention, its EI, and its names for sways."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, product

from grader.kinds.structure.working.bodies.deformation_names import (
    DeformationName,
    deformation_name,
    end_named,
)
from grader.kinds.structure.working.so_far.convention import ANTICLOCKWISE, AS_THE_FILE, CLOCKWISE, Convention
from grader.kinds.structure.working.so_far.effort import spend
from grader.kinds.structure.working.so_far.interpretation import Interpretation
from grader.kinds.structure.working.so_far.knowledge import Linear
from grader.kinds.structure.working.so_far.member_ends import MemberEnds, summed
from grader.marking.reading.text import UnreadableError
from grader.marking.working.statements import Side
from grader.marking.working.terms import total_of
from grader.mechanics.end_moments.layout import End, Node, far_end
from grader.mechanics.model import Span

from .own_units import choices_of_units, letters_in_own_units
from .reading import force_readings, names_of, terms_in

_MOST_CHOICES = 120
#: What it costs an interpretation to take the less usual of two choices.
_UNUSUAL = 0.001


def ends_of(state: Interpretation) -> MemberEnds:
    assert state.setting.member_ends
    return state.setting.member_ends


def end_called(state: Interpretation, name: str) -> End | None:
    return ends_of(state).end_at(end_named(name, state.setting.structure))


def movement_called(state: Interpretation, name: str) -> DeformationName | None:
    found = deformation_name(name, state.setting.structure)
    is_movement = found and found.sort in ("rotation", "chord", "shift")
    return found if is_movement and name not in state.definitions else None


def readings(state: Interpretation, sides: Sequence[Side]) -> Iterator[tuple[Interpretation, Linear]]:
    """The left side less the right, each time with the choices that it took noted in the interpretation."""
    names = names_of(sides)
    movements = {name: found for name in names if (found := movement_called(state, name))}
    ends = {name: end for name in names if (end := end_called(state, name))}
    kept = {**_lengths(state, names, list(ends.values())), **dict.fromkeys([*movements, *ends])}
    has_units = any(side.unit for side in sides)
    for choice in islice(_choices(state, names, list(movements.values())), _MOST_CHOICES):
        for chosen in _with_units(choice, names, is_open=bool(ends and movements) and not has_units):
            yield from _read(chosen, sides, kept)


def _read(
    chosen: Interpretation, sides: Sequence[Side], kept: Mapping[str, float | None]
) -> Iterator[tuple[Interpretation, Linear]]:
    spend(2)
    convention, names = chosen.convention, names_of(sides)
    # A number with a unit has been converted already.
    scales = AS_THE_FILE if any(side.unit for side in sides) else convention.scales or AS_THE_FILE
    kept = {**kept, **letters_in_own_units(chosen, names, kept, scales)}
    terms = terms_in(chosen, sides, kept)
    rigidity = chosen.rigidity if convention.leaves_out_rigidity else 1.0
    parts = [(1.0, Linear({}, *total_of([term for term in terms if not term.name])))]
    for term in (each for each in terms if each.name in kept):
        if end := end_called(chosen, term.name):
            parts.append((term.value * convention.sense * scales.moment, ends_of(chosen).moment(end)))
        elif movement := movement_called(chosen, term.name):
            scale = rigidity * (scales.length if movement.sort == "shift" else 1.0)
            parts.append((term.value * scale, convention.movements[movement.spelling]))
    forces = [term for term in terms if term.name and term.name not in kept]
    for settled, form in force_readings(chosen, forces) if forces else [(chosen, Linear({}))]:
        yield settled, summed([*parts, (1.0, form)])._replace(looseness=0.002)


def _with_units(state: Interpretation, names: Sequence[str], *, is_open: bool) -> Iterator[Interpretation]:
    """The first equation of a member shows the units, and what a lone E stands for."""
    if state.convention.scales or not is_open:
        yield state
        return
    for index, convention in enumerate(choices_of_units(state, names)):
        yield state.changed(convention=convention, cost=state.cost + _UNUSUAL * index)


def _lengths(state: Interpretation, names: Sequence[str], ends: Sequence[End]) -> dict[str, float | None]:
    """L_AB, and the L of an equation for one end."""
    found: dict[str, float | None] = {}
    for name in (each for each in names if each[0] == "L" and each not in state.definitions):
        end = ends[0] if name == "L" and len(ends) == 1 else end_called(state, "M" + name[1:])
        if end and name not in state.setting.parameters:
            found[name] = ends_of(state).layout.length(end)
    return found


def _choices(
    state: Interpretation, names: Sequence[str], movements: Sequence[DeformationName]
) -> Iterator[Interpretation]:
    for convention, cost in _conventions(state, names, has_movements=bool(movements)):
        new = {each.spelling: each for each in movements if each.spelling not in convention.movements}
        options = [
            list(enumerate(_meanings(ends_of(state), each, convention.sense))) for each in new.values()
        ]
        for chosen in islice(product(*options), _MOST_CHOICES // 2):
            forms = {name: form for name, (_, form) in zip(new, chosen, strict=True)}
            settled = convention._replace(movements={**convention.movements, **forms})
            unusual = cost + sum(index for index, _ in chosen)
            yield state.changed(convention=settled, cost=state.cost + _UNUSUAL * unusual)


def _conventions(
    state: Interpretation, names: Sequence[str], *, has_movements: bool
) -> Iterator[tuple[Convention, int]]:
    own, setting = state.convention, state.setting
    has_rigidity = "EI" in names or "I" in names
    senses: list[int] = [own.sense] if own.sense else [CLOCKWISE, ANTICLOCKWISE]
    is_open = own.rigidity is None and has_rigidity and setting.has_real_rigidities
    rigidities: list[float | None] = (
        [*setting.rigidities[:4]] if is_open and "EI" not in state.definitions else [own.rigidity]
    )
    omissions = [own.leaves_out_rigidity]
    if own.leaves_out_rigidity is None and has_movements and (has_rigidity or len(names) > 1):
        omissions = [False, True] if setting.has_real_rigidities and not has_rigidity else [False]
    for sense, rigidity, is_left_out in product(senses, rigidities, omissions):
        unusual = senses.index(sense) + rigidities.index(rigidity) + omissions.index(is_left_out)
        yield own._replace(sense=sense, rigidity=rigidity, leaves_out_rigidity=is_left_out), unusual


def _meanings(ends: MemberEnds, name: DeformationName, sense: int) -> list[Linear]:
    """A joint's rotation has the sense of the moments. A sway or a chord rotation may have either."""
    if name.sort == "rotation" and (node := _node_named(ends, name)):
        return [summed([(sense, ends.turn(node))])]
    forms = _shifts(ends, name) if name.sort == "shift" else _chords(ends, name)
    if name.sort == "rotation" and name.joints and not ends.end_at(name.joints):
        raise UnreadableError(f"{name.spelling} is not the rotation of a joint where spans meet or end.")
    distinct = {
        (*((q, f"{c:.6g}") for q, c in each.coefficients.items()), f"{each.constant + 0.0:.6g}"): each
        for form in forms
        for each in (
            summed([(sign, form)]) for sign in ((1, -1) if name.sort == "shift" else (sense, -sense))
        )
    }
    # Where nothing sways, “Δ = 0” is right; otherwise a name is not given to what does not move.
    moving = [form for form in distinct.values() if form.coefficients or form.constant]
    return moving or [Linear({})]


def _node_named(ends: MemberEnds, name: DeformationName) -> Node | None:
    nodes = ends.framework.ends_at
    if len(name.joints) == 2 and name.spelling[0] == "θ":
        return ends.layout.node(end) if (end := ends.end_at(name.joints)) else None
    if len(name.joints) == 1:
        there = [node for node in nodes if node.joint == name.joints[0]]
        return (
            Node(name.joints[0]) if Node(name.joints[0]) in nodes else there[0] if len(there) == 1 else None
        )
    return ends.factors.nodes[0] if name.spelling == "θ" and len(ends.factors.nodes) == 1 else None


def _spans_named(ends: MemberEnds, name: DeformationName) -> list[Span]:
    if end := ends.end_at(name.joints):
        return [end if end in ends.layout.every_span else far_end(end)]
    return ends.layout.spans


def _chords(ends: MemberEnds, name: DeformationName) -> list[Linear]:
    return [ends.chord(span) for span in _spans_named(ends, name)]


def _shifts(ends: MemberEnds, name: DeformationName) -> list[Linear]:
    """A joint's movement along an axis, or that of one end of a span past the other."""
    joints = ends.layout.joints if not name.joints else name.joints if len(name.joints) == 1 else ()
    along = [ends.shift(joint, way) for way in ((1.0, 0.0), (0.0, -1.0)) for joint in joints]
    spans = [span for span in _spans_named(ends, name) if len(name.joints) != 1 or name.joints[0] in span]
    return along + [summed([(ends.layout.length(span), ends.chord(span))]) for span in spans]
