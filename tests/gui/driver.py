"""Drives the real window as a user does, by pointer and keys, and reads it as a screen reader does.

A `text` that names a widget matches its whole accessible name; a compiled pattern is searched for."""

import json
import re
import subprocess
import time
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from gi.repository import GLib
from gui.desktop import PATIENCE, Desktop, wait_for
from paths import BUILD, WINDOW

LIBRARIES = json.loads((BUILD / "meson-info/intro-dependencies.json").read_text())
GTK = next(tuple(map(int, each["version"].split("."))) for each in LIBRARIES if each["name"] == "gtk4")
APPLICATION = "org.hence.Hence"
APPLICATION_PATH = "/org/hence/Hence"
ACCESSIBLE = "org.a11y.atspi.Accessible"
# GTK 4.8 leaks a little whenever it expires recent files, so they never expire here.
SETTINGS = """[Settings]
gtk-font-name=Cantarell 11
gtk-enable-animations=0
gtk-cursor-blink=0
gtk-recent-files-max-age=-1
gtk-print-backends=file
"""
STATES = {
    "checked": 4,
    "expanded": 10,
    "focusable": 11,
    "focused": 12,
    "pressed": 20,
    "selected": 23,
    "sensitive": 24,
}
WINDOW_COORDINATES = 1
MOST_PADDING = 24
QUESTIONS = (
    ("org.freedesktop.DBus.Properties", "Get", GLib.Variant("(ss)", (ACCESSIBLE, "Name"))),
    (ACCESSIBLE, "GetChildren", None),
)


def matches(text, name):
    return text.search(name) is not None if isinstance(text, re.Pattern) else text == name


def plain(name):
    """GTK 4.8 names a button with a mnemonic twice over, as in "_Save Save"."""
    second = name[len(name) // 2 + 1 :]
    return second if name.replace("_", "", 1) == f"{second} {second}" else name


@dataclass
class Widget:
    desktop: Desktop
    bus_name: str
    path: str
    top: "Widget | None" = None  # its window, unless it is one
    name: str = ""

    @cached_property
    def role(self):
        return self.call(ACCESSIBLE, "GetRoleName")

    def call(self, interface, method, *arguments):
        return self.desktop.call(self.bus_name, self.path, interface, method, *arguments)

    def property(self, name, interface=ACCESSIBLE):
        return self.call("org.freedesktop.DBus.Properties", "Get", "(ss)", interface, name)

    def has(self, state):
        return bool(self.call(ACCESSIBLE, "GetState")[0] >> STATES[state] & 1)

    def text(self):
        """What has been typed into a text field."""
        return self.call("org.a11y.atspi.Text", "GetText", "(ii)", 0, -1)

    def extents(self):
        return self.call("org.a11y.atspi.Component", "GetExtents", "(u)", WINDOW_COORDINATES)

    def parent(self):
        return Widget(self.desktop, *self.property("Parent"), self.top)

    def children(self):
        return [
            Widget(self.desktop, *child, self.top or self) for child in self.call(ACCESSIBLE, "GetChildren")
        ]

    def lost_padding(self):
        """How far right and down the widget is from where GTK says. Since 4.10 it adds up positions
        and leaves out each ancestor's padding, which shows as room to spare after its children."""
        lost, widget = [0, 0], self
        while GTK >= (4, 10) and self.top and widget.path != self.top.path:
            widget = widget.parent()
            outer, inner = widget.extents(), [child.extents() for child in widget.children()]
            if widget.path == self.top.path or widget.role == "grid":
                continue
            paddings = []
            for axis in 0, 1:
                before = min(box[axis] for box in inner) - outer[axis]
                after = outer[axis] + outer[axis + 2] - max(box[axis] + box[axis + 2] for box in inner)
                paddings.append((after - before) // 2)
            # More than that is room that the children do not fill.
            across, down = (padding if 0 <= padding <= MOST_PADDING else None for padding in paddings)
            lost[0] += across or 0
            lost[1] += down if down is not None else across or 0
        return lost

    def walk(self):
        """This widget and all that is shown in it, in order. One that goes meanwhile is passed over."""
        level, inside = [self], {}
        while level:
            calls = [(w.bus_name, w.path, *question) for w in level for question in QUESTIONS]
            replies = self.desktop.call_all(calls)
            for i, widget in enumerate(level):
                name, children = replies[2 * i : 2 * i + 2]
                widget.name = plain(name or "")
                inside[widget.path] = [Widget(self.desktop, *child, self) for child in children or []]
            level = [child for widget in level for child in inside[widget.path]]
        waiting = [self]
        while waiting:
            yield (widget := waiting.pop())
            waiting += reversed(inside[widget.path])


class Hence:
    def __init__(self, desktop: Desktop, home: Path, files, size, dark, environment):
        self.desktop, self.home = desktop, home
        self.cursor = self.cursor_title = None
        for folder in ("gtk-4.0", "glib-2.0/settings"):
            (home / ".config" / folder).mkdir(parents=True, exist_ok=True)
        (home / ".local/share").mkdir(parents=True, exist_ok=True)
        (home / ".config/gtk-4.0/settings.ini").write_text(SETTINGS)
        preferences = home / ".config/glib-2.0/settings/keyfile"
        if not preferences.exists():
            preferences.write_text(f"[org/hence/Hence]\nwidth={size[0]}\nheight={size[1]}\n")
        environment = desktop.environment | {
            "HOME": str(home),
            "XDG_CACHE_HOME": desktop.environment["HOME"],
            "GSK_RENDERER": "cairo",
            **({"GDK_DISABLE": "gl,vulkan"} if GTK >= (4, 16) else {"GDK_DEBUG": "gl-disable"}),
            "GSETTINGS_BACKEND": "keyfile",
            "GIO_USE_VFS": "local",
            "G_DEBUG": "fatal-warnings,gc-friendly",
            "G_SLICE": "always-malloc",
            "ADW_DISABLE_PORTAL": "1",
            "ADW_DEBUG_COLOR_SCHEME": "prefer-dark" if dark else "prefer-light",
            **environment,
        }
        self.log = home / "hence.log"
        desktop.xdotool("mousemove", 1279, 899)
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [WINDOW, *files], env=environment, cwd=home, stdout=log, stderr=log
            )

    def wait(self, condition, what):
        def check():
            assert self.process.poll() is None, f"the program ended:\n{self.log.read_text()}"
            try:
                return condition()
            except GLib.Error:
                return None

        return wait_for(check, lambda: f"{what} among {self.texts()}", PATIENCE)

    def wait_until_open(self, with_grid):
        self.wait(self.windows, "a window")
        self.wait(lambda: self.desktop.xdotool("getactivewindow", check=False), "the focus")
        if with_grid:
            self.wait(lambda: self.cell().extents()[2] > 1, "the grid")

    # Reading

    def windows(self):
        root = Widget(self.desktop, "org.a11y.atspi.Registry", "/org/a11y/atspi/accessible/root")
        tops = []
        for application in root.children():
            with suppress(GLib.Error):
                tops += application.children()
        return [Widget(self.desktop, top.bus_name, top.path) for top in tops]

    def widgets(self):
        """Everything that is shown, from the newest window back."""
        for window in reversed(self.windows()):
            yield from window.walk()

    def texts(self):
        return list(dict.fromkeys(widget.name for widget in self.widgets() if widget.name))

    def look_for(self, text=None, role=None):
        for widget in self.widgets():
            if (text is None or matches(text, widget.name)) and (role is None or widget.role == role):
                return widget
        return None

    def find(self, text=None, role=None):
        """Waits for a widget with this name or role, such as "button", "toggle button" or "label"."""
        return self.wait(lambda: self.look_for(text, role), repr(text or role))

    def see(self, pattern):
        """Waits for a text in which this regular expression is found, and returns the match."""
        return re.search(pattern, self.find(re.compile(pattern)).name)

    def see_no(self, pattern):
        self.wait(lambda: not self.look_for(re.compile(pattern)), f"{pattern!r} to go")

    def cell(self):
        """The grid's cursor."""
        with suppress(GLib.Error):
            if self.cursor and self.cursor_title == self.cursor.top.property("Name"):
                self.cursor.name = self.cursor.property("Name")
                return self.cursor
        self.cursor = self.find("Grid", "grid").children()[0]
        self.cursor.name, self.cursor_title = self.cursor.property("Name"), self.cursor.top.name
        return self.cursor

    def go_to(self, row, column):
        """Puts the cursor on a cell, counted from 1, and the focus on the grid."""
        self.action("win.go-to", (row, column))

    def read_cell(self, row, column):
        self.go_to(row, column)
        return self.cell().name

    def see_cell(self, row, column, pattern):
        self.wait(lambda: re.search(pattern, self.read_cell(row, column)), f"{pattern!r} at r{row}c{column}")

    def active_title(self):
        return self.desktop.xdotool("getactivewindow", "getwindowname", check=False)

    def see_window(self, title):
        """Waits until the window with this title has the focus. Keys sent before then miss it."""
        self.wait(lambda: self.active_title() == title, f"{title!r} to have the focus")

    def screenshot(self, path, whole_screen=False):
        window = "root" if whole_screen else self.desktop.xdotool("getactivewindow")
        self.desktop.run("import", "-window", window, "-strip", path)

    # Acting

    def action(self, name, parameter=None):
        """Activates an action such as "win.step", as its menu item or button would."""
        group, name = name.split(".")
        path = APPLICATION_PATH + ("/window/1" if group == "win" else "")
        signature = {int: "i", str: "s", bool: "b", tuple: "(ii)"}.get(type(parameter))
        parameters = [GLib.Variant(signature, parameter)] if signature else []
        describe = (APPLICATION, path, "org.gtk.Actions", "Describe", "(s)", name)
        self.wait(lambda: self.desktop.call(*describe)[0], f"{name} to be enabled")
        self.desktop.call(
            APPLICATION, path, "org.gtk.Actions", "Activate", "(sava{sv})", name, parameters, {}
        )

    def press(self, text):
        """Activates the button, toggle or expander with this name, wherever it has scrolled to.
        A button acts a moment later, so wait for its effect."""

        def usable():
            for widget in self.widgets():
                if (
                    matches(text, widget.name)
                    and re.search("button|check|tab$", widget.role)
                    and widget.has("sensitive")
                    # A menu button is a button round the one that acts.
                    and not any(child.role.endswith("button") for child in widget.children())
                ):
                    return widget

        self.wait(usable, repr(text)).call("org.a11y.atspi.Action", "DoAction", "(i)", 0)

    def centre(self, widget):
        """Where a widget of the active window is on the screen, once it has stopped moving."""
        seen = [None]

        def settled():
            seen.append(widget.extents())
            return seen[-1] == seen[-2] and seen[-1][2] > 0

        self.wait(settled, "the widget to settle")
        x, y, width, height = seen[-1]
        geometry = self.desktop.xdotool("getactivewindow", "getwindowgeometry", "--shell")
        window = {name: int(value) for name, value in re.findall(r"(\w+)=(-?\d+)", geometry)}
        # GTK 4.8 leaves the window's frame out of its size. GTK 4.22 takes it off every position.
        left, _, top_width, _ = (widget.top or widget).extents()
        border = (window["WIDTH"] - top_width) // 2 - 2 * left
        return window["X"] + border + x + width // 2, window["Y"] + border + y + height // 2

    def click(self, text, role=None, button=1):
        """Clicks with the pointer on a widget, or on the one with this name."""
        widget = text if isinstance(text, Widget) else self.find(text, role)
        (x, y), (across, down) = self.centre(widget), widget.lost_padding()
        self.desktop.xdotool("mousemove", x + across, y + down, "click", button)

    def turn_wheel(self):
        middle = self.centre(self.windows()[-1])
        self.desktop.xdotool("mousemove", *middle, "click", "--repeat", 5, "--delay", 1, 5)

    def scroll_into_view(self, text):
        """Turns the wheel until a widget below the window's edge is where the pointer can reach it."""

        def in_view():
            _, y, _, height = self.find(text).extents()
            return height > 0 and y + height <= self.windows()[-1].extents()[3]

        self.wait(lambda: in_view() or self.turn_wheel(), f"{text!r} to be in view")

    def scroll_to(self, pattern):
        """Turns the wheel in the middle of the window until a text is there. Newer versions of GTK
        tell nothing of a grid's items that are far out of sight."""
        self.wait(lambda: self.look_for(re.compile(pattern)) or self.turn_wheel(), repr(pattern))

    def cell_centre(self, row, column):
        self.go_to(row, column)
        return self.centre(self.cell())

    def point_at(self, row, column):
        self.desktop.xdotool("mousemove", *self.cell_centre(row, column))

    def click_cell(self, row, column, button=1):
        self.drag((row, column), (row, column), button)

    def drag(self, start, end, button=1):
        """One jump from cell to cell, as a fast mouse makes it. Returns once the window has had it."""
        to, origin = self.cell_centre(*end), self.cell_centre(*start)
        self.desktop.xdotool("mousemove", *origin, "mousedown", button, "mousemove", *to, "mouseup", button)
        self.sync()

    def key(self, *keys):
        """Keys by their xdotool names, such as "ctrl+z"."""
        self.desktop.xdotool("key", "--delay", 1, *keys)
        self.sync(len(keys))

    def type(self, text):
        for line in re.findall(r"\n|[^\n]+", text):
            self.desktop.xdotool(*(("key", "Return") if line == "\n" else ("type", "--delay", 4, "--", line)))
        self.sync(len(text))

    def sync(self, n_keys=1):
        """The bus is answered at the priority of input, so each round trip lets some input through."""
        for _ in range(4 + 6 * n_keys):
            with suppress(GLib.Error):
                self.desktop.call(APPLICATION, APPLICATION_PATH, "org.gtk.Actions", "List")

    def fill(self, label, text):
        """Replaces the text of the field with this name, and leaves the focus there."""

        def field():
            for widget in self.widgets():
                if matches(label, widget.name) and re.search("text|entry|spin|search", widget.role):
                    return widget

        self.click(self.wait(field, f"the field {label!r}"))
        self.key("ctrl+a")
        self.type(text)

    def choose_file(self, path):
        """Answers a file chooser. GTK's chooser leaks, so launch with `chooses_files`."""

        chooser = self.find("Home", "label").top  # among its places
        self.see_window(chooser.name)
        self.key("ctrl+l")

        def location():
            fields = (widget for widget in chooser.walk() if re.search("text|entry", widget.role))
            return next((field for field in fields if field.has("focused")), None)

        # Typing would race with the chooser's completion, which leaves letters of its own behind.
        field = self.wait(location, "the chooser's field")
        field.call("org.a11y.atspi.EditableText", "SetTextContents", "(s)", str(path))

        # The chooser ignores its button until it has looked at the folder, so that is pressed again and
        # again. A Return too many would reach the window that comes next.
        window = self.desktop.xdotool("getactivewindow")
        actions = [name for name, *_ in chooser.call("org.a11y.atspi.Action", "GetActions")]

        def accepted():
            if self.desktop.xdotool("getactivewindow", check=False) != window:
                return True
            chooser.call("org.a11y.atspi.Action", "DoAction", "(i)", actions.index("default.activate"))
            time.sleep(0.5)

        self.wait(accepted, "the chooser to close")

    def open(self, path):
        self.action("win.open-file", str(path))

    def quit(self):
        """Quits, discarding changes, and checks that the program ends cleanly."""

        def ended():
            if self.process.poll() is not None:
                return True
            with suppress(GLib.Error):
                if discard := self.look_for("Discard", "button"):
                    discard.call("org.a11y.atspi.Action", "DoAction", "(i)", 0)

        try:
            if self.process.poll() is None:
                with suppress(GLib.Error):  # It may end before it has replied.
                    self.action("app.quit")
                wait_for(ended, "the program to end")
        finally:
            self.process.kill()
            self.process.wait()
            wait_for(lambda: not self.desktop.owner(APPLICATION), "the bus to notice")
        assert self.process.returncode == 0, self.log.read_text()
