"""Rosters with more duties than a cell has values, so that each row numbers its own."""

import copy
import json

import pytest
from paths import ROOT

SITES = 30


def hospital():
    """Each site has two posts on three shifts, and three people, two of whom are wanted each day."""
    posts = [
        {"id": f"{job}{site}", "who": {"group": f"site{site}"}}
        for site in range(SITES)
        for job in ("desk", "floor")
    ]
    return {
        "format": "hence-roster",
        "version": 3,
        "start": "2027-03-01",
        "days": 3,
        "shifts": [
            {"id": id, "start": f"{start}:00", "end": f"{start + 7}:00"}
            for id, start in zip("EML", (6, 9, 15), strict=True)
        ],
        "posts": posts,
        "people": [
            {"id": f"p{site}-{n}", "groups": [f"site{site}"]} for site in range(SITES) for n in range(3)
        ],
        "rules": [{"kind": "most-shifts", "shifts": "any", "times": 2}]
        + [{"kind": "ideal-cover", "people": 1, "shifts": ["L"], "post": post["id"]} for post in posts],
    }


def write(path, roster):
    path.write_text(json.dumps(roster))
    return path


def test_values_are_one_list_and_each_post_is_held_by_its_own_people(cli, tmp_path):
    problem, solved = write(tmp_path / "a.roster", hospital()), tmp_path / "b.roster"
    reply = json.loads(cli("solve", "--json", problem, "--output", solved).stdout)
    posts = [post["id"] for post in hospital()["posts"]]
    assert reply["values"] == ["", "E", "M", "L"] + [f"{shift}@{post}" for shift in "EML" for post in posts]
    codes = [[reply["values"][value] for value in row] for row in reply["grid"]]
    for day in range(3):
        held = sorted((row[day], index // 3) for index, row in enumerate(codes) if row[day].startswith("L@"))
        assert held == sorted((f"L@{post}", index // 2) for index, post in enumerate(posts))
    assert [person["cells"] for person in json.loads(solved.read_text())["people"]] == codes
    for suffix in ("csv", "xlsx"):
        cli("convert", solved, tmp_path / f"b.{suffix}")
        assert json.loads(cli("score", "--json", problem, tmp_path / f"b.{suffix}").stdout)["feasible"]


def test_a_cell_keeps_a_post_that_the_person_may_not_hold(cli, tmp_path):
    roster = hospital() | {"rules": []}
    for person in roster["people"]:
        person["cells"] = ["", "", ""]
    roster["people"][0]["cells"][1] = "L@floor29"
    path = write(tmp_path / "a.roster", roster)
    assert (
        "p0-0 has the post floor29 on Tue 2 Mar, but may not hold it."
        in cli("score", path, path, status=1).stdout
    )


def test_too_many_choices_name_the_person(cli, tmp_path):
    roster = hospital()
    roster["people"][4]["groups"] = [f"site{site}" for site in range(11)]
    done = cli("solve", write(tmp_path / "a.roster", roster), status=2)
    assert "p1-1 would have more than 63 duties" in done.stderr


@pytest.mark.parametrize("example", ["doctors", "medical-ward"])
def test_posts_that_nobody_needs_change_no_finding(cli, tmp_path, example):
    """They come first and differ from person to person, so each row numbers the real posts its own way."""
    narrow = json.loads((ROOT / "puzzles/library/rosters" / f"{example}.roster").read_text())
    shifts = [shift["id"] for shift in narrow["shifts"]]
    duties = ["", "", *shifts] + [
        f"{shift}@{post['id']}" for post in narrow["posts"] for shift in post["shifts"]
    ]
    duties += ["+".join(combination) for combination in narrow.get("combinations", [])]
    for row, person in enumerate(narrow["people"]):
        person["cells"] = [
            duties[(row * 7 + day // 2 * (row + 1)) % len(duties)] for day in range(narrow["days"])
        ]
    wide = copy.deepcopy(narrow)
    people = narrow["people"]
    wide["posts"][:0] = [
        {"id": f"x{n}", "shifts": [shifts[n % len(shifts)]], "who": {"person": people[n % len(people)]["id"]}}
        for n in range(70)
    ]
    findings = []
    for roster in (narrow, wide):
        path = write(tmp_path / "a.roster", roster)
        findings.append(cli("score", path, path, status=1).stdout)
    assert findings[0] == findings[1] and findings[0].count("\n") > 50
