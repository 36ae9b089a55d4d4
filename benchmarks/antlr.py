"""Runs a folder of ANTLR grammars on their examples, beside ANTLR. Run it through scripts/antlr.

Grammars that need target code, a superClass or a predicate, are counted and left out. Trees are compared
by rule names and token texts, without EOF.
"""
import argparse
import itertools
import json
import re
import resource
import subprocess
import sys
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from antlr_oracle import HOME, JAR, Answer, Case, ask, class_path, find_cases

Json = dict[str, Any]


@dataclass
class Run:
    inputs: list[Json] = field(default_factory=list)  # What the command printed for each file.
    loaded: bool = False
    load_seconds: float = 0  # The processor time that was not spent in parsing.
    complaint: str = ""


def child_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run_aubade(options: argparse.Namespace, grammar: Path, rule: str, files: list[Path], *more: str) -> Run:
    command = [options.aubade, "parse", grammar, "--start", rule, "--recovery", "none", "--format", "json", "--stats",
               *more, *(map(str, files) if files else ["--text", ""])]
    before = child_seconds()
    try:
        done = subprocess.run(command, capture_output=True, timeout=options.timeout)
        out, errors, ending = done.stdout, done.stderr, f"exit status {done.returncode}"
    except subprocess.TimeoutExpired as late:
        out, errors, ending = late.stdout or b"", b"", f"no answer in {options.timeout} s"
    inputs = [json.loads(line) for line in out.split(b"\n")[:-1]]
    parsing = sum(each.get("stats", {}).get("first_seconds", 0) for each in inputs)
    complaint = next((line for line in errors.decode(errors="replace").splitlines() if "error:" in line), ending)
    finished = len(inputs) >= max(len(files), 1)
    return Run(inputs, bool(inputs), child_seconds() - before - parsing if finished else 0, complaint)


def flatten(tree: Json) -> list[str]:
    """The oracle's form of a tree. A rule whose name starts with an underscore gives way to its children."""
    flat: list[str] = []
    pending: list[Json | None] = [tree]
    while pending:
        node = pending.pop()
        if node is None:
            flat.append(")")
        elif "token" in node:
            flat.append("'" + node["text"])
        else:
            if not node["rule"].startswith("_"):
                flat.append("(" + node["rule"])
                pending.append(None)
            pending.extend(reversed(node["children"]))
    return flat


def difference(ours: list[str], theirs: list[str]) -> str:
    """Where two flat trees first differ, or nothing if they are equal. Tokens without text, as EOF, do not count."""
    ours, theirs = ([item for item in tree if item != "'"] for tree in (ours, theirs))
    at = next((i for i, (a, b) in enumerate(itertools.zip_longest(ours, theirs)) if a != b), None)
    if at is None:
        return ""
    rules = []
    for item in ours[:at]:
        if item[0] == "(":
            rules.append(item[1:])
        elif item == ")":
            rules.pop()
    before = [item for item in ours[:at] if item[0] == "'"]
    return (f"in {'/'.join(rules[-3:])} after {show(before[-4:])}: "
            f"ours {show(ours[at:at + 5])}, ANTLR {show(theirs[at:at + 5])}")


def show(items: list[str]) -> str:
    return " ".join(repr(item[1:25]) if item[0] == "'" else item for item in items)


def first_error(result: Json) -> str:
    if not result["diagnostics"]:
        return str(result.get("error"))
    return "{line}:{column}: {message}".format(**result["diagnostics"][0])


def compare_examples(case: Case, answer: Answer, run: Run, counts: Counter[str]) -> dict[str, list[str]]:
    """The misses of a grammar that loads, by kind."""
    misses: dict[str, list[str]] = {"verdict": [], "tree": []}
    for i, (file, theirs) in enumerate(zip(case.examples, answer["examples"])):
        ours = run.inputs[i] if i < len(run.inputs) else {}
        name = file.name + ("" if theirs.get("whole", True) else " (ANTLR stops before its end)")
        if not ours or "error" in ours:
            misses["verdict"].append(f"{name}: {ours.get('error', run.complaint)}")
        elif ours["ok"] != theirs["ok"]:
            why = f"only ANTLR rejects: {theirs['error']!r}" if ours["ok"] else f"only we reject: {first_error(ours)}"
            misses["verdict"].append(f"{name}: {why}")
        elif ours["ok"]:
            counts["trees"] += 1
            if place := difference(flatten(ours["tree"]), theirs["tree"]):
                misses["tree"].append(f"{name}: {place}")
            else:
                counts["equal"] += 1
    return misses


def share(part: int, whole: int) -> str:
    return f"{part} of {whole}" + (f" ({part / whole:.1%})" if whole else "")


def compare(options: argparse.Namespace, cases: list[Case], answers: list[Answer]) -> None:
    counts: Counter[str] = Counter()
    slowest = (0.0, "none")
    for case, answer in zip(cases, answers):
        if "rule" not in answer:
            counts["refused" if "error" in answer else "need code"] += 1
            if "error" in answer:
                print(f"left out {case.name}: ANTLR does not load it: {answer['error']!r:.200}")
            continue
        files = case.examples[:len(answer["examples"])]
        run = run_aubade(options, case.grammar, answer["rule"], files)
        counts.update({"grammars": 1, "load": int(run.loaded), "with examples": int(bool(files)),
                       "late": len(case.examples) - len(files)})
        slowest = max(slowest, (run.load_seconds, case.name))
        misses = compare_examples(case, answer, run, counts) if run.loaded else {"load": [run.complaint]}
        counts["agree"] += run.loaded and bool(files) and not misses["verdict"]
        for kind, lines in misses.items():
            if lines:
                print(f"{kind} {case.name} ({len(lines)}): {lines[0].replace(f'{case.grammar.parent}/', ''):.300}",
                      flush=True)
    print(f"\nLeft out: {counts['need code']} grammars that need target code, {counts['refused']} that ANTLR does not "
          f"load, and {counts['late']} examples that it had no time for\n"
          f"Grammars that load: {share(counts['load'], counts['grammars'])}\n"
          f"Grammars with ANTLR's verdict on every example: {share(counts['agree'], counts['with examples'])}\n"
          f"Equal trees, of examples that both accept: {share(counts['equal'], counts['trees'])}\n"
          f"Slowest load: {slowest[1]}, {slowest[0]:.2f} s of processor time, with start and output")


def time_antlr(case: Case, rule: str, files: list[Path], seconds: float) -> list[int]:
    """Generates and compiles the Java parser. The nanoseconds for the first file, and for all when warm."""
    out = HOME / "generated" / case.name
    out.mkdir(parents=True, exist_ok=True)
    vocabulary = vocabulary_of(case.grammar)
    sources = [f"{vocabulary}.g4", case.grammar.name] if vocabulary else [case.grammar.name]
    classes = ([vocabulary, case.grammar.stem] if vocabulary else
               [case.grammar.stem + "Lexer", case.grammar.stem + "Parser"])
    path = f"{class_path()}:{out}"
    subprocess.run(["java", "-jar", JAR, "-encoding", "UTF-8", "-no-listener", "-o", out, *sources],
                   cwd=case.grammar.parent, check=True)
    subprocess.run(["javac", "-nowarn", "-encoding", "UTF-8", "-cp", path, "-d", out, *out.glob("*.java")], check=True)
    command = ["java", "-cp", path, "AntlrPeer", "time", str(seconds), *classes, rule, *map(str, files)]
    return [int(figure) for figure in subprocess.check_output(command).split()[-2:]]


def vocabulary_of(grammar: Path) -> str:
    found = re.search(r"\btokenVocab\s*=\s*'?(\w+)", grammar.read_text(errors="replace"))
    return found[1] if found else ""


def speed(options: argparse.Namespace, cases: list[Case], answers: list[Answer]) -> None:
    """Both sides lex, parse and build a tree, for the examples that ANTLR accepts to their end."""
    print(f"{'':24}{'':10}{'warm, ns a token':>20}{'first file, ms':>20}\n"
          f"{'grammar':24}{'tokens':>10}{'ANTLR':>10}{'Aubade':>10}{'ANTLR':>10}{'Aubade':>10}{'its load':>10}")
    for case, answer in zip(cases, answers):
        files = [file for file, theirs in zip(case.examples, answer.get("examples", [])) if theirs.get("whole")][::-1]
        if not files:
            print(f"{case.name:24}needs target code, or has no example that ANTLR accepts")
            continue
        run = run_aubade(options, case.grammar, answer["rule"], files, "--show", "none", "--repeat", "20")
        if len(run.inputs) < len(files) or not all(each["ok"] for each in run.inputs):
            print(f"{case.name:24}not every example is accepted: {run.complaint}")
            continue
        load = run_aubade(options, case.grammar, answer["rule"], []).load_seconds
        stats = [each["stats"] for each in run.inputs]
        tokens = max(1, sum(each["tokens"] for each in stats))
        first, warm = time_antlr(case, answer["rule"], files, options.seconds)
        print(f"{case.name:24}{tokens:10}{warm / tokens:10.0f}{sum(s['seconds'] for s in stats) * 1e9 / tokens:10.0f}"
              f"{first / 1e6:10.1f}{stats[0]['first_seconds'] * 1e3:10.2f}{load * 1e3:10.1f}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/antlr", description=__doc__)
    parser.add_argument("folder", type=Path, help="laid out like grammars-v4")
    parser.add_argument("names", nargs="*", metavar="name", help="only the grammars in this subfolder, as sql/sqlite")
    parser.add_argument("--aubade", required=True, help=argparse.SUPPRESS)
    parser.add_argument("--examples", type=int, metavar="N", help="the most examples of a grammar")
    parser.add_argument("--largest", type=int, metavar="BYTES", help="the largest example")
    parser.add_argument("--seconds", type=float, default=60.0, help="ANTLR's time for a grammar's examples")
    parser.add_argument("--timeout", type=float, default=60.0, help="Aubade's time for a grammar and its examples")
    parser.add_argument("--speed", action="store_true", help="time the named grammars beside ANTLR's Java parsers; "
                        "this compiles and runs their actions")
    options = parser.parse_intermixed_args()
    if options.speed and not options.names:
        parser.error("--speed needs the names of grammars")
    for name in options.names or [""]:
        if not (options.folder / name).is_dir():
            parser.error(f"{options.folder / name} is not a folder")
    cases = find_cases(options.folder.resolve(), options.names, options.examples, options.largest)
    (speed if options.speed else compare)(options, cases, ask(cases, options.seconds))


if __name__ == "__main__":
    # Python's JSON reader recurses on the depth of a tree.
    sys.setrecursionlimit(1_000_000)
    threading.stack_size(512 << 20)
    with ThreadPoolExecutor(1) as deep:
        deep.submit(main).result()
