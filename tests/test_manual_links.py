import re
from pathlib import Path

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def targets(page):
    links = re.findall(r"\]\((?!https?:)([^)#\s]+)", page.read_text(encoding="utf-8"))
    return {(page.parent / link).resolve() for link in links}


def test_every_link_leads_to_a_file():
    assert not [(page.name, target) for page in PAGES for target in targets(page) if not target.exists()]


def test_the_index_lists_every_page():
    assert set(PAGES) - targets(ROOT / "docs/README.md") == {ROOT / "README.md", ROOT / "docs/README.md"}
