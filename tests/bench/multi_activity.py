"""Qu and Curtois's multi-activity instances, as rosters of several days by the hour and back.

An instance runs from 06:00 to 06:00, and its rules on days go by the calendar. So the roster runs round
the clock from midnight, has one day more, and keeps everyone off in the hours before and after.
"""

import xml.etree.ElementTree as ET
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import groupby
from pathlib import Path
from typing import Any

FIRST_DAY = datetime(2024, 1, 1)
QUARTER = 15
DAY = 96  # quarters, as are the next five
OPENING = 24
SHORTEST, LONGEST, STINT, REST = 24, 40, 4, 56
MOST_RUN = 5
START_WINDOWS = [(0, 0), (24, 40), (56, 72), (80, 95)]

Json = dict[str, Any]


@dataclass
class Instance:
    days: int
    tasks: list[str]
    staff: list[tuple[str, int, int]]  # ID, least and most minutes
    cover: dict[tuple[str, int], tuple[int, int]]  # least and most, by task and quarter from midnight


def is_instance(path: Path) -> bool:
    return path.is_file() and b"SECTION_TASKS" in path.read_bytes()


def quarter_of(time: str) -> int:
    return (int(time[:2]) * 60 + int(time[3:5])) // QUARTER


def clock(quarter: int) -> str:
    return f"{quarter // 4:02}:{quarter % 4 * QUARTER:02}"


def read(path: Path) -> Instance:
    sections: dict[str, list[list[str]]] = {}
    rows: list[list[str]] = []
    for line in map(str.strip, path.read_text("utf-8-sig").splitlines()):
        if line.startswith("SECTION_"):
            rows = sections[line.removeprefix("SECTION_")] = []
        elif line and not line.startswith("#"):
            rows.append(line.split(","))
    return Instance(
        int(sections["HORIZON"][0][0]),
        [str(task + 1) for task in range(int(sections["TASKS"][0][0]))],
        [(who, int(least), int(most)) for who, least, most in sections["STAFF"]],
        {
            (task, (int(day) - 1) * DAY + quarter_of(times)): (int(least), int(most))
            for day, times, task, least, most in sections["COVER"]
        },
    )


def date(day: int) -> str:
    return (FIRST_DAY + timedelta(days=day)).date().isoformat()


def demand(instance: Instance, task: str) -> list[Json]:
    unlisted = 0, len(instance.staff)
    least, most = (
        [
            [instance.cover.get((task, day * DAY + quarter), unlisted)[side] for quarter in range(DAY)]
            for day in range(instance.days + 1)
        ]
        for side in (0, 1)
    )
    return [
        {"kind": "least-demand", "shifts": [task], "curve": least},
        {"kind": "most-demand", "shifts": [task], "curve": most, "weight": 1, "growth": "square"},
    ]


def rules(instance: Instance) -> list[Json]:
    outside = [
        {"dates": [date(0)], "start": "00:00", "end": clock(OPENING)},
        {"dates": [date(instance.days)], "start": clock(OPENING), "end": "24:00"},
    ]
    return [
        {"kind": "least-shift-length", "hours": SHORTEST / 4},
        {"kind": "most-shift-length", "hours": LONGEST / 4},
        {"kind": "least-activity-length", "hours": STINT / 4},
        *({"kind": "start-between", "earliest": clock(a), "latest": clock(b)} for a, b in START_WINDOWS),
        {"kind": "one-shift"},
        {"kind": "most-work-run", "days": MOST_RUN},
        {"kind": "rest-hours", "hours": REST / 4},
        *({"kind": "shift-off", "shifts": "any", "when": when} for when in outside),
        *(
            {"kind": "hours-between", "who": {"person": who}, "least": least / 60, "most": most / 60}
            for who, least, most in instance.staff
        ),
        *(rule for task in instance.tasks for rule in demand(instance, task)),
    ]


def cells(employee: ET.Element, days: int) -> list[Json]:
    row = [""] * ((days + 1) * DAY)
    for shift in employee.iter("Shift"):
        at = int(shift.findtext("Day", "")) * DAY + quarter_of(shift.findtext("Start", ""))
        for task in shift.iter("Task"):
            length = int(task.findtext("Length", "")) // QUARTER
            row[at : at + length] = [task.findtext("ID", "")] * length
            at += length
    return [{"is": task, "quarters": len(list(run))} for task, run in groupby(row)]


def convert(path: Path, solution: Path | None = None) -> Json:
    instance = read(path)
    people: list[Json] = [{"id": who} for who, _, _ in instance.staff]
    if solution is not None:
        employees = {each.attrib["ID"]: each for each in ET.parse(solution).iter("Employee")}
        for person in people:
            person["cells"] = cells(employees.get(person["id"], ET.Element("Employee")), instance.days)
    return {
        "shape": "day",
        "title": path.stem,
        "start": date(0),
        "days": instance.days + 1,
        "opens": "00:00",
        "closes": "24:00",
        "shifts": [{"id": task} for task in instance.tasks],
        "people": people,
        "rules": rules(instance),
    }


def solution_xml(duties: list[Json]) -> ET.Element:
    """The `duties` of `solve --json`, in the form of the published solutions."""
    root = ET.Element("Roster")
    for who, own in groupby(sorted(duties, key=lambda d: (d["person"], d["start"])), lambda d: d["person"]):
        employee, ended = ET.SubElement(root, "Employee", ID=who), None
        for duty in own:
            start, end = (datetime.fromisoformat(duty[edge]) for edge in ("start", "end"))
            if start != ended:
                shift = ET.SubElement(employee, "Shift")
                ET.SubElement(shift, "Day").text = str((start - FIRST_DAY).days)
                ET.SubElement(shift, "Start").text = f"{start:%H:%M}"
            task = ET.SubElement(shift, "Task")
            ET.SubElement(task, "ID").text = duty["shift"]
            ET.SubElement(task, "Length").text = str((end - start) // timedelta(minutes=1))
            ended = end
    return root
