"""The portal, cantilever and 0.1 L methods, as far as their assumptions go. Statics does the rest."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from grader.core import printing
from grader.core.prose import headed
from grader.drawing import sketches
from grader.kinds.structure.solutions.equilibrium.actions import WrittenAction, sum_forces, sum_moments
from grader.kinds.structure.solutions.equilibrium.written_bodies import EquationChoice, WrittenBody
from grader.mechanics.approximate import buildings
from grader.mechanics.approximate.assumptions import AssumedHinge, portal_shares
from grader.mechanics.approximate.buildings import Column, Storey
from grader.mechanics.model import Structure, Vector
from grader.mechanics.spans import point_on
from grader.statics.actions import bar_force
from grader.statics.equations import dot
from grader.statics.pieces import Piece
from grader.writing.algebra import TENSION, Expression, expression, fraction, given, total
from grader.writing.board import PlannedEquation, worked
from grader.writing.steps import Points, Table

from .hinged import Hinge, HingedStatics

_ACROSS, _UP = (1.0, 0.0), (0.0, 1.0)
_TITLES = {
    "portal": "the portal method",
    "cantilever": "the cantilever method",
    "gravity": "the 0.1 L method",
}


class _Centroid(NamedTuple):
    """The centroid of one storey's columns, and each column's area times its distance from there."""

    storey: str
    x: float
    shares: Sequence[Expression]


# By each column's position and relative area, so that storeys that are alike share one.
_Centroids = dict[tuple[tuple[float, float], ...], _Centroid]


def assume(statics: HingedStatics, hinges: Mapping[AssumedHinge, Hinge]) -> None:
    board, hinged = statics.board, statics.structure
    structure = board.variant.analysis.structure
    board.step(
        f"The assumptions of {_TITLES[str(structure.method)]}", "Mark where the moment is taken to be zero."
    )
    spots = [
        sketches.Spot(hinged.joints[hinge.joint], hinge.joint, is_hinge=True) for hinge in hinges.values()
    ]
    supports = tuple(support.joint for support in structure.supports)
    board.write(
        "The frame is indeterminate. These assumptions make it one that statics can solve:",
        Points(tuple(_assumptions(structure))),
        sketches.Sketch(
            structure,
            "The assumed hinges",
            supports=supports,
            loads=structure.loads,
            marks=tuple(spots),
            dimensioned=structure.method != "gravity",
        ),
        "The two forces at each hinge act equally and oppositely on the pieces that meet there.",
    )
    if structure.method == "gravity":
        _girders(statics, hinges)
        return
    storeys = buildings.storeys(structure)
    for column in (column for storey in storeys for column in storey.columns if column.hinge):
        _name_column_forces(statics, hinges[AssumedHinge(column.span, column.hinge)], column)
    centroids: _Centroids = {}
    for number, storey in reversed(list(enumerate(storeys, 1))):
        _Storey(statics, hinges, storey, f" of storey {number}" * (len(storeys) > 1)).write(centroids)


def _assumptions(structure: Structure) -> list[str]:
    if structure.method == "gravity":
        return [
            "A girder with fixed ends has no moment about 0.2 L from each end, and one on simple supports "
            "has none at its ends. A real girder lies between, so take no moment at 0.1 L from each end.",
            "The girders carry no axial force.",
        ]
    columns = [column for storey in buildings.storeys(structure) for column in storey.columns]
    bases = {support.joint for support in structure.supports}
    items = ["Each girder bends into an S, so there is no moment at its middle."] * bool(
        buildings.girders(structure)
    )
    is_trussed = any(member.is_bar for member in structure.members)
    is_moved = structure.inflection is not None and any(c.hinge and c.span.start in bases for c in columns)
    if any(column.hinge and not (is_moved and column.span.start in bases) for column in columns):
        which = (
            "each upper column"
            if is_moved
            else "each column" + " that is held at both ends" * (not all(c.hinge for c in columns))
        )
        height = ", taken between the base and the lowest bar of the truss" * is_trussed
        items.append(f"There is no moment at the mid-height of {which}{height}.")
    if is_moved:
        share = printing.number(structure.inflection or 0.0)
        items.append(
            f"The bases are partly fixed, so the ground storey's points of no moment are at {share} of its "
            "height."
        )
    if not all(column.hinge for column in columns):
        items.append("A column on a pinned base has its point of no moment at the base itself.")
    if structure.method == "portal":
        return [
            *items,
            "Each bay acts as a portal of its own, so the outer columns of a storey take equal shears, and "
            "an inner one, shared by two bays, takes twice as much.",
        ]
    return [
        *items,
        "The frame bends like one upright cantilever, so the axial stress in a storey's columns is in "
        "proportion to their distance from the centroid of their areas.",
    ]


def _girders(statics: HingedStatics, hinges: Mapping[AssumedHinge, Hinge]) -> None:
    ends = [action for joint, member in hinges.values() for action in statics.on_end(member, joint)]
    axial = dict.fromkeys(
        action.value for action in ends if action.direction and not action.direction.vector[1]
    )
    board, spans = statics.board, dict.fromkeys(hinge.span for hinge in hinges)
    rows = tuple(
        (span.name, statics.structure.length(span), statics.structure.length(span) / 10) for span in spans
    )
    headings = "Girder", headed("L", board.length), headed("0.1 L", board.length)
    board.write(Table("From each end of a girder to its hinge", headings, rows))
    board.state("No axial force in the girders:", list(axial))


def _name_column_forces(statics: HingedStatics, hinge: Hinge, column: Column) -> None:
    """On the piece below, a force to the right is a positive shear and an upward one is a tension."""
    joints = statics.structure.joints
    if (
        joints[hinge.member.other(hinge.joint)][1] < joints[hinge.joint][1]
        and hinge.member.name not in statics.assembly.bars
    ):
        across, up = (action.value for action in statics.on_end(hinge.member, hinge.joint))
        across.symbol, across.sense = f"V_{{{hinge.joint}}}", None
        up.symbol, up.sense = f"N_{{{hinge.joint}}}", TENSION


class _Storey:
    """All of the frame above one storey's points of no moment."""

    def __init__(
        self, statics: HingedStatics, hinges: Mapping[AssumedHinge, Hinge], storey: Storey, name: str
    ) -> None:
        self.statics, self.board, self.storey, self.name = statics, statics.board, storey, name
        self.original, assembly = self.board.variant.analysis.structure, statics.assembly
        cut = [hinges[AssumedHinge(c.span, c.hinge)] for c in storey.columns if c.hinge]
        links = {
            assembly.link_of.get(bar_force(member.name)) or assembly.ends[member.name, joint]
            for joint, member in cut
        }
        top = Piece("joint", storey.columns[0].span.end)
        self.body = WrittenBody(statics.forces, assembly.side_of(top, links), "part")
        self.places = [point_on(self.original, column.span, column.hinge) for column in storey.columns]

    def _forces(self, line: Vector) -> list[WrittenAction]:
        """Each column's force on the body along the line, from left to right."""
        forces = [a for a in self.body.held_by if a.direction and abs(dot(a.direction.vector, line)) > 0.999]
        gap = 1e-6 * self.original.size
        return [a for x, y in self.places for a in forces if abs(a.at[0] - x) + abs(a.at[1] - y) <= gap]

    def write(self, centroids: _Centroids) -> None:
        is_portal = self.original.method == "portal"
        forces = self._forces(_ACROSS if is_portal else _UP)
        level = self.places[0][1]
        is_level = all(abs(y - level) <= 1e-6 * self.original.size for _, y in self.places)
        if len(forces) != len(self.places) or not (is_portal or is_level):
            # Two columns hinged at different levels make a three-hinged frame, which statics solves.
            return
        # Only a support higher up the slope, or a pin on a fixed base, adds to the storey's own unknowns.
        own = {force.value for force in forces}
        choice = (
            EquationChoice("x", _ACROSS)
            if is_portal
            else EquationChoice("O", (0.0, 0.0, 1.0), self.places[0])
        )
        self.statics.find(
            value
            for value, share in self.body.shares(choice).items()
            if value not in own and abs(share) > 1e-6
        )
        if is_portal:
            self._shears(forces)
        else:
            self._axial_forces(forces, level, centroids)

    def _draw(self, extra: Sequence[sketches.Mark] = ()) -> list[WrittenAction]:
        caption = f"Free body above the hinges{self.name}"
        return self.statics.narrator.show(self.body, caption=caption, extra=extra)

    def _shears(self, forces: Sequence[WrittenAction]) -> None:
        self.board.step(
            f"The column shears{self.name}", "Cut the columns at their hinges, and share the storey's shear."
        )
        shares = portal_shares(self.storey)
        self.board.write(
            "Cut every column at its point of no moment. Together the columns resist all the sideways load "
            f"above the cut, in the ratio {' : '.join(map(printing.number, shares))}."
        )
        actions = self._draw()
        self._share(forces, list(map(expression, shares)), actions, _ACROSS, None)
        upright = self._forces(_UP)
        if len(upright) == 2 == sum(not value.is_known for value in self.body.values):
            self.board.write("With only two columns, the same free body gives their axial forces.")
            name = next(name for name, at in self.statics.structure.joints.items() if at == upright[0].at)
            self.board.solve(sum_moments(actions, upright[0].at, name))
            self.board.solve(sum_forces(actions, "y"))

    def _centroid(self, areas: Sequence[float]) -> _Centroid:
        board, columns = self.board, self.storey.columns
        board.step(f"The centroid of the columns{self.name}", "Weight each column's position by its area.")
        is_equal = len(set(areas)) == 1
        board.write(
            f"Measure x from {columns[0].span.name}. "
            + (
                "The columns have equal areas."
                if is_equal
                else "Only the ratios of the areas matter, so each is given as a share of the largest."
            )
        )
        weights = [
            given(f"A_{{{c.span.name}}}", area / max(areas)) for c, area in zip(columns, areas, strict=True)
        ]
        xs = [column.x - columns[0].x for column in columns]
        first_moment = total(xs) if is_equal else total(w * x for w, x in zip(weights, xs, strict=True))
        whole = len(xs) if is_equal else total(weights)
        centroid = board.let("x̄", first_moment / whole, board.length, of=columns[0].span.name)
        arms = [
            worked(f"d_{{{c.span.name}}}", x - centroid, board.length)
            for c, x in zip(columns, xs, strict=True)
        ]
        rows = tuple(
            (c.span.name, w, x, arm) for c, w, x, arm in zip(columns, weights, xs, arms, strict=True)
        )
        headings = "Column", "Relative area A", headed("x", board.length), headed("d = x − x̄", board.length)
        board.write(Table("Distances from the centroid", headings, rows))
        shares = [
            arm.value if is_equal else weight * arm.value for weight, arm in zip(weights, arms, strict=True)
        ]
        return _Centroid(self.name, columns[0].x + centroid.number, shares)

    def _axial_forces(self, forces: Sequence[WrittenAction], level: float, centroids: _Centroids) -> None:
        board, areas = self.board, buildings.column_areas(self.original, self.storey)
        layout = tuple((c.x, area / max(areas)) for c, area in zip(self.storey.columns, areas, strict=True))
        is_repeated = layout in centroids
        if not is_repeated:
            centroids[layout] = self._centroid(areas)
        centroid = centroids[layout]
        board.step(
            f"The column axial forces{self.name}",
            "Cut the columns at their hinges, and take moments about the centroid.",
        )
        if is_repeated:
            board.write(
                f"These columns stand under those{centroid.storey}, with areas in the same ratio, so the "
                "centroid and each A and d are as found there."
            )
        board.write(
            "Cut every column at its point of no moment. Each axial force is in proportion to A d. The "
            "shears pass through the centroid O, so they have no moment about it."
        )
        centre = centroid.x, level
        actions = self._draw([sketches.Spot(centre, "O")])
        self._share(forces, centroid.shares, actions, _UP, centre)

    def _share(
        self,
        forces: Sequence[WrittenAction],
        shares: Sequence[Expression],
        actions: Sequence[WrittenAction],
        line: Vector,
        centre: Vector | None,
    ) -> None:
        """One equation for the first column's force, with the others written as multiples of it."""
        board, first = self.board, forces[0]
        ratios = [
            (1 if force.component(line) is force.value else -1)
            * (1 if first.component(line) is first.value else -1)
            * (share if centre is None else fraction(share, shares[0]))
            for force, share in zip(forces[1:], shares[1:], strict=True)
        ]

        def balance(actions: Sequence[WrittenAction]) -> PlannedEquation:
            return sum_forces(actions, "x") if centre is None else sum_moments(actions, centre, "O")

        multiples = (
            ratio * balance([replace(f, value=first.value)]).left
            for f, ratio in zip(forces[1:], ratios, strict=True)
        )
        rest = [a for a in actions if not any(a.value is force.value for force in forces)]
        heading, loads, _ = balance(rest or [first])
        board.solve(
            PlannedEquation(heading, total([balance([first]).left, *multiples, *[loads] * bool(rest)]))
        )
        for force, ratio in zip(forces[1:], ratios, strict=True):
            board.define(force.value, ratio * first.value)
