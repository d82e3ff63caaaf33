"""Marking by pointer and keys, playing to the end, and progress that is kept."""

from gui.puzzles import see_picture, write_nonogram

CUP = "#..# #..# #### .##."


def test_strokes_keys_and_checkpoints(launch, tmp_path):
    hence = launch(write_nonogram(tmp_path / "cup.non", CUP))
    hence.click_cell(3, 3, button=3)
    hence.drag((3, 1), (4, 4))
    see_picture(hence, ".... .... ##x# ....")
    hence.drag((3, 4), (3, 2))
    see_picture(hence, ".... .... #.x. ....")
    hence.key("ctrl+z")
    see_picture(hence, ".... .... ##x# ....")
    hence.key("ctrl+shift+z", "c")
    hence.find("Checkpoint 1 is set")

    hence.go_to(1, 1)
    hence.key("space", "shift+Down", "Right", "x", "p", "Up", "space", "p")
    see_picture(hence, "#?.. #x.. #.x. ....")
    assert hence.read_cell(1, 2) == "In pencil: r1c2 is filled."
    hence.key("shift+c")
    see_picture(hence, ".... .... #.x. ....")

    hence.action("win.finish-lines")
    hence.drag((4, 2), (4, 3))
    see_picture(hence, ".... .... #.x. x##x")


def test_playing_to_the_end_over_two_sittings(launch, tmp_path):
    puzzle = write_nonogram(tmp_path / "cup.non", CUP)
    hence = launch(puzzle)
    hence.drag((1, 1), (3, 1))
    hence.drag((1, 4), (3, 4))
    hence.find("Step 2 of 2")

    hence = launch(puzzle)
    see_picture(hence, "#..# #..# #..# ....")
    hence.click_cell(1, 2)
    hence.key("ctrl+z", "ctrl+z")  # Undo stops at where the last sitting ended.
    see_picture(hence, "#..# #..# #..# ....")
    hence.press("Show Forced")
    hence.drag((3, 2), (3, 3))
    hence.see("cells are forced$")
    hence.drag((4, 2), (4, 3))
    hence.see(r"^Solved in \d+:\d\d$")
    hence.see_no("forced")
    hence.press("Next Puzzle")
    hence.find("Heart – Hence")

    (tmp_path / "folder").mkdir()
    puzzle.rename(tmp_path / "folder/cup.non")
    write_nonogram(tmp_path / "folder/dot.non", "#.. ... ...", title="Dot")
    hence.open(tmp_path / "folder")
    hence.find("4×4 · Nonogram · Solved")
    hence.find("3×3 · Nonogram")
    hence.type("dot\n")
    hence.find("Dot – Hence")
    hence.click_cell(1, 1)
    hence.desktop.xdotool("mousemove", 1279, 899)  # Away from the cards' tooltips.
    hence.press("Next Puzzle")  # With none left, it offers the library.
    hence.find("Hourglass")

    # The clues are the judge, not the picture in the file.
    two = write_nonogram(tmp_path / "two.non", "#. .#", title="Two")
    two.write_text(two.read_text() + 'goal "1001"\n')
    hence.open(two)
    hence.find("Two")
    hence.click_cell(1, 2)
    hence.click_cell(2, 1)
    hence.see("^Solved in")


def test_a_big_grid_is_zoomed_and_panned(launch, tmp_path):
    picture = " ".join("".join("#."[(r // 9 + c // 13) % 2] for c in range(100)) for r in range(100))
    hence = launch(write_nonogram(tmp_path / "big.non", picture))
    hence.point_at(20, 20)
    fitted = hence.cell().extents()[2]
    hence.desktop.xdotool("keydown", "ctrl", "click", "--repeat", 8, "--delay", 5, 4, "keyup", "ctrl")
    hence.wait(lambda: hence.cell().extents()[2] > 2 * fitted, "larger cells")

    x, y = hence.centre(hence.cell())
    hence.desktop.xdotool("mousemove", x, y, "mousedown", 2, "mousemove", x - 60, y - 40, "mouseup", 2)
    hence.wait(lambda: hence.centre(hence.cell()) == (x - 60, y - 40), "the grid to follow the pointer")
    hence.click_cell(100, 100)
    hence.see_cell(100, 100, "is filled")
    hence.key("ctrl+0")
    hence.wait(lambda: hence.cell().extents()[2] < fitted / 2, "the whole puzzle to fit")
