"""Why a truss is simple, compound or complex."""

from __future__ import annotations

from collections import Counter
from itertools import combinations

from grader.core.prose import listed
from grader.drawing import sketches
from grader.mechanics.model import Structure
from grader.mechanics.truss_types import truss_type
from grader.writing.board import Board
from grader.writing.steps import Points

#: Each joint in the order that it is added, with the joints that it is tied to. The first three have none.
Growth = dict[str, list[str]]


def explain(board: Board, structure: Structure) -> str:
    name, ties = truss_type(structure), structure.dimensions
    rule = f"a triangle, grown by {'two' if ties == 2 else 'three'} bars and one joint at a time"
    board.step("Type of truss", f"A simple truss is {rule}. Can this one be built so?")
    board.write(f"A simple truss is {rule}.")
    needed = ties * len(structure.joints) - 3 * (ties - 1)
    growths = _growths(structure)
    if len(structure.members) != needed:
        board.write(
            "That, or joining such trusses rigidly, would give "
            f"{len(structure.joints)} joints exactly {needed} bars. "
            f"This truss has {len(structure.members)}, so it is neither simple nor compound."
        )
    elif name == "simple":
        _explain_simple(board, structure, max(growths, key=len, default={}))
    elif name == "compound":
        _explain_compound(board, structure, growths)
    else:
        largest = max(growths, key=len, default={})
        reach = (
            f"Growing gets no further than joints {listed(largest)}"
            if largest
            else "This one has no triangle to start from"
        )
        board.write(
            f"{reach}, and no rigid parts are joined by three bars, by a joint and a bar, or by three joints."
        )
    return name


def _growths(structure: Structure) -> list[Growth]:
    """The largest simple trusses within the structure, each grown from a triangle by one joint at a time."""
    near = {joint: [bar.other(joint) for bar in bars] for joint, bars in structure.members_at.items()}
    found: list[Growth] = []
    for joint, others in near.items():
        for triangle in ((joint, *pair) for pair in combinations(others, 2) if pair[1] in near[pair[0]]):
            if not any(growth.keys() >= set(triangle) for growth in found):
                growth: Growth = {corner: [] for corner in triangle}
                waiting = [other for corner in triangle for other in near[corner]]
                for new in waiting:
                    ties = [other for other in near[new] if other in growth]
                    if new not in growth and len(ties) >= structure.dimensions:
                        growth[new] = ties
                        waiting += near[new]
                found = [earlier for earlier in found if not earlier.keys() <= growth.keys()] + [growth]
    return found


def _explain_simple(board: Board, structure: Structure, growth: Growth) -> None:
    lines = [f"Start with the triangle {', '.join(list(growth)[:3])}."] * bool(growth)
    for joint, ties in growth.items():
        if bars := [bar.name for bar in structure.members_at[joint] if bar.other(joint) in ties]:
            lines.append(f"Add joint {joint} with {listed(bars)}.")
    if len(lines) > 12:
        lines[10:] = [f"Carry on in the same way as far as {list(growth)[-1]}."]
    board.write(Points(tuple(lines)), "That uses every bar and every joint.")


def _explain_compound(board: Board, structure: Structure, growths: list[Growth]) -> None:
    joining = [
        bar.name for bar in structure.members if not any(growth.keys() >= set(bar.span) for growth in growths)
    ]
    shared = [
        joint
        for joint, count in Counter(joint for growth in growths for joint in growth).items()
        if count > 1
    ]
    links = [
        f"{noun}{'s' * (len(names) > 1)} {listed(names)}"
        for noun, names in (("joint", shared), ("bar", joining))
        if names
    ]
    board.write(
        "No triangle grows into the whole of this one. It holds these simple trusses:",
        Points(tuple(f"joints {listed(growth)}" for growth in growths)),
        f"They are joined rigidly by {', and by '.join(links)}.",
    )
    if joining:
        picked: dict[str, sketches.Role] = dict.fromkeys(joining, "known")
        board.write(sketches.Sketch(structure, "The joining bars are picked out", highlights=picked))
