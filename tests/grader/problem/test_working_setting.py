"""The `working` key of a problem file."""

import pytest

from grader.core.errors import ProblemError
from grader.kinds.table import read_problem
from grader.vetting import vet

BEAM = """\
kind: beam
joints: {A: 0, B: 2, C: 6}
supports: {A: pin, C: roller}
loads: [{at: B, down: 12}]
ask: {Ay: reaction A y}
"""


@pytest.mark.parametrize(
    ("line", "setting"),
    [
        ("", ("off", None)),
        ("working: off", ("off", None)),
        ("working: Required", ("required", None)),
        ("working: {mode: optional, share: 25 %}", ("optional", 25)),
    ],
)
def test_it_is_read(line, setting):
    assert read_problem(BEAM + line).working == setting


@pytest.mark.parametrize(
    ("value", "said"),
    [
        ("requird", "did you mean required"),
        ("true", "one of off, optional, required"),
        ("{share: 40%}", "mode"),
        ("{mode: off, share: 40%}", "has no share"),
        *((f"{{mode: required, share: {share}}}", "such as 40%") for share in ("0.4", "40", "0%", "101%")),
    ],
)
def test_a_bad_value_is_refused_at_its_line(value, said):
    with pytest.raises(ProblemError, match=said) as refusal:
        read_problem(f"{BEAM}working: {value}\n")
    assert refusal.value.line == 6


@pytest.mark.parametrize(
    ("source", "warns"), [(BEAM, False), ("kind: formula\nask: {x: {formula: 2}}\n", True)]
)
def test_vetting_warns_where_no_working_can_be_marked(source, warns):
    report = vet(read_problem(source + "working: required\n"))
    assert any("none can be marked" in warning for warning in report.warnings) == warns
