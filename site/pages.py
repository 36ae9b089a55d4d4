"""The pages of the site: the manual, and every file or folder of the repository that it links to.

Markdown is read as GitHub reads it (CommonMark with tables, and its spelling of anchors), so a link
that works here works there. A page keeps its place in the repository: docs/a.md is docs/a.html, and
grammars/b.lark, which a browser would only download, is shown as grammars/b.lark.html.
"""
import html
import posixpath
import re
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

from markdown_it import MarkdownIt

from highlighting import highlight, language_of

HOME = "README.md"
ABOUT = {"Contributing": "CONTRIBUTING.md", "Security": "SECURITY.md"}
IMAGES = (".png", ".svg", ".jpg", ".gif")
UNTRACKED = {".git", "build", "dist", "node_modules", "__pycache__"}
LINK = re.compile(r'(<(?:a|img)\b[^>]*?\b(?:href|src)=")([^"]*)')

Navigation = dict[str, dict[str, str]]  # Section, title, path.


@dataclass
class Heading:
    level: int
    anchor: str
    text: str


@dataclass
class Page:
    title: str
    html: str
    headings: list[Heading] = field(default_factory=list)
    source: str = ""  # The Markdown, if it is that.

    def has_anchor(self, anchor: str) -> bool:
        return re.search(rf'<[^>]* (?:id|name)="{re.escape(html.escape(anchor))}"', self.html) is not None

    def sections(self) -> list[tuple[Heading, str]]:
        """Each heading, with the plain text below it."""
        bodies = re.split(r'(?s)<h\d id=".*?</h\d>', self.html)[1:]
        texts = (" ".join(html.unescape(re.sub(r"<[^>]*>", "", body)).split()) for body in bodies)
        return list(zip(self.headings, texts))


def anchor_for(text: str, earlier: list[Heading]) -> str:
    anchor = stem = re.sub(r"[^\w\- ]", "", text.lower()).replace(" ", "-")
    repeats = 0
    while any(heading.anchor == anchor for heading in earlier):
        repeats += 1
        anchor = f"{stem}-{repeats}"
    return anchor


def markdown_page(path: str, source: str) -> Page:
    markdown = MarkdownIt("commonmark", {"highlight": highlight}).enable(["table", "strikethrough"])
    tokens = markdown.parse(source)
    headings: list[Heading] = []
    for token, inline in zip(tokens, tokens[1:]):
        if token.type == "heading_open":
            text = "".join(part.content for part in inline.children or [] if part.type != "html_inline")
            headings.append(Heading(int(token.tag[1]), anchor_for(text, headings), text))
            token.attrSet("id", headings[-1].anchor)
        elif token.type == "fence" and len(words := token.info.split()) > 1:
            token.attrSet("data-file", words[1])
    body = markdown.renderer.render(tokens, markdown.options, {})
    return Page(headings[0].text if headings else path, body, headings, source)


def code_page(path: str, code: str) -> Page:
    lines = highlight(code, language_of(path)).removesuffix("\n").split("\n")
    body = "\n".join(f'<span id="L{number}">{line}</span>' for number, line in enumerate(lines, 1))
    return Page(path, f"<h1>{html.escape(path)}</h1><pre><code>{body}</code></pre>")


def folder_page(path: str, folder: Path) -> Page:
    names = sorted(entry.name + "/" * entry.is_dir() for entry in folder.iterdir() if entry.name not in UNTRACKED)
    items = "".join(f'<li><a href="{quote(folder.name + "/" + name)}">{html.escape(name)}</a></li>' for name in names)
    return Page(path, f"<h1>{html.escape(path)}/</h1><ul>{items}</ul>")


def address(path: str) -> str:
    """Where a page is on the site, by the rule of MkDocs."""
    folder, name = posixpath.split(path)
    return posixpath.join(folder, "index.html" if name == HOME else name.removesuffix(".md") + ".html")


def read_navigation(readme: str) -> Navigation:
    """The first links of the rows of the tables under "Documentation", by their headings."""
    navigation: Navigation = {}
    section = "Documentation"
    for line in readme.partition("\n## Documentation\n")[2].partition("\n## ")[0].splitlines():
        if line.startswith("### "):
            section = line.removeprefix("### ")
        elif row := re.match(r"\| \[(.+?)\]\((docs/[^)#]+\.md)\)", line):
            navigation.setdefault(section, {})[row[1].replace("`", "")] = row[2]
    return navigation


class Manual:
    """All that can be reached from the manual, with its links rewritten for the site."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.pages: dict[str, Page] = {}
        self.assets: set[str] = set()  # Copied as they are.
        self.problems: list[str] = []
        self._unlinked: list[str] = []

        docs = sorted(f"docs/{page.name}" for page in root.glob("docs/*.md"))
        for path in (HOME, *ABOUT.values(), *docs):
            self._read(path)
        while self._unlinked:
            self._link(self._unlinked.pop(0))

        self.navigation = read_navigation(self.pages[HOME].source)
        listed = {path for section in self.navigation.values() for path in section.values()}
        self.problems += [f"{path}:1: no table under Documentation in {HOME} lists this page"
                          for path in docs if path not in listed]

    def _read(self, path: str) -> None:
        if path in self.pages or path in self.assets:
            return
        file = self.root / path
        if file.is_dir():
            self.pages[path] = folder_page(path, file)
        elif path.endswith(IMAGES) or b"\0" in file.read_bytes():
            self.assets.add(path)
            return
        else:
            make = markdown_page if path.endswith(".md") else code_page
            self.pages[path] = make(path, file.read_text("utf-8", "replace"))
        self._unlinked.append(path)

    def _link(self, path: str) -> None:
        page = self.pages[path]

        def rewrite(link: re.Match[str]) -> str:
            url = html.unescape(link[2])
            try:
                return link[1] + html.escape(self._follow(path, url, link[1].startswith("<img")))
            except LookupError as error:
                written = re.search(rf'[(" ]{re.escape(unquote(url))}[)"\s]', page.source)
                line = page.source.count("\n", 0, written.start() if written else 0) + 1
                self.problems.append(f"{path}:{line}: broken link {url}: {error}")
                return link[0]

        page.html = LINK.sub(rewrite, page.html)

    def _follow(self, origin: str, url: str, is_image: bool) -> str:
        parts = urlsplit(url)
        if parts.scheme or parts.netloc:
            if is_image:
                raise LookupError("the site loads nothing from the network")
            return url
        folder = posixpath.dirname(origin)
        path = posixpath.normpath(posixpath.join(folder, unquote(parts.path))).lstrip("/") if parts.path else origin
        path = HOME if path in ("", ".") else path
        if path.split("/")[0] == ".." or UNTRACKED & set(path.split("/")) or not (self.root / path).exists():
            raise LookupError(f"the repository has no {path}")
        self._read(path)
        page = self.pages.get(path)
        if parts.fragment and not (page and page.has_anchor(unquote(parts.fragment))):
            raise LookupError(f"{path} has no such anchor")
        target = quote(posixpath.relpath(address(path) if page else path, folder or "."))
        return f"{target}#{parts.fragment}" if parts.fragment else target
