"""These tests try an installed Hence: the one under $HENCE_PREFIX, or else the build, installed into
a scratch folder."""

import os
import re
import subprocess
from pathlib import Path

import pytest
from gui.conftest import desktop, launch  # noqa: F401
from paths import BUILD


@pytest.fixture(scope="session")
def prefix(tmp_path_factory):
    if "HENCE_PREFIX" in os.environ:
        return Path(os.environ["HENCE_PREFIX"])
    stage = tmp_path_factory.mktemp("stage")
    subprocess.run(
        ["meson", "install", "-C", BUILD, "--no-rebuild", "--quiet", "--destdir", stage], check=True
    )
    prefix = next(stage.rglob("bin/hence")).parent.parent
    # What a staged install leaves to the package manager.
    subprocess.run(["glib-compile-schemas", prefix / "share/glib-2.0/schemas"], check=True)
    listing = next(prefix.rglob("hence.pc"))
    listing.write_text(re.sub(r"(?m)^prefix=.*", lambda _: f"prefix={prefix}", listing.read_text()))
    return prefix


@pytest.fixture
def run(prefix, tmp_path):
    """Runs a command in an empty folder, with the installed programs first on the path. It must
    succeed and print no complaint. Returns its output."""

    def run(*command, **variables):
        path = f"{prefix}/bin:{os.environ['PATH']}"
        environment = {"PATH": path, "HOME": tmp_path, "LANG": "C.UTF-8"} | variables
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert (done.returncode, done.stderr) == (0, ""), done.stdout
        return done.stdout

    return run
