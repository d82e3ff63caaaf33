"""Where the Python tests and benchmarks find the build and the shared material."""

import os
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("HENCE_BUILD", ROOT / "build")).resolve()
SHARED = ROOT.parent / "shared"
CLI = BUILD / "app" / "hence-cli"
WINDOW = BUILD / "app" / "hence"
