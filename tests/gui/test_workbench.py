import json

import pytest
from gui.listener import Listener
from paths import ROOT


@pytest.fixture
def workbench(launch):
    hence = launch(chooses_files=True)
    hence.click("Pattern Workbench", "label")
    hence.find("14 words of the pattern fit.")
    return hence


def test_type_narrow_why_and_nearest_word(workbench, tmp_path):
    workbench.fill("Alphabet", "01")
    workbench.fill("Pattern", "[01]*(01|10[01]")
    workbench.see("^Column 6: ")
    workbench.fill("Pattern", "[01]*(01|10)[01]")
    workbench.fill("Line", ".....")
    workbench.find("16 words of the pattern fit.")

    workbench.press("“1” at position 2: possible")
    workbench.find("“1” at position 2: taken out")
    workbench.click("“1” at position 3: possible", button=3)
    workbench.find("4 words of the pattern fit.")
    workbench.press("“1” at position 4: removed by the pattern")
    workbench.find("x3≠0 ⇒ x4≠1")
    workbench.see("Dead edges: 2")
    workbench.press("Next Dead Edge")
    workbench.see(r"^Why is the edge from \d+ to \d+ at position \d dead")

    workbench.press("Minimal DFA")
    workbench.see("^States: 9")
    workbench.press("Export Diagram")
    workbench.find("As DOT…")
    workbench.key("Down", "Return")
    workbench.choose_file(tmp_path / "dfa.dot")
    workbench.wait((tmp_path / "dfa.dot").exists, "the file")
    assert (tmp_path / "dfa.dot").read_text().count("doublecircle") == 4

    workbench.fill("Line", "00111")
    workbench.find("Why does nothing fit?")
    workbench.click("Distance allowed")
    workbench.find("Allow edits")
    workbench.key("Down", "Return")
    workbench.see("The nearest of this length is 1 edit away")
    workbench.see("^00111 → 00(01|10)1$")


@pytest.mark.long
def test_a_pattern_in_other_letters_is_offered_its_own_alphabet(workbench):
    workbench.fill("Pattern", "(a|b)*a.{2}")
    workbench.press("Use the Alphabet “ab”")
    workbench.find("32 words of the pattern fit.")
    workbench.see_no("^Use the Alphabet")

    workbench.fill("Pattern", "(xy")  # No alphabet would mend this.
    workbench.see("“x” is not in the alphabet")
    workbench.see_no("^Use the Alphabet")
    workbench.type(")*")
    workbench.find("Use the Alphabet “xy”")


def test_diagrams_by_keys_and_by_ear_and_a_dfa_past_the_limit(workbench, desktop, request):
    ear = Listener(desktop)
    request.addfinalizer(ear.close)
    workbench.key("Tab")
    ear.hear("^Alphabet")
    ear.tab_to("^“d” at position 1")
    workbench.key("Right", "Right", "space")
    ear.hear("5 words of the pattern fit")
    assert ear.move_focus("Tab").name == "NFA"
    assert ear.move_focus("shift+Tab").name == "“d” at position 3: taken out"
    ear.tab_to("^Next Dead Edge")
    workbench.key("space")
    ear.hear(r"Why is the edge from \d to \d at position 3 dead")
    workbench.key("alt+n")
    ear.tab_to("^States: 3. Arrows: 5. State 0 accepts. From 0, “d” leads to 1. From 0, “e” leads to 2")

    workbench.key("plus", "plus", "plus", "plus", "plus")
    extent = ear.focus.children()[0].children()[0]
    workbench.wait(lambda: extent.extents()[3] > ear.focus.extents()[3], "the diagram to outgrow its room")
    workbench.key("0")
    workbench.wait(lambda: extent.extents()[3] <= ear.focus.extents()[3], "the diagram to fit again")

    workbench.fill("Pattern", ".*d.{24}")
    workbench.press("Minimal DFA")
    workbench.see("too large")
    workbench.press("NFA")
    workbench.see("^States: 26")

    workbench.press("Examples")
    workbench.find("Balanced Brackets")
    workbench.key("Return")
    workbench.find("Replace Your Pattern?")
    workbench.press("Replace")
    workbench.find("14 words of the pattern fit.")


@pytest.mark.long
def test_stepping_through_the_pictures_and_saving_the_state(workbench, tmp_path):
    workbench.fill("Alphabet", "01")
    workbench.fill("Pattern", "[01]*(01|10)[01]")
    workbench.fill("Line", ".01..")
    workbench.press("Subsets")
    workbench.see("States of the NFA: 5. Subsets: 9. States of the minimal DFA: 9")
    workbench.key("alt+Right", "alt+Right")
    workbench.see(r"Reading “0” leads to \{0,1\}, which is new")
    workbench.press("Passes")
    workbench.see(r"what the line keeps: \[01\] 0 1 0 \[01\]$")
    workbench.key("alt+Left", "alt+Left", "alt+Left", "alt+Left")
    workbench.see("^Backward pass, position 4.* So “1” is removed")

    path = tmp_path / "passes.workbench"
    workbench.key("ctrl+s")
    workbench.choose_file(path)
    workbench.see_window("passes.workbench – Pattern Workbench")
    assert json.loads(path.read_text())["step"] == 8
    workbench.key("ctrl+w")
    workbench.see_no("^Backward pass")
    workbench.open(path)
    workbench.see("^Backward pass, position 4.* So “1” is removed")
    workbench.find("x3≠0 ⇒ x4≠1")

    workbench.open(ROOT / "tests/puzzles/pattern/version-1.workbench")
    workbench.see("costs 2 with “d” and 3 with “v”")
    workbench.find("Which shift is too far from the pattern?")
    path.write_text(
        path.read_text()
        .replace('"expression"', '"grammar"')
        .replace("[01]*(01|10)[01]", "S -> 0S1S | ()")
        .replace(".01..", "00..")
    )
    workbench.open(path)
    workbench.press("CYK Table")
    workbench.see("^The start symbol, S, is in the top cell.* 0 0 1 1$")
    workbench.press("Parse Tree")
    workbench.find("S(0 S(0 S() 1 S()) 1 S())")


@pytest.mark.long
def test_a_teacher_makes_a_state_a_stop_and_a_student_answers_it(launch):
    hence = launch(ROOT / "puzzles/library/nonograms/heart.non")
    hence.action("win.make-lesson")
    hence.press("Add a Workbench Stop…")
    hence.find("14 words of the pattern fit.")
    hence.see_window("Pattern Workbench")
    hence.fill("Line", "." * 81)
    hence.press("Use as a Stop")
    hence.see("at most 240 letters")
    hence.key("Escape")
    hence.see_window("Pattern Workbench")
    hence.fill("Line", "..e[dv]")
    hence.press("Passes")
    hence.press("Use as a Stop")
    hence.find("Narrowing by an Expression")
    hence.see("^After both passes")

    hence.press("Edit")
    hence.find("Your Turn")
    hence.see_no("After both passes|Backward")
    hence.press("“d” at position 1: possible")
    hence.press("Check")
    hence.see("^“d” stays at position 1: the word dvev fits")
    hence.press("“d” at position 1: struck out")
    for letter, position in ("v", 1), ("d", 2), ("e", 2):
        hence.press(f"“{letter}” at position {position}: possible")
        hence.find(f"“{letter}” at position {position}: struck out")
    hence.press("Check")
    hence.see("more letters have to go")
    hence.press("Hint")
    hence.see("Go from left to right")
    hence.press("“d” at position 4: possible")
    hence.press("Check")
    hence.find("That is right.")
    hence.press("“d” at position 4: removed by the pattern")
    hence.see("^Position 4 cannot be “d”")
    hence.press("Next")
    hence.see("^Step 2 of")
    hence.find("Grid", "grid")
