"""CP-SAT on the published puzzles, with a Boolean for each cell and value, or for each place of a ship."""

from __future__ import annotations

import time
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise, product

from ortools.sat.python import cp_model
from puzzlekit import PIECES, Cell, Grid, Puzzle

Literal = cp_model.IntVar
Literals = dict[Cell, Literal]


@dataclass(frozen=True)
class Verdict:
    name: str  # as Hence's
    grid: Grid | None  # if it is unique
    cpu: float  # in the solver alone: building the model in Python is not counted


def lines_of(puzzle: Puzzle) -> list[list[Cell]]:
    rows = [[(r, c) for c in range(puzzle.width)] for r in range(puzzle.height)]
    return rows + [list(column) for column in zip(*rows, strict=True)]


def add_line_counts(model: cp_model.CpModel, puzzle: Puzzle, filled: Literals) -> None:
    for line, count in zip(lines_of(puzzle), puzzle.row_counts + puzzle.column_counts, strict=True):
        if count >= 0:
            model.add(sum(filled[cell] for cell in line) == count)


def add_sudoku(model: cp_model.CpModel, puzzle: Puzzle, has: list[Literals]) -> None:
    for cell in has[0]:
        model.add_exactly_one(value[cell] for value in has)
    for cells, value in product(lines_of(puzzle) + puzzle.regions, has):
        model.add_exactly_one(value[cell] for cell in cells)


def add_binairo(model: cp_model.CpModel, puzzle: Puzzle, filled: Literals) -> None:
    for line in lines_of(puzzle):
        model.add(sum(filled[cell] for cell in line) == len(line) // 2)
        for start in range(len(line) - 2):
            model.add_bool_or(filled[cell] for cell in line[start : start + 3])
            model.add_bool_or(~filled[cell] for cell in line[start : start + 3])


def add_star_battle(model: cp_model.CpModel, puzzle: Puzzle, filled: Literals) -> None:
    for cells in lines_of(puzzle) + puzzle.regions:
        model.add(sum(filled[cell] for cell in cells) == puzzle.numbers[0])
    for r, c in product(range(puzzle.height - 1), range(puzzle.width - 1)):
        model.add_at_most_one(filled[cell] for cell in product((r, r + 1), (c, c + 1)))


def add_thermometers(model: cp_model.CpModel, puzzle: Puzzle, filled: Literals) -> None:
    add_line_counts(model, puzzle, filled)
    for region in puzzle.regions:
        for lower, upper in pairwise(region):
            model.add_implication(filled[upper], filled[lower])


def ship_places(puzzle: Puzzle, length: int) -> list[dict[Cell, int]]:
    """Each place that the counts and the given pieces allow, as the piece in each of its cells."""
    places = []
    counts = puzzle.row_counts + puzzle.column_counts
    for index, line in enumerate(lines_of(puzzle)[: puzzle.height if length == 1 else None]):
        first, last = "we" if index < puzzle.height else "ns"
        pieces = [PIECES[letter] for letter in ("o" if length == 1 else first + "m" * (length - 2) + last)]
        for start in range(0 if 0 <= counts[index] < length else len(line) - length + 1):
            place = dict(zip(line[start : start + length], pieces, strict=True))
            if all(puzzle.given.get(cell, piece) == piece for cell, piece in place.items()):
                places.append(place)
    return places


def add_battleships(model: cp_model.CpModel, puzzle: Puzzle, filled: Literals) -> None:
    """Ships do not touch just if no two of them reach one corner point of the grid."""
    covering, reaching = defaultdict(list), defaultdict(list)
    for length, number in enumerate(puzzle.numbers, 1):
        ships = [(place, model.new_bool_var("")) for place in (ship_places(puzzle, length) if number else [])]
        model.add(sum(ship for _, ship in ships) == number)
        for place, ship in ships:
            for cell in place:
                covering[cell].append(ship)
            for point in {point for r, c in place for point in product((r, r + 1), (c, c + 1))}:
                reaching[point].append(ship)
    for cell, literal in filled.items():
        model.add_exactly_one([~literal, *covering[cell]])
        if cell in puzzle.given:
            model.add(literal == int(puzzle.given[cell] != PIECES["x"]))
    for ships_there in reaching.values():
        model.add_at_most_one(ships_there)
    add_line_counts(model, puzzle, filled)


BINARY_KINDS = {
    "Binairo": add_binairo,
    "Starbattle": add_star_battle,
    "Thermometer": add_thermometers,
    "Battleship": add_battleships,
}


def build(puzzle: Puzzle) -> tuple[cp_model.CpModel, dict[Cell, cp_model.LinearExprT]]:
    """The model, and each cell's value."""
    model = cp_model.CpModel()
    cells = list(product(range(puzzle.height), range(puzzle.width)))
    if puzzle.kind in BINARY_KINDS:
        filled = {cell: model.new_bool_var("") for cell in cells}
        BINARY_KINDS[puzzle.kind](model, puzzle, filled)
        for cell, value in puzzle.given.items() if puzzle.kind != "Battleship" else ():
            model.add(filled[cell] == value)
        return model, dict(filled)
    has = [{cell: model.new_bool_var("") for cell in cells} for _ in range(puzzle.n_values)]
    add_sudoku(model, puzzle, has)
    for cell, value in puzzle.given.items():
        model.add(has[value][cell] == 1)
    return model, {cell: sum(value * of[cell] for value, of in enumerate(has)) for cell in cells}


class FirstTwo(cp_model.CpSolverSolutionCallback):
    def __init__(self) -> None:
        super().__init__()
        self.count = 0

    def on_solution_callback(self) -> None:
        self.count += 1
        if self.count == 2:
            self.stop_search()


def check(puzzle: Puzzle, settings: dict[str, int | bool], cap: float) -> Verdict:
    """One search, on one thread, that goes on to a second solution."""
    model, values = build(puzzle)
    solver, found = cp_model.CpSolver(), FirstTwo()
    for name, setting in {
        "num_workers": 1,
        "enumerate_all_solutions": True,
        "max_time_in_seconds": cap,
        **settings,
    }.items():
        setattr(solver.parameters, name, setting)
    start = time.process_time()
    status = solver.solve(model, found)
    cpu = time.process_time() - start
    if found.count == 2:
        return Verdict("multiple", None, cpu)
    if status != cp_model.OPTIMAL:
        return Verdict("none" if status == cp_model.INFEASIBLE else "unknown", None, cpu)
    grid = [[solver.value(values[r, c]) for c in range(puzzle.width)] for r in range(puzzle.height)]
    return Verdict("unique", grid, cpu)
