"""swaps, why --as-drafted and repair on rosters that are in use."""

import json
from pathlib import Path

import pytest

CASES = Path(__file__).parent / "after-solve"
WARD, DOCTORS = CASES / "ward-solved.roster", CASES / "doctors-91-solved.roster"
FAIR = CASES / "repair-fair-hours.roster"


def answer(done):
    return json.loads(done.stdout)


def save(tmp_path, people, rules=(), **more):
    path = tmp_path / "week.roster"
    shifts = [
        {"id": "D", "name": "Day", "start": "08:00", "end": "16:00"},
        {"id": "OC", "name": "On Call", "start": "17:00", "end": "08:00", "counts_hours": 4},
        {"id": "SD", "name": "Study", "start": "09:00", "end": "17:00", "by_hand": True},
    ]
    document = {"format": "hence-roster", "version": 3, "start": "2027-03-01", "shifts": shifts}
    staff = [{"by": "solver", **person} for person in people]
    days = len(people[0]["cells"])
    path.write_text(json.dumps({**document, "days": days, "people": staff, "rules": list(rules), **more}))
    return path


def swaps(cli, path, person, day, *more, status=0):
    return answer(cli("swaps", path, path, "--person", person, "--day", day, "--json", *more, status=status))


def test_swaps_account_for_everyone_and_one_can_be_taken(cli, tmp_path):
    found = swaps(cli, WARD, "Tom Hughes", "2027-03-11")
    offers = found["offers"]
    assert [offer["cost"] for offer in offers] == sorted(offer["cost"] for offer in offers)
    assert {offer["kind"] for offer in offers} >= {"give", "return", "stretch", "three-way"}
    straight = [offer["person"] for offer in offers if offer["kind"] in ("give", "swap")]
    stopped = {refusal["person"]: refusal for refusal in found["refusals"]}
    assert len({*straight, *stopped}) == len(straight) + len(stopped) == 29
    assert stopped["Priya Nair"]["rule"] == "leave/Priya Nair/2027-03-11"
    assert stopped["Bank HCA"]["text"].endswith("Bank HCA does not count towards that.")

    place = next(place for place, offer in enumerate(offers) if offer["kind"] == "give")
    assert offers[place]["changes"] == [{"row": 3, "column": 11, "is": 0}, {"row": 28, "column": 11, "is": 3}]
    out = tmp_path / "swapped.roster"
    swaps(cli, WARD, "Tom Hughes", 11, "--take", place + 1, "--output", out)
    assert answer(cli("score", out, out, "--json"))["cost"] == offers[place]["cost"] == 89


def test_swaps_leave_the_days_before_from(cli):
    def days(*more):
        offers = swaps(cli, WARD, "Tom Hughes", 11, *more)["offers"]
        return {change["column"] for offer in offers for change in offer["changes"]}

    assert min(days()) < 11 == min(days("--from", 11))


def test_a_swap_tells_of_hours_shares_and_pay(cli, tmp_path):
    people = [
        {"id": "Ann", "rate": 20, "contract_hours": 28, "cells": ["D", "D"]},
        {"id": "Bo", "rate": 30, "contract_hours": 28, "cells": ["", ""]},
        {"id": "Cy", "contract_hours": 28, "cells": ["SD", ""]},
    ]
    found = swaps(cli, save(tmp_path, people, start="2027-03-06"), "Ann", 1)
    assert found["offers"][0]["effects"] == [
        "Ann goes from 16 hours to 8 hours, on a contract of 8 hours.",
        "Bo goes from 0 hours to 8 hours, on a contract of 8 hours.",
        "Weekend Days: Ann goes from 2 to 1 in this period, and a fair share is 1.0.",
        "Weekend Days: Bo goes from 0 to 1 in this period, and a fair share is 1.0.",
        "The wages go up by 80.",
    ]
    assert found["offers"][0]["pay"] == 8000
    assert found["refusals"] == [
        {"person": "Cy", "rule": None, "text": "Cy has Study, which is only given by hand."}
    ]


def test_a_broken_rule_stops_only_the_swaps_that_make_it_worse(cli, tmp_path):
    people = [
        {"id": "Ann", "cells": ["D", "D", "D", "D"]},
        {"id": "Bo", "cells": ["D", "D", "D", ""]},
        {"id": "Cy", "cells": ["", "", "", ""]},
    ]
    path = save(tmp_path, people, [{"kind": "most-shifts", "shifts": "any", "times": 2, "span": "period"}])
    found = swaps(cli, path, "Ann", 4)
    assert [offer["person"] for offer in found["offers"]] == ["Cy"]
    assert found["refusals"][0]["rule"] == "most-shifts/Bo"


def test_a_swap_says_when_it_goes_against_a_waived_rule(cli, tmp_path):
    people = [{"id": "Ann", "cells": ["", "D"]}, {"id": "Bo", "cells": ["D", ""]}]
    path = save(tmp_path, people, [{"id": "run", "kind": "most-work-run", "days": 1}], waived=["run/Bo"])
    straight = next(offer for offer in swaps(cli, path, "Ann", 2)["offers"] if offer["kind"] == "give")
    assert straight["effects"][0] == (
        "It goes further against a rule that is waived: Bo may work at most 1 day in a row."
    )


def test_a_post_goes_to_someone_who_may_hold_it(cli, tmp_path):
    people = [
        {"id": "Ann", "skills": ["Senior"], "cells": ["D@charge"]},
        {"id": "Bo", "skills": ["Senior"], "cells": ["D"]},
        {"id": "Cy", "cells": [""]},
    ]
    posts = [{"id": "charge", "name": "In Charge", "shifts": ["D"], "who": {"skill": "Senior"}}]
    wish = {"kind": "leave", "who": {"person": "Ann"}, "when": {"from": "2027-03-01", "to": "2027-03-01"}}
    found = swaps(cli, save(tmp_path, people, [{**wish, "weight": 5}], posts=posts), "Ann", 1)
    assert found["offers"][0]["text"] == (
        "A three-way swap on Mon 1 Mar: Bo works Day as In Charge, Cy works Day and Ann is off."
    )
    assert "In Charge" in found["refusals"][0]["text"]


@pytest.mark.parametrize(
    ("call", "said"),
    [
        (("--person", "Zed", "--day", 1), "Zed"),
        (("--person", "Baker", "--day", 92), "92"),
        (("--person", "Baker", "--day", "3..2"), "3..2"),
        (("--person", "Baker", "--day", 2, "--from", 3), "--from"),
        (("--person", "Baker", "--day", 2, "--take", 1), "--output"),
        (("--day", 2), "--person"),
    ],
)
def test_swaps_refuse_a_bad_call(cli, call, said):
    assert said in cli("swaps", DOCTORS, DOCTORS, *call, status=2).stderr


def test_why_as_drafted_names_the_night_before(cli):
    found = answer(cli("why", DOCTORS, "r2c3", "--as-drafted", "--json"))
    assert found["text"] == "Baker is off on Wed 7 Apr because they were on Clinic + call the night before."
    assert found["forced"] and found["steps"][-1]["hence"] == [{"row": 2, "column": 3, "is": 0}]
    assert {(fact["row"], fact["column"]) for fact in found["steps"][0]["because"]} == {(2, 2)}


def test_why_as_drafted_knows_a_call_from_a_shift(cli, tmp_path):
    rule = {"kind": "succession", "shifts": ["OC"], "next": ["D", "OC"]}
    path = save(tmp_path, [{"id": "Baker", "cells": ["OC", ""]}], [rule])
    said = cli("why", path, "r1c2", "--as-drafted").stdout
    assert said.startswith("Baker is off on Tue 2 Mar because they were on call the night before.\n")


def test_why_as_drafted_weighs_a_choice(cli):
    found = answer(cli("why", DOCTORS, "r1c1", "--as-drafted", "--json", status=1))
    pairs = zip(sum(found["grid"], []), sum(found["other_grid"], []), strict=True)
    assert not found["forced"] and [cell for cell, (a, b) in enumerate(pairs) if a != b] == [0]
    said = cli("why", DOCTORS, "r1c1", "--as-drafted", "--not", "", status=1).stdout
    assert "That would add 5 points. Nobody else would move. 1 cell would change." in said
    assert "Isla Reid would move too. 2 cells" in cli("why", WARD, "r3c12", "--as-drafted", status=1).stdout


def test_no_answer_quotes_an_expression(cli, tmp_path):
    for said in (
        cli("why", DOCTORS, "r2c7", "--as-drafted", "--json").stdout,
        cli("swaps", DOCTORS, DOCTORS, "--person", "Baker", "--day", 7).stdout,
        cli("repair", DOCTORS, DOCTORS, "--absent", "Baker:7", "--output", tmp_path / "out.roster").stdout,
    ):
        assert "the pattern that is set in the rules" in said and "{4}" not in said


def repair(cli, tmp_path, path, absent, *more):
    out = tmp_path / "repaired.roster"
    done = cli("repair", path, path, "--absent", absent, "--output", out, *more)
    assert answer(cli("score", out, out, "--json"))["feasible"]
    return done


def test_repair_says_the_points_and_calls_in_the_bank(cli, tmp_path):
    said = repair(cli, tmp_path, WARD, "Tom Hughes:11..14").stdout
    assert "10 changes keep all the cover." in said and "  Bank RN 1 on " in said
    assert int(said.split("The points go from 64 to ")[1].split(".")[0]) < 300


def test_repair_waives_and_names_a_share_that_is_a_must(cli, tmp_path):
    found = answer(repair(cli, tmp_path, FAIR, "p0:8..14", "--json"))
    assert found["missing"] == 0 and "fair-hours-14/p0" in found["waived"]
    assert all(name.startswith("fair-hours-14/") for name in found["waived"])


def test_repair_waives_a_block_but_never_rest_for_the_cover(cli, tmp_path):
    found = answer(repair(cli, tmp_path, DOCTORS, "Baker:2027-04-11", "--json"))
    assert found["missing"] == 0 and {name.split("/")[0] for name in found["waived"]} == {"whole-pattern"}

    rules = [
        {"kind": "least-cover", "people": 1, "shifts": ["D"], "when": {"weekdays": ["tue"]}},
        {"kind": "succession", "shifts": ["OC"], "next": ["D"]},
    ]
    path = save(tmp_path, [{"id": "Ann", "cells": ["", "D"]}, {"id": "Bo", "cells": ["OC", ""]}], rules)
    assert answer(repair(cli, tmp_path, path, "Ann:2", "--json"))["waived"] == ["least-cover/2027-03-02"]


def test_a_second_repair_counts_and_keeps_those_left_on_a_waived_shift(cli, tmp_path):
    rules = [
        {"id": "day", "kind": "least-cover", "people": 2, "shifts": ["D"]},
        {"id": "call", "kind": "least-cover", "people": 1, "shifts": ["OC"]},
    ]
    people = [{"id": "Ann", "cells": ["D"]}, {"id": "Bo", "cells": ["OC"]}]
    path = save(tmp_path, people, rules, waived=["day/2027-03-01"])
    for absent, gap in ("Ann", "day"), ("Bo", "call"):
        found = answer(repair(cli, tmp_path, path, f"{absent}:1", "--json"))
        assert (found["lost"], found["missing"], found["changes"]) == (1, 1, 1)
        assert found["waived"] == [f"{gap}/2027-03-01"]


def test_repair_hands_out_no_post_that_is_not_needed(cli, tmp_path):
    people = [{"id": "Ann", "cells": ["D"]}, {"id": "Bo", "cells": [""]}]
    posts = [{"id": "charge", "name": "In Charge", "shifts": ["D"]}]
    path = save(tmp_path, people, [{"kind": "least-cover", "people": 1, "shifts": ["D"]}], posts=posts)
    assert "Bo on Mon 1 Mar: Day instead of a day off." in repair(cli, tmp_path, path, "Ann:1").stdout


def test_repair_names_each_gap_and_the_absence(cli, tmp_path):
    people = [
        {"id": "Ann", "groups": ["RN"], "contract_hours": 56, "cells": ["D", "D", ""]},
        {"id": "Bo", "cells": ["D", "D", "D"]},
    ]
    rules = [
        {"kind": "least-cover", "people": 2, "shifts": ["D"], "weight": 30},
        {"kind": "least-cover", "people": 1, "shifts": ["D"], "who": {"group": "RN"}, "weight": 1},
        {"kind": "leave", "who": {"person": "Ann"}, "when": {"from": "2027-03-03"}, "hours": 8},
    ]
    told = repair(cli, tmp_path, save(tmp_path, people, rules), "Ann:1..2").stdout
    days = "Day from Mon 1 Mar to Tue 2 Mar"
    assert f"2 gaps in the cover. {days} has no RN. {days} is 1 short." in told
    assert "Ann on Mon 1 Mar: Absent instead of Day." in told
    assert "and has 8 hours of leave, on a contract of 24 hours. Absence excuses 16 hours." in told
    (points,) = (line for line in told.splitlines() if "+60 points" in line)
    assert "Mon 1 Mar" in points and "Tue 2 Mar" in points
