"""How one rota maker writes dates, duties, titles and the clutter around them."""

from datetime import date
from random import Random

from rotas.files import Cell, Row
from rotas.workplace import LEAVE, Person, Rota, Shift

NOTES = [
    "Please tell the manager about any swaps by Friday.",
    "Subject to change",
    "Phone 0123 456789 if you are running late",
]


class Habits:
    """Each choice is drawn once, when it is first needed, and is kept in `chosen` for the report."""

    def __init__(self, random: Random, rota: Rota, extension: str) -> None:
        self.random, self.rota, self.words = random, rota, rota.words
        self.is_workbook = extension != "csv"
        self.chosen: dict[str, str] = {}

    def choice(self, habit: str, *ways: str) -> str:
        return self.chosen.setdefault(habit, self.random.choice(ways))

    def has(self, habit: str, chance: float) -> bool:
        return self.chosen.setdefault(habit, "yes" if self.random.random() < chance else "") != ""

    def has_in_english(self, habit: str, chance: float) -> bool:
        return self.rota.language == "en" and self.has(habit, chance)

    def month(self, day: date) -> str:
        name = self.words.months.split()[day.month - 1]
        if self.has("no-year", 0.15):
            return name
        return f"{day.year}年{name}" if self.rota.language == "ja" else f"{name} {day.year}"

    def weekday(self, day: date) -> str:
        way = self.choice("weekdays", "short", "short", "long")
        return (self.words.weekdays if way == "long" else self.words.short_weekdays).split()[day.weekday()]

    def spelt_date(self, day: date) -> str:
        name = self.words.months.split()[day.month - 1]
        if self.rota.language == "ja":
            return f"{day.year}年{name}{day.day}日"
        return f"{day:%d.%m.%Y}" if self.rota.language == "ru" else f"{day.day} {name} {day.year}"

    def date(self, day: date) -> Cell:
        ways = ["cell"] * (6 if self.is_workbook else 1) + ["spelt"]
        if self.rota.language == "en":
            ways += ["%d/%m/%Y", "%m/%d/%y", "%a %d %b", "%d-%b-%y", "%b %d", "%a %d/%m"]
        else:
            ways += {"de": ["%d.%m.%Y", "%d.%m."], "ja": ["%Y/%m/%d"]}.get(self.rota.language, ["%d/%m/%Y"])
        way = self.choice("dates", *ways)
        return day if way == "cell" else self.spelt_date(day) if way == "spelt" else day.strftime(way)

    def hours(self, shift: Shift) -> str:
        way = self.choice("times", "%H:%M-%H:%M", "%H:%M – %H:%M", "%H%M-%H%M")
        middle = len(way) // 2
        return shift.start.strftime(way[:middle]) + shift.end.strftime(way[middle:])

    def duty(self, duty: Shift | str | None) -> str:
        if isinstance(duty, Shift):
            way = self.choice("duties", "code", "code", "code", "name", "times")
            text = {"code": duty.code, "name": duty.name}.get(way) or self.hours(duty)
            return text.lower() if self.has("sloppy-case", 0.1) and self.random.random() < 0.05 else text
        if duty == LEAVE:
            return self.choice("leave", *self.words.leave.split())
        return self.choice("off", "", "", *self.words.off.split())

    def name(self, person: Person) -> str:
        return person.name + " " * (self.has("stray-spaces", 0.15) and self.random.random() < 0.3)

    def title(self, period: str = "") -> list[Row]:
        """With a period, the title is what dates the table."""
        if not period and not self.has("title", 0.5):
            return []
        place = self.choice("place", "", "Ward 7 ", "Riverside Café ") if self.rota.language == "en" else ""
        rows: list[Row] = [[f"{place}{self.words.heading('title')} {period}".strip()]]
        if self.has_in_english("printed", 0.1):
            rows.append(["Printed 02/09/2026 by admin"])
        return rows + [[]] * self.has("gap", 0.5)

    def footer(self) -> list[Row]:
        rows: list[Row] = []
        if self.chosen.get("duties") == "code" and self.has("key", 0.35):
            rows += [[], ["Key"]] if self.rota.language == "en" else [[]]
            in_one_cell = self.has("key-in-one-cell", 0.4)
            for shift in self.rota.shifts:
                parts: Row = [shift.code, shift.name, self.hours(shift)]
                rows.append(["{} = {} {}".format(*parts)] if in_one_cell else parts)
        if self.has_in_english("note", 0.25):
            rows += [[], [self.random.choice(NOTES)]]
        return rows
