"""The interactive page, in Chromium at a phone's size, and the class's results."""

import csv
import json
import re
import subprocess

import pytest
from browser import PHONE, Student, start_browser, wait_for
from paths import CLI, ROOT
from selenium.webdriver import ActionChains
from selenium.webdriver.common.keys import Keys

HOSTILE = "</script><!--<img src=x onerror=alert(1)> & $& %s"
LIBRARY = ROOT / "puzzles/library"
SAMPLES = ROOT / "tests/puzzles/teaching"

# The picture is an L with a dot: "###", "#..", "#.#".
CORNER = 'title "Corner"\nwidth 3\nheight 3\nrows\n3\n1\n1,1\ncolumns\n3\n1\n1,1\n'


@pytest.fixture(scope="module")
def downloads(tmp_path_factory):
    return tmp_path_factory.mktemp("downloads")


@pytest.fixture(scope="module")
def chromium(downloads):
    with start_browser(downloads) as started:
        yield started


@pytest.fixture
def visit(chromium, cli, tmp_path):
    def export_and_open(*arguments):
        cli("lesson", *arguments, "--interactive", "--output", page := tmp_path / "page.html")
        return Student(chromium, page)

    yield export_and_open
    assert chromium.execute_script("return document.documentElement.scrollWidth") <= PHONE["width"]
    assert chromium.get_log("browser") == []
    chromium.execute_script("localStorage.clear()")


def results(*arguments):
    return subprocess.run([CLI, "results", *arguments], capture_output=True, text=True, check=False)


def test_a_lesson_is_taken_by_touch_handed_in_and_seen_in_the_results(visit, cli, tmp_path, downloads):
    cli("lesson", "--technique", "rules", "--title", HOSTILE, "--output", saved := tmp_path / "class.lesson")
    student = visit(saved)
    student.see(HOSTILE)
    for _ in range(3):
        student.press("Next")
    student.see("Row 5 has the clue 5.")
    student.mark("r5c1", "r5c5")
    student.press("Check")
    student.see("That is right.")

    student.press("Next")
    student.mark("r6c1", "r6c3")
    student.press("Check")
    student.see("Your mark on r6c3 is wrong. ")
    assert "wrong" in student.cell("r6c3").accessible_name
    student.press("Mark as empty")
    student.mark("r6c3")
    student.reload()
    assert student.cell("r6c3").accessible_name == "r6c3: empty."
    student.press("Check")
    student.see("There are 2 cells still to find.")
    student.mark("r6c4", "r6c5")
    student.press("Check")

    student.press("Next")
    student.press("Next")
    student.press("Hint")
    student.see("The technique is")
    student.press("Hint")
    student.see("Decide what goes in r7c2.")
    student.mark("r7c2")
    student.press("Check")
    student.press("Next")
    student.press("Show Me")
    student.press("Next")
    student.see("You found 3 of 4 steps yourself.")

    student.press("Hand In")
    student.see("not proof against cheating")
    assert "answers are in the page" not in student.text()
    student.press("Save as a File")
    student.see("Type your name first.")
    student.browser.switch_to.active_element.send_keys("=Zoë Ng")
    student.press("Save as a File")
    (handed_in,) = wait_for(lambda: list(downloads.glob("*.txt")), "the file")
    assert re.fullmatch(r"=Zoë Ng: \w{4}-\w{4}-\w\w\n", handed_in.read_text())

    for source in (saved, tmp_path / "page.html"):
        answer = json.loads(results(source, downloads, "--json", "-o", tmp_path / "class.csv").stdout)
        assert answer["students"] == [
            {"name": "=Zoë Ng", "managed": 3, "results": ["alone", "retried", "hinted", "shown"]}
        ]
    with (tmp_path / "class.csv").open(encoding="utf-8-sig") as table:
        headings, row = csv.reader(table)
    assert headings[:3] == ["Name", "Stops managed", "Step 3 (Exact Fit)"]
    assert row == ["'=Zoë Ng", "3", "First try", "After a mistake", "With a hint", "Was shown"]


def test_a_beginner_is_told_of_crosses_and_sees_each_hint_first(visit):
    student = visit("--technique", "rules")
    student.see("your first try at each counts")
    for name in ("Next", "Next", "Next", "Show Me", "Next"):
        student.press(name)
    student.see("An empty cell gets a cross.")
    student.mark("r6c1", "r6c2")
    student.mark("r6c4", "r6c5")
    student.press("Check")
    student.see("Right so far. There is still 1 cell to mark as “empty”.")
    for start in ("The technique is “Exact Fit”.", "Decide what goes in r6c1"):
        student.press("Hint")
        student.see(start)
        assert student.browser.find_element("css selector", ".panel p").text.startswith(start)
        assert student.text().count("Look here: Row 6") == 1


def test_a_supposition_is_asked_for_its_argument(visit, cli, tmp_path):
    cli("lesson", "--technique", "contradiction", "--output", saved := tmp_path / "class.lesson")
    lesson = json.loads(saved.read_text())
    del lesson["steps"][2:]
    lesson["start"] += " " + lesson["steps"].pop(0)["hence"]
    saved.write_text(json.dumps(lesson))
    (case,) = lesson["steps"][0]["cases"]
    cell, value = case["suppose"].split("=")
    line = case["steps"][-1]["rules"][0]

    student = visit(saved)
    student.press("Next")
    choices = [choice.text for choice in student.browser.find_elements("css selector", ".choices button")]
    assert len(choices) == 4
    student.press(next(choice for choice in choices if not choice.startswith(cell)))
    student.see("nothing clashes")
    student.press(cell)
    student.reload()
    student.see("What can no longer be met?")
    assert "Supposed" in student.cell(cell).accessible_name
    student.press(f"{'Row' if line[0] == 'r' else 'Column'} {line[1:]} ")
    student.press("Mark as empty" if value == "1" else "Mark as filled")
    student.mark(cell)
    student.press("Check")
    student.see("That is right.")
    student.press("Next")
    student.see("move 1 of")


def test_a_pack_is_played_by_keys_with_hints_and_reasons(visit, tmp_path):
    (corner := tmp_path / "corner.non").write_text(CORNER)
    student = visit(corner, LIBRARY / "battleships/harbour.dzn")
    student.press("Next Puzzle: Corner")
    assert student.browser.find_element("css selector", "[role=rowheader]").get_attribute("textContent") == (
        "Row 1 has the clue 3."
    )

    def keys(*pressed):
        ActionChains(student.browser).send_keys(*pressed).perform()

    student.cell("r1c1").send_keys("x", Keys.ENTER)
    student.see("Your mark on r1c1 is wrong.")
    student.press("Why?")
    student.see("the clue 3")
    student.press("Undo")
    student.cell("r1c1").send_keys("h")
    student.see("Look here: ")
    keys("h")
    student.see("The technique is “Exact Fit”")
    keys(" ", Keys.RIGHT, " ", Keys.RIGHT, " ", Keys.HOME, Keys.DOWN, " ", Keys.DOWN, " ", Keys.ENTER)
    student.see("There is no mistake so far.")
    keys(Keys.END, " ")
    student.see("Well done!")
    student.press("Contents")
    student.see("Done: 1 of 2")
    student.press("Next Puzzle")
    student.press("Watch the Solution")
    student.see("Step 1 of")


@pytest.mark.long
def test_the_course_leads_through_every_lesson(visit, tmp_path):
    student = visit("--course")
    student.press("Next Lesson: The Rules")
    script = """
      let presses = 0;
      for (let next; (next = [...document.querySelectorAll(".show, .next, .ways .main")]
        .find((each) => each.offsetParent && !each.textContent.startsWith("Copy"))); presses++) next.click();
      return presses;
    """
    assert student.browser.execute_script(script) > 200
    (tmp_path / "codes.txt").write_text("Ann " + student.browser.find_element("class name", "code").text)
    (ann,) = json.loads(results("--course", tmp_path / "codes.txt", "--json").stdout)["students"]
    assert set(ann["results"]) == {"shown"} and len(ann["results"]) > 40
    student.press("Go Back")
    student.press("Contents")
    assert re.search(r"Done: (\d+) of \1\b", student.text())


@pytest.mark.long
@pytest.mark.parametrize("pattern", ["rosters/small-clinic.roster", "battleships/harbour.dzn", "own-rules/*"])
def test_any_kind_is_taken(visit, cli, tmp_path, pattern):
    cli("lesson", min(LIBRARY.glob(pattern)), "--stop-every", "1", "-o", saved := tmp_path / "any.lesson")
    lesson = json.loads(saved.read_text())
    first = next(index for index, step in enumerate(lesson["steps"]) if step.get("your_turn"))
    del lesson["steps"][first + 1 :]
    saved.write_text(json.dumps(lesson))
    student = visit(saved)
    for _ in range(first + 1):
        student.press("Next")
    rows = student.browser.find_elements("css selector", ".line")
    pens = student.browser.find_elements("class name", "pen")
    for row, column, value in re.findall(r"r(\d+)c(\d+)=(\d+)", lesson["steps"][first]["hence"]):
        data = "JSON.parse(document.getElementById('hence-data').text)"
        pens[student.browser.execute_script(f"return {data}.parts[0].board.pens.indexOf({value})")].click()
        rows[int(row) - 1].find_elements("css selector", "[role=gridcell]")[int(column) - 1].click()
    student.press("Check")
    student.see("That is right.")


def test_progress_of_version_1_is_taken_up_and_damaged_progress_is_not(visit):
    student = visit(SAMPLES / "version-2.lesson")
    key = student.browser.execute_script("return Object.keys(localStorage)[0]")
    stored = (SAMPLES / "page-progress-1.json").read_text()
    for text, says in (
        (stored, "Step 4 of 5"),
        (stored.replace("[1,", "[9,"), "Introduction"),
        ("{", "Introduction"),
    ):
        student.browser.execute_script("localStorage.setItem(...arguments)", key, text)
        student.reload()
        student.see(says)


def test_a_page_names_no_other_file_and_a_puzzle_that_cannot_be_checked_is_refused(cli, tmp_path):
    (puzzle := tmp_path / "p.non").write_text(CORNER)
    cli("convert", puzzle, page := tmp_path / "p.html")
    assert re.findall(r'(?:src|href)="([^"]*)', page.read_text()) == ["data:,"]
    words = json.loads(re.search('id="hence-data">(.*?)</script>', page.read_text(), re.DOTALL)[1])["words"]
    declared = re.search(
        "type WordName =(.*?);", (ROOT / "ui/render/web/script/types.d.ts").read_text(), re.DOTALL
    )
    assert set(words) == {"roles", *re.findall(r"\w+", declared[1])}
    for clues, says in (("1\n1\ncolumns\n1\n1", "nothing to check"), ("2\n0\ncolumns\n2\n0", "no solution")):
        puzzle.write_text(f"width 2\nheight 2\nrows\n{clues}\n")
        call = [CLI, "lesson", puzzle, "--interactive", "-o", tmp_path / "no.html"]
        done = subprocess.run(call, capture_output=True, text=True, check=False)
        assert done.returncode == 2 and says in done.stderr and not (tmp_path / "no.html").exists()


def test_one_bad_code_does_not_stop_the_class(tmp_path):
    done = results(SAMPLES / "page-1.html", SAMPLES / "codes-1.txt", "--techniques", tmp_path / "t.csv")
    assert done.returncode == 2 and "codes-1.txt:2: The code “H1" in done.stderr
    assert "1 student has handed in." in done.stdout and "✓ ✗ ?  2/3  Ann" in done.stdout
    assert (tmp_path / "t.csv").read_text().splitlines()[1] == "Anchored Block,1,0,1,1,0"


def test_a_worksheet_does_not_show_an_answer_in_a_later_exercise(cli, tmp_path):
    """The first step fills row 1, which a later one uses. Every grid must look like the empty one."""
    (puzzle := tmp_path / "p.non").write_text(CORNER)
    cli("lesson", puzzle, "--stop-every", "1", "--worksheet", "--output", sheet := tmp_path / "sheet.html")
    start, *exercises = re.findall(r'src="(data:[^"]*)', sheet.read_text())
    assert len(exercises) > 2 and set(exercises) == {start}
    assert re.search("First copy in your answers? to exercises? 1", sheet.read_text())
