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
}


def main(argv: list[str] | None = None) -> int:
    name, *arguments = (sys.argv[1:] if argv is None else argv) or ["--help"]
    if name in COMMANDS:
        status: int = import_module(COMMANDS[name][0]).main(arguments)
        return status
    from django.core.management import execute_from_command_line

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "deploy.settings")
    execute_from_command_line(["kingpost", name, *arguments])
    return 0
