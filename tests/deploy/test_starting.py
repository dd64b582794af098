"""`kingpost demo` and `kingpost serve`, as a newcomer meets them."""

import re
import signal

from tests.deploy.installed import check_demo
from tests.support.processes import free_port
from tests.support.site import Site, wait_for_server
from tests.support.visitors import Visitor

ACCOUNT = {"username": "first", "name": "Sample Instructor", "password": "a sample password"}


def test_the_demo_prints_working_logins_and_ignores_a_real_sites_settings(tmp_path):
    with Site(tmp_path, database=f"postgres://kingpost@127.0.0.1:{free_port()}/real") as site:
        server = site.start_server("demo")
        first = check_demo(server)
        assert server.stop(signal.SIGINT) == 0
        assert "Traceback" not in server.output
        second = check_demo(site.start_server("demo"))
    assert [name for name, _ in first.values()] == [name for name, _ in second.values()]
    assert len({password for _, password in [*first.values(), *second.values()]}) == 6


def test_serve_makes_its_first_instructor_once_and_keeps_them(tmp_path):
    with Site(tmp_path) as site:
        server = site.start_server("serve", "--data", tmp_path / "my course")
        path = re.search(r"/first-run/\S+", server.output)[0]
        instructor = Visitor(server.url)
        assert instructor.fill_in(path, ACCOUNT | {"password_again": ACCOUNT["password"]}).status_code == 302
        refused = Visitor(server.url).get(path)
        assert refused.status_code == 404
        assert "DEBUG" not in refused.text
        assert "--port" in site.run("serve", "--port", server.url.rpartition(":")[2], status=1)

        assert server.stop() == 0
        assert "holds a real site" in site.run("demo", "--data", "my course", "--port", 0, status=1)
        server.start()
        wait_for_server(server)
        assert server.output.count(path) == 1
        assert ACCOUNT["name"] in instructor.get("/").text
        assert re.search(r'href="/bank/\d+/"', instructor.get("/bank/").text), "The starter bank is missing."
