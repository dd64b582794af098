"""The topic of deformation: deflections, the members' stiffness, and settlement, heat and misfit."""

from collections.abc import Iterator
from dataclasses import replace
from typing import ClassVar

from grader.mechanics.model import Structure
from grader.problem.variants import Variant
from problems.builder.asks import Ask, Group, Target, Turn
from problems.builder.base import StructureForm, choice, open_choice
from problems.builder.imposed import EFFECT_ROWS, EFFECTS, Effect
from problems.builder.measures import MEASURES, Measure

SUBJECTS = {
    "forces": "Forces",
    "deflections": "Deflections and rotations",
    "moving": "Influence lines and moving loads",
}
RATIOS = ("0.5", "1", "1.5", "2", "2.5", "3", "4")


class DeformingForm(StructureForm):
    """Its fields appear only for deflections, or for a structure that statics alone cannot solve."""

    subjects: ClassVar[tuple[str, ...]] = ("forces", "deflections")
    #: The keys of `EFFECTS` that such a structure can have.
    effects: ClassVar[tuple[str, ...]] = ("settles", "shifts", "spreads", "turns", "warmer", "cooler")
    #: What the members' stiffness is called.
    rigidity: ClassVar[str] = "EI"
    #: The parts that may be stiffer than the rest: each one's key, and its name in the form.
    stiff_parts: ClassVar[dict[str, str]] = {}

    def displacements(self, structure: Structure) -> list[Target]:
        raise NotImplementedError

    def members_of(self, part: str, structure: Structure) -> list[str]:
        """What `sections` calls one of the `stiff_parts`. Empty if this structure does not have it."""
        return [part] * any(member.name == part for member in structure.members)

    def strained_places(self, structure: Structure) -> dict[str, str]:
        """What may be heated or may not fit: its name in the file, and in the form."""
        return {member.name: member.name for member in structure.members}

    def common_properties(self) -> list[str]:
        return []

    @property
    def is_exact(self) -> bool:
        return True

    @property
    def steps_need_stiffness(self) -> bool:
        """Whether the chosen method has steps whose answers hold EI or EA."""
        return False

    @property
    def subject(self) -> str:
        return str(self.cleaned_data["subject"]) if self.is_exact else "forces"

    @property
    def is_indeterminate(self) -> bool:
        if not (self.outline and self.is_exact):
            return False
        stability = self.outline.analysis.stability
        return stability.degree > 0 and (stability.is_stable or self.outline.model.balanced)

    @property
    def stiffness_matters(self) -> bool:
        return self.subject == "deflections" or self.is_indeterminate

    @property
    def _is_us(self) -> bool:
        return str(self.cleaned_data["units"]).endswith(("ft", "in"))

    def add_topic_fields(self) -> None:
        name = self.rigidity
        self.add_fields(
            "subject", subject=choice("Ask about", [(key, SUBJECTS[key]) for key in self.subjects])
        )
        given = [("letter", f"Left as {name}"), ("real", f"From values of E and {name[1]}")]
        self.add_fields("stiffness", stiffness=choice(f"{name} in the answers", given))
        ratios = [(ratio, f"{ratio if ratio != '1' else ''}{name}") for ratio in RATIOS]
        for key, words in self.stiff_parts.items():
            self.add_fields("stiffness", **{f"ratio_{key}": choice(f"Stiffness of {words}", ratios, "1")})
        for measure in MEASURES.values():
            self.add_fields("stiffness", **measure.fields())
        effects = [("", "None"), *((key, EFFECTS[key].label) for key in self.effects)]
        for row in EFFECT_ROWS:
            fields = {
                f"effect{row}": choice(f"Effect {row}", effects),
                f"support{row}": open_choice(f"Support of effect {row}"),
                f"member{row}": open_choice(f"Member of effect {row}"),
            }
            self.add_fields("effects", **fields)
            for size in {EFFECTS[key].size.name: EFFECTS[key].size for key in self.effects}.values():
                self.add_fields("effects", **size.fields(row))

    def arrange_topics(self) -> None:
        self.unused |= {"subject"} if not self.is_exact else set()
        self.unused |= {*self.field_sets["stiffness"], *self.field_sets["effects"]}
        self._arrange_effects(is_shown=self.stiffness_matters and self.takes_loads)
        if not self.stiffness_matters:
            return
        self.unused -= {f"ratio_{part}" for part in self.stiff_parts if self._members(part)}
        if not self._needs_real_values and (self.subject == "deflections" or self.steps_need_stiffness):
            self.unused.remove("stiffness")
        self.unused -= {measure.field_name(self._is_us) for measure in self._properties()}

    def _members(self, part: str) -> list[str]:
        return self.members_of(part, self.structure) if self.structure else []

    def _arrange_effects(self, *, is_shown: bool) -> None:
        values, structure = self.cleaned_data, self.structure
        rows = EFFECT_ROWS if is_shown else ()
        self.unused -= {f"effect{row}" for row in [r for r in rows if not values[f"effect{r}"]][:1]}
        for row in EFFECT_ROWS:
            supports: list[str] = []
            if effect := EFFECTS.get(values[f"effect{row}"]) if is_shown else None:
                self.unused -= {
                    f"effect{row}",
                    effect.place_field(row),
                    effect.size.field_name(self._is_us, row),
                }
                supports = effect.movable_supports(structure) if structure else []
            members = self.strained_places(structure) if structure else {}
            refusal = "There is no support at {} that can move this way. Choose another."
            self.offer(f"support{row}", dict(zip(supports, supports, strict=True)), refusal)
            self.offer(f"member{row}", members, "This structure has no {}. Choose another member.")
            if effect and structure and effect.moves_a_support and not supports:
                self.add_error(f"effect{row}", "No support of this structure can move this way.")

    def _effects(self) -> Iterator[tuple[int, Effect]]:
        for row in EFFECT_ROWS:
            if f"effect{row}" not in self.unused and (key := self.cleaned_data.get(f"effect{row}")):
                yield row, EFFECTS[key]

    @property
    def _needs_real_values(self) -> bool:
        """The result of a spring or of an imposed effect is not a multiple of 1/EI."""
        supports = self.structure.supports if self.structure else ()
        has_springs = any(each.flexibility for support in supports for each in support.restraints(2))
        return any(self._effects()) or (has_springs and self.stiffness_matters)

    @property
    def _is_real(self) -> bool:
        is_chosen = "stiffness" not in self.unused and self.cleaned_data["stiffness"] == "real"
        return is_chosen or self._needs_real_values

    def _properties(self) -> list[Measure]:
        needed = {"E", self.rigidity[1]} if self._is_real else set()
        needed |= {key for _, effect in self._effects() for key in effect.properties}
        return [measure for key, measure in MEASURES.items() if key in needed]

    def topic_lines(self, asks: list[Ask] | None) -> list[str]:
        common = [f"{each.key}: {each.written(self._is_us)}" for each in self._properties()]
        common += self.common_properties()
        sections = [f"  all: {{{', '.join(common)}}}"] * bool(common)
        for part in self.stiff_parts:
            if f"ratio_{part}" not in self.unused and (ratio := self.cleaned_data[f"ratio_{part}"]) != "1":
                sections += [f"  {member}: {{relative: {ratio}}}" for member in self._members(part)]
        is_asked = "stiffness" not in self.unused if asks is None else any(ask.movement for ask in asks)
        lines = [f"in_terms_of: {self.rigidity}"] * (is_asked and not self._is_real)
        return lines + ["sections:", *sections] * bool(sections)

    def load_lines(self) -> list[str]:
        imposed = (
            effect.written(self.cleaned_data[effect.place_field(row)], effect.size.written(self._is_us, row))
            for row, effect in self._effects()
        )
        return [*super().load_lines(), *imposed]

    def ask_line(self, ask: Ask) -> str:
        if ask.movement == "length" and self._is_real:
            return f"{{find: {ask.phrase}, unit: {'in' if self._is_us else 'mm'}}}"
        return ask.phrase

    def groups(self, variant: Variant) -> list[Group]:
        forces = super().groups(variant)
        if self.subject != "deflections":
            return forces
        displacements = Group(SUBJECTS["deflections"], self.displacements(variant.model), Turn.DISPLACEMENTS)
        return [displacements, *(replace(group, is_folded=True) for group in forces)]
