"""Queries in tree-sitter's notation, and what stands on them."""
from __future__ import annotations

from . import _native
from ._grammar import Grammar, native_grammar, shipped_file
from ._native import Tree
from ._parser import Parser, native_parser
from ._values import Binding, Diagnostic, Edit, Limits, Match, Text


class Query:
    """Patterns, checked against a grammar. Raises `QueryError`. Any number of threads may use one at once."""

    def __init__(self, grammar: Grammar, source: str, name: str = "", *, limits: Limits | None = None) -> None:
        self._native = _native.Query(native_grammar(grammar), source, name, limits)

    @classmethod
    def shipped(cls, grammar: Grammar, name: str, *, limits: Limits | None = None) -> Query:
        """One that comes with a shipped grammar, such as "json.format" or "lua.locals"."""
        path = shipped_file(name, ".scm")
        return cls(grammar, path.read_text(encoding="utf-8"), str(path), limits=limits)

    @property
    def capture_names(self) -> tuple[str, ...]:
        return self._native.capture_names()

    def matches(self, tree: Tree, within: tuple[int, int] | None = None) -> list[Match]:
        """In the order of their first captures. Given a start and an end, only those that overlap that range."""
        return self._native.matches(tree, within)

    def replace(self, tree: Tree, capture: str, replacement: str | bytes) -> list[Edit]:
        """The edits that replace each node so captured. In `replacement`, `@name` is the text of a capture."""
        return self._native.replace(tree, capture, replacement)

    def format(self, parser: Parser, text: str | bytes, *, width: int = 80, indent_width: int = 2,
               tabs: bool = False) -> Text:
        """The text, laid out as the captures say. One with a syntax error stays as it is."""
        return self._native.format(native_parser(parser), text, width, indent_width, tabs)


class Locals:
    """Which definition each name in a tree refers to, by a query of scopes, definitions and references."""

    def __init__(self, query: Query, tree: Tree) -> None:
        self._native = _native.Locals(query._native, tree)

    @property
    def bindings(self) -> tuple[Binding, ...]:
        return self._native.bindings()

    @property
    def diagnostics(self) -> tuple[Diagnostic, ...]:
        """An error for each undefined name and each duplicate definition."""
        return self._native.diagnostics()

    def rename(self, parser: Parser, offset: int, name: str | bytes) -> list[Edit]:
        """The edits that rename what is at `offset`. Raises `ValueError` if a name would then mean something else."""
        return self._native.rename(native_parser(parser), offset, name)
