import pytest
from paths import ROOT

DEEP_WATER = ROOT / "puzzles/library/battleships/deep-water.dzn"


def test_stepping_through_a_conflict(launch):
    hence = launch(DEEP_WATER)
    hence.action("win.inside")
    hence.see(r"This run meets \d+ conflict")
    hence.press("Your File")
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
    hence.key("alt+o", "alt+u")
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


def open_example(launch, **options):
    hence = launch(**options)
    hence.action("win.start", "Inside the Engine")
    hence.see(r"This run meets \d+ conflict")
    hence.see_window("Inside the Engine")
    return hence


def test_a_student_derives_the_examples_first_clause(launch, tmp_path):
    hence = open_example(launch, chooses_files=True)
    hence.key("alt+Down", "alt+Right")
    hence.find("Conflict clause")
    hence.press("¬r4c2=empty @3")
    hence.see("^Another fact in the clause was forced after r4c2=empty")
    hence.press("¬r4c4=empty @3")
    hence.find("r4c4=empty ∨ ¬r5c4=empty ∨ ¬r3c4=empty")
    hence.press("¬r3c4=empty @1")
    hence.see("^r3c4=empty is of level 1, so it stays")
    hence.press("¬r4c2=empty @3")
    hence.find("r4c2=empty ∨ ¬r5c2=filled")
    hence.press("¬r5c4=empty @3")
    hence.see("^Only one literal of level 3 is left")
    hence.key("alt+Right")
    hence.see("passes through r5c2=filled")
    hence.key("alt+Right")
    hence.see("learns clause 1:\n\nr5c2=empty ∨ r3c4=filled\n")

    hence.press("Export Graph")
    hence.find("As DOT…")
    hence.key("Down", "Return")
    hence.choose_file(tmp_path / "conflict.dot")
    hence.wait((tmp_path / "conflict.dot").exists, "the file")
    assert '"r5c1=filled @3" -> "r5c2=filled @3" [label="by r5"]' in (tmp_path / "conflict.dot").read_text()
    hence.press("Step")
    hence.see("from level 3 back to level 1")


@pytest.mark.long
def test_a_student_makes_the_decisions(launch):
    hence = open_example(launch)
    hence.press("Decide Myself")
    hence.find("Your decision")
    hence.key("Right", "Return")
    hence.press("Decide r1c2=empty")
    hence.see("^You decide r1c2=empty. That opens decision level 1")
    hence.click(hence.cell())
    hence.see("^No decision is due")
    hence.key("Escape")
    hence.press("Next Decision")
    hence.see("^The last decision led to a conflict")
    hence.press("Let the Engine Decide")
    hence.see("the engine guesses .* level 1")

    hence.click("Step of the search")
    hence.key("Home")
    hence.find("Before the search")
    hence.click(hence.cell())
    hence.press("Decide r1c2=filled")
    hence.see("^You decide r1c2=filled")
    hence.press("Forget My Decisions")
    hence.see("This run meets")
    hence.press("Next Decision")
    hence.see("the engine guesses r3c4=empty")


@pytest.mark.long
def test_a_decision_cannot_be_resolved_and_the_last_one_leads_to_the_end(launch):
    hence = open_example(launch)
    hence.press("Decide Myself")
    hence.find("Your decision")
    hence.key("Return")
    hence.press("Decide r1c1=empty")
    hence.press("Next Decision")
    hence.find("Your decision")
    hence.click(hence.cell())
    hence.see("^This cell has its value already")
    hence.key("Escape", "Right", "Right", "Down", "Down", "Return")
    hence.press("Decide r3c3=filled")
    hence.see("^You decide r3c3=filled")
    hence.key("alt+Down", *["alt+Right"] * 5)
    hence.press("¬r3c3=filled @2")
    hence.find("r3c3=filled is a decision, so it has no reason to resolve with.")

    hence.press("Next Decision")
    hence.see("^The last decision led to a conflict")
    hence.click(hence.cell())
    hence.see("^This cell has its value already")
    hence.key("Escape", "Right", "Right", "Down", "Return")
    hence.press("Decide r4c5=filled")
    hence.see("^You decide r4c5=filled")
    hence.press("Next Decision")
    hence.see(r"^Step (\d+) of \1 ")
