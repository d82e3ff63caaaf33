"""A PDF's pages have the size of the locale's paper."""

import os
import subprocess

import pytest
from paths import CLI, ROOT

HEART = ROOT / "puzzles/library/nonograms/heart.non"
CLINIC = ROOT / "puzzles/library/rosters/small-clinic.roster"


@pytest.fixture(scope="module")
def american(tmp_path_factory):
    folder = tmp_path_factory.mktemp("locales")
    subprocess.run(["localedef", "-i", "en_US", "-f", "ISO-8859-1", folder / "en_US"], check=True)
    return {"LOCPATH": str(folder), "LC_PAPER": "en_US"}


@pytest.mark.parametrize("call", [("convert", HEART), ("convert", CLINIC), ("lesson", HEART, "--output")])
def test_paper_follows_the_locale(american, tmp_path, call):
    def paper(environment):
        path = tmp_path / "out.pdf"
        kept = {name: value for name, value in os.environ.items() if not name.startswith(("LC_", "LANG"))}
        subprocess.run([CLI, *call, path], env=kept | environment, check=True, capture_output=True)
        return subprocess.run(["pdfinfo", path], check=True, capture_output=True, text=True).stdout

    assert "(letter)" in paper(american) and "(A4)" in paper({})
