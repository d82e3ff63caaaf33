"""Changing a roster: during a solve, when it is large, and from files."""

import json
import subprocess

import pytest
from gui.test_rostering import CLINIC, export, leave_set_up, saved


def test_people_without_contracts_share_the_hours(launch):
    hence = launch()
    hence.click("New Roster", "label")
    hence.fill("First Day", "1 April 2090")  # which takes the last day along
    hence.fill("People", "Ada\rBo\rCy")
    hence.press("Create")
    hence.see("07:00–15:00")
    hence.see(r"^3 people · 30 days$")
    hence.click("Rules", "label")
    hence.see("^Everyone should work a fair share of the hours")


def test_an_edit_during_a_solve_starts_from_the_best_so_far(launch):
    hence = launch(CLINIC.with_name("ward.roster"))
    hence.go_to(2, 10)
    hence.action("win.solve")
    hence.see(r"^Points \d+ after")
    hence.key("Delete")
    hence.see_cell(2, 10, "not marked")
    hence.see_cell(2, 11, "works|is off")
    hence.action("win.undo")
    hence.see("^Valid · Points")


def test_a_large_roster_is_edited_and_undone_in_the_background(launch, tmp_path):
    roster = json.loads(CLINIC.read_text())
    roster.update(days=70, people=[{"id": f"P{number}"} for number in range(60)])
    roster["rules"] = [{"kind": "fair-hours", "within": 8}, {"kind": "most-work-run", "days": 4}]
    (tmp_path / "large.roster").write_text(json.dumps(roster))
    hence = launch(tmp_path / "large.roster")
    hence.action("win.set-up")
    hence.press("Remove “Everyone may work at most 4 days in a row.”")
    hence.find("The rule was removed.")
    hence.see_no("at most 4 days|^Updating")
    hence.press("Undo")
    hence.find("Everyone may work at most 4 days in a row.")
    hence.see_no("^Updating")


def test_a_post_that_goes_with_its_only_holder_is_named(launch, tmp_path):
    roster = json.loads(CLINIC.read_text())
    roster.update(version=3, people=[{"id": "Ann"}, {"id": "Bo"}], rules=[])
    roster["posts"] = [{"id": "Keys", "who": {"person": "Bo"}}]
    (tmp_path / "keys.roster").write_text(json.dumps(roster))
    hence = launch(tmp_path / "keys.roster")
    hence.action("win.set-up")
    hence.click("People", "label")
    hence.press("Remove “Bo”")
    hence.find("“Bo” was removed. “Keys” was removed.")


@pytest.mark.long
def test_people_leave_and_shifts_come_from_files_and_go_to_pdf(launch, tmp_path):
    (tmp_path / "people.csv").write_text("Name;Hours\nZoë <&>;30\n", encoding="cp1252")
    (tmp_path / "leave.csv").write_text("Name,From,To\nben,5 March 2027,6 March 2027\n")
    (tmp_path / "filled.csv").write_text("Name,1,2,3,4,5,6,7\nCleo,E,E,-,-,E,-,-\n")
    hence = launch(CLINIC, chooses_files=True)
    hence.action("win.set-up")
    hence.click("People", "label")
    hence.press("Import People…")
    hence.choose_file(tmp_path / "people.csv")
    hence.find("Zoë (CP1252)")
    hence.press("Open")
    hence.find("1 person was added or updated.")
    hence.click("Leave and Requests", "label")
    hence.press("Import Leave…")
    hence.choose_file(tmp_path / "leave.csv")
    hence.see("^Ben is on leave .*Fri 5.*Sat 6 Mar")
    leave_set_up(hence)
    hence.action("win.import-filled")
    hence.choose_file(tmp_path / "filled.csv")
    hence.press("Import")
    hence.see_cell(3, 5, "Cleo works Early")

    for action, n_pages in ("export-chart", 1), ("export-people", 5):
        export(hence, f"win.{action}", path := tmp_path / f"{action}.pdf")
        text = subprocess.run(["pdftotext", path, "-"], capture_output=True, text=True, check=True).stdout
        assert "Zoë <&>" in text and text.count("\f") == n_pages


def test_a_waiver_is_lifted(launch, tmp_path):
    path = tmp_path / "waived.roster"
    path.write_text(
        json.dumps(json.loads(CLINIC.read_text()) | {"waived": ["run/ann", "rest/ben", "run/dev"]})
    )
    hence = launch(path)
    hence.action("win.set-up")
    hence.find("Waived for Ann and Dev.")
    hence.press("Lift the Waiver of “Everyone may work at most 4 days in a row.”")
    hence.see_no("^Waived for Ann")
    hence.action("win.save")
    hence.wait(lambda: json.loads(path.read_text())["waived"] == ["rest/ben"], "the other waiver alone")


def test_a_code_of_several_letters_is_one_cell_and_one_undo(launch, tmp_path):
    codes = "D", "N", "SD", "9-5", "L", "LD", "AL", "AM", "ON CALL"
    roster = json.loads(CLINIC.read_text()) | {
        "shifts": [{"id": code, "name": f"Duty {code}", "minutes": 480} for code in codes],
        "people": [{"id": "Ann", "cells": ["N"] * 7}],
        "rules": [],
    }
    (tmp_path / "codes.roster").write_text(json.dumps(roster))
    hence = launch(tmp_path / "codes.roster")

    def typed(keys, *row):
        hence.go_to(1, 1)
        hence.type(keys)
        for column, code in enumerate([*row, "N"], 1):
            hence.see_cell(1, column, rf"works Duty {code}\b" if code else "is off")
        for _ in row:
            hence.action("win.undo")
        hence.see_cell(1, 1, "works Duty N")

    for code in "SD", "9-5", "LD", "AL", "ON CALL":
        typed(code.lower(), code)
    typed("dl-sdl\nd", "D", "L", None, "SD", "L", "D")
    typed("adl", "AL")  # A slip in the middle of a code goes nowhere.

    hence.go_to(1, 1)
    hence.type("l")
    hence.see_cell(1, 1, "works Duty L")
    hence.go_to(1, 2)
    hence.type("s")
    hence.key("Escape")
    hence.see_cell(1, 2, "works Duty N")


@pytest.mark.long
def test_each_form_of_set_up_changes_the_roster(launch, tmp_path):
    hence = launch(CLINIC, chooses_files=True)
    hence.action("win.set-up-page", "dates")

    def add(button, title, fields):
        hence.press(button)
        hence.see_window(title)
        for label, text in fields.items():
            hence.fill(label, text)
        hence.press("Add")
        hence.see_window("Set Up the Roster")

    add("Add Holiday…", "Holiday", {"Date": "3 Mar"})
    hence.press("Next")
    add("Add Person…", "Person", {"Name": "Eve", "Hours a Week": "30"})
    hence.press("Next")
    add("Add Shift…", "Shift", {"Name": "Twilight", "Ends": "11pm"})
    hence.press("Next")
    hence.fill("At least 1 of the staff must work Early every day.", "2\t")
    hence.find("At least 2 of the staff must work Early every day.")
    hence.press("Next")
    hence.press("Add Rule…")
    hence.see_window("Add a Rule")
    hence.type("forbidden\r")
    hence.fill("As an Expression", "EL")
    hence.click("Early")  # the first chip
    hence.find("No limit")
    hence.key(*["Tab"] * 6, "space")
    hence.see("^Early ×1\\+$")
    hence.press("Remove")
    hence.see("^“Late”$")
    hence.press("Add")
    hence.see("must avoid the pattern “Late”")
    leave_set_up(hence)

    roster = saved(hence, tmp_path / "changed.roster")
    assert "2027-03-03" in str(roster["holidays"])
    assert (roster["people"][-1]["id"], roster["people"][-1]["contract_hours"]) == ("Eve", 30)
    assert (roster["shifts"][-1]["name"], roster["shifts"][-1]["start"]) == ("Twilight", "09:00")
