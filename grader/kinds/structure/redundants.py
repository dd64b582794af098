"""The `redundants` key: the forces that the force method releases, in the author's order."""

from __future__ import annotations

from collections.abc import Callable

from grader.core.errors import quoted
from grader.core.expressions import Values
from grader.core.files.nodes import Node
from grader.core.units import LENGTH, NUMBER, RADIAN, Dimension, Unit, over_rigidity, parse_unit
from grader.mechanics import queries as q
from grader.mechanics.model import Structure, StructureError
from grader.problem.asks import QueryMaker
from grader.problem.variants import Variant

RedundantsMaker = Callable[[Structure, Values], tuple[q.Redundant, ...]]

MAX_REDUNDANTS = 12
_SENSES: dict[str | None, str] = {
    "x": "to the right",
    "y": "upward",
    "anticlockwise": "anticlockwise",
    "tension": "in tension",
    "sagging": "when sagging",
    "shear": "when it turns a segment clockwise",
}


def read_redundants(node: Node, read_phrase: Callable[[Node], QueryMaker]) -> RedundantsMaker:
    if len(node.each()) > MAX_REDUNDANTS:
        raise node.error(f"redundants lists more than the limit of {MAX_REDUNDANTS} forces")
    items = [(item, read_phrase(item)) for item in node.each() if str(item) != "none"]

    def make(structure: Structure, values: Values) -> tuple[q.Redundant, ...]:
        found = []
        for item, query in items:
            try:
                found.append(as_released(structure, query(structure, values)))
            except StructureError as error:
                raise item.error(f"the redundant {quoted(str(item))}: {error}") from None
        return tuple(found)

    return make


def as_released(structure: Structure, query: object) -> q.Redundant:
    """An arch's thrust is the pull of its tie, or else the push of its left support."""
    if isinstance(query, q.Thrust):
        ties = [member for member in structure.members if member.is_bar and structure.kind == "arch"]
        left = min((support.joint for support in structure.supports), key=structure.joints.__getitem__)
        return q.BarForce(ties[0].span) if ties else q.Reaction(left, "x")
    if not isinstance(query, q.Redundant):
        raise StructureError(
            "a redundant is one force, such as reaction B y, reaction A moment, force AC or moment in AC at B"
        )
    return query


def chosen_redundants(variant: Variant) -> tuple[q.Redundant, ...]:
    """Empty where the file leaves the choice to the solution."""
    found: tuple[q.Redundant, ...] = variant.plan.subject.redundants(variant.model, variant.values)
    return found


def rests_on_redundants(query: q.Query) -> bool:
    """Whether the answer depends on which redundants are chosen."""
    is_on_primary = isinstance(query, q.InStepCase) and bool(query.case.released)
    return is_on_primary or isinstance(query, q.FlexibilityCoefficient | q.PrimaryDisplacement)


def redundant_notes(variant: Variant) -> list[str]:
    """For the figure, where a part or the method depends on the choice."""
    chosen = chosen_redundants(variant)
    if not chosen or not (
        variant.model.method == "force" or any(map(rests_on_redundants, variant.queries.values()))
    ):
        return []
    notes = []
    for number, redundant in enumerate(chosen, 1):
        meaning = variant.meaning(redundant)
        notes.append(
            f"Redundant {number} is the {meaning.words}{_sense(variant.model, redundant, meaning.positive)}."
        )
    if any(
        isinstance(each, q.FlexibilityCoefficient | q.PrimaryDisplacement)
        for each in variant.queries.values()
    ):
        notes.append("A movement at a redundant is positive the way that the redundant acts.")
    return notes


def _sense(structure: Structure, redundant: q.Redundant, positive: str | None) -> str:
    if isinstance(redundant, q.SectionForce) and positive == "sagging":
        span = redundant.span
        if structure.kind == "frame" or structure.direction(span)[0] < 0:
            return f", positive if it compresses the left side going from {span.start} to {span.end}"
    return f", positive {_SENSES[positive]}" if positive in _SENSES else ""


def movement_unit(
    variant: Variant, *, is_rotation: bool, per: Dimension = NUMBER, rigidity: str = ""
) -> Unit:
    """Of a movement, for each unit of the force or moment `per`. `rigidity` is EI or EA, left as letters."""
    units = variant.problem.units
    if rigidity:
        size = Dimension(force=1, length=2 * (rigidity == "EI") + (not is_rotation))
        unit = units.unit(size.times(per, -1))
        return over_rigidity(unit if unit.name and unit.name[0] != "/" else _one_over(unit), rigidity)
    if not is_rotation:
        return units.unit(LENGTH.times(per, -1))
    return parse_unit(f"rad/{units.unit(per)}") if per != NUMBER else RADIAN


def _one_over(unit: Unit) -> Unit:
    return Unit(f"1{unit.name}", unit.size, unit.dimension)
