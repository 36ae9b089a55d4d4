"""`aubade.lark.Lark` beside Lark itself, which is the oracle for every result."""
import gc
import itertools
import random
import sysconfig
from pathlib import Path
from typing import Any

import lark
import pytest
from lark import Token, Transformer, Tree, v_args
from lark.indenter import Indenter, PythonIndenter
from lark.visitors import CollapseAmbiguities, Transformer_InPlace

from aubade.lark import Lark

PLACES = ("start_pos", "line", "column", "end_pos", "end_line", "end_column")
ALGORITHMS = [{"parser": "lalr"}, {"parser": "lalr", "lexer": "basic"}, {}, {"lexer": "basic"}]

CALCULATOR = r"""
start: _statement*
_statement: (assignment | show | empty) _END
assignment: NAME ["," NAME ":"] "=" sum
!show: "show" "->" _list{sum} (pair{NAME, NUMBER} /@+/)?
empty: "pass" nothing
nothing:
?sum: product | sum "+" product -> add
?product: atom | product "*" atom -> mul
?atom: NUMBER -> number | NAME | TEXT | "(" sum ")" | "<" nothing ">" | "[" [sum] "]"
_list{item}: item ("," item)*
pair{a, b}: "{" a b "}"
_END: ";"
NAME: /[x-zé𝑥]+/
TEXT: /"[^"]*"/ | /'[^'\n]*\n/
%import common (NUMBER, WS)
%ignore WS
"""
SUMS = ["", "x = 1;", "x, y: = (1 + 2) * (z);\n  é = (𝑥) + \"two\nlines\" * ((3));\r\npass;",
        "show -> 1, [], [x], <>, (<>) {x 1} @@;", "y = 'to the end\n;"]
MISTAKES = ["x", "x = ", "x = 1 1;", "x = 1;\n é = ?;", "= 1;", "x = (1;", "x = \"open;", "show -> ;"]


def described(value: Any) -> Any:
    """All that a program can see of a result."""
    if isinstance(value, Tree):
        places = [getattr(value.meta, name, "unset") for name in ("empty", *PLACES)]
        return value.data, places, described(value.children)
    if isinstance(value, Token):
        return type(value), value.type, value.value, str(value), [getattr(value, name) for name in PLACES]
    return [described(each) for each in value] if isinstance(value, list) else value


def outcome(parser: Any, text: str) -> Any:
    try:
        return described(parser.parse(text))
    except lark.UnexpectedInput as error:
        assert str(error)
        return type(error), error.line, error.column, error.pos_in_stream, described(getattr(error, "token", None))
    except lark.LarkError as error:
        return type(error), str(error)


def assert_same(grammar: str, texts: list[str], **options: Any) -> None:
    ours, theirs = Lark(grammar, **options), lark.Lark(grammar, **options)
    for text in texts:
        assert outcome(ours, text) == outcome(theirs, text), f"{text!r} with {options} and\n{grammar}"


@pytest.mark.parametrize("algorithm", ALGORITHMS, ids=str)
def test_trees_tokens_and_positions_are_larks(algorithm: dict[str, str]) -> None:
    for placeholders, tokens, positions in itertools.product([False, True], repeat=3):
        assert_same(CALCULATOR, SUMS, maybe_placeholders=placeholders, keep_all_tokens=tokens,
                    propagate_positions=positions, **algorithm)


@pytest.mark.parametrize("algorithm", ALGORITHMS, ids=str)
def test_errors_are_larks(algorithm: dict[str, str]) -> None:
    assert_same(CALCULATOR, MISTAKES, **algorithm)
    assert_same('start: "a"', ["a", "", "aa", "b"], **algorithm)


def test_an_error_says_what_was_expected_and_matches_examples() -> None:
    parser = Lark(CALCULATOR, parser="lalr")
    with pytest.raises(lark.UnexpectedToken) as caught:
        parser.parse("x = (1;")
    assert caught.value.expected == {"PLUS", "STAR", "RPAR"}
    assert caught.value.get_context("x = (1;") == "x = (1;\n      ^\n"
    assert caught.value.match_examples(parser.parse, {"no value": ["x = ;"], "open": ["y = (2;"]}) == "open"


def test_anonymous_terminals_have_larks_names() -> None:
    marks = [chr(code) for code in range(32, 127) if not chr(code).isalnum()] + ["\t", "\n", "\r\n", "if", "9", "=="]
    literals = " ".join('"' + mark.encode("unicode_escape").decode().replace('"', '\\"') + '"' for mark in marks)
    assert_same(f'!start: {literals} PLUS\nPLUS: "plus"', ["".join(marks) + "plus"], parser="lalr")


def test_pythons_grammar_with_its_indenter() -> None:
    library = Path(sysconfig.get_path("stdlib"))
    texts = [(library / name).read_text(encoding="utf8") for name in ("colorsys.py", "keyword.py", "bisect.py")]
    texts += ["if a:\n  b\n  ", "if a:\n    b\n  c\n", "a\n  b\n", "if a:\nb\n", "f(1,\n  2\n", "a b\n",
              "if a:\n  if b:\nc\n", "if a:\n  b\n)\n", "f(1,\n   = 2)\n", "if a:\n"]
    for options in ({"parser": "lalr", "propagate_positions": True}, {"parser": "lalr", "keep_all_tokens": True}):
        ours, theirs = (kind.open_from_package("lark", "python.lark", ["grammars"], start="file_input",
                                               postlex=PythonIndenter(), **options) for kind in (Lark, lark.Lark))
        for text in texts:
            assert outcome(ours, text) == outcome(theirs, text), text[:40]


class ListIndenter(Indenter):
    NL_type, INDENT_type, DEDENT_type = "_NL", "_INDENT", "_DEDENT"
    OPEN_PAREN_types, CLOSE_PAREN_types = ["LPAR"], ["RPAR"]
    tab_len = 4


@pytest.mark.parametrize("parser", ["lalr", "earley"])
def test_an_indenter_drops_line_breaks_only_in_its_own_brackets(parser: str) -> None:
    grammar = r"""
    start: item*
    item: WORD ["(" WORD* ")" | "{" (WORD _NL)* "}"] _NL [_INDENT item+ _DEDENT]
    _NL: /(\n[\t ]*)+/
    %declare _INDENT _DEDENT
    %import common.WORD
    %ignore " "
    """
    assert_same(grammar, ["a (b\n  c)\n\td\n    e {f\n    g\n    }\nh\n", "a {b}\n"], parser=parser,
                postlex=ListIndenter(), propagate_positions=True)


@v_args(inline=True)
class Evaluate(Transformer):
    number = float

    def NAME(self, token: Token) -> str:
        return token.upper()

    def add(self, left: Any, right: Any) -> Any:
        return left + right

    @v_args(tree=True)
    def mul(self, tree: Tree) -> Tree:
        return Tree("times", tree.children)


class Generic(Transformer):
    def __default__(self, data: str, children: list[Any], meta: Any) -> Any:
        return Tree(data, children) if data.startswith("_") else [str(data), *children]


class InPlace(Transformer_InPlace):
    def number(self, tree: Tree) -> Any:
        return tree.data, int(tree.children[0])


@pytest.mark.parametrize("transformer", [Evaluate(), Generic(), InPlace()], ids=lambda each: type(each).__name__)
def test_a_transformer_runs_during_the_parse_or_after_it(transformer: Transformer) -> None:
    texts = ["x = (1 + 2) * y; pass;", "show -> 1, [] {x 2} @;"]
    assert_same(CALCULATOR, texts, parser="lalr", transformer=transformer)
    if not isinstance(transformer, InPlace):
        ours, theirs = (transformer.transform(kind(CALCULATOR).parse(texts[0])) for kind in (Lark, lark.Lark))
        assert ours == theirs


def test_what_a_transformer_raises_passes_through() -> None:
    with pytest.raises(TypeError, match="unsupported operand"):
        Lark(CALCULATOR, parser="lalr", transformer=Evaluate()).parse("x = 1 + y;")
    assert gc.isenabled()


def readings(tree: Any) -> set[str]:
    return {each.pretty() for each in CollapseAmbiguities().transform(tree)}


@pytest.mark.parametrize("grammar, text", [
    ('start: e\ne: e "+" e | N\nN: /[0-9]/', "1+2+3+4"),
    ('?start: e\n?e: e "+" e -> add | N\nN: /[0-9]/', "1+2+3"),
    ('start: (a | b)+ ";"\na: "x"\nb: "x" "x"?', "xxx;"),
    ('start: _w _w\n_w: a | a a\na: "x"', "xxx"),
    ('start: a\na: "x"', "x")])
def test_explicit_ambiguity_has_larks_readings(grammar: str, text: str) -> None:
    ours, theirs = (kind(grammar, ambiguity="explicit").parse(text) for kind in (Lark, lark.Lark))
    assert readings(ours) == readings(theirs)
    assert ours.data == theirs.data


def test_explicit_ambiguity_shares_subtrees() -> None:
    tree = Lark('start: e\ne: e "+" e | "1"', ambiguity="explicit").parse("+".join("1" * 30))
    assert 30 < sum(1 for _ in tree.iter_subtrees()) < 30**3


def random_grammar(chance: random.Random) -> str:
    symbols, rules = ["A", "_B", '"c"', '"dd"'], ['A: "a"', '_B: "b"', r"%ignore /\s/"]
    for number in range(4):
        name = chance.choice(["r", "r", "_r"]) + str(number)
        bodies = (" ".join(chance.choice(["{}", "{}", "[{}]", "{}?"]).format(chance.choice(symbols))
                           for _ in range(chance.randint(1, 2))) for _ in range(2))
        mark = "" if name[0] == "_" else chance.choice(["", "?", "?", "!"])
        rules.append(f"{mark}{name}: {' | '.join(bodies)}")
        symbols += [name, name]
    return "\n".join([*rules, f"start: {symbols[-1]} {symbols[-3]}"])


def test_on_random_grammars_lalr_gives_larks_results() -> None:
    chance, compared = random.Random(1), 0
    texts = [" \n".join(words) for size in range(4) for words in itertools.product(["a", "b", "c", "dd"], repeat=size)]
    while compared < 40:
        grammar = random_grammar(chance)
        try:
            lark.Lark(grammar, parser="lalr")
            Lark(grammar, parser="lalr")
        except lark.GrammarError:
            continue
        try:
            assert_same(grammar, texts, parser="lalr", propagate_positions=True)
        except AttributeError:  # Lark fails on the position of `?rule: "a" empty`.
            assert_same(grammar, texts, parser="lalr")
        compared += 1


def test_files_imports_and_start_rules(tmp_path: Path) -> None:
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib/words.lark").write_text("word: W\nW: /[a-z]+/\n")
    (tmp_path / "near.lark").write_text("N: /[0-9]+/\n")
    (tmp_path / "main.lark").write_text(
        "a: word N\nb: STRING\n%import words.word\n%import .near.N\n%import python.STRING")
    ours, theirs = (kind.open("main.lark", rel_to=str(tmp_path / "program.py"), start=["a", "b"], parser="lalr",
                              import_paths=[str(tmp_path / "lib")]) for kind in (Lark, lark.Lark))
    for text, start in (("x1", "a"), ("'s'", "b")):
        assert described(ours.parse(text, start)) == described(theirs.parse(text, start))
    for wrong in (None, "word"):
        with pytest.raises(lark.exceptions.ConfigurationError, match="start rules"):
            ours.parse("x", wrong)


class OwnIndenter(ListIndenter):
    def handle_NL(self, token: Token) -> Any:
        yield token


@pytest.mark.parametrize("option, value", [
    ("cache", True), ("lexer_callbacks", {}), ("parser", "cyk"), ("lexer", "dynamic_complete"), ("ambiguity", "forest"),
    ("postlex", object()), ("postlex", OwnIndenter()), ("propagate_positions", bool), ("import_paths", [open])])
def test_other_options_are_refused_by_name(option: str, value: Any) -> None:
    with pytest.raises(lark.exceptions.ConfigurationError, match=option):
        Lark('start: "a"', **{option: value})


def test_other_mistakes_are_named() -> None:
    with pytest.raises(lark.GrammarError, match="missing"):
        Lark("start: missing")
    with pytest.raises(AttributeError, match="does not support Lark.parse_interactive"):
        Lark('start: "a"').parse_interactive("a")
    with pytest.raises(lark.exceptions.ConfigurationError, match="on_error"):
        Lark('start: "a"').parse("a", on_error=print)


def test_deep_nesting_does_not_crash() -> None:
    depth = 200_000
    tree = Lark('start: "(" start? ")"', parser="lalr").parse("(" * depth + ")" * depth)
    while tree.children:
        tree, depth = tree.children[0], depth - 1
    assert depth == 1
