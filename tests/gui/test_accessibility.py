"""Each user's main job by keys and by ear, and every screen on a small display with large text."""

import gettext
import re
import tempfile
from contextlib import suppress
from pathlib import Path

import pytest
from gi.repository import GLib
from gui.desktop import Desktop
from gui.drafts import crash, wait_for_draft
from gui.driver import GTK
from gui.listener import Listener
from gui.puzzles import LIBRARY, write_nonogram
from gui.screens import TOURS
from gui.spreadsheets import MESSY_WARD
from locales import in_locale
from paths import BUILD

WIDTH, HEIGHT = 800, 600
CONTROL = re.compile("button|check|entry|^text|combo|slider|switch|tab$|list item|cell")
TABBED = {"start", "why", "roster", "lesson", "workbench", "inside", "preview"}


@pytest.fixture(scope="module")
def desktop():
    with tempfile.TemporaryDirectory(prefix="hence-") as folder:
        desktop = Desktop(Path(folder), f"{WIDTH}x{HEIGHT}")
        yield desktop
        desktop.close()


@pytest.fixture
def ear(desktop):
    listener = Listener(desktop)
    yield listener
    listener.close()


def is_combo_rows_value(widget):
    """The newest libadwaita shows it as a list of one nameless item, which calls itself focusable
    but never takes the focus. No program can reach it to name it."""
    if GTK < (4, 12) or widget.role != "list item":
        return False
    while widget.role not in ("combo box", "window", "frame", "dialog", "application"):
        widget = widget.parent()
    return widget.role == "combo box"


def fault_in(widget):
    if re.match("(Gtk|Adw|Hence)[A-Z]", widget.name):
        return f"a {widget.name}"
    with suppress(GLib.Error):  # It may have gone, as a toast does.
        if widget.name != widget.name.strip() and CONTROL.search(widget.role):
            return f"a stray space in {widget.name!r}"
        if not widget.name and widget.has("focusable") and CONTROL.search(widget.role):
            return None if is_combo_rows_value(widget) else f"a {widget.role} without a name"
    return None


def tab_round(ear):
    """Tab must come back to where it began, by stops that all have names."""
    first, stops = ear.move_focus("Tab"), []
    while not stops or stops[-1].path != first.path:
        stops.append(ear.move_focus("Tab"))
        assert len(stops) < 80, f"Tab goes round without {first.name!r}: {[stop.name for stop in stops]}"
    return stops


@pytest.mark.parametrize("tour", TOURS, ids=lambda tour: tour.__name__)
def test_every_screen_fits_and_names_its_controls(launch, ear, tmp_path, tour):
    (tmp_path / "resources").write_text("Xft.dpi: 120\n")
    large = {"XENVIRONMENT": str(tmp_path / "resources"), "ADW_DEBUG_HIGH_CONTRAST": "1"}
    faults = []
    for hence, screen in tour(lambda file=None: launch(file, (WIDTH, HEIGHT), environment=large)):
        window = hence.windows()[-1]
        hence.centre(window)
        *_, width, height = window.extents()
        if width > WIDTH or height > HEIGHT:
            faults.append(f"{screen} is {width}×{height}")
        faults += [f"{screen} has {fault}" for widget in window.walk() if (fault := fault_in(widget))]
        if screen in TABBED:
            hence.see_no("^Solved at")  # A toast would take a stop away with it.
            hence.see_window(window.property("Name"))
            hence.sync()
            faults += [f"{screen} stops at a {stop.role}" for stop in tab_round(ear) if not stop.name]
    assert faults == []


@pytest.mark.parametrize("locale", ["de_DE", "es_ES", "fr_FR"])
def test_the_main_screens_fit_in_each_language(launch, locale):
    _ = gettext.translation("hence", BUILD / "po", [locale[:2]]).gettext
    faults = []

    def look(screen, text):
        hence.find(_(text))
        *_corner, width, height = hence.windows()[-1].extents()
        faults.extend([f"{screen} is {width}×{height}"] * (width > WIDTH or height > HEIGHT))

    def start(file=None):
        return launch(file, (WIDTH, HEIGHT), grid=False, environment=in_locale(locale, locale[:2]))

    hence = start()
    look("start", "New Roster")
    hence.open(MESSY_WARD)
    look("preview", "Row Holds")
    hence.press(_("_Cancel").replace("_", ""))
    hence = start(LIBRARY / "nonograms/toadstool.non")
    hence.action("win.step")
    look("why", "Grid")
    hence.action("win.mode", "design")
    look("design", "One Solution")
    hence.action("win.workbench")
    look("workbench", "Draw Other Words")
    hence = start(LIBRARY / "rosters/small-clinic.roster")
    look("roster", "Grid")
    hence.action("win.set-up")
    look("rules", "Add Rule…")
    hence.press(_("Done"))
    assert faults == []


def test_a_solver_walks_the_grid_asks_why_and_finishes(launch, ear, tmp_path):
    hence = launch(write_nonogram(tmp_path / "tee.non", "### .#. .#."), (WIDTH, HEIGHT))
    ear.hear("^r1c1 is not marked.*Row 1 has the clue 3.*Column 1 has the clue 1")
    hence.key("Right")
    assert "Row 1" not in ear.hear("^r1c2 is not marked.*Column 2 has the clue 3")
    hence.key("Down")
    assert "Column 2" not in ear.hear("^r2c2 is not marked.*Row 2 has the clue 1")
    hence.key("question")
    ear.hear("r2c2 is filled.*Column 2: The 3 takes the whole line, so cell 2 is filled")
    hence.key("ctrl+j")
    ear.hear("^r2c2 is not marked.*The conclusion: r2c2 is filled")
    assert ear.move_focus("F6").name == "Put the Reason Away"
    ear.tab_to("^Column 2 has the clue 3")
    hence.key("Escape", "Down", "space")
    ear.hear("^r3c2 is filled.*Row 3 has the clue 1. It is done")
    hence.key("ctrl+u")
    ear.hear("^1 undecided, 1 filled,? and 1 undecided")
    hence.key("n")
    ear.hear("^Mark as empty")
    hence.key("shift+n", "Up", "space", "Up", "space", "Home", "space", "End", "space")
    ear.hear("Solved in")
    hence.key("ctrl+question")
    hence.see("^Go to the next highlighted cell: Ctrl")


def test_a_picture_is_imported_and_restored_after_a_crash(launch, desktop, ear, tmp_path):
    desktop.run("convert", "-size", "80x60", "xc:white", "-draw", "rectangle 0,0 19,59", tmp_path / "bar.png")
    hence = launch(tmp_path / "bar.png", (WIDTH, HEIGHT), grid=False)
    hence.see("^The picture is 25×19")
    hence.see_window("Import a Picture")
    assert [fault for widget in hence.windows()[-1].walk() if (fault := fault_in(widget))] == []
    hence.type("4\t")
    ear.hear("The picture is 4×3")
    stops = {stop.name for stop in tab_round(ear)}
    assert stops == {"Cancel", "Import", "Longer side", "Colours", "Threshold", "Fill the light parts"}
    ear.tab_to("^Import")
    hence.key("Return")
    ear.hear("^r1c1 is filled")
    wait_for_draft(hence, "bar")
    crash(hence)

    hence = launch(size=(WIDTH, HEIGHT))
    hence.find("Unsaved Work")
    assert [fault for widget in hence.widgets() if (fault := fault_in(widget))] == []
    ear.tab_to("^Discard “bar”")
    ear.tab_to("^Restore “bar”", "shift+Tab")
    hence.key("Return")
    ear.hear("^r1c1 is filled")


def test_a_designer_draws_and_mends(launch, ear):
    hence = launch(size=(WIDTH, HEIGHT))
    hence.find("Heart")
    ear.catch_up()
    ear.tab_to("^New Nonogram")
    hence.key("Return")
    hence.see_window("New Nonogram")
    hence.type("3\t3\n")
    ear.hear("^r1c1 is empty")
    hence.key("space", "Down", "Right", "space")
    ear.hear("Several Solutions")
    hence.find("The clues leave 4 cells open. They are hatched.")
    hence.key("ctrl+j")
    ear.hear("^r1c1 is filled.*The solutions differ here")
    ear.tab_to("^Make It Unique")
    hence.key("Return")
    ear.hear("Change 1 cell")
    ear.tab_to("^Apply")
    hence.key("Return")
    ear.hear("One Solution")


def test_a_teacher_presents_a_lesson(launch, ear):
    hence = launch(LIBRARY / "nonograms/heart.non", (WIDTH, HEIGHT))
    hence.key("F10")
    ear.hear("^New")
    ear.tab_to("^Teach", "Down")
    hence.key("Right")
    ear.tab_to("^Course", "Down")
    hence.key("Return")
    hence.see_window("Nonogram Course")
    ear.tab_to("^Lesson on")
    hence.key("Return")
    hence.see("^This lesson has")
    hence.wait(lambda: hence.active_title() not in ("", "Nonogram Course"), "the lesson")
    hence.key("F5")
    ear.hear("Space goes on")
    hence.key("space")
    ear.hear("Row 3: The 5 takes the whole line.*Step 1 of")


def test_a_roster_maker_drafts_solves_and_asks_why(launch, ear):
    hence = launch(LIBRARY / "rosters/small-clinic.roster", (WIDTH, HEIGHT))
    ear.hear("Ann.* on Mon 1 Mar")
    hence.key("Down")
    ear.hear("^Ben on Mon 1 Mar is not marked.*Works 0")
    hence.type("le")
    ear.hear("1 rule broken")
    hence.key("Left")
    ear.hear("Ben works Early on Tue 2 Mar")
    ear.hear("Ben has 9 hours off between")
    hence.key("shift+space")
    ear.hear("7 cells are selected")
    hence.key("Delete", "ctrl+Return")
    ear.hear("Valid · Points")
    hence.key("Up", "End", "question")
    ear.hear("Ann (works|is off) .*Sun 7 Mar.*(because|reason|also allow)")
    hence.key("F2")
    ear.hear("^Name")
