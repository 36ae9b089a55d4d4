"""The measurements. Each part yields rows of the table, with the goal where there is one."""
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import geometric_mean, mean, median
from typing import NamedTuple

import drivers
from drivers import PROGRAMS, best, figures, ours, peak_bytes, peer, process_seconds, workloads
from peers import mutants
from peers.common import CORPUS, PEERS, ROOT, WORK, tokenize

FILES = {"Lua 100 kB": "lua-100k.lua", "Lua 1 MB": "lua-1m.lua", "Lua 8 MB": "lua-dev.lua",
         "JSON 130 kB": "json-small.json", "JSON 1.5 MB": "json-dev.json"}
PEER_NAMES = {"bison": "bison + flex", "re2c": "bison + re2c", "ts": "tree-sitter"}
# For the chart: nanoseconds a token, by file and parser.
speeds: dict[str, dict[str, float]] = {}


class Row(NamedTuple):
    measure: str
    value: float
    detail: str = ""
    at_most: float | None = None
    at_least: float | None = None


def duration(seconds: float) -> str:
    scale, unit = (1e6, "µs") if seconds < 0.9995e-3 else (1e3, "ms") if seconds < 0.9995 else (1, "s")
    return f"{seconds * scale:.3g} {unit}"


def ratio(measure: str, top: float, bottom: float, at_most: float | None = None, at_least: float | None = None) -> Row:
    return Row(measure, top / bottom, f"{duration(top)} ÷ {duration(bottom)}", at_most, at_least)


def parse() -> Iterator[Row]:
    ratios: dict[str, dict[str, list[float]]] = {name: {"lua": [], "json": []} for name in PEER_NAMES}
    for label, name in FILES.items():
        file = CORPUS / name
        rounds = [(ours(file, "--repeat", 4), peer("bison", file, repeats=3), peer("re2c", file, repeats=3))
                  for _ in range(4)]
        us, flex, re2c = (best(list(runs)) for runs in zip(*rounds))
        peers = {"bison": flex, "re2c": re2c, "ts": peer("ts", file, repeats=2)}
        times = {"Aubade": us["seconds"], **{PEER_NAMES[key]: one["seconds"] for key, one in peers.items()}}
        speeds[label] = {key: 1e9 * seconds / flex["tokens"] for key, seconds in times.items()}
        for key, one in peers.items():
            ratios[key][drivers.language(file)].append(us["seconds"] / one["seconds"])
        yield ratio(f"{label}, warm: Aubade ÷ bison + flex", us["seconds"], flex["seconds"], at_most=1.25)
        yield ratio(f"{label}, first: Aubade ÷ bison + flex", us["first_seconds"], flex["first_seconds"], at_most=1.5)
    means = {key: geometric_mean(map(geometric_mean, values.values())) for key, values in ratios.items()}
    yield Row("Mean, warm: Aubade ÷ bison + flex", means["bison"], at_most=1)
    yield Row("Mean, warm: Aubade ÷ bison + re2c", means["re2c"])
    yield Row("Mean, warm: tree-sitter ÷ Aubade", 1 / means["ts"], at_least=10)


def memory() -> Iterator[Row]:
    for label in "Lua 8 MB", "JSON 1.5 MB":
        file = CORPUS / FILES[label]
        tokens = peer("bison", file)["tokens"]
        cost = {name: (growth(name, file) - file.stat().st_size) / tokens for name in ("aubade", "bison", "ts")}
        yield Row(f"{label}: peak bytes a token", cost["aubade"],
                  f"bison {cost['bison']:.0f}, tree-sitter {cost['ts']:.0f}", at_most=80)


def growth(name: str, file: Path) -> int:
    return peak_bytes(name, file) - peak_bytes(name, CORPUS / f"empty{file.suffix}")


def general() -> Iterator[Row]:
    file = CORPUS / "json-small.json"
    us = ours(file, "--repeat", 20)["seconds"]
    for name in "LALR", "Earley":
        lark = figures(sys.executable, PEERS / "lark_json.py", name.lower(), ROOT / "grammars/json.lark", file)
        yield ratio(f"JSON 130 kB: Lark's {name} ÷ Aubade", lark["seconds"], us)
    times = workloads("^ambiguous")
    for tokens, goal in (40, None), (400, 5):
        marpa = figures("perl", PEERS / "marpa_expression.pl", "1" + "+1" * (tokens // 2))
        yield ratio(f"Ambiguous sum, {tokens} tokens: Marpa::R2 ÷ Aubade", marpa["seconds"],
                    times[f"ambiguous/{tokens}"]["real_time"] / 1e9, at_least=goal)


def load() -> Iterator[Row]:
    bison = process_seconds("bison", "-o", WORK / "timed.c", PEERS / "lua.y")
    for name, line in ("Lua", "print(1)"), ("SQL", "select 1"):
        us = process_seconds(PROGRAMS / "aubade", "parse", name.lower(), "--text", line)
        yield ratio(f"Load {name} and parse a line ÷ `bison lua.y`", us, bison, at_most=1)


def queries() -> Iterator[Row]:
    times = {name: one["real_time"] / 1e9 for name, one in workloads("_(query|completion)/(50|[124]00)$").items()}
    for tokens in 50, 100, 200, 400:
        yield Row(f"MotiveQuery, {tokens} tokens: µs", times[f"motive_query/{tokens}"] * 1e6)
    for label, name in ("MotiveQuery", "motive"), ("SQL", "sql"):
        yield ratio(f"{label}, 400 tokens: completing ÷ parsing", times[f"{name}_completion/400"],
                    times[f"{name}_query/400"], at_most=2)


def threads() -> Iterator[Row]:
    def rate(count: int) -> float:
        name = f"new_parser/33/real_time/threads:{count}"
        return workloads(name, 0.15)[name]["items_per_second"]

    one, two = rate(1), rate(2)
    with ThreadPoolExecutor() as pool:
        processes = sum(pool.map(rate, [1, 1]))
    yield Row("Short SQL query with a new `Parser`: µs", 1e6 / one)
    yield Row("Work of two threads ÷ one", two / one, f"two processes {processes / one:.2f}", at_least=1.8)


def scaling() -> Iterator[Row]:
    for label in "Lua 100 kB", "JSON 130 kB":
        file = CORPUS / FILES[label]
        large = file.with_stem(file.stem + "-x10")
        yield ratio(f"{label} × 10: time", ours(large, "--repeat", 20)["seconds"],
                    ours(file, "--repeat", 100)["seconds"], at_most=12)
        yield Row(f"{label} × 10: peak memory", growth("aubade", large) / growth("aubade", file), at_most=12)
    for name, size in {"motive_query": 400, "sql_query": 400, "new_parser": 33, "right_recursion": 10_000,
                       "recovery": 1000, "motive_completion": 400, "sql_completion": 400, "edits": 1000}.items():
        runs = workloads(f"^{name}/{size}0?(/real_time/threads:1)?$")
        small, big = (runs[key] for key in sorted(runs, key=len))
        yield ratio(f"`{name}` × 10: time", big["real_time"] / 1e9, small["real_time"] / 1e9, at_most=12)
        if "chart_bytes" in small:
            yield Row(f"`{name}` × 10: chart size", big["chart_bytes"] / small["chart_bytes"], at_most=12)


def kinds(source: bytes) -> list[str]:
    return [token.kind for token in tokenize(source)]


def repairs() -> Iterator[Row]:
    for language, mistakes, count in mutants.SETS:
        files = sorted(mutants.folder(language, mistakes).iterdir())
        results = drivers.parse(files, show="repaired")
        label = f"{count} {'Lua' if language == 'lua' else 'JSON'} files, {mistakes} wrong"
        has_goals = (language, mistakes) == ("lua", 1)
        marks = [peer("ts", file, "--errors") for file in files]
        theirs = 100 * mean(one["error_nodes"] + one["missing_nodes"] == mistakes for one in marks)
        yield Row(f"{label}: % with as many diagnostics",
                  100 * mean(len(result["diagnostics"]) == mistakes for result in results),
                  f"tree-sitter {theirs:.1f}", at_least=97 if has_goals else None)
        repaired = [WORK / "repaired" / file.name for file in files]
        repaired[0].parent.mkdir(exist_ok=True)
        for path, result in zip(repaired, results):
            path.write_bytes(result["repaired"].encode())
        restored = [kinds(path.read_bytes()) == kinds(mutants.original(file).read_bytes())
                    for path, file in zip(repaired, files)]
        yield Row(f"{label}: % with token kinds restored", 100 * mean(restored), at_least=72 if has_goals else None)
        yield Row(f"{label}: % that parse once repaired",
                  100 * mean(result["ok"] for result in drivers.parse(repaired)), at_least=100)


def recovery() -> Iterator[Row]:
    files = sorted(mutants.folder("lua", 1).iterdir())
    broken, clean = ([result["stats"]["seconds"] for result in drivers.parse(paths, "--repeat", 3)]
                     for paths in (files, [mutants.original(file) for file in files]))
    yield Row("One mistake ÷ clean file, warm: median", median(a / b for a, b in zip(broken, clean)), at_most=2)

    def first(file: Path) -> float:
        return min(ours(file, valid=False)["first_seconds"] for _ in range(3))
    yield Row("One mistake ÷ clean file, first: median",
              median(first(file) / first(mutants.original(file)) for file in files[:21]), at_most=2)


def edits() -> Iterator[Row]:
    medians = {}
    for label, name, count in [("Lua 100 kB", "lua-100k.lua", None), ("Lua 1 MB", "lua-1m.lua", None),
                               ("Lua 8 MB", "lua-dev.lua", 200), ("Flat JSON 8 MB", "json-flat.json", 7)]:
        file, trace = CORPUS / name, CORPUS / f"{name}.edits"
        us = ours(file, "--edits", trace)
        medians[label] = us["edit_median_us"] / 1e6
        if count:  # The whole trace would keep tree-sitter busy for too long.
            lines, trace = trace.read_text().splitlines(keepends=True), WORK / "start.edits"
            trace.write_text("".join(lines[:count]))
            us, label = ours(file, "--edits", trace, valid=False), f"{label}, first {count} edits"
        theirs = peer("ts", file, "--edits", trace)
        for key, goal in ("median", 0.5), ("p99", 0.1):
            row = ratio(f"{label}, edit {key}: Aubade ÷ tree-sitter", us[f"edit_{key}_us"] / 1e6,
                        theirs[f"{key}_us"] / 1e6)
            yield row._replace(at_most=goal) if name == "lua-1m.lua" else row
    yield ratio("Edit median: Lua 8 MB ÷ 100 kB", medians["Lua 8 MB"], medians["Lua 100 kB"], at_most=4)
    yield Row("Flat JSON 8 MB, edit median: µs", medians["Flat JSON 8 MB"] * 1e6)


def mixfix() -> Iterator[Row]:
    times = {name: one["real_time"] / 1e9 for name, one in workloads("^mixfix/").items()}
    for label, size in ("22 tokens", "20/1"), ("100,000 tokens", "100000/1"), ("100,000, no lists", "100000/0"):
        for scenario, batch, splice in [("concatenation", "parse_whole", "append"),
                                        ("insertion", "parse_whole", "insert"),
                                        ("deletion", "parse_rest", "drop_front")]:
            yield ratio(f"Mixfix, {label}, {scenario}: batch ÷ tear and merge", times[f"mixfix/{batch}/{size}"],
                        times[f"mixfix/{splice}/{size}"])


def spatial() -> Iterator[Row]:
    times = {name: one["real_time"] / 1e9 for name, one in workloads("^spatial/").items()}
    yield ratio("Spatial, 20 symbols: adding the last ÷ a fresh parse", times["spatial/last"], times["spatial/fresh"],
                at_most=0.5)


def server() -> Iterator[Row]:
    slowest = max(one["real_time"] for one in workloads("^served/").values())
    yield Row("Server, 100,000 names, slowest completion: ms", slowest / 1e6, at_most=2)


PARTS = {part.__name__: part for part in (parse, memory, general, load, queries, threads, scaling, repairs, recovery,
                                          edits, mixfix, spatial, server)}
