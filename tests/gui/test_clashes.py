"""A ward with one bad week: the reason, its sum, and the mend that moves leave. And Solve once issued."""

import json

from gui.test_roster_forms import enter
from gui.test_rostering import leave_set_up
from paths import ROOT

WARD = ROOT / "tests/cli/no-roster/ward-clash.roster"


def test_a_bad_week_is_explained_and_mended(launch):
    hence = launch(WARD)
    hence.press("Solve")
    hence.find("No Roster Meets Every Rule")
    hence.see("Wed 10 Mar needs 2 of those with the skill In charge, and only 1 is free")
    hence.see("Priya Nair has leave .* move it to start on Mon 15 Mar")
    hence.see("Call in 2 more people from the bank")
    hence.click("Check the Sum", "label")
    hence.find("Needed: 2 shifts")
    hence.find("Possible: 1 shift")
    hence.click("Check the Sum", "label")
    hence.action("win.find-conflict")
    hence.find("No Roster Meets Every Rule")
    hence.see("Call in 2 more people from the bank")
    hence.press("Apply")
    hence.see(r"^Points \d+ after")


def test_solve_asks_before_it_drafts_an_issued_roster(launch, cli, tmp_path):
    path = tmp_path / "week.roster"
    week = {
        "format": "hence-roster",
        "version": 3,
        "start": "2027-03-01",
        "days": 7,
        "shifts": [{"id": "D", "name": "Day", "start": "09:00", "end": "17:00"}],
        "people": [
            {"id": "Ann", "contract_hours": 20, "by": "solver", "cells": ["D"] * 7},
            {"id": "Bo", "contract_hours": 40, "by": "solver", "cells": [""] * 7},
        ],
        "rules": [
            {"kind": "least-cover", "people": 1, "shifts": ["D"]},
            {"kind": "ideal-cover", "people": 1, "shifts": ["D"], "weight": 5},
        ],
    }
    path.write_text(json.dumps(week))
    cli("issue", path, "--output", path)
    hence = launch(path, environment={"HENCE_TODAY": "2027-03-04"})
    hence.see("^Valid · Points 0 · 1 person far over contract$")
    hence.press("Set Up…")
    hence.click("Cover", "label")
    enter(hence, {"At least 1 of the staff must work Day every day.": 2})
    hence.see("^Changed to match: Ideally 2 of the staff")
    hence.find("Ideally 2 of the staff should work Day every day.", "label")
    leave_set_up(hence)

    hence.press("Solve")
    hence.see("A new draft keeps the days before Thu 4 Mar")
    hence.press("Draft Again")
    hence.find("Version 1 + 4 Changes")
    hence.see("^3 rules broken")
    hence.see("The cover asks for 112 hours, but after leave the contracts give only 60 hours")
