"""Completion, documents and queries."""
import random
from collections.abc import Iterator

import aubade
import pytest
from aubade import Document, Grammar, Inquiry, Parser, ProvidedName, Query

CALLS = Grammar('start: call+\ncall: name=NAME "(" field ")"\nfield: NAME\nNAME: /\\w+/\n%ignore " "')
JSON = Parser(Grammar.shipped("json"))


def test_a_provider_is_asked_with_offsets_into_the_str() -> None:
    asked = []

    def fields(inquiry: Inquiry) -> Iterator[str | ProvidedName]:
        asked.append(inquiry)
        yield from ["größe", "other"]
        yield ProvidedName("grün", score=2, detail="a colour")

    completion = Parser(CALLS, providers={"field": fields}).complete("𐐀(é) ü(gr)", 9)
    assert [(each.text, each.start, each.end, each.detail) for each in completion.candidates if each.kind == "name"] \
        == [("grün", 7, 9, "a colour"), ("größe", 7, 9, "")]
    assert (completion.status, completion.finish) == ("on_track", ")")
    assert completion.finished_tree().text == "𐐀(é) ü(gr)"
    inquiry = asked[0]
    assert (inquiry.offset, inquiry.prefix) == (9, "gr")
    call = inquiry.contexts[0][-1]
    assert (call.name, call.start, call.children[0]) == ("call", 5, aubade.Child("NAME", "name", "ü", 5, 6))
    assert call in completion.contexts[0]


def test_fixed_names_need_no_function() -> None:
    completion = Parser(CALLS, providers={"field": ["width", "height"]}).complete("f(w")
    assert [each.text for each in completion.candidates if each.kind == "name"] == ["width"]
    assert JSON.complete('["é", "a').inside == ("STRING", 6)


def test_what_a_provider_raises_reaches_the_caller() -> None:
    parser = Parser(CALLS, providers={"field": lambda inquiry: [{"": "x"}[inquiry.prefix]]})
    document = Document(parser, "f(a)")
    with pytest.raises(KeyError):
        parser.complete("f(a")
    with pytest.raises(KeyError):
        document.complete(3)
    document.edit(2, 3, "")
    assert "x" in [each.text for each in document.complete(2).candidates]
    with pytest.raises(TypeError, match="not one name"):
        Parser(CALLS, providers={"field": lambda _: "name"}).complete("f(")


def test_a_provider_may_call_back_into_its_document() -> None:
    def fields(inquiry: Inquiry) -> list[str]:
        with pytest.raises(RuntimeError, match="from inside"):
            document.edit(0, 0, " ")
        assert document.complete(1).finish == Parser(CALLS).complete("f").finish
        assert document.changed_ranges() == [(0, 8)]
        return [node.text for node in document.tree.root.walk() if node.name == "field"]

    document = Document(Parser(CALLS, providers={"field": fields}), "f(ab) g(")
    assert "ab" in [each.text for each in document.complete(8).candidates]


def test_a_document_agrees_with_a_fresh_parse_and_leaves_old_trees_alone() -> None:
    generator = random.Random(2)
    text = '[1, "a"]'
    document = Document(JSON, text)
    first = document.tree
    for _ in range(300):
        start = generator.randint(0, len(text))
        end = min(len(text), start + generator.randrange(4))
        new = generator.choice(["", "1,", '"😀",', "é", "[", "]", "\n", "\udc80"])
        document.edit(start, end, new)
        text = text[:start] + new + text[end:]
        fresh = JSON.parse(text)
        assert document.text == text and document.diagnostics == fresh.diagnostics
        assert list(map(repr, document.tree.root.walk())) == list(map(repr, fresh.tree.root.walk()))
        assert document.complete(start).candidates == JSON.complete(text, start).candidates
    assert first.root.text == '[1, "a"]'


def test_a_document_takes_fixes_and_survives_a_bad_edit() -> None:
    document = Document(JSON, '["😀" "é", 2 3]')
    document.apply(fix for error in document.diagnostics for fix in error.fixes)
    assert document.result.ok and document.text == '["😀", "é", 2, 3]'
    with pytest.raises(IndexError, match="of length 16"):
        document.edit(16, 17, "")
    document.edit(11, 12, "7")
    assert document.changed_ranges() == [(11, 12)]


def test_a_query_finds_and_replaces() -> None:
    text = '{"😀": 1, "é": 2}'
    tree = JSON.parse(text).tree
    query = Query(JSON.grammar, "(member key: (STRING) @key (value) @value)")
    assert [(match["key"].text, match["value"].start) for match in query.matches(tree)] == [('"😀"', 6), ('"é"', 14)]
    assert [match.node.text for match in query.matches(tree, (14, 15))] == ['"é": 2']
    assert aubade.apply_edits(text, query.replace(tree, "value", "[@key]")) == '{"😀": ["😀"], "é": ["é"]}'
    with pytest.raises(ValueError, match="grammar"):
        query.matches(Parser(CALLS).parse("f(x)").tree)
    source = "; 😀\n(membre)"
    with pytest.raises(aubade.QueryError) as caught:
        Query(JSON.grammar, source)
    assert [source[error.start:error.end] for error in caught.value.diagnostics] == ["membre"]


def test_shipped_queries_format_and_rename() -> None:
    assert Query.shipped(JSON.grammar, "json.format").format(JSON, '[ "é" ,2 ]').strip() == '["é", 2]'
    lua = Parser(Grammar.shipped("lua"))
    text = 'local a, b = "😀", 2 return a + b'
    names = aubade.Locals(Query.shipped(lua.grammar, "lua.locals"), lua.parse(text).tree)
    assert [(each.name, each.references) for each in names.bindings] == [("a", ((27, 28),)), ("b", ((31, 32),))]
    assert aubade.apply_edits(text, names.rename(lua, 27, "c")) == 'local c, b = "😀", 2 return c + b'
    with pytest.raises(ValueError):
        names.rename(lua, 27, "b")
