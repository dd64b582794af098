"""What an author should know about a problem that can be published."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence

from grader.problem import Part, Problem, printing

from .report import Spread, Trial

#: A choice has few options, so one of them is right for many students however well it varies.
_COMMON_CHOICE = 0.75


def _words(part: Part, trials: Sequence[Trial]) -> list[str]:
    keys = (trial.answers[part.name] for trial in trials)
    return [(", ".join(key) or "none") if part.kind == "members" else str(key) for key in keys]


def _parts(problem: Problem, trials: Sequence[Trial]) -> Iterator[Part]:
    """The parts that are of one kind in every variant; a choice of words can change what is asked."""
    for name, part in problem.variant_with(trials[0].parameters).parts.items():
        if all(type(trial.answers.get(name)) is type(part.key) for trial in trials):
            yield part


def spreads(problem: Problem, trials: Sequence[Trial]) -> dict[str, Spread]:
    found = {}
    for part in _parts(problem, trials) if trials else ():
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
    terms: list[float] = (
        key if part.kind == "function" else [term for piece in key["pieces"] for term in piece]
    )
    return max(terms, key=abs)


def cautions(problem: Problem, trials: Sequence[Trial], tried: int, students: int | None) -> list[str]:
    found = []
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
        found += [text for part in _parts(problem, trials) if (text := _hardly_varies(part, trials))]
    return found


def _hardly_varies(part: Part, trials: Sequence[Trial]) -> str | None:
    if part.kind == "number":
        keys = sorted(trial.answers[part.name] for trial in trials)
        margins = [max(part.tolerance.relative * abs(key), part.tolerance.absolute) for key in keys]
        lows = sorted(key - margin for key, margin in zip(keys, margins, strict=True))
        highs = sorted(key + margin for key, margin in zip(keys, margins, strict=True))
        # A value that passes for over half the variants passes for the middle one.
        middle, margin = keys[len(keys) // 2], max(margins)
        near = set(keys[bisect_left(keys, middle - 2 * margin) : bisect_right(keys, middle + 2 * margin)])
        count, key = max((bisect_right(lows, key) - bisect_left(highs, key), key) for key in near)
        value, most = printing.quantity(key, part.unit, 3), 0.5
    elif part.kind in ("count", "choice", "members"):
        (value, count), most = Counter(_words(part, trials)).most_common(1)[0], _COMMON_CHOICE
    else:
        return None
    if count <= most * len(trials):
        return None
    return f"{part.name} hardly varies: “{value}” is right for {count / len(trials):.0%} of the variants."
