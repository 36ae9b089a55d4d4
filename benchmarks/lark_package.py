"""Compares `aubade.lark.Lark` with Lark: the same results, and how much sooner.

Run it with build/release/python on PYTHONPATH, and give it a JSON file.
"""
import gc
import sys
import sysconfig
import time
from pathlib import Path
from typing import Any

import lark
from lark.indenter import PythonIndenter

import aubade.lark

PLACES = ("start_pos", "line", "column", "end_pos", "end_line", "end_column")
JSON = r"""
?start: value
?value: object | array | ESCAPED_STRING | SIGNED_NUMBER | "true" -> true | "false" -> false | "null" -> null
object: "{" (pair ("," pair)*)? "}"
pair: ESCAPED_STRING ":" value
array: "[" (value ("," value)*)? "]"
%import common (ESCAPED_STRING, SIGNED_NUMBER, WS)
%ignore WS
"""


def flattened(tree: Any) -> list[object]:
    found, pending = list[object](), [tree]
    while pending:
        node = pending.pop()
        if isinstance(node, lark.Tree):
            found.append((node.data, len(node.children), [getattr(node.meta, name, 0) for name in PLACES]))
            pending += node.children
        elif isinstance(node, lark.Token):
            found.append((node.type, node.value, [getattr(node, name) for name in PLACES]))
        else:
            found.append(node)
    return found


def timed(parser: Any, text: str) -> tuple[float, list[object]]:
    """A collection of the young objects counts, as Aubade puts it off until the parse is over."""
    gc.collect(0)
    start = time.process_time()
    try:
        tree = parser.parse(text)
    except lark.UnexpectedInput as error:
        return 0, [type(error), error.line, error.column]
    gc.collect(0)
    return time.process_time() - start, flattened(tree)


def compare(title: str, parsers: list[Any], texts: dict[str, str]) -> bool:
    seconds, same = [0.0, 0.0], 0
    for name, text in texts.items():
        (our_time, ours), (their_time, theirs) = (timed(parser, text) for parser in parsers)
        seconds = [seconds[0] + our_time, seconds[1] + their_time]
        same += ours == theirs
        if ours != theirs:
            print(f"{name}: {next((pair for pair in zip(ours, theirs) if pair[0] != pair[1]), 'lengths differ')}")
    print(f"{title}: {same} of {len(texts)} equal, {sum(map(len, texts.values())):,} characters,",
          f"{seconds[0]:.3f} s against {seconds[1]:.2f} s, {seconds[1] / seconds[0]:.0f} times as fast", flush=True)
    return same == len(texts)


def main(json_file: str) -> int:
    kinds: tuple[Any, Any] = (aubade.lark.Lark, lark.Lark)
    library = {path.name: path.read_text(encoding="utf8") + "\n"
               for path in sorted(Path(sysconfig.get_path("stdlib")).glob("*.py"))}
    agreed = [compare(f"Python, LALR, propagate_positions={positions}",
                      [kind.open_from_package("lark", "python.lark", ["grammars"], parser="lalr", start="file_input",
                                              postlex=PythonIndenter(), propagate_positions=positions)
                       for kind in kinds], library) for positions in (False, True)]
    agreed += [compare(f"JSON, {parser}", [kind(JSON, parser=parser) for kind in kinds],
                       {json_file: Path(json_file).read_text(encoding="utf8")}) for parser in ("earley", "lalr")]
    return 0 if all(agreed) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
