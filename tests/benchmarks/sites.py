"""A fresh site for each benchmark, and a class on it."""

import tempfile
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from tests.benchmarks.clients import Student
from tests.benchmarks.usage import cpu_seconds, peak_megabytes
from tests.support.processes import ROOT, Process, wait_until
from tests.support.servers import Postgres, Redis
from tests.support.site import Site

SETTINGS = {"DJANGO_SETTINGS_MODULE": "tests.benchmarks.settings", "PYTHONPATH": ROOT}


class Paper(NamedTuple):
    item: int
    assignment: str
    start: str
    problem: str
    keys: dict[str, dict[str, float]]


def _call(name, *arguments):
    module, _, function = name.partition(".")
    return getattr(import_module(f"tests.benchmarks.{module}"), function)(*arguments)


@dataclass
class Stack:
    site: Site
    web: Process
    worker: Process | None = None
    database: Process | None = None

    def call(self, name, *arguments):
        """By name, so that this process never loads Django."""
        return self.site.call(_call, name, *arguments)

    def enrol(self, size):
        course = self.call("inside.make_class", size)
        return course, [Student(*each) for each in self.call("inside.sign_in", course).items()]

    def set_paper(self, course, **policy):
        """Published, and dealt by the worker."""
        item, *routes = self.call("inside.set_paper", course, policy)
        self.finish_jobs()
        self.call("inside.update_statistics")
        return Paper(item, *routes, self.call("inside.keys_of", item))

    def finish_jobs(self):
        wait_until(lambda: self.call("inside.jobs_are_done"), "the jobs", timeout=900)

    def count_lost(self, paper, students):
        """Students whose stored, rightly marked submissions are not exactly those that were acknowledged."""
        stored = self.call("inside.stored_answers", paper.item)
        return sum(stored.get(s.username, []) != s.acknowledged.get(paper.item, []) for s in students)

    def cpu_seconds(self):
        """Of the web processes, and of the database."""
        return cpu_seconds(self.web), cpu_seconds(self.database) if self.database else 0

    def peaks(self):
        if self.worker is None:
            return {"`kingpost serve`": peak_megabytes(self.web)}
        return {"web": peak_megabytes(self.web), "worker": peak_megabytes(self.worker)}


@contextmanager
def production():
    """gunicorn, a worker and the scheduler with their default options, on PostgreSQL and Redis."""
    with ExitStack() as ending:
        folder = Path(ending.enter_context(tempfile.TemporaryDirectory(prefix="kingpost-bench-")))
        postgres = Postgres()
        ending.callback(postgres.close)
        redis = Redis(folder)
        ending.callback(redis.stop)
        site = Site(folder, database=postgres.create_database(), redis=redis.url, **SETTINGS)
        ending.enter_context(site)
        site.run("migrate")
        worker = site.start("worker")
        site.start("scheduler")
        yield Stack(site, site.start_server("web"), worker, postgres.process)


@contextmanager
def one_machine():
    with (
        tempfile.TemporaryDirectory(prefix="kingpost-bench-") as folder,
        Site(Path(folder), **SETTINGS) as site,
    ):
        yield Stack(site, site.start_server("serve"))
