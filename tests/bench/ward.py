"""A seeded ward with every kind of rule that a calendar roster can have.

Usage: ward.py [--seed N] [--people N] [--weeks N] [--broken HOW] > ward.roster
"""

from __future__ import annotations

import argparse
import datetime
import json
import random
from typing import Any

Json = dict[str, Any]

START = datetime.date(2027, 3, 15)  # The clocks go forward on the second Sunday.
HOLIDAYS = {"2027-03-26": "Good Friday", "2027-03-29": "Easter Monday"}
SHIFTS = [
    {"id": "E", "name": "Early", "start": "07:00", "end": "15:00", "unpaid_minutes": 30},
    {"id": "L", "name": "Late", "start": "14:00", "end": "22:00", "unpaid_minutes": 30},
    {"id": "N", "name": "Night", "start": "21:30", "end": "07:30"},
]
WEEKDAYS = {"weekdays": ["mon", "tue", "wed", "thu", "fri"], "holidays": "not"}
HISTORIES = ["--EEE--", "LL--EEE", "-EELL--", "E--LLNN", "EEL--LL", "NN---EE", "--LLNN-", "L--EEL-"]
BREAKAGES = ("cover", "person", "week")


def day(number: int) -> str:
    return (START + datetime.timedelta(days=number)).isoformat()


def rule(kind: str, **fields: Any) -> Json:
    return {"kind": kind, **fields}


def make_people(rng: random.Random, count: int) -> list[Json]:
    people = []
    for index in range(count):
        nurse = index % 3 != 2
        contract = rng.choice([37.5, 37.5, 30, 22.5])
        history = HISTORIES[index % len(HISTORIES)]
        people.append(
            {
                "id": f"p{index + 1}",
                "name": f"{'Nurse' if nurse else 'Assistant'} {index + 1}",
                "groups": ["Nurses" if nurse else "Assistants"],
                "skills": ["Senior"] if index % 3 == 0 else [],
                "contract_hours": contract,
                "history": [letter.strip("-") for letter in history],
                "carried": {
                    "hours": contract * 4 + rng.randint(-4, 4),
                    "weekend_shifts": rng.randint(2, 4),
                    "holiday_shifts": rng.randint(0, 1),
                    "shifts": {"N": rng.randint(2, 4)},
                },
            }
        )
    return people


def sequence_rules() -> list[Json]:
    return [
        rule("most-work-run", days=5),
        rule("least-work-run", days=2),
        rule("most-rest-run", days=6, weight=3),
        rule("least-rest-run", days=2, weight=8),
        rule("most-shift-run", shifts=["N"], days=4),
        rule("least-shift-run", shifts=["N"], days=2),
        rule("succession", shifts=["E"], next=["N"], weight=4),
        rule("succession-over-rest", shifts=["L"], next=["E"], weight=2),
        rule("rest-hours", hours=11),
        rule("rest-after", shifts=["N"], days=2),
        rule("forbidden-pattern", pattern="L{3}N"),
        rule("forbidden-pattern", pattern="ELN", weight=3, measure="hamming"),
        rule("required-pattern", pattern="-{2}", span="week", weight=2, measure="hamming"),
        rule("whole-pattern", who={"group": "Assistants"}, pattern="[^N]*N*[^N]*", span="week"),
    ]


def count_rules(weeks: int) -> list[Json]:
    return [
        rule("most-shifts", shifts=["N"], times=6, span=14),
        rule("least-shifts", shifts=["E"], times=weeks, span="period", weight=2),
        rule("most-hours", hours=48, span="week"),
        rule("least-hours", hours=10 * weeks, span="period"),
        rule("hours-between", who={"group": "Nurses"}, least=15, most=85, span=14, weight=1),
        rule("contract-hours", span="period", within=8, weight=3),
        rule("most-weekends", weekends=(3 * weeks + 3) // 4),
        rule("whole-weekends", weight=10),
        rule("most-weekend-run", weekends=2),
        rule("fair-shifts", shifts=["N"], within=2, weight=5),
        rule("fair-weekends", within=2, weight=5),
        rule("fair-holidays", within=1, weight=5),
        rule("fair-hours", who={"group": "Assistants"}, within=12, weight=1),
    ]


def cover_rules(count: int) -> list[Json]:
    def share(of_thirty: int) -> int:
        return max(1, of_thirty * count // 30)

    rules = []
    for shift, least, ideal in (("E", 5, 7), ("L", 4, 6), ("N", 3, 3)):
        rules += [
            rule("least-cover", people=share(least), shifts=[shift]),
            rule("least-cover", people=share(2), who={"group": "Nurses"}, shifts=[shift]),
            rule("least-cover", people=1, who={"skill": "Senior"}, shifts=[shift], weight=40),
            rule("ideal-cover", people=share(ideal), shifts=[shift], when=WEEKDAYS, weight=20, over_weight=2),
            rule("most-cover", people=share(ideal) + 2, shifts=[shift]),
        ]
    return rules


def personal_rules(rng: random.Random, people: list[Json], days: int) -> list[Json]:
    who = [{"person": person["id"]} for person in people]
    rules = [
        rule("together", who=who[0], other=who[min(8, len(who) - 1)], weight=2),
        rule("apart", who=who[1], other=who[4]),
        rule("shift-off", who=who[2], shifts=["N"]),
        rule("absence", who=who[6], when={"from": day(0), "to": day(1)}),
    ]
    for person in rng.sample(who, len(who) // 4):
        first = rng.randrange(3, days - 3)
        rules.append(
            rule("leave", who=person, when={"from": day(first), "to": day(first + rng.randint(2, 6))})
        )
    for person in who:
        for kind in ("shift-on", "shift-off", "leave"):
            shifts = {} if kind == "leave" else {"shifts": [rng.choice("ELN")]}
            rules.append(
                rule(kind, who=person, when=day(rng.randrange(days)), weight=rng.randint(1, 5), **shifts)
            )
    return rules


def breaking_rules(how: str, people: list[Json]) -> list[Json]:
    """Musts that leave no roster, each for a different sort of reason."""
    nurses = [{"person": person["id"]} for person in people if "Nurses" in person["groups"]]
    if how == "cover":  # One day has too few nurses for its three shifts together.
        free = 3 * max(1, 2 * len(people) // 30) - 1
        return [rule("leave", who=nurse, when=day(9)) for nurse in nurses[free:]]
    if how == "person":  # A night must be one of two or more, and then comes rest.
        return [
            rule("shift-on", who=nurses[5], shifts=["E"], when=day(9)),
            rule("shift-on", who=nurses[5], shifts=["N"], when=day(10)),
            rule("shift-on", who=nurses[5], shifts=["L"], when=day(13)),
        ]
    # Just enough nurses are left for each day of a week, so none of them would get a day off.
    free = 3 * max(1, 2 * len(people) // 30)
    return [rule("leave", who=nurse, when={"from": day(7), "to": day(13)}) for nurse in nurses[free:]]


def ward(seed: int = 1, people: int = 30, weeks: int = 4, broken: str | None = None) -> Json:
    """The document of a ward of at least 12 people over at least two weeks."""
    rng = random.Random(seed)
    staff = make_people(rng, people)
    staff[0]["cells"] = [None, None, None, {"is": "L", "pinned": True}]
    rules = (
        sequence_rules() + count_rules(weeks) + cover_rules(people) + personal_rules(rng, staff, 7 * weeks)
    )
    return {
        "format": "hence-roster",
        "version": 1,
        "title": f"Ward {seed}",
        "start": START.isoformat(),
        "days": 7 * weeks,
        "time_zone": "Europe/London",
        "holidays": [{"date": date, "name": name} for date, name in HOLIDAYS.items()],
        "shifts": SHIFTS,
        "people": staff,
        "rules": rules + (breaking_rules(broken, staff) if broken else []),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--people", type=int, default=30)
    parser.add_argument("--weeks", type=int, default=4)
    parser.add_argument("--broken", choices=BREAKAGES)
    print(json.dumps(ward(**vars(parser.parse_args())), indent=1))


if __name__ == "__main__":
    main()
