"""The API reference: Doxygen, run on copies of the public headers.

Our comments are plain prose with `code` in it. The copies say the same in Doxygen's markup: the head
of a file documents that file, and a page of the manual that a comment names becomes a link.
"""
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).parent
MANUAL_PAGE = re.compile(r"\bdocs/([\w-]+)\.md\b")
# A comment between blank lines, "// Title. More.", and the declarations up to the next.
SECTION = re.compile(r"(?s)(?<=\n\n)// ([^.\n]+)\.?([^\n]*)\n\n(.*?\n\n)(?=// [^\n]*\n\n|#ifdef __cplusplus)")
# Friends that are classes, and specialisations of the standard library's templates.
NOT_FOR_USERS = re.compile(r"(?ms)^ *friend [\w: ]+;$|^template <>\n(?:struct std::.*?^};|inline [^;]* std::[^;]*;)")


def escape(text: str) -> str:
    return re.sub(r"[\\@%#<>&]", r"\\\g<0>", text)


def as_markup(comment: str) -> str:
    if comment.startswith("   "):  # An example, which needs a deeper indent to be one in Markdown.
        return "  " + comment
    parts = re.split(r"`([^`]*)`", comment)
    parts[::2] = [MANUAL_PAGE.sub(r'<a href="../docs/\1.html">\g<0></a>', escape(prose)) for prose in parts[::2]]
    # A full stop at the end of a `code` span would end the summary within it.
    parts[1::2] = [rf"`{code[:-1]}`\." if code.endswith(".") else f"`{code}`" for code in parts[1::2]]
    return "".join(parts)


def as_group(section: re.Match[str]) -> str:
    title, remark, declarations = section.groups()
    return f"/// @name {title.replace('`', '')}\n///{as_markup(remark)}\n///@{{\n\n{declarations}///@}}\n\n"


def for_doxygen(header: str) -> str:
    header = re.sub(r"\A(//.*\n)+", lambda head: re.sub(r"(?m)^//", "///", head[0]) + "\n", header)
    header = re.sub(r"(///<?)(.*)", lambda comment: comment[1] + as_markup(comment[2]), header)
    header = SECTION.sub(as_group, header)
    return "/// @file\n" + NOT_FOR_USERS.sub("", header)


def is_public(header: str) -> bool:
    return set(re.findall(r"(?m)^namespace (\S+)", header)) != {"aubade::detail"}


def missing_pages(root: Path) -> list[str]:
    return [f"{header.relative_to(root)}:{number}: the repository has no {page[0]}"
            for header in sorted(root.glob("include/aubade/*.h*"))
            for number, line in enumerate(header.read_text("utf-8").splitlines(), 1)
            for page in MANUAL_PAGE.finditer(line) if not (root / page[0]).exists()]


def search_entries(tags: Path) -> list[dict[str, str]]:
    """Each class, and each function or member, with its place in the reference."""
    places: dict[str, str] = {}
    for compound in ElementTree.parse(tags).getroot():
        kind, name = compound.get("kind"), compound.findtext("name", "")
        if kind in ("class", "struct"):
            places[name] = compound.findtext("filename", "")
        scope = "" if kind == "file" else name + "::"
        for member in compound.iter("member"):
            if member.findtext("anchorfile") == compound.findtext("filename"):
                place = f"{member.findtext('anchorfile')}#{member.findtext('anchor')}"
                places.setdefault(scope + member.findtext("name", ""), place)
    return [{"page": "API", "title": name, "text": "", "location": f"api/{place}"} for name, place in places.items()]


def make_reference(root: Path, output: Path) -> list[dict[str, str]]:
    """Writes the reference into `output`, and returns its entries for the site's search."""
    with tempfile.TemporaryDirectory() as name:
        copies = Path(name)
        (copies / "aubade").mkdir()
        for header in root.glob("include/aubade/*.h*"):
            if is_public(text := header.read_text("utf-8")):
                (copies / "aubade" / header.name).write_text(for_doxygen(text), "utf-8")
        for file in ("reference.dox", "reference.css", "layout.xml"):
            shutil.copy(HERE / file, copies)
        settings = (HERE / "Doxyfile").read_text() + f'HTML_OUTPUT = "{output}"\n'
        subprocess.run(["doxygen", "-"], input=settings, text=True, cwd=copies, check=True)
        return search_entries(copies / "tags.xml")
