"""Carries a run on two ranks over to many, from measured phases and message volumes."""

import math
from collections.abc import Callable, Mapping

import numpy as np

from benchmarks import tables
from benchmarks.bench import Run

RANKS = (16, 64, 256, 1024)
BYTES_PER_SECOND = 2e9  # a rank's share of the network
SECONDS_PER_MESSAGE = 2e-6


def by_amdahl(gain: float, ranks: int) -> float:
    """Time over that on two ranks, if what a second rank did not gain is serial."""
    serial = 2 / gain - 1
    return gain * (serial + (1 - serial) / ranks)


def by_doubling(gain: float, ranks: int) -> float:
    """The same, if every doubling gains as much as the first."""
    return float(gain ** (1 - math.log2(ranks)))


def compute_seconds(
    one: Run, two: Run, large: Run, ranks: int, law: Callable[[float, int], float]
) -> float:
    alone, shared, times = (run.summary["timing_s"] for run in (one, two, large))
    phases = [key for key in times if "." not in key and key != "total"]
    gains = {key: float(np.clip(alone[key] / shared[key], 1, 2)) for key in phases}
    return float(times["total"] + sum(times[k] * (law(gains[k], ranks) - 1) for k in phases))


def power_law(values: Mapping[int, float], ranks: int) -> float:
    """The fit's value for these ranks, over the measured one for two."""
    slope, level = np.polyfit(np.log(list(values)), np.log(list(values.values())), 1)
    return float(math.exp(level) * ranks**slope / values[2])


def cluster_table(one: Run, two: Run, more: Mapping[int, Run], large: Run) -> str:
    """All but `large`, which is on two ranks, solve one model; `more` count their messages."""
    rows = []
    for ranks in RANKS:
        sent = large.traffic.bytes * power_law({n: r.traffic.bytes for n, r in more.items()}, ranks)
        messages = large.traffic.messages * power_law(
            {n: r.traffic.messages for n, r in more.items()}, ranks
        )
        waiting = sent / BYTES_PER_SECOND + messages * SECONDS_PER_MESSAGE
        best, worst = (
            compute_seconds(one, two, large, ranks, law) + waiting
            for law in (by_doubling, by_amdahl)
        )
        rows.append(
            [
                f"{ranks:,}",
                f"{sent / 1e9:.1f} GB",
                f"{waiting:.0f} s",
                f"{best:.0f} to {worst:.0f} s",
            ]
        )
    return tables.table(["Ranks", "Sent by each", "Time in messages", "Wall time"], rows)
