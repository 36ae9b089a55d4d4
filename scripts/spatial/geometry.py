"""What the networks in src/extras/spatial/relations.cpp see of a link. The two files must agree."""

import re
from pathlib import Path
from typing import Callable

from corpus import Box

ROOT = Path(__file__).resolve().parents[2]
SHAPES = "ascender small descender tall digit word opening closing sign line low high large radical".split()


def read_shapes() -> dict[str, int]:
    grammar = (ROOT / "grammars/mathematics.spatial").read_text(encoding="utf-8")
    return {
        label: SHAPES.index(shape)
        for shape, labels in re.findall(r"^%shape (\w+) (.*)$", grammar, re.MULTILINE)
        for label in re.findall(r'"([^"]*)"', labels)
    }


def size_of(box: Box) -> float:
    return 0.3 * box.width + 0.8 * box.height


def is_within(p: Box, c: Box, before: float, after: float) -> bool:
    size = size_of(p)
    return c.left >= p.left - before * size and c.right <= p.right + after * size


def starts_near(p: Box, c: Box) -> bool:
    return c.left <= p.right + 3 * size_of(p)


# Of the parent symbol's box, and the child's bounds.
IS_POSSIBLE: dict[str, Callable[[Box, Box], bool]] = {
    "right": lambda p, c: True,
    "superscript": lambda p, c: (c.bottom < p.bottom - p.height / 10 and c.top < p.top + p.height / 2
                                 and starts_near(p, c)),
    "subscript": lambda p, c: c.top > p.top and c.bottom > p.top + p.height / 3 and starts_near(p, c),
    "above": lambda p, c: c.top < p.bottom and is_within(p, c, 2.5, 2.5),
    "below": lambda p, c: c.bottom > p.top and is_within(p, c, 2.5, 2.5),
    "contains": lambda p, c: c.top < p.bottom and c.bottom > p.top and is_within(p, c, 0.5, 1),
    "index": lambda p, c: c.top < p.bottom and is_within(p, c, 1.5, 0),
}


def measure(p: Box, end: float, c: Box, whole: Box) -> list[float]:
    """Of the parent symbol, the right edge of its side, the child symbol, and its side."""
    size = (max(p.height, p.width / 2) + max(c.height, c.width / 2)) / 2
    x = size + (abs(c.left - p.left) + abs(c.top - p.top)) / 100
    if x == 0:
        return [0] * 19
    y = (p.height + c.height) / 2 + x / 5
    raw = [
        (c.top - p.top) / y, (c.bottom - p.bottom) / y, (c.top - p.bottom) / y, (c.bottom - p.top) / y,
        p.height / y, c.height / y,
        (c.left - p.left) / x, (c.left - p.right) / x, (c.right - p.right) / x,
        p.width / x, c.width / x, y / x,
        (whole.left - p.left) / x, (whole.left - end) / x, (whole.right - p.right) / x,
        (whole.top - p.top) / y, (whole.bottom - p.bottom) / y, (whole.top - p.bottom) / y, (whole.bottom - p.top) / y,
    ]
    return [value / (1 + abs(value) / 4) for value in raw]
