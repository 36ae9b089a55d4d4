"""Times many grammars on their own files, against one yardstick: bison and re2c on a token of Lua.

Lark's Python and the shipped grammars are always there. A folder with a manifest, which
docs/performance.md describes, adds others.
"""
import json
import tomllib
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

from drivers import PROGRAMS, peer, run
from peers.common import CORPUS, ROOT
from tables import Findings, Row, Table, number

MANIFEST, MANIFEST_VERSION = "grammars.toml", 1
LARK_PYTHON = Path("/usr/lib/python3/dist-packages/lark/grammars/python.lark")
# Below this size, the peak of a process says little about a text.
LARGE_BYTES = 100_000


class Subject(NamedTuple):
    name: str
    grammar: Path | str
    files: list[Path]
    options: tuple[str, ...] = ()


class Timing(NamedTuple):
    """Sums over the files that parse, and the size of the largest of them."""
    parsed: str
    seconds: float
    tokens: int
    size: int
    largest: int
    peak_bytes: int


def read_manifest(folder: Path) -> list[Subject]:
    path = folder / MANIFEST
    try:
        manifest = tomllib.loads(path.read_text())
        if manifest["version"] != MANIFEST_VERSION:
            raise SystemExit(f"{path}: only version {MANIFEST_VERSION} is known")
        subjects = [Subject(one["name"], folder / one["path"], sorted(folder.glob(one["files"])),
                            tuple(one.get("options", []))) for one in manifest["grammar"]]
    except KeyError as key:
        raise SystemExit(f"{path}: the key {key} is missing")
    except (OSError, ValueError, NotImplementedError) as error:
        raise SystemExit(f"{path}: {error}")
    for subject in subjects:
        if not subject.files:
            raise SystemExit(f"{path}: no file matches for '{subject.name}'")
    return subjects


def python() -> Subject:
    """Every third module at the top of the library, which keeps the run short."""
    files = sorted(Path(tomllib.__file__).parent.parent.glob("*.py"))[::3]
    return Subject("Python, from Lark", LARK_PYTHON, files,
                   ("--start", "file_input", "--indent", "_NEWLINE,_INDENT,_DEDENT"))


def shipped() -> list[Subject]:
    samples = ROOT / "grammars/samples"
    return [Subject(f"`{name}`", name, files) for name, files in {
        "lua": sorted((CORPUS / "lua-dev").iterdir())[::5], "json": sorted((CORPUS / "json-dev").iterdir()),
        "sql": [samples / "managers.sql"], "tasks": [samples / "build.tasks"],
        "expression": [samples / "expression.txt"]}.items()]


def measure(subject: Subject) -> Timing:
    """Files that are rejected, or that reach a limit, are counted but not timed."""
    command = ["/usr/bin/time", "-f", "%M", PROGRAMS / "aubade", "parse", subject.grammar, *subject.options,
               "--recovery", "none", "--show", "none", "--format", "json"]
    size = sum(file.stat().st_size for file in subject.files)
    done = run(*command, "--stats", "--repeat", 3 if size > LARGE_BYTES else 20, *subject.files, statuses=(1, 3))
    results = [one for one in map(json.loads, done.stdout.splitlines()) if one["ok"]]
    sizes = [Path(one["file"]).stat().st_size for one in results]
    idle = run(*command, "--text", "")
    return Timing(f"{len(results):,}" + (f" of {len(subject.files):,}" if len(results) < len(subject.files) else ""),
                  sum(one["stats"]["seconds"] for one in results), sum(one["stats"]["tokens"] for one in results),
                  sum(sizes), max(sizes, default=0),
                  1024 * (int(done.stderr.split()[-1]) - int(idle.stderr.split()[-1])))


def abnf_row(subject: Subject) -> Row:
    timing = measure(subject)
    return [subject.name, timing.parsed, 1e9 * timing.seconds / timing.size if timing.size else "",
            timing.peak_bytes / timing.largest if timing.largest >= LARGE_BYTES else ""]


def yardstick() -> float:
    """Seconds a token."""
    lua = peer("re2c", CORPUS / "lua-1m.lua", repeats=20)
    return lua["seconds"] / lua["tokens"]


def grammars(named: list[Subject]) -> Findings:
    abnf = [one for one in named if Path(one.grammar).suffix == ".abnf"]
    others = [python(), *(one for one in named if one not in abnf)]
    dynamic = [one for one in others if "dynamic" in one.options]
    plain = [one for one in others if one not in dynamic]
    unit = yardstick()
    timings = {one.name: measure(one) for one in others + shipped()}
    unit = min(unit, yardstick())
    costs = {name: one.seconds / one.tokens for name, one in timings.items() if one.tokens}

    def row(subject: Subject, label: str) -> Row:
        cost = costs.get(subject.name)
        return [subject.name + label, timings[subject.name].parsed, 1e9 * cost if cost else "",
                cost / unit if cost else ""]

    multiples = [costs[one.name] / unit for one in plain if one.name in costs]
    mean = geometric_mean(multiples)
    tables = [Table(["Grammar", "Files that parse", "ns a token", "× bison + re2c on Lua"],
                    [*(row(one, "") for one in plain), ["**Mean of those above**", "", 1e9 * mean * unit, mean],
                     *(row(one, ", dynamic lexer") for one in dynamic), *(row(one, ", shipped") for one in shipped())])]
    if abnf:
        tables.append(Table(["ABNF", "Files that parse", "ns a byte", "Peak bytes a byte"], list(map(abnf_row, abnf))))
    which, spread = "Lark's grammar of Python", ""
    if len(multiples) > 1:
        which = f"{len(multiples)} Lark grammars from other projects"
        spread = f" on average, and {number(max(multiples))} times at worst"
    return Findings(tables, f"On {which}, a warm token takes {number(mean)} times as long as bison and\n"
                            f"re2c need for one of Lua{spread} ([figures and method](docs/performance.md)).")
