"""Random beams and frames, solved again by the stiffness method in PyNiteFEA."""

import pytest
from Pynite import FEModel3D
from pytest import approx

from tests.grader.describing import length_of, random_beam, random_frame, solve

E = 2e8


def pynite_model(description, properties):
    model = FEModel3D()
    model.add_material("steel", E, 0.4 * E, 0.25, 0)
    for name, (x, y) in description["joints"].items():
        model.add_node(name, x, y, 0)
        kind = description["supports"].get(name)
        holds_turn = kind == "fixed" or name in description["hinges"]
        model.def_support(name, kind in ("pin", "fixed"), kind is not None, True, True, True, holds_turn)
    for member, (area, inertia) in properties.items():
        model.add_section(member, area, inertia, inertia, inertia)
        model.add_member(member, *member, "steel", member)
        start, end = (joint in description["hinges"] for joint in member)
        model.def_releases(member, Ryi=start, Rzi=start, Ryj=end, Rzj=end)
    for load in description["loads"]:
        if "at" not in load:
            sizes, sign = (load["down"], -1) if "down" in load else (load["right"], 1)
            first, last = sizes if isinstance(sizes, list) else (sizes, sizes)
            way = "FY" if "down" in load else "FX"
            model.add_member_dist_load(
                load["along"], way, sign * first, sign * last, load.get("from"), load.get("to")
            )
            continue
        for way, size in (
            ("FX", load.get("fx", 0)),
            ("FY", load.get("fy", 0)),
            ("MZ", -load.get("clockwise", 0)),
        ):
            if "along" in load:
                model.add_member_pt_load(load["along"], way, size, load["at"])
            else:
                model.add_node_load(load["at"], way, size)
    model.analyze_linear(check_stability=False, sparse=False)
    return model


def passes_through_a_joint(description):
    """Pynite joins a member to any node that lies on it, and a problem file does not."""
    return any(
        length_of(description, start + joint) + length_of(description, joint + end)
        < length_of(description, start + end) + 1e-6
        for start, end in description["members"]
        for joint in description["joints"]
        if joint not in (start, end)
    )


def comparable(make, seed):
    return next(d for i in range(20) if not passes_through_a_joint(d := make(seed + 1000 * i)))


@pytest.mark.parametrize("make", [random_beam, random_frame])
@pytest.mark.parametrize("seed", range(25))
def test_reactions_displacements_and_moments_agree(make, seed):
    description = comparable(make, seed)
    properties = {
        member: (2e-3 * (1 + i % 2), 1e-4 * (1 + i % 3)) for i, member in enumerate(description["members"])
    }
    description["sections"] = {member: {"E": E, "A": a, "I": i} for member, (a, i) in properties.items()}
    model = pynite_model(description, properties)
    forces, moves = {}, {}
    for name, node in model.nodes.items():
        moves |= {f"deflection {name} x": node.DX, f"deflection {name} y": node.DY}
        moves |= {} if name in description["hinges"] else {f"rotation {name}": node.RZ}
        if name in description["supports"]:
            forces |= {
                f"reaction {name} x": node.RxnFX,
                f"reaction {name} y": node.RxnFY,
                f"reaction {name} moment": node.RxnMZ,
            }
    for theirs in (forces, moves):
        expected = {phrase: value["Combo 1"] for phrase, value in theirs.items()}
        ours = solve(description, **{phrase: phrase for phrase in expected})
        assert ours == approx(expected, rel=1e-6, abs=1e-8 * max(map(abs, expected.values())))
    for member in description["members"]:
        x, theirs = 0.4321 * length_of(description, member), model.members[member]
        ours = solve(description, M=f"moment in {member} at {x}", N=f"axial in {member} at {x}")
        assert abs(ours["M"]) == approx(abs(theirs.moment("Mz", x)), rel=1e-6, abs=1e-6)
        assert ours["N"] == approx(-theirs.axial(x), rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("make", [random_beam, random_frame])
@pytest.mark.parametrize("seed", range(10))
def test_elastic_curves_agree(make, seed):
    description = comparable(make, seed)
    properties = {member: (2e-3, 1e-4 * (1 + i % 3)) for i, member in enumerate(description["members"])}
    description["sections"] = {member: {"E": E, "A": a, "I": i} for member, (a, i) in properties.items()}
    model = pynite_model(description, properties)
    for member in description["members"]:
        length, theirs = length_of(description, member), model.members[member]
        start, end = (complex(*description["joints"][joint]) for joint in member)
        # Pynite's own y axis may lie on either side of a member.
        side = round((complex(*theirs.T()[1, :2]) / (end - start) * length).imag)
        expected = [side * theirs.deflection("dy", length * step / 100) for step in range(101)]
        asks = {"v": f"deflection in {member} at {0.43 * length}", "peak": f"peak deflection in {member}"}
        ours = solve(description, **asks)
        peak = max(map(abs, expected))
        assert ours["v"] == approx(expected[43], abs=1e-6 * peak + 1e-12)
        assert ours["peak"] == approx(peak, rel=2e-3, abs=1e-12)


@pytest.mark.parametrize("seed", range(10))
def test_members_that_do_not_stretch_are_the_limit_of_a_large_area(seed):
    description = comparable(random_frame, seed)
    model = pynite_model(description, dict.fromkeys(description["members"], (10.0, 1e-6)))
    expected = {f"reaction {name} y": model.nodes[name].RxnFY["Combo 1"] for name in description["supports"]}
    assert solve(description, **{phrase: phrase for phrase in expected}) == approx(
        expected, rel=1e-3, abs=1e-2
    )
