"""OC3's fairlead tension under forced surge, against MoorDyn."""

import re
import sys
import tomllib
from pathlib import Path

import h5py
import numpy as np

from benchmarks import tables
from benchmarks.bench import Bench
from benchmarks.process import measure, threads

CASE = Path(__file__).resolve().parents[2] / "inputs" / "cables" / "oc3-surge.toml"
TENSION_B = 4  # the first line's, among the channels


def surge_rows(bench: Bench, amplitude: float) -> list[tables.Row]:
    # MoorDyn writes its own files beside its input.
    text = CASE.read_text()
    source = tomllib.loads(text)["mooring"]["file"]
    lines, case = bench.directory / "oc3.dat", bench.directory / "surge.toml"
    lines.write_text((CASE.parent / source).read_text())
    case.write_text(
        re.sub(r"(?<=amplitude = \[)[\d.]+", str(amplitude), text.replace(source, lines.name))
    )

    ours = bench.median_run("surge", "transient", case, 1)
    with h5py.File(ours.folder / "results.h5") as results:
        times, own = results["history/time"][:], results["history/bars"][:, TENSION_B]

    job, output = Path(__file__).with_name("moordyn_job.py"), bench.directory / "moordyn.npz"
    measure(
        [sys.executable, job, case, lines, output], case.with_suffix(".log"), threads(own=1, blas=1)
    )
    with np.load(output) as stored:
        theirs = np.interp(times, stored["time"], stored["tension"])
        seconds = float(stored["seconds"])

    return [
        tables.untargeted(
            f"**{amplitude:g} m**: fairlead tension, kN",
            f"{min(own) / 1e3:.0f} to {max(own) / 1e3:.0f}",
        ),
        tables.at_most(
            "largest difference, over the peak", max(abs(own - theirs)) / max(theirs), 0.03, ".2%"
        ),
        tables.untargeted(
            "the same, over the tension at that moment", f"{max(abs(own / theirs - 1)):.2%}"
        ),
        tables.at_most("our whole run, over MoorDyn's steps alone", ours.cost.seconds / seconds, 1),
    ]


def against_moordyn(bench: Bench) -> str:
    return tables.ratios(*surge_rows(bench, 1.0), *surge_rows(bench, 3.0))
