"""A fire station of four watches: its rotation, and cover for an officer's leave."""

from gui.test_roster_forms import begin_rule, confirm
from gui.test_rostering import leave_set_up
from paths import ROOT

ADE, ELI = 1, 5


def test_four_watches_keep_their_rotation(launch):
    """Three of them have their rule, so the form offers the fourth's."""
    hence = launch(ROOT / "tests/cli/after-solve/fire-station.roster")
    hence.press("Set Up…")
    hence.see_window("Set Up the Roster")
    hence.click("Rules", "label")
    begin_rule(hence, "Add Rule…", "Repeating rotation of a team or watch")
    confirm(hence, "Add")
    hence.see("Everyone in White should repeat the pattern .* counted from Thu 7 Jan")
    leave_set_up(hence)
    hence.press("Solve")
    hence.see("^Valid · Points 40( · .* far over contract)?$")
    hence.go_to(ADE, 9)
    hence.see("has 48 hours of leave")

    hence.go_to(ELI, 9)
    hence.key("minus")
    hence.go_to(ADE, 9)
    hence.key("ctrl+g")
    hence.find("Who can cover for Ade on Sat 9 Jan?")
    hence.press("Use This Stand-In")
    hence.see("^Valid · Points 40( · .* far over contract)?$")
