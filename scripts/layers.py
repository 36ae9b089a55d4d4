"""Checks that each folder includes only from those before it. Prints each include that does not."""
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# The order of docs/internals.md.
ORDER = """
    include/aubade src/support src/text src/pattern src/grammar src/notation
    src/lexer src/automaton src/chart src/tree src/forest src/compiled src/model src/tokens recovery
    src/parser src/completion src/document src/query ast src/print src/workbench bindings/c
    src/extras/strategy src/extras/mixfix src/extras/spatial
    src/tools/editing src/tools/lsp src/tools/common src/tools/server src/tools/cli
""".split()

# These folders see less than all that is before them, besides the public headers and themselves.
LIMITED: dict[str, tuple[str, ...]] = {
    "recovery/strategies": ("recovery/costs.hpp",),
    "bindings/c": (),
    "src/tools/editing": ("src/text",),
    "src/tools/lsp": ("src/text", "ast", "src/tools/editing"),
    "src/tools": ("src/tools",),
}


def is_in(path: str, folder: str) -> bool:
    return path == folder or path.startswith(folder + "/")


def rank(path: str) -> int | None:
    return next((index for index, folder in enumerate(ORDER) if is_in(path, folder)), None)


def fault(path: str, included: str) -> str | None:
    """Why the file at `path` may not include that one. Both are relative to the root."""
    own, other = rank(path), rank(included)
    if own is None or other is None:
        return "one of them is in no folder of the order"
    if other > own:
        return f"{ORDER[other]} comes after {ORDER[own]}"
    for folder, seen in LIMITED.items():
        if is_in(path, folder):
            allowed = any(is_in(included, each) for each in (folder, "include", *seen))
            return None if allowed else f"{folder} uses the public interface alone"
    return None


def main(root: Path) -> int:
    status = 0
    for top in ("include", "src", "recovery", "ast", "bindings/c"):
        for file in sorted((root / top).rglob("*.[ch]pp")):
            path = file.relative_to(root).as_posix()
            for name in re.findall(r'^#include "(.+)"', file.read_text(encoding="utf-8"), re.MULTILINE):
                included = name if (root / name).exists() else "src/" + name
                if reason := fault(path, included):
                    print(f"{path}: may not include {name}: {reason}")
                    status = 1
    return status


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT))
