"""Code as coloured HTML, by Pygments, which has to be taught the .lark notation."""
import html

import pygments
from pygments.formatters import HtmlFormatter
from pygments.lexer import RegexLexer
from pygments.lexers import find_lexer_class_for_filename, get_lexer_by_name
from pygments.token import Comment, Keyword, Name, String, Text
from pygments.util import ClassNotFound


class LarkLexer(RegexLexer):  # type: ignore[misc]
    tokens = {"root": [
        (r"(//|#).*", Comment.Single),
        (r'"(\\.|[^"\\\n])*"i?', String),
        (r"/(\\.|[^/\\\n])+/[a-z]*", String.Regex),
        (r"%\w+", Keyword),
        (r"^[?!]*\w+(?=[\w.{}, -]*:)", Name.Function),
        (r"\w+|\s|.", Text),
    ]}


def language_of(path: str) -> str:
    lexer = find_lexer_class_for_filename(path)
    return str(lexer.aliases[0]) if lexer else path.rpartition(".")[2]


def highlight(code: str, language: str, _attributes: str = "") -> str:
    try:
        lexer = LarkLexer(stripnl=False) if language == "lark" else get_lexer_by_name(language, stripnl=False)
    except ClassNotFound:
        return html.escape(code)
    return str(pygments.highlight(code, lexer, HtmlFormatter(nowrap=True)))
