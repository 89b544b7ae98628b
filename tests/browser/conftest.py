import os

import pytest

from tests.browser.harness import running_lab, why_unavailable


@pytest.fixture(scope="session")
def _shared_lab():
    if reason := why_unavailable():
        if os.environ.get("LABKIT_REQUIRE_BROWSER") == "1":
            pytest.fail(f"Browser tests are required, but {reason}", pytrace=False)
        pytest.skip(f"Browser tests cannot run: {reason}")
    with running_lab() as lab:
        yield lab


@pytest.fixture
def lab(_shared_lab):
    """JupyterLab in Chromium. A console error or a request to the outside fails the test."""
    yield _shared_lab
    assert _shared_lab.reset() == []
