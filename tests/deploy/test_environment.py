import secrets
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest

from deploy.environment import SettingError, read_environment
from tests.support.processes import KINGPOST, ROOT, clean_environment

PRODUCTION = {
    "KINGPOST_URL": "https://kingpost.example.edu",
    "SECRET_KEY": secrets.token_urlsafe(50),
    "DATABASE_URL": "postgres://kingpost:hunter2@127.0.0.1/kingpost",
    "REDIS_URL": "redis://127.0.0.1/0",
}


def kingpost(*arguments, cwd, **variables):
    environment = clean_environment(**variables)
    return subprocess.run([*KINGPOST, *arguments], cwd=cwd, env=environment, capture_output=True, text=True)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("SECRET_KEY", ""),
        ("SECRET_KEY", "hunter2"),
        ("SECRET_KEY", "ab" * 40),
        ("KINGPOST_URL", "http://kingpost.example.edu"),
        ("KINGPOST_URL", "kingpost.example.edu"),
        ("KINGPOST_URL", "https://*"),
        ("KINGPOST_URL", "https://example.edu/kingpost"),
        ("KINGPOST_URL", "https://example.edu:port"),
        ("DATABASE_URL", "mysql://kingpost:hunter2@db/kingpost"),
        ("DATABASE_URL", "postgres://kingpost:hunter2@db"),
        ("DATABASE_URL", "postgres://kingpost:hunter2@db:port/kingpost"),
        ("REDIS_URL", "127.0.0.1:6379"),
        ("REDIS_URL", "redis://:hunter2@127.0.0.1:port"),
        ("EMAIL_URL", "smtp.example.edu"),
        ("KINGPOST_PROXIES", "-1"),
        ("KINGPOST_TIME_ZONE", "Central"),
        ("KINGPOST_LOG_LEVEL", "loud"),
        ("KINGPOST_SUBMISSIONS_PER_MINUTE", "0"),
    ],
)
def test_a_bad_setting_is_named_and_its_value_is_not_echoed(name, value):
    with pytest.raises(SettingError, match=name) as refusal:
        read_environment({**PRODUCTION, name: value})
    assert "hunter2" not in str(refusal.value)


def test_an_address_is_read_as_browsers_send_it():
    typed = " https://Kingpost.Example.edu:443/ \r"
    assert read_environment({**PRODUCTION, "KINGPOST_URL": typed}).url == "https://kingpost.example.edu"


def test_mail_takes_the_usual_port():
    email = read_environment({**PRODUCTION, "EMAIL_URL": "smtp+tls://me%40x:p%2Fw@mail.example.edu"}).email
    assert (email["EMAIL_HOST_USER"], email["EMAIL_HOST_PASSWORD"], email["EMAIL_PORT"]) == (
        "me@x",
        "p/w",
        587,
    )


def test_each_site_makes_one_private_key_however_many_start_at_once(tmp_path):
    def key(folder):
        return read_environment({"KINGPOST_DATA": str(tmp_path / folder)}).secret_key

    with ThreadPoolExecutor(8) as pool:
        assert len(set(pool.map(key, ["one"] * 8))) == 1
    assert key("one") != key("two")
    assert (tmp_path / "one" / "secret-key").stat().st_mode & 0o077 == 0


def test_production_passes_djangos_deployment_check_and_writes_no_file(tmp_path):
    result = kingpost("check", "--deploy", "--fail-level", "WARNING", cwd=tmp_path, **PRODUCTION)
    assert "no issues (0 silenced)" in result.stdout, result.stderr
    assert list(tmp_path.iterdir()) == []


def test_the_models_have_their_migrations(tmp_path):
    result = kingpost("makemigrations", "--check", "--dry-run", cwd=tmp_path)
    assert result.returncode == 0, result.stdout + result.stderr


@pytest.mark.parametrize(
    ("arguments", "variables", "reason"),
    [
        (["web"], {}, "KINGPOST_URL, SECRET_KEY, DATABASE_URL, REDIS_URL"),
        (["web"], {**PRODUCTION, "SECRET_KEY": "short"}, "SECRET_KEY must be"),
        (["worker"], {}, "REDIS_URL"),
        (["serve", "--host", "0.0.0.0"], {}, "TLS proxy"),
        (["backup", "--data", "mistyped"], {}, "there is no site in"),
        (["slove"], {}, "Did you mean solve?"),
    ],
)
def test_a_command_that_cannot_start_says_why_in_one_line(tmp_path, arguments, variables, reason):
    result = kingpost(*arguments, cwd=tmp_path, **variables)
    assert result.returncode == 1
    assert reason in result.stderr
    assert len(result.stderr.splitlines()) == 1
    assert list(tmp_path.iterdir()) == []


def test_the_engines_commands_leave_django_and_the_disk_alone(tmp_path):
    result = kingpost(
        "solve", ROOT / "tests/cases/truss-triangle.yaml", cwd=tmp_path, PYTHONPROFILEIMPORTTIME=1
    )
    assert result.returncode == 0
    assert "grader" in result.stderr
    assert "django" not in result.stderr
    assert list(tmp_path.iterdir()) == []
