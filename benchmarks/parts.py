"""The measurements. Each part fills the tables that docs/performance.md marks with its name."""
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import geometric_mean, mean, median

import drivers
from drivers import PROGRAMS, best, figures, ours, peak_bytes, peer, process_seconds, workload_seconds, workloads
from peers import mutants
from peers.common import CORPUS, PEERS, ROOT, WORK, tokenize
from tables import Findings, Row, Table, duration, number

FILES = {"Lua 100 kB": "lua-100k.lua", "Lua 1 MB": "lua-1m.lua", "Lua 8 MB": "lua-dev.lua",
         "JSON 130 kB": "json-small.json", "JSON 1.5 MB": "json-dev.json"}
PARSERS = ["Aubade", "bison + flex", "bison + re2c", "tree-sitter"]
# For the chart: warm nanoseconds a token, by file and parser.
speeds: dict[str, dict[str, float]] = {}


def parse() -> Findings:
    firsts: list[Row] = []
    for label, name in FILES.items():
        file = CORPUS / name
        repeats = 20 if file.stat().st_size < 2_000_000 else 3
        rounds = [(ours(file, "--repeat", repeats + 1), peer("bison", file, repeats=repeats),
                   peer("re2c", file, repeats=repeats)) for _ in range(4)]
        results = [*(best(list(runs)) for runs in zip(*rounds)), peer("ts", file, repeats=2)]
        speeds[label] = {parser: 1e9 * one["seconds"] / results[1]["tokens"] for parser, one in zip(PARSERS, results)}
        firsts.append([label, *(duration(one["first_seconds"]) for one in results[:3])])
    flex, re2c, tree_sitter = (
        geometric_mean(geometric_mean(one["Aubade"] / one[parser] for label, one in speeds.items() if language in label)
                       for language in ("Lua", "JSON")) for parser in PARSERS[1:])
    return Findings([Table(["Warm, ns a token", *PARSERS], [[label, *one.values()] for label, one in speeds.items()]),
                     Table(["First parse", *PARSERS[:3]], firsts)],
                    f"On Lua and JSON, a warm parse from text to tree takes {flex:.2f} times as long as with bison and "
                    f"flex,\n{re2c:.2f} times as long as with bison and re2c, and is {1 / tree_sitter:.0f} times as "
                    "fast as tree-sitter.")


def growth(name: str, file: Path) -> int:
    return peak_bytes(name, file) - peak_bytes(name, CORPUS / f"empty{file.suffix}")


def memory() -> Findings:
    def row(label: str) -> Row:
        file = CORPUS / FILES[label]
        tokens = peer("bison", file)["tokens"]
        return [label, *((growth(name, file) - file.stat().st_size) / tokens for name in ("aubade", "bison", "ts"))]
    return Findings([Table(["Peak bytes a token", "Aubade", "bison", "tree-sitter"],
                           [row("Lua 8 MB"), row("JSON 1.5 MB")])])


def general() -> Findings:
    file = CORPUS / "json-small.json"
    us = ours(file, "--repeat", 20)["seconds"]
    rows: list[Row] = []
    for name in "LALR", "Earley":
        lark = figures(sys.executable, PEERS / "lark_json.py", name.lower(), ROOT / "grammars/json.lark", file)
        rows.append([f"Lark's {name}, JSON 130 kB", duration(lark["seconds"]), lark["seconds"] / us])
    times = workload_seconds("^ambiguous")
    for tokens in 40, 400:
        marpa = figures("perl", PEERS / "marpa_expression.pl", "1" + "+1" * (tokens // 2))
        rows.append([f"Marpa::R2, an ambiguous sum of {tokens} tokens", duration(marpa["seconds"]),
                     marpa["seconds"] / times[f"ambiguous/{tokens}"]])
    return Findings([Table(["Parser and text", "Time", "× Aubade"], rows)])


def load() -> Findings:
    rows = [[f"Load {name} and parse a line",
             duration(process_seconds(PROGRAMS / "aubade", "parse", name.lower(), "--text", line))]
            for name, line in (("Lua", "print(1)"), ("SQL", "select 1"))]
    rows.append(["`bison lua.y`", duration(process_seconds("bison", "-o", WORK / "timed.c", PEERS / "lua.y"))])
    return Findings([Table(["A whole process", "Time"], rows)])


def queries() -> Findings:
    times = workload_seconds("_(query|completion)/(50|[124]00)$")
    rows = [[f"MotiveQuery, {tokens} tokens", duration(times[f"motive_query/{tokens}"]), ""]
            for tokens in (50, 100, 200)]
    rows += [[f"{label}, 400 tokens", duration(times[f"{name}_query/400"]), duration(times[f"{name}_completion/400"])]
             for label, name in (("MotiveQuery", "motive"), ("SQL", "sql"))]
    return Findings([Table(["Query", "Parsing", "Completing"], rows)])


def threads() -> Findings:
    def rate(count: int) -> float:
        name = f"new_parser/33/real_time/threads:{count}"
        return workloads(name, 0.15)[name]["items_per_second"]

    rates = {"One thread": rate(1), "Two threads": rate(2)}
    with ThreadPoolExecutor() as pool:
        rates["Two processes"] = sum(pool.map(rate, [1, 1]))
    return Findings([Table(["Short SQL queries, each with a new `Parser`", "A second", "× one thread"],
                           [[label, round(one, -3), one / rates["One thread"]] for label, one in rates.items()])])


def scaling() -> Findings:
    rows: list[Row] = []
    for label in "Lua 100 kB", "JSON 130 kB":
        file = CORPUS / FILES[label]
        large = file.with_stem(file.stem + "-x10")
        rows.append([label, ours(large, "--repeat", 20)["seconds"] / ours(file, "--repeat", 100)["seconds"],
                     growth("aubade", large) / growth("aubade", file), ""])
    for label, name, size in [("MotiveQuery", "motive_query", 400), ("SQL", "sql_query", 400),
                              ("SQL with a new `Parser`", "new_parser", 33),
                              ("Right recursion", "right_recursion", 10_000),
                              ("Lua with a mistake", "recovery", 1000), ("Editing Lua", "edits", 1000),
                              ("Completing MotiveQuery", "motive_completion", 400),
                              ("Completing SQL", "sql_completion", 400)]:
        runs = workloads(f"^{name}/{size}0?(/real_time/threads:1)?$")
        small, big = (runs[key] for key in sorted(runs, key=len))
        rows.append([label, big["real_time"] / small["real_time"], "",
                     big["chart_bytes"] / small["chart_bytes"] if "chart_bytes" in small else ""])
    return Findings([Table(["Ten times the input", "× time", "× peak memory", "× chart size"], rows)])


def kinds(source: bytes) -> list[str]:
    return [token.kind for token in tokenize(source)]


def repairs() -> Findings:
    rows: list[Row] = []
    for language, mistakes, count in mutants.SETS:
        files = sorted(mutants.folder(language, mistakes).iterdir())
        results = drivers.parse(files, show="repaired")
        marks = [peer("ts", file, "--errors") for file in files]
        repaired = [WORK / "repaired" / file.name for file in files]
        repaired[0].parent.mkdir(exist_ok=True)
        for path, result in zip(repaired, results):
            path.write_bytes(result["repaired"].encode())
        shares = [mean(len(result["diagnostics"]) == mistakes for result in results),
                  mean(one["error_nodes"] + one["missing_nodes"] == mistakes for one in marks),
                  mean(kinds(path.read_bytes()) == kinds(mutants.original(file).read_bytes())
                       for path, file in zip(repaired, files)),
                  mean(result["ok"] for result in drivers.parse(repaired))]
        rows.append([f"{count} of {'Lua' if language == 'lua' else 'JSON'}, {mistakes} wrong",
                     *(f"{100 * share:.3g}%" for share in shares)])
    return Findings([Table(["Files", "One diagnostic a mistake", "The same for tree-sitter", "Token kinds restored",
                            "Parse once repaired"], rows)])


def recovery() -> Findings:
    files = sorted(mutants.folder("lua", 1).iterdir())
    broken, clean = ([result["stats"]["seconds"] for result in drivers.parse(paths, "--repeat", 3)]
                     for paths in (files, [mutants.original(file) for file in files]))

    def first(file: Path) -> float:
        return min(ours(file, valid=False)["first_seconds"] for _ in range(3))
    return Findings([Table(["Lua with one mistake", "Warm", "First"],
                           [["Median time, × the clean file", median(a / b for a, b in zip(broken, clean)),
                             median(first(file) / first(mutants.original(file)) for file in files[:21])]])])


def edits() -> Findings:
    rows: list[Row] = []
    for label, name, count in [("Lua 100 kB", "lua-100k.lua", None), ("Lua 1 MB", "lua-1m.lua", None),
                               ("Lua 8 MB", "lua-dev.lua", 200), ("Flat JSON 8 MB", "json-flat.json", 7)]:
        file, trace = CORPUS / name, CORPUS / f"{name}.edits"
        if count:  # The whole trace would keep tree-sitter busy for too long.
            lines, trace = trace.read_text().splitlines(keepends=True), WORK / "start.edits"
            trace.write_text("".join(lines[:count]))
            label = f"{label}, first {count} edits"
        us, theirs = ours(file, "--edits", trace, valid=not count), peer("ts", file, "--edits", trace)
        rows.append([label, *(duration(microseconds / 1e6) for microseconds in (
            us["edit_median_us"], us["edit_p99_us"], theirs["median_us"], theirs["p99_us"]))])
    return Findings([Table(["An edit", "Median", "99th percentile", "tree-sitter, median", "tree-sitter, 99th"], rows)])


def completion() -> Findings:
    (document,) = workloads("^document_completion/").values()
    seconds = document["real_time"] / 1e9
    return Findings([Table(["Completing", "Time", "× an edit there"],
                           [["In a document, 1 MB of Lua", duration(seconds), seconds / document["edit_seconds"]],
                            ["In the server, 100,000 names, at worst",
                             duration(max(workload_seconds("^served/").values())), ""]])])


def mixfix() -> Findings:
    times = workload_seconds("^mixfix/")

    def cell(batch: str, splice: str) -> str:
        return f"{duration(times[splice])} ({number(times[batch] / times[splice])} ×)"
    scenarios = ("parse_whole", "append"), ("parse_whole", "insert"), ("parse_rest", "drop_front")
    sizes = {"22 tokens": "20/1", "100,000 tokens": "100000/1", "100,000, no lists": "100000/0"}
    return Findings([Table(["Tear and merge", "Concatenation", "Insertion", "Deletion"],
                           [[label, *(cell(f"mixfix/{batch}/{size}", f"mixfix/{splice}/{size}")
                                      for batch, splice in scenarios)] for label, size in sizes.items()])])


def spatial() -> Findings:
    times = workload_seconds("^spatial/")
    return Findings([Table(["Formula", "A fresh parse", "Adding the last symbol"],
                           [["20 symbols", duration(times["spatial/fresh"]), duration(times["spatial/last"])]])])
