"""A roster in use: why a cell is as it is, swaps from a list and by dragging, and repairs."""

from paths import ROOT

CASES = ROOT / "tests/cli/after-solve"
WARD, DOCTORS = CASES / "ward-solved.roster", CASES / "doctors-91-solved.roster"
TOM, PRIYA, MARIA, ISLA = 3, 2, 4, 15


def hold(hence, start, end):
    """Selects a cell, drags it to another, and does not let go."""
    to, origin = hence.cell_centre(*end), hence.cell_centre(*start)
    hence.desktop.xdotool("mousemove", *origin, "mousedown", 1, "mousemove", *to)


def let_go(hence):
    hence.desktop.xdotool("mouseup", 1)
    hence.sync()


def undo(hence):
    """One step must lead all the way back."""
    hence.action("win.undo")
    hence.see(r"^Valid · \w+ 64$")
    hence.see_cell(TOM, 11, "Tom Hughes works Long Day")


def test_a_swap_is_chosen_dragged_and_carried_by_keys(launch):
    hence = launch(WARD, size=(1270, 880))
    hence.go_to(TOM, 11)
    hence.key("ctrl+g")
    hence.find("Who can take Long Day on Thu 11 Mar from Tom Hughes?")
    hence.find("Priya Nair is on leave on Thu 11 Mar.")
    hence.see("^Bank RN 1 takes Long Day on Thu 11 Mar from Tom Hughes. That would add 25 points")
    hence.find("Nobody’s hours change.")
    hence.press("Use This Swap")
    hence.see_no("^Use This Swap")
    hence.see_cell(MARIA, 11, "Maria Santos works Long Day")
    hence.see_cell(TOM, 10, "Tom Hughes works Long Day")
    undo(hence)

    hold(hence, (TOM, 11), (ISLA, 11))
    hence.find("This Swap Keeps the Rules")
    hence.see("That would add 60 points")
    hence.see(r"^Preview · Valid · \w+ 124 · 1 person far over contract$")
    hence.find("Isla Reid goes from 106.5 hours to 118 hours, on a contract of 102 hours.")
    let_go(hence)
    hence.see(r"^Valid · \w+ 124 · 1 person far over contract$")
    hence.see("^Isla Reid takes Long Day")
    _, in_toast = (each for each in hence.widgets() if each.name.endswith("Undo") and "button" in each.role)
    in_toast.call("org.a11y.atspi.Action", "DoAction", "(i)", 0)
    hence.see(r"^Valid · \w+ 64$")

    # From a cell that is not selected, a drag selects, and a repair is for all who are.
    origin, to = hence.cell_centre(TOM, 11), hence.cell_centre(MARIA, 11)
    hence.desktop.xdotool("mousemove", *origin, "mousedown", 1, "mousemove", *to)
    let_go(hence)
    hence.action("win.repair")
    hence.press("Find Repairs")
    hence.find("Repairs while Tom Hughes and Maria Santos are away")
    hence.find("Tom Hughes on Thu 11 Mar: Absent instead of Long Day.")

    hold(hence, (TOM, 11), (PRIYA, 11))
    hence.see("Priya Nair is on leave on Thu 11 Mar")
    let_go(hence)
    hence.find("Swap Anyway")
    hence.see(r"^Valid · \w+ 64$")

    # Along the row, a drag selects the days.
    hence.drag((TOM, 13), (TOM, 14))
    hence.action("win.swaps")
    hence.find("Who can take over from Tom Hughes from Sat 13 Mar to Sun 14 Mar?")

    hence.go_to(TOM, 11)
    hence.key("ctrl+shift+g", "Up")
    hence.find("This Swap Breaks a Rule")
    hence.key("Escape")
    hence.see_no("This Swap Breaks a Rule")
    hence.key("Down", "ctrl+shift+g", *["Down"] * (ISLA - TOM))
    hence.see("That would add 60 points")
    hence.key("Return")
    hence.see(r"^Valid · \w+ 124 · 1 person far over contract$")
    undo(hence)

    # Once it is issued, a drop only offers the swap.
    hence.action("win.issue")
    hence.press("Issue")
    hence.find("Version 1", "button")
    hold(hence, (TOM, 11), (ISLA, 11))
    let_go(hence)
    hence.find("Use This Swap")
    hence.see(r"^Valid · \w+ 64$")


def test_the_doctors_ask_why_and_cover_a_weekend_call(launch):
    hence = launch(DOCTORS, size=(1270, 880))
    hence.go_to(2, 3)
    hence.key("question")
    hence.find("Baker is off on Wed 7 Apr because they were on Clinic + call the night before.")
    hence.go_to(1, 1)
    hence.key("question")
    hence.find("That would add 5 points. Nobody else would move. 1 cell would change.")

    hence.go_to(2, 7)
    hence.press("Repair…")
    hence.press("Find Repairs")
    hence.see("^Waived to keep the cover: .* must follow the pattern")
    calls = "Clinic + call, Theatre + call, Ward + call or Weekend call"
    gap = f"1 change leaves 1 gap in the cover. {calls} on Sun 11 Apr has nobody."
    hence.find(gap)
    hence.see(r"^Preview · .* 46$")
    hence.see("^Baker .*Works 554 hours")
    assert not any("{4}" in text for text in hence.texts())
    hence.click(gap, "label")
    hence.see(r"^Preview · .* 34$")
    hence.see("Ward . call or Weekend call: 0, with 1 missing")
    hence.click("2 changes keep all the cover.", "label")
    hence.see(r"^Preview · .* 46$")
    hence.press("Use This Repair")
    hence.see(r"^(?!Preview).* · \w+ 46$")
