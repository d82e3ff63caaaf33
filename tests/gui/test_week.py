"""A week by the hour: typing its times, dragging its bars, and a café from New Roster to Solve."""

import json
import re

import pytest
from gui.test_accessibility import fault_in
from gui.test_roster_forms import begin_rule, choose, choose_workplace, confirm, control, enter, has
from gui.test_rostering import keep_the_best_so_far, leave_set_up, saved

SHOP = {
    "format": "hence-roster",
    "version": 3,
    "shape": "day",
    "start": "2027-03-01",
    "days": 14,
    "opens": "07:00",
    "closes": "19:00",
    "shifts": [
        {"id": "b", "name": "Break", "role": "break"},
        {"id": "l", "name": "Lunch", "role": "lunch"},
        {"id": "T", "name": "Till"},
        {"id": "K", "name": "Kitchen"},
    ],
    "people": [{"id": "Ana", "rate": 10}, {"id": "Bo", "rate": 12}],
    "rules": [
        {"kind": "least-demand", "shifts": ["T"], "curve": [0] * 8 + [1] * 32 + [0] * 8, "weight": 9},
        {"kind": "shift-break", "shifts": ["l"], "over": 6, "times": 1, "hours": 0.5, "margin": 2},
        {"kind": "most-pay", "amount": 150, "span": "week"},
        {"kind": "rest-hours", "hours": 16},
    ],
}


def at(day, hour=7):
    """The column, from 1, of a time on a day, from 1."""
    return (day - 1) * 96 + round((hour - 7) * 4) + 1


@pytest.fixture
def shop(launch, tmp_path):
    (tmp_path / "shop.roster").write_text(json.dumps(SHOP))
    return launch(tmp_path / "shop.roster", size=(800, 600))


def type_day(hence, text):
    hence.type(text[0])
    hence.see("^Shifts for ")
    hence.type(text[1:] + "\n")


def test_times_are_typed_into_a_week(shop):
    shop.go_to(1, at(1))
    type_day(shop, "9-5 till")
    shop.find("Week: 7.5 hours, wages 75 of 150")
    assert shop.cell().name == "Ana on Tue 2 Mar: undecided."
    shop.see("Till is 1 short, 09:00–17:00")
    shop.see_cell(1, at(1), r"^Pinned: Ana on Mon 1 Mar: 09:00–17:00 Till \(13:00–13:30 Lunch\)")

    shop.action("win.show-forced")
    shop.see_cell(1, at(2), "^Forced: Ana on Tue 2 Mar: from 09:00")
    shop.action("win.show-forced")

    shop.go_to(2, at(1))
    type_day(shop, "9-5 bar")
    shop.see("There is no activity called “bar”")
    shop.key("Escape")
    shop.see_cell(2, at(1), "undecided")

    shop.go_to(1, at(1))
    shop.action("win.copy-cells")
    shop.go_to(2, at(7))
    shop.key("shift+Right")  # into the next week
    shop.find("Mon 8 Mar – Sun 14 Mar")
    shop.action("win.paste-cells")
    shop.find("In all: 22.5 hours, wages 255")
    shop.key("alt+Page_Up")
    shop.find("Week: 15 hours, wages 165: 15 over budget")
    assert not any(fault_in(widget) for widget in shop.widgets() if "button" in widget.role)
    shop.key("ctrl+z", "ctrl+z")
    shop.find("In all: 0 hours, wages 0")


def test_bars_are_moved_by_the_pointer_and_by_keys(shop):
    shop.action("win.show-days", "day")
    shop.drag((1, at(1, 9)), (1, at(1, 11.75)))
    shop.find("Day: 3 hours, wages 30")
    shop.drag((1, at(1, 11.75)), (1, at(1, 16.75)))
    shop.see_cell(1, at(1, 13), "^13:00, Lunch. Pinned: Ana on Mon 1 Mar: 09:00–17:00 Till")

    start, end = shop.cell_centre(1, at(1, 10)), shop.cell_centre(2, at(1, 11))
    shop.desktop.xdotool("mousemove", *start, "mousedown", 1, "mousemove", *end)
    shop.find("Day: 7.5 hours, wages 90")  # while it is still held
    shop.desktop.xdotool("mouseup", 1)
    shop.see_cell(2, at(1, 11), "Pinned: Bo on Mon 1 Mar: 10:00–18:00 Till")

    shop.key("space", "Left", "Left", *["shift+Left"] * 14, "ctrl+Right", "Up", "Return")
    shop.see_cell(1, at(1, 11), r"Ana on Mon 1 Mar: 09:45–14:00 Till\.")
    shop.press("Enter Kitchen")
    shop.see_cell(1, at(1, 11), "09:45–14:00 Kitchen")
    shop.key("Delete")
    shop.see_cell(1, at(1, 11), "Ana on Mon 1 Mar: Off")
    shop.key("ctrl+z", "ctrl+z", "ctrl+z")
    shop.see_cell(2, at(1, 11), "10:00–18:00 Till")
    shop.key("End", "Right")
    assert shop.cell().name.startswith("18:45")  # the closed hours are not there


STAFF = """Name\tHours\tRate\tSkills
Alex\t24\t13.20\tKeyholder
Bea\t20\t13.20\tKeyholder
Cal\t20\t13.50\tCook
Dee\t16\t13.20\tCook; Keyholder
Eli\t12\t12.40
Fin\t8\t12.40
Gus\t16\t13.20\tCook; Keyholder
Hana\t20\t13.20\tKeyholder
Ivy\t8\t8.60
Jo\t8\t8.60\tCook
Kai\t24\t13.80\tCook; Keyholder
Lou\t16\t13.20\tKeyholder"""

ANSWERS = """Timestamp,Name,Available [Monday],Available [Tuesday],Available [Saturday]
2027-02-20 10:02,Eli,any time,after 4,9-5
2027-02-20 11:40,Ivy,after 4,after 4,any time
2027-02-21 09:15,Dee,9-3,9-3,no
"""


def draw_demand(hence, hours, copy_to):
    """Types Monday's people hour by hour, and copies them by the item at this place in the menu."""
    enter(hence, {"People Needed": " ".join(hours)})
    hence.press("Copy This Day To")
    hence.find("Every Day")
    hence.key(*["Down"] * copy_to, "Return")
    hence.see_no("^Every Day$")


def add_demand(hence, hours, copy_to, sentence):
    hence.press("Add Demand…")
    hence.see_window("Demand curve")
    draw_demand(hence, hours, copy_to)
    confirm(hence, "Add")
    hence.see(sentence)


@pytest.mark.long
def test_a_cafe_from_new_roster_and_a_forms_answers(launch, tmp_path):
    every_day, weekdays = 1, 2
    hence = launch(chooses_files=True)
    hence.click("New Roster", "label")
    hence.see_window("New Roster")
    choose_workplace(hence, "Shop or Café")
    enter(hence, {"First Day": "1 March 2027", "Opens": "7", "Closes": "19:00", "People": STAFF})
    hence.press("Create")
    hence.see_window("Set Up the Roster")
    for button, name in [("Edit “Work”", "Barista"), ("Add Activity…", "Till"), ("Add Activity…", "Kitchen")]:
        hence.press(button)
        hence.see_window("Activity")
        enter(hence, {"Name": name})
        confirm(hence, "Add" if button.startswith("Add") else "Apply")
    for site in "High Street", "Station":
        hence.press("Add Site…")
        hence.see_window("Site")
        enter(hence, {"Name": site})
        confirm(hence, "Add")

    hence.click("Cover", "label")
    hence.press(re.compile("^Edit “Enough"))
    hence.see_window("Demand curve")
    choose(hence, "Post", 1)
    confirm(hence, "Apply")
    add_demand(hence, "000011110000", every_day, "assigned to Till at High Street")
    add_demand(hence, "000111100000", every_day, "assigned to Kitchen at High Street")
    add_demand(hence, "111111110000", weekdays, "assigned to Barista at Station")
    add_demand(hence, "111100000000", weekdays, "assigned to Till at Station")

    hence.click("Rules", "label")
    begin_rule(hence, "Add Rule…", "Wage budget")
    enter(hence, {"How Much": 290000})
    confirm(hence, "Add")
    begin_rule(hence, "Add Rule…", "A keyholder opens and closes")
    choose(hence, "Who", 2)
    confirm(hence, "Add")

    hence.click("Leave and Requests", "label")
    hence.press("Availability…")
    hence.see_window("Availability")
    enter(hence, {"Wednesday": "-", "Thursday": "12-"})
    confirm(hence, "Apply")
    leave_set_up(hence)

    (tmp_path / "answers.csv").write_text(ANSWERS)
    hence.action("win.import-requests")
    hence.choose_file(tmp_path / "answers.csv")
    hence.see_window("Import Requests")
    hence.press("Import")
    hence.see_cell(5, at(2), "^Eli on Tue 2 Mar: from 16:00")
    hence.see_cell(1, at(4), "^Alex on Thu 4 Mar: from 12:00")

    hence.press("Solve")
    keep_the_best_so_far(hence)
    hence.see(r"^Week: [\d.]+ hours, wages [\d.]+ of 2900$")
    hence.see_cell(1, at(3), "Alex on Wed 3 Mar: Off")
    hence.see_cell(4, at(6), "Dee on Sat 6 Mar: Off")

    roster = saved(hence, tmp_path / "cafe.roster")
    assert (roster["days"], roster["opens"], roster["closes"]) == (7, "07:00", "19:00")
    assert has(roster["people"], id="Kai", rate=13.8, contract_hours=24)
    assert has(roster["rules"], kind="open-and-close", who={"skill": "Keyholder"})
    curves = [rule["curve"] for rule in roster["rules"] if "curve" in rule]
    quarters = sum(sum(map(sum, curve)) if isinstance(curve[0], list) else 7 * sum(curve) for curve in curves)
    assert quarters == 200 * 4


@pytest.mark.long
def test_a_shops_own_table_opens_by_the_hour(launch, tmp_path):
    (tmp_path / "ours.csv").write_text("Name,1 Mar 2027,2 Mar 2027\nAna,9-5,7-11\nBo,10-2,9-1\n")
    hence = launch(tmp_path / "ours.csv", grid=False)
    hence.see_window("Open a Spreadsheet")
    hence.click(control(hence, "Plan by the hour, so that Solve chooses the times", "check"))
    hence.see("^Ana on Mon 1 Mar: 09:00–17:00|^Pinned: Ana on Mon 1 Mar")
    hence.press("Open Roster")
    hence.see(r"^Week: [\d.]+ hours$")
