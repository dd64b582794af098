"""The `kingpost` command. Modules load only when named, so the engine's commands never import Django."""

import os
import sys
from importlib import import_module

# Each module has `main(argv: list[str]) -> int`.
COMMANDS = {
    "solve": ("grader.commands.solve", "print the answers to problem files"),
    "mark": ("grader.commands.mark", "mark typed answers to a problem"),
    "vet": ("grader.commands.vet", "try many variants of problem files"),
    "draw": ("grader.commands.draw", "write each problem's figure as SVG"),
    "explain": ("grader.commands.explain", "write each problem's worked solution as HTML"),
    "roster": ("courses.rosters.command", "show how a roster file is read"),
    "import-bank": ("deploy.commands.import_bank", "load problem files or a zip into an instructor's bank"),
    "export-bank": ("deploy.commands.export_bank", "write an instructor's problems as files or a zip"),
    "demo": ("deploy.commands.demo", "serve a sample course on this machine"),
    "serve": ("deploy.commands.serve", "run a real site on one machine"),
    "web": ("deploy.commands.web", "run a production web server"),
    "worker": ("deploy.commands.worker", "run a production worker"),
    "scheduler": ("deploy.commands.scheduler", "recover and wake jobs in production"),
    "first-run": ("deploy.commands.first_run", "print the link that creates a new site's first account"),
    "backup": ("deploy.commands.backup", "write the whole site to one file"),
    "restore": ("deploy.commands.restore", "load a backup"),
    "export-student": ("deploy.commands.export_student", "write one student's data as JSON"),
    "erase-student": ("deploy.commands.erase_student", "delete one student and their work"),
}


def main(argv: list[str] | None = None) -> int:
    name, *arguments = (sys.argv[1:] if argv is None else argv) or ["--help"]
    if name in ("-h", "--help", "help") and not arguments:
        print(_usage())
        return 0
    if name in ("--version", "version"):
        from importlib.metadata import version

        print("kingpost", version("kingpost"))
        return 0
    if name == "help" and arguments[0] in COMMANDS:
        name, arguments = arguments[0], ["--help"]
    module = COMMANDS[name][0] if name in COMMANDS else "deploy.commands.manage"
    try:
        status: int = import_module(module).main(arguments if name in COMMANDS else [name, *arguments])
        sys.stdout.flush()
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    return status


def _usage() -> str:
    lines = [f"  {name:<16}{summary}" for name, (_, summary) in COMMANDS.items()]
    return "\n".join(
        [
            "usage: kingpost COMMAND [--help]\n",
            *lines,
            "\nDjango's commands, such as migrate and changepassword, work too: kingpost help --commands",
        ]
    )
