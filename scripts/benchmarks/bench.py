"""Runs wetmodes on the example ship at any mesh density."""

import json
import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from benchmarks.process import Cost, measure, threads
from models.deck.model import Model
from models.deck.symmetry import whole_model
from models.deck.writer import write_deck
from models.ship import port_side


@dataclass(frozen=True)
class Traffic:
    """What a rank sent in a whole run, on average."""

    bytes: float
    messages: float


@dataclass(frozen=True)
class Run:
    cost: Cost  # the memory is the sum over the ranks
    folder: Path
    summary: dict[str, Any]

    @property
    def panels(self) -> int:
        return int(self.summary["fluids"][0]["panels"])

    @property
    def fluid_seconds(self) -> float:
        """Making the flow's matrices, and all products with them."""
        times = self.summary["timing_s"]
        products = (key for key in times if key.endswith(".added_mass_products"))
        return float(sum(times[key] for key in ("added_mass", "pressures", *products)))

    @property
    def traffic(self) -> Traffic:
        """From the counts of Open MPI, whose lines E and I hold the point-to-point messages."""
        files = list(self.folder.parent.glob(f"{self.folder.name}-traffic.*.prof"))
        lines = (line.split("\t") for file in files for line in file.read_text().splitlines())
        sent = [line for line in lines if line[0] in ("E", "I")]
        return Traffic(*(sum(int(s[n].split()[0]) for s in sent) / len(files) for n in (3, 4)))


@dataclass
class Bench:
    build: Path
    directory: Path
    cores: int
    size: float = 1.0  # a factor on every mesh density
    _decks: dict[float, Path] = field(default_factory=dict)

    def model(self, density: float) -> Model:
        return whole_model(port_side(self.size * density))

    def deck(self, density: float) -> Path:
        if density not in self._decks:
            self._decks[density] = self.directory / f"ship-{density:g}.bdf"
            write_deck(self.model(density), self._decks[density])
        return self._decks[density]

    def launch(
        self, name: str, command: list[str | Path], ranks: int = 0, count_traffic: bool = False
    ) -> Cost:
        """Single-threaded ranks, by default one a core."""
        ranks = ranks or self.cores
        # Open MPI would otherwise count only physical cores, look for networks, and refuse root.
        settings = {"hwloc_base_use_hwthreads_as_cpus": "1", "rmaps_base_oversubscribe": "1"}
        settings |= {"pml": "ob1,monitoring" if count_traffic else "ob1", "btl": "self,vader"}
        if ranks > self.cores:
            settings |= {"mpi_yield_when_idle": "1", "hwloc_base_binding_policy": "none"}
        if count_traffic:
            settings |= {
                "pml_monitoring_enable": "2",
                "pml_monitoring_enable_output": "3",
                "pml_monitoring_filename": str(self.directory / f"{name}-traffic"),
            }

        environment = threads(own=1, blas=1) | {f"OMPI_MCA_{k}": v for k, v in settings.items()}
        if os.geteuid() == 0:
            environment |= {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}
        log = self.directory / f"{name}.log"
        return measure(["mpirun", "-n", str(ranks), *command], log, environment)

    def run(
        self,
        name: str,
        words: str,
        case: Path,
        ranks: int = 0,
        count_traffic: bool = False,
        petsc: Sequence[str] = (),
        estimates: bool = False,
    ) -> Run:
        """`words` are the command and its options, and `petsc` are PETSc's."""
        folder = self.directory / name
        command: list[str | Path] = [self.build / "wetmodes", *words.split(), case, "-o", folder]
        if words.startswith("modes"):
            command += ["--fresh", "--checkpoint-after", "1e9"]
            command += [] if estimates else ["--no-error-estimates"]
        cost = self.launch(name, [*command, "--", *petsc], ranks, count_traffic)
        summary = json.loads((folder / "summary.json").read_text())
        return Run(Cost(cost.seconds, summary["peak_memory_bytes"]), folder, summary)

    def median_run(self, name: str, words: str, case: Path, ranks: int = 0) -> Run:
        """Of three, for a run so short that a moment's load on the machine would show."""
        runs = (self.run(name, words, case, ranks) for _ in range(3))
        return sorted(runs, key=lambda run: run.cost.seconds)[1]
