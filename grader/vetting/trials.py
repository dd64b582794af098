"""Solving many variants, and setting aside those that no student should get."""

from __future__ import annotations

import time
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from hashlib import blake2b
from itertools import islice
from typing import Any, NamedTuple

from grader.core.errors import NoVariantError, ProblemError, UnstableProblemError
from grader.core.parameters import Parameters, ParameterSpace
from grader.mechanics import queries as q
from grader.mechanics.model import StructureError
from grader.problem.problems import Problem
from grader.problem.variants import Variant

from .batches import authors_prose, has_varying_options, solve_alike
from .cable_supports import pushing_cables
from .cautions import cautions, spreads, steady_parts
from .extremes import extreme_cautions
from .oddities import likely_errors
from .report import Reason, Report, Trial

DEFAULT_LIMIT = 1000
#: A background worker cannot be interrupted, so vetting checks the time itself and stops after this long.
MAX_SECONDS = 120
_MOST_COMBINATIONS = 200_000


class SetAside(NamedTuple):
    kind: str
    #: The line of the file, or the part, that is at fault. Variants with the same kind and subject are
    #: reported together.
    subject: object
    message: str
    parameters: Parameters


def vet(
    problem: Problem,
    *,
    limit: int = DEFAULT_LIMIT,
    students: int | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> Report:
    deadline = time.monotonic() + MAX_SECONDS
    drawn, is_complete = _candidates(problem.space, limit, deadline)
    trials: list[Trial] = []
    aside: list[SetAside] = []
    checked_plans: dict[int, Variant] = {}
    quick: dict[int, Trial] | None = None
    for done, values in enumerate(drawn):
        if progress and done % 50 == 0:
            progress(done, len(drawn))
        if done and time.monotonic() > deadline:
            break
        outcome = (quick and quick.get(done)) or _try(problem, values, checked_plans)
        if not isinstance(outcome, Trial):
            aside.append(outcome)
            continue
        trials.append(outcome)
        if quick is None:
            quick = solve_alike(checked_plans[outcome.plan], drawn)
    tried = len(trials) + len(aside)
    usable = _without_accidental_zeros(problem, trials, checked_plans, aside)
    parts = steady_parts(checked_plans[usable[0].plan], usable) if usable else []
    warnings = cautions(problem, parts, usable, tried, students) if usable else []
    if usable:
        warnings += extreme_cautions(problem, checked_plans[usable[0].plan], usable)
        warnings += likely_errors(checked_plans[usable[0].plan], list(checked_plans.values()))
    else:
        warnings += _slips_in_unusable(problem, drawn)
    if tried < len(drawn):
        warnings.append(f"Only {tried} variants could be tried within {MAX_SECONDS} seconds.")
    if progress:
        progress(len(drawn), len(drawn))
    return Report(
        tried,
        is_complete and tried == len(drawn),
        [trial.parameters for trial in usable],
        _reasons(aside),
        warnings,
        spreads(parts, usable),
    )


def _slips_in_unusable(problem: Problem, drawn: list[dict[str, Any] | ProblemError]) -> list[str]:
    """Warnings of likely errors in the file, which may explain why no variant is usable."""
    values = next((values for values in drawn if not isinstance(values, ProblemError)), None)
    try:
        return list(problem.lost_text) if values is None else likely_errors(problem.unsolved_variant(values))
    except (ProblemError, StructureError):
        return list(problem.lost_text)


def _candidates(
    space: ParameterSpace, limit: int, deadline: float
) -> tuple[list[dict[str, Any] | ProblemError], bool]:
    """Up to `limit` different variants, well mixed, and whether those are all that there are."""
    found: list[dict[str, Any] | ProblemError] = []
    combinations = space.combinations()
    if not space.has_more_than(2 * limit):
        allowed = (values for values in islice(combinations, _MOST_COMBINATIONS) if values is not None)
        found = list(islice(allowed, 2 * limit + 1))
        if len(found) <= 2 * limit and next(combinations, "none left") == "none left":
            if not found:
                space.draw(0)  # raises the error that names the requirement
            found.sort(key=lambda values: blake2b(str(values).encode(), digest_size=8).digest())
            return found[:limit], len(found) <= limit
    return list(islice(_different_draws(space, 10 * limit, deadline), limit)), False


def _different_draws(
    space: ParameterSpace, seeds: int, deadline: float
) -> Iterator[dict[str, Any] | ProblemError]:
    seen = set()
    for seed in range(seeds):
        if seed and time.monotonic() > deadline - MAX_SECONDS / 2:
            return
        try:
            values = space.draw(seed)
        except NoVariantError:
            raise
        except ProblemError as error:
            yield error
            continue
        if (key := tuple(values.values())) not in seen:
            seen.add(key)
            yield values


def _try(
    problem: Problem,
    values: dict[str, Any] | ProblemError,
    checked: dict[int, Variant],
) -> Trial | SetAside:
    if isinstance(values, ProblemError):
        return SetAside("fails", values.line, str(values), {})
    parameters = {name: values[name] for name in problem.space.names}
    try:
        variant = problem.variant_of(values)
        plan = id(variant.plan)
        for text in authors_prose(problem, variant.plan):
            text(values)
        if plan not in checked or has_varying_options(variant.plan):
            _ = variant.parts
            checked.setdefault(plan, variant)
    except ProblemError as error:
        kind = "unstable" if isinstance(error, UnstableProblemError) else "fails"
        return SetAside(kind, error.line, str(error), parameters)
    if variant.structure and not variant.analysis.is_funicular:
        stability = variant.analysis.stability
        if not (stability.is_stable or variant.structure.balanced or _is_classification(variant.queries)):
            return SetAside(
                "unstable", None, f"the structure is unstable: {stability.how_it_moves()}", parameters
            )
        if stability.is_nearly_a_mechanism:
            times = f"{stability.amplification:,.0f} times"
            why = f"it is nearly a mechanism: a load can cause forces {times} its own size"
            return SetAside("nearly unstable", None, why, parameters)
    loads = len(variant.structure.loads) if variant.structure else 0
    return Trial(parameters, variant.answers, plan, loads, pushing_cables(variant))


def _is_classification(queries: Mapping[str, q.Query]) -> bool:
    return any(
        query in (q.Classification("determinacy"), q.Classification("instability"))
        for query in queries.values()
    )


def _without_accidental_zeros(
    problem: Problem, trials: list[Trial], examples: Mapping[int, Variant], aside: list[SetAside]
) -> list[Trial]:
    """Set aside each variant with an answer that is zero only because of its particular numbers.

    That is so if another variant with the same members and questions has an answer that is not zero.
    """
    accidents: dict[int, str] = {}
    by_plan: dict[int, list[Trial]] = defaultdict(list)
    for trial in trials:
        by_plan[trial.plan].append(trial)
    for plan, alike in by_plan.items():
        for name, part in examples[plan].parts.items():
            # Zero is a normal answer for a slack diagonal, and for the position of an extreme.
            is_natural = part.places or problem.method == "tension diagonals"
            if part.kind == "number" and not is_natural:
                zeros = [trial for trial in alike if trial.answers[name] == 0]
                accidents |= {id(trial): name for trial in zeros if len(zeros) < len(alike)}
            elif part.kind == "members" and not is_natural:
                accidents |= dict.fromkeys(map(id, _with_extra_idle_bars(alike, name)), name)
    for trial in trials:
        if accident := accidents.get(id(trial)):
            why = f"{accident} has a zero only because of this variant's particular numbers"
            aside.append(SetAside("zero by accident", accident, why, trial.parameters))
    return [trial for trial in trials if id(trial) not in accidents]


def _with_extra_idle_bars(trials: list[Trial], name: str) -> Iterator[Trial]:
    for loads in {trial.loads for trial in trials}:
        alike = [trial for trial in trials if trial.loads == loads]
        fewest = min(len(trial.answers[name]) for trial in alike)
        yield from (trial for trial in alike if len(trial.answers[name]) > fewest)


def _reasons(aside: list[SetAside]) -> list[Reason]:
    groups: dict[object, list[SetAside]] = defaultdict(list)
    for variant in aside:
        groups[variant.kind, variant.subject].append(variant)
    reasons = (
        Reason(group[0].kind, len(group), group[0].message, group[0].parameters) for group in groups.values()
    )
    return sorted(reasons, key=lambda reason: -reason.variants)
