"""A ward's and a doctors' rules, said in the forms of Set Up and read back from the saved file."""

import json
import re

import pytest
from gi.repository import GLib
from gui.test_accessibility import fault_in
from gui.test_rostering import CLINIC, leave_set_up, saved

ACT = "org.a11y.atspi.Action", "DoAction", "(i)", 0
SWITCH = "check|switch"


def has(entries, **fields):
    return any(all(entry.get(key) == value for key, value in fields.items()) for entry in entries)


def control(hence, name, role):
    def look():
        return next(
            (w for w in hence.windows()[-1].walk() if w.name == name and re.search(role, w.role)), None
        )

    return hence.wait(look, f"the control {name!r}")


def set_number(spin, value):
    arguments = "org.a11y.atspi.Value", "CurrentValue", GLib.Variant("d", value)
    spin.call("org.freedesktop.DBus.Properties", "Set", "(ssv)", *arguments)


def enter(hence, fields):
    """Sets text, numbers and switches as a screen reader does, wherever they have scrolled to."""
    for name, value in fields.items():
        if value is True:
            control(hence, name, SWITCH).call(*ACT)
        elif isinstance(value, str):
            field = control(hence, name, "text|entry")
            field.call("org.a11y.atspi.EditableText", "SetTextContents", "(s)", value)
        else:
            set_number(control(hence, name, "spin"), value)


def choose(hence, name, place):
    """Takes the choice at this place, from 0, in a drop-down."""
    button = control(hence, name, "button")
    button.call(*ACT)
    hence.wait(lambda: button.has("pressed"), "the choices")
    hence.key("Home", *["Down"] * place, "Return")
    hence.wait(lambda: not button.has("pressed"), "the choice")


def choose_workplace(hence, name):
    """Takes the workplace with this name in New Roster, wherever it is in the list."""
    button = control(hence, "Workplace", "button")
    button.call(*ACT)
    hence.wait(lambda: button.has("pressed"), "the workplaces")

    def place():
        rows = [widget for widget in button.parent().walk() if widget.role == "list item"]
        return [at for at, row in enumerate(rows) if any(part.name == name for part in row.walk())]

    (at,) = hence.wait(place, repr(name))
    hence.key("Home", *["Down"] * at, "Return")
    hence.wait(lambda: not button.has("pressed"), "the choice")


def confirm(hence, verb):
    assert [fault for widget in hence.windows()[-1].walk() if (fault := fault_in(widget))] == []
    hence.press(verb)
    hence.see_window("Set Up the Roster")


def begin_rule(hence, button, title):
    hence.press(button)
    hence.find("Search")
    hence.wait(lambda: hence.active_title().startswith("Add "), "the chooser")
    hence.type(f"{title}\n")
    hence.see_window(title)


def new_roster(launch, workplace, people):
    hence = launch(chooses_files=True)
    hence.click("New Roster", "label")
    hence.see_window("New Roster")
    choose_workplace(hence, workplace)
    enter(hence, {"First Day": "1 March 2027", "Last Day": "14 March 2027", "People": people})
    hence.press("Create")
    hence.see_window("Set Up the Roster")
    return hence


@pytest.mark.long
def test_a_wards_rules_are_said_in_forms(launch, tmp_path):
    hence = new_roster(launch, "Ward", "Ada,37.5,Registered\nBo,30,Registered\nCy,37.5,Students\nDi")
    hence.press("Add Post…")
    hence.see_window("Post")
    enter(hence, {"Name": "In Charge", "Night": True})
    choose(hence, "Who May Hold It", 1)
    confirm(hence, "Add")
    hence.press("Add Shift…")
    hence.press("More")
    enter(hence, {"Name": "Study", "Ends": "12:00", "Later Parts": "11-16", "Only Given by Hand": True})
    hence.press("Add")
    hence.see("must follow one another")
    enter(hence, {"Later Parts": "1pm-16:30"})
    confirm(hence, "Add")
    hence.find("09:00–12:00, 13:00–16:30 · 6.5 hours · Only Given by Hand")

    hence.click("People", "label")
    hence.press("Edit “Cy”")
    hence.see_window("Person")
    hence.press("Employment, Pay and Leave")
    enter(hence, {"Grade": "Band 2", "Employed From": "8 March", "Not Counted Towards Cover": True})
    enter(hence, {"Pay for an Hour": 12.25, "Hours of Leave a Year": 202.5})
    hence.press("Fri")
    hence.press("Before This Period")
    enter(hence, {"Last Shifts": "E@IC -", "Hours Over Contract": -7.25})
    confirm(hence, "Apply")

    hence.press("Edit “Di”")
    hence.press("Employment, Pay and Leave")
    enter(hence, {"Bank Staff": True})
    confirm(hence, "Apply")

    hence.click("Rules", "label")
    begin_rule(hence, "Add Rule…", "Working with a mentor")
    choose(hence, "Who", 3)
    choose(hence, "With Whom", 2)
    enter(hence, {"How Much": 45})
    confirm(hence, "Add")
    begin_rule(hence, "Add Rule…", "Wage budget")
    hence.fill("How Much", "12,500.50\t")
    confirm(hence, "Add")

    hence.click("Cover", "label")
    begin_rule(hence, "Add Cover…", "Least cover")
    choose(hence, "Post", 1)
    hence.press("Weekdays")
    confirm(hence, "Add")
    hence.see("must work Early as In Charge on weekdays")

    hence.click("Leave and Requests", "label")
    begin_rule(hence, "Add Leave or Request…", "Leave")
    hence.click("Suggestions")
    hence.press("Study Day")
    hence.press("More")
    enter(hence, {"Only on These Dates": "9 Mar, 2 Mar", "From This Time of Day": "13:00"})
    enter(hence, {"Until This Time of Day": "5pm"})
    enter(hence, {"Hours credited": True})
    hence.see("counts as 7.5 hours")
    enter(hence, {"Hours credited": True})
    hence.see_no("counts as 7.5 hours")
    confirm(hence, "Add")
    leave_set_up(hence)

    ward = saved(hence, tmp_path / "ward.roster")
    assert ward["posts"] == [
        {"id": "IC", "name": "In Charge", "who": {"group": "Registered"}, "shifts": ["E", "L"]}
    ]
    parts = [{"start": "09:00", "end": "12:00"}, {"start": "13:00", "end": "16:30"}]
    assert has(ward["shifts"], name="Study", parts=parts, by_hand=True)
    assert has(
        ward["people"], id="Cy", grade="Band 2", supernumerary=True, rate=12.25, **{"from": "2027-03-08"}
    )
    assert has(ward["people"], id="Cy", usual_days=["mon", "tue", "wed", "thu"], leave_allowance_hours=202.5)
    assert has(ward["people"], id="Cy", history=["E@IC", ""])
    assert ward["people"][2]["carried"]["balance_hours"] == -7.25
    assert has(ward["people"], id="Di", bank=True)
    assert has(ward["rules"], kind="bank-last")
    assert has(ward["rules"], kind="least-cover", post="IC")
    assert has(
        ward["rules"],
        kind="with-mentor",
        who={"group": "Students"},
        percent=45,
        mentors={"group": "Registered"},
    )
    assert has(ward["rules"], kind="most-pay", amount=12500.5)
    afternoons = {"dates": ["2027-03-02", "2027-03-09"], "start": "13:00", "end": "17:00"}
    assert has(ward["rules"], kind="leave", type="Study Day", hours=None, when=afternoons)


@pytest.mark.long
def test_the_doctors_rules_are_said_in_forms(launch, tmp_path):
    hence = new_roster(launch, "Doctors", "Abe\nBaker\nCole\nDunn")
    hence.press("Add Shift…")
    hence.press("More")
    enter(hence, {"Name": "Standby", "Starts": "18:00", "Ends": "8:00", "Day": True})
    enter(hence, {"On Call": True})
    enter(hence, {"Hours That Count": 3.25})
    confirm(hence, "Add")
    hence.find("18:00–08:00 · 3.25 hours · Can be worked with Day")

    hence.click("Name and Dates", "label")
    hence.press("Edit “Roster”")
    hence.press("Fri")
    confirm(hence, "Apply")

    hence.click("Rules", "label")
    begin_rule(hence, "Add Rule…", "Most hours")
    enter(hence, {"How Long": 72 * 60})
    hence.click(control(hence, "each week", "button"))
    enter(hence, {"Hours": 169})
    hence.see("^in any 169 hours$")
    enter(hence, {"Hours": 168})
    hence.key("Escape")
    confirm(hence, "Add")
    begin_rule(hence, "Add Rule…", "A block of days, such as Friday to Sunday")
    hence.press("Thu")
    confirm(hence, "Add")
    begin_rule(hence, "Add Rule…", "Most shifts")
    hence.press("Wish")
    hence.press("More")
    hence.press("Weekends")
    hence.see("at weekends")
    enter(hence, {"Large Misses Count for More": True})
    confirm(hence, "Add")
    hence.press("Add Legal Rules…")
    hence.see("not legal advice")
    confirm(hence, "Add")
    leave_set_up(hence)

    rota = saved(hence, tmp_path / "rota.roster")
    assert (rota["weekend"], rota["combinations"]) == (["fri", "sat", "sun"], [["D", "O"], ["D", "S"]])
    assert has(rota["shifts"], id="S", counts_hours=3.25)
    assert has(rota["rules"], kind="most-hours", hours=72, span={"hours": 168})
    assert has(rota["rules"], kind="block", weekdays=["thu", "fri", "sat", "sun"])
    assert has(rota["rules"], kind="most-shifts", growth="square", when={"weekdays": rota["weekend"]})
    assert has(rota["rules"], kind="average-hours", hours=48)


def test_an_old_roster_shows_nothing_new_until_it_is_brought_up_to_date(launch):
    hence = launch(CLINIC)
    hence.action("win.set-up-page", "shifts")
    hence.see_window("Set Up the Roster")
    hence.find("Add Shift…")
    assert not hence.look_for("Add Post…")
    hence.click("Name and Dates", "label")
    hence.press("Bring Up to Date…")
    hence.see("Older versions of Hence")
    confirm(hence, "Apply")
    hence.see_no("^Bring Up to Date…$")
    hence.click("Shifts", "label")
    hence.find("Add Post…")
    leave_set_up(hence)


def test_a_removed_shift_is_told_of_and_its_colour_is_free_again(launch, tmp_path):
    clinic = json.loads(CLINIC.read_text())
    clinic["people"][0]["history"] = ["E"]
    (tmp_path / "clinic.roster").write_text(json.dumps(clinic))
    hence = launch(tmp_path / "clinic.roster", chooses_files=True)
    hence.action("win.set-up-page", "shifts")
    hence.press("Remove “Early”")
    hence.see("In the history it is now days off")
    hence.press("Add Shift…")
    enter(hence, {"Name": "Twilight"})
    confirm(hence, "Add")
    leave_set_up(hence)
    late, twilight = saved(hence, tmp_path / "after.roster")["shifts"]
    assert late["colour"] != twilight["colour"]


def test_more_people_can_be_typed_than_the_box_shows(launch):
    hence = launch()
    hence.click("New Roster", "label")
    hence.fill("People", "\n".join([*"ABCDEFGHIJK", "W" * 60]))
    hence.press("Create")
    hence.see("^12 people")


def test_a_practice_on_two_sites_is_said_in_forms(launch, tmp_path):
    practice = {
        "format": "hence-roster",
        "version": 3,
        "start": "2027-03-01",
        "days": 7,
        "shifts": [
            {"id": "AM", "name": "Morning", "minutes": 240},
            {"id": "PM", "name": "Afternoon", "minutes": 240},
        ],
        "combinations": [["AM", "PM"]],
        "posts": [{"id": "H", "name": "High St", "site": "High St"}, {"id": "D", "name": "Duty"}],
        "people": [{"id": "Ann"}, {"id": "Bo"}],
        "rules": [
            {"kind": "closed", "shifts": "any", "when": {"weekdays": ["sat", "sun"]}},
            {"kind": "least-cover", "people": 1, "shifts": "any", "post": "H", "weight": 5},
            {"kind": "fair-shifts", "shifts": "any", "within": 1, "post": "D", "weight": 10},
        ],
    }
    (tmp_path / "practice.roster").write_text(json.dumps(practice))
    hence = launch(tmp_path / "practice.roster")
    hence.see("^Unfinished")
    hence.key("ctrl+e")
    hence.see_window("Set Up the Roster")
    hence.click("Shifts", "label")
    hence.press("Add Post…")
    hence.see_window("Post")
    enter(hence, {"Name": "Branch", "Site": "Branch"})
    confirm(hence, "Add")

    hence.click("Cover", "label")
    hence.see("Closed at weekends: nobody works any shift")
    hence.see("any shift at High St every day. That is in all, not on each shift")
    begin_rule(hence, "Add Cover…", "Least cover")
    choose(hence, "Post", 2)
    hence.click("Morning as Duty")
    hence.click("Afternoon")
    hence.key("Escape")
    hence.see("Each shift gets a rule of its own")
    confirm(hence, "Add")

    hence.click("Rules", "label")
    hence.press("Add Rule…")
    hence.wait(lambda: hence.active_title() == "Add a Rule", "the chooser")
    hence.type("most shift\n")
    hence.see_window("Most shifts")
    hence.press("Cancel")
    hence.see_window("Set Up the Roster")
    leave_set_up(hence)
    hence.key("ctrl+s")

    def rules():
        return json.loads((tmp_path / "practice.roster").read_text())["rules"]

    hence.wait(lambda: has(rules(), kind="in-post", shifts="any"), "the saved rules")
    assert has(rules(), kind="no-spare-post", post="D", weight=30)
    duty = [rule["shifts"] for rule in rules() if has([rule], kind="least-cover", post="D")]
    assert duty == [["AM"], ["PM"]]
