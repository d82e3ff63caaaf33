"""Rotas as people keep them: what each is read as, what is said about it, and what is asked."""

import csv
import json
from pathlib import Path

import pytest

TABLES = Path(__file__).parent / "tables"
OTHER = TABLES / "other-dates"


@pytest.fixture(autouse=True)
def today(monkeypatch):
    monkeypatch.setenv("HENCE_TODAY", "2026-12-01")


@pytest.fixture
def read(cli, tmp_path):
    """The roster that a table converts to, and what was said about it."""

    def run(table, **answers):
        (tmp_path / "answers.json").write_text(json.dumps(answers))
        result = cli("convert", table, tmp_path / "out.roster", "--answers-file", tmp_path / "answers.json")
        return json.loads((tmp_path / "out.roster").read_text()), result.stderr

    return run


@pytest.fixture
def asked(cli, tmp_path):
    def run(table):
        result = cli("convert", table, tmp_path / "out.roster", status=2)
        assert not (tmp_path / "out.roster").exists()
        return result.stderr

    return run


def cells_of(roster):
    return {person.get("name", person["id"]): person["cells"] for person in roster["people"]}


def leave_of(roster):
    return [(rule["who"]["person"], rule.get("type")) for rule in roster["rules"]]


@pytest.mark.parametrize("expected", sorted(TABLES.glob("*.expected.csv")), ids=lambda path: path.name)
def test_a_table_holds_what_is_expected(read, expected):
    name = expected.name.removesuffix(".expected.csv")
    (table,) = (path for path in TABLES.glob(f"{name}.*") if path != expected)
    headings, *rows = csv.reader(expected.read_text().splitlines())
    roster, _ = read(table)
    assert (roster["start"], roster["days"]) == (headings[1], len(headings) - 1)
    assert cells_of(roster) == {row[0]: row[1:] for row in rows}


@pytest.mark.parametrize(
    ("name", "days", "people"),
    [
        ("weekly-totals.csv", 28, {"Ann": 20, "Ben": 20}),
        ("weekdays-only.csv", 26, {"Ann": 20, "Ben": 20}),
        ("numeric-row.csv", 4, {"Ann": 3, "Ben": 4, "Cleo": 3}),
        ("text-after-quote.csv", 2, {"Ann Lee": 2, "Ben": 2, "Cy": 2, "Di": 2}),
        ("surnames.csv", 3, {"Ann Lee": 2, "Ann Ray": 2}),
    ],
)
def test_no_day_and_no_person_is_dropped(read, name, days, people):
    roster, _ = read(TABLES / name)
    assert (roster["start"], roster["days"]) == ("2027-03-01", days)
    assert {who: sum(map(bool, cells)) for who, cells in cells_of(roster).items()} == people


def test_a_missing_year_is_said(read):
    assert (
        "The table gives no year. The nearest that fits is 2026." in read(TABLES / "weekday-no-year.xlsx")[1]
    )


def test_shifts_take_their_times_from_the_cells(read):
    roster, _ = read(TABLES / "times-in-cells.csv")
    times = [(shift["start"], shift["end"]) for shift in roster["shifts"]]
    assert times == [("06:00", "14:00"), ("10:00", "22:00"), ("09:00", "12:00")]


def test_the_cafe(read, asked):
    assert ":4: When does the shift “8-close” start and end?" in asked(TABLES / "cafe-week.xlsx")
    roster, _ = read(TABLES / "cafe-week.xlsx", codes=[{"text": "8-close", "is": "shift", "times": "8-6"}])
    assert roster["start"] == "2027-03-01"
    assert cells_of(roster) == {
        "Alex": ["07:00-15:00", "07:00-15:00", "", "09:30-17:30", "09:00-17:00", "", ""],
        "Eli": ["", "16:00-19:00", "", "16:00-19:00", "07:00-11:00, 16:00-19:00", "8-close", ""],
    }
    assert {"id": "8-close", "start": "08:00", "end": "18:00"} in roster["shifts"]
    assert sum("parts" in shift for shift in roster["shifts"]) == 1
    assert leave_of(roster) == [("Eli", "Annual leave")]


def test_the_doctors(read):
    roster, _ = read(TABLES / "doctors-by-post.xlsx")
    assert (roster["start"], roster["days"], len(roster["people"])) == ("2027-02-01", 28, 10)
    for day in zip(*cells_of(roster).values(), strict=True):
        assert sorted(filter(None, day)) == ["Clinic", "On call", "Theatre", "Ward"]


def test_the_ward(cli, read, asked, tmp_path):
    ward = TABLES / "ward-feb-messy.xlsx"
    question = asked(ward).splitlines()
    assert question[:2] == [f"{ward}:13: What does “E/L” mean?", "  Both are worked"]
    roster, said = read(ward, **json.loads(question[2]))
    assert (roster["start"], roster["days"], len(roster["people"])) == ("2027-02-01", 28, 24)
    people = {person["id"]: person for person in roster["people"]}
    assert [people["Rosa Diaz"][field] for field in ("grade", "contract_hours", "groups")] == [
        "HCA",
        22.5,
        ["HEALTHCARE ASSISTANTS"],
    ]
    assert {shift["id"]: shift.get("start") for shift in roster["shifts"]} == {
        "E": "07:30",
        "L": "12:00",
        "LD": "07:30",
        "N": "19:30",
        "SD": None,
    }
    cells = cells_of(roster)
    assert [cells["Sarah Okafor"][3], cells["Sarah Okafor"][9]] == ["LD@charge", ""]
    assert [cells["Farah Ali"][4], cells["Harry Singh"][20], cells["Amy Clarke"][11]] == ["LD", "LD", "E+L"]
    assert leave_of(roster) == [
        ("Tom Hughes", "Annual leave"),
        ("Chloe Evans", "Annual leave"),
        ("Dan Murphy", "Sick leave"),
        ("Farah Ali", "Annual leave"),
        ("Liam Fox", "Annual leave"),
    ]
    assert "A33:AE34 (“Total days…”) is left out. These are totals." in said

    options = ["--answers-file", tmp_path / "answers.json", "--compliance", "--law", "england"]
    report = cli("score", ward, ward, *options, "--json", status=1)
    assert "Amy Clarke" in json.dumps(json.loads(report.stdout)["compliance"])
    assert report.stderr.count("A33:AE34") == 1


@pytest.mark.parametrize(
    ("problem", "table", "message"),
    [
        ("march-1-to-4", "other-day-numbers.csv", ":1: The headings run from 8 to 11, but"),
        ("march-1-to-4", "wrong-weekday.csv", ":1: The headings run from 2026-03-01 to 2026-03-04, but"),
        ("march-1-to-4", "second-block.csv", "There is no row for “Ben”."),
        ("august", "july.csv", ":2: The headings run from 2027-07-01 to 2027-07-31, but"),
    ],
)
def test_a_table_for_other_dates_is_refused(cli, problem, table, message):
    assert message in cli("score", OTHER / f"{problem}.roster", OTHER / table, status=2).stderr


def test_the_right_sheet_and_the_right_order_are_taken(cli, read, tmp_path):
    august = cli("score", OTHER / "august.roster", OTHER / "july-and-august.xlsx", status=1)
    assert "Ann works L from Sun 1 Aug to Tue 31 Aug" in august.stdout
    cli("score", OTHER / "march-1-to-4.roster", OTHER / "reversed.csv")
    assert cells_of(read(OTHER / "reversed.csv")[0])["Ann"] == ["L", "L", "", "E"]
    assert read(OTHER / "july-and-august.xlsx")[0]["days"] == 62
    assert read(OTHER / "july-and-august.xlsx", sheets=["August 2027"])[0]["start"] == "2027-08-01"
    cli("convert", OTHER / "july-and-august.xlsx", tmp_path / "second.roster", "--puzzle", "2")
    assert json.loads((tmp_path / "second.roster").read_text())["start"] == "2027-08-01"


@pytest.mark.parametrize("extension", ["csv", "xlsx", "ics", "zip"])
@pytest.mark.parametrize("name", ["title-is-a-name", "posts-and-pairs"])
def test_what_hence_writes_reads_back(cli, read, tmp_path, name, extension):
    problem, export = TABLES / f"{name}.roster", tmp_path / f"export.{extension}"
    written = json.loads(problem.read_text())
    cli("convert", problem, export)
    # It has a wish against each of its own cells, so any that is misread lowers the points.
    written["rules"] = [
        {"kind": "shift-off", "who": {"person": person["id"]}, "shifts": [turn.partition("@")[0]]}
        | {"when": f"2027-03-0{day}", "weight": 1}
        | ({"post": turn.partition("@")[2]} if "@" in turn else {})
        for person in written["people"]
        for day, cell in enumerate(person["cells"], 1)
        for turn in filter(None, cell.split("+"))
    ]
    (tmp_path / "problem.roster").write_text(json.dumps(written))
    score = cli("score", tmp_path / "problem.roster", export, "--json")
    assert json.loads(score.stdout)["cost"] == len(written["rules"])
    assert extension not in {"csv", "xlsx"} or score.stderr == ""

    alone, _ = read(export)
    if extension in {"csv", "xlsx"}:
        assert [person["cells"] for person in alone["people"]] == [p["cells"] for p in written["people"]]
    worked = [[[bool(cell) for cell in p["cells"]] for p in each["people"]] for each in (alone, written)]
    assert sorted(filter(any, worked[0])) == sorted(filter(any, worked[1]))


def test_the_stored_answers_still_open(cli, tmp_path):
    answers = TABLES / "answers-1.json"
    (tmp_path / "t.csv").write_text("x,y,1/3,2/3,3/3\nq,Ann,e,LD,Z\nq,Anne,H,note,OC\nq,Agency,e,e,e\n")
    cli("convert", tmp_path / "t.csv", tmp_path / "out.roster", "--answers-file", answers)
    roster = json.loads((tmp_path / "out.roster").read_text())
    assert roster["start"] == "2030-03-01"
    assert cells_of(roster) == {"Ann": ["e", "LD", ""], "Bea": ["", "", "LD"]}
    assert leave_of(roster) == [("Bea", "Holiday")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"version": 2}', "answers.json:1: These answers were saved by a newer version of Hence."),
        ('{\n"layot": "list"}', "answers.json:2: “layot” does not belong here."),
        ('{"columns": [{"at": "7", "holds": "people"}]}', "“7” is not the letter of a column."),
        ('{"codes": [{"text": "E", "is": "shift", "times": "early"}]}', "“early” is not a start and an end"),
        ('{"sheets": ["May"]}', "There is no sheet “May”."),
    ],
)
def test_bad_answers_are_refused(cli, tmp_path, text, message):
    (tmp_path / "answers.json").write_text(text)
    call = ["convert", TABLES / "surnames.csv", tmp_path / "out.roster"]
    assert message in cli(*call, "--answers-file", tmp_path / "answers.json", status=2).stderr


@pytest.mark.parametrize("extension", ["ics", "zip"])
def test_the_calendar_of_a_day_reads_back(cli, tmp_path, extension):
    day, export = TABLES / "one-day.roster", tmp_path / f"export.{extension}"
    cli("convert", day, export)
    own = cli("score", day, day, "--json", status=1).stdout
    assert cli("score", day, export, "--json", status=1).stdout == own
