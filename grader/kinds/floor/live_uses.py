"""Which rows of the live-load table a number comes from. They decide how it is reduced."""

from __future__ import annotations

import math
from collections.abc import Mapping

from grader.core.expressions import Lookup, Values, leaves
from grader.core.files.nodes import NOTHING, Node
from grader.core.load_tables import LIVE
from grader.core.scope import Quantity, Scope


def uses_behind(
    number: Quantity, fields: Mapping[str, Node], scope: Scope, values: Values
) -> tuple[str, ...]:
    """The rows of the live load table that a number looks up, directly or through `let` and `vary`."""
    let, vary = (fields.get(key, NOTHING).entries() for key in ("let", "vary"))
    rows: list[str] = []
    seen: set[str] = set()
    waiting = [number]
    while waiting:
        source = waiting.pop()
        for leaf in leaves(source.tree):
            if isinstance(leaf, Lookup) and leaf.table == LIVE.name:
                rows.append(LIVE.row(values[leaf.row] if leaf.row in scope.words else leaf.row))
        for name in sorted(source.names - seen - scope.words.keys()):
            seen.add(name)
            if name in let:
                waiting.append(scope.quantity(let[name]))
            elif name in vary and vary[name].is_list:
                options = map(scope.quantity, vary[name].each())
                # A variant keeps only the number, so the first option that gives it stands for the choice.
                waiting += [option for option in options if math.isclose(option(values), values[name])][:1]
    return tuple(dict.fromkeys(rows))
