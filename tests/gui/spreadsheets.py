"""Rotas for the window to open. Their staff are made up."""

from pathlib import Path

from paths import ROOT

MESSY_WARD = ROOT / "tests/cli/tables/ward-feb-messy.xlsx"
FEBRUARY = {"HENCE_TODAY": "2027-02-20"}


def write_week(path: Path, first_day: int, code: str) -> Path:
    """A week of March 2027, in which Ann's third day has this code."""
    dates = ",".join(f"2027-03-{first_day + day:02}" for day in range(7))
    path.write_text(f"Name,{dates}\nAnn Lee,E,E,{code},,L,L,\nBen Ode,L,L,,E,E,,E\nCy Park,N,N,N,,,E,L\n")
    return path
