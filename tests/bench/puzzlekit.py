"""The published puzzles of SmilingWayne/puzzlekit-dataset, read and written as Hence's files."""

from __future__ import annotations

import json
import math
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

Cell = tuple[int, int]
Grid = list[list[int]]

KINDS = ("Binairo", "Starbattle", "Thermometer", "Sudoku", "JigsawSudoku", "Battleship")

# As in Hence's .dzn: water, a ship of one cell, the four ends, and a middle.
PIECES = {"-": 0, "x": 1, "o": 2, "w": 3, "e": 4, "n": 5, "s": 6, "m": 7}


@dataclass
class Puzzle:
    kind: str
    name: str
    height: int
    width: int
    numbers: list[int]  # after the size: the stars of a line, or the ships of each length
    given: dict[Cell, int] = field(default_factory=dict)  # values from 0; for Battleships, pieces
    regions: list[list[Cell]] = field(default_factory=list)  # a thermometer starts at its bulb
    row_counts: list[int] = field(default_factory=list)  # -1 for none
    column_counts: list[int] = field(default_factory=list)
    solution: Grid | None = None  # as published

    @property
    def n_values(self) -> int:
        return self.width if self.kind.endswith("Sudoku") else 2


def by_cell(rows: list[list[str]]) -> dict[Cell, str]:
    return {(r, c): word for r, row in enumerate(rows) for c, word in enumerate(row)}


def regions_of(labels: dict[Cell, str]) -> list[list[Cell]]:
    """A label is a region's number, and in a thermometer a dot and the cell's place."""
    members = defaultdict(list)
    for cell, label in labels.items():
        region, _, place = label.partition(".")
        if region.isdigit():
            members[region].append((int(place or 0), cell))
    return [[cell for _, cell in sorted(cells)] for cells in members.values()]


def read_solution(puzzle: Puzzle, text: str) -> Grid | None:
    rows = [line.split() for line in text.strip().splitlines()[1:]]
    if [len(row) for row in rows] != [puzzle.width] * puzzle.height:
        return None
    if puzzle.kind in ("Starbattle", "Thermometer"):
        return [[int(word == "x") for word in row] for row in rows]
    if puzzle.kind == "Battleship":
        return [[int(word not in "-x") for word in row] for row in rows]
    return [[int(word) - 1 for word in row] for row in rows]


def read_puzzle(kind: str, name: str, problem: str, solution: str) -> Puzzle:
    head, *rows = (line.split() for line in problem.strip().splitlines())
    height, width, *numbers = map(int, head)
    puzzle = Puzzle(kind, name, height, width, numbers)
    if kind in ("Thermometer", "Battleship"):
        puzzle.column_counts, puzzle.row_counts = (
            [int(n) if n.isdigit() else -1 for n in row] for row in rows[:2]
        )
        rows = rows[2:]
    words = by_cell(rows[:height])
    if kind == "Battleship":
        puzzle.given = {cell: PIECES[word] for cell, word in words.items() if word != "-"}
    elif kind in ("Starbattle", "Thermometer"):
        puzzle.regions = regions_of(words)
        puzzle.given = {cell: 0 for cell, word in words.items() if not word[0].isdigit()}
    else:
        puzzle.given = {cell: int(word) - 1 for cell, word in words.items() if word.isdigit()}
    if kind == "JigsawSudoku":
        puzzle.regions = regions_of(by_cell(rows[height:]))
    elif kind == "Sudoku":
        side = math.isqrt(width)
        puzzle.regions = regions_of({(r, c): str(r // side * side + c // side) for r, c in words})
    puzzle.solution = read_solution(puzzle, solution)
    return puzzle


def read_kind(checkout: Path, kind: str) -> list[Puzzle]:
    entries = json.loads((checkout / "assets/data" / kind / f"{kind}_dataset.json").read_text())["data"]
    return [read_puzzle(kind, name, entry["problem"], entry["solution"]) for name, entry in entries.items()]


def exactly(cells: str, number: int) -> dict[str, object]:
    return {"cells": cells, "count": "1", "least": number, "most": number}


def rules_of(puzzle: Puzzle) -> list[dict[str, object]]:
    if puzzle.kind == "Binairo":
        triples = {"cells": "lines", "pattern": ".*(000|111).*", "forbidden": True}
        return [triples, exactly("rows", puzzle.width // 2), exactly("columns", puzzle.height // 2)]
    if puzzle.kind == "Starbattle":
        stars = puzzle.numbers[0]
        return [exactly("lines", stars), exactly("regions", stars), {"cells": "2x2", "count": "1", "most": 1}]
    if puzzle.kind == "Thermometer":
        sides = (("r", puzzle.row_counts), ("c", puzzle.column_counts))
        counts = [
            exactly(f"{side}{i}", n) for side, numbers in sides for i, n in enumerate(numbers, 1) if n >= 0
        ]
        return [{"cells": "regions", "pattern": "1*0*"}, *counts]
    return [{"cells": "lines", "different": True}, {"cells": "regions", "different": True}]


def cell_name(cell: Cell) -> str:
    return f"r{cell[0] + 1}c{cell[1] + 1}"


def as_own_rules(puzzle: Puzzle) -> str:
    values = [str(value + (puzzle.n_values > 2)) for value in range(puzzle.n_values)]
    return json.dumps(
        {
            "format": "hence-puzzle",
            "version": 1,
            "width": puzzle.width,
            "height": puzzle.height,
            "values": values,
            "regions": [[cell_name(cell) for cell in region] for region in puzzle.regions],
            "given": {cell_name(cell): values[value] for cell, value in puzzle.given.items()},
            "rules": rules_of(puzzle),
        }
    )


def as_battleships(puzzle: Puzzle) -> str:
    hints = " | ".join(
        ", ".join(str(puzzle.given.get((r, c), 0)) for c in range(puzzle.width)) for r in range(puzzle.height)
    )
    return (
        f"height = {puzzle.height}; width = {puzzle.width}; maxship = {len(puzzle.numbers)};\n"
        f"ship = {puzzle.numbers};\nhint = [| {hints} |];\n"
        f"rowsum = {puzzle.row_counts};\ncolsum = {puzzle.column_counts};\n"
    )


def write(puzzle: Puzzle, folder: Path) -> Path:
    ships = puzzle.kind == "Battleship"
    path = folder / f"{puzzle.kind}-{puzzle.name}.{'dzn' if ships else 'puzzle'}"
    path.write_text(as_battleships(puzzle) if ships else as_own_rules(puzzle))
    return path
