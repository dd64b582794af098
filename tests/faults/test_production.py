"""Two web servers, two workers and a scheduler on PostgreSQL and Redis, each broken in turn."""

import json
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

from tests.factories import TRIANGLE
from tests.faults import inside
from tests.faults.classroom import DRILL_SETTINGS, Classroom, Gate
from tests.support.processes import wait_until
from tests.support.servers import Redis
from tests.support.site import Site, status_of, wait_for_server
from tests.support.visitors import Visitor, form_fields


@pytest.fixture(scope="module")
def cluster(migrated_database, tmp_path_factory):
    folder = tmp_path_factory.mktemp("production")
    redis = Redis(folder)
    with Site(folder, database=migrated_database(), redis=redis.url, **DRILL_SETTINGS) as site:
        site.processes.append(redis.process)
        workers = [site.start("worker", "--processes", 1) for _ in range(2)]
        site.start("scheduler")
        webs = [site.start_server("web", "--processes", 1, "--threads", 10) for _ in range(2)]
        yield SimpleNamespace(site=site, redis=redis, workers=workers, webs=webs, room=Classroom(site, webs))


@pytest.fixture
def gate(cluster, tmp_path):
    gate = Gate(cluster.site, tmp_path)
    yield gate
    gate.open()


def test_two_workers_share_jobs_and_run_each_once(cluster, gate):
    with cluster.room.submitting():
        queued = gate.enqueue(times=12)
        assert {group for _, group in gate.starts(2)} == {worker.child.pid for worker in cluster.workers}
        gate.open()
    assert sorted(job for job, _ in gate.starts()) == queued
    assert [student.setbacks for student in cluster.room.students] == [0] * 4


def test_a_task_delivered_again_and_again_runs_once(cluster, gate):
    with cluster.room.submitting():
        (job,) = gate.enqueue()
        gate.starts(1)
        cluster.site.call(inside.wake, 5)
        cluster.room.wait_for_more()
        gate.open()
        cluster.room.settled_jobs()
        cluster.site.call(inside.wake, 5)
        wait_until(lambda: cluster.redis.client.llen("kingpost") == 0, "the deliveries")
    assert [started for started, _ in gate.starts()] == [job]


def test_a_form_sent_to_both_servers_at_once_is_carried_out_once(cluster):
    cookies = cluster.site.call(inside.cookies_of, "teacher")
    first = Visitor(cluster.webs[0].url, cookies=cookies)
    fields = form_fields(first.get("/bank/new/").text) | {"source": TRIANGLE.replace("Triangle", "Resent")}
    senders = [Visitor(web.url, cookies=first.session.cookies) for web in cluster.webs * 4]
    with ThreadPoolExecutor(len(senders)) as pool:
        replies = list(pool.map(lambda sender: sender.post("/bank/new/", fields), senders))
    assert len({reply.headers["Location"] for reply in replies}) == 1
    assert "1 problem found" in first.get("/bank/?q=Resent").text


def test_a_worker_killed_in_mid_job(cluster, gate):
    with cluster.room.submitting():
        gate.enqueue()
        ((job, group),) = gate.starts(1)
        (victim,) = [worker for worker in cluster.workers if worker.child.pid == group]
        victim.kill()
        gate.open()
    victim.start()
    assert cluster.room.settled_jobs()[job] == {"id": job, "kind": "gated", "state": "done", "tries": 2}


def test_students_open_new_problems_and_get_marks_without_redis_or_workers(cluster):
    cluster.redis.stop()
    for worker in cluster.workers:
        worker.kill()
    with cluster.room.submitting():
        assert "waiting" in {job["state"] for job in cluster.site.call(inside.jobs).values()}
        assert status_of(f"{cluster.webs[0].url}/readyz") == 200
        cluster.redis.start()
        for worker in cluster.workers:
            worker.start()
    assert [student.setbacks for student in cluster.room.students] == [0] * 4


@pytest.mark.parametrize(("fault", "repair"), [("stop", "start"), ("freeze", "thaw")])
def test_workers_outlast_redis(cluster, gate, fault, repair):
    with cluster.room.submitting():
        gate.open()
        getattr(cluster.redis, fault)()
        (job,) = gate.enqueue()
        cluster.room.wait_for_more(4)
        getattr(cluster.redis, repair)()
    assert [started for started, _ in gate.starts()] == [job]
    assert [student.setbacks for student in cluster.room.students] == [0] * 4


def test_redis_emptied_with_jobs_in_its_queue(cluster, gate):
    with cluster.room.submitting():
        queued = gate.enqueue(times=8)
        gate.starts(1)
        wait_until(lambda: cluster.redis.client.llen("kingpost"), "a backlog")
        cluster.redis.client.flushall()
        gate.open()
    assert sorted(job for job, _ in gate.starts()) == queued


def test_web_servers_killed(cluster):
    with cluster.room.submitting():
        cluster.webs[0].kill()
        cluster.room.wait_for_setbacks()
        cluster.room.wait_for_more()
        cluster.webs[1].kill()
        for web in cluster.webs:
            web.start()
        for web in cluster.webs:
            wait_for_server(web)


def test_postgresql_crashes_and_restarts(cluster, gate, postgres):
    with cluster.room.submitting():
        gate.enqueue()
        gate.starts(1)
        postgres.crash()
        try:
            gate.open()
            cluster.room.wait_for_setbacks()
            assert [status_of(f"{cluster.webs[0].url}/{check}") for check in ("healthz", "readyz")] == [
                503,
                503,
            ]
        finally:
            postgres.start()


def test_while_the_database_is_down_a_page_keeps_what_was_typed(cluster, postgres, page, assert_accessible):
    item, path = cluster.site.call(inside.set_homework, {"max_attempts": 3})
    (username, cookies), url = next(iter(cluster.room.cookies.items())), cluster.webs[0].url
    page.context.add_cookies([{"name": name, "value": value, "url": url} for name, value in cookies.items()])
    page.goto(url + path)
    page.locator("[name=answer-Ay]").fill("12.75 kN")
    postgres.crash()
    try:
        page.get_by_role("button", name="Submit answers").click()
        page.get_by_role("heading", name="unavailable").wait_for()
        with page.expect_navigation():
            page.get_by_role("button", name="Send again").click()
        assert page.get_by_text("12.75 kN").is_visible()
        assert_accessible(page)
    finally:
        postgres.start()
    page.get_by_role("button", name="Send again").click()
    page.get_by_text("attempt 1.").wait_for()
    assert cluster.site.call(inside.ledger, item)[username]["answers"] == [
        {"Ay": "12.75 kN", "AB": "", "AC": ""}
    ]


def test_a_job_that_always_fails_shows_as_failed_and_holds_up_nothing(cluster):
    with cluster.room.submitting():
        (job,) = cluster.site.call(inside.enqueue, "always-fails", {})
    assert cluster.room.settled_jobs()[job] == {
        "id": job,
        "kind": "always-fails",
        "state": "failed",
        "tries": 3,
    }
    administrator = Visitor(cluster.webs[0].url, cookies=cluster.site.call(inside.cookies_of, "teacher"))
    assert f"Retry job {job}" in administrator.get("/site/jobs/").text

    ours = [process for process in cluster.site.processes if process is not cluster.redis.process]
    entries = [json.loads(line) for process in ours for line in process.output.splitlines()]
    assert "ValueError" in {entry.get("exception") for entry in entries}
    private = ["a private remark", "7002 kN", cluster.site.environment["SECRET_KEY"]]
    private += [cookies["sessionid"] for cookies in cluster.room.cookies.values()]
    assert [text for text in private if text in cluster.site.logs] == []
    assert not (cluster.site.folder / "data").exists()


def test_twenty_posts_for_a_last_attempt_use_one(cluster):
    assert cluster.room.race_for_the_last_attempt() == ([302] + [422] * 19, [1, 2])


def test_a_backup_taken_under_load_is_consistent(cluster, tmp_path):
    cluster.room.back_up_under_load(tmp_path)
