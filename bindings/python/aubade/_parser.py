"""Parsers and documents. They own their providers, so that the collector sees any cycle through one."""
from __future__ import annotations

import os
import threading
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Literal, TypeAlias

from . import _native
from ._grammar import FilePath, Grammar, choice, native_grammar
from ._native import Completion, Result, Tree
from ._values import Diagnostic, Edit, Inquiry, Limits, ProvidedName, Text, in_order

Names: TypeAlias = Iterable[str | bytes | ProvidedName]
Provider: TypeAlias = Callable[[Inquiry], Names] | Names

LEXERS = ("basic", "contextual", "dynamic")  # In the order of aubade::LexerMode.


class Parser:
    """Parses, repairs and completes texts. Any number of threads may use one at once.

    Without `recovery`, a parse stops at the first error. `providers` has a function, or fixed names,
    for each rule or terminal to complete. `model` is a file from `aubade learn`, or its bytes.
    """

    def __init__(
        self,
        grammar: Grammar,
        *,
        start: str | None = None,
        lexer: Literal["basic", "contextual", "dynamic"] | None = None,
        recovery: bool = True,
        providers: Mapping[str, Provider] | None = None,
        limits: Limits | None = None,
        model: FilePath | bytes | None = None,
    ) -> None:
        self._grammar = grammar
        self._providers = dict(providers or {})
        model_name = ""
        if model is not None and not isinstance(model, bytes):
            model_name, model = os.fspath(model), Path(model).read_bytes()
        self._native = _native.Parser(native_grammar(grammar), dict(
            start=start or "", lexer=None if lexer is None else choice("lexer", lexer, LEXERS), recovery=recovery,
            providers=self._providers, limits=limits, model=model, model_name=model_name))

    @property
    def grammar(self) -> Grammar:
        return self._grammar

    def parse(self, text: str | bytes, name: str = "") -> Result:
        """Syntax errors are in the result. `name` is what diagnostics call the text."""
        return self._native.parse(text, name)

    def complete(self, text: str | bytes, offset: int | None = None) -> Completion:
        """What can come at an offset. None, or one past the end, means the end."""
        return self._native.complete(text, offset, self._providers)

    def __repr__(self) -> str:
        return f"<Parser of {self._grammar!r}>"


def native_parser(parser: Parser) -> _native.Parser:
    if not isinstance(parser, Parser):
        raise TypeError(f"expected a Parser, not {type(parser).__name__}")
    return parser._native


class Document:
    """A text that is edited and stays parsed, with the options of `parser`.

    Threads take turns to edit and to complete. Reading never waits, and what is read stays valid for good.
    """

    def __init__(self, parser: Parser, text: str | bytes, name: str = "") -> None:
        self._native = _native.Document(native_parser(parser), text, name)
        self._providers = parser._providers
        self._turn = threading.RLock()

    @property
    def result(self) -> Result:
        """Exactly that of a fresh parse."""
        return self._native.result()

    @property
    def tree(self) -> Tree:
        return self.result.tree

    @property
    def text(self) -> Text:
        return self.tree.text

    @property
    def diagnostics(self) -> tuple[Diagnostic, ...]:
        return self.result.diagnostics

    def edit(self, start: int, end: int, text: str | bytes) -> None:
        """Puts `text` in place of `self.text[start:end]`. If that fails, the document is as it was."""
        self.apply([Edit(start, end, text)])

    def apply(self, edits: Iterable[Edit]) -> None:
        """Makes edits that all refer to the present text, as fixes do, and parses once."""
        last_first = in_order(edits)[::-1]
        with self._turn:
            self._native.edit(last_first)

    def complete(self, offset: int) -> Completion:
        """What `Parser.complete` gives, but read only near the cursor."""
        with self._turn:
            return self._native.complete(offset, self._providers)

    def changed_ranges(self) -> list[tuple[int, int]]:
        """Where the last edit changed the text or the nodes over it."""
        with self._turn:
            return self._native.changed_ranges()

    def __repr__(self) -> str:
        return f"<Document, errors: {len(self.diagnostics)}>"
