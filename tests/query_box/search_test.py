"""Uses examples/search in headless Chromium. The page and `aubade serve` are on different origins.

With SCREENSHOT=FILE.png, it saves the picture that the README shows.
"""

import base64
import contextlib
import os
import pathlib
import socket
import unittest
from typing import ClassVar

from browser import CONTROL, DOWN, ENTER, LEFT, TAB, listening
from page_test_case import PageTestCase

SERVE = pathlib.Path(__file__).resolve().parents[2] / "examples/search/serve.js"
OPTIONS = ".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled) .cm-completionLabel"
UNDERLINES = ".cm-lintRange-error"

# Holds back each answer until the test lets it go. Aborts are ignored, as when they come too late.
HOLD_ANSWERS = """(() => {
    const send = window.fetch;
    window.held = [];
    window.release = () => held.splice(0).reverse().forEach((go) => go());
    window.fetch = async (url, init) => {
        const answer = await (await send(url, { ...init, signal: undefined })).json();
        return { ok: true, json: () => new Promise((resolve) => held.push(
            Object.assign(() => resolve(answer), { question: url.split("/").pop() + " " + JSON.parse(init.body).text })
        )) };
    };
})()"""

# Puts a box of many lines in the place of the example's.
MANY_LINES = """(async () => {
    const modules = await Promise.all(["@codemirror/view", "aubade", "aubade/codemirror"].map((name) => import(name)));
    const { EditorView, Client, queryBox } = Object.assign({}, ...modules);
    EditorView.findFromDOM(document.body).destroy();
    const extensions = queryBox(new Client(document.body.dataset.api), {
        names: async () => ({ value: ["extra"] }),
        check: ({ ast }, text) => text.startsWith("weight") ? [{
            start: ast.start, end: 6, message: "no such field", fixes: [{ start: 0, end: 6, text: "label" }] }] : [],
        onAnswer: (answer, text) => document.querySelector("#status").textContent = text,
    });
    new EditorView({ parent: document.querySelector("#box"), extensions }).focus();
})()"""


def example() -> contextlib.AbstractContextManager[int]:
    return listening(["node", str(SERVE), os.environ["AUBADE"], "0"], r"Open http://127.0.0.1:(\d+)")


class Search(PageTestCase):
    port: ClassVar[int]

    @classmethod
    def setUpClass(cls) -> None:
        cls.port = cls.enterClassContext(example())
        super().setUpClass()

    def setUp(self) -> None:
        self.visit(self.port)

    def visit(self, port: int) -> None:
        self.browser.post("url", url=f"http://127.0.0.1:{port}/")
        self.expect_value("document.querySelector('#status').className", "good")

    def insert(self, text: str) -> None:
        """Types as an input method does, which is how an emoji comes."""
        self.browser.post("goog/cdp/execute", cmd="Input.insertText", params={"text": text})

    def expect_text(self, text: str) -> None:
        self.expect(".cm-line", text)

    def expect_held(self, question: str) -> None:
        self.eventually(lambda: question in self.browser.evaluate("held.map(go => go.question)"), True)

    def test_after_an_emoji_a_value_is_taken_and_a_fix_is_applied(self) -> None:
        self.assertNotEqual(self.browser.evaluate("new URL(document.body.dataset.api).port"), str(self.port))
        self.insert('summary ~ "é😀"')
        self.browser.press(' adn status = prog')
        self.eventually(lambda: ["In Progress" in label for label in self.browser.texts(OPTIONS)][:1], [True])
        self.browser.press(DOWN + ENTER)
        self.expect_text('summary ~ "é😀" adn status = "In Progress"')
        self.expect(".aubade-string", '"é😀"', '"In Progress"')
        self.expect(UNDERLINES, "adn")
        self.browser.press(".", CONTROL)
        self.expect_text('summary ~ "é😀" and status = "In Progress"')
        self.expect("#status", "valid")
        self.expect(UNDERLINES)
        self.expect(".aubade-keyword", "and")

    def test_a_value_taken_inside_quotes_replaces_them_too(self) -> None:
        self.insert('status = "In "')
        self.browser.press(LEFT + "P")
        self.eventually(lambda: ["In Progress" in label for label in self.browser.texts(OPTIONS)][:1], [True])
        self.browser.press(TAB)
        self.expect_text('status = "In Progress"')

    def test_values_depend_on_the_field(self) -> None:
        self.insert('label = "🔥 hotfix" adn priority = High and status =')
        self.browser.press(" ")
        self.eventually(lambda: {"Open", "Done", "High"} & set(self.browser.texts(OPTIONS)), {"Open", "Done"})
        self.expect(UNDERLINES, "adn")
        if path := os.environ.get("SCREENSHOT"):
            self.browser.press(DOWN)
            clip = {"x": 190, "y": 0, "width": 820, "height": 360, "scale": 1}
            picture = self.browser.post("goog/cdp/execute", cmd="Page.captureScreenshot", params={"clip": clip})
            pathlib.Path(path).write_bytes(base64.b64decode(picture["data"]))

    def test_enter_submits_and_takes_nothing_that_was_not_chosen(self) -> None:
        self.browser.press("type = Bug ")
        self.eventually(lambda: "and" in self.browser.texts(OPTIONS), True)
        self.browser.press(ENTER)
        self.eventually(lambda: "".join(self.browser.texts("#tree")).split()[-2:], ["value", "Bug"])
        self.expect_text("type = Bug ")

    def test_a_box_of_many_lines_takes_the_pages_names_and_a_fix_is_clicked(self) -> None:
        self.browser.evaluate(MANY_LINES)
        self.insert('summary ~ "😀"\nadn label = ')
        self.browser.press("ext")
        self.expect(OPTIONS, "extra")
        self.browser.press(TAB)
        self.expect(".cm-line", 'summary ~ "😀"', "adn label = extra")
        self.expect("#status", 'summary ~ "😀"\nadn label = extra')
        (element,) = self.browser.evaluate(f"[...document.querySelectorAll('{UNDERLINES}')]")
        hover = {"type": "pointerMove", "origin": element, "x": 0, "y": 0}
        self.browser.post("actions", actions=[{"type": "pointer", "id": "mouse", "actions": [hover]}])
        self.eventually(lambda: bool(self.browser.texts(".cm-diagnosticAction")), True)
        self.browser.click(".cm-diagnosticAction")
        self.expect(".cm-line", 'summary ~ "😀"', "and label = extra")

    def test_the_pages_own_problem_is_underlined_and_fixed(self) -> None:
        self.browser.evaluate(MANY_LINES)
        self.insert("weight = 1")
        self.expect(UNDERLINES, "weight")
        self.browser.press(".", CONTROL)
        self.expect_text("label = 1")
        self.expect(UNDERLINES)

    def test_after_an_operator_is_taken_the_values_are_listed(self) -> None:
        self.insert("status ")
        self.browser.press("!")
        self.eventually(lambda: self.browser.texts(OPTIONS)[:1], ["!="])
        self.browser.press(TAB)
        self.eventually(lambda: "Open" in self.browser.texts(OPTIONS), True)

    def test_markup_stays_text(self) -> None:
        query = 'summary ~ "<img src=x>"'
        self.insert(query)
        self.browser.press(ENTER)
        self.eventually(lambda: "<img src=x>" in "".join(self.browser.texts("#tree")), True)
        self.insert(' "<img src=y>"')
        self.eventually(lambda: "<img src=y>" in self.browser.texts("#status")[0], True)
        self.expect("img[src]")

    def test_answers_for_an_earlier_text_are_dropped(self) -> None:
        self.browser.evaluate(HOLD_ANSWERS)
        self.browser.press("sta")
        self.expect_held("parse sta")
        self.expect_held("complete sta")
        self.browser.press("tus = Don")
        self.expect_held("parse status = Don")
        self.expect_held("complete status = Don")
        self.browser.evaluate("release()")  # The newest first.
        self.eventually(lambda: self.browser.texts(OPTIONS)[:1], ["Done"])
        self.expect("#status", "valid")
        self.expect(f"{UNDERLINES}, .cm-lintPoint")

    def test_a_fix_for_an_earlier_text_is_dropped(self) -> None:
        self.insert("type = Bug adn type = Task")
        self.expect(UNDERLINES, "adn")
        self.browser.evaluate(HOLD_ANSWERS)
        self.browser.press("s")
        self.browser.press(".", CONTROL)
        self.browser.press("s")
        self.expect_text("type = Bug adn type = Taskss")

    def test_without_its_server_the_box_is_a_plain_one(self) -> None:
        with example() as port:
            self.visit(port)
            api = int(self.browser.evaluate("new URL(document.body.dataset.api).port"))
            self.insert("type = Bug adn type")
            self.expect(UNDERLINES, "adn")
        for stopped in port, api:
            self.assertRaises(ConnectionRefusedError, socket.create_connection, ("127.0.0.1", stopped))
        self.browser.press(" = Task" + ENTER)
        self.expect_value("document.querySelector('#status').className", "offline")
        self.expect_text("type = Bug adn type = Task")
        self.expect(".cm-line span, .cm-tooltip")


if __name__ == "__main__":
    unittest.main()
