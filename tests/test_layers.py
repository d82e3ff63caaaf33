"""Dependencies point one way: app, ui, ui/render, puzzles, engine."""

import re

import pytest
from paths import ROOT

WIDGETS = ("gtk/", "gdk/", "adwaita.h")
BANNED = {
    "engine": ("puzzles/", "ui/", "app/", "tests/", "gio/", "glib/gi18n", "cairo", *WIDGETS),
    "puzzles": ("engine/", "ui/", "app/", "tests/", "cairo", "pango/", *WIDGETS),
    "ui/render": ("engine/", "ui/(?!render/)", "app/", "tests/", *WIDGETS),
    "ui": ("engine/", "app/", "tests/"),
    "app/cli": ("engine/", "ui/(?!render/)", "tests/", *WIDGETS),
}


@pytest.mark.parametrize("layer", BANNED)
def test_no_include_points_back(layer):
    back = re.compile(rf'^\s*#\s*include\s*["<](?:\.\./|{"|".join(BANNED[layer])}).*', re.MULTILINE)
    sources = sorted((ROOT / layer).rglob("*.[ch]"))
    assert sources
    assert [f"{path}: {line}" for path in sources for line in back.findall(path.read_text())] == []
