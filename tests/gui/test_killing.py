"""The real program is killed at random moments while a roster is being edited and saved.

Each edit pins the next cell, so the number of pins says how much work there is. Each round opens the
file again and restores the last round's draft. HENCE_KILLS sets the number of rounds."""

import json
import os
import random
import threading
import time
from collections import Counter

from gi.repository import GLib
from gui.desktop import PATIENCE, wait_for
from gui.drafts import crash, drafts_folder, read_drafts
from gui.driver import APPLICATION, APPLICATION_PATH, Hence

ROUNDS = int(os.environ.get("HENCE_KILLS", 3))
PEOPLE, DAYS = 30, 56
MOST_SECONDS_LOST = 3
MOST_EDITS = 200

# The most edits before the kill is set off, the pause after each, and the chance of a save.
EDITING, MIXED, SAVING = (22, 0.2, 0), (12, 0.15, 0.15), (4, 0, 1)


def roster_text(pins):
    cells = [{"is": "E", "pinned": True} if cell < pins else "E" for cell in range(PEOPLE * DAYS)]
    roster = {"format": "hence-roster", "version": 1, "shape": "calendar", "title": "Ward"}
    roster |= {"start": "2027-03-01", "days": DAYS, "shifts": [{"id": "E", "start": "07:00", "end": "15:00"}]}
    roster["people"] = [{"id": f"P{n}", "cells": cells[n * DAYS : (n + 1) * DAYS]} for n in range(PEOPLE)]
    return json.dumps(roster | {"rules": [{"kind": "least-cover", "people": 1, "shifts": ["E"]}]})


def pins_in(text):
    """How many edits the text holds. It must be exactly the roster after that many."""
    pins = text.count('"pinned"')
    found, expected = json.loads(text), json.loads(roster_text(pins))
    assert {key: found[key] for key in expected} == expected
    return pins


def activate(desktop, name, *parameters):
    """Returns once the action has been carried out."""
    window = APPLICATION_PATH + "/window/1"
    desktop.call(APPLICATION, window, "org.gtk.Actions", "Activate", "(sava{sv})", name, parameters, {})


def wait_for_title(hence, title):
    """Without the accessibility bus, which would cost more than all the rest of a round."""
    patience = int(os.environ.get("HENCE_PATIENCE", PATIENCE))
    wait_for(lambda: hence.process.poll() is not None or hence.active_title() == title, title, patience)
    assert hence.process.poll() is None, hence.log.read_text()


def open_again(desktop, home, path):
    has_draft = bool(read_drafts(home))
    hence = Hence(desktop, home, [path], (700, 400), False, {"GTK_A11Y": "none"})
    try:
        if has_draft:
            wait_for_title(hence, "Restore Unsaved Changes?")
            desktop.xdotool("key", "Return")
        wait_for_title(hence, "• Ward – Hence" if has_draft else "Ward – Hence")
    except BaseException:
        hence.process.kill()
        raise
    return hence


def work_until_killed(hence, pins, style, chance):
    """Returns when each edit was done, how many pins were known to be saved, and the last action."""
    most, pause, saving = style
    before_kill, started = chance.randint(1, most), time.monotonic()
    done, saved, doing, killer = [], 0, "edit", None
    try:
        for cell in range(pins, pins + MOST_EDITS):
            if len(done) == before_kill:  # It falls anywhere in the next edit or save, at any speed.
                delay = chance.uniform(0, (time.monotonic() - started) / before_kill)
                killer = threading.Timer(delay, hence.process.kill)
                killer.start()
            doing = "edit"
            activate(hence.desktop, "go-to", GLib.Variant("(ii)", (cell // DAYS + 1, cell % DAYS + 1)))
            activate(hence.desktop, "pin")
            done.append(time.monotonic())
            if chance.random() < saving:
                doing = "save"
                activate(hence.desktop, "save")
                saved = cell + 1
            time.sleep(pause)
    except GLib.Error:
        assert killer, hence.log.read_text()
    killer.join()
    crash(hence)
    return done, saved, doing


def test_nothing_is_lost_but_the_last_seconds(desktop, tmp_path):
    path = tmp_path / "work" / "ward.roster"
    path.parent.mkdir()
    path.write_text(roster_text(0))
    chance, tally, pins, longest_loss = random.Random(), Counter(), 0, 0
    for number in range(ROUNDS):
        hence = open_again(desktop, tmp_path, path)
        done, saved, doing = work_until_killed(hence, pins, (EDITING, SAVING, MIXED)[number % 3], chance)

        in_file = pins_in(path.read_text())
        in_drafts = [pins_in(contents) for _, contents in read_drafts(tmp_path)]
        kept = max([in_file, *in_drafts])
        assert in_file >= saved and len(in_drafts) <= 1
        assert pins <= kept <= pins + len(done) + 1
        lost = done[kept - pins :]
        longest_loss = max(longest_loss, lost[-1] - lost[0] if lost else 0)
        tally.update(
            {f"kills during {doing}s": 1, "edits": len(done), "lost": len(lost), "drafts": len(in_drafts)}
        )
        pins = kept
        print(f"kill {number + 1}: {dict(tally)}; longest loss {longest_loss:.2f} s of edits", flush=True)

        # A kill between a save and the removal of its draft leaves one that the user would discard.
        if in_drafts and in_drafts[0] < in_file or pins > PEOPLE * DAYS - MOST_EDITS:
            for draft in drafts_folder(tmp_path).glob("*.draft"):
                draft.unlink()
            path.write_text(roster_text(pins := 0))

    hence = open_again(desktop, tmp_path, path)
    activate(desktop, "save")
    crash(hence)
    assert pins_in(path.read_text()) == pins and not read_drafts(tmp_path)
    assert longest_loss < MOST_SECONDS_LOST
