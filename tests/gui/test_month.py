"""A month on the bundled ward: issue, a swap, sickness twice, another issue, and the next period."""

import csv
import json
import re
from pathlib import Path

import pytest
from gui.drafts import wait_for_draft
from gui.puzzles import LIBRARY


@pytest.fixture
def march(tmp_path):
    """The ward as Solve once filled it, so that every run meets the same swaps and repairs."""
    ward = json.loads((LIBRARY / "rosters/medical-ward.roster").read_text())
    with (Path(__file__).parent / "medical-ward.csv").open() as table:
        rows = {row[0]: row[1:] for row in csv.reader(table)}
    for person in ward["people"]:
        person |= {"by": "solver", "cells": rows[person["id"]]}
    (tmp_path / "march.roster").write_text(json.dumps(ward))
    return tmp_path / "march.roster"


def people_of(path):
    return json.loads(path.read_text())["people"]


def first_duty(path, row, after):
    """The first day after that one, counted from 1, on which the person works."""
    cells = [cell["is"] if isinstance(cell, dict) else cell for cell in people_of(path)[row - 1]["cells"]]
    return next(day for day, cell in enumerate(cells, 1) if cell and day > after)


def save(hence, path):
    before = path.read_text()
    hence.action("win.save")
    hence.wait(lambda: path.read_text() != before, "the file to be saved")


def issue(hence, version, note):
    hence.action("win.issue")
    hence.see_window(f"Issue Version {version}")
    hence.wait(lambda: hence.find("Issue", "button").has("sensitive"), "the roster to be checked")
    hence.fill("Note", note + "\n")
    hence.find(f"Version {version}", "button")


def fall_sick(hence, path, row, after):
    day = first_duty(path, row, after)
    hence.go_to(row, day)
    hence.action("win.repair")
    hence.press("Find Repairs")
    hence.press("Use This Repair")
    hence.see_no("^Use This Repair$")
    save(hence, path)
    return people_of(path)[row - 1]["id"], f"2027-03-{day:02}"


def close(hence, title):
    hence.see_window(title)
    hence.key("Escape")
    hence.wait(lambda: hence.active_title() not in ("", title), f"{title} to close")


def change_by_hand_and_undo(hence, march):
    hence.go_to(3, first_duty(march, 3, 0))
    hence.type("-")
    hence.find("Version 1 + 1 Change")
    wait_for_draft(hence, '"by":"hand","time"')
    hence.action("win.undo")
    hence.find("Version 1", "button")


def note_the_swap(hence):
    hence.press(re.compile(r"^Version 1 \+"))
    hence.see_window("Changes")
    hence.click(re.compile("^By a swap, "), "label")
    hence.see_window("Note on a Change")
    hence.fill("Note", "Exam <b>\n")
    hence.see("^By a swap, .* · Exam <b>$")
    close(hence, "Changes")


def tell_the_staff(hence, name, page):
    hence.action("win.messages")
    hence.click(name, "label")
    hence.see(r"Version 2, issued[\s\S]*Changed since version 1:[\s\S]*Away instead of")
    hence.press(f"Copy the Message for {name}")
    hence.find(f"The message for {name} was copied.")
    hence.key("Escape")  # takes the toast away
    hence.see_no("was copied")
    close(hence, "Messages")
    hence.action("win.export-page")
    hence.choose_file(page)
    hence.find(f"“{page.name}” was saved.")
    assert "Changed in version 2" in page.read_text() and "Exam" not in page.read_text()


@pytest.mark.long
def test_a_month_on_the_ward(launch, cli, march, tmp_path):
    hence = launch(march, chooses_files=True)
    issue(hence, 1, "On the wall")
    change_by_hand_and_undo(hence, march)

    hence.go_to(8, first_duty(march, 8, 1))
    hence.action("win.swaps")
    hence.press("Use This Swap")
    note_the_swap(hence)
    save(hence, march)
    sick = [fall_sick(hence, march, 5, 8), fall_sick(hence, march, 12, 18)]
    issue(hence, 2, "After the sickness")
    tell_the_staff(hence, "Esme", tmp_path / "staff.html")
    save(hence, march)

    answer = json.loads(cli("changes", march, "--json").stdout)
    assert [version["note"] for version in answer["versions"]] == ["On the wall", "After the sickness"]
    assert {change["by"] for change in answer["record"]} == {"swap", "repair"}
    assert all(change["time"] for change in answer["record"])
    assert [(change["person"], change["date"]) for change in answer["changes"] if change["away"]] == sick

    april = tmp_path / "april.roster"
    hence.action("win.next-period")
    hence.press("Create")
    hence.see_no("^Version 2$")
    hence.action("win.save")
    hence.choose_file(april)
    hence.find("Saved as april.roster")
    hours = people_of(april)[3]["carried"]["hours"]

    cli("amend", march, "--person", "dmitri", "--day", first_duty(march, 4, 0), "--duty", "off", "-o", march)
    moved = march.rename(tmp_path / "moved.roster")
    hence = launch(april, chooses_files=True)
    hence.see("march.roster” was not found")
    hence.press("Find It…")
    hence.choose_file(moved)
    hence.see_no("was not found")
    save(hence, april)
    assert people_of(april)[3]["carried"]["hours"] < hours
    hence.action("win.year")
    hence.find("Monday 1 March 2027 to Sunday 28 March 2027")
    close(hence, "The Year So Far")
