import json

import pytest

from grader.commands.mark import main


@pytest.fixture
def file(cases_folder):
    return str(cases_folder / "truss-four-panels.yaml")


def test_json_has_every_part_and_any_verdict_exits_zero(file, capsys):
    assert main([file, "--answer", "Ay=R = 60 kN", "--answer", "AB=96", "AH=1,371", "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed["score"] == 0.1
    assert printed["parts"]["Ay"] == {
        "verdict": "correct",
        "credit": 1,
        "mistake": None,
        "message": "Read as 60 kN.",
    }
    assert [printed["parts"][name]["verdict"] for name in ("AB", "AH", "CG")] == [
        "wrong",
        "unreadable",
        "blank",
    ]


def test_for_a_person_with_a_policy(file, capsys):
    assert main([file, "--answer", "Ay=50", "AB=-80", "--follow-through", "1"]) == 0
    printed = capsys.readouterr().out
    assert ": 10%" in printed
    assert "[Follows from an earlier error]" in printed


def test_an_unknown_part_is_an_error_that_suggests_one(file, capsys):
    assert main([file, "--answer", "ay=60", "--json"]) == 1
    assert "did you mean Ay?" in json.loads(capsys.readouterr().out)["error"]


def test_an_answer_needs_a_name(file, capsys):
    with pytest.raises(SystemExit):
        main([file, "--answer", "60"])
    assert "NAME=TEXT" in capsys.readouterr().err
