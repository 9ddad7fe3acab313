"""Drives headless Chromium through ChromeDriver, on local files."""
import base64
import contextlib
import json
import os
import re
import shutil
import subprocess
import tempfile
import urllib.request
from pathlib import Path

TAB, ENTER, END, HOME, DOWN = "\ue004", "\ue007", "\ue010", "\ue011", "\ue015"


class Browser:
    def __init__(self, port):
        self.address = f"http://127.0.0.1:{port}/session"
        self.opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def call(self, path, body=None, method=None):
        data = None if body is None else json.dumps(body).encode()
        request = urllib.request.Request(self.address + path, data, method=method)
        with self.opener.open(request) as reply:
            return json.load(reply)["value"]

    def open(self, path):
        self.call("/url", {"url": Path(path).resolve().as_uri()})

    def press(self, keys):
        actions = [{"type": kind, "value": key} for key in keys for kind in ("keyDown", "keyUp")]
        self.call("/actions", {"actions": [{"type": "key", "id": "keys", "actions": actions}]})

    def evaluate(self, expression, *arguments):
        return self.call("/execute/sync", {"script": f"return {expression}", "args": arguments})

    def texts(self, selector):
        """Of the elements that are displayed."""
        return self.evaluate(
            "[...document.querySelectorAll(arguments[0])]"
            ".filter(node => node.checkVisibility()).map(node => node.textContent)", selector)

    def errors(self):
        return self.call("/se/log", {"type": "browser"})

    def screenshot(self, path):
        Path(path).write_bytes(base64.b64decode(self.call("/screenshot")))


@contextlib.contextmanager
def chromium():
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
             "--disable-background-networking", "--disable-component-update",
             "--host-resolver-rules=MAP * ~NOTFOUND", "--remote-debugging-pipe",
             "--window-size=1400,950", *(["--no-sandbox"] if os.geteuid() == 0 else [])]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile, subprocess.Popen(
            ["chromedriver", "--port=0"], stdout=subprocess.PIPE, text=True) as driver:
        try:
            browser = Browser(next(found[1] for line in driver.stdout
                                   if (found := re.search(r"successfully on port (\d+)", line))))
            options = {"binary": shutil.which("chromium"),
                       "args": [*flags, f"--user-data-dir={profile}"]}
            session = browser.call(
                "", {"capabilities": {"alwaysMatch": {"goog:chromeOptions": options}}})
            browser.address += "/" + session["sessionId"]
            try:
                yield browser
            finally:
                browser.call("", method="DELETE")
        finally:
            driver.terminate()
