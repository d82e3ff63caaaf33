"""A PDF's pages have the size of the locale's paper."""

import os
import subprocess

import pytest
from locales import in_locale
from paths import CLI, ROOT

HEART = ROOT / "puzzles/library/nonograms/heart.non"
CLINIC = ROOT / "puzzles/library/rosters/small-clinic.roster"


@pytest.mark.parametrize("call", [("convert", HEART), ("convert", CLINIC), ("lesson", HEART, "--output")])
def test_paper_follows_the_locale(tmp_path, call):
    def paper(environment):
        path = tmp_path / "out.pdf"
        kept = {name: value for name, value in os.environ.items() if not name.startswith(("LC_", "LANG"))}
        subprocess.run([CLI, *call, path], env=kept | environment, check=True, capture_output=True)
        return subprocess.run(["pdfinfo", path], check=True, capture_output=True, text=True).stdout

    assert "(letter)" in paper(in_locale("en_US")) and "(A4)" in paper({})
