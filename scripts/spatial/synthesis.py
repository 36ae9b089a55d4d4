"""Synthetic handwriting: random formulas, typeset as a made-up hand would write them.

A formula is set from the inside out, as TeX does. Each block is made at full size on its own
baseline, then scaled and moved to its place, and every size and distance on the way is a little off.
"""

from dataclasses import dataclass, field
from random import Random
from typing import Iterator

from corpus import Box, Expression, Link
from formulas import Formulas, Row, Term
from hand import SIGNS, Hand


@dataclass
class Block:
    """Symbols and their links. The first symbol is the one that the block is linked by."""
    labels: list[str] = field(default_factory=list)
    boxes: list[Box] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)

    @property
    def bounds(self) -> Box:
        lefts, tops, rights, bottoms = zip(*self.boxes)
        return Box(min(lefts), min(tops), max(rights), max(bottoms))

    def scaled(self, factor: float) -> "Block":
        return Block(self.labels, [Box(*(edge * factor for edge in box)) for box in self.boxes], self.links)

    def attach(self, child: "Block", relation: str, x: float, y: float, parent: int = 0) -> int:
        """Puts the child's left edge at x and moves it down by y. Returns its first symbol's number."""
        first, x = len(self.labels), x - child.bounds.left
        self.labels += child.labels
        self.boxes += [Box(box.left + x, box.top + y, box.right + x, box.bottom + y) for box in child.boxes]
        self.links += [(a + first, b + first, name) for a, b, name in child.links]
        self.links += [(parent, first, relation)] if first else []
        return first


class Typesetter:
    def __init__(self, hand: Hand) -> None:
        self.hand = hand
        self.between = hand.random.uniform

    def row(self, terms: Row, tightness: float = 1) -> Block:
        hand, line = self.hand, Block()
        x, drift, last = 0.0, 0.0, 0
        for index, (term, stretch) in enumerate(zip(terms, self.stretches(terms))):
            block = self.term(term, stretch)
            if index:
                is_spaced = term.label in SIGNS or terms[index - 1].label in SIGNS
                x += hand.gap(tightness * (1.5 if is_spaced else 0.8)) - hand.slant / 2
                drift += hand.error(0.08)
            last = line.attach(block, "right", x, drift, last)
            x += block.bounds.width
            if "script" in "".join(term.rows):  # The next symbol may be tucked under a script.
                x -= self.between(0, 0.4)
        return line

    def stretches(self, terms: Row) -> list[float]:
        """How much each term is stretched. Fences grow round a fraction, if not always enough."""
        stretches, opened = [1.0] * len(terms), []
        for index, term in enumerate(terms):
            if term.label in ("(", "[", "\\{"):
                opened.append(index)
            elif term.label in (")", "]", "\\}"):
                start = opened.pop()
                if any("below" in each.rows for each in terms[start:index]):
                    stretches[start] = stretches[index] = self.between(1.3, 2.3)
        return stretches

    def term(self, term: Term, stretch: float) -> Block:
        if "contains" in term.rows:
            block = self.root(term)
        elif term.label == "-" and term.rows:
            block = self.fraction(term)
        else:
            box = self.hand.glyph(term.label)
            more = box.height * (stretch - 1) / 2
            block = Block([term.label], [Box(0, box.top - more, box.right + more / 5, box.bottom + more)])
            self.add_limits(block, term)
        self.add_scripts(block, term)
        return block

    def script(self, terms: Row) -> Block:
        """Small letters shrink less, as they are hard to write any smaller."""
        block = self.row(terms, 0.7)
        size = self.hand.script_size * (1.5 / max(0.9, block.boxes[0].height)) ** 0.3
        return block.scaled(self.hand.about(size, 0.13))

    def add_scripts(self, block: Block, term: Term) -> None:
        hand, base = self.hand, block.boxes[0]
        if "superscript" in term.rows:
            script = self.script(term.rows["superscript"])
            height = min(script.bounds.height, hand.digit_height * hand.script_size)
            foot = base.top + height * (1 - hand.rise) + hand.error(0.2)
            foot = min(foot, base.bottom - 0.4 * min(base.height, 2))
            y = foot - max(0, script.bounds.bottom) * self.between(0.4, 1)
            block.attach(script, "superscript", base.right + hand.gap(0.5) + hand.error(0.12) - 0.05, y)
        if "subscript" in term.rows:
            script = self.script(term.rows["subscript"])
            height = min(script.bounds.height, hand.digit_height * hand.script_size)
            line = base.bottom * self.between(0.2, 1) if base.bottom > 0 else base.bottom
            head = max(line - height * (1 - hand.drop) + hand.error(0.16), base.top + 0.3 * base.height)
            top = script.boxes[0].top if script.labels[0] != "-" else script.bounds.top
            y = head - top - (script.bounds.top - top) * self.between(0, 0.8)
            block.attach(script, "subscript", base.right + hand.gap(0.4) + hand.error(0.12) - hand.slant, y)

    def add_limits(self, block: Block, term: Term) -> None:
        hand, base = self.hand, block.boxes[0]
        is_aside = self.between(0, 1) < (0.65 if term.label == "\\int" else 0.12)
        for relation, sign in ("above", -1), ("below", 1):
            if relation not in term.rows:
                continue
            limit = self.script(term.rows[relation])
            bounds = limit.bounds
            if is_aside:
                x = base.right + hand.gap(0.5) - (base.width * self.between(0, 0.6) if sign > 0 else 0)
                clearance = -min(bounds.height, 1.5) * self.between(0, 1.1)
            else:
                x = (base.width - bounds.width) / 2 * self.between(0.4, 1.1) + hand.error(0.3)
                clearance = hand.about(0.35, 0.5) + hand.error(0.12)
            y = base.bottom + clearance - bounds.top if sign > 0 else base.top - clearance - bounds.bottom
            block.attach(limit, relation, x, y)

    def fraction(self, term: Term) -> Block:
        hand = self.hand
        parts = {relation: self.row(term.rows[relation], 0.85).scaled(hand.about(hand.fraction_size, 0.08))
                 for relation in ("above", "below")}
        widest = max(part.bounds.width for part in parts.values())
        width = hand.about(widest, 0.09) + hand.about(0.7, 0.55)
        y, half = hand.error(0.18) - hand.axis, hand.about(0.05 + width / 80, 0.5)
        block = Block(["-"], [Box(0, y - half, width, y + half)])
        for relation, part in parts.items():
            bounds = part.bounds
            x = (width - bounds.width) * (0.45 + hand.error(0.14)) + hand.error(0.18)
            clearance = half + hand.about(0.35, 0.45) + hand.error(0.12)
            block.attach(part, relation, x, y - clearance - bounds.bottom if relation == "above"
                         else y + clearance - bounds.top)
        return block

    def root(self, term: Term) -> Block:
        hand = self.hand
        radicand = self.row(term.rows["contains"]).scaled(hand.about(0.92, 0.08))
        bounds = radicand.bounds
        hook = hand.about(0.9 + bounds.height / 6, 0.25)
        sign = Box(0, bounds.top - hand.about(0.5, 0.4), hook + hand.about(bounds.width, 0.1) + 0.2 + hand.error(0.3),
                   bounds.bottom + 0.1 + hand.error(0.12 * bounds.height))
        block = Block(["\\sqrt"], [sign._replace(right=max(sign.right, hook + 0.3))])
        block.attach(radicand, "contains", hook, 0)
        if "index" in term.rows:
            index = self.script(term.rows["index"]).scaled(0.85)
            x = hook * self.between(0.2, 0.8) - index.bounds.width + hand.error(0.15)
            block.attach(index, "index", x, sign.top + sign.height * self.between(0.1, 0.55) - index.bounds.bottom)
        return block


def expressions(count: int, seed: int) -> Iterator[Expression]:
    """Each is in a hand of its own."""
    random = Random(seed)
    formulas = Formulas(random)
    for number in range(count):
        while True:
            hand = Hand(random)
            block = Typesetter(hand).row(formulas.row(random.uniform(2, 6)))
            if 2 <= len(block.labels) <= 24:
                break
        climbs = [hand.slope * (box.left + box.right) / 2 for box in block.boxes]
        boxes = [box._replace(top=box.top + y, bottom=box.bottom + y) for box, y in zip(block.boxes, climbs)]
        yield Expression(f"synthetic/{number}", block.labels, boxes, frozenset(block.links))
