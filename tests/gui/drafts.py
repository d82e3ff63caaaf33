"""Reading the drafts that the window keeps, and ending it as a crash would."""

import configparser
import hashlib
import signal
from contextlib import suppress

from gui.desktop import wait_for
from gui.driver import APPLICATION


def drafts_folder(home):
    return home / ".local/share/hence/drafts"


def read_drafts(home):
    """The heading and the contents of each draft, which must be whole."""
    found = []
    for path in drafts_folder(home).glob("*.draft"):
        with suppress(FileNotFoundError):
            text, contents = path.read_bytes().split(b"\n\n", 1)
            heading = configparser.ConfigParser(interpolation=None)
            heading.read_string(text.decode())
            assert heading["Hence Draft"]["md5"] == hashlib.md5(contents).hexdigest()
            found.append((heading["Hence Draft"], contents.decode()))
    return found


def wait_for_draft(hence, text):
    hence.wait(lambda: any(text in contents for _, contents in read_drafts(hence.home)), f"{text} in a draft")


def crash(hence, number=signal.SIGKILL):
    hence.process.send_signal(number)
    assert hence.process.wait() == -number, hence.log.read_text()
    hence.process.returncode = 0  # as intended, so the driver need not complain
    wait_for(lambda: not hence.desktop.owner(APPLICATION), "the bus to notice")
