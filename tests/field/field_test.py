"""field_test.py AUBADE AREA: runs one area of cases.jsonl through the command line.

Each case is a fault of a kind that people report, which `why` names. The right values are
model-labelled. A case has a grammar, a text in which ‸ marks a cursor, and some of the keys that
`EQUALS` and `PATTERNS` list. Large cases rely on the default work limit, not on a clock.
"""
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

Json = dict[str, Any]

# These must equal what is seen.
EQUALS = ("accept", "diagnostics", "trees", "ast", "tokens", "line", "blames", "inside")
# For each: where it is searched, and whether it must be found.
PATTERNS = {"repaired": ("repaired", True), "says": ("said", True), "never_says": ("said", False)}


def flatten(node: Json | None, tokens: list[str]) -> str:
    """A shaped tree as an S-expression. Its terminals are added to `tokens`."""
    if node is None:
        return "null"
    if "token" in node:
        tokens.append(node["token"])
        return json.dumps(node["text"], ensure_ascii=False)
    parts = [node["rule"]] + [flatten(child, tokens) for child in node["children"]]
    return f"({' '.join(parts)})"


class Case:
    def __init__(self, program: str, row: Json, folder: Path) -> None:
        self.program = program
        self.row = row
        self.folder = folder
        self.grammar = row.get("shipped", f"grammar.{row.get('notation', 'lark')}")
        for name, content in row.get("files", {}).items():
            (folder / name).write_bytes(content.encode())
        if "grammar" in row:
            (folder / self.grammar).write_bytes(row["grammar"].encode())

    def run(self, command: str, *options: str) -> tuple[str, str]:
        words = [self.program, command, self.grammar, *options, *self.row.get("args", [])]
        ran = subprocess.run(words, cwd=self.folder, capture_output=True)
        if ran.returncode > 1 or ran.returncode < 0:
            raise AssertionError(f"status {ran.returncode}: {ran.stderr[:300]!r}")
        return ran.stdout.decode(), ran.stderr.decode()

    def answer(self, command: str, text: bytes, *options: str) -> tuple[Json, str]:
        (self.folder / "text").write_bytes(text)
        out, err = self.run(command, "text", "--format", "json", *options)
        return json.loads(out), err

    def see_parse(self, text: bytes) -> Json:
        views = ["--show", "repaired"]
        if "ast" in self.row or "tokens" in self.row:
            views += ["--show", "ast"]
        if "trees" in self.row:
            views += ["--show", "count"]
        answer, said = self.answer("parse", text, *views)
        errors = answer["diagnostics"]
        tokens: list[str] = []
        seen = {"accept": answer["ok"], "diagnostics": len(errors), "trees": answer.get("count"),
                "ast": flatten(answer.get("ast"), tokens), "tokens": tokens,
                "repaired": answer["repaired"]}
        seen["said"] = "".join(f"{e['message']}\nhelp: {e.get('help', '')}\n" for e in errors) + said
        if errors:
            seen["line"] = errors[0]["line"]
            seen["blames"] = text[errors[0]["start"]:errors[0]["end"]].decode()
            again, _ = self.answer("parse", answer["repaired"].encode(), "--show", "none")
            assert again["ok"], f"the repaired text {answer['repaired']!r} does not parse"
        return seen

    def see_completion(self, marked: bytes) -> Json:
        before, after = marked.split("‸".encode())
        text = before + after
        answer, _ = self.answer("complete", text, "--at", str(len(before)))
        taken = [(text[:each["start"]] + each["text"].encode() + text[each["end"]:]).decode()
                 for each in answer["candidates"] if each["text"] is not None]
        for wanted in self.row.get("gives", []):
            assert wanted in taken, f"no candidate gives {wanted!r}, but {taken}"
        if "never_gives" in self.row:
            for result in taken:
                assert not re.search(self.row["never_gives"], result), f"one gives {result!r}"
        return {"inside": answer["inside"], "said": json.dumps(answer, separators=(",", ":"))}

    def check(self) -> None:
        prefix, unit, times, suffix = self.row.get("repeat", (self.row.get("text", ""), "", 0, ""))
        text = (prefix + unit * times + suffix).encode()
        command = self.row.get("command", "parse")
        if command == "parse":
            seen = self.see_parse(text)
        elif command == "complete":
            seen = self.see_completion(text)
        else:
            seen = {"said": "".join(self.run(command))}

        for key in EQUALS:
            if key in self.row:
                assert seen.get(key) == self.row[key], f"{key} is {seen.get(key)!r}"
        for key, (where, wanted) in PATTERNS.items():
            if key in self.row:
                found = re.search(self.row[key], seen[where]) is not None
                assert found == wanted, f"{where} is {seen[where][:300]!r}"


def main(program: str, area: str) -> int:
    lines = Path(__file__).with_name("cases.jsonl").read_text(encoding="utf-8").splitlines()
    rows = [row for row in map(json.loads, lines) if row["area"] == area]
    failed = 0
    for row in rows:
        with tempfile.TemporaryDirectory() as folder:
            try:
                Case(str(Path(program).resolve()), row, Path(folder)).check()
            except AssertionError as fault:
                failed += 1
                print(f"{row['id']}: {fault}\n  {row['why']}")
    print(f"{len(rows) - failed} passed, {failed} failed")
    return 1 if failed or not rows else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
