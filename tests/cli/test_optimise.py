"""`solve` on the public rosters, with each answer judged by the independent checker."""

import json
import subprocess
import sys

import pytest


@pytest.mark.parametrize(("number", "optimum"), [(1, 607), (2, 828), (3, 1001), (4, 1716), (11, 3443)])
def test_the_published_optimum_is_found_and_proved(cli, shared, tmp_path, number, optimum):
    problem, roster = shared / "data" / "roster" / "benchmark" / f"Instance{number}.txt", tmp_path / "out.csv"
    answer = json.loads(
        cli("solve", problem, "--json", "--threads", 1, "--time-limit", 300, "--output", roster).stdout
    )
    assert (answer["status"], answer["cost"], answer["bound"]) == ("optimal", optimum, optimum)
    checker = [sys.executable, shared / "tools" / "check_roster.py", problem, roster]
    assert subprocess.run(checker, capture_output=True, text=True, check=True).stdout == f"cost {optimum}\n"
