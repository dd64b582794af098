import json
import subprocess
import sys

import pytest

from tests.fuzz.oversized import OVERSIZED
from tests.support.processes import ROOT, clean_environment


@pytest.fixture(scope="module")
def capped_run():
    environment = clean_environment(DJANGO_SETTINGS_MODULE="tests.settings", OPENBLAS_NUM_THREADS=1)
    command = [sys.executable, "-m", "tests.fuzz.oversized"]
    return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)


@pytest.mark.parametrize("name", OVERSIZED)
def test_input_past_a_limit_is_refused_within_a_gigabyte_and_ten_seconds(capped_run, name):
    refusals = dict(map(json.loads, capped_run.stdout.splitlines()))
    assert name in refusals, f"The run ended with status {capped_run.returncode}.\n{capped_run.stderr}"
    assert refusals[name], "It was accepted."
    assert OVERSIZED[name][0].replace(",", "") in refusals[name].replace(",", "")
    assert len(refusals[name]) < 400
