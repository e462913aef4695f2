"""How wetmodes' cost grows with panels, modes, DOFs and ranks."""

import json

import numpy as np

from benchmarks import tables
from benchmarks.bench import Bench, Run
from benchmarks.cluster_model import cluster_table
from models.ship import NAMED_DENSITIES

BENCHMARK = NAMED_DENSITIES["benchmark"]
MILLION = NAMED_DENSITIES["million"]
TWENTY_THOUSAND_PANELS = 2.85
TENTH_OF_THE_PANELS = 1.98


def sized(run: Run) -> str:
    return f"{run.summary['freedoms']:,} DOFs, {run.panels:,} panels"


def dense_path(bench: Bench) -> str:
    deck = bench.deck(TWENTY_THOUSAND_PANELS)
    dry_case = bench.directory / "dry.toml"
    dry_case.write_text(f'mesh = "{deck.name}"\n[[fluid]]\nname = "mfluid-1"\nenabled = false\n')
    wet = bench.run("dense", "modes --fluid-storage dense", deck)
    dry = bench.run("dry", "modes", dry_case)
    bench.launch("lu", [bench.build / "lu_benchmark", str(wet.panels)])
    bare = json.loads((bench.directory / "lu.log").read_text())

    rate = 2 / 3 * wet.panels**3 / wet.summary["timing_s"]["added_mass.dense_lu"]
    figures = tables.ratios(
        tables.untargeted("a bare `pdgetrf` of that size", f"{bare['seconds']:.1f} s"),
        tables.at_most(
            "wet run less dry run, over the bare LU",
            (wet.cost.seconds - dry.cost.seconds) / bare["seconds"],
            1.5,
        ),
        tables.untargeted("our LU's rate, over `dgemm`'s", f"{rate / bare['product_rate']:.2f}"),
    )
    return f"{tables.costs({f'dense, {sized(wet)}': wet.cost, 'dry': dry.cost})}\n\n{figures}"


def compression_and_modes(bench: Bench) -> str:
    deck = bench.deck(BENCHMARK)
    dense = bench.run("reference", "modes --fluid-storage dense", deck)
    few = bench.median_run("compressed", "modes --fluid-storage compressed", deck)
    many = bench.run("many-modes", "modes --fluid-storage compressed --modes 300", deck)

    hertz, reference = (np.array(run.summary["wet"]["frequency_hz"][6:]) for run in (few, dense))
    runs = {
        f"dense, {sized(dense)}, 26 modes": dense.cost,
        "compressed, 26 modes": few.cost,
        "compressed, 300 modes": many.cost,
    }
    figures = tables.ratios(
        tables.at_most(
            "compressed frequencies against dense", max(abs(hertz / reference - 1)), 1e-4, ".1e"
        ),
        tables.at_most("time of 300 modes over 26", many.cost.seconds / few.cost.seconds, 12),
    )
    return f"{tables.costs(runs)}\n\n{figures}"


def ranks_and_size(bench: Bench) -> str:
    deck = bench.deck(BENCHMARK)
    # In turns, so that both meet the machine in its quiet moments.
    pairs = [[bench.run(f"ranks-{n}", "modes", deck, n) for n in (1, 2)] for _ in range(5)]
    one, two = (min(runs, key=lambda run: run.cost.seconds) for runs in zip(*pairs, strict=True))
    more = {n: bench.run(f"sent-{n}", "modes", deck, n, count_traffic=True) for n in (2, 4, 8, 16)}
    peaks = more[4].summary["peak_memory_bytes_by_rank"]

    decks = bench.deck(TENTH_OF_THE_PANELS), bench.deck(MILLION)
    words = "modes --modes 30 --fluid-storage compressed"
    small = bench.run("tenth", words, decks[0], 2)
    large = bench.run("million", words, decks[1], 2, count_traffic=True)
    small_flow, large_flow = (
        bench.run(f"flow-{deck.stem}", "added-mass --fluid-storage compressed", deck, 2)
        for deck in decks
    )

    runs = {
        f"{sized(one)}, one rank": one.cost,
        "the same on two ranks": two.cost,
        f"{sized(small)}, 30 modes": small.cost,
        f"{sized(large)}, 30 modes": large.cost,
    }
    growth = f"{large.panels / small.panels:.1f} times the panels"
    figures = tables.ratios(
        tables.at_least(
            "two ranks over one: fluid phases", one.fluid_seconds / two.fluid_seconds, 1.7
        ),
        tables.at_least("two ranks over one: whole run", one.cost.seconds / two.cost.seconds, 1.4),
        tables.at_most(
            "four ranks: largest memory over the mean", max(peaks) / np.mean(peaks), 1.5
        ),
        tables.at_most(
            f"{growth}: time of the fluid phases", large.fluid_seconds / small.fluid_seconds, 25
        ),
        tables.at_most(
            f"{growth}: memory of `added-mass`",
            large_flow.cost.peak_bytes / small_flow.cost.peak_bytes,
            20,
        ),
        tables.at_most("the largest run's memory, GiB", large.cost.peak_bytes / 2**30, 24),
    )
    modelled = "The largest run on more ranks, **modelled, not measured**:"
    return "\n\n".join(
        [tables.costs(runs), figures, modelled, cluster_table(one, two, more, large)]
    )
