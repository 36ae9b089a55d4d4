"""Grammars, from a text or a file in any notation."""
from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, TypeAlias

from . import _native
from ._values import Diagnostic, GrammarLimits, Indentation

FilePath: TypeAlias = "str | os.PathLike[str]"

SHIPPED = Path(__file__).with_name("grammars")
NOTATIONS = ("lark", "antlr", "yacc", "abnf")
ENCODINGS = ("utf-8", "utf-16le", "utf-16be", "latin-1", "windows-1252")  # In the order of aubade::Encoding.


def choice(name: str, value: str, choices: Sequence[str]) -> int:
    if value not in choices:
        raise ValueError(f"{name} is one of {', '.join(map(repr, choices))}, not {value!r}")
    return choices.index(value)


def shipped_file(name: str, suffix: str) -> Path:
    names = sorted(path.name.removesuffix(suffix) for path in SHIPPED.glob("*" + suffix))
    return SHIPPED / (names[choice("the name", name, names)] + suffix)


def several(given: Any) -> list[Any]:
    """One string or path stands for a list of one."""
    return [given] if isinstance(given, (str, os.PathLike)) else list(given)


class Grammar:
    """A checked grammar. It never changes, and any number of threads may use it at once.

    A str is the text of a grammar, in Lark's notation unless `notation` names another. A `Path` is a
    file, whose suffix tells its notation. Raises `GrammarError` with all the mistakes.
    """

    def __init__(
        self,
        source: str | os.PathLike[str],
        *,
        notation: Literal["lark", "antlr", "yacc", "abnf"] | None = None,
        start: str | Iterable[str] = (),
        name: str = "",
        import_paths: FilePath | Iterable[FilePath] = (),
        allow_file_imports: bool = True,
        indentation: Indentation | None = None,
        encoding: Literal["utf-8", "utf-16le", "utf-16be", "latin-1", "windows-1252"] = "utf-8",
        reads_bytes: bool = False,
        limits: GrammarLimits | None = None,
        prefer_shift: bool = False,
        lark_lalr: bool = False,
        terminals_file: FilePath = "",
        token_rules: str | Iterable[str] = (),
        predicates: Mapping[str, bool] | None = None,
        assume_true: bool = False,
    ) -> None:
        options = dict(
            start=several(start), name=name, import_paths=[os.fsencode(path) for path in several(import_paths)],
            allow_file_imports=allow_file_imports, indentation=indentation,
            encoding=choice("encoding", encoding, ENCODINGS), reads_bytes=reads_bytes, limits=limits,
            prefer_shift=prefer_shift, lark_lalr=lark_lalr, terminals_file=os.fsencode(terminals_file),
            token_rules=several(token_rules), assume_true=assume_true,
            predicates={code: bool(value) for code, value in (predicates or {}).items()})
        if isinstance(source, str):
            known = NOTATIONS[choice("notation", notation or "lark", NOTATIONS)]
            self._native = _native.parse_grammar(source, known, options)
        elif not isinstance(source, os.PathLike):
            raise TypeError(f"a grammar is a str or a path, not {type(source).__name__}")
        elif notation is not None:
            raise ValueError("notation is for a text: the suffix of a file tells its notation")
        else:
            self._native = _native.load_grammar(os.fsencode(source), options)

    @classmethod
    def open(cls, path: FilePath, **options: Any) -> Grammar:
        """The grammar in a file."""
        return cls(Path(path), **options)

    @classmethod
    def shipped(cls, name: str, **options: Any) -> Grammar:
        """One that comes with the package, such as "json", "lua" or "sql"."""
        return cls(shipped_file(name, ".lark"), **options)

    @property
    def terminals(self) -> tuple[str, ...]:
        """The names of those in use, in declaration order. An anonymous literal goes by its text."""
        return self._native.terminals()

    @property
    def rules(self) -> tuple[str, ...]:
        return self._native.rules()

    @property
    def start_rules(self) -> tuple[str, ...]:
        """The rules that a parse may start from. The first is the default."""
        return self._native.start_rules()

    @property
    def reads_bytes(self) -> bool:
        """Whether its texts are bytes rather than str."""
        return self._native.reads_bytes()

    @property
    def warnings(self) -> tuple[Diagnostic, ...]:
        """What is suspicious but harmless, such as a rule that can never match."""
        return self._native.warnings()

    def __repr__(self) -> str:
        return f"<Grammar {self.start_rules[0]!r}, rules: {len(self.rules)}>"


def native_grammar(grammar: Grammar) -> _native.Grammar:
    if not isinstance(grammar, Grammar):
        raise TypeError(f"expected a Grammar, not {type(grammar).__name__}")
    return grammar._native
