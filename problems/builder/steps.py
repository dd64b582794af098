"""The steps of each method that a form offers as questions."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations_with_replacement

from grader.mechanics.end_moments.framework import framework_of, why_no_framework
from grader.mechanics.model import Span, Structure, StructureError
from grader.mechanics.stiffness.system import system_of
from grader.problem.variants import Variant
from problems.builder.asks import Ask, Group, Target, Turn, support_targets
from problems.builder.displacements import rotation

#: A larger matrix has too many entries to list.
MOST_LISTED_FREEDOMS = 6
#: Nobody assembles more members than this by hand, and trying each one's matrix would slow the form.
MOST_ASSEMBLED_MEMBERS = 25


def degrees(structure: Structure, offered: set[str]) -> Group:
    asks = [Ask("degree", "Degree of indeterminacy", "degree")]
    if structure.kind in ("truss", "frame"):
        asks += [
            Ask(f"{word}_degree", f"{word.title()} degree", f"{word} degree")
            for word in ("external", "internal")
        ]
    if structure.kind != "arch":
        asks.append(Ask("kinematic_degree", "Kinematic degree", "kinematic degree"))
    if structure.kind == "frame":
        asks.append(Ask("sway_degree", "Number of sways", "sway degree"))
    target = Target("Whole structure", [ask for ask in asks if ask.name not in offered])
    return Group("Degrees of indeterminacy", [target], Turn.DEGREES, is_folded=True)


def end_moments(variant: Variant, method: str, offered: set[str]) -> list[Group]:
    """The end moments, after the steps of slope-deflection or moment distribution if either is the method."""
    if why_no_framework(variant.model):
        return []
    framework = framework_of(variant.analysis)

    def at_each_end(title: str, symbol: str, phrase: str) -> Target:
        ends = framework.ends
        return Target(title, [Ask(f"{symbol}_{e.start}{e.end}", _end(e), f"{phrase} {e.name}") for e in ends])

    final = at_each_end("End moments, clockwise", "EM", "end moment")
    targets = [at_each_end("Fixed-end moments", "FEM", "fixed-end moment")]
    if method == "moment distribution":
        table = Ask("table", "Fill in the distribution table", "moment distribution table")
        targets += [
            at_each_end("Distribution factors", "DF", "distribution factor"),
            Target("Table", [table]),
        ]
    elif method == "slope-deflection":
        joints = dict.fromkeys(node.joint for node in framework.free_nodes if not node.toward)
        turns = [replace(rotation(joint), label=f"At {joint}") for joint in joints]
        targets.append(Target("Rotations of the joints", [ask for ask in turns if ask.name not in offered]))
        chords = [
            Ask(
                f"psi_{span.start}{span.end}",
                f"Of {span.name}",
                f"chord rotation {span.name}",
                movement="other",
            )
            for span in framework.spans
            if any(sway.movement.chord(span) for sway in framework.linkage.sways)
        ]
        targets.append(Target("Chord rotations", chords))
    else:
        return [Group("End moments", [final], Turn.STEPS, is_folded=True)]
    return [Group(f"Steps of {method}", [*(each for each in targets if each.asks), final], Turn.STEPS)]


def _end(end: Span) -> str:
    return f"{end.name} at {end.start}"


def force_method(structure: Structure, redundants: list[str]) -> list[Group]:
    numbers = range(1, len(redundants) + 1)
    movements = [
        Ask(f"D{n}", f"At redundant {n}", f"primary displacement {n}", movement="other") for n in numbers
    ]
    coefficients = [
        Ask(f"f{i}{j}", f"At {i} under {j}", f"flexibility coefficient {i} {j}", movement="other")
        for i, j in combinations_with_replacement(numbers, 2)
    ]
    terms = [
        Target("Displacements of the primary structure", movements),
        Target("Flexibility coefficients", coefficients),
    ]
    forces = [ask for ask in _forces(structure) if ask.phrase not in redundants]
    cases = [_case("Under the given loads", forces, "0", "on the primary structure")]
    cases += [
        _case(f"Under unit redundant {n}", forces, str(n), f"under unit redundant {n}") for n in numbers
    ]
    return [
        Group("Steps of the force method", terms, Turn.STEPS),
        Group("Forces in the primary structure", cases, Turn.FIRST_STEPS, is_folded=True),
    ]


def stiffness_method(variant: Variant) -> list[Group]:
    if len(variant.model.members) > MOST_ASSEMBLED_MEMBERS:
        return []
    try:
        numbers = range(1, len(system_of(variant.analysis).numbering.free) + 1)
    except StructureError:
        return []
    members = [
        Target(
            f"Matrix of {name}",
            [
                Ask(f"k_local_{start}{end}", "In its own axes", f"local stiffness matrix of {name}"),
                Ask(f"k_{start}{end}", "In global axes", f"stiffness matrix of {name}"),
            ],
        )
        for name, start, end, _ in variant.model.members
    ]
    whole = [
        Ask("K", "Fill in the stiffness matrix", "stiffness matrix"),
        Ask("loads", "Fill in the joint loads", "joint load vector"),
    ]
    if len(numbers) <= MOST_LISTED_FREEDOMS:
        pairs = list(combinations_with_replacement(numbers, 2))
    else:
        pairs = [(n, n) for n in numbers]
    assembled = [
        Target("Free freedoms", whole),
        Target(
            "Entries of K", [Ask(f"K{i}_{j}", f"Row {i}, column {j}", f"stiffness {i} {j}") for i, j in pairs]
        ),
        Target("Joint loads", [Ask(f"load{n}", f"On freedom {n}", f"joint load {n}") for n in numbers]),
    ]
    return [
        Group("Steps of the stiffness method", assembled, Turn.STEPS),
        Group("Members' stiffness matrices", members, Turn.FIRST_STEPS, is_folded=True),
    ]


def virtual_work(structure: Structure, displacements: list[Target], ticked: set[str]) -> list[Group]:
    """The unit-load forces and the table for each displacement that is asked."""
    targets = []
    for place in displacements:
        for ask in (each for each in place.asks if each.unit_load):
            title = f"{place.title}: {ask.label[0].lower()}{ask.label[1:]}"
            target = _case(title, list(_forces(structure)), ask.name, f"under {ask.unit_load}")
            if place.joint and " in " not in ask.phrase:
                table = f"virtual work table for {ask.phrase}"
                target.asks.append(Ask(f"table_{ask.name}", "Fill in the table", table, movement="other"))
            if not ticked.isdisjoint([ask.name, *(step.name for step in target.asks)]):
                targets.append(target)
    return [Group("Steps of virtual work, under each unit load", targets, Turn.UNIT_LOADS)]


def _forces(structure: Structure) -> Iterator[Ask]:
    """What is found in each load case."""
    for support in support_targets(structure):
        yield from (replace(ask, label=f"{ask.label} at {support.joint}") for ask in support.asks)
    for member in structure.members:
        name, key = member.name, member.start + member.end
        if member.is_bar:
            yield Ask(key, f"Force in {name}", f"force {name}")
        else:
            yield Ask(f"Mx_{key}", f"Moment along {name}", f"moment function in {name}")


def _case(title: str, forces: list[Ask], suffix: str, case: str) -> Target:
    return Target(title, [Ask(f"{ask.name}_{suffix}", ask.label, f"{ask.phrase} {case}") for ask in forces])
