"""Opening, saving and exporting, with nothing lost on the way."""

from gui.puzzles import see_picture, write_nonogram


def test_bad_files_and_unsaved_changes_lose_nothing(launch, tmp_path):
    puzzle = write_nonogram(tmp_path / "ell.non", "#. ##", title="<b>Ell</b> & co")
    hence = launch(puzzle)
    hence.find("<b>Ell</b> & co")
    hence.click_cell(2, 2)
    (tmp_path / "bad.non").write_text("width 2\nheight 2\nrows\n1\n1;;x\ncolumns\n1\n1\n")
    hence.open(tmp_path / "bad.non")
    hence.see(r"bad\.non:5: ")
    hence.press("Close")
    hence.see_no("Could Not Open")
    see_picture(hence, ".. .#")

    hence.action("win.mode", "design")
    hence.find("One Solution")
    hence.click_cell(1, 2)
    hence.find("• <b>Ell</b> & co")
    hence.action("win.back")
    hence.press("Cancel")
    hence.see_no("Save Changes")
    see_picture(hence, "## ##")

    puzzle.write_text(puzzle.read_text() + 'by "Another program"\n')
    hence.action("win.back")
    hence.press("Save")
    hence.press("Replace")
    hence.find("Recent Files")
    assert 'goal "1111"' in puzzle.read_text()
    hence.scroll_into_view("ell.non")
    hence.click("ell.non")
    hence.see("Row 1 has the clue 2")


def test_saving_as_and_exporting(launch, desktop, tmp_path):
    hence = launch(write_nonogram(tmp_path / "ell.non", "#. ##", title="Ell"), chooses_files=True)
    hence.key("ctrl+shift+s")
    hence.choose_file(tmp_path / "ell.cwd")
    hence.find("This Format Cannot Hold Everything")
    assert not (tmp_path / "ell.cwd").exists()
    hence.press("Save Anyway")
    hence.find("Saved as ell.cwd")
    assert (tmp_path / "ell.cwd").read_text().split() == ["2", "2", "1", "2", "2", "1"]

    hence.action("win.export")
    hence.press("Export…")
    hence.choose_file(tmp_path / "ell.pdf")
    hence.find("Exported as ell.pdf")
    assert "Ell" in desktop.run("pdftotext", tmp_path / "ell.pdf", "-")


def test_pasting_a_game_id_and_choosing_a_spelling(launch, tmp_path):
    hence = launch()
    hence.action("win.library")
    hence.scroll_to("^Lighthouse$")
    hence.fill("Search", "2x2:2/1/1/2")
    hence.find("Nothing Found")
    hence.key("ctrl+a", "ctrl+c", "ctrl+shift+v")
    hence.action("win.solve")
    see_picture(hence, "#x ##")

    path = tmp_path / "pack.non"
    path.write_text(
        "====\n".join(f'title "{t}"\nwidth 1\nheight 1\ngoal "1"\n' for t in ("Węgry", "B")), "cp1250"
    )
    hence.open(path)
    hence.find("Wêgry (CP1252)")
    hence.click("Węgry (CP1250)")
    hence.press("Open")
    hence.find("Węgry")
