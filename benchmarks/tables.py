"""What a measurement yields, and how figures are written."""
from collections.abc import Sequence
from typing import NamedTuple

Row = Sequence[str | float]


class Table(NamedTuple):
    """The first column names the row. The others are figures."""
    header: Sequence[str]
    rows: Sequence[Row]


class Findings(NamedTuple):
    tables: Sequence[Table]
    headline: str = ""  # For the README.


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 9.95 else f"{value:.2f}" if value < 2 else f"{value:.1f}"


def duration(seconds: float) -> str:
    scale, unit = (1e6, "µs") if seconds < 0.9995e-3 else (1e3, "ms") if seconds < 0.9995 else (1, "s")
    return f"{seconds * scale:.3g} {unit}"


def markdown(table: Table) -> str:
    def line(row: Row) -> str:
        return "| " + " | ".join(cell if isinstance(cell, str) else number(cell) for cell in row) + " |"
    return "\n".join([line(table.header), "|---|" + "--:|" * (len(table.header) - 1), *map(line, table.rows)])
