"""Counting shaded cells, and what is said and folded where no short reason is found."""

import json

import pytest
from paths import ROOT


def domino(folder, order, colour=""):
    rows = [["3"], *[["1"], ["3", "1"]] * (order - 1), ["1"], ["1"]]
    lines = [",".join(block + colour for block in clue) for clue in rows]
    turned = [",".join(block + colour for block in reversed(clue)) for clue in reversed(rows)]
    head = [f"width {len(rows)}", f"height {len(rows)}"]
    if colour:
        # A blue row on top, which every column begins with.
        head = [f"width {len(rows)}", f"height {len(rows) + 1}", "color a #ff0000", "color b #0000ff"]
        lines, turned = [f"{len(rows)}b", *lines], [f"1b,{clue}" for clue in turned]
    path = folder / "domino.non"
    path.write_text("\n".join([*head, "rows", *lines, "columns", *turned, ""]))
    return path


def moves(steps):
    return [move for step in steps for move in [step, *moves(inner(step))]]


def inner(step):
    return [move for case in step.get("cases", []) for move in case["steps"]]


def steps_of(cli, *arguments, **options):
    return json.loads(cli(*arguments, "--json", **options).stdout)["steps"]


def test_the_domino_puzzle_is_counted(cli, checker, tmp_path):
    output = cli("steps", path := domino(tmp_path, 9), "--json").stdout
    checker("check_steps", path, "--shaded", stdin=output)
    steps = json.loads(output)["steps"]
    assert len(moves(steps)) < 200 and not any("lemma" in step or "long" in step for step in steps)
    assert {cell["weight"] for step in steps for cell in step.get("shading", [])} == {1}
    assert (len(steps[0]["shading"]), len(steps[0]["hence"])) == (64, 88)
    for side in ("least", "most"):
        assert [share[side] for share in steps[0]["shares"] if side in share] == [1] * 8


def test_forever_has_no_long_step(cli, checker, public_data):
    path = public_data("nonogram/survey") / "Forever.non"
    output = cli("steps", path, "--json").stdout
    checker("check_steps", path, "--shaded", stdin=output)
    assert max(len(moves([step])) for step in json.loads(output)["steps"]) <= 20


def test_a_count_is_told_and_drawn(cli, tmp_path):
    told = cli("steps", domino(tmp_path, 5)).stdout
    assert "must fill at least 4 × 1 = 4 of them" in told and "can fill at most 4 × 1 = 4." in told
    assert told.count("▒   ▒   ▒   ▒") == 4


def test_a_colour_is_counted(cli, tmp_path):
    steps = steps_of(cli, "steps", domino(tmp_path, 6, colour="a"))
    counts = [step for step in steps if step["technique"] == "counting"]
    assert counts and all(1 in cell["values"] for step in counts for cell in step["shading"])
    assert not any("long" in step for step in steps)


def test_battleships_are_counted(cli):
    fleet = "height = 7;\nwidth = 7;\nmaxship = 4;\nship = [2, 2, 2, 1];\n"
    counts = "rowsum = [4, 1, 1, 2, 3, 0, 5];\ncolsum = [1, 2, 3, 1, 4, 3, 2];\n"
    step = next(step for step in steps_of(cli, "steps", "-", stdin=fleet + counts) if "shading" in step)
    assert step["technique"] == "counting" and "shaded cells hold “ship”" in step["text"]


def tight_roster(folder, n_people):
    """Monday to Saturday take all the shifts that the staff may work."""
    days = {"from": "2027-03-01", "to": "2027-03-06"}
    roster = json.loads((ROOT / "puzzles/library/rosters/impossible.roster").read_text())
    roster["people"] = [{"id": f"p{number}", "name": f"Person {number}"} for number in range(n_people)]
    roster["rules"] = [
        {"id": "days", "kind": "least-cover", "people": n_people // 3, "shifts": ["D"], "when": days},
        {"id": "nights", "kind": "least-cover", "people": n_people // 3, "shifts": ["N"], "when": days},
        {"id": "most", "kind": "most-shifts", "shifts": "any", "times": 4, "span": "week"},
        {"id": "rest", "kind": "rest-hours", "hours": 11},
    ]
    (path := folder / "tight.roster").write_text(json.dumps(roster))
    return path


@pytest.mark.parametrize("n_people", [6, 18])
def test_a_roster_is_counted(cli, tmp_path, n_people):
    (step,) = steps_of(cli, "why", tight_roster(tmp_path, n_people), "r2c7")
    assert step["hence"] == [{"row": 2, "column": 7, "is": 0}] and len(step["shading"]) == 6 * n_people
    assert f"these people can give at most {n_people} × 4 = {4 * n_people}." in step["text"]
    assert len(step["rules"]) == n_people + 12


def test_a_machines_proof_says_so_first_and_is_folded(cli, tmp_path):
    cli("practise", "lemma", "--seed", 2, "--output", path := tmp_path / "lemma.non")
    proof = next(s for s in steps_of(cli, "steps", path) if s["technique"] == "lemma" and s["hence"])
    assert proof["long"] and proof["text"].startswith("No short reason was found, only a machine’s proof")
    folded, unfolded = cli("steps", path).stdout, cli("steps", path, "--unfold").stdout
    assert "--unfold" in folded and "L1" not in folded
    assert "Call this lemma L1" in unfolded and len(unfolded) > 2 * len(folded)
    grade = json.loads(cli("check", path, "--grade", "--json").stdout)["grade"]
    assert (grade["level"], grade["rank"]) == ("expert", "extreme")


def test_ranks_rise_with_effort(cli, tmp_path):
    grades = [
        json.loads(cli("check", domino(tmp_path, order), "--grade", "--json").stdout)["grade"]
        for order in (5, 9)
    ]
    assert [(grade["level"], grade["rank"]) for grade in grades] == [
        ("expert", "expert"),
        ("expert", "master"),
    ]


def test_like_suppositions_are_one_idea(cli, public_data):
    path = public_data("nonogram/survey") / "Edge.non"
    steps = steps_of(cli, "steps", path)
    runs = [steps[at : at + step["run"]] for at, step in enumerate(steps) if "run" in step]
    assert runs and all(len({inner(step)[-1]["rules"][0] for step in run}) == 1 for run in runs)
    assert cli("steps", path).stdout.count("Likewise for") == len(runs)
