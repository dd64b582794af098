"""Every way of writing a load, and reading `loads` by them."""

from grader.core.files.nodes import Node
from grader.kinds.structure.naming import Names

from . import at_joint, distributed, length_change, on_span, support_movement
from .load_type import LoadForm, LoadMaker, LoadType

MAX_LOADS = 1000

_LISTED = (
    length_change.LOAD,
    on_span.LOAD,
    distributed.LOAD,
    support_movement.LOAD,
    at_joint.LOAD,
)
LOADS: dict[str, LoadType] = {each.name: each for each in _LISTED}


def read_loads(node: Node, names: Names, kind: str, dimensions: int) -> list[LoadMaker]:
    keys = dict.fromkeys(
        key for each in LOADS.values() for key in (*each.known_by, *each.options, *each.sizes)
    )
    makers: list[LoadMaker] = []
    for item in node.each():
        form = LoadForm(item, names, kind, dimensions, keys)
        fitting = next((each for each in LOADS.values() if each.fits(form)), None)
        if fitting is None:
            raise form.refuse("does not say where it acts; give at, along or in")
        form.only(fitting.words, (*fitting.known_by, *fitting.options), fitting.sizes)
        makers += fitting.read(form)
    if len(makers) > MAX_LOADS:
        raise node.error(f"the file has more than the limit of {MAX_LOADS} loads")
    return makers
