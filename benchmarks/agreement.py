"""Compares lua.lark with `luac5.4 -p`, and sql.lark with SQLite. Run it through scripts/agreement.

A quarter of the texts are sentences of the grammar, which show where it takes too much. The others
are sentences with up to three random changes, which also show where it takes too little.
"""
import argparse
import itertools
import json
import random
import re
import sqlite3
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

GRAMMARS = Path(__file__).resolve().parent.parent / "grammars"
BATCH = 1000
SIZES = (6, 12, 24, 48)  # The most tokens in a sentence.
# Roughly a token of either language, with the space before it.
PIECE = re.compile(r"""\s*(?:'[^']*'|"[^"]*"|\w+|[<>=~!|.:/]+|\S)""")
CHARACTERS = "'\"`\\[]()=-+*/.:;,#$@?!_019abefpuxzEX{} \t\r\n\f\véıſK\u00a0\ufeff"

# Whether the tool finds the syntax right; or else the complaint that kept it from saying.
Verdict = bool | str

LUA_WORDS = """
    and break do else elseif end false for function goto if in local nil not or repeat return then true until while
    + - * / // % ^ # & ~ | << >> == ~= <= >= < > = ( ) { } [ ] :: ; : , . .. ... != <const> <close> ::a:: () (a) {}
    a b End 1 1. .5 0x 0xe 1e 1e+1 0x1p-1 "s" 's' [[s]] [=[ ]=] [[ ]] -- --[[ --[=[ --[[c]] \\z \\x4 \\256 \\u{7f}
""".split()
LUA_OTHER_COMPLAINTS = (
    "break outside loop", "no visible label", "already defined", "jumps into the scope", "outside a vararg function",
    "unknown attribute", "attempt to assign to const", "multiple to-be-closed", "too many", "overflow")

SQL_WORDS = """
    abort action add all alter and as asc between by case cast check collate cross current current_date current_time
    default desc distinct do else end escape except exclude exists fail filter first following from full glob group
    groups having if ignore in index indexed inner intersect into is isnull join key last left like limit match
    materialized natural no not nothing notnull null nulls offset on or order others outer over partition preceding
    raise range recursive regexp replace right rollback row rows select set table then ties to true unbounded union
    using values when where window with
    + - * / % & | ~ << >> < <= > >= = == != <> || -> ->> ( ) , . ; ! () (a) (*) -- /* */ /*c*/
    a b t x ın ſelect liKe 1 1. .5 0x 0x1f 1e 1e+1 's' "s" `s` [s] x'' x'0' x'ab' x'zz' ? ?1 :a @a $a #a $a::b $a(b)
""".split()
SQL_SYNTAX_ERRORS = (
    "syntax error", "unrecognized token", "incomplete input",
    # Where SQLite's grammar is lax for the sake of a better message.
    "unknown join type", "a JOIN clause is required", "clause should come after")
SQL_BLANK = re.compile(r"([ \t\r\n\f]\v*|\ufeff|--[^\n]*+|/\*(?>.*?\*/|.+))*", re.DOTALL)


def ask_lua(text: str) -> Verdict:
    done = subprocess.run(["luac5.4", "-p", "-"], input=text.encode(), capture_output=True, check=False)
    message = done.stderr.decode(errors="replace").partition(" near ")[0]
    return next((complaint for complaint in LUA_OTHER_COMPLAINTS if complaint in message), done.returncode == 0)


def prepare_select(text: str) -> Verdict:
    """SQLite asks for leave to select once it has parsed the statement. Refusing ends its work there."""
    actions: list[int] = []

    def refuse(action: int, *_: str | None) -> int:
        actions.append(action)
        return sqlite3.SQLITE_DENY

    message = ""
    with closing(sqlite3.connect(":memory:")) as database:
        database.set_authorizer(refuse)
        try:
            database.execute("EXPLAIN/**/" + text)
        except sqlite3.Error as error:
            message = str(error)
    if any(complaint in message for complaint in SQL_SYNTAX_ERRORS):
        return False
    if actions == [sqlite3.SQLITE_SELECT]:
        return True
    if actions or not message:
        return "not a SELECT"
    return re.sub(r"\d+", "N", re.split(r":|(?<=on function) ", message)[0])


def ask_sqlite(text: str) -> Verdict:
    """A text is one statement: only blanks may follow the semicolon at which SQLite stops reading."""
    verdict = prepare_select(text)
    if verdict is True:
        for semicolon in re.finditer(";", text):
            if prepare_select(text[:semicolon.end()] + "\n*/!") is True:
                return SQL_BLANK.fullmatch(text, semicolon.end()) is not None
    return verdict


def with_known_attributes(sentence: str) -> str:
    """Lua gives up at any other, and a random name is never one."""
    return re.sub(r"\blocal \w+( < \w+ >)?(, \w+( < \w+ >)?)*",
                  lambda names: re.sub(r"< \w+ >", "<const>", names[0]), sentence)


def with_small_parameters(sentence: str) -> str:
    """SQLite gives up at `?0`, and at large numbers."""
    return re.sub(r"\?[0-9]+", "?1", sentence)


@dataclass(frozen=True)
class Language:
    name: str
    ask: Callable[[str], Verdict]
    words: list[str]
    goal: float  # The least share of texts on which to agree.
    prepare: Callable[[str], str]

    @property
    def grammar(self) -> Path:
        return GRAMMARS / f"{self.name}.lark"


LANGUAGES = {"lua": Language("lua", ask_lua, LUA_WORDS, 1, with_known_attributes),
             "sql": Language("sql", ask_sqlite, SQL_WORDS, 0.999, with_small_parameters)}


def mutate(text: str, donor: str, words: list[str], rng: random.Random) -> str:
    """Deletes, inserts or replaces a character or a token, or moves, joins or borrows tokens."""
    if rng.random() < 0.25:
        at, (removed, added) = rng.randint(0, len(text)), rng.choice([(1, 0), (0, 1), (1, 1)])
        return text[:at] + added * rng.choice(CHARACTERS) + text[at + removed:]
    pieces: list[str] = PIECE.findall(text) or [""]
    at, word = rng.randrange(len(pieces)), f" {rng.choice(words)} "
    match rng.choice(["delete", "insert", "replace", "rename", "repeat", "swap", "join", "borrow"]):
        case "delete":
            del pieces[at]
        case "insert":
            pieces.insert(rng.randint(0, len(pieces)), word)
        case "replace":
            pieces[at] = word
        case "rename":
            names = [i for i, piece in enumerate(pieces) if piece.strip() not in words and len(piece.strip()) > 1]
            pieces[rng.choice(names or [at])] = word
        case "repeat":
            pieces.insert(at, " " + pieces[at] + " ")
        case "swap":
            pieces[at:at + 2] = [f" {piece} " for piece in reversed(pieces[at:at + 2])]
        case "join":
            pieces[at] = pieces[at].lstrip()
        case "borrow":
            others = PIECE.findall(donor) or [""]
            start = rng.randrange(len(others))
            pieces[at:at + rng.randint(0, 3)] = [" ", *others[start:start + rng.randint(1, 8)], " "]
    return "".join(pieces)


def texts(aubade: str, language: Language, seed: int) -> Iterator[str]:
    """Distinct texts, without end."""
    rng, seen = random.Random(seed), set[str]()
    for size in itertools.cycle(SIZES):
        lines = subprocess.check_output(
            [aubade, "generate", str(language.grammar), "--format", "json", "--count", str(BATCH),
             "--size", str(size), "--seed", str(rng.randrange(2**31))]).splitlines()
        sentences = [language.prepare(json.loads(line)) for line in lines]
        for text in sentences:
            for _ in range(rng.choice([0, 0, 1, 1, 1, 1, 2, 3])):
                text = mutate(text, rng.choice(sentences), language.words, rng)
            if text not in seen:
                seen.add(text)
                yield text


def accepted(aubade: str, grammar: Path, inputs: list[str]) -> Iterator[bool]:
    with tempfile.TemporaryDirectory() as folder:
        for start in range(0, len(inputs), BATCH):
            files = []
            for number, text in enumerate(inputs[start:start + BATCH]):
                files.append(Path(folder, str(number)))
                files[-1].write_bytes(text.encode())
            done = subprocess.run(
                [aubade, "parse", str(grammar), *files, "--format", "json", "--recovery", "none", "--show", "none"],
                capture_output=True, check=False)
            reports = done.stdout.splitlines()
            if len(reports) != len(files):
                sys.exit(f"{aubade} reported on {len(reports)} of {len(files)} texts:\n{done.stderr.decode()}")
            yield from (json.loads(report)["ok"] for report in reports)


def compare(aubade: str, language: Language, count: int, seed: int) -> bool:
    """Prints the differences and the figures, and says whether the goal is met."""
    verdicts, set_aside = dict[str, bool](), Counter[str]()
    source = texts(aubade, language, seed)
    while len(verdicts) < count:
        text = next(source)
        verdict = language.ask(text)
        if isinstance(verdict, str):
            set_aside[verdict] += 1
        else:
            verdicts[text] = verdict

    agreed = 0
    for (text, valid), ok in zip(verdicts.items(), accepted(aubade, language.grammar, list(verdicts))):
        if ok == valid:
            agreed += 1
        else:
            print(f"{language.name}: wrongly {'accepted' if ok else 'rejected'}: {text!r}")
    print(f"{language.name}: agrees on {agreed} of {count} texts ({agreed / count:.3%}),",
          f"of which {sum(verdicts.values())} are valid; {set_aside.total()} more were set aside")
    for complaint, times in set_aside.most_common():
        print(f"{times:8} {complaint}")
    return agreed / count >= language.goal


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/agreement", description=__doc__)
    parser.add_argument("languages", nargs="*", metavar="LANGUAGE", help="lua or sql (default: both)")
    parser.add_argument("--aubade", required=True, help=argparse.SUPPRESS)
    parser.add_argument("--count", type=int, default=20_000, help="texts to compare (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=1, help="which texts (default: %(default)s)")
    options = parser.parse_args()
    if options.count < 1:
        parser.error("--count must be at least 1")
    if not set(options.languages) <= set(LANGUAGES):
        parser.error("a language is lua or sql")
    met = [compare(options.aubade, LANGUAGES[name], options.count, options.seed)
           for name in options.languages or LANGUAGES]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
