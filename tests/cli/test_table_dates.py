"""Where the dates of a table come from."""

import json

import pytest

MONTH = ",".join(map(str, range(1, 32)))


@pytest.mark.parametrize(
    ("table", "start", "days"),
    [
        ("Dienstplan KW 9\nName;Mo;Di;Mi\nAnn;F;F;S\nBen;S;S;F\n", "2027-03-01", 3),
        ("Week 1 2026\nName,Mon,Tue,Wed\nAnn,E,E,L\nBen,L,L,E\n", "2025-12-29", 3),
        ("March 2027\nDraft 12.01.2027,1,2,3\nAnn,E,E,L\nBen,L,L,E\n", "2027-03-01", 3),
        ("Date,On call\n46447,Ann\n46454.5,Ben\n46454.75,Ann\n46455,Ann\n46468,Cyd\n", "2027-03-01", 22),
        (f"January 2027\nName,{MONTH}\nAnn{',E' * 31}\nBen{',L' * 31}\n,{MONTH}\n", "2027-01-01", 31),
        (",L,M,X,J\n,1/3/27,2/3/27,3/3/27,4/3/27\nAna,M,M,M,M\nBea,T,T,T,T\n", "2027-03-01", 4),
    ],
    ids=["week-number", "first-week", "draft", "serials", "days-at-the-foot", "initials"],
)
def test_what_dates_a_table(cli, tmp_path, monkeypatch, table, start, days):
    monkeypatch.setenv("HENCE_TODAY", "2027-01-15")
    (tmp_path / "rota.csv").write_text(table)
    cli("convert", tmp_path / "rota.csv", tmp_path / "out.roster")
    roster = json.loads((tmp_path / "out.roster").read_text())
    assert (roster["start"], roster["days"]) == (start, days)
