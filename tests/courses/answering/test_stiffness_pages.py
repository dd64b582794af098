"""A stiffness-method problem, answered on a student's page against its stored keys."""

import pytest

from courses.models import Mark
from tests.support.desk import Desk

pytestmark = pytest.mark.django_db

BEAM = """
kind: beam
method: stiffness
in_terms_of: EI
joints: {A: 0, B: 4, C: 8}
supports: {A: fixed, B: roller, C: fixed}
loads: [{along: AB, down: 12}]
ask: {k: stiffness matrix of AB, K: stiffness 1 1, turn: rotation B}
"""
MEMBER = (
    "Q2 | 3EI/16 | 3/8 | -3/16 | 3/8; Q3 | 3/8 | EI | -3/8 | 0.5; "
    "Q4 | -3/16 | -3/8 | 3/16 | -3/8; Q1 | 3/8 | 0.5 | -3/8 | 1"
)


def test_a_matrix_a_slip_and_follow_through_reach_the_page(client):
    """With BC left out, K is EI and not 2EI, so B turns by wL²/12EI."""
    desk = Desk(client, BEAM)
    assert "The numbered freedoms" in client.get(desk.url).text
    page = desk.send({"k": MEMBER, "K": "EI", "turn": "16/EI"}).text
    parts = Mark.objects.get().parts
    assert parts["k"]["verdict"] == "correct"
    assert [parts[name]["mistake"] for name in ("K", "turn")] == ["assembly", "follow-through"]
    assert "left out of the sum" in page
