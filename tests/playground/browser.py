"""Just enough of the WebDriver protocol to use a page in headless Chromium."""

import contextlib
import http.client
import json
import os
import re
import subprocess
import tempfile
from typing import Any, Iterator

# WebDriver's codes for keys. CONTROL stays down until the keys of one call are typed.
BACKSPACE, ENTER, CONTROL, END, F8 = "\ue003", "\ue007", "\ue009", "\ue010", "\ue038"
TAB, LEFT, RIGHT, DOWN = "\ue004", "\ue012", "\ue014", "\ue015"

FLAGS = [
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage", "--window-size=1200,800",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


@contextlib.contextmanager
def listening(command: list[str], announcement: str) -> Iterator[int]:
    """Runs a server, and gives the port that the group in `announcement` finds in its output."""
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            found = next(filter(None, (re.search(announcement, line) for line in process.stdout or [])), None)
            if not found:
                raise RuntimeError(f"{command[0]} ended without listening")
            yield int(found[1])
        finally:
            process.terminate()


def request(port: int, method: str, path: str, body: object = None) -> Any:
    with contextlib.closing(http.client.HTTPConnection("127.0.0.1", port, timeout=120)) as connection:
        connection.request(method, path, None if body is None else json.dumps(body))
        response = connection.getresponse()
        value = json.load(response)["value"]
    if response.status != 200:
        raise RuntimeError(f"{path}: {value['message']}")
    return value


class Browser:
    def __init__(self, port: int, session: str) -> None:
        self.port = port
        self.session = session

    def post(self, path: str, **body: object) -> Any:
        return request(self.port, "POST", f"/session/{self.session}/{path}", body)

    def evaluate(self, expression: str, *arguments: object) -> Any:
        return self.post("execute/sync", script=f"return {expression}", args=arguments)

    def texts(self, selector: str) -> Any:
        """The text of each matching element that is not hidden."""
        return self.evaluate(
            "[...document.querySelectorAll(arguments[0])].filter(e => !e.closest('[hidden]')).map(e => e.textContent)",
            selector)

    def element(self, selector: str) -> str:
        (identifier,) = self.post("element", using="css selector", value=selector).values()
        return f"element/{identifier}"

    def click(self, selector: str) -> None:
        self.post(f"{self.element(selector)}/click")

    def type(self, selector: str, keys: str) -> None:
        self.post(f"{self.element(selector)}/value", text=keys)

    def press(self, keys: str, *held: str) -> None:
        """Types into whatever has the focus, and leaves its cursor alone."""
        strokes = [*(("keyDown", key) for key in held),
                   *((kind, key) for key in keys for kind in ("keyDown", "keyUp")),
                   *(("keyUp", key) for key in held)]
        actions = [{"type": kind, "value": key} for kind, key in strokes]
        self.post("actions", actions=[{"type": "key", "id": "keyboard", "actions": actions}])


@contextlib.contextmanager
def open_browser(chromium: str, chromedriver: str) -> Iterator[Browser]:
    with (tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile,
          listening([chromedriver, "--port=0"], r"successfully on port (\d+)") as port):
        flags = [*FLAGS, f"--user-data-dir={profile}"]
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            flags.append("--no-sandbox")  # Chromium will not start as root without it.
        wanted = {"goog:chromeOptions": {"binary": chromium, "args": flags}, "goog:loggingPrefs": {"browser": "SEVERE"}}
        session = request(port, "POST", "/session", {"capabilities": {"alwaysMatch": wanted}})["sessionId"]
        try:
            yield Browser(port, session)
        finally:
            request(port, "DELETE", f"/session/{session}")
