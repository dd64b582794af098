from pathlib import Path

import pytest

pytest.register_assert_rewrite("tests.faults.classroom")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """Keep each file here together: pytest moves browser tests away, which would start its site twice."""
    here = Path(__file__).parent
    items.sort(key=lambda item: item.path.name if item.path.parent == here else "")
