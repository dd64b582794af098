"""A worked solution, copied out as working from what its page prints.

Two things are put into words, since only the solution's drawings give them: a body with no name, such as
"section a–a", and the letters of assumed hinges, which become the members that they lie in.
"""

import math
import re
from xml.etree import ElementTree

from grader.drawing.sketches import CutFace, Sketch
from grader.writing.pages.equations import equation_html, result_html
from grader.writing.rounding import figures_for
from grader.writing.steps import Finding, Simultaneous, WrittenEquation
from grader.writing.topics import work_out

#: Virtual work and the force method also solve the structure under loads that are not the problem's.
_OTHER_LOADS = re.compile(r"Case \d|The unit-load system")
_FORMS = {"mfrac": "({}/{})", "msub": "{}_{{{}}}", "msup": "{}^{}"}


def _typed(node):
    parts = [_typed(child) for child in node]
    if node.tag == "mfrac":
        parts = [each if re.fullmatch(r"[\w.{}]+", each) else f"({each})" for each in parts]
    if node.tag in _FORMS:
        return _FORMS[node.tag].format(*parts)
    if node.tag == "msqrt":
        return f"√({''.join(parts)})"
    text = " " if node.tag == "mspace" else (node.text or "") + "".join(parts)
    return f" {text} " if node.get("form") == "infix" else text


def _text_of(html):
    maths = re.findall(r"<math.*?</math>", html.replace("&nbsp;", " "))
    return " ".join("".join(_typed(ElementTree.fromstring(each)) for each in maths).split())


def _equations_in(block):
    return (
        block.equations if isinstance(block, Simultaneous) else [block] * isinstance(block, WrittenEquation)
    )


class Copy:
    def __init__(self, variant):
        self.structure, self.lines = variant.analysis.structure, []
        self._heading, self._hinges = None, {}
        steps = work_out(variant).steps
        self._has_moving_load = not self.structure.loads or any(
            step.title.startswith("Unit load") for step in steps
        )
        for step in steps:
            if not _OTHER_LOADS.match(step.title):
                self._step(step)

    @property
    def text(self):
        return "\n".join(self.lines)

    def _step(self, step):
        sketches = [block for block in step.blocks if isinstance(block, Sketch)]
        laws = [each.heading for block in step.blocks for each in _equations_in(block)]
        if step.title.startswith("Zero-force"):
            for value in (v for block in step.blocks if isinstance(block, Finding) for v in block.finds):
                self._write(f"{_text_of(result_html(value))} by inspection")
        elif step.title == "Compatibility":
            for value in (v for block in step.blocks for each in _equations_in(block) for v in each.finds):
                self._write(_text_of(result_html(value)))
        elif self._has_moving_load and not step.title.startswith("Unit load"):
            return
        elif sketches and any("Σ" in law for law in laws):
            if (place := re.match(r"Unit load at [^:]+", step.title)) and place[0] not in self.lines:
                self.lines.append(place[0])
                self._heading = None
            for block in step.blocks:
                self._block(step, block, [each for each in sketches if not each.title.startswith("Section")])

    def _block(self, step, block, sketches):
        figures = figures_for(block) if isinstance(block, Simultaneous) else None
        for index, equation in enumerate(_equations_in(block)):
            title, _, law = equation.heading.rpartition(": ")
            named = (each for each in sketches if title and title.lower() in each.title.lower())
            self._open(step, next(named, sketches[min(index, len(sketches) - 1) if figures else 0]))
            *forms, last = re.findall(r"<div>(.*?)</div>", equation_html(equation, shared_figures=figures))
            label = f"{law}: " if "Σ" in law else ""
            if forms and "kp-result" in last:
                self._write(label + _text_of(forms[-1]))
                label = ""
            self._write(label + _text_of(last))
        for value in block.finds if figures else ():
            self._write(_text_of(result_html(value)))

    def _write(self, line):
        for letter, (near, far) in self._hinges.items():
            member = f"{near}-{far}"
            is_level = self.structure.joints[near][1] == self.structure.joints[far][1]
            for axis, force in zip("xy", "NV" if is_level else "VN", strict=True):
                line = line.replace(f"{letter}_{{{axis}}}", f"{force}_{{{member}}}")
            line = re.sub(rf"\b([NV])_\{{{letter}\}}", rf"\1_{{{member}}}", line)
            for end, other in ((near, far), (far, near)):
                line = line.replace(f"{{{end}-{letter}}}", f"{{{end}-{other}}}")
        self.lines.append(line)

    def _open(self, step, sketch):
        self._note_hinges(sketch.structure)
        if (heading := self._heading_of(step, sketch)) != self._heading:
            self.lines.append(heading)
            self._heading = heading

    def _note_hinges(self, drawn):
        """Each with the ends of its member, the nearer first."""
        joints = self.structure.joints
        for letter, at in drawn.joints.items():
            for member in self.structure.members if letter not in joints else ():
                away = {end: math.dist(joints[end], at) for end in member.span}
                if math.isclose(sum(away.values()), self.structure.length(member)):
                    self._hinges[letter] = sorted(away, key=lambda end: round(away[end], 6))

    def _heading_of(self, step, sketch):
        caption = re.sub(r"^Free body (of|at) ", "", sketch.title)
        if re.search("[Tt]he cut in", step.title):
            origin = re.search(r"Cut a distance x from (\w+)", step.hint)
            is_from_end = origin and not re.search(rf"in {origin[1]}", step.title)
            return step.title.rpartition(": ")[2] + (f", x from {origin[1]}" if is_from_end else "")
        if caption.endswith(" of the cut"):
            face = next(mark for mark in sketch.marks if isinstance(mark, CutFace))
            return f"cut {face.span.name} at {face.distance:g}; {caption.split()[0]}"
        if caption.startswith("joint"):
            return caption
        drawn = [member for member in sketch.structure.members if member.name in (sketch.members or ())]
        ends = [end for member in drawn for end in member.span]
        real = [end for end in ends if end in self.structure.joints]
        cut = ["-".join(self._hinges[end]) for end in self._hinges if ends.count(end) == 1]
        if cut and not real:
            return f"member {cut[0]}"
        if cut and len(drawn) == 1 and real[0] not in {each.joint for each in self.structure.supports}:
            far = next(end for end in cut[0].split("-") if end != real[0])
            return f"cut {real[0]}-{far} at 0; side {far}"
        if cut or (sketch.stubs and (self.structure.kind == "truss" or "section" in caption)):
            cut += [stub.member for stub in sketch.stubs]
            return f"section {', '.join(cut)}; side {(real or [sketch.stubs[0].joint])[0]}"
        if "above the hinges" in caption:
            return "whole"
        return f"members {', '.join(member.name for member in drawn)}" if "part from" in caption else caption
