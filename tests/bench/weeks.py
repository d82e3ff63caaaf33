"""Hence beside CP-SAT on the multi-activity instances. Every roster is checked by check_multi_activity.py.

For example: weeks.py --instances 1,10 --limit 15 --solvers hence
"""

import argparse
import json
import subprocess
import sys
import tarfile
import tempfile
import xml.etree.ElementTree as ET
from pathlib import Path

import multi_activity
from measure import CHECKERS, CLI, Run, measure, parse_with_data, print_header, print_row, public_data
from rosters import BUILDING_CAP, numbers

HERE = Path(__file__).parent
SOLVERS = "hence", "whole", "staged"
MOST_WHOLE = 100  # people × tasks, for the exact model


def solve(solver: str, instance: Path, solution: Path, options: argparse.Namespace) -> Run:
    cap = 2 * options.limit + BUILDING_CAP
    if solver != "hence":
        peer = HERE / "cpsat_multi_activity.py"
        return measure([sys.executable, peer, solver, instance, str(options.limit), solution], cap)
    roster = solution.with_suffix(".roster")
    subprocess.run([sys.executable, HERE / "to_roster.py", instance, roster], check=True)
    settings = ["--time-limit", str(options.limit), "--threads", "2", "--seed", str(options.seed)]
    run = measure([CLI, "solve", roster, "--json", *settings], cap)
    duties = json.loads(run.output or "{}").get("duties") or []
    ET.ElementTree(multi_activity.solution_xml(duties)).write(solution)
    return run


def describe(run: Run, instance: Path, solution: Path) -> list[object]:
    answer = json.loads(run.output or "{}")
    used = [f"{run.wall:.1f}", f"{run.megabytes:.0f}"]
    if answer.get("status") not in ("solved", "optimal"):
        return ["no roster" if answer else "failed", "", "", *used]
    checker = [sys.executable, CHECKERS / "check_multi_activity.py", instance, solution]
    cost = json.loads(subprocess.run(list(map(str, checker)), capture_output=True, check=True).stdout)["cost"]
    if cost != answer.get("cost", cost):
        sys.exit(f"{instance.name}: the roster costs {cost}, but the answer was {answer['cost']}")
    bound = answer.get("bound")
    return [cost, bound or "", f"{100 * (1 - bound / cost):.1f}%" if bound else "", *used]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--instances", type=numbers, default=list(range(5, 76, 5)))
    parser.add_argument("--limit", type=int, default=30, help="seconds")
    parser.add_argument("--solvers", type=lambda text: text.split(","), default=SOLVERS)
    parser.add_argument("--seed", type=int, default=0)
    options = parse_with_data(parser)
    if not set(options.solvers) <= set(SOLVERS):
        parser.error("the solvers are hence, and CP-SAT's models whole and staged")
    print_header("Instance", "Solver", "Cost", "Bound", "Gap", "Wall, s", "MB")
    with tarfile.open(public_data("roster/multi-activity") / "instances.tar.xz") as archive:
        members = {int(Path(each.name).name.split("_")[0]): each for each in archive if each.isfile()}
        for number in options.instances:
            with tempfile.TemporaryDirectory() as folder:
                instance = Path(folder) / Path(members[number].name).name
                instance.write_bytes(archive.extractfile(members[number]).read())
                _, _, people, tasks = map(int, instance.stem.split("_"))
                for solver in options.solvers:
                    if solver != "whole" or people * tasks <= MOST_WHOLE:
                        solution = Path(folder) / f"{solver}.xml"
                        run = solve(solver, instance, solution, options)
                        print_row(instance.stem, solver, *describe(run, instance, solution))


if __name__ == "__main__":
    main()
