"""A whole site as real processes, on either database."""

import gc
import os
import secrets
import subprocess
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from multiprocessing import get_context

import requests

from tests.support.processes import KINGPOST, Process, clean_environment, free_port


def status_of(url, **options):
    try:
        return requests.get(url, timeout=30, allow_redirects=False, **options).status_code
    except requests.RequestException:
        return None


def _enter_site(environment):
    import django

    gc.set_threshold(50_000)  # as in conftest.py
    os.environ.clear()
    os.environ.update({"DJANGO_SETTINGS_MODULE": "deploy.settings", **environment})
    django.setup()


def _call(module, name, arguments):
    from django.db import connection

    try:
        return getattr(import_module(module), name)(*arguments)
    finally:
        connection.close()


class Site:
    """With `database` and `redis` URLs it is a production site; without, a one-machine one."""

    def __init__(self, folder, *, database=None, redis=None, **variables):
        self.folder, self.processes, self._console = folder, [], None
        folder.mkdir(exist_ok=True)
        if database:
            variables = {"DATABASE_URL": database, "SECRET_KEY": secrets.token_urlsafe(50), **variables}
        if redis:
            variables = {"REDIS_URL": redis, "KINGPOST_URL": "http://127.0.0.1", **variables}
        self.environment = clean_environment(KINGPOST_DATA=folder / "data", **variables)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for process in self.processes:
            process.kill()
        if self._console:
            self._console.shutdown()

    def run(self, *arguments, status=0):
        """Run a `kingpost` command to its end, and return all that it printed."""
        command = [*KINGPOST, *map(str, arguments)]
        result = subprocess.run(
            command, cwd=self.folder, env=self.environment, capture_output=True, text=True
        )
        assert result.returncode == status, result.stdout + result.stderr
        return result.stdout + result.stderr

    def start(self, *arguments, program=KINGPOST):
        log = self.folder / f"{len(self.processes)}.log"
        self.processes.append(Process([*program, *arguments], log=log, cwd=self.folder, env=self.environment))
        return self.processes[-1]

    def start_server(self, *arguments, program=KINGPOST):
        """Start `serve`, `demo` or `web` on a free port, and wait until it answers at its `.url`."""
        port = free_port()
        server = self.start(*arguments, "--port", port, program=program)
        server.url = f"http://127.0.0.1:{port}"
        wait_for_server(server)
        return server

    def call(self, function, *arguments):
        """Call a test module's function in a process that has this site's database and settings."""
        self._console = self._console or ProcessPoolExecutor(
            1, get_context("spawn"), initializer=_enter_site, initargs=[self.environment]
        )
        return self._console.submit(_call, function.__module__, function.__name__, arguments).result(300)

    @property
    def logs(self):
        return "".join(process.output for process in self.processes)


def wait_for_server(server):
    server.wait_until(lambda: status_of(f"{server.url}/healthz") == 200, "/healthz answered")
