"""The conjugate beam: loaded with M/EI, its shear is the real slope and its moment the real deflection."""

from __future__ import annotations

from collections.abc import Sequence

from grader.drawing import sketches
from grader.kinds.structure.supports.table import SUPPORTS
from grader.mechanics.model import Release, Side, Structure
from grader.mechanics.queries import CurveQuantity
from grader.mechanics.supports import Support
from grader.writing.algebra import Expression, Value, is_nothing, total, written
from grader.writing.board import PlannedEquation
from grader.writing.steps import Table

from .areas import AreaRoute
from .beam import Beam
from .conditions import Condition, at_supports, solve_in_order

_CONJUGATES: dict[CurveQuantity, str] = {"deflection": "M′", "rotation": "V′"}
#: At an end, by whether the real deflection and the real slope are held: the real end, its conjugate, and
#: the type of support that draws the conjugate.
_AT_AN_END = {
    (True, True): ("Fixed", "Free", ""),
    (True, False): ("Simple support", "Simple support", "pin"),
    (False, True): ("Guided", "Guided", "slider"),
    (False, False): ("Free", "Fixed", "fixed"),
}


class ConjugateBeam(AreaRoute):
    def __init__(self, beam: Beam, conditions: Sequence[Condition]) -> None:
        super().__init__(beam, conditions)
        self._held = {(each.quantity, each.joint): each for each in (*at_supports(beam), *self.conditions)}
        #: The conjugate beam's forces (under "rotation") and couples, each with its place. All are times EI.
        self._actions: dict[CurveQuantity, list[tuple[float, Expression]]] = {
            "rotation": [],
            "deflection": [],
        }
        self._write_supports()
        self._find_reactions()

    def _write_supports(self) -> None:
        beam, board = self.beam, self.board
        board.step("The conjugate beam", "Swap each support for its conjugate, and load that beam with M/EI.")
        board.write(
            "The conjugate beam carries the M/EI diagram as its load, upward where that is positive. Its "
            "shear V′ is then the real slope, and its moment M′ the real deflection. So it has no moment "
            "where the real beam cannot deflect, and no shear where the real beam cannot turn."
        )
        rows = tuple(row for joint in beam.run.joints if (row := self._row(joint)))
        board.write(Table("The conjugate supports", ("At", "Real beam", "Conjugate beam"), rows))
        load = sketches.CurvedLoad(self.diagram, 0.0, "M/EI")
        structure = self._conjugate_structure()
        marks = (load,) if self.diagram.peak else ()
        board.write(
            sketches.Sketch(
                structure, "The conjugate beam", supports=tuple(structure.joints), marks=marks, is_result=True
            )
        )
        for each in self._held.values():
            if not is_nothing(each.movement):
                action = "couple" if each.quantity == "deflection" else "force"
                board.write(
                    f"{each.reason} So a {action} at {each.joint} makes {_CONJUGATES[each.quantity]} there "
                    "equal to that movement."
                )

    def _holds(self, joint: str) -> tuple[bool, bool]:
        return ("deflection", joint) in self._held, ("rotation", joint) in self._held

    def _row(self, joint: str) -> tuple[str, str, str] | None:
        if joint in self.beam.span:
            return joint, *_AT_AN_END[self._holds(joint)][:2]
        at = self.beam.run.joints[joint]
        features = (
            (self._holds(joint)[0], "interior support", "hinge"),
            (self._holds(joint)[1], "held against turning", "sliding joint"),
            (at in self.beam.jumps["rotation"], "hinge", "interior support"),
            (at in self.beam.jumps["deflection"], "sliding joint", "held against turning"),
        )
        pairs = [names for is_there, *names in features if is_there]
        real, conjugate = (" and ".join(pair[side] for pair in pairs).capitalize() for side in (0, 1))
        return (joint, real, conjugate) if pairs else None

    def _conjugate_structure(self) -> Structure:
        beam, supports, releases = self.beam, [], []
        for joint, at in beam.run.joints.items():
            if joint in beam.span:
                name = _AT_AN_END[self._holds(joint)][2]
            else:
                name = (
                    "roller"
                    if at in beam.jumps["rotation"]
                    else "slider"
                    if at in beam.jumps["deflection"]
                    else ""
                )
            if name:
                supports.append(Support(joint, SUPPORTS[name], 90.0))
        for leg in beam.run.legs[1:]:
            if self._holds(leg.near)[1]:
                releases.append(Release(leg.member.name, leg.near, "shear"))
        return Structure(
            "beam",
            {joint: (at, 0.0) for joint, at in beam.run.joints.items()},
            tuple(leg.member for leg in beam.run.legs),
            tuple(supports),
            hinges=frozenset(leg.near for leg in beam.run.legs[1:] if self._holds(leg.near)[0]),
            releases=tuple(releases),
        )

    def _find_reactions(self) -> None:
        beam, board = self.beam, self.board
        at_start = {each.quantity: each for each in self.conditions if each.at <= beam.gap}
        board.step(
            "The conjugate beam's reactions", "Use the equilibrium of the conjugate beam and its parts."
        )
        for quantity, actions in self._actions.items():
            if quantity in at_start:
                actions.append((0.0, self.rigidity.times(at_start[quantity].movement)))
            else:
                actions.append((0.0, self._new(quantity, 0.0, "at")))
            for at in beam.jumps[quantity]:
                symbol = self.rigidity.symbol(
                    f"{'R' if quantity == 'rotation' else 'C'}′_{{{beam.name(at)}}}"
                )
                actions.append((at, Value(symbol, self.rigidity.unit(quantity))))
        others = [each for each in self.conditions if each.at > beam.gap]
        if others:
            board.write(
                f"Work from {beam.span.start}. There, the conjugate beam's shear is the real slope, and its "
                "moment is the real deflection. Replace the load by the areas of its parts."
            )
            self.areas(0.0, max(each.at for each in others))
        else:
            board.write(f"None is needed, since the work can start from the free end {beam.span.start}.")
        solve_in_order(board, [self._equation(each) for each in others])

    def _equation(self, condition: Condition) -> PlannedEquation:
        formula, heading = self._formula(condition.quantity, condition.at, condition.side)
        return PlannedEquation(heading, formula, self.rigidity.times(condition.movement))

    def _formula(self, quantity: CurveQuantity, x: float, side: Side) -> tuple[Expression, str]:
        """The conjugate beam's shear or moment at x, from everything to the left of it."""
        gap, heading = self.beam.gap, f"{_CONJUGATES[quantity]} at {self.beam.name(x)}"
        reach = x + (gap if side == "after" else -gap)
        direct = [action for at, action in self._actions[quantity] if at <= max(reach, 0.0)]
        if quantity == "rotation":
            return total([*direct, self.total_area(0.0, x)]), heading
        turning = (force * written(x - at) for at, force in self._actions["rotation"] if at < x - gap)
        return total([*direct, *turning, self.moment_of_area(0.0, x)]), heading
