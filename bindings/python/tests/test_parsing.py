"""Grammars, parsers, trees and diagnostics."""
import math
import pickle
import random
import re
import subprocess
from pathlib import Path
from typing import Any

import aubade
import pytest
from aubade import Edit, Grammar, Parser

JSON = Parser(Grammar.shipped("json"))
SUMS = Grammar('start: start "+" start | "1"')


def test_a_grammar_is_read_in_each_notation_from_a_text_or_a_file(tmp_path: Path) -> None:
    sources: dict[Any, tuple[str, str]] = {
        "lark": (".lark", 's: "a" s?'), "yacc": (".y", "%%\ns: 'a' s | 'a';"), "abnf": (".abnf", 's = 1*"a"\n'),
        "antlr": (".g4", "grammar G; s: 'a'+ EOF;")}
    for notation, (suffix, source) in sources.items():
        path = tmp_path / f"G{suffix}"
        path.write_text(source)
        for grammar in Grammar(source, notation=notation), Grammar(path), Grammar.open(str(path)):
            assert grammar.start_rules == ("s",)
            assert Parser(grammar).parse("aa").ok and not Parser(grammar).parse("ab").ok


def test_load_options_reach_the_library(tmp_path: Path) -> None:
    (tmp_path / "words.lark").write_bytes('WORD: "é"'.encode("latin-1"))
    source = "%import words.WORD\none: WORD\ntwo: WORD WORD"
    grammar = Grammar(source, start=["one", "two"], import_paths=tmp_path, encoding="latin-1")
    assert Parser(grammar).parse("é").ok and Parser(grammar, start="two").parse("éé").ok
    with pytest.raises(aubade.GrammarError):
        Grammar(source, import_paths=tmp_path, encoding="latin-1", allow_file_imports=False)
    with pytest.raises(aubade.GrammarError, match="nest"):
        Grammar('start: ((("a")))', limits=aubade.GrammarLimits(nesting=1))
    blocks = Grammar('start: "a" _NL _IN "b" _NL _OUT\n_NL: /\\n */\n%declare _IN _OUT',
                     indentation=aubade.Indentation("_NL", "_IN", "_OUT"))
    assert Parser(blocks).parse("a\n  b\n").ok and not Parser(blocks).parse("a\nb\n").ok


def test_a_mistake_in_a_grammar_has_offsets_into_its_text(tmp_path: Path) -> None:
    source = 'start: "😀" missing'
    (tmp_path / "g.lark").write_text(source, encoding="utf-8")
    givens: list[str | Path] = [source, tmp_path / "g.lark"]
    for given in givens:
        with pytest.raises(aubade.GrammarError, match="missing") as caught:
            Grammar(given)
        [mistake] = pickle.loads(pickle.dumps(caught.value)).diagnostics
        assert source[mistake.start:mistake.end] == "missing"


@pytest.mark.parametrize("call, error, message", [
    (lambda: Grammar.shipped("cobol"), ValueError, "'json'"),
    (lambda: Grammar.open("no/such.lark"), aubade.GrammarError, "no/such.lark"),
    (lambda: Parser(SUMS, start="other"), ValueError, "other"),
    (lambda: Parser(SUMS, lexer="lalr"), ValueError, "'contextual'"),  # type: ignore[arg-type]
    (lambda: Parser("json"), TypeError, "Grammar"),  # type: ignore[arg-type]
    (lambda: Parser(SUMS, model=b"junk"), aubade.ModelError, "model"),
    (lambda: Parser(SUMS, limits=aubade.Limits(work=-1)), ValueError, "work"),
    (lambda: Parser(SUMS, limits=aubade.Limits(input_bytes=2)).parse("1+1"), aubade.LimitError, "input_bytes"),
    (lambda: JSON.parse(b"1"), TypeError, "reads str, not bytes"),
    (lambda: JSON.complete("1", -1), ValueError, "negative"),
    (lambda: aubade.Node(), TypeError, "constructor"),
    (lambda: aubade.apply_edits("abc", [Edit(0, 2, ""), Edit(1, 3, "")]), ValueError, "overlap"),
])
def test_a_mistake_in_a_call_is_named(call: Any, error: type[Exception], message: str) -> None:
    with pytest.raises(error, match=message):
        call()


def test_a_node_is_a_sequence_of_its_children() -> None:
    tree = JSON.parse('{"a": 1,\n "b": [true]}').tree
    node = next(node for node in tree.root.walk() if node.name == "object")
    assert [child.text for child in node] == ["{", '"a": 1', ",", '"b": [true]', "}"]
    assert len(node) == 5 and node[-2] == node[3] != node[1] and node[1::2] == node.get_all("member")
    assert list(reversed(node)) == node.children[::-1] and node[0] in node
    assert len({*tree.root.walk(), *tree.root.walk()}) == len(list(tree.root.walk()))
    assert node != JSON.parse(tree.text).tree.root[0][0] and node.tree is tree
    key = node[3]["key"]
    assert key and (key.name, key.label, key.line, key.column) == ("STRING", "key", 2, 2)
    assert key.parent == node[3] and tree.root.parent is None and tree.node_at(key.start) == key
    assert repr(key) == "<Node 'STRING' 10:13>"
    assert key.trivia_before == [aubade.Trivia("WHITESPACE", "\n ", 8, 10)]
    with pytest.raises(IndexError):
        node[5]
    with pytest.raises(ValueError, match="membre"):
        node.get("membre")
    with pytest.raises(KeyError):
        JSON.parse("{}").tree.root[0][0]["member"]


def test_the_ast_is_shaped_and_has_none_for_what_did_not_match() -> None:
    ast = Parser(Grammar('start: "(" [A] _b ")"\n_b: B\nA: "a"\nB: "b"')).parse("(b)").tree.ast
    assert ast[0] is None and ast[1].text == "b" and ast[1] == ast["B"]
    assert [node.name for node in ast.walk()] == ["start", "B"]
    assert repr(ast[1].concrete.parent) == "<Node '_b' 1:2>"


def test_errors_are_repaired_unless_recovery_is_off() -> None:
    result = JSON.parse('["😀" 2]', "menu.json")
    [error] = result.diagnostics
    assert not result and error.fixes == (Edit(4, 4, ","),) and result.repaired() == '["😀", 2]'
    assert str(error).startswith("menu.json:1:")
    assert Parser(JSON.grammar, recovery=False).parse("[1 2]").tree.root.is_error


def test_offsets_and_columns_index_the_str() -> None:
    words = Parser(Grammar('start: WORD*\nWORD: /[^ \\r\\n?]+/\n%ignore /[ \\r\\n]/'))
    generator = random.Random(1)
    for trial in range(200):
        pieces = ["a", "é", "€", "한", "😀", " ", " ", "\n", "\r\n", "\r", "?"] + ["\ud800", "\udfff"] * (trial % 2)
        text = "".join(generator.choices(pieces, k=generator.randrange(150)))
        result = words.parse(text)
        assert result.tree.text == text
        places: list[aubade.Node | aubade.Diagnostic] = [*result.tree.root.walk(), *result.diagnostics]
        for place in places:
            lines = re.split("\r\n|\r|\n", text[:place.start])
            if text[place.start - 1:place.start + 1] != "\r\n":
                assert (place.line, place.column) == (len(lines), len(lines[-1]) + 1)
        for node in result.tree.root.walk():
            assert text[node.start:node.end] == node.text
            if node.is_token and node.text:
                assert result.tree.node_at(node.start) == result.tree.node_at(node.end - 1) == node
        fixes = [fix for error in result.diagnostics for fix in error.fixes]
        assert aubade.apply_edits(text, fixes) == result.repaired()


def test_a_grammar_of_bytes_takes_and_gives_bytes() -> None:
    parser = Parser(Grammar('%bytes\nstart: BYTE+ ";"\nBYTE: /[\\x80-\\xff]/'))
    assert [(node.text, node.start) for node in parser.parse(b"\xc3\xa9;").tree.root] == [
        (b"\xc3", 0), (b"\xa9", 1), (b";", 2)]
    assert parser.complete(b"\xff").finish == b";"
    with pytest.raises(TypeError, match="reads bytes, not str"):
        parser.parse(";")


def test_trees_are_counted_exactly_and_listed() -> None:
    assert Parser(SUMS).parse("1" + "+1" * 50).count() == math.comb(100, 50) // 51
    assert Parser(Grammar('start: start | "a"')).parse("a").count() == math.inf
    result = Parser(SUMS).parse("1+1+1+1")
    trees = [reading.tree.root.sexpr() for reading in result.readings()]
    assert result.is_ambiguous and len(set(trees)) == len(trees) == 5 and trees[0] == result.tree.root.sexpr()
    assert list(Parser(SUMS).parse("+").readings()) == []


def test_a_model_is_for_its_own_grammar(tmp_path: Path) -> None:
    command = Path(aubade.__file__).parents[2] / "bin/aubade"
    (tmp_path / "a.json").write_text("[1, 2]")
    subprocess.run([command, "learn", "json", tmp_path / "a.json", "-o", tmp_path / "model"], check=True)
    assert Parser(JSON.grammar, model=tmp_path / "model").parse("[1 2]").repaired() == "[1, 2]"
    with pytest.raises(ValueError, match="model"):
        Parser(SUMS, model=(tmp_path / "model").read_bytes())
