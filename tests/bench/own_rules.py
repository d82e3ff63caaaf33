#!/usr/bin/env python3
"""Puzzles with their own rules, and Battleships, on the published puzzles of SmilingWayne/puzzlekit-dataset.

`check` is timed beside CP-SAT, and must agree with it and with the published solutions. With --steps, each
puzzle that has one solution is also solved step by step. It exits with 1 if any answer is wrong."""

from __future__ import annotations

import argparse
import json
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import puzzlekit
from measure import CLI, measure, print_header, print_row
from puzzlekit import Grid, Puzzle

Json = dict[str, Any]

CAP = 120.0  # seconds, for one puzzle

# CP-SAT gets, for each kind, whichever of these takes least in all.
PEER_SETTINGS: dict[str, dict[str, int | bool]] = {
    "default": {},
    "no LP": {"linearization_level": 0},
    "search alone": {
        "linearization_level": 0,
        "cp_model_presolve": False,
        "cp_model_probing_level": 0,
        "symmetry_level": 0,
    },
}


def run_check(paths: list[Path]) -> tuple[list[Json], float]:
    run = measure([CLI, "check", "--json", "--threads", "1", *paths], CAP * len(paths))
    answers = [json.loads(line) for line in run.output.splitlines()]
    if len(answers) != len(paths):
        sys.exit(f"hence-cli answered {len(answers)} of {len(paths)} puzzles.")
    return answers, run.cpu


def compare_checks(puzzles: list[Puzzle], paths: list[Path], wrong: list[str]) -> tuple[float, float]:
    from puzzlekit_cpsat import check

    answers, cpu = run_check(paths)
    peers = {
        name: [check(puzzle, settings, CAP) for puzzle in puzzles] for name, settings in PEER_SETTINGS.items()
    }
    totals = {name: sum(verdict.cpu for verdict in verdicts) for name, verdicts in peers.items()}
    best = min(totals, key=totals.__getitem__)
    as_published = 0
    for puzzle, answer, verdict in zip(puzzles, answers, peers[best], strict=True):
        as_published += answer["verdict"] == "unique" and answer["grid"] == puzzle.solution
        if answer["verdict"] != verdict.name or (verdict.grid is not None and answer["grid"] != verdict.grid):
            wrong.append(f"{puzzle.kind} {puzzle.name}: {answer['verdict']}, and CP-SAT says {verdict.name}")
        elif answer["verdict"] != "unique" or answer["grid"] != puzzle.solution:
            note = "has no published solution" if puzzle.solution is None else "is not as published"
            print(f"{puzzle.kind} {puzzle.name} {note}: both say {verdict.name}.", file=sys.stderr)
    times = (
        f"{cpu:.2f}",
        f"{totals['default']:.2f}",
        f"{totals[best]:.2f} ({best})",
        f"{totals[best] / cpu:.1f}",
    )
    print_row(puzzles[0].kind, len(puzzles), as_published, *times)
    return cpu, totals[best]


def faults_of_steps(puzzle: Puzzle, steps: list[Json], solution: Grid) -> Iterator[str]:
    """Each step cites what is known and concludes what is true and new, until every cell is known."""
    left = {(r, c): set(range(puzzle.n_values)) for r in range(puzzle.height) for c in range(puzzle.width)}
    if puzzle.kind != "Battleship":
        left |= {cell: {value} for cell, value in puzzle.given.items()}

    def after(fact: Json) -> tuple[puzzlekit.Cell, set[int]]:
        cell = (fact["row"] - 1, fact["column"] - 1)
        return cell, left[cell] & {fact["is"]} if "is" in fact else left[cell] - {fact["not"]}

    for number, step in enumerate(steps, 1):
        if not step["text"] or any(values != left[cell] for cell, values in map(after, step["because"])):
            yield f"step {number} has no words, or cites what is not known"
        if any(values == left[cell] for cell, values in map(after, step["hence"])):
            yield f"step {number} concludes what is known"
        for cell, values in map(after, step["hence"]):
            left[cell] = values
    if any(values != {solution[r][c]} for (r, c), values in left.items()):
        yield "the steps do not end at the solution"


def explain(puzzles: list[Puzzle], paths: list[Path], wrong: list[str]) -> None:
    times, n_explained, n_plain, n_lemmas = [], 0, 0, 0
    for puzzle, path, answer in zip(puzzles, paths, run_check(paths)[0], strict=True):
        if answer["verdict"] != "unique":
            continue
        run = measure([CLI, "steps", "--json", "--threads", "1", "--time-limit", str(100 * CAP), path], CAP)
        steps = [] if run.capped else json.loads(run.output)["steps"]
        faults = [
            f"{puzzle.kind} {puzzle.name}: {fault}"
            for fault in faults_of_steps(puzzle, steps, answer["grid"])
        ]
        wrong += faults
        times.append(run.cpu)
        n_explained += not faults
        n_plain += not faults and not any("cases" in step for step in steps)
        n_lemmas += any("lemma" in step for step in steps)
    print_row(
        puzzles[0].kind, len(times), n_explained, n_plain, n_lemmas, f"{sum(times):.1f}", f"{max(times):.2f}"
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkout", type=Path, help="the folder of the data set")
    parser.add_argument("--kinds", nargs="+", choices=puzzlekit.KINDS, default=puzzlekit.KINDS)
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take only each Nth puzzle")
    parser.add_argument("--steps", action="store_true", help="explain them, in place of timing `check`")
    options = parser.parse_args()
    if options.steps:
        print_header("Kind", "Unique", "Explained", "Without supposing", "With lemmas", "CPU s", "Slowest")
    else:
        print_header(
            "Kind", "Puzzles", "Unique, as published", "Hence, CPU s", "CP-SAT", "At its best", "Ratio"
        )
    wrong: list[str] = []
    times = []
    with tempfile.TemporaryDirectory() as folder:
        for kind in options.kinds:
            puzzles = puzzlekit.read_kind(options.checkout, kind)[:: options.every]
            paths = [puzzlekit.write(puzzle, Path(folder)) for puzzle in puzzles]
            if options.steps:
                explain(puzzles, paths, wrong)
            else:
                times.append(compare_checks(puzzles, paths, wrong))
    if times:
        ours, theirs = map(sum, zip(*times, strict=True))
        print_row("All", "", "", f"{ours:.2f}", "", f"{theirs:.2f}", f"{theirs / ours:.1f}")
    for line in wrong:
        print("Wrong:", line, file=sys.stderr)
    return int(bool(wrong))


if __name__ == "__main__":
    sys.exit(main())
