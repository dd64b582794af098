"""Refusing a file where the key would ignore something that the file gives.

These checks run when a key is worked out, and not when a variant is opened with its stored key. A check added
here therefore never locks students out of a problem that an earlier release published. What a file gives that
is merely unused is a warning instead: see `cautions.unused`.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from grader.core.angles import unit_vector
from grader.core.errors import ProblemError, quoted
from grader.core.files.nodes import NOTHING, Node
from grader.kinds.structure.loads.support_movement import why_not_held
from grader.mechanics import queries as q
from grader.mechanics.approximate.fitting_loads import FOR_SIDEWAYS_LOADS, require_fitting_loads
from grader.mechanics.curved.arches import chain
from grader.mechanics.model import Gradient, Imposed, Section, Structure, StructureError, SupportMovement
from grader.mechanics.moving_loads.influence import travelling_loads

from .sections import refuse_contradictions, refuse_incomplete
from .stiffness_gaps import depends_on_stiffness, require_stiffness

if TYPE_CHECKING:
    from grader.problem.variants import Variant

    from .blueprint import Blueprint


def check_description(variant: Variant) -> None:
    """Before solving, so that the author hears of the cause and not of its consequences."""
    blueprint, structure = variant.plan.subject, variant.model
    fields = blueprint.fields
    _check_supports(fields, structure)
    if len(blueprint.sections) > 1:
        refuse_contradictions(blueprint.sections, structure, variant.values)
    refuse_incomplete(blueprint.sections, structure)
    _check_imposed(variant, fields, structure)
    if structure.is_curved:
        _check_hinges(fields, blueprint, structure)
        _check_members(fields, blueprint, structure)
        _check_curved_loads(fields, structure)
    if structure.crossings:
        _check_crossings(variant, fields["crossings"], structure)
    if structure.inflection is not None and _asks_for_forces(variant):
        _check_inflection(fields["inflection"], structure)
    if structure.moving:
        _check_moving(variant, fields)


def check_answers(variant: Variant) -> None:
    structure = variant.model
    if structure.kind in ("beam", "frame") or structure.sections:
        for ask, query in variant.every_query:
            try:
                require_stiffness(variant, query)
            except StructureError as error:
                raise ask.error(str(error)) from None
        if variant.analysis.is_approximate and structure.kind == "frame":
            _check_method(variant, structure)


def _asks_for_forces(variant: Variant) -> bool:
    return any(not isinstance(query, q.Classification) for _, query in variant.every_query)


def _check_supports(fields: Mapping[str, Node], structure: Structure) -> None:
    written = fields.get("supports", NOTHING).entries()
    for support in structure.supports:
        node = written.get(support.joint, NOTHING)
        if node.value == "none":
            raise node.error(
                f"this {structure.kind} needs a support at each end, "
                f"so the support at {node.key} cannot be “none”"
            )
        if not isinstance(node.value, dict) or "holds" not in node.value:
            continue
        where = f"the support at {support.joint}, {quoted(str(node))},"
        if structure.dimensions == 3:
            if "angle" in node.value:
                raise node.error(f"{where} has both holds and angle; keep the one that you mean")
        elif support.type.holds_every_direction:
            raise node.error(f"{where} holds both x and y, whatever holds says; for one force, use a roller")
        elif unit_vector(support.angle)["x" in str(node.value["holds"]).lower()]:
            raise node.error(f"{where} acts along {support.angle:g}°, not as holds says; give angle alone")


def _check_imposed(variant: Variant, fields: Mapping[str, Node], structure: Structure) -> None:
    for load in structure.loads:
        if not isinstance(load, Imposed):
            continue
        why = ""
        if variant.analysis.is_funicular:
            why = "a cable or a funicular arch is solved for forces only, not for heat, misfit or settlement"
        elif isinstance(load, SupportMovement):
            why = why_not_held(structure, load)
        elif isinstance(load, Gradient) and structure.sections.get(load.member, Section()).rigid:
            why = f"a gradient would bend {load.member}, which is rigid"
        if why:
            raise ProblemError(why, fields["loads"].key_line)


def _check_hinges(fields: Mapping[str, Node], blueprint: Blueprint, structure: Structure) -> None:
    if "hinges" not in fields or blueprint.geometry.is_funicular:
        return
    node = fields["hinges"]
    for support in structure.supports:
        if support.holds_moment and support.joint in blueprint.hinges:
            raise node.error(
                f"{support.joint} is a hinge, but its support is {support.type}; make that a pin"
            )


def _check_members(fields: Mapping[str, Node], blueprint: Blueprint, structure: Structure) -> None:
    ends = {chain(structure)[0], chain(structure)[-1]}
    for item in fields.get("members", NOTHING).each():
        for span in blueprint.names.span_list(item):
            if not structure.member_between(*span) and set(span) != ends:
                raise item.error(
                    f"the joints of this {structure.kind} are joined left to right, "
                    "so it cannot have the member "
                    f"{span.name}. For cords that meet at a point, use kind: truss"
                )


def _check_curved_loads(fields: Mapping[str, Node], structure: Structure) -> None:
    for load in fields.get("loads", NOTHING).each():
        if "projected" in load.entries() and not load.entries()["projected"].flag():
            raise load.error(
                f"the load {quoted(str(load))} is per length of the curve, which is not supported. "
                f"Loads on this {structure.kind} are per horizontal length"
            )


def _check_crossings(variant: Variant, node: Node, structure: Structure) -> None:
    seen = set()
    for joint, members in structure.crossings:
        for member in structure.members_at[joint]:
            if member.name not in members:
                continue
            where = f"{member.name} is one rigid piece with other members at {joint}"
            if (member, joint) in seen:
                raise node.error(f"{where}, in two crossings; list all of that piece in one")
            if (member.name, joint, "moment") in structure.releases:
                raise node.error(f"{where}, but releases frees its moment there; keep the one that you mean")
            if member.is_bar and any(
                depends_on_stiffness(variant.analysis, x) for _, x in variant.every_query
            ):
                raise node.error(f"{where}, but a bar cannot bend; list it in members, not in bars")
            seen.add((member, joint))


def _check_inflection(node: Node, structure: Structure) -> None:
    """The figure tells students where these points are, so the key must have them there."""
    if structure.method not in FOR_SIDEWAYS_LOADS:
        raise node.error(
            "inflection sets the points of no moment of method: portal or method: cantilever. "
            "Choose one of those methods, or leave inflection out"
        )
    if not any(support.holds_moment and structure.is_rigid(support.joint) for support in structure.supports):
        raise node.error(
            "inflection is for partly fixed bases, but these are pinned, so their moment is zero. "
            "Make the bases fixed, or leave inflection out"
        )


def _check_moving(variant: Variant, fields: Mapping[str, Node]) -> None:
    """The figure shows the moving load, so a student would count it."""
    standing = [ask for ask, x in variant.every_query if q.counts_standing_loads(x) and not q.moves_a_load(x)]
    queries = [query for _, query in variant.every_query]
    if standing and not (fields.get("loads", NOTHING).each() and any(map(q.moves_a_load, queries))):
        raise standing[0].error(
            "this part counts only the fixed loads, and would ignore the moving load that the figure shows. "
            "Ask for “max of …” "
            "or “absolute max moment”, or leave moving out"
        )


def _check_method(variant: Variant, structure: Structure) -> None:
    queries = [query for _, query in variant.every_query]
    try:
        if any(map(q.counts_standing_loads, queries)):
            require_fitting_loads(structure, structure.loads)
        if any(map(q.moves_a_load, queries)):
            require_fitting_loads(structure, travelling_loads(structure))
    except StructureError as error:
        raise ProblemError(str(error), variant.problem.fields["method"].key_line) from None
