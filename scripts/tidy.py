"""tidy.py FILE...: runs clang-tidy on C and C++ sources, with the compile commands of build/lint.

Most of clang-tidy's time goes on library headers, so sources are read many at a time, in the units
of cmake/units.txt. A unit that fails, perhaps only because two of its files use the same private
name, is tried again by folder and then by file: each file has the last word on itself.
"""
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build/lint"
TIDY = ["clang-tidy-14", "--quiet", f"--config-file={ROOT / '.clang-tidy'}"]

UNITS = {ROOT / folder: line
         for line in (ROOT / "cmake/units.txt").read_text().splitlines() if not line.startswith("#")
         for folder in line.split()}
COMMANDS = {Path(entry["file"]): entry["command"]
            for entry in json.loads((BUILD / "compile_commands.json").read_text())}


def grouped(files: list[Path], key: Callable[[Path], object]) -> list[list[Path]]:
    groups: dict[object, list[Path]] = {}
    for file in files:
        groups.setdefault(key(file), []).append(file)
    return list(groups.values())


def unit_of(file: Path) -> object:
    """Units are read as C++, so a file in C is read alone."""
    return file if file.suffix == ".c" else UNITS.get(file.parent, file.parent)


def flags_of(files: list[Path]) -> list[str]:
    """What any of the files is compiled with. Names in other folders cannot really be shadowed."""
    commands = (COMMANDS.get(file, "").replace("-isystem ", "-isystem") for file in files)
    flags = [flag for command in commands for flag in shlex.split(command) if re.match("-(D|I|W|isystem|std)", flag)]
    is_one_folder = files[0].parent == files[-1].parent
    return [*dict.fromkeys(flags), f"-iquote{files[0].parent}" if is_one_folder else "-Wno-shadow"]


def inclusion(file: Path, number: int) -> str:
    """The lines that bring a file into a unit. Programs are kept apart, as each has the same way in."""
    text = file.read_text()
    headers = re.findall("^#include .*", text, re.MULTILINE)
    lines = [f'#include "{file}"']
    if file.stem.endswith("_fuzzer"):
        lines = [*headers, f"#define run run_{number}", *lines, "#undef run"]
    elif "\nint main(" in text and not re.search(r"^namespace [\w:]+ \{", text, re.MULTILINE):
        lines = [*headers, "#pragma clang diagnostic push", '#pragma clang diagnostic ignored "-Wreturn-type"',
                 f"namespace program_{number} {{", *lines, "}", "#pragma clang diagnostic pop"]
    return "\n".join(lines) + "\n"


def run(files: list[Path]) -> "subprocess.CompletedProcess[str]":
    with tempfile.NamedTemporaryFile("w", suffix=".cpp", dir=BUILD) as unit:
        unit.writelines(inclusion(file, number) for number, file in enumerate(files))
        unit.flush()
        arguments = ["-p", str(BUILD), str(files[0])] if len(files) == 1 else [unit.name, "--", *flags_of(files)]
        return subprocess.run(TIDY + arguments, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


def passes(files: list[Path]) -> bool:
    result = run(files)
    if result.returncode == 0:
        return True
    if len(files) == 1:
        print(result.stdout, flush=True)
        return False
    errors = "\n".join(re.findall("^.*error: .*", result.stdout, re.MULTILINE)[:5])
    print(f"These fail together, and are tried apart, which is slow:\n{errors}", flush=True)
    folders = grouped(files, lambda file: file.parent)
    return all([passes(part) for part in (folders if len(folders) > 1 else [[file] for file in files])])


def main() -> int:
    units = grouped([ROOT / name for name in sorted(sys.argv[1:])], unit_of)
    units.sort(key=lambda files: -sum(file.stat().st_size for file in files))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return 0 if all(list(pool.map(passes, units))) else 1


if __name__ == "__main__":
    sys.exit(main())
