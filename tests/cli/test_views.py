"""A roster's views on paper and in the workbook, and that none of them hides a gap."""

import json
import re
import shutil
import subprocess
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import pytest

Cli = Callable[..., subprocess.CompletedProcess[str]]
Sheet = dict[str, str]

NOBODY_ON_CALL = Path(__file__).parent / "views/nobody-on-call.roster"
GAP = "Weekend call on Sun 11 Apr has 0 of the staff, and needs 1."
MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"


def ward() -> dict[str, Any]:
    """From Thursday to Monday, over Good Friday and the night on which the clocks go forward."""
    return {
        "format": "hence-roster",
        "version": 3,
        "title": "Ward <&>",
        "start": "2027-03-25",
        "days": 5,
        "time_zone": "Europe/London",
        "holidays": [{"date": "2027-03-26", "name": "Good Friday"}],
        "shifts": [
            {"id": "D", "name": "Day", "start": "08:00", "end": "16:00"},
            {"id": "N", "name": "Night", "start": "20:00", "end": "08:00"},
            {"id": 'C*"', "name": "On Call", "start": "17:00", "end": "09:00", "counts_hours": 4},
        ],
        "posts": [{"id": "desk", "name": "Desk", "site": "North", "shifts": ["D"]}],
        "people": [
            {"id": name, "grade": grade, "contract_hours": hours, "cells": cells}
            for name, grade, hours, cells in (
                ("Ann", "Nurses", 42, ["N", "N", "N", "N", ""]),
                ("Bo", "Aides", 21, ["D@desk", "D", "", 'C*"', "D@desk"]),
                ("Cy", "Nurses", 42, ["", "", "D@desk", "D@desk", "N"]),
            )
        ],
        "rules": [
            {"id": "desk", "kind": "least-cover", "people": 1, "shifts": ["D"], "post": "desk"},
            {"kind": "leave", "who": {"person": "Cy"}, "when": {"to": "2027-03-25"}, "type": "Study"},
            {"kind": "absence", "who": {"person": "Ann"}, "when": {"from": "2027-03-29"}},
        ],
        "waived": ["desk/2027-03-26", "desk/2027-03-27"],
    }


def saved(tmp_path: Path, roster: dict[str, Any]) -> Path:
    path = tmp_path / "ward.roster"
    path.write_text(json.dumps(roster))
    return path


def pages(cli: Cli, roster: Path, tmp_path: Path, view: str) -> list[str]:
    """The text of each page, line by line, with single spaces."""
    cli("convert", roster, tmp_path / "out.pdf", "--view", view)
    text = subprocess.check_output(["pdftotext", "-layout", tmp_path / "out.pdf", "-"], text=True)
    return re.sub(" +", " ", text).split("\f")[:-1]


def sheets_of(path: Path) -> dict[str, Sheet]:
    """Each sheet's saved values by cell. Every part must be XML."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: ElementTree.fromstring(archive.read(name)) for name in archive.namelist()}
    texts = ["".join(item.itertext()) for item in parts["xl/sharedStrings.xml"]]
    sheets = {}
    for number, sheet in enumerate(parts["xl/workbook.xml"].iter(MAIN + "sheet"), 1):
        cells = parts[f"xl/worksheets/sheet{number}.xml"].iter(MAIN + "c")
        sheets[sheet.attrib["name"]] = {
            cell.attrib["r"]: texts[int(value)] if cell.get("t") == "s" else f"{float(value):.6g}"
            for cell in cells
            if (value := cell.findtext(MAIN + "v"))
        }
    return sheets


def workbook(cli: Cli, roster: Path, path: Path) -> dict[str, Sheet]:
    cli("convert", roster, path)
    return sheets_of(path)


def line_of(sheet: Sheet, number: int) -> list[str]:
    return [text for cell, text in sheet.items() if cell.lstrip("ABCDEFGHIJKLMNOPQRSTUVWXYZ") == str(number)]


def test_score_names_the_waived_parts_that_are_broken(cli: Cli, tmp_path: Path) -> None:
    score = json.loads(cli("score", NOBODY_ON_CALL, NOBODY_ON_CALL, "--json").stdout)
    assert score["feasible"] and score["violations"] == []
    assert score["waived"] == ["least-cover4/2027-04-11", "whole-pattern/Baker/2027-04-05"]
    told = cli("score", NOBODY_ON_CALL, NOBODY_ON_CALL).stdout
    assert GAP in told and "No rule is broken" not in told
    path = saved(tmp_path, ward())
    assert json.loads(cli("score", path, path, "--json").stdout)["waived"] == ["desk/2027-03-26"]
    path = saved(tmp_path, ward() | {"waived": []})
    score = json.loads(cli("score", path, path, "--json", status=1).stdout)
    assert score["waived"] == [] and [item["rule"] for item in score["violations"]] == ["desk/2027-03-26"]


@pytest.mark.parametrize(
    ("view", "words"),
    [("people", ["0/1", "11!", GAP]), ("posts", ["! Nobody"]), ("days", ["! The cover for"]), ("totals", [])],
)
def test_a_waived_gap_is_on_paper(cli: Cli, tmp_path: Path, view: str, words: list[str]) -> None:
    found = pages(cli, NOBODY_ON_CALL, tmp_path, view)
    assert all("2 waived rules not met" in page for page in found)
    assert all(each in found[0] for each in words)
    assert not re.search(r"\b0/4\b", "".join(found))


def test_a_waived_gap_is_in_the_workbook(cli: Cli, tmp_path: Path) -> None:
    sheets = workbook(cli, NOBODY_ON_CALL, tmp_path / "out.xlsx")
    assert list(sheets) == ["Roster", "Shifts", "By Shift", "By Day", "Totals", "Notes"]
    for name in "Roster", "By Day", "Notes":
        assert any(GAP in text for text in sheets[name].values())
    assert sheets["By Shift"]["H5"] == "Nobody"


def test_each_view_on_paper(cli: Cli, tmp_path: Path) -> None:
    chart, posts, days, totals, *personal = pages(cli, saved(tmp_path, ward()), tmp_path, "all")
    assert chart.index("Ann") < chart.index("Cy") < chart.index("Bo")
    assert re.search("Nurses 1 1 2 2 1", chart) and re.search("Aides 1 1 0 1 1", chart)
    assert re.search(r"North\s+Desk Bo ! Nobody Cy Cy Bo", posts) and "Night Ann Ann Ann Ann Cy" in posts
    assert re.search(r"Thu 25 Mar Bo \(Desk\) Ann Cy \(Study\)", days)
    assert "Nurses (2)" in totals and re.search(r"Ann 47 0 30 \+17 4 1 ▲ ?4 1\.9 ", totals)
    assert len(personal) == 3 and "The cover for" in chart and "The cover for" not in "".join(personal)
    refused = cli("convert", tmp_path / "ward.roster", tmp_path / "out.pdf", "--view", "week", status=2)
    assert "no view “week”" in refused.stderr


def test_the_totals_add_up_with_absence_and_earlier_periods(cli: Cli, tmp_path: Path) -> None:
    """Ann is 10 hours short. Bo makes up for the nights that Ann worked before."""
    people: list[dict[str, Any]] = [
        {"id": "Ann", "cells": ["", "", "D"], "carried": {"balance_hours": 5, "shifts": {"N": 3}}},
        {"id": "Bo", "cells": ["N", "N", "N"]},
    ]
    fair: dict[str, Any] = {"kind": "fair-shifts", "shifts": ["N"], "within": 1, "weight": 1}
    away = {"kind": "absence", "who": {"person": "Ann"}, "when": {"to": "2027-03-02"}}
    roster = ward() | {"start": "2027-03-01", "days": 3, "waived": [], "rules": [fair]}
    roster["people"] = [person | {"contract_hours": 42} for person in people]
    (totals,) = pages(cli, saved(tmp_path, roster), tmp_path, "totals")
    assert "Ann 8 18 +5 −5 1 0 3 3 3.0" in totals and "Bo 36 18 +18 3 3 0 3 3.0" in totals
    fair["weekend_weight"] = 3
    (totals,) = pages(cli, saved(tmp_path, roster | {"start": "2027-03-04"}), tmp_path, "totals")
    assert "By Weight" in totals and "Bo 36 18 +18 3 3 0 5 4.0" in totals
    roster["rules"] = [away]
    totals, ann, _ = pages(cli, saved(tmp_path, roster), tmp_path, "totals,personal")
    assert "Ann 8 10 18 +5 +5" in totals and "Absence excuses 10 hours." in ann


def test_a_long_period_has_several_bands_to_a_page(cli: Cli, tmp_path: Path) -> None:
    roster = ward() | {"days": 140, "people": [{"id": "Ann"}], "rules": [], "waived": []}
    (page,) = pages(cli, saved(tmp_path, roster), tmp_path, "people")
    assert page.count("Ann") == 4 and "August" in page


def test_the_workbook_has_leave_and_totals(cli: Cli, tmp_path: Path) -> None:
    path = saved(tmp_path, ward())
    sheets = workbook(cli, path, tmp_path / "out.xlsx")
    assert line_of(sheets["Roster"], 3) == ["Nurses", "Ann", "N", "N", "N", "N", "Absent", "47"]
    assert line_of(sheets["Roster"], 4) == ["Nurses", "Cy", "Leave: Study", "D@desk", "D@desk", "N", "28"]
    assert line_of(sheets["Totals"], 5)[2:10] == ["47", "0", "30", "17", "4", "1", "4", "1.90476"]
    assert json.loads(cli("score", path, tmp_path / "out.xlsx", "--json").stdout)["feasible"]
    cli("convert", tmp_path / "out.xlsx", tmp_path / "again.roster")
    again = json.loads((tmp_path / "again.roster").read_text())
    assert [person["id"] for person in again["people"]] == ["Ann", "Cy", "Bo"]


def test_changes_and_notes_are_handed_out(cli: Cli, tmp_path: Path) -> None:
    path = saved(tmp_path, ward())
    cli("issue", path, "-o", path)
    cli("amend", path, "--person", "Bo", "--day", 3, "--duty", "N", "--cell-note", "Owed <one>", "-o", path)
    chart, posts, days, *_, personal = pages(cli, path, tmp_path, "all")
    assert "Version 1, with later changes" in chart and "Bo on Sat 27 Mar: Owed <one>" in chart
    assert "Bo*†" in posts and "Bo: Off → Night" in days and "Owed <one>" in personal
    assert "Changed since version 1" in chart and "Changed since version 1" in posts
    notes = workbook(cli, path, tmp_path / "out.xlsx")["Notes"]
    assert line_of(notes, 5) == ["Note", "Sat 27 Mar", "Bo", "Owed <one>"]
    assert line_of(notes, 6) == ["Changed", "Sat 27 Mar", "Bo", "Off → Night"]
    with zipfile.ZipFile(tmp_path / "out.xlsx") as archive:
        assert "Was Off\nOwed &lt;one&gt;" in archive.read("xl/comments1.xml").decode()


def test_notes_that_do_not_fit_under_the_chart_have_a_page(cli: Cli, tmp_path: Path) -> None:
    path = saved(tmp_path, ward())
    cli("amend", path, "--person", "Bo", "--day", "1..5", "--cell-note", "Early start", "-o", path)
    chart, notes = pages(cli, path, tmp_path, "people")
    assert "The list goes on" in chart and notes.count("Early start") == 5 and "and needs 1" in notes


def test_one_person_short_is_one_where_the_lines_are_summed_up(cli: Cli, tmp_path: Path) -> None:
    shifts = [f"S{number}" for number in range(16)]
    rules = [{"kind": "most-cover", "people": 1, "shifts": [shift]} for shift in shifts]
    rules += [{"kind": "least-cover", "people": 1, "shifts": shifts[:count]} for count in (4, 16)]
    roster = {"format": "hence-roster", "version": 1, "start": "2027-03-01", "days": 2, "rules": rules}
    roster |= {
        "shifts": [{"id": shift, "minutes": 60} for shift in shifts],
        "people": [{"id": "Ann", "cells": ["S0", ""]}],
    }
    assert "At work 1 0/1" in pages(cli, saved(tmp_path, roster), tmp_path, "people")[0]


def test_the_totals_follow_an_edit_in_libreoffice(cli: Cli, tmp_path: Path) -> None:
    """The workbook, edited and recalculated, has the figures that Hence saves for the edited roster."""
    if shutil.which("soffice") is None:
        pytest.skip("LibreOffice is not installed")
    roster = ward()
    roster["people"][0]["carried"] = {"weekend_shifts": 3, "shifts": {"N": 2}}
    roster["rules"].append({"kind": "absence", "who": {"person": "Cy"}, "when": {"to": "2027-03-26"}})
    before = workbook(cli, saved(tmp_path, roster), tmp_path / "before.xlsx")
    roster["people"][1]["cells"][1:3] = ["D@desk", "N"]
    after = workbook(cli, saved(tmp_path, roster), tmp_path / "after.xlsx")
    with (
        zipfile.ZipFile(tmp_path / "before.xlsx") as source,
        zipfile.ZipFile(tmp_path / "edited.xlsx", "w") as edited,
    ):
        for name in source.namelist():
            text = re.sub("</f><v>[^<]*</v>", "</f>", source.read(name).decode())
            for cell, code in (("D5", "D@desk"), ("E5", "n")) if name.endswith("sheet1.xml") else ():
                typed = f'<c r="{cell}" t="inlineStr"><is><t>{code}</t></is></c>'
                text = re.sub(f'<c r="{cell}"[^>]*(/>|><v>[^<]*</v></c>)', typed, text, count=1)
            edited.writestr(name, text)
    office = ["soffice", f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless"]
    subprocess.run(
        [*office, "--convert-to", "xlsx", "--outdir", tmp_path / "office", tmp_path / "edited.xlsx"],
        check=True,
    )
    calculated = sheets_of(tmp_path / "office/edited.xlsx")
    for name in "Roster", "Totals":
        figures = {cell: text for cell, text in after[name].items() if re.fullmatch(r"[-\d.]+", text)}
        assert {cell: calculated[name][cell] for cell in figures} == figures
        assert any(before[name][cell] != figure for cell, figure in figures.items())


@pytest.mark.parametrize("name", ["A\uffffB", "A\x01B\x0bC", "A_x0041_B", "=A1", "<b>&amp;"])
def test_the_workbook_is_well_formed_whatever_the_names(cli: Cli, tmp_path: Path, name: str) -> None:
    text = json.dumps(ward())
    for word in "Bo", "Nurses", "Ward <&>", "Study", "North", "Night", "desk":
        text = text.replace(word, json.dumps(name)[1:-1] + word[0])
    path = saved(tmp_path, json.loads(text))
    assert "Totals" in workbook(cli, path, tmp_path / "out.xlsx")
    assert json.loads(cli("score", path, tmp_path / "out.xlsx", "--json").stdout)["feasible"]
