"""Headless Chromium, driven through the WebDriver protocol on loopback."""

import base64
import http.client
import json
import os
import re
import shutil
import subprocess
from contextlib import contextmanager

import pytest

FLAGS = [
    *("--headless", "--disable-gpu", "--no-first-run", "--window-size=1280,1000"),
    # These keep it off the network.
    *("--disable-quic", "--disable-background-networking", "--disable-component-update"),
    *("--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND"),
]


class Browser:
    """One window."""

    def __init__(self, port, options):
        self._port, self._root = port, "/session"
        wanted = {"goog:chromeOptions": options, "goog:loggingPrefs": {"browser": "WARNING"}}
        self._root += "/" + self.send("", {"capabilities": {"alwaysMatch": wanted}})["sessionId"]

    def send(self, command, body=None, verb="POST"):
        connection = http.client.HTTPConnection("127.0.0.1", self._port, timeout=120)
        connection.request(verb, self._root + command, None if body is None else json.dumps(body))
        with connection.getresponse() as response:
            value = json.load(response)["value"]
        connection.close()
        assert response.status == 200, value
        return value

    def open(self, path):
        self.send("/url", {"url": path.as_uri()})

    def evaluate(self, expression):
        return self.send("/execute/sync", {"script": f"return {expression}", "args": []})

    def texts(self, selector):
        elements = f"[...document.querySelectorAll({json.dumps(selector)})]"
        return self.evaluate(f"{elements}.map((element) => element.textContent.trim())")

    def _find(self, selector):
        return self.send("/element", {"using": "css selector", "value": selector})

    def click(self, selector):
        [identifier] = self._find(selector).values()
        self.send(f"/element/{identifier}/click", {})

    def _act(self, device, *actions):
        self.send("/actions", {"actions": [{"type": device, "id": device, "actions": actions}]})

    def _move(self, selector, x):
        return {"type": "pointerMove", "origin": self._find(selector), "x": x, "y": 0}

    def hover(self, selector, x):
        """Point `x` pixels to the right of an element's middle."""
        self._act("pointer", self._move(selector, x))

    def drag(self, selector, start, end):
        press, release = ({"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp"))
        self._act("pointer", self._move(selector, start), press, self._move(selector, end), release)

    def scroll(self, selector, pixels):
        self._act(
            "wheel", self._move(selector, 0) | {"type": "scroll", "deltaX": 0, "deltaY": pixels}
        )

    def screenshot(self):
        return base64.b64decode(self.send("/screenshot", verb="GET"))

    def complaints(self):
        """The errors and warnings of pages since the last call, refused requests among them."""
        return [entry["message"] for entry in self.send("/se/log", {"type": "browser"})]


@contextmanager
def open_browser(profile):
    """Start a browser, or skip the test if there is none."""
    chromium, chromedriver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (chromium and chromedriver):
        pytest.skip("chromium and chromedriver are not on PATH")
    flags = [*FLAGS, f"--user-data-dir={profile}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("--no-sandbox")  # Chromium does not start as root otherwise
    with subprocess.Popen([chromedriver, "--port=0"], stdout=subprocess.PIPE, text=True) as driver:
        try:
            started = (re.search(r"successfully on port (\d+)", line) for line in driver.stdout)
            browser = Browser(
                int(next(filter(None, started))[1]), {"binary": chromium, "args": flags}
            )
            try:
                yield browser
            finally:
                browser.send("", verb="DELETE")
        finally:
            driver.terminate()
