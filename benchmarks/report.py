"""Measures Aubade beside its peers, and prints tables. Run it through scripts/bench."""
import argparse
import os
import re
import sys
import time
from collections.abc import Callable
from pathlib import Path

import parts
import real_grammars
from drivers import run
from parts import speeds
from peers import setup
from peers.common import ROOT
from search import search
from tables import Findings, markdown
from values import values

PAGE = ROOT / "docs/performance.md"


def machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    versions = [run(tool, "--version").stdout.decode().splitlines()[0] for tool in ("g++", "bison", "flex", "re2c")]
    return (f"Measured on {model[1] if model else os.uname().machine}, {os.cpu_count()} cores, with\n"
            f"{', '.join(versions)} and {setup.RUNTIME.replace('@', ' ')}.")


def replace(page: Path, marker: str, text: str) -> None:
    opening, closing = f"<!-- {marker} -->\n", f"<!-- end of {marker} -->"
    old = page.read_text()
    page.write_text(old[:old.index(opening)] + opening + text + "\n" + old[old.index(closing):])


def draw(path: Path) -> None:
    from matplotlib import pyplot, rcParams  # Slow to load, and needed only here.
    rcParams.update({"svg.hashsalt": "aubade", "svg.fonttype": "none"})
    figure, panels = pyplot.subplots(1, 2, figsize=(8, 2.2), sharex=True, sharey=True, layout="constrained")
    for panel, label in zip(panels, ("Lua 8 MB", "JSON 1.5 MB")):
        bars = panel.barh(list(speeds[label]), list(speeds[label].values()), color=["#d9730d"] + ["#9aa5b1"] * 3)
        panel.bar_label(bars, fmt="%.0f", padding=3)
        panel.set(title=label, xlabel="nanoseconds a token (less is better)")
        panel.margins(x=0.12)
        panel.spines[["top", "right"]].set_visible(False)
    panels[0].invert_yaxis()
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def write(name: str, tables: str, headline: str) -> None:
    replace(PAGE, name, tables)
    if headline:
        replace(ROOT / "README.md", name, headline)
    if name == "parse":
        draw(PAGE.with_suffix(".svg"))


def main() -> None:
    named: list[real_grammars.Subject] = []

    def grammars() -> Findings:
        return real_grammars.grammars(named)

    measurements: list[Callable[[], Findings]] = [
        parts.parse, parts.memory, grammars, values, search, parts.general, parts.load, parts.queries,
        parts.threads, parts.scaling, parts.edits, parts.completion, parts.repairs, parts.recovery, parts.mixfix,
        parts.spatial]
    known = {part.__name__: part for part in measurements}
    parser = argparse.ArgumentParser(prog="scripts/bench", description="Measures Aubade beside its peers.")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(known)}; by default, all")
    parser.add_argument("--grammars", type=Path, metavar="DIR",
                        help=f"also time the grammars that DIR/{real_grammars.MANIFEST} lists")
    parser.add_argument("--write", action="store_true",
                        help="update these parts' figures in docs/performance.md and the README")
    arguments = parser.parse_intermixed_args()
    if unknown := [name for name in arguments.parts if name not in known]:
        parser.error(f"no part is called '{unknown[0]}'; choose from {', '.join(known)}")
    if arguments.grammars:
        named += real_grammars.read_manifest(arguments.grammars.resolve())

    setup.ensure()
    for name in arguments.parts or known:
        start = time.monotonic()
        findings = known[name]()
        tables = "\n\n".join(map(markdown, findings.tables))
        print(*filter(None, [tables, findings.headline]), sep="\n\n", end="\n\n", flush=True)
        if arguments.write:
            write(name, tables, findings.headline)
        print(f"{name} took {time.monotonic() - start:.0f} s\n", file=sys.stderr)
    if arguments.write and not arguments.parts:
        replace(PAGE, "machine", machine())


if __name__ == "__main__":
    main()
