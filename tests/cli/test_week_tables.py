"""A week by the hour, in and out: tables, calendars, paper, the staff's page and the record.

The staff are made up."""

import csv
import json
import re
import subprocess
from pathlib import Path

import pytest

HERE = Path(__file__).parent
ANA = ["09:00–17:00 Till @Pier (12:00–12:30 Lunch)", "", "07:00–09:00 Till, 09:00–11:00 Grill @Pier"]
BO = ["", "07:00–11:00 Grill @Quay, 16:00–19:00 Grill @Quay", "09:00–17:00 Till @Pier"]


def table(path, *rows, days=3):
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([["ID", *(f"2027-03-0{day + 5}" for day in range(days))], *rows])
    return path


def cells(cli, roster, tmp_path):
    cli("convert", roster, tmp_path / "cells.csv")
    rows = list(csv.reader((tmp_path / "cells.csv").read_text(encoding="utf-8-sig").splitlines()))
    return [row[1:] for row in rows[1:]]


def shop(cli, tmp_path, opens="07:00", closes="19:00", days=(ANA, BO)):
    """From Friday to Sunday, with someone wanted on the Pier's till from 09:00 to 12:00."""
    lunch = {"kind": "shift-break", "shifts": ["l"], "over": 6, "hours": 0.5, "margin": 2, "weight": 7}
    till = {"shifts": ["T"], "post": "P", "people": 1, "when": {"start": "09:00", "end": "12:00"}}
    roster = {
        "format": "hence-roster",
        "version": 3,
        "shape": "day",
        "title": "Chips",
        "start": "2027-03-05",
        "days": 3,
        "opens": opens,
        "closes": closes,
        "shifts": [
            {"id": "b", "name": "Break", "role": "break"},
            {"id": "l", "name": "Lunch", "role": "lunch"},
            {"id": "T", "name": "Till"},
            {"id": "G", "name": "Grill"},
        ],
        "posts": [{"id": site[0], "name": site, "site": site} for site in ("Pier", "Quay")],
        "people": [{"id": "ana", "name": "Ana, Jr", "rate": 10}, {"id": "bo", "name": "Bo", "rate": 12}],
        "rules": [{"kind": "least-cover"} | till, lunch | {"times": 1}],
    }
    path = tmp_path / "shop.roster"
    path.write_text(json.dumps(roster))
    for person, texts in zip(("ana", "bo"), days, strict=False):
        for day, text in enumerate(texts, 1):
            duty = f"{text} no break" if text else "off"
            cli("amend", path, "--person", person, "--day", day, "--duty", duty, "-o", path)
    return path


GAPS = [
    "The cover for Till at Pier on Sat 6 Mar from 09:00 to 12:00 has 0 of the staff, and needs 1.",
]


@pytest.mark.parametrize("extension", ["csv", "xlsx", "ics"])
def test_a_week_goes_out_and_comes_in_again(cli, tmp_path, extension):
    roster, out = shop(cli, tmp_path), tmp_path / f"week.{extension}"
    cli("convert", roster, out)
    score = json.loads(cli("score", "--json", roster, out, status=1).stdout)
    assert [item["text"] for item in score["violations"]] == GAPS
    assert score["cost"] == 7  # Bo's long shift is not given the lunch that it lacks
    cli("convert", out, tmp_path / "back.roster")
    assert cells(cli, tmp_path / "back.roster", tmp_path) == [ANA, BO]


def test_typed_cells_are_scored_and_a_bad_one_is_named(cli, tmp_path):
    roster = shop(cli, tmp_path, days=())
    typed = table(tmp_path / "t.csv", ["ana", "9-5", "9-12 till", "hol"], ["bo", "OFF", "", "9-1 @pier"])
    scored = cli("score", roster, typed)
    assert "No rule is broken." in scored.stdout
    assert "“9-5” is read as “09:00–17:00 Till @Pier (13:00–13:30 Lunch)”." in scored.stderr
    bad = table(tmp_path / "bad.csv", ["ana", "", "", ""], ["bo", "", "5-9", ""])
    refusal = "bad.csv:3: Bo on Sat 6 Mar: “5-9” is not within the opening hours, 07:00–19:00."
    assert refusal in cli("score", roster, bad, status=2).stderr


@pytest.mark.parametrize(("opens", "closes"), [("00:00", "00:00"), ("09:00", "07:00")])
def test_nights_stay_whole(cli, tmp_path, opens, closes):
    nights = [["22:00–06:00 Grill @Quay (02:00–02:30 Lunch)", "", ""], ["09:00–12:00 Till @Pier"] * 3]
    nights[0][1] = "23:00–03:00 Till @Quay" if opens == "00:00" else "01:00–04:00 Till @Quay"
    roster = shop(cli, tmp_path, opens, closes, nights)
    assert cells(cli, roster, tmp_path) == nights
    duties = json.loads(cli("solve", "--json", "--threads", 1, roster).stdout)["duties"]
    assert [(duty["date"], duty["start"], duty["end"]) for duty in duties][:1] == [
        ("2027-03-05", "2027-03-05T22:00", "2027-03-06T02:00")
    ]
    cli("convert", roster, tmp_path / "week.ics")
    assert "DTSTART:20270305T220000\nDTEND:20270306T060000" in (tmp_path / "week.ics").read_text()
    assert "No rule is broken." in cli("score", roster, tmp_path / "week.ics").stdout


def test_paper_and_phones_have_times_and_gaps_but_no_pay(cli, tmp_path):
    roster = shop(cli, tmp_path)

    def pages(*options):
        cli("convert", roster, tmp_path / "week.pdf", *options)
        command = ["pdftotext", tmp_path / "week.pdf", "-"]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.split("\f")[:-1]

    wall, notes, friday, saturday, _, ana, _ = printed = pages()
    assert all(text in wall for text in ("09:00–17:00", "Till/Grill @Pier", "11.5 hours", "09:00–12:00 Till"))
    assert GAPS[0] in notes
    assert "Lunch" in friday and "0/1" in saturday
    assert ANA[0] in ana
    assert not any("115" in page or "quarter" in page for page in printed)
    assert all(wage in pages("--view", "totals")[0] for wage in ("115.00", "180.00", "295.00"))
    assert "09:00–11:00 Ana, Jr" in pages("--view", "posts")[0]
    cli("convert", roster, tmp_path / "week.html")
    page = re.sub("<[^>]*>", "|", (tmp_path / "week.html").read_text(encoding="utf-8"))
    assert "|09:00–17:00||Till @Pier|12:00–12:30 Lunch|" in page
    assert "|Still Needed|||09:00–12:00 Till at Pier: 1 short|" in page


def test_a_change_is_one_day_in_words_and_in_calendars(cli, tmp_path):
    roster = shop(cli, tmp_path)
    cli("issue", roster, "-o", roster)
    cli("amend", roster, "--person", "bo", "--day", "2027-03-06", "--duty", "9-12 till @p", "-o", roster)
    change = "Sat 6 Mar: 09:00–12:00 Till @Pier instead of 07:00–11:00 Grill @Quay, 16:00–19:00 Grill @Quay"
    for path in roster, HERE / "issued" / "week-record-1.roster":
        changes = json.loads(cli("changes", "--json", path).stdout)["changes"]
        assert [(one["date"], one["is"], one["text"]) for one in changes] == [
            ("2027-03-06", "09:00–12:00 T @P", change)
        ]
    assert change in cli("messages", roster, "--person", "bo").stdout
    cli("convert", roster, tmp_path / "week.ics")
    assert re.findall("SUMMARY:Cancelled.*", (tmp_path / "week.ics").read_text(encoding="utf-8")) == [
        "SUMMARY:Cancelled: Bo: Grill @Quay"
    ]
    roster.write_text(roster.read_text(encoding="utf-8").replace('"Till"', '"Counter"'), encoding="utf-8")
    assert "there has been 1 change" in cli("changes", roster).stdout


def test_the_next_week_follows_corrections(cli, tmp_path):
    first, second = shop(cli, tmp_path), tmp_path / "next.roster"
    cli("next", first, "-o", second)
    assert json.loads(second.read_text(encoding="utf-8"))["days"] == 3
    cli("amend", first, "--person", "ana", "--day", 2, "--duty", "9-12", "-o", first)
    year = cli("year", "--json", second)
    assert "now follows the changes" in year.stderr
    ana = json.loads(year.stdout)["totals"][0]["people"][0]
    assert (ana["minutes_worked"], ana["days_worked"], ana["pay_in_hundredths"]) == (870, 3, 14500)
    assert "from 2 to 35" in cli("next", first, "--days", 40, "-o", second, status=2).stderr
    assert "only from a roster by dates" in cli("learn", first, status=2).stderr


@pytest.mark.parametrize(
    ("opens", "closes", "answers", "barred"),
    [
        (
            "07:00",
            "19:00",
            "9-5,after 4,Mornings",
            ["fri 07:00 09:00", "fri 17:00 19:00", "sat 07:00 16:00", "sun 12:00 19:00"],
        ),
        (
            "18:00",
            "03:00",
            "after 9pm,7-11,All day",
            ["fri 18:00 21:00", "sat 18:00 19:00", "sat 23:00 03:00"],
        ),
        ("18:00", "03:00", "until 23:30,All day,6pm-1am", ["fri 23:30 03:00", "mon 01:00 03:00"]),
    ],
)
def test_availability_goes_by_the_clock(cli, tmp_path, opens, closes, answers, barred):
    roster = shop(cli, tmp_path, opens, closes, days=())
    form = tmp_path / "form.csv"
    form.write_text(f"Name,Available [Friday],Available [Saturday],Available [Sunday]\nBo,{answers}\n")
    cli("requests", roster, form, "-o", roster)
    added = json.loads(roster.read_text(encoding="utf-8"))["rules"][2:]
    times = [rule["when"] for rule in added if "start" in rule["when"]]
    assert [" ".join([*when["weekdays"], when["start"], when["end"]]) for when in times] == barred
    assert {rule["kind"] for rule in added} == {"shift-off"}


def test_a_shops_own_table_is_a_week_only_when_asked(cli, tmp_path):
    own = tmp_path / "own.csv"
    own.write_text(
        "Name,Mon 1 Mar 2027,Tue 2 Mar 2027,Wed 3 Mar 2027\n"
        "Ana,9-1 till 1-5 deli,hol,8-4 (30 min break)\n"
        'Bo,10-2 Till (swap with Ana),"7-11, 4-7 deli",OFF\n'
    )
    cli("convert", own, tmp_path / "dates.roster")
    assert json.loads((tmp_path / "dates.roster").read_text(encoding="utf-8"))["shape"] == "calendar"
    cli("convert", "--by-the-hour", own, tmp_path / "week.roster")
    assert cells(cli, tmp_path / "week.roster", tmp_path) == [
        ["09:00–13:00 Till, 13:00–17:00 Deli", "", "08:00–16:00 Work (12:00–12:30 Lunch)"],
        ["10:00–14:00 Till", "07:00–11:00 Deli, 16:00–19:00 Deli", ""],
    ]
    week = json.loads((tmp_path / "week.roster").read_text(encoding="utf-8"))
    assert (week["opens"], week["closes"]) == ("07:00", "19:00")
    till = next(rule["curve"] for rule in week["rules"] if "curve" in rule and rule["shifts"] == ["T"])
    assert till[0][::4] == [0, 0, 1, 2, 2, 2, 1, 0, 0, 0, 0, 0]
    leave = [rule["when"] for rule in week["rules"] if rule["kind"] == "leave"]
    assert leave == [{"from": "2027-03-02", "to": "2027-03-02"}]

    assert "No rule is broken." in cli("score", tmp_path / "week.roster", tmp_path / "week.roster").stdout


def test_a_workbook_with_weekdays_and_closing_time(cli, tmp_path):
    workbook, answers = HERE / "tables" / "cafe-week.xlsx", tmp_path / "answers.json"
    week = tmp_path / "week.roster"
    assert "“8-close”" in cli("convert", "--by-the-hour", workbook, week, status=2).stderr
    answers.write_text(json.dumps({"replies": [{"question": "time:close", "reply": "22:00"}]}))
    cli("convert", "--by-the-hour", "--answers-file", answers, workbook, week)
    texts = {text for row in cells(cli, week, tmp_path) for text in row}
    assert {"07:00–15:00", "07:00–11:00, 16:00–19:00", "16:00–19:00"} <= texts


def test_a_calendar_of_many_shifts_becomes_a_week(cli, tmp_path):
    calendar = json.loads((HERE / "tables" / "cafe-shifts.roster").read_text(encoding="utf-8"))
    for person in calendar["people"]:
        person.pop("cells", None)
    calendar["people"][0]["cells"] = ["HB7-11+16-19", "ST7-15", ""]
    (tmp_path / "old.roster").write_text(json.dumps(calendar))
    told = cli("convert", "--by-the-hour", tmp_path / "old.roster", tmp_path / "week.roster").stderr
    assert "the activities are Barista, Till and Kitchen, and the sites are High St and Station" in told
    assert re.findall("cannot be kept: (.*)", told) == [
        "Everyone in Under 18 must have the pattern “a day off ×2” at least once each week."
    ]
    assert cells(cli, tmp_path / "week.roster", tmp_path)[0][:4] == [
        "07:00–11:00 Barista @High St, 16:00–19:00 Barista @High St",
        "07:00–15:00 Till @Station (11:00–11:30 Lunch)",
        "",
        "?",
    ]
    rules = json.loads((tmp_path / "week.roster").read_text(encoding="utf-8"))["rules"]
    hours = {
        (*rule["shifts"], rule["post"]): sum(map(sum, rule["curve"])) / 4 for rule in rules if "curve" in rule
    }
    assert hours == {
        ("B", "High St"): 84,
        ("T", "High St"): 36,
        ("K", "High St"): 35,
        ("B", "Station"): 40,
        ("T", "Station"): 20,
    }
    dee = [
        (rule["when"]["start"], rule["when"]["end"]) for rule in rules if rule.get("who") == {"person": "Dee"}
    ]
    assert dee == [("07:00", "09:00"), ("15:00", "19:00")]
    calendar["days"] = 42
    (tmp_path / "old.roster").write_text(json.dumps(calendar))
    refused = cli("convert", "--by-the-hour", tmp_path / "old.roster", tmp_path / "x.roster", status=2)
    assert "from 2 to 35 days, and this would have 42" in refused.stderr
