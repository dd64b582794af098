import gc
import os
import signal
import threading
from functools import partial

import pytest
from django.conf import settings as django_settings
from django.core.cache import caches
from django.db import connection
from hypothesis import HealthCheck
from hypothesis import settings as hypothesis_settings

from tests.support.programs import system_chromium

hypothesis_settings.register_profile(
    "repeatable", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
hypothesis_settings.load_profile("repeatable")
# At Python's default, looking for garbage takes about a tenth of the tests' time.
gc.set_threshold(50_000)
# A script's background job ignores Ctrl+C, and so would the servers that the tests start and interrupt.
if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
    signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_collection_finish():
    """The modules and the collected tests last for the whole run, so the garbage collector can skip them."""
    gc.freeze()


def pytest_sessionfinish(session):
    """In CI a skipped test is a failure: it would hide a missing program."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("CI") and reporter and reporter.stats.get("skipped"):
        reporter.write_line("\nTests were skipped, which CI counts as a failure.", red=True)
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


@pytest.fixture(autouse=True)
def _fresh_rate_limits():
    yield
    if django_settings.configured:
        caches["local counters"].clear()


def _run_due_jobs():
    from problems.jobs.worker import claim_next, perform

    ran = []
    while job := claim_next():
        if unforeseen := perform(job, heartbeat=False):
            raise unforeseen
        job.refresh_from_db()
        ran.append(job)
    return ran


@pytest.fixture
def run_jobs(db):
    """Call it to run every due job here and now. It returns them, and lets a job's bug through."""
    return _run_due_jobs


@pytest.fixture
def background_jobs(transactional_db):
    """Runs jobs in a thread as they fall due, for tests on `live_server`."""
    stop, errors = threading.Event(), []

    def work():
        try:
            while not stop.wait(0.1):
                _run_due_jobs()
        except Exception as error:
            errors.append(error)
        finally:
            connection.close()

    thread = threading.Thread(target=work)
    thread.start()
    yield
    stop.set()
    thread.join()
    if errors:
        raise errors[0]


@pytest.fixture(scope="session")
def browser_type_launch_args(browser_type_launch_args):
    quiet = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"]
    # axe makes much short-lived garbage, which is cheaper to collect in a larger heap.
    heap = "--js-flags=--min-semi-space-size=32"
    program = system_chromium(headed=browser_type_launch_args.get("headless") is False)
    return {**browser_type_launch_args, "executable_path": program, "args": [*quiet, heap]}


@pytest.fixture
def page(page):
    """Playwright's page. A script error or a breach of the Content-Security-Policy fails the test."""
    from playwright.sync_api import expect

    expect.set_options(timeout=30_000)
    faults = []
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
    yield page
    assert not faults


@pytest.fixture
def sign_in(page, live_server, client):
    """`sign_in(user)` gives the browser that user's session, and returns the page."""

    def as_user(user):
        client.cookies.clear()
        client.force_login(user)
        cookies = [{"name": k, "value": v.value, "url": live_server.url} for k, v in client.cookies.items()]
        page.context.add_cookies(cookies)
        return page

    return as_user


@pytest.fixture
def assert_accessible():
    """`assert_accessible(page)` runs axe's WCAG 2.2 A and AA rules on the page as it stands."""
    from axe_playwright_python.sync_playwright import Axe

    def check(page):
        tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
        # Describing each element that passes would take longer than the checks.
        options = {
            "runOnly": {"type": "tag", "values": tags},
            "preload": False,
            "resultTypes": ["violations"],
        }
        results = Axe().run(page, options=options)
        assert results.violations_count == 0, results.generate_report()

    return check


@pytest.fixture(scope="session")
def postgres():
    from tests.support.servers import Postgres

    server = Postgres()
    yield server
    server.close()


@pytest.fixture(scope="session")
def migrated_database(postgres, tmp_path_factory, worker_id):
    """Call it for the URL of a new PostgreSQL database that holds the tables and the starter problems."""
    from tests.support.migrated import migrated_database

    folder = tmp_path_factory.getbasetemp()
    return partial(migrated_database, postgres, folder if worker_id == "master" else folder.parent)


@pytest.fixture
def redis_server(tmp_path):
    from tests.support.servers import Redis

    server = Redis(tmp_path)
    yield server
    server.stop()
