"""What an author should know about a problem that can be published."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

import numpy as np

from grader.core import printing
from grader.problem.parts import Part
from grader.problem.problems import Problem
from grader.problem.variants import Variant

from .cable_supports import cable_cautions
from .hand_work import hand_cautions
from .report import Spread, Trial

#: A choice has few options, so one of them is right for many students however well it varies.
_COMMON_CHOICE = 0.75


def _words(part: Part, trials: Sequence[Trial]) -> list[str]:
    keys = (trial.answers[part.name] for trial in trials)
    return [(", ".join(key) or "none") if part.kind == "members" else str(key) for key in keys]


def steady_parts(example: Variant, trials: Sequence[Trial]) -> list[Part]:
    """The parts whose key has the same type in every variant. A word in `vary` can change what is asked."""
    kinds = {trial.plan: trial.answers for trial in trials}.values()
    return [
        part
        for name, part in example.parts.items()
        if all(type(keys.get(name)) is type(part.key) for keys in kinds)
    ]


def spreads(parts: Sequence[Part], trials: Sequence[Trial]) -> dict[str, Spread]:
    found = {}
    for part in parts:
        if part.kind == "number":
            found[part.name] = Spread.of_numbers(
                part.label, part.unit.name, [t.answers[part.name] for t in trials]
            )
        elif part.kind in ("count", "choice", "members"):
            found[part.name] = Spread.of_words(part.label, _words(part, trials))
        elif part.kind in ("function", "diagram"):
            peaks = [_largest_term(part, trial) for trial in trials]
            found[part.name] = Spread.of_numbers(f"{part.label}: its largest coefficient", "", peaks)
    return found


def _largest_term(part: Part, trial: Trial) -> float:
    key = trial.answers[part.name]
    terms: list[float] = [term for piece in key["pieces"] for term in piece] if isinstance(key, dict) else key
    return max(terms, key=abs)


def cautions(
    problem: Problem, parts: Sequence[Part], trials: Sequence[Trial], tried: int, students: int | None
) -> list[str]:
    found = list(cable_cautions(trials))
    if students and len(trials) < students:
        found.append(
            f"There are fewer usable variants ({len(trials)}) than students ({students}), so some students "
            "will share one. Widen a range in vary, or take a smaller step."
        )
    if len(trials) < tried / 2:
        found.append(
            f"Only {len(trials)} of {tried} variants are usable. A line in require can rule out the rest."
        )
    if problem.space.names:
        found += [text for part in parts if (text := _hardly_varies(part, trials))]
    return found + _working_cautions(problem, trials) + hand_cautions(problem, parts, trials)


def _working_cautions(problem: Problem, trials: Sequence[Trial]) -> list[str]:
    if problem.working.mode == "off" or not trials:
        return []
    # Only a file that asks for working should pay for loading its marker.
    from grader.marking.working.marker import coverage

    covered = coverage(problem.variant_with(trials[0].parameters))
    if covered.parts:
        return []
    said = (
        f"working is {problem.working.mode}, but none can be marked here, so the answers keep all the points."
    )
    return [f"{said} {covered.note}".strip()]


def _hardly_varies(part: Part, trials: Sequence[Trial]) -> str | None:
    if part.kind == "number":
        keys = np.sort([trial.answers[part.name] for trial in trials])
        margins = np.maximum(part.tolerance.relative * np.abs(keys), part.tolerance.absolute)
        passes = np.searchsorted(keys - margins, keys, "right") - np.searchsorted(
            keys + margins, keys, "left"
        )
        count, key = int(passes.max()), float(keys[passes.argmax()])
        value, most = printing.quantity(key, part.unit, 3), 0.5
    elif part.kind in ("count", "choice", "members"):
        (value, count), most = Counter(_words(part, trials)).most_common(1)[0], _COMMON_CHOICE
    else:
        return None
    if count <= most * len(trials):
        return None
    return f"{part.name} hardly varies: “{value}” is right for {count / len(trials):.0%} of the variants."
