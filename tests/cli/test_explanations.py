"""`steps`, `why`, `check --grade`, `lesson` and `practise`."""

import json
import re
import subprocess

import pytest
from paths import ROOT

LIGHTHOUSE = ROOT / "puzzles/library/nonograms/lighthouse.non"
CLINIC = ROOT / "puzzles/library/rosters/small-clinic.roster"


def puzzle(folder, rows, columns):
    path = folder / "puzzle.non"
    size = f"width {len(columns.split())}\nheight {len(rows.split())}\n"
    path.write_text(size + "\n".join(["rows", *rows.split(), "columns", *columns.split(), ""]))
    return path


@pytest.mark.parametrize("name", ["Dancer", "Edge", "Skid", "Bucks"])
def test_an_independent_checker_accepts_the_steps(cli, checker, public_data, name):
    path = public_data("nonogram/survey") / f"{name}.non"
    checker("check_steps", path, "--shaded", stdin=cli("steps", path, "--json").stdout)


def test_it_accepts_the_steps_of_the_library(cli, checker):
    black = [path for path in sorted(LIGHTHOUSE.parent.glob("*.non")) if "\ncolor " not in path.read_text()]
    assert len(black) > 30
    for path in black:
        checker("check_steps", path, "--shaded", stdin=cli("steps", path, "--json").stdout)


@pytest.mark.parametrize("level", ["hard", "expert"])
@pytest.mark.parametrize("seed", [1, 2])
def test_it_accepts_the_steps_of_seeded_puzzles(cli, checker, tmp_path, level, seed):
    path = tmp_path / "seeded.non"
    cli("generate", "--size", "10x10", "--difficulty", level, "--seed", seed, "--output", path)
    checker("check_steps", path, "--shaded", stdin=cli("steps", path, "--json").stdout)


def test_it_accepts_nested_suppositions_and_lemmas(cli, checker, tmp_path):
    cli("practise", "lemma", "--seed", 1, "--output", path := tmp_path / "lemma.non")
    output = cli("steps", path, "--json").stdout
    assert {"nested", "lemma"} <= {step["technique"] for step in json.loads(output)["steps"]}
    checker("check_steps", path, "--shaded", stdin=output)


def test_several_solutions_give_what_they_share_and_then_two(cli, tmp_path):
    reply = json.loads(cli("steps", puzzle(tmp_path, "1 1 0", "1 1"), "--json", status=1).stdout)
    assert (reply["status"], reply["grid"]) == ("multiple", [[None, None], [None, None], [0, 0]])
    assert sorted(reply["solutions"]) == [[[0, 1], [1, 0], [0, 0]], [[1, 0], [0, 1], [0, 0]]]


def test_no_solution_ends_in_a_contradiction(cli, tmp_path):
    reply = json.loads(cli("steps", puzzle(tmp_path, "2 0", "1 0"), "--json", status=1).stdout)
    assert reply["status"] == "none" and reply["steps"][-1]["contradiction"]


def test_why_gives_only_the_steps_behind_a_cell(cli):
    whole = json.loads(cli("steps", LIGHTHOUSE, "--json").stdout)
    reply = json.loads(cli("why", LIGHTHOUSE, "R1C1", "--json").stdout)
    assert reply["forced"] and len(reply["steps"]) < len(whole["steps"]) / 2
    assert {"row": 1, "column": 1, "is": whole["grid"][0][0]} in reply["steps"][-1]["hence"]
    cited = [fact for step in reply["steps"] for fact in step["because"]]
    assert all(any(fact in cited for fact in step["hence"]) for step in reply["steps"][:-1])


def test_why_of_an_open_cell_gives_two_solutions(cli, tmp_path):
    reply = json.loads(cli("why", puzzle(tmp_path, "1 1", "1 1"), "r1c2", "--json", status=1).stdout)
    assert reply["forced"] is False and reply["grid"][0][1] != reply["other_grid"][0][1]


def test_why_not(cli, tmp_path):
    told = cli("why", puzzle(tmp_path, "1,1 2", "1 1 1 1"), "r2c1", "--not", "filled").stdout
    assert "Suppose that r2c1 is filled." in told and "the second 1 has no room" in told


def test_why_on_a_roster(cli):
    fact = next(
        f
        for s in json.loads(cli("steps", CLINIC, "--json").stdout)["steps"]
        for f in s["hence"]
        if f.get("is")
    )
    reply = json.loads(cli("why", CLINIC, f"r{fact['row']}c{fact['column']}", "--json").stdout)
    assert reply["forced"] and fact in reply["steps"][-1]["hence"]


@pytest.mark.parametrize("cell", ["r0c1", "r1c99", "3,4", "r1c1x"])
def test_a_bad_cell_is_named(cli, cell):
    assert cell in cli("why", LIGHTHOUSE, cell, status=2).stderr


def test_a_practice_puzzle_is_graded_as_needing_its_technique(cli, tmp_path):
    cli("practise", "edge logic", "--seed", 1, "--output", tmp_path / "edge.non")
    grade = json.loads(cli("check", tmp_path / "edge.non", "--grade", "--json").stdout)["grade"]
    assert grade["level"] == "hard" and grade["techniques"]["edge-logic"] > 0
    assert sum(grade["techniques"].values()) == grade["steps"]


def test_handouts(cli, tmp_path):
    saved = tmp_path / "overlap.lesson"
    cli("lesson", "--technique", "overlap", "--output", saved)
    lesson = json.loads(saved.read_text()) | {"title": "<b>Año & co</b>"}
    saved.write_text(json.dumps(lesson))

    cli("lesson", saved, "--output", tmp_path / "worked.html")
    page = (tmp_path / "worked.html").read_text()
    assert "<h1>&lt;b&gt;Año &amp; co&lt;/b&gt;</h1>" in page
    assert page.count('alt="The grid for') == len(lesson["steps"]) + 2
    assert all(source.startswith("data:") for source in re.findall(r'(?:src|href)="([^"]*)', page))

    def pdf_text(*options):
        cli("lesson", saved, "--output", tmp_path / "out.pdf", *options)
        return subprocess.check_output(["pdftotext", tmp_path / "out.pdf", "-"], text=True)

    assert "Step 1: Overlap" in pdf_text() and "must lie within" in pdf_text()
    assert re.search(r"Step \d: Overlap \(Exercise 1\)", pdf_text())
    worksheet = pdf_text("--worksheet")
    assert "<b>Año & co</b>" in worksheet and "Exercise 1" in worksheet and "must lie within" not in worksheet


def test_a_worksheet_has_the_key_that_it_needs_and_the_credit(cli, tmp_path):
    def worksheet(*arguments):
        cli("lesson", *arguments, "--worksheet", "--output", page := tmp_path / "sheet.html")
        return page.read_text()

    assert "r3c4 means" in worksheet("--technique", "edge-logic")
    assert "r3c4 means" not in worksheet("--technique", "overlap")
    puzzle = tmp_path / "flag.non"
    puzzle.write_text(
        'by "A & B"\nwidth 2\nheight 1\ncolor a #ff0000\ncolor b #0000ff\nrows\n1a,1b\ncolumns\n1a\n1b\n'
    )
    plain = worksheet(puzzle)
    assert "2×1 · A &amp; B" in plain and "Dots show" not in plain
    assert "Dots show" in (coloured := worksheet("--technique", "missing-colour"))
    assert len(worksheet("--technique", "missing-colour", "--patterns")) > len(coloured)


def test_a_worksheet_without_stops_is_the_puzzle_with_its_lines_numbered(cli, tmp_path):
    puzzle, sheet = tmp_path / "bar.non", tmp_path / "sheet.pdf"
    puzzle.write_text("width 7\nheight 1\nrows\n7\ncolumns\n" + "1\n" * 7)
    cli("lesson", puzzle, "--worksheet", "--output", sheet)
    text = subprocess.check_output(["pdftotext", "-layout", sheet, "-"], text=True)
    assert "Exercise" not in text and "r3c4" not in text
    assert re.search(r"(1 +){6}1\s+7 +1\s+1 +2 +3 +4 +5 +6 +7", text), text
