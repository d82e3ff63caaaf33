"""A ward with one bad week: the reason, its sum, and the mend that moves leave."""

from paths import ROOT

WARD = ROOT / "tests/cli/no-roster/ward-clash.roster"


def test_a_bad_week_is_explained_and_mended(launch):
    hence = launch(WARD)
    hence.press("Solve")
    hence.find("No Roster Meets Every Rule")
    hence.see("Wed 10 Mar needs 2 of those with the skill In charge, and only 1 is free")
    hence.see("Priya Nair has leave .* move it to start on Mon 15 Mar")
    hence.see("Call in 2 more people from the bank")
    hence.click("Check the Sum", "label")
    hence.find("Needed: 2 shifts")
    hence.find("Possible: 1 shift")
    hence.click("Check the Sum", "label")
    hence.press("Apply")
    hence.see(r"^Points \d+ after")
