"""PostgreSQL databases as `kingpost migrate` leaves them. The command runs once, and the rest are copies."""

import fcntl
import subprocess
from pathlib import Path

from tests.support.programs import find_program
from tests.support.site import Site


def migrated_database(postgres, shared_folder):
    """The URL of a new one. Each test process has its own server, so they share a dump in this folder."""
    url, dump = postgres.create_database(), shared_folder / "migrated.sql"
    with (shared_folder / "migrated.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not dump.exists():
            with Site(shared_folder / "migrated", database=url) as site:
                site.run("migrate")
            dump.write_bytes(_run("pg_dump", url))
            return url
    _run("psql", "--no-psqlrc", "--single-transaction", "--set=ON_ERROR_STOP=1", f"--file={dump}", url)
    return url


def _run(name, *arguments):
    program = Path(find_program("initdb")).resolve().with_name(name)
    return subprocess.run([program, *arguments], check=True, stdout=subprocess.PIPE).stdout
