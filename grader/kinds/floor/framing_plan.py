"""The `girders`, `beams` and `joists` of a floor, read into a framing plan."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, pairwise

from grader.core.expressions import Values
from grader.core.files.nodes import Node
from grader.core.scope import Quantity, Scope
from grader.core.units import LENGTH, LINE_LOAD, NUMBER

from .framing import Framing, Role

MAX_SPANS = 8
MAX_SPACES = 60
MAX_PANELS = 600

_SPACED = ("spacing", "spaces", "weight")
#: Variants that share a plan then share the work of listing its members.
_framing = lru_cache(maxsize=64)(Framing)


def _tidy(position: float) -> float:
    """Remove round-off, so that a beam and a column which meet have exactly the same coordinate."""
    return float(f"{position:.10g}")


@dataclass(frozen=True)
class _Tier:
    node: Node
    spans: list[Quantity]
    numbers: dict[str, Quantity]

    @classmethod
    def read(cls, node: Node, scope: Scope, keys: Sequence[str]) -> _Tier:
        has_span = "span" in keys
        shorthand = {"span" if has_span else "spacing": node}
        fields = dict(node.fields(keys, ("span",) * has_span) if node.is_mapping else shorthand)
        if "spacing" in fields and "spaces" in fields:
            raise node.error(f"{node.key} takes spacing or spaces, but not both")
        if not has_span and not fields.keys() & {"spacing", "spaces"}:
            raise node.error(f"{node.key} needs the key spacing or spaces")
        spans = fields.pop("span").each() if has_span else []
        if has_span and not 1 <= len(spans) <= MAX_SPANS:
            raise node.wrong(f"given a span, or a list of up to {MAX_SPANS} spans")
        dimensions = {"spaces": NUMBER, "weight": LINE_LOAD}
        return cls(
            node,
            [scope.quantity(span, LENGTH) for span in spans],
            {key: scope.quantity(given, dimensions.get(key, LENGTH)) for key, given in fields.items()},
        )

    def lines(self, values: Values, first: float = 0.0) -> tuple[float, ...]:
        return tuple(map(_tidy, accumulate((span.positive(values) for span in self.spans), initial=first)))

    def between(self, low: float, high: float, values: Values) -> list[float]:
        """The positions of the evenly spaced members between two lines of the plan."""
        given = self.numbers.get("spacing") or self.numbers.get("spaces")
        if given is None:
            return []
        count = (high - low) / given.positive(values) if "spacing" in self.numbers else given.positive(values)
        spaces = round(count)
        if abs(count - spaces) > 1e-3 * count or not 1 <= spaces <= MAX_SPACES:
            raise given.node.error(
                f"the {self.node.key} must divide a length of {high - low:g} into a whole number of spaces, "
                f"from 1 to {MAX_SPACES}, and “{given.node}” gives {count:.4g}"
            )
        return [_tidy(low + (high - low) * i / spaces) for i in range(1, spaces)]


class FramingPlan:
    def __init__(self, fields: Mapping[str, Node], scope: Scope) -> None:
        if "girders" not in fields or not fields.keys() & {"beams", "joists"}:
            raise fields["kind"].error(
                "a floor needs girders, and beams or joists, "
                "as in “girders: 6” and “beams: {span: 5, spacing: 2}”"
            )
        self.beam_role: Role = "beam" if "beams" in fields else "joist"
        self.girders = _Tier.read(fields["girders"], scope, ("span", "overhang", "weight"))
        self.beams = _Tier.read(fields[f"{self.beam_role}s"], scope, ("span", *_SPACED))
        has_both = "beams" in fields and "joists" in fields
        self.joists = _Tier.read(fields["joists"], scope, _SPACED) if has_both else None
        self.is_decked = "slab" in fields and fields["slab"].word(("one-way", "by shape")) == "one-way"

    def weights(self, values: Values) -> dict[str, float]:
        tiers = (("joist", self.joists), (self.beam_role, self.beams), ("girder", self.girders))
        return {
            role: tier.numbers["weight"].positive(values)
            for role, tier in tiers
            if tier and "weight" in tier.numbers
        }

    def build(self, values: Values) -> Framing:
        given = self.girders.numbers.get("overhang")
        overhang = given.positive(values) if given and given(values) else 0.0
        xs, ys = self.girders.lines(values, overhang), self.beams.lines(values)
        width = _tidy(xs[-1] + overhang)
        # A spacing runs on past the end columns, which need not have a beam over them.
        lines = sorted({0.0, *(xs[1:-1] if "spacing" in self.beams.numbers else xs), width})
        divided = pairwise(lines if "spacing" in self.beams.numbers else xs)
        beam_xs = sorted([*lines, *(x for bay in divided for x in self.beams.between(*bay, values))])
        joist_ys = (
            [y for bay in pairwise(ys) for y in self.joists.between(*bay, values)] if self.joists else []
        )
        if (len(beam_xs) - 1) * (len(joist_ys) + len(ys) - 1) > MAX_PANELS:
            raise self.beams.node.error(f"the floor has more than the limit of {MAX_PANELS} slab panels")
        if min(high - low for row in (xs, ys, beam_xs) for low, high in pairwise(row)) < 1e-3 * max(
            width, ys[-1]
        ):
            raise self.girders.node.error("a span or a spacing is under a thousandth of the floor's size")
        return _framing(xs, ys, tuple(beam_xs), tuple(joist_ys), self.beam_role, self.is_decked)
