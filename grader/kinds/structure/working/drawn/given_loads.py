"""Matching arrows with a body's loads. A load may be drawn as it is given, in parts, or as its resultant."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, islice, pairwise
from typing import TypeVar

from grader.kinds.structure.working.bodies.body import Body, resultant_of
from grader.kinds.structure.working.bodies.load_cases import BodyLoad
from grader.mechanics.model import DistributedLoad, PointLoad, Structure, Vector
from grader.statics.actions import Action, actions_of, load_between, point_at
from grader.statics.equations import dot

from .placing import SAME_PLACE, Placed, are_parallel, distance_along, is_same_place, is_sloping

#: Allows for sizes and angles that are rounded to three figures.
_SAME_SIZE = 0.012
#: How many sets of arrows are tried against one set of loads, and against all of a body's.
_MOST_TRIES, _MOST_TRIES_IN_ALL = 70, 600

_Item = TypeVar("_Item")


def separate_loads(loads: Sequence[BodyLoad]) -> list[BodyLoad]:
    """A force and a couple that are given together need an arrow each."""
    found = []
    for each in loads:
        load = each.load
        if isinstance(load, PointLoad) and load.couple and any(load.force):
            for force, couple in ((load.force, 0.0), ((0.0, 0.0), load.couple)):
                part = PointLoad(force, couple, load.joint, load.span, load.distance)
                found.append(BodyLoad(part, [Action(each.actions[0].at, force, couple)], part))
        else:
            found.append(each)
    return found


def is_couple(load: BodyLoad) -> bool:
    return isinstance(load.load, PointLoad) and not any(load.load.force)


def way_of(load: BodyLoad) -> Vector:
    fx, fy, moment = resultant_of(load.actions)
    return (moment,) if is_couple(load) else (fx, fy)


def is_at(structure: Structure, arrow: Placed, load: BodyLoad) -> bool:
    """Whether the arrow is at a point load, or within a distributed one."""
    spread = load.load
    if arrow.is_couple != is_couple(load):
        return False
    if isinstance(spread, PointLoad):
        return not arrow.spread and is_same_place(structure, arrow.point, load.actions[0].at)
    if arrow.spread:
        middle = point_at(structure, spread.span, (spread.start + spread.end) / 2)
        if _is_within(structure, arrow.spread, middle):
            return True
    return not arrow.cut and _is_within(structure, spread, arrow.point)


def _is_within(structure: Structure, spread: DistributedLoad, point: Vector) -> bool:
    distance, gap = distance_along(structure, spread.span, point), SAME_PLACE * structure.size
    return distance is not None and spread.start - gap <= distance <= spread.end + gap


def drawn_actions(structure: Structure, arrows: Sequence[Placed], loads: Sequence[BodyLoad]) -> list[Action]:
    """An intensity is copied from the figure, so it is per the same length as there."""

    def is_projected(arrow: Placed) -> bool:
        return any(_is_projected(load) and is_at(structure, arrow, load) for load in loads)

    return [
        action
        for arrow in arrows
        for action in arrow.actions(structure, projected=bool(arrow.spread) and is_projected(arrow))
    ]


def has_same_force(drawn: Sequence[Action], given: Sequence[Action]) -> bool:
    scale = sum(math.hypot(*action.force) for action in given)
    return math.dist(resultant_of(drawn)[:2], resultant_of(given)[:2]) <= _SAME_SIZE * scale


def are_equivalent(structure: Structure, drawn: Sequence[Action], given: Sequence[Action]) -> bool:
    if not has_same_force(drawn, given):
        return False
    weights = [math.hypot(*action.force) for action in given]
    total = sum(weights)
    x, y = (dot(weights, [action.at[axis] for action in given]) / (total or 1.0) for axis in (0, 1))
    fx, fy, moment = resultant_of([*drawn, *(-action for action in given)])
    allowed = SAME_PLACE * structure.size * total + _SAME_SIZE * sum(abs(action.couple) for action in given)
    return abs(moment - x * fy + y * fx) <= allowed


def match_sizes(
    body: Body, arrows: Sequence[Placed], loads: Sequence[BodyLoad]
) -> dict[Placed, Sequence[int]]:
    """Each arrow with a size that, alone or with others, equals some of the loads: which those are."""
    structure, found = body.structure, dict[Placed, Sequence[int]]()
    sized = [arrow for arrow in arrows if arrow.size is not None and arrow.way]
    # A unit load on a deck reaches the structure at the joints on each side of where it is drawn.
    near = [[a for a in sized if is_at(structure, a, load) or not body.case.is_given] for load in loads]
    projected = {a for load, some in zip(loads, near, strict=True) for a in some if _is_projected(load)}
    drawn = {arrow: arrow.actions(structure, projected=arrow in projected) for arrow in sized}
    left = list(range(len(loads)))

    def tries() -> Iterator[tuple[Sequence[int], Sequence[Placed]]]:
        """Loads, and arrows that may equal them, the likeliest first. Those that are matched drop out."""
        for most in (1, 2):
            for index in tuple(left):
                free = [arrow for arrow in near[index] if arrow not in found]
                yield from (((index,), chosen) for chosen in islice(combinations(free, most), _MOST_TRIES))
        sharing = [index for index in left if not set(near[index]) <= found.keys()]
        for group in islice(_subsets(sharing), _MOST_TRIES):
            free = list(dict.fromkeys(a for index in group for a in near[index] if a not in found))
            yield from ((group, chosen) for chosen in islice(_subsets(free), _MOST_TRIES))
        # Loads that lie side by side may be drawn as one resultant, which stands on only one of them.
        for group in islice(_subsets([index for index in left if loads[index].is_distributed]), _MOST_TRIES):
            yield from ((group, (arrow,)) for arrow in sized if len(group) > 1)

    still_open = (each for each in tries() if set(each[0]) <= set(left) and found.keys().isdisjoint(each[1]))
    for group, chosen in islice(still_open, _MOST_TRIES_IN_ALL):
        given = [action for index in group for action in loads[index].actions]
        if are_equivalent(structure, [action for arrow in chosen for action in drawn[arrow]], given):
            found |= dict.fromkeys(chosen, group)
            left[:] = [index for index in left if index not in group]
    return found


def _is_projected(load: BodyLoad) -> bool:
    return isinstance(load.load, DistributedLoad) and load.load.projected


def _subsets(items: Sequence[_Item]) -> Iterator[tuple[_Item, ...]]:
    """One at a time, then all together, and then the rest from the smallest."""
    for count in dict.fromkeys([1, len(items), *range(2, len(items))]):
        yield from combinations(items, count) if count else ()


def named_forms(structure: Structure, load: BodyLoad) -> list[list[Action]]:
    """The sets of forces that letters may stand for: a load's resultant, its components, or its parts."""
    spread = load.load
    if isinstance(spread, PointLoad):
        at, force, _ = action = load.actions[0]
        components = [Action(at, (force[0], 0.0)), Action(at, (0.0, force[1]))]
        return [[action], *[components] * (any(force) and is_sloping(force))]
    first, last = spread.intensities
    level = min(first, last, key=abs)
    splits = [[spread]]
    if first != last and level:
        for parts in ((level, level), (first - level, last - level)), ((first, 0.0), (0.0, last)):
            splits.append([_with_intensities(spread, each) for each in parts])
    joints = sorted(
        filter(None, (distance_along(structure, spread.span, at) for at in structure.joints.values()))
    )
    lengths = (load_between(structure, spread, *ends) for ends in pairwise([0.0, *joints]))
    splits.append([each for each in lengths if each])
    forms = ([resultant_action(structure, part) for part in split] for split in splits)
    return [[action for action in form if action] for form in forms if all(form)]


def _with_intensities(spread: DistributedLoad, intensities: tuple[float, float]) -> DistributedLoad:
    return DistributedLoad(
        spread.span, spread.start, spread.end, intensities, spread.direction, spread.projected
    )


def resultant_action(structure: Structure, spread: DistributedLoad) -> Action | None:
    """None for a load that changes sign, whose resultant may lie off the member."""
    first, last = spread.intensities
    if first * last < 0 or not (first or last):
        return None
    distance = spread.start + (spread.end - spread.start) * (first + 2 * last) / (3 * (first + last))
    return Action(point_at(structure, spread.span, distance), resultant_of(actions_of(structure, spread))[:2])


def stands_for(structure: Structure, arrow: Placed, action: Action) -> bool:
    """Whether an arrow with no size has this force's place and sense."""
    if arrow.spread or arrow.cut or arrow.is_couple == any(action.force):
        return False
    if not is_same_place(structure, arrow.point, action.at):
        return False
    if arrow.way is None:
        return is_sloping(action.force)
    if arrow.is_couple:
        return arrow.way[0] * action.couple > 0
    return are_parallel(arrow.way, action.force) and dot(arrow.way, action.force) > 0


def has_shape_of(structure: Structure, arrow: Placed, load: BodyLoad) -> bool:
    """Whether a distributed load that is given by letters lies, points and tapers as this one does."""
    drawn, given = arrow.spread, load.load
    if (
        not drawn
        or not isinstance(given, DistributedLoad)
        or not are_parallel(drawn.direction, given.direction)
    ):
        return False
    ends = [point_at(structure, given.span, at) for at in (given.start, given.end)]
    sense = dot(drawn.direction, given.direction)
    for order in (1, -1):
        places = (point_at(structure, drawn.span, at) for at in (drawn.start, drawn.end)[::order])
        if all(is_same_place(structure, *pair) for pair in zip(places, ends, strict=True)):
            is_uniform = len({label.text for label in arrow.arrow.labels}) == 1
            return is_uniform == math.isclose(*given.intensities) and all(
                sense * true > 1e-9
                if math.isnan(size)
                else math.isclose(sense * size, true, rel_tol=_SAME_SIZE, abs_tol=1e-9)
                for size, true in zip(drawn.intensities[::order], given.intensities, strict=True)
            )
    return False
