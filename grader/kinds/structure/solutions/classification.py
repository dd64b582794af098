"""Determinacy and stability: the count, where the redundancy lies, and then the geometry."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator

import numpy as np

from grader.core.prose import counted, listed
from grader.drawing import sketches
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.degrees import folds, rigid_motions
from grader.mechanics.model import Vector
from grader.mechanics.truss_types import truss_type
from grader.writing.algebra import Number, Value, given
from grader.writing.board import Board
from grader.writing.steps import Points

from . import truss_growth


def work(board: Board, parts: list[str]) -> None:
    analysis = board.variant.analysis
    aspects = {
        part: query.aspect
        for part in parts
        if isinstance(query := board.variant.queries[part], q.Classification)
    }
    if set(aspects.values()) != {"truss type"}:
        surplus = _count(board, analysis)
        degree = round(surplus.number)
        results: dict[str, str | int] = {"degree": degree}
        is_split = not {"external degree", "internal degree"}.isdisjoint(aspects.values())
        if not analysis.stability.is_stable and analysis.structure.balanced:
            surplus = _without_idle_equations(board, analysis, surplus)
            results["degree"] = round(surplus.number)
        if is_split or (analysis.stability.is_stable and (surplus.number or folds(analysis))):
            results |= _locate_redundancy(board, analysis, surplus)
        board.step(
            "Stability",
            "A count cannot prove stability. Could the whole, or any part, move without straining a member?",
        )
        if analysis.stability.is_stable:
            _explain_stable(board, analysis, degree)
        else:
            _explain_unstable(board, analysis, degree)
        verdict = (
            "unstable" if not analysis.stability.is_stable else "indeterminate" if degree else "determinate"
        )
        results |= {"determinacy": verdict, "instability": analysis.stability.cause}
        for part, aspect in aspects.items():
            if aspect in results:
                board.answer(part, results[aspect])
    if typed := [part for part, aspect in aspects.items() if aspect == "truss type"]:
        name = truss_growth.explain(board, analysis.structure)
        for part in typed:
            board.answer(part, name)


def _count(board: Board, analysis: Analysis) -> Value:
    structure, equations = analysis.structure, analysis.equations
    board.step(
        "Count the unknowns and the equations", "Count the unknown forces, then the equations of equilibrium."
    )
    supports = tuple(support.joint for support in structure.supports)
    board.write(sketches.Sketch(structure, "The loads play no part in the count", supports=supports))
    held = Counter(column.support for column in equations.reactions)
    sources = listed(f"{count} at {support.joint} ({support.type})" for support, count in held.items())
    members, joints, reactions = len(structure.members), len(structure.joints), len(equations.reactions)
    r, j = given("r", reactions), given("j", joints)
    facts = [f"r = {counted(reactions, 'reaction')}" + f": {sources}" * bool(held)]
    conditions = _conditions(analysis)
    if structure.kind == "truss":
        facts += [f"b = {counted(members, 'bar')}, each with one unknown force"]
        facts += [f"j = {counted(joints, 'joint')}, each with {structure.dimensions} equations"]
        names = "b + r", f"{structure.dimensions}j"
        unknowns, available = given("b", members) + r, structure.dimensions * j
    elif _is_a_chain(analysis, conditions):
        passed = {joint: 3 - count for joint, count in conditions.items()}
        if passed:
            inner = listed(f"{count} at {joint}" for joint, count in passed.items())
            facts = [
                f"r = {reactions + sum(passed.values())} unknowns: {sources}; and between the parts, {inner}"
            ]
        facts += [f"n = {counted(len(passed) + 1, 'rigid part')}, with 3 equations{' each' * bool(passed)}"]
        names = "r", "3n"
        unknowns, available = given("r", reactions + sum(passed.values())), 3 * given("n", len(passed) + 1)
    else:
        where = listed(f"{count} at {joint}" for joint, count in conditions.items())
        facts += [
            f"m = {counted(members, 'member')}, each with 3 unknowns",
            f"j = {counted(joints, 'joint')}, each with 3 equations",
        ]
        released = f"{counted(conditions.total(), 'equation')} of condition"
        facts += [f"e_{{c}} = {released}" + f", from hinges and releases: {where}" * bool(conditions)]
        names = "3m + r", "3j + e_{c}"
        unknowns, available = 3 * given("m", members) + r, 3 * j + given("e_{c}", conditions.total())
    board.write(Points(tuple(facts)))
    first = board.let(names[0], unknowns, heading="Unknowns")
    second = board.let(names[1], available, heading="Equations")
    surplus = board.let("i", Number(first.number) - Number(second.number), heading="Surplus")
    if surplus.number < 0:
        board.write("There are fewer unknowns than equations, so some loads cannot be held.")
    elif surplus.number:
        board.write(f"If it is stable, it is indeterminate to degree {round(surplus.number)}.")
    else:
        board.write("The two are equal, so if it is stable it is determinate.")
    return surplus


def _conditions(analysis: Analysis) -> Counter[str]:
    """The equations of condition at each joint.

    There is one fewer than the number of pieces that turn freely there, plus one for each sliding release.
    """
    turning = Counter(joint for joint, _ in analysis.equations.turn_row)
    sliding = Counter(release.joint for release in analysis.structure.releases if release.free != "moment")
    return turning - Counter(turning.keys()) + sliding


def _is_a_chain(analysis: Analysis, conditions: Counter[str]) -> bool:
    """Whether the structure is a chain of n rigid parts, so that r can be compared with 3n."""
    structure = analysis.structure
    clamped = {support.joint for support in structure.supports if support.holds_moment}
    return (
        structure.kind in ("beam", "arch")
        and len(structure.members) == len(structure.joints) - 1
        and all(len(structure.members_at[joint]) == 2 and joint not in clamped for joint in conditions)
    )


def _without_idle_equations(board: Board, analysis: Analysis, surplus: Value) -> Value:
    free = len(analysis.stability.mechanisms)
    board.write(
        f"The supports leave {counted(free, 'movement')} free, which these loads do not drive. "
        "Each makes one equation read 0 = 0, so that equation finds nothing."
    )
    return board.let("i′", surplus + free, heading="Degree")


def _locate_redundancy(board: Board, analysis: Analysis, surplus: Value) -> dict[str, int]:
    whole, ways = rigid_motions(analysis), folds(analysis)
    board.step("External and internal redundancy")
    if ways:
        board.write(
            "Off its supports it could fold or slide in "
            f"{counted(ways, 'way')}. Each adds an equation for the "
            f"reactions to the {whole} of the whole."
        )
    else:
        board.write(f"Off its supports it is one rigid body, which has {whole} equations for its reactions.")
    reactions = given("r", len(analysis.equations.reactions), of="ext")
    outside = board.let(
        "i_{ext}", reactions - whole - ways + len(analysis.stability.mechanisms), heading="External"
    )
    inside = board.let("i_{int}", surplus - outside, heading="Internal")
    spare = "bar" if analysis.structure.kind == "truss" else "internal force"
    extras = [
        counted(round(value.number), f"redundant {noun}")
        for value, noun in ((outside, "reaction"), (inside, spare))
        if value.number
    ]
    board.write(f"So it has {listed(extras)}." if extras else "So nothing is redundant, outside or inside.")
    return {"external degree": round(outside.number), "internal degree": round(inside.number)}


def _explain_stable(board: Board, analysis: Analysis, degree: int) -> None:
    structure = analysis.structure
    if any(support.holds_moment for support in structure.supports) and structure.kind != "truss":
        outside = "The supports hold it along both axes and against turning, so the whole cannot move."
    elif structure.dimensions == 3:
        outside = (
            "The reactions hold it along all three axes, and no one line "
            "meets them all, so the whole cannot move."
        )
    else:
        outside = (
            "The reactions are neither all parallel nor all concurrent, so the whole cannot slide or turn."
        )
    if folds(analysis):
        inside = (
            "It is not rigid by itself, but each part is held by its own "
            "supports or by its neighbours, so none can move."
        )
    elif structure.kind != "truss":
        inside = "Its members are joined into one rigid body, so no part can move against another."
    elif not degree and truss_type(structure) == "complex":
        inside = (
            "With no load, every joint balances only if every bar force is zero, "
            "so by the zero-load test the bars are rigid."
        )
    else:
        inside = "The bars brace every joint, so it cannot change shape without straining one."
    verdict = f"indeterminate to degree {degree}" if degree else "determinate"
    board.write(Points((outside, inside)), f"It is stable, and statically {verdict}.")


def _explain_unstable(board: Board, analysis: Analysis, degree: int) -> None:
    structure, stability = analysis.structure, analysis.stability
    count, needed = len(analysis.equations.reactions), rigid_motions(analysis)
    is_plane = structure.dimensions == 2
    moving = [joint for joint, step in stability.mechanisms[0].items() if any(step)]
    who = f"{'joints' if len(moving) > 1 else 'joint'} {listed(moving, 8)}" if moving else "a released member"
    parallel, meeting = ("parallel", "at one point") if is_plane else ("parallel to one plane", "one line")
    reasons = {
        "partial constraint": f"A rigid body needs {needed} reactions to hold it, and "
        + (
            f"this has {count}."
            if count < needed
            else "fewer than that act on this one, since a moment is lost at a pin."
        ),
        "parallel reactions": f"The reactions are all {parallel}, so nothing resists a push across them.",
        "concurrent reactions": (
            f"The lines of the reactions all meet {meeting}, so nothing resists a moment about it."
        ),
        "internal mechanism": (
            f"The supports would hold a rigid body, but this is not one: {who} can "
            "move while no member bends or changes length."
        ),
    }
    board.write(reasons[stability.cause])
    supports = tuple(support.joint for support in structure.supports)
    marks = tuple(_concurrency(analysis)) if stability.cause == "concurrent reactions" and is_plane else ()
    if marks:
        board.write(sketches.Sketch(structure, "The lines of the reactions", supports=supports, marks=marks))
    shown = [motion for motion in stability.mechanisms if any(map(any, motion.values()))][:2]
    for number, motion in enumerate(shown, 1):
        title = (
            "How it can move" if len(shown) == 1 else f"{('One', 'Another')[number - 1]} way that it can move"
        )
        board.write(sketches.Sketch(structure, f"{title}, exaggerated", supports=supports, displaced=motion))
    board.write(
        "It is unstable" + (", although the count is met." if degree >= 0 else ", as the count showed.")
    )


def _concurrency(analysis: Analysis) -> Iterator[sketches.Mark]:
    structure = analysis.structure
    lines = [(structure.joints[support.joint], way) for support, way in analysis.equations.reactions if way]
    normals = np.array([(-way[1], way[0]) for _, way in lines])
    offsets = [normal @ place for normal, (place, _) in zip(normals, lines, strict=True)]
    point: Vector = tuple(np.linalg.lstsq(normals, offsets, rcond=None)[0].tolist())
    if math.dist(point, lines[0][0]) < 3 * structure.size:
        places = dict.fromkeys(place for place, _ in lines if math.dist(place, point) > 1e-6 * structure.size)
        yield from (sketches.Guide(place, point) for place in places)
        is_a_joint = any(
            math.dist(place, point) < 1e-6 * structure.size for place in structure.joints.values()
        )
        yield sketches.Spot(point, "" if is_a_joint or "O" in structure.joints else "O")
