"""A café's day at two sites, solved and handed out. The staff are made up."""

import json
from pathlib import Path

CAFE = json.loads((Path(__file__).parent / "tables" / "cafe-day.roster").read_text(encoding="utf-8"))


def kitchens(tmp_path, skills, **demand):
    """The café with only its kitchens to staff, and one person with each of these skills."""
    rules = [
        rule | (demand if "curve" in rule else {})
        for rule in CAFE["rules"]
        if "who" not in rule and ("curve" not in rule or rule["shifts"] == ["K"])
    ]
    people = [{"id": f"p{i}", "skills": [skill], "rate": 10} for i, skill in enumerate(skills)]
    path = tmp_path / "cafe.roster"
    path.write_text(json.dumps(CAFE | {"people": people, "rules": rules}))
    return path


def test_each_cook_keeps_to_a_site_and_the_day_is_handed_out(cli, tmp_path):
    solved = tmp_path / "solved.roster"
    problem = kitchens(tmp_path, ["Cook", "Barista", "Cook"])
    duties = json.loads(cli("solve", "--json", problem, "-o", solved).stdout)["duties"]
    assert {duty["person"] for duty in duties} == {"p0", "p2"}
    assert sorted((duty["post"], duty["start"][-5:], duty["end"][-5:]) for duty in duties) == [
        ("H", "09:00", "15:00"),
        ("S", "11:00", "14:00"),
    ]
    for name in "day.pdf", "day.ics", "day.xlsx":
        cli("convert", solved, tmp_path / name)
    assert "LOCATION:Station" in (tmp_path / "day.ics").read_text()
    assert "Penalty points: 180." in cli("score", problem, tmp_path / "day.xlsx").stdout


def test_a_clash_names_the_skill(cli, tmp_path):
    told = cli("solve", kitchens(tmp_path, ["Cook", "Barista"], weight=0), status=1).stdout
    assert "Whoever works Kitchen must be one of those with the skill Cook. p1 is not one of them." in told
