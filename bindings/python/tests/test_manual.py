"""Runs the ```python blocks of the manual. Each must print the ```output block after it, or nothing.

The blocks of one page share their variables, and a folder with the page's files (```LANGUAGE NAME).
"""
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]
PAGES = [page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
         if "\n```python\n" in page.read_text(encoding="utf-8")]
BLOCK = re.compile(r"^```(\S*) ?(\S*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.name))
def test_examples(page: Path, tmp_path: Path, monkeypatch: pytest.MonkeyPatch,
                  capsys: pytest.CaptureFixture[str]) -> None:
    monkeypatch.chdir(tmp_path)
    text = page.read_text(encoding="utf-8")
    blocks = list(BLOCK.finditer(text))
    variables = {"__name__": "__main__"}
    for index, block in enumerate(blocks):
        language, name, body = block.groups()
        if name:
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_text(body, encoding="utf-8")
        elif language == "python":
            line = text.count("\n", 0, block.start(3))
            exec(compile("\n" * line + body, page, "exec"), variables)
            expected = "".join(after[3] for after in blocks[index + 1:index + 2] if after[1] == "output")
            assert capsys.readouterr().out == expected, f"{page}:{line}"
