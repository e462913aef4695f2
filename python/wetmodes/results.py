"""The results of one run."""

import json
import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

import h5py
import numpy as np
import wetmodes_results
from wetmodes_results import Kind, Mode, Reals

from wetmodes.errors import StaleResultsError
from wetmodes.table import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def _identity(path: Path) -> tuple[int, int, int] | None:
    """What tells a file from one that takes its place; None if there is no such file."""
    try:
        status = path.stat()
    except FileNotFoundError:
        return None
    return status.st_ino, status.st_mtime_ns, status.st_size


class Results(wetmodes_results.Results):
    """The summary, modes, arrays, tables and plots of one run, in the model's units.

    The summary is read at once. All else is read when asked for, and no file stays open in
    between, so there is nothing to close. If a later run has replaced the files by then,
    `StaleResultsError` is raised. A `Results` may stand wherever its folder's path is wanted.

    Attributes:
        summary: What `summary.json` holds.
        folder: The run's folder, as an absolute path.
        log: What the program printed, if these results come from `run`; otherwise empty.
    """

    def __init__(self, path: str | os.PathLike[str]) -> None:
        """Opens a run's folder, or its `results.h5` under any name."""
        path = Path(path).resolve(strict=True)
        self.folder = path if path.is_dir() else path.parent
        self.log = ""
        self._arrays = path / "results.h5" if path.is_dir() else path
        self._summary_file = self.folder / "summary.json"

        # The other files beside a renamed results.h5 may be of any run.
        whole = self._arrays.name == "results.h5" and self._summary_file.exists()
        files = [self._summary_file, self._arrays] if whole else [self._arrays]
        self._identities = {file: _identity(file) for file in files}

        if whole:
            self.summary = json.loads(self._summary_file.read_bytes())
            if self.summary.get("format") not in range(1, wetmodes_results.FORMAT + 1):
                raise ValueError(f"{path} is not from wetmodes, or needs a newer reader")
        elif self._arrays.exists():
            with wetmodes_results.Results(self._arrays) as stored:
                self.summary = stored.summary
        else:
            raise FileNotFoundError(f"{path} holds no results of wetmodes")

        if whole:
            parts = (*self._parts("conditions"), *self._parts("converge"))
            summaries = (self.folder / part["name"] / "summary.json" for part in parts)
            self._identities |= {file: _identity(file) for file in (*self._tables(), *summaries)}

    def _tables(self) -> list[Path]:
        """The CSV files of this run, without the user's own or those left by another run."""
        if self._parts("conditions"):
            return [self.folder / "conditions.csv"]
        listing = self.folder / ".files"
        names = listing.read_text().splitlines() if listing.exists() else None
        files = sorted(self.folder.glob("*.csv"))
        return [file for file in files if names is None or file.name in names]

    def __repr__(self) -> str:
        return f"<Results of {self.summary['analysis']} in {self.folder}>"

    def __fspath__(self) -> str:
        return str(self.folder)

    def close(self) -> None:
        """Does nothing, since no file stays open. It lets `with` work as in the one-file reader."""

    def _current(self, file: Path) -> Path:
        """`file`, if it and the summary are still those that were there at first."""
        for path in (self._summary_file, file):
            if path in self._identities and _identity(path) != self._identities[path]:
                raise StaleResultsError(
                    f"{path} was replaced or removed after these results were opened; give each "
                    "run its own output folder, or open the folder again for the new results"
                )
        return file

    @property
    def _file(self) -> Any:  # noqa: ANN401
        """Opened for each read of the base class; h5py closes it with its last reference."""
        if self._parts("conditions"):
            names = [condition["name"] for condition in self._parts("conditions")]
            raise KeyError(f"the arrays belong to each of the `conditions`: {names}")
        return h5py.File(self._current(self._arrays), "r")

    def _parts(self, analysis: str) -> list[dict[str, Any]]:
        """The summary's entries for the runs of a study, if this is a study of that kind."""
        if self.summary.get("analysis") != analysis:
            return []
        if analysis == "converge":
            return list(self.summary.get("convergence", {}).get("levels", []))
        return list(self.summary["conditions"])

    def _open_part(self, name: str) -> "Results":
        return Results(self._current(self.folder / name / "summary.json").parent)

    @property
    def conditions(self) -> dict[str, "Results"]:
        """The results of each loading condition by its name; empty if the run had none."""
        return {part["name"]: self._open_part(part["name"]) for part in self._parts("conditions")}

    @property
    def levels(self) -> list["Results"]:
        """The results of each level of `converge`, the coarsest first; empty for other runs."""
        return [self._open_part(part["name"]) for part in self._parts("converge")]

    @property
    def warnings(self) -> list[str]:
        """The warnings that the program printed."""
        return list(self.summary.get("warnings", []))

    def _kind(self, kind: Kind | None) -> Kind:
        """The kind of modes that is meant, if the run has such modes."""
        chosen: Kind = kind or ("wet" if "wet" in self.summary else "dry")
        if chosen not in self.summary:
            hint = "; each of its `conditions` has its own" if self._parts("conditions") else ""
            raise KeyError(f"this run has no {kind or 'dry or wet'} modes{hint}")
        return chosen

    def frequencies(self, kind: Kind | None = None) -> Reals:
        """All frequencies in Hz, ascending: the wet ones if there are any, unless `kind` is given.

        After `mooring` they are those of the lines.
        """
        of_lines = kind is None and self.summary["analysis"] == "mooring"
        modes = self.summary.get("modes") if of_lines else None
        return np.array((modes or self.summary[self._kind(kind)])["frequency_hz"], dtype=np.float64)

    def names(self, kind: Kind | None = None) -> list[str]:
        """The name of each mode, such as "vertical 2-node", in the order of `frequencies`."""
        return list(self.summary[self._kind(kind)]["name"])

    def mode(self, which: int | str, kind: Kind | None = None) -> Mode:
        """A mode by its number from 1, or the lowest of that name.

        It is wet if the run has wet modes, unless `kind` is "dry". `KeyError` is raised if there
        is no such mode, or if its shape was not stored.
        """
        return super().mode(which, self._kind(kind))

    def modes(self, kind: Kind | None = None) -> list[Mode]:
        """Every mode whose shape was stored, the lowest first. All their shapes are read."""
        kind = self._kind(kind)
        numbers = sorted(int(number) for number in self._file.get(f"{kind}/modes", ()))
        return [self.mode(number, kind) for number in numbers]

    @property
    def panels(self) -> Reals:
        """The corners of the wet panels, as (panel, corner, axis), in the order of a pressure."""
        return self.dataset("panels/position").reshape(-1, 3, 3)

    def dataset_names(self) -> list[str]:
        """The paths of all the arrays in `results.h5`, each of which `dataset` reads."""
        with self._file as file:
            paths: list[str] = []
            file.visit(paths.append)
            return [path for path in paths if isinstance(file[path], h5py.Dataset)]

    def table_names(self) -> list[str]:
        """The names of the run's CSV files, without `.csv`."""
        return [file.stem for file in self._identities if file.suffix == ".csv"]

    def table(self, name: str = "modes") -> Table:
        """One of the run's CSV files, such as "modes", "response" or "plate-fields"."""
        name = name.removesuffix(".csv")
        if name not in self.table_names():
            raise KeyError(f"no table {name!r} among {self.table_names()}")
        with self._current(self.folder / f"{name}.csv").open(encoding="utf-8", newline="") as file:
            return Table.from_csv(file)

    def plot_mode(self, which: int | str, kind: Kind | None = None) -> "Figure":
        """Draws a mode, chosen as in `mode`, from the side and from above."""
        from wetmodes import plots

        return plots.draw_mode(self, self.mode(which, kind))

    def plot_response(self, point: str | None = None, quantity: str = "velocity") -> "Figure":
        """Draws the amplitudes at a point of `response`, by default the first, over the sweep.

        `quantity` is "displacement", "velocity" or "acceleration". Each axis has a chart, with a
        curve for each excitation.
        """
        from wetmodes import plots

        return plots.draw_response(self.table("response"), point, quantity)

    def plot_history(self, owner: str, quantity: str) -> "Figure":
        """Draws a channel of `transient` over time, such as "line 2", "tension_b"."""
        from wetmodes import plots

        return plots.draw_history(self, owner, quantity)
