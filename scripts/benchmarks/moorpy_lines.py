"""Single lines against MoorPy, and the cost of large nets."""

import contextlib
import io
import math
import random
import time
from dataclasses import dataclass

import numpy as np
from moorpy.Catenary import catenary

from benchmarks import tables
from benchmarks.bench import Bench

LINES = 1000
REGIMES = ("hanging", "on the bed", "slack on the bed", "taut", "vertical", "weightless", "buoyant")


@dataclass(frozen=True)
class Case:
    """End A is at the origin, and B at (span, 0, rise)."""

    regime: str
    span: float
    rise: float
    length: float
    stiffness: float
    weight: float

    @property
    def has_bed(self) -> bool:
        return "bed" in self.regime


def random_case(dice: random.Random, regime: str) -> Case:
    length, weight = 10 ** dice.uniform(1, 3), 10 ** dice.uniform(0, 3.5)
    stiffness = weight * length * 10 ** dice.uniform(2, 4.5)
    angle = dice.uniform(0.02, 1.5) * (1 if "bed" in regime else dice.choice((1, -1)))
    chord = dice.uniform(1.0001, 1.02) if regime == "taut" else dice.uniform(0.3, 0.995)
    if regime in ("vertical", "weightless"):
        chord = dice.choice((chord, dice.uniform(1.0001, 1.02)))
    span, rise = chord * math.cos(angle), chord * math.sin(angle)

    if regime == "vertical":
        span, rise = 0, math.copysign(chord, angle)
    elif regime == "on the bed":
        rise = dice.uniform(0.03, 0.6)
        span = 1 - rise + dice.uniform(0.02, 0.99) * (math.sqrt(1 - rise**2) - 1 + rise)
    elif regime == "slack on the bed":
        rise = dice.uniform(0.03, 0.8)
        span = dice.uniform(0.05, 0.98) * (1 - rise)
    weight *= {"weightless": 0, "buoyant": -1}.get(regime, 1)
    return Case(regime, span * length, rise * length, length, stiffness, weight)


def case_text(cases: list[Case]) -> str:
    """All in one system, under unit gravity in water of unit density. Only some reach its bed."""
    rows = ["[mooring]", "gravity = 1", "water_density = 1", "surface = 1e4", "depth = 1e4"]
    for number, case in enumerate(cases):
        low = 0 if case.has_bed else 2000
        diameter = math.sqrt(4 * max(-case.weight, 0) / math.pi)
        rows += [
            f'[[mooring.type]]\nname = "{number}"\nmass = {max(case.weight, 0)}',
            f"diameter = {diameter}\nea = {case.stiffness}",
            f'[[mooring.point]]\nkind = "fixed"\nposition = [0, 0, {low}]',
            f'[[mooring.point]]\nkind = "fixed"\nposition = [{case.span}, 0, {low + case.rise}]',
            f'[[mooring.line]]\ntype = "{number}"\nlength = {case.length}',
            f"ends = [{2 * number + 1}, {2 * number + 2}]",
        ]
    return "\n".join(rows)


def by_moorpy(case: Case) -> list[float] | None:
    """The horizontal and vertical force on A and on B; None if it does not converge."""
    bed = 0 if case.has_bed else -1e4
    try:
        with contextlib.redirect_stdout(io.StringIO()), np.errstate(all="ignore"):
            *forces, info = catenary(
                case.span, case.rise, case.length, case.stiffness, case.weight, bed, nNodes=2
            )
    except Exception:  # it raises several kinds
        return None
    return None if info["error"] or not np.isfinite(forces).all() else list(map(float, forces))


def net_row(bench: Bench, meshes: int) -> tables.Row:
    case = bench.directory / "net.toml"
    case.write_text(
        "[mooring]\ngravity = 9.81\ntype = [{ mass = 0.1, ea = 2e5 }]\n[[mooring.net]]\n"
        f"corners = [[0, 0, 0], [8, 0, 0], [8, 8, 0], [0, 8, 0]]\nmeshes = [{meshes}, {meshes}]\n"
        f'length = {8.24 / meshes}\nsegments = 1\nfixed = "edges"\n'
    )
    summary = bench.run(f"net-{meshes}", "mooring", case, 1).summary
    count, seconds = len(summary["lines"]), summary["timing_s"]["equilibrium"]
    steps = summary["equilibrium"]["iterations"]
    return [f"{count:,}", str(steps), f"{seconds:.2f} s", f"{1e6 * seconds / count / steps:.0f} µs"]


def against_moorpy(bench: Bench) -> str:
    dice = random.Random(1979)
    cases = [random_case(dice, REGIMES[number % len(REGIMES)]) for number in range(LINES)]
    (bench.directory / "lines.toml").write_text(case_text(cases))
    ours = bench.run("lines", "mooring", bench.directory / "lines.toml", 1).summary

    differences, their_seconds = [], 0.0
    for case, line in zip(cases, ours["lines"], strict=True):
        start = time.perf_counter()
        theirs = by_moorpy(case)
        if theirs is not None:
            their_seconds += time.perf_counter() - start
            own = np.array([*line["force_a"][::2], *line["force_b"][::2]])
            if case.span == 0:
                own, theirs = np.abs(own), [abs(force) for force in theirs]
            scale = max(np.abs(theirs).max(), 1e-9 * case.stiffness)
            differences.append(np.abs(own - theirs).max() / scale)

    figures = tables.ratios(
        tables.untargeted("random lines solved: ours, MoorPy", f"{LINES:,}, {len(differences):,}"),
        tables.at_most("largest difference in an end force", max(differences), 0.002, ".1e"),
        tables.at_least(
            "MoorPy's time for its lines, over ours for all",
            their_seconds / ours["timing_s"]["equilibrium"],
            10,
            ".0f",
        ),
    )
    nets = [net_row(bench, max(2, round(bench.size * meshes))) for meshes in (20, 63, 200)]
    return f"{figures}\n\n" + tables.table(
        ["Lines in a net", "Steps", "Time", "A line and step"], nets
    )
