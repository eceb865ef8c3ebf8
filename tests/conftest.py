import pytest


@pytest.hookimpl(tryfirst=True)
def pytest_xdist_auto_num_workers(config):
    """Chosen tests run in one process, which starts sooner. The whole suite takes every core."""
    return 0 if config.option.file_or_dir or config.option.keyword else None
