"""What may be used with no equation of its own: a method's assumptions, symmetry and inspection."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

from grader.kinds.structure.working.bodies.body import resultant_of
from grader.kinds.structure.working.bodies.load_cases import loads_on
from grader.kinds.structure.working.bodies.quantities import VARIES, Quantities
from grader.mechanics.approximate import buildings
from grader.mechanics.approximate.assumptions import crossed_diagonals, portal_shares
from grader.mechanics.model import Structure
from grader.statics.actions import Unknown, bar_force
from grader.statics.pieces import locate_cut

from .interpretation import Interpretation
from .knowledge import Linear, Solver


def free_equations(
    state: Interpretation, solver: Solver, reason: str, quantities: Iterable[Unknown]
) -> list[Linear]:
    """Those that hold some of these quantities. `reason` is what the student has named, if anything."""
    quantities = set(quantities)
    found = list(assumptions(state, solver))
    found += _equal_at_a_glance(state, quantities.union(*(row.coefficients for row in found)))
    if reason == "symmetry" and state.sees_truth:
        found += [row for quantity in quantities for row in _by_symmetry(state, solver, quantity)]
        found += _shared_equally(state, solver)
    return found


def assumptions(state: Interpretation, solver: Solver) -> list[Linear]:
    """The equations that the problem's approximate method assumes, beside its hinges."""
    structure, known = state.finder.structure, state.setting.assumed
    if structure.method == "tension diagonals":
        bars = (bar_force(bar.name) for panel in crossed_diagonals(structure) for bar in panel)
        truths = state.setting.truths
        return [
            Linear({bar: 1.0})
            for bar in bars
            if state.sees_truth and not truths.value(bar, solver.scope, solver.x)
        ]
    if state.case not in known:
        known[state.case] = list(_assumed(structure, state.finder.quantities(state.case)))
    return known[state.case]


def _assumed(structure: Structure, quantities: Quantities) -> Iterator[Linear]:
    if structure.method in ("portal", "cantilever"):
        for storey in buildings.storeys(structure):
            if structure.method == "portal":
                component, shares = "shear", portal_shares(storey)
            else:
                centroid, areas = (
                    buildings.centroid(structure, storey),
                    buildings.column_areas(structure, storey),
                )
                component = "axial"
                shares = [
                    area * (column.x - centroid) for area, column in zip(areas, storey.columns, strict=True)
                ]
            cuts = (locate_cut(structure, column.span, column.hinge)[1] for column in storey.columns)
            (first, scale), *others = (quantities.of(cut.unknown(component)) for cut in cuts)
            for (quantity, factor), share in zip(others, shares[1:], strict=True):
                ratio = {first: -scale * share / shares[0]} if abs(share) > 1e-9 * abs(shares[0]) else {}
                yield Linear({quantity: factor, **ratio})
    elif structure.method == "shared diagonals":
        for panel in crossed_diagonals(structure):
            yield Linear({bar_force(bar.name): 1.0 for bar in panel})


def _equal_at_a_glance(state: Interpretation, wanted: set[Unknown]) -> Iterator[Linear]:
    quantities = state.finder.quantities(state.case)
    in_play = dict.fromkeys(
        [*sorted(wanted), *(q for each in state.knowledge.relations[:12] for q in each.quantities)]
    )
    first: dict[Unknown, tuple[Unknown, float]] = {}
    for quantity in in_play:
        if root := quantities.root_of(quantity):
            other, factor = first.setdefault(root.quantity, (quantity, root.factor))
            if other != quantity:
                yield Linear({quantity: 1 / root.factor, other: -1 / factor})


def _by_symmetry(state: Interpretation, solver: Solver, quantity: Unknown) -> Iterator[Linear]:
    """A quantity is equal to its mirror image, if the two really are equal."""
    structure, truths = state.finder.structure, state.setting.truths
    quantities = state.finder.quantities(state.case)
    if (image := _mirror_image(structure, quantity, quantities.reactions.keys())) is None:
        return
    unknown, sign = image
    if unknown.kind == "reaction" and unknown not in quantities.reactions.get(unknown.joint, ()):
        return
    twin, factor = quantities.of(unknown)
    own, other = (truths.value(each, solver.scope, solver.x) for each in (quantity, twin))
    if not math.isclose(own, sign * factor * other, rel_tol=1e-4, abs_tol=1e-9):
        return
    if twin != quantity:
        yield Linear({quantity: 1.0, twin: -sign * factor})
    elif sign * factor < 0:
        yield Linear({quantity: 1.0})
    if quantity.kind == "reaction" and quantity.component == "y" and len(quantities.reactions) == 2:
        whole = state.finder.regions.assembly
        loads = loads_on(whole, frozenset(whole.links_at), state.case.loads(structure, solver.x))
        yield Linear({quantity: 1.0, twin: 1.0}, resultant_of(a for load in loads for a in load.actions)[1])


def _shared_equally(state: Interpretation, solver: Solver) -> list[Linear]:
    """A part, such as a suspended span, may be symmetrical though the whole is not."""
    if state.heading is None or state.heading.kind != "members":
        return []
    body, truths = state.current_body, state.setting.truths
    lifts = {quantity: fy for quantity, (_, fy, _) in body.unknowns.items() if abs(fy) > 1e-9}
    half = sum(fy for _, fy, _ in body.load_resultants) / 2
    true = [share * truths.value(quantity, solver.scope, solver.x) for quantity, share in lifts.items()]
    if len(true) != 2 or not math.isclose(*true, rel_tol=1e-4):
        return []
    return [Linear({quantity: share}, half) for quantity, share in lifts.items()]


def _mirror_image(
    structure: Structure, quantity: Unknown, supports: Iterable[str]
) -> tuple[Unknown, float] | None:
    """About the vertical line through the middle of the structure, with the sign that it takes there."""
    xs = [x for x, _ in structure.joints.values()]

    def image(joint: str) -> str:
        x, y = structure.joints[joint]
        place = min(xs) + max(xs) - x, y
        return next(
            (name for name, at in structure.joints.items() if math.dist(at, place) < 1e-4 * structure.size),
            "",
        )

    kind, joint, name, component, distance, side = quantity
    sign = -1.0 if component in ("x", "moment") else 1.0
    if kind == "reaction":
        others = [each for each in supports if each != joint]
        twin = others[0] if len(others) == 1 else image(joint)
        return (quantity._replace(joint=twin), sign) if twin else None
    member = next((each for each in structure.members if each.name == name), None)
    if member is None or side == VARIES or not all(ends := [image(end) for end in member.span]):
        return None
    if (mirrored := structure.member_between(*ends)) is None:
        return None
    if kind != "cut":
        return quantity._replace(joint=joint and image(joint), member=mirrored.name), sign if joint else 1.0
    is_reversed = mirrored.start != ends[0]
    if is_reversed:
        distance, side = round(structure.length(member) - distance, 9), -side
    sign = {"axial": 1.0, "shear": -1.0, "moment": 1.0 if is_reversed else -1.0}[component]
    return Unknown("cut", "", mirrored.name, component, distance, side), sign
