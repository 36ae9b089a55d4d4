"""The site's checks must fail when they should: each test builds a small manual of its own."""
import contextlib
import io
import tempfile
import unittest
from pathlib import Path

from make_site import main
from pages import Manual

FILES = {
    "README.md": "# Home\n\n## Documentation\n\n### Tasks\n\n| Page |\n|---|\n| [A](docs/a.md) |\n",
    "CONTRIBUTING.md": "# Contributing\n",
    "SECURITY.md": "# Security\n",
    "docs/a.md": "# A\n\n## C++ and `>>`, too\n\n## Twice\n\n## Twice\n\n```lark a.lark\n# [No](heading.md)\n```\n",
    "grammars/a.lark": 'start: "<"\n',
    "build/a.txt": "",
    "include/aubade/aubade.h": "// For C.\n",
    "include/aubade/a.hpp": "// The head, with 100% of <marks>.\nnamespace aubade {\nstruct Shown {};\n"
                            "namespace detail {\nstruct Hidden {};\n}\n}\n",
}


class Site(unittest.TestCase):
    def repository(self, path: str = "README.md", addition: str = "") -> Path:
        root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, text in {**FILES, path: FILES.get(path, "") + addition}.items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_text(text)
        return root

    def test_links_as_github_spells_them_lead_to_pages_of_the_site(self) -> None:
        links = {"#c-and--too": "a.html#c-and--too", "a.md#twice-1": "a.html#twice-1", "../README.md": "../index.html",
                 "../grammars": "../grammars.html", "../grammars/a.lark#L1": "../grammars/a.lark.html#L1"}
        manual = Manual(self.repository("docs/a.md", " ".join(f"[x]({link})" for link in links)))
        self.assertEqual(manual.problems, [])
        self.assertEqual(manual.navigation, {"Tasks": {"A": "docs/a.md"}})
        for link in links.values():
            self.assertIn(f'href="{link}"', manual.pages["docs/a.md"].html)

    def test_each_broken_link_is_reported_with_its_line(self) -> None:
        for link in ("[x](b.md)", "[x](#a)", "[x](docs/a.md#twice-2)", "[x](docs/a.md#no)", "![x](a.png)", "[x](..)",
                     "[x](build/a.txt)", "[x](grammars/a.lark#L2)", '<a href="b.md">x</a>', "[x]: b.md\n\n[x]"):
            for page in ("CONTRIBUTING.md", "SECURITY.md"):
                with self.subTest(link=link, page=page):
                    [problem] = Manual(self.repository(page, f"\n{link}\n")).problems
                    self.assertRegex(problem, f"^{page}:3: broken link ")

    def test_a_page_must_be_in_the_navigation(self) -> None:
        [problem] = Manual(self.repository("docs/b.md", "# B\n")).problems
        self.assertRegex(problem, "^docs/b.md:1: no table")

    def test_a_broken_link_fails_the_build_but_the_site_is_made(self) -> None:
        root = self.repository("docs/a.md", "[x](#gone)\n")
        with contextlib.redirect_stderr(io.StringIO()) as errors:
            self.assertEqual(main(root, root / "site"), 1)
        self.assertIn("docs/a.md:12: broken link #gone: docs/a.md has no such anchor\n", errors.getvalue())
        self.assertIn("The head, with 100% of &lt;marks&gt;", (root / "site/api/files.html").read_text())
        entries = (root / "site/search/entries.js").read_text()
        self.assertIn("docs/a.html#twice-1", entries)
        self.assertIn("Shown", entries)
        self.assertNotIn("Hidden", entries)
