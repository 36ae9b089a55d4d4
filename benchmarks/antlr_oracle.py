"""Finds the grammars of a folder laid out like grammars-v4, and asks ANTLR about their examples.

Answers are kept under a digest of all that they depend on, so ANTLR is asked only about what has changed.
"""
import fcntl
import hashlib
import json
import re
import subprocess
import sys
import tarfile
from dataclasses import dataclass
from pathlib import Path
from typing import TypedDict
from xml.etree import ElementTree

from peers.common import PEERS, WORK

HOME = WORK / "antlr"
PACKAGE, VERSION = "antlr4ng-cli", "2.0.0"
JAR = HOME / "antlr4-4.13.2-SNAPSHOT-complete.jar"
PARSER_HEAD = re.compile(r"^\s*(parser\s+)?grammar\s+\w+\s*;", re.M)


class Example(TypedDict, total=False):
    ok: bool  # Neither lexer nor parser reported an error.
    error: str
    whole: bool  # An entry rule without EOF may stop before the end.
    tree: list[str]  # A rule is "(name", its children and ")". A token is its text after an apostrophe.


class Answer(TypedDict, total=False):
    needs_code: bool
    error: str  # Why ANTLR does not load the grammar.
    rule: str
    examples: list[Example]  # As many as there was time for.


@dataclass
class Case:
    name: str
    grammar: Path  # A combined grammar, or the parser of a split one.
    rule: str  # If empty, the first rule that has EOF.
    examples: list[Path]  # Smallest first.


def setting(file: Path, tag: str) -> str:
    """The text of the first such element, if there is one."""
    return ElementTree.parse(file).findtext(f".//{{*}}{tag}", "").strip() if file.exists() else ""


def is_utf8(file: Path) -> bool:
    data = file.read_bytes()
    return data.decode(errors="replace").encode() == data


def examples_of(folder: Path, most: int | None, largest: int | None) -> list[Path]:
    """If there are too many, a sample that is spread evenly over their sizes."""
    pom = folder / "pom.xml"
    pattern = setting(folder / "desc.xml", "inputs")
    if "*" not in pattern and not (folder / pattern).is_file():
        place = pattern or setting(pom, "exampleFiles").removeprefix("${basedir}").strip("/") or "examples"
        pattern = f"{place}/**/*{setting(pom, 'testFileExtension')}"
    sized = sorted((file.stat().st_size, file) for file in folder.glob(pattern)
                   if file.is_file() and file.suffix not in (".errors", ".tree") and not file.name.startswith("."))
    files = [file for size, file in sized if (largest is None or size <= largest) and is_utf8(file)]
    if most is None or len(files) <= most:
        return files
    return [files[(2 * i + 1) * len(files) // (2 * most)] for i in range(most)]


def find_cases(root: Path, names: list[str], most: int | None, largest: int | None) -> list[Case]:
    """A name is the path of a grammar's folder, or of a folder above it."""
    cases = []
    for folder in sorted({file.parent for name in names or [""] for kind in ("desc.xml", "pom.xml")
                          for file in (root / name).rglob(kind)}):
        parsers = [file for file in sorted(folder.glob("*.g4"))
                   if PARSER_HEAD.search(file.read_text("utf-8-sig", "replace"))]
        if not parsers or "examples" in folder.relative_to(root).parts:
            continue
        desc, pom = folder / "desc.xml", folder / "pom.xml"
        stem = setting(desc, "grammar-name") or setting(pom, "grammarName")
        grammar = next((file for file in parsers if file.stem in (stem, stem + "Parser")), parsers[0])
        rule = setting(desc, "entry-point") or setting(pom, "entryPoint")
        cases.append(Case(str(folder.relative_to(root)), grammar, rule, examples_of(folder, most, largest)))
    return cases


def class_path() -> str:
    """ANTLR's jar and our own class, which are fetched and compiled if need be."""
    HOME.mkdir(parents=True, exist_ok=True)
    if not JAR.exists():
        subprocess.run(["npm", "pack", "--silent", "--ignore-scripts", f"{PACKAGE}@{VERSION}"],
                       cwd=HOME, check=True, stdout=subprocess.DEVNULL)
        with tarfile.open(HOME / f"{PACKAGE}-{VERSION}.tgz") as archive:
            jar = archive.extractfile(f"package/{JAR.name}")
            assert jar
            JAR.write_bytes(jar.read())
    source, compiled = PEERS / "AntlrPeer.java", HOME / "classes/AntlrPeer.class"
    if not compiled.exists() or compiled.stat().st_mtime < source.stat().st_mtime:
        subprocess.run(["javac", "-cp", JAR, "-d", compiled.parent, source], check=True)
    return f"{JAR}:{compiled.parent}"


def answer_file(case: Case, seconds: float) -> Path:
    digest = hashlib.sha256(f"{VERSION} {case.grammar.name} {case.rule} {seconds}".encode())
    for file in sorted(case.grammar.parent.glob("*.g4")) + case.examples:
        digest.update(hashlib.sha256(file.read_bytes()).digest())
    return HOME / "answers" / f"{case.name.replace('/', '+')}-{digest.hexdigest()[:12]}.json"


def ask(cases: list[Case], seconds: float) -> list[Answer]:
    (HOME / "answers").mkdir(parents=True, exist_ok=True)
    files = [answer_file(case, seconds) for case in cases]
    if not all(file.exists() for file in files):
        with open(HOME / "lock", "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            jobs = ["\t".join(map(str, [file, case.grammar, case.rule, *case.examples])) + "\n"
                    for case, file in zip(cases, files) if not file.exists()]
            print(f"Asking ANTLR about {len(jobs)} grammars", file=sys.stderr)
            subprocess.run(["java", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xmx2g", "-cp", class_path(),
                            "AntlrPeer", "answer", str(seconds)], input="".join(jobs).encode(), check=True)
    return [json.loads(file.read_text()) for file in files]
