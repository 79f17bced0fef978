from pathlib import Path

import pytest
from hypothesis import settings

pytest.register_assert_rewrite("tests.support")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared_models():
    """Other people's exported models, which may not be shipped with the project."""
    folder = Path(__file__).resolve().parents[2] / "shared" / "models"
    if not folder.is_dir():
        pytest.skip("the folder of real models is absent")
    return folder


@pytest.fixture
def job(tmp_path, monkeypatch):
    from tests.support.jobs import Job

    monkeypatch.chdir(tmp_path)
    return Job(tmp_path)
