"""The bundled ward and doctors' rota, each built from a blank roster in the forms of Set Up, and solved."""

import json
import re
from datetime import date, timedelta

import pytest
from gui.test_roster_forms import ACT, begin_rule, choose, choose_workplace, control, enter, set_number
from gui.test_rostering import keep_the_best_so_far, leave_set_up, saved
from paths import ROOT

WEEK = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
TOGGLES = {"Must", "Wish", *(day.title() for day in WEEK)}
COVER, RULES, REQUESTS = (
    ("Cover", "Add Cover…"),
    ("Rules", "Add Rule…"),
    ("Leave and Requests", "Add Leave or Request…"),
)

# Each kind's page and title, and the numbers of its sentence in order.
KINDS = {
    "least-cover": (COVER, "Least cover", "people"),
    "ideal-cover": (COVER, "Ideal cover", "people"),
    "most-cover": (COVER, "Most cover", "people"),
    "bank-last": (RULES, "Bank staff only for gaps"),
    "leave": (REQUESTS, "Leave"),
    "shift-off": (REQUESTS, "Request against a shift"),
    "rest-hours": (RULES, "Hours of rest between shifts", "hours"),
    "rest-hours-worked": (RULES, "Hours of rest, time on call aside", "hours"),
    "rest-hours-after-run": (RULES, "Hours of rest after a long run", "hours", "days"),
    "rest-after": (RULES, "Days off after nights", "days"),
    "most-work-run": (RULES, "Most working days in a row", "days"),
    "least-work-run": (RULES, "Fewest working days in a row", "days"),
    "least-rest-run": (RULES, "Fewest days off in a row", "days"),
    "most-shift-run": (RULES, "Most of one shift in a row", "days"),
    "least-shift-run": (RULES, "Fewest of one shift in a row", "days"),
    "succession": (RULES, "Shifts that cannot follow each other"),
    "block": (RULES, "A block of days, such as Friday to Sunday"),
    "spread": (RULES, "Days between runs of a shift", "days"),
    "most-occurrences": (RULES, "A pattern at most so often", "times"),
    "most-hours": (RULES, "Most hours", "hours"),
    "average-hours": (RULES, "Most hours on average", "hours", "weeks"),
    "contract-hours": (RULES, "Contracted hours", "within"),
    "whole-weekends": (RULES, "Whole weekends"),
    "most-weekends": (RULES, "Most weekends", "weekends"),
    "most-weekend-run": (RULES, "Most weekends in a row", "weekends"),
    "fair-shifts": (RULES, "Fair share of nights, or of other shifts", "within"),
    "fair-weekends": (RULES, "Fair share of weekends", "within"),
    "with-mentor": (RULES, "Working with a mentor", "percent"),
}


def accept(hence, verb):
    hence.press(verb)
    hence.see_window("Set Up the Roster")


def controls(hence, test):
    return [widget for widget in hence.windows()[-1].walk() if test(widget)]


def set_toggles(hence, wanted):
    """`wanted` says, for the name of each check or toggle button, whether it is to be on."""

    def toggles():
        found = controls(
            hence,
            lambda w: (
                w.name in wanted
                and re.search("check|switch|button", w.role)
                and (w.name in TOGGLES or "button" not in w.role)
            ),
        )
        return found[-len(wanted) :] if len(found) >= len(wanted) else None

    found = hence.wait(toggles, f"the toggles {list(wanted)}")
    for toggle in found:
        if is_on(toggle) != wanted[toggle.name]:
            turn(hence, toggle)
    hence.wait(lambda: all(is_on(toggle) == wanted[toggle.name] for toggle in found), "the toggles to turn")


def turn(hence, toggle):
    """Before GTK 4.10 a check button has no action, so it is reached by keyboard."""
    if toggle.property("NActions", "org.a11y.atspi.Action"):
        toggle.call(*ACT)
        return
    hence.wait(lambda: toggle.has("focused") or hence.key("Tab"), "the check button to have the focus")
    hence.key("space")


def is_on(toggle):
    return toggle.has("checked") or toggle.has("pressed")


def set_weekdays(hence, weekdays):
    set_toggles(hence, {day.title(): day in weekdays for day in WEEK})


def set_shifts(hence, roster, shifts):
    set_toggles(
        hence, {shift["name"]: shifts == "any" or shift["id"] in shifts for shift in roster["shifts"]}
    )


def choose_who(hence, name, roster, who):
    names = {person["id"]: person["name"] for person in roster["people"]}
    (which,) = (who or {"": "Everyone"}).values()
    button = control(hence, name, "button")
    button.call(*ACT)
    hence.wait(lambda: is_on(button), "the choices")

    def choices():
        listed = next(widget for widget in button.parent().walk() if widget.role in ("list", "list box"))
        return [widget.name for widget in listed.walk() if widget.role == "label"]

    def reach(label):
        focused = next(w.name for w in button.parent().walk() if w.role == "list item" and w.has("focused"))
        steps = choices().index(label) - choices().index(focused)
        return steps == 0 or hence.key(*["Down" if steps > 0 else "Up"] * abs(steps))

    label = names.get(which) or next(choice for choice in choices() if choice.endswith(which))
    is_searched = any(re.search("search|entry|text", widget.role) for widget in button.parent().walk())
    if is_searched:
        hence.type(label)
        hence.wait(lambda: choices()[:1] == [label], "the search")
    else:
        hence.key("Down")  # the selection follows the focus only once that has moved
        hence.wait(lambda: reach(label), "the choice to have the focus")
    hence.key("Return")
    hence.wait(lambda: not is_on(button), "the choice")


def begin(launch, roster):
    hence = launch(chooses_files=True, environment={"TZ": roster["time_zone"]})
    hence.click("New Roster", "label")
    hence.see_window("New Roster")
    choose_workplace(hence, "Blank")
    rows = ["ID\tName\tHours\tGrade\tGroups\tSkills"] + [
        "\t".join(
            [p["id"], p["name"], str(p.get("contract_hours", "")), p.get("grade", "")]
            + [";".join(p.get(key, [])) for key in ("groups", "skills")]
        )
        for p in roster["people"]
    ]
    last = date.fromisoformat(roster["start"]) + timedelta(roster["days"] - 1)
    enter(
        hence,
        {
            "Name": roster["title"],
            "First Day": roster["start"],
            "Last Day": str(last),
            "People": "\n".join(rows),
        },
    )
    accept(hence, "Create")
    return hence


def say_shifts_and_posts(hence, roster):
    for index, shift in enumerate(roster["shifts"]):
        hence.press("Add Shift…" if index else "Edit “Day”")
        hence.see_window("Shift")
        enter(hence, {"Name": shift["name"], "Letters in the Grid": shift["id"], "Starts": shift["start"]})
        enter(hence, {"Ends": shift["end"], "Unpaid Break": shift.get("unpaid_minutes", 0)})
        if "counts_hours" in shift:
            hence.press("More")
            enter(hence, {"On Call": True, "Hours That Count": shift["counts_hours"]})
            enter(hence, {roster["shifts"][0]["name"]: True})
        accept(hence, "Add" if index else "Apply")
    for post in roster["posts"]:
        hence.press("Add Post…")
        hence.see_window("Post")
        enter(hence, {"Name": post["name"], "Letters in the Grid": post["id"]})
        set_shifts(hence, roster, post["shifts"])
        if "who" in post:
            choose_who(hence, "Who May Hold It", roster, post["who"])
        accept(hence, "Add")


def say_people(hence, roster):
    hence.click("People", "label")
    for person in roster["people"]:
        fields = {"from": "Employed From", "until": "Employed Until", "bank": "Bank Staff"}
        fields |= {"supernumerary": "Not Counted Towards Cover", "rate": "Pay for an Hour"}
        employment = {label: person[key] for key, label in fields.items() if key in person}
        past = (
            {"Last Shifts": " ".join(code or "-" for code in person["history"])}
            if "history" in person
            else {}
        )
        if "carried" in person:
            past["Hours Over Contract"] = person["carried"]["balance_hours"]
        if not (employment or past or "usual_days" in person):
            continue
        hence.press(f"Edit “{person['name']}”")
        hence.see_window("Person")
        hence.press("Before This Period" if past else "Employment, Pay and Leave")
        enter(hence, past or employment)
        if "usual_days" in person:
            set_weekdays(hence, person["usual_days"])
        accept(hence, "Apply")


def say_holidays(hence, roster):
    hence.click("Name and Dates", "label")
    for holiday in roster["holidays"]:
        hence.press("Add Holiday…")
        hence.see_window("Holiday")
        enter(hence, {"Date": holiday["date"], "Name": holiday.get("name", "")})
        accept(hence, "Add")


def in_popover(hence, button, fill):
    hence.click(button)
    hence.wait(lambda: is_on(button), "the popover")
    fill()
    hence.key("Escape")
    hence.desktop.xdotool("mousemove", 0, 0)  # a list that opens under the pointer selects what is there
    hence.wait(lambda: not is_on(button), "the popover to close")


def say_span(hence, span):
    if span == "period":
        hence.key("Up", "space")
    else:
        unit, length = ("Hours", span["hours"]) if isinstance(span, dict) else ("Days", span)
        enter(hence, {unit: length + 1})
        enter(hence, {unit: length})


def say_blanks(hence, roster, rule, numbers):
    """Fills in the sentence."""
    widgets = list(hence.windows()[-1].walk())
    spins = [w for w in widgets if w.name.startswith("How ") and "spin" in w.role]
    for key, spin in zip(numbers, spins, strict=True):
        set_number(spin, rule[key] * (60 if spin.name == "How Long" else 1))
    names = {shift["name"] for shift in roster["shifts"]} | {"any shift"}
    blanks = [w for w in widgets if set(w.name.split(" or ")) <= names and is_button(w)]
    for key, button in zip([key for key in ("next", "shifts") if key in rule], blanks, strict=False):
        in_popover(hence, button, lambda key=key: set_shifts(hence, roster, rule[key]))
    if "span" in rule:
        button = next(w for w in widgets if w.name in ("each week", "in the period") and is_button(w))
        in_popover(hence, button, lambda: say_span(hence, rule["span"]))
    for key, name in ("who", "Who"), ("mentors", "With Whom"):
        if key in rule or (key == "who" and KINDS[rule["kind"]][0] == REQUESTS):
            choose_who(hence, name, roster, rule.get(key))
    if "weekdays" in rule:
        set_weekdays(hence, rule["weekdays"])


def is_button(widget):
    """A menu button is a button round the one that acts."""
    return widget.role.endswith("button") and not any(
        child.role.endswith("button") for child in widget.children()
    )


def say_when(hence, when):
    enter(hence, {"From": when.get("from", ""), "Until": when.get("to", "")})
    if "weekdays" in when:
        set_weekdays(hence, when["weekdays"])
    if "holidays" in when:
        choose(hence, "Holidays", ["only", "not"].index(when["holidays"]) + 1)


def say_rule(hence, roster, rule):
    (_, button), title, *numbers = KINDS[rule["kind"]]
    if rule["kind"] == "bank-last":  # it came with the first of the bank staff
        hence.press("Edit “Bank staff should be called in only to fill gaps.”")
        hence.see_window(title)
    else:
        begin_rule(hence, button, title)
    set_toggles(hence, {"Wish" if "weight" in rule else "Must": True})
    say_blanks(hence, roster, rule, numbers)
    if "weight" in rule:
        enter(hence, {"Points": rule["weight"]})
    if "post" in rule:
        choose(hence, "Post", [post["id"] for post in roster["posts"]].index(rule["post"]) + 1)
    if "pattern" in rule:
        hence.click("Remove all the chips")
        for _ in range(rule["pattern"].count("<OC>")):
            hence.click("Add a chip: On Call")
    if "type" in rule:
        enter(hence, {"Type of leave": rule["type"]})
    if "weekend_weight" in rule:
        hence.press("More")
        enter(
            hence,
            {
                "Weight of a weekend day": rule["weekend_weight"],
                "Weight of a holiday": rule["holiday_weight"],
            },
        )
    if rule["kind"] == "leave" and "hours" in rule:
        hence.press("More")
        enter(hence, {"Hours credited": True})
        enter(hence, {"Hours credited": rule["hours"] * 60})
    if "pattern" in rule:
        hence.press("More")
    if "when" in rule:
        say_when(hence, rule["when"])
    accept(hence, "Apply" if rule["kind"] == "bank-last" else "Add")


def essence(roster):
    """All but the cells, the note, and the IDs and order of the rules."""
    people = [
        {key: value for key, value in person.items() if key not in ("cells", "by")}
        for person in roster["people"]
    ]
    rules = {json.dumps(rule | {"id": ""}, sort_keys=True) for rule in roster["rules"]}
    return {
        key: roster.get(key)
        for key in ("title", "start", "days", "time_zone", "holidays", "shifts", "posts", "combinations")
    } | {"people": people, "rules": rules}


@pytest.mark.long
@pytest.mark.parametrize("example", ["medical-ward", "doctors"])
def test_an_example_is_built_from_nothing_and_solved(launch, cli, tmp_path, example):
    cli("convert", ROOT / f"puzzles/library/rosters/{example}.roster", tmp_path / "example.roster")
    roster = json.loads((tmp_path / "example.roster").read_text())
    hence = begin(launch, roster)
    say_shifts_and_posts(hence, roster)
    say_people(hence, roster)
    say_holidays(hence, roster)
    for page in COVER, RULES, REQUESTS:
        hence.click(page[0], "label")
        for rule in roster["rules"]:
            if KINDS[rule["kind"]][0] == page:
                say_rule(hence, roster, rule)
    leave_set_up(hence)
    built, wanted = essence(saved(hence, tmp_path / "built.roster")), essence(roster)
    assert built.pop("rules") ^ wanted.pop("rules") == set()
    assert built == wanted
    hence.action("win.solve")
    keep_the_best_so_far(hence)
    saved(hence, tmp_path / "solved.roster")
    assert json.loads(cli("score", "--json", tmp_path / "example.roster", tmp_path / "solved.roster").stdout)[
        "feasible"
    ]
