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
from itertools import chain, cycle, groupby
from pathlib import Path

import multi_activity as rules
from multi_activity import DAY, LONGEST, OPENING, REST, SHORTEST, STINT
from ortools.sat.python import cp_model

THREADS = 2
SLICE = 24  # quarters whose tasks are chosen together
LOOK_AHEAD = 8
MOST_ROUNDS = 20


def solve(model, seconds, workers=4 * THREADS):
    """Fewer than eight workers would lack feasibility jump and the neighbourhoods."""
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = max(seconds, 0.05)
    solver.parameters.num_workers = workers
    if workers == 1:
        solver.parameters.cp_model_presolve = False
        solver.parameters.linearization_level = 2
        solver.parameters.cp_model_probing_level = 0
        solver.parameters.relative_gap_limit = 0.02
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


def person_model(instance, kinds, least, most):
    model = cp_model.CpModel()
    chosen = {kind: model.new_bool_var("") for kind in kinds}
    starts = defaultdict(list)
    for kind, literal in chosen.items():
        starts[kind.start].append(literal)
    for q in starts:
        model.add_at_most_one(chosen[kind] for kind in kinds if kind.start <= q < kind.stop + REST)
    limit_days(model, instance, starts)
    model.add_linear_constraint(sum(rules.QUARTER * len(k) * chosen[k] for k in kinds), least, most)
    return model, chosen


def choose_shifts(instance, seconds):
    """One person at a time, on whole hours, for as long as there is time: with all of them in one model,
    CP-SAT finds nothing in 30 s. A shortage that stays gets dearer with each round."""
    quarters, hour = horizon(instance), 60 // rules.QUARTER
    kinds = [
        range(first, first + length)
        for first in quarters[::hour]
        for length in range(SHORTEST, LONGEST + 1, hour)
        if may_start(first) and first + length <= quarters.stop
    ]
    models = {who: person_model(instance, kinds, least, most) for who, least, most in instance.staff}
    lacking, weights = heads_needed(instance), dict.fromkeys(quarters, 4 * len(instance.tasks))
    shifts, spent = {who: [] for who in models}, 0.0
    for turn, who in enumerate(cycle(models)):
        if turn % len(models) == 0:
            weights = {q: weight + (weight // 2 if lacking[q] > 0 else 0) for q, weight in weights.items()}
        if turn >= len(models) and (spent > seconds or turn >= MOST_ROUNDS * len(models)):
            return [(who, kind) for who in shifts for kind in shifts[who]], spent
        for q in chain(*shifts[who]):
            lacking[q] += 1
        prices = {q: -weights[q] * n if n > 0 else len(instance.tasks) - n for q, n in lacking.items()}
        model, chosen = models[who]
        model.minimize(sum(sum(prices[q] for q in kind) * literal for kind, literal in chosen.items()))
        solver, found = solve(model, seconds / len(models), workers=1)
        spent += solver.wall_time / THREADS  # two people could be solved side by side
        if found:
            shifts[who] = [kind for kind, literal in chosen.items() if solver.value(literal)]
        for q in chain(*shifts[who]):
            lacking[q] -= 1


def staged(instance, seconds):
    shifts, spent = choose_shifts(instance, 0.5 * seconds)
    if len({who for who, _ in shifts}) < len(instance.staff):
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
