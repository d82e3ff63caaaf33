"""A café's day, from New Roster to Solve."""

from gui.test_roster_forms import begin_rule, choose, choose_workplace, confirm, enter, has
from gui.test_rostering import leave_set_up, saved

SALES = "Hour,Customers\n" + "".join(
    f"{8 + hour}:00,{count}\n" for hour, count in enumerate([25, 30, 28, 41, 75, 62, 30, 22, 18, 12, 9, 4])
)


def test_a_cafes_day_is_said_in_forms(launch, tmp_path):
    hence = launch(chooses_files=True)
    hence.click("New Roster", "label")
    hence.see_window("New Roster")
    choose_workplace(hence, "Single Day")
    enter(hence, {"People": "Ana\nBen\nCleo\nDev\nElla\nFinn"})
    hence.press("Create")
    hence.see_window("Set Up the Roster")
    for site in "Park", "Station":
        hence.press("Add Post…")
        hence.see_window("Post")
        enter(hence, {"Name": site, "Site": site})
        confirm(hence, "Add")

    hence.click("People", "label")
    hence.press("Edit “Ana”")
    hence.see_window("Person")
    hence.press("Pay")
    enter(hence, {"Pay for an Hour": 12.5})
    confirm(hence, "Apply")

    hence.click("Rules", "label")
    begin_rule(hence, "Add Rule…", "Split shifts")
    choose(hence, "Who", 1)
    confirm(hence, "Add")
    begin_rule(hence, "Add Rule…", "Evening or night premium")
    hence.fill("Time of Day", "6.30pm\t")
    confirm(hence, "Add")

    hence.click("Cover", "label")
    begin_rule(hence, "Add Cover…", "Demand curve")
    choose(hence, "Post", 2)
    (tmp_path / "sales.csv").write_text(SALES)
    hence.press("From Sales or Footfall…")
    hence.choose_file(tmp_path / "sales.csv")
    hence.see_window("Demand from a Table")
    enter(hence, {"One Person for Every So Many an Hour": 30})
    hence.see("That makes 17 hours of work, with at most 3 at once")
    hence.press("Use")
    hence.see_window("Demand curve")
    confirm(hence, "Add")
    leave_set_up(hence)
    hence.press("Solve")
    hence.see("^Valid · Points 340")  # the 17 hours that are needed

    roster = saved(hence, tmp_path / "day.roster")
    rules = roster["rules"]
    assert roster["version"] == 3 and has(roster["people"], id="Ana", rate=12.5)
    assert has(rules, kind="one-site") and has(rules, kind="split-shifts", who={"person": "Ana"})
    assert has(rules, kind="evening-premium", start="18:30", end="06:00")
    assert has(rules, post="S", curve=[n for n in [1, 1, 1, 2, 3, 3, 1, 1, 1, 1, 1, 1] for _ in range(4)])
