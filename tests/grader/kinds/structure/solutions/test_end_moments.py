"""Slope-deflection and moment distribution: what can be asked, and the worked solutions."""

import pytest

from grader.mechanics.end_moments.framework import framework_of
from grader.writing.pages.blocks import table_html
from grader.writing.pages.hints import hints
from grader.writing.steps import Table
from tests.grader.describing import analysis_of, refusal, solve, variant_of
from tests.support.random_continuous import continuous_beam, rigid_frame
from tests.support.solutions import check_solution, text_of

METHODS = ("slope-deflection", "moment distribution")
BEAM = {
    "kind": "beam",
    "joints": {"A": 0, "M": 2, "B": 6, "C": 10},
    "supports": {"A": "pin", "B": "roller", "C": "fixed"},
    "sections": {"AM": {"relative": 2}, "MB": {"relative": 2}},
    "loads": [{"along": "AB", "down": 10}, {"along": "BC", "at": 2, "down": 30}],
}
PORTAL = {
    "kind": "frame",
    "joints": {"A": [0, 0], "B": [0, 4], "C": [4, 4], "D": [4, 0]},
    "members": ["AB", "BC", "CD"],
    "supports": {"A": "fixed", "D": "fixed"},
    "loads": [{"at": "B", "right": 21}],
}
GABLE = PORTAL | {"joints": PORTAL["joints"] | {"E": [2, 5]}, "members": ["AB", "BE", "EC", "CD"]}
TRUSS = {
    "kind": "truss",
    "joints": {"A": [0, 0], "B": [4, 0], "C": [2, 2]},
    "members": ["AB", "BC", "AC"],
    "supports": {"A": "pin", "B": "pin"},
}
STRETCHING = {"sections": {"all": {"E": 2e8, "A": 0.01, "I": 1e-4}}}


def titles(description, *phrases):
    variant = variant_of(description | {"ask": {f"q{i}": each for i, each in enumerate(phrases)}})
    return [step.title for step in check_solution(variant).steps]


def everything(description):
    framework = framework_of(analysis_of(description))
    phrases = [f"end moment {end.name}" for end in framework.ends]
    phrases += [f"fixed-end moment {span.name}" for span in (*framework.spans, *framework.layout.overhangs)]
    phrases += [f"distribution factor {e.name}" for e in framework.ends if not framework.layout.is_hinged(e)]
    phrases += [f"reaction {joint} {axis}" for joint in description["supports"] for axis in "xy"]
    phrases += [f"rotation in {end.name} at {end.start}" for end in framework.ends]
    phrases += [f"chord rotation {span.name}" for span in framework.spans]
    return [*phrases, "deflection B x", "deflection B y", "shear diagram in AB", "max moment"]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("make", [continuous_beam, rigid_frame])
def test_each_method_reaches_the_keys_of_random_structures(make, method):
    for seed in range(10):
        description = make(seed) | {"method": method}
        steps = titles(description, *everything(description))
        assert "Fixed-end moments" in steps
        assert "Forces that bend nothing" not in steps


def test_the_steps_of_a_beam_worked_by_hand():
    """K is 3(2EI)/6 for BA and 4EI/4 for BC. At B, wL²/8 = 45 meets PL/8 = 15."""
    found = solve(
        BEAM | {"in_terms_of": "EI"},
        share="distribution factor BA",
        fixed="fixed-end moment BA",
        near="end moment BC",
        far="end moment CB",
        turn="rotation B",
    )
    assert found == pytest.approx({"share": 0.5, "fixed": 30, "near": -30, "far": 7.5, "turn": 15})


def test_a_portal_with_equal_members():
    """θ = 0.6ψ, so each column takes 4/7 of Ph/2 at its foot, and EIΔ = 5Ph³/84."""
    found = solve(
        PORTAL | {"in_terms_of": "EI"}, foot="end moment AB", sway="deflection B x", chord="chord rotation AB"
    )
    assert found == pytest.approx({"foot": -24, "sway": 80, "chord": 20})


def test_a_rotational_spring_takes_its_share_of_a_joint():
    beam = BEAM | {
        "sections": {"all": {"EI": 1200}},
        "supports": BEAM["supports"] | {"B": {"type": "roller", "turning": 200}},
    }
    found = solve(beam, left="distribution factor BA", right="distribution factor BC")
    assert found == pytest.approx({"left": 600 / 2000, "right": 1200 / 2000})


@pytest.mark.parametrize(
    ("structure", "kinematic", "sways"),
    [
        (BEAM, 2, 0),
        (BEAM | {"hinges": ["M"]}, 5, 1),
        (BEAM | {"supports": {"A": "fixed", "B": "roller"}}, 3, 0),
        (PORTAL, 3, 1),
        (PORTAL | STRETCHING, 6, 1),
        (PORTAL | {"sections": {"BC": {"rigid": True}}}, 1, 1),
        (PORTAL | {"bars": ["AC"]}, 2, 0),
        (GABLE, 5, 2),
        ({"kind": "frame", "bays": [6, 6], "storeys": [4, 3, 3], "base": "pin"}, 15, 3),
    ],
)
def test_kinematic_degrees(structure, kinematic, sways):
    assert solve(structure, all="kinematic degree", sways="sway degree") == {"all": kinematic, "sways": sways}
    assert titles(structure, "kinematic degree", "sway degree") == [
        "Count the joints' movements",
        "Count the sways",
    ]


def test_the_kinematic_degree_says_whether_members_stretch():
    parts = [variant_of(each | {"ask": {"k": "kinematic degree"}}).parts["k"] for each in (TRUSS, PORTAL)]
    assert [part.key for part in parts] == [2, 3]
    assert [part.label.split("members that ")[1] for part in parts] == ["can stretch", "do not stretch"]


def test_the_table_is_laid_out_as_in_the_books():
    variant = variant_of(BEAM | {"method": "moment distribution", "ask": {"M": "end moment BA"}})
    [step] = [step for step in check_solution(variant).steps if step.title == "Distribute the moments"]
    [table] = [block for block in step.blocks if isinstance(block, Table)]
    assert text_of(table_html(table)).split("clockwise")[1] == (
        "Joint A B C End AB BA BC CB DF 1 0.5 0.5 0 FEM 45.00 −15.00 15.00 Bal. −15.00 −15.00 CO −7.50 "
        "Sum 0 30 −30 7.5"
    )


def test_each_sway_has_a_table_of_its_own():
    steps = titles(GABLE | {"method": "moment distribution"}, "end moment AB")
    assert [title[:6] for title in steps if title.startswith("Case")] == ["Case 0", "Case 1", "Case 2"]


@pytest.mark.parametrize(
    ("structure", "phrase", "step"),
    [
        (BEAM, "end moment BA", "The slope-deflection equations"),
        (BEAM, "reaction B y", "The slope-deflection equations"),
        (PORTAL | {"supports": {"A": "pin", "D": "pin"}}, "end moment BA", "The primary structure"),
        (PORTAL | STRETCHING, "end moment BA", "The primary structure"),
        (PORTAL | {"bars": ["AC", "BD"]}, "reaction A y", "The primary structure"),
        (PORTAL, "end moment BA", "The slope-deflection equations"),
    ],
)
def test_the_default_route_is_the_one_with_fewer_unknowns(structure, phrase, step):
    assert step in titles(structure, phrase)


def test_asking_for_a_distribution_factor_chooses_moment_distribution():
    assert "Distribute the moments" in titles(BEAM, "distribution factor BA", "end moment BA")


@pytest.mark.parametrize("method", METHODS)
def test_an_end_moment_has_an_influence_line(method):
    """A unit load in the middle of AB has 3PL/16 at B, and half of that is distributed away."""
    beam = BEAM | {"method": method, "ask": {"M": "influence of end moment BA at x = 3"}}
    assert check_solution(variant_of(beam)).answers["M"].result == pytest.approx(3 * 6 / 32)


@pytest.mark.parametrize("method", METHODS)
def test_no_hint_gives_a_number_away(method):
    variant = variant_of(PORTAL | {"method": method, "ask": {"M": "end moment AB", "R": "reaction A y"}})
    offered = hints(variant)
    assert any("M" in hint.parts for hint in offered)
    assert not any("24" in text_of(hint.html) for hint in offered)


@pytest.mark.parametrize(
    ("structure", "phrase", "why"),
    [
        (TRUSS | {"method": METHODS[0]}, "force AB", "not a beam or a frame. Use method: force"),
        (
            PORTAL | STRETCHING | {"method": METHODS[1]},
            "end moment AB",
            "stretches as well as bends. Use method",
        ),
        (TRUSS, "end moment AB", "only of a beam or a frame"),
        (BEAM, "distribution factor BM", "ask for “distribution factor BA”"),
        (BEAM, "fixed-end moment AC", "more than one span"),
        (BEAM | {"loads": [{"at": "B", "settles": 0.01}]}, "fixed-end moment BC", "needs E and I"),
        (PORTAL | {"bars": ["AC"]}, "end moment AC", "is a bar"),
        (PORTAL | {"sections": {"BC": {"rigid": True}}}, "distribution factor BC", "rigid"),
    ],
)
def test_what_does_not_fit_is_refused_with_the_reason(structure, phrase, why):
    assert why in str(refusal(structure | {"ask": {"q": phrase}}))
