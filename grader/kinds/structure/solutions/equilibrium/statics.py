"""Writing the free-body steps of a worked solution: reactions, bar forces and member end forces."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import product

from grader.core.caching import cached_property
from grader.drawing import sketches
from grader.mechanics import queries as q
from grader.mechanics.model import Member, Structure
from grader.mechanics.spans import legs
from grader.statics.actions import bar_force
from grader.statics.links import two_force_members
from grader.statics.pieces import Link, Piece
from grader.writing.algebra import TENSION, Value, total
from grader.writing.board import Board, NoHandRouteError

from .actions import WrittenAction
from .inspection import zero_force_bars
from .named_forces import Case, NamedForces
from .narration import Narrator
from .resultants import Resultants
from .routes import Move, shortest_route
from .written_bodies import Kind, WrittenBody

#: With no method named, up to this many bars are found by sections where that is shorter.
_FEW_BARS = 3


class Statics:
    """One load case on one stable structure. Each call writes the steps it still needs, and none twice."""

    def __init__(
        self,
        applied: Resultants,
        case: Case,
        *,
        find_redundants: Callable[[Statics], None] | None = None,
        is_brief: bool = False,
    ) -> None:
        """`find_redundants` is called once a force is wanted that depends on redundants with no value."""
        self.applied, self.case, self._find_redundants = applied, case, find_redundants
        self.board, self.structure = board, structure = applied.board, applied.structure
        bars = two_force_members(structure, applied.loads)
        if case.redundants:
            ends = {unknown.member for unknown in case.redundants if unknown.kind == "end"}
            bars = {
                member.name for member in structure.members if member.is_bar and member.name in bars - ends
            }
        self.forces = NamedForces(applied, case, bars, _asked_ends(board, structure))
        self.assembly = self.forces.assembly
        self.narrator = Narrator(board, is_brief=is_brief)
        #: The forces that needed more than the method of joints, each with what it needed: "a section" or
        #: "simultaneous equations".
        self.beyond_joints: dict[Value, str] = {}
        #: The forces that could not be found until the redundants were.
        self.beyond_statics: set[Value] = set()
        self._bodies: dict[frozenset[Piece], WrittenBody] = {}
        self._has_inspected = False

    def on_end(self, member: Member, joint: str) -> tuple[WrittenAction, ...]:
        """What the joint exerts on the member, known or not."""
        if bar := self.assembly.link_of.get(bar_force(member.name)):
            return (dataclasses.replace(-self.forces.on(bar, Piece("joint", joint))[0], pulls=True),)
        return self.forces.on_member(self.assembly.ends[member.name, joint])

    def bar_force(self, member: Member) -> Value:
        actions = self.on_end(member, member.start)
        self.find(action.value for action in actions)
        if member.name in self.assembly.bars:
            return actions[0].value
        pull = total(action.component(self.structure.direction(member)) for action in actions)
        heading = f"Along {member.name} at {member.start}"
        unit = self.board.units.unit(self.case.force)
        return self.board.let(f"F_{{{member.name}}}", -pull, unit, TENSION, heading)

    def find(self, values: Iterable[Value], method: str | None = None) -> None:
        wanted = list(dict.fromkeys(values))
        if self._is_unloaded and any(not value.is_known for value in wanted):
            every = [*wanted, *self.forces.bars.values()]
            wanted = [value for value in dict.fromkeys(every) if not value.is_known]
            self.narrator.begin("No loads")
            self.board.state(
                "With no load, a determinate structure is free of force, whatever its members' lengths:",
                wanted,
            )
        bars = [value for value in wanted if value.sense == TENSION and not value.is_known]
        method = method or self.structure.method or self.board.variant.problem.method
        if method not in ("joints", "sections"):
            method = "joints" if len(bars) > _FEW_BARS or self.structure.dimensions == 3 else None
        if self.structure.kind == "truss" and bars and method != "sections":
            self.inspect(only_for=None if method else bars)
        is_settled = all(self.forces.values[unknown].is_known for unknown in self.case.redundants)
        route = self._route(wanted, method, may_combine=is_settled)
        if route is None and not is_settled and self._find_redundants:
            self.beyond_statics.update(value for value in wanted if not value.is_known)
            self._find_redundants(self)
            route = self._route(wanted, method, may_combine=True)
        if route is None:
            raise NoHandRouteError("the structure is too near to a mechanism to be solved by hand")
        self._note_detours(route)
        self._follow(route)

    def inspect(self, only_for: Collection[Value] | None = None) -> None:
        """Write the zero-force members, if there are any; with `only_for`, if any of those is one."""
        found = [] if self._has_inspected else list(zero_force_bars(self.forces))
        bars = {name: value for idle in found for name, value in idle.bars.items()}
        if not bars or (only_for is not None and set(only_for).isdisjoint(bars.values())):
            return
        self._has_inspected = True
        hint = "Look for joints where one bar's force could be balanced by nothing else."
        self.narrator.begin("Zero-force members by inspection", hint)
        if not self.narrator.is_brief:
            supports = tuple(self.assembly.reactions)
            picked: dict[str, sketches.Role] = dict.fromkeys(bars, "known")
            title = "Zero-force members"
            self.board.write(
                sketches.Sketch(
                    self.structure, title, supports=supports, loads=self.applied.loads, highlights=picked
                )
            )
        for idle in found:
            self.board.state(idle.reason, list(idle.bars.values()))

    def close_with_check(self) -> None:
        """End with an equilibrium check, unless the last free body was the whole structure.

        The candidates are the sections used, any joint with an unused equation, the joints used taken
        together, and the whole structure.
        """
        used = list(self.narrator.used)
        joints = frozenset(piece for body in used if body.kind == "joint" for piece in body.pieces)
        if used and used[-1].kind != "whole":
            spare = [
                body
                for body in self._parts
                if body.kind == "joint" and len(self.narrator.used.get(body, ())) < body.equation_count
            ]
            spare.sort(key=lambda body: body not in used[-1:])
            sections = [body for body in reversed(used) if body.kind == "section"]
            around = (
                [WrittenBody(self.forces, joints, "section")] if 1 < len(joints) < len(self._parts) else []
            )
            self.narrator.check([*sections, *spare, *around, self._whole])

    def body(self, pieces: frozenset[Piece], kind: Kind = "part") -> WrittenBody:
        if pieces not in self._bodies:
            if len(pieces) == len(self.assembly.links_at):
                kind = "whole"
            elif len(pieces) == 1 and min(pieces).kind == "joint":
                kind = "joint"
            self._bodies[pieces] = WrittenBody(self.forces, pieces, kind)
        return self._bodies[pieces]

    def preferred_bodies(self) -> list[WrittenBody]:
        """Free bodies to try first. A subclass gives those that its method usually draws."""
        return []

    @property
    def _is_unloaded(self) -> bool:
        return not self._whole.load_count and all(number == 0 for number in self.case.redundants.values())

    @cached_property
    def _whole(self) -> WrittenBody:
        return self.body(frozenset(self.assembly.links_at))

    @cached_property
    def _parts(self) -> list[WrittenBody]:
        """The rigid parts and the pins between them. In a truss, these are its joints."""
        return [self.body(part) for part in dict.fromkeys(self.assembly.rigid_parts.values())]

    @cached_property
    def parts_with_pins(self) -> list[WrittenBody]:
        """The rigid parts, with each pin counted as belonging to one of the parts that it joins."""
        groups = self.assembly.groups(self.forces.holds_together)
        return [self.body(group) for group in dict.fromkeys(groups.values())]

    @cached_property
    def _hinged_parts(self) -> list[WrittenBody]:
        """The sub-trusses on each side of a hinge: a joint that alone connects two parts of a truss."""
        found = []
        for piece, links in self.assembly.links_at.items() if len(self._whole.values) > 3 else ():
            for side in dict.fromkeys(self.assembly.side_of(link.other(piece), links) for link in links):
                if len(side) < len(self.assembly.links_at) - 1:
                    found.append(self.body(side | {piece}))
        return found

    @cached_property
    def _sides(self) -> list[WrittenBody]:
        kind: Kind = "section" if self.structure.kind == "truss" else "part"
        links = dict.fromkeys(link for links in self.assembly.links_at.values() for link in links)
        sides = self.assembly.sides_of_cuts(self.forces.holds_together, filter(self.forces.is_open, links))
        return [self.body(side, kind) for side in sides if not self.assembly.is_all_but_one_joint(side)]

    def _around(self, link: Link) -> Iterator[WrittenBody]:
        """The free bodies that expose one end of a member."""
        rules = (
            (lambda each: False),
            (lambda each: each.is_rigid),
            self.forces.holds_together,
            self.forces.is_open,
        )
        for piece, rule in product(link.pieces, rules):
            side = self.assembly.side_of(piece, [link], rule)
            if link.other(piece) not in side:
                yield self.body(side)

    def _route(self, wanted: list[Value], method: str | None, *, may_combine: bool) -> list[Move] | None:
        if not (wanted := [value for value in wanted if not value.is_known]):
            return []
        if route := shortest_route(dict.fromkeys(self.preferred_bodies(), 1.0), wanted):
            return route
        bodies = [self._whole, *self._parts]
        if self.structure.kind == "truss":
            bodies += self._hinged_parts if self.structure.dimensions == 2 else []
            is_by_joints = method == "joints" or all(value.sense != TENSION for value in wanted)
            for is_strict in (True, False) if is_by_joints else ():
                if route := shortest_route(self._costs(bodies, wanted, method), wanted, is_strict=is_strict):
                    return route
        else:
            bodies += self.parts_with_pins
            ends = (
                link
                for link in self.assembly.ends.values()
                if any(self.forces.values[unknown] in wanted for unknown in link.actions)
            )
            bodies += (body for link in ends for body in self._around(link))
        bodies += self._sides if self.structure.dimensions == 2 else []
        return shortest_route(self._costs(bodies, wanted, method), wanted, self._parts if may_combine else ())

    def _costs(
        self, bodies: Iterable[WrittenBody], wanted: Collection[Value], method: str | None
    ) -> dict[WrittenBody, float]:
        """A cost for each free body, roughly in steps of working. The route of least cost is chosen."""
        asked, work = set(wanted), {}
        for body in bodies:
            clutter = 0.02 * (body.load_count + len(body.held_by)) + 0.001 * len(body.pieces)
            if body.kind == "whole":
                work[body] = 0.3
            elif body.kind == "joint":
                work[body] = clutter + (
                    1.8 if method == "sections" or self.structure.kind != "truss" else 0.8
                )
            elif body.kind == "section" and method == "joints":
                work[body] = clutter + 50
            else:
                work[body] = (1 + min(clutter, 0.5 + clutter / 100)) / max(
                    1, len(asked.intersection(body.values))
                )
        return work

    def _note_detours(self, route: Iterable[Move]) -> None:
        took: dict[Move, str] = {}
        for move in route:
            is_truss_block = any(body.kind == "joint" for body, _ in move.together)
            needs = {took.get(earlier, "") for earlier in move.after}
            needs.add(
                "simultaneous equations" if is_truss_block else "a section" * (move.body.kind == "section")
            )
            if need := max(needs):
                took[move] = need
                self.beyond_joints.update(dict.fromkeys(move.finds, need))

    def _follow(self, route: list[Move]) -> None:
        """Write the route's steps, and check the reactions after the last one on the whole structure."""
        last = max((index for index, move in enumerate(route, 1) if move.body.kind == "whole"), default=0)
        self.narrator.follow(route[:last])
        if last and not self.narrator.is_brief:
            self.narrator.check([self._whole])
        self.narrator.follow(route[last:])


def _asked_ends(board: Board, structure: Structure) -> set[tuple[str, str]]:
    is_own = structure is board.variant.structure
    pins = [query for query in board.variant.queries.values() if is_own and isinstance(query, q.PinForce)]
    return {(leg.member.name, pin.joint) for pin in pins for leg in legs(structure, pin.span)}
