"""The exception that Lark would raise at a syntax error."""
import copy
from typing import NamedTuple

from lark import Token
from lark.exceptions import LarkError, UnexpectedCharacters, UnexpectedEOF, UnexpectedToken
from lark.indenter import DedentError, Indenter

from ._lark_options import Options


class Failure(NamedTuple):
    # The index, the line and the column.
    place: tuple[int, int, int]
    expected: list[int]
    # None at the end of the text, and where no terminal matches.
    token: Token | None
    previous: Token | None
    # The line breaks, indents and dedents that the parser has taken.
    layout: list[Token]


def _refused_layout(indenter: Indenter, taken: list[Token]) -> Token | None:
    """An indent or a dedent that the parser could not take. Raises `DedentError` if a line fits no level."""
    replay = copy.copy(indenter)
    replay.paren_level, replay.indent_level = 0, [0]
    made = [token for each in taken if "\n" in each for token in replay.handle_NL(each)]
    return made[-1] if len(made) > sum(1 for each in taken if "\n" in each or not each) else None


def exception_for(failure: Failure, text: str, options: Options, terminals: tuple[str, ...]) -> LarkError:
    index, line, column = failure.place
    expected = {terminals[terminal] for terminal in failure.expected}
    # `match_examples` takes errors in equal states for the same mistake.
    state = frozenset(expected)
    token = failure.token
    if options.postlex is not None:
        try:
            if (layout := _refused_layout(options.postlex, failure.layout)) is not None:
                return UnexpectedToken(layout, expected, state=state)
        except DedentError as error:
            return error

    if index == len(text) and options.parser == "earley":
        return UnexpectedEOF(sorted(expected), state=state)
    if index == len(text):
        token = Token.new_borrow_pos("$END", "", failure.previous or Token("", "", 0, 1, 1))
    if token is None or options.lexer == "dynamic":
        history = None if failure.previous is None else [failure.previous]
        return UnexpectedCharacters(text, index, line, column, allowed=expected, state=state, token_history=history)
    return UnexpectedToken(token, expected, state=state)
