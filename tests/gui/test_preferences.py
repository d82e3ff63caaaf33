"""Choices outlast a run, in GSettings."""

import re
import subprocess
from configparser import ConfigParser
from xml.etree import ElementTree

from gui.desktop import wait_for
from gui.puzzles import LIBRARY
from paths import ROOT, WINDOW

HEART = LIBRARY / "nonograms/heart.non"


def stored(home):
    keys = ConfigParser()
    keys.read(home / ".config/glib-2.0/settings/keyfile")
    return dict(keys["org/hence/Hence"])


def size_of(hence):
    geometry = hence.desktop.xdotool("getactivewindow", "getwindowgeometry")
    return tuple(map(int, re.search(r"(\d+)x(\d+)", geometry).groups()))


def is_on(hence, action):
    call = ("org.hence.Hence", "/org/hence/Hence/window/1", "org.gtk.Actions", "Describe", "(s)", action)
    return hence.desktop.call(*call)[2][0]


def test_every_preference_is_in_the_schema():
    schema = ElementTree.parse(ROOT / "data/org.hence.Hence.gschema.xml")
    source = "".join(path.read_text() for path in (ROOT / "ui").rglob("*.c"))
    before_a_key = r"preference_get\(|read_key\(|add_look\(editor,|#define PREFERENCE"
    used = set(re.findall(rf'(?:{before_a_key})\s*"([^"]+)"', source))
    assert used == {key.get("name") for key in schema.iter("key")}


def test_the_windows_size_is_remembered(launch):
    hence = launch(size=(900, 700))
    hence.desktop.xdotool("getactivewindow", "windowsize", 1010, 650)
    hence.wait(lambda: 980 < hence.windows()[0].extents()[2] <= 1010, "the new size")
    assert size_of(launch()) == (1010, 650)


def test_an_old_preferences_file_is_taken_over_once(launch, tmp_path):
    old = tmp_path / ".config/hence/preferences.ini"
    old.parent.mkdir(parents=True)
    text = "[Hence]\nwidth=940\nheight=-5\ntimer=0\npatterns=1\ncross-off=maybe\ngenerate-rows=22\ngone=1\n"
    old.write_text(text)
    hence = launch(HEART, size=(1000, 700))
    assert [is_on(hence, name) for name in ("timer", "patterns", "cross-off")] == [False, True, True]
    expected = {"width": "940", "height": "700", "timer": "false", "patterns": "true", "generate-rows": "22"}
    assert stored(tmp_path) == expected | {"imported": "true"}

    hence.action("win.timer")
    assert is_on(launch(HEART), "timer")
    assert old.read_text() == text


def test_choices_are_kept_without_a_session_bus(desktop, tmp_path):
    (tmp_path / ".config/hence").mkdir(parents=True)
    (tmp_path / ".config/hence/preferences.ini").write_text("[Hence]\ntimer=0\n")
    no_bus = {"DBUS_SESSION_BUS_ADDRESS": "disabled:", "GTK_A11Y": "none", "HOME": str(tmp_path)}
    plain = {"GSK_RENDERER": "cairo", "GDK_DEBUG": "gl-disable"}
    with subprocess.Popen([WINDOW], env=desktop.environment | no_bus | plain) as process:
        try:
            # With no bus, nothing tells when the window starts to take keys.
            wait_for(lambda: desktop.xdotool("key", "ctrl+q") or process.poll() is not None, "the end")
        finally:
            process.kill()
    assert stored(tmp_path)["timer"] == "false"
