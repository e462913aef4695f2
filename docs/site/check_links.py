"""Fails if a page of the built site refers to a local file or an anchor that is not there."""

import sys
from collections.abc import Iterator
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit


class Page(HTMLParser):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self.anchors = {""}
        self.links: set[str] = set()
        self.feed(path.read_text())

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.anchors |= {value for name, value in attrs if name == "id" and value}
        self.links |= {value for name, value in attrs if name in ("href", "src") and value}


def dead_links(site: Path) -> Iterator[str]:
    pages = {path: Page(path) for path in site.resolve().rglob("*.html")}
    if not pages:
        yield f"{site} holds no pages"
    for path, page in pages.items():
        for link in map(urlsplit, sorted(page.links)):
            if link.scheme or link.netloc:
                continue
            target = (path.parent / unquote(link.path)).resolve() if link.path else path
            lacks_anchor = target in pages and unquote(link.fragment) not in pages[target].anchors
            if lacks_anchor or not target.is_file():
                yield f"{path}: the link to {link.geturl()} leads nowhere"


if __name__ == "__main__":
    sys.exit("\n".join(dead_links(Path(sys.argv[1]))) or None)
