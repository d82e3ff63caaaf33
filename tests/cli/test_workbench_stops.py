"""A state of the workbench as a stop: in a lesson's file, on paper, and on the interactive page."""

import json
import subprocess

import pytest
from browser import PHONE, Student, start_browser
from paths import ROOT

SAMPLES = ROOT / "tests/puzzles/pattern"
LESSON = SAMPLES / "version-2.lesson"
HEART = ROOT / "puzzles/library/nonograms/heart.non"


def write_workbench(path, **fields):
    path.write_text(json.dumps({"format": "hence-workbench", "version": 1, **fields}))
    return path


def test_stops_go_where_they_are_asked_for_and_the_sample_opens_whole(cli, tmp_path):
    first, second = (
        write_workbench(tmp_path / f"a@{line}.workbench", expression="a*b", alphabet="ab", line=line)
        for line in ("..", "...")
    )
    places = ("--workbench", first, "--workbench", f"{first}@1", "--workbench", f"{second}@1")
    lesson = json.loads(cli("lesson", HEART, *places, "--output", "-").stdout)
    lines = [step.get("workbench", {}).get("line") for step in lesson["steps"]]
    assert (lesson["version"], lines[:4], lines[-1]) == (2, [None, "..", "...", None], "..")
    assert json.loads(cli("lesson", LESSON, "--output", "-").stdout) == json.loads(LESSON.read_text())

    assert "last step is" in cli("lesson", HEART, "--workbench", f"{first}@999", "-o", "-", status=2).stderr
    (bad := tmp_path / "bad.lesson").write_text(LESSON.read_text().replace("[01]*(", "[01]*(("))
    assert "bad.lesson:10: This “(” has no “)”" in cli("lesson", bad, "--output", "-", status=2).stderr


def test_the_worksheet_asks_and_only_the_solution_answers(cli, tmp_path):
    def words(*options):
        cli("lesson", LESSON, *options, "--output", pdf := tmp_path / "handout.pdf")
        return " ".join(subprocess.check_output(["pdftotext", pdf, "-"], text=True).split())

    worksheet, solution = words("--worksheet"), words()
    assert "[01]*(01|10)[01]" in worksheet
    assert worksheet.count("Strike out the letters") == 3
    assert "What is left" not in worksheet
    assert "v:3" not in worksheet
    assert "Step 1: Narrowing by an Expression (Exercise 1)" in solution
    assert "What is left of the line is [01] 0 1 0 [01]." in solution
    assert "v:3" in solution


@pytest.mark.long
def test_the_page_plays_them_and_they_count_in_the_results(cli, tmp_path):
    cli("lesson", LESSON, "--interactive", "--output", page := tmp_path / "page.html")
    with start_browser(tmp_path) as chromium:
        student = Student(chromium, page)
        student.press("Next")
        student.press("Check")
        student.see("more letters have to go")
        student.press("“1” at position 4")
        student.reload()
        student.press("Check")
        student.see("That is right.")
        student.press("“1” at position 4")
        student.see("Position 4 cannot be “1”.")

        student.press("Next")
        student.press("“d” at position 4")
        student.press("Check")
        student.see("“d” stays at position 4: evedd has it there")
        student.press("“d” at position 4")
        student.press("“v” at position 4")
        student.press("Check")
        student.press("Next")
        assert student.cell("r1c1").size["width"] > 20

        student.press("Next")
        student.press("Hint")
        student.see("Find which symbols")
        student.press("“<” at position 1")
        student.press("“&” at position 1")
        student.press("Check")
        student.see("So no word fits.")
        assert chromium.execute_script("return document.documentElement.scrollWidth") <= PHONE["width"]
        student.press("Next")
        student.press("Hand In")
        code = chromium.find_element("css selector", ".code").text
        assert student.errors() == []
    (tmp_path / "codes.txt").write_text(f"Ada: {code}\n")
    report = json.loads(cli("results", LESSON, tmp_path / "codes.txt", "--json").stdout)
    assert report["students"][0]["results"] == ["alone", "retried", "hinted"]
