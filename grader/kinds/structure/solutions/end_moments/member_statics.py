"""After the end moments: the shears, axial forces and reactions, from each member and each joint in turn."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from grader.kinds.structure.solutions.equilibrium.named_forces import Case
from grader.kinds.structure.solutions.equilibrium.redundants import is_idle
from grader.kinds.structure.solutions.equilibrium.resultants import resultants_of
from grader.kinds.structure.solutions.equilibrium.statics import Statics
from grader.kinds.structure.solutions.equilibrium.written_bodies import WrittenBody
from grader.mechanics import queries as q
from grader.mechanics.end_moments.layout import End, Node
from grader.statics.actions import Unknown
from grader.writing.algebra import Value
from grader.writing.board import Board

from .axial_shares import held_lines
from .working import EndMomentWorking


class StaticsAfterDisplacements(Statics):
    """The statics that is left once a displacement method has given some of the members' end forces."""

    def __init__(self, board: Board, case: Case, by_force_method: Callable[[Board], Statics]) -> None:
        """`by_force_method` is the last resort, for forces that bend nothing and that statics cannot find."""
        structure, self._by_force_method = board.variant.analysis.structure, by_force_method
        super().__init__(resultants_of(board, structure), case)
        self._has_no_axial_force = is_idle(structure, Unknown("reaction", component="x"))
        if self._has_no_axial_force and not any(
            isinstance(query, q.PinForce | q.BarForce) for query in board.variant.queries.values()
        ):
            # A given zero is left off the free bodies.
            for unknown, value in self.forces.values.items():
                if unknown.kind == "end" and unknown.component == "x":
                    value.terms, value.is_given = (0.0,), True

    def preferred_bodies(self) -> list[WrittenBody]:
        return self.parts_with_pins

    def idle_forces(self) -> list[Value]:
        """The unknown forces along a beam that nothing pushes lengthwise."""
        along = (value for unknown, value in self.forces.values.items() if unknown.component == "x")
        return [value for value in along if self._has_no_axial_force and not value.is_known]

    def state_no_axial_force(self) -> None:
        if sideways := self.idle_forces():
            self.board.state("Nothing acts along the beam, so", sideways)

    def find_by_statics(self, wanted: list[Value]) -> None:
        lines = held_lines(self)
        while (route := self._route(wanted, None, may_combine=False)) is None:
            if not any(line.share_out(self._try_to_find) for line in lines):
                route = self._route(wanted, None, may_combine=True)
                break
        if route is None:
            self._state_from_force_method([value for value in wanted if not value.is_known])
        else:
            self._follow(route)

    def _try_to_find(self, values: list[Value]) -> bool:
        """Write the steps that find these forces, if equilibrium is enough."""
        route = self._route(values, None, may_combine=False)
        self._follow(route or [])
        return route is not None

    def _state_from_force_method(self, wanted: list[Value]) -> None:
        other = self._by_force_method(self.board.aside())
        found = {value: other.forces.values[u] for u, value in self.forces.values.items() if value in wanted}
        other.find(found.values())
        self.board.step("Forces that bend nothing")
        self.board.write(
            "The end moments leave these open, because they are shared among members that do not bend under "
            "them. They come from the force method, whose working is not shown."
        )
        for value, source in found.items():
            self.board.state("By compatibility:", [value], source.number)


class MemberStatics(StaticsAfterDisplacements):
    def __init__(self, working: EndMomentWorking, by_force_method: Callable[[Board], Statics]) -> None:
        self.working = working
        layout = working.layout
        ends = [end for end in working.moments if not layout.is_hinged(end)]
        case = Case(
            end_moments={(layout.member_at(end).name, end.start): working.moments[end] for end in ends},
            taken_apart={
                (layout.member_at(end).name, end.start)
                for end in ends
                if not layout.is_overhang(end) and not self._keeps_its_support(end)
            },
        )
        super().__init__(working.board, case, by_force_method)
        self._has_begun = False

    def _keeps_its_support(self, end: End) -> bool:
        """Whether the end is all that meets its support, so that the reactions can be drawn on the member."""
        framework = self.working.framework
        is_alone = len(framework.structure.members_at[end.start]) == 1
        return is_alone and not framework.applied_couple(Node(end.start))

    def find(self, values: Iterable[Value], method: str | None = None) -> None:
        wanted = list(dict.fromkeys(values))
        if any(not value.is_known for value in wanted):
            self.working.solve()
        if any(not value.is_known for value in wanted):
            self._begin()
        self.find_by_statics(wanted)

    def _begin(self) -> None:
        if self._has_begun:
            return
        self._has_begun = True
        board, working = self.board, self.working
        board.step("The rest is statics")
        board.write(
            "With its end moments known, each member can be taken as a free body, and then each joint."
        )
        held = [
            (action.value, end)
            for end in working.framework.ends
            if self._keeps_its_support(end) and not working.layout.is_hinged(end)
            for action in self.forces.reactions.get(end.start, ())
            if action.direction is None
        ]
        if held:
            board.write(
                "A support's moment is the end moment there, but a reaction is positive anticlockwise."
            )
        for reaction, end in held:
            board.define(reaction, -working.moments[end])
        self.state_no_axial_force()
