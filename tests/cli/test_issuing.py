"""A roster's life after it is drafted: versions, changes, messages, calendars and periods."""

import json
import shutil
import zipfile
from datetime import UTC, datetime, timedelta
from pathlib import Path

import icalendar
import pytest

SAMPLE = Path(__file__).parent / "issued/record-1.roster"
EARLY = {"id": "E", "name": "Early", "start": "07:00", "end": "15:00"}
NIGHT = {"id": "N", "name": "Night", "start": "21:00", "end": "07:00"}


def ward(version=3, **fields):
    return {
        "format": "hence-roster",
        "version": version,
        "title": "Ward 7",
        "start": "2027-03-01",
        "days": 3,
        "time_zone": "Europe/London",
        "shifts": [EARLY, NIGHT],
        "people": [
            {"id": "ann", "name": "Ann", "by": "solver", "cells": ["E", "E", ""]},
            {"id": "ben", "name": "Ben", "by": "solver", "cells": ["", "", "E"]},
            {"id": "cy", "name": "Cy", "by": "solver", "cells": ["", "", ""]},
        ],
        "rules": [{"kind": "least-cover", "people": 1, "shifts": ["E"]}],
    } | fields


class File:
    """A roster on disk, which each command changes in place."""

    def __init__(self, cli, path, contents=None):
        self.cli, self.path = cli, path
        if contents:
            path.write_text(json.dumps(contents))

    def change(self, command, *options, **keywords):
        return self.cli(command, self.path, *options, "--output", self.path, **keywords)

    def put(self, person, day, duty, *options):
        self.change("amend", "--person", person, "--day", day, "--duty", duty, *options)

    def ask(self, command, *options):
        return json.loads(self.cli(command, self.path, *options, "--json").stdout)

    def read(self):
        return json.loads(self.path.read_text())

    def edit(self, change):
        contents = self.read()
        change(contents)
        self.path.write_text(json.dumps(contents))

    def events(self):
        self.cli("convert", self.path, self.path.with_suffix(".ics"))
        calendar = icalendar.Calendar.from_ical(self.path.with_suffix(".ics").read_bytes())
        return {str(event["UID"]): event for event in calendar.walk("VEVENT")}


@pytest.fixture
def save(cli, tmp_path):
    return lambda contents, name="march.roster": File(cli, tmp_path / name, contents)


def cells(changes):
    return [(c["person"], int(c["date"][-2:]), c["was"], c["is"]) for c in changes]


@pytest.mark.parametrize("version", [1, 3])
def test_changes_are_listed_since_any_version(save, version):
    began = datetime.now(UTC).replace(microsecond=0)
    march = save(ward(version))
    march.change("issue", "--note", "First")
    assert "Nothing has changed since version 1" in march.change("issue", status=1).stderr
    march.put("cy", 1, "N", "--note", "Extra")
    march.put("ben", 2, "N")
    march.change("issue")
    march.put("ben", 2, "off")
    march.change("repair", march.path, "--absent", "ben:3")
    assert march.read()["version"] == version

    answer = march.ask("changes")
    cover = next(c["person"] for c in answer["changes"] if c["is"] == "E")
    assert answer["since"] == 2
    assert set(cells(answer["changes"])) == {("ben", 2, "N", ""), ("ben", 3, "E", ""), (cover, 3, "", "E")}
    assert [v["note"] for v in answer["versions"]] == ["First", None]

    answer = march.ask("changes", "--since", 1, "--person", "Ben")
    assert cells(answer["changes"]) == [("ben", 3, "E", "")]
    assert [(c["is"], c["by"], c["away"]) for c in answer["record"]] == [
        ("N", "hand", False),
        ("", "hand", False),
        ("", "repair", True),
    ]
    assert all(began <= datetime.fromisoformat(c["time"]) <= datetime.now(UTC) for c in answer["record"])
    march.change("amend", "--change", answer["record"][0]["number"], "--note", "Asked")
    notes = [c["note"] for c in march.ask("changes", "--since", 1)["record"]]
    assert {"Extra", "Asked"} <= set(notes)


def test_solve_and_a_text_editor_are_on_record_too(save):
    march = save(ward())
    march.change("issue")
    march.edit(lambda r: r["rules"].append({"kind": "shift-on", "who": {"person": "cy"}, "shifts": ["N"]}))
    march.change("solve")
    record = march.ask("changes", "--person", "cy")["record"]
    assert [(c["is"], c["by"]) for c in record] == [("N", "solve")] * 3
    march.change("issue")
    march.edit(lambda r: r["shifts"][1].update(start="22:00"))
    record = march.ask("changes", "--person", "cy")["record"]
    assert [(c["by"], c["time"]) for c in record] == [("set-up", None)] * 3
    assert record[0]["text"] == "Mon 1 Mar: Night 22:00–07:00 instead of Night 21:00–07:00"


def test_a_message_has_the_shifts_and_the_changes_but_no_reasons(save):
    march = save(ward(shifts=[EARLY, NIGHT, {"id": "CL", "minutes": 450, "by_hand": True}]))
    march.change("issue")
    march.put("ann", 1, "CL", "--note", "Funeral")
    march.put("ann", 3, "N")
    (message,) = march.ask("messages", "--changed")["messages"]
    assert message["text"].splitlines() == [
        "Ann",
        "Ward 7",
        "Monday 1 March 2027 to Wednesday 3 March 2027",
        "Version 1, with later changes",
        "",
        "Changed since version 1:",
        "Mon 1 Mar: Away instead of Early 07:00–15:00",
        "Wed 3 Mar: Night 21:00–07:00 instead of Off",
        "",
        "Your shifts:",
        "Tue 2 Mar: Early 07:00–15:00",
        "Wed 3 Mar: Night 21:00–07:00",
    ]


def test_a_note_is_in_its_own_message_and_not_on_the_page(save, cli, tmp_path):
    march = save(ward())
    march.change("amend", "--person", "ann", "--day", "2..3", "--cell-note", "Fire training")
    ann, ben, _ = (message["text"] for message in march.ask("messages")["messages"])
    assert "Tue 2 Mar: Early 07:00–15:00 · Fire training\nWed 3 Mar: Off · Fire training\n" in ann
    cli("convert", march.path, tmp_path / "staff.html")
    assert "Fire" not in ben + (tmp_path / "staff.html").read_text()


def test_someone_who_is_removed_is_told_and_their_events_are_cancelled(save):
    march = save(ward())
    march.change("issue")
    before = march.events()
    march.edit(lambda r: r["people"].pop(1))
    (message,) = march.ask("messages", "--changed")["messages"]
    assert message["person"] == "ben" and "Not Planned instead of Early" in message["text"]
    after = march.events()
    assert after.keys() == before.keys()
    assert [event.get("STATUS") for event in after.values()] == [None, None, "CANCELLED"]


def test_the_sample_of_the_record_keeps_its_meaning(cli, tmp_path):
    cli("convert", SAMPLE, tmp_path / "again.roster")
    assert (tmp_path / "again.roster").read_text() == SAMPLE.read_text()
    answer = File(cli, SAMPLE).ask("changes", "--since", 1)
    assert cells(answer["changes"]) == [("ann", 2, "E", "N"), ("cy", 2, "", "E")]
    assert [c["note"] for c in answer["record"]] == ["Exam", None]
    assert len(answer["versions"]) == 2


def test_the_sample_of_a_link_keeps_its_meaning(cli, tmp_path):
    linked = SAMPLE.with_name("linked.roster")
    assert cli("convert", linked, tmp_path / "again.roster").stderr == ""
    assert (tmp_path / "again.roster").read_text() == linked.read_text()
    File(cli, Path(shutil.copy(SAMPLE, tmp_path))).put("ben", 2, "E")
    roster, _ = reopened(File(cli, tmp_path / "again.roster"))
    assert roster["people"][1]["carried"]["shifts"] == {"E": 2, "SL": 1}


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda r: r.update(record_version=2), "version 2 of its format"),
        (lambda r: r["changes"][0].update(was=99), "“was”"),
        (lambda r: r["changes"][0].update(person="zed"), "nobody called “zed”"),
        (lambda r: r["changes"][0].update(time="noon"), "should be a time"),
        (lambda r: r["issues"][1].update(after_changes=9), "“after_changes”"),
        (lambda r: r["recorded"].append(r["recorded"][0]), "used twice"),
        (lambda r: r["recorded"][0].update({"from": "2999-01-01"}), "too far"),
        (lambda r: r["people"][0].update(cells=[{"is": "E", "was": ""}]), "cannot have “was”"),
    ],
)
def test_a_spoilt_record_is_refused(save, spoil, cause):
    march = save(json.loads(SAMPLE.read_text()))
    march.edit(spoil)
    assert cause in march.cli("changes", march.path, status=2).stderr


@pytest.mark.parametrize("issued", [False, True])
def test_a_shift_that_is_taken_over_and_then_lost_is_cancelled(save, issued):
    people = [{"id": name, "by": "solver", "cells": ["E" if name == "a" else ""]} for name in "abc"]
    march = save(ward(1, days=1, people=people))
    if issued:
        march.change("issue")
    march.change("repair", march.path, "--absent", "a:1")
    ((uid, taken),) = [each for each in march.events().items() if "STATUS" not in each[1]]
    march.change("repair", march.path, "--absent", f"{taken['SUMMARY'][0]}:1")
    lost = march.events()[uid]
    assert (lost["STATUS"], lost["SUMMARY"]) == ("CANCELLED", f"Cancelled: {taken['SUMMARY']}")
    assert lost["SEQUENCE"] > taken["SEQUENCE"]
    assert lost["DTSTART"].dt == taken["DTSTART"].dt


@pytest.mark.parametrize(("end", "minutes"), [("02:15", 45), ("02:30", 60), ("04:00", 90)])
def test_a_shift_that_starts_in_the_skipped_hour_ends_after_it_starts(save, end, minutes):
    shifts = [{"id": "E", "start": "01:30", "end": end}]
    march = save(ward(start="2027-03-28", days=1, shifts=shifts, people=[{"id": "a", "cells": ["E"]}]))
    (event,) = march.events().values()
    assert event["DTEND"].dt - event["DTSTART"].dt == timedelta(minutes=minutes)


@pytest.mark.parametrize(
    ("zone", "clock"),
    [
        ("UTC+1", "06:00"),
        ("GMT-3", "10:00"),
        ("UTC+05:30", "01:30"),
        ("Etc/GMT+1", "08:00"),
        ("UTC", "07:00"),
    ],
)
def test_an_offset_from_utc_is_east_of_greenwich(save, zone, clock):
    first, *_ = save(ward(time_zone=zone)).events().values()
    assert f"{first['DTSTART'].dt:%H:%M}" == clock


def test_calendar_files_open_everywhere(cli, save, tmp_path):
    names = ["CON", "nul", "Com1", "LPT¹", "Conrad", "A\x01B\x0bC\x7f\uffff"]
    people = [{"id": str(n), "name": name, "cells": ["E" * (n > 0)]} for n, name in enumerate(names)]
    march = save(ward(people=people, title="Отделение, «помощи»\x02; " * 9))
    cli("convert", march.path, tmp_path / "all.zip")
    with zipfile.ZipFile(tmp_path / "all.zip") as archive:
        assert archive.namelist() == [
            f"{name}.ics" for name in ("CON-", "nul-", "Com1-", "LPT¹-", "Conrad", "A-B-C")
        ]
        assert icalendar.Calendar.from_ical(archive.read("CON-.ics")).subcomponents
    assert list(march.events().values())[-1]["SUMMARY"] == "A B C  : Early"
    lines = march.path.with_suffix(".ics").read_bytes().split(b"\r\n")
    assert all(len(line) <= 75 and line.decode().isprintable() for line in lines)


def test_untitled_tables_get_event_ids_of_their_own(cli, tmp_path):
    def event_ids(rows):
        (tmp_path / "rota.csv").write_text("ID,2027-03-01,2027-03-02\n" + rows)
        cli("convert", tmp_path / "rota.csv", tmp_path / "rota.roster")
        return set(File(cli, tmp_path / "rota.roster").events())

    ward_ids = event_ids("ann,E,\nben,,E\n")
    assert not ward_ids & event_ids("ann,E,\ncy,,E\n")
    assert ward_ids == event_ids("ann,E,\nben,,E\n")


@pytest.fixture
def three_weeks(cli, save, tmp_path):
    people = [{"id": "ann", "contract_hours": 16, "cells": ["E", "E", "", "", "", "", ""]}]
    rules = [{"kind": "average-hours", "hours": 48, "weeks": 4}]
    weeks = [save(ward(days=7, people=people, rules=rules), "1.roster")]
    for number in 2, 3:
        cli("next", weeks[-1].path, "--output", tmp_path / f"{number}.roster")
        weeks.append(File(cli, tmp_path / f"{number}.roster"))
        weeks[-1].put("ann", "1..7", "off")
        weeks[-1].put("ann", "1..2", "E")
    return weeks


def reopened(week):
    done = week.cli("convert", week.path, week.path)
    return week.read(), done.stderr


def test_totals_history_and_leave_follow_a_correction_two_periods_back(three_weeks):
    first, _, third = three_weeks
    assert reopened(third)[1] == ""
    third.edit(lambda r: r["people"][0]["carried"].update(balance_hours=-3))
    first.put("ann", 7, "N")
    first.edit(
        lambda r: r["rules"].append(
            {"kind": "leave", "who": {"person": "ann"}, "when": "2027-03-03", "hours": 4}
        )
    )
    roster, said = reopened(third)
    assert "now follows the changes in “2.roster”" in said
    assert roster["people"][0]["carried"] == {
        "hours": 42,
        "weekend_shifts": 1,
        "balance_hours": 11,
        "leave_hours": 4,
        "shifts": {"E": 4, "N": 1},
    }
    assert roster["people"][0]["history"][6] == "N"
    assert [rule["kind"] for rule in roster["rules"]] == ["average-hours", "leave"]
    assert reopened(third) == (roster, "")

    first.edit(lambda r: r["rules"].pop())
    assert [rule["kind"] for rule in reopened(third)[0]["rules"]] == ["average-hours"]


def test_the_year_adds_up_the_periods_that_are_not_empty(cli, three_weeks, tmp_path):
    cli("next", three_weeks[2].path, "--output", tmp_path / "4.roster")
    three_weeks[0].put("ann", 7, "N")
    totals = File(cli, tmp_path / "4.roster").ask("year", "--each")["totals"]
    assert [(t["periods"], t["people"][0]["minutes_worked"] // 60) for t in totals] == [
        (3, 58),
        (1, 16),
        (1, 16),
        (1, 26),
    ]
    assert (totals[0]["people"][0]["nights"], totals[0]["people"][0]["minutes_balance"]) == (1, 600)


def test_a_missing_period_is_said_and_loses_nothing(cli, three_weeks, tmp_path):
    _, second, third = three_weeks
    before = third.read()
    moved = File(cli, Path(shutil.move(second.path, tmp_path / "moved.roster")))
    roster, said = reopened(third)
    assert roster == before and "“2.roster” was not found" in said
    second.path.write_text("{")
    assert "cannot be read" in reopened(third)[1]
    shutil.copy(third.path, second.path)
    assert "does not end on the day before" in reopened(third)[1]
    assert third.read() == before

    moved.put("ann", 3, "E")
    third.change("amend", "--previous", moved.path)
    assert third.read()["people"][0]["carried"]["hours"] == 40
    assert reopened(third)[1] == ""

    moved.path.unlink()
    third.change("amend", "--previous", "")
    roster, said = reopened(third)
    assert said == "" and roster["people"][0]["carried"]["hours"] == 40


def test_issuing_names_the_gaps_and_counts_the_changes(save):
    rules = [{"id": "two", "kind": "least-cover", "people": 2, "shifts": ["E"]}]
    march = save(ward(rules=rules, waived=[f"two/2027-03-0{day}" for day in (1, 2, 3)]))
    march.put("cy", "1..2", "E")
    done = march.change("issue")
    assert "The rules are not met in 1 place." in done.stdout + done.stderr
    assert "Early on Wed 3 Mar has 1 of the staff" in done.stdout + done.stderr
    march.put("cy", "1..2", "off")
    assert "there have been 2 changes, for 1 person." in march.cli("changes", march.path).stdout
