"""The threaded paths under ThreadSanitizer. `run`, beside this file, builds the programs that these need."""

import json
import os
import pty
import signal
import subprocess
from contextlib import suppress

import pytest
from bench import sized
from paths import BUILD, ROOT

RACE = 66
FOLDER = BUILD / "tests/threads"
CLI = FOLDER / "tsan-cli"
LIBRARY = ROOT / "puzzles/library"
ENVIRONMENT = os.environ | {
    "LD_PRELOAD": str(FOLDER / "libglib-edges.so"),
    "TSAN_OPTIONS": f"exitcode={RACE}:atexit_sleep_ms=0",
    "G_SLICE": "always-malloc",
    "HENCE_TEST_SCALE": "0.1",
}
# A GTask's pool and the main loop make and free list nodes under locks that GLib takes directly, where
# nothing can be put between. So with tasks, what GLib itself asks of the C library is not checked.
WITH_TASKS = ENVIRONMENT | {"TSAN_OPTIONS": ENVIRONMENT["TSAN_OPTIONS"] + ":ignore_noninstrumented_modules=1"}


def run(*command, status=0):
    tasks = any(str(word).startswith(("task", "/jobs/")) for word in command)
    done = subprocess.run(
        list(map(str, command)), env=WITH_TASKS if tasks else ENVIRONMENT, capture_output=True, text=True
    )
    assert done.returncode == status, done.stderr or done.stdout[-2000:]
    return done


@pytest.mark.parametrize("way", ["lock", "count", "task"])
def test_a_planted_race_is_found_and_its_mend_passes(way):
    assert "data race" in run(FOLDER / "planted", way, "racy", status=RACE).stderr
    run(FOLDER / "planted", way, "mended")


@pytest.mark.parametrize(
    "path",
    [
        "/optimise/enumeration",
        "/optimise/cancelled",
        "/jobs/stopped-and-dropped",
        "/jobs/rivals-share-a-question",
    ],
)
def test_c_tests(path):
    assert f"ok 1 {path}" in run(FOLDER / "tsan-tests", "-p", path).stdout


def test_many_files_at_once():
    files = sorted(LIBRARY.glob("nonograms/*"))[:12] + sorted(LIBRARY.glob("battleships/*"))[:3]
    done = run(CLI, "check", "--json", "--threads", 4, *files, "absent.non", status=2)
    assert [json.loads(line)["file"] for line in done.stdout.splitlines()] == list(map(str, files))


def test_threads_race_on_one_puzzle(tmp_path):
    (tmp_path / "noise.non").write_text(sized.noise(25))
    done = run(CLI, "check", "--json", "--stats", "--threads", 4, tmp_path / "noise.non", status=1)
    assert json.loads(done.stdout)["stats"]["decisions"] > 0


def test_a_team_drafts_a_roster_on_a_terminal_until_interrupted(tmp_path):
    """Past 5,000 cells the threads share one search. A terminal adds the thread that shows progress."""
    roster = json.loads(sized.roster(180, 28, 3))
    cover = {"kind": "ideal-cover", "shifts": ["S1"], "people": 60, "weight": 5}
    # Two who cannot share evenly. No bound sees that, so the search cannot end before it is interrupted.
    for person in roster["people"][:2]:
        person["groups"] = ["Two"]
    uneven = [
        {"kind": "fair-shifts", "who": {"group": "Two"}, "shifts": ["S2"], "within": 0, "weight": 1},
        {"kind": "most-shifts", "who": {"person": "p1"}, "shifts": ["S2"], "times": 1, "span": "period"},
        {"kind": "least-shifts", "who": {"person": "p2"}, "shifts": ["S2"], "times": 9, "span": "period"},
    ]
    roster["rules"] = [cover, {"kind": "most-work-run", "days": 5}, *uneven]
    (tmp_path / "large.roster").write_text(json.dumps(roster))
    screen, terminal = pty.openpty()
    command = [CLI, "solve", tmp_path / "large.roster", "--threads", "3", "--time-limit", "600"]
    environment = ENVIRONMENT | {"TERM": "xterm"}
    with subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL, stderr=terminal) as child:
        os.close(terminal)
        shown, interrupted = b"", False
        with suppress(OSError):  # which is how a terminal ends
            while chunk := os.read(screen, 4096):
                shown += chunk
                if b"Cost" in shown and not interrupted:
                    child.send_signal(signal.SIGINT)
                    interrupted = True
    os.close(screen)
    assert interrupted and child.returncode == 0, shown.decode()
