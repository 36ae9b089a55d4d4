"""Plain data and exceptions. The extension makes these by position, so the order of fields matters.

Every offset indexes the text: `text[x.start:x.end]`. Lines and columns start at 1.
"""
from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, AnyStr, Literal, TypeAlias

if TYPE_CHECKING:
    from ._native import Node, Tree

# A str or, if the grammar has %bytes, bytes. Type checkers take it as the first, and allow the second.
Text: TypeAlias = "str | Any"


@dataclass(frozen=True, slots=True)
class Edit:
    """Puts `text` in place of the characters from `start` up to `end`."""

    start: int
    end: int
    text: Text


def in_order(edits: Iterable[Edit]) -> list[Edit]:
    """Edits of one text in text order, where insertions at one place keep theirs."""
    ordered = sorted(edits, key=lambda edit: (edit.start, edit.end))
    for first, second in zip(ordered, ordered[1:]):
        if first.end > second.start:
            raise ValueError(f"the edits {first.start}:{first.end} and {second.start}:{second.end} overlap")
    return ordered


def apply_edits(text: AnyStr, edits: Iterable[Edit]) -> AnyStr:
    """The text after edits that all refer to it as it is now."""
    pieces: list[Any] = []
    done = 0
    for edit in in_order(edits):
        if not 0 <= edit.start <= edit.end <= len(text):
            raise IndexError(f"cannot edit {edit.start}:{edit.end} of a text of length {len(text)}")
        pieces += text[done:edit.start], edit.text
        done = edit.end
    return text[:0].join(pieces) + text[done:]


@dataclass(frozen=True, slots=True)
class Suggestion:
    """A way to repair a problem."""

    title: str
    edits: tuple[Edit, ...]


@dataclass(frozen=True, slots=True)
class Diagnostic:
    """One problem. As a string it is what a compiler would print, with the line and a caret."""

    message: str
    start: int
    end: int
    line: int
    column: int
    file: str
    severity: Literal["error", "warning"]
    expected: tuple[str, ...]
    fixes: tuple[Edit, ...]
    other_fixes: tuple[Suggestion, ...]
    note: str
    help: str
    _printed: str = field(repr=False, compare=False)

    def __str__(self) -> str:
        return self._printed.removesuffix("\n")


@dataclass(frozen=True, slots=True)
class Trivia:
    """A comment, or other text that the parser never saw."""

    name: str
    text: Text
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Reading:
    """One of a text's trees, with the sum of the priorities and weights of all that it uses."""

    tree: Tree
    score: float


@dataclass(frozen=True, slots=True)
class Candidate:
    """Something to put from `start` to `end`. A placeholder, such as "a number", has no text."""

    text: Text | None
    start: int
    end: int
    terminal: str
    kind: Literal["keyword", "mark", "name", "placeholder"]
    label: str
    detail: str


@dataclass(frozen=True, slots=True)
class Child:
    """A finished child of an open rule."""

    name: str
    label: str | None
    text: Text
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class OpenRule:
    """A rule that has begun before the cursor, or begins at it, and is not known to have ended."""

    name: str
    start: int
    children: tuple[Child, ...]


@dataclass(frozen=True, slots=True)
class Inquiry:
    """What a provider is asked. A context is the open rules of one reading, outermost first."""

    text: Text
    offset: int
    prefix: Text
    contexts: tuple[tuple[OpenRule, ...], ...]


@dataclass(frozen=True, slots=True)
class ProvidedName:
    """What a provider answers, if a plain string is not enough. A higher score comes first."""

    text: Text
    score: float = 0
    detail: str = ""
    matching: Literal["prefix", "word", "always"] = "prefix"
    has_more: bool = False


@dataclass(frozen=True, slots=True)
class Capture:
    """What one `@name` stands for. A comment is no node: for one, `node` is the rule that it lies in."""

    name: str
    node: Node
    text: Text
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Match:
    """Where the pattern with this index matched. `match[name]` is the first capture of that name."""

    pattern: int
    node: Node
    captures: tuple[Capture, ...]

    def __getitem__(self, name: str) -> Capture:
        for capture in self.captures:
            if capture.name == name:
                return capture
        raise KeyError(name)

    def __iter__(self) -> Iterator[Capture]:
        return iter(self.captures)

    def __contains__(self, name: str) -> bool:
        return any(capture.name == name for capture in self.captures)


@dataclass(frozen=True, slots=True)
class Binding:
    """A definition of a name, with the start and end of each reference to it."""

    name: Text
    kind: str
    start: int
    end: int
    references: tuple[tuple[int, int], ...]
    is_implicit: bool


@dataclass(frozen=True, slots=True, kw_only=True)
class Limits:
    """What each piece of work may take. None keeps the library's default; `timeout` is in seconds."""

    input_bytes: int | None = None
    memory_bytes: int | None = None
    work: int | None = None
    timeout: float | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class GrammarLimits:
    """How much a grammar may ask for. None keeps the library's default."""

    source_bytes: int | None = None
    nesting: int | None = None
    templates: int | None = None
    pattern_size: int | None = None
    load_work: int | None = None
    table_bytes: int | None = None
    dfa_states: int | None = None
    backtracking: int | None = None


@dataclass(frozen=True, slots=True)
class Indentation:
    """The three terminals of `%indent`, and its settings."""

    newline: str
    indent: str
    dedent: str
    tab_width: int = 8
    contextual: bool = False


class Error(Exception):
    """The base of this package's exceptions. A syntax error in a text is a diagnostic, not one of these."""

    def __init__(self, message: str, diagnostics: tuple[Diagnostic, ...] = ()) -> None:
        super().__init__(message.removesuffix("\n"))
        self.diagnostics = diagnostics


class GrammarError(Error):
    """A grammar cannot be read or used. `diagnostics` has every mistake."""


class QueryError(Error):
    """A query cannot be read or can never match. `diagnostics` has every mistake."""


class FormatterError(Error):
    """The rules of formatting would change what a text means."""


class LimitError(Error):
    """Some work would go past a limit. Whatever raised it can be used again."""


class ModelError(Error):
    """A model is damaged, or of a later version."""
