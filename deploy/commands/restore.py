"""Load a backup into SQLite or PostgreSQL, whichever it came from."""

from pathlib import Path

from deploy.backups import BackupError, restore_backup
from deploy.commands.startup import Refusal, database_needed, site_parser, start_django


def main(argv: list[str]) -> int:
    parser = site_parser("restore", __doc__)
    parser.add_argument("file", type=Path, help="a file written by `kingpost backup`")
    parser.add_argument("--replace", action="store_true", help="discard all that the site holds now")
    options = parser.parse_args(argv)
    try:
        with options.file.open("rb") as file, database_needed():
            start_django(options)
            restored = restore_backup(file, replace=options.replace)
    except OSError as error:
        raise Refusal(f"{options.file} cannot be read: {error.strerror}.") from None
    except BackupError as error:
        raise Refusal(error) from None
    print(f"Restored {restored.rows:,} rows, as they were at {restored.taken_at}. Everyone signs in again.")
    if not restored.same_secret_key:
        print("This site has another secret key. Passwords still work; send unused sign-in links again.")
    return 0
