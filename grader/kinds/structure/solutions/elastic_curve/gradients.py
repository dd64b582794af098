"""The curvature that a temperature gradient gives a member."""

from __future__ import annotations

from grader.core.units import EXPANSION, TEMPERATURE, Dimension
from grader.mechanics.model import Gradient
from grader.writing.algebra import given

from .beam import Beam


def write_free_curvatures(beam: Beam) -> None:
    """Work out each, times EI, in the current step."""
    board, structure = beam.board, beam.structure
    heated = [leg for leg in beam.run.legs if beam.free_curvature(leg)]
    if not heated:
        return
    faces = "bottom less that of the top" if beam.is_level else "right-hand face less that of the left"
    board.write(
        "A temperature gradient adds the curvature κ = α ΔT/h to M/EI. Here h is the depth, and ΔT is the "
        f"temperature of the {faces}."
    )
    for leg in heated:
        name, section = leg.member.name, structure.section(leg.member)
        warmer = sum(
            load.difference for load in structure.loads if isinstance(load, Gradient) and load.member == name
        )
        difference = given(
            "ΔT", warmer if leg.is_reversed else -warmer, board.units.unit(TEMPERATURE), of=name
        )
        alpha = given("α", section.alpha or 0.0, board.units.unit(EXPANSION), of=name)
        curvature = alpha * difference / given("h", section.depth or 0.0, board.length, of=name)
        unit = board.moment if beam.rigidity.has_value else board.units.unit(Dimension(length=-1))
        board.let(beam.rigidity.symbol(f"κ_{{{name}}}"), beam.rigidity.times(curvature), unit)
