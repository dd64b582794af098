"""Real PostgreSQL and Redis servers on free loopback ports."""

import itertools
import os
import pwd
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

import psycopg
import redis

from tests.support.processes import Process, free_port
from tests.support.programs import find_program


class Postgres:
    def __init__(self, command=("postgres",)):
        self.folder = Path(tempfile.mkdtemp(prefix="kingpost-postgres-"))
        self.port = free_port()
        self._numbers = itertools.count(1)
        options = {"cwd": self.folder}
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root
            nobody = pwd.getpwnam("nobody")
            os.chown(self.folder, nobody.pw_uid, nobody.pw_gid)
            options |= {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
        data = self.folder / "data"
        initdb = [find_program("initdb"), "-D", data, "-U", "kingpost", "-A", "trust", "-E", "UTF8"]
        subprocess.run([*initdb, "--no-sync", "--no-locale"], check=True, capture_output=True, **options)
        postgres = [Path(find_program("initdb")).resolve().with_name(command[0]), *command[1:], "-D", data]
        self.process = Process(
            [*postgres, "-p", self.port, "-h", "127.0.0.1", "-k", "", "-N", 200],
            log=self.folder / "log",
            **options,
        )
        self.process.wait_until(self._answers, "PostgreSQL answered")

    def url(self, name):
        return f"postgres://kingpost@127.0.0.1:{self.port}/{name}"

    def create_database(self):
        """The URL of a new database."""
        name = f"site{next(self._numbers)}"
        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return self.url(name)

    def _answers(self):
        try:
            psycopg.connect(self.url("postgres"), connect_timeout=2).close()
        except psycopg.OperationalError:
            return False
        return True

    def crash(self):
        """An immediate shutdown: no checkpoint, so the next start replays the log."""
        self.process.stop(signal.SIGQUIT)

    def start(self):
        if self.process.child.poll() is not None:
            self.process.start()
        self.process.wait_until(self._answers, "PostgreSQL answered")

    def close(self):
        self.crash()
        shutil.rmtree(self.folder, ignore_errors=True)


class Redis:
    def __init__(self, folder, command=("redis-server", "--save", "")):
        self.port = free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        self.client = redis.Redis(port=self.port, host="127.0.0.1", socket_timeout=2, retry=None)
        self.process = Process(
            [find_program(command[0]), *command[1:], "--port", self.port, "--bind", "127.0.0.1"],
            log=folder / "redis.log",
            cwd=folder,
        )
        self.start()

    def _answers(self):
        try:
            return self.client.ping()
        except redis.RedisError:
            return False

    def start(self):
        if self.process.child.poll() is not None:
            self.process.start()
        self.process.wait_until(self._answers, "Redis answered")

    def stop(self):
        self.process.kill()

    def freeze(self):
        self.process.send(signal.SIGSTOP)

    def thaw(self):
        self.process.send(signal.SIGCONT)
