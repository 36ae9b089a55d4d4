"""Prints how often handwritten-math finds the true layout of the held-out expressions of a corpus."""

import json
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from typing import Sequence

import corpus


def main(arguments: Sequence[str]) -> None:
    program, path = arguments
    expressions = corpus.read(Path(path))
    held_out = corpus.held_out(expressions)
    lines = subprocess.run([program, path, "--best", "10"], stdout=subprocess.PIPE, check=True).stdout.splitlines()

    ranks: dict[str, list[int]] = defaultdict(list)
    for expression, line in zip(expressions, lines, strict=True):
        found = [corpus.links_of(each["relations"], expression.labels) for each in json.loads(line)["readings"]]
        if expression.id in held_out:
            ranks[expression.collection].append(found.index(expression.links) if expression.links in found else 10)

    print("| Collection | Expressions | First reading | First ten |\n|---|--:|--:|--:|")
    for collection, found_at in sorted(ranks.items(), key=lambda entry: -len(entry[1])):
        first, ten = (sum(rank < count for rank in found_at) / len(found_at) for count in (1, 10))
        print(f"| {collection} | {len(found_at)} | {first:.1%} | {ten:.1%} |")


if __name__ == "__main__":
    main(sys.argv[1:])
