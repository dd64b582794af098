"""Free bodies of small structures, against equations derived by hand."""

import json
from dataclasses import replace

import pytest
from pytest import approx

from grader.kinds.structure.supports.table import SUPPORTS
from grader.mechanics.model import (
    DistributedLoad,
    Member,
    PointLoad,
    Release,
    Span,
    Structure,
    StructureError,
)
from grader.mechanics.supports import Support
from grader.statics.actions import Unknown, bar_force
from grader.statics.assembly import Assembly
from grader.statics.links import two_force_members
from grader.statics.pieces import Piece

AB, DOWN = Span("A", "B"), (0.0, -1.0)
AX, AY, BY = (
    Unknown("reaction", "A", "", "x"),
    Unknown("reaction", "A", "", "y"),
    Unknown("reaction", "B", "", "y"),
)


def structure(kind, joints, members, supports, loads=(), **more):
    members = tuple(Member(name, *name, is_bar=kind == "truss") for name in members.split())
    held = tuple(Support(joint, SUPPORTS[name], *rest) for joint, name, *rest in supports)
    return Structure(kind, joints, members, held, tuple(loads), **more)


def assembly_of(structure):
    return Assembly(structure, structure.loads, two_force_members(structure, structure.loads))


def joints(names):
    return frozenset(Piece("joint", name) for name in names)


def whole(assembly):
    return assembly.isolate(frozenset(assembly.links_at))


def solve(body, unknown, known=None):
    """From the first equation that gives it."""
    balance = body.balances_isolating(unknown, known or {})[0]
    return body.equation(balance).solve_for(unknown, known or {})


# 10 long, with 20 down at 4, and a load that rises from 0 at A to 6 at B. So By = 28 and Ay = 22.
BEAM = structure(
    "beam",
    {"A": (0.0, 0.0), "B": (10.0, 0.0)},
    "AB",
    [("A", "pin"), ("B", "roller")],
    [PointLoad((0.0, -20.0), span=AB, distance=4.0), DistributedLoad(AB, 0.0, 10.0, (0.0, 6.0), DOWN)],
)
# Two panels 4 wide and 3 high, with 12 down at C. So Ay = By = 6.
TRUSS = structure(
    "truss",
    {"A": (0.0, 0.0), "C": (4.0, 0.0), "B": (8.0, 0.0), "D": (0.0, 3.0), "E": (4.0, 3.0), "F": (8.0, 3.0)},
    "AC CB DE EF AD CE BF DC CF",
    [("A", "pin"), ("B", "roller")],
    [PointLoad((0.0, -12.0), joint="C")],
)


def test_moments_about_a_support_hold_the_other_reaction_and_the_loads():
    assembly = assembly_of(BEAM)
    equation = whole(assembly).equation(assembly.axes.moments_about((0.0, 0.0)))
    # 10 By - 20 (4) - 30 (20/3) = 0, over the beam's length.
    assert equation.coefficients == approx({BY: 1.0})
    assert equation.load_term == approx(-28)
    assert equation.solve_for(BY, {}) == approx(28)
    assert equation.residual({BY: 30}) == approx(2)


def test_a_wrong_reaction_is_carried_into_the_next_equation():
    assembly = assembly_of(BEAM)
    equation = whole(assembly).equation(assembly.axes.forces_along((0.0, 1.0)))
    assert equation.solve_for(AY, {BY: 35}) == approx(15)
    with pytest.raises(KeyError):
        equation.solve_for(AY, {})


@pytest.mark.parametrize(
    ("span", "distance", "side", "shear"),
    [(AB, 4, "before", 17.2), (AB, 4, "after", -2.8), (Span("B", "A"), 6, "before", -2.8)],
)
def test_a_cut_takes_only_the_loads_on_its_side(span, distance, side, shear):
    # Left of the cut is a triangle of 4.8, which acts 4/3 from it. So M = 22 (4) - 4.8 (4/3).
    assembly, cut = assembly_of(BEAM).cut_at(span, distance, side)
    for piece, known in ((Piece("joint", "A"), {AX: 0, AY: 22}), (Piece("joint", "B"), {BY: 28})):
        body = assembly.isolate(assembly.rigid_parts[piece])
        assert solve(body, cut.unknown("shear"), known) == approx(shear)
        assert solve(body, cut.unknown("moment"), known) == approx(81.6)


def test_a_section_gives_each_of_three_bars_without_the_other_two():
    body = assembly_of(TRUSS).isolate(joints("AD"))
    assert set(body.internal_forces) == set(map(bar_force, ["AC", "DC", "DE"]))
    found = {name: solve(body, bar_force(name), {AX: 0, AY: 6}) for name in ("AC", "DC", "DE")}
    assert found == approx({"AC": 0, "DC": 10, "DE": -8})


def test_a_joint_with_three_unknown_bars_gives_only_the_one_that_is_out_of_line():
    body = assembly_of(TRUSS).isolate(joints("E"))
    assert body.balances_isolating(bar_force("DE"), ()) == []
    assert solve(body, bar_force("CE")) == approx(0)


def test_the_bodies_that_show_a_bar_are_its_joints_and_the_sections_through_it():
    found = {body.pieces for body in assembly_of(TRUSS).bodies_showing(bar_force("DE"))}
    assert found == set(map(joints, ["D", "E", "AD", "CBEF"]))


def test_one_side_of_a_hinge_gives_the_thrust():
    # A three-hinged frame 8 wide and 3 high, with 5 down per length on its left half. So By = 5.
    frame = structure(
        "frame",
        {"A": (0.0, 0.0), "C": (4.0, 3.0), "B": (8.0, 0.0)},
        "AC CB",
        [("A", "pin"), ("B", "pin")],
        [DistributedLoad(Span("A", "C"), 0.0, 5.0, (5.0, 5.0), DOWN, projected=True)],
        hinges=frozenset("C"),
    )
    assembly = assembly_of(frame)
    assert assembly.bars == {"CB"}
    assert solve(whole(assembly), BY) == approx(5)
    left = assembly.isolate(joints("AC") | {Piece("member", "AC")})
    about_hinge = left.equation(assembly.axes.moments_about((4.0, 3.0)))
    assert about_hinge.solve_for(AX, {AY: 15}) == approx(20 / 3)


def test_a_sliding_end_carries_no_shear():
    beam = replace(BEAM, supports=(Support("A", SUPPORTS["fixed"]), Support("B", SUPPORTS["roller"])))
    assembly = assembly_of(replace(beam, releases=(Release("AB", "A", "shear"),)))
    body = assembly.isolate(joints("B") | {Piece("member", "AB")})
    assert solve(body, BY) == approx(50)
    # Anticlockwise on the member: M + 50 (10) - 280 = 0.
    assert solve(body, Unknown("end", "A", "AB", "moment")) == approx(-220)


def test_moments_about_an_axis_in_space():
    # A tripod with 30 down at its top, which stands a quarter of the way from the line AB to C.
    places = {"A": (0.0, 0.0, 0.0), "B": (4.0, 0.0, 0.0), "C": (2.0, 0.0, 4.0), "D": (2.0, 5.0, 1.0)}
    supports = [("A", "pin"), ("B", "roller", 90, "yz"), ("C", "roller", 90, "y")]
    loads = [PointLoad((0.0, -30.0, 0.0), joint="D")]
    assembly = assembly_of(structure("truss", places, "AB BC CA AD BD CD", supports, loads))
    equation = whole(assembly).equation(assembly.axes.moments_about(places["B"], (1.0, 0.0, 0.0)))
    assert equation.solve_for(Unknown("reaction", "C", "", "y"), {}) == approx(7.5)


def test_a_load_on_a_two_force_member_is_refused():
    with pytest.raises(StructureError, match="AB"):
        whole(Assembly(BEAM, BEAM.loads, bars={"AB"}))


def parabolic_arch(*loads):
    """Of span 20 and rise 5, so y = x - x²/20."""
    places = {"A": (0.0, 0.0), "C": (10.0, 5.0), "B": (20.0, 0.0)}
    supports = [("A", "pin"), ("B", "pin")]
    return structure("arch", places, "AC CB", supports, loads, hinges=frozenset("C"), shape="parabola")


def test_a_sideways_load_on_an_arch_acts_at_the_height_of_the_rib():
    # 3 per unit of x over the left half: its moment about A is 3 ∫(x - x²/20) dx = 100.
    # 8 more at x = 5, where y = 3.75, adds 30.
    arch = parabolic_arch(
        DistributedLoad(AB, 0.0, 10.0, (3.0, 3.0), (1.0, 0.0)), PointLoad((8.0, 0.0), span=AB, distance=5.0)
    )
    assembly = Assembly(arch, arch.loads)
    equation = whole(assembly).equation(assembly.axes.moments_about((0.0, 0.0)))
    assert equation.solve_for(BY, {}) == approx(130 / 20)


def test_a_parabolic_arch_under_a_uniform_load_carries_only_axial_force():
    # H = wL²/8h = 20 and A_y = 20. At x = 5 the vertical force is 10.
    arch = parabolic_arch(DistributedLoad(AB, 0.0, 20.0, (2.0, 2.0), DOWN))
    assembly, cut = Assembly(arch, arch.loads).cut_at(AB, 5.0)
    body, known = assembly.isolate(frozenset({Piece("joint", "A"), Piece("member", "AC")})), {AX: 20, AY: 20}
    found = {
        name: body.equation(body.balances_isolating(cut.unknown(name), known)[0]).solve_for(
            cut.unknown(name), known
        )
        for name in ("axial", "shear", "moment")
    }
    assert found == approx({"axial": -(500**0.5), "shear": 0, "moment": 0})


@pytest.mark.parametrize(
    ("span", "distance", "side", "keeps", "has_point_load", "covered"),
    [
        (AB, 14.0, "before", "before", False, (2.0, 14.0)),
        (AB, 14.0, "after", "before", True, (2.0, 14.0)),
        (AB, 14.0, "before", "after", True, (14.0, 18.0)),
        (Span("B", "A"), 6.0, "before", "before", False, (14.0, 18.0)),
        (Span("B", "A"), 6.0, "before", "after", True, (2.0, 14.0)),
    ],
)
def test_a_part_of_a_span_carries_the_loads_on_its_own_side(
    span, distance, side, keeps, has_point_load, covered
):
    point, spread = PointLoad(DOWN, span=AB, distance=14.0), DistributedLoad(AB, 2.0, 18.0, (1.0, 3.0), DOWN)
    arch = parabolic_arch(point, spread)
    body = Assembly(arch, arch.loads).part_of_span(span, distance, side, keeps)
    assert body.point_loads == [point] * has_point_load
    assert body.stretches == [(spread, *covered)]


def test_an_unknown_can_be_stored():
    assembly, _ = assembly_of(BEAM).cut_at(AB, 2.5, "after")
    stored = json.loads(json.dumps(assembly.unknowns))
    assert len(stored) == 12  # three reactions, and three forces at each end and at the cut
    assert [Unknown(*fields) for fields in stored] == assembly.unknowns
