"""make_site.py ROOT OUTPUT: builds the site, and exits with 1 if a link is broken.

MkDocs lays the pages out. They reach it as HTML, from pages.py, as its own Markdown
differs from GitHub's in fences, lists, tables and anchors.
"""
import json
import shutil
import sys
from pathlib import Path
from typing import Any

from mkdocs.commands.build import build
from mkdocs.config.base import LegacyConfig, load_config
from mkdocs.plugins import BasePlugin
from mkdocs.structure.files import File, Files
from mkdocs.structure.nav import Link, Navigation, Section
from mkdocs.structure.pages import Page
from mkdocs.structure.toc import AnchorLink, TableOfContents
from pygments.formatters import HtmlFormatter

from pages import ABOUT, HOME, Manual, address
from reference import make_reference, missing_pages

HERE = Path(__file__).parent
LUNR = "/usr/share/javascript/lunr/lunr.js"


class ManualPlugin(BasePlugin[LegacyConfig]):  # type: ignore[no-untyped-call]
    def __init__(self, manual: Manual, output: Path) -> None:
        self.pages = {path.removesuffix(".md") + ".md": page for path, page in manual.pages.items()}
        self.files = [File(path, str(manual.root), str(output), False) for path in (*self.pages, *manual.assets)]

    def on_files(self, files: Files, **_: Any) -> Files:
        return Files([*self.files, *(file for file in files if file.src_uri.endswith((".css", ".js")))])

    def on_nav(self, nav: Navigation, **_: Any) -> Navigation:
        """Ends the README's last section with the API reference, of which MkDocs has no file."""
        sections = [item for item in nav if isinstance(item, Section)]
        sections[max(len(sections) - 2, 0)].children.append(Link("C and C++ API", "api/index.html"))
        return nav

    def on_page_read_source(self, **_: Any) -> str:
        return ""

    def on_page_content(self, html: str, *, page: Page, **_: Any) -> str:
        ours = self.pages[page.file.src_uri]
        page.title = ours.title
        page.toc = TableOfContents([AnchorLink(each.text, each.anchor, each.level) for each in ours.headings])
        return ours.html


def navigation(manual: Manual) -> list[dict[str, Any]]:
    sections = {name: {title: path for title, path in section.items() if path in manual.pages}
                for name, section in manual.navigation.items()}
    sections["The project"] = ABOUT
    return [{"Home": HOME}, *({name: [{title: path} for title, path in section.items()]}
                              for name, section in sections.items())]


def write_search_index(manual: Manual, reference: list[dict[str, str]], output: Path) -> None:
    """Writes the index as a script. That of MkDocs is JSON, which a page opened from a file cannot load."""
    entries = [{"page": page.title, "title": heading.text, "text": text,
                "location": f"{address(path)}#{heading.anchor}"}
               for path, page in manual.pages.items() for heading, text in page.sections()]
    (output / "search").mkdir()
    (output / "search/entries.js").write_text(f"const entries = {json.dumps(entries + reference)};\n")
    shutil.copy(LUNR, output / "search")


def main(root: Path, output: Path) -> int:
    manual = Manual(root)
    config = load_config(str(HERE / "mkdocs.yml"), docs_dir=str(root / "docs"), site_dir=str(output),
                         nav=navigation(manual))
    config.plugins["manual"] = ManualPlugin(manual, output)
    build(config)
    (output / "code.css").write_text("\n".join(HtmlFormatter(style="friendly").get_token_style_defs("pre")))
    write_search_index(manual, make_reference(root, output / "api"), output)

    problems = manual.problems + missing_pages(root)
    for problem in problems:
        print(problem, file=sys.stderr)
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve()))
