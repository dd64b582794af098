"""The table of virtual work. Every expected value is worked by hand in a comment."""

import random

import pytest

from grader.marking.marker import mark, preview
from grader.marking.results import Policy
from grader.problem.tables import key_rows
from tests.grader.describing import refusal, variant_of
from tests.support.solutions import check_solution

ASK = "virtual work table for deflection C y"

# A triangle 8 m wide and 3 m high, with 30 kN down and 16 kN to the right at its apex C.
# By = (30×4 + 16×3)/8 = 21 and Ay = 9, so BC = −35, AB = 28 and AC = −15.
# A unit load up at C gives 5/6 in AC and BC, and −2/3 in AB. ΣnNL = −149.33 − 62.5 − 145.83 = −357.67.
TRUSS = {
    "kind": "truss",
    "joints": {"A": [0, 0], "B": [8, 0], "C": [4, 3]},
    "members": ["AB", "AC", "BC"],
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"at": "C", "down": 30}, {"at": "C", "right": 16}],
    "sections": {"all": {"E": "200 GPa", "A": "500 mm^2"}},
    "ask": {"table": ASK},
}
RIGHT = (
    "AB | 8 | 28 | -0.667 | -149.3; AC | 5 | -15 | 0.833 | -62.5; BC | 5 | -35 | 0.833 | -145.8; Sum | -357.7"
)

# A cantilever fixed at A: AB is 4 m with 2EI, BC is 2 m with EI, and 6 kN/m covers BC.
# From C, M = −3x² and m = x, so the integral is −12. From B, M = −12 − 12x and m = 2 + x, so it is
# −(24×4 + 36×8 + 12×64/3) = −640, and −320 after dividing by 2.
BEAM = {
    "kind": "beam",
    "joints": {"A": 0, "B": 4, "C": 6},
    "supports": {"A": "fixed"},
    "loads": [{"along": "BC", "down": 6}],
    "sections": {"AB": {"relative": 2}},
    "in_terms_of": "EI",
    "ask": {"table": ASK},
}

# A column AB, 4 m high and fixed at A, carries an arm BC of 3 m with 10 kN at C.
# In the arm M = −10x and m = x, giving −90. In the column M = −30 and m = 3, giving −360.
FRAME = {
    "kind": "frame",
    "joints": {"A": [0, 0], "B": [0, 4], "C": [3, 4]},
    "members": ["AB", "BC"],
    "supports": {"A": "fixed"},
    "loads": [{"at": "C", "down": 10}],
    "in_terms_of": "EI",
    "ask": {"table": ASK},
}

# 12 kN at the middle C of a 4 m span, fixed at A and propped at B. By = 5P/16 = 3.75.
PROPPED = {
    "kind": "beam",
    "joints": {"A": 0, "C": 2, "B": 4},
    "supports": {"A": "fixed", "B": "roller"},
    "loads": [{"at": "C", "down": 12}],
    "in_terms_of": "EI",
    "ask": {"table": ASK},
}

# AB has EA = 200 000 kN and the others 100 000 kN. AB is 30° warmer, so it grows by 12e-6 × 30 × 8 m =
# 2.88 mm, and BC is 3 mm too short.
HEATED = TRUSS | {
    "sections": {"all": {"E": "200 GPa", "A": "500 mm^2", "alpha": 12e-6}, "AB": {"A": "1000 mm^2"}},
    "loads": [*TRUSS["loads"], {"in": "AB", "heat": 30}, {"in": "BC", "too_short": "3 mm"}],
}


def marked(description, table, policy=None, **others):
    return mark(variant_of(description), {"table": table, **others}, policy or Policy()).parts


def faults(part):
    return {
        (cell.row, cell.column): cell.mistake or cell.verdict
        for cell in part.cells
        if cell.verdict != "correct"
    }


def test_the_key_of_a_truss():
    key = variant_of(TRUSS).answers["table"]
    assert key["columns"] == ["L", "N", "n", "nNL"]
    assert key_rows(key) == {
        "AB": pytest.approx([8, 28, -2 / 3, -448 / 3]),
        "AC": pytest.approx([5, -15, 5 / 6, -62.5]),
        "BC": pytest.approx([5, -35, 5 / 6, -875 / 6]),
        "Sum": [None, None, None, pytest.approx(-1073 / 3)],
    }


@pytest.mark.parametrize(
    "table",
    [
        RIGHT,
        # The unit load down.
        "AB|8|28|2/3|149.3; AC|5|-15|-5/6|62.5; BC|5|-35|-5/6|145.8; Sum|357.7",
        # n to two places, and the products worked from that.
        "AB|8|28|0.67|150.1; AC|5|-15|-0.83|62.25; BC|5|-35|-0.83|145.25; Sum|357.6",
        # Divided by EA = 100 000 kN, in mm and in m, or with EA written.
        "AB|8|28|.667|1.493; AC|5|-15|-.833|.625; BC|5|-35|-.833|1.458; Sum|3.577",
        "AB|8|28|.667|1.493e-3; AC|5|-15|-.833|6.25e-4; BC|5|-35|-.833|1.458e-3; Sum|0.003577",
        "AB|8|28|.667|149.3/EA; AC|5|-15|-.833|62.5/AE; BC|5|-35|-.833|145.8/EA; Sum|357.7/EA",
        # Senses and units in the cells.
        "AB|8 m|28 T|.667 T|149.3; AC|5000 mm|15 kN C|.833 (C)|62.5; "
        "BC|5|35 compression|−.833|145.8; Σ|357.7",
        # From a spreadsheet, with other orders of rows and columns and with decimal commas.
        "Bar\tn\tN (kN)\tL (m)\tnNL\r\n"
        "CB\t0,833\t-35\t5\t-145,8\r\nAB\t-0,667\t28\t8\t-149,3\r\n"
        "CA\t0,833\t-15\t5\t-62,5\r\nTotal\t\t\t\t-357,7\r\n",
        "8\t28\t-.667\t-149.3\n5\t-15\t.833\t-62.5\n5\t-35\t.833\t-145.8\n\t\t\t-357.7",
        "Bar,L,N,n,nNL\nAB,8,28,-.667,-149.3\nAC,5,-15,.833,-62.5\nBC,5,-35,.833,-145.8\nSum,,,,-357.7",
        "AB;8;28;-0,667;-149,3\nAC;5;-15;0,833;-62,5\nBC;5;-35;0,833;-145,8\nSum;;;;-357,7",
        "AB 8 28 -.667 -149.3\nAC  5 -15 .833 -62.5\nBC 5 -35 .833 -145.8\nSum -357.7",
        "|Bar|L|N|n|nNL|\n|---|---|---|---|---|\n|AB|8|28|-.667|-149.3|\n|AC|5|-15|.833|-62.5|\n"
        "|BC|5|-35|.833|-145.8|\n|Sum||||-357.7|",
        [
            [8, 28, -0.667, -149.3],
            [5, -15, 0.833, -62.5],
            [5, -35, 0.833, -145.8],
            [None, None, None, -357.7],
        ],
    ],
)
def test_right_tables_of_a_truss(table):
    part = marked(TRUSS, table, Policy(units_required=True))["table"]
    assert (part.verdict, part.credit) == ("correct", 1), part.message


@pytest.mark.parametrize(
    ("table", "why"),
    [
        (RIGHT.replace("| 28 |", "| 2.8.1 |"), "AB, N: "),
        (RIGHT.replace("| 28 |", "| 28 m |"), "AB, N: "),
        (RIGHT.replace("| 28 |", f"| {'1' * 81} |"), "at most 80 characters"),
        (RIGHT.replace("AC", "AD"), "no row “AD”"),
        (RIGHT.replace("AC", "BA"), "AB is given twice"),
        (RIGHT.replace("| 28 |", "| 28 | 1 |"), "AB needs 4 cells, and has 5"),
        (RIGHT.replace("Sum |", "Sum | 18 | | |"), "no cell under L"),
        ("AB 8 28 -149.3", "AB needs 4 cells, and has 3"),
        ("Bar|L|F|f|FfL;" + RIGHT, "must be headed L, N, n, nNL"),
        ("Bar|L (ft)|N|n|nNL;" + RIGHT, "Give L in m"),
        ("1|2|3|4;" * 3 + "|||4;1|2|3|4", "a row too many"),
        ("1" * 20_001, "limit of 20,000"),
    ],
)
def test_a_table_that_cannot_be_read_says_where_and_costs_nothing(table, why):
    part = marked(TRUSS, table)["table"]
    assert (part.verdict, part.costs_attempt) == ("unreadable", False)
    assert why in part.message


def test_empty_cells_lose_only_their_own_credit():
    assert marked(TRUSS, "AB | | | | ; \n")["table"].verdict == "blank"
    table = RIGHT.replace("| 28 |", "| |")
    assert (
        preview(variant_of(TRUSS), "table", table).message
        == "Read as a table with 12 cells filled in and 1 empty."
    )
    part = marked(TRUSS, table)["table"]
    assert faults(part) == {("AB", "N"): "blank"}
    # Each row weighs 0.5 + 2 + 2 + 1, and the sum a fifth of all three.
    assert part.credit == pytest.approx(1 - 2 / (16.5 * 1.2))


def test_a_wrong_force_is_followed_through_the_table_and_into_the_deflection():
    description = TRUSS | {"ask": {"drop": {"find": "deflection C y", "unit": "mm"}, "table": ASK}}
    table = "AB|8|28|.667|149.3; AC|5|15|-.833|-62.5; BC|5|-35|-.833|145.8; Sum|232.6"
    parts = marked(description, table, drop="2.326 down")
    assert faults(parts["table"]) == {
        ("AC", "N"): "sign",
        ("AC", "nNL"): "follow-through",
        ("Sum", "nNL"): "follow-through",
    }
    assert (parts["table"].mistake, parts["drop"].mistake) == ("sign", "follow-through")
    assert marked(description, table, drop="2.9 down")["drop"].credit == 0


def test_a_wrong_sum_is_followed_into_the_deflection():
    description = TRUSS | {"ask": {"table": ASK, "drop": "deflection C y"}}
    parts = marked(description, RIGHT.replace("-357.7", "-300"), drop="-3 mm")
    assert faults(parts["table"]) == {("Sum", "nNL"): "arithmetic"}
    assert parts["drop"].mistake == "follow-through"


def test_a_wrong_reaction_is_followed_into_the_forces():
    # With By = 24, joint B gives BC = −40 and AB = 32.
    description = TRUSS | {"ask": {"By": "reaction B y", "table": ASK}}
    table = "AB|8|32|-.667|-170.7; AC|5|-15|.833|-62.5; BC|5|-40|.833|-166.7; Sum|-399.9"
    part = marked(description, table, By="24")["table"]
    assert set(faults(part).values()) == {"follow-through"} == {part.mistake}
    # Without that answer, only one of the two forces can follow from the other.
    alone = faults(marked(description, table)["table"])
    assert [alone["AB", "N"], alone["BC", "N"]].count("follow-through") == 1


def test_an_earlier_force_under_the_unit_load_is_followed_either_way_round():
    description = TRUSS | {"ask": {"n": "force AB under unit load down at C", "table": ASK}}
    table = "AB|8|28|-0.5|-112; AC|5|-15|.833|-62.5; BC|5|-35|.833|-145.8; Sum|-320.3"
    assert marked(description, table, n="0.5")["table"].mistake == "follow-through"
    assert faults(marked(description, table, n="0.667")["table"])["AB", "n"] == "wrong"


def test_one_reversed_virtual_force_is_wrong():
    table = "AB|8|28|.667|149.3; AC|5|-15|.833|-62.5; BC|5|-35|.833|-145.8; Sum|-59"
    assert faults(marked(TRUSS, table)["table"])["AB", "n"] == "sign"


def test_zeros_earn_nothing():
    assert marked(TRUSS, "AB|0|0|0|0; AC|0|0|0|0; BC|0|0|0|0; Sum|0")["table"].credit == 0


def test_with_hints_off_no_cell_is_pointed_out():
    table = RIGHT.replace("| 28 |", "| -28 |")
    hinted, plain = (marked(TRUSS, table, Policy(hints=hints))["table"] for hints in (True, False))
    assert (plain.credit, plain.mistake, plain.cells) == (hinted.credit, "sign", ())
    assert "AB" in hinted.message
    assert "AB" not in plain.message


def test_unequal_areas_with_heat_and_misfit():
    layout = variant_of(HEATED).parts["table"].layout
    assert [column[:2] for column in layout.columns[3:]] == [
        ("EA", "kN"),
        ("nNL/EA", "mm"),
        ("ΔL", "mm"),
        ("n ΔL", "mm"),
    ]
    table = (
        "AB|8|28|-.667|200000|-.7467|2.88|-1.92; AC|5|-15|.833|1e5|-.625||; "
        "BC|5|-35|.833|100 MN|-1.458|-3|-2.5; Sum|-2.83|-4.42"
    )
    assert marked(HEATED, table)["table"].verdict == "correct"
    assert faults(marked(HEATED, table.replace("-3|-2.5", "3|2.5").replace("-4.42", "0.58"))["table"]) == {
        ("BC", "ΔL"): "sign",
        ("BC", "n ΔL"): "follow-through",
        ("Sum", "n ΔL"): "follow-through",
    }


def test_a_beam_in_terms_of_ei():
    layout = variant_of(BEAM).parts["table"].layout
    assert [row.note for row in layout.rows] == ["x from B, 0 to 4 m", "x from C, 0 to 2 m", ""]
    for table in (
        "AB | -12 - 12x | 2 + x | 2 | -320; BC | -3x^2 | x | 1 | -12; Sum | -332",
        "AB | M = -12(x+1) | m = -(x+2) | 2EI | 640/2EI; BC | -6x²/2 | -x | EI | 12/EI; Sum | 332/EI",
    ):
        assert marked(BEAM, table)["table"].verdict == "correct"


def test_slips_in_a_beam():
    description = BEAM | {"ask": {"table": ASK, "drop": "deflection C y"}}
    # With M = −6x², the integral over BC is −24.
    parts = marked(description, "AB|-12-12x|2+x|2|-320; BC|-6x^2|x|1|-24; Sum|-344", drop="-344/EI")
    assert faults(parts["table"]) == {
        ("BC", "M"): "wrong",
        ("BC", "∫mM dx/EI"): "follow-through",
        ("Sum", "∫mM dx/EI"): "follow-through",
    }
    assert parts["drop"].mistake == "follow-through"
    from_a = faults(marked(BEAM, "AB|-60+12x|6-x|2|-320; BC|-3x^2|x|1|-15; Sum|-335")["table"])
    assert (from_a["AB", "M"], from_a["AB", "m"], from_a["BC", "∫mM dx/EI"]) == (
        "other end",
        "other end",
        "arithmetic",
    )


def test_in_a_frame_either_side_of_a_member_may_be_positive_for_both_moments():
    assert marked(FRAME, "AB|-30|3|-360; BC|-10x|x|-90; Sum|-450")["table"].verdict == "correct"
    assert marked(FRAME, "AB|30|-3|-360; BC|-10x|x|-90; Sum|-450")["table"].verdict == "correct"
    assert marked(FRAME, "AB|30|3|360; BC|-10x|-x|90; Sum|450")["table"].verdict == "correct"
    assert faults(marked(FRAME, "AB|30|3|360; BC|-10x|x|-90; Sum|270")["table"])["AB", "M"] == "sign"


def test_any_released_structure_may_carry_the_unit_load():
    # The deflection is 7PL³/768EI = 7/EI. From C, M = 7.5 − 8.25x in AC. From B, M = 3.75x in CB.
    notes = [row.note[:8] for row in variant_of(PROPPED).parts["table"].layout.rows]
    assert notes == ["x from C", "x from B", ""]
    on_a_cantilever = "AC | 7.5 - 8.25x | -x | 7; CB | 3.75x | 0 | 0; Sum | 7"
    on_a_simple_span = "AC | 7.5 - 8.25x | 1 - x/2 | 2; CB | 3.75x | x/2 | 5; Sum | 7"
    assert marked(PROPPED, on_a_cantilever)["table"].verdict == "correct"
    assert marked(PROPPED, on_a_simple_span)["table"].verdict == "correct"
    out_of_equilibrium = on_a_simple_span.replace("x/2 | 5; Sum | 7", "x | 10; Sum | 12")
    assert marked(PROPPED, out_of_equilibrium)["table"].credit < 0.8


@pytest.mark.parametrize(
    ("change", "why"),
    [
        ({"ask": {"t": "virtual work table for force AB"}}, "such as “deflection C y”"),
        ({"ask": {"t": {"find": ASK, "unit": "mm"}}}, "leave unit out"),
        ({"ask": {"t": {"find": ASK, "tolerance": 0.5}}}, "as a percentage"),
        ({"let": {"P": 3}, "ask": {"t": {"find": ASK, "symbols": ["P"]}}}, "symbols can be used only in"),
        ({"sections": {}}, "needs E and A"),
    ],
)
def test_refusals(change, why):
    assert why in str(refusal(TRUSS | change))


def random_problem(seed):
    """A truss, a beam or a frame with absolute stiffness, under every kind of load that the table takes."""
    rng = random.Random(seed)
    description = dict(rng.choice([HEATED, BEAM, FRAME, PROPPED]))
    description.pop("in_terms_of", None)
    asked = rng.choice(
        ["deflection C y", "deflection C x", "rotation C"][: 2 + (description["kind"] != "truss")]
    )
    if description["kind"] != "truss":
        member = "AC" if "C" in list(description["joints"])[1] else "AB"
        section = {"E": "200 GPa", "I": "80e6 mm^4", "alpha": 12e-6, "depth": 0.3}
        section |= rng.choice([{}, {}, {"A": "900 mm^2"}, {"G": "80 GPa", "shear_area": "500 mm^2"}])
        description["sections"] = {"all": section, member: {"I": rng.choice(["80e6 mm^4", "150e6 mm^4"])}}
        extras = [
            {"along": member, "at": 1.5, "down": 7, "right": 3},
            {"along": member[::-1], "from": 0.5, "to": 1.25, "down": [2, 9]},
            {"along": member, "at": 1, "clockwise": 11},
            {"in": rng.choice([member, member[::-1]]), "gradient": 20},
            {"in": member, "heat": 25},
        ]
        description["loads"] = description["loads"] + rng.sample(extras, rng.randint(0, 3))
    return description | {"ask": {"table": f"virtual work table for {asked}", "moves": asked}}


@pytest.mark.parametrize("seed", range(14))
def test_the_sums_are_the_displacement_and_the_worked_solution_is_marked_right(seed):
    variant = variant_of(random_problem(seed))
    part, table = variant.parts["table"], variant.queries["table"].table(variant.analysis)
    total = 0.0
    for column, cell in zip(part.layout.columns, key_rows(part.key)["Sum"], strict=True):
        if cell is not None:
            total += cell * {"mm": 1e-3, "rad": 1}.get(column.unit, 1 / table.terms[0].rigidity)
    assert total == pytest.approx(variant.answers["moves"], abs=1e-12)
    assert mark(variant, {"table": part.key_text}).parts["table"].verdict == "correct"
    check_solution(variant)


def test_each_stretch_has_x_from_its_convenient_end():
    # 12 kN at 2 m on a span of 6 m gives Ay = 8 and By = 4. A unit couple at B gives m = x/6 from A.
    description = BEAM | {"joints": {"A": 0, "B": 6}, "supports": {"A": "pin", "B": "roller"}, "sections": {}}
    description |= {
        "loads": [{"along": "AB", "at": 2, "down": 12}],
        "ask": {"table": "virtual work table for rotation B"},
    }
    rows = variant_of(description).parts["table"].layout.rows
    assert [row.note for row in rows] == ["x from A, 0 to 2 m", "x from B, 0 to 4 m", ""]
    table = "AB (1) | 8x | x/6 | 3.556; AB (2) | 4x | 1 - x/6 | 17.78; Sum | 21.33"
    assert marked(description, table)["table"].verdict == "correct"
