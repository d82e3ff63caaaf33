#!/usr/bin/env python3
"""Writes seeded rotas in many layouts, opens each with hence-cli, and counts how they come back.

At least nine in ten must come back exactly, and the rest with a question.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path
from random import Random
from typing import Any

from paths import CLI
from rotas import layouts
from rotas.files import WRITERS
from rotas.habits import Habits
from rotas.workplace import LEAVE, TODAY, Person, Shift, make_rota

Json = dict[str, Any]


@dataclass
class Outcome:
    verdict: str  # exact, question, refused or wrong
    file: str
    habits: str
    detail: str

    def __str__(self) -> str:
        return f"{self.verdict}: {self.file} ({self.habits})\n    {self.detail}"


def write_rota(seed: int, folder: Path) -> tuple[Path, Habits]:
    random = Random(seed)
    layout = random.choice(layouts.GRIDS + layouts.LISTS)
    period = random.choice(["week", "weeks", "weeks", "month"])
    extension = random.choice(["csv", "csv", "xlsx", "xlsx", "ods"])
    habits = Habits(random, make_rota(random, period, layout not in layouts.WITHOUT_LEAVE), extension)
    path = folder / f"{layout.__name__}-s{seed}.{extension}"
    WRITERS[extension](random, path, layouts.lay_out(habits, layout, period))
    return path, habits


def leave_of(roster: Json, person: Json) -> set[date]:
    days = set()
    for rule in roster["rules"]:
        if rule["kind"] == "leave" and rule["who"] == {"person": person["id"]}:
            first = date.fromisoformat(rule["when"].get("from", roster["start"]))
            last = date.fromisoformat(rule["when"]["to"])
            days |= {first + timedelta(n) for n in range((last - first).days + 1)}
    return days


def is_same_shift(habits: Habits, meant: Shift, found: Json) -> bool:
    chosen = habits.chosen
    has_times = chosen.get("duties") == "times" or chosen.get("key") or chosen.get("times-in-headings")
    if has_times or "start" in chosen.get("columns", ""):
        if (found.get("start"), found.get("end")) != (f"{meant.start:%H:%M}", f"{meant.end:%H:%M}"):
            return False
        if chosen.get("duties") == "times":
            return True
    names = {found.get(field, "").casefold() for field in ("id", "name")}
    return bool(names & {meant.code.casefold(), meant.name.casefold()})


def difference_in_row(habits: Habits, roster: Json, meant: Person, found: Json) -> str:
    shifts = {shift["id"]: shift for shift in roster["shifts"]}
    cells = dict(zip(habits.rota.days, found.get("cells", []), strict=False))
    for day in habits.rota.days:
        duty, cell = meant.days.get(day), cells.get(day)
        shift = shifts.get(cell)
        if not (shift and is_same_shift(habits, duty, shift) if isinstance(duty, Shift) else cell == ""):
            return f"{meant.name} has {shift or repr(cell)} on {day}, not {duty}"
    if leave_of(roster, found) != {day for day, duty in meant.days.items() if duty == LEAVE}:
        return f"{meant.name} has leave on {sorted(map(str, leave_of(roster, found)))}"
    grades = [found.get("grade"), *found.get("groups", [])]
    if habits.chosen.get("grade-and-hours") and (
        meant.grade not in grades or found.get("contract_hours") != meant.hours
    ):
        return f"{meant.name} has {grades} and {found.get('contract_hours')} hours"
    return ""


def difference(habits: Habits, roster: Json) -> str:
    rota = habits.rota
    if (roster["start"], roster["days"]) != (str(rota.days[0]), len(rota.days)):
        return f"{roster['days']} days from {roster['start']}, not {len(rota.days)} from {rota.days[0]}"
    names = [person.get("name", person["id"]) for person in roster["people"]]
    meant = [person.name for person in rota.people]
    if sorted(names) != sorted(meant):
        added, lacking = Counter(names) - Counter(meant), Counter(meant) - Counter(names)
        return f"it adds {list(added)} and lacks {list(lacking)}"
    if len(roster["shifts"]) > len(rota.shifts):
        return f"the shifts are {[shift['id'] for shift in roster['shifts']]}"
    rows = (
        difference_in_row(habits, roster, one, roster["people"][names.index(one.name)]) for one in rota.people
    )
    return next(filter(None, rows), "")


def try_rota(seed: int, folder: Path) -> Outcome:
    path, habits = write_rota(seed, folder)
    result = path.with_suffix(".roster")
    result.unlink(missing_ok=True)
    environment = os.environ | {"HENCE_TODAY": str(TODAY), "XDG_DATA_HOME": str(folder), "LC_ALL": "C.UTF-8"}
    done = subprocess.run([CLI, "convert", path, result], capture_output=True, text=True, env=environment)
    if done.returncode != 0:
        is_question = done.returncode > 0 and "--answers-file" in done.stderr
        verdict, detail = "question" if is_question else "refused", done.stderr.replace(f"{folder}/", "")
    else:
        detail = difference(habits, json.loads(result.read_text()))
        if not detail and habits.chosen.get("wrong-weekday"):
            detail = "a weekday that contradicts its date was passed over"
        verdict = "wrong" if detail else "exact"
    said = [habit if way == "yes" else f"{habit}={way!r}" for habit, way in habits.chosen.items() if way]
    return Outcome(verdict, path.name, " ".join([habits.rota.language, *said]), detail.partition("\n")[0])


def passes(counts: Counter[str]) -> bool:
    return counts["exact"] >= 0.9 * counts.total() and counts["exact"] + counts["question"] == counts.total()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int, nargs="?", default=1000)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--keep", type=Path, help="a folder to leave the files in")
    options = parser.parse_args()
    counts: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for seed in range(options.first, options.first + options.count):
            outcome = try_rota(seed, folder)
            counts[outcome.verdict] += 1
            if outcome.verdict != "exact":
                print(outcome)
    print(", ".join(f"{counts[verdict]} {verdict}" for verdict in ("exact", "question", "refused", "wrong")))
    return 0 if passes(counts) else 1


if __name__ == "__main__":
    sys.exit(main())
