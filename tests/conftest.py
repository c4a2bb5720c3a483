import os

import pytest

from tests import servers

# The workers fill the cores already. They, and the kernels that they start, inherit these.
for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
    os.environ.setdefault(variable, "1")


def require(found, what):
    """Skip without a tool. CI installs every tool, and so allows no skip."""
    if not found:
        (pytest.fail if os.environ.get("ASA_NO_SKIP") else pytest.skip)(f"{what} is not installed")


@pytest.fixture(scope="module")
def browser():
    require(servers.chromium_path(), "Chromium")
    with servers.chromium() as running:
        yield running
