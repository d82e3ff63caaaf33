import pytest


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
    workbench.find("Why is this edge dead?")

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
    workbench.see("The nearest is 1 edit away")
    workbench.see("^00111 → 00(01|10)1$")


def test_a_dfa_past_the_limit_is_refused(workbench):
    workbench.fill("Pattern", ".*d.{24}")
    workbench.press("Minimal DFA")
    workbench.see("too large")
    workbench.press("NFA")
    workbench.see("^States: 26")
