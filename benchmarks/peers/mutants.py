"""Files with one-token mistakes, each of which `luac5.4 -p` or Python's `json` rejects.

Deletions, insertions and replacements take turns. The file and the place are uniform; a new
token is a copy of a random one-line token of the same file.
"""
import functools
import json
import random
from pathlib import Path

from .common import CORPUS, is_lua, tokenize

SETS = [("lua", 1, 500), ("json", 1, 100), ("lua", 5, 100)]  # Language, mistakes in a file, files.
Change = tuple[int, int, bytes]
tokens_of = functools.cache(tokenize)


def is_json(source: bytes) -> bool:
    try:
        json.loads(source)
    except ValueError:
        return False
    return True


def propose(source: bytes, operation: str, rng: random.Random) -> Change | None:
    """Spaces around the new token keep its neighbours from merging."""
    tokens = tokens_of(source)
    if not tokens:
        return None
    place, donor = rng.choice(tokens), rng.choice(tokens)
    new = b"" if operation == "delete" else source[donor.start:donor.end]
    end = place.start if operation == "insert" else place.end
    return None if b"\n" in new else (place.start, end, b" " + new + b" " if new else b" ")


def apply(source: bytes, changes: list[Change]) -> bytes:
    for start, end, text in sorted(changes, reverse=True):
        source = source[:start] + text + source[end:]
    return source


def folder(language: str, mistakes: int) -> Path:
    return CORPUS / f"{language}-mutants-{mistakes}"


def original(mutant: Path) -> Path:
    return CORPUS / f"{mutant.parent.name.partition('-')[0]}-dev" / mutant.name.partition("-")[2]


def write(language: str, mistakes: int, count: int, out: Path) -> None:
    is_valid = is_lua if language == "lua" else is_json
    paths, rng, made = sorted((CORPUS / f"{language}-dev").iterdir()), random.Random(1), 0
    while made < count:
        path = rng.choice(paths)
        source, changes = path.read_bytes(), dict[int, Change]()
        for _ in range(2 * mistakes - 1):
            change = propose(source, ("delete", "insert", "replace")[(made + len(changes)) % 3], rng)
            if change and not is_valid(apply(source, [change])):
                changes[change[0]] = change
            if len(changes) == mistakes:
                (out / f"{made:04}-{path.name}").write_bytes(apply(source, list(changes.values())))
                made += 1
                break
