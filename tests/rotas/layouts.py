"""The ways of laying a rota out. Each gives the sheets of one file."""

from collections.abc import Callable
from datetime import date
from itertools import groupby

from rotas.files import Cell, Row, Sheet
from rotas.habits import Habits
from rotas.workplace import LEAVE, Person, Shift


def count_shifts(people: list[Person], days: list[date]) -> float:
    return float(sum(isinstance(person.days.get(day), Shift) for person in people for day in days))


def weeks_of(days: list[date]) -> list[list[date]]:
    return [days[first : first + 7] for first in range(0, len(days), 7)]


def day_headings(habits: Habits, days: list[date]) -> tuple[str, list[Row]]:
    """The period that the title must give, if any, and the lines that head the days."""
    weekdays: Row = [habits.weekday(day) for day in days]
    is_month = len(days) >= 28 and days[0].day == 1 and days[0].month == days[-1].month
    if len(days) == 7 and habits.has_in_english("week-commencing", 0.4):
        words = habits.choice("commencing", "w/c", "Week commencing", "Week of")
        return f"{words} {habits.spelt_date(days[0])}", [weekdays]
    numbered = is_month and len(habits.rota.days) <= 31 and habits.has("day-numbers", 0.7)
    dates: Row = [float(day.day) if numbered else habits.date(day) for day in days]
    order = habits.choice("weekday-line", "", "before", "after")
    if order and habits.has("wrong-weekday", 0.03):
        weekdays[3] = weekdays[5]
    lines = {"": [dates], "before": [weekdays, dates], "after": [dates, weekdays]}[order]
    return habits.month(days[0]) if numbered else "", lines


def merge_leave(habits: Habits, sheet: Sheet) -> None:
    row, column = sheet.rows[-1], 0
    for text, run in groupby(list(row)):
        width = len(list(run))
        if text == habits.chosen.get("leave") and width > 1:
            sheet.merges[len(sheet.rows) - 1, column] = width
            row[column + 1 : column + width] = [""] * (width - 1)
        column += width


def people_down(habits: Habits, days: list[date]) -> Sheet:
    people, total = habits.rota.people, habits.words.heading("total")
    between = habits.choice("between-weeks", "", "", "", "blank", "total") if len(days) > 7 else ""
    has_details, has_total = habits.has_in_english("grade-and-hours", 0.3), habits.has("total-column", 0.3)

    def line(start: Row, cells: Row, sum_of: Callable[[list[date]], Cell]) -> Row:
        row = list(start)
        for n, week in enumerate(weeks_of(days)):
            row += cells[7 * n : 7 * n + 7] + [sum_of(week) if between == "total" else ""] * bool(between)
        return row + [sum_of(days)] * has_total

    period, headings = day_headings(habits, days)
    corner: Row = [habits.words.heading("name") * habits.has("name-heading", 0.8)]
    corner += ["Grade", "Hours"] * has_details
    sheet = Sheet("", habits.title(period))
    sheet.rows += [line([""] * len(corner), cells, lambda _: "") for cells in headings[:-1]]
    sheet.rows.append(line(corner, headings[-1], lambda _: total))
    for index, person in enumerate(people):
        if len(people) > 5 and index in (0, len(people) // 2) and habits.has_in_english("sections", 0.3):
            sheet.rows.append(["SUPPORT STAFF" if index else "REGISTERED NURSES"])
        start: Row = [habits.name(person)]
        start += [person.grade, float(person.hours)] if has_details else []
        duties: Row = [habits.duty(person.days.get(day)) for day in days]
        sheet.rows.append(line(start, duties, lambda span, one=person: count_shifts([one], span)))  # type: ignore[misc]
        if habits.is_workbook and habits.has("merged-leave", 0.4):
            merge_leave(habits, sheet)
    if habits.has("total-row", 0.3):
        counts: Row = [count_shifts(people, [day]) for day in days]
        sheet.rows.append(line([total, *[""] * (len(corner) - 1)], counts, lambda _: ""))
    return sheet


def across(habits: Habits, days: list[date], lines: list[Row], corner: str) -> Sheet:
    period, headings = day_headings(habits, days)
    top: list[Row] = [[corner * (cells is headings[-1]), *cells] for cells in headings]
    return Sheet("", habits.title(period) + top + lines)


def down(habits: Habits, days: list[date], lines: list[Row]) -> Sheet:
    period, headings = day_headings(habits, days)
    dated = 0 if habits.chosen.get("weekday-line") == "after" else len(headings) - 1
    left: list[Row] = [
        [habits.words.heading("date") * (n == dated), *cells] for n, cells in enumerate(headings)
    ]
    return Sheet("", habits.title(period) + [list(row) for row in zip(*left, *lines, strict=True)])


def people_across(habits: Habits, days: list[date]) -> Sheet:
    people = habits.rota.people
    lines: list[Row] = [
        [habits.name(one), *(habits.duty(one.days.get(day)) for day in days)] for one in people
    ]
    if habits.has("total-column", 0.2):
        lines.append([habits.words.heading("total"), *(count_shifts(people, [day]) for day in days)])
    return down(habits, days, lines)


def lines_of_names(habits: Habits, days: list[date]) -> list[Row]:
    lines: list[Row] = []
    joint = habits.choice("names-joined", ", ", " / ", " & ", "\n", "a line each")
    for shift in habits.rota.shifts:
        heading = shift.name + (f" {habits.hours(shift)}" if habits.has("times-in-headings", 0.3) else "")
        teams = [[one.name for one in habits.rota.people if one.days.get(day) == shift] for day in days]
        if joint != "a line each":
            lines.append([heading, *map(joint.join, teams)])
            continue
        for n in range(max(map(len, teams))):
            lines.append([heading, *(team[n] if n < len(team) else "" for team in teams)])
    return lines


def duties_down(habits: Habits, days: list[date]) -> Sheet:
    corner = habits.words.heading("shift") * habits.has("shift-heading", 0.6)
    return across(habits, days, lines_of_names(habits, days), corner)


def duties_across(habits: Habits, days: list[date]) -> Sheet:
    return down(habits, days, lines_of_names(habits, days))


def start_and_end(habits: Habits, days: list[date]) -> Sheet:
    habits.chosen["duties"] = "times"
    sheet = Sheet("", habits.title())
    if habits.is_workbook:
        sheet.merges = {(len(sheet.rows), 1 + 2 * n): 2 for n in range(len(days))}
    sheet.rows.append(
        [habits.words.heading("name"), *(cell for day in days for cell in (habits.date(day), ""))]
    )
    if habits.has("start-end-headings", 0.8):
        sheet.rows.append(["", *[habits.words.heading("start"), habits.words.heading("end")] * len(days)])
    for person in habits.rota.people:
        sheet.rows.append([habits.name(person)])
        for duty in map(person.days.get, days):
            sheet.rows[-1] += [duty.start, duty.end] if isinstance(duty, Shift) else [habits.duty(duty), ""]
    return sheet


def listed(habits: Habits, columns: list[str], records: list[dict[str, Cell]]) -> Sheet:
    rows: list[Row] = [[record.get(column, "") for column in columns] for record in records]
    return Sheet("", [*habits.title(), [habits.words.heading(column) for column in columns], *rows])


def row_per_shift(habits: Habits, days: list[date]) -> Sheet:
    columns = habits.choice(
        "columns", "date name shift", "name date shift", "date shift start end name", "name date start end"
    ).split()
    habits.chosen["duties"] = habits.random.choice(["code", "name"]) if "shift" in columns else "times"
    duties = [(day, one) for one in habits.rota.people for day in days if day in one.days]
    if habits.has("by-date", 0.5):
        duties.sort(key=lambda pair: pair[0])
    records: list[dict[str, Cell]] = []
    for day, person in duties:
        duty = person.days[day]
        records.append({"name": habits.name(person), "date": habits.date(day), "shift": habits.duty(duty)})
        if isinstance(duty, Shift):
            records[-1] |= {"start": duty.start, "end": duty.end}
        elif "shift" not in columns:
            records[-1]["start"] = habits.duty(LEAVE)
    return listed(habits, columns, records)


def row_per_range(habits: Habits, days: list[date]) -> Sheet:
    records: list[dict[str, Cell]] = []
    for person in habits.rota.people:
        for duty, run in groupby(days, person.days.get):
            span = list(run)
            if duty is not None:
                first, last = habits.date(span[0]), habits.date(span[-1])
                records.append(
                    {"name": habits.name(person), "from": first, "to": last, "shift": habits.duty(duty)}
                )
    return listed(
        habits, habits.choice("columns", "name from to shift", "from to shift name").split(), records
    )


GRIDS = [people_down, people_down, people_down, people_across, duties_down, duties_across, start_and_end]
LISTS = [row_per_shift, row_per_range]
WITHOUT_LEAVE = [duties_down, duties_across]


def lay_out(habits: Habits, layout: Callable[[Habits, list[date]], Sheet], period: str) -> list[Sheet]:
    days = habits.rota.days
    ways = ["", "", "blocks"] + ["weekly-sheets", "monthly-sheets"] * habits.is_workbook
    way = habits.choice("parts", *ways) if period == "weeks" and layout in GRIDS else ""
    parts = weeks_of(days) if way else [days]
    if way == "monthly-sheets":
        parts = [list(month) for _, month in groupby(days, lambda day: day.month)]
        if min(map(len, parts)) < 7:
            parts, habits.chosen["parts"] = [days], ""
    sheets = [layout(habits, part) for part in parts]
    for number, (sheet, part) in enumerate(zip(sheets, parts, strict=True)):
        sheet.name = habits.month(part[0]) if way == "monthly-sheets" else f"Sheet{number + 1}"
    if way == "blocks":
        for block in sheets[1:]:
            sheets[0].add(Sheet("", [[]] * habits.has("gap-between-blocks", 0.8)))
            sheets[0].add(block)
        del sheets[1:]
    sheets[-1].rows += habits.footer()
    for sheet in sheets * habits.has("margin", 0.15):
        sheet.indent()
    if habits.is_workbook and habits.has_in_english("other-sheet", 0.15):
        phones: list[Row] = [[one.name, f"0123 4567{n:02}"] for n, one in enumerate(habits.rota.people)]
        sheets.insert(habits.random.choice([0, len(sheets)]), Sheet("Phones", [["Name", "Phone"], *phones]))
    return sheets
