"""Uses the playground as a person would, in headless Chromium, against a real `aubade serve`."""

import os
import pathlib
import tempfile
import unittest
from typing import ClassVar

from browser import BACKSPACE, CONTROL, DOWN, END, ENTER, F8, LEFT, RIGHT, listening
from page_test_case import PageTestCase

GRAMMAR = r"""start: item*
item: "print" STRING ";" | "private" ";" | "(" item ")"
STRING: /"[^"]*"/
%ignore /\s+/
"""
GRAMMAR_INPUT, TEXT_INPUT = "#grammar-input", "#text-input"
CURRENT_ROW = ".row[aria-selected=true]"


class Playground(PageTestCase):
    path: ClassVar[pathlib.Path]
    url: ClassVar[str]

    @classmethod
    def serve(cls, *flags: str) -> str:
        command = [os.environ["AUBADE"], "serve", str(cls.path), "--port", "0", *flags]
        port = cls.enterClassContext(listening(command, r"listening on http://.*:(\d+)"))
        return f"http://127.0.0.1:{port}/"

    @classmethod
    def setUpClass(cls) -> None:
        cls.path = pathlib.Path(cls.enterClassContext(tempfile.TemporaryDirectory())) / "items.lark"
        cls.path.write_text(GRAMMAR)
        cls.url = cls.serve()
        super().setUpClass()

    def setUp(self) -> None:
        self.visit(self.url)
        self.addCleanup(self.forget_edits)

    def forget_edits(self) -> None:
        self.browser.post("url", url=self.url + "health")
        self.browser.evaluate("sessionStorage.clear()")

    def visit(self, url: str) -> None:
        self.browser.post("url", url=url)
        self.expect("#text-status", "valid")

    def expect_text(self, text: str) -> None:
        self.expect_value(f"document.querySelector('{TEXT_INPUT}').value", text)

    def paste(self, selector: str, text: str) -> None:
        self.browser.evaluate("""((input, text) => {
            input.focus();
            input.value = text;
            input.dispatchEvent(new Event("input"));
        })(document.querySelector(arguments[0]), arguments[1])""", selector, text)

    def test_a_keyword_typed_into_the_grammar_can_be_picked_from_the_menu(self) -> None:
        self.paste(GRAMMAR_INPUT, 'start: STRING ("left" | "right")\nSTRING: /"[^"]*"/\n%ignore " "\n')
        self.browser.type(GRAMMAR_INPUT, '%extend start: STRING "up"')
        self.paste(TEXT_INPUT, '"é😀" ')
        self.browser.type(TEXT_INPUT, CONTROL + " ")
        self.eventually(lambda: sorted(self.browser.texts("#menu li")), ["left", "right", "up"])
        second = self.browser.texts("#menu li")[1]
        self.browser.type(TEXT_INPUT, DOWN + ENTER)
        self.expect_text('"é😀" ' + second)
        self.expect("#menu li")
        self.expect("#text-status", "valid")

    def test_typing_a_word_offers_the_ways_to_finish_it(self) -> None:
        self.paste(TEXT_INPUT, 'print "é";')
        self.browser.type(TEXT_INPUT, "priv")
        self.expect("#menu li", "private;")
        self.browser.click("#menu li")
        self.expect_text('print "é";private;')

    def test_enter_after_a_whole_word_starts_a_line(self) -> None:
        self.paste(GRAMMAR_INPUT, 'start: ("else" | "elseif")*\n%ignore /\\s+/')
        self.browser.type(TEXT_INPUT, "els")
        self.expect("#menu li", "else", "elseif")
        self.browser.type(TEXT_INPUT, "e")
        self.expect("#text-status", "valid")
        self.browser.type(TEXT_INPUT, ENTER)
        self.expect_text("else\n")

    def test_an_error_after_wide_characters_is_underlined_and_its_fix_can_be_undone(self) -> None:
        broken = 'print "é€😀"; privat;'
        self.paste(TEXT_INPUT, broken)
        self.expect("#text .problem", "privat")
        self.browser.type(TEXT_INPUT, CONTROL + ".")
        self.expect("#text-status", "valid")
        self.expect("#text .problem")
        self.browser.type(TEXT_INPUT, CONTROL + "z")
        self.expect_text(broken)

    def test_a_mistake_in_the_grammar_shows_in_place_until_it_is_mended(self) -> None:
        self.paste(GRAMMAR_INPUT, '// é\nitem: "a"\nstart: item? itemz')
        self.expect("#grammar .problem", "itemz")
        self.expect("#grammar .place", "3:14")
        self.browser.type(GRAMMAR_INPUT, F8 + RIGHT + BACKSPACE)
        self.expect("#grammar-status", "valid")
        self.expect("#grammar .problem")

    def test_the_list_of_mistakes_does_not_cover_the_line_being_typed(self) -> None:
        self.paste(GRAMMAR_INPUT, "\n" * 100 + GRAMMAR)
        self.browser.type(GRAMMAR_INPUT, "?")
        self.expect("#grammar-status", "1 mistake")
        self.expect_value("""document.querySelector("#grammar .lines > :last-child").textContent === "?" &&
            document.querySelector("#grammar .lines > :last-child").getBoundingClientRect().bottom <=
            document.querySelector("#grammar-problems").getBoundingClientRect().top""", True)

    def test_the_tree_and_the_text_follow_each_other(self) -> None:
        self.paste(TEXT_INPUT, 'print "😀"; print "b";')
        self.expect(".lexeme", "print", '"😀"', ";", "print", '"b"', ";")
        self.browser.type(TEXT_INPUT, LEFT * 2)
        self.expect(f"{CURRENT_ROW} .lexeme", '"b"')
        self.browser.type("#tree", LEFT)
        self.expect("#text .linked", "print", " ", '"b"', ";")
        self.browser.type("#tree", LEFT)
        self.expect(".lexeme", "print", '"😀"', ";")
        self.browser.type("#tree", ENTER)
        self.expect_value("[document.activeElement.selectionStart, document.activeElement.selectionEnd]", [12, 22])

    def test_a_deep_tree_costs_a_screenful_of_elements(self) -> None:
        depth = 20_000
        self.paste(TEXT_INPUT, "(\n" * depth + "private;" + ")" * depth + "private;")
        self.expect(f"{CURRENT_ROW} .lexeme", ";")
        self.browser.type("#tree", END + LEFT)
        self.expect("#text .linked", "private;")
        self.assertLess(self.browser.evaluate("document.querySelectorAll('*').length"), 1000)

    def test_readings_are_bracketed_where_they_differ(self) -> None:
        self.paste(GRAMMAR_INPUT, 'start: sum\nsum: sum "−" sum | /[0-9]/')
        self.paste(TEXT_INPUT, "1−2−3")
        self.expect("#text-status", "2 readings")
        self.browser.type("#tab-tree", RIGHT)
        self.browser.type("#tab-ast", RIGHT)
        self.eventually(lambda: sorted(self.browser.texts(".group")), ["1−2sum", "2−3sum"])
        first = self.browser.texts(".row")
        self.browser.type("#readings input", DOWN)
        self.eventually(lambda: self.browser.texts(".row") != first, True)

    def test_markup_in_the_grammar_or_the_text_stays_text(self) -> None:
        markup = "<script>top.ran=1</script><img src=x>"
        intruders = "querySelectorAll('body script, img').length"
        self.paste(GRAMMAR_INPUT, f'start: "{markup}" | tag\ntag: "{markup}"')
        self.paste(TEXT_INPUT, "")
        self.browser.type(TEXT_INPUT, CONTROL + " ")
        self.expect("#menu li", markup)
        self.expect("#text-status", "1 error")
        self.assertIn(markup[:10], self.browser.texts("#text-problems")[0])
        self.assertEqual(self.browser.evaluate(f"document.{intruders}"), 0)
        self.browser.type(TEXT_INPUT, ENTER)
        self.expect("#text-status", "2 readings")
        self.browser.click("#tab-readings")
        self.expect(".group", markup + "tag")
        self.expect("#grammar .literal", f'"{markup}"', f'"{markup}"')
        self.expect("#text .lines", markup)
        self.expect(".lexeme", markup)
        self.assertEqual(self.browser.evaluate(f"document.{intruders}"), 0)

        self.browser.click("#tab-diagram")
        page = "document.querySelector('#diagram').contentDocument"
        self.expect_value(f"[...{page}.querySelectorAll('text')].map(e => e.textContent)", [markup, "tag", markup])
        self.assertEqual(self.browser.evaluate(f"[{page}.{intruders}, window.ran]"), [0, None])

    def test_the_diagram_has_its_style_and_its_links_stay_in_the_frame(self) -> None:
        self.browser.click("#tab-diagram")
        page = "document.querySelector('#diagram').contentDocument"
        self.expect_value(f"[...{page}.querySelectorAll('path')].map(e => getComputedStyle(e).fill)[0]", "none")
        self.browser.post("frame", id=0)
        self.browser.click("nav a:last-child")
        self.expect(":target h2", "item")

    def test_the_text_is_highlighted(self) -> None:
        self.paste(TEXT_INPUT, 'print "😀"; private;')
        self.expect("#text .is-keyword", "print", "private")
        self.expect("#text .is-string", '"😀"')

    def test_a_warning_shows_in_place_and_the_text_is_still_parsed(self) -> None:
        self.paste(GRAMMAR_INPUT, '// 😀\nstart: "a"* | loop\nloop: "b" loop')
        self.expect("#grammar-status", "1 warning")
        self.expect("#grammar .warnings .problem", "loop")
        self.expect("#text-status", "valid")

    def test_a_start_rule_can_be_picked(self) -> None:
        self.paste(TEXT_INPUT, "private; private;")
        self.expect(".row .rule", "start", "item", "item")
        self.browser.click("#start-picker [value=item]")
        self.expect("#text-status", "1 error")

    def test_every_example_can_be_picked_and_parses_its_sample(self) -> None:
        examples = self.browser.texts("[label=Examples] option")
        self.assertIn("lua", examples)
        for name in examples:
            self.paste(TEXT_INPUT, "\1")
            self.expect("#text-status", "1 error")
            self.browser.click(f"[value='examples/{name}']")
            self.expect_value("['good', 'doubtful'].includes(document.querySelector('#text-status').className)", True)

    def edit_everything(self) -> None:
        self.paste(GRAMMAR_INPUT, 'start: pair+\npair: "😀" "&#+%"')
        self.paste(TEXT_INPUT, "😀&#+%")
        self.browser.click("#start-picker [value=pair]")
        self.expect_the_edits()

    def expect_the_edits(self) -> None:
        self.expect(".row .rule", "pair")
        self.expect(".lexeme", "😀", "&#+%")

    def test_edits_outlive_a_reload_until_they_are_reset(self) -> None:
        self.edit_everything()
        self.browser.post("refresh")
        self.expect_the_edits()
        self.browser.click("#reset")
        self.expect_value(f"document.querySelector('{GRAMMAR_INPUT}').value", GRAMMAR)
        self.expect_text("")

    def test_a_link_brings_the_edits_to_another_server_and_later_edits_win_over_it(self) -> None:
        self.edit_everything()
        self.browser.click("#share")
        self.visit(self.serve() + self.browser.evaluate("location.hash"))
        self.expect_the_edits()
        self.paste(TEXT_INPUT, "😀")
        self.browser.post("refresh")
        self.expect_text("😀")

    def test_a_mangled_link_opens_the_served_grammar(self) -> None:
        self.visit(self.url + "#choice=none&x=%ff%&text=private;")
        self.expect(".lexeme", "private", ";")

    def test_a_server_that_takes_no_grammars_shows_its_own_read_only(self) -> None:
        self.visit(self.serve("--no-client-grammars"))
        self.expect_value(f"document.querySelector('{GRAMMAR_INPUT}').readOnly", True)
        self.paste(TEXT_INPUT, "private;")
        self.expect(".lexeme", "private", ";")


if __name__ == "__main__":
    unittest.main()
