"""A structure that has been solved, under other loads."""

from __future__ import annotations

from dataclasses import replace

from grader.core.caching import cached_property

from .analysis import Analysis
from .approximate.assumptions import Approximation
from .matrix.equilibrium import Equations
from .matrix.flexibility import Flexibility
from .matrix.forces import Forces
from .matrix.stability import Stability
from .model import Load, Moving, Structure


class Reloaded(Analysis):
    """The same structure under other loads, sharing its factorisation."""

    def __init__(self, original: Analysis, loads: tuple[Load, ...], moving: Moving | None) -> None:
        super().__init__(original.structure)
        self.original, self.loads, self.moving = original, loads, moving
        # Most questions read the forces alone, so the changed structure is built only on demand.
        del self.structure

    @cached_property
    def structure(self) -> Structure:  # type: ignore[override]
        return replace(self.original.structure, loads=self.loads, moving=self.moving)

    @cached_property
    def forces(self) -> Forces:
        return (self if self.is_funicular else self.original).forces_under(self.loads)

    @cached_property
    def equations(self) -> Equations:
        return self.original.equations

    @cached_property
    def stability(self) -> Stability:
        return self.original.stability

    @cached_property
    def flexibility(self) -> Flexibility:
        return self.original.flexibility

    @cached_property
    def approximation(self) -> Approximation:
        return self.original.approximation
