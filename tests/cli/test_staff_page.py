"""The page for the staff's phones, in Chromium at a phone's size."""

import base64
import json
import os
import re
import subprocess
import time

import icalendar
import pytest
from browser import PHONE, start_browser
from paths import CLI
from selenium.webdriver.common.keys import Keys

HOSTILE = '<img src=x onerror="alert(1)"> & </details>'
SECRETS = ("Maternity", "Sick", "SCK", "Compassionate", "Migraine", "Funeral", "Probation", "23.17", "2317")
WARD = {
    "format": "hence-roster",
    "version": 3,
    "title": "Ward <7>",
    "note": "Probation",
    "start": "2027-03-01",
    "days": 3,
    "time_zone": "Europe/London",
    "shifts": [
        {"id": "E", "name": "Early", "start": "07:00", "end": "15:00"},
        {"id": "N", "name": "Night", "start": "21:00", "end": "07:00"},
        {"id": "SCK", "name": "Sick", "start": "09:00", "end": "17:00", "by_hand": True},
        {"id": "C", "name": "Compassionate", "minutes": 450, "by_hand": True},
        {"id": "T", "name": "Theatre", "start": "08:00", "end": "13:00", "by_hand": True},
    ],
    "people": [
        {"id": "zoe", "name": "Zoë", "rate": 23.17, "cells": ["N", "E", "C"]},
        {"id": "ann", "name": "Ann", "cells": ["E", "T", ""]},
        {"id": "x", "name": HOSTILE + "W" * 60, "cells": ["", "", ""]},
    ],
    "rules": [{"kind": "leave", "who": {"person": "ann"}, "when": "2027-03-03", "type": "Maternity"}],
}


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    folder = tmp_path_factory.mktemp("page")
    (folder / "ward.roster").write_text(json.dumps(WARD))
    for call in (
        "issue --note Probation",
        "amend --person ann --day 1 --duty N",
        "issue",
        "amend --person zoe --day 2..3 --duty SCK --note Migraine --cell-note Funeral",
        "issue",
    ):
        subprocess.run([CLI, *call.split(), "ward.roster", "-o", "ward.roster"], cwd=folder, check=True)
    subprocess.run([CLI, "convert", "ward.roster", "staff.html"], cwd=folder, check=True)
    return folder / "staff.html"


def open_item(browser, name):
    """By the keyboard. Returns what it opens."""
    summary = next(s for s in browser.find_elements("tag name", "summary") if s.text.startswith(name))
    assert summary.rect["height"] >= 44
    summary.send_keys(Keys.ENTER)
    return summary.find_element("xpath", "..")


def contrast(browser, element, behind):
    def luminance(colour):
        parts = [int(part) / 255 for part in re.findall(r"\d+", colour)[:3]]
        linear = [part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in parts]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05

    ink = luminance(browser.find_element("css selector", element).value_of_css_property("color"))
    back = luminance(browser.find_element("css selector", behind).value_of_css_property("background-color"))
    return ink / back


def check_people(browser):
    names = [name.text for name in browser.find_elements("css selector", ".person>summary bdi")]
    assert sorted(names) == sorted(person["name"] for person in WARD["people"])
    assert not browser.find_elements("css selector", "img, script")
    assert "Early" not in browser.find_element("tag name", "body").text

    zoe = open_item(browser, "Zoë")
    assert zoe.find_element("class name", "news").text.splitlines() == [
        "Changed in version 3",
        "Tue 2 Mar: Away instead of Early 07:00–15:00",
    ]
    assert [row.text.split() for row in zoe.find_elements("tag name", "tr")] == [
        ["Mon", "1", "Mar", "Night", "21:00–07:00"],
        ["Tue", "2", "Mar", "Changed", "Away"],
        ["Wed", "3", "Mar", "Away"],
    ]
    assert zoe.find_element("tag name", "th").aria_role == "rowheader"
    assert zoe.find_element("tag name", "table").accessible_name == "Shifts of Zoë"

    ann = open_item(browser, "Ann")
    assert "Theatre" in ann.text and "Away" in ann.text and "instead of" not in ann.text
    assert "Night 21:00–07:00 instead of Early" in open_item(browser, "Earlier changes").text
    return zoe


def test_people_find_their_shifts_and_the_switchboard_who_is_on(page, tmp_path):
    with start_browser(tmp_path) as browser:
        browser.get(page.as_uri())
        check_people(browser).find_element("link text", "Save to My Calendar").click()
        deadline = time.monotonic() + 30
        while not (tmp_path / "Zoë.ics").exists() and time.monotonic() < deadline:
            time.sleep(0.05)
        events = icalendar.Calendar.from_ical((tmp_path / "Zoë.ics").read_bytes()).walk("VEVENT")
        assert [event["SUMMARY"] for event in events] == ["Night", "Cancelled: Early"]

        open_item(browser, "Who Is On")
        assert open_item(browser, "Tue 2 Mar").text.splitlines()[1:] == [
            "Night",
            "from the day before, until 07:00",
            "Ann",
            "Zoë",
            "Theatre",
            "08:00–13:00",
            "Ann",
        ]
        assert browser.find_element("tag name", "html").get_property("scrollWidth") == PHONE["width"]

        for scheme in "light", "dark":
            features = [{"name": "prefers-color-scheme", "value": scheme}]
            browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": features})
            for pair in ("h1", "body"), (".hint", "summary"), (".changed small", ".changed"):
                ratio = contrast(browser, *pair)
                assert (ratio if scheme == "dark" else 1 / ratio) >= 4.5


def test_the_file_holds_nothing_private_and_asks_for_nothing(page):
    text = page.read_text()
    calendars = [base64.b64decode(data).decode() for data in re.findall(r'base64,([^"]*)"', text)]
    assert len(calendars) == 3
    readable = re.sub(r'base64,[^"]*"', "", text) + re.sub(
        r"(UID|SEQUENCE|DTSTAMP):.*", "", "".join(calendars)
    )
    assert [secret for secret in SECRETS if secret in readable] == []
    assert "T09" not in readable and "09:00" not in readable  # the times of the shift that is leave
    assert re.findall(r'(?:href|src)="(?!data:)|url\(|@import|<script', text) == []


def test_the_page_is_translated(page, tmp_path):
    environment = os.environ | {"LC_ALL": "C.UTF-8", "LANGUAGE": "de"}
    subprocess.run(
        [CLI, "convert", page.with_name("ward.roster"), tmp_path / "de.html"], env=environment, check=True
    )
    text = (tmp_path / "de.html").read_text()
    assert '<html lang="de' in text and "Abwesend" in text and "Pick Your Name" not in text
