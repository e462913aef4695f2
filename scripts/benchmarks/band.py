"""A ferry's whole band, beside stock SLEPc with MUMPS on the same matrices and ranks."""

from pathlib import Path

import numpy as np

from benchmarks import tables
from benchmarks.bench import Bench, Run
from benchmarks.process import Cost
from models import ferry
from models.deck.writer import write_deck

REFERENCE = ("-eps_type", "krylovschur")


def ferry_deck(bench: Bench, density: str) -> Path:
    deck = bench.directory / f"ferry-{density}.bdf"
    write_deck(ferry.ferry(bench.size * ferry.NAMED_DENSITIES[density]), deck)
    return deck


def without_water(deck: Path) -> Path:
    case = deck.with_suffix(".toml")
    case.write_text(f'mesh = "{deck.name}"\n[[fluid]]\nname = "mfluid-1"\nenabled = false\n')
    return case


def stock_slepc(bench: Bench, name: str, words: str, case: Path) -> tuple[Run, Cost]:
    """With one partition for each rank. The cost's time is that of SLEPc's solve alone."""
    options = (*REFERENCE, "-eps_krylovschur_partitions", str(bench.cores))
    run = bench.run(f"{name}-slepc", f"{words} --shapes none", case, petsc=options)
    return run, Cost(run.summary["timing_s"]["dry_modes.slepc"], run.cost.peak_bytes)


def difference(ours: Run, theirs: Run, kind: str) -> float:
    """The largest relative one; infinite if the counts or the zero modes differ."""
    found, reference = (np.array(run.summary[kind]["frequency_hz"]) for run in (ours, theirs))
    if found.shape != reference.shape or not np.array_equal(found == 0, reference == 0):
        return float("inf")
    return float(np.max(np.abs(found[found > 0] / reference[found > 0] - 1)))


def describe(run: Run) -> str:
    dry, wet = (len(run.summary[kind]["frequency_hz"]) for kind in ("dry", "wet"))
    return f"{run.summary['freedoms']:,} DOFs, {run.panels:,} panels, {dry} dry and {wet} wet modes"


def estimate_rows(bench: Bench, name: str, deck: Path, run: Run) -> list[tables.Row]:
    estimate = bench.run(f"{name}-check", "check", deck).summary["estimate"]
    ratios = estimate["seconds"] / run.cost.seconds, estimate["memory_bytes"] / run.cost.peak_bytes
    return [
        tables.at_most(
            f"{name}: factor between the {what} and `check`'s estimate", max(ratio, 1 / ratio), 2
        )
        for what, ratio in zip(("time", "memory"), ratios, strict=True)
    ]


def added_share(run: Run) -> float:
    times = run.summary["timing_s"]
    return float(times["error_estimates"] / (times["total"] - times["error_estimates"]))


def against_slepc(bench: Bench) -> str:
    runs: dict[str, Cost] = {}
    rows: list[tables.Row] = []
    for name, density, share in (("small", "default", 1 / 2), ("medium", "benchmark", 1 / 3)):
        deck = ferry_deck(bench, density)
        ours = bench.run(name, "modes", deck, estimates=True)
        theirs, cost = stock_slepc(bench, name, "modes", without_water(deck))
        runs |= {f"{name}: {describe(ours)}": ours.cost, f"{name}: SLEPc, dry only": cost}

        dry_seconds = sum(ours.summary["timing_s"][key] for key in ("sparse_factor", "dry_modes"))
        time = ours.cost.seconds / cost.seconds
        rows += [
            tables.at_most(f"{name}: our whole run over SLEPc's solve", time, share),
            tables.at_least(
                f"{name}: SLEPc's solve over our dry one", cost.seconds / dry_seconds, 1.5
            ),
            tables.at_most(
                f"{name}: largest difference from SLEPc's dry frequencies",
                difference(ours, theirs, "dry"),
                1e-6,
                ".0e",
            ),
            tables.at_most(
                f"{name}: time of the error estimates over the rest", added_share(ours), 0.15
            ),
            *estimate_rows(bench, name, deck, ours),
        ]
    rows.append(tables.at_most("medium: memory, GB", ours.cost.peak_bytes / 1e9, 4))
    return f"{tables.costs(runs)}\n\n{tables.ratios(*rows)}"


def factor_seconds(run: Run) -> float:
    ends = (".factorise", ".sparse_solves")
    return float(sum(time for key, time in run.summary["timing_s"].items() if key.endswith(ends)))


def against_the_libraries(bench: Bench) -> str:
    """The same run with MUMPS's factor in place of ours, and with SLEPc's solver too."""
    deck = ferry_deck(bench, "default")
    words = "modes --up-to 11 --shapes none"
    ours = bench.run("own", words, deck)
    mumps = bench.run("mumps", words, deck, petsc=("-factor_mumps", "true"))
    slepc = bench.run("slepc", words, deck, petsc=REFERENCE)

    runs = {
        describe(ours): ours.cost,
        "with MUMPS's factor": mumps.cost,
        "with SLEPc and MUMPS": slepc.cost,
    }
    rows = tables.ratios(
        tables.at_least(
            "factors and solves: MUMPS's time over ours",
            factor_seconds(mumps) / factor_seconds(ours),
            1.5,
        ),
        tables.untargeted(
            "the whole run with MUMPS over ours", f"{mumps.cost.seconds / ours.cost.seconds:.2f}"
        ),
        tables.at_least(
            "time with SLEPc over that with MUMPS", slepc.cost.seconds / mumps.cost.seconds, 1.5
        ),
        tables.at_most(
            "largest difference from SLEPc's wet frequencies",
            difference(ours, slepc, "wet"),
            1e-6,
            ".0e",
        ),
    )
    return f"{tables.costs(runs)}\n\n{rows}"


def largest_ferry(bench: Bench) -> str:
    deck = ferry_deck(bench, "large")
    run = bench.run("large", "modes --shapes global", deck, estimates=True)
    rows = tables.ratios(*estimate_rows(bench, "large", deck, run))
    return f"{tables.costs({describe(run): run.cost})}\n\n{rows}"
