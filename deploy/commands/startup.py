"""What every site command does first: find the data, check the settings, and start Django."""

import gc
import os
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterator
from contextlib import contextmanager

import django
from django.db import OperationalError, ProgrammingError

from deploy.environment import DEFAULT_DATA, SettingError, data_folder, read_environment

MISSING_TABLE_OR_COLUMN = ("42P01", "42703")


class Refusal(SystemExit):
    """Ends the command with status 1 and one line that says why."""

    def __init__(self, reason: object) -> None:
        super().__init__(f"kingpost: {reason}")


def site_parser(name: str, description: str | None, *, data: str = DEFAULT_DATA) -> ArgumentParser:
    parser = ArgumentParser(prog=f"kingpost {name}", description=description)
    parser.add_argument("--data", metavar="DIR", help=f"the folder for a one-machine site (default: {data})")
    return parser


def add_port(parser: ArgumentParser) -> None:
    def port(text: str) -> int:
        if not (text.isdecimal() and int(text) <= 65535):
            raise ArgumentTypeError("a port is a number up to 65535")
        return int(text)

    parser.add_argument("--port", type=port, default=8000, metavar="N", help="default: 8000")


def count(text: str) -> int:
    if not (text.isdecimal() and int(text) > 0):
        raise ArgumentTypeError("give a whole number, 1 or more")
    return int(text)


def configure(options: Namespace, *, require: tuple[str, ...] = (), existing: bool = False) -> None:
    """Start Django. With `existing`, refuse a data folder that holds no site, in case it is mistyped."""
    if options.data:
        os.environ["KINGPOST_DATA"] = options.data
    if missing := [name for name in require if not os.environ.get(name, "").strip()]:
        raise Refusal(
            f"this command needs {', '.join(missing)} in the environment. "
            "For a site on one machine, `kingpost serve` needs no settings."
        )
    if existing and not os.environ.get("DATABASE_URL") and not (data_folder() / "kingpost.sqlite3").exists():
        raise Refusal(
            f"there is no site in {data_folder()}. Name its folder with --data, or set DATABASE_URL."
        )
    try:
        read_environment()
    except SettingError as error:
        raise Refusal(error) from None
    # Read when NumPy is imported. Its idle threads spin, and take the cores from the site's other processes.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "deploy.settings")
    # At Python's default, looking for garbage takes a tenth of the time spent starting and migrating.
    gc.set_threshold(20_000)


def start_django(options: Namespace, *, require: tuple[str, ...] = (), existing: bool = False) -> None:
    configure(options, require=require, existing=existing)
    django.setup()


def install_starter_problems() -> None:
    """Install or update the starter problems. Call it after migrating."""
    from deploy.health import is_migrated
    from problems.authoring.starter_bank import install_starter_bank

    if is_migrated():
        install_starter_bank()


@contextmanager
def database_needed() -> Iterator[None]:
    try:
        yield
    except OperationalError as error:
        raise Refusal(f"the database cannot be used: {' '.join(str(error).split())}") from None
    except ProgrammingError as error:
        if getattr(error.__cause__, "sqlstate", None) not in MISSING_TABLE_OR_COLUMN:
            raise
        raise Refusal("the database is not up to date. Run `kingpost migrate` first.") from None
