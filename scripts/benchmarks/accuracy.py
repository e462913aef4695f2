"""The error estimates of one run, beside the errors that a convergence study finds."""

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from benchmarks import tables
from benchmarks.bench import Bench
from models import ferry, simple_decks
from models.deck.writer import write_deck

ONE_SIDE = '[[fluid]]\ndensity = 1025.0\nwet_back = "all"\n'
ALL_AROUND = "[[fluid]]\ndensity = 1000.0\n"
LEVELS = 4
COMPARED = 2  # the coarsest levels; the finer ones give the limit


@dataclass(frozen=True)
class Piece:
    deck: Callable[[int], simple_decks.Deck]
    divisions: int
    fluid: str
    modes: int


PIECES = {
    "simply supported plate": Piece(simple_decks.supported_plate, 4, ONE_SIDE, 6),
    "clamped skew plate of triangles": Piece(simple_decks.clamped_triangles, 6, ONE_SIDE, 6),
    "cantilever plate": Piece(simple_decks.cantilever_plate, 6, ALL_AROUND, 6),
    "stiffened panel": Piece(simple_decks.stiffened_panel, 2, ONE_SIDE, 8),
    "capped cylinder": Piece(simple_decks.capped_cylinder, 4, ALL_AROUND, 16),
    "sphere": Piece(simple_decks.sphere, 4, ALL_AROUND, 18),
    "frame of bars": Piece(simple_decks.space_frame, 2, "", 10),
}


def piece_case(bench: Bench, name: str, piece: Piece) -> Path:
    """Each level has a mesh of its own, so that curved shells converge on their true shape."""
    stem = name.replace(" ", "-")
    meshes = [f"{stem}-{level}.bdf" for level in range(LEVELS)]
    for level, mesh in enumerate(meshes):
        (bench.directory / mesh).write_text(piece.deck(piece.divisions << level).text())
    case = bench.directory / f"{stem}.toml"
    case.write_text(f"converge.meshes = {meshes}\nmodes.count = {piece.modes}\n{piece.fluid}")
    return case


def cases(bench: Bench) -> Iterator[tuple[str, Path, str]]:
    for name, piece in PIECES.items():
        yield name, piece_case(bench, name, piece), ""
    yield "Ro-Ro ship", bench.deck(0.5), f"--levels {LEVELS} --modes 20"
    deck = bench.directory / "coarse-ferry.bdf"
    write_deck(ferry.ferry(bench.size * ferry.NAMED_DENSITIES["coarse"]), deck)
    yield "ferry", deck, "--levels 3 --modes 20"  # a fourth has over a million DOFs


def level_summary(bench: Bench, case: Path, words: str, level: int) -> dict[str, Any]:
    """That of one level's own run, with its estimates."""
    name = f"{case.stem}-estimates"
    command = [bench.build / "wetmodes", "converge", case, *words.split(), "--level", str(level)]
    bench.launch(name, [*map(str, command), "--fresh", "-o", bench.directory / name])
    summary = bench.directory / name / f"level-{level}" / "summary.json"
    return dict(json.loads(summary.read_text()))


def estimates_and_errors(
    bench: Bench, case: Path, words: str
) -> dict[str, list[tuple[float, float]]]:
    """For every elastic mode that has a partner on the finest level."""
    plain = f"converge {words} --no-error-estimates"
    study = bench.run(case.stem, plain, case).summary["convergence"]
    pairs: dict[str, list[tuple[float, float]]] = {}
    for level in range(COMPARED):
        single = level_summary(bench, case, words, level + 1)
        for kind in ("dry", "wet") if "wet" in single else ("dry",):
            modes = study[kind]
            for index, number in enumerate(modes["mode"][level]):
                limit = modes["extrapolated_hz"][index] or modes["hz"][-1][index]
                if number and limit:
                    error = abs(modes["hz"][level][index] / limit - 1)
                    pairs.setdefault(kind, []).append(
                        (single[kind]["error_estimate"][number - 1], error)
                    )
    return pairs


def is_near(estimate: float, error: float) -> bool:
    return error / 2 <= estimate <= 3 * error


def against_convergence(bench: Bench) -> str:
    rows: list[tables.Row] = []
    every: list[tuple[float, float]] = []
    for name, case, words in cases(bench):
        for kind, pairs in estimates_and_errors(bench, case, words).items():
            errors = sorted(error for _, error in pairs)
            ratios = sorted(estimate / error for estimate, error in pairs)
            rows.append(
                (
                    f"{name}, {kind}",
                    f"{100 * errors[0]:.2g} to {100 * errors[-1]:.2g} %",
                    f"{ratios[len(ratios) // 2]:.2f}",
                    f"{sum(is_near(*pair) for pair in pairs)} of {len(pairs)}",
                )
            )
            every += pairs

    figures = tables.ratios(
        tables.at_least(
            "share of estimates between half and three times the error",
            sum(is_near(*pair) for pair in every) / len(every),
            0.9,
        ),
        tables.at_most(
            f"of {sum(error > 0.1 for _, error in every)} errors above 10 %, those not flagged",
            sum(error > 0.1 and estimate <= 0.05 for estimate, error in every),
            0,
            ".0f",
        ),
    )
    header = ("Model", "True errors", "Median estimate over error", "Within ½ to 3")
    return f"{tables.table(header, rows)}\n\n{figures}"
