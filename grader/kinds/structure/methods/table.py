"""Every method, by the name that a file gives it."""

from . import (
    cantilever,
    force,
    gravity,
    joints,
    portal,
    sections,
    shared_diagonals,
    superposition,
    tension_diagonals,
    virtual_work,
)
from .method import Method

_LISTED = (
    joints.METHOD,
    sections.METHOD,
    virtual_work.METHOD,
    force.METHOD,
    superposition.METHOD,
    portal.METHOD,
    cantilever.METHOD,
    gravity.METHOD,
    shared_diagonals.METHOD,
    tension_diagonals.METHOD,
)
METHODS: dict[str, Method] = {each.name: each for each in _LISTED}
