"""What a structure's file gives that no key uses. Where that makes a key wrong, `refusals` refuses it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from grader.core.files.nodes import NOTHING, Node
from grader.kinds.structure.methods.table import METHODS
from grader.kinds.structure.reading.sections import PROPERTIES
from grader.kinds.structure.reading.stiffness_gaps import depends_on_stiffness
from grader.kinds.structure.redundants import chosen_redundants, rests_on_redundants
from grader.kinds.structure.stiffness_terms import shows_numbering
from grader.mechanics import queries as q
from grader.mechanics.matrix.loading import per_length
from grader.mechanics.model import APPROXIMATE_METHODS, DistributedLoad, Gradient, LengthChange, Structure
from grader.mechanics.rigidities import bends, stretches
from grader.problem.parts import Part
from grader.problem.variants import Variant

_WITHOUT_REDUNDANTS = ("slope-deflection", "moment distribution", "stiffness")


def unused(variant: Variant) -> Iterator[str]:
    problem, structure = variant.problem, variant.model
    fields, queries = variant.plan.subject.fields, [query for _, query in variant.every_query]
    if all(isinstance(query, q.Classification) for query in queries) or variant.analysis.is_funicular:
        if problem.method in APPROXIMATE_METHODS:
            yield f"The {problem.method} method is not used: no answer here rests on its assumptions."
        if "inflection" in fields:
            yield "inflection is not used, because no part asks for a force."
    if why := _why_no_method(variant, structure):
        yield f"method: {problem.method} is not used by the worked solution, because {why}."
    if structure.balanced and variant.analysis.stability.is_stable:
        yield "balanced is not used, because the supports leave no movement free."
    if structure.in_terms_of and not any(map(_is_in_terms, variant.parts.values())):
        yield f"in_terms_of is not used, because no answer here depends on {structure.in_terms_of}."
    if shows_numbering(queries) and any(isinstance(query, q.KinematicDegree) for query in queries):
        yield "The figure numbers the freedoms, which gives away how many there are."
    yield from _redundants(variant, queries)
    yield from _loads(fields, structure, queries)
    yield from _supports(fields, structure)
    yield from _connections(fields, structure)
    # The figure lists the sections, so a formula may rely on them.
    if structure.sections and not any(ask.formula for ask in variant.asks.values()):
        yield from _sections(variant, structure, queries)


def _redundants(variant: Variant, queries: list[q.Query]) -> Iterator[str]:
    if not chosen_redundants(variant):
        return
    method, is_asked = variant.model.method, any(map(rests_on_redundants, queries))
    if method in _WITHOUT_REDUNDANTS and not is_asked:
        yield f"redundants is not used: method: {method} releases none, and no part asks about them."
    if (is_asked or method == "force") and q.Classification("degree") in queries:
        yield "The figure lists the redundants, which gives away the degree of indeterminacy."


def _is_in_terms(part: Part) -> bool:
    """A formula, a drawing or a table may rest on a displacement without having its unit."""
    return (
        bool(part.unit.rigidity or part.unit.multiple_of)
        or part.query is None
        or part.kind not in ("number", "count", "choice")
    )


def _why_no_method(variant: Variant, structure: Structure) -> str:
    """Of the methods that only choose the worked solution."""
    method = structure.method
    if method is None or method in APPROXIMATE_METHODS:
        return ""
    if structure.is_curved and not (
        method in ("force", "virtual work") and not variant.analysis.is_funicular
    ):
        return "cables and arches have a method of their own"
    return METHODS[method].why_unused(variant)


def _loads(fields: Mapping[str, Node], structure: Structure, queries: list[q.Query]) -> Iterator[str]:
    if structure.loads and not any(map(q.counts_standing_loads, queries)):
        yield "loads is not used: a classification, an influence line or a unit-load case ignores them."
    for load in structure.loads:
        if isinstance(load, DistributedLoad) and per_length(structure, load) < 1e-9:
            yield (
                f"The projected load on {load.span.name} is zero, because it acts along the member, "
                "which has no projected length in that direction."
            )
    if structure.moving:
        if not any(isinstance(query, q.MovingExtreme | q.AbsoluteMaximum) for query in queries):
            yield "moving is not used: only “max of …”, “min of …” and “absolute max …” count it."
        if "both_ways" in fields["moving"].entries() and len(structure.moving.axles) < 2:
            yield "both_ways is not used, because it is for a train of two or more axles."
    if structure.deck and not any(map(q.moves_a_load, queries)):
        yield "deck is not used: it carries only moving loads and the unit load of an influence line."


def _supports(fields: Mapping[str, Node], structure: Structure) -> Iterator[str]:
    written = fields.get("supports", NOTHING).entries()
    for support in structure.supports:
        node = written.get(support.joint, NOTHING)
        if support.type.holds_every_direction and node.is_mapping and "angle" in node.entries():
            yield f"The angle at {support.joint} is not used, because that support holds in every direction."
        if support.holds_moment and (structure.kind == "truss" or not structure.is_rigid(support.joint)):
            yield (
                f"The {support.type} support at {support.joint} holds no member against turning, "
                "because every member there is pinned."
            )


def _connections(fields: Mapping[str, Node], structure: Structure) -> Iterator[str]:
    if structure.is_curved:
        if "members" in fields:
            tie = " A tie is listed in bars." * (structure.kind == "arch")
            yield (
                f"members is not used, because this {structure.kind}'s joints are joined left to right.{tie}"
            )
        if "hinges" in fields and structure.shape == "funicular":
            yield "hinges is not used, because a funicular arch has no moment anywhere."
    held = {support.joint for support in structure.supports if support.holds_moment}
    for joint, members in structure.crossings:
        if len(members) == len(structure.members_at[joint]) and joint not in structure.hinges | held:
            yield f"The crossing at {joint} is not used, because no other member is pinned to it there."
    for name, joint, free in structure.releases:
        member = next(member for member in structure.members_at[joint] if member.name == name)
        if free == "moment" and (member.is_bar or joint in structure.hinges):
            yield f"The release of {name} at {joint} is not used, because that end is pinned already."


def _sections(variant: Variant, structure: Structure, queries: list[q.Query]) -> Iterator[str]:
    given = {
        name: [member for member in structure.members if getattr(structure.section(member), name)]
        for name in (*PROPERTIES, "rigid", "secant")
    }
    is_printed = structure.method == "stiffness"
    if not (is_printed or any(depends_on_stiffness(variant.analysis, query) for query in queries)):
        idle = [name for name, members in given.items() if members]
        # Heat cannot be applied without alpha, and the cantilever method weighs the columns by their areas.
        needed = ["alpha"] * _is_heated(structure) + ["A"] * (structure.method == "cantilever")
        needed += ["depth"] * _has_gradient(structure)
        if idle := [name for name in idle if name not in needed]:
            yield f"sections gives {', '.join(idle)}, which no answer here depends on."
        return
    if given["alpha"] and not _is_heated(structure):
        yield "alpha in sections is not used, because no member is heated."
    if given["depth"] and not _has_gradient(structure):
        yield "depth in sections is not used, because no member has a temperature gradient."
    if given["G"] and not given["shear_area"]:
        yield "G in sections is not used: a member deforms in shear only when it has a shear_area as well."
    for name in ("I", "EI", "shear_area", *["relative"] * (structure.kind != "truss")):
        if given[name] and not any(bends(structure, member) for member in given[name]):
            yield f"{name} in sections is not used, because a bar does not bend."
    for name in ("A", "EA"):
        if given[name] and not any(stretches(structure, member) for member in given[name]):
            yield f"{name} in sections is not used: members stretch only when sections gives I as well."


def _is_heated(structure: Structure) -> bool:
    is_warmed = any(isinstance(load, LengthChange) and load.heat for load in structure.loads)
    return is_warmed or _has_gradient(structure)


def _has_gradient(structure: Structure) -> bool:
    return any(isinstance(load, Gradient) for load in structure.loads)
