"""A made-up writer: some habits, and the box that they give each glyph.

Lengths are in heights of an x. As on a page y grows downward, and the baseline is at 0. Every figure
is a judgement of how people write; none was measured.
"""

from math import exp
from random import Random

from corpus import Box

# Widths, where they are not 1.
WIDTHS = {label: width for width, labels in {
    0.2: "| ! \\prime", 0.35: "i l 1 ,", 0.5: "( )", 0.65: "j [ ] \\{ \\}", 0.8: "c e o r s t f I /",
    1.25: "x A B D E F G H K N R T U V X Y Z \\alpha \\pi \\sigma \\Delta \\lambda \\mu",
    1.5: "m w M W", 1.9: "\\infty", 2.9: "\\sin \\cos \\log \\lim", 3.2: "\\tan",
}.items() for label in labels.split()}

# Those that are centred on the axis: their widths and heights.
SIGNS = {"+": (1.1, 1.1), "-": (1.1, 0.1), "=": (1.15, 0.55), "\\times": (0.95, 0.95), "\\div": (1.2, 1.2),
         "\\pm": (1.2, 1.5), "\\lt": (1.1, 1.1), "\\gt": (1.1, 1.1), "\\leq": (1.2, 1.5), "\\geq": (1.2, 1.5),
         "\\neq": (1.3, 1.5), "\\in": (1.1, 1.2), "\\rightarrow": (1.8, 0.8)}
SMALL = {*"acemnorsuvwxz", "\\alpha", "\\pi", "\\sigma", "\\infty", "\\cos"}
DESCENDERS = {*"gpqy", "\\gamma", "\\mu"}
TALL = {*"fj", "\\beta", "\\phi", "\\log"}
FENCES = {*"()[]|/", "\\{", "\\}"}


class Hand:
    def __init__(self, random: Random) -> None:
        self.random = random
        between = random.uniform
        self.carelessness = between(0.5, 1.6)
        self.ascent = between(1.3, 2.4)
        self.digit_height = self.ascent * between(0.75, 1.05)
        self.descent = between(0.45, 1.5)
        self.axis = self.digit_height * between(0.32, 0.5)
        self.breadth = between(0.8, 1.5)
        self.slant = abs(random.gauss(0, 0.14))
        self.slope = random.gauss(0, 0.035)
        self.spacing = between(0.15, 0.95)
        self.sign_size = between(0.65, 1.45)
        self.fence_margin = between(0.05, 0.5)
        self.script_size = between(0.4, 0.8)
        self.fraction_size = between(0.75, 1)
        # How much of a script's first symbol is over its base's top, or under the baseline.
        self.rise = between(0.45, 1.05)
        self.drop = between(0.25, 0.8)
        # Some centre their letters on the axis, whatever their shapes.
        self.centring = between(0, 1) ** 5

    def error(self, deviation: float) -> float:
        """Now and then, a slip is twice as large."""
        return self.random.gauss(0, deviation * self.carelessness * (2 if self.random.random() < 0.06 else 1))

    def about(self, value: float, deviation: float) -> float:
        return value * exp(self.error(deviation))

    def gap(self, factor: float = 1) -> float:
        return self.about(self.spacing * factor, 0.4) + self.error(0.1)

    def extent(self, label: str) -> tuple[float, float]:
        """How far a letter, digit or fence reaches over the baseline, and under it."""
        if label in SMALL:
            return 1, 0
        if label in DESCENDERS:
            return 1.05, self.about(self.descent, 0.2)
        if label in TALL:
            return self.ascent * (0.8 if label == "j" else 1), self.descent * self.random.uniform(0.1, 1)
        if label in FENCES:
            return self.ascent + self.fence_margin / 2, self.about(self.fence_margin, 0.3)
        if label in ("i", "\\sin"):
            return self.random.uniform(1.1, self.ascent), 0
        if label.isdigit():
            return self.digit_height * (0.85 if label == "0" else 1), self.random.uniform(0, 0.4) * (label in "34579")
        return self.ascent, 0

    def size_and_middle(self, label: str) -> tuple[float, float, float]:
        """A glyph's width and height, and the y of its middle."""
        if label in SIGNS:
            width, height = SIGNS[label]
            height = self.about(height, 0.5 if label == "-" else 0.1)
            return self.about(width, 0.15) * self.sign_size, height * self.sign_size, self.error(0.12) - self.axis
        if label in (".", "\\ldots"):
            size = self.about(0.12, 0.6)
            return size if label == "." else 2.2, size, -self.axis if self.random.random() < 0.3 else -0.1
        if label == ",":
            return 0.3, self.about(0.8, 0.3), 0.1 + self.error(0.15)
        if label == "\\prime":
            return 0.4, 1.1, -0.6
        if label == "\\sum":
            return self.about(2.1, 0.15), self.about(1.5 * self.ascent, 0.2), -self.axis
        if label == "\\int":
            return self.about(1.2, 0.25), self.about(2.2 * self.ascent, 0.2), -self.axis
        over, under = self.extent(label)
        middle = (under - over) / 2
        return WIDTHS.get(label, 1), over + under, middle - self.centring * (middle + self.axis)

    def glyph(self, label: str) -> Box:
        width, height, middle = self.size_and_middle(label)
        scale = self.about(1, 0.12)
        height = self.about(height * scale, 0.1)
        width = self.about(width * scale * self.breadth, 0.17) + self.slant * height
        middle += self.error(0.11)
        if label.isalnum():  # What is written too large or too small still stands on the line.
            middle -= (scale - 1) * height / scale / 3
        return Box(0, middle - height / 2, width, middle + height / 2)
