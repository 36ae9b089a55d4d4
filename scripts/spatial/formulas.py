"""Random formulas. They are well formed, and as varied in layout as can be, but mean nothing."""

from dataclasses import dataclass, field
from random import Random

LETTERS = [*"abcdefghijklmnopqrstuvwxyz", *"abcnxxxyyzik"]
CAPITALS = [*"ABCDEFGHIJKLMNPRSTUVWXYZ", "\\Delta"]
GREEK = ["\\" + name for name in "alpha beta gamma lambda mu phi pi sigma theta infty".split()]
DIGITS = "0123456789112223"
FUNCTIONS = ["\\sin", "\\cos", "\\tan", "\\log"]
OPERATORS = [*"++++++-----====,,/.", "\\times", "\\times", "\\pm", "\\div"]
COMPARATORS = ["\\" + name for name in "lt gt leq geq neq in rightarrow".split()]


@dataclass
class Term:
    """A symbol, and the rows that hang from it, by their relations."""
    label: str
    rows: dict[str, list["Term"]] = field(default_factory=dict)


Row = list[Term]


class Formulas:
    """`room` is about how many factors a row may have. It shrinks with each level of nesting."""

    def __init__(self, random: Random) -> None:
        self.random = random

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def row(self, room: float) -> Row:
        terms = [Term("-")] if self.chance(0.08) else []
        terms += self.factor(room)
        for _ in range(int(self.random.uniform(0, room))):
            if self.chance(0.6):
                terms.append(Term(self.random.choice(COMPARATORS if self.chance(0.1) else OPERATORS)))
                terms += [Term("\\ldots"), Term(terms[-1].label)] if self.chance(0.06) else []
            terms += self.factor(room)
        return terms

    def factor(self, room: float) -> Row:
        if not self.chance(min(0.36, 0.1 * room)):
            return self.number(room) if self.chance(0.38) else self.with_scripts([self.letter()], room, 0.25, 0.25)
        kinds = [self.fraction, self.group, self.root, self.function, self.large_operator]
        return self.random.choices(kinds, [6, 5, 3, 2, 3])[0](room * 0.55)

    def letter(self) -> Term:
        return Term(self.random.choice(self.random.choices([LETTERS, CAPITALS, GREEK], [7, 2, 1])[0]))

    def number(self, room: float) -> Row:
        labels = self.random.choices(DIGITS, k=self.random.choice([1, 1, 1, 1, 1, 2, 2, 3]))
        if self.chance(0.02 * room):
            labels += [".", *self.random.choices(DIGITS, k=self.random.randint(1, 2))]
        terms = self.with_scripts([Term(label) for label in labels], room, 0.1, 0.02)
        return terms + [Term("!")] if self.chance(0.01) else terms

    def with_scripts(self, base: Row, room: float, raised: float, lowered: float) -> Row:
        for relation, probability in ("superscript", raised), ("subscript", lowered):
            if self.chance(probability * min(1, room / 2.5)):
                base[-1].rows[relation] = self.row(room * self.random.choice([0.2, 0.3, 0.5, 0.7]))
        if not base[-1].rows and self.chance(raised / 15):
            base[-1].rows["superscript"] = [Term("\\prime")]
        return base

    def fraction(self, room: float) -> Row:
        return [Term("-", {"above": self.row(room), "below": self.row(room)})]

    def group(self, room: float) -> Row:
        opening, closing = self.random.choices([("(", ")"), ("[", "]"), ("|", "|"), ("\\{", "\\}")], [12, 2, 3, 1])[0]
        return self.with_scripts([Term(opening), *self.row(room + 0.5), Term(closing)], room, 0.5, 0.05)

    def root(self, room: float) -> Row:
        radical = Term("\\sqrt", {"contains": self.row(room)})
        if self.chance(0.12):
            radical.rows["index"] = [Term(self.random.choice("3345nkx"))]
        return self.with_scripts([radical], room, 0.06, 0.01)

    def function(self, room: float) -> Row:
        name = self.random.choice(FUNCTIONS)
        scripts = (0.02, 0.4) if name == "\\log" else (0.2, 0)
        return self.with_scripts([Term(name)], 2.5, *scripts) + self.factor(room)

    def large_operator(self, room: float) -> Row:
        operator = Term(self.random.choice(["\\sum", "\\sum", "\\int", "\\int", "\\lim"]))
        if operator.label == "\\lim":
            operator.rows["below"] = [self.letter(), Term("\\rightarrow"), *self.row(1)]
        elif self.chance(0.65):
            counter = [self.letter(), Term("=")] if operator.label == "\\sum" and self.chance(0.7) else []
            operator.rows["below"] = counter + self.row(1.2)
            if self.chance(0.8):
                operator.rows["above"] = self.row(1.4)
        return [operator, *self.factor(room)]
