"""Who works when, and the words in which a workplace would write it. All the people are made up."""

from dataclasses import dataclass
from datetime import date, time, timedelta
from random import Random

TODAY = date(2027, 1, 15)
LEAVE = "leave"


@dataclass(frozen=True)
class Language:
    months: str
    weekdays: str
    short_weekdays: str
    headings: str  # for the name, date, shift, start, end, first day, last day, total and title
    shifts: str  # the code and the name of an early, a late, a night and a day shift
    off: str
    leave: str
    names: str = ""

    def heading(self, word: str) -> str:
        order = ["name", "date", "shift", "start", "end", "from", "to", "total", "title"]
        return self.headings.split(",")[order.index(word)]


ENGLISH = Language(
    "January February March April May June July August September October November December",
    "Monday Tuesday Wednesday Thursday Friday Saturday Sunday",
    "Mon Tue Wed Thu Fri Sat Sun",
    "Name,Date,Shift,Start,End,From,To,Total,Rota",
    "E:Early L:Late N:Night D:Day",
    "OFF off D/O - Rest",
    "AL A/L Leave Holiday",
)
LANGUAGES = {
    "en": ENGLISH,
    "de": Language(
        "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
        "Montag Dienstag Mittwoch Donnerstag Freitag Samstag Sonntag",
        "Mo Di Mi Do Fr Sa So",
        "Name,Datum,Dienst,Beginn,Ende,Von,Bis,Summe,Dienstplan",
        "F:Früh S:Spät N:Nacht T:Tagdienst",
        "frei -",
        "Urlaub",
    ),
    "fr": Language(
        "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
        "lundi mardi mercredi jeudi vendredi samedi dimanche",
        "lun. mar. mer. jeu. ven. sam. dim.",
        "Nom,Date,Poste,Début,Fin,Du,Au,Total,Planning",
        "M:Matin S:Soir N:Nuit J:Journée",
        "repos Repos",
        "congé Congés",
    ),
    "es": Language(
        "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
        "lunes martes miércoles jueves viernes sábado domingo",
        "L M X J V S D",
        "Nombre,Fecha,Turno,Inicio,Fin,Desde,Hasta,Total,Cuadrante",
        "M:Mañana T:Tarde N:Noche P:Partido",
        "libre Descanso",
        "Vacaciones",
    ),
    "it": Language(
        "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
        "lunedì martedì mercoledì giovedì venerdì sabato domenica",
        "lun mar mer gio ven sab dom",
        "Nome,Data,Turno,Inizio,Fine,Dal,Al,Totale,Turni",
        "M:Mattina P:Pomeriggio N:Notte G:Giornata",
        "riposo",
        "Ferie",
    ),
    "ru": Language(
        "Январь Февраль Март Апрель Май Июнь Июль Август Сентябрь Октябрь Ноябрь Декабрь",
        "понедельник вторник среда четверг пятница суббота воскресенье",
        "пн вт ср чт пт сб вс",
        "ФИО,Дата,Смена,Начало,Конец,С,По,Итого,График",
        "У:Утро Веч:Вечер Н:Ночь Д:День",
        "выходной",
        "отпуск",
        "Иванова А.,Петров Б.,Смирнова В.,Козлов Г.,Орлова Д.,Волков Е.,Зайцева И.,Попов К.,Соколова Л.",
    ),
    "ja": Language(
        " ".join(f"{month}月" for month in range(1, 13)),
        "月曜日 火曜日 水曜日 木曜日 金曜日 土曜日 日曜日",
        "月 火 水 木 金 土 日",
        "氏名,日付,勤務,開始,終了,開始日,終了日,合計,勤務表",
        "早:早番 遅:遅番 夜:夜勤 日:日勤",
        "休 公休",
        "有休",
        "佐藤 花子,鈴木 一郎,高橋 愛,田中 健,伊藤 翔,渡辺 優,山本 蓮,中村 葵,小林 陽",
    ),
}
GIVEN_NAMES = "Ada Ben Chloé Dev Esi Finn Grace Hugo Ines Jan Kofi Lena May Noor Omar Priya Sam Tomás Wei Zoë"
SURNAMES = "Okafor Smith Müller O'Brien García Nguyen Kowalski Day Rossi Khan Li Long Ward-Jones Patel"
HOURS = [(time(7), time(15)), (time(14), time(22)), (time(21, 30), time(7, 30)), (time(9), time(17, 30))]


@dataclass(frozen=True)
class Shift:
    code: str
    name: str
    start: time
    end: time


@dataclass
class Person:
    name: str
    grade: str
    hours: float
    days: dict[date, Shift | str]  # a day off is absent; the string is LEAVE


@dataclass
class Rota:
    language: str
    days: list[date]
    shifts: list[Shift]
    people: list[Person]

    @property
    def words(self) -> Language:
        return LANGUAGES[self.language]


def make_names(random: Random, words: Language) -> list[str]:
    if words.names:
        return random.sample(words.names.split(","), random.randint(3, 9))
    style = random.choice(["{0}", "{0} {1}", "{0} {1}", "{1} {0[0]}."])
    count = random.randint(3, 14)
    pairs = zip(
        random.sample(GIVEN_NAMES.split(), count), random.sample(SURNAMES.split(), count), strict=True
    )
    return [style.format(*pair) for pair in pairs]


def make_days(random: Random, period: str) -> list[date]:
    """A month, or a number of weeks, so near TODAY that a missing year is not in doubt."""
    first = TODAY + timedelta(random.randint(-110, 110))
    if period == "month":
        month = [first.replace(day=1) + timedelta(n) for n in range(31)]
        return [day for day in month if day.month == first.month]
    first -= timedelta(first.weekday() + (random.random() < 0.2))
    return [first + timedelta(n) for n in range(7 * (1 if period == "week" else random.randint(2, 5)))]


def make_rota(random: Random, period: str, with_leave: bool = True) -> Rota:
    language = "en" if random.random() < 0.6 else random.choice(list(LANGUAGES))
    words, days = LANGUAGES[language], make_days(random, period)
    pairs = zip(words.shifts.split(), HOURS, strict=True)
    shifts = [Shift(text.split(":")[0], text.split(":")[1], *hours) for text, hours in pairs]
    shifts = shifts[: random.randint(2, 4)]
    people = []
    for name in make_names(random, words):
        duties: list[Shift | str | None] = []
        while len(duties) < len(days):
            duties += [random.choice(shifts)] * random.randint(1, 4)
            away = with_leave and random.random() < 0.08
            duties += [LEAVE] * random.randint(1, 5) if away else [None] * random.randint(0, 2)
        worked = {day: duty for day, duty in zip(days, duties, strict=False) if duty is not None}
        people.append(Person(name, f"Band {random.randint(2, 7)}", random.choice([37.5, 30, 22.5]), worked))
    people[0].days[days[-1]] = shifts[0]  # or a list of shifts would not show where the period ends
    return Rota(language, days, shifts, people)
