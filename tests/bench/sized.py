"""Made-up puzzles and rosters of any size, for scaling.py and the tests of the limits."""

from __future__ import annotations

import datetime
import json
import random
import string
from typing import Any

START = datetime.date(2027, 1, 4)
# Early, late and night: when each starts and how long it lasts, in minutes.
WATCHES = [(6 * 60, 480), (13 * 60, 480), (21 * 60, 600)]


def picture(side: int, colours: int) -> list[list[int]]:
    """Overlapping discs of every colour on a background of 0."""
    draw = random.Random(side)
    grid = [[0] * side for _ in range(side)]
    for disc in range(max(side, 2 * colours)):
        x, y, radius = draw.randrange(side), draw.randrange(side), draw.uniform(0.2, 0.8) * side**0.5 + 1
        for row in range(max(0, y - int(radius)), min(side, y + int(radius) + 1)):
            half = int((radius**2 - (row - y) ** 2) ** 0.5)
            first, last = max(0, x - half), min(side, x + half + 1)
            grid[row][first:last] = [1 + disc % colours] * (last - first)
    return grid


def nonogram(side: int, colours: int) -> str:
    """A .non file with a picture, from which the clues follow."""
    keys = "01" if colours == 1 else "0" + string.ascii_letters[:colours]
    lines = [f"color {key} #{(i + 1) * 0x3F5A97 % 0xE00000:06x}" for i, key in enumerate(keys[1:])]
    goal = "".join(keys[value] for row in picture(side, colours) for value in row)
    return "\n".join([*(lines if colours > 1 else []), f"width {side}", f"height {side}", f'goal "{goal}"\n'])


def noise(side: int) -> str:
    """A .non file of random cells, which line logic leaves mostly open."""
    draw = random.Random(side)
    goal = "".join(draw.choices("01", (3, 2), k=side * side))
    return f'width {side}\nheight {side}\ngoal "{goal}"\n'


def date(day: int) -> str:
    return (START + datetime.timedelta(day)).isoformat()


def shift(number: int) -> dict[str, Any]:
    start, minutes = WATCHES[number % 3]
    start += number // 3 * 5
    return {"id": f"S{number + 1}", "start": f"{start // 60:02}:{start % 60:02}", "minutes": minutes}


def rules(people: int, days: int, shifts: int) -> list[dict[str, Any]]:
    """A hospital's: cover for every shift from all the staff, runs, rest, hours, and leave for everyone."""
    nights = [f"S{number}" for number in range(3, shifts + 1, 3)]
    made: list[dict[str, Any]] = [
        {"kind": "most-work-run", "days": 5},
        {"kind": "rest-hours", "hours": 11},
        {"kind": "most-shift-run", "shifts": nights, "days": 4},
        {"kind": "most-hours", "hours": 48, "span": "week"},
        {"kind": "least-rest-run", "days": 2, "weight": 6},
        {"kind": "contract-hours", "within": 8, "weight": 3},
        {"kind": "whole-weekends", "weight": 10},
    ]
    for number in range(shifts):
        made.append({"kind": "least-cover", "shifts": [f"S{number + 1}"], "people": people // 2 // shifts})
    for person in range(people):
        for first in range(person * 5 % 91, days - 4, 91):
            when = {"from": date(first), "to": date(first + 4)}
            made.append({"kind": "leave", "who": {"person": f"p{person + 1}"}, "when": when})
    return made


def roster(people: int, days: int, shifts: int, filled: bool = False) -> str:
    """A .roster file. Filled, everyone works four days in six, which breaks a few rules."""
    staff = []
    for person in range(people):
        entry: dict[str, Any] = {"id": f"p{person + 1}", "contract_hours": 37.5}
        if filled:
            turns = [(day + person) // 6 if (day + person) % 6 < 4 else None for day in range(days)]
            entry["cells"] = ["" if turn is None else f"S{1 + (turn + person) % shifts}" for turn in turns]
        staff.append(entry)
    return json.dumps(
        {
            "format": "hence-roster",
            "version": 1,
            "start": date(0),
            "days": days,
            "time_zone": "Europe/London",
            "shifts": [shift(number) for number in range(shifts)],
            "people": staff,
            "rules": rules(people, days, shifts),
        }
    )
