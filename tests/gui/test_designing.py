"""Drawing, mending, typing clues, importing and generating."""

from gui.puzzles import read_picture, see_picture


def test_drawing_an_ambiguous_picture_and_mending_it(launch):
    hence = launch()
    hence.click("New Nonogram")
    hence.see_window("New Nonogram")
    hence.type("5\t4\n")
    hence.find("Draw a Picture")
    hence.drag((1, 1), (1, 5))
    hence.find("One Solution")
    hence.see("Row 1 has the clue 5")
    hence.see("^Easy")

    hence.click_cell(3, 4)
    hence.click_cell(4, 5)
    hence.find("The clues leave 4 cells open. They are hatched.")
    hence.press("Show Another Solution")
    see_picture(hence, "##### xxxxx xxxx# xxx#x")
    hence.press("Make It Unique")
    hence.find("Change 1 cell")
    hence.press("Apply")
    hence.find("One Solution")
    mended = read_picture(hence, 4, 5)
    assert sum(a != b for a, b in zip(mended, "##### xxxxx xxx#x xxxx#", strict=True)) == 1

    hence.key(*["ctrl+z"] * 3)
    see_picture(hence, "##### xxxxx xxxxx xxxxx")
    hence.go_to(2, 3)
    hence.key("r", "space", "Down", "Down", "Right", "Right", "space")
    see_picture(hence, "##### xx### xx#x# xx###")
    hence.action("win.flip-across")
    hence.key("f")
    hence.click_cell(3, 2)
    hence.key("m")
    hence.drag((2, 1), (4, 3))
    hence.drag((3, 2), (3, 3))
    see_picture(hence, "##### x###x x###x x###x")


def test_typing_clues_with_a_slip(launch):
    hence = launch()
    hence.action("win.start", "Type In Clues")
    hence.fill("Rows, from the top", "3\n1\n1 x")
    hence.fill("Columns, from the left", "3\n1\n1 1")
    hence.see("^Row 3: ")
    hence.fill("Rows, from the top", "3\n1\n2")
    hence.find("The grid will be 3×3.")
    hence.key("Escape")
    hence.see_window("Discard the Clues?")
    hence.key("Escape")
    hence.see_window("Type the Clues")
    hence.press("Done")
    hence.find("No Solution")
    hence.see("(?i)row 3")

    hence.go_to(3, 1)
    hence.key("Return")
    hence.find("Clue of row 3")
    hence.type("1 1\n")
    hence.find("One Solution")
    see_picture(hence, "### #xx #x#")

    hence.action("win.start", "Type In Clues")
    hence.see_window("Type the Clues")
    hence.type("2\t1\n0")
    hence.find("The grid will be 2×1. The rows add up to 2, but the columns to 1.")
    hence.key("BackSpace", "1", "Tab", "space")
    hence.press("Done")
    hence.press("Discard")
    hence.find("2×1 · Nonogram")
    hence.cursor = None
    see_picture(hence, "..")


def test_importing_a_picture_and_generating(launch, desktop, tmp_path):
    shapes = ("-fill", "black", "-draw", "rectangle 0,0 19,59", "-draw", "rectangle 0,40 79,59")
    desktop.run("convert", "-size", "80x60", "xc:white", *shapes, tmp_path / "ell.png")
    hence = launch(tmp_path / "ell.png", grid=False)
    hence.see("The picture is 25×19")
    hence.fill("Longer side", "4\t")
    hence.find("The picture is 4×3, and 50% of it is filled.")
    hence.press("Import")
    hence.find("One Solution")
    see_picture(hence, "#xxx #xxx ####")

    hence.action("win.start", "Generate a Nonogram")
    hence.fill("Columns", "6")
    hence.fill("Rows", "7")
    hence.fill("Seed", "1\n")
    hence.press("Discard")
    hence.find("6×7 · Easy")
    hence.action("win.solve")
    hence.find("Solved: this is the only solution")
