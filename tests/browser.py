"""Chromium at a phone's size, and a student at Hence's interactive page in it."""

import os
import shutil
import time

from selenium import webdriver
from selenium.webdriver.chrome.service import Service

PHONE = {"width": 360, "height": 740, "pixelRatio": 2}


def start_browser(downloads):
    """No name resolves in it, so it reaches no network."""
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for argument in ("headless=new", "no-proxy-server", "host-resolver-rules=MAP * ~NOTFOUND", "disable-gpu"):
        options.add_argument(f"--{argument}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # it refuses to start otherwise
    options.add_experimental_option("mobileEmulation", {"deviceMetrics": PHONE})
    options.add_experimental_option("prefs", {"download.default_directory": str(downloads)})
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


def wait_for(condition, what):
    deadline = time.monotonic() + 30
    while not (found := condition()):
        assert time.monotonic() < deadline, f"Waited in vain for {what}"
        time.sleep(0.02)
    return found


MIDDLE_OF = """
const [selector, start] = arguments;
const found = [...document.querySelectorAll(selector)].find((each) =>
  each.offsetParent && (each.getAttribute("aria-label") || each.textContent).startsWith(start));
if (!found) return null;
found.scrollIntoView({block: "nearest", inline: "nearest"});
const box = found.getBoundingClientRect();
return {x: box.x + box.width / 2, y: box.y + box.height / 2};
"""


class Student:
    """Finds things by the names that a screen reader would speak, and uses them with a finger."""

    def __init__(self, browser, page):
        self.browser = browser
        browser.get(page.as_uri())
        self.wait_until_loaded()

    def wait_until_loaded(self):
        wait_for(lambda: self.browser.find_elements("tag name", "h1"), "the page")

    def reload(self):
        self.browser.refresh()
        self.wait_until_loaded()

    def text(self):
        return self.browser.execute_script("return document.querySelector('.screen').innerText")

    def see(self, text):
        try:
            wait_for(lambda: text in self.text(), text)
        except AssertionError as error:
            raise AssertionError(f"{error} in: {self.text()}") from None

    def middle(self, selector, name):
        return wait_for(lambda: self.browser.execute_script(MIDDLE_OF, selector, name), name)

    def touch(self, *points):
        events = [
            ("touchStart", points[:1]),
            *(("touchMove", [point]) for point in points[1:]),
            ("touchEnd", []),
        ]
        for kind, where in events:
            self.browser.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": kind, "touchPoints": where})

    def press(self, name):
        """A tap becomes a click a moment later, which this waits for."""
        middle = self.middle("button", name)
        self.browser.execute_script(
            "window.clicked = false; document.onclick = () => { window.clicked = true; }"
        )
        self.touch(middle)
        wait_for(lambda: self.browser.execute_script("return window.clicked"), f"the click on {name}")

    def mark(self, *cells):
        """Taps one cell, or drags through several."""
        self.touch(*(self.middle("[role=gridcell]", f"{cell}:") for cell in cells))

    def cell(self, name):
        return self.browser.find_element("css selector", f"[aria-label^='{name}:']")

    def errors(self):
        return [entry["message"] for entry in self.browser.get_log("browser")]
