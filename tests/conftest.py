import gc
import os

import pytest

# Each core has a worker, so numpy's own threads would only spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# By default, Python looks for garbage among all that is imported far more often than is useful.
gc.set_threshold(100_000)


@pytest.hookimpl(wrapper=True)
def pytest_xdist_auto_num_workers(config):
    """Chosen tests run in one process, which starts sooner. The whole suite takes every core, and
    one more worker, as browser tests often wait."""
    cores = yield
    return 0 if config.option.file_or_dir or config.option.keyword else cores + 1


@pytest.fixture
def untried(monkeypatch):
    """Try no changes to a failing program. They take seconds, and have their own tests."""
    monkeypatch.setattr("viz_app.analysis.testing.lines.by_trial", lambda _, found, *more: found)


@pytest.fixture
def unsearched(monkeypatch):
    """Lay graphs out by rule. The search is most of a small scene's cost, and has its own tests."""
    for limit in ("_SEARCHED", "_SEARCHED_TREE"):
        monkeypatch.setattr(f"viz_app.scene.layout.arrange.{limit}", 0)
