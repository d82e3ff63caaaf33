"""What the codes of a rota are taken to mean. The staff are made up."""

import json
import re
from pathlib import Path

import pytest

WARD = Path(__file__).parent / "tables/ward-feb-messy.xlsx"
KEY = ["E = Early 7am-3pm (30 min unpaid break)", "LD = Long day 07:00-20:00 (1hr break)"]


@pytest.fixture
def convert(cli, tmp_path):
    """Converts rows under the headings of some days, and gives the roster, or None, and what was said."""

    def run(rows, days, after="", status=0, **answers):
        dates = [f"2027-03-{day + 1:02}" for day in range(days)]
        (tmp_path / "in.tsv").write_text(
            "\n".join(["\t".join(["Name", *dates, after]), *rows]).replace("|", "\t")
        )
        (tmp_path / "answers.json").write_text(json.dumps(answers))
        out = tmp_path / "out.roster"
        said = cli(
            "convert", tmp_path / "in.tsv", out, "--answers-file", tmp_path / "answers.json", status=status
        )
        return json.loads(out.read_text()) if status == 0 else None, said.stderr

    return run


def shifts_of(roster, *fields):
    return {shift["id"]: tuple(shift.get(field) for field in fields) for shift in roster["shifts"]}


def answer_after(label, said):
    return json.loads(re.search(f"{label}\n +(.*)", said)[1])


def test_breaks_and_paid_hours_are_read_from_the_key(convert):
    unpaid = {
        "Early 7am-3pm (30 min unpaid break)": 30,
        "Early 7-3 (1hr break)": 60,
        "Early 7-3, 45 minute lunch": 45,
        "Early 7-3 (break: 20 mins)": 20,
        "Early 7-3 (break 11:00-11:30)": 30,
        "Early 7-3 incl. 1h15 break": 75,
        "Early 7-3 (2 x 20 min breaks)": 40,
        "Early 7-3 (half an hour unpaid)": 30,
        "Early 7h-15h (pause de 30 min)": 30,
        "Early 7-15 Uhr (30 Min. Pause)": 30,
        "Early 7-3 (7.5 hrs paid)": 30,
        "Early 7-3 (7.25h)": 45,
        "Early (7-3, 30 min break)": 30,
        "Early 7-3 (15 min paid break, 30 min unpaid break)": 30,
        "Early 7-3 (30 min paid break)": None,
        "Early 7-3 (no break)": None,
        "Early 7h-15h": None,
    }
    codes = [f"E{letter}" for letter in "ABCDEFGHIJKLMNOPQ"]
    key = [f"{code} = {text}" for code, text in zip(codes, unpaid, strict=True)]
    roster, said = convert(["|".join([name, *codes]) for name in ("Ann", "Ben")] + ["", *key], len(codes))
    found = shifts_of(roster, "name", "start", "end", "unpaid_minutes")
    assert dict(zip(unpaid, found.values(), strict=True)) == {
        text: ("Early", "07:00", "15:00", minutes) for text, minutes in unpaid.items()
    }
    assert "“EA” has an unpaid break of 30 minutes." in said


@pytest.mark.parametrize(
    ("heading", "cells"),
    [("Break", ("30", "1")), ("Unpaid break", ("0:30", "60 min")), ("Paid hours", ("7.5", "12"))],
)
def test_a_key_may_have_a_column_of_breaks(convert, heading, cells):
    key = [
        f"Code|Shift|Start|End|{heading}",
        f"E|Early|07:00|15:00|{cells[0]}",
        f"N|Night|19:00|08:00|{cells[1]}",
    ]
    roster, _ = convert(["Ann|E|E|N|||E|E", "Ben|N|N||E|E||", "", "Key", *key], 7)
    assert shifts_of(roster, "end", "unpaid_minutes") == {"E": ("15:00", 30), "N": ("08:00", 60)}


def test_a_break_in_a_cell_or_an_answer_and_hours_without_times(convert):
    rows = ["Ann|9-5 (30 min break)|Q|SD", "Ben|Q|Q|", "", "SD = Study day (7.5 hours)"]
    code = {"text": "Q", "is": "shift", "times": "10-4", "unpaid_minutes": 20}
    roster, _ = convert(rows, 3, codes=[code])
    assert list(shifts_of(roster, "minutes", "unpaid_minutes").values()) == [
        (None, 30),
        (None, 20),
        (450, None),
    ]
    assert "answers.json:1:" in convert(rows, 3, status=2, codes=[code | {"unpaid_minutes": 361}])[1]


def test_totals_that_disagree_are_pointed_out(convert):
    rows = ["Ann|E|E|LD|27", "Ben|LD||E|19:30", "Cy|E|AL|AL|22.5"]
    assert "differ" not in convert([*rows, "", *KEY], 3, "Total hrs")[1]
    said = convert([*rows, "", "E = 7-3", "LD = 07:00-20:00"], 3, "Total hrs")[1]
    assert (
        "differ from Hence’s: 2 of 3. Ann has 27 hours in the table, but the shifts come to 29 hours." in said
    )


def test_other_spellings_are_followed_and_strangers_asked_about(convert):
    roster, _ = convert(["Ann|E|Early|L/D|l.d.", "Ben|long day|Early 7-3|E|LD", "", *KEY], 4)
    assert [person["cells"] for person in roster["people"]] == [
        ["E", "E", "LD", "LD"],
        ["LD", "E", "E", "LD"],
    ]
    _, said = convert(["Ann|E|E|LD|LDay", "Ben|LD|TW|E|LD", "", *KEY], 4, status=2)
    assert "“LDay” is not in the key. What does it mean?\n  The same as “LD”\n" in said
    assert "“TW” is not in the key. What does it mean?\n  A shift\n" in said


def test_a_bank_holiday_is_a_duty_where_nobody_else_works(convert):
    assert "BH" in shifts_of(convert(["Ann|BH||N", "Ben||N|"], 3)[0])
    assert "BH" not in shifts_of(convert(["Ann|BH||N", "Ben|D|N|"], 3)[0])
    assert "BH" not in shifts_of(convert(["Ann|BH||N", "Ben|BH|N|"], 3)[0])


def test_one_time_serves_every_code_that_ends_at_close(convert):
    rows = ["Ann|12-close|9-5|x|9-5|9-5|10-4", "Ben|6 till Close|OFF||9-5|9-5|10-4"]
    _, said = convert(rows, 6, status=2)
    assert said.count("?\n") == 1
    roster, _ = convert(rows, 6, **answer_after("A time for “close” in every code, such as this", said))
    times = shifts_of(roster, "start", "end")
    assert (times["12-close"], times["6 till Close"]) == (("12:00", "23:00"), ("18:00", "23:00"))
    assert roster["people"][0]["cells"][2] == ""
    assert shifts_of(convert([*rows, "", "close = 1am"], 6)[0], "end")["12-close"] == ("01:00",)


def test_one_answer_serves_all_questions_that_are_alike(convert):
    rows = ["Ann|E|P|LD|Q", "Ben|LD|W|E|LD", "", *KEY]
    _, said = convert(rows, 4, status=2)
    roster, _ = convert(rows, 4, **answer_after("A day off, for all 3 questions like this", said))
    assert roster["people"][0]["cells"] == ["E", "", "LD", ""]


def test_a_night_before_leave_is_said_plainly(cli, tmp_path):
    (tmp_path / "answers.json").write_text('{"codes": [{"text": "E/L", "is": "off"}]}')
    said = cli("convert", WARD, tmp_path / "out.roster", "--answers-file", tmp_path / "answers.json").stderr
    nights = re.findall(r"note: (.*) works a night until 08:00 on (.*), which is a day of leave", said)
    assert nights == [("Chloe Evans", "Mon 22 Feb"), ("Dan Murphy", "Tue 16 Feb")]
    assert "“LD*” is read as “LD (in charge)”." in said


def test_a_code_that_follows_nights_may_be_a_rest(convert):
    _, said = convert(["Ann|M|N|S||M|N|S", "Ben|N|S||M|N|S|"], 7, status=2)
    assert "“S” comes after nights. Is it a day off?\n  A day off\n" in said
    assert convert(["Ann|M|Off / leave|M", "Ben|M|M|"], 3)[0]["people"][0]["cells"] == ["M", "", "M"]


def test_a_key_on_its_side_and_hours_without_a_dash(convert):
    roster, _ = convert(["Ann|A|B|A", "Ben|B||A", "", "|||||Shift|A|B", "|||||Timing|7-4|10:00 - 19:00"], 3)
    assert shifts_of(roster, "start", "end") == {"A": ("07:00", "16:00"), "B": ("10:00", "19:00")}
    roster, _ = convert(["Ann|12 23|X X|5 12", "Ben|18 1|12 23|X X"], 3)
    assert roster["people"][0]["cells"] == ["12:00-23:00", "", "05:00-12:00"]
