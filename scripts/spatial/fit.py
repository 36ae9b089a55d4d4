"""Fits the standard relations to a corpus, less its held-out writers, and writes their weights.

Each relation's network learns to tell its true links from the near misses that a parser would
consider: a neighbour in the wrong relation, or a child that takes in too much.
"""

import sys
import textwrap
import warnings
from collections import defaultdict
from pathlib import Path
from typing import Iterable, Iterator, Sequence

from sklearn.exceptions import ConvergenceWarning
from sklearn.neural_network import MLPClassifier

import corpus
from corpus import Box, Expression
from geometry import IS_POSSIBLE, ROOT, SHAPES, measure, read_shapes

UNITS = 16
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


def fit(relation: str, inputs: list[list[float]], truths: list[bool]) -> str:
    """Returns the network's definition in C++."""
    batch = min(256, len(inputs))
    network = MLPClassifier((UNITS,), alpha=0.01, batch_size=batch, learning_rate_init=0.003, tol=0, random_state=0,
                            max_iter=max(40, 20_000 * batch // len(inputs)), n_iter_no_change=10**6)
    network.fit(inputs, truths)
    print(f"{relation}: {sum(truths)} links, {len(truths) - sum(truths)} near misses, loss {network.loss_:.4f}")

    def row(values: Iterable[float]) -> str:
        return "{" + ", ".join(f"{value:.3f}F" for value in values) + "},\n"

    def table(rows: Iterable[Iterable[float]]) -> str:
        return "{{\n" + textwrap.indent("".join(map(row, rows)), "  ") + "}},\n"

    hidden, output = network.coefs_
    shapes = len(SHAPES)
    fields = [table(hidden[:-2 * shapes]), table(hidden[-2 * shapes:-shapes] + network.intercepts_[0]),
              table(hidden[-shapes:]), row(output[:, 0]), f"{network.intercepts_[1][0]:.3f}F,\n"]
    return f"\nconstexpr Network {relation}_weights{{\n{textwrap.indent(''.join(fields), '  ')}}};\n"


def main(arguments: Sequence[str]) -> None:
    expressions = corpus.read(Path(arguments[0]))
    held_out = corpus.held_out(expressions)
    shapes = read_shapes()
    inputs: dict[str, list[list[float]]] = defaultdict(list)
    truths: dict[str, list[bool]] = defaultdict(list)
    for expression in (each for each in expressions if each.id not in held_out):
        one_hot = [[float(shape == shapes.get(label, 0)) for shape in range(len(SHAPES))]
                   for label in expression.labels]
        for (parent, child, relation), measures, is_true in samples(expression):
            inputs[relation].append(measures + one_hot[parent] + one_hot[child])
            truths[relation].append(is_true)

    if missing := [relation for relation in IS_POSSIBLE if len(set(truths[relation])) < 2]:
        sys.exit(f"{arguments[0]} has too few examples of {', '.join(missing)}")
    warnings.simplefilter("ignore", ConvergenceWarning)
    networks = [fit(relation, inputs[relation], truths[relation]) for relation in IS_POSSIBLE]
    (ROOT / "src/extras/spatial/weights.inc").write_text(textwrap.dedent("""\
        // Written by scripts/fit-relations; docs/spatial.md says from what data. A line is one input's
        // weights, in the order of `Network` in relations.cpp.
        """) + "".join(networks))


if __name__ == "__main__":
    main(sys.argv[1:])
