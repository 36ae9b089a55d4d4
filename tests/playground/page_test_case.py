"""What the tests of pages share: one browser for a class, and waiting for what a page should show."""

import os
import time
import unittest
from typing import Any, Callable, ClassVar

from browser import Browser, open_browser

PATIENCE_IN_SECONDS = int(os.environ.get("PATIENCE_IN_SECONDS", 60))


class PageTestCase(unittest.TestCase):
    browser: ClassVar[Browser]

    @classmethod
    def setUpClass(cls) -> None:
        cls.browser = cls.enterClassContext(open_browser(os.environ["CHROMIUM"], os.environ["CHROMEDRIVER"]))

    def tearDown(self) -> None:
        """No script may have failed or broken the content security policy."""
        log = self.browser.post("se/log", type="browser")
        self.assertEqual([entry["message"] for entry in log if entry["source"] != "network"], [])

    def eventually(self, look: Callable[[], Any], wanted: object) -> None:
        deadline = time.monotonic() + PATIENCE_IN_SECONDS
        while (seen := look()) != wanted and time.monotonic() < deadline:
            time.sleep(0.02)
        self.assertEqual(seen, wanted)

    def expect(self, selector: str, *texts: str) -> None:
        self.eventually(lambda: self.browser.texts(selector), list(texts))

    def expect_value(self, expression: str, wanted: object) -> None:
        self.eventually(lambda: self.browser.evaluate(expression), wanted)
