"""A ward manager's work: from New Roster to a repaired roster that is handed out."""

import csv
import itertools
import json
import re

import icalendar
from paths import ROOT

CLINIC = ROOT / "puzzles/library/rosters/small-clinic.roster"
STAFF = "Ada,40,Nurses\rBo,40,Nurses\rCy,40\rDi,32\rEd <&>,32\rFay,32"


def rows_of(path):
    with path.open(encoding="utf-8-sig") as stream:
        return {name: cells for name, *cells in list(csv.reader(stream))[1:]}


def export(hence, action, path):
    hence.action(action)
    hence.choose_file(path)
    hence.see(f"saved.*{path.name}|{path.name}.*saved")


def leave_set_up(hence):
    hence.press("Done")
    hence.see_no("^Set Up the Roster$")


def keep_the_best_so_far(hence):
    hence.see(r"points are down to \d+")
    hence.action("win.stop")
    hence.see("^Valid · Points")


def saved(hence, path):
    hence.action("win.save-as")
    hence.choose_file(path)
    return json.loads(hence.wait(lambda: path.exists() and path.read_text(), "the file"))


def test_a_ward_from_nothing_to_handed_out(launch, cli, tmp_path):
    hence = launch(chooses_files=True)
    hence.click("New Roster", "label")
    hence.fill("Name", "Ward 7")
    hence.fill("First Day", "1 March 2027")
    hence.fill("Last Day", "2027-03-07")
    hence.fill("People", STAFF)
    hence.press("Create")
    hence.see("07:00–15:00")

    hence.press("Next")
    hence.find("At least 1 of the staff must work Night every day.")
    hence.click("Leave and Requests", "label")
    hence.press("Paste Leave…")
    hence.fill("Rows", "ada,2 Mar\rBo,2 Mar\rCy,2 Mar\rDi,2 Mar")
    hence.press("Add")
    hence.find("Ada is on leave on Tue 2 Mar.")
    leave_set_up(hence)

    hence.press("Solve")
    hence.find("No Roster Meets Every Rule")
    hence.see(r"Tue 2 Mar needs 3 .* 2 are free")
    hence.press("Apply")
    keep_the_best_so_far(hence)
    export(hence, "win.export-csv", tmp_path / "before.csv")
    before = rows_of(tmp_path / "before.csv")
    assert list(before) == ["Ada", "Bo", "Cy", "Di", "Ed <&>", "Fay"]

    sick = next(name for name, cells in before.items() if cells[5])
    hence.go_to(list(before).index(sick) + 1, 6)
    hence.press("Repair…")
    hence.press("Find Repairs")
    hence.find(f"Repairs while {sick} is away")
    hence.press("Use This Repair")
    hence.find("Changed")
    hence.see("^Valid · Points")

    export(hence, "win.export-workbook", tmp_path / "after.xlsx")
    cli("convert", tmp_path / "after.xlsx", tmp_path / "after.csv")
    after = rows_of(tmp_path / "after.csv")
    assert after[sick][5] == ""
    assert [cells[:5] for cells in after.values()] == [cells[:5] for cells in before.values()]

    (tmp_path / "calendars").mkdir()
    export(hence, "win.export-calendars", tmp_path / "calendars")
    events = icalendar.Calendar.from_ical((tmp_path / "calendars/Fay.ics").read_bytes()).walk("VEVENT")
    assert sum("STATUS" not in event for event in events) == sum(map(bool, after["Fay"]))


def test_renaming_keeps_the_ids_of_calendar_events(launch, cli, tmp_path):
    def event_ids(path):
        cli("convert", path, tmp_path / "out.ics")
        calendar = icalendar.Calendar.from_ical((tmp_path / "out.ics").read_bytes())
        return [event["UID"] for event in calendar.walk("VEVENT")]

    before, after = tmp_path / "before.roster", tmp_path / "after.roster"
    cli("solve", CLINIC, "--output", before)
    hence = launch(before, chooses_files=True)
    hence.press("Set Up…")
    hence.click("Name and Dates", "label")
    for old, new in itertools.pairwise([json.loads(before.read_text())["title"], "East", "West"]):
        hence.press(f"Edit “{old}”")
        hence.fill("Name", new)
        hence.press("Apply")
    hence.find("Edit “West”")
    leave_set_up(hence)
    assert saved(hence, after)["title"] == "West"
    assert event_ids(after) == event_ids(before) != []


def test_drafting_by_keyboard(launch):
    hence = launch(CLINIC)
    hence.go_to(2, 1)
    hence.type("le-")
    hence.see("^1 rule broken")
    hence.go_to(2, 2)
    hence.see("^Ben has 9 hours off between")

    hence.action("win.nearest-row")
    hence.press("Use This Row")
    hence.see("^Unfinished")

    hence.go_to(3, 1)
    hence.type("e-")
    hence.go_to(3, 1)
    hence.key("shift+Right", "ctrl+c")
    hence.go_to(4, 5)
    hence.key("ctrl+v")
    hence.see_cell(4, 5, "Dev works Early")
    hence.see_cell(4, 6, "Dev is off")
    hence.key("ctrl+k")
    hence.action("win.clear-unpinned")
    hence.see_cell(4, 6, "not marked")
    hence.see_cell(4, 5, "Dev works Early")


def test_why_chosen_and_best_effort(launch):
    hence = launch(CLINIC)
    hence.press("Solve")
    hence.see("proved that no roster has fewer")
    hence.go_to(1, 7)
    hence.action("win.why")
    hence.see("^Ann (works|is off) .*Sun 7 Mar")
    hence.press(re.compile("^Why not "))
    hence.see("^Ann on Sun 7 Mar: why not ")
    hence.see("cells? would change|no roster exists")

    hence.go_to(2, 3)
    hence.action("win.add-leave")
    hence.press("Solve")
    hence.find("Ben is on leave on Wed 3 Mar.")
    hence.press("Make a Best-Effort Roster")
    hence.find("Broken Rules")
    hence.see("^1 rule broken")


def test_rules_are_filled_in_drawn_and_kept_for_the_next_period(launch, tmp_path):
    hence = launch(CLINIC, chooses_files=True)
    hence.press("Set Up…")
    hence.press("Edit “Everyone may work at most 4 days in a row.”")
    hence.fill("How Many", "3\t")
    hence.press("Wish")
    hence.find("should")
    hence.press("Apply")
    hence.find("Everyone should work at most 3 days in a row.")

    hence.press("Add Rule…")
    hence.find("Most hours")
    hence.type("forbidden\r")
    hence.fill("As an Expression", "L(")
    hence.see("cannot be shown as chips")
    hence.press("Remove all the chips")
    hence.see_no("cannot be shown as chips")
    hence.press("Add a chip: Late")
    hence.see("^“Late”$")
    hence.press("Add a chip: Off")
    hence.see("^“Late → a day off”$")
    hence.find("✗ These fail")
    hence.press("Add")
    hence.see("must avoid the pattern “Late → a day off”")
    hence.press("Save Rule Set…")
    hence.choose_file(tmp_path / "rules.json")
    hence.see("were saved")
    hence.press(re.compile("^Remove “Everyone must avoid"))
    hence.see_no("must avoid the pattern")
    hence.press("Load Rule Set…")
    hence.choose_file(tmp_path / "rules.json")
    hence.find("1 rule was added.")
    hence.press(re.compile("^Remove “Everyone must avoid"))
    hence.see_no("must avoid the pattern")
    leave_set_up(hence)

    hence.press("Solve")
    keep_the_best_so_far(hence)
    hence.action("win.next-period")
    hence.fill("Name", "Second week")
    hence.press("Create")
    hence.press("Discard")
    hence.see("on Mon 8 Mar is not marked")
    following = saved(hence, tmp_path / "next.roster")
    assert (following["title"], following["first_title"]) == ("Second week", "Small Clinic")
    assert [len(person["history"]) for person in following["people"]] == [7] * 4
    assert {"id": "run", "kind": "most-work-run", "days": 3, "weight": 10} in following["rules"]


def test_a_day_is_staffed_to_its_demand_curve(launch):
    hence = launch()
    hence.click("New Roster", "label")
    hence.fill("Name", "Help desk")
    hence.key("Tab", "space", "End", "Up", "Return")
    hence.fill("Closes", "2pm")
    hence.fill("People", "Ada\rBo\rCy")
    hence.press("Create")
    hence.find("Add Activity…")
    hence.see_window("Set Up the Roster")
    hence.click("Cover", "label")  # Where Tab enters a list depends on GTK's version.
    hence.press(re.compile("^Edit “"))
    hence.fill("People Needed", "1 1 1 1 1 1")
    hence.key("shift+Tab", "Page_Down", "Page_Down", "Up", "shift+Page_Down", "End", "Down", "Up")
    hence.key("ctrl+Return")
    hence.see("meet a curve that peaks at 2.$")
    leave_set_up(hence)
    for column, people in (8, 1), (13, 2), (14, 1), (9, 2):
        hence.go_to(1, column)
        hence.see(f"Work: 0, with {people} missing")
    hence.press("Solve")
    keep_the_best_so_far(hence)
    hence.see("Work: [123]")


def test_a_copy_of_an_example_has_an_identity_of_its_own(launch, tmp_path):
    hence = launch(chooses_files=True)
    hence.action("win.library")
    hence.fill("Search", "Small Clinic")
    hence.see_no("^Heart$")
    hence.click(re.compile("^Small Clinic"), "label")
    hence.find("Solve", "button")
    example = json.loads(CLINIC.read_text())
    hence.action("win.save")
    chooser = hence.find("Name:", "label").top
    name = f"Small Clinic {example['start']}.roster"
    hence.see_window("Save As")
    fields = [each for each in chooser.walk() if re.search("text|entry", each.role)]
    assert name in [each.call("org.a11y.atspi.Text", "GetText", "(ii)", 0, len(name)) for each in fields]
    hence.choose_file(tmp_path / "own.roster")
    hence.find("Saved as own.roster")
    assert json.loads((tmp_path / "own.roster").read_text())["identity"] != example.get("identity")
