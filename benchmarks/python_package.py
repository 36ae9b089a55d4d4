"""PYTHONPATH=build/release/python python3 benchmarks/python_package.py: times the Python package.

It prints the cost of a call, and how much more two threads parse with one parser than one thread does.
"""
import time
import timeit
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import aubade

SAMPLE = Path(__file__).resolve().parent.parent / "grammars/samples/station.json"
ROUNDS = 5


def bytes_a_second(parser: aubade.Parser, text: str, threads: int) -> float:
    times = 20_000_000 // len(text)

    def work(_: int) -> None:
        for _ in range(times):
            assert parser.parse(text).ok

    with ThreadPoolExecutor(threads) as pool:
        started = time.perf_counter()
        list(pool.map(work, range(threads)))
        return threads * times * len(text) / (time.perf_counter() - started)


def main() -> None:
    parser = aubade.Parser(aubade.Grammar.shipped("json"))
    seconds = min(timeit.repeat(lambda: parser.parse("[1]"), number=20_000, repeat=ROUNDS)) / 20_000
    print(f"Parsing [1] takes {seconds * 1e6:.1f} µs\n")
    print("| JSON text | One thread, MB/s | Two threads, MB/s | × |\n|---|--:|--:|--:|")
    sample = SAMPLE.read_text(encoding="utf-8")
    for size in 1_000, 10_000, 100_000:
        text = f"[{','.join([sample] * max(1, round(size / len(sample))))}]"
        rounds = [[bytes_a_second(parser, text, threads) for threads in (1, 2)] for _ in range(ROUNDS)]
        one, two = max(speeds[0] for speeds in rounds), max(speeds[1] for speeds in rounds)
        print(f"| {len(text) / 1000:.0f} kB | {one / 1e6:.0f} | {two / 1e6:.0f} | {two / one:.1f} |")


if __name__ == "__main__":
    main()
