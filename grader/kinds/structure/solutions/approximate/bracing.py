"""Cross-braced panels: the diagonals by their rule, from each panel's shear. Statics does the rest."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from grader.core.prose import counted, listed
from grader.drawing import sketches
from grader.kinds.structure.solutions.equilibrium.independence import independent_rows
from grader.kinds.structure.solutions.equilibrium.written_bodies import EquationChoice, WrittenBody
from grader.mechanics.approximate.assumptions import crossed_diagonals
from grader.mechanics.model import Member
from grader.statics.pieces import Piece
from grader.writing.algebra import Number, Value, evaluate, exactly, total
from grader.writing.board import NoHandRouteError, PlannedEquation, coefficient

from .hinged import HingedStatics

Panel = tuple[Member, Member]

_RULES = {
    "shared diagonals": "The diagonals are stiff enough to take compression, so the two in a panel share its "
    "shear: one carries a tension, and the other a compression of the same size.",
    "tension diagonals": "The diagonals are slender, so one that is pushed buckles and carries nothing. The "
    "other takes all the panel's shear, in tension.",
}


def assume(statics: HingedStatics) -> None:
    board, structure = statics.board, statics.structure
    panels = crossed_diagonals(structure)
    panels.sort(key=lambda panel: min(structure.joints[joint] for bar in panel for joint in bar.span))
    board.step("The assumption for cross-bracing", "Each crossed panel has one bar more than statics needs.")
    picked: dict[str, sketches.Role] = {bar.name: "unknown" for panel in panels for bar in panel}
    supports = tuple(support.joint for support in structure.supports)
    board.write(
        f"Each crossed panel has one bar more than statics needs, so {counted(len(panels), 'assumption')} "
        f"must be made. {_RULES[str(structure.method)]}",
        sketches.Sketch(
            structure,
            "The crossed diagonals",
            supports=supports,
            loads=structure.loads,
            highlights=picked,
            dimensioned=True,
        ),
    )
    if stubborn := [panel for panel in panels if not _by_section(statics, panel)]:
        _together(statics, stubborn)


def _forces(statics: HingedStatics, panel: Panel) -> list[Value]:
    if any(bar.name not in statics.assembly.bars for bar in panel):
        raise NoHandRouteError("a crossed diagonal is loaded along its length")
    return [statics.on_end(bar, bar.start)[0].value for bar in panel]


def _sides(statics: HingedStatics, panel: Panel) -> Iterator[WrittenBody]:
    """The free bodies on each side of a cut through a panel's two diagonals and two opposite edges."""
    first, second = panel
    for near, far in (second.span, second.span[::-1]):
        edges = (statics.structure.member_between(*ends) for ends in ((first.start, far), (near, first.end)))
        bars = {*panel, *edges}
        cut = [link for link in statics.assembly.links if link.bar and link.bar in bars]
        for start, beyond in (first.span, first.span[::-1]):
            side = statics.assembly.side_of(Piece("joint", start), cut)
            if Piece("joint", beyond) not in side:
                yield statics.body(side, "section")


def _by_section(statics: HingedStatics, panel: Panel) -> bool:
    forces = _forces(statics, panel)
    for body in sorted(_sides(statics, panel), key=lambda body: (len(body.reactions), body.load_count)):
        reactions = [action.value for action in body.reactions]
        for choice in sorted(body.choices, key=lambda choice: (choice.centre is not None, choice.rank)):
            shares = body.shares(choice)
            unknowns = {value for value in shares if not value.is_known and value not in reactions}
            if unknowns == set(forces) and shares[forces[0]] * shares[forces[1]] < 0:
                with suppress(NoHandRouteError):
                    statics.find(reactions)
                if all(value.is_known for value in reactions):
                    _write_panel(statics, panel, body, choice)
                    return True
    return False


def _write_panel(statics: HingedStatics, panel: Panel, body: WrittenBody, choice: EquationChoice) -> None:
    board, forces = statics.board, _forces(statics, panel)
    names = listed(bar.name for bar in panel)
    board.step(
        f"The panel braced by {names}", "Cut the panel, and find the shear that its diagonals must carry."
    )
    is_shear = choice.centre is None
    board.write(
        "Cut through the panel. Its chords have no component across it, so the diagonals carry all its shear."
        if is_shear
        else f"Cut through the panel. Its chords meet at {choice.name}, so only the diagonals resist the "
        "moment about it."
    )
    actions = statics.narrator.show(body, [choice])
    pulls = [next(action for action in actions if action.value is force) for force in forces]
    heading, outside, _ = choice.written(
        [action for action in actions if action.value not in forces] or pulls[:1]
    )
    outside = outside if any(action.value not in forces for action in actions) else total([])
    unit = board.force if is_shear else board.moment
    shear = board.let(
        "V" if is_shear else "M",
        outside,
        unit,
        heading="The panel shear" if is_shear else "The moment",
        of="/".join(bar.name for bar in panel),
    )
    terms = [choice.written([pull]).left for pull in pulls]
    pulled = int(coefficient(PlannedEquation("", terms[0]), forces[0]) * shear.number > 0)
    taut, pushed = forces[pulled], forces[1 - pulled]
    if statics.structure.method == "tension diagonals":
        board.state(f"This shear would push on {panel[1 - pulled].name}, so it goes slack:", [pushed])
        board.solve(PlannedEquation(heading, shear + terms[pulled]))
    else:
        board.write(f"This shear stretches {panel[pulled].name}. Write {pushed.symbol} as −{taut.symbol}.")
        opposite = choice.written([replace(pulls[1 - pulled], value=taut)]).left
        board.solve(PlannedEquation(heading, shear + terms[pulled] - opposite))
        board.define(pushed, -taut, "Equal and opposite")
    statics.narrator.used.setdefault(body, []).append(choice)


def _together(statics: HingedStatics, panels: Sequence[Panel]) -> None:
    """Where no one cut isolates a panel, its assumption joins the equations of the joints."""
    board = statics.board
    pairs = [_forces(statics, panel) for panel in panels]
    board.step("The diagonals, with all the joints", "No single cut isolates these panels.")
    board.write(
        "No single cut isolates these panels, so their assumptions are solved with the equations of every "
        "joint."
    )
    balances: list[PlannedEquation] = []
    for body in statics.parts_with_pins:
        actions = body.held_by + body.loads()
        title = statics.narrator.title(body)
        balances += (
            b._replace(heading=f"{title}: {b.heading}")
            for b in (choice.written(actions) for choice in body.basic_choices)
        )
    unknowns = list(dict.fromkeys(value for balance in balances for value in balance.unknowns))
    rules = [PlannedEquation("Equal and opposite", first + second) for first, second in pairs]
    chosen, found = _solved([*rules, *balances], unknowns)
    for _ in range(len(pairs) + 5) if statics.structure.method == "tension diagonals" else ():
        rules = [PlannedEquation("Slack", min(pair, key=found.__getitem__)) for pair in pairs]
        chosen, found = _solved([*rules, *balances], unknowns)
        if min(found[force] for pair in pairs for force in pair) >= -1e-9 * max(map(abs, found.values())):
            board.write(
                "Slacken the diagonal that would be pushed in each panel. The others come out in tension."
            )
            break
    board.solve(*chosen)


def _solved(
    balances: Sequence[PlannedEquation], unknowns: Sequence[Value]
) -> tuple[list[PlannedEquation], dict[Value, float]]:
    """Choose as many independent equations as there are unknowns, and solve them without writing a step."""
    matrix = np.array([[coefficient(b, v) if v in b.unknowns else 0.0 for v in unknowns] for b in balances])
    rows = list(independent_rows(matrix, 1e-7))
    if len(rows) < len(unknowns):
        raise NoHandRouteError("the assumptions leave some bar's force open")
    rests = [-evaluate(balances[row].left, _known_only)[0] for row in rows]
    return [balances[row] for row in rows], dict(
        zip(unknowns, np.linalg.solve(matrix[rows], rests), strict=True)
    )


def _known_only(leaf: Number | Value) -> tuple[float, ...]:
    return (0.0,) if isinstance(leaf, Value) and not leaf.is_known else exactly(leaf)
