"""A seeded ward of 6 to 60 made-up people, made just impossible in an ordinary way.

Each way takes small steps, such as one more person on one shift, and stops at the first after which
a plain sum shows that there is no roster. Those sums are done here, and owe nothing to Hence.

Usage: impossible.py SEED > ward.roster
"""

from __future__ import annotations

import datetime
import json
import math
import random
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

Json = dict[str, Any]

START = datetime.date(2027, 5, 3)  # A Monday.
WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
WITHIN = 8 * 60
WEEKLY_MOST = 48 * 60
# Start, end, and the minutes that count.
SHIFTS = {
    "E": ("Early", "07:00", "15:00", 450),
    "L": ("Late", "13:30", "21:30", 450),
    "N": ("Night", "21:00", "07:30", 600),
    "LD": ("Long Day", "07:30", "20:00", 690),
    "LN": ("Long Night", "19:30", "08:00", 690),
}
# The sets of shifts that each have a rule on cover. The last is the night.
PATTERNS = [[["E"], ["L"], ["N"]], [["LD"], ["LN"]], [["E", "LD"], ["L", "LD"], ["LN"]]]


def date(day: int) -> str:
    return (START + datetime.timedelta(days=day)).isoformat()


def span(first: int, last: int) -> Json:
    return {"from": date(first), "to": date(last)}


def shift_json(code: str) -> Json:
    name, start, end, minutes = SHIFTS[code]
    clock = (int(end[:2]) - int(start[:2])) % 24 * 60 + int(end[3:]) - int(start[3:])
    return {"id": code, "name": name, "start": start, "end": end, "unpaid_minutes": clock - minutes}


@dataclass
class Ward:
    rng: random.Random
    weeks: int
    covers: list[list[str]]
    people: list[Json]
    need: list[list[int]] = field(default_factory=list)  # for each day and each cover
    leave: dict[str, int] = field(default_factory=dict)  # the week that someone has off
    rules: list[Json] = field(default_factory=list)
    posts: list[Json] = field(default_factory=list)

    @property
    def days(self) -> range:
        return range(7 * self.weeks)

    @property
    def codes(self) -> list[str]:
        return sorted({code for cover in self.covers for code in cover})

    def add(self, kind: str, **fields: Any) -> None:
        self.rules.append({"kind": kind, **fields})

    def totals(self, limit: int) -> list[int]:
        """The minutes that whole shifts can come to."""
        reached = {0}
        for length in {SHIFTS[code][3] for code in self.codes}:
            reached = {total for base in reached for total in range(base, limit + 1, length)}
        return sorted(reached)

    def hours(self, person: Json) -> list[int]:
        due = round(person["contract_hours"] * 60) * (self.weeks - (person["id"] in self.leave))
        return [total for total in self.totals(due + WITHIN) if total >= due - WITHIN]

    def shortest(self, codes: Iterable[str]) -> int:
        return min(SHIFTS[code][3] for code in codes)

    def minutes_needed(self, need: list[int]) -> int:
        """A long day does for an early and a late."""
        shared = set(self.covers[0]) & set(self.covers[1])
        both = min(need[:2]) if shared else 0
        singly = [n - both * (index < 2) for index, n in enumerate(need)]
        return both * SHIFTS["LD"][3] + sum(
            n * self.shortest(cover) for n, cover in zip(singly, self.covers, strict=True)
        )

    def heads_needed(self, need: list[int]) -> int:
        return sum(need) - (min(need[:2]) if set(self.covers[0]) & set(self.covers[1]) else 0)

    def raise_cover(self, days: list[int], is_short: Callable[[], bool], covers: Iterable[int] = ()) -> None:
        """Adds one person to one shift at a time, evenly."""
        slots = [(day, cover) for day in days for cover in list(covers) or range(len(self.covers))]
        while True:
            self.rng.shuffle(slots)
            for day, cover in slots:
                if is_short():
                    return
                self.need[day][cover] += 1

    def cover_rules(self) -> list[Json]:
        rules = []
        for index, shifts in enumerate(self.covers):
            for people in sorted({need[index] for need in self.need} - {0}):
                dates = [date(day) for day in self.days if self.need[day][index] == people]
                when = {"when": {"dates": dates}} if len(dates) < len(self.days) else {}
                rules.append({"kind": "least-cover", "people": people, "shifts": shifts, **when})
        return rules

    def document(self) -> Json:
        leave = [
            {"kind": "leave", "who": {"person": name}, "when": span(7 * week, 7 * week + 6)}
            for name, week in self.leave.items()
        ]
        return {
            "format": "hence-roster",
            "version": 3,
            "start": date(0),
            "days": len(self.days),
            "shifts": [shift_json(code) for code in self.codes],
            "posts": self.posts,
            "people": self.people,
            "rules": self.cover_rules() + self.rules + leave,
        }


def usual_ward(rng: random.Random, most_people: int) -> Ward:
    """Its cover takes no more than about two thirds of the contracted hours."""
    people = [
        {"id": f"p{n}", "name": f"Nurse {n}", "contract_hours": rng.choice([37.5, 37.5, 37.5, 30, 22.5])}
        for n in range(1, rng.randint(6, most_people) + 1)
    ]
    ward = Ward(rng, rng.choice([4, 4, 4, 6]), rng.choice(PATTERNS), people)
    for index, person in enumerate(rng.sample(people, len(people) // 5)):
        ward.leave[str(person["id"])] = index % ward.weeks
    daily = sum(ward.hours(person)[-1] for person in people) * 2 // 3 // len(ward.days)
    need = [1] * len(ward.covers)
    for turn in range(len(people)):
        more = [n + (index == turn % len(need)) for index, n in enumerate(need)]
        need = more if ward.minutes_needed(more) <= daily else need
    ward.need = [list(need) for _ in ward.days]
    ward.add("contract-hours", within=WITHIN // 60)
    ward.add("rest-hours", hours=11)
    ward.add("most-work-run", days=rng.choice([5, 6]))
    ward.add("most-shift-run", shifts=ward.covers[-1], days=4)
    ward.add("rest-after", shifts=ward.covers[-1], days=rng.choice([1, 2]))
    ward.add("most-hours", hours=WEEKLY_MOST // 60, span="week")
    ward.add("whole-weekends", weight=3)
    ward.add("fair-weekends", within=1, weight=5)
    return ward


def hours(ward: Ward) -> None:
    """The cover grows until it needs more hours than the contracts allow."""
    allowed = sum(ward.hours(person)[-1] for person in ward.people)
    ward.raise_cover(list(ward.days), lambda: sum(map(ward.minutes_needed, ward.need)) > allowed)


def surplus(ward: Ward) -> None:
    """The ceiling on each day's staff falls until the contracts cannot be filled."""
    longest = max(SHIFTS[code][3] for code in ward.codes)
    places = (sum(-(-ward.hours(person)[0] // longest) for person in ward.people)) - 1
    fewer, n_more = divmod(places, len(ward.days))
    dates = [date(day) for day in ward.rng.sample(ward.days, len(ward.days))]
    for people, some in ((fewer + 1, dates[:n_more]), (fewer, dates[n_more:])):
        if some:
            ward.add("most-cover", people=people, shifts="any", when={"dates": sorted(some)})
    ward.need = [[min(n, fewer // len(need)) for n in need] for need in ward.need]


def leave(ward: Ward) -> None:
    """More people take the same week off, until the rest would pass the weekly limit."""
    week = ward.rng.randrange(ward.weeks)
    needed = sum(map(ward.minutes_needed, ward.need[7 * week : 7 * week + 7]))
    for person in ward.rng.sample(ward.people, len(ward.people)):
        present = len(ward.people) - list(ward.leave.values()).count(week)
        if present * ward.totals(WEEKLY_MOST)[-1] < needed:
            return
        ward.leave[person["id"]] = week


def weekends(ward: Ward) -> None:
    """Everyone has half the weekends off, and the Saturdays' cover grows."""
    ward.add("most-weekends", weekends=ward.weeks // 2)
    saturdays, allowed = list(ward.days[5::7]), len(ward.people) * (ward.weeks // 2)
    ward.raise_cover(saturdays, lambda: sum(ward.heads_needed(ward.need[day]) for day in saturdays) > allowed)


def nights(ward: Ward) -> None:
    """Nights are limited, and one person after another is excused from them."""
    needed = sum(need[-1] for need in ward.need)
    limit = needed // len(ward.people) + 2
    ward.add("most-shifts", shifts=ward.covers[-1], times=limit, span="period")
    for person in ward.rng.sample(ward.people, len(ward.people) - (needed - 1) // limit):
        ward.add("shift-off", who={"person": person["id"]}, shifts=ward.covers[-1])


def pair(ward: Ward) -> None:
    """Two people on neighbouring contracts must work together."""
    one, other = ward.rng.sample([person for person in ward.people if person["id"] not in ward.leave], 2)
    one["contract_hours"], other["contract_hours"] = ward.rng.sample(
        ward.rng.choice([[37.5, 30], [30, 22.5]]), 2
    )
    ward.add("together", who={"person": one["id"]}, other={"person": other["id"]})


def fair_share(ward: Ward) -> None:
    """Nights must be shared, and someone may work one too few. Nobody is away, so shares go by contract."""
    ward.leave.clear()
    person = ward.rng.choice(ward.people)
    claim = person["contract_hours"] / sum(other["contract_hours"] for other in ward.people)

    def least() -> int:
        return math.ceil(sum(need[-1] for need in ward.need) * claim - 1 - 1e-9)

    # Someone who may work none at all has no share.
    ward.raise_cover(list(ward.days), lambda: least() > 1, [len(ward.covers) - 1])
    ward.add("fair-shifts", shifts=ward.covers[-1], within=1)
    ward.add(
        "most-shifts", who={"person": person["id"]}, shifts=ward.covers[-1], times=least() - 1, span="period"
    )


def posts(ward: Ward) -> None:
    """Someone must be in charge day and night, and one too few have the skill."""
    covers = [ward.covers[0], ward.covers[-1]]
    needed = len(ward.days) * sum(map(ward.shortest, covers))
    for person in ward.rng.sample(ward.people, len(ward.people)):
        if ward.hours(person)[-1] < needed:
            needed -= ward.hours(person)[-1]
            person["skills"] = ["Senior"]
    ward.posts.append({"id": "charge", "name": "In Charge", "who": {"skill": "Senior"}, "shifts": ward.codes})
    for shifts in covers:
        ward.add("least-cover", people=1, shifts=shifts, post="charge")


def some_days(ward: Ward) -> None:
    """Work on a few weekdays is limited, and their cover grows."""
    chosen = sorted(ward.rng.sample(range(7), ward.rng.choice([2, 3])))
    days = [day for day in ward.days if day % 7 in chosen]

    def needed() -> int:
        return sum(ward.heads_needed(ward.need[day]) for day in days)

    limit = needed() // len(ward.people) + 1
    when = {"weekdays": [WEEKDAYS[weekday] for weekday in chosen]}
    ward.add("most-shifts", shifts="any", times=limit, span="period", when=when)
    ward.raise_cover(days, lambda: needed() > limit * len(ward.people))


WAYS = [hours, surplus, leave, weekends, nights, pair, fair_share, posts, some_days]


def way_of(seed: int) -> str:
    return WAYS[seed % len(WAYS)].__name__.replace("_", " ")


def impossible_ward(seed: int, most_people: int = 60) -> Json:
    ward = usual_ward(random.Random(seed), most_people)
    WAYS[seed % len(WAYS)](ward)
    return ward.document()


if __name__ == "__main__":
    print(json.dumps(impossible_ward(int(sys.argv[1]))))
