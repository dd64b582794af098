"""Writing a free body on the board: what it is, its sketch, and its equations one unknown at a time."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import groupby
from string import ascii_lowercase

from grader.core import printing
from grader.core.prose import counted, listed, uncapitalised
from grader.drawing import sketches
from grader.writing.algebra import TENSION, Sum, Value
from grader.writing.board import Board

from .actions import WrittenAction, whole_angle
from .body_sketches import free_body_sketch
from .equation_order import plan_equations
from .routes import Move
from .written_bodies import EquationChoice, WrittenBody


class Narrator:
    def __init__(self, board: Board, *, is_brief: bool) -> None:
        """`is_brief` writes into the current step, and draws neither single joints nor the whole."""
        self.board, self.is_brief = board, is_brief
        #: The equations written so far on each body, which a check must not repeat.
        self.used: dict[WrittenBody, list[EquationChoice]] = {}
        self._shown: WrittenBody | None = None
        self._cut_names: dict[frozenset[str], str] = {}
        self._measured: set[str] = board.memo.setdefault("measured bars", set())

    def begin(self, title: str, hint: str = "") -> None:
        if self.is_brief:
            self.board.write(f"{title}:")
        else:
            self.board.step(title, hint)

    def follow(self, route: Sequence[Move]) -> None:
        for key, moves in groupby(route, lambda move: move if move.together else move.body):
            if isinstance(key, Move):
                self._solve_together(key)
            elif targets := [value for move in moves for value in move.finds if not value.is_known]:
                self._solve(key, list(dict.fromkeys(targets)))

    def _solve(self, body: WrittenBody, targets: list[Value]) -> None:
        sought = listed(value.symbol for value in targets)
        self.begin(
            self.title(body) + " again" * (body in self.used),
            f"Write the equilibrium of this free body to find {sought}.",
        )
        if not self.is_brief:
            self.board.write(self._introduction(body))
        if body.kind == "whole" and not body.load_count and set(body.values) == set(targets):
            self.board.state("No load acts on the structure as a whole, so", targets)
            return
        plan = list(plan_equations(body, targets))
        actions = self.show(body, [choice for choices in plan for choice in choices])
        for action in body.held_by:
            if action.value in targets and action.value.sense not in (TENSION, None):
                action.value.sense = action.sense  # Across a pin, the same force is drawn the other way.
        for choices in plan:
            if len(choices) == 1 and (reason := _reason(body, choices[0], self.board)):
                self.board.write(reason)
            self.board.solve(*(choice.written(actions) for choice in choices))
            self.used.setdefault(body, []).extend(choices)

    def _solve_together(self, move: Move) -> None:
        sought = listed(value.symbol for value in move.finds)
        size = counted(len(move.finds), "equation")
        self.begin(
            "Simultaneous equations", f"No one equation gives a force by itself. Write {size} in {sought}."
        )
        self.board.write(
            f"No one equation gives a force by itself, so write {size} in {sought}, and solve them together."
        )
        self._shown = None
        loads = {body: body.loads() for body, _ in move.together}
        for body in loads:
            self._draw(body, [choice for each, choice in move.together if each is body])
        self._write_lengths(loads)
        balances = []
        for body, equations in groupby(move.together, lambda each: each[0]):
            choices = [choice for _, choice in equations]
            actions = body.held_by + loads[body]
            for balance in (choice.written(actions) for choice in choices):
                balances.append(balance._replace(heading=f"{self.title(body)}: {balance.heading}"))
            self.used.setdefault(body, []).extend(choices)
        self.board.solve(*balances)

    def check(self, bodies: Collection[WrittenBody]) -> None:
        """Write a check: an unused equation whose forces are all known, and which is more than 0 = 0."""
        for body in bodies:
            if any(not value.is_known for value in body.values):
                continue
            spare = [
                choice for choice in body.choices if choice.rank < 2 and choice not in self.used.get(body, ())
            ]
            tested = {choice: sum(bool(value.number) for value in body.shares(choice)) for choice in spare}
            telling = [
                choice for choice in spare if tested[choice] > 1 or (tested[choice] and body.load_count)
            ]
            if body.kind == "whole":
                telling.sort(key=lambda choice: -tested[choice])
            for choice in telling[:1]:
                if body is not self._shown:
                    self.begin(f"Check: {uncapitalised(self.title(body))}")
                    self.show(body, [choice])
                actions = body.held_by + body.loads()
                balance = choice.written(actions)
                if isinstance(balance.left, Sum):
                    self.board.write("As a check, an equation that has not been used must also balance.")
                    self.board.check(balance)
                self.used.setdefault(body, []).append(choice)
                return

    def title(self, body: WrittenBody) -> str:
        if body.kind == "whole":
            return "The whole structure"
        if body.kind == "joint":
            return f"Joint {min(body.joints)}"
        if body.kind == "section":
            name = self._cut_name(body)
            return f"Section {name}–{name}"
        members = [member for member in body.structure.members if member.name in body.whole_members]
        if len(members) == 1:
            return f"Member {members[0].name}"
        ends = {joint for member in members for joint in member.span} | body.joints
        joints = [joint for joint in body.structure.joints if joint in ends]
        if len(joints) > 6:
            return f"The part from {joints[0]} to {joints[-1]}"
        return f"Part {('' if all(len(joint) == 1 for joint in joints) else '-').join(joints)}"

    def _cut_name(self, body: WrittenBody) -> str:
        count = len(self._cut_names)
        letter = ascii_lowercase[count % 26] + "′" * (count // 26)
        return self._cut_names.setdefault(frozenset(bar.name for bar in body.cut_bars), letter)

    def _introduction(self, body: WrittenBody) -> str:
        unknowns = [value.symbol for value in body.values if not value.is_known]
        count = f"The unknown{'s are' if len(unknowns) > 1 else ' is'} {listed(unknowns)}."
        tension = " Each bar is drawn in tension, so a negative force is compression."
        if not body.cut_bars or self.board.memo.get("tension explained"):
            tension = ""
        self.board.memo["tension explained"] = self.board.memo.get("tension explained") or bool(tension)
        if body.kind == "whole":
            return count if body in self.used else f"Replace each support by its reactions. {count}"
        if body.kind == "joint":
            return count + tension
        if body.kind == "section":
            kept = listed((joint for joint in body.structure.joints if joint in body.joints), 6)
            return (
                f"Cut {listed(bar.name for bar in body.cut_bars)}, and keep "
                f"the side with {kept}. {count}{tension}"
            )
        places = {
            action.at for link, piece in body.cut_links if not link.bar for action in link.on(piece).values()
        }
        joints = [joint for joint, place in body.structure.joints.items() if place in places]
        acts = [f"Separate the structure at {listed(joints)}"] * bool(joints)
        acts += [f"{'cut' if joints else 'Cut'} {listed(bar.name for bar in body.cut_bars)}"] * bool(
            body.cut_bars
        )
        opposite = " The two sides push on each other equally and oppositely." * bool(joints)
        if pins := [joint for joint in joints if joint in body.joints and joint in body.structure.hinges]:
            opposite += f" The pin at {listed(pins)} stays with this side."
        return f"{' and '.join(acts) or 'Take this part alone'}.{opposite} {count}{tension}"

    def show(
        self,
        body: WrittenBody,
        choices: Sequence[EquationChoice] = (),
        *,
        caption: str = "",
        extra: Sequence[sketches.Mark] = (),
    ) -> list[WrittenAction]:
        """Work out the body's resultants and draw it, with any `extra` marks. Returns all that acts on it."""
        self._shown = body
        loads = body.loads()
        self._draw(body, choices, caption, extra)
        self._write_lengths([body])
        return body.held_by + loads

    def _draw(
        self,
        body: WrittenBody,
        choices: Sequence[EquationChoice],
        caption: str = "",
        extra: Sequence[sketches.Mark] = (),
    ) -> None:
        title = self.title(body)
        if body.kind == "section":
            line = sketches.CutLine(tuple(bar.name for bar in body.cut_bars), self._cut_name(body))
            supports = tuple(body.forces.reactions)
            self.board.write(sketches.Sketch(body.structure, title, supports=supports, marks=(line,)))
        if not (self.is_brief and (body.is_particle or body.kind == "whole")):
            usual = f"Free body {'at' if body.kind == 'section' else 'of'} {uncapitalised(title)}"
            self.board.write(free_body_sketch(body, caption or usual, choices, extra))

    def _write_lengths(self, bodies: Iterable[WrittenBody]) -> None:
        if lengths := [length for body in bodies for length in self._lengths(body)]:
            self.board.write(f"{'; '.join(lengths)}.")

    def _lengths(self, body: WrittenBody) -> Iterator[str]:
        """The length or slope of each inclined bar when first met, to explain the equations' ratios."""
        for bar in body.cut_bars:
            start, end = (body.structure.joints[joint] for joint in bar.span)
            runs = [
                abs(to - at)
                for at, to in zip(start, end, strict=True)
                if abs(to - at) > 1e-9 * body.structure.size
            ]
            if len(runs) > 1 and bar.name not in self._measured:
                self._measured.add(bar.name)
                if len(start) == 2 and (degrees := whole_angle(runs)):
                    yield f"{bar.name} slopes at {degrees}°"
                    continue
                squares = " + ".join(f"{printing.number(run)}²" for run in runs)
                length = printing.quantity(math.hypot(*runs), self.board.length)
                yield f"{bar.name} is √({squares}) = {length} long"


def _reason(body: WrittenBody, choice: EquationChoice, board: Board) -> str:
    """A sentence on why this equation was chosen, if that is not obvious."""
    names = listed(action.value.symbol for action in choice.set_by)
    if choice.centre is None:
        if not choice.set_by:
            return ""
        angle = printing.number(math.degrees(math.atan2(choice.line[1], choice.line[0])))
        return f"Resolve along n, at {angle}° to the x axis. That is square to {names}, which drops out."
    if choice.set_by:
        joint = min(
            body.joints or body.structure.joints,
            key=lambda name: (math.dist(body.structure.joints[name], choice.centre or ()), name),
        )
        offsets = zip(
            choice.centre,
            body.structure.joints[joint],
            (("left of", "right of"), ("below", "above")),
            strict=True,
        )
        where = " and ".join(
            f"{printing.quantity(abs(to - at), board.length)} {words[to > at]}"
            for to, at, words in offsets
            if abs(to - at) > 1e-9 * body.structure.size
        )
        return (
            f"The lines of {names} meet at {choice.name}, {where} {joint}, so they have no moment about it."
        )
    absent = [
        value.symbol for value in body.values if not value.is_known and value not in body.shares(choice)
    ]
    about = choice.name if len(choice.centre) == 2 else f"the axis {choice.name}"
    return f"{listed(absent)} ha{'ve' if len(absent) > 1 else 's'} no moment about {about}." if absent else ""
