"""Puzzles with their own rules, through each command."""

import json
import subprocess

import pytest
from paths import ROOT

EXAMPLES = ROOT / "puzzles/library/own-rules"


def answer(cli, *arguments, **options):
    return json.loads(cli(*arguments, "--json", **options).stdout)


def write(tmp_path, width, height, values, rules, **more):
    path = tmp_path / "own.puzzle"
    grid = {"format": "hence-puzzle", "version": 1, "width": width, "height": height, "values": values}
    path.write_text(json.dumps(grid | {"rules": rules} | more))
    return path


def test_a_crossword_is_solved_and_the_solution_is_kept(cli, tmp_path):
    solved = answer(
        cli, "solve", EXAMPLES / "regex-crossword-small.puzzle", "--output", tmp_path / "a.puzzle"
    )
    assert ["".join(solved["values"][value] for value in row) for row in solved["grid"]] == [
        "CAB",
        "ORE",
        "WET",
    ]
    kept = answer(cli, "steps", tmp_path / "a.puzzle")
    assert (kept["steps"], kept["grid"]) == ([], solved["grid"])


def test_steps_have_the_teachers_sentence_and_rules_their_names(cli, tmp_path):
    rules = [
        {"cells": "rows", "different": True, "text": "Nobody sits twice"},
        {"cells": ["r1c3", "r1c2"], "pattern": "<Bo>."},
    ]
    path = write(tmp_path, 3, 1, ["Al", "Bo", "Cy"], rules, given={"r1c1": "Al"})
    steps = answer(cli, "steps", path)
    assert steps["grid"] == [[0, 2, 1]]
    assert [(step["rules"], step["technique"]) for step in steps["steps"]] == [
        (["rule2"], "pattern"),
        (["rule1-r1=Cy"], "only-place"),
    ]
    assert steps["steps"][1]["text"] == (
        "In row 1: Nobody sits twice. Only one cell there can still be Cy. Hence: r1c2 is Cy."
    )
    (given,) = answer(cli, "why", path, "r1c1")["steps"]
    assert (given["rules"], given["text"]) == (["given-r1c1"], "The puzzle says that r1c1 is Al.")


def test_more_cells_than_values_cannot_differ(cli, tmp_path):
    path = write(tmp_path, 31, 2, [str(n) for n in range(30)], [{"cells": "r2", "different": True}])
    assert answer(cli, "solve", path, status=1)["conflict"] == ["rule1-r2"]
    assert "There are more cells than values." in cli("steps", path, status=1).stdout


@pytest.mark.parametrize("name", ["sudoku-hard", "star-battle"])
def test_a_lesson_with_steps_over_several_rules_is_read_back(cli, tmp_path, name):
    cli("lesson", EXAMPLES / f"{name}.puzzle", "--output", tmp_path / "a.lesson")
    assert '"joint"' in (tmp_path / "a.lesson").read_text()
    cli("lesson", tmp_path / "a.lesson", "--output", tmp_path / "b.lesson")
    assert (tmp_path / "a.lesson").read_text() == (tmp_path / "b.lesson").read_text()


def test_a_printed_puzzle_has_its_rules_and_not_its_answer(cli, tmp_path):
    rules = [{"cells": "rows", "pattern": "QZ", "text": "Mind <b>the</b> gap & go."}]
    cli("convert", write(tmp_path, 2, 1, ["Q", "Z"], rules, title="T"), tmp_path / "a.pdf")
    text = subprocess.run(["pdftotext", tmp_path / "a.pdf", "-"], capture_output=True, text=True).stdout
    assert "Mind <b>the</b> gap & go." in text
    assert text.count("Q") == 1  # in the list of values


def test_generating_from_ones_own_rules(cli, tmp_path):
    template = write(tmp_path, 4, 4, ["a", "b"], [{"cells": "rows", "grammar": "S -> a S b S | ()"}])
    made = answer(cli, "generate", "--template", template, "--seed", 1, "--output", tmp_path / "made.puzzle")
    assert all(row in ([0, 0, 1, 1], [0, 1, 0, 1]) for row in made["grid"])
    assert answer(cli, "check", tmp_path / "made.puzzle")["grid"] == made["grid"]
    assert len(json.loads((tmp_path / "made.puzzle").read_text())["given"]) == 4


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["sudoku", "--size", "5x5"], "needs --size 4x4, 6x6 or 9x9."),
        (["kakuro"], "binairo, regex-crossword, star-battle, sudoku or thermometers."),
        ([ROOT / "puzzles/library/nonograms/heart.non"], "A template is a .puzzle file"),
    ],
)
def test_a_template_that_there_is_not(cli, tmp_path, arguments, cause):
    assert (
        cause in cli("generate", "--template", *arguments, "--output", tmp_path / "a.puzzle", status=2).stderr
    )
    assert not (tmp_path / "a.puzzle").exists()
