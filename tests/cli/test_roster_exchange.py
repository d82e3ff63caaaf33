"""What a roster is handed out as, read back by other programs."""

import csv
import hashlib
import json
import shutil
import subprocess
import zipfile
from datetime import UTC, date, datetime

import icalendar
import pytest

FORMULA = "=SUM(1;2) <b>&"
PEOPLE = [
    {"id": "a", "name": FORMULA},
    {"id": "-b", "name": "Zoë, O’Neil"},
    {"id": "c", "name": "../zoë o’neil"},
]


def write_ward(path, start="2027-03-26", days=4, people=PEOPLE, zone="Europe/London"):
    """The first person works every night, and the second is on call on the first day."""
    rules = [
        {"kind": "shift-on", "who": {"person": people[0]["id"]}, "shifts": ["N"]},
        {"kind": "shift-on", "who": {"person": people[1]["id"]}, "shifts": ["C"], "when": start},
        {"kind": "most-cover", "people": 0, "shifts": "any", "weight": 1},
    ]
    shifts = [
        {"id": "N", "name": "Night; long", "start": "22:00", "end": "07:00"},
        {"id": "C", "minutes": 240},
    ]
    ward = {"format": "hence-roster", "version": 1, "title": "Ward <7>", "start": start, "days": days}
    ward |= {"shifts": shifts, "people": people, "rules": rules} | ({"time_zone": zone} if zone else {})
    path.write_text(json.dumps(ward))
    return path


@pytest.fixture
def export(cli, tmp_path):
    def run(name, **ward):
        cli("solve", write_ward(tmp_path / "ward.roster", **ward), "--output", tmp_path / name)
        return tmp_path / name

    return run


def events_of(data):
    return icalendar.Calendar.from_ical(data).walk("VEVENT")


def calendars_in(path):
    with zipfile.ZipFile(path) as archive:
        return {name: events_of(archive.read(name)) for name in archive.namelist()}


def test_csv_is_a_header_and_a_row_for_each_person(export):
    assert export("out.csv").read_text().splitlines() == [
        '"ID",2027-03-26,2027-03-27,2027-03-28,2027-03-29',
        "a,N,N,N,N",
        "'-b,C,,,",
        "c,,,,",
    ]


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_score_reads_what_solve_wrote(cli, export, tmp_path, name):
    filled = export(name)
    assert json.loads(cli("score", tmp_path / "ward.roster", filled, "--json").stdout)["cost"] == 5


def test_libreoffice_opens_the_workbook_and_its_own_copy_reads_back(cli, export, tmp_path):
    if shutil.which("soffice") is None:
        pytest.skip("LibreOffice is not installed")
    workbook = export("out.xlsx")
    for kind in ("csv:Text - txt - csv (StarCalc):44,34,76", "xlsx"):
        office = ["soffice", f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless"]
        subprocess.run([*office, "--convert-to", kind, "--outdir", tmp_path / "office", workbook], check=True)
    with (tmp_path / "office/out.csv").open(encoding="utf-8") as stream:
        rows = list(csv.reader(stream))
    assert rows[1][:3] == ["ID", "Name", "Fri 26 Mar"]
    assert rows[2] == ["a", FORMULA, "N", "N", "N", "N", "35"]
    for copy in ("office/out.csv", "office/out.xlsx"):
        assert (
            json.loads(cli("score", tmp_path / "ward.roster", tmp_path / copy, "--json").stdout)["cost"] == 5
        )


def test_each_person_has_a_calendar_under_a_safe_name(export):
    calendars = calendars_in(export("out.zip"))
    assert {name: len(events) for name, events in calendars.items()} == {
        "SUM-1-2-b.ics": 4,
        "Zoë-O-Neil.ics": 1,
        "zoë-o-neil-2.ics": 0,
    }
    assert calendars["SUM-1-2-b.ics"][0]["SUMMARY"] == "Night; long"
    untimed = calendars["Zoë-O-Neil.ics"][0]
    assert (untimed["DTSTART"].dt, untimed["DTEND"].dt) == (date(2027, 3, 26), date(2027, 3, 27))


@pytest.mark.parametrize(
    ("start", "zone", "begins", "ends"),
    [
        (
            "2027-03-27",
            "Europe/London",
            datetime(2027, 3, 27, 22, tzinfo=UTC),
            datetime(2027, 3, 28, 6, tzinfo=UTC),
        ),
        (
            "2027-10-30",
            "Europe/London",
            datetime(2027, 10, 30, 21, tzinfo=UTC),
            datetime(2027, 10, 31, 7, tzinfo=UTC),
        ),
        (
            "2027-03-27",
            None,
            datetime.fromisoformat("2027-03-27T22"),
            datetime.fromisoformat("2027-03-28T07"),
        ),
    ],
)
def test_a_night_over_a_clock_change(export, start, zone, begins, ends):
    night = events_of(export("out.ics", start=start, zone=zone).read_bytes())[0]
    assert (night["DTSTART"].dt, night["DTEND"].dt) == (begins, ends)
    assert night["SUMMARY"] == f"{FORMULA}: Night; long"


def test_event_ids_stay_when_the_period_moves(export):
    first, moved = (
        [e["UID"] for e in events_of(export("o.ics", start=s).read_bytes())]
        for s in ("2027-03-26", "2027-03-27")
    )
    assert len(set(first)) == 5
    assert first[1:4] == moved[:3]


@pytest.mark.parametrize(
    ("names", "first"),
    [
        ({"title": "Ward <7>"}, "Ward <7>"),
        ({"title": "Ward 8", "first_title": "Ward <7>"}, "Ward <7>"),
        ({}, ""),
        ({"title": "Ward 8", "first_title": ""}, ""),
    ],
)
def test_event_ids_come_from_the_first_title(cli, tmp_path, names, first):
    """These IDs are in people's calendars, so the way that they are made must never change."""
    path = write_ward(tmp_path / "ward.roster")
    ward = json.loads(path.read_text())
    del ward["title"]
    path.write_text(json.dumps(ward | names))
    cli("solve", path, "--output", tmp_path / "solved.roster")
    cli("convert", tmp_path / "solved.roster", tmp_path / "out.ics")
    digest = hashlib.sha256(f"{first}\na".encode()).hexdigest()
    assert events_of((tmp_path / "out.ics").read_bytes())[0]["UID"] == f"2027-03-26-0-{digest[:20]}@hence"


def test_a_shift_lost_to_sickness_is_cancelled_under_the_same_id(cli, export, tmp_path):
    before = events_of(export("before.ics").read_bytes())
    filled, after = export("out.csv"), tmp_path / "after.ics"
    cli("repair", tmp_path / "ward.roster", filled, "--absent", "a:2", "--output", after)
    statuses = {event["UID"]: event.get("STATUS") for event in events_of(after.read_bytes())}
    assert [statuses[event["UID"]] for event in before] == [None, "CANCELLED", None, None, None]


def test_the_wall_chart_paginates_and_each_person_has_pages(export):
    people = [{"id": f"p{n}", "name": f"Person {n:02} <i>"} for n in range(40)]
    pdf = export("out.pdf", start="2027-03-01", days=56, people=people)
    pages = subprocess.run(["pdftotext", pdf, "-"], check=True, capture_output=True, text=True).stdout.split(
        "\f"
    )[:-1]
    chart, personal = pages[:4], pages[4:]
    assert all("Ward <7>" in page and "of 4" in page for page in chart)
    assert "Monday 29 March 2027 to Sunday 25 April 2027" in chart[3]
    assert [sum(person["name"] in page for page in chart) for person in people] == [2] * 40
    assert [page.splitlines()[0] for page in personal] == [person["name"] for person in people]
    assert personal[0].count("22:00–07:00") == 56


def test_pages_have_patterns_if_asked(cli, export, tmp_path):
    def pictures(*options):
        cli("convert", tmp_path / "solved.roster", tmp_path / "out.pdf", *options)
        draw = ["pdftoppm", "-gray", "-r", "40", "-singlefile", tmp_path / "out.pdf", "-f"]
        return [subprocess.check_output([*draw, page]) for page in "134"]

    export("solved.roster")
    # The chart, the person on call, and one who has no shifts.
    assert [a != b for a, b in zip(pictures(), pictures("--patterns"), strict=True)] == [True, True, False]


def test_a_workbook_does_not_repeat_names_as_ids(cli, export, tmp_path):
    workbook = export("out.xlsx", days=31, people=[{"id": "Ann Lee"}, {"id": "Bo"}])
    with zipfile.ZipFile(workbook) as archive:
        assert b">ID<" not in archive.read("xl/sharedStrings.xml").split(b"Ann Lee")[0]
        assert b'fitToPage="1"' in archive.read("xl/worksheets/sheet1.xml")
    assert json.loads(cli("score", tmp_path / "ward.roster", workbook, "--json").stdout)["cost"] == 32
    cli("convert", workbook, tmp_path / "again.csv")
    assert list(csv.reader((tmp_path / "again.csv").open()))[1] == ["Ann Lee", *"N" * 31]


def test_a_spreadsheet_converts_without_its_problem(cli, tmp_path):
    (tmp_path / "rota.csv").write_bytes(
        "Station 3\r\n\r\nName;01.03.2027;02.03.2027\r\nJörg Müller;F;\r\nRenée;;Spät\r\n".encode("cp1252")
    )
    cli("convert", tmp_path / "rota.csv", tmp_path / "rota.xlsx")
    cli("convert", tmp_path / "rota.xlsx", tmp_path / "again.csv")
    assert (tmp_path / "again.csv").read_text(
        "utf-8-sig"
    ) == '"ID",2027-03-01,2027-03-02\nJörg Müller,F,\nRenée,,Spät\n'


def test_a_wall_chart_gives_a_long_name_whole(cli, tmp_path):
    """A PDF's text has the whole name even where it is cut short, so the pictures are compared."""

    def chart_of(name):
        roster = {"format": "hence-roster", "version": 1, "start": "2027-03-01", "days": 28}
        roster |= {"shifts": [{"id": "D", "minutes": 480}], "people": [{"id": name, "cells": ["D"] * 28}]}
        (tmp_path / "long.roster").write_text(json.dumps(roster))
        cli("convert", tmp_path / "long.roster", tmp_path / "long.pdf")
        page = subprocess.check_output(["pdftoppm", "-r", "60", "-l", "1", tmp_path / "long.pdf"])
        return hashlib.sha256(page).hexdigest()

    assert chart_of("Margaret Featherstonehaugh") != chart_of("Margaret Featherstonehuagh")
