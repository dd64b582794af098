"""The production web server's processes and their connections."""

import os
import signal
from pathlib import Path

import psycopg
import pytest

from tests.support.processes import wait_until
from tests.support.servers import Redis
from tests.support.site import Site, status_of

CORES = os.sched_getaffinity(0)


@pytest.fixture(scope="module")
def site(migrated_database, tmp_path_factory):
    folder = tmp_path_factory.mktemp("web")
    redis = Redis(folder)
    with Site(folder, database=migrated_database(), redis=redis.url) as site:
        site.processes.append(redis.process)
        yield site


def test_a_busy_connection_that_the_database_ends_fails_no_request(site):
    health = site.start_server("web", "--processes", 1, "--threads", 1).url + "/healthz"
    others = "FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()"
    with psycopg.connect(site.environment["DATABASE_URL"], autocommit=True) as admin:
        for _ in range(3):
            assert [status_of(health) for _ in range(3)] == [200] * 3
            ended = admin.execute(f"SELECT pg_terminate_backend(pid, 5000) {others}").fetchall()
            assert (True,) in ended
    assert status_of(health) == 200


def test_each_process_keeps_to_a_core_and_its_successor_takes_that_core(site):
    cores = sorted(CORES)[:2]
    os.sched_setaffinity(0, cores)
    try:
        master = site.start_server("web", "--processes", len(cores)).child.pid
    finally:
        os.sched_setaffinity(0, CORES)

    def processes():
        return set(map(int, Path(f"/proc/{master}/task/{master}/children").read_text().split()))

    def are_spread():
        return sorted(sorted(os.sched_getaffinity(pid)) for pid in processes()) == [[core] for core in cores]

    wait_until(are_spread, "a core for each process")
    first = min(processes())
    os.kill(first, signal.SIGKILL)
    wait_until(lambda: first not in processes() and are_spread(), "a successor on the free core")
