"""Fits the standard relations, and writes their weights.

With no arguments, the shipped ones are fitted to synthetic handwriting. With CORPUS and WEIGHTS, a
file is fitted to the corpus, less its held-out writers.

Each relation's network learns to tell its true links from the near misses that a parser would
consider: a neighbour in the wrong relation, or a child that takes in too much.
"""

import sys
from array import array
from collections import defaultdict
from pathlib import Path
from typing import Iterable, Iterator, Sequence

import numpy as np

import corpus
import network
import synthesis
from corpus import Box, Expression
from geometry import IS_POSSIBLE, ROOT, SHAPES, measure, read_shapes

SYNTHETIC_EXPRESSIONS = 6000
SEED = 1
LEAST_EXAMPLES = 10
NEIGHBOURS = 6
PARENTS = {"above": corpus.TAKES_LIMITS | {"-"}, "below": corpus.TAKES_LIMITS | {"-"},
           "contains": {"\\sqrt"}, "index": {"\\sqrt"}}


class Layout:
    """An expression's true tree. A term is a symbol with all that hangs off the line from it."""

    def __init__(self, expression: Expression) -> None:
        self.children: dict[int, dict[str, int]] = defaultdict(dict)
        for parent, child, relation in sorted(expression.links):
            self.children[parent][relation] = child

    def term(self, symbol: int) -> list[int]:
        hanging = [child for relation, child in self.children[symbol].items() if relation != "right"]
        return [symbol] + [each for child in hanging for each in self.row(child)]

    def row(self, symbol: int) -> list[int]:
        """The symbol's term, and those after it."""
        symbols = self.term(symbol)
        while "right" in self.children[symbol]:
            symbol = self.children[symbol]["right"]
            symbols += self.term(symbol)
        return symbols


def distance(a: Box, b: Box) -> float:
    return max(a.left - b.right, b.left - a.right, 0) + max(a.top - b.bottom, b.top - a.bottom, 0)


def centre(box: Box) -> float:
    return (box.left + box.right) / 2


def along_line(expression: Expression, layout: Layout, parent: int, child: int) -> list[float] | None:
    p, c = expression.boxes[parent], expression.boxes[child]
    if (parent, child, "right") in expression.links:
        before = layout.term(parent)
    elif centre(p) < centre(c):
        before = [each for each in layout.term(parent) if centre(expression.boxes[each]) < centre(c)]
    else:
        return None
    start = expression.bounds(set(layout.term(child)) - set(before)).left
    return measure(p, expression.bounds(before).right, c, c._replace(left=start))


def off_line(expression: Expression, layout: Layout, link: corpus.Link) -> Iterator[tuple[list[float], bool]]:
    parent, child, relation = link
    p, c = expression.boxes[parent], expression.boxes[child]
    if link in expression.links:
        sides = [(layout.row(child), True)]
        if (following := layout.children[parent].get("right")) is not None and relation != "index":
            sides.append((layout.row(child) + layout.term(following), False))
    elif "script" in relation and c.left < p.left:
        return
    else:
        sides = [(list(side), False) for side in sorted({(*layout.term(child),), (*layout.row(child),)})]
    for side, is_true in sides:
        if parent not in side and IS_POSSIBLE[relation](p, expression.bounds(side)):
            yield measure(p, p.right, c, expression.bounds(side)), is_true


def samples(expression: Expression) -> Iterator[tuple[corpus.Link, list[float], bool]]:
    layout = Layout(expression)
    symbols = range(len(expression.boxes))
    terms = [expression.bounds(layout.term(symbol)) for symbol in symbols]
    for child in symbols:
        others = sorted(set(symbols) - {child}, key=lambda other: distance(terms[other], expression.boxes[child]))
        for parent in sorted({*others[:NEIGHBOURS], *(p for p, c, _ in expression.links if c == child)}):
            for relation in IS_POSSIBLE:
                link = (parent, child, relation)
                if relation == "right":
                    if measures := along_line(expression, layout, parent, child):
                        yield link, measures, link in expression.links
                elif relation not in PARENTS or expression.labels[parent] in PARENTS[relation]:
                    for measures, is_true in off_line(expression, layout, link):
                        yield link, measures, is_true


def section(relation: str, fitted: network.Network) -> str:
    keys = ["parent"] * len(SHAPES) + ["child"] * len(SHAPES)
    keys = ["measure"] * (len(fitted.hidden) - len(keys)) + keys + ["output", "bias"]
    rows = zip(keys, [*fitted.hidden, fitted.output, fitted.bias], strict=True)
    return f"relation {relation}\n" + "".join(
        " ".join([key, *(str(round(1000 * float(weight))) for weight in row)]) + "\n" for key, row in rows)


def fit(expressions: Iterable[Expression]) -> list[str]:
    """Returns the file's text, in sections."""
    shapes = read_shapes()
    rows = {relation: array("f") for relation in IS_POSSIBLE}
    truths: dict[str, list[bool]] = defaultdict(list)
    for expression in expressions:
        shape = [shapes.get(label, 0) for label in expression.labels]
        for (parent, child, relation), measures, is_true in samples(expression):
            rows[relation].extend([*measures, shape[parent], shape[child]])
            truths[relation].append(is_true)

    sections = []
    one_hot = np.eye(len(SHAPES), dtype=np.float32)
    for relation in IS_POSSIBLE:
        links, misses = truths[relation].count(True), truths[relation].count(False)
        is_enough = min(links, misses) >= LEAST_EXAMPLES
        print(f"{relation}: {links} links, {misses} near misses" + ("" if is_enough else "; too few, so left out"))
        if is_enough:
            table = np.array(rows[relation], np.float32).reshape(links + misses, -1)
            inputs = np.hstack([table[:, :-2], one_hot[table[:, -2].astype(int)], one_hot[table[:, -1].astype(int)]])
            sections.append(section(relation, network.fit(inputs, np.array(truths[relation], np.float32))))
    if not sections:
        sys.exit("the corpus is too small to fit any relation")
    return ["aubade-spatial-weights 1\n", *sections, "end\n"]


def main(arguments: Sequence[str]) -> None:
    if arguments:
        source, target = map(Path, arguments)
        expressions = corpus.read(source)
        held_out = corpus.held_out(expressions)
        text = "".join(fit(each for each in expressions if each.id not in held_out))
    else:
        target = ROOT / "src/extras/spatial/weights.inc"
        text = "// Written by scripts/fit-relations, from synthetic handwriting alone. Compilers limit a\n"
        text += "// literal's length, so each relation has its own.\n"
        text += "".join(f'R"({each})"\n' for each in fit(synthesis.expressions(SYNTHETIC_EXPRESSIONS, SEED)))
    target.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1:])
