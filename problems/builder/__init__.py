"""Forms that write a problem file for an instructor who would rather not."""

from problems.builder.base import StructureForm
from problems.builder.beams import BeamForm, ContinuousBeamForm
from problems.builder.curved import ArchForm, CableForm
from problems.builder.frames import BuildingForm, PortalForm
from problems.builder.trusses import TrussForm

FORMS: dict[str, type[StructureForm]] = {
    "truss": TrussForm,
    "beam": BeamForm,
    "continuous": ContinuousBeamForm,
    "portal": PortalForm,
    "frame": BuildingForm,
    "cable": CableForm,
    "arch": ArchForm,
}
