"""Tests run on SQLite. Those of queries whose meaning could differ run again here, on PostgreSQL."""

import os
import subprocess
import sys
from pathlib import Path

AGAIN = (
    "tests/access/test_prepared_queries.py",
    "tests/access/test_who_may.py",
    "tests/courses/test_access.py",
    "tests/courses/test_search.py",
    "tests/courses/answering/test_two_at_once.py",
    "tests/courses/working/test_records.py",
    "tests/deploy/test_personal_data.py",
)


def test_access_search_and_erasing_are_the_same_on_postgresql(postgres):
    run = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", *AGAIN],
        cwd=Path(__file__).parents[1],
        env={**os.environ, "TEST_DATABASE_URL": postgres.create_database()},
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stdout[-8000:] + run.stderr[-2000:]
