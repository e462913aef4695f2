"""Finding the wetted skin from a waterline alone, beside reading the deck."""

from dataclasses import dataclass
from statistics import median

from comparison import tables
from comparison.bench import Bench
from deck.writer import write_deck
from models import ferry
from ship.loading import SEA_DENSITY

DENSITIES = (4.6, 15.0)  # a tenth of a million shells, and a million


@dataclass(frozen=True)
class Timing:
    shells: int
    panels: int
    reading: float
    skin: float


def time_skin(bench: Bench, density: float) -> Timing:
    """The medians of three runs of `check`, on a deck without its wet list."""
    model = ferry.ferry(bench.size * density)
    model.fluid = None
    deck = bench.directory / f"skin-{density:g}.bdf"
    write_deck(model, deck)

    words = f"check --waterline {ferry.DRAUGHT} --fluid-density {SEA_DENSITY}"
    runs = [bench.run(deck.stem, words, deck, ranks=1) for _ in range(3)]
    reading, skin = (
        median(run.summary["timing_s"][key] for run in runs) for key in ("read", "wetted_surfaces")
    )
    return Timing(len(model.shells), runs[0].panels, reading, skin)


def against_reading(bench: Bench) -> str:
    small, large = timings = [time_skin(bench, density) for density in DENSITIES]
    times = tables.table(
        ("shells", "panels", "reading, s", "finding the skin, s"),
        (
            (f"{t.shells:,}", f"{t.panels:,}", f"{t.reading:.2f}", f"{t.skin:.2f}")
            for t in timings
        ),
    )
    growth = large.skin / small.skin * 10 * small.shells / large.shells
    rows = tables.ratios(
        tables.at_most("the larger: finding the skin over reading", large.skin / large.reading, 2),
        tables.at_most("the cost of ten times the shells", growth, 15, ".1f"),
    )
    return f"{times}\n\n{rows}"
