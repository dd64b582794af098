"""The questions that a form offers, and how its list arranges them."""

from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Literal

from grader.core.files.nodes import Node
from grader.mechanics.model import Member, Structure
from grader.mechanics.supports import Support
from grader.problem.variants import CANNOT_BE_SOLVED, Variant


@dataclass(frozen=True)
class Ask:
    name: str
    label: str
    phrase: str
    #: A click on one of these joints, if it has no asks of its own, picks this and all that meet there.
    meets: tuple[str, ...] = ()
    #: Set if the answer needs EI or EA. A "length" is asked in millimetres or inches.
    movement: Literal["", "length", "other"] = ""
    #: For a displacement: the unit load that finds it by virtual work.
    unit_load: str = ""


@dataclass(frozen=True)
class Target:
    """Something to ask about. A click on its member or joint in the figure picks its first ask."""

    title: str
    asks: list[Ask]
    member: str = ""
    joint: str = ""

    @property
    def is_single(self) -> bool:
        """Whether this is a bar, which has only its force to ask and so needs no heading."""
        return bool(self.member) and [ask.label for ask in self.asks] == ["Force"]


class Turn(IntEnum):
    """The order in which a student works, which is the order of the parts in the file."""

    DEGREES = 1
    FIRST_STEPS = 2
    STEPS = 3
    FORCES = 4
    UNIT_LOADS = 5
    DISPLACEMENTS = 6
    MOVING_LOADS = 7


@dataclass(frozen=True)
class Group:
    title: str
    targets: list[Target]
    turn: Turn
    #: Closed until it is opened, or one of its asks is ticked.
    is_folded: bool = False

    @property
    def names(self) -> set[str]:
        return {ask.name for target in self.targets for ask in target.asks}

    def answerable(self, variant: Variant, ticked: set[str]) -> "Group":
        """Without the asks that have no answer. A ticked one stays, so that its error can say why."""
        targets = (
            replace(each, asks=[a for a in each.asks if a.name in ticked or _has_answer(variant, a)])
            for each in self.targets
        )
        return replace(self, targets=[target for target in targets if target.asks])


DETERMINACY = Ask("determinacy", "Determinacy", "determinacy")


def query_of(variant: Variant, phrase: str) -> object:
    return variant.plan.subject.read_phrase(Node(phrase, 1))(variant.model, variant.values)


def _has_answer(variant: Variant, ask: Ask) -> bool:
    try:
        variant.answer(query_of(variant, ask.phrase))
    except CANNOT_BE_SOLVED:
        return False
    return True


def reactions(joint: str, support: str) -> Target:
    asks = [Ask(f"{joint}y", "Vertical reaction", f"reaction {joint} y")]
    asks += [Ask(f"{joint}x", "Horizontal reaction", f"reaction {joint} x")] * (support != "roller")
    asks += [Ask(f"M{joint}", "Fixing moment", f"reaction {joint} moment")] * (support == "fixed")
    return Target(f"Support {joint}", asks, joint=joint)


def holds(support: Support, axis: int | None) -> bool:
    """Whether it gives a reaction along x (0) or y (1), or with None a moment."""
    return support.holds_moment if axis is None else any(line[axis] for line in support.directions(2))


def support_targets(structure: Structure) -> list[Target]:
    """The reactions that each support gives."""
    targets = []
    for support in structure.supports:
        every = reactions(support.joint, "fixed")
        asks = [ask for ask, axis in zip(every.asks, (1, 0, None), strict=True) if holds(support, axis)]
        targets.append(replace(every, asks=asks))
    return targets


def end_forces(member: Member) -> list[Ask]:
    """Of a member of a frame."""
    name, start, end = member.name, member.start, member.end
    return [
        Ask(f"M_{start}{end}", f"Moment at {start}", f"moment in {name} at {start}", (start,)),
        Ask(f"M_{end}{start}", f"Moment at {end}", f"moment in {name} at {end}", (end,)),
        Ask(f"V_{start}{end}", f"Shear at {start}", f"shear in {name} at {start}"),
        Ask(f"N_{start}{end}", "Axial force", f"axial in {name} at {start}"),
    ]
