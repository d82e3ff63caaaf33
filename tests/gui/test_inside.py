from paths import ROOT

DEEP_WATER = ROOT / "puzzles/library/battleships/deep-water.dzn"


def test_stepping_through_a_conflict(launch):
    hence = launch(DEEP_WATER)
    hence.action("win.inside")
    hence.see(r"This run meets \d+ conflict")
    hence.press("Estimated Odds")
    hence.see(r"^An estimate, not a proof.*For r1c1 it is about .*\d+% water")
    hence.press("Estimated Odds")

    hence.press("Next Decision")
    hence.see("That opens decision level 1")
    hence.see("^Level 1: .*, which narrows 0 cells$")
    hence.press("Next Conflict")
    hence.find("Conflict")
    hence.key("alt+o")
    hence.see("so there are no odds")
    hence.key("alt+o", "alt+Right")
    point = hence.see(r"passes through (\S+), and")[1]
    hence.press("Next Fact")
    hence.see(rf"^{point} is (the guess|forced by)")
    hence.key("alt+Right")
    denied = hence.see(r"learns clause 1:\n\n(\S+)")[1]
    assert denied != point
    hence.key("alt+Right")
    hence.see(f"the new clause forces {denied}")
    hence.key("alt+Right")
    hence.see(f"That forces {denied}")
    hence.key("alt+Up")
    hence.find("Conflict")

    hence.press("Statistics")
    hence.find("Mean learned clause length")
    hence.wait(lambda: [widget.name for widget in hence.widgets()].count("solved") == 3, "three runs")
