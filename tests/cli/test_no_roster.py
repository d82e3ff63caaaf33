"""Why there is no roster: the sum, the conflict, the mends and the best effort. The staff are made up."""

import json
import sys
from pathlib import Path

import pytest
from paths import ROOT

sys.path.insert(0, str(ROOT / "tests" / "bench"))
import impossible  # noqa: E402

CASES = Path(__file__).parent / "no-roster"
REASONS = {
    "together": (
        "p0 must work at least 142 hours, and p1 can work only 98 hours. "
        "Their contracts are for 37.5 hours and 22.5 hours a week."
    ),
    "hours": "needs 1008 hours from the staff, who can work only 948 hours between them.",
    "surplus": "has room for only 672 hours from the staff, who must work at least 852 hours between them.",
    "fair-exempt": "comes to at least 56 shifts. So p0 must work at least 6 shifts, but can work none.",
    "fair-leave": "but can work only 82 hours. p0 is away for 14 of the 28 days.",
    "ward-clash": "Wed 10 Mar needs 2 of those with the skill In charge, and only 1 is free.",
}
DAY = {"id": "D", "name": "Day", "start": "09:00", "end": "17:00"}


def save(tmp_path, people, rules, days=7, **more):
    path = tmp_path / "ward.roster"
    head = {"format": "hence-roster", "version": 3, "start": "2027-03-01", "days": days, "shifts": [DAY]}
    path.write_text(json.dumps({**head, "people": people, "rules": rules, **more}))
    return path


def refusal(cli, *arguments):
    return json.loads(cli("solve", *arguments, "--json", status=1).stdout)


def mends_of(text):
    return [line.strip() for line in text.partition("Ways to mend it:\n")[2].splitlines()[:-1]]


@pytest.mark.parametrize("name", REASONS)
def test_the_reason_is_a_sum(cli, name):
    answer = refusal(cli, CASES / f"{name}.roster")
    assert (answer["status"], answer["conflict_minimal"]) == ("none", True)
    assert answer["conflict_text"].endswith(REASONS[name])


def test_the_sum_is_given_line_by_line(cli):
    text = cli("solve", CASES / "hours.roster", status=1).stdout
    assert "Needed: 1008 hours\n  28 × 16 hours · At least 2 of the staff must work E from Mon 1 Mar" in text
    assert "Possible: 948 hours\n  6 × 158 hours · p0, p1, p2, p3, p4 and p5\n" in text
    assert mends_of(text)[0].startswith(
        "Change 2 to 1: At least 1 of the staff must work N from Mon 1 Mar to Sat 6"
    )


def test_one_bad_week_is_mended_in_that_week(cli):
    first, *others = mends_of(cli("solve", CASES / "ward-clash.roster", status=1).stdout)
    assert first == (
        "Do without this: At least 1 of those with the skill In charge must work Night "
        "from Mon 8 Mar to Sun 14 Mar. A roster then exists."
    )
    assert others[0].startswith(
        "Priya Nair has leave from Mon 8 Mar to Sun 14 Mar: move it to start on Mon 15 Mar."
    )
    assert others[1].startswith("Call in 2 more people from the bank from Mon 8 Mar to Sun 14 Mar.")


@pytest.mark.parametrize("seed", range(2000, 2000 + len(impossible.WAYS)), ids=impossible.way_of)
def test_each_ordinary_way_is_explained(cli, tmp_path, seed):
    (tmp_path / "ward.roster").write_text(json.dumps(impossible.impossible_ward(seed, most_people=12)))
    answer = refusal(cli, tmp_path / "ward.roster")
    assert answer["conflict_minimal"] and "at least" in answer["conflict_text"].replace("needs", "at least")


def test_a_budget_is_short_in_money(cli, tmp_path):
    people = [{"id": name, "rate": 10} for name in ("Ann", "Bo", "Cy")]
    rules = [
        {"kind": "least-cover", "people": 2, "shifts": ["D"]},
        {"kind": "most-pay", "amount": 1000, "span": "period"},
    ]
    answer = refusal(cli, save(tmp_path, people, rules))
    assert answer["conflict_text"] == "The rules need at least 1120 in pay, and the budget allows only 1000."


def test_the_bank_is_called_in_by_name(cli, tmp_path):
    people = [{"id": "Ann"}, {"id": "Bo", "bank": True}]
    rules = [{"kind": "least-cover", "people": 2, "shifts": ["D"]}, {"kind": "bank-last"}]
    assert "Call in Bo from the bank. A roster then exists." in mends_of(
        cli("solve", save(tmp_path, people, rules), status=1).stdout
    )


@pytest.mark.parametrize(
    ("more", "rules", "broken"),
    [
        ({"from": "2027-03-02"}, [], "Ann works on Mon 1 Mar, but only starts on Tue 2 Mar."),
        (
            {},
            [
                {
                    "kind": "absence",
                    "who": {"person": "Ann"},
                    "when": {"from": "2027-03-01", "to": "2027-03-02"},
                }
            ],
            "Ann works on Mon 1 Mar, but is absent.",
        ),
    ],
)
def test_a_best_effort_keeps_a_pin_that_breaks_a_rule(cli, tmp_path, more, rules, broken):
    path = save(tmp_path, [{"id": "Ann", "cells": [{"is": "D", "pinned": True}], **more}], rules)
    assert "--best-effort" in cli("solve", path, status=1).stdout
    answer = refusal(cli, path, "--best-effort", "--output", tmp_path / "effort.roster")
    assert (answer["status"], answer["best_effort"][0][0], answer["best_effort_breaks"]) == (
        "none",
        1,
        [broken],
    )
    assert broken in cli("score", path, tmp_path / "effort.roster", status=1).stdout


def test_no_expression_is_quoted(cli, tmp_path):
    people = [{"id": f"p{number}"} for number in range(14)]
    rules = [
        {"kind": "least-cover", "people": 14, "shifts": ["D"]},
        {"kind": "forbidden-pattern", "pattern": "(D|DD)[^-]*D"},
    ]
    text = cli("solve", save(tmp_path, people, rules), status=1).stdout
    assert "Remove this rule: " in text and "[^-]" not in text


def test_a_tight_ward_gets_its_old_cover_back(cli):
    mends = mends_of(cli("solve", CASES / "third-night.roster", "--time-limit", 300, status=1).stdout)
    assert mends[0].startswith("Change 3 to 2: At least 2 of the staff must work Night every day.")


def test_drafting_an_issued_roster_warns(cli, tmp_path):
    rules = [{"kind": "least-cover", "people": 1, "shifts": ["D"]}]
    path = save(tmp_path, [{"id": "Ann", "by": "solver", "cells": ["D"] * 5 + [""] * 2}], rules)
    assert cli("solve", path).stderr == ""
    cli("issue", path, "--output", path)
    assert "has been issued, and this draft changes 2 cells" in cli("solve", path).stderr
