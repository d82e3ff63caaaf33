"""The main job on both kinds: open, show forced, ask why, step and solve; and the other questions."""

from gui.puzzles import LIBRARY, see_picture, write_nonogram
from gui.test_rostering import leave_set_up

HOOK = "####. #.... ###.. ..#.. .##.#"
NEEDS_SUPPOSING = "##.... .##... ..##.. ...##. ....## #....#"


def test_main_job_on_a_nonogram(launch, tmp_path):
    hence = launch()
    hence.open(write_nonogram(tmp_path / "hook.non", HOOK))
    hence.press("Show Forced")
    hence.see(r"^\d+ cells are forced$")
    hence.see_cell(1, 4, "^Forced: r1c4 is filled.$")
    assert hence.read_cell(1, 1) == "r1c1 is not marked."

    hence.point_at(1, 4)
    hence.find("r1c4 is filled.", "label")
    hence.find("Overlap")
    hence.see("^Row 1: The 4 must lie within cells 1 to 5")
    hence.press("As a Clause")
    hence.see("r1c4=filled")
    hence.press("Show on the Rule’s Graph")
    hence.see("Each path from left to right")
    hence.wait(lambda: "Graph" in hence.active_title(), "the graph")
    hence.key("Escape")
    hence.see_no("Each path")

    hence.press("Step")
    hence.find("Step 1 of 1")
    hence.key("period", "period")
    hence.find("Step 3 of 3")
    hence.press("Step Back")
    hence.find("Step 2 of 3")
    hence.press("Solve")
    hence.find("Solved: no other solution has your marks")
    see_picture(hence, HOOK.replace(".", "x"))

    hence.go_to(4, 5)
    hence.key("question")
    hence.find("r4c5 is empty.", "label")
    fact = hence.see(r"^(r\dc\d is \w+\.) Why\?$")
    hence.click(fact[0])
    hence.press("Back to the Last Reason")
    hence.see_no("Back to the Last Reason")
    hence.find(fact[0])


def test_main_job_on_a_roster(launch):
    hence = launch(LIBRARY / "rosters/small-clinic.roster")
    hence.action("win.show-steps")
    hence.press("Show Forced")
    hence.see_cell(2, 3, "^Forced: Ben works Late on Wed 3 Mar.$")

    hence.point_at(2, 3)
    hence.find("Ben works Late on Wed 3 Mar.", "label")
    hence.press("As a Clause")
    hence.see("∨")
    hence.click(hence.see(r"^Ann .* Wed 3 Mar\. Why\?$")[0])
    hence.find("Back to the Last Reason")
    hence.see("Ann is on leave")

    hence.press("Step")
    hence.find("Step 1 of 1")
    hence.press("Solve")
    hence.find("Step 2 of 2")
    assert hence.read_cell(2, 3) == "Ben works Late on Wed 3 Mar."
    assert "not marked" not in hence.read_cell(1, 7)


def test_hints_and_finding_a_mistake(launch, tmp_path):
    hence = launch(write_nonogram(tmp_path / "hook.non", HOOK))
    for stage in (1, 2, 3):
        hence.key("h")
        hence.find(f"Hint {stage} of 3")
        assert bool(hence.look_for("Because")) == (stage == 3)
    hence.find("No steps yet")

    hence.drag((1, 2), (1, 4))
    hence.key("ctrl+m")
    hence.find("No Mistake So Far")
    hence.click_cell(4, 5)
    hence.click_cell(3, 3)
    hence.click_cell(5, 1)
    hence.find("Step 4 of 4")
    hence.key("h")
    hence.find("A Mark Is Wrong")
    hence.key("Escape")
    hence.see_no("^No solution has all")
    hence.action("win.solve")
    hence.find("No solution has all of these marks.")
    hence.press("Where Did I Go Wrong?")
    hence.find("Here Is the Mistake")
    hence.see(r"^Step \d made the first mark that no solution has: r4c5 is filled")
    hence.see("1 other mark is wrong too")
    hence.find("Step 4 of 4")
    hence.press("Remove 2 Wrong Marks")
    see_picture(hence, ".###. ..... ..#.. ..... .....")

    hence.go_to(1, 3)
    hence.action("win.why-not", 0)
    hence.find("r1c3 is filled.", "label")

    # A game that is taken up again has no moves, but its wrong marks are found all the same.
    hence.click_cell(4, 5)
    hence.find("Step 6 of 6")
    hence.open(tmp_path / "hook.non")
    hence.see_no("^Step 6 of 6$")
    hence.key("ctrl+m")
    hence.press("Remove This Mark")
    see_picture(hence, ".###. ..... ..#.. ..... .....")


def test_a_count_is_told_with_its_shading(launch, tmp_path):
    rows = ["3", *["1", "3,1"] * 4, "1", "1"]
    lines = ["width 11", "height 11", "rows", *rows, "columns", *(clue[::-1] for clue in reversed(rows))]
    (path := tmp_path / "domino.non").write_text("\n".join(lines) + "\n")
    hence = launch(path)
    hence.key("h")
    hence.see("Look at the shaded cells.$")
    hence.key("period")
    hence.see("at least 4 × 1 = 4 of them")
    hence.see_cell(4, 1, "is empty")


def test_suppositions_and_verdicts(launch, tmp_path):
    hence = launch(write_nonogram(tmp_path / "stairs.non", NEEDS_SUPPOSING))
    hence.key("period")
    moves = int(hence.see(r"^Follow (\d+) Moves$")[1])
    hence.key("bracketright")
    hence.find(f"Move 1 of {moves}")
    hence.find("Suppose")
    hence.key(*["bracketright"] * (moves - 1))
    hence.find(f"Move {moves} of {moves}")
    hence.find("Because")

    hence.open(write_nonogram(tmp_path / "two.non", "#. .#", title="Two"))
    hence.find("Two")
    hence.action("win.solve")
    hence.see("more than one solution. These two differ in 4 hatched cells")
    first = hence.read_cell(1, 1)
    hence.press("Solution 2")
    hence.wait(lambda: hence.read_cell(1, 1) != first, "the other solution")

    (tmp_path / "none.non").write_text('title "None"\nwidth 2\nheight 2\nrows\n2\n0\ncolumns\n2\n0\n')
    hence.open(tmp_path / "none.non")
    hence.find("None")
    hence.action("win.solve")
    hence.find("The rules cannot all be met.")
    hence.press("Show Why")
    hence.find("Because")


def test_why_during_a_solve_is_about_the_draft_on_show(launch):
    hence = launch(LIBRARY / "rosters/ward.roster")
    hence.action("win.show-steps")
    hence.go_to(2, 10)
    hence.action("win.solve")
    hence.see(r"^Points \d+ after")
    hence.action("win.why")
    hence.see("^Bruno.* (works|is off) ")
    hence.find("Step 1 of 1")


def test_a_mistake_from_before_a_change_of_rules_keeps_the_present_rules(launch):
    hence = launch(LIBRARY / "rosters/small-clinic.roster")
    hence.action("win.show-steps")
    hence.go_to(1, 3)
    hence.key("e")
    hence.action("win.set-up")
    hence.click("Rules", "label")
    hence.press("Remove “Everyone may work at most 4 days in a row.”")
    hence.find("The rule was removed.")
    leave_set_up(hence)
    hence.action("win.mistake")
    hence.find("Here Is the Mistake")
    hence.see("^Ann is on leave on Wed 3 Mar")
    hence.find("Step 2 of 2")
