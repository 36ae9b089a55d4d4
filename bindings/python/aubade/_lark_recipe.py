"""Tells the native builder which objects to make, and what to call for each rule and terminal."""
import re
from collections.abc import Callable
from typing import Any, NamedTuple, cast

import lark
from lark import Token, Tree
from lark.tree import Meta
from lark.visitors import Transformer, Transformer_InPlace

from ._lark_options import Options
from ._native import _LarkParser

Callback = Callable[[Any], Any]

_VERSION = tuple(int(part) for part in re.findall(r"\d+", lark.__version__)[:3])
_SLOTS = tuple(vars(Token)[name] for name in (
    "type", "value", "start_pos", "line", "column", "end_pos", "end_line", "end_column"))


class Recipe(NamedTuple):
    """`LarkRecipe` in src/lark_builder.hpp reads these by position, and says what they mean."""
    tree_type: type
    token_type: type
    meta_type: type
    slots: tuple[object, ...]
    rule_names: tuple[str, ...]
    terminal_names: tuple[str, ...]
    rule_callbacks: tuple[Callback | None, ...]
    terminal_callbacks: tuple[Callback | None, ...]
    has_placeholders: bool
    has_positions: bool
    ends_on_last_line: bool
    widens_indices: bool
    places_last_dedents: bool


def _name(rule: str, alias: str) -> str:
    """A template's trees have the name of the template."""
    return alias or Token("RULE", rule.partition("{")[0])


def _fallback(transformer: Any, name: str) -> Callback | None:
    """`Transformer`'s own makes a tree, which the native builder does sooner."""
    if getattr(type(transformer), "__default__", Transformer.__default__) is Transformer.__default__:
        return None
    return lambda children: transformer.__default__(name, children, None)


def _callback(transformer: Any, name: str) -> Callback | None:
    if not hasattr(transformer, name):
        return _fallback(transformer, name)
    method = getattr(transformer, name)
    wrapper: Any = getattr(method, "visit_wrapper", None)
    if wrapper is not None:
        if "meta" in getattr(wrapper, "__name__", ""):
            raise NotImplementedError(f"{name} takes meta, which a transformer has only after the parse")
        return lambda children: wrapper(method, name, children, None)
    if isinstance(transformer, Transformer_InPlace):
        return lambda children: method(Tree(name, children))
    return cast(Callback, method)


def recipe_for(parser: _LarkParser, options: Options) -> Recipe:
    rules = tuple(_name(rule, alias) for rule, alias in parser.alternatives())
    terminals = tuple(name for name, _ in parser.terminals())
    transformer = options.transformer
    return Recipe(
        Tree, Token, Meta, _SLOTS, rules, terminals,
        rule_callbacks=tuple(None if transformer is None else _callback(transformer, name) for name in rules),
        terminal_callbacks=tuple(getattr(transformer, name, None) for name in terminals),
        has_placeholders=bool(options.maybe_placeholders),
        has_positions=bool(options.propagate_positions),
        ends_on_last_line=options.lexer == "dynamic",
        # Two of Lark's releases changed positions, and the installed one is followed.
        widens_indices=_VERSION >= (1, 1, 6),
        places_last_dedents=_VERSION >= (1, 3))
