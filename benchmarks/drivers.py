"""Runs Aubade and the peers, each of which prints its figures as JSON."""
import json
import os
import subprocess
import time
from pathlib import Path
from typing import Any

from peers.common import BIN, ROOT

PROGRAMS = Path(os.environ.get("BENCH_BUILD") or ROOT / "build/bench").resolve() / "bin"
Figures = dict[str, float]


def run(*command: object, repeats: int = 1, statuses: tuple[int, ...] = (1,)) -> subprocess.CompletedProcess[bytes]:
    """`statuses` are no failures if the program has printed its figures. Status 1 stands for a syntax error."""
    done = subprocess.run([str(word) for word in command], capture_output=True,
                          env={**os.environ, "PEER_REPS": str(repeats)})
    if done.returncode and not (done.returncode in statuses and done.stdout):
        raise SystemExit(f"{command[0]} failed with status {done.returncode}: {done.stderr.decode()}")
    return done


def figures(*command: object, repeats: int = 1) -> Figures:
    return dict(json.loads(run(*command, repeats=repeats).stdout))


def peer(name: str, file: Path, *options: object, repeats: int = 1) -> Figures:
    result = figures(BIN / f"{name}_{language(file)}", file, *options, repeats=repeats)
    if "error" in result:
        raise SystemExit(f"{name} rejects {file}")
    return result


def language(file: Path) -> str:
    return "json" if file.suffix == ".json" else "lua"


def parse(files: list[Path], *options: object, show: str = "none") -> list[dict[str, Any]]:
    output = run(PROGRAMS / "aubade", "parse", language(files[0]), *files, "--format", "json", "--stats",
                 "--show", show, *options).stdout
    return [json.loads(line) for line in output.splitlines()]


def ours(file: Path, *options: object, valid: bool = True) -> Figures:
    result = parse([file], *options)[0]
    if valid and not result["ok"]:
        raise SystemExit(f"Aubade rejects {file}")
    return dict(result["stats"])


def best(runs: list[Figures]) -> Figures:
    return {key: min(one[key] for one in runs) for key in runs[0]}


def peak_bytes(name: str, file: Path) -> int:
    """Through GNU time, as a child of this process would inherit its peak."""
    command: list[object] = [BIN / f"{name}_{language(file)}", file]
    if name == "aubade":
        command = [PROGRAMS / "aubade", "parse", language(file), file, "--show", "none"]
    return 1024 * int(run("/usr/bin/time", "-f", "%M", *command).stderr.split()[-1])


def process_seconds(*command: object) -> float:
    def once() -> float:
        start = time.perf_counter()
        run(*command)
        return time.perf_counter() - start
    return min(once() for _ in range(5))


def workloads(pattern: str, seconds: float = 0.03) -> dict[str, Figures]:
    """The fastest of three repetitions of each workload that matches, by name. Times are in nanoseconds."""
    output = run(PROGRAMS / "aubade_benchmarks", f"--benchmark_filter={pattern}", "--benchmark_format=json",
                 f"--benchmark_min_time={seconds}", "--benchmark_repetitions=3").stdout
    runs = [one for one in json.loads(output)["benchmarks"] if one["run_type"] == "iteration"]
    for one in runs:
        if one.get("error_occurred"):
            raise SystemExit(f"{one['name']}: {one['error_message']}")
    return {one["name"]: one for one in sorted(runs, key=lambda one: -float(one["real_time"]))}


def workload_seconds(pattern: str) -> dict[str, float]:
    return {name: one["real_time"] / 1e9 for name, one in workloads(pattern).items()}
