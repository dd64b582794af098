"""Write the whole site to one file. The site can stay up."""

from datetime import UTC, datetime
from pathlib import Path

from deploy.backups import BackupError, write_backup
from deploy.commands.private_file import private_file
from deploy.commands.startup import Refusal, database_needed, site_parser, start_django


def main(argv: list[str]) -> int:
    parser = site_parser("backup", __doc__)
    parser.add_argument(
        "file",
        nargs="?",
        type=Path,
        default=Path(),
        help="a file, or a folder for a dated one (default: here)",
    )
    parser.add_argument("--overwrite", action="store_true", help="replace the file if it exists")
    options = parser.parse_args(argv)
    start_django(options, existing=True)
    path = options.file
    if path.is_dir():
        path /= f"kingpost-{datetime.now(UTC):%Y%m%d-%H%M%S}.zip"
    try:
        with database_needed(), private_file(path, overwrite=options.overwrite) as file:
            rows = write_backup(file)
    except BackupError as error:
        raise Refusal(error) from None
    print(f"Backed up {rows:,} rows to {path}")
    return 0
