"""Prints how often handwritten-math finds the true layout of the expressions of a corpus."""

import argparse
import json
import subprocess
from collections import defaultdict
from pathlib import Path

import corpus


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("corpus")
    parser.add_argument("weights", nargs="?")
    parser.add_argument("--held-out", action="store_true", help="count only the writers that a fit leaves out")
    options = parser.parse_args()

    expressions = corpus.read(Path(options.corpus))
    counted = corpus.held_out(expressions) if options.held_out else {each.id for each in expressions}
    command = [options.program, options.corpus, "--best", "10"]
    command += ["--weights", options.weights] if options.weights else []
    ran = subprocess.run(command, stdout=subprocess.PIPE, check=False)
    if ran.returncode not in (0, 1):  # With 1, a line that could not be read counts as wrong.
        raise SystemExit(ran.returncode)

    ranks: dict[str, list[int]] = defaultdict(list)
    for expression, line in zip(expressions, ran.stdout.splitlines(), strict=True):
        found = [corpus.links_of(each["relations"], expression.labels) for each in json.loads(line)["readings"]]
        if expression.id in counted:
            for collection in "All", expression.collection:
                ranks[collection].append(found.index(expression.links) if expression.links in found else 10)

    print("| Collection | Expressions | First reading | First ten |\n|---|--:|--:|--:|")
    for collection, found_at in sorted(ranks.items(), key=lambda entry: -len(entry[1])):
        first, ten = (sum(rank < count for rank in found_at) / len(found_at) for count in (1, 10))
        print(f"| {collection} | {len(found_at):,} | {first:.1%} | {ten:.1%} |")


if __name__ == "__main__":
    main()
