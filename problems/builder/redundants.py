"""The forces that a form offers as redundants. Each is known by its phrase in the file."""

from grader.kinds.structure.redundants import as_released
from grader.kinds.structure.solutions.equilibrium.redundants import as_redundant, choose_redundants, is_idle
from grader.mechanics.model import StructureError
from grader.mechanics.primary_structure import independent_redundants, phrase_of
from grader.problem.variants import Variant
from problems.builder.asks import query_of, support_targets


def usual_redundants(variant: Variant) -> list[str]:
    structure = variant.model
    try:
        unknowns = [each for each in choose_redundants(variant.analysis) if not is_idle(structure, each)]
    except StructureError:
        return []
    phrases = [phrase_of(as_redundant(structure, unknown)) for unknown in unknowns]
    # The engine names a roller's one force without its axis.
    single = {f"reaction {each.joint}": each.asks[0].phrase for each in support_targets(structure)}
    return [single.get(phrase, phrase) for phrase in phrases]


def possible_redundants(variant: Variant) -> dict[str, str]:
    """Each force that statics alone does not give, and its name in the form."""
    structure = variant.model
    found = {
        ask.phrase: f"{ask.label.lower()} at {support.joint}"
        for support in support_targets(structure)
        for ask in support.asks
        if structure.kind != "beam" or not ask.phrase.endswith(" x")
    }
    for name, start, _, is_bar in structure.members:
        is_inner = sum(not each.is_bar for each in structure.members_at[start]) > 1
        if is_bar:
            found[f"force {name}"] = f"force in {name}"
        elif is_inner and start not in structure.hinges:
            found[f"moment in {name} at {start}"] = f"moment in {name} at {start}"
    return {phrase: words for phrase, words in found.items() if releasable(variant, [phrase])}


def releasable(variant: Variant, phrases: list[str]) -> list[str]:
    """Each that can be released as well as those kept before it."""
    by_force = {as_released(variant.model, query_of(variant, phrase)): phrase for phrase in phrases}
    return [by_force[force] for force in independent_redundants(variant.analysis, by_force)]
