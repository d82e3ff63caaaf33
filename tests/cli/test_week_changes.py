"""Swaps and repairs on a week by the hour move whole days, and tell of them by their times."""

import json

import pytest

OPEN = 40  # quarters from 08:00


def day(first=0, end=0):
    """Work between two hours of the clock, and otherwise off until the next opening."""
    before, length = max(first - 8, 0) * 4, (end - first) * 4
    runs = ("", before), ("T", length), ("", 96 - before - length)
    return [{"is": value, "quarters": quarters} for value, quarters in runs if quarters]


@pytest.fixture
def shop(tmp_path):
    """Made-up people keep one till from 08:00 to 18:00 for three days."""

    def write(*rules, people=("ann", "ben", "cy"), keys=()):
        days = {
            "ann": day(8, 13) + day(8, 13) + day(),
            "ben": day(13, 18) + day() + day(8, 13),
            "cy": day() + day(13, 18) + day(13, 18),
            "di": day() + day() + day(),
        }
        roster = {
            "format": "hence-roster",
            "version": 3,
            "shape": "day",
            "start": "2027-03-01",
            "days": 3,
            "opens": "08:00",
            "closes": "18:00",
            "shifts": [{"id": "T", "name": "Till"}],
            "people": [
                {"id": who, "name": who.title(), "cells": days[who], "skills": ["Keys"] * (who in keys)}
                for who in people
            ],
            "rules": [
                {"id": "till", "kind": "least-demand", "shifts": ["T"], "curve": [1] * OPEN},
                {"kind": "least-shift-length", "hours": 3},
                {"kind": "one-shift"},
                {"kind": "paid-time", "weight": 1},
                *rules,
            ],
        }
        (tmp_path / "shop.roster").write_text(json.dumps(roster))
        return tmp_path / "shop.roster"

    return write


def longest(hours):
    return {"kind": "most-shift-length", "hours": hours}


def away(who, date):
    return {"kind": "leave", "who": {"person": who}, "when": date}


def repaired(cli, roster, *options, status=0):
    out = roster.with_name("out.roster")
    call = "repair", roster, roster, "--threads", 1, "--output", out, *options
    return json.loads(cli(*call, "--json", status=status).stdout), cli(*call, status=status).stdout, out


def worked(answer, date):
    return {(d["person"], d["start"][11:], d["end"][11:]) for d in answer["duties"] if d["date"] == date}


def test_a_day_is_given_away_or_swapped_whole(cli, shop):
    roster = shop(longest(9))
    answer = json.loads(cli("swaps", roster, roster, "--person", "ann", "--day", 1, "--json").stdout)
    texts = {offer["kind"]: offer["text"] for offer in answer["offers"]}
    assert texts["give"] == "Cy takes 08:00–13:00 on Mon 1 Mar from Ann."
    assert texts["swap"] == "A swap on Mon 1 Mar: Ben works 08:00–13:00 and Ann works 13:00–18:00."
    give = next(offer for offer in answer["offers"] if offer["kind"] == "give")
    assert {(fact["row"], fact["column"]) for fact in give["changes"]} == {
        (row, column) for row in (1, 3) for column in range(1, 21)
    }


def test_an_offer_that_frees_the_hours_comes_first(cli, shop):
    roster = shop(
        longest(9),
        {"kind": "shift-off", "who": {"person": "cy"}, "shifts": "any", "when": "2027-03-01", "weight": 5},
    )
    overlapping = json.loads(roster.read_text())
    overlapping["people"][1]["cells"] = day(9, 18) + day() + day(8, 13)
    roster.write_text(json.dumps(overlapping))
    answer = json.loads(cli("swaps", roster, roster, "--person", "ann", "--day", 1, "--json").stdout)
    straight = [offer for offer in answer["offers"] if offer["kind"] in ("give", "swap")]
    assert [offer["person"] for offer in straight] == ["cy", "ben"]
    assert straight[0]["added"] > straight[1]["added"]


def test_a_swap_names_the_rest_that_it_would_cut_short(cli, shop):
    roster = shop(longest(9), {"id": "rest", "kind": "rest-hours", "hours": 15})
    answer = json.loads(cli("swaps", roster, roster, "--person", "ann", "--day", 1, "--json").stdout)
    assert [(each["person"], each["rule"].split("/")[0]) for each in answer["refusals"]] == [("ben", "rest")]


def test_someone_who_is_off_takes_over(cli, shop):
    answer, told, out = repaired(cli, shop(longest(9)), "--absent", "ann:1")
    assert (answer["changes"], answer["lost"], answer["missing"]) == (2, 20, 0)
    assert worked(answer, "2027-03-01") == {("cy", "08:00", "13:00"), ("ben", "13:00", "18:00")}
    assert "The absence leaves a gap of 5 hours in the cover." in told
    assert "Cy on Mon 1 Mar: 08:00–13:00 instead of a day off." in told
    assert json.loads(cli("score", out, out, "--json").stdout)["feasible"]


def test_a_shift_is_stretched_if_nobody_else_is_free(cli, shop):
    answer, _, _ = repaired(cli, shop(longest(10), away("cy", "2027-03-01")), "--absent", "ann:1")
    assert (answer["changes"], answer["missing"]) == (2, 0)
    assert worked(answer, "2027-03-01") == {("ben", "08:00", "18:00")}


def test_what_nobody_can_cover_is_waived_as_one_gap(cli, shop):
    answer, told, out = repaired(cli, shop(longest(8), away("cy", "2027-03-01")), "--absent", "ann:1")
    assert (answer["missing"], len(answer["waived"]), answer["feasible"]) == (8, 8, True)
    assert "2 changes leave a gap of 2 hours in the cover." in told
    assert told.count("waived") == 1
    assert len(json.loads(cli("score", out, out, "--json").stdout)["waived"]) > 0


def test_the_limit_on_changes_counts_days(cli, shop):
    answer, _, _ = repaired(cli, shop(longest(9)), "--absent", "ann:1..2", "--max-changes", 3, status=1)
    assert (answer["changes"], answer["missing"], answer["feasible"]) == (3, 20, False)
    answer, _, _ = repaired(cli, shop(longest(9)), "--absent", "ann:1..2", "--max-changes", 1, status=1)
    assert answer["status"] == "none"


KEYS = {"id": "keys", "kind": "open-and-close", "who": {"skill": "Keys"}}


@pytest.fixture
def locked_shop(shop):
    """Di is free all week, but has no keys."""
    return lambda *rules: shop(KEYS, *rules, people=("di", "ann", "ben", "cy"), keys=("ann", "ben", "cy"))


def test_a_keyholder_stands_in_for_a_keyholder(cli, locked_shop):
    answer, _, _ = repaired(cli, locked_shop(longest(9)), "--absent", "ann:1")
    assert (answer["changes"], answer["missing"], answer["waived"]) == (2, 0, [])
    assert worked(answer, "2027-03-01") == {("cy", "08:00", "13:00"), ("ben", "13:00", "18:00")}


def test_a_keyholder_comes_in_early_to_open(cli, locked_shop):
    answer, _, _ = repaired(cli, locked_shop(longest(10), away("cy", "2027-03-01")), "--absent", "ann:1")
    assert (answer["missing"], answer["waived"]) == (0, [])
    assert ("ben", "08:00", "18:00") in worked(answer, "2027-03-01")


def test_the_keys_are_waived_if_no_keyholder_can_open(cli, locked_shop):
    answer, told, _ = repaired(cli, locked_shop(longest(9), away("cy", "2027-03-01")), "--absent", "ann:1")
    assert (answer["missing"], len(answer["waived"]), answer["feasible"]) == (0, 1, True)
    assert worked(answer, "2027-03-01") == {("di", "08:00", "13:00"), ("ben", "13:00", "18:00")}
    assert told.count("on Mon 1 Mar from 08:00 to 08:15") == 1
