"""The topic of methods: which of them fit the structure, the redundants, and the steps to ask."""

from grader.kinds.structure.methods.table import METHODS
from grader.problem.variants import Variant
from problems.builder import steps
from problems.builder.asks import Ask, Group
from problems.builder.base import open_choice
from problems.builder.redundants import possible_redundants, releasable, usual_redundants
from problems.builder.stiffness import DeformingForm

FOR_REDUNDANTS = {
    "force": "Force method",
    "slope-deflection": "Slope-deflection",
    "moment distribution": "Moment distribution",
}
FOR_DEFLECTIONS = {
    "virtual work": "Virtual work",
    "double integration": "Double integration",
    "moment-area": "Moment-area",
    "conjugate beam": "Conjugate beam",
}
FOR_EITHER = {"stiffness": "Direct stiffness method"}
#: With more redundants than this, the worked solution chooses them and their steps are not offered.
REDUNDANT_ROWS = (1, 2, 3, 4, 5, 6)


class MethodForm(DeformingForm):
    def add_topic_fields(self) -> None:
        super().add_topic_fields()
        help_text = "The worked solution uses it. Name a method to ask for its steps too."
        self.add_fields("method", solution=open_choice("Solved by", help_text=help_text))
        self.add_fields("method", **{f"redundant{n}": open_choice(f"Redundant {n}") for n in REDUNDANT_ROWS})

    @property
    def solution(self) -> str:
        """The file's method, or "" for the shortest."""
        return "" if "solution" in self.unused else self.cleaned_data.get("solution", "")

    @property
    def steps_need_stiffness(self) -> bool:
        return self.solution in ("force", "slope-deflection", "stiffness")

    def arrange_topics(self) -> None:
        fitting = self._fitting_methods()
        self.unused |= set() if fitting else {"solution"}
        self.offer(
            "solution", {"": "The shortest method", **fitting}, "{} does not fit here. Choose another."
        )
        #: The phrases of the force method's redundants.
        self.redundants: list[str] = []
        self._arrange_redundants()
        super().arrange_topics()

    def _arrange_redundants(self) -> None:
        """Those that the author leaves open are the usual ones that can be released with the rest."""
        outline = self.outline if self.solution == "force" else None
        usual = usual_redundants(outline) if outline else []
        names = [f"redundant{row}" for row in REDUNDANT_ROWS]
        used = names[: len(usual)] if len(usual) <= len(names) else []
        self.unused |= set(names) - set(used)
        options = possible_redundants(outline) if outline and used else {}
        picked = {name: phrase for name in used if (phrase := self.cleaned_data.get(name, "")) in options}
        others = releasable(outline, [*picked.values(), *usual]) if outline and used else []
        for name, phrase in list(picked.items()):
            if phrase in others:
                others.remove(phrase)
            else:
                self.add_error(name, "This cannot be released as well as the redundants before it.")
                del picked[name]
        for name in names:
            is_open = name in used and name not in picked and bool(others)
            phrase = others.pop(0) if is_open else picked.get(name, "")
            automatic = f"Automatic: {options.get(phrase, phrase)}" if is_open else "Automatic"
            self.offer(name, {"": automatic, **options}, "{} cannot be released here. Choose another.")
            self.redundants += [phrase] * bool(phrase)

    def _fitting_methods(self) -> dict[str, str]:
        if not self.outline or self.subject == "moving":
            return {}
        useful = FOR_DEFLECTIONS if self.subject == "deflections" else {}
        useful = useful | FOR_REDUNDANTS if self.is_indeterminate else useful
        useful = useful | FOR_EITHER if useful else useful
        return {name: label for name, label in useful.items() if not METHODS[name].why_unfit(self.outline)}

    def topic_lines(self, asks: list[Ask] | None) -> list[str]:
        lines = [f"method: {self.solution}"] * bool(self.solution)
        lines += [f"redundants: [{', '.join(self.redundants)}]"] * bool(self.redundants)
        return [*lines, *super().topic_lines(asks)]

    def groups(self, variant: Variant) -> list[Group]:
        main, *others = super().groups(variant)
        structure, offered = variant.model, main.names.union(*(group.names for group in others))
        added = []
        if self.solution == "virtual work":
            added += steps.virtual_work(structure, main.targets, self.chosen)
        if self.solution == "stiffness":
            added += steps.stiffness_method(variant)
        if self.redundants:
            added += steps.force_method(structure, self.redundants)
        if self.is_indeterminate:
            added += [*steps.end_moments(variant, self.solution, offered), steps.degrees(structure, offered)]
        opened = [group for group in added if not group.is_folded]
        folded = [group for group in added if group.is_folded]
        # A method's steps come first, next to the choice of the method, unless they follow from other ticks.
        return (
            [main, *opened, *others, *folded] if self.subject == "deflections" else [*opened, main, *folded]
        )
