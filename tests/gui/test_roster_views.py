"""A roster's views in the window: gaps, tabs, wrapping, notes, and what is kept out of the way."""

import json
import subprocess
from collections.abc import Callable
from pathlib import Path

from gui.driver import Hence
from paths import ROOT

NOBODY_ON_CALL = ROOT / "tests/cli/views/nobody-on-call.roster"
CALLS = r"Clinic \+ call, Theatre \+ call, Ward \+ call or Weekend call"


def test_a_gap_shows_in_every_view(launch: Callable[..., Hence], tmp_path: Path) -> None:
    hence = launch(NOBODY_ON_CALL, chooses_files=True)
    hence.see("^2 waived rules not met · Points")
    hence.go_to(1, 7)
    hence.see("on Sun 11 Apr has 0 of the staff, and needs 1. The rule has been waived there.")
    hence.see(f"Cover for {CALLS}: 0, with 1 missing")
    hence.action("win.show-score")
    hence.find("Waived and Not Met")

    hence.press("By Shift")
    hence.see(f"^{CALLS}, Sun 11 Apr: Nobody$")
    hence.key("Left")
    hence.see(f"^{CALLS}, Sat 10 Apr: Baker$")
    hence.action("win.export-view")
    hence.choose_file(tmp_path / "view.pdf")
    hence.find("“view.pdf” was saved.")
    assert "By Shift · " in subprocess.check_output(["pdftotext", tmp_path / "view.pdf", "-"], text=True)
    hence.key("Return")
    hence.wait(
        lambda: hence.cell().name.startswith("Baker works Weekend call on Sat 10 Apr"), "the name's own cell"
    )
    hence.key("alt+3")
    hence.see("^Sat 10 Apr, Clinic, 08:00–17:00: –$")
    hence.key("alt+4")
    hence.see(r"^Baker, Hours, Worked: \d+$")


def test_wrapping_notes_and_steps(launch: Callable[..., Hence], tmp_path: Path) -> None:
    path = tmp_path / "long.roster"
    roster = {"format": "hence-roster", "version": 3, "start": "2027-03-01", "days": 56}
    roster |= {"shifts": [{"id": "E", "minutes": 480}], "people": [{"id": "Ann"}, {"id": "Bo"}]}
    path.write_text(json.dumps(roster))
    hence = launch(path)
    first, last = hence.cell_centre(2, 1), hence.cell_centre(2, 50)
    assert last[1] > first[1]
    hence.click_cell(1, 50)
    hence.type("e")
    hence.see_cell(1, 50, "Ann works E on Mon 19 Apr")

    hence.key("shift+F2")
    hence.fill("Note", "Ring <first>\n")
    hence.find("Ring <first>", "label")
    hence.action("win.save")
    hence.wait(lambda: "Ring <first>" in path.read_text(), "the note to be saved")
    hence.action("win.undo")
    hence.see_no("^Ring <first>$")

    hence.action("win.wrap-weeks")
    hence.wait(lambda: hence.cell_centre(2, 50)[1] == hence.cell_centre(2, 1)[1], "one band")

    assert not hence.look_for("Show Forced") and not hence.look_for("Hint")
    hence.action("win.show-steps")
    hence.find("Show Forced")
