"""How many words and moves an explained solve takes, beside an earlier release, and whether it is sound."""

from __future__ import annotations

import argparse
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from explanations import Step, accept, survey
from measure import CLI, measure, parse_with_data, print_header, print_row

SIZES = ("10x10", "15x15", "20x20", "25x25")
CAP = 600


def moves(steps: list[Step]) -> Iterator[Step]:
    """The steps at every depth, folded or not."""
    for step in steps:
        yield step
        for case in step.get("cases", []):
            yield from moves(case["steps"])


def words(output: str) -> int:
    return sum(len(step["text"].split()) for step in moves(json.loads(output)["steps"]))


def explain(program: Path, puzzle: Path) -> str:
    return measure([program, "steps", puzzle, "--json", "--threads", "1"], cap=CAP).output


def generate(release: Path, folder: Path, count: int) -> Iterator[Path]:
    for seed in range(1, count + 1):
        path = folder / f"hard-{seed}.non"
        recipe = ["--size", SIZES[seed % len(SIZES)], "--difficulty", "hard", "--seed", str(seed)]
        if not path.exists():
            command: list[str | Path] = [release, "generate", *recipe, "--threads", "1", "--output", path]
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        yield path


def compare(release: Path, puzzle: Path) -> tuple[int, int]:
    """The words now and then. It ends the run unless the checker accepts every step."""
    ours = explain(CLI, puzzle)
    accept(puzzle, ours)
    return words(ours), words(explain(release, puzzle))


def print_medians(title: str, pairs: list[tuple[int, int]]) -> None:
    ratios = [now / then for now, then in pairs]
    now, then = (median(column) for column in zip(*pairs, strict=True))
    print_row(title, len(pairs), f"{now:.0f}", f"{then:.0f}", f"{median(ratios):.3f}", f"{max(ratios):.3f}")


def domino(order: int) -> str:
    rows = ["3", *["1", "3,1"] * (order - 1), "1", "1"]
    columns = [clue[::-1] for clue in reversed(rows)]
    return "\n".join([f"width {len(rows)}", f"height {len(rows)}", "rows", *rows, "columns", *columns, ""])


def hardest(folder: Path) -> None:
    print_header("Puzzle", "Moves", "Longest step", "Counts", "Lemmas", "Words", "CPU seconds")
    for order in range(2, 13):
        (folder / f"Domino {order}.non").write_text(domino(order))
    dominoes = [folder / f"Domino {order}.non" for order in range(2, 13)]
    for path in [*dominoes, *(path for path in survey() if path.stem == "Forever")]:
        run = measure([CLI, "steps", path, "--json", "--threads", "1"], cap=CAP)
        accept(path, run.output)
        steps = json.loads(run.output)["steps"]
        print_row(
            path.stem,
            len(list(moves(steps))),
            max(len(list(moves([step]))) for step in steps),
            sum("shading" in step for step in steps),
            sum("lemma" in step for step in steps),
            words(run.output),
            f"{run.cpu:.2f}",
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("release", type=Path, nargs="?", help="its hence-cli; without it, only the hardest")
    parser.add_argument("--count", type=int, default=200, help="of hard puzzles that the release generates")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="for those puzzles, between runs")
    options = parse_with_data(parser)
    if options.count < 1 or (options.release and not options.release.is_file()):
        sys.exit("Give the path of a release's hence-cli, and a count of at least 1.")
    with tempfile.TemporaryDirectory() as temporary:
        folder = options.keep or Path(temporary)
        folder.mkdir(exist_ok=True)
        hardest(folder)
        if options.release:
            release = options.release.resolve()
            surveyed = [compare(release, path) for path in survey()]
            generated = [compare(release, path) for path in generate(release, folder, options.count)]
            print()
            print_header("Puzzles", "Number", "Median words", "In the release", "Median ratio", "Worst ratio")
            print_medians("Survey", surveyed)
            print_medians("Generated, hard", generated)
            print_medians("All", surveyed + generated)


if __name__ == "__main__":
    main()
