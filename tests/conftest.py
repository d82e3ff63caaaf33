import subprocess

import pytest
from paths import CLI, SHARED


@pytest.fixture
def shared():
    if not SHARED.is_dir():
        pytest.skip("../shared is absent")
    return SHARED


@pytest.fixture
def cli():
    """Runs hence-cli, checks its exit status and returns the finished process."""

    def run(*arguments, status=0, stdin=None):
        done = subprocess.run([CLI, *map(str, arguments)], input=stdin, capture_output=True, text=True)
        assert done.returncode == status, done.stderr or done.stdout[-2000:]
        return done

    return run
