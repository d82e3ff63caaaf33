"""The main job on a nonogram: open, show forced, ask why, step and solve."""

from paths import ROOT

LIGHTHOUSE = ROOT / "puzzles/library/nonograms/lighthouse.non"


def test_main_job_on_a_nonogram(launch):
    hence = launch(LIGHTHOUSE)
    hence.press("Show Forced")
    hence.see(r"^\d+ cells are forced$")
    hence.see_cell(14, 8, "^Forced: r14c8 is filled.$")

    hence.point_at(14, 8)
    hence.find("r14c8 is filled.", "label")
    hence.press("As a Clause")
    hence.see("r14c8=filled")

    hence.press("Step")
    hence.find("Step 1 of 1")
    hence.press("Solve")
    hence.find("Solved: no other solution has your marks")
    assert hence.read_cell(1, 8) == "r1c8 is filled."
