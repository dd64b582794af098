"""`kingpost serve` on SQLite."""

import pytest

from tests.faults.classroom import DRILL_SETTINGS, Classroom, Gate
from tests.support.site import Site, wait_for_server


@pytest.fixture(scope="module")
def room(tmp_path_factory):
    with Site(tmp_path_factory.mktemp("one-machine"), **DRILL_SETTINGS) as site:
        yield Classroom(site, [site.start_server("serve")])


def test_killed_in_mid_job_and_started_again(room, tmp_path):
    (server,), gate = room.site.processes, Gate(room.site, tmp_path)
    with room.submitting():
        (job,) = gate.enqueue()
        gate.starts(1)
        server.kill()
        room.wait_for_setbacks()
        gate.open()
        server.start()
        wait_for_server(server)
    assert room.settled_jobs()[job] == {"id": job, "kind": "gated", "state": "done", "tries": 2}


def test_twenty_posts_for_a_last_attempt_use_one(room):
    assert room.race_for_the_last_attempt() == ([302] + [422] * 19, [1, 2])


def test_a_backup_taken_under_load_is_consistent(room, tmp_path):
    room.back_up_under_load(tmp_path)
