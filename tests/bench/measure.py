"""Running a program once and measuring it, for every benchmark here."""

from __future__ import annotations

import math
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("HENCE_BUILD", ROOT / "build")).resolve()
SHARED = ROOT.parent / "shared"
CLI = BUILD / "app" / "hence-cli"
PEER_CAP = 60.0


@dataclass(frozen=True)
class Run:
    status: int  # negative if a signal ended it
    output: str
    cpu: float  # user and system seconds, over all threads
    wall: float
    megabytes: float  # peak resident memory, but never less than the benchmark's own

    @property
    def capped(self) -> bool:
        return self.status < 0


def measure(command: Sequence[str | Path], cap: float = PEER_CAP, stdin: Path | None = None) -> Run:
    """Run the command, ending it after `cap` seconds of CPU time."""
    seconds = math.ceil(cap)
    with tempfile.TemporaryFile() as output, open(stdin or os.devnull, "rb") as source:
        start = time.monotonic()
        child = subprocess.Popen(command, stdin=source, stdout=output, stderr=subprocess.DEVNULL)
        resource.prlimit(child.pid, resource.RLIMIT_CPU, (seconds, seconds))
        _, status, usage = os.wait4(child.pid, 0)
        wall = time.monotonic() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        text = output.read().decode(errors="replace")
    return Run(child.returncode, text, usage.ru_utime + usage.ru_stime, wall, usage.ru_maxrss / 1024)


def need_shared() -> None:
    if not SHARED.is_dir():
        sys.exit("This benchmark reads ../shared, which is absent.")


def print_row(*cells: object) -> None:
    """One row of a Markdown table, flushed so that a long run can be watched."""
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_header(*titles: str) -> None:
    print_row(*titles)
    print("|" + "---|" * len(titles))
