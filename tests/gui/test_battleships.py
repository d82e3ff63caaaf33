from paths import ROOT

HARBOUR = ROOT / "puzzles/library/battleships/harbour.dzn"


def test_forced_why_step_and_solve(launch):
    hence = launch(HARBOUR)
    hence.press("Show Forced")
    hence.see_cell(5, 4, "^Forced: r5c4 is a ship cell.$")
    hence.point_at(5, 4)
    hence.see("left end at r5c3: the ship goes on to the right")
    hence.press("Step")
    hence.find("Step 1 of 1")
    hence.press("Solve")
    hence.see("^Solved")
    assert hence.read_cell(3, 2) == "r3c2 is a ship cell."
    assert hence.read_cell(3, 4) == "r3c4 is water."


def test_the_missing_ship_cells_finish_a_game(launch):
    hence = launch(HARBOUR)
    hence.drag((3, 1), (3, 3))
    hence.drag((3, 6), (4, 6))
    for cell in (1, 1), (6, 1), (5, 4):
        hence.click_cell(*cell)
    hence.see("^Solved")
