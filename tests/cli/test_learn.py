"""`learn` and `requests`: from last month's table to next month's roster."""

import json
from datetime import date, timedelta

LINES = {"Ada": "EE-----", "Bo": "--EEEEE", "Cy": "NNN---", "Di": "---NNN"}


def test_a_table_and_a_form_give_next_month(cli, tmp_path):
    days = [str(date(2027, 2, 1) + timedelta(day)) for day in range(28)]
    rows = [[name, *(code.strip("-") for code in (line * 5)[:28])] for name, line in LINES.items()]
    for row, note in zip(rows, ["No Weds", "First aider", "", ""], strict=True):
        row.append(note)
    february, march = tmp_path / "february.csv", tmp_path / "march.roster"
    february.write_text("\n".join(",".join(row) for row in [["Name", *days, "Notes"], *rows]))
    learnt = json.loads(cli("learn", february, "--json").stdout)
    proposals = learnt["proposals"]
    assert proposals[0]["text"] == "Ada must be kept off any shift every Wednesday."
    assert (proposals[0]["evidence"], learnt["notes"]) == ("The note says “No Weds”.", ["Bo: “First aider”"])
    early = next(p for p in proposals if p["text"] == "Exactly 1 of the staff must work E every day.")
    assert early["evidence"] == "It was so on all 28 days." and early["must"]
    assert "not the number" in cli("learn", february, "--without", "99", status=2).stderr
    cli("learn", february, "--without", str(early["number"]), "--output", march)
    draft = json.loads(march.read_text())
    assert (draft["start"], draft["days"], len(draft["rules"])) == ("2027-03-01", 31, len(proposals) - 1)
    assert draft["people"][1]["note"] == "First aider"

    form = tmp_path / "form.csv"
    form.write_text("Name,Request,Date\nBo,Would like to work,3 March\nAdah,Annual leave,8 March\n")
    assert "form.csv:3: “Adah” is not one" in cli("requests", march, form, "-o", march, status=2).stderr
    assert json.loads(march.read_text()) == draft
    form.write_text(form.read_text().replace("Adah", "Ada"))
    assert json.loads(cli("requests", march, form, "-o", march, "--json").stdout)["added"] == 2
    added = json.loads(march.read_text())["rules"][-2:]
    assert [(rule["kind"], "weight" in rule) for rule in added] == [("leave", False), ("shift-on", True)]
