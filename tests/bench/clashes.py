"""Why there is no roster: Hence's minimal conflict in words, beside CP-SAT's first core of any size.

The wards are those of impossible.py. Both have one thread, and times are CPU seconds. Hence's are of
the whole command, less start-up. CP-SAT's count only its search, not building its model. It has the
musts alone, with one assumption for each of the user's rules, which is easier for it than one for
each person and day.
"""

from __future__ import annotations

import argparse
import json
import statistics
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from cpsat_model import Json
from impossible import impossible_ward, way_of
from measure import CLI, measure, print_header, print_row
from ortools.sat.python import cp_model
from wards import model_of, musts, save, state


@dataclass(frozen=True)
class Race:
    seed: int
    minimal: bool  # Hence gave a conflict in words, and proved it minimal
    ours: float
    has_core: bool
    theirs: float  # the limit, if it has no core

    @property
    def won(self) -> bool:
        return self.minimal and self.ours < self.theirs


def peer_core(problem: Json, limit: float) -> tuple[bool, float]:
    statement, guards = state(problem, []), dict[str, Any]()
    for rule in musts(problem):
        name = rule["name"].partition("/")[0]
        if name not in guards:
            guards[name] = statement.model.new_bool_var("")
            statement.model.add_assumption(guards[name])
        statement.guard = [guards[name]]
        statement.add(rule)
    solver: Any = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = limit
    # These did best in trials. With the default linearisation it finds a core for few of the wards.
    solver.parameters.linearization_level = 2
    solver.parameters.add_lp_constraints_lazily = False
    solver.parameters.root_lp_iterations = 100_000
    solver.parameters.cut_level = solver.parameters.cp_model_probing_level = 0
    solver.parameters.symmetry_level = 0
    solver.parameters.max_presolve_iterations = 1
    start = time.process_time()
    status = solver.solve(statement.model)
    assert status in (cp_model.INFEASIBLE, cp_model.UNKNOWN), "The ward has a roster."
    return status == cp_model.INFEASIBLE, time.process_time() - start


def race(seed: int, options: argparse.Namespace) -> Race:
    document = impossible_ward(seed)
    with tempfile.TemporaryDirectory() as folder:
        path = save(Path(folder), "ward.roster", document)
        run = measure([CLI, "solve", path, "--json", "--threads", "1", "--time-limit", str(options.limit)])
        document["rules"] = [rule for rule in document["rules"] if "weight" not in rule]
        problem = model_of(save(Path(folder), "musts.roster", document))
    answer = json.loads(run.output)
    assert answer["status"] in ("none", "unknown"), "The ward has a roster."
    minimal = bool(answer.get("conflict_minimal") and answer["conflict_text"])
    # The peer always gets longer than Hence took, so that a limit decides no race.
    return Race(
        seed, minimal, run.cpu, *peer_core(problem, max(options.peer_limit, 1.25 * run.cpu * minimal))
    )


def print_summary(title: str, races: list[Race]) -> None:
    ours, theirs = [race.ours for race in races], [race.theirs for race in races]
    n_cores = sum(race.has_core for race in races)
    print_row(
        title,
        len(races),
        sum(race.minimal for race in races),
        f"{statistics.median(ours):.2f}",
        f"{max(ours):.2f}",
        n_cores,
        f"{'over ' * (2 * n_cores <= len(races))}{statistics.median(theirs):.2f}",
        f"{'over ' * (n_cores < len(races))}{max(theirs):.2f}",
        sum(race.won for race in races),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--wards", type=int, default=200)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--limit", type=float, default=10, help="seconds for Hence on each ward")
    parser.add_argument("--peer-limit", type=float, default=2, help="seconds for CP-SAT on each ward")
    parser.add_argument("--jobs", type=int, default=2, help="wards at a time")
    options = parser.parse_args()
    seeds = range(options.first_seed, options.first_seed + options.wards)
    with ProcessPoolExecutor(options.jobs) as pool:
        races = list(pool.map(partial(race, options=options), seeds))
    print_header(
        *("Made impossible by", "Wards", "Hence: minimal", "Median, s", "Worst, s"),
        *("CP-SAT: any core", "Median, s", "Worst, s", "Hence minimal and sooner"),
    )
    for way in dict.fromkeys(map(way_of, seeds)):
        print_summary(way, [race for race in races if way_of(race.seed) == way])
    print_summary("All", races)
    print("\nSeeds not won:", ", ".join(str(race.seed) for race in races if not race.won) or "none")


if __name__ == "__main__":
    main()
