"""A moment-distribution problem, answered on a student's page against its stored keys."""

import pytest

from courses.models import Mark
from tests.support.desk import Desk

pytestmark = pytest.mark.django_db

BEAM = """
kind: beam
method: moment distribution
joints: {A: 0, B: 6, C: 10}
supports: {A: pin, B: roller, C: fixed}
sections: {AB: {relative: 2}}
loads: [{along: AB, down: 10}, {along: BC, at: 2, down: 38}]
ask: {DF: distribution factor BA, FEM: fixed-end moment BA, M: end moment CB, R: reaction C moment}
"""


def test_other_ways_slips_and_follow_through_reach_the_page(client):
    """The factor is for 4EI/L and the moment for a pinned end. With no carry-over, C keeps PL/8 = 19."""
    desk = Desk(client, BEAM)
    assert "End moments and chord rotations are positive clockwise" in client.get(desk.url).text
    page = desk.send({"DF": "4/7", "FEM": "45 kN m cw", "M": "19", "R": "-19"}).text
    parts = Mark.objects.get().parts
    assert [parts[name]["verdict"] for name in ("DF", "FEM")] == ["correct", "correct"]
    assert [parts[name]["mistake"] for name in ("M", "R")] == ["carry-over", "follow-through"]
    assert "carried over" in page
