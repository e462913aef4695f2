"""Fails if a C++ file does not compile alone. The build joins files, and would not show that.

Nearly all the time would go into parsing Eigen again and again. So a file is given, precompiled,
some of the headers that it includes anyway.
"""

import argparse
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import pairwise
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FOLDERS = [ROOT / name for name in ("include", "src", "tests", "scripts", "examples")]
INCLUDE = re.compile(r'^#include ["<]([^">]+)[">]', re.M)

# A file gets the first of these sets that it includes whole.
TYPES, MODEL = "wetmodes/core/types.hpp", "wetmodes/model/model.hpp"
SHARED = [
    ["input/reading.hpp"],
    ["gtest/gtest.h", MODEL],
    ["input/nastran/deck.hpp"],
    ["input/toml/table.hpp"],
    ["wetmodes/output/results.hpp"],
    ["structure/structure.hpp"],
    [MODEL, "wetmodes/core/comm.hpp"],
    ["wetmodes/core/comm.hpp"],
    [MODEL],
    [TYPES],
]


@cache
def included_by(path: Path) -> frozenset[str]:
    """Directly, or through headers of ours."""
    names = set(INCLUDE.findall(path.read_text()))
    for name in list(names):
        for folder in FOLDERS:
            if (folder / name).is_file():
                names |= included_by(folder / name)
    return frozenset(names)


def compiler_of(build: Path) -> list[str]:
    """The build's compiler, with the folders and definitions of all its targets."""
    commands = json.loads((build / "compile_commands.json").read_text())
    flags: dict[tuple[str, ...], None] = {}
    for entry in commands:
        words = shlex.split(entry["command"])
        for word, following in pairwise(words):
            if word == "-isystem":
                flags[word, following] = None
            elif word.startswith(("-I", "-D", "-std")):
                flags[(word,)] = None
    return [shlex.split(commands[0]["command"])[0], *(word for flag in flags for word in flag)]


def files_to_check(pattern: str) -> list[Path]:
    """A header that its source includes first is checked with that."""
    files = sorted(path for folder in FOLDERS for path in folder.rglob("*.[ch]pp"))
    first = {
        name
        for path in files
        if path.suffix == ".cpp"
        for name in INCLUDE.findall(path.read_text())[:1]
    }
    covered = {folder / name for folder in FOLDERS for name in first}
    return [path for path in files if path not in covered and re.search(pattern, str(path))]


def errors_of(command: list[str]) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return done.stderr if done.returncode else ""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a configured build folder, with the tests")
    parser.add_argument("pattern", nargs="?", default=".", help="only the paths that match it")
    arguments = parser.parse_args()
    compiler = [*compiler_of(arguments.build), "-w"]

    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:
        preludes: dict[Path, list[str]] = {}
        checks = []
        for path in files_to_check(arguments.pattern):
            prelude = []
            for number, names in enumerate(SHARED):
                if included_by(path).issuperset(names):
                    header = Path(folder, f"shared-{number}.hpp")
                    header.write_text("".join(f'#include "{name}"\n' for name in names))
                    preludes[header] = [*compiler, str(header)]
                    prelude = ["-include", str(header)]
                    break
            checks.append([*compiler, "-fsyntax-only", "-x", "c++", *prelude, str(path)])

        errors = "".join(pool.map(errors_of, preludes.values()))
        sys.exit(errors or "".join(pool.map(errors_of, checks)) or None)


if __name__ == "__main__":
    main()
