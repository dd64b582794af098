"""Serve a sample course on this machine, and print a login for each role."""

import os

from django.conf import settings
from django.contrib.auth import get_user_model

from deploy.commands.one_machine import open_site, run_site
from deploy.commands.startup import Refusal, add_port, site_parser

DEMO_DATA = "kingpost-demo"
# Sample accounts must never reach a real site's database, queue or mail server.
REAL_SITE = ("DATABASE_URL", "REDIS_URL", "EMAIL_URL", "SECRET_KEY", "KINGPOST_URL", "KINGPOST_PROXIES")


def main(argv: list[str]) -> int:
    parser = site_parser("demo", __doc__, data=DEMO_DATA)
    parser.set_defaults(data=DEMO_DATA)
    add_port(parser)
    options = parser.parse_args(argv)
    for name in REAL_SITE:
        os.environ.pop(name, None)
    os.environ.setdefault("KINGPOST_LOG_LEVEL", "WARNING")
    print("Preparing the sample course...", flush=True)
    listener = open_site(options, host="127.0.0.1")

    from courses.sample import load_sample_course

    marker = settings.DATA_DIR / "sample-data"
    if not marker.exists() and get_user_model().objects.exists():
        raise Refusal(f"{settings.DATA_DIR} holds a real site. Give the demo another folder with --data.")
    marker.write_text("This folder holds Kingpost's sample course. Delete it to start afresh.\n")
    logins = [("Role", "Username", "Password"), *load_sample_course()]
    width = max(len(username) for _, username, _ in logins)
    table = [f"  {role:<12}{username:<{width}}  {password}" for role, username, password in logins]
    return run_site(listener, greeting=[f"\nKingpost is running at {settings.SITE_URL}/\n", *table, ""])
