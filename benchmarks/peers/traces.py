"""Typing traces of about 1,000 edits for a Lua file.

40 statements typed a character at a time (no auto-closing of quotes or brackets), 24 names
retyped, 40 one-line statements deleted, in random order. The text is valid between bursts.
"""
import json
import random
from collections import Counter
from collections.abc import Iterator

from .common import Token, tokenize

STATEMENTS = ['if x then f("a", {1}) end ', "local n = #t + 1 ", "t[k] = v or 0 ", 'print("ok", n) ',
              "for i = 1, n do g(i) end ", "while p do p = p.next end ", "local r = {a = 1} ",
              "local function h() end ", "obj:send(a .. b) "]
NAMES = ["result", "new_name", "buffer", "count", "handler"]
# A name can follow one of these only by starting a new statement.
CLOSERS = set("NAME NUMBER STRING ) ] } ... nil true false end then do else repeat break".split())


def statement_starts(source: bytes, tokens: list[Token]) -> list[int]:
    """Indexes of tokens that start a line and certainly start a statement."""
    return [i for i, (before, t) in enumerate(zip(tokens, tokens[1:]), 1)
            if b"\n" in source[before.end:t.start]
            and (t.kind in ("local", "if", "for", "while", "repeat", "return")
                 or t.kind in ("NAME", "function") and before.kind in CLOSERS)]


def deletable_lines(source: bytes, tokens: list[Token], starts: list[int]) -> Iterator[tuple[int, int]]:
    """Byte ranges of lines that hold whole statements, none of them about blocks."""
    for i, j in zip(starts, starts[1:]):
        kinds = Counter(t.kind for t in tokens[i:j])
        start, end = (source.rfind(b"\n", 0, tokens[k].start) + 1 for k in (i, j))
        if (source.count(b"\n", start, end) == 1
                and not source[start:tokens[i].start].strip() and not source[end:tokens[j].start].strip()
                and kinds["("] == kinds[")"] and kinds["{"] == kinds["}"]
                and not kinds.keys() & {"do", "then", "else", "end", "function", "repeat", "until", "::"}):
            yield start, end


def edit(offset: int, delete: int, insert: str) -> str:
    return json.dumps({"offset": offset, "delete": delete, "insert": insert}) + "\n"


def typing(source: bytes, seed: int) -> Iterator[str]:
    rng = random.Random(seed)
    tokens = tokenize(source)
    starts = statement_starts(source, tokens)
    names = [(t.start, t.end) for before, t in zip(tokens, tokens[1:])
             if t.kind == "NAME" and before.kind not in ("goto", "::", "<")]
    bursts: list[tuple[int, int, str]] = []  # Disjoint ranges of the original, and what is typed there.
    for count, sites, texts in ((40, [(tokens[i].start, tokens[i].start) for i in starts], STATEMENTS),
                                (24, names, NAMES),
                                (40, list(deletable_lines(source, tokens, starts)), [""])):
        rng.shuffle(sites)
        goal = len(bursts) + count
        while sites and len(bursts) < goal:
            start, end = sites.pop()
            if all(end < s or e < start for s, e, _ in bursts):
                bursts.append((start, end, rng.choice(texts)))
    rng.shuffle(bursts)
    for n, (start, end, text) in enumerate(bursts):
        offset = start + sum(len(t) - (e - s) for s, e, t in bursts[:n] if s < start)
        for i, char in enumerate(text or [""]):
            yield edit(offset + i, 0 if i else end - start, char)


def typing_in_array(source: bytes, seed: int) -> Iterator[str]:
    """Types two elements into a flat JSON array, from back to front so that offsets hold."""
    for place in sorted(random.Random(seed).sample(range(len(source) - 100), 2), reverse=True):
        for offset, char in enumerate('"new", ', source.index(b",", place) + 1):
            yield edit(offset, 0, char)
