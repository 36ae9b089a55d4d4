"""Lark's interface on Aubade's parser: write `from aubade.lark import Lark`, and change nothing else.

Trees, tokens and exceptions are Lark's own, so Lark must be installed. Its other public names, such as
`Transformer`, can be imported from here too.
"""
import os
import sys
from collections.abc import Iterable
from importlib import resources
from typing import IO, Any

import lark
from lark.exceptions import ConfigurationError
from lark.indenter import Indenter

from . import GrammarError as _GrammarError
from ._lark_errors import Failure, exception_for
from ._lark_options import Options, brackets_of
from ._lark_recipe import recipe_for
from ._native import _LarkParser

__all__ = ["Lark"]

_Path = str | os.PathLike[str]


def __getattr__(name: str) -> Any:
    if name.startswith("_"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(lark, name)


class Lark:
    """Takes the options `parser`, `lexer`, `start`, `postlex`, `transformer`, `maybe_placeholders`,
    `keep_all_tokens`, `propagate_positions`, `ambiguity`, `import_paths` and `source_path`.

    Any other raises `ConfigurationError`. Threads may share it, if they can share its transformer.
    """

    def __init__(self, grammar: str | IO[str], **options: Any) -> None:
        self.options = Options.checked(options)
        self.source_path = os.fspath(self.options.source_path or getattr(grammar, "name", None) or "<string>")
        self.source_grammar = grammar.read() if hasattr(grammar, "read") else grammar
        if not isinstance(self.source_grammar, str):
            raise TypeError(f"a grammar is a str or a text file, not {type(self.source_grammar).__name__}")
        self._parser = self._load("([{")
        if self.options.postlex is not None:
            brackets = brackets_of(self.options.postlex, self._parser.terminals())
            if brackets != "([{":
                self._parser = self._load(brackets)
        self._recipe = recipe_for(self._parser, self.options)

    @classmethod
    def open(cls, grammar_filename: _Path, rel_to: _Path | None = None, **options: Any) -> "Lark":
        """Loads a file. With `rel_to`, which is usually `__file__`, its path starts from that file's folder."""
        with open(os.path.join(os.path.dirname(rel_to or ""), grammar_filename), encoding="utf8") as file:
            return cls(file, **options)

    @classmethod
    def open_from_package(cls, package: str, grammar_path: str, search_paths: Iterable[str] = ("",),
                          **options: Any) -> "Lark":
        """Loads a file that is installed with a package, from the first of `search_paths` that has it."""
        folders = [os.path.join(str(resources.files(package)), folder) for folder in search_paths]
        for folder in folders:
            if os.path.isfile(path := os.path.join(folder, grammar_path)):
                options["import_paths"] = [*options.get("import_paths", []), *folders]
                return cls.open(path, **options)
        raise FileNotFoundError(f"the package {package} has no {grammar_path}")

    def parse(self, text: str, start: str | None = None, on_error: None = None) -> Any:
        """Returns the tree, or what the transformer makes of it. Raises `UnexpectedInput` at the first error."""
        if on_error is not None:
            raise ConfigurationError("aubade.lark does not support on_error; aubade.Parser repairs errors")
        if not isinstance(text, str):
            raise TypeError(f"aubade.lark parses a str, not {type(text).__name__}")
        starts = self.options.start
        if start is None and len(starts) > 1:
            raise ConfigurationError(f"there are several start rules, so name one of {starts}")
        if start is not None and start not in starts:
            raise ConfigurationError(f"{start!r} is not one of the start rules, {starts}")
        value, failure = self._parser.parse(text, start or starts[0], self._recipe,
                                            self.options.ambiguity == "explicit", self.options.transformer is not None)
        if failure is not None:
            raise exception_for(Failure(*failure), text, self.options, self._recipe.terminal_names)
        return value

    def __getattr__(self, name: str) -> Any:
        if not name.startswith("_") and hasattr(lark.Lark, name):
            raise AttributeError(f"aubade.lark does not support Lark.{name}")
        raise AttributeError(f"'Lark' object has no attribute {name!r}")

    def __repr__(self) -> str:
        return f"Lark(open({self.source_path!r}), parser={self.options.parser!r}, lexer={self.options.lexer!r}, ...)"

    def _load(self, brackets: str) -> _LarkParser:
        options = self.options
        # A grammar that is no file imports from beside the main program, and any from Lark's own grammars.
        main = getattr(sys.modules.get("__main__"), "__file__", None) if self.source_path == "<string>" else None
        paths = [*options.import_paths, *([os.path.dirname(main)] if main else []),
                 os.path.join(os.path.dirname(lark.__file__), "grammars")]
        postlex: Indenter | None = options.postlex
        indenter = postlex and (postlex.NL_type, postlex.INDENT_type, postlex.DEDENT_type, postlex.tab_len, brackets)
        try:
            return _LarkParser(self.source_grammar, self.source_path, options.start, paths, options.parser == "lalr",
                               options.lexer, options.keep_all_tokens, indenter)
        except _GrammarError as error:
            raise lark.GrammarError(str(error)) from None
