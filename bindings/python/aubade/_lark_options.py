"""The options of `aubade.lark.Lark`: which are taken, and what `auto` means."""
import os
from dataclasses import dataclass, field, fields
from typing import Any

from lark.exceptions import ConfigurationError
from lark.indenter import Indenter

_LEXERS = {"lalr": ("contextual", "basic"), "earley": ("dynamic", "basic")}
_PAIRS = {"(": ")", "[": "]", "{": "}"}


def _require(option: str, value: object, choices: tuple[str, ...]) -> None:
    if value not in choices:
        raise ConfigurationError(f"aubade.lark does not support {option}={value!r} here; it takes {choices}")


@dataclass
class Options:
    parser: str = "earley"
    lexer: str = "auto"
    start: list[str] = field(default_factory=lambda: ["start"])
    postlex: Indenter | None = None
    transformer: Any = None
    maybe_placeholders: bool = True
    keep_all_tokens: bool = False
    propagate_positions: bool = False
    ambiguity: str = "auto"
    import_paths: list[str] = field(default_factory=list)
    source_path: str | None = None

    @classmethod
    def checked(cls, given: dict[str, Any]) -> "Options":
        if unknown := sorted(given.keys() - {known.name for known in fields(cls)}):
            raise ConfigurationError(f"aubade.lark does not support the option {', '.join(unknown)}")
        options = cls(**given)
        options._settle_algorithm()
        options._check_postlex()
        if callable(options.propagate_positions):
            raise ConfigurationError("aubade.lark does not support a function as propagate_positions")
        if any(callable(path) for path in options.import_paths):
            raise ConfigurationError("aubade.lark does not support loaders in import_paths, only folders")
        options.import_paths = [os.fspath(path) for path in options.import_paths]
        options.start = [str(options.start)] if isinstance(options.start, str) else list(options.start)
        options.keep_all_tokens = bool(options.keep_all_tokens)
        return options

    def _settle_algorithm(self) -> None:
        _require("parser", self.parser, tuple(_LEXERS))
        lexers = ("basic",) if self.parser == "earley" and self.postlex is not None else _LEXERS[self.parser]
        self.lexer = lexers[0] if self.lexer == "auto" else self.lexer
        _require("lexer", self.lexer, lexers)
        if self.parser == "earley" and self.ambiguity == "auto":
            self.ambiguity = "resolve"
        _require("ambiguity", self.ambiguity, ("resolve", "explicit") if self.parser == "earley" else ("auto",))
        if self.ambiguity == "explicit" and self.transformer is not None:
            raise ConfigurationError("a transformer cannot run during a parse with ambiguity='explicit'")

    def _check_postlex(self) -> None:
        if self.postlex is None:
            return
        if not isinstance(self.postlex, Indenter):
            raise ConfigurationError("aubade.lark supports only an Indenter as postlex")
        for method in ("process", "_process", "handle_NL"):
            if getattr(type(self.postlex), method) is not getattr(Indenter, method):
                raise ConfigurationError(f"aubade.lark does not support a postlex with its own {method}")


def brackets_of(indenter: Indenter, terminals: list[tuple[str, str | None]]) -> str:
    """Which of `([{` the indenter knows, or the grammar lacks."""
    literals = dict(terminals)
    opening, closing = ({literals[name] for name in names if name in literals}
                        for names in (indenter.OPEN_PAREN_types, indenter.CLOSE_PAREN_types))
    if not opening <= _PAIRS.keys() or closing != {_PAIRS[str(mark)] for mark in opening}:
        raise ConfigurationError("aubade.lark supports only (), [] and {} as the brackets of a postlex")
    return "".join(mark for mark in _PAIRS if mark in opening or mark not in literals.values())
