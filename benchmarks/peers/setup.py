"""Fetches Debian and npm packages, builds the peers, and makes the corpus, traces and mutants."""
import random
import shutil
import subprocess
from pathlib import Path

from . import mutants, traces
from .common import BIN, CORPUS, PEERS, WORK, is_lua

RUNTIME = "tree-sitter@0.25.1"
GRAMMARS = {"lua": "@tree-sitter-grammars/tree-sitter-lua@0.4.1", "json": "tree-sitter-json@0.24.8"}
CC = ["gcc", "-O2", "-DNDEBUG"]


def run(*command: object, cwd: Path | None = None) -> None:
    subprocess.run([str(c) for c in command], cwd=cwd, check=True, stdout=subprocess.DEVNULL)


def fresh(folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    return folder


def deb(name: str) -> Path:
    home = WORK / "packages" / name
    if not (home / "root").exists():
        run("apt-get", "-qq", "download", name, cwd=fresh(home))
        run("dpkg", "-x", next(home.glob("*.deb")), home / "partial")
        (home / "partial").rename(home / "root")
    return home / "root"


def npm(spec: str) -> Path:
    home = WORK / "packages" / spec.split("/")[-1]
    if not (home / "root").exists():
        run("npm", "pack", "--silent", spec, cwd=fresh(home))
        run("tar", "xzf", next(home.glob("*.tgz")), cwd=home)
        (home / "package").rename(home / "root")
    return home / "root"


def build() -> None:
    BIN.mkdir(parents=True, exist_ok=True)
    runtime = npm(RUNTIME) / "vendor/tree-sitter/lib"
    for lang, spec in GRAMMARS.items():
        out = fresh(WORK / "build" / lang)
        run("bison", "-Wall", "-d", "-o", out / "parser.c", PEERS / f"{lang}.y")
        run("flex", "-Cf", "-o", out / "lexer.c", PEERS / f"{lang}.l")
        run(*CC, "-flto", "-I", PEERS, out / "parser.c", out / "lexer.c", PEERS / "bison_main.c",
            "-o", BIN / f"bison_{lang}")
        run("re2c", "-o", out / "re2c.c", PEERS / f"{lang}.re")
        run(*CC, "-flto", "-I", PEERS, out / "parser.c", out / "re2c.c", PEERS / "bison_main.c",
            "-o", BIN / f"re2c_{lang}")
        grammar = npm(spec) / "src"
        run(*CC, f"-DLANGUAGE=tree_sitter_{lang}", "-I", grammar, "-I", runtime / "include", "-I", runtime / "src",
            runtime / "src/lib.c", *sorted(grammar.glob("*.c")), PEERS / "ts_main.c", "-o", BIN / f"ts_{lang}")
    run("bison", "-Wall", "-o", WORK / "build/sums.c", PEERS / "sums.y")
    run(*CC, "-I", PEERS, WORK / "build/sums.c", "-o", BIN / "bison_sums")


def files(package: str, *patterns: str) -> list[Path]:
    return sorted(p for g in patterns for p in deb(package).rglob(g) if p.is_file() and not p.is_symlink())


def lua_sources() -> list[bytes]:
    """Writes the distinct, valid files to a folder, and returns each as a block that can be joined."""
    folder, blocks = fresh(CORPUS / "lua-dev"), list[bytes]()
    for source, name in {p.read_bytes(): p.name for p in files("nmap-common", "*.lua", "*.nse")}.items():
        if is_lua(source) and source.decode(errors="ignore").encode() == source:
            (folder / f"nmap-common-{len(blocks):03}-{name}").write_bytes(source)
            if source.startswith(b"#"):
                source = source.partition(b"\n")[2]
            blocks.append(b"do\n" + source + b"\nend\n")
    return blocks


def sample(sources: list[bytes], limit: int) -> list[bytes]:
    """Whole sources in a fixed random order, up to `limit` bytes, none over a quarter of it."""
    chosen, room = [], limit
    for source in random.Random(1).sample(sources, len(sources)):
        if len(source) <= min(room, limit // 4):
            chosen.append(source)
            room -= len(source)
    return chosen


def array(elements: list[bytes]) -> bytes:
    return b"[" + b",\n".join(elements) + b"]\n"


def make_corpus() -> None:
    lua = lua_sources()
    iso = [path.read_bytes() for path in files("iso-codes", "iso_*.json")]
    small = [source for source in iso if len(source) < 100_000]
    texts = {"lua-100k.lua": b"".join(sample(lua, 100_000)), "lua-1m.lua": b"".join(sample(lua, 1_000_000)),
             "lua-dev.lua": b"".join(lua), "json-small.json": array(small), "json-dev.json": array(iso),
             "json-flat.json": array([b"%d" % (10**7 + n) for n in range(800_000)]),
             "lua-100k-x10.lua": b"".join(sample(lua, 100_000)) * 10, "json-small-x10.json": array(small * 10),
             "empty.lua": b"", "empty.json": b"[]"}
    for name, text in texts.items():
        (CORPUS / name).write_bytes(text)
    for name in "lua-100k.lua", "lua-1m.lua", "lua-dev.lua", "json-flat.json":
        typing = traces.typing if name.endswith(".lua") else traces.typing_in_array
        (CORPUS / f"{name}.edits").write_text("".join(typing(texts[name], 1)))

    folder = fresh(CORPUS / "json-dev")
    for index, source in enumerate(small):
        (folder / f"{index}.json").write_bytes(source)
    for language, mistakes, count in mutants.SETS:
        mutants.write(language, mistakes, count, fresh(mutants.folder(language, mistakes)))


def ensure() -> None:
    """Redoes each step if its sources differ from those that its stamp records."""
    for step, patterns in (build, ["*.[chly]", "*.re", "setup.py"]), (make_corpus, ["*.py"]):
        stamp = WORK / f"{step.__name__}.stamp"
        sources = b"".join(path.read_bytes() for pattern in patterns for path in sorted(PEERS.glob(pattern)))
        if not stamp.exists() or stamp.read_bytes() != sources:
            step()
            stamp.write_bytes(sources)
