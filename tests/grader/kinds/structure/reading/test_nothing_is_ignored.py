"""Whatever a file gives either changes a key, is refused, or is named in a warning."""

import json

import pytest

from grader.core.errors import ProblemError
from grader.kinds.floor.kind import FLOOR_KEYS
from grader.kinds.structure.methods.table import METHODS
from grader.kinds.table import KINDS, read_problem
from grader.vetting import vet
from tests.grader.describing import refusal, solve

KIND_KEYS = {name: kind.keys for name, kind in KINDS.items()}
FILES = {
    "truss": {
        "joints": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [4, 3]},
        "members": ["AB", "BC", "AD", "DC", "BD"],
        "supports": {"A": "pin", "C": "roller"},
        "loads": [{"at": "D", "down": 12}],
        "ask": {"F": "force AB", "R": "reaction A y"},
    },
    "beam": {
        "joints": {"A": 0, "B": 4, "C": 9},
        "supports": {"A": "fixed", "C": "roller"},
        "loads": [{"along": "AC", "down": 3}],
        "ask": {"R": "reaction C y"},
    },
    "frame": {
        "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
        "members": ["AB", "BC", "CD"],
        "supports": {"A": "fixed", "D": "fixed"},
        "loads": [{"at": "B", "right": 10}],
        "ask": {"M": {"find": "reaction A moment", "tolerance": "2%"}},
    },
    "cable": {
        "joints": {"A": [0, 0], "B": [3, "unknown"], "C": [6, -2], "D": [10, 0]},
        "loads": [{"at": "B", "down": 4}, {"at": "C", "down": 6}],
        "ask": {"H": "thrust"},
    },
    "arch": {
        "shape": "parabola",
        "joints": {"A": [0, 0], "B": [10, 5], "C": [20, 0]},
        "loads": [{"at": "B", "down": 100}],
        "ask": {"H": "thrust", "M": "moment in AC at 4"},
    },
    "formula": {"ask": {"x": {"formula": "2 + 3"}}},
}
#: For each key, values that differ from what the files above have.
CHANGES = {
    "joints": [],  # The files are nothing without them.
    "members": [["AB", "BC", "AC"], ["AB", "BD"]],
    "supports": [
        {"A": "none"},
        {"A": "fixed", "C": {"type": "pin", "angle": 30}},
        {"A": {"type": "pin", "holds": "y"}, "C": "roller"},
        {"A": "fixed", "C": "slider"},
        {"A": "fixed", "C": {"type": "roller", "k": 300}},
        {"A": {"type": "fixed", "turning": 300}, "C": "roller"},
    ],
    "loads": [
        [{"along": "AB", "down": 7, "projected": False}],
        [{"in": "AB", "too_long": 0.01}],
        [{"in": "AB", "gradient": 20}],
        [{"at": "B", "settles": 0.01}],
    ],
    "truss": [{"type": "pratt", "panels": 4, "span": 8, "height": 2}],
    "bars": [["AC"]],
    "hinges": [[], ["A", "C"], ["B"]],
    "releases": [[{"in": "AB", "at": "B", "free": "moment"}]],
    "crossings": [[{"at": "B", "rigid": ["AB", "BC"]}]],
    "sections": [
        {"AB": {"E": 200, "I": 2}},
        {"AB": {"E": 200}, "BC": {"E": 70}},
        {"all": {"A": 0.01}},
        {"all": {"alpha": 1e-5}},
        {"AB": {"relative": 2}},
        {"AB": {"rigid": True}},
        {"all": {"secant": True}},
        {"all": {"EI": 500, "depth": 0.3}},
        {"all": {"EI": 500, "G": 1e5}},
        {"all": {"EI": 500, "G": 1e5, "shear_area": 1e-3}},
        {"all": {"EA": 500}},
    ],
    "in_terms_of": ["EI", "EA"],
    "balanced": [True],
    "redundants": [["reaction A x"]],
    "omit": [["AB"]],
    "deck": [["A", "C"]],
    "moving": [{"point": 8}],
    "bays": [[5]],
    "storeys": [[3]],
    "base": ["pin"],
    "inflection": [0.3],
    "lowest": [-3],
    "shape": ["circle"],
    "picture": [],  # It is shown as it is.
    "picture_text": ["A column"],
}
#: What these say is already so.
SAME_MEANING = [("arch", "hinges", ["B"]), ("beam", "hinges", []), ("frame", "hinges", [])]


def file(kind, **changes):
    return {"kind": kind} | FILES[kind] | changes


def warnings(description):
    return vet(
        read_problem(description if isinstance(description, str) else json.dumps(description))
    ).warnings


def is_noticed(before, after):
    try:
        changed = solve(after) != pytest.approx(solve(before))
    except ProblemError:
        return True
    return changed or bool(set(warnings(after)) - set(warnings(before)))


def test_every_key_is_audited():
    """A floor's keys are audited with the design loads."""
    assert {key for keys in KIND_KEYS.values() for key in keys} - set(FLOOR_KEYS) <= set(CHANGES)
    assert set(KIND_KEYS) == {*FILES, "floor"}


@pytest.mark.parametrize(
    ("kind", "key", "value"),
    [
        (kind, key, value)
        for kind in FILES
        for key in KIND_KEYS[kind]
        for value in CHANGES[key]
        if (kind, key, value) not in SAME_MEANING
    ],
    ids=str,
)
def test_no_key_is_ignored(kind, key, value):
    assert is_noticed(file(kind), file(kind, **{key: value}))


@pytest.mark.parametrize("kind", FILES)
@pytest.mark.parametrize("method", METHODS)
def test_no_method_is_ignored(kind, method):
    # The beam and the frame are indeterminate, and each of these methods finds their redundants.
    exact = ("virtual work", "force", "slope-deflection", "moment distribution", "stiffness")
    followed = {
        "truss": ("joints", "sections", "stiffness"),
        "beam": (*exact, "double integration"),
        "frame": exact,
    }
    is_followed = method in followed.get(kind, ())
    assert is_followed or is_noticed(file(kind), file(kind, method=method))


@pytest.mark.parametrize("kind", FILES)
def test_a_plain_file_has_no_warning(kind):
    assert warnings(file(kind)) == []


ROD = {"E": "200 GPa", "A": "100 mm^2"}
HUNG = {
    "kind": "frame",
    "joints": {"A": [0, 0], "B": [3, 0], "C": [6, 0], "D": [3, 2], "E": [6, 2]},
    "members": ["AB", "BC"],
    "bars": ["BD", "CE"],
    "supports": {"A": "pin", "D": "pin", "E": "pin"},
    "loads": [{"at": "C", "down": 20}],
    "ask": {"T1": "force BD", "T2": "force CE"},
}
STEPPED = {
    "kind": "beam",
    "joints": {"A": 0, "B": 2, "C": 4},
    "supports": {"A": "fixed", "C": "fixed"},
    "loads": [{"at": "B", "right": 30}],
    "ask": {"R": "reaction A x"},
}
STIFF = {"all": {"E": "200 GPa", "I": 1e3}}


@pytest.mark.parametrize(
    ("description", "named"),
    [
        (HUNG | {"sections": {"BD": ROD, "CE": ROD}}, "Give E and I in sections for AB, BC"),
        (HUNG | {"sections": {"all": ROD}}, "Give E and I in sections for AB, BC"),
        (HUNG | {"sections": STIFF | {"BD": ROD}}, "how far CE can stretch"),
        (
            HUNG
            | {
                "sections": {"BD": ROD, "CE": ROD},
                "ask": {"s": {"formula": "T", "using": {"T": "force BD"}}},
            },
            "I in sections",
        ),
        (
            STEPPED | {"sections": {"AB": ROD, "BC": {"E": "200 GPa", "A": "200 mm^2"}}},
            "and I for every member",
        ),
        (STEPPED | {"sections": STIFF | {"AB": ROD}}, "how far BC can stretch"),
        (STEPPED | {"sections": STIFF | {"AB": {"E": "70 GPa"}}}, "how far AB, BC can stretch"),
        (STEPPED | {"sections": STIFF, "ask": {"u": "deflection B x"}}, "how far AB, BC can stretch"),
        (file("beam", sections={"AB": {"E": 200}, "BC": {"E": 70}}), "Give I in sections for AB, BC"),
        (
            {
                "kind": "frame",
                "joints": {"A": [0, 0], "B": [4, 0], "C": [0, 3]},
                "bars": ["AB", "BC"],
                "supports": {"A": "pin", "C": "pin"},
                "loads": [{"at": "B", "down": 9}],
                "ask": {"v": "deflection B y"},
            },
            "how far AB, BC can stretch",
        ),
    ],
)
def test_an_answer_that_depends_on_a_missing_stiffness(description, named):
    assert named in refusal(description).cause


def test_with_the_stiffness_given_the_same_files_are_solved():
    # A rigid beam stretches the rods as 1 : 2, and 3 T1 + 6 T2 = 6 × 20.
    assert solve(HUNG | {"sections": STIFF | {"BD": ROD, "CE": ROD}}) == pytest.approx(
        {"T1": 8, "T2": 16}, rel=1e-4
    )
    # Equal lengths share the load as their areas, 1 : 2.
    sections = STIFF | {"AB": ROD, "BC": {"A": "200 mm^2"}}
    assert solve(STEPPED | {"sections": sections})["R"] == pytest.approx(-10)


def test_a_missing_stiffness_that_no_answer_depends_on():
    one_rod = HUNG | {"supports": {"A": "pin", "D": "pin", "E": {"type": "roller", "angle": 0}}}
    assert solve(one_rod | {"sections": {"BD": ROD}}, T="force BD")["T"] == pytest.approx(40)
    assert solve(HUNG | {"sections": {"BD": ROD, "CE": ROD}}, n="degree", H="reaction A x") == {
        "n": 1,
        "H": 0,
    }
    columns_stretch = {"all": {"E": 2e8, "I": 1e-4}, "AB": {"A": 1}, "CD": {"A": 1}}
    assert solve(file("frame", sections=columns_stretch), V="reaction A x")["V"] == pytest.approx(-5)


@pytest.mark.parametrize("hinges", [[], None, ["A", "C"], ["A"]])
def test_an_arch_without_its_crown_hinge(hinges):
    # H = 25PL/128f
    arch = file("arch", hinges=hinges, sections={"all": {"secant": True}})
    assert solve(arch)["H"] == pytest.approx(25 * 100 * 20 / (128 * 5))


@pytest.mark.parametrize("hinges", [["B"], ["A", "B", "C"]])
def test_an_arch_may_list_its_hinges(hinges):
    # H = PL/4f
    assert solve(file("arch", hinges=hinges))["H"] == pytest.approx(100)


def building(method, bays, *loads, **more):
    layout = {"kind": "frame", "method": method, "bays": [6] * bays, "storeys": [4]}
    return layout | {"loads": list(loads), "ask": {"M": "reaction A0 moment"}} | more


@pytest.mark.parametrize("method", ["portal", "cantilever"])
@pytest.mark.parametrize("bays", [1, 2, 3, 4])
@pytest.mark.parametrize(
    "load",
    [
        {"along": "girders", "down": 20},
        {"along": "girders", "at": 3, "down": 20},
        {"along": "columns", "right": 2},
        {"along": "columns", "at": 1, "right": 2},
        {"at": "roof", "clockwise": 5},
        {"in": "girders", "too_long": 0.01},
    ],
    ids=str,
)
def test_a_load_that_a_sideways_method_does_not_fit(method, bays, load):
    assert (
        f"the {method} method does not fit"
        in refusal(building(method, bays, {"at": "A1", "right": 12}, load)).cause
    )


def test_a_load_that_travels_along_a_portal_frame():
    description = building("portal", 2, ask={"y": "influence of reaction B0 y at x = 3"})
    assert "does not fit" in refusal(description).cause


@pytest.mark.parametrize(
    "load", [{"at": "A1", "clockwise": 5}, {"along": "girders", "at": 3, "clockwise": 5}]
)
def test_a_couple_under_the_gravity_method(load):
    assert "a couple is applied" in refusal(building("gravity", 2, load)).cause


def test_the_portal_method_takes_a_load_that_goes_straight_down_a_column():
    # The outer column takes a quarter of 12 kN, with its hinge 2 m up.
    assert solve(building("portal", 2, {"at": "A1", "right": 12, "down": 50}))["M"] == pytest.approx(6)


@pytest.mark.parametrize(
    ("description", "named"),
    [
        (file("frame", inflection=0.3), "method: portal"),
        (building("portal", 1, {"at": "A1", "right": 12}, base="pin", inflection=0.3), "these are pinned"),
        (file("beam", moving={"point": 8}), "would ignore the moving load"),
        (
            file("beam", moving={"point": 8}, loads=[], ask={"a": "max moment", "b": "absolute max moment"}),
            "a asks",
        ),
        (file("beam", supports={"A": "fixed", "C": {"type": "slider", "holds": "y"}}), "give angle alone"),
        (file("beam", supports={"A": "fixed", "C": {"type": "roller", "holds": "x", "angle": 60}}), "60°"),
        (file("cable", members=["AB", "BD"]), "cannot have the member BD"),
        (file("arch", loads=[{"along": "AC", "down": 2, "projected": False}]), "per length of the curve"),
        (
            file("formula", ask={"c": {"choices": {"yes": "1 > 0", "no": "1 < 0"}, "answer": "no"}}),
            "make it “yes”",
        ),
    ],
)
def test_what_would_mislead_is_refused(description, named):
    assert named in refusal(description).cause


@pytest.mark.parametrize(
    ("description", "named"),
    [
        (file("truss", sections={"all": ROD}), "sections gives E, A, which no answer"),
        (
            file("truss", ask={"y": "influence of force AB at x = 4"}, deck=["A", "B", "C"]),
            "loads is not used",
        ),
        (file("truss", ask={"n": {"find": "degree", "tolerance": "2%"}}, loads=[]), "tolerance of n"),
        (file("beam", vary={"w": [1, 2]}), "w is defined in vary, but nothing uses it"),
        (file("beam", vary={"w": [1, 2]}, text="It carries {w} kN/m."), "w varies in the text"),
        (file("beam", ask={"s": {"formula": "2", "using": {"R": "reaction A y"}}}), "s lists R in using"),
        (
            file("beam", moving={"point": 8, "both_ways": False}, ask={"M": "absolute max moment"}),
            "both_ways",
        ),
        (file("frame", loads=[{"along": "AB", "down": 2, "projected": True}]), "is zero"),
    ],
)
def test_what_is_merely_unused_is_a_warning(description, named):
    assert solve(description)
    assert any(named in warning for warning in warnings(description))


def test_what_one_choice_of_supports_uses_is_not_unused():
    description = file(
        "beam",
        vary={"end": ["pin", "fixed"]},
        supports={"A": "$end", "C": "roller"},
        sections={"all": {"E": 2e8, "I": 1e-4}},
    )
    assert not any("sections" in warning for warning in warnings(description))


def test_a_refused_file_still_opens_with_a_stored_key():
    problem = read_problem(json.dumps(file("arch", hinges=[], ask={"H": "thrust"})))
    assert problem.variant_with({}, {"H": 100.0}).parts["H"].key == 100
