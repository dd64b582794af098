"""The `moving` key: a train of axles, or a point load, and a uniform load."""

from __future__ import annotations

from collections.abc import Callable

from grader.core.errors import quoted
from grader.core.expressions import Values
from grader.core.files.nodes import Node
from grader.core.scope import Scope
from grader.core.units import FORCE, LENGTH, LINE_LOAD
from grader.mechanics.model import (
    Moving,
)

MAX_AXLES = 40


def read_moving(node: Node, scope: Scope) -> Callable[[Values], Moving]:
    fields = node.fields(("train", "spacing", "both_ways", "point", "uniform"))
    if not fields.keys() & {"train", "point", "uniform"} or {"train", "point"} <= fields.keys():
        raise node.wrong(
            "a train with its spacing, a point load or a uniform load "
            "(a uniform load may also go with a train or a point load)"
        )
    given = fields.get("train") or fields.get("point")
    axles = [scope.quantity(item, FORCE) for item in given.each()] if given else []
    spacing = (
        [scope.quantity(item, LENGTH) for item in fields["spacing"].each()] if "spacing" in fields else []
    )
    if "spacing" in fields and fields["spacing"].is_text:
        spacing *= max(len(axles) - 1, 1)
    if len(axles) > MAX_AXLES:
        raise node.error(f"the train has more than the limit of {MAX_AXLES} axles")
    if len(spacing) != max(len(axles) - 1, 0):
        raise node.error(
            f"{quoted(str(node))} has {len(axles)} axles, so spacing needs {max(len(axles) - 1, 0)} gaps"
        )
    uniform = scope.quantity(fields["uniform"], LINE_LOAD) if "uniform" in fields else None
    both_ways = "both_ways" not in fields or fields["both_ways"].flag()

    def make(values: Values) -> Moving:
        weights, spread = tuple(axle(values) for axle in axles), uniform(values) if uniform else 0.0
        if min(*weights, spread, 0.0) < 0:
            raise node.error(f"moving loads act downward, so none in {quoted(str(node))} may be negative")
        return Moving(weights, tuple(gap.positive(values) for gap in spacing), spread, both_ways)

    return make
