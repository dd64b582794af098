from datetime import timedelta

import pytest
from django.db import transaction
from django.utils import timezone

from problems import jobs
from problems.jobs import JobFailed, TryAgain, job, retry
from problems.jobs_worker import claim_next, perform, sweep
from problems.models import Job
from tests.support.processes import wait_until

pytestmark = pytest.mark.django_db


@job("test-double")
def double(run, *, number):
    run.progress(1, 4)
    return 2 * number


@job("test-raise", tries=3, backoff=10)
def raising(run, *, how):
    raise {"failed": JobFailed, "again": TryAgain, "bug": ValueError}[how]("the key is 60 kN")


@job("test-watch")
def watch_own_progress(run):
    run.progress(3, 4)
    return wait_until(lambda: Job.objects.get(pk=run.job.pk).percent, "the heartbeat")


def fresh(row):
    return Job.objects.get(pk=row.pk)


def test_a_job_runs_once_and_keeps_its_result(run_jobs):
    row = double.enqueue(number=21)
    assert run_jobs() == [row]
    assert run_jobs() == []
    assert (fresh(row).state, fresh(row).result, fresh(row).percent) == ("done", 42, 100)


def test_a_job_is_rolled_back_with_its_cause(django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks() as wakes, pytest.raises(KeyError), transaction.atomic():
        double.enqueue(number=1)
        raise KeyError
    assert not Job.objects.exists()
    assert wakes == []


def test_a_dead_broker_fails_nothing_and_is_then_left_alone(monkeypatch, django_capture_on_commit_callbacks):
    sent = []

    def refuse(*args, **kwargs):
        sent.append(args)
        raise ConnectionError

    monkeypatch.setattr(jobs.current_app, "send_task", refuse)
    monkeypatch.setattr(jobs, "_broker_rests_until", 0.0)
    with django_capture_on_commit_callbacks(execute=True):
        double.enqueue(number=1)
        double.enqueue(number=2)
    assert Job.objects.count() == 2
    assert len(sent) == 1


def test_a_waiting_job_with_the_same_key_is_reused_with_the_new_arguments(run_jobs):
    assert double.enqueue(key="a", number=1) == double.enqueue(key="a", number=2)
    double.enqueue(key="b", number=3)
    assert sorted(row.result for row in run_jobs()) == [4, 6]


def test_jobs_with_one_key_take_turns():
    double.enqueue(key="a", number=1)
    first = claim_next()
    second = double.enqueue(key="a", number=2)
    assert claim_next() is None
    perform(first, heartbeat=False)
    assert claim_next() == second


def test_tries_back_off_then_fail_and_can_be_retried(run_jobs, time_machine):
    time_machine.move_to(timezone.now(), tick=False)
    row = raising.enqueue(how="again")
    for wait in (10, 20):
        assert run_jobs() == [row]
        time_machine.shift(wait - 1)
        assert run_jobs() == []
        time_machine.shift(1)
    assert [(r.state, r.tries, r.error) for r in run_jobs()] == [("failed", 3, "the key is 60 kN")]
    assert retry(job=row)
    assert not retry(job=row)
    assert [(r.state, r.tries) for r in run_jobs()] == [("waiting", 1)]


def test_a_hopeless_job_is_not_tried_again(run_jobs):
    raising.enqueue(how="failed")
    assert [(row.state, row.tries) for row in run_jobs()] == [("failed", 1)]


def test_a_bugs_message_is_not_stored():
    row = raising.enqueue(how="bug")
    assert isinstance(perform(claim_next(), heartbeat=False), ValueError)
    assert "ValueError" in fresh(row).error
    assert "60" not in fresh(row).error


def test_an_unknown_kind_waits_for_a_newer_worker(run_jobs):
    Job.objects.create(kind="from-the-future")
    assert [row.state for row in run_jobs()] == ["waiting"]


def test_a_worker_given_up_for_dead_cannot_write_over_its_successor(settings):
    row = double.enqueue(number=1)
    slow = claim_next()
    sweep()
    assert fresh(row).state == "running"
    Job.objects.update(heartbeat_at=timezone.now() - timedelta(seconds=settings.JOB_LEASE + 1))
    sweep()
    successor = claim_next()
    perform(slow, heartbeat=False)
    assert fresh(row).state == "running"
    perform(successor, heartbeat=False)
    assert (fresh(row).state, fresh(row).tries) == ("done", 2)


def test_a_job_that_kills_every_worker_ends_as_failed():
    row = double.enqueue(number=1)
    for _ in range(3):
        assert claim_next() == row
        Job.objects.update(heartbeat_at=timezone.now() - timedelta(days=1))
        sweep()
    assert fresh(row).state == "failed"


@pytest.mark.django_db(transaction=True)
def test_progress_shows_while_the_job_runs():
    row = watch_own_progress.enqueue()
    perform(claim_next())
    assert fresh(row).result == 75
