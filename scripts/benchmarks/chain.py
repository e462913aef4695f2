"""wetmodes beside CalculiX plus Capytaine, on the same model and the same number of cores."""

import json
import sys
from dataclasses import replace
from pathlib import Path

import h5py
import numpy as np
from numpy.typing import NDArray

from benchmarks import calculix, tables
from benchmarks.bench import Bench
from benchmarks.process import Cost, measure, threads
from models.deck.model import Model
from models.ship import NAMED_DENSITIES
from models.ship.form import DRAUGHT
from models.ship.loading import SEA_DENSITY

Array = NDArray[np.float64]


def largest_difference(matrix: Array, reference: Array) -> float:
    """The largest |a_ij - r_ij| / sqrt(r_ii r_jj), which no scaling of the modes changes."""
    scale = np.sqrt(np.diag(reference))
    return float(np.max(np.abs(matrix - reference) / np.outer(scale, scale)))


def run_calculix(model: Model, bench: Bench) -> tuple[Cost, list[float]]:
    job, log = bench.directory / "calculix.inp", bench.directory / "calculix.log"
    calculix.write_job(model, job)

    # CalculiX threads its own solver, and BLAS threads on top of that only slow it.
    cost = measure(["ccx", "-i", job.stem], log, threads(own=bench.cores, blas=1))

    # CalculiX can stop on an error with status 0.
    frequencies = calculix.read_frequencies(job.with_suffix(".dat"))
    if len(frequencies) != model.mode_count:
        raise SystemExit(
            f"CalculiX found {len(frequencies)} of {model.mode_count} modes; see {log}"
        )
    return cost, frequencies


def run_capytaine(results: Path, bench: Bench) -> tuple[Cost, Array, Array]:
    """With the added mass in rigid motion, and among wetmodes' dry modes."""
    job, output = Path(__file__).with_name("capytaine_job.py"), bench.directory / "capytaine.npz"
    sea = [f"--waterline={DRAUGHT}", f"--fluid-density={SEA_DENSITY}"]
    cost = measure(
        [sys.executable, job, results, output, *sea],
        bench.directory / "capytaine.log",
        threads(own=bench.cores, blas=bench.cores),
    )
    with np.load(output) as stored:
        cost = replace(cost, seconds=cost.seconds - float(stored["rigid_seconds"]))
        return cost, stored["rigid"], stored["modal"]


def kernel_row(bench: Bench) -> tables.Row:
    log = bench.directory / "kernel.log"
    measure([bench.build / "kernel_benchmark"], log, threads(own=1, blas=1))
    figures = json.loads(log.read_text())
    return tables.at_least(f"panel kernel, {figures['target']} over scalar", figures["ratio"], 3)


def against_the_chain(bench: Bench) -> str:
    density = NAMED_DENSITIES["benchmark"]
    ours = bench.median_run("chain", "modes", bench.deck(density))
    fluid, rigid, modal = run_capytaine(ours.folder / "results.h5", bench)
    dry, their_hz = run_calculix(bench.model(density), bench)

    with h5py.File(ours.folder / "results.h5") as results:
        difference = max(
            largest_difference(results["fluids/1/added_mass"][:], rigid),
            largest_difference(results["dry/added_mass"][:], modal),
        )
        above = (np.array(their_hz)[6:] / results["dry/frequency_hz"][6:] - 1)[:5]

    time = ours.cost.seconds / (dry.seconds + fluid.seconds)
    memory = ours.cost.peak_bytes / max(dry.peak_bytes, fluid.peak_bytes)
    runs = {
        f"wetmodes: {ours.summary['freedoms']:,} DOFs, {ours.panels:,} panels, "
        f"{len(their_hz)} dry and wet modes": ours.cost,
        "CalculiX: dry modes": dry,
        "Capytaine: added mass of the dry modes": fluid,
    }
    figures = tables.ratios(
        tables.at_most("time, over CalculiX plus Capytaine", time, 1 / 15, ".3f"),
        tables.at_most("memory, over the larger of theirs", memory, 1),
        tables.at_most("added mass against Capytaine, rigid and modal", difference, 0.005, ".2%"),
        tables.untargeted(
            "CalculiX's first five elastic frequencies", f"{min(above):+.1%} to {max(above):+.1%}"
        ),
        kernel_row(bench),
    )
    return f"{tables.costs(runs)}\n\n{figures}"
