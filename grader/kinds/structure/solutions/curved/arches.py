"""The statics of an arch: its reactions, its shape, and the forces at a section."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from grader.core import printing
from grader.core.caching import cached_property
from grader.core.prose import listed
from grader.core.units import DEGREE
from grader.drawing.sketches import CutFace, Distance, Mark, Portion, Sketch
from grader.kinds.structure.solutions.equilibrium.actions import (
    WrittenAction,
    axis,
    sum_moments,
)
from grader.kinds.structure.solutions.equilibrium.named_forces import Case, NamedForces
from grader.kinds.structure.solutions.equilibrium.resultants import Resultants
from grader.kinds.structure.solutions.equilibrium.written_bodies import EquationChoice, present
from grader.mechanics.curved.arches import Circle, chain, rib
from grader.mechanics.model import Load, Member, Quantity, Side, Vector
from grader.mechanics.spans import legs
from grader.statics.actions import bar_force
from grader.statics.pieces import Piece, joint_piece
from grader.writing.algebra import (
    RIGHTWARD,
    SAGGING,
    TENSION,
    UPWARD,
    About,
    Expression,
    Operand,
    Value,
    call,
    given,
    total,
)
from grader.writing.board import Board, PlannedEquation
from grader.writing.naming import labelled

from .loads import CurveLoads, Part
from .route import ALONG_X, ALONG_Y, Body, Route, about


class Arch:
    """One load case. If it has redundants, they must have their values before any other force is wanted."""

    def __init__(
        self, board: Board, case: Case, *, like: Arch | None = None, loads: Sequence[Load] | None = None
    ) -> None:
        """An arch `like` the real one is brief. It shares the shape, and the loads unless given others."""
        structure = board.variant.analysis.structure
        self.board, self._like = board, like
        self.structure = structure if loads is None else replace(structure, loads=tuple(loads))
        self.rib = rib(self.structure)
        self.first, self.crown, self.last = chain(self.structure)
        self.loads: CurveLoads = (
            like.loads if like and loads is None else CurveLoads(board, self.structure, self.rib.height)
        )
        # The loads are named by `CurveLoads`, so only the unknowns are named here.
        self.forces = NamedForces(Resultants(board, self.structure, ()), case, self.loads.assembly.bars, ())
        self.reactions = self.forces.reactions
        self.ties = {bar: self.forces.bars[bar.name] for bar in self.structure.members if bar.is_bar}
        self._right_half = legs(self.structure, self.loads.span)[-1].member
        #: What the crown exerts on the right half. The crown's own loads count with the left half.
        self.hinge = self.forces.on_member(self.forces.assembly.ends[self._right_half.name, self.crown])
        for action, way in zip(self.hinge, "xy", strict=False):
            index = ",".join(filter(None, (way, case.suffix)))
            action.value.symbol = f"{self.crown}{'′' * (self.crown in self.reactions)}_{{{index}}}"
        self._sections: dict[tuple[float, Side], dict[str, Value]] = {}

    @cached_property
    def route(self) -> Route:
        return Route(self.board, self._bodies(self._right_half), is_brief=self._like is not None)

    def on_joint(self, joint: str) -> list[WrittenAction]:
        """The reactions and the pull of any tie."""
        piece = joint_piece(joint)
        ties = (link for link in self.forces.assembly.links_at[piece] if link.bar)
        return present([*self.reactions.get(joint, ()), *(self.forces.on(tie, piece)[0] for tie in ties)])

    def holding(self, part: Part) -> list[WrittenAction]:
        """The reactions and the pull of any tie on a part that is cut from the arch, from left to right."""
        joints = (joint for joint in chain(self.structure) if joint_piece(joint) in part.body.pieces)
        return [action for joint in joints for action in self.on_joint(joint)]

    def _bodies(self, right_half: Member) -> list[Body]:
        joints, loads = self.structure.joints, self.loads
        x = joints[self.crown][0]
        right_pieces = frozenset({Piece("member", right_half.name), joint_piece(self.last)})
        left = Part(loads.assembly.isolate(loads.whole.body.pieces - right_pieces), loads.left, x)
        right = Part(loads.assembly.isolate(right_pieces), x, loads.right)
        on_right = present([*self.hinge])
        sides = [("left", left, [-action for action in on_right]), ("right", right, on_right)]
        hint = "The hinge carries no moment, so take" if len(on_right) < 3 else "Take"
        halves = [
            self._body(
                f"The {name} half",
                f"{hint} moments about {self.crown}.",
                part,
                [*self.holding(part), *at_crown],
                (about(joints[self.crown], self.crown), ALONG_X, ALONG_Y),
            )
            for name, part, at_crown in sorted(sides, key=lambda side: len(loads.marks(side[1])))
        ]
        reactions = present([action for actions in self.reactions.values() for action in actions])
        choices = about(joints[self.last], self.last), ALONG_Y, ALONG_X, about(joints[self.first], self.first)
        return [
            self._body("The whole arch", "Take moments about a support.", loads.whole, reactions, choices),
            *halves,
        ]

    def _body(
        self,
        title: str,
        hint: str,
        part: Part,
        actions: list[WrittenAction],
        choices: Sequence[EquationChoice],
    ) -> Body:
        def introduce() -> list[WrittenAction]:
            if part is not self.loads.whole and len(present([*self.hinge])) < 3:
                self.board.write(
                    f"The hinge at {self.crown} carries no moment, which gives one more equation."
                )
            if not self._like or part is not self.loads.whole:
                self.board.write(self.sketch(title, [action.mark() for action in actions], part))
            return self.loads.on(part)

        return Body(title, hint, actions, choices, introduce)

    def sketch(self, title: str, marks: Sequence[Mark], part: Part) -> Sketch:
        loads, unit = self.loads, self.board.length
        start, end = part.start, part.end
        xs = [start, *(x for x in loads.breaks() if start + 4 * loads.gap < x < end - 4 * loads.gap), end]
        points = [(x, self.rib.height(x)) for x in xs]
        lines = [Distance(a, b, printing.quantity(b[0] - a[0], unit), "x") for a, b in pairwise(points)]
        levels = {round(p[1] / self.structure.size, 6): p for p in points if loads.joint_at(p[0])}
        rises = pairwise(point for _, point in sorted(levels.items()))
        lines += (Distance(a, b, printing.quantity(b[1] - a[1], unit), "y") for a, b in rises)
        if not loads.joint_at(end):
            lines.append(Distance(points[0], points[-1], "y", "y"))
        ties = tuple(bar.name for bar in self.ties if part is loads.whole)
        portion = Portion(loads.span, start - loads.left, end - loads.left)
        return Sketch(self.structure, title, ties, (portion,), marks=(*loads.marks(part), *marks, *lines))

    def solve(self) -> None:
        """The reactions and the force in any tie."""
        self.route.find(action.value for joint in self.structure.joints for action in self.on_joint(joint))

    def end_force(self, member: Member, joint: str, line: Vector) -> Expression:
        """What a joint exerts on a half or on the tie, along an axis."""
        if member.is_bar:
            tie = self.forces.assembly.link_of[bar_force(member.name)]
            return (-self.forces.on(tie, joint_piece(joint))[0]).component(line)
        actions = [*self.on_joint(joint), *self.loads.standing(self.structure.joints[joint][0])]
        if joint == self.crown:
            self.route.find(action.value for action in self.hinge)
            actions = (
                [*self.hinge] if self.last in member.span else [*actions, *(-action for action in self.hinge)]
            )
        return total(action.component(line) for action in actions)

    @cached_property
    def constants(self) -> tuple[Value, Value, Value]:
        """A parabola's y₀, b and c, or a circle's centre and radius. The first use writes their step."""
        if self._like:
            return self._like.constants
        board, joints = self.board, self.structure.joints
        (x0, y0), others = joints[self.first], (self.crown, self.last)
        board.step("The shape of the arch", f"Pass the curve through {listed(chain(self.structure))}.")
        runs = {joint: (joints[joint][0] - x0, joints[joint][1] - y0) for joint in others}
        origin = f"With x and y measured from {self.first}"
        if isinstance(self.rib, Circle):
            board.write(f"{origin}, a circle through it with its centre at (p, q) has x² + y² = 2px + 2qy.")
            p, q = Value("p", board.length), Value("q", board.length)
            balances = [
                PlannedEquation(
                    f"Through {joint}", 2 * p * x + 2 * q * y, total(_square(part) for part in (x, y) if part)
                )
                for joint, (x, y) in runs.items()
            ]
            _solve_in_turn(board, balances)
            return p, q, board.let("r", call("sqrt", p**2 + q**2), board.length)
        board.write(f"{origin}, a parabola through it is y = bx − cx².")
        b, c = Value("b"), Value("c")
        board.solve(
            *(
                PlannedEquation(f"Through {j}", b * x - c * _square(x), total([y]))
                for j, (x, y) in runs.items()
            )
        )
        return b, c, given("y_{0}", y0, board.length)

    def rise(self, run: Operand) -> Expression:
        """The height of the rib above the left support, at a horizontal distance from that support."""
        first, second, radius = self.constants
        run = total([run])
        if isinstance(self.rib, Circle):
            return second + call("sqrt", radius**2 - (run - first) ** 2)
        return first * run - second * run**2

    def section(self, quantity: Quantity, x: float, side: Side, *, is_worst: bool = False) -> Value:
        """For someone walking from left to right.

        A section found to be the worst gives that one quantity, and no hint: its place may be an answer.
        """
        if not self.loads.standing(x) and not self.loads.joint_at(x):
            side = "after"
        found = self._sections.setdefault((x, side), {})
        if quantity not in found:
            found.update(self._cut(x, side, quantity if is_worst else None))
        return found[quantity]

    def _cut(self, x: float, side: Side, only: Quantity | None) -> dict[str, Value]:
        board, loads, (first, second, radius) = self.board, self.loads, self.constants
        part, run = loads.left_of(x, side), x - loads.left
        is_kink = loads.standing(x)
        where = ("just left of" if side == "before" else "just right of") if is_kink else "at"
        board.step(
            f"The section {where} {loads.place(x)}",
            "Find the height and the slope there, then cut square to the rib." * (only is None),
        )
        held = self.holding(part)
        mark = ("−" if side == "before" else "+") * bool(is_kink)
        place = (loads.joint_at(x) or printing.quantity(run, board.length)) + mark
        board.about = About(place, "rib")
        forces = {
            "axial": Value("N", board.force, TENSION),
            "shear": Value("V", board.force),
            "moment": Value("M", board.moment, SAGGING),
        }
        if run > loads.gap:
            face = CutFace(loads.span, run, "before", *map(labelled, forces.values()))
            marks = [*(action.mark() for action in held), face]
            board.write(self.sketch("Left of the cut", marks, part))
        at = given("x", run, board.length, of=place)
        board.let("y", self.rise(at), board.length, heading=f"Height above {self.first}")
        if isinstance(self.rib, Circle):
            slope = call("asin", (first - at) / radius)
        else:
            slope = call("atan", first - 2 * second * at)
        angle = board.let("θ", slope, DEGREE, heading="Slope")
        actions = [*held, *loads.on(part)]
        found = self._resolve(actions, angle, forces, only) if only != "moment" else {}
        if only in (None, "moment"):
            found["moment"] = forces["moment"]
            joint = loads.joint_at(x)
            centre = self.structure.joints[joint] if joint else (x, self.rib.height(x))
            board.solve(sum_moments([WrittenAction(found["moment"], centre), *actions], centre, "cut"))
        return found

    def _resolve(
        self, actions: Sequence[WrittenAction], angle: Value, forces: dict[str, Value], only: Quantity | None
    ) -> dict[str, Value]:
        board, cosine, sine = self.board, call("cos", angle), call("sin", angle)
        board.write("Add up the forces on this part, and resolve their sum along and across the rib.")
        across, up = (
            board.let(
                f"F_{{{way}}}", total(a.component(axis(way).vector) for a in actions), board.force, sense
            )
            for way, sense in (("x", RIGHTWARD), ("y", UPWARD))
        )
        found = {}
        if only != "shear":
            found["axial"] = board.define(forces["axial"], -(across * cosine) - up * sine, "Along the rib")
        if only != "axial":
            found["shear"] = board.define(forces["shear"], up * cosine - across * sine, "Across the rib")
        return found


def _square(number: float) -> Expression:
    return total([abs(number)]) ** 2


def _solve_in_turn(board: Board, balances: list[PlannedEquation]) -> None:
    balances.sort(key=lambda balance: len(balance.unknowns))
    for group in ([b] for b in balances) if len(balances[0].unknowns) == 1 else [balances]:
        board.solve(*group)
