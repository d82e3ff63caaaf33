"""CP-SAT on a multi-activity instance: cpsat_multi_activity.py MODEL INSTANCE SECONDS OUT.xml

`whole` is exact: each person is a unit to be committed, with a task in each quarter of an hour.
`staged` first chooses shifts against the demand of all tasks together, and then their tasks, some
hours at a time. It gives up optimality to reach the larger instances. Building is not timed.
"""

import json
import sys
import xml.etree.ElementTree as ET
from collections import defaultdict
from datetime import timedelta
from itertools import groupby, pairwise
from pathlib import Path

import multi_activity as rules
from multi_activity import DAY, LONGEST, OPENING, REST, SHORTEST, STINT
from ortools.sat.python import cp_model

THREADS = 2
SLICE = 24  # quarters whose tasks are chosen together
LOOK_AHEAD = 8


def solve(model, seconds):
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = max(seconds, 0.05)
    solver.parameters.num_workers = 4 * THREADS  # fewer lack feasibility jump and the neighbourhoods
    found = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return solver, found


def horizon(instance):
    return range(OPENING, OPENING + instance.days * DAY)


def may_start(quarter):
    return any(first <= quarter % DAY <= last for first, last in rules.START_WINDOWS)


def limit_days(model, instance, starts):
    """`starts` has each quarter's literals."""
    days = [
        [literal for quarter in range(day * DAY, (day + 1) * DAY) for literal in starts.get(quarter, ())]
        for day in range(instance.days + 1)
    ]
    for day in days:
        model.add_at_most_one(day)
    for first in range(len(days) - rules.MOST_RUN):
        model.add(sum(map(sum, days[first : first + rules.MOST_RUN + 1])) <= rules.MOST_RUN)


def squared_excess(model, count, most, highest):
    """Convex, so a literal for each person too many, at rising costs."""
    steps = [model.new_bool_var("") for _ in range(highest)]
    model.add(count - sum(steps) <= most)
    return sum((2 * i + 1) * step for i, step in enumerate(steps))


def add_tasks(model, instance, working, known):
    """A literal for each task in each quarter of `working`. `known` has the tasks before them."""
    doing = {key: {task: model.new_bool_var("") for task in instance.tasks} for key in working}
    for (who, quarter), tasks in doing.items():
        model.add(sum(tasks.values()) == working[who, quarter])
        for task, literal in tasks.items():
            before = doing.get((who, quarter - 1), {}).get(task, known.get((who, quarter - 1)) == task)
            for later in range(quarter + 1, quarter + STINT):
                if (who, later) in doing or (who, later) not in known:
                    model.add_bool_or(~literal, before, doing.get((who, later), {}).get(task, False))
            if known.get((who, quarter - 1)) == task and known.get((who, quarter - STINT)) != task:
                run = next(n for n in range(1, STINT + 1) if known.get((who, quarter - n)) != task) - 1
                for later in range(quarter, quarter + STINT - run):
                    model.add_bool_or([doing.get((who, later), {}).get(task, False)])
    return doing


def add_cover(model, instance, doing):
    heads = defaultdict(list)
    for (_, quarter), tasks in doing.items():
        for task, literal in tasks.items():
            heads[task, quarter].append(literal)
    costs = []
    for key, literals in heads.items():
        least, most = instance.cover[key]
        model.add(sum(literals) >= least)
        costs.append(squared_excess(model, sum(literals), most, min(len(literals), 6)))
    model.minimize(sum(costs))


def read_tasks(solver, doing):
    return {key: task for key, tasks in doing.items() for task, on in tasks.items() if solver.value(on)}


def whole(instance, seconds):
    model, working, quarters = cp_model.CpModel(), {}, horizon(instance)
    for who, least, most in instance.staff:
        on, stop = ({q: model.new_bool_var("") for q in quarters} for _ in range(2))
        start = {q: model.new_bool_var("") for q in quarters[: 1 - SHORTEST] if may_start(q)}
        for q in quarters:
            model.add(on[q] - on.get(q - 1, 0) == start.get(q, 0) - stop[q])
            model.add(sum(start.get(q - back, 0) for back in range(SHORTEST)) <= on[q])
            model.add(sum(start.get(q - back, 0) for back in range(LONGEST)) >= on[q])
            model.add(sum(stop.get(q - back, 0) for back in range(REST)) <= 1 - on[q])
            working[who, q] = on[q]
        limit_days(model, instance, {q: [literal] for q, literal in start.items()})
        model.add_linear_constraint(rules.QUARTER * sum(on.values()), least, most)
    doing = add_tasks(model, instance, working, {})
    add_cover(model, instance, doing)
    solver, found = solve(model, seconds)
    return read_tasks(solver, doing) if found else None


def heads_needed(instance):
    """A peak of one quarter holds someone for a whole stint, so peaks are drawn out to that."""
    needed = dict.fromkeys(horizon(instance), 0)
    for task in instance.tasks:
        for q in needed:
            needed[q] += max(instance.cover.get((task, q - back), (0,))[0] for back in range(STINT - 1))
    return needed


def choose_shifts(instance, seconds):
    """Shifts start and end on whole hours, which keeps the literals few."""
    model, quarters, hour = cp_model.CpModel(), horizon(instance), 60 // rules.QUARTER
    kinds = [
        range(first, first + length)
        for first in quarters[::hour]
        for length in range(SHORTEST, LONGEST + 1, hour)
        if may_start(first) and first + length <= quarters.stop
    ]
    chosen = {(who, kind): model.new_bool_var("") for who, _, _ in instance.staff for kind in kinds}
    for who, least, most in instance.staff:
        starts = defaultdict(list)
        for kind in kinds:
            starts[kind.start].append(chosen[who, kind])
        for q in starts:
            model.add_at_most_one(chosen[who, k] for k in kinds if k.start <= q < k.stop + REST)
        limit_days(model, instance, starts)
        model.add_linear_constraint(sum(rules.QUARTER * len(k) * chosen[who, k] for k in kinds), least, most)
    counts = {kind: model.new_int_var(0, len(instance.staff), "") for kind in kinds}
    for kind, count in counts.items():
        model.add(count == sum(chosen[who, kind] for who, _, _ in instance.staff))
    needed, costs = heads_needed(instance), []
    for first, end in pairwise([*quarters[::hour], quarters.stop]):
        present = sum(count for kind, count in counts.items() if first in kind)
        wanted = max(needed[q] for q in range(first, end))
        least = max(sum(instance.cover[task, q][0] for task in instance.tasks) for q in range(first, end))
        short, over, far = (model.new_int_var(0, len(instance.staff), "") for _ in range(3))
        model.add(short <= wanted - least)
        model.add(over <= len(instance.tasks))
        model.add(present == wanted - short + over + far)
        costs.append(20 * short + over + 3 * far)
    model.minimize(sum(costs))
    solver, found = solve(model, seconds)
    shifts = [key for key, literal in chosen.items() if solver.value(literal)] if found else None
    return shifts, solver.wall_time


def staged(instance, seconds):
    shifts, spent = choose_shifts(instance, 0.6 * seconds)
    if shifts is None:
        return None
    tasks = {(who, q): None for who, kind in shifts for q in kind}
    firsts = horizon(instance)[::SLICE]
    for number, first in enumerate(firsts):
        model = cp_model.CpModel()
        working = {key: 1 for key in tasks if first <= key[1] < first + SLICE + LOOK_AHEAD}
        doing = add_tasks(model, instance, working, {k: v for k, v in tasks.items() if k not in working})
        add_cover(model, instance, doing)
        solver, found = solve(model, 2 * (seconds - spent) / (len(firsts) - number + 1))
        spent += solver.wall_time
        if not found:
            return None
        tasks |= read_tasks(solver, doing)
    return tasks


def duties(tasks):
    def moment(quarter):
        return (rules.FIRST_DAY + timedelta(minutes=quarter * rules.QUARTER)).isoformat()

    stints = groupby(
        enumerate(sorted(tasks)), lambda each: (each[1][0], each[1][1] - each[0], tasks[each[1]])
    )
    for (who, _, task), stint in stints:
        quarters = [quarter for _, (_, quarter) in stint]
        yield {"person": who, "shift": task, "start": moment(quarters[0]), "end": moment(quarters[-1] + 1)}


if __name__ == "__main__":
    name, path, limit, out = sys.argv[1:]
    answer = {"whole": whole, "staged": staged}[name](rules.read(Path(path)), float(limit))
    if answer is not None:
        ET.ElementTree(rules.solution_xml(list(duties(answer)))).write(out)
    print(json.dumps({"status": "unknown" if answer is None else "solved"}))
