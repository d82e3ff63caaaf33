"""How small, short and quick the explanations of nonograms are, and whether a checker accepts them."""

from __future__ import annotations

import argparse
import json
import math
import random
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from statistics import mean
from typing import Any

from measure import (
    BUILD,
    CHECKERS,
    CLI,
    PEER_CAP,
    measure,
    nonogram,
    parse_with_data,
    print_header,
    print_row,
)
from nonogram_peers import Posed
from nonograms import expected, read_non

Step = dict[str, Any]
HINTS = BUILD / "tests/bench/hints/bench-hints"
GENERATED = 200


def survey() -> list[Path]:
    return [path for path, verdict in expected("survey").items() if verdict == "unique"]


def explain(path: Path) -> str:
    return measure([CLI, "steps", path, "--json"], cap=600).output


def line_steps(path: Path) -> Iterator[tuple[Step, tuple[int, ...], list[int | None], dict[int, int]]]:
    """Each outermost step over one line, with its clue, the line before it and what it concludes."""
    puzzle = nonogram.Puzzle.read(path)
    known: dict[tuple[int, int], int] = {}
    for step in json.loads(explain(path))["steps"]:
        hence = {(fact["row"] - 1, fact["column"] - 1): fact["is"] for fact in step["hence"]}
        if len(step["rules"]) == 1 and step["rules"][0][0] in "rc":
            clue, cells = puzzle.line(step["rules"][0])
            targets = {at: hence[cell] for at, cell in enumerate(cells) if cell in hence}
            yield step, clue, [known.get(cell) for cell in cells], targets
        known.update(hence)


def smallest_reason(clue: tuple[int, ...], line: list[int | None], hence: dict[int, int], cited: int) -> int:
    """Exact: tries every way to cite fewer facts, merging choices that allow the same states."""
    pattern = "0" + "".join("1" * length + "0" for length in clue)
    entered_by = [
        sum(1 << at for at, letter in enumerate(pattern) if letter == str(value)) for value in (0, 1)
    ]
    accepting = 3 << len(pattern) - 2 if clue else 1

    def read(states: int, value: int) -> int:
        return (states << 1 | (0 if value else states)) & entered_by[value]

    def lead_to(states: int, value: int) -> int:
        entered = states & entered_by[value]
        return entered >> 1 | (0 if value else entered)

    def ways_on(given: list[int | None]) -> list[tuple[int, int]]:
        """After each cell, the states from which the rest can go against a conclusion, or just end."""
        layers = [(0, accepting)]
        for at in reversed(range(1, len(given))):
            (against, ending), before, any_end = layers[-1], 0, 0
            for value in (0, 1):
                if given[at] in (None, value):
                    before |= lead_to(ending if hence.get(at) == 1 - value else against, value)
                    any_end |= lead_to(ending, value)
            layers.append((before, any_end))
        return layers[::-1]

    doomed, relevant = ways_on(line), ways_on([None] * len(line))
    # The states of all words so far, and of those that have gone against a conclusion.
    choices = {(1, 0): 0}
    for at, known in enumerate(line):
        after: dict[tuple[int, int], int] = {}
        for (states, bad), cost in choices.items():
            for values in [(0, 1)] if known is None else [(0, 1), (known,)]:
                every = worse = 0
                for value in values:
                    every |= read(states, value)
                    worse |= read(states if hence.get(at) == 1 - value else bad, value)
                if every & doomed[at][0] or worse & doomed[at][1]:
                    continue
                every, worse = every & relevant[at][0], worse & relevant[at][1]
                total = cost + (len(values) == 1)
                after[every, worse] = min(total, after.get((every, worse), total))
        choices = {}
        for (every, worse), cost in sorted(after.items(), key=lambda item: item[1]):
            if cost < cited and not any(e & ~every == 0 and w & ~worse == 0 for e, w in choices):
                choices[every, worse] = cost
    return min((cost for (_, bad), cost in choices.items() if not bad & accepting), default=cited)


def is_decided(clue: tuple[int, ...], line: list[int | None]) -> bool:
    """Has the line just one placement left?"""
    return not any(
        all(nonogram.line_fits(clue, [*line[:at], value, *line[at + 1 :]]) for value in (0, 1))
        for at, known in enumerate(line)
        if known is None
    )


def reasons(folder: Path) -> None:
    cited = whole = smallest = decided = unfinished = 0
    names: Counter[str] = Counter()
    for path in survey():
        for step, clue, line, hence in line_steps(path):
            names[step["technique"]] += 1
            cited += len(step["because"])
            whole += sum(value is not None for value in line)
            smallest += smallest_reason(clue, line, hence, len(step["because"]))
            if is_decided(clue, line):
                decided += 1
                unfinished += len(hence) < line.count(None)
    count = names.total()
    print(f"Of {decided} steps on a decided line, {unfinished} leave it unfinished.\n")
    print_header(f"Facts in {count} one-line reasons", "Hence", "Whole line", "Exact smallest")
    print_row("Mean", *(f"{total / count:.3f}" for total in (cited, whole, smallest)))
    print()
    print_header("Technique", "Share of one-line steps")
    for name, times in names.most_common():
        print_row(name, f"{times / count:.1%}")


def percentile_99(values: list[float]) -> float:
    return sorted(values)[math.ceil(0.99 * len(values)) - 1]


def hints(folder: Path) -> None:
    chains, ratios = [], []
    print_header(
        "Puzzle", "Hints", "99th percentile, ms", "CaDiCaL, ms", "Ratio", "Nested", "Slowest nested, ms"
    )
    for path in survey():
        rows = [list(map(int, line.split())) for line in measure([HINTS, path], cap=600).output.splitlines()]
        flat = [row[0] / 1000 for row in rows if row[1] < 2]
        nested = [row[0] / 1000 for row in rows if row[1] >= 2]
        peer = 1000 * Posed(read_non(path), folder).cadical(PEER_CAP).cpu
        ours = percentile_99(flat)
        chains += [row[2:] for row in rows if len(row) == 5]
        ratios += [time / peer for time in flat]
        slowest = f"{max(nested):.0f}" if nested else ""
        print_row(
            path.stem, len(flat), f"{ours:.1f}", f"{peer:.0f}", f"{ours / peer:.2f}", len(nested), slowest
        )
    print_row("All", len(ratios), "", "", f"{percentile_99(ratios):.2f}", "", "")
    print()
    print_header(f"Steps in {len(chains)} suppositions", "Hence", "First that fails", "The same, trimmed")
    print_row("Mean", *(f"{mean(column):.2f}" for column in zip(*chains, strict=True)))


def accept(path: Path, steps: str | None = None) -> str:
    command: list[str | Path] = [sys.executable, "-B", CHECKERS / "check_steps.py", path, "--shaded"]
    done = subprocess.run(command, input=steps or explain(path), capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"{path}: {done.stdout}{done.stderr}")
    return done.stdout.strip()


def checked(folder: Path) -> None:
    for path in survey():
        print(f"{path.stem}: {accept(path)}", flush=True)


def generated(folder: Path) -> None:
    """Random pictures, kept if they have one solution that line logic does not reach."""
    chance, pack, one, count = random.Random(2027), folder / "pack.non", folder / "one.non", 0
    while count < GENERATED:
        sizes = [(chance.randint(6, 16), chance.uniform(0.35, 0.55)) for _ in range(500)]
        grids = [[[int(chance.random() < fill) for _ in range(n)] for _ in range(n)] for n, fill in sizes]
        texts = [nonogram.Puzzle.of(grid).text() for grid in grids]
        pack.write_text("====\n".join(texts))
        replies = map(
            json.loads, measure([CLI, "check", pack, "--json", "--threads", "1"]).output.splitlines()
        )
        for text, reply in zip(texts, replies, strict=True):
            if reply["verdict"] == "unique" and not reply["line_solvable"] and count < GENERATED:
                one.write_text(text)
                accept(one)
                count += 1
    print(f"The checker accepts the steps of {count} generated puzzles, with every cell explained.")


def main() -> None:
    parts = {part.__name__: part for part in (reasons, hints, checked, generated)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(parts)}; all by default")
    names = parse_with_data(parser).parts or list(parts)
    if unknown := set(names) - set(parts):
        parser.error(f"no such part: {', '.join(unknown)}")
    with tempfile.TemporaryDirectory() as folder:
        for name in names:
            parts[name](Path(folder))
            print(flush=True)


if __name__ == "__main__":
    main()
