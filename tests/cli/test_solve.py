"""The frame of hence-cli, with solve and check."""

import json
import os
import pty
import random
import signal
import subprocess

import pytest
from paths import CLI, ROOT

LIBRARY = ROOT / "puzzles" / "library" / "nonograms"
UNIQUE, MULTIPLE, NONE = "2x2:2/1/2/1\n", "2x2:1/1/1/1\n", "3x2:2/0/0/3/0\n"


def answers(done):
    return [json.loads(line) for line in done.stdout.splitlines()]


@pytest.fixture
def endless(tmp_path):
    """Sparse noise of this size is beyond every solver."""
    chance = random.Random(1)
    path = tmp_path / "endless.non"
    path.write_text("width 120\nheight 120\ngoal " + "".join(chance.choices("001", k=120 * 120)))
    return path


def test_solve(cli):
    (answer,) = answers(cli("solve", "--json", "-", stdin=UNIQUE))
    assert (answer["file"], answer["status"], answer["values"]) == ("-", "solved", ["empty", "filled"])
    assert answer["grid"] == [[1, 1], [1, 0]]
    assert {"conflicts", "mean_learned_length", "mean_backjump", "graph_edges"} <= set(answer["stats"])
    assert "████\n██ ·\n" in cli("solve", "-", stdin=UNIQUE).stdout


def test_no_solution_names_the_lines_that_clash(cli):
    (answer,) = answers(cli("solve", "--json", "-", stdin=NONE, status=1))
    assert answer["status"] == "none"
    assert set(answer["conflict"]) in ({"r1", "c2"}, {"r1", "c3"}, {"r2", "c1"})
    assert "cannot all be met" in cli("check", "-", stdin=NONE, status=1).stdout


def test_verdicts_come_in_input_order(cli):
    found = answers(
        cli("check", "--json", "--threads", 4, "-", stdin=(UNIQUE + MULTIPLE + NONE) * 40, status=1)
    )
    assert [answer["verdict"] for answer in found] == ["unique", "multiple", "none"] * 40
    assert [answer["puzzle"] for answer in found] == list(range(1, 121))
    assert found[0]["line_solvable"] and not found[1]["line_solvable"]
    assert sorted([found[1]["grid"], found[1]["other_grid"]]) == [[[0, 1], [1, 0]], [[1, 0], [0, 1]]]


def test_givens_count_and_saved_marks_do_not(cli):
    cli("check", "-", stdin="2x2:1/1/1/1,Ad")
    cli("check", "-", stdin='width 2\nheight 2\ngoal 1001\nsaved "1???"', status=1)
    cli("solve", "-", stdin='width 1\nheight 1\ngoal 1\nsaved "0"')


def test_a_bad_file_does_not_stop_the_rest(cli, tmp_path):
    bad = tmp_path / 'bäd "1".non'
    bad.write_text("width 1\nheight 1\nrows\nx\n")
    done = cli("check", "--json", bad, tmp_path / "missing.non", LIBRARY / "heart.non", status=2)
    assert done.stderr.startswith(f"{bad}:4: ") and "missing.non" in done.stderr
    assert [answer["verdict"] for answer in answers(done)] == ["unique"]
    bad.write_text(UNIQUE)
    assert answers(cli("check", "--json", bad))[0]["file"] == str(bad)


@pytest.mark.parametrize(
    "call",
    [
        "",
        "shuffle",
        "solve",
        "solve - --threads 0",
        "solve - --time-limit soon",
        "solve - --propagator x",
        "check --x",
    ],
)
def test_bad_calls(cli, call):
    done = cli(*call.split(), stdin=UNIQUE, status=2)
    assert "--help" in done.stderr and not done.stdout


def test_help_and_version(cli):
    assert "generate" in cli("--help").stdout
    assert "--output" in cli("solve", "--help").stdout
    assert cli("--version").stdout.startswith("hence-cli ")
    cli("--seed", 3, "--json", "check", "-", stdin=UNIQUE)


def test_output_holds_the_solution(cli, tmp_path):
    cli("solve", "-", "--output", tmp_path / "out.non", stdin=UNIQUE)
    assert 'goal "1110"' in (tmp_path / "out.non").read_text()
    cli("solve", "-", "--output", tmp_path / "out.sol", stdin=UNIQUE * 2)
    assert (tmp_path / "out.sol").read_text() == "$1\n1\t1\n1\t0\n$2\n1\t1\n1\t0\n"
    assert ".non" in cli("solve", "-", "--output", tmp_path / "out.doc", stdin=UNIQUE, status=2).stderr


def test_time_limit(cli, endless):
    found = answers(cli("check", "--json", "--time-limit", 0.2, endless, status=3))
    assert found[0]["verdict"] == "unknown"


def test_progress_shows_on_a_terminal_and_ctrl_c_answers(endless):
    ours, theirs = pty.openpty()
    environment = {**os.environ, "TERM": "xterm"}
    with subprocess.Popen(
        [CLI, "solve", endless], stdout=subprocess.PIPE, stderr=theirs, env=environment
    ) as child:
        os.close(theirs)
        shown = b""
        while b"Searching" not in shown:
            shown += os.read(ours, 100)
        child.send_signal(signal.SIGINT)
        assert b"Stopped before" in child.communicate()[0]
    os.close(ours)
    assert child.returncode == 3
