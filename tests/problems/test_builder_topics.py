"""The form's deflections, moving loads and indeterminate structures."""

import html
import random

import pytest
from django.urls import reverse

from grader.kinds.table import read_problem
from grader.vetting.trials import vet
from problems.builder import FORMS
from problems.models import BankProblem
from problems.samples import sample_variant
from tests.problems.test_builder import filled, fixed

DEFLECTIONS, MOVING = {"subject": "deflections"}, {"subject": "moving"}
CANTILEVER = {"at_A": "fixed", "at_C": "free", "place1": "C", "place2": "", **fixed(L1=2, L2=2, size1=12)}
PROPPED = {"segments": 1, "place2": "", **fixed(L1=6, size1=8)}
# EI = 40,000 kN·m².
STEEL = fixed(modulus=200, inertia=200)

BY_HAND = {
    "a simple span: 5wL⁴/384 and wL³/24": (
        "beam",
        {**DEFLECTIONS, "place1": "", **fixed(L1=3, L2=3, size2=8)},
        {"dy_B": -135, "theta_A": -72, "v_peak_all": 135, "x_peak_all": 3},
    ),
    "a stepped cantilever: P(56/3)/2 + P(8/3)": (
        "beam",
        {**DEFLECTIONS, **CANTILEVER, "ratio_AB": 2, "solution": "moment-area"},
        {"dy_C": -144},
    ),
    "a cantilever in millimetres: PL³/3EI": (
        "beam",
        {**DEFLECTIONS, **CANTILEVER, "stiffness": "real", **STEEL},
        {"dy_C": -6.4},
    ),
    "the same in inches: 12(48³)/(3·29000·100)": (
        "beam",
        {**DEFLECTIONS, **CANTILEVER, "units": "kip, ft", "stiffness": "real", **fixed(inertia_us=100)},
        {"dy_C": -12 * 48**3 / 8.7e6},
    ),
    "a load on a hinge: PL²/2 on its left, and (PL³/3)/4 on its right": (
        "beam",
        {**DEFLECTIONS, "at_A": "fixed", "at_B": "hinge", "place2": "", **fixed(L1=2, L2=4, size1=12)},
        {"theta_BA": -24, "theta_BC": 8},
    ),
    "two panels by virtual work: 2(8)(2/3)(4) + 2(10)(5/6)(5) + 12(3)": (
        "truss",
        {**DEFLECTIONS, "panels": 2, "solution": "virtual work", **fixed(a=4, h=3, size1=12)},
        {"dy_L1": -162, "L0U1_dy_L1": -5 / 6},
    ),
    "a bar 9 mm too long, with n = 2/3, moves the joint down": (
        "truss",
        {**DEFLECTIONS, "panels": 2, "place1": "", "effect1": "long", "member1": "L0-L1"}
        | fixed(a=4, h=3, gap1=9),
        {"dy_L1": -6},
    ),
    "two axles at a section: 40(2.4) + 20(1.6), and the shear's jump": (
        "beam",
        {**MOVING, "axles": 2, **fixed(L1=4, L2=6, Q1=40, Q2=20, s1=2)},
        {"max_M_B": 128, "eta_M_B": 2.4, "eta_V_B_before": -0.4, "eta_V_B_after": 0.6},
    ),
    "a point load with a lane load: PL/4 + wL²/8": (
        "beam",
        {**MOVING, "axles": 1, "lane": "yes", **fixed(L1=4, L2=6, Q1=40, q=8)},
        {"M_absolute": 200, "x_absolute": 5},
    ),
    "a truss's chord: the moment at L1 over the height": (
        "truss",
        {**MOVING, "axles": 1, **fixed(a=4, h=3, Q1=30)},
        {"eta_L1L2": 1, "max_L1L2": 30},
    ),
    "a propped cantilever: wL⁴/8, L³/3 and 3wL/8": (
        "continuous",
        {**PROPPED, "solution": "force"},
        {"D1": -1296, "f11": 72, "By": 18, "x0_AB": 1.5},
    ),
    "the same with the moment released: L/3": (
        "continuous",
        {**PROPPED, "solution": "force", "redundant1": "reaction A moment"},
        {"f11": 2, "MA": 36},
    ),
    "a prop that settles: 3EIΔ/L³": (
        "continuous",
        {**PROPPED, "place1": "", "effect1": "settles", "support1": "B", **STEEL, **fixed(gap1=9)},
        {"By": -5},
    ),
    "a prop as stiff as the cantilever takes half as much": (
        "continuous",
        {**PROPPED, "at_B": "spring", **STEEL, **fixed(L1=4, k=1875)},
        {"By": 6},
    ),
    "a warm top between fixed ends: EIαΔT/h": (
        "continuous",
        {**PROPPED, "at_B": "fixed", "place1": "", "effect1": "top", **STEEL, **fixed(dT1=20, thickness=400)},
        {"M_AB": 24},
    ),
    "moment distribution: 4/6 against 3(2)/4, wL²/12 and PL/8": (
        "continuous",
        {"solution": "moment distribution", "ratio_BC": 2, **fixed(L1=6, L2=4, size1=10, size2=30)},
        {"DF_BA": 4 / 13, "FEM_AB": -30, "FEM_BC": -15},
    ),
    "the stiffness method: 4/6 + 4/4, 2/4, and the fixed-end moments reversed": (
        "continuous",
        {"solution": "stiffness", **fixed(L1=6, L2=4, size1=10, size2=30)},
        {"K1_1": 5 / 3, "K1_2": 0.5, "load1": 15},
    ),
    "a square portal on fixed bases: 2Ph/7 and 3Ph/14": (
        "portal",
        {"place1": "", "solution": "slope-deflection", **fixed(L=4, h=4, size2=14)},
        {"EM_AB": -16, "EM_BA": -12, "sway_degree": 1},
    ),
    "the same, propped": (
        "portal",
        {"place1": "", "sway": "held", **fixed(size2=14)},
        {"Cx": -14, "sway_degree": 0},
    ),
    "three hinges and unequal legs: H(4 + 2)/2 = wL²/8": (
        "portal",
        {"place2": "", "legs": "unequal", "hinge": "M", "at_A": "pin", "at_D": "pin"}
        | fixed(L=6, h=4, h2=2, size1=10),
        {"Ax": 15},
    ),
    "crossed diagonals and a third support": (
        "truss",
        {"panels": 6, "pattern": "howe", "braced": "all", "ends": "pin roller roller"},
        {"internal_degree": 4, "external_degree": 1},
    ),
    "a two-hinged arch: 25PL/128f": (
        "arch",
        {"hinges": "two", "rib": "secant", "place1": "B", **fixed(L=32, f=5, size1=8)},
        {"H": 10},
    ),
    "a fixed arch: 15PL/64f and 3PL/64": (
        "arch",
        {"hinges": "fixed", "rib": "secant", "place1": "B", **fixed(L=32, f=5, size1=8)},
        {"H": 12, "M_B": 12},
    ),
    "a warm two-hinged arch: 15EIαT/8f²": (
        "arch",
        {"hinges": "two", "rib": "secant", "place1": "", "effect1": "warmer", **STEEL, **fixed(f=5, dT1=30)},
        {"H": 1.08},
    ),
}


@pytest.mark.parametrize(("kind", "fields", "keys"), BY_HAND.values(), ids=list(BY_HAND))
def test_the_keys_are_those_found_by_hand(kind, fields, keys):
    form = filled(kind, **fields, ask=list(keys))
    assert not form.errors
    assert read_problem(form.source()).variant(0).answers == pytest.approx(keys, rel=1e-4)


@pytest.mark.parametrize(
    ("kind", "fields", "asks"),
    [
        ("continuous", {}, ["By", "EM_BA"]),
        ("continuous", {"solution": "moment distribution", "working": "required"}, ["table", "Ay"]),
        ("portal", {}, ["Ax", "M_BC"]),
        ("portal", DEFLECTIONS, ["dx_B"]),
        ("beam", DEFLECTIONS, ["v_peak_all", "theta_A"]),
        ("beam", {**MOVING, "axles": 2}, ["IL_M_B", "M_absolute"]),
        ("truss", DEFLECTIONS, ["dy_L2"]),
        ("truss", {"braced": "one"}, ["L1U2"]),
        ("arch", {"hinges": "two"}, ["H"]),
    ],
)
def test_each_topic_starts_with_numbers_that_vet_cleanly(kind, fields, asks):
    report = vet(read_problem(filled(kind, **fields, ask=asks).source()), limit=20)
    assert (report.warnings, report.reasons) == ([], [])


def methods(kind, **fields):
    form = filled(kind, **fields)
    return {key for key, _ in form.fields["solution"].widget.choices} - {""}


def test_only_methods_that_fit_are_offered():
    assert methods("beam") == methods("frame") == methods("continuous", **MOVING) == set()
    assert methods("truss", **DEFLECTIONS) == {"virtual work", "stiffness"}
    assert methods("arch", hinges="fixed") == {"force"}
    assert {"moment-area", "conjugate beam"} <= methods("beam", **DEFLECTIONS)
    assert {"moment-area", "moment distribution"} <= methods("portal", **DEFLECTIONS)
    assert "conjugate beam" not in methods("portal", **DEFLECTIONS)


def test_only_questions_with_answers_are_offered():
    def offered(kind, **fields):
        return {ask.name for target in filled(kind, **fields).all_targets for ask in target.asks}

    # The shear jumps under the load at the middle of BC, and a simple span only sags.
    assert {"V_AB", "V_BC"} & offered("continuous") == {"V_AB"}
    assert {"dy_A", "dy_B", "x0_AB", "EM_AB"} & offered("beam", **DEFLECTIONS) == {"dy_B"}
    assert {"IL_Ay", "max_Ay", "IL_Ax"} & offered("beam", **MOVING) == {"IL_Ay"}


@pytest.mark.parametrize("kind", ["truss", "beam", "frame", "arch"])
def test_a_problem_of_statics_shows_and_writes_nothing_of_stiffness(kind):
    left_over = {"stiffness": "real", "effect1": "settles", "solution": "force", "inertia_from": "x"}
    asks = ["L0y", "Ay", "A0y"]
    form = filled(kind, **left_over, ask=asks)
    assert {name for names in form.field_sets.values() for name in names} - form.unused <= {"subject"}
    assert form.source() == filled(kind, ask=asks).source()


def test_an_arch_is_named_for_its_type_unless_it_has_a_title():
    assert filled("arch", hinges="fixed", ask="H").source().startswith("title: Fixed arch\n")
    assert filled("arch", hinges="fixed", title="Viaduct", ask="H").source().startswith("title: Viaduct\n")


@pytest.mark.parametrize(
    ("kind", "fields", "message"),
    [
        ("continuous", {"solution": "conjugate beam"}, "does not fit here"),
        ("continuous", {"effect1": "settles", "support1": "E"}, "no support at “E”"),
        ("continuous", {"at_A": "pin", "effect1": "turns"}, "No support of this structure"),
        ("continuous", {"effect1": "settles", "inertia_from": ""}, "Give the smallest value"),
        (
            "continuous",
            {"solution": "force", "redundant1": "reaction B y", "redundant2": "reaction B y"},
            "cannot be released as well",
        ),
    ],
)
def test_a_choice_that_does_not_fit_is_explained(client, author, kind, fields, message):
    page = client.post(reverse("problem-builder", args=[kind]), {"ask": "Ay", "save": "", **fields}).text
    assert message in page
    assert not BankProblem.objects.exists()


def random_fields(rng, kind):
    """Filled in as an author would: each choice reveals others. A few values make no sense."""
    fields, seen = {}, {"bays", "storeys", "panels"}
    for _ in range(3):
        form = filled(kind, **fields)
        for name in [name for name in form.fields if name not in form.unused | seen]:
            if len(options := getattr(form.fields[name].widget, "choices", [])) > 1:
                seen.add(name)
                if rng.random() < (0.15 if name.startswith(("place", "action", "at_")) else 0.6):
                    fields[name] = rng.choice(options)[0]
    if rng.random() < 0.25:
        name = rng.choice([name for name in form.fields if name not in form.unused])
        fields[name] = fields[f"{name}_from"] = rng.choice(["", "0", "9999999", "-1", "{", "Z9"])
    return fields


@pytest.mark.parametrize("seed", range(14))
def test_a_random_form_is_saved_as_a_readable_file_or_says_what_is_wrong(client, author, seed):
    rng, kind = random.Random(seed), list(FORMS)[seed % len(FORMS)]
    fields = random_fields(rng, kind)
    offered = [ask.name for target in filled(kind, **fields).all_targets for ask in target.asks]
    assert len(set(offered)) == len(offered)
    asks = rng.sample(offered, min(4, len(offered)))
    response = client.post(reverse("problem-builder", args=[kind]), {**fields, "ask": asks, "save": ""})
    if problem := BankProblem.objects.first():
        assert set(sample_variant(read_problem(problem.source)).parts) == set(asks)
    else:
        form = response.context["form"]
        reason = response.context.get("fault") or next(iter(form.errors.values()))[0]
        assert reason in html.unescape(response.text)
        assert form.unused.isdisjoint(form.errors)
