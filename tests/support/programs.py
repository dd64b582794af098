"""Finds the programs that the tests drive. Run as a script, it installs those that are missing."""

import os
import platform
import shutil
import subprocess
import sys
from glob import glob

# For each program: its Debian package, its Homebrew formula, and the places outside PATH to look in.
PROGRAMS = {
    "caddy": ("caddy", "caddy", []),
    "redis-server": ("redis-server", "redis", []),
    "initdb": (
        "postgresql",
        "postgresql@17",
        [
            "/usr/lib/postgresql/*/bin",
            "/usr/pgsql-*/bin",
            "/opt/homebrew/opt/postgresql*/bin",
            "/usr/local/opt/postgresql*/bin",
        ],
    ),
}
BROWSERS = ("chromium", "google-chrome", "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome")
# Chromium without its windows and toolbars, which the full browser builds for every test even when unseen.
HEADLESS_SHELL = "chromium-headless-shell"


def locate(name):
    folders = [folder for pattern in PROGRAMS[name][2] for folder in sorted(glob(pattern), reverse=True)]
    return shutil.which(name) or shutil.which(name, path=os.pathsep.join(folders))


def find_program(name):
    path = locate(name)
    assert path, f"{name} is not installed. `make test` installs it."
    return path


def system_chromium(headed=False):
    """None leaves Playwright to use its own download."""
    names = BROWSERS if headed else (HEADLESS_SHELL, *BROWSERS)
    found = filter(None, map(shutil.which, (os.environ.get("CHROMIUM", ""), *names)))
    # A snap cannot read the temporary profile that Playwright gives it.
    return next((path for path in found if not path.startswith("/snap/")), None)


def _succeeds(*command):
    print("+", *command, flush=True)
    try:
        environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        return subprocess.run(command, env=environment).returncode == 0
    except OSError:
        return False


def _has_browser():
    if system_chromium():
        return True
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        return os.path.exists(playwright.chromium.executable_path)


def _is_ubuntu():
    return platform.freedesktop_os_release().get("ID") == "ubuntu"


def install_missing():
    missing = [name for name in PROGRAMS if not locate(name)]
    if shutil.which("apt-get"):
        packages = [PROGRAMS[name][0] for name in missing]
        if not _is_ubuntu():  # Ubuntu's package is a snap
            if not _has_browser():
                packages += ["chromium", HEADLESS_SHELL, "fonts-dejavu-core", "fonts-liberation"]
            elif os.environ.get("CI") and not shutil.which(HEADLESS_SHELL):
                packages.append(HEADLESS_SHELL)
        apt = ["apt-get"] if os.geteuid() == 0 else ["sudo", "apt-get"]
        if packages:
            _succeeds(*apt, "update", "-qq")
        for package in packages:  # one by one, so that an unknown name does not stop the rest
            _succeeds(*apt, "install", "-y", "-qq", "--no-install-recommends", package)
    elif missing and shutil.which("brew"):
        _succeeds("brew", "install", *(PROGRAMS[name][1] for name in missing))
    if not _has_browser():
        _succeeds(sys.executable, "-m", "playwright", "install", "--with-deps", "chromium")

    advice = [
        f"  {name}: `sudo apt-get install {debian}` or `brew install {formula}`, or put it on PATH"
        for name, (debian, formula, _) in PROGRAMS.items()
        if not locate(name)
    ]
    if not _has_browser():
        advice.append("  Chromium: `sudo apt-get install chromium`, or set CHROMIUM to a Chrome executable")
    if advice:
        sys.exit("\n".join(["The tests need programs that could not be installed:", *advice]))


if __name__ == "__main__":
    install_missing()
