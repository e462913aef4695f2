import re
import sys
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "scripts"))

from benchmarks import tables


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class ManualTest(unittest.TestCase):
    def test_every_link_leads_somewhere(self):
        for page in (*ROOT.glob("*.md"), *(ROOT / "docs").rglob("*.md")):
            for path, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text()):
                with self.subTest(page=page.name, link=f"{path}#{anchor}"):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    self.assertTrue(not anchor or anchor in anchors_of(target))

    def test_the_readme_lists_every_page(self):
        listed = set(re.findall(r"docs/([\w/-]+\.md)", (ROOT / "README.md").read_text()))
        self.assertEqual(
            listed, {str(page.relative_to(ROOT / "docs")) for page in (ROOT / "docs").rglob("*.md")}
        )

    def test_the_index_lists_every_page(self):
        docs = ROOT / "docs"
        listed = re.findall(r"^- \[.*?\]\((\w.*?\.md)\)", (docs / "index.md").read_text(), re.M)
        self.assertCountEqual(listed, [str(page.relative_to(docs)) for page in docs.glob("*/*.md")])

    def test_the_architecture_page_names_files_that_exist(self):
        page = (ROOT / "docs/development/architecture.md").read_text()
        folders = ("src", "include", "tests", "scripts", "python", "docs")
        files = [path.as_posix() for folder in folders for path in (ROOT / folder).rglob("*")]
        for name in re.findall(r"`([\w/-]+\.(?:[ch]pp|js|py|md))`", page):
            with self.subTest(name=name):
                self.assertTrue(any(file.endswith(f"/{name}") for file in files))

    def test_the_benchmarks_write_no_targets_into_the_manual(self):
        costs = tables.table(["Run", "Wall time", "Peak memory"], [["dry", "1 s", "2 GB"]])
        ratios = tables.ratios(tables.at_most("time", 1.5, 1), tables.untargeted("lines", "7"))
        self.assertEqual(
            tables.without_targets(f"{costs}\n\n{ratios}"),
            f"{costs}\n\n| Figure | Measured |\n|---|---|\n| time | 1.50 |\n| lines | 7 |",
        )
