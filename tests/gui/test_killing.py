"""The real program is killed at random moments while work is being edited and saved.

Each round opens the file again and restores the last round's draft. HENCE_KILLS sets the number of
rounds, which the kinds of work share."""

import os
import random
import threading
import time
from collections import Counter
from itertools import cycle, islice

import pytest
from gui.drafts import crash
from gui.killing import KINDS, MOST_COUNTED

ROUNDS = max(1, int(os.environ.get("HENCE_KILLS", 0)) // len(KINDS))
MOST_SECONDS_LOST = 3
MOST_EDITS = 200

# The most edits before the kill is set off, the pause after each, and the chance of a save.
EDITING, MIXED, SAVING = (22, 0.2, 0), (12, 0.15, 0.15), (4, 0, 1)


def work_until_killed(work, count, style, chance):
    """Returns when each edit was done, how many were known to be saved, and the last action."""
    most, pause, saving = style
    process = work.hence.process
    work.begin(count)
    before_kill, started = chance.randint(1, most), time.monotonic()
    done, saved, doing, killer = [], 0, "edit", None
    while process.poll() is None and len(done) < MOST_EDITS:
        if len(done) == before_kill:  # It falls anywhere in the next edit or save, at any speed.
            delay = chance.uniform(0, (time.monotonic() - started) / before_kill)
            killer = threading.Timer(delay, process.kill)
            killer.start()
        doing = "edit"
        work.edit(count + len(done))
        done.append(time.monotonic())
        if process.poll() is None and chance.random() < saving:
            doing = "save"
            work.save(count + len(done))
            saved = saved if killer else count + len(done)
        time.sleep(pause)
    assert killer, work.hence.log.read_text()
    killer.join()
    crash(work.hence)
    return done, saved, doing


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.__name__.lower())
def test_nothing_is_lost_but_the_last_seconds(desktop, tmp_path, kind):
    work, chance, tally, count, longest_loss = kind(desktop, tmp_path), random.Random(), Counter(), 0, 0
    styles = chance.sample((EDITING, MIXED, SAVING), 3) if kind.can_save else [EDITING]
    for number, style in enumerate(islice(cycle(styles), ROUNDS), 1):
        try:
            work.open()
            done, saved, doing = work_until_killed(work, count, style, chance)
        finally:
            work.hence.process.kill()

        in_file, in_drafts = work.in_file(), work.in_drafts()
        kept = max([in_file, *in_drafts])
        assert in_file >= saved and len(in_drafts) <= 1
        assert count <= kept <= count + len(done)
        lost = done[kept - count :]
        longest_loss = max(longest_loss, lost[-1] - lost[0] if lost else 0)
        tally.update(
            {f"kills during {doing}s": 1, "edits": len(done), "lost": len(lost), "drafts": len(in_drafts)}
        )
        count = kept
        print(f"{kind.__name__} {number}: {dict(tally)}; longest loss {longest_loss:.2f} s", flush=True)

        # A kill between a save and the removal of its draft leaves one that the user would discard.
        if in_drafts and in_drafts[0] < in_file or count > MOST_COUNTED - MOST_EDITS:
            work.start_afresh()
            count = 0
    assert longest_loss < MOST_SECONDS_LOST
