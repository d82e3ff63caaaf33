"""The manual in the window: F1, links, the way back, search, and reading by keyboard."""

import re

from gui.listener import Listener
from gui.puzzles import LIBRARY
from paths import ROOT


def see_page(hence, title):
    hence.see_window(f"{title} – Hence Manual")


def shown(hence):
    return next(top for top in hence.windows() if top.property("Name").endswith("Hence Manual")).walk()


def see_focus(hence, start, role=None):
    """Waits until the focus is on this text, and that is in the window."""

    def focused():
        for widget in shown(hence):
            if widget.name.startswith(start) and widget.has("focused") and role in (None, widget.role):
                return 0 < widget.extents()[1] < widget.top.extents()[3] and widget

    return hence.wait(focused, f"the focus on {start!r}")


def test_f1_opens_the_page_that_fits(launch, desktop, request):
    def help_from(window, title):
        hence.wait(lambda: re.search(window, hence.active_title()), window)
        hence.key("F1")
        see_page(hence, title)
        hence.key("Escape")
        hence.wait(lambda: re.search(window, hence.active_title()), window)

    hence = launch()
    help_from("^Hence$", "Start here")
    hence.open(LIBRARY / "nonograms/heart.non")
    help_from("^Heart", "Solving puzzles")

    # Keys still work once a submenu has been used.
    ear = Listener(desktop)
    request.addfinalizer(ear.close)
    hence.key("F10")
    ear.hear("^New")
    ear.tab_to("^View", "Down")
    hence.key("Right")
    ear.tab_to("^Patterns on Colours", "Down")
    hence.key("space")
    hence.wait(lambda: ear.focus.has("checked"), "the switch")
    hence.key("Escape")
    ear.hear("^Main Menu")

    hence.action("win.mode", "design")
    help_from("^Heart", "Designing nonograms")
    hence.action("win.mode", "solve")
    hence.action("win.make-lesson")
    hence.see("^This lesson has")
    help_from("^Heart(?! – Hence$)", "Lessons and handouts")
    hence.key("ctrl+w")
    hence.action("win.start", "Pattern Workbench")
    help_from("^Pattern Workbench", "The pattern workbench")
    hence.open(LIBRARY / "rosters/small-clinic.roster")
    hence.find("Set Up…")
    hence.action("win.set-up")
    help_from("^Set Up", "Making a roster")  # The manual takes keys beside a modal dialog.


def test_reading_following_links_and_searching(launch):
    hence = launch()
    hence.action("app.help")
    see_page(hence, "Start here")
    see_focus(hence, "Start here", "heading")
    table = "".join(re.findall(r"^\|.*", (ROOT / "README.md").read_text(), re.MULTILINE))
    titles = {
        page: page.read_text().partition("\n")[0][2:].replace("`", "") for page in ROOT.glob("docs/*.md")
    }
    for_users = {title for page, title in titles.items() if f"(docs/{page.name})" in table}
    contents = next(widget for widget in shown(hence) if widget.name == "Contents")
    listed = {row.property("Name").replace("’", "'") for row in contents.children()}
    assert listed & set(titles.values()) == for_users and "Architecture" not in listed

    hence.key(*["Down"] * 5)
    cell = see_focus(hence, "Solve puzzles", "cell")
    assert cell.property("Description") == "To"
    hence.key("Down", "Return")
    see_page(hence, "Solving puzzles")
    hence.key("alt+Left")
    see_page(hence, "Start here")
    see_focus(hence, "Start here")
    hence.key("h")
    see_focus(hence, "Reading this manual", "heading")
    picture = next(widget for widget in shown(hence) if widget.name.startswith("The start page"))
    assert picture.role in ("image", "img") and picture.extents()[3] > 300

    hence.key("ctrl+f")
    hence.type("<b>&")
    hence.see("^No section has")
    hence.key("ctrl+f")
    hence.type("ROTAT clashe\n")
    see_page(hence, "Questioning a roster")
    see_focus(hence, "Why is there no roster?", "heading")
    hence.key("Escape")
    hence.find("Contents")
