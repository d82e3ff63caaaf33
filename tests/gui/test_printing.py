"""Printing through the system's dialog, to its Print to File."""

import subprocess

from gui.puzzles import LIBRARY


def print_to_file(hence):
    """The text on the pages."""
    printer, path = hence.find("Print to File"), hence.home / "output.pdf"
    hence.see_window(printer.top.name)
    x, y, width, height = printer.extents()
    # This window has a frame, so the driver's clicks would miss.
    inside = ("mousemove", "--window", "%1", x + width // 2, y + height // 2)
    hence.desktop.xdotool("getactivewindow", *inside, "click", 1)
    hence.press("Print")
    hence.wait(lambda: path.exists() and path.read_bytes().rstrip().endswith(b"%%EOF"), "the printout")
    text = subprocess.check_output(["pdftotext", path, "-"], text=True)
    path.unlink()
    return text


def test_a_puzzle_and_a_roster_are_printed(launch):
    hence = launch(LIBRARY / "nonograms/toadstool.non", chooses_files=True)
    hence.action("win.print")
    hence.press("Print…")
    assert "Toadstool" in print_to_file(hence)

    hence.open(LIBRARY / "rosters/small-clinic.roster")
    hence.find("4 people · 7 days")
    hence.action("win.solve")
    hence.see("proved that no roster has fewer")
    hence.action("win.print-people")
    text = print_to_file(hence)
    assert text.count("\f") == 4 and "Ann" in text
