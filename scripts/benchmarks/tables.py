"""The benchmarks' results as Markdown."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from benchmarks.process import Cost

Row = Sequence[str]

RATIO_HEADER = ("Figure", "Measured", "Target", "Met")


def table(header: Row, rows: Iterable[Row]) -> str:
    lines = [f"| {' | '.join(line)} |" for line in (header, *rows)]
    return "\n".join([lines[0], "|---" * len(header) + "|", *lines[1:]])


def costs(runs: Mapping[str, Cost]) -> str:
    rows = [
        [name, f"{cost.seconds:.1f} s", f"{cost.peak_bytes / 1e9:.2f} GB"]
        for name, cost in runs.items()
    ]
    return table(["Run", "Wall time", "Peak memory"], rows)


def ratios(*rows: Row) -> str:
    return table(RATIO_HEADER, rows)


def at_most(name: str, value: float, limit: float, form: str = ".2f") -> Row:
    return [name, f"{value:{form}}", f"at most {limit:{form}}", _verdict(value <= limit)]


def at_least(name: str, value: float, limit: float, form: str = ".2f") -> Row:
    return [name, f"{value:{form}}", f"at least {limit:{form}}", _verdict(value >= limit)]


def untargeted(name: str, text: str) -> Row:
    return [name, text, "", ""]


def _verdict(met: bool) -> str:
    return "yes" if met else "**no**"


def without_targets(text: str) -> str:
    """The same tables with the measured figures alone. Targets are for the terminal only."""
    blocks = text.split("\n\n")
    for index, block in enumerate(blocks):
        if block.startswith(table(RATIO_HEADER, [])):
            rows = [line.removeprefix("| ").split(" | ")[:2] for line in block.splitlines()[2:]]
            blocks[index] = table(RATIO_HEADER[:2], rows)
    return "\n\n".join(blocks)


def replace_section(page: Path, name: str, text: str) -> None:
    """Puts the text between the page's marks <!-- name --> and <!-- end -->."""
    pattern = re.compile(rf"(<!-- {name} -->\n).*?(<!-- end -->)", re.DOTALL)
    changed, count = pattern.subn(lambda marks: f"{marks[1]}{text}\n{marks[2]}", page.read_text())
    if count != 1:
        raise SystemExit(f"{page} needs the marks <!-- {name} --> and <!-- end --> once")
    page.write_text(changed)
