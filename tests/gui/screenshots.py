"""Retakes docs/images from the real window, by doing what the guides say. build-aux/screenshots runs it.

Each scene waits for what its picture's description promises, so it fails if a guide has gone stale."""

import re
import time

import pytest
from gui.puzzles import LIBRARY
from gui.test_rostering import export, leave_set_up
from paths import ROOT

IMAGES = ROOT / "docs/images"
SMALL, WIDE = (900, 620), (1100, 700)
STAFF = "Ada, 37.5\rBo, 37.5\rCy, 37.5\rDi, 30\rEd, 30\rFay, 22.5"


@pytest.fixture
def keep(desktop):
    def shrink(source, name):
        desktop.run("convert", source, "+dither", "-colors", 200, "-strip", f"PNG8:{IMAGES / name}")

    return shrink


@pytest.fixture
def shoot(desktop, keep, tmp_path):
    def take(hence, name, pointing=False):
        """Takes the active window once it has stopped changing."""
        if not pointing:
            desktop.xdotool("mousemove", 1279, 899)
        shot, seen = tmp_path / "shot.png", []

        def still():
            time.sleep(0.4)
            hence.sync()
            hence.screenshot(shot)
            seen.append(shot.read_bytes())
            return seen[-2:-1] == seen[-1:]

        hence.wait(still, "the window to settle")
        keep(shot, name)

    return take


def step_until(hence, first, wanted):
    """Goes straight to step `first`, and then on until the texts on the screen are as wanted."""
    hence.action("win.timer")
    hence.key(*["period"] * (first - 1))
    for count in range(first, first + 40):
        hence.key("period")
        hence.find(f"Step {count} of {count}")
        if wanted("\n".join(hence.texts())):
            return
    pytest.fail("no such step")


def solve_for(hence, seconds):
    hence.action("win.solve")
    hence.see(r"points are down to \d+")
    time.sleep(seconds)
    hence.key("Escape")
    hence.see("^Valid · Points")
    hence.see_no("^Kept the best|^Solved with points")


def test_start_page_and_a_first_puzzle(launch, shoot):
    hence = launch(size=(900, 790))
    hence.find("Harbour")
    shoot(hence, "start.png")
    hence.click("Heart", "label")
    hence.action("win.timer")  # A running clock would never let the picture settle.
    hence.drag((2, 1), (2, 5))
    hence.drag((3, 1), (3, 5))
    hence.desktop.xdotool("getactivewindow", "windowsize", *SMALL)
    hence.press("Show Forced")
    hence.see("cells are forced$")
    hence.point_at(4, 2)
    hence.find("Overlap")
    shoot(hence, "first-puzzle.png", pointing=True)


def test_a_reason(launch, shoot):
    hence = launch(LIBRARY / "nonograms/cat.non", size=(1000, 760))
    step_until(hence, 17, lambda texts: "Joining\n" in texts and "are empty" in texts)
    shoot(hence, "why.png")


def test_a_supposition(launch, shoot, cli, tmp_path):
    cli("practise", "edge-logic", "--seed", 1, "--output", puzzle := tmp_path / "edge.non")
    hence = launch(puzzle, size=SMALL)
    step_until(hence, 22, lambda texts: "Edge Logic\n" in texts and "Follow " in texts)
    moves = int(hence.see(r"^Follow (\d+) Moves$")[1])
    hence.key(*["bracketright"] * moves)
    hence.find(f"Move {moves} of {moves}")
    shoot(hence, "supposing.png")


def test_designing(launch, shoot):
    hence = launch(size=(900, 660))
    hence.click("New Nonogram")
    hence.fill("Columns", "10\t10\n")
    hence.find("Draw a Picture")
    hence.key("r")
    hence.drag((6, 1), (10, 7))
    hence.key("l")
    for line in (((5, 1), (2, 4)), ((2, 4), (5, 7)), ((8, 4), (9, 4))):
        hence.drag(*line)
    hence.key("f")
    hence.click_cell(4, 4)
    hence.find("One Solution")
    hence.key("p")
    hence.click_cell(2, 9)
    hence.click_cell(1, 10)
    hence.find("Several Solutions")
    hence.see("4 cells open")
    shoot(hence, "designing.png")
    hence.press("Make It Unique")
    hence.press("Apply")
    hence.find("One Solution")


def test_a_lesson(launch, shoot, keep, desktop, tmp_path):
    hence = launch(LIBRARY / "nonograms/umbrella.non", chooses_files=True)
    hence.action("win.make-lesson")
    hence.see("^This lesson has")
    for _ in range(20):
        hence.key("Next")
        if hence.look_for("Overlap"):
            break
    hence.find("Overlap")
    hence.fill("Note", "Slide the block to each end. Which cells does it always cover?")
    hence.click("Stop here for the student’s turn")
    shoot(hence, "lesson-editing.png")
    hence.press("Edit")
    hence.find("Show Me")
    shoot(hence, "lesson-turn.png")
    hence.press("Hand Out")
    hence.find("Worksheet as PDF…")
    hence.key("w")  # its mnemonic
    hence.choose_file(sheet := tmp_path / "sheet.pdf")
    hence.find("Saved “sheet.pdf”")
    desktop.run("pdftoppm", "-png", "-singlefile", "-r", 60, sheet, tmp_path / "sheet")
    keep(tmp_path / "sheet.png", "worksheet.png")


def test_the_workbench(launch, shoot):
    hence = launch()
    hence.click("Pattern Workbench", "label")
    hence.find("14 words of the pattern fit.")
    hence.desktop.xdotool("getactivewindow", "windowsize", *SMALL)
    hence.click("“e” at position 3: possible", button=3)
    hence.find("4 words of the pattern fit.")
    hence.click("“d” at position 2: removed by the pattern")
    hence.find("Why not “d” at position 2?")
    shoot(hence, "workbench.png")
    hence.fill("Alphabet", "ab")
    hence.fill("Pattern", "[ab]*abb")
    hence.fill("Line", ".....")
    hence.press("Subsets")
    hence.see("Subsets: 4")
    hence.key("alt+Left", "alt+Left")
    hence.see(r"out of \{0,2\}")
    shoot(hence, "workbench-subsets.png")


def test_a_workbench_stop(launch, shoot):
    hence = launch()
    hence.open(ROOT / "tests/puzzles/pattern/version-2.lesson")
    hence.press("Next")
    hence.press("“0” at position 1: possible")
    hence.press("Check")
    hence.see("^“0” stays at position 1")
    shoot(hence, "workbench-stop.png")


def test_inside_the_engine(launch, shoot):
    hence = launch(LIBRARY / "battleships/deep-water.dzn")
    hence.action("win.inside")
    hence.see("This run meets")
    hence.key("alt+Down", "alt+Right", "alt+Right", "alt+Right")
    hence.find("r4c2=empty ∨ ¬r5c2=filled")
    shoot(hence, "inside.png")


def test_setting_up_a_roster(launch, shoot):
    hence = launch()
    hence.click("New Roster", "label")
    hence.fill("Name", "Ward 7")
    hence.fill("First Day", "1 March 2027")
    hence.fill("Last Day", "31 March 2027")
    hence.fill("People", STAFF)
    shoot(hence, "roster-new.png")
    hence.press("Create")
    hence.click("Rules", "label")
    hence.press("Add Rule…")
    hence.find("Most hours")
    hence.type("forbidden\r")
    hence.fill("As an Expression", "N{2,}-[EL]")
    hence.see("^“Night.*Early or Late”$")
    shoot(hence, "roster-pattern.png")
    hence.press("Add")
    hence.see("must avoid the pattern “Night")
    leave_set_up(hence)
    solve_for(hence, 0)


def test_a_ward(launch, shoot, keep, desktop, tmp_path):
    hence = launch(LIBRARY / "rosters/ward.roster", size=WIDE, chooses_files=True)
    solve_for(hence, 6)
    shoot(hence, "roster-solved.png")

    day = next(day for day in range(9, 20) if re.search("works (Late|Night)", hence.read_cell(4, day)))
    hence.go_to(4, day)
    hence.press("Repair…")
    hence.press("Find Repairs")
    hence.find("Use This Repair")
    shoot(hence, "roster-repair.png")
    hence.press("Use This Repair")
    hence.find("Changed")

    export(hence, "win.export-chart", tmp_path / "chart.pdf")
    desktop.run("pdftoppm", "-png", "-singlefile", "-r", 72, tmp_path / "chart.pdf", tmp_path / "chart")
    keep(tmp_path / "chart.png", "roster-chart.png")


def test_a_conflict(launch, shoot):
    hence = launch(LIBRARY / "rosters/impossible.roster", size=(1000, 740))
    hence.action("win.solve")
    hence.find("Apply")
    shoot(hence, "roster-conflict.png")


def test_a_day(launch, shoot):
    hence = launch(LIBRARY / "rosters/call-centre.roster", size=(900, 680))
    solve_for(hence, 3)
    hence.action("win.side-panel")
    shoot(hence, "roster-day.png")


def test_a_cafes_week_and_one_of_its_days(launch, shoot):
    hence = launch(LIBRARY / "rosters/cafe.roster", size=WIDE)
    solve_for(hence, 15)
    hence.action("win.side-panel")
    hence.go_to(1, 97)
    hence.see(r"^Week: [\d.]+ hours, wages [\d.]+ of 2900$")
    shoot(hence, "roster-week.png")
    hence.action("win.switch-days")
    hence.see("^Day: ")
    shoot(hence, "roster-bars.png")
