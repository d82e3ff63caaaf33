"""He 2013, Table 1: the least sum of two edit distances, proved, with and without the band."""

from __future__ import annotations

from measure import print_header, print_row
from paper_program import figures

# For each length: the optimum, and the seconds of the paper's Algorithms 3 and 1.
PUBLISHED = {12: (6, 0.6, 1.7), 16: (8, 31.0, 90.4), 20: (10, 1401.6, 4390.5)}


def run() -> None:
    print_header(
        "Length", "Optimum", "Conflicts", "Band, s", "Whole table, s", "Paper: band, s", "Paper: whole, s"
    )
    for length, (optimum, *theirs) in PUBLISHED.items():
        banded, whole = (figures("soft", method, length)[0] for method in ("banded", "whole"))
        if int(banded[0]) != optimum or int(whole[0]) != optimum:
            raise SystemExit(f"At length {length} the optimum is {optimum}, not {banded[0]} and {whole[0]}.")
        print_row(length, optimum, banded[1], f"{float(banded[2]):.3f}", f"{float(whole[2]):.3f}", *theirs)
