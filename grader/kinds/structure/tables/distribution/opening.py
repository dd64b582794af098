"""Judging the first two rows: the distribution factors and the fixed-end moments."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, islice, product

from grader.marking.reading.tables.cells import Entry
from grader.marking.tables.closeness import is_within

from .columns import Distribution, Pins

#: Factors may be rounded to two decimal places, and one then adjusted so that they add up to 1.
FACTOR_ROUNDING = 0.0101
#: The most ways of treating the pinned ends that are tried, when the factors do not tell them apart.
_MOST_WAYS = 8

#: A row's cells. An empty one is None.
Cells = Sequence[Entry | None]


def is_right_factor(entry: Entry | None, expected: float, share: float) -> bool:
    if entry is None:
        return not expected
    rounding = FACTOR_ROUNDING if entry.last_place >= 0.01 else FACTOR_ROUNDING / 4
    return is_within(entry.values, [expected], share, rounding)


def ways_with_pins(distribution: Distribution, factors: Cells, share: float) -> Iterator[Pins]:
    """The sets of pinned ends for which the student may have used 3EI/L, judging by their factors."""
    best_at_each_joint = []
    for joint in distribution.joints:
        pins = [
            far for index in joint.columns if (far := distribution.columns[index].far) in distribution.pins
        ]
        ways = [set(way) for size in range(len(pins), -1, -1) for way in combinations(pins, size)]
        right = [
            sum(is_right_factor(factors[i], distribution.factors(way)[i], share) for i in joint.columns)
            for way in ways
        ]
        best_at_each_joint.append(
            [way for way, count in zip(ways, right, strict=True) if count == max(right)]
        )
    # People mostly treat every pin alike, so the most pins and the fewest are tried first.
    alike = ([ways[end] for ways in best_at_each_joint] for end in (0, -1))
    every_way = (
        frozenset().union(*ways) for ways in (*alike, *islice(product(*best_at_each_joint), _MOST_WAYS))
    )
    yield from dict.fromkeys(every_way)


def is_right_moment(distribution: Distribution, entry: Entry | None, expected: float, share: float) -> bool:
    negligible = share * distribution.scale
    rounding = max(min(entry.last_place / 2, negligible) if entry else 0.0, negligible / 10)
    return is_within([entry.value if entry else 0.0], [expected], share, rounding)


def meant_fixed_end_moments(distribution: Distribution, typed: Cells, share: float) -> list[float]:
    """For each member, the right pair of moments that is nearest to the student's pair."""
    meant = [column.fixed_end_moment for column in distribution.columns]
    for near, column in enumerate(distribution.columns):
        if column.far is not None and near < column.far:
            theirs = typed[near], typed[column.far]
            meant[near], meant[column.far] = min(
                distribution.fixed_end_pairs(near, column.far),
                key=lambda pair, theirs=theirs: _misfit(distribution, theirs, pair, share),  # type: ignore[misc]
            )
    return meant


def _misfit(
    distribution: Distribution, theirs: Cells, pair: Sequence[float], share: float
) -> tuple[int, float]:
    """How many are wrong, and by how much in size. A wrong sign does not hide which pair was meant."""
    cells = list(zip(theirs, pair, strict=True))
    wrong = sum(not is_right_moment(distribution, entry, moment, share) for entry, moment in cells)
    return wrong, sum(abs(abs(entry.value if entry else 0.0) - abs(moment)) for entry, moment in cells)
