"""Forms that write a problem file for an instructor who would rather not."""

from problems.builder.base import StructureForm
from problems.builder.curved import ArchForm, CableForm
from problems.builder.straight import BeamForm, BuildingForm, TrussForm

FORMS: dict[str, type[StructureForm]] = {
    "truss": TrussForm,
    "beam": BeamForm,
    "frame": BuildingForm,
    "cable": CableForm,
    "arch": ArchForm,
}
