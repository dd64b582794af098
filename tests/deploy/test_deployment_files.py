"""Starts the commands that the Dockerfile, the compose file and the systemd units name, as plain processes.

Only addresses, ports and folders are changed, to loopback and temporary ones.
"""

import json
import re
import shlex
from configparser import ConfigParser

from ruamel.yaml import YAML

from tests.faults import inside
from tests.support.processes import BIN, ROOT, free_port, wait_until
from tests.support.programs import find_program
from tests.support.servers import Postgres, Redis
from tests.support.site import Site, status_of
from tests.support.visitors import Visitor

DEPLOY = ROOT / "deploy"
SERVICES = YAML(typ="safe").load(DEPLOY / "compose.yaml")["services"]


def localised(command, changes):
    for old, new in {"/opt/kingpost/bin/": "", "0.0.0.0": "127.0.0.1", **changes}.items():
        command = [word.replace(old, str(new)) for word in command]
    return [BIN / "kingpost" if command[0] == "kingpost" else find_program(command[0]), *command[1:]]


def unit_command(name):
    unit = ConfigParser(interpolation=None)
    unit.read_string((DEPLOY / "systemd" / f"{name}.service").read_text())
    return shlex.split(unit["Service"]["ExecStart"])


def test_the_image_and_the_units_name_the_commands_that_compose_does():
    image = json.loads(re.search(r"^CMD (.*)", (DEPLOY / "Dockerfile").read_text(), re.MULTILINE)[1])
    assert image == SERVICES["web"]["command"]
    for name in ("migrate", "worker", "scheduler"):
        assert localised(unit_command(f"kingpost-{name}"), {}) == localised(SERVICES[name]["command"], {})
    assert localised(unit_command("kingpost-web"), {}) == localised(image, {})


def test_the_compose_file_serves_homework_over_tls(tmp_path, request):
    assert set(SERVICES) == {"postgres", "redis", "migrate", "web", "worker", "scheduler", "proxy"}
    postgres = Postgres(SERVICES["postgres"]["command"])
    request.addfinalizer(postgres.close)
    redis = Redis(tmp_path, SERVICES["redis"]["command"])
    request.addfinalizer(redis.stop)

    url, port = f"https://localhost:{free_port()}", free_port()
    on_loopback = "admin off\n\tdefault_bind 127.0.0.1\n\tauto_https disable_redirects"
    (tmp_path / "Caddyfile").write_text((DEPLOY / "Caddyfile").read_text().replace("admin off", on_loopback))
    variables = {
        "KINGPOST_URL": url,
        "KINGPOST_WEB": f"127.0.0.1:{port}",
        "KINGPOST_SUBMISSIONS_PER_MINUTE": 3,
    }
    variables |= {"XDG_DATA_HOME": tmp_path, "XDG_CONFIG_HOME": tmp_path}
    with Site(tmp_path, database=postgres.create_database(), redis=redis.url, **variables) as site:

        def start(name):
            return site.start(
                program=localised(SERVICES[name]["command"], {"8000": port, "/etc/caddy": tmp_path})
            )

        assert start("migrate").child.wait() == 0
        running = [start(name) for name in ("web", "worker", "scheduler", "proxy")]
        root = tmp_path / "caddy/pki/authorities/local/root.crt"
        running[-1].wait_until(
            lambda: root.exists() and status_of(f"{url}/readyz", verify=root) == 200, "TLS"
        )
        _, _, *health_check = SERVICES["web"]["healthcheck"]["test"]
        check = [word.replace("8000", str(port)) for word in health_check]
        assert site.start(*check, program=[BIN / "python"]).child.wait() == 0

        link = re.search(r"https://\S+", site.run("first-run"))[0]
        instructor = Visitor(url, certificate=str(root))
        account = {"username": "first", "name": "Sample Instructor", "password": "a sample password"}
        response = instructor.fill_in(
            link.removeprefix(url), account | {"password_again": account["password"]}
        )
        assert response.status_code == 302
        assert "Secure" in response.headers["Set-Cookie"]
        assert "max-age" in response.headers["Strict-Transport-Security"]
        assert status_of(f"http://127.0.0.1:{port}/sign-in/") == 301

        (cookies,) = site.call(inside.make_class, 1).values()
        _, path = site.call(inside.set_homework, {})
        wait_until(
            lambda: {job["state"] for job in site.call(inside.jobs).values()} == {"done"}, "the worker"
        )
        student = Visitor(url, cookies=cookies, certificate=str(root))
        statuses = [student.fill_in(path, {"answer-Ay": f"{number}"}).status_code for number in range(1, 5)]
        assert statuses == [302, 302, 302, 429]

        assert [process.stop() for process in running] == [0] * 4
        assert link.split("/")[-2] not in site.logs


def test_the_one_machine_units_serve_and_back_up(tmp_path):
    port = free_port()
    changes = {"8000": port, "/var/lib": tmp_path}
    (tmp_path / "kingpost-backups").mkdir()
    with Site(tmp_path, KINGPOST_URL="https://kingpost.example.edu") as site:
        server = site.start(program=localised(unit_command("kingpost"), changes))
        proxied = {"Host": "kingpost.example.edu", "X-Forwarded-Proto": "https"}
        server.wait_until(
            lambda: status_of(f"http://127.0.0.1:{port}/sign-in/", headers=proxied) == 200, "a page"
        )
        assert (
            status_of(f"http://127.0.0.1:{port}/sign-in/", headers=proxied | {"Host": "other.example"}) == 400
        )
        assert site.start(program=localised(unit_command("kingpost-backup"), changes)).child.wait() == 0
        assert server.stop() == 0
    assert len(list((tmp_path / "kingpost-backups").glob("kingpost-*.zip"))) == 1
