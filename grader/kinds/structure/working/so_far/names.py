"""The student's names: what each may mean on a body, and what number it stands for so far."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice, product

from grader.core.expressions import Tree
from grader.kinds.structure.working.bodies.body import Body
from grader.kinds.structure.working.bodies.deformation_names import AXIAL_RIGIDITY
from grader.kinds.structure.working.bodies.load_cases import LoadCase
from grader.kinds.structure.working.bodies.meanings import (
    Meaning,
    forces_at_cut,
    meaning_of,
    meanings_elsewhere,
    meanings_on,
)
from grader.kinds.structure.working.bodies.quantities import VARIES
from grader.kinds.structure.working.bodies.sections import are_alike, place_in_function, sections_of
from grader.kinds.structure.working.bodies.symbols import Symbol
from grader.marking.reading.text import UnreadableError, quote
from grader.marking.working.expressions import names_in
from grader.marking.working.terms import Lookup, Term, terms_of, total_of
from grader.statics.actions import Unknown
from grader.statics.pieces import Cut

from .interpretation import Height, Interpretation
from .knowledge import NO_LINES, Lines, Solved, Solver
from .targets import part_meaning

_MOST_CHOICES = 12


class UnknownNameError(UnreadableError):
    def __init__(self, name: str) -> None:
        super().__init__(
            f"{quote(name)} is not a force of this structure. Name a reaction as in Ay, and the force in a "
            f"member as in F_AB. To name a number, first write “{name[:12]} = …”. "
            "Start a note with #."
        )


class UnknownSlopeError(UnreadableError):
    def __init__(self, segment: str, name: str) -> None:
        super().__init__(
            f"Nothing above gives the slope of {segment}. Find it first, or write its components, as in "
            f"{name} cos θ."
        )


class NoVariableError(UnreadableError):
    def __init__(self) -> None:
        super().__init__("x has no meaning here. Open the free body as in “cut AB at x; side A”.")


def is_force(state: Interpretation, name: str) -> bool:
    """Otherwise the name stands for a number, or for nothing."""
    setting = state.setting
    if name in state.definitions or name == "x":
        return False
    if setting.is_indeterminate and (setting.is_rigidity(name) or setting.is_displacement_like(name)):
        return False
    symbols = setting.symbols(name)
    if name in state.drawn or f"{name} cos" in state.bound or (name in state.bound and not symbols):
        return True
    if name in setting.parameters and name not in setting.variant.asks:
        is_at_cut = name in ("N", "V", "M") and bool(state.heading and state.heading.kind == "cut")
        return is_at_cut or (name == "H" and setting.structure.is_curved)
    return symbols[0].sort != "height" if symbols else name in setting.variant.asks


def height_named(state: Interpretation, name: str) -> str:
    """The joint, if the name is that of a cable's unknown height."""
    symbols = state.setting.symbols(name) if state.setting.unknown_heights else ()
    return symbols[0].joint if symbols and symbols[0].sort == "height" else ""


def height_readings(state: Interpretation, name: str) -> list[Height]:
    """A height may be measured up or down, from either support or from the origin."""
    if name in state.height_names:
        return [state.height_names[name]]
    structure = state.setting.structure
    levels = dict.fromkeys([*(structure.joints[each.joint][1] for each in structure.supports), 0.0])
    return [Height(height_named(state, name), level, sign) for level in levels for sign in (-1, 1)]


def numbers(
    state: Interpretation, x: float | None, heights: Mapping[str, Height], *, as_typed: bool = True
) -> Lookup:
    """Gives the number for each name that is not a force. A definition's arithmetic may be put right."""

    def lookup(name: str) -> tuple[float, float] | None:
        if is_force(state, name):
            return None
        if name == "x" and x is not None:
            return x, 0.0
        if found := state.definitions.get(name):
            if found.of_x:
                return found.of_x(x if x is not None else _place_of_x(state))[:2]
            return found.typed.value if as_typed else found.worked, found.typed.error
        if height := heights.get(name):
            return height.sign * (state.finder.structure.joints[height.joint][1] - height.datum), 0.0
        if state.setting.is_indeterminate and state.setting.is_rigidity(name):
            return _rigidity(state, name), 0.0
        if name in state.setting.parameters:
            return state.setting.parameters[name], 0.0
        if name[0] in "θαβφγ":
            return None
        raise NoVariableError if name == "x" else UnknownNameError(name)

    return lookup


def _rigidity(state: Interpretation, name: str) -> float:
    """E and I are only ever multiplied, so unless the student gives each a value, E counts as 1."""
    if name in ("EA", "AE", AXIAL_RIGIDITY) or (name == "E" and state.setting.structure.kind == "truss"):
        return state.setting.axial_rigidities[0]
    other = state.definitions.get("E" if name == "I" else "I")
    if name != "EI" and other:
        return state.rigidity / other.typed.value
    return 1.0 if name == "E" else state.rigidity


def _place_of_x(state: Interpretation) -> float:
    """On a body that has no variable x: the value that the student gave x, or else the place of the cut."""
    if found := state.definitions.get("x"):
        return found.typed.value
    if state.heading and state.heading.kind == "cut" and isinstance(state.heading.at, float):
        return state.heading.at
    raise NoVariableError


def varies_with_x(state: Interpretation, names: Iterable[str]) -> bool:
    return any(name == "x" or (name in state.definitions and state.definitions[name].of_x) for name in names)


def sources_of_numbers(state: Interpretation, names: Iterable[str]) -> Lines:
    return NO_LINES.union(
        *(state.definitions[name].typed.sources for name in names if name in state.definitions)
    )


def meanings(state: Interpretation, name: str, body: Body) -> list[Meaning]:
    """The likeliest first. `name` may have an unknown angle after it, as in "T cos θ"."""
    if (drawn := state.drawn.get(name)) and (
        drawn.quantity in body.unknowns or drawn.quantity.side != VARIES
    ):
        return [drawn]
    name, *angle = name.split()
    symbols: Sequence[Symbol] = state.setting.symbols(name)
    if angle:
        axes = ("x", "y") if angle[0] == "cos" else ("y", "x")
        whole = [symbol for symbol in symbols if symbol.sort in ("axial", "force")]
        symbols = [symbol._replace(sort=axis) for symbol in whole for axis in axes]  # type: ignore[arg-type]
    bound = state.bound.get(" ".join([name, *angle]))
    if (key := (name, *angle)) not in body.named:
        body.named[key] = _on_body(symbols, body, state)
    found: list[Meaning] = list(body.named[key])
    if state.setting.is_indeterminate and not (angle or body.region.cut):
        found = [*end_shears(state, name, (each for each in symbols if each.member)), *found]
    if bound:
        if same := [each for each in found if each.quantity == bound.quantity]:
            may_differ = bound.force.unknown.kind == "cut" or _is_busy_joint(bound.force.joint, body)
            return list(dict.fromkeys([same[0], *found])) if may_differ else same[:1]
        if _is_at_plain_hinge(bound, body) and any(each.force.joint == bound.force.joint for each in found):
            return [bound._replace(is_on_body=False)]
    asked = None if angle else part_meaning(state, name, body)
    if asked and (asked.quantity in body.unknowns or not found):
        found = [*found, asked] if all(each.quantity != asked.quantity for each in found) else found
    if not found or (bound and not symbols[0].is_placed if symbols else False):
        found += [bound._replace(is_on_body=False)] if bound else []
    if not found:
        found = [
            each for symbol in symbols for each in meanings_elsewhere(symbol, body.quantities, state.finder)
        ]
    return list({each.key: each for each in reversed(found)}.values())[::-1] if len(found) > 1 else found


def end_shears(state: Interpretation, name: str, symbols: Iterable[Symbol]) -> Iterator[Meaning]:
    """V_BA is the shear at the end B of AB, and V_B is that at the end of any member there."""
    quantities, structure = state.finder.quantities(state.case), state.finder.structure
    for symbol in (each for each in symbols if each.sort == "shear" and not structure.is_curved):
        joint = symbol.joint or symbol.near
        for member in structure.members_at.get(joint, ()):
            if symbol.member in ("", member.name) and not member.is_bar:
                cut = Cut(member.name, round(structure.length(member), 9) * (joint == member.end))
                shear = next(f for f in forces_at_cut(cut, quantities) if f.unknown.component == "shear")
                yield meaning_of(shear, 1.0, name.replace("_", ""), is_on_body=False)


def _on_body(symbols: Sequence[Symbol], body: Body, state: Interpretation) -> list[Meaning]:
    found = [
        each for symbol in symbols for each in meanings_on(symbol, body.forces, state.finder, is_on_body=True)
    ]
    if len(found) > 1:
        cut = body.region.cut

        near = body.structure.joints.get(symbols[0].near)

        def rank(meaning: Meaning) -> tuple[bool, bool, float]:
            unknown = meaning.force.unknown
            is_own_cut = bool(cut and unknown == cut.unknown(unknown.component))
            away = math.dist(near, meaning.force.action.at) if near and unknown.kind == "cut" else math.inf
            return not is_own_cut, symbols[0].sort == "force" and unknown.component == "x", away

        found.sort(key=rank)
        if not symbols[0].is_placed and not rank(found[0])[0]:
            # At a cut, N and V act at that cut. They do not name a reaction that happens to fit.
            found = [each for each in found if not rank(each)[0]]
    if not found and body.region.cut:
        # V_C or M_C, for the section at a point that the student calls C.
        supports = body.quantities.reactions
        loose = (
            s._replace(joint="", mark=s.joint)
            for s in symbols
            if s.joint and s.joint not in supports and not s.member
        )
        cut_forces = [force for force in body.forces if force.unknown.kind == "cut"]
        found = [
            each
            for s in loose
            if s.sort in ("axial", "shear", "moment")
            for each in meanings_on(s, cut_forces, state.finder, is_on_body=True)
        ]
    return found


def _is_busy_joint(joint: str, body: Body) -> bool:
    """Where more than one force may go by one name."""
    meeting = len(body.structure.members_at.get(joint, ()))
    return body.structure.kind != "truss" and meeting + (joint in body.quantities.reactions) > 2


def _is_at_plain_hinge(meaning: Meaning, body: Body) -> bool:
    return meaning.force.unknown.kind == "end" and not _is_busy_joint(meaning.force.joint, body)


def choices_of_meanings(
    state: Interpretation, terms: Sequence[Term], body: Body
) -> Iterator[dict[str, Meaning]]:
    names = list(dict.fromkeys(f"{term.name} {term.unknown_angle}".rstrip() for term in terms if term.name))
    each_name = [meanings(state, name, body) for name in names]
    for name, found in zip(names, each_name, strict=True):
        if not found:
            raise _no_such_force(state, name.split()[0])
        if state.drawn and name not in state.setting.variant.asks and (drawn := _drawn_as(state, found)):
            raise UnreadableError(f"Your drawing calls this force {drawn}. Write that in place of {name}.")
    for chosen in islice(product(*each_name), _MOST_CHOICES):
        yield dict(zip(names, chosen, strict=True))


def _drawn_as(state: Interpretation, found: Sequence[Meaning]) -> str:
    """The drawing's name for a force, if the name that has these meanings is a different one."""
    keys = {each.key for each in state.drawn.values()}
    names = {
        each.force.unknown: name
        for name, each in sorted(state.drawn.items(), reverse=True)
        if " " not in name
    }
    is_other = all(
        each.force.unknown in names and each.key not in keys and not each.key[1].startswith("part")
        for each in found
    )
    return names[found[0].force.unknown] if is_other and not state.drawn_sums else ""


def _no_such_force(state: Interpretation, name: str) -> UnreadableError:
    symbols = state.setting.symbols(name)
    if symbols and state.finder.unsettled and symbols[0].member:
        return UnknownSlopeError(symbols[0].member, name)
    if symbols and not symbols[0].is_placed:
        return UnreadableError(
            f"This free body has no force that {quote(name)} could be. Is a heading missing?"
        )
    if name[0] in "θαβφγ":
        return UnreadableError(f"The angle {name} has no value yet. Give it on a line above.")
    return UnknownNameError(name)


def value_so_far(state: Interpretation, solver: Solver, quantity: Unknown) -> Solved | None:
    """What the student has for a quantity: stated, or else given by their equations, or plainly zero."""
    if found := solver.stated(quantity):
        return found
    if solver.is_zero(quantity):
        return Solved(0.0)
    if found := next(at_a_glance(state, solver, quantity), None):
        return found
    return (
        next(solver.solutions(quantity, (), state.wrong), None) if solver.relations_with(quantity) else None
    )


def at_a_glance(state: Interpretation, solver: Solver, quantity: Unknown) -> Iterator[Solved]:
    """Values that follow from a stated one with no equation, as a function's value at a point does."""
    case = LoadCase(*solver.scope)
    quantities = state.finder.quantities(case)
    if state.setting.is_indeterminate:
        for other, factor in quantities.across_support(quantity):
            yield from (found.times(factor) for found in filter(None, [solver.stated(other)]))
    root, sections = quantities.root_of(quantity), list(sections_of(quantity, quantities))
    if not (root or sections):
        return
    for (scope, other), values in list(state.knowledge.stated.items())[::-1]:
        if scope != solver.scope or other == quantity:
            continue
        if root and (its_root := quantities.root_of(other)) and its_root.quantity == root.quantity:
            yield values[0].at(solver.x).times(root.factor / its_root.factor)
        for section, factor in sections if other.kind == "cut" else ():
            if other.side != VARIES:
                if are_alike(section, other, quantities):
                    yield values[0].at(solver.x).times(factor)
            elif place := place_in_function(other, section, state.finder, case):
                yield values[0].at(place[0]).times(place[1] * factor)


def evaluated(state: Interpretation, tree: Tree, x: float | None) -> Solved | None:
    """With the student's own value for each force in it. None if one of them has no value yet."""
    plain, names = numbers(state, x, state.height_names), names_in(tree)
    values: dict[str, Solved] = {}
    for name in names:
        if is_force(state, name):
            if (found := value_of_name(state, name, x)) is None:
                return None
            values[name] = found
        elif height_named(state, name) and not _has_height(state, name):
            return None
    terms = terms_of(tree, lambda name: values[name][:2] if name in values else plain(name))
    if any(term.name for term in terms):
        return None
    sources = sources_of_numbers(state, names).union(*(each.sources for each in values.values()))
    return Solved(*total_of(terms), sources)


def _has_height(state: Interpretation, name: str) -> bool:
    return name in state.height_names and height_named(state, name) in state.heights


def value_of_name(state: Interpretation, name: str, x: float | None) -> Solved | None:
    solver = state.solver(x)
    for meaning in meanings(state, name, state.current_body):
        if found := value_so_far(state, solver, meaning.quantity):
            return found.times(
                meaning.factor * state.senses.get(meaning.key, meaning.usual) / state.unit_of(meaning)
            )
    return state.part_results.get(name)
