"""The quick, repeatable part of fuzzing. `make fuzz` is the long part."""

import random

import pytest

from tests.fuzz.targets import FINDINGS, TARGETS, mutate


def crash(name, data):
    try:
        TARGETS[name][0](data)
    except Exception as error:
        return f"{error!r} on {data!r}"
    return None


@pytest.mark.parametrize(
    "finding", sorted(FINDINGS.glob("*/*")), ids=lambda path: f"{path.parent.name}/{path.name}"
)
def test_what_once_crashed_a_reader_no_longer_does(finding):
    assert crash(finding.parent.name, finding.read_bytes()) is None


@pytest.mark.parametrize("name", TARGETS)
def test_mutated_input_is_read_or_refused(name):
    seeds, chance = TARGETS[name][1](), random.Random(name)
    inputs = [mutate(chance.choice(seeds), seeds, chance) for _ in range(60)]
    assert [fault for data in inputs if (fault := crash(name, data))] == []
