"""Making and playing puzzles with their own rules."""

import json

import pytest
from gui.test_roster_forms import choose
from paths import ROOT

EXAMPLES = ROOT / "puzzles/library/own-rules"


def add_rule(hence, expression):
    hence.see_window("New Rule")
    hence.type(expression + "\n")
    hence.see_no("^In Your Own Words$")


def start_from_nothing(hence, side, values):
    hence.click("New Logic Puzzle")
    hence.see_window("New Logic Puzzle")
    hence.fill("Columns", str(side))
    hence.fill("Rows", str(side))
    hence.fill("Values", values)
    hence.key("Return")
    hence.find("Set the Rules")


def test_making_a_regex_crossword_from_nothing(launch, tmp_path):
    hence = launch(chooses_files=True)
    start_from_nothing(hence, 2, "EHLP")
    hence.go_to(1, 1)
    hence.key("Return")
    hence.see_window("New Rule")
    hence.press("Add a chip: H")
    hence.find("In row 1, the cells match “H”.")
    hence.find("No way to fill in 2 cells meets it.")
    hence.press("Add a chip: Anything")
    hence.find("In row 1, the cells match “H.”.")
    hence.fill("In Your Own Words", "It begins with <H> & no other")
    hence.key("Return")
    hence.find("The rules leave 3 cells open.")

    hence.press("Add a Rule…")  # It goes on to the next line.
    hence.see_window("New Rule")
    hence.type("[LX]+")
    hence.find("At character 3 of the pattern: “X” is not in the alphabet.")
    hence.fill("As an Expression", "[LP]+")
    hence.key("Return")
    hence.see_no("^In Your Own Words$")  # The form shows the same sentence until it closes.
    hence.find("In row 2, the cells match “[LP]+”.")
    hence.press("Add a Rule…")
    add_rule(hence, "[^H]L")
    hence.find("No Solution")
    hence.see(r"(?s)These cannot all hold:.*In row 1: It begins with <H> & no other\..*column 1")
    hence.key("ctrl+z")
    hence.find("Several Solutions")
    for expression in "[^E]L", "EP|PE":
        hence.press("Add a Rule…")
        add_rule(hence, expression)
    hence.find("One Solution")
    hence.find("It can be solved without supposing.")
    hence.see_cell(2, 2, "^In pencil: r2c2 is P.$")

    saved = tmp_path / "help.puzzle"
    hence.action("win.save")
    hence.choose_file(saved)
    hence.wait(saved.exists, "the file")
    assert [(rule["cells"], rule["pattern"]) for rule in json.loads(saved.read_text())["rules"]] == [
        ("r1", "H."),
        ("r2", "[LP]+"),
        ("c1", "[^E]L"),
        ("c2", "EP|PE"),
    ]

    hence.action("win.mode", "solve")
    hence.go_to(1, 1)
    hence.key("h", "Right", "e", "Down", "p", "Left")
    hence.see_cell(2, 2, "^r2c2 is P.$")
    hence.go_to(2, 1)
    hence.key("l")
    hence.see("^Solved")


@pytest.mark.long
def test_regions_counts_and_givens(launch):
    hence = launch()
    start_from_nothing(hence, 3, "1, 2, 3")
    hence.press("Add a Rule…")
    hence.see_window("New Rule")
    choose(hence, "Where", 2)
    choose(hence, "The Cells", 3)
    hence.find("In each row and each column, all cells differ.")
    hence.press("Add")
    hence.find("The rules leave 9 cells open.")

    hence.press("Draw a Region")
    hence.drag((1, 1), (2, 2))
    hence.see("^A region does nothing until")
    hence.press("Add a Rule…")  # It begins with the regions.
    hence.see_window("New Rule")
    choose(hence, "The Cells", 2)
    hence.fill("At Least", "2")
    hence.key("Return")
    hence.find("In each region, exactly 2 cells are 1.")
    hence.find("The rules leave 6 cells open.")  # The region bends, so its ends are 1.
    hence.see_no("^A region does nothing until")

    hence.go_to(1, 2)
    hence.key("3")
    hence.find("One Solution")
    hence.key("3")
    hence.press("Add Givens to Make It Unique")
    hence.find("One Solution")

    hence.press("Title, Size and Values…")
    hence.see_window("Title, Size and Values")
    hence.fill("Values", "2, 3")
    hence.key("Return")
    hence.see("^Change or remove this rule first: In each region, exactly 2 cells are 1.")
    hence.fill("Values", "one, 2, 3")
    hence.key("Return")
    hence.find("In each region, exactly 2 cells are one.")


@pytest.mark.long
def test_playing_a_sudoku_and_coming_back_to_it(launch):
    puzzle = EXAMPLES / "sudoku-small.puzzle"
    hence = launch(puzzle)
    hence.go_to(1, 3)
    hence.key("1")
    hence.see_cell(1, 3, "r1c3 is 4.$")  # A given stays.
    hence.go_to(1, 1)
    hence.key("p", "1", "3", "p")
    hence.see_cell(1, 1, "^In pencil: r1c1 is 1 or 3.$")
    hence.go_to(2, 2)
    hence.key("1", "x")
    hence.see_cell(2, 2, "^r2c2 is not marked.$")
    hence.key("4")
    hence.press("Step")
    hence.find("The Only Place")
    hence = launch(puzzle)
    hence.see_cell(2, 2, "^r2c2 is 4.$")
    hence.see_cell(1, 1, "r1c1 is ")
    hence.press("Solve")
    hence.see("^Solved")


@pytest.mark.long
def test_generating_from_a_template(launch):
    hence = launch()
    hence.action("win.start", "New Logic Puzzle")
    hence.see_window("New Logic Puzzle")
    hence.click("My Own")
    hence.find("Thermometers")
    hence.key("Home", "Down", "Down", "Down", "Return")
    hence.find("6×6")
    hence.press("Create")
    hence.see("^Star Battle")
    hence.action("win.mode", "design")
    hence.find("One Solution")
    hence.find("Stars never touch, not even at a corner.")
