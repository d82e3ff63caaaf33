"""Making, taking and presenting a lesson, and the course."""

import json
import re
import subprocess

import pytest
from gui.drafts import crash, read_drafts
from gui.listener import Listener
from paths import ROOT

HEART = ROOT / "puzzles/library/nonograms/heart.non"

# The first two steps fill the top row and then cross out the rest of the left column.
CORNER = "width 3\nheight 3\nrows\n3\n2\n2\ncolumns\n1\n3\n3\n"


def test_a_teacher_makes_a_lesson_and_a_student_takes_it(launch, tmp_path):
    puzzle, saved = tmp_path / "corner.non", tmp_path / "corner.lesson"
    puzzle.write_text(CORNER)
    hence = launch(puzzle, chooses_files=True)
    hence.action("win.make-lesson")
    hence.see("^This lesson has")
    hence.fill("Title", "Corners <&>")
    hence.press("Next")
    hence.see("^Row 1: The 3 takes the whole line")
    hence.press("Next")
    hence.see("^Column 1: The 1 is complete")
    hence.fill("Note", "Now look down.")
    hence.click("Stop here for the student’s turn")
    hence.key("ctrl+s")
    hence.choose_file(saved)
    hence.wait(saved.exists, "the lesson's file")
    second = json.loads(saved.read_text())["steps"][1]
    assert (second["note"], second["your_turn"], second["hence"]) == ("Now look down.", True, "r2c1=0 r3c1=0")

    hence = launch(saved, grid=False)
    hence.find("Corners <&>", "label")
    hence.press("Next")
    hence.find("Step 1 of 4")
    hence.press("Next")
    hence.see("^Look here: Column 1 has the clue 1. This step settles 2 cells")
    hence.find("Now look down.")
    hence.key("Next")  # Page Down does not get past the stop.
    hence.key("Down", "space", "Return")
    hence.see("^Your mark on r2c1 is wrong. .*olumn 1")
    hence.key("x", "Return")
    hence.find("Right so far. There is still 1 cell to mark as “empty”.")
    hence.key("h")
    hence.see("The technique is “Finished Line”.*This step settles 2 cells")
    hence.key("Down", "x", "Return")
    hence.find("That is right.")
    hence.key(*["Right"] * 8)
    hence.find("You found 1 of 1 step yourself.")
    hence.press("Back to the Beginning")
    hence.see("^This lesson has")
    hence.key("Next", "Next")
    hence.find("Your Turn")

    # A stop that was answered in rehearsal is asked again in front of the class.
    hence.press("Show Me")
    hence.see("^Column 1: The 1 is complete")
    hence.key("Prior", "F5", "space")
    hence.find("Your Turn")


def test_a_lesson_is_edited_recovered_handed_out_and_taken_by_keys(launch, desktop, cli, tmp_path, request):
    saved, sheet = tmp_path / "class.lesson", tmp_path / "sheet.pdf"
    cli("lesson", "--technique", "colour-overlap", "--output", saved)
    ear = Listener(desktop)
    request.addfinalizer(ear.close)
    hence = launch(saved, grid=False)
    ear.hear("This lesson has")
    hence.see_window("Colour Overlap")
    hence.key("ctrl+e")
    ear.tab_to("^Note", "shift+Tab")
    hence.key("Next")
    hence.type("Pack them. ")
    ear.tab_to("^Stop here")
    hence.key("space")
    hence.find("• Colour Overlap")
    stops = saved.read_text().count("your_turn") + 1
    hence.wait(
        lambda: any(text.count("your_turn") == stops for _, text in read_drafts(tmp_path)), "the draft"
    )
    crash(hence)

    hence = launch(saved, grid=False, chooses_files=True)
    hence.press("Restore")
    hence.see_window("Colour Overlap")
    hence.key("ctrl+s")
    hence.find("Saved “class.lesson”")
    first = json.loads(saved.read_text())["steps"][0]
    assert "Pack them. " in first["note"] and first["your_turn"]

    ear.tab_to("^Lesson Menu")
    hence.key("space")
    ear.tab_to("^Patterns on Colours", "Down")
    hence.key("space", "Escape")
    keys = tmp_path / ".config/glib-2.0/settings/keyfile"
    hence.wait(lambda: "patterns=true" in keys.read_text(), "the preference")
    ear.tab_to("^Hand Out", "shift+Tab")
    hence.key("space")
    ear.tab_to("^With Patterns", "Down")
    hence.key("space")
    ear.tab_to("^Worksheet as PDF", "Up")
    hence.key("Return")
    hence.choose_file(sheet)
    hence.find("Saved “sheet.pdf”")
    cli("lesson", saved, "--worksheet", "--output", plain := tmp_path / "plain.pdf")
    with_patterns, without = (
        subprocess.check_output(["pdftoppm", "-r", "30", pdf]) for pdf in (sheet, plain)
    )
    assert with_patterns != without

    hence.see_window("Colour Overlap")
    hence.key("ctrl+e", "Next")
    line, number = re.search(r"Look here: (R|C)\w+ (\d)", ear.hear("Look here")).groups()
    start = f"r{number}c1" if line == "R" else f"r1c{number}"
    assert hence.cell().name.startswith(start) and hence.cell().has("focused")
    hence.key("n")
    ear.hear("^Mark as blue")
    ear.tab_to("^Show Me")
    hence.key("space")
    ear.hear("Colour Overlap")
    assert ear.focus.name == "Next"


def test_the_course_is_presented_with_one_key_and_gives_practice(launch):
    hence = launch(HEART)
    hence.action("win.difficulty")
    hence.see("^Difficulty: ")
    hence.see(r"^Exact Fit: \d+")
    hence.action("win.course")
    hence.press("Lesson on Edge Logic")
    hence.see("^This lesson has")
    hence.press("Present")
    hence.see("^Space goes on")
    hence.key("space")
    hence.see("^Suppose that .* So r")
    hence.key("space")
    hence.find(re.compile(r"^Step 1 of \d+, move 1 of"))
    hence.see("^Suppose this: ")
    hence.key("Escape", "ctrl+w")

    hence.press("New Puzzle That Needs Gap Too Small")
    hence.see("^Practice: Gap Too Small")


@pytest.mark.long
def test_the_course_leads_on_and_ticks_off(launch):
    hence = launch(HEART)
    hence.action("win.course")
    hence.find("The Rules: not done yet")
    hence.press("Start the Course")
    hence.see_window("The Rules")
    hence.see("^A nonogram hides a picture.*\n\nThe numbers")  # The list of lessons has the first line too.
    hence.key("Next", "Next", "Next")
    hence.find("Your Turn")
    hence.key(*["space", "Right"] * 5, "Return")
    hence.find("That is right.")
    for n_pages in (1, 2, 1):
        hence.key(*["Next"] * n_pages)
        hence.press("Show Me")
        hence.see_no("^Your Turn")
    hence.key("Next")
    hence.find("You found 1 of 4 steps yourself.")
    hence.press("Next Lesson: Exact Fit")
    hence.see_window("Exact Fit")
    hence.key("ctrl+w")
    hence.find("The Rules: done")
    hence.find("Exact Fit: not done yet")


@pytest.mark.long
def test_a_locked_lesson_asks_for_the_argument_and_is_handed_in(launch, cli, tmp_path):
    saved, page = tmp_path / "class.lesson", tmp_path / "class.html"
    cli("lesson", "--technique", "contradiction", "--lock", "--output", saved)
    lesson = json.loads(saved.read_text())
    lesson["start"] += " " + lesson["steps"][0]["hence"]
    lesson["steps"] = lesson["steps"][1:2]
    saved.write_text(json.dumps(lesson))
    (case,) = lesson["steps"][0]["cases"]
    cell, value = case["suppose"].split("=")
    line = case["steps"][-1]["rules"][0]
    cli("lesson", saved, "--interactive", "--output", page)

    hence = launch(saved, grid=False, chooses_files=True)
    hence.see("^This lesson has")
    hence.key("ctrl+e", "F5", "Next")
    hence.see("One of these leads to a clash")
    hence.see_no("^(Edit|Present|Hand Out|Your note on this step)$")
    hence.press(f"{cell} is {'filled' if value == '1' else 'empty'}.")
    hence.see("What can no longer be met")
    hence.press(re.compile(f"^{'Row' if line[0] == 'r' else 'Column'} {line[1:]} has"))
    hence.see("^So it was wrong to suppose")
    hence.press("Show Me")
    hence.see_no("^Your Turn")
    hence.key(*["Next"] * (len(case["steps"]) + 2))
    hence.press("Hand In")
    hence.fill("Your name", "Ann <b>")
    hence.press("Copy Name and Code")
    hence.find("Copied")
    hence.key("ctrl+w", "ctrl+o")
    hence.choose_file(page)
    hence.find("Nothing Is Handed In Yet")
    hence.press("Paste Codes")
    hence.find("Ann <b> · Step 1 · Was shown")
    hence.press("Save as CSV…")
    hence.choose_file(table := tmp_path / "class.csv")
    hence.wait(table.exists, "the table")
    assert table.read_text().splitlines()[1] == "Ann <b>,0,Was shown"


@pytest.mark.long
def test_a_puzzle_and_its_lesson_are_handed_out_as_pages(launch, desktop, tmp_path, request):
    ear = Listener(desktop)
    request.addfinalizer(ear.close)
    hence = launch(HEART, chooses_files=True)
    hence.action("win.export")
    hence.find("Format")
    ear.tab_to("^Format")
    hence.key("space", "Down", "Down", "Down", "Return")
    hence.see_no("^Answers at the back")
    hence.press("Export…")
    hence.choose_file(played := tmp_path / "play.html")
    hence.wait(played.exists, "the page")
    assert '"type":"puzzle"' in played.read_text()

    hence.action("win.make-lesson")
    hence.see("^This lesson has")
    hence.see_window("Heart")
    ear.tab_to("^Hand Out")
    hence.key("space")
    ear.hear("^Interactive Web Page")
    hence.key("Return")
    hence.choose_file(taken := tmp_path / "take.html")
    hence.find("Saved “take.html”")
    assert '"type":"lesson"' in taken.read_text()
