import os
import tempfile
from pathlib import Path

import pytest
from gui.desktop import Desktop
from gui.driver import Hence


@pytest.fixture(scope="session")
def desktop():
    # Not under pytest's folder, whose name is too long for a socket.
    with tempfile.TemporaryDirectory(prefix="hence-") as folder:
        desktop = Desktop(Path(folder))
        yield desktop
        desktop.close()


@pytest.fixture
def launch(desktop, tmp_path):
    """Starts the program with its home in tmp_path and returns its driver, once it shows the grid of
    `file`, if given. Launching again quits the last one. A warning or a leak fails the test."""
    running = []

    def start(file=None, size=(1100, 760), dark=False, chooses_files=False, grid=True, environment=None):
        if running:
            running.pop().quit()
        environment = dict(environment or {})
        if chooses_files:
            environment["ASAN_OPTIONS"] = os.environ.get("ASAN_OPTIONS", "") + ":detect_leaks=0"
        running.append(Hence(desktop, tmp_path, [file] if file else [], size, dark, environment))
        running[0].wait_until_open(with_grid=bool(file) and grid)
        return running[0]

    yield start
    for hence in running:
        hence.quit()
