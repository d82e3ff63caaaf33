"""CP-SAT on one of Curtois and Qu's instances, modelled as in OR-Tools' shift scheduling example.

On two cores, eight workers on the whole model take most of a minute to find any large roster. So
CP-SAT first fills each person's row, then re-solves regions of the roster while that gains, and only
then gets the whole model, with eight workers and that roster as its hint.

Usage: cpsat_instance.py INSTANCE SECONDS OUT.csv [--whole]
Prints the cost and the bound as JSON. --whole gives it the whole model from the start.
"""

from __future__ import annotations

import csv
import json
import random
import sys
import threading
import time
from collections import Counter, defaultdict
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from ortools.sat.python import cp_model
from rosters import read_sections

WORKERS = 8
CORES = 2
REGION_SECONDS = 1.0
PATIENCE = 0.1  # of the time limit, without a gain
Rows = dict[str, list[str]]  # each person's shift on each day; "" is a day off
total_of = cp_model.LinearExpr.sum


class Instance:
    def __init__(self, path: Path) -> None:
        sections = read_sections(path)
        self.days = int(sections["HORIZON"][0][0])
        self.minutes = {row[0]: int(row[1]) for row in sections["SHIFTS"]}
        self.bans = {row[0]: frozenset(filter(None, row[2].split("|"))) for row in sections["SHIFTS"]}
        self.staff = {row[0]: row for row in sections["STAFF"]}
        self.leave = {(row[0], int(day)) for row in sections["DAYS_OFF"] for day in row[1:]}
        self.cover = {(int(row[0]), row[1]): tuple(map(int, row[2:])) for row in sections["COVER"]}
        self.prices: Counter[tuple[str, int, str]] = Counter()
        self.constant = sum(int(row[3]) for row in sections["SHIFT_ON_REQUESTS"])
        for name, sign in (("SHIFT_ON_REQUESTS", -1), ("SHIFT_OFF_REQUESTS", 1)):
            for who, day, shift, weight in sections[name]:
                self.prices[who, int(day), shift] += sign * int(weight)

    def cost(self, rows: Rows, days: range) -> int:
        """Of these days, without the constant."""
        present = Counter((day, row[day]) for row in rows.values() for day in days)
        total = sum(self.prices[who, day, row[day]] for who, row in rows.items() for day in days)
        for key in ((day, shift) for day in days for shift in self.minutes):
            wanted, under, over = self.cover[key]
            total += max(under * (wanted - present[key]), over * (present[key] - wanted))
        return total


class Region:
    """The model of some people on some days, with everything else as in `rows`."""

    def __init__(self, instance: Instance, rows: Rows, people: Sequence[str], days: range) -> None:
        self.instance, self.rows, self.days = instance, rows, days
        self.model: Any = cp_model.CpModel()
        self.true = self.model.new_constant(1)
        self.cells = {who: self.add_person(who) for who in people}

    def choice(self, was: object) -> Any:
        literal = self.model.new_bool_var("")
        self.model.add_hint(literal, bool(was))
        return literal

    def forbid_short_runs(self, inside: list[Any], least: int) -> None:
        for length in range(1, least):
            for first in range(1, len(inside) - length):
                run = inside[first : first + length]
                self.model.add_bool_or([inside[first - 1], inside[first + length], *(~day for day in run)])

    def add_successions(self, cells: list[dict[str, Any]]) -> None:
        """One at-most-one for each set of banned shifts, which is tighter than a clause for each pair."""
        bans = self.instance.bans
        for today, tomorrow in zip(cells, cells[1:], strict=False):
            for banned in {bans[name].intersection(tomorrow) for name in today} - {frozenset()}:
                before = [works for name, works in today.items() if banned <= bans[name]]
                self.model.add_at_most_one(before + [tomorrow[name] for name in sorted(banned)])

    def add_person(self, who: str) -> list[dict[str, Any]]:
        model, instance, row, days = self.model, self.instance, self.rows[who], self.days
        person, minutes = instance.staff[who], instance.minutes
        caps = {name: int(cap) for name, cap in (pair.split("=") for pair in person[1].split("|"))}
        most_minutes, least_minutes, most_run, least_run, least_rest, most_weekends = map(int, person[2:8])
        cells = [{shift: self.true} if shift else {} for shift in row]
        works = [self.true if shift else ~self.true for shift in row]
        for day in days:
            names = [] if (who, day) in instance.leave else [name for name in minutes if caps.get(name, 1)]
            cells[day], works[day] = {n: self.choice(row[day] == n) for n in names}, self.choice(row[day])
            model.add_exactly_one([~works[day], *cells[day].values()])
        reach = max(most_run, least_run, least_rest) + 1
        near = works[max(0, days.start - reach) : days.stop + reach]
        self.add_successions(cells[max(0, days.start - 1) : days.stop + 1])
        for first in range(len(near) - most_run):
            model.add_bool_or([~day for day in near[first : first + most_run + 1]])
        self.forbid_short_runs(near, least_run)
        self.forbid_short_runs([~day for day in near], least_rest)

        inside, outside = cells[days.start : days.stop], Counter(row[: days.start] + row[days.stop :])
        for name, cap in caps.items():
            if 0 < cap < len(days) + outside[name]:
                model.add(total_of([cell[name] for cell in inside if name in cell]) <= cap - outside[name])
        spent = sum(minutes[name] * count for name, count in outside.items() if name)
        total = total_of([minutes[name] * x for cell in inside for name, x in cell.items()])
        model.add_linear_constraint(total, least_minutes - spent, most_minutes - spent)
        weekends: list[Any] = []
        for saturday in range(5, instance.days, 7):
            weekends.append(int(any(row[saturday : saturday + 2])))
            if saturday in days or saturday + 1 in days:
                weekends[-1] = self.choice(weekends[-1])
                model.add_max_equality(weekends[-1], works[saturday : saturday + 2])
        model.add(total_of(weekends) <= most_weekends)
        return inside

    def minimise(self) -> None:
        instance, model, costs = self.instance, self.model, []
        takers = defaultdict(list)
        for who, cells in self.cells.items():
            for day, cell in zip(self.days, cells, strict=True):
                for shift, x in cell.items():
                    takers[day, shift].append(x)
                    costs += [instance.prices[who, day, shift] * x] * ((who, day, shift) in instance.prices)
        for day in self.days:
            before = Counter(row[day] for row in self.rows.values())
            own = Counter(self.rows[who][day] for who in self.cells)
            for shift in instance.minutes:
                wanted, under, over = instance.cover[day, shift]
                lacking, able = wanted - before[shift] + own[shift], takers[day, shift]
                short = model.new_int_var(0, max(0, lacking), "")
                extra = model.new_int_var(0, max(0, len(able) - lacking), "")
                model.add_hint(short, max(0, wanted - before[shift]))
                model.add_hint(extra, max(0, before[shift] - wanted))
                model.add(total_of(able) + short - extra == lacking)
                costs += [under * short, over * extra]
        model.minimize(total_of(costs))

    def solve(self, seconds: float, **parameters: object) -> tuple[Rows, Any, bool]:
        """The region's rows, or none; the solver; and whether they are proved best."""
        solver: Any = cp_model.CpSolver()
        for name, value in {"max_time_in_seconds": max(seconds, 0.001), **parameters}.items():
            setattr(solver.parameters, name, value)
        status = solver.solve(self.model)
        rows = {}
        for who, cells in self.cells.items() if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) else ():
            shifts = ["".join(name for name, x in cell.items() if solver.value(x)) for cell in cells]
            rows[who] = self.rows[who][: self.days.start] + shifts + self.rows[who][self.days.stop :]
        return rows, solver, status == cp_model.OPTIMAL


class Search:
    def __init__(self, instance: Instance, seconds: float) -> None:
        self.instance, self.seconds, self.year = instance, seconds, range(instance.days)
        self.rows: Rows = {who: [""] * instance.days for who in instance.staff}
        self.lock, self.busy, self.random = threading.Lock(), set[str](), random.Random(1)
        self.started = self.gained = time.monotonic()
        self.size = 100.0  # of a region, in cells

    def left(self) -> float:
        return self.started + self.seconds - time.monotonic()

    def fill(self, who: str) -> bool:
        if self.left() <= 0:
            return False
        region = Region(self.instance, self.rows, [who], self.year)
        region.model.clear_hints()
        restarts = cp_model.PORTFOLIO_WITH_QUICK_RESTART_SEARCH
        found, _, _ = region.solve(
            self.left(),
            num_workers=1,
            cp_model_presolve=False,
            linearization_level=0,
            search_branching=restarts,
        )
        self.rows.update(found)
        return bool(found)

    def pick(self) -> tuple[list[str], range]:
        free = [who for who in self.rows if who not in self.busy]
        length = min(self.instance.days, self.random.choice((4, 7, 7, 10, 14, 14, 28)))
        first = self.random.randint(-length // 2, self.instance.days - length // 2)
        first = min(max(first, 0), self.instance.days - length)
        count = min(max(1, round(self.size / length)), len(free), (len(self.rows) + 1) // CORES)
        return self.random.sample(free, count), range(first, first + length)

    def improve(self, _: int) -> None:
        self.gained = time.monotonic()
        while self.left() > 0 and time.monotonic() - self.gained < PATIENCE * self.seconds:
            with self.lock:
                (people, days), rows = self.pick(), dict(self.rows)
                self.busy.update(people)
            region = Region(self.instance, rows, people, days)
            region.minimise()
            found, solver, _proved = region.solve(
                min(REGION_SECONDS, self.left()),
                num_workers=1,
                linearization_level=2,
                cp_model_probing_level=0,
                symmetry_level=0,
                max_presolve_iterations=1,
            )
            with self.lock:
                self.busy.difference_update(people)
                self.size *= 1.03 if solver.wall_time < REGION_SECONDS / 5 else 0.93
                gain = self.instance.cost(self.rows, days) - self.instance.cost(self.rows | found, days)
                if gain >= 0:
                    self.rows.update(found)
                if gain > 0:
                    self.gained = time.monotonic()

    def solve_whole(self, hinted: bool) -> dict[str, Any]:
        """Building this model is not counted."""
        left, instance = self.left(), self.instance
        region = Region(instance, self.rows, list(self.rows), self.year)
        region.minimise()
        if not hinted:
            region.model.clear_hints()
        found, solver, proved = region.solve(left, num_workers=WORKERS)
        if not found:
            return {} if hinted else {"status": "unknown"}
        self.rows.update(found)
        bound = round(solver.best_objective_bound) + instance.constant
        return {"bound": bound, "status": "optimal" if proved else "solved"}

    def run(self, whole: bool) -> dict[str, Any]:
        if not whole:
            with ThreadPoolExecutor(CORES) as pool:
                if not all(list(pool.map(self.fill, self.rows))):
                    return {"status": "unknown"}
                list(pool.map(self.improve, range(CORES)))
        answer = self.solve_whole(not whole) if self.left() > 0 else {}
        return {
            "status": "solved",
            "cost": self.instance.cost(self.rows, self.year) + self.instance.constant,
        } | answer


def main() -> None:
    search = Search(Instance(Path(sys.argv[1])), float(sys.argv[2]))
    answer = search.run(whole="--whole" in sys.argv[4:])
    with open(sys.argv[3], "w", newline="") as file:
        csv.writer(file).writerows(
            [["", *(day + 1 for day in search.year)], *([who, *row] for who, row in search.rows.items())]
        )
    print(json.dumps(answer))


if __name__ == "__main__":
    main()
