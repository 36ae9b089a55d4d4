"""Measures Aubade beside its peers, and prints a table. Run it through scripts/bench."""
import argparse
import os
import re
from pathlib import Path

from drivers import run
from parts import PARTS, Row, speeds
from peers import setup
from peers.common import ROOT


def markdown(row: Row) -> str:
    goal = ""
    if row.at_most is not None:
        goal = f"≤ {row.at_most:g}" + (", **missed**" if row.value > row.at_most else "")
    if row.at_least is not None:
        goal = f"≥ {row.at_least:g}" + (", **missed**" if row.value < row.at_least else "")
    value = f"{row.value:.0f}" if row.value >= 100 else f"{row.value:.3g}"
    return f"| {row.measure} | {value} | {goal} | {row.detail} |"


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


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description="Measures Aubade beside its peers.")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)}; by default, all")
    parser.add_argument("--write", action="store_true", help="update docs/performance.md and the README")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.parts if name not in PARTS]:
        parser.error(f"no part is called '{unknown[0]}'; choose from {', '.join(PARTS)}")
    if arguments.write and arguments.parts:
        parser.error("--write needs all the parts, so name none")

    setup.ensure()
    lines, values = ["| Measure | Result | Goal | From |", "|---|--:|---|---|"], {}
    print(*lines, sep="\n")
    for name in arguments.parts or PARTS:
        for row in PARTS[name]():
            values[row.measure] = row.value
            lines.append(markdown(row))
            print(lines[-1], flush=True)
    if arguments.write:
        replace(ROOT / "docs/performance.md", "figures", "\n".join([machine(), "", *lines]))
        replace(ROOT / "README.md", "headline",
                f"On Lua and JSON, text to tree takes {values['Mean, warm: Aubade ÷ bison + flex']:.2f} times as long "
                f"as with bison and flex, and is\n{values['Mean, warm: tree-sitter ÷ Aubade']:.0f} times as fast as "
                "tree-sitter ([figures and method](docs/performance.md)).")
        draw(ROOT / "docs/performance.svg")


if __name__ == "__main__":
    main()
