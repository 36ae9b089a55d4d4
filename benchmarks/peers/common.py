"""Shared by the scripts: the work folder, the syntax oracle and a small Lua tokenizer."""
import os
import re
import subprocess
from pathlib import Path
from typing import NamedTuple

PEERS = Path(__file__).resolve().parent
ROOT = PEERS.parent.parent
WORK = Path(os.environ.get("PEER_WORK") or ROOT / "build/peers").resolve()
BIN, CORPUS = WORK / "bin", WORK / "corpus"

KEYWORDS = set("and break do else elseif end false for function goto if in local nil not or "
               "repeat return then true until while".split())
LEXEME = re.compile(rb"""
    (?P<skip>   \A\#[^\n]* | \s+ | --\[(?P<c>=*)\[.*?\](?P=c)\] | --[^\r\n]* )
  | (?P<STRING> \[(?P<s>=*)\[.*?\](?P=s)\] | "(?:[^"\\]|\\.)*" | '(?:[^'\\]|\\.)*' )
  | (?P<NAME>   [A-Za-z_]\w* )
  | (?P<NUMBER> 0[xX](?:[pP][-+]|[\w.])* | \.?\d(?:[eE][-+]|[\w.])* )
  | (?P<op>     \.\.\.? | :: | << | >> | // | [<>=~]= | . )
""", re.X | re.S)


class Token(NamedTuple):
    kind: str
    start: int
    end: int


def tokenize(source: bytes) -> list[Token]:
    """The tokens of valid Lua or JSON. A kind is NAME, NUMBER, STRING or the token's own text."""
    tokens = []
    for m in LEXEME.finditer(source):
        kind = m.lastgroup or "op"
        if kind == "op" or kind == "NAME" and m[0].decode("latin-1") in KEYWORDS:
            kind = m[0].decode("latin-1")
        if kind != "skip":
            tokens.append(Token(kind, m.start(), m.end()))
    return tokens


def is_lua(source: bytes) -> bool:
    return not subprocess.run(["luac5.4", "-p", "-"], input=source, capture_output=True).returncode
