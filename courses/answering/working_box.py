"""The box for working, as a problem's page shows it."""

from dataclasses import dataclass

from courses.scoring.working import WorkingRule
from grader.problem.variants import Variant

# More names than this would be slower to search through than to type.
MOST_NAME_KEYS = 16


@dataclass(frozen=True)
class WorkingBox:
    variant: Variant
    text: str
    rule: WorkingRule
    #: Why this text stopped a submission.
    refusal: str = ""

    @property
    def is_truss(self) -> bool:
        return self.variant.problem.kind == "truss"

    @property
    def headings(self) -> list[str]:
        """How the usual headings begin, for this kind of structure."""
        structure = self.variant.structure
        if structure is None:
            return []
        if self.is_truss or structure.kind == "cable":
            return ["joint", "section"]
        return ["cut", "members", "joint", "section"] if structure.kind == "frame" else ["cut", "members"]

    @property
    def name_keys(self) -> list[str]:
        """What names are made of. Whole names, such as Ax, would show which reactions there are."""
        structure = self.variant.structure
        joints = sorted(structure.joints) if structure and len(structure.joints) <= MOST_NAME_KEYS else []
        return list(dict.fromkeys([*joints, "x", "y", *(() if self.is_truss else "NVM")]))
