"""Child processes that a test starts, and stops by their own id."""

import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(sys.executable).parent
KINGPOST = [sys.executable, str(ROOT / "manage.py")]


def free_port():
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return listener.getsockname()[1]


def wait_until(condition, what, timeout=120):
    """The condition's first true value. The timeout only keeps a broken test from hanging."""
    deadline = time.monotonic() + timeout
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}."
        time.sleep(0.1)
    return value


def clean_environment(**variables):
    """This process's environment without the test run's own Django and Kingpost settings."""
    kept = {k: v for k, v in os.environ.items() if not k.startswith(("KINGPOST_", "DJANGO_", "PYTEST_"))}
    kept.pop("PYTHONDONTWRITEBYTECODE", None)  # or each of many short processes compiles the source again
    return {**kept, "PYTHONUNBUFFERED": "1", **{name: str(value) for name, value in variables.items()}}


class Process:
    """A command in a process group of its own, with its output in a file."""

    def __init__(self, command, *, log, **options):
        self.command, self.log, self.options = [str(word) for word in command], Path(log), options
        self.start()

    def start(self):
        with self.log.open("ab") as output:
            self.child = subprocess.Popen(
                self.command,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.STDOUT,
                start_new_session=True,
                **self.options,
            )

    @property
    def output(self):
        return self.log.read_text(errors="replace")

    def wait_until(self, condition, what):
        def check():
            assert self.child.poll() is None, f"{self.command} ended before {what}:\n{self.output}"
            return condition()

        return wait_until(check, what)

    def send(self, number):
        if self.child.returncode is None:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self.child.pid, number)

    def kill(self):
        self.send(signal.SIGKILL)
        self.child.wait()

    def stop(self, number=signal.SIGTERM):
        """Ask the leader to end, as a service manager does, and return its exit status."""
        self.child.send_signal(number)
        try:
            return self.child.wait(60)
        finally:
            self.kill()
