"""The box for working, as a problem's page shows it."""

import json
from collections.abc import Sequence
from dataclasses import dataclass

from courses.scoring.working import WorkingRule
from grader.kinds.structure.working.drawn.outline import outline_of
from grader.marking.working.marker import coverage
from grader.problem.variants import Variant
from problems.display.working import ShownLine, ShownWorking

# More names than this would be slower to search through than to type.
MOST_NAME_KEYS = 16


@dataclass(frozen=True)
class WorkingBox:
    variant: Variant
    text: str
    rule: WorkingRule
    #: Where the page's script asks how the text reads.
    url: str
    #: Where the buttons send the form if there is no script.
    plain_url: str
    #: Why this text stopped a submission.
    refusal: str = ""
    #: The lines, if the page is to show them without its script.
    shown: ShownWorking | None = None
    #: The lines that were last marked, if the student may see their verdicts.
    verdicts: Sequence[ShownLine] = ()
    marked_text: str = ""

    @property
    def required_method(self) -> str:
        return self.rule.method_for(self.variant)

    @property
    def note(self) -> str:
        """What cannot be marked, and why."""
        return coverage(self.variant).note

    @property
    def unreadable_line(self) -> int | None:
        """The first line that stopped a submission. None if nothing did, or the working's length did."""
        if not self.refusal or not self.shown or self.shown.problem:
            return None
        return next((line.number for line in self.shown.lines if line.verdict == "unreadable"), 1)

    @property
    def marked_for_script(self) -> str:
        """The script shows each of these verdicts until its line, or one above, is changed."""
        return json.dumps({"text": self.marked_text, "lines": [line._asdict() for line in self.verdicts]})

    @property
    def outline(self) -> str:
        """What the drawing tool starts from, as JSON. Empty if working on this problem is not marked."""
        structure = self.variant.structure
        if structure is None or not coverage(self.variant).parts:
            return ""
        return json.dumps(outline_of(structure, self.variant.problem.units))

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
