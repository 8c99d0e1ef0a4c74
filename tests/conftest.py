import os

import pytest
from hypothesis import HealthCheck, settings
from sphinx.util.docutils import docutils_namespace

from .support import Project

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("SIUNITS_EXAMPLES", "300")),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """Where every tool has been installed, a skip means that one of them is broken."""
    report = yield
    if report.skipped and os.environ.get("SIUNITS_NO_SKIPS"):
        report.outcome = "failed"
    return report


@pytest.fixture(autouse=True)
def _own_roles():
    """docutils keeps its roles in one table for the whole process."""
    with docutils_namespace():
        yield


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)
