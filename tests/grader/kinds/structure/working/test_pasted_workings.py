"""A working from a word processor. On an 8 m span with 30 kN at 2 m, Ay = 30 × 6 / 8 = 22.5 kN."""

import json

import pytest

from grader.commands.mark import main

BEAM = """\
title: Beam
kind: beam
joints: {A: 0, B: 2, C: 8}
supports: {A: pin, C: roller}
loads: [{at: B, down: 30}]
ask: {Ay: reaction A y}
"""
LINES = ["whole", "# About the roller", "ΣM about C = 0: 8 Ay - 30(6) = 0", "Ay = 22.5 kN"]


@pytest.fixture
def mark(tmp_path, capsys):
    def run(content):
        (tmp_path / "beam.yaml").write_text(BEAM)
        (tmp_path / "working").write_bytes(content)
        main([str(tmp_path / "beam.yaml"), "--working", str(tmp_path / "working"), "--json"])
        return "".join(capsys.readouterr())

    return run


@pytest.mark.parametrize(
    "text",
    [
        *(end.join(LINES) for end in "\v\f\x85\u2028\u2029"),
        *("\r\n".join(marker + line for line in LINES) for marker in ("•\t", "• ", "\uf0b7\t", "o\t", "* ")),
        "\n".join(f"{number}.\t{line}" for number, line in enumerate(LINES, 1)),
        "\n".join(line if "#" in line else f"- {line}" for line in LINES),
        *("\n".join(LINES).replace("Σ", sigma) for sigma in "\uf053?S"),
        # This dash is a minus sign.
        "whole\n\n- 8 Ay + 30(6) = 0\nAy = 22.5",
    ],
)
def test_it_reads_as_the_plain_one_does(mark, text):
    marks = json.loads(mark(text.encode()))
    verdicts = [(line["number"], line["verdict"]) for line in marks["lines"]]
    assert (marks["score"], verdicts) == (1, [(1, "correct"), (3, "correct"), (4, "correct")])


@pytest.mark.parametrize("content", [b"{\\rtf1 whole}", b"PK\x03\x04" + bytes(150_000)], ids=["rtf", "docx"])
def test_a_document_is_refused_with_what_to_do(mark, content):
    assert "save the working as plain text" in mark(content)
