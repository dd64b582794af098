"""Uses a Kingpost installed in another environment, from outside the checkout, for `.ci/check-install`."""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.support.processes import ROOT
from tests.support.site import Site
from tests.support.visitors import Visitor

PACKAGES = ("courses", "deploy", "grader", "problems")


def printed_logins(server):
    server.wait_until(lambda: "Ctrl+C" in server.output, "the logins were printed")
    table = server.output.partition("Password\n")[2].partition("\n\n")[0]
    return {
        role.lower(): (username, password) for role, username, password in map(_columns, table.splitlines())
    }


def _columns(line):
    return line.strip().rsplit(maxsplit=2)


def check_demo(server):
    """Each printed login works, and opens the sample course with all its styles and scripts."""
    assert server.url in server.wait_until(
        lambda: "Ctrl+C" in server.output and server.output, "the greeting"
    )
    logins = printed_logins(server)
    assert len(logins) == 3
    for username, password in logins.values():
        visitor = Visitor(server.url).sign_in(username, password)
        course = visitor.get(re.search(r'href="(/courses/\d+/)"', visitor.get("/").text)[1])
        assert course.status_code == 200
        assets = re.findall(r'(?:href|src)="(/static/[^"]+)"', course.text)
        assert {visitor.get(asset).status_code for asset in assets} == {200}
    return logins


def check_installation(environment):
    (installed,) = environment.glob("lib/*/site-packages")
    files = [
        path.relative_to(ROOT) for name in PACKAGES for path in (ROOT / name).rglob("*") if path.is_file()
    ]
    # Files directly in deploy/ and deploy/systemd/ are for operators, and are not read at run time.
    needed = [f for f in files if f.suffix != ".pyc" and str(f.parent) not in ("deploy", "deploy/systemd")]
    assert not (missing := [str(file) for file in needed if not (installed / file).exists()]), missing

    kingpost = environment / "bin" / "kingpost"
    with tempfile.TemporaryDirectory() as folder, Site(Path(folder)) as site:
        case = ROOT / "tests/cases/truss-triangle.yaml"
        solved = subprocess.run(
            [kingpost, "solve", case, "--json"], cwd=folder, check=True, stdout=subprocess.PIPE
        )
        assert json.loads(solved.stdout)["answers"]
        check_demo(site.start_server("demo", program=[kingpost]))


if __name__ == "__main__":
    check_installation(Path(sys.argv[1]))
