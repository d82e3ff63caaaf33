"""From last month's roster to a draft of the next, and the staff's requests for it."""

import json
from pathlib import Path

LINES = {"Ada <&>": "EE-----", "Bo Kim": "--EEEEE", "Cy Dunn": "NNN---" * 4 + "NN--", "Di Fox": "---NNN"}
ANSWERS = """Timestamp,Your name,What are you asking for?,Which dates?,Comments
2027-02-20 10:00,Bo Kim,Annual leave,3-4 March,Spain
2027-02-20 11:00,Cy,Would like to work,9 March,
2027-02-20 12:00,Di Fox,Swap,10 March,
"""


def february(path: Path) -> Path:
    people = [
        {"id": name, "cells": [code.strip("-") for code in (line * 5)[:28]]} for name, line in LINES.items()
    ]
    people[0]["note"] = "No Weds; ask <b>first</b>"
    shifts = [
        {"id": "E", "name": "Early", "start": "07:00", "end": "15:00"},
        {"id": "N", "name": "Night", "start": "22:00", "end": "07:00"},
    ]
    roster = {"format": "hence-roster", "version": 3, "title": "February 2027", "start": "2027-02-01"}
    path.write_text(json.dumps(roster | {"days": 28, "shifts": shifts, "people": people}))
    return path


def test_rules_are_learnt_and_requests_are_imported(launch, tmp_path):
    (tmp_path / "answers.csv").write_text(ANSWERS)
    hence = launch(february(tmp_path / "february.roster"), chooses_files=True)
    hence.action("win.learn-rules")
    hence.find("It was so on 27 of 28 days.")
    hence.find("Ada <&>: “No Weds; ask <b>first</b>”")
    hence.find("Ada <&> must be kept off any shift every Wednesday.")
    hence.click("1 Exception")
    hence.see("^The cover for Night on Sat 27 Feb has 0")
    hence.key("Escape")
    hence.click("Exactly 1 of the staff must work Early every day.", "label")
    hence.press("Draft March")
    hence.see("March 2027")
    hence.see_cell(2, 3, "Bo Kim works Early")  # in every best draft, whereas Ada's two days can move
    hence.find("Right-click a cell to ask why, or to mark leave.")

    hence.action("win.import-requests")
    hence.choose_file(tmp_path / "answers.csv")
    hence.see("“Cy” is not one of the roster’s people.")
    hence.press("Cy Dunn")
    hence.find("1 question needs an answer.")  # until then the buttons are the last reading's
    hence.press("A wish not to work")
    hence.find("Which shift is “Swap” about?")
    hence.press("The whole day")
    hence.find("Di Fox would like to be off on Wed 10 Mar.")
    hence.find("Cy Dunn would like to work any shift on Tue 9 Mar.")
    hence.press("Import")
    hence.find("3 requests were added.")

    hence.action("win.set-up")
    hence.click("Cover", "label")
    hence.see("^Ideally 1 of the staff should work Night")
    hence.see_no("^Exactly 1 of the staff must work Early")
