"""Making, taking and presenting a lesson, and the course."""

import json
import re

from paths import ROOT

HEART = ROOT / "puzzles/library/nonograms/heart.non"

# The first two steps fill the top row and then the left column.
CORNER = "width 3\nheight 3\nrows\n3\n1\n1\ncolumns\n3\n1\n1\n"


def test_a_teacher_makes_a_lesson_and_a_student_takes_it(launch, tmp_path):
    puzzle, saved = tmp_path / "corner.non", tmp_path / "corner.lesson"
    puzzle.write_text(CORNER)
    hence = launch(puzzle, chooses_files=True)
    hence.action("win.make-lesson")
    hence.see("^This lesson has")
    hence.fill("Title", "Corners <&>")
    hence.press("Next")
    hence.see("^Row 1 has 3 cells and the clue 3")
    hence.press("Next")
    hence.see("^Column 1 has 3 cells")
    hence.fill("Note", "Now look down.")
    hence.click("Stop here for the student’s turn")
    hence.key("ctrl+s")
    hence.choose_file(saved)
    hence.wait(saved.exists, "the lesson's file")
    second = json.loads(saved.read_text())["steps"][1]
    assert (second["note"], second["your_turn"], second["hence"]) == ("Now look down.", True, "r2c1=1 r3c1=1")

    hence = launch(saved, grid=False)
    hence.find("Corners <&>", "label")
    hence.press("Next")
    hence.find("Step 1 of 4")
    hence.press("Next")
    hence.see("^Look here: Column 1 has the clue 3. This step settles 2 cells")
    hence.find("Now look down.")
    hence.key("Next")  # Page Down does not get past the stop.
    hence.key("Down", "x", "Return")
    hence.find("Your mark on r2c1 is wrong. Look again.")
    hence.key("space", "Return")
    hence.find("There is 1 cell still to find.")
    hence.press("Hint")
    hence.see("The technique is “Exact Fit”")
    hence.key("Down", "space", "Return")
    hence.find("That is right.")
    hence.key(*["Right"] * 8)
    hence.find("You found 1 of 1 step yourself.")


def test_the_course_is_presented_with_one_key_and_gives_practice(launch):
    hence = launch(HEART)
    hence.action("win.difficulty")
    hence.see("^Difficulty: ")
    hence.see(r"^Overlap: \d+")
    hence.action("win.course")
    hence.press("Lesson on Edge Logic")
    hence.see("^This lesson has")
    hence.press("Present")
    hence.see("^Space goes on")
    hence.key("space")
    hence.see("^Suppose that .* So the supposition was wrong")
    hence.key("space")
    hence.find(re.compile(r"^Step 1 of \d+, move 1 of"))
    hence.see("^Suppose this: ")
    hence.key("Escape", "ctrl+w")

    hence.press("New Puzzle That Needs Gap Too Small")
    hence.see("^Practice: Gap Too Small")
