"""Finding the wetted skin from a waterline alone, beside reading the deck."""

import json
from dataclasses import dataclass

from benchmarks import tables
from benchmarks.bench import Bench
from models import ferry
from models.deck.writer import write_deck

DENSITIES = (4.6, 15.0)  # a tenth of a million shells, and a million


@dataclass(frozen=True)
class Timing:
    shells: int
    panels: int
    reading: float
    skin: float


def time_skin(bench: Bench, density: float) -> Timing:
    """The run with the median ratio of three, on a deck without its wet list."""
    model = ferry.ferry(bench.size * density)
    model.fluid = None
    name = f"skin-{density:g}"
    deck = bench.directory / f"{name}.bdf"
    write_deck(model, deck)

    def run() -> Timing:
        bench.launch(name, [bench.build / "skin_benchmark", deck, str(ferry.DRAUGHT)], ranks=1)
        return Timing(**json.loads((bench.directory / f"{name}.log").read_text()))

    return sorted((run() for _ in range(3)), key=lambda timing: timing.skin / timing.reading)[1]


def against_reading(bench: Bench) -> str:
    small, large = timings = [time_skin(bench, density) for density in DENSITIES]
    times = tables.table(
        ("Shells", "Panels", "Reading, s", "Finding the skin, s"),
        ((f"{t.shells:,}", f"{t.panels:,}", f"{t.reading:.2f}", f"{t.skin:.2f}") for t in timings),
    )
    growth = large.skin / small.skin * 10 * small.shells / large.shells
    rows = tables.ratios(
        tables.at_most("the larger: finding the skin over reading", large.skin / large.reading, 2),
        tables.at_most("the cost of ten times the shells", growth, 15, ".1f"),
    )
    return f"{times}\n\n{rows}"
