"""Whether an answer depends on a stiffness that the file leaves out.

A missing property has a default: the same EI for all, or one very large EA. A default can hide a property
that was given, such as a rod's area beside a beam that has no I. So the structure is solved again with a
made-up value in the gap. If the answer changes, it depends on what is missing.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from grader.core.caching import cached_property
from grader.kinds.structure.tables.distribution.query import DistributionTable
from grader.kinds.structure.tables.virtual_work.query import VirtualWorkTable
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.answers import extreme
from grader.mechanics.matrix.flexibility import Flexibility
from grader.mechanics.model import Member, Structure, StructureError
from grader.mechanics.piecewise import Piecewise
from grader.mechanics.rigidities import bends, stretches
from grader.problem.variants import Variant

from .rigid_gaps import WithSelfStress, bent_while_rigid

#: A made-up property is this share of a given one, so that the two are not equal by chance.
_ODD_SHARE = 0.37
#: An I below this may be only a ratio between members, however short they are.
_LEAST_RIGID_INERTIA = 1e3
#: Where a bar is only nearly rigid, an answer that moves by less than this share is taken as the same.
_NOTICEABLE = 0.01


class _Gap(NamedTuple):
    message: str
    #: With the default, and with made-up values.
    assumed: Analysis
    filled: Analysis
    #: Whether the made-up values move every answer a little, even one that does not depend on them.
    is_rough: bool = False


def require_stiffness(variant: Variant, query: q.Query) -> None:
    analysis, structure = variant.analysis, variant.model
    if isinstance(query, q.KinematicDegree) or not depends_on_stiffness(analysis, query):
        return
    if isinstance(query, VirtualWorkTable):
        query = query.displacement
    if structure.kind == "arch":
        return _require_rib_inertia(structure)
    if "stiffness gaps" not in analysis.memo:
        analysis.memo["stiffness gaps"] = (
            [*_gaps(analysis), *_rigid_gaps(analysis)] if structure.sections else []
        )
    stays_put = structure.kind != "truss" and isinstance(query, q.Displacement) and not variant.answer(query)
    for gap in (*analysis.memo["stiffness gaps"], *(_nothing_deforms(analysis) if stays_put else ())):
        if _matters(variant, gap, query):
            raise StructureError(gap.message)


def _require_rib_inertia(structure: Structure) -> None:
    given = {member: structure.section(member) for member in structure.members}
    if any(s.has_area for s in given.values()) and not all(
        m.is_bar or s.has_inertia for m, s in given.items()
    ):
        raise StructureError(
            "the answer depends on how far the arch or its tie stretches compared with how far the rib "
            "bends. Give the rib's EI, or its E and I, in sections"
        )


def _rigid_gaps(analysis: Analysis) -> Iterator[_Gap]:
    members, stress = bent_while_rigid(analysis)
    if members:
        message = (
            f"the answer cannot be found while {_names(members)} {'are' if len(members) > 1 else 'is'} "
            "rigid, because nothing that can deform decides how the force is shared. Give a real stiffness "
            "in sections, or make some supports springs"
        )
        yield _Gap(message, analysis, WithSelfStress(analysis.structure, stress))


def stiffness_cautions(variant: Variant) -> Iterator[str]:
    """Bars without an area do not stretch. These are signs that the author expects them to."""
    analysis, structure = variant.analysis, variant.model
    queries = [query for _, query in variant.every_query if depends_on_stiffness(analysis, query)]
    bars = _bars_without_area(structure)
    beams = [structure.section(member) for member in structure.members if bends(structure, member)]
    if structure.kind not in ("beam", "frame") or not (queries and bars and any(s.E for s in beams)):
        return
    moduli = {None, *(section.E for section in beams)}
    if own := [bar for bar in bars if structure.section(bar).E not in moduli]:
        message = f"E for {_names(own)} is not used, because a bar without A does not stretch."
        gap = _Gap(message, analysis, _with_slender_bars(structure, own))
    elif any(section.I for section in beams):
        message = (
            f"The key takes {_names(bars)} as rigid, because sections gives no A. The other members are so "
            "stiff that any real bar would give another answer. Give A, or rigid: true if that is meant."
        )
        # A post whose side is a twentieth of the structure is stouter than any real bar.
        gap = _Gap(message, analysis, _with_area(structure, bars, (structure.size / 20) ** 2), is_rough=True)
    else:
        return
    if any(_matters(variant, gap, query) for query in queries):
        yield gap.message


def _matters(variant: Variant, gap: _Gap, query: q.Query) -> bool:
    try:
        answers = variant.answer(query, gap.assumed), variant.answer(query, gap.filled)
        if gap.is_rough:
            return _differ(*answers, _NOTICEABLE, 10 * variant.zero_band(query))
        return _differ(*answers)
    except StructureError:
        # The made-up structure may be one that the question does not fit.
        return False


def depends_on_stiffness(analysis: Analysis, query: q.Query) -> bool:
    """Whether equilibrium and the method's assumptions may not be enough."""
    if isinstance(query, q.Classification) or analysis.is_funicular or analysis.is_approximate:
        return False
    if isinstance(query, q.InStepCase) and query.case.released:
        return False
    needs_it = (
        q.OfMovement
        | q.ChordRotation
        | q.DistributionFactor
        | q.MatrixStep
        | VirtualWorkTable
        | DistributionTable
    )
    return isinstance(q.effect_of(query), needs_it) or bool(analysis.stability.degree)


def _gaps(analysis: Analysis) -> Iterator[_Gap]:
    structure = analysis.structure
    if structure.kind == "truss":
        return
    beams = [member for member in structure.members if bends(structure, member)]
    bars = [member for member in structure.members if member.is_bar and not structure.section(member).rigid]
    with_area = [bar for bar in bars if structure.section(bar).has_area]
    without_inertia = [beam for beam in beams if not structure.section(beam).has_inertia]
    if with_area and without_inertia:
        yield _Gap(
            f"the answer depends on how far {_names(with_area)} can stretch compared with how far the other "
            f"members bend. Give E and I in sections for {_names(without_inertia)}; for a member that is "
            "meant to be rigid, write rigid: true",
            analysis,
            _filled(structure, stretching=bars),
        )
    elif with_area and (without_area := [bar for bar in bars if bar not in with_area]):
        yield _Gap(
            _needs_area(structure, without_area), analysis, _filled(structure, stretching=without_area)
        )
    if without_inertia == beams and len({structure.section(beam).E for beam in beams} - {None}) > 1:
        yield _Gap(
            "the members have different values of E, and the answer depends on their EI. "
            f"Give I in sections for {_names(beams)}",
            analysis,
            _filled(structure, stretching=[]),
        )
    yield from _axial_shares(structure)
    yield from _unstretched_bars(analysis)


def _bars_without_area(structure: Structure) -> list[Member]:
    bars = {member: structure.section(member) for member in structure.members if member.is_bar}
    return [bar for bar, section in bars.items() if not (section.has_area or section.rigid)]


def _unstretched_bars(analysis: Analysis) -> Iterator[_Gap]:
    """Bars with no area whose stretching may matter.

    A tie may be taken as rigid beside a beam that bends. Beside a rigid beam, it is the only member that can
    deform.
    """
    structure = analysis.structure
    if not (bars := _bars_without_area(structure)):
        return
    message = _needs_area(structure, bars)
    if len({structure.section(bar).E for bar in bars} - {None}) > 1:
        yield _Gap(message, analysis, _with_slender_bars(structure, bars))
    inertias = [structure.section(member).I or 0.0 for member in structure.members if not member.is_bar]
    # No real member has the I of a solid square as deep as the whole structure is long.
    impossible = max(structure.size**4 / 12, _LEAST_RIGID_INERTIA)
    if rigid := [inertia for inertia in inertias if inertia >= impossible]:
        real = max((inertia for inertia in inertias if inertia < impossible), default=0.0)
        # The bars are made far stiffer than the members that bend, and softer than the rigid ones.
        area = max(1e5 * real, min(rigid) / 1e3) / structure.size**2
        yield _Gap(message, analysis, _with_area(structure, bars, area), is_rough=True)


def _axial_shares(structure: Structure) -> Iterator[_Gap]:
    """Members that share a force along their length, with no bending, share it by their EA alone."""
    structure = _in_plain_terms(structure)
    deforming = [member for member in structure.members if not structure.section(member).rigid]
    sharing = [m for m in deforming if not (m.is_bar and stretches(structure, m))]
    rigid = [member for member in sharing if not stretches(structure, member)]
    given = {member.name: structure.section(member) for member in sharing}
    areas, moduli = {s.A for s in given.values()}, {s.E for s in given.values()} - {None}
    if not rigid or (len(areas) == 1 and len(moduli) < 2):
        return
    area, modulus = _ODD_SHARE * max(filter(None, areas), default=1.0), max(filter(None, moduli), default=1.0)
    stiffness = {name: (s.E or modulus) / modulus * (s.A or area) / area for name, s in given.items()}
    sections = {**structure.sections, **{name: s._replace(A=None) for name, s in given.items()}}
    unstretched = replace(structure, sections=sections)
    yield _Gap(_needs_area(structure, rigid), Analysis(unstretched), _UnequallyRigid(unstretched, stiffness))


def _nothing_deforms(analysis: Analysis) -> Iterator[_Gap]:
    """Where no member bends, a deflection comes from stretching alone.

    A frame's figure says that its members do not stretch, so only bars and beams are in doubt.
    """
    structure = analysis.structure
    pulled = [member for member in structure.members if member.is_bar or structure.kind == "beam"]
    rigid = [m for m in pulled if not (stretches(structure, m) or structure.section(m).rigid)]
    if rigid and not extreme(analysis, q.Extreme("peak", "moment")).value:
        yield _Gap(_needs_area(structure, rigid), analysis, _filled(structure, stretching=rigid))


def _needs_area(structure: Structure, members: Sequence[Member]) -> str:
    lacks_inertia = any(
        bends(structure, m) and not structure.section(m).has_inertia for m in structure.members
    )
    return (
        f"the answer depends on how far {_names(members)} can stretch. A member stretches only when sections "
        f"gives its E and A{', and I for every member that is not a bar' * lacks_inertia}; "
        "for one that is meant to be rigid, write rigid: true"
    )


def _in_plain_terms(structure: Structure) -> Structure:
    """With each EI and EA written as an E, an I and an A, so that made-up values can stand beside them."""
    modulus = max((section.E or 0.0 for section in structure.sections.values()), default=0.0) or 1.0
    sections = dict(structure.sections)
    for name, given in structure.sections.items():
        if given.EI or given.EA:
            own = given.E or modulus
            area, inertia = given.EA and given.EA / own, given.EI and given.EI / own
            sections[name] = given._replace(E=own, A=area or given.A, I=inertia or given.I, EA=None, EI=None)
    return replace(structure, sections=sections)


def _filled(structure: Structure, stretching: Sequence[Member]) -> Analysis:
    """With E and I for all, and an area for these members. Members that stretch already still do."""
    structure = _in_plain_terms(structure)
    given = [structure.section(member) for member in structure.members]
    modulus = max(section.E or 0.0 for section in given) or 1.0
    area = _ODD_SHARE * (max(section.A or 0.0 for section in given) or structure.size**2)
    # A beam with this I bends about as easily as a bar stretches.
    inertia = area * structure.size**2 / 100
    sections = {}
    for member, section in zip(structure.members, given, strict=True):
        has_area = member in stretching or stretches(structure, member)
        sections[member.name] = section._replace(
            E=section.E or modulus, A=section.A or area if has_area else None, I=section.I or inertia
        )
    return Analysis(replace(structure, sections=sections))


def _with_slender_bars(structure: Structure, bars: Sequence[Member]) -> Analysis:
    """These bars stretch about as easily as the other members bend."""
    structure = _in_plain_terms(structure)
    inertias = [structure.section(member).I or 0.0 for member in structure.members if not member.is_bar]
    if not (inertias and all(inertias)):
        return _filled(structure, stretching=bars)
    return _with_area(structure, bars, 100 * min(inertias) / structure.size**2)


def _with_area(structure: Structure, bars: Sequence[Member], area: float) -> Analysis:
    """Bars stretch only if the other members have an I, so an overhang that lacks one is given one."""
    structure = _in_plain_terms(structure)
    given = {member: structure.section(member) for member in structure.members}
    modulus = max(section.E or 0.0 for section in given.values()) or None
    inertia = max(section.I or 0.0 for section in given.values())
    sections = {
        member.name: s._replace(E=s.E or modulus, A=area if member in bars else s.A, I=s.I or inertia)
        for member, s in given.items()
    }
    return Analysis(replace(structure, sections=sections))


class _UnequallyRigid(Analysis):
    def __init__(self, structure: Structure, axial_stiffness: Mapping[str, float]) -> None:
        super().__init__(structure)
        self.axial_stiffness = axial_stiffness

    @cached_property
    def flexibility(self) -> Flexibility:
        return Flexibility(self.equations, self.stability.redundants, self.axial_stiffness)


def _differ(first: Any, second: Any, share: float = 1e-5, floor: float = 0.0) -> bool:
    if isinstance(first, dict):
        # A table is judged by its last row.
        first, second = (table["rows"][-1][1:] for table in (first, second))
    if isinstance(first, Piecewise):
        xs = [low + (high - low) * step for low, high, _ in first.segments() for step in (0.1, 0.5, 0.9)]
        first, second = ([curve.value(x) for x in xs] for curve in (first, second))
    if isinstance(first, float):
        first, second = [first], [second]
    if len(first) != len(second) or any(isinstance(name, str) for name in first):
        return bool(first != second)
    size = max(map(abs, [*first, *second]), default=0.0)
    return any(abs(a - b) > max(share * size, floor) for a, b in zip(first, second, strict=True))


def _names(members: Sequence[Member]) -> str:
    return ", ".join(member.name for member in members[:6]) + " and others" * (len(members) > 6)
