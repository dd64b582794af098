"""The figure that sets a problem."""

from __future__ import annotations

from collections.abc import Sequence

from grader.core.units import UnitSystem
from grader.drawing.canvas import INK, Figure
from grader.drawing.curves.moving import draw_deck, draw_moving
from grader.drawing.scene import Scene
from grader.drawing.view import ROOM
from grader.kinds.structure.stiffness_terms import shows_numbering
from grader.mechanics.model import LengthChange, PointLoad, Structure
from grader.mechanics.queries import Query

from . import space
from .asked import cut_notes, draw_cut, draw_load_positions, find_cuts
from .description import describe, noun
from .freedoms import add_numbering_below
from .loads import draw_loads
from .measures import Measures
from .member_labels import label_member
from .members import draw_joints, draw_members, whole
from .notes import drawing_notes, structure_notes
from .properties import member_labels, stiffness_notes
from .results.marks import TINTS
from .supports import draw_support, label_springs


def draw_structure(
    structure: Structure,
    units: UnitSystem,
    asked: Sequence[Query] = (),
    *,
    states_stiffness: bool = False,
    more_notes: Sequence[str] = (),
) -> Figure:
    """It is given no analysis and no key, so it cannot show one."""
    is_pushed = any(isinstance(load, PointLoad) and load.force[0] for load in structure.loads)
    # Sideways arrows take some of the width that a phone has.
    scene = Scene(structure, room=ROOM - 60 * (is_pushed and structure.kind != "beam"))
    scene.units = units
    changed = {load.member: TINTS["load"] for load in structure.loads if isinstance(load, LengthChange)}
    draw_members(scene, whole(scene, structure.members), changed)
    for support in structure.supports:
        draw_support(scene, support)
        label_springs(scene, support, units)
    draw_deck(scene)
    draw_loads(scene, structure.loads, units)
    for name, text in member_labels(structure, units).items():
        label_member(scene, name, text, INK)
    cuts = find_cuts(scene, asked)
    for cut in cuts:
        draw_cut(
            scene, scene.point(cut.span, cut.distance), scene.tangent(cut.span, cut.distance), cut.letter
        )
    draw_load_positions(scene, asked, units)
    if structure.dimensions == 3:
        space.draw_plumb_lines(scene)
        draw_joints(scene, structure.joints, structure.members)
        space.draw_axes(scene)
        space.draw_coordinates(scene, units)
    else:
        measures = Measures(scene, units, list(structure.joints), structure.loads)
        draw_joints(scene, structure.joints, structure.members)
        measures.finish()
    if structure.moving:
        draw_moving(scene, structure.moving, units)
    numbering_notes, numbered = add_numbering_below(scene) if shows_numbering(asked) else ([], "")
    notes = [
        *numbering_notes,
        *structure_notes(structure, units),
        *stiffness_notes(structure) * states_stiffness,
        *cut_notes(structure, cuts, units),
        *more_notes,
    ]
    scene.canvas.footnotes([*dict.fromkeys(drawing_notes(structure, units)), *notes, *scene.scale_notes])
    description = "\n".join([*describe(structure, units), *filter(None, [numbered]), *notes]).replace(
        "\xa0", " "
    )
    return scene.canvas.figure(f"Drawing of the {noun(structure)}", description)
