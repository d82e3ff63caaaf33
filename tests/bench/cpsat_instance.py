"""CP-SAT on one of Curtois and Qu's instances, modelled as in OR-Tools' shift scheduling example.

Usage: cpsat_instance.py INSTANCE SECONDS OUT.csv
Prints the cost and the bound as JSON. The time limit does not count building the model.
"""

from __future__ import annotations

import csv
import json
import os
import resource
import sys
from pathlib import Path
from typing import Any

from ortools.sat.python import cp_model
from rosters import Sections, read_sections

WORKERS = 8


def forbid_short_runs(model: Any, inside: list[Any], least: int) -> None:
    for length in range(1, least):
        for first in range(1, len(inside) - length):
            run = inside[first : first + length]
            model.add_bool_or([inside[first - 1], inside[first + length], *(~day for day in run)])


def add_successions(model: Any, shifts: list[list[str]], cells: list[dict[str, Any]]) -> None:
    """One at-most-one for each set of banned shifts, which is tighter than a clause for each pair."""
    bans = {name: frozenset(filter(None, banned.split("|"))) for name, _, banned in shifts}
    for today, tomorrow in zip(cells, cells[1:], strict=False):
        for banned in {bans[name].intersection(tomorrow) for name in today} - {frozenset()}:
            before = [works for name, works in today.items() if banned <= bans[name]]
            model.add_at_most_one(before + [tomorrow[name] for name in sorted(banned)])


def add_person(model: Any, sections: Sections, person: list[str]) -> list[dict[str, Any]]:
    days = int(sections["HORIZON"][0][0])
    caps = {name: int(cap) for name, cap in (pair.split("=") for pair in person[1].split("|"))}
    most_minutes, least_minutes, most_run, least_run, least_rest, most_weekends = map(int, person[2:8])
    leave = {int(day) for row in sections["DAYS_OFF"] if row[0] == person[0] for day in row[1:]}
    minutes = {row[0]: int(row[1]) for row in sections["SHIFTS"]}
    cells = [
        {name: model.new_bool_var("") for name in minutes if caps.get(name, days) and day not in leave}
        for day in range(days)
    ]
    works = [model.new_bool_var("") for _ in cells]
    for cell, working in zip(cells, works, strict=True):
        model.add_exactly_one([~working, *cell.values()])
    add_successions(model, sections["SHIFTS"], cells)
    for name, cap in caps.items():
        if 0 < cap < days:
            model.add(cp_model.LinearExpr.sum([cell[name] for cell in cells if name in cell]) <= cap)
    total = cp_model.LinearExpr.sum([minutes[name] * x for cell in cells for name, x in cell.items()])
    model.add_linear_constraint(total, least_minutes, most_minutes)
    for first in range(days - most_run):
        model.add_bool_or([~day for day in works[first : first + most_run + 1]])
    forbid_short_runs(model, works, least_run)
    forbid_short_runs(model, [~day for day in works], least_rest)
    weekends = [model.new_bool_var("") for _ in range(days // 7)]
    for week, weekend in enumerate(weekends):
        model.add_max_equality(weekend, works[7 * week + 5 : 7 * week + 7])
    model.add(sum(weekends) <= most_weekends)
    return cells


def build(model: Any, sections: Sections) -> dict[str, list[dict[str, Any]]]:
    grid = {person[0]: add_person(model, sections, person) for person in sections["STAFF"]}
    costs = [
        int(w) * (1 - grid[who][int(day)].get(shift, 0))
        for who, day, shift, w in sections["SHIFT_ON_REQUESTS"]
    ]
    costs += [
        int(w) * grid[who][int(day)].get(shift, 0) for who, day, shift, w in sections["SHIFT_OFF_REQUESTS"]
    ]
    for day, shift, wanted, under, over in sections["COVER"]:
        present = [row[int(day)][shift] for row in grid.values() if shift in row[int(day)]]
        short, extra = model.new_int_var(0, int(wanted), ""), model.new_int_var(0, len(present), "")
        model.add(cp_model.LinearExpr.sum(present) + short - extra == int(wanted))
        costs += [int(under) * short, int(over) * extra]
    model.minimize(cp_model.LinearExpr.sum(costs))
    return grid


def main() -> None:
    # On the largest instances it is better that the peer fails than that the machine does.
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") * 4 // 5
    resource.setrlimit(resource.RLIMIT_DATA, (memory, memory))
    sections = read_sections(Path(sys.argv[1]))
    model: Any = cp_model.CpModel()
    grid = build(model, sections)
    solver: Any = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = float(sys.argv[2])
    solver.parameters.num_workers = WORKERS
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        print(json.dumps({"status": "unknown"}))
        return
    with open(sys.argv[3], "w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["", *range(1, int(sections["HORIZON"][0][0]) + 1)])
        for who, row in grid.items():
            writer.writerow(
                [who, *("".join(name for name, x in cell.items() if solver.value(x)) for cell in row)]
            )
    answer = {"cost": round(solver.objective_value), "bound": round(solver.best_objective_bound)}
    print(json.dumps({"status": "optimal" if status == cp_model.OPTIMAL else "solved", **answer}))


if __name__ == "__main__":
    main()
