"""Handwritten expressions with their true layout, in the form that docs/spatial.md describes."""

import json
import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable, NamedTuple, Sequence

Link = tuple[int, int, str]

TAKES_LIMITS = {"\\sum", "\\int", "\\lim"}
LIBRARY_NAMES = {"sup": "superscript", "sub": "subscript", "inside": "contains"}


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top


@dataclass
class Expression:
    id: str
    labels: list[str]
    boxes: list[Box]
    links: frozenset[Link]

    @property
    def collection(self) -> str:
        return self.id.partition("/")[0]

    @property
    def writer(self) -> str:
        """Where an id does not tell the writer, each expression counts as another's."""
        match = re.fullmatch(r"(?:MathBrush|HAMEX)/(.*)-[^-]*|KAIST/(.*)_sub_\d+|expressmatch/\d+_(.*)", self.id)
        return match[match.lastindex or 0] if match else self.id

    def bounds(self, symbols: Iterable[int]) -> Box:
        lefts, tops, rights, bottoms = zip(*(self.boxes[symbol] for symbol in symbols))
        return Box(min(lefts), min(tops), max(rights), max(bottoms))


def links_of(relations: Iterable[Link], labels: Sequence[str]) -> frozenset[Link]:
    """By the library's names, and with all limits above and below."""
    def name(parent: int, relation: str) -> str:
        if labels[parent] in TAKES_LIMITS and relation in ("sup", "sub"):
            return "above" if relation == "sup" else "below"
        return LIBRARY_NAMES.get(relation, relation)

    return frozenset((parent, child, name(parent, relation)) for parent, child, relation in relations)


def read(path: Path) -> list[Expression]:
    expressions = []
    for line in filter(str.strip, path.read_text(encoding="utf-8-sig").split("\n")):
        row = json.loads(line)
        labels = [symbol["label"] for symbol in row["symbols"]]
        boxes = [Box(*symbol["box"]) for symbol in row["symbols"]]
        expressions.append(Expression(row["id"], labels, boxes, links_of(row["relations"], labels)))
    return expressions


def held_out(expressions: Sequence[Expression]) -> set[str]:
    """The ids of those by every fourth writer of each collection, in the order of their names."""
    writers: dict[str, set[str]] = defaultdict(set)
    for expression in expressions:
        writers[expression.collection].add(expression.writer)
    kept = {collection: set(sorted(names)[3::4]) for collection, names in writers.items()}
    return {each.id for each in expressions if each.writer in kept[each.collection]}
