import os

import pytest

from tests import servers


def require(found, what):
    """Skip without a tool. CI installs every tool, and so allows no skip."""
    if not found:
        (pytest.fail if os.environ.get("ASA_NO_SKIP") else pytest.skip)(f"{what} is not installed")


@pytest.fixture(scope="module")
def browser():
    require(servers.chromium_path(), "Chromium")
    with servers.chromium() as running:
        yield running
