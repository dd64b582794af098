"""Makes the README's pictures from the demo: `make screenshots`."""

import re
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.deploy.installed import printed_logins
from tests.support.processes import ROOT
from tests.support.programs import system_chromium
from tests.support.site import Site

IMAGES = ROOT / "docs/images"


def signed_in(browser, url, login):
    page = browser.new_page(viewport={"width": 1280, "height": 920})
    page.goto(url)
    page.locator("[name=username]").fill(login[0])
    page.locator("[name=password]").fill(login[1])
    page.get_by_role("button", name="Sign in").click()
    page.wait_for_load_state()
    return page


def open_the_truss(page):
    """Returns its two loads, its panel's length and its height, read off the figure."""
    if "/courses/" not in page.url:
        page.get_by_role("link", name="Structural Analysis").first.click()
    page.get_by_role("link", name="Homework 3").first.click()
    page.get_by_role("link", name="Pratt truss").first.click()
    labels = page.locator("figure svg text").all_text_contents()
    side, middle = (float(text.split()[0]) for text in labels if text.endswith("kN"))
    lengths = [float(text.split()[0]) for text in labels if re.fullmatch(r"[\d.]+\sm", text)]
    return side, middle, lengths[0], lengths[-1]


def show_working(page, side, middle, panel, height):
    """A right reaction, and then a load that turns the wrong way."""
    reaction = 0.75 * side + 0.5 * middle
    lines = (
        "whole",
        f"ΣM about E = 0: Ay({4 * panel:g}) − {side:g}({3 * panel:g}) − {middle:g}({2 * panel:g}) = 0",
        f"Ay = {reaction:g} kN",
        "section BC, BG, HG; side A",
        f"ΣM about G = 0: F_BC({height:g}) + {reaction:g}({2 * panel:g}) + {side:g}({panel:g}) = 0",
        f"F_BC = {(2 * reaction + side) * panel / height:.1f} kN (C)",
    )
    page.locator("#working").fill("\n".join(lines) + "\n")
    page.locator(".working-margin [data-verdict=follows]").wait_for()


def answer_a_problem(page, side, middle, panel, height):
    """Two right answers and two classic slips."""
    reaction = 0.75 * side + 0.5 * middle
    typed = {
        "Ay": f"{reaction:g} kN up",
        "BC": f"{(2 * reaction - side) * panel / height:.1f}",
        "BG": f"{(reaction - side) * (panel**2 + height**2) ** 0.5 / height:.1f} N",
        "HG": f"{reaction:g}*{panel:g}/{height:g} T",
    }
    for name, text in typed.items():
        page.locator(f"[name=answer-{name}]").fill(text)
    page.get_by_role("button", name="Submit answers").click()
    page.locator("#score").wait_for()
    page.locator("[name=answer-Ay]").evaluate("box => scrollBy(0, box.getBoundingClientRect().top - 90)")


def open_the_editor(page, url):
    page.goto(f"{url}/bank/?q=Howe")
    page.get_by_role("link", name="Howe truss").first.click()
    page.get_by_role("link", name="Edit").first.click()
    page.locator("figure svg").first.wait_for()
    page.wait_for_load_state("networkidle")


def main():
    IMAGES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder, Site(Path(folder)) as site, sync_playwright() as playwright:
        server = site.start_server("demo")
        logins = printed_logins(server)
        browser = playwright.chromium.launch(
            executable_path=system_chromium(), args=["--disable-background-networking"]
        )
        student = signed_in(browser, server.url, logins["student"])
        numbers = open_the_truss(student)
        show_working(student, *numbers)
        student.evaluate("scrollTo(0, 125)")
        student.screenshot(path=IMAGES / "working.png")
        answer_a_problem(student, *numbers)
        student.screenshot(path=IMAGES / "problem.png")
        instructor = signed_in(browser, server.url, logins["instructor"])
        open_the_editor(instructor, server.url)
        instructor.screenshot(path=IMAGES / "editor.png")


if __name__ == "__main__":
    main()
