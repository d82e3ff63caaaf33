"""Hence beside CP-SAT on rosters with every kind of rule, both given the same model.

Hence's times are those of the whole command, less start-up. CP-SAT's count only its searches, not
building its models, and are the better of one worker and eight where it is a race.
"""

from __future__ import annotations

import argparse
import json
import math
import random
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from cpsat_model import Json, Statement, total_of
from measure import BUILD, CLI, PEER_CAP, ROOT, measure, print_header, print_row
from ortools.sat.python import cp_model
from ward import BREAKAGES, ward

DUMP = BUILD / "tests" / "bench" / "roster" / "bench-roster-model"
WORKERS = (1, 8)
SECONDS_FOR_POINTS = 2  # as long as a repair gives them
MAX_CHANGES = 10
REGION = 120  # cells
FOUND = (cp_model.OPTIMAL, cp_model.FEASIBLE)


def save(folder: Path, name: str, document: Json) -> Path:
    (folder / name).write_text(json.dumps(document))
    return folder / name


def model_of(path: Path) -> Json:
    return dict(json.loads(subprocess.run([DUMP, path], capture_output=True, check=True).stdout))


def hence(*arguments: object) -> tuple[Json, float]:
    run = measure([CLI, *map(str, arguments), "--json", "--threads", "2"], 4 * PEER_CAP)
    return json.loads(run.output), run.wall


def search(statement: Statement, workers: int, limit: float = PEER_CAP) -> tuple[Any, Any]:
    solver: Any = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = limit
    solver.parameters.num_workers = workers
    return solver, solver.solve(statement.model)


def state(problem: Json, rules: list[Json]) -> Statement:
    statement = Statement(problem)
    statement.restrict(problem["domains"])
    for rule in rules:
        statement.add(rule)
    return statement


def musts(problem: Json) -> list[Json]:
    return [rule for rule in problem["rules"] if not rule["soft"] and rule["kind"] != "implied"]


def race_to_first(folder: Path, options: argparse.Namespace) -> None:
    """Neither has the wishes, which do not bear on whether a roster is valid."""
    print_header("First valid roster", "Hence, s", "CP-SAT, s", "Ratio")
    for seed in options.seeds:
        document = ward(seed)
        document["rules"] = [rule for rule in document["rules"] if "weight" not in rule]
        path = save(folder, "musts.roster", document)
        answer, ours = hence("solve", path)
        assert answer["status"] == "optimal"
        problem = model_of(path)
        runs = [search(state(problem, problem["rules"]), workers) for workers in WORKERS]
        theirs = min(solver.wall_time if status in FOUND else PEER_CAP for solver, status in runs)
        print_row(f"ward {seed}", f"{ours:.2f}", f"{theirs:.2f}", f"{ours / theirs:.2f}")


def peer_conflict(problem: Json, workers: int) -> tuple[bool, float, int]:
    """A core from assumptions, shrunk by deletion on models that hold only what is left of it.

    Returns whether it was stopped, its searches' time, and the rules left.
    """
    statement, guarded, end = state(problem, []), {}, time.monotonic() + PEER_CAP
    for rule in musts(problem):
        statement.guard = [statement.model.new_bool_var("")]
        statement.model.add_assumption(statement.guard[0])
        statement.add(rule)
        guarded[statement.guard[0].index] = rule
    solver, status = search(statement, workers)
    if status != cp_model.INFEASIBLE:
        return True, PEER_CAP, len(guarded)
    spent, needed = solver.wall_time, list[Json]()
    untried = [guarded[index] for index in solver.sufficient_assumptions_for_infeasibility()]
    while untried and time.monotonic() < end:
        rule = untried.pop()
        solver, status = search(state(problem, needed + untried), workers, max(1, end - time.monotonic()))
        spent += solver.wall_time
        needed += [rule] if status != cp_model.INFEASIBLE else []
    return bool(untried), spent, len(needed + untried)


def race_to_conflict(folder: Path, options: argparse.Namespace) -> None:
    print_header("Minimal conflict", "Hence, rules", "Hence, s", "CP-SAT, rules", "CP-SAT, s", "Ratio")
    for how in BREAKAGES:
        path = save(folder, "broken.roster", ward(options.seeds[0], broken=how))
        answer, ours = hence("solve", path, "--time-limit", PEER_CAP)
        assert answer["status"] == "none" and answer["conflict_minimal"]
        stopped, theirs, size = min(peer_conflict(model_of(path), workers) for workers in WORKERS)
        peer = [size, f"{'over ' * stopped}{theirs:.2f}", f"{'under ' * stopped}{ours / theirs:.2f}"]
        print_row(how, len(answer["conflict"]), f"{ours:.2f}", *peer)


def check_same_model(problem: Json, answer: Json) -> None:
    """The peer's model has to accept Hence's roster, at the same cost unless edits are measured."""
    pinned = {**problem, "domains": [1 << value for row in answer["grid"] for value in row]}
    statement = state(pinned, problem["rules"])
    statement.model.minimize(total_of(statement.costs))
    solver, status = search(statement, WORKERS[-1])
    edits = any(rule.get("measure") == "edit" and rule["soft"] for rule in problem["rules"])
    if status != cp_model.OPTIMAL or (round(solver.objective_value) != answer["cost"] and not edits):
        sys.exit(f"The models differ on {answer['file']}: {answer['cost']} against {solver.objective_value}.")


def solve_region(statement: Statement, grid: list[int], free: set[int], limit: float) -> tuple[Any, Any]:
    """The whole model, with the cells outside `free` fixed and the others hinted."""
    model = statement.model.clone()
    model.add_bool_and([statement.cell(cell)[value] for cell, value in enumerate(grid) if cell not in free])
    for cell in free:
        for value, x in enumerate(statement.cell(cell)):
            model.add_hint(x, value == grid[cell])
    solver: Any = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = limit, 1
    solver.parameters.symmetry_level = solver.parameters.cp_model_probing_level = 0
    solver.parameters.max_presolve_iterations, solver.parameters.linearization_level = 1, 2
    return solver, solver.solve(model)


def peer_by_regions(statement: Statement, limit: float) -> float:
    """From a roster for the musts alone, two threads re-solve some people's days at a time."""
    plain, columns = state(statement.problem, musts(statement.problem)), statement.problem["columns"]
    first, status = search(plain, 1, limit)
    if status not in FOUND:
        return math.inf
    best = [(math.inf, plain.values(first))]

    def improve(seed: int) -> None:
        rng, left, grid = random.Random(seed), limit - first.wall_time, best[0][1]
        while left > 0:
            rows, width = len(grid) // columns, rng.choice([columns // 7, columns // 4, columns // 2])
            start = min(max(0, rng.randint(-width // 2, columns - width // 2)), columns - width)
            people = rng.sample(range(rows), min(rows, REGION // width))
            free = {row * columns + column for row in people for column in range(start, start + width)}
            solver, status = solve_region(statement, best[0][1], free, min(left, 1))
            left -= solver.wall_time
            if status in FOUND:
                best[0] = min(best[0], (solver.objective_value, statement.values(solver)))

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(improve, range(2)))
    return best[0][0]


def peer_costs(problem: Json, limit: float) -> list[str]:
    """On the whole model with eight workers, its bound there, and by regions."""
    statement = state(problem, problem["rules"])
    statement.model.minimize(total_of(statement.costs))
    solver, status = search(statement, WORKERS[-1], limit)
    whole = solver.objective_value if status in FOUND else math.inf
    costs = (whole, solver.best_objective_bound, peer_by_regions(statement, limit))
    return [f"{cost:.0f}" if cost < math.inf else "no roster" for cost in costs]


def compare_costs(folder: Path, options: argparse.Namespace) -> None:
    print_header(
        f"Cost after {options.limit:g} s", "Hence", "Its bound", "CP-SAT", "Its bound", "CP-SAT by regions"
    )
    bundled = [
        ROOT / "puzzles" / "library" / "rosters" / f"{name}.roster"
        for name in ("ward", "shop", "call-centre")
    ]
    seeded = [save(folder, f"ward-{seed}.roster", ward(seed)) for seed in options.seeds]
    for path in options.files or bundled + seeded:
        problem = model_of(path)
        answer, _ = hence("solve", path, "--time-limit", options.limit)
        if answer["status"] in ("solved", "optimal"):
            check_same_model(problem, answer)
        print_row(
            path.stem, answer.get("cost"), answer.get("bound") or 0, *peer_costs(problem, options.limit)
        )


def remnants(afresh: Json, waived: list[str], last: int) -> list[Json]:
    """What still holds of the waived musts: a count's most, and runs from the last day of the absence."""
    return [
        {**rule, "least": 0} if "terms" in rule else {**rule, "cells": rule["cells"][last:]}
        for rule in musts(afresh)
        if unquote(rule["name"]) in waived and not rule["kind"].endswith("-cover")
    ]


def peer_repair(original: Json, absent: Json, before: list[int], first: int) -> tuple[Statement, Any]:
    """Fewest gaps in the cover that is a must, then in the rest of it, then fewest changes."""
    domains = [
        d if at % absent["columns"] >= first else 1 << before[at] for at, d in enumerate(absent["domains"])
    ]
    rules = [{**rule, "least": 0} if rule["kind"].endswith("-cover") else rule for rule in musts(absent)]
    for rule in original["rules"]:
        if rule["kind"].endswith("-cover") and rule["least"] > 0:
            had = sum(facts[0][1] >> before[facts[0][0]] & 1 for _, _, facts in rule["terms"])
            price = (MAX_CHANGES + 1) ** (1 if rule["soft"] else 2)
            rules.append(
                {**rule, "soft": 1, "least": min(rule["least"], had), "under": price, "most": len(before)}
            )
    statement = state({**absent, "domains": domains}, rules)
    changes = total_of([~statement.cell(cell)[value] for cell, value in enumerate(before)])
    statement.model.add(changes <= MAX_CHANGES)
    ranking = total_of(statement.costs) + changes
    statement.model.minimize(ranking)
    return statement, ranking


def peer_points(statement: Statement, ranking: Any, first: Any, absent: Json) -> tuple[Any, Any]:
    """Goes on from that search to the fewest points among the repairs that are as good."""
    statement.model.add(ranking <= round(first.objective_value))
    for cell, value in enumerate(statement.values(first)):
        statement.model.add_hint(statement.cell(cell)[value], True)
    statement.costs = []
    for rule in absent["rules"]:
        if rule["soft"]:
            statement.add(rule)
    statement.model.minimize(total_of(statement.costs))
    return search(statement, max(WORKERS), SECONDS_FOR_POINTS)


def race_to_repair(folder: Path, options: argparse.Namespace) -> None:
    print_header("Repair", "Hence, changes and points", "Hence, s", "CP-SAT, the same", "CP-SAT, s", "Ratio")
    for seed in options.seeds:
        path, filled, mended = (
            save(folder, "ward.roster", ward(seed)),
            folder / "a.roster",
            folder / "b.roster",
        )
        grid = hence("solve", path, "--time-limit", 3, "--output", filled)[0]["grid"]
        before = [value for row in grid for value in row]
        people = [{**person, "history": []} for person in ward(seed)["people"]]
        afresh = model_of(save(folder, "afresh.roster", {**ward(seed), "people": people}))
        for first in (3, 15):
            row = max(range(len(grid)), key=lambda row: sum(map(bool, grid[row][first : first + 3])))  # noqa: B023
            absence = f"p{row + 1}:{first + 1}..{first + 3}"
            answer, ours = hence("repair", path, filled, "--absent", absence, "--output", mended)
            absent = model_of(mended)
            absent["rules"] += remnants(afresh, answer["waived"], first + 2)
            statement, ranking = peer_repair(model_of(path), absent, before, first)
            solver, status = min(
                (search(statement, workers) for workers in WORKERS), key=lambda run: run[0].wall_time
            )
            changed = sum(a != b for a, b in zip(before, statement.values(solver), strict=True))
            second, found = peer_points(statement, ranking, solver, absent)
            points = (
                round(second.objective_value) if found in (cp_model.OPTIMAL, cp_model.FEASIBLE) else "none"
            )
            theirs = solver.wall_time + second.wall_time
            print_row(
                f"ward {seed}, {absence}",
                f"{answer['changes']}, {answer['status']}; {answer['cost']}",
                f"{ours:.2f}",
                f"{changed}, {solver.status_name(status).lower()}; {points}",
                f"{theirs:.2f}",
                f"{ours / theirs:.2f}",
            )


PARTS = {
    "first": race_to_first,
    "conflict": race_to_conflict,
    "cost": compare_costs,
    "repair": race_to_repair,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument("--seeds", nargs="+", type=int, default=[1, 2, 3])
    parser.add_argument("--limit", type=float, default=10, help="seconds, for the costs")
    parser.add_argument("--files", nargs="+", type=Path, help="compare costs on these rosters instead")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for part in options.parts:
            PARTS[part](Path(folder), options)
            print()


if __name__ == "__main__":
    main()
