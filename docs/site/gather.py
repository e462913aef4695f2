"""Gathers the site's sources in a folder, so that the manual itself can stay plain Markdown.

The site's navigation follows the lists of docs/index.md. Each file or folder of the repository that
a page links to becomes a page that shows it, and the C++ and Python references get their pages.
"""

import os
import re
import shutil
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DOCS = ROOT / "docs"
LINK = re.compile(r"(?<=\]\()[^)#:]+(?=[#)])")
LANGUAGES = {".cpp": "cpp", ".hpp": "cpp", ".py": "python", ".toml": "toml", ".yml": "yaml"}
LANGUAGES |= {".json": "json", ".sh": "bash", ".sbatch": "bash"}
FROM_THE_SOURCE = ["reference/cpp/index", "reference/python"]


def write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


def heading(text: str, rule: str) -> str:
    return f"{text}\n{rule * len(text)}\n\n"


def place_of(source: Path) -> Path:
    """Where a file or folder of the repository stands among the site's sources."""
    if source.suffix in (".md", ".png"):
        return source.relative_to(DOCS if source.is_relative_to(DOCS) else ROOT)
    return Path("files") / f"{source.relative_to(ROOT)}.md"


def listing(source: Path) -> str:
    """A page that shows a file, or the files of a folder."""
    text = f"---\norphan: true\nnosearch: true\n---\n\n# `{source.relative_to(ROOT)}`\n"
    files = [source] if source.is_file() else sorted(filter(Path.is_file, source.iterdir()))
    for file in files:
        if file != source:
            text += f"\n## `{file.name}`\n"
        text += f"\n`````{LANGUAGES.get(file.suffix, 'text')}\n{file.read_text()}`````\n"
    return text


def with_site_links(page: Path, pages: Path) -> str:
    """The page's text. What it links to outside the manual is added to the site."""

    def on_site(link: re.Match[str]) -> str:
        target = (page.parent / link[0]).resolve()
        if not target.exists():
            raise SystemExit(f"{page.relative_to(ROOT)}: the link to {link[0]} leads nowhere")
        place = pages / place_of(target)
        if target.suffix == ".png":
            place.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(target, place)
        elif target.suffix != ".md":
            write(place, listing(target))
        return os.path.relpath(place, (pages / place_of(page)).parent)

    return LINK.sub(on_site, page.read_text())


def navigation(index: str) -> str:
    """A table of contents for each section of the index, from the links that start its items."""
    text = ""
    for section in index.split("\n## ")[1:]:
        caption = section.partition("\n")[0]
        entries = re.findall(r"^- \[.*?\]\((.*?)\.md\)", section, re.MULTILINE)
        entries += FROM_THE_SOURCE if caption == "Reference" else []
        text += "\n".join(["\n```{toctree}", ":hidden:", f":caption: {caption}", *entries, "```\n"])
    return text


def flat_name(header: Path) -> str:
    """Breathe finds a header by its file name alone, which two modules may share."""
    return "-".join(header.relative_to(ROOT / "include").parts)


def gather_headers(folder: Path) -> None:
    """Copies them without the namespace, which Sphinx would take as declared again in each.

    The comment above the namespace describes its header, which Doxygen must be told.
    """
    for header in (ROOT / "include").rglob("*.hpp"):
        text = re.sub(r"(?m)^((?:///.*\n)+)(?=namespace )", r"/// @file\n\1\n", header.read_text())
        text = re.sub(r"(?m)^(namespace wetmodes \{|\}  // namespace wetmodes)$", "", text)
        write(folder / flat_name(header), text)


def write_cpp_reference(folder: Path) -> None:
    index = heading("C++ reference", "=")
    index += "These pages are taken from the public headers, and every name is in the namespace\n"
    index += "`wetmodes`. :doc:`/guide/library` shows how to build against the library.\n\n"
    index += ".. toctree::\n   :maxdepth: 2\n\n"
    for module in sorted(filter(Path.is_dir, (ROOT / "include/wetmodes").iterdir())):
        index += f"   {module.name}\n"
        text = heading(module.name, "=")
        for header in sorted(module.rglob("*.hpp")):
            name = str(header.relative_to(ROOT / "include"))
            text += f"{heading(name, '-')}.. doxygenfile:: {flat_name(header)}\n\n"
        write(folder / f"{module.name}.rst", text)
    write(folder / "index.rst", index)


def write_python_reference(page: Path) -> None:
    text = heading("Python reference", "=")
    text += "This page is taken from the source. :doc:`/guide/python` has examples.\n\n"
    for module in ("wetmodes", "wetmodes_results"):
        text += f"{heading(module, '-')}.. automodule:: {module}\n\n"
    write(page, text)


def main(folder: Path) -> None:
    pages = folder / "pages"
    for page in (*DOCS.rglob("*.md"), ROOT / "CONTRIBUTING.md", ROOT / "CHANGELOG.md"):
        text = with_site_links(page, pages)
        write(pages / place_of(page), text + (navigation(text) if page.stem == "index" else ""))
    gather_headers(folder / "include")
    write_cpp_reference(pages / "reference/cpp")
    write_python_reference(pages / "reference/python.rst")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
