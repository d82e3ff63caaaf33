"""Seeded nonograms for benchmarks and tests: random noise, and pictures of discs, strokes and shading."""

from __future__ import annotations

import math
import random
from dataclasses import dataclass
from itertools import groupby

Grid = list[list[int]]
Clue = list[tuple[int, int]]  # the length and colour of each block
PALETTE = ["#000000", "#d02020", "#2040d0", "#20a040"]


def clue_of(line: list[int]) -> Clue:
    return [(len(list(run)), colour) for colour, run in groupby(line) if colour]


@dataclass
class Nonogram:
    rows: list[Clue]
    columns: list[Clue]
    colours: int = 1

    @staticmethod
    def of(grid: Grid) -> Nonogram:
        columns = [list(column) for column in zip(*grid, strict=True)]
        return Nonogram(list(map(clue_of, grid)), list(map(clue_of, columns)), max(1, *map(max, grid)))

    def non(self) -> str:
        letters = "abcd" if self.colours > 1 else [""]

        def section(clues: list[Clue]) -> str:
            lines = (",".join(f"{length}{letters[colour - 1]}" for length, colour in clue) for clue in clues)
            return "".join((line or "0") + "\n" for line in lines)

        palette = "".join(f"color {letters[i]} {PALETTE[i]}\n" for i in range(self.colours) if letters[i])
        size = f"width {len(self.columns)}\nheight {len(self.rows)}\n"
        return f"{palette}{size}\nrows\n{section(self.rows)}\ncolumns\n{section(self.columns)}"


def noise(rand: random.Random, side: int, filled: float = 0.5, colours: int = 1) -> Grid:
    return [[rand.randint(1, colours) * (rand.random() < filled) for _ in range(side)] for _ in range(side)]


def picture(rand: random.Random, side: int, colours: int = 1) -> Grid:
    grid = [[0] * side for _ in range(side)]

    def disc(row: float, column: float, radius: float, colour: int, shaded: bool) -> None:
        for r in range(max(0, int(row - radius)), min(side, int(row + radius) + 1)):
            for c in range(max(0, int(column - radius)), min(side, int(column + radius) + 1)):
                distance = math.hypot(r - row, c - column) / radius
                if distance <= 1 and (not shaded or rand.random() > distance**2):
                    grid[r][c] = colour

    for _ in range(rand.randint(8, 14)):
        row, column, radius = rand.uniform(0, side), rand.uniform(0, side), rand.uniform(0.06, 0.24) * side
        disc(row, column, radius, rand.randint(1, colours), shaded=rand.random() < 0.35)
    for _ in range(rand.randint(4, 9)):
        row, column, heading = rand.uniform(0, side), rand.uniform(0, side), rand.uniform(0, math.tau)
        width, colour, bend = rand.uniform(0.7, 2), rand.randint(0, colours), rand.uniform(-0.04, 0.04)
        for _ in range(rand.randint(side // 2, 2 * side)):
            disc(row, column, width, colour, shaded=False)
            row, column, heading = row + math.sin(heading) / 2, column + math.cos(heading) / 2, heading + bend
    return grid
