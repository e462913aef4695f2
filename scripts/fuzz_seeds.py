"""Writes the fuzzer's first inputs from our own examples, and beside them its list of words."""

import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
LONGEST = 8000

BOX = 'SetFactory("OpenCASCADE"); Box(1) = {0, 0, -1, 1, 1, 1}; Physical Surface("skin") = {1:6};'
BOX += "Transfinite Curve {:} = 2; Transfinite Surface {:};"
CORNERS = ("0 0 -1", "1 0 -1", "1 1 -1", "0 1 -1")
GDF = "A square\n1 9.81\n0 1\n1\n" + "\n".join(CORNERS) + "\n"
NEMOH = (
    "2 0\n"
    + "".join(f"{n} {c}\n" for n, c in enumerate(CORNERS, 1))
    + "0 0 0 0\n1 2 3 4\n0 0 0 0\n"
)


def gmsh_files() -> Iterator[tuple[str, bytes]]:
    with tempfile.TemporaryDirectory() as folder:
        shape, mesh = Path(folder, "box.geo"), Path(folder, "box.out")
        shape.write_text(BOX + "\n")
        for form in ("msh22", "msh41", "stl"):
            for binary in ([], ["-bin"]):
                command = ["gmsh", "-2", str(shape), "-format", form, *binary, "-o", str(mesh)]
                subprocess.run(command, check=True, capture_output=True)
                yield form[:3], mesh.read_bytes()


def texts() -> Iterator[tuple[str, str]]:
    yield from (
        ("gdf", GDF),
        ("dat", NEMOH),
        ("txt", (ROOT / "inputs/mooring/oc3.dat").read_text()),
        ("fem", (ROOT / "tests/input/sesam/every_record.FEM").read_text()),
    )
    frame = (ROOT / "inputs/portal-frame/frame.bdf").read_text()
    yield "bdf", frame
    for deck in sorted((ROOT / "tests/fuzz/seeds").glob("*.bdf")):
        yield "bdf", deck.read_text()

    # The cases of the examples and the manual, all on one small mesh.
    cases = [path.read_text() for path in sorted((ROOT / "inputs").rglob("*.toml"))]
    for page in sorted((ROOT / "docs").rglob("*.md")):
        cases += re.findall(r"```toml\n(.*?)```", page.read_text(), re.S)
    for case in cases:
        yield (
            "toml",
            re.sub(r'mesh = ".*bdf"', 'mesh = "plate.bdf"', case).replace("../mooring/", ""),
        )

    # The tests' own decks and cases hold nearly every card and key.
    for test in sorted((ROOT / "tests/input").rglob("*pp")):
        for text in re.findall(r'R"\((.*?)\)"', test.read_text(), re.S):
            if re.search(r"^[A-Z]\w+\*?[, ]", text, re.M):
                yield from (("bdf", text), ("bdf", frame.replace("ENDDATA", text)))
            else:
                yield "toml", 'mesh = "plate.bdf"\n' + text


def main() -> None:
    corpus = Path(sys.argv[1])
    corpus.mkdir(parents=True, exist_ok=True)
    shutil.copy(ROOT / "tests/fixtures/format-1/plate.bdf", corpus.parent)
    shutil.copy(ROOT / "inputs/mooring/oc3.dat", corpus.parent)
    seeds = [*gmsh_files(), *((ending, text.encode()) for ending, text in texts())]
    for number, (ending, content) in enumerate(seeds):
        (corpus / f"seed-{number}").write_bytes(f"{ending}\n".encode() + content[:LONGEST])

    manual = "".join(
        (ROOT / "docs" / "reference" / f"{n}.md").read_text()
        for n in ("cards", "case", "line-case", "sesam")
    )
    words = {word for name in re.findall(r"`([\w.]+)`", manual) for word in name.split(".") if word}
    (corpus.parent / "words").write_text("".join(f'"{word}"\n' for word in sorted(words)))


if __name__ == "__main__":
    main()
