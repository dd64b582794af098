"""A load spread along a span, uniform or varying linearly."""

from __future__ import annotations

from grader.core.expressions import Values
from grader.core.files.nodes import Node
from grader.core.scope import Quantity
from grader.core.units import LINE_LOAD
from grader.kinds.structure.naming import blaming
from grader.mechanics.model import (
    DistributedLoad,
    Load,
    Span,
    Structure,
    StructureError,
)
from grader.mechanics.spans import span_length

from .load_type import FORCES, LoadForm, LoadMaker, LoadType


def _distributed(form: LoadForm, span: Span) -> LoadMaker:
    fields = form.fields
    if form.kind == "truss":
        raise form.refuse("is distributed, but a truss is loaded at its joints")
    ends = [form.names.place(fields[key], span) if key in fields else None for key in ("from", "to")]
    projected = "projected" in fields and fields["projected"].flag()
    if projected and fields.keys() & {"normal", "force"}:
        raise form.refuse("is projected, but only a load that acts up, down, left or right can be projected")
    if projected and form.kind == "arch" and fields.keys() & {"left", "right", "fx"}:
        raise form.refuse("is per vertical length, but loads on an arch are measured horizontally")
    parts = [(key, form.direction(key), _intensities(form, fields[key])) for key in fields if key in FORCES]

    def make(structure: Structure, values: Values) -> list[Load]:
        with blaming(form.node):
            length = span_length(structure, span)
            start = ends[0](structure, values)[0] if ends[0] else 0.0
            end = ends[1](structure, values)[0] if ends[1] else length
            if end - start <= 1e-9 * length:
                raise StructureError(
                    f"from ({start:g}) must be less than to ({end:g}); both count from {span.start}"
                )
        return [
            DistributedLoad(
                span, start, end, sizes, direction(structure, span, values), projected, key == "normal"
            )
            for key, direction, (first, last) in parts
            if any(sizes := (first(values), last(values)))
        ]

    return make


def _intensities(form: LoadForm, node: Node) -> tuple[Quantity, Quantity]:
    items = node.each()
    if len(items) not in (1, 2):
        raise node.wrong("one intensity, or two: [at the start, at the end]")
    return form.scope.quantity(items[0], LINE_LOAD), form.scope.quantity(items[-1], LINE_LOAD)


def _read(form: LoadForm) -> list[LoadMaker]:
    return [_distributed(form, span) for span in form.names.span_list(form.fields["along"])]


LOAD = LoadType(
    name="distributed",
    known_by=("along",),
    words="distributed, having no at",
    options=("from", "to", "projected", "angle"),
    sizes=FORCES,
    read=_read,
)
