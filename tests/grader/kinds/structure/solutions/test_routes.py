"""Which free bodies a solution draws, and what it says about its method."""

import pytest

from grader.drawing.sketches import CutLine, Sketch
from grader.kinds.table import read_problem
from grader.writing.steps import Finding, Simultaneous, Table, WrittenEquation
from grader.writing.topics import unreachable, work_out
from tests.grader.describing import CASES, variant_of
from tests.support.solutions import check_solution


def case(name, method=None):
    lines = (CASES / f"{name}.yaml").read_text().splitlines()
    if method:
        lines = [line for line in lines if not line.startswith("method:")] + [f"method: {method}"]
    return read_problem("\n".join(lines)).variant(0)


def titles(variant):
    return [step.title for step in check_solution(variant).steps]


def blocks(variant, kind):
    return [block for step in work_out(variant).steps for block in step.blocks if isinstance(block, kind)]


def results(variant):
    found = blocks(variant, WrittenEquation | Simultaneous | Finding)
    return {value.symbol: value.number for block in found for value in block.finds}


def test_joints_go_only_as_far_as_the_asks_need_and_close_with_a_check():
    variant = case("truss-roof-joints")
    assert titles(variant)[:4] == ["The whole structure", "Joint A", "Joint G", "Joint B"]
    assert "F_{ED}" not in results(variant)
    assert not blocks(variant, WrittenEquation)[-1].finds


@pytest.mark.parametrize(
    ("name", "most"), [("truss-four-panels", 2), ("truss-five-bars", 2), ("truss-space", 3)]
)
def test_no_joint_is_drawn_with_too_many_unknowns(name, most):
    joints = [sketch for sketch in blocks(case(name), Sketch) if "of joint" in sketch.title]
    assert joints
    assert all(sum(stub.role == "unknown" for stub in sketch.stubs) <= most for sketch in joints)


def test_a_section_keeps_the_simpler_side_and_finds_each_bar_without_the_others():
    variant = case("truss-sloping-chord")
    cut, body = blocks(variant, Sketch)[-2:]
    assert set(next(mark for mark in cut.marks if isinstance(mark, CutLine)).members) == {"GF", "GD", "CD"}
    assert set(body.members) == {"FE", "FD", "DE"}
    assert [[value.symbol for value in each.uses] for each in blocks(variant, WrittenEquation)[-2:]] == [
        ["E_{y}"]
    ] * 2


def test_a_k_truss_takes_a_second_cut_and_no_simultaneous_equations():
    variant = variant_of(
        {
            "kind": "truss",
            "method": "sections",
            "truss": {"type": "k", "panels": 6, "span": 30, "height": 8},
            "loads": [{"at": "L3", "down": 80}],
            "ask": {"diagonal": "force M1-L2"},
        }
    )
    assert len([title for title in titles(variant) if title.startswith(("Section", "Joint"))]) == 2
    assert not blocks(variant, Simultaneous)
    # Each of the panel's two diagonals carries half of its shear of 40.
    assert results(variant)["F_{M1-L2}"] == pytest.approx(20 * 41**0.5 / 4)


def test_inspection_follows_a_chain_of_zero_force_members():
    findings = blocks(case("truss-zero-force"), Finding)
    assert [[value.symbol for value in each.finds] for each in findings] == [
        ["F_{BN}"],
        ["F_{NC}"],
        ["F_{OP}", "F_{PD}"],
        ["F_{OC}"],
    ]


def test_a_bar_that_is_idle_only_under_these_loads_is_found_by_equilibrium():
    variant = case("truss-deflection")
    text = variant.problem.source.partition("ask:")[0] + "ask: {idle: zero-force members}"
    solution = check_solution(variant := variant_of(text))
    assert solution.answers["idle"].result == ["EB"]
    assert not blocks(variant, Finding)
    assert results(variant)["F_{EB}"] == 0


def test_a_compound_beam_starts_with_the_part_that_hangs_on_the_hinge():
    variant = case("beam-compound")
    assert titles(variant) == ["Member BC", "The whole structure"]
    assert results(variant)["W_{1}"] == 36


def test_a_trapezoid_is_a_rectangle_and_a_triangle():
    beam = {"kind": "beam", "joints": {"A": 0, "B": 6}, "supports": {"A": "pin", "B": "roller"}}
    variant = variant_of(beam | {"loads": [{"along": "BA", "down": [10, 4]}], "ask": {"By": "reaction B y"}})
    assert [results(variant)[name] for name in ("W_{1}", "W_{2}", "B_{y}")] == pytest.approx([24, 18, 24])


def test_virtual_work_tabulates_every_bar_and_adds_the_heat():
    variant = case("truss-heated")
    [table] = blocks(variant, Table)
    assert [row[0] for row in table.rows] == ["AB", "BC", "CD", "AD", "AC"]
    assert table.headings[1:4] == ("L (m)", "n", "N (kN)")
    assert results(variant)["ΔL_{AD}"] == pytest.approx(1.08e-5 * 60 * 2.4)


def test_a_propped_cantilever_has_the_textbook_coefficients():
    beam = {"kind": "beam", "joints": {"A": 0, "B": 6}, "supports": {"A": "fixed", "B": "roller"}}
    found = results(variant_of(beam | {"loads": [{"along": "AB", "down": 4}], "ask": {"R": "reaction B"}}))
    assert found["Δ_{10}"] == pytest.approx(-4 * 6**4 / 8)
    assert found["f_{11}"] == pytest.approx(6**3 / 3)
    assert found["B_{y}"] == pytest.approx(3 * 4 * 6 / 8)


def test_what_statics_can_reach_in_an_indeterminate_truss_needs_no_redundants():
    braced = case("truss-misfit").problem.source.partition("loads:")[0]
    variant = variant_of(braced + "loads: [{at: D, right: 8}]\nask: {By: reaction B y}")
    assert titles(variant) == ["The whole structure"]


def test_a_frame_of_high_degree_states_its_redundants_and_carries_on_by_statics():
    frame = {"kind": "frame", "bays": [6, 6], "storeys": [4, 3], "base": "fixed"}
    variant = variant_of(frame | {"loads": [{"at": "A2", "right": 10}], "ask": {"M": "reaction A0 moment"}})
    assert titles(variant)[:2] == ["The primary structure", "Compatibility"]
    assert len(blocks(variant, Finding)) == 12


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("truss-space", {"b + r": 15, "3j": 15}),
        ("beam-releases", {"r": 6, "3n": 6}),
        ("classify-closed-loop", {"3m + r": 21, "3j + e_{c}": 18, "i_{ext}": 0, "i_{int}": 3}),
        ("truss-misfit", {"b + r": 9, "2j": 8, "i_{ext}": 0, "i_{int}": 1}),
        ("beam-continuous", {"r": 5, "3n": 3, "i_{ext}": 2, "i_{int}": 0}),
    ],
)
def test_the_count_suits_the_structure(name, counts):
    assert counts.items() <= results(case(name)).items()


@pytest.mark.parametrize("name", ["concurrent", "hinges-in-line", "parallel", "partial", "unbraced-panel"])
def test_a_mechanism_is_drawn_displaced(name):
    assert any(sketch.displaced for sketch in blocks(case(f"classify-{name}"), Sketch))


@pytest.mark.parametrize(
    ("name", "method", "part", "why"),
    [
        ("truss-complex", "joints", "AD", "simultaneous equations"),
        ("truss-complex", "sections", "AD", "simultaneous equations"),
        ("truss-misfit", "joints", "AB", "indeterminate"),
        ("truss-deflection", "sections", "drop", "virtual work"),
        ("beam-compound", "joints", "MA", "for trusses"),
    ],
)
def test_a_method_that_cannot_reach_a_part_is_reported(name, method, part, why):
    variant = case(name, method)
    check_solution(variant)
    assert any(f"cannot reach {part}:" in line and why in line for line in unreachable(variant))


def test_joints_that_stall_take_a_section_and_are_reported():
    problem = {
        "kind": "truss",
        "joints": {"A": [0, 0], "B": [12, 0], "C": [6, 9], "D": [4, 2], "E": [8, 2.5], "F": [5.5, 5]},
        "members": ["AB", "BC", "CA", "DE", "EF", "FD", "AD", "BE", "CF"],
        "supports": {"A": "pin", "B": "roller"},
        "loads": [{"at": "F", "down": 5}],
        "ask": {"AD": "force AD"},
    }
    assert "needs a section" in unreachable(variant_of(problem | {"method": "joints"}))[0]
    assert unreachable(variant_of(problem | {"method": "sections"})) == []


def test_formulas_work_out_their_lets_and_what_they_use():
    source = case("truss-triangle").problem.source.partition("ask:")[0]
    variant = variant_of(
        source
        + """vary: {d: [20 mm]}
let: {area: pi*d^2/4}
ask:
  stress: {formula: abs(F)/area, unit: MPa, using: {F: force BC}}
  verdict: {choices: {safe: stress <= 1e6, unsafe: stress > 1e6}}
"""
    )
    solution = check_solution(variant)
    assert results(variant)["F_{BC}"] == pytest.approx(-707.107, rel=1e-6)
    assert results(variant)["area"] == pytest.approx(3.14159e-4, rel=1e-5)
    assert {name: answer.result for name, answer in solution.answers.items()} == {
        "stress": pytest.approx(2.2508, rel=1e-4),
        "verdict": "unsafe",
    }


def test_a_hinge_over_a_fixed_support_takes_its_unit_couple_on_the_member():
    source = """
    kind: beam
    joints: {A: 0, C: 10}
    hinges: [A]
    supports: {A: fixed, C: roller}
    sections: {all: {E: 1000, I: 5}}
    loads: [{along: AC, down: 3}]
    ask: {turn: rotation A}
    """
    assert titles(read_problem(source).variant(0))


def test_a_rafter_with_a_rounded_joint_is_not_worked_as_an_arch():
    source = """
    kind: frame
    joints: {A: [0, 0], C: [1.333, 1], B: [4, 3]}
    members: [AC, CB]
    supports: {A: pin, B: pin}
    loads: [{at: C, down: 9}]
    ask: {M: moment in AB at C}
    """
    assert "not exactly, in line" in work_out(read_problem(source).variant(0)).detours["M"]


@pytest.mark.parametrize(
    ("support", "ground", "ask", "expected"),
    [
        # The spring takes half of the 12 kN, and gives 6/500.
        ("{type: spring, k: 500}", "", "deflection A y", -0.012),
        ("{type: spring, k: 500}", ", {at: A, settles: 5 mm}", "deflection in AB at 0", -0.017),
        # M = (wL³/24EI) / (L/3EI + 1/k) = 0.008 / 0.002 = 4, and it turns by M/k.
        ("{type: pin, turning: 1500}", "", "rotation A", -4 / 1500),
    ],
)
def test_a_spring_moves_by_its_force_over_its_stiffness(support, ground, ask, expected):
    variant = read_problem(f"""
kind: beam
joints: {{A: 0, B: 4}}
sections: {{all: {{EI: 1000}}}}
supports: {{A: {support}, B: pin}}
loads: [{{along: AB, down: 3}}{ground}]
ask: {{moved: {ask}}}
""").variant(0)
    assert not any("unit-load" in title for title in titles(variant))
    assert work_out(variant).answers["moved"].result == pytest.approx(expected)
