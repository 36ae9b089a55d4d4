"""Renames all locals in Lua files, and compares what `luac5.4` makes of them. Run it through scripts/renaming.

Stripped of debug information, the code must be the same. With it, no old name of a local may be left.
"""
import re
import subprocess
import sys
from pathlib import Path

# A line of the table of locals in `luac -l -l`. Lua's own, such as `(for state)`, have brackets.
LOCAL = re.compile(rb"^\t\d+\t(\w+)\t\d+\t\d+$", re.MULTILINE)


def luac(text: bytes, *options: str) -> bytes:
    return subprocess.run(["luac5.4", *options, "-"], input=text, capture_output=True, check=True).stdout


def fault(old: bytes, new: bytes) -> str | None:
    if luac(old, "-s", "-o", "-") != luac(new, "-s", "-o", "-"):
        return "the code differs"
    tables = re.findall(rb"^locals \(.*?^upvalues \(", luac(new, "-p", "-l", "-l"), re.MULTILINE | re.DOTALL)
    kept = {name for name in LOCAL.findall(b"".join(tables)) if not name.startswith(b"renamed_")} - {b"self", b"_ENV"}
    return f"not renamed: {sorted(kept)}" if kept else None


def main(program: str, paths: list[str]) -> int:
    names = failures = 0
    for path in paths:
        old = Path(path).read_bytes()
        done = subprocess.run([program], input=old, capture_output=True, check=True)
        names += int(done.stderr)
        if problem := fault(old, done.stdout):
            print(f"{path}: {problem}")
            failures += 1
    print(f"{len(paths) - failures} of {len(paths)} files compile as before, with {names} names renamed")
    return 1 if failures else 0


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit("usage: scripts/renaming FILE.lua...")
    sys.exit(main(sys.argv[1], sys.argv[2:]))
