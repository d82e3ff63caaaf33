"""Tours of every screen. A tour starts the program, and yields each screen's name once it is shown."""

import re

from gui.puzzles import LIBRARY
from gui.spreadsheets import MESSY_WARD


def dialog(hence, name, text):
    """Yields once `text` is shown in a window of its own, which Escape must then close."""
    title = hence.find(text).top or hence.find(text)
    hence.see_window(title.name)
    yield name
    hence.key("Escape")
    hence.wait(lambda: hence.active_title() not in ("", title.name), f"{name} to close")


def beginning(launch):
    hence = launch()
    hence.find("Heart")
    yield hence, "start"
    for starter, text in (
        ("New Nonogram", "Columns"),
        ("Generate a Nonogram", "Seed"),
        ("Type In Clues", "Rows, from the top"),
        ("New Logic Puzzle", "Add a Shape"),
        ("New Roster", "First Day"),
    ):
        hence.action("win.start", starter)
        yield from ((hence, name) for name in dialog(hence, starter, text))
    hence.action("win.library")
    hence.see(r"^\d+ items$")
    yield hence, "library"


def puzzles(launch):
    hence = launch(LIBRARY / "nonograms/toadstool.non")
    for _ in range(9):
        hence.action("win.step")
    hence.find("Step 9 of 9")
    yield hence, "why"
    for action, text in ("export", "Format"), ("shortcuts", "General"):
        hence.action(f"win.{action}")
        yield from ((hence, name) for name in dialog(hence, action, text))
    hence.action("win.mode", "design")
    hence.find("One Solution")
    yield hence, "design"
    hence.open(LIBRARY / "battleships/deep-water.dzn")
    hence.see("^Battleships · ")
    hence.action("win.show-forced")
    hence.see("cells are forced")
    yield hence, "battleships"
    hence.action("win.inside")
    hence.see(r"This run meets \d+ conflict")
    hence.key("alt+Down", "alt+Right", "alt+Right")
    hence.find("Resolvent")
    yield hence, "inside"
    hence.key("alt+u", "alt+Right", "alt+Right")  # Until the backjump there are no odds.
    hence.find("Backjump")
    hence.press("Estimated Odds")
    hence.see("^An estimate")
    yield hence, "odds"
    hence.press("Statistics")
    hence.find("Mean learned clause length")
    yield hence, "statistics"


def teaching(launch):
    hence = launch(LIBRARY / "nonograms/heart.non")
    hence.action("win.course")
    hence.find("Lesson on Edge Logic")
    yield hence, "course"
    hence.press("Lesson on Edge Logic")
    hence.see("^This lesson has")
    hence.press("Next")
    hence.see(r"^Suppose that r\d")  # The course has a sentence that begins alike.
    yield hence, "lesson"
    hence.key("F5")
    hence.see("^Space goes on")
    yield hence, "presentation"
    hence.key("Escape")
    hence.see_no("^Space goes on")
    hence.key("ctrl+w")
    hence.see_window("Nonogram Course")
    hence.action("win.workbench")
    hence.find("14 words of the pattern fit.")
    yield hence, "workbench"


def issuing(hence):
    hence.action("win.issue")
    hence.see_window("Issue Version 1")
    hence.wait(lambda: hence.find("Issue", "button").has("sensitive"), "the roster to be checked")
    yield hence, "issue"
    hence.press("Issue")
    hence.find("Version 1", "button")
    for action, text in (
        ("changes", "Versions"),
        ("messages", "Copy the Message for Ann"),
        ("year", "Link the Period Before…"),
    ):
        hence.action(f"win.{action}")
        yield from ((hence, name) for name in dialog(hence, action, text))
    hence.action("win.undo")


def rostering(launch):
    hence = launch(LIBRARY / "rosters/small-clinic.roster")
    hence.action("win.solve")
    hence.see("proved that no roster has fewer")
    yield hence, "roster"
    hence.go_to(2, 3)
    hence.action("win.why")
    hence.find("If Other Cells May Change")
    yield hence, "why as drafted"
    hence.action("win.swaps")
    hence.find("What Stops a Straight Exchange")
    yield hence, "swaps"
    hence.action("win.learn-rules")
    yield from ((hence, name) for name in dialog(hence, "learnt rules", "Usual Safeguards"))
    for view, text in ("posts", "^Early, .*: "), ("days", ", Early, .*: "), ("totals", ", Worked: "):
        hence.action("win.show-view", view)
        hence.see(text)
        yield hence, f"roster by {view}"
    hence.action("win.show-view", "people")
    hence.action("win.edit-note")
    yield from ((hence, name) for name in dialog(hence, "note", re.compile("Notes are printed")))
    hence.action("win.compliance")
    yield from ((hence, name) for name in dialog(hence, "working time", "Save as PDF…"))
    hence.action("win.repair")
    yield from ((hence, name) for name in dialog(hence, "repair", "Find Repairs"))
    yield from issuing(hence)
    hence.action("win.set-up")
    hence.find("Add Rule…")
    for page in "Name and Dates", "People", "Shifts", "Cover", "Leave and Requests", "Rules":
        hence.click(page, "label")
        yield hence, page
    hence.press(re.compile("^Edit “Everyone may work at most 4"))
    yield from ((hence, name) for name in dialog(hence, "rule", "How Many"))
    hence.press("Add Rule…")
    hence.find("Most hours")
    yield hence, "kinds of rule"
    hence.type("forbidden\r")
    hence.press("Add a chip: Late")
    hence.find("✗ These fail")
    yield hence, "drawn pattern"
    hence.key("Escape")
    hence.see_no("^As an Expression$")
    hence.press("Done")
    hence.see_no("^Set Up the Roster$")


def importing(launch):
    hence = launch()
    hence.open(MESSY_WARD)
    hence.see("an answer.$")
    hence.see_window("Open a Spreadsheet")
    yield hence, "preview"
    hence.press("Say What It Means…")
    yield from ((hence, name) for name in dialog(hence, "code", "Meaning"))
    hence.press("Change…")
    yield from ((hence, name) for name in dialog(hence, "layout", "First Date"))


def own_rules(launch):
    hence = launch(LIBRARY / "own-rules/thermometers.puzzle")
    hence.action("win.mode", "design")
    hence.see("suppos")
    yield hence, "rules"
    for button, text in ("Add a Rule…", "In Your Own Words"), ("Title, Size and Values…", "Add a Shape"):
        hence.press(button)
        yield from ((hence, name) for name in dialog(hence, button, text))


TOURS = importing, beginning, puzzles, own_rules, teaching, rostering
