"""Spreadsheets come into the window through the preview."""

import hashlib
import json
import re
import shutil

from gui.drafts import drafts_folder
from gui.puzzles import LIBRARY
from gui.spreadsheets import FEBRUARY, MESSY_WARD, write_week
from gui.test_rostering import leave_set_up


def pick(hence, name):
    """Goes down the open menu to an item, from wherever the pointer has put the focus."""

    def item():
        return next((each for each in hence.widgets() if each.name == name and "menu" in each.role), None)

    wanted = hence.wait(item, repr(name))
    hence.wait(lambda: wanted.has("focused") or hence.key("Down"), f"{name!r} to have the focus")
    hence.key("Return")


def choose(hence, name):
    """Likewise in the list of the drop-down that has the focus."""
    hence.desktop.xdotool("mousemove", 1279, 899)
    hence.key("space")
    row = hence.find(name, "label")
    while row.role != "list item":
        row = row.parent()
    hence.wait(lambda: row.has("focused") or hence.key("Down"), f"{name!r} to have the focus")
    hence.key("Return")


def can_press(hence, name):
    return hence.find(name, "button").has("sensitive")


def test_a_messy_february_becomes_a_solved_march(launch, tmp_path):
    original = shutil.copy(MESSY_WARD, tmp_path / "february.xlsx")
    hence = launch(original, grid=False, chooses_files=True, environment=FEBRUARY)
    hence.find("24 people, 2027-02-01 to 2027-02-28")
    hence.see_window("Open a Spreadsheet")
    hence.see("^[A-Z]+[0-9]+, “E/L”: ")
    assert not can_press(hence, "Open Roster")
    hence.key("Return")  # The focus is on the likeliest answer.
    hence.find("There is nothing to ask.")
    hence.see("^Chloe Evans works a night until 08:00")
    hence.press("Open Roster")
    hence.see("^“february.xlsx” was read: 24 people")

    hence.press("Working Time Report…")
    hence.see_window("Working Time Report")
    hence.click("EU Working Time Directive", "label")
    hence.see(r"rules? of working time (is|are) broken")
    hence.key("Escape")
    hence.see_no("^Working Time Report$")

    hence.press("Learn the Rules for a New Draft…")
    hence.see("^This is what the roster always or nearly always kept")
    hence.press("Draft March")
    hence.see("^Sarah Okafor (is off|works .*) on Mon 1 Mar")
    if not hence.look_for(re.compile("^Valid · ")):
        hence.action("win.stop")
    hence.see("^Valid · ")
    hence.action("win.save")
    hence.choose_file(path := tmp_path / "march.roster")
    march = json.loads(hence.wait(lambda: path.exists() and path.read_text(), "the file"))
    assert (march["start"], march["days"], len(march["people"])) == ("2027-03-01", 31, 24)
    cells = [person["cells"] for person in march["people"]]
    assert all(None not in row for row in cells)
    assert all(sum(row[day].startswith("N") for row in cells) >= 3 for day in range(31))
    assert original.read_bytes() == MESSY_WARD.read_bytes()


def test_answers_are_kept_until_a_new_code_comes(launch, tmp_path):
    first = write_week(tmp_path / "first.csv", 1, "Q")
    before = first.read_bytes()
    hence = launch(first, grid=False, chooses_files=True, environment=FEBRUARY)
    hence.see_window("Open a Spreadsheet")
    hence.press(re.compile(r"^Codes \("))
    hence.click("Q", "label")
    hence.see_window("What “Q” Means")
    hence.fill("Name", "Quiet <&>")
    hence.fill("Times", "soon\n")
    hence.see("^“soon” is not two times")
    hence.fill("Times", "10-4\t20")
    hence.press("Apply")
    hence.see("^A shift · Quiet <&> · 10:00-16:00 · Unpaid break: 20 minutes")
    hence.see_window("Open a Spreadsheet")
    hence.press("Answers")
    pick(hence, "Save the Answers…")
    hence.choose_file(tmp_path / "answers.json")
    hence.find("“answers.json” was saved.")
    hence.press("Open Roster")
    hence.see_cell(1, 3, "Ann Lee works Quiet <&>")
    hence.action("win.save")
    hence.choose_file(tmp_path / "first.roster")
    hence.find("Saved as first.roster")
    assert first.read_bytes() == before
    assert json.loads((tmp_path / "first.roster").read_text())["identity"]

    hence.open(write_week(tmp_path / "second.csv", 8, "Q"))
    hence.see("^“second.csv” was read with your answers from last time: 3 people, 2027-03-08")
    hence.see_cell(1, 3, "Ann Lee works Quiet <&> on Wed 10 Mar")
    hence.press("See How It Was Read…")
    hence.see_window("Open a Spreadsheet")
    hence.press("Cancel")
    hence.see_no("^Open a Spreadsheet$")

    hence.open(write_week(tmp_path / "third.csv", 15, "9-5"))
    hence.find("Your answers from last time have been applied.")
    hence.see_window("Open a Spreadsheet")
    hence.key("Escape")


def test_a_layout_is_corrected_by_pointer_and_keys(launch, tmp_path):
    hence = launch(write_week(tmp_path / "week.csv", 1, "L"), grid=False, environment=FEBRUARY)
    hence.find("3 people, 2027-03-01 to 2027-03-07")
    hence.see_window("Open a Spreadsheet")
    hence.click(hence.find("Spreadsheet", "grid").children()[0])
    hence.key("Down", "Right")
    hence.see("^B2, “E”: Ann Lee works .* on Mon 1 Mar")
    hence.key("ctrl+Down", "shift+space")
    pick(hence, "Left out")
    hence.find("2 people, 2027-03-01 to 2027-03-07")
    hence.see("^B4, “N”: Left out. ")
    hence.key("ctrl+z")
    hence.find("3 people, 2027-03-01 to 2027-03-07")

    hence.press("Change…")
    hence.see_window("Layout and Dates")
    hence.fill("First Date", "2027-04-05\n")
    hence.find("3 people, 2027-04-05 to 2027-04-11")

    hence.see_window("Open a Spreadsheet")
    hence.press("Change…")
    hence.see_window("Layout and Dates")
    choose(hence, "A column for each person")
    hence.press("Apply")
    hence.see("an answer.$")
    assert not can_press(hence, "Open Roster")
    hence.press("Take the Last Answer Back")
    hence.find("There is nothing to ask.")
    hence.press("Open Roster")
    hence.see_cell(3, 1, "Cy Park works N on Mon 5 Apr")


def test_a_filled_roster_is_shown_before_it_is_imported(launch, tmp_path):
    (tmp_path / "filled.csv").write_text("Name,1,2,3,4,5,6,7\nThe new one,E,E,-,-,L,-,-\nDev,-,L,L,-,-,-,E\n")
    hence = launch(LIBRARY / "rosters/small-clinic.roster", chooses_files=True)
    hence.action("win.import-filled")
    hence.choose_file(tmp_path / "filled.csv")
    hence.see_window("Import a Filled Roster")
    assert not can_press(hence, "Import")
    hence.press("Say Who It Is…")
    hence.see_window("Who “The new one” Is")
    choose(hence, "Cleo")
    hence.press("Apply")
    hence.press("Import")
    hence.find("14 cells were changed.")
    hence.see_cell(3, 5, "Cleo works Late")
    hence.action("win.undo")
    hence.see_cell(3, 5, "not marked")


def test_a_draft_of_a_table_and_a_pasted_table(launch, tmp_path):
    table = write_week(tmp_path / "week.csv", 1, "L")
    before, contents = table.read_bytes(), (LIBRARY / "rosters/small-clinic.roster").read_text()
    seconds, fraction = divmod(table.stat().st_mtime_ns, 10**9)
    drafts_folder(tmp_path).mkdir(parents=True)
    (drafts_folder(tmp_path) / "old.draft").write_text(
        f"[Hence Draft]\nversion=1\ntype=document\ntitle=Week\norigin={table}\n"
        f"stamp={seconds}.{fraction:09}/{len(before)}\nmd5={hashlib.md5(contents.encode()).hexdigest()}\n\n{contents}"
    )
    hence = launch(chooses_files=True, environment=FEBRUARY)
    hence.press("Restore “Week”")
    hence.find("• Small Clinic")
    hence.action("win.save")
    hence.choose_file(tmp_path / "week.roster")
    hence.find("Saved as week.roster")
    assert table.read_bytes() == before

    # The form's field is only a place to copy the table from.
    hence.press("Set Up…")
    hence.click("Leave and Requests", "label")
    hence.press("Paste Leave…")
    hence.fill(
        "Rows",
        "Name,1/3/27,2/3/27,3/3/27\rAnn,12-close,9-5,P\rBen,6-close,L,Q\rCy,E,E,L\r\rE = 7-3\rL = 2-10",
    )
    hence.key("ctrl+a", "ctrl+c", "Escape")
    hence.see_no("^Paste Leave$")
    leave_set_up(hence)
    hence.action("win.open-pasted")
    hence.see_window("Open a Spreadsheet")
    hence.find("3 questions need an answer.")
    hence.type("11\n")  # The focus is on the end of the first shift.
    hence.find("“6-close” is read as “18:00-23:00”.")
    hence.click("Give this answer to all 2 questions like this", "label")
    hence.press("A day off")
    hence.press("Open Roster")
    hence.find("09:00-17:00 (type 9-5)")
    hence.go_to(2, 3)
    hence.type("9-5")
    hence.see_cell(2, 3, "Ben works 09:00-17:00")
