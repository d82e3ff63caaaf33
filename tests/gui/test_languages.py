"""The window in other languages and locales."""

import re

import pytest
from gui.puzzles import LIBRARY
from gui.spreadsheets import write_week
from locales import in_locale, in_pseudo_language, outside_brackets

CLINIC = LIBRARY / "rosters/small-clinic.roster"
GTKS_OWN = {"Close", "Maximize", "Minimize", "Sidebar"}


def untranslated(hence):
    """The words outside the pseudo-language's brackets. GTK names an unlabelled widget by its class."""
    texts = [text for text in hence.texts() if not re.match("Gtk|Adw|Hence[A-Z]", text)]
    return {word for text in texts for word in re.findall(r"[A-Za-z]{4,}", outside_brackets(text))}


def test_examples_are_translated_and_keep_their_progress(launch):
    hence = launch(environment=in_pseudo_language())
    hence.action("win.library")
    hence.see("⟦Heart⟧")
    assert untranslated(hence) <= GTKS_OWN
    hence.scroll_to("⟦Small Clinic⟧")
    assert untranslated(hence) <= GTKS_OWN
    hence.fill(re.compile("⟦Search"), "Heart")
    hence.see_no("⟦Small Clinic⟧")
    hence.click(re.compile("^⟦Heart⟧"), "label")
    hence.find("⟦Grid⟧", "grid")
    hence.key("space", "ctrl+w")
    hence.see("⟦Begun⟧")
    hence = launch()
    hence.action("win.library")
    hence.see("Begun")


def test_a_sample_roster_is_translated(launch):
    hence = launch(environment=in_pseudo_language())
    hence.action("win.library")
    hence.fill(re.compile("⟦Search"), "Impossible")
    hence.see_no("⟦Heart⟧")
    hence.click("⟦The Impossible Week⟧", "label")
    hence.find("⟦Grid⟧", "grid")
    hence.action("win.set-up")
    hence.click("⟦Cover⟧", "label")
    hence.see("At least ⟦2⟧ of ⟦the group ⟦Nurses⟧⟧ must work ⟦Day⟧")
    assert untranslated(hence) <= GTKS_OWN


def test_the_preview_of_a_spreadsheet_is_translated(launch, tmp_path):
    week = write_week(tmp_path / "w.csv", 1, "E/L")
    hence = launch(week, grid=False, environment=in_pseudo_language())
    hence.press(re.compile("^⟦Codes"))
    hence.press("⟦Say What It Means…⟧")
    hence.find("⟦Meaning⟧")
    assert untranslated(hence) <= GTKS_OWN | {"None"}  # which a drop-down holds out of sight


@pytest.mark.long
def test_an_american_week_starts_on_sunday(launch):
    hence = launch(CLINIC, environment=in_locale("en_US"))
    hence.action("win.set-up")
    hence.click("Rules", "label")
    hence.see("at most 5 times each week from Monday")
    hence.click("Name and Dates", "label")
    hence.press("Edit “Small Clinic”")
    hence.click("Monday", "label")
    hence.find("Sunday")
    hence.key("End", "Return")
    hence.press("Apply")
    hence.see_no("^Apply$")
    hence.click("Rules", "label")
    hence.see(r"at most 5 times each week\.")
    hence.click("Leave and Requests", "label")
    hence.press("Edit “Ann is on leave from Tue Mar 2 to Thu Mar 4.”")
    hence.find("Sun")
    days = [text for text in hence.texts() if re.fullmatch("Mon|Tue|Wed|Thu|Fri|Sat|Sun", text)]
    assert days[:2] == ["Sun", "Mon"]
    fields = [widget for widget in hence.widgets() if re.search("text|entry", widget.role)]
    field = next(field for field in fields if field.name == "From")
    assert field.call("org.a11y.atspi.Text", "GetText", "(ii)", 0, 11) == "Mar 2, 2027"
    hence.press("Tue")
    hence.press("Sun")
    hence.see("every Sunday and Tuesday")
    hence.press("Apply")
    hence.see("Ann is on leave every Sunday and Tuesday from Tue Mar 2 to Thu Mar 4")
    hence.press("Done")
    hence.see_no("^Set Up the Roster$")
    hence.action("win.start", "New Roster")
    hence.press("Create")
    hence.press("Discard")
    hence.find("Add Person…")
    hence.click("Name and Dates", "label")
    hence.press("Edit “Roster”")
    hence.find("Sunday", "label")
    assert not hence.look_for("Monday", "label")
